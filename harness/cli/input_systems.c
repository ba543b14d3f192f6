#include "harness/cli/input_systems.h"

#include "algos/spatial/box.h"
#include "datasets/gdal/systems.h"
#include "harness/model/frames.h"

/* As far apart as WGS 84 and the datums of the continents, such as ETRS89 and NAD83, have drifted.
 */
#define MOST_METRES_APART 5.0

static const crs *system_of(const input_value *value) {
    return &value->set.source.system;
}

static bool is_geographic(const input_value *value) {
    return system_of(value)->facts.kind == CRS_GEOGRAPHIC;
}

/* With the code that GDAL has found for it, if it has none of its own. */
static const char *label_of(arena *memory, const input_value *value, const char *found_code) {
    const char *label = crs_label(memory, system_of(value));
    return system_of(value)->code || !found_code[0]
               ? label
               : arena_format(memory, "%s (%s)", label, found_code);
}

static const char *reprojection(arena *memory, const char *target, const input_value *value) {
    return arena_format(memory, "`ogr2ogr -t_srs %s reprojected.gpkg %s`", target, value->path);
}

static void require_one_system(arena *memory, const input_value *first, const input_value *second) {
    if (!system_of(first)->name || !system_of(second)->name ||
        crs_are_same(system_of(first), system_of(second)))
        return;
    crs_comparison found;
    gdal_compare_systems(system_of(first), system_of(second), box_around(&second->set, 0), &found);
    if (found.are_same)
        return;
    const char *both = arena_format(memory, "%s is in %s, and %s in %s", first->path,
                                    label_of(memory, first, found.codes[0]), second->path,
                                    label_of(memory, second, found.codes[1]));
    if (found.metres <= MOST_METRES_APART) {
        tell("%s; here those are within %.0f m of each other, so the coordinates are taken as they "
             "are",
             both, fmax(ceil(found.metres), 1));
        return;
    }
    const char *codes[] = {system_of(first)->code ? system_of(first)->code : found.codes[0],
                           system_of(second)->code ? system_of(second)->code : found.codes[1]};
    die(EXIT_BAD_INPUT,
        "%s; bring them into one system with %s, or give --ignore-crs to take the coordinates as "
        "they are",
        both,
        codes[0][0] || !codes[1][0]
            ? reprojection(memory, codes[0][0] ? codes[0] : "SYSTEM", second)
            : reprojection(memory, codes[1], first));
}

static void require_degrees(arena *memory, const input_value *value) {
    const crs *system = system_of(value);
    if (!system->name || system->facts.is_wgs84)
        return;
    crs_comparison found = {.facts = {system->facts}};
    if (system->is_guessed)
        gdal_compare_systems(system, system, (nearlab_box){0}, &found);
    const crs_facts facts = found.facts[0];
    if (facts.kind == CRS_PROJECTED || (facts.kind == CRS_GEOGRAPHIC && facts.half_turn != 180))
        die(EXIT_BAD_INPUT,
            "%s is in %s, which is %s%s, and --metric sphere takes degrees; %s converts it, and "
            "--ignore-crs takes the coordinates as they are",
            value->path, crs_label(memory, system),
            facts.kind == CRS_PROJECTED ? "projected" : "geographic in ",
            facts.kind == CRS_PROJECTED ? "" : crs_unit(facts),
            reprojection(memory, WGS84_CODE, value));
}

/* An edge from the antimeridian to itself, as along a pole, is meant to go the long way. */
static void warn_of_antimeridian(const input_value *value) {
    const map *m = value->map;
    const double half_turn = system_of(value)->facts.half_turn;
    for (size_t i = 0; i < m->edge_count; i++) {
        const nearlab_point a = m->vertices.points[m->edges[i].a],
                            b = m->vertices.points[m->edges[i].b];
        if (fabs(a.x - b.x) <= half_turn || fabs(a.x - b.x) > (2 - 1e-6) * half_turn)
            continue;
        tell("%s: warning: an edge of feature %u spans more than %g %s, from longitude %g to %g; "
             "it is taken to go the long way, not across the antimeridian, where `ogr2ogr "
             "-wrapdateline` would cut it",
             value->path, map_feature_at(m, m->edges[i].a), half_turn,
             crs_unit(system_of(value)->facts), a.x, b.x);
        return;
    }
}

static bool may_be_angles(nl_box box, double half_turn) {
    return nl_box_surrounds(
        nl_box_widened((nl_box){{-half_turn, -half_turn / 2}, {2 * half_turn, half_turn / 2}},
                       1e-6),
        box);
}

/* Whether the first counts longitudes on past the antimeridian, where the second has negative ones.
 */
static bool warn_of_longitudes(const input_value *first, const input_value *second,
                               double half_turn) {
    const nl_box a = box_around(&first->set, 0), b = box_around(&second->set, 0);
    const double end = (1 + 1e-6) * half_turn;
    const bool differ = may_be_angles(a, half_turn) && may_be_angles(b, half_turn) &&
                        a.high.x > end && b.high.x <= end && b.low.x < 0;
    if (differ)
        tell("warning: %s has longitudes up to %g, and those of %s end at %g; they are taken as "
             "they are, so subtract %g from those beyond %g",
             first->path, a.high.x, second->path, half_turn, 2 * half_turn, half_turn);
    return differ;
}

/* Files in two coordinate systems, or with x and y exchanged, give an answer that is right and
 * empty, or full of great distances. */
static void warn_if_apart(const input_value *first, const input_value *second) {
    const nl_box a = box_around(&first->set, 0), b = box_around(&second->set, 0);
    if (!nl_boxes_meet(a, b))
        tell("warning: %s lies in (%g, %g) to (%g, %g), and %s wholly outside that, in (%g, %g) to "
             "(%g, %g); do they have one coordinate system, and x and y in the same order?",
             first->path, a.low.x, a.low.y, a.high.x, a.high.y, second->path, b.low.x, b.low.y,
             b.high.x, b.high.y);
}

static void warn_of_planar_pair(const problem *question) {
    const input_value *first = &question->inputs[0], *second = &question->inputs[1];
    if (first->set.count == 0 || second->set.count == 0)
        return;
    const double half_turn = system_of(is_geographic(first) ? first : second)->facts.half_turn;
    if ((is_geographic(first) || is_geographic(second)) &&
        (warn_of_longitudes(first, second, half_turn) ||
         warn_of_longitudes(second, first, half_turn)))
        return;
    const bool may_differ =
        is_geographic(first) != is_geographic(second) &&
        !(system_of(first)->name && system_of(second)->name) &&
        !may_be_angles(box_around(is_geographic(first) ? &second->set : &first->set, 0), half_turn);
    if (first->map || second->map || may_differ)
        warn_if_apart(first, second);
}

void check_coordinate_systems(const arguments *given, const problem *question) {
    const bool is_sphere = space_of(question).kind == SPHERE;
    const bool is_checked = !given->values[FLAG_IGNORE_CRS];
    if (is_checked)
        require_one_system(given->memory, &question->inputs[0], &question->inputs[1]);
    for (const input_value *value = question->inputs; value < question->inputs + MOST_INPUTS;
         value++) {
        if (is_checked && is_sphere)
            require_degrees(given->memory, value);
        if (value->map && is_geographic(value))
            warn_of_antimeridian(value);
    }
    if (!is_sphere)
        warn_of_planar_pair(question);
}
