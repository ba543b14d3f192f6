/* Points that are uniform in some region look clustered in the region's bounding box, and no test
 * can tell that from one large cluster. What sets it apart from many clusters is that it hangs
 * together.
 *
 * Both measures go by the Delaunay triangles, and by the mean distance to the nearest neighbour. In
 * a random pattern, edges of up to four such distances link nearly all points, and hardly a
 * triangle but those along the hull has an edge of eight. */
#include "harness/tasks/neighbours/pattern_window.h"

#include "algos/mst/disjoint_sets.h"
#include "datasets/generators/generator.h"
#include "harness/model/frames.h"

enum { LONGEST_LINK = 4, LONGEST_FILLED_EDGE = 8, PATTERNS_TO_COMPARE = 9 };
/* Of what random patterns fill, on average. */
#define ENOUGH_FILL 0.9

static double area_of(const nearlab_point *at, nearlab_triangle t) {
    return ((at[t.b].x - at[t.a].x) * (at[t.c].y - at[t.a].y) -
            (at[t.b].y - at[t.a].y) * (at[t.c].x - at[t.a].x)) /
           2;
}

/* The seed's stream is not that of `gen` with the same seed, which would repeat its points. */
scatterer scatterer_for(arena *memory, const pattern_survey *survey) {
    scatterer s = {.survey = survey, .random = random_seeded(~survey->seed)};
    const nearlab_polygons *polygons = survey->polygons;
    if (!polygons)
        return s;
    nearlab_error error;
    s.triangles = arena_allocate(memory, 3 * polygons->vertex_count, sizeof *s.triangles);
    if (nearlab_triangulate(polygons,
                            &(nearlab_options){.size = sizeof(nearlab_options), .error = &error},
                            s.triangles, &s.triangle_count) != NEARLAB_OK)
        die(EXIT_CANNOT_FINISH, "the window cannot be cut into triangles: %s", error.message);
    s.areas = arena_allocate(memory, s.triangle_count, sizeof *s.areas);
    for (size_t i = 0; i < s.triangle_count; i++)
        s.areas[i] = (i ? s.areas[i - 1] : 0) + fabs(area_of(polygons->vertices, s.triangles[i]));
    return s;
}

static nearlab_point point_in_polygons(scatterer *s) {
    const double target = random_unit(&s->random) * s->areas[s->triangle_count - 1];
    size_t chosen = 0;
    for (size_t left = s->triangle_count - 1; left > 0; left /= 2)
        chosen += s->areas[chosen + left / 2] <= target ? (left + 1) / 2 : 0;
    const nearlab_point *at = s->survey->polygons->vertices;
    const nearlab_point a = at[s->triangles[chosen].a], b = at[s->triangles[chosen].b],
                        c = at[s->triangles[chosen].c];
    nearlab_point shares = random_point(&s->random, random_unit);
    if (shares.x + shares.y > 1)
        shares = (nearlab_point){1 - shares.x, 1 - shares.y};
    return (nearlab_point){a.x + (shares.x * (b.x - a.x) + shares.y * (c.x - a.x)),
                           a.y + (shares.x * (b.y - a.y) + shares.y * (c.y - a.y))};
}

void scatter(scatterer *s, point_set *set) {
    for (size_t i = 0; s->triangles && i < set->count; i++)
        set->points[i] = point_in_polygons(s);
    if (s->triangles)
        return;
    uniform_generator.fill(set->points, set->count, &s->random);
    const nearlab_box own =
        s->survey->spans_window ? box_around(set, 0) : (nearlab_box){{0, 0}, {1, 1}};
    for (nearlab_point *p = set->points; p < set->points + set->count; p++)
        *p = point_in_box(s->survey->window,
                          (nearlab_point){(p->x - own.low.x) / (own.high.x - own.low.x),
                                          (p->y - own.low.y) / (own.high.y - own.low.y)});
}

typedef struct patch {
    double area;        /* of the triangles without a long edge */
    size_t most_linked; /* the points of the largest set that short edges link */
} patch;

static patch patch_of(const point_set *set, double mean_distance) {
    arena memory = {0};
    const witness mesh = witness_for(&memory, set);
    int32_t *parent = memset(arena_allocate(&memory, set->count, sizeof *parent), -1,
                             set->count * sizeof *parent);
    patch found = {0};
    for (const nearlab_triangle *t = mesh.triangles; t < mesh.triangles + mesh.count; t++) {
        const nearlab_index corners[] = {t->a, t->b, t->c, t->a};
        double longest = 0;
        for (int i = 0; i < 3; i++) {
            const double length =
                nearlab_distance(set->points[corners[i]], set->points[corners[i + 1]]);
            longest = fmax(longest, length);
            if (length <= LONGEST_LINK * mean_distance)
                nl_unite(parent, corners[i], corners[i + 1]);
        }
        found.area += longest <= LONGEST_FILLED_EDGE * mean_distance ? area_of(set->points, *t) : 0;
    }
    for (size_t i = 0; i < set->count; i++)
        if (parent[i] < 0 && (size_t)-parent[i] > found.most_linked)
            found.most_linked = (size_t)-parent[i];
    arena_release(&memory);
    return found;
}

double share_of_patch(const point_set *set, double mean_distance, scatterer *s) {
    const patch observed = patch_of(set, mean_distance);
    if (2 * observed.most_linked < set->count)
        return (double)NAN;
    arena memory = {0};
    const nearlab_box box = s->survey->window;
    const double area = (box.high.x - box.low.x) * (box.high.y - box.low.y);
    point_set random = points_allocate(&memory, set->count, 2);
    double usual = 0;
    for (int i = 0; i < PATTERNS_TO_COMPARE; i++) {
        scatter(s, &random);
        usual += patch_of(&random, sqrt(area / (double)set->count) / 2).area / PATTERNS_TO_COMPARE;
    }
    arena_release(&memory);
    return observed.area < ENOUGH_FILL * usual ? observed.area / area : (double)NAN;
}
