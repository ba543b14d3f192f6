/* A program that calls every public function and prints all that it gets. check.sh builds it
 * against each release. RELEASE is that version as a number, such as 10000 for 1.0.0, so a later
 * function goes under `#if RELEASE >= ...`. */
#include <nearlab.h>

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COUNT = 150, SIDE = 12 };

static nearlab_point points[COUNT];
static nearlab_error error;
static nearlab_cost cost;
static long allocations, releases, count_reports;

/* Draws from a small lattice, so that every tie rule and the rule for duplicates matter. */
static void make_points(void) {
    unsigned state = 1;
    for (size_t i = 0; i < COUNT; i++) {
        state = state * 1103515245U + 12345U;
        points[i] = (nearlab_point){.x = (state >> 8) % SIDE, .y = (state >> 20) % SIDE};
    }
}

static void *allocate(void *context, size_t bytes) {
    *(long *)context += 1;
    return malloc(bytes);
}

static void release(void *context, void *block) {
    releases++;
    free(block);
}

static void note_count(void *context, const char *predicate, const char *stage, uint64_t calls) {
    *(long *)context += strcmp(predicate, "closer") == 0 && strcmp(stage, "static") == 0 && calls;
}

static void show(const char *call, nearlab_status status) {
    printf("\n%s: %d", call, (int)status);
}

static void show_indexes(const nearlab_index *indexes, size_t count) {
    for (size_t i = 0; i < count; i++)
        printf(" %u", indexes[i]);
}

static int show_pairs(void *context, const nearlab_pair *pairs, size_t count) {
    for (size_t i = 0; i < count; i++)
        printf(" %u-%u", pairs[i].a, pairs[i].b);
    return context != NULL;
}

static void show_triangles(const nearlab_triangle *triangles, size_t count) {
    for (size_t i = 0; i < count; i++)
        printf(" %u-%u-%u", triangles[i].a, triangles[i].b, triangles[i].c);
}

static void try_options(void) {
    const nearlab_allocator allocator = {allocate, release, &allocations};
    nearlab_options options = nearlab_default_options();
    options.algorithm = "kdtree:leaf=2";
    options.arithmetic = "cascade";
    options.isa = "baseline";
    options.threads = 2;
    options.allocator = &allocator;
    options.error = &error;
    options.cost = &cost;
    options.on_count = note_count;
    options.count_context = &count_reports;
    nearlab_index nearest[COUNT];
    double distances[COUNT];
    show("ann", nearlab_ann(points, COUNT, &options, nearest, distances));
    for (size_t i = 0; i < COUNT; i++)
        printf(" %u:%a", nearest[i], distances[i]);
    printf("\nallocator %d, counts %ld, cost %d", allocations > 0 && allocations == releases,
           count_reports, cost.peak_bytes > 1000 && cost.build_seconds + cost.query_seconds < 100);

    const nearlab_point bad[] = {{0, 0}, {1, NAN}};
    show("a bad point", nearlab_ann(bad, 2, &options, nearest, NULL));
    printf(" %u %d", error.point, error.message[0] != '\0');
    options.algorithm = "nonsense";
    show("a bad name", nearlab_ann(points, COUNT, &options, nearest, NULL));
    printf(" %d", nearlab_status_text(NEARLAB_BAD_ARGUMENT) != NULL);
}

static void try_triangulations(void) {
    nearlab_triangle triangles[2 * COUNT];
    size_t count = 0;
    show("delaunay", nearlab_delaunay(points, COUNT, NULL, triangles, &count));
    show_triangles(triangles, count);
    const nearlab_pair segments[] = {{0, 1}, {1, 2}, {2, 0}};
    const nearlab_point hole = {(points[0].x + points[1].x + points[2].x) / 3,
                                (points[0].y + points[1].y + points[2].y) / 3};
    const nearlab_outline outline = {segments, 3, &hole, 1, 1};
    show("constrained", nearlab_constrained(points, COUNT, &outline, NULL, triangles, &count));
    show_triangles(triangles, count);
}

static void try_proximity(void) {
    nearlab_pair pairs[COUNT];
    show("closest", nearlab_closest(points, COUNT, NULL, pairs));
    show_pairs(NULL, pairs, 1);
    show("diameter", nearlab_diameter(points, COUNT, NULL, pairs));
    show_pairs(NULL, pairs, 1);
    show("mst", nearlab_mst(points, COUNT, NULL, pairs));
    show_pairs(NULL, pairs, COUNT - 1);
    nearlab_index indexes[COUNT + 1];
    size_t count = 0;
    show("hull", nearlab_hull(points, COUNT, NULL, indexes, &count));
    show_indexes(indexes, count);
    nearlab_point corners[7 * COUNT];
    const nearlab_box box = {.low = {-1, -2}, .high = {SIDE, 9.5}};
    show("voronoi", nearlab_voronoi(points, COUNT, box, NULL, indexes, corners));
    show_indexes(indexes, COUNT + 1);
    for (size_t i = 0; i < indexes[COUNT]; i++)
        printf(" %a,%a", corners[i].x, corners[i].y);
    nearlab_circle circle;
    show("empty circle", nearlab_empty_circle(points, COUNT, NULL, &circle));
    printf(" %a %a %a", circle.centre.x, circle.centre.y, circle.radius);
}

