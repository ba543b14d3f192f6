/* The ends of our own lines must be exact. Apart from that, each side becomes a list of chords: the
 * true edges finely divided, and the given lines as they are. Each must stay near the other, and be
 * about as long. */
#include "harness/oracle/diagrams/curves.h"

#include "harness/oracle/rough.h"

#include <float.h>

typedef struct chord {
    rough_point from, to;
} chord;

typedef struct chord_list {
    chord *items;
    size_t count;
} chord_list;

static nearlab_point corner_of(const curve_rules *rules, const voronoi_line *line,
                               size_t position) {
    const double scale = rules->dual->given->scale;
    return (nearlab_point){line->corners[position].x * scale, line->corners[position].y * scale};
}

/* Scaling back may round it again. */
static bool is_corner_at(const curve_rules *rules, nearlab_point corner, nearlab_point vertex) {
    const double scale = rules->dual->given->scale;
    return corner.x == vertex.x / scale && corner.y == vertex.y / scale;
}

static bool is_written_as_point(const curve_rules *rules, const true_edge *e) {
    const double scale = rules->dual->given->scale;
    return is_corner_at(rules, (nearlab_point){e->from.x / scale, e->from.y / scale}, e->to);
}

static bool is_deep_in(nearlab_box box, nearlab_point p, long double depth) {
    return p.x > box.low.x + depth && p.x < box.high.x - depth && p.y > box.low.y + depth &&
           p.y < box.high.y - depth;
}

/* For the first ends, or for the last. Those in the box must match one to one. */
static bool have_same_ends(const curve_rules *rules, const true_edge *edges, size_t edge_count,
                           const voronoi_line *lines, size_t line_count, bool takes_last) {
    for (const voronoi_line *line = lines; line < lines + line_count; line++) {
        const size_t position = takes_last ? line->count - 1 : 0;
        size_t matches = 0;
        for (const true_edge *e = edges; e < edges + edge_count; e++)
            matches += is_corner_at(rules, line->corners[position], takes_last ? e->to : e->from);
        if (matches == 0 && is_deep_in(rules->box, corner_of(rules, line, position), 0))
            return false;
    }
    for (const true_edge *e = edges; e < edges + edge_count; e++) {
        const nearlab_point end = takes_last ? e->to : e->from;
        bool is_matched = false;
        for (const voronoi_line *line = lines; line < lines + line_count; line++)
            is_matched |= is_corner_at(rules, line->corners[takes_last ? line->count - 1 : 0], end);
        if (!is_matched &&
            is_deep_in(rules->box, end, DBL_TRUE_MIN * (long double)rules->dual->given->scale) &&
            !is_written_as_point(rules, e))
            return false;
    }
    return true;
}

/* The height of the focus over the line, times the line's length. */
static long double area_of(real_tape *t, nearlab_point focus, witness_site line) {
    real_begin(t);
    const real_centre point = {real_of(t, focus.x), real_of(t, focus.y), real_of(t, 1)};
    return real_quotient(t, centre_along(t, point, line.from, line, true), point.weight);
}

/* How far the face's centre is ahead of the focus, times the line's length. */
static long double lead_of(const curve_rules *rules, size_t face, nearlab_point focus,
                           witness_site line) {
    real_tape *t = rules->dual->tape;
    real_centre centre;
    real_begin(t);
    centre_of_face(rules->dual, face, &centre);
    return real_quotient(t, centre_along(t, centre, focus, line, false), centre.weight);
}

/* Its first site is the focus. The chords are within a sixteenth of the tolerance. A narrow
 * parabola would magnify the rounding of its ends, so those are found again. */
static void add_parabola(arena *memory, const curve_rules *rules, const true_edge *e,
                         chord_list *chords) {
    const diagram_witness *d = rules->dual->given;
    const nearlab_point focus = d->sites[site_of_edge(d, e->edge)].from;
    const witness_site line = d->sites[site_of_edge(d, next_edge(e->edge))];
    const rough_point way = rough_way(line.from, line.to), from = rough_way(focus, e->from),
                      to = rough_way(focus, e->to);
    const long double length = rough_length(way),
                      height = area_of(rules->dual->tape, focus, line) / length;
    const bool is_narrow =
        64 * height < rough_size(from) + rough_size(to) || height < rules->rounding;
    const long double first = (is_narrow ? lead_of(rules, twin_edge(d, e->edge) / 4, focus, line)
                                         : rough_dot(from, way)) /
                              length;
    const long double last =
        (is_narrow ? lead_of(rules, e->edge / 4, focus, line) : rough_dot(to, way)) / length;
    const size_t count = 1 + (size_t)(fabsl(last - first) * sqrtl(2 / (height * rules->tolerance)));
    rough_point before = rough_of(e->from);
    for (size_t i = 1; i <= count; i++) {
        const long double x = first + (last - first) * (long double)i / (long double)count;
        const rough_point foot = rough_moved(rough_of(focus), way, x / length);
        const rough_point next = i == count ? rough_of(e->to)
                                            : rough_moved(foot, (rough_point){-way.y, way.x},
                                                          (x * x / height - height) / (2 * length));
        *APPEND(memory, chords->items, chords->count) = (chord){before, next};
        before = next;
    }
}