static void try_searches(void) {
    const nearlab_point queries[] = {{0.5, 0.5}, {6.5, 3}, {-40, 7}};
    nearlab_search *search;
    nearlab_index indexes[COUNT];
    size_t count = 0;
    show("search", nearlab_search_build(points, COUNT, NULL, &search));
    show("knn", nearlab_knn(search, queries, 3, 5, NULL, show_pairs, NULL));
    show("knn of each", nearlab_knn(search, NULL, NEARLAB_EACH_POINT, 2, NULL, show_pairs, NULL));
    show("knn, stopped", nearlab_knn(search, queries, 1, 1, NULL, show_pairs, &count));
    show("within", nearlab_within(search, queries, 3, 2.5, NULL, show_pairs, NULL));
    show("within count", nearlab_within_count(search, NULL, NEARLAB_EACH_POINT, 1, NULL, indexes));
    show_indexes(indexes, COUNT);
    show("in box", nearlab_in_box(search, (nearlab_box){{2, 3}, {7, 5}}, NULL, indexes, &count));
    show_indexes(indexes, count);
    nearlab_search_free(search);
}

static void try_simplifying(void) {
    enum { VERTICES = 60 };
    nearlab_point vertices[VERTICES];
    nearlab_pair edges[VERTICES - 1];
    for (nearlab_index i = 0; i < VERTICES; i++)
        vertices[i] = (nearlab_point){i, points[i].y};
    for (nearlab_index i = 0; i + 1 < VERTICES; i++)
        edges[i] = (nearlab_pair){i, i + 1};
    vertices[VERTICES - 1] = (nearlab_point){VERTICES - 6, 5.5};
    const nearlab_point kept = {20.25, 6};
    const nearlab_map map = {vertices, VERTICES, edges, VERTICES - 1, &kept, 1};
    const double tolerances[] = {1, 4};
    for (int variant = 0; variant < 3; variant++) {
        nearlab_detail detail = nearlab_default_detail();
        detail.tolerances = tolerances;
        detail.level_count = 2;
        detail.focus = (nearlab_circle){{10, 5}, variant == 0 ? 4 : 0};
        detail.most_vertices = variant == 1 ? 45 : 0;
        detail.may_cross = variant == 2;
        uint32_t levels[VERTICES];
        nearlab_crossings crossings;
        show("simplify", nearlab_simplify(&map, &detail, NULL, levels, &crossings));
        show_indexes(levels, VERTICES);
        printf(" %zu", crossings.edge_count);
        show_pairs(NULL, &crossings.example, 1);
    }
}

static void try_predicates(void) {
    printf("\npredicates:");
    for (const nearlab_point *p = points; p + 3 < points + COUNT; p++)
        printf(" %d,%d,%d,%a", nearlab_orient(p[0], p[1], p[2]),
               nearlab_incircle(p[0], p[1], p[2], p[3]), nearlab_closer(p[0], p[1], p[2]),
               nearlab_distance(p[0], p[1]));
    errno = 0;
    const int sign = nearlab_orient(points[0], points[1], (nearlab_point){INFINITY, 0});
    printf(" %d %d\n", sign, errno == EDOM);
}

#if RELEASE >= 10100
static void show_points(const nearlab_point *at, size_t count) {
    for (size_t i = 0; i < count; i++)
        printf(" %a,%a", at[i].x, at[i].y);
}

static void try_metrics(void) {
    const nearlab_box period = {{0, 0}, {SIDE, SIDE}};
    nearlab_options options = nearlab_default_options();
    options.metric = "manhattan";
    options.periodic = &period;
    nearlab_search *search;
    show("periodic search", nearlab_search_build(points, COUNT, &options, &search));
    show("knn within",
         nearlab_knn_within(search, points, 9, 2, 2, NEARLAB_ALL_TIES | NEARLAB_OPEN_DISC, NULL,
                            show_pairs, NULL));
    nearlab_search_free(search);
    const nearlab_pair pair = {0, 1};
    const double radii[] = {0.5, 1};
    double distance, g[2], k[2];
    nearlab_pattern_summary summary;
    show("distances",
         nearlab_distances(points, COUNT, points, COUNT, &pair, 1, &options, &distance));
    show("pattern", nearlab_pattern(points, COUNT, period, radii, 2, NULL, &summary, g, k));
    printf(" %a %.9g %.9g %.9g", distance, summary.clark_evans, g[1], k[1]);
    show("closest pairs", nearlab_closest_pairs(points, COUNT, NULL, show_pairs, NULL));
    nearlab_index order[COUNT];
    show("tour", nearlab_tour(points, COUNT, NULL, order));
    show_indexes(order, COUNT);
}

static void try_dynamic_index(void) {
    nearlab_dynamic *index;
    nearlab_index id;
    show("dynamic", nearlab_dynamic_create(NULL, &index));
    show("insert", nearlab_dynamic_insert(index, points, COUNT, NULL, &id));
    show("remove", nearlab_dynamic_remove(index, &id, 1, NULL));
    show("nearest", nearlab_dynamic_nearest(index, points[0], NULL, &id));
    printf(" %u %zu %a", id, nearlab_dynamic_count(index), nearlab_dynamic_point(index, id).x);
    show("dynamic knn",
         nearlab_knn(nearlab_dynamic_search(index), points, 2, 3, NULL, show_pairs, NULL));
    nearlab_dynamic_free(index);
}

static int show_crossings(void *context, const nearlab_crossing *rows, size_t count) {
    for (size_t i = 0; i < count; i++)
        printf(" %u-%u:%a,%a", rows[i].a, rows[i].b, rows[i].at.x, rows[i].at.y);
    return 0;
}

static int show_pieces(void *context, const nearlab_piece *rows, size_t count) {
    for (size_t i = 0; i < count; i++)
        printf(" %u:%a,%a", rows[i].segment, rows[i].from.x, rows[i].to.y);
    return 0;
}

static int show_locations(void *context, const nearlab_location *rows, size_t count) {
    for (size_t i = 0; i < count; i++)
        printf(" %u-%u:%u", rows[i].query, rows[i].feature, rows[i].is_on_boundary);
    return 0;
}

static int show_shape(void *context, const nearlab_shape *shape) {
    printf(" %u-%u:%d", shape->feature, shape->other, (int)shape->rounding);
    for (size_t r = 0; r < shape->polygons.ring_count; r++) {
        const nearlab_ring ring = shape->polygons.rings[r];
        printf(" ring %d", ring.is_hole);
        show_points(shape->polygons.vertices + ring.first, ring.count);
    }
    return 0;
}

static void try_polygons(void) {
    const nearlab_pair segments[] = {{0, 1}, {1, 0}, {2, 3}, {4, 5}, {6, 7}, {8, 9}};
    show("crossings", nearlab_find_crossings(points, COUNT, segments, 6, NEARLAB_SKIP_EQUAL, NULL,
                                             show_crossings, NULL));
    show("envelope", nearlab_envelope(points, COUNT, segments, 6, NULL, show_pieces, NULL));
    const nearlab_point corners[] = {{0, 0},  {4, 1}, {9, -1}, {8, 3},
                                     {10, 8}, {5, 7}, {1, 9},  {2, 4}};
    const nearlab_ring ring = {0, 8, 5, 0}, rings[] = {{0, 5, 0, 0}, {5, 3, 0, 1}, {8, 4, 2, 0}};
    const nearlab_polygons star = {corners, 8, &ring, 1}, tangle = {points, COUNT, rings, 3};
    nearlab_locator *locator;
    show("locator", nearlab_locator_build(&tangle, NULL, &locator));
    show("locate", nearlab_locate(locator, points, COUNT, NULL, show_locations, NULL));
    nearlab_locator_free(locator);
    nearlab_triangle triangles[24];
    nearlab_index guards[2];
    size_t count = 0;
    show("triangulate", nearlab_triangulate(&star, NULL, triangles, &count));
    show_triangles(triangles, count);
    show("guards", nearlab_guards(&star, NULL, guards, &count));
    show_indexes(guards, count);
    show("visibility", nearlab_visibility(&star, corners[0], NULL, show_shape, NULL));
    show("kernel", nearlab_kernel(&star, NULL, show_shape, NULL));
    show("intersect", nearlab_intersect(&star, &tangle, NULL, show_shape, NULL));
}
#endif

int main(void) {
    make_points();
    printf("limits: %u %d %d", NEARLAB_NONE, NEARLAB_MAX_POINTS, NEARLAB_MAX_LEVELS);
    try_options();
    try_triangulations();
    try_proximity();
    try_searches();
    try_simplifying();
#if RELEASE >= 10100
    try_metrics();
    try_dynamic_index();
    try_polygons();
#endif
    try_predicates();
}