/* What the box has of each, once its sides are moved out by the margin. */
static chord_list clipped(arena *memory, chord_list all, nearlab_box box, long double margin) {
    chord_list inside = {0};
    for (const chord *c = all.items; c < all.items + all.count; c++) {
        const rough_point way = rough_between(c->from, c->to);
        const long double speeds[] = {-way.x, way.x, -way.y, way.y};
        const long double rooms[] = {c->from.x - box.low.x, box.high.x - c->from.x,
                                     c->from.y - box.low.y, box.high.y - c->from.y};
        long double first = 0, last = 1;
        for (int side = 0; side < 4; side++) {
            const long double room = rooms[side] + margin;
            if (speeds[side] < 0)
                first = fmaxl(first, room / speeds[side]);
            else if (speeds[side] > 0 || room < 0)
                last = speeds[side] > 0 ? fminl(last, room / speeds[side]) : -1;
        }
        if (first <= last)
            *APPEND(memory, inside.items, inside.count) =
                (chord){rough_moved(c->from, way, first), rough_moved(c->from, way, last)};
    }
    return inside;
}

/* By the ends and the middle of each. The search goes both ways from the last chord that was near.
 */
static bool stay_near(chord_list these, chord_list those, long double distance) {
    size_t near = 0;
    for (size_t i = 0; i < 3 * these.count; i++) {
        const chord own = these.items[i / 3];
        const rough_point p =
            rough_moved(own.from, rough_between(own.from, own.to), (long double)(i % 3) / 2);
        size_t tries = 0;
        for (; tries < those.count; tries++) {
            near = (tries % 2 ? near + tries : near + those.count - tries) % those.count;
            if (rough_distance(p, those.items[near].from, those.items[near].to) <= distance)
                break;
        }
        if (tries == those.count)
            return false;
    }
    return true;
}

static long double length_of(chord_list all) {
    long double length = 0;
    for (const chord *c = all.items; c < all.items + all.count; c++)
        length += rough_length(rough_between(c->from, c->to));
    return length;
}

/* The true edges, and those of them that are too long to be left out. */
typedef struct true_chords {
    chord_list all, needed;
} true_chords;

static void add_true_chords(arena *memory, const curve_rules *rules, const true_edge *e,
                            long double distance, true_chords *truth) {
    const size_t first = truth->all.count;
    if (e->is_parabola)
        add_parabola(memory, rules, e, &truth->all);
    else
        *APPEND(memory, truth->all.items, truth->all.count) =
            (chord){rough_of(e->from), rough_of(e->to)};
    const chord_list own = {truth->all.items + first, truth->all.count - first};
    const bool is_needed = length_of(own) > 2 * distance;
    for (size_t i = 0; is_needed && i < own.count; i++)
        *APPEND(memory, truth->needed.items, truth->needed.count) = own.items[i];
}

static const char *compare_chords(arena *memory, const curve_rules *rules, true_chords truth,
                                  chord_list given, long double distance, size_t edge_count) {
    const chord_list most = clipped(memory, truth.all, rules->box, 2 * distance);
    const chord_list least = clipped(memory, truth.needed, rules->box, -2 * distance);
    const long double spare = 4 * distance * (long double)(given.count + edge_count),
                      length = length_of(given);
    if (!stay_near(given, most, distance) && (!rules->is_foreign || length > distance))
        return "a line strays from their edge, or out of the box";
    if (!stay_near(least, given, distance))
        return "some of their edge is missing";
    return length >= length_of(least) - spare && length <= length_of(most) + spare
               ? NULL
               : "their lines are too long or too short";
}

const char *compare_curves(const curve_rules *rules, const true_edge *edges, size_t edge_count,
                           const voronoi_line *lines, size_t line_count) {
    bool has_parabola = false;
    for (size_t i = 0; i < edge_count; i++)
        has_parabola |= edges[i].is_parabola;
    for (const voronoi_line *line = lines; line < lines + line_count; line++)
        if (line->count < 2 ||
            (edge_count == 1 && line->curve != NEARLAB_NONE && line->curve != has_parabola))
            return "a line is of the wrong kind, or only a point";
    for (int end = 0; !rules->is_foreign && end < 2; end++)
        if (!have_same_ends(rules, edges, edge_count, lines, line_count, end))
            return "an end is not the exact vertex, rounded";
    arena memory = {0};
    const long double distance = !has_parabola
                                     ? rules->rounding
                                     : rules->tolerance + (rules->is_foreign ? rules->rounding : 0);
    true_chords truth = {0};
    chord_list given = {0};
    for (const true_edge *e = edges; e < edges + edge_count; e++)
        add_true_chords(&memory, rules, e, distance, &truth);
    for (const voronoi_line *line = lines; line < lines + line_count; line++)
        for (size_t i = 1; i < line->count; i++)
            *APPEND(&memory, given.items, given.count) = (chord){
                rough_of(corner_of(rules, line, i - 1)), rough_of(corner_of(rules, line, i))};
    const char *fault = compare_chords(&memory, rules, truth, given, distance, edge_count);
    arena_release(&memory);
    return fault;
}
