/* nearlab: exact nearest-neighbour geometry in the plane and in more dimensions.
 *
 * Coordinates are any finite doubles, taken as exact. The caller owns all output. The library does
 * no I/O and keeps no state between calls.
 *
 * Every function may be called from any thread, and in the child of a fork. It needs at most 64 KiB
 * of that thread's stack, whatever the input. It neither depends on nor changes the host's rounding
 * mode, flush-to-zero, or settings of MPFR and OpenMP. The threads that a call starts end before it
 * returns, and if one cannot start the others do its work. */
#ifndef NEARLAB_H
#define NEARLAB_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

#define NEARLAB_VERSION "1.1.0"

typedef struct nearlab_point {
    double x, y;
} nearlab_point;

/* A position in the caller's array of points. */
typedef uint32_t nearlab_index;
#define NEARLAB_NONE UINT32_MAX
#define NEARLAB_MAX_POINTS 500000000

/* Counter-clockwise, with the lowest index first. */
typedef struct nearlab_triangle {
    nearlab_index a, b, c;
} nearlab_triangle;

typedef struct nearlab_pair {
    nearlab_index a, b;
} nearlab_pair;

/* Its boundary belongs to it. */
typedef struct nearlab_box {
    nearlab_point low, high;
} nearlab_box;

typedef struct nearlab_circle {
    nearlab_point centre;
    double radius;
} nearlab_circle;

typedef enum nearlab_status {
    NEARLAB_OK = 0,
    NEARLAB_BAD_ARGUMENT = 1, /* a null pointer, an unknown name, a bad size, segments that cross */
    NEARLAB_BAD_POINT = 2, /* NaN, infinity, or outside the arithmetic's or the metric's domain */
    NEARLAB_NO_MEMORY = 3,
    NEARLAB_INCONSISTENT = 4, /* an inexact arithmetic contradicted itself */
    NEARLAB_STOPPED = 5       /* a receiver or the option `stop` asked for no more */
} nearlab_status;

/* Why a call failed. */
typedef struct nearlab_error {
    nearlab_index point; /* the point at fault, or NEARLAB_NONE */
    char message[252];
} nearlab_error;

/* What a call cost. */
typedef struct nearlab_cost {
    double build_seconds, query_seconds;
    size_t peak_bytes; /* the high-water mark of the library's own allocations */
} nearlab_cost;

/* Gets the number of calls of one predicate that reached one stage of the arithmetic. Other counts,
 * such as "index-bytes", come with the stage "total". */
typedef void nearlab_count_receiver(void *context, const char *predicate, const char *stage,
                                    uint64_t calls);

/* Replaces malloc and free. `allocate` returns null on failure. One call of the library may use
 * them from several threads, but never at the same time. GMP's scratch, a few kilobytes for each
 * thread, comes from GMP's own allocator, which aborts on failure unless mp_set_memory_functions
 * replaced it. */
typedef struct nearlab_allocator {
    void *(*allocate)(void *context, size_t bytes);
    void (*release)(void *context, void *block);
    void *context;
} nearlab_allocator;

/* What a filter returns in place of a sign that it cannot vouch for. */
#define NEARLAB_UNSURE 2
#define NEARLAB_MAX_OWN_STAGES 6

/* Returns 1, 0 or -1 as nearlab_orient and its like do, or NEARLAB_UNSURE to pass the call on.
 * `*stage` starts at 0, and may be set to the position of the stage that decided. */
typedef int nearlab_predicate(void *context, const nearlab_point *operands, int *stage);

/* Predicates of your own, as a stage of the arithmetic. A call that they lack or pass on goes to
 * the next stage of the chain, or to "adaptive" if they are the last. If they lie, the answer may
 * be wrong or NEARLAB_INCONSISTENT, but the call ends and stays within its memory. */
typedef struct nearlab_predicates {
    const char *name;                              /* in `arithmetic`: "mine", or "mine+mpz" */
    nearlab_predicate *orient, *incircle, *closer; /* each may be null */
    void *context;
    const char *stages[NEARLAB_MAX_OWN_STAGES]; /* to count calls by; without any, `name` is one */
} nearlab_predicates;

/* Any of the predicates that `nearlab list` names. Its operands are the coordinates of its formula,
 * in order. They come in pairs, so those of points in space are best read as an array of doubles.
 */
typedef struct nearlab_named_predicate {
    const char *name; /* null ends a list */
    nearlab_predicate *sign;
} nearlab_named_predicate;

/* Gets one call of a predicate, with the sign that the arithmetic found and the stage that did. */
typedef void nearlab_call_receiver(void *context, const char *predicate,
                                   const nearlab_point *operands, size_t operand_count, int sign,
                                   const char *stage);

/* Start from nearlab_default_options(), or pass a null pointer for the defaults. Zero is the
 * default of every field, and `size` tells a later library which fields the caller knew. */
typedef struct nearlab_options {
    size_t size;
    const char *algorithm;  /* such as "sweep" or "kdtree:leaf=1"; see `nearlab list` */
    const char *arithmetic; /* such as "cascade" or "ozaki+mpz"; the default is exact */
    const char *isa;        /* "baseline", "avx2" or "avx512"; the default is the best here */
    size_t threads;         /* an upper limit; the default is the cores the process may use */
    const nearlab_allocator *allocator;
    nearlab_error *error;             /* filled on failure */
    nearlab_cost *cost;               /* filled on success */
    nearlab_count_receiver *on_count; /* selects the slower build that counts predicate calls */
    void *count_context;
    /* With either of the next two, a call uses only the calling thread, and runs them with
     * round-to-nearest and gradual underflow. */
    const nearlab_predicates *predicates; /* must outlive a search that is built with them */
    nearlab_call_receiver *on_call;       /* selects the slower build too */
    void *call_context;
    /* For nearlab_ann, nearlab_closest, nearlab_mst and the searches by distance: "euclidean",
     * "manhattan", "chebyshev" or "sphere". On the sphere x is the longitude and y the latitude, in
     * degrees, and distances are metres on a radius of 6,371,008.8. */
    const char *metric;
    /* Unless it is null, the opposite sides of this box are one, and it must hold every point. */
    const nearlab_box *periodic;
    /* Unless it is null, the queries of a search look at it as they go. Once another thread or a
     * signal handler has set it, they end with NEARLAB_STOPPED. */
    const volatile int *stop;
    /* A list of further functions for the stage that `predicates` describes. */
    const nearlab_named_predicate *named_predicates;
    /* In place of `periodic`, for the functions on clouds: the box's low side along each axis, and
     * then its high ones. Along an axis that is not periodic they are minus and plus infinity. */
    const double *periods;
} nearlab_options;

static inline nearlab_options nearlab_default_options(void) {
    const nearlab_options options = {sizeof options, NULL, NULL, NULL, 0,    NULL,
                                     NULL,           NULL, NULL, NULL, NULL, NULL,
                                     NULL,           NULL, NULL, NULL, NULL, NULL};
    return options;
}

/* All nearest neighbours: nearest[i] is the j != i closest to point i, the lowest j among equals.
 * `nearest` has room for `count` entries, and so has `distances` unless it is null. A lone point
 * gets NEARLAB_NONE and NaN. On failure the output is unspecified. */
nearlab_status nearlab_ann(const nearlab_point *points, size_t count,
                           const nearlab_options *options, nearlab_index *nearest,
                           double *distances);

/* The Delaunay triangulation, sorted. `triangles` has room for 2 * `count` entries. Equal points
 * appear under their lowest index, and cocircular points are settled by their coordinates alone.
 * On failure the output is unspecified. */
nearlab_status nearlab_delaunay(const nearlab_point *points, size_t count,
                                const nearlab_options *options, nearlab_triangle *triangles,
                                size_t *triangle_count);

/* What a constrained triangulation must respect. The segments may overlap, repeat and pass through
 * points, but not cross. What can be reached from a hole without crossing a segment is left out.
 * Unless `keeps_outside`, so is what can be reached from beyond the hull, if anything then remains.
 */
typedef struct nearlab_outline {
    const nearlab_pair *segments;
    size_t segment_count;
    const nearlab_point *holes;
    size_t hole_count;
    int keeps_outside;
} nearlab_outline;

/* The constrained Delaunay triangulation, in the form of nearlab_delaunay. Two segments that cross
 * are NEARLAB_BAD_ARGUMENT, and the message names both. */
nearlab_status nearlab_constrained(const nearlab_point *points, size_t count,
                                   const nearlab_outline *outline, const nearlab_options *options,
                                   nearlab_triangle *triangles, size_t *triangle_count);

/* The closest and the farthest pair, with a < b; the lowest (a, b) among equals. With fewer than
 * two points, a and b are NEARLAB_NONE. */
nearlab_status nearlab_closest(const nearlab_point *points, size_t count,
                               const nearlab_options *options, nearlab_pair *pair);
nearlab_status nearlab_diameter(const nearlab_point *points, size_t count,
                                const nearlab_options *options, nearlab_pair *pair);

/* The corners of the convex hull, counter-clockwise from the lowest by (x, y). `corners` has room
 * for `count` entries. */
nearlab_status nearlab_hull(const nearlab_point *points, size_t count,
                            const nearlab_options *options, nearlab_index *corners,
                            size_t *corner_count);

/* The `count` - 1 edges of the minimum spanning tree, each with a < b. They are in order
 * of (length, a, b), and that order also settles ties between trees. */
nearlab_status nearlab_mst(const nearlab_point *points, size_t count,
                           const nearlab_options *options, nearlab_pair *edges);

/* A round trip through all points, from point 0 and round that tree, which is at most twice as long
 * as the shortest. `order` has room for `count` entries. */
nearlab_status nearlab_tour(const nearlab_point *points, size_t count,
                            const nearlab_options *options, nearlab_index *order);

/* The Voronoi cells within a finite box of some width and height. Point i's has the corners from
 * starts[i] up to starts[i + 1], counter-clockwise from the lowest by (x, y); each is the exact
 * corner rounded to nearest. A cell has none if fewer than three distinct ones are left, or if a
 * point of a lower index is equal to its own. `starts` has room for `count` + 1 entries and
 * `corners` for 7 * `count`. */
nearlab_status nearlab_voronoi(const nearlab_point *points, size_t count, nearlab_box box,
                               const nearlab_options *options, uint32_t *starts,
                               nearlab_point *corners);

/* The largest circle with no point inside and its centre in the hull; the lowest centre by (x, y)
 * among equals. It is found exactly and then rounded. Without points it is NaN. */
nearlab_status nearlab_empty_circle(const nearlab_point *points, size_t count,
                                    const nearlab_options *options, nearlab_circle *circle);

/* A search structure over points. It holds its own copy of them, and any number of threads may
 * query it at once. The algorithm, arithmetic, metric and allocator are those it was built with,
 * whatever a query's options say. */
typedef struct nearlab_search nearlab_search;

nearlab_status nearlab_search_build(const nearlab_point *points, size_t count,
                                    const nearlab_options *options, nearlab_search **search);
/* Takes null too. */
void nearlab_search_free(nearlab_search *search);

/* Gets the answers piece by piece, on the calling thread: a is the query and b its neighbour, in
 * order of (a, distance, b). It returns 0 to go on. */
typedef int nearlab_pair_receiver(void *context, const nearlab_pair *pairs, size_t count);

/* In the next six, null `queries` with a count of NEARLAB_EACH_POINT make each of its points a
 * query that leaves itself out. */
#define NEARLAB_EACH_POINT SIZE_MAX

/* The k nearest points of each query, or all if there are fewer. k is at least 1. */
nearlab_status nearlab_knn(const nearlab_search *search, const nearlab_point *queries,
                           size_t query_count, size_t k, const nearlab_options *options,
                           nearlab_pair_receiver *receive, void *context);
/* The same into arrays, with k entries for each query. `distances` may be null. Entries that are
 * left over get NEARLAB_NONE and NaN. */
nearlab_status nearlab_knn_arrays(const nearlab_search *search, const nearlab_point *queries,
                                  size_t query_count, size_t k, const nearlab_options *options,
                                  nearlab_index *indexes, double *distances);
/* Bits of `rules`. */
enum {
    NEARLAB_ALL_TIES = 1, /* every further point that is exactly as near as the last comes too */
    NEARLAB_OPEN_DISC = 2 /* a point at exactly the radius is left out */
};
/* Those of the k nearest that are at most `radius` away, which may be infinite. */
nearlab_status nearlab_knn_within(const nearlab_search *search, const nearlab_point *queries,
                                  size_t query_count, size_t k, double radius, unsigned rules,
                                  const nearlab_options *options, nearlab_pair_receiver *receive,
                                  void *context);
/* The points at most `radius` from each query. */
nearlab_status nearlab_within(const nearlab_search *search, const nearlab_point *queries,
                              size_t query_count, double radius, const nearlab_options *options,
                              nearlab_pair_receiver *receive, void *context);
/* The same in order of (a, b), which is quicker for long answers. */
nearlab_status nearlab_within_by_index(const nearlab_search *search, const nearlab_point *queries,
                                       size_t query_count, double radius,
                                       const nearlab_options *options,
                                       nearlab_pair_receiver *receive, void *context);
/* Only how many they are. `counts` has room for an entry per query. */
nearlab_status nearlab_within_count(const nearlab_search *search, const nearlab_point *queries,
                                    size_t query_count, double radius,
                                    const nearlab_options *options, uint32_t *counts);
/* Each pair of its own points that are at most `radius` apart, with a < b and in order of (a, b).
 */
nearlab_status nearlab_pairs_within(const nearlab_search *search, double radius,
                                    const nearlab_options *options, nearlab_pair_receiver *receive,
                                    void *context);
/* The points in a box, ascending. `inside` has room for all points of the search. */
nearlab_status nearlab_in_box(const nearlab_search *search, nearlab_box box,
                              const nearlab_options *options, nearlab_index *inside,
                              size_t *inside_count);

/* An index that takes insertions and removals. Each point gets an id, counting up from 0, which
 * stays its own and is never used again. Any number of threads may query it at once, but none may
 * use it while one changes it. A call that fails leaves it as it was. Like a search, it keeps the
 * algorithm ("fast" or "rebuild"), arithmetic, metric and allocator that it was created with. */
typedef struct nearlab_dynamic nearlab_dynamic;

nearlab_status nearlab_dynamic_create(const nearlab_options *options, nearlab_dynamic **index);
/* Takes null too. */
void nearlab_dynamic_free(nearlab_dynamic *index);

/* The points get consecutive ids. `first_id` may be null. */
nearlab_status nearlab_dynamic_insert(nearlab_dynamic *index, const nearlab_point *points,
                                      size_t count, const nearlab_options *options,
                                      nearlab_index *first_id);
/* It needs no memory. An id that is not in the index, or comes twice, is NEARLAB_BAD_ARGUMENT. */
nearlab_status nearlab_dynamic_remove(nearlab_dynamic *index, const nearlab_index *ids,
                                      size_t count, const nearlab_options *options);

size_t nearlab_dynamic_count(const nearlab_dynamic *index);
/* The place of that point, or NaN if it is not in the index. */
nearlab_point nearlab_dynamic_point(const nearlab_dynamic *index, nearlab_index id);

/* For all the queries above but those of NEARLAB_EACH_POINT. Its answers are ids, and it follows
 * the index's changes. It belongs to the index, and must not be freed. */
const nearlab_search *nearlab_dynamic_search(const nearlab_dynamic *index);
/* The quick way to ask for one nearest point. An empty index gives NEARLAB_NONE. */
nearlab_status nearlab_dynamic_nearest(const nearlab_dynamic *index, nearlab_point query,
                                       const nearlab_options *options, nearlab_index *id);

/* Every pair that is as close as that of nearlab_closest, with a < b and in order of (a, b). */
nearlab_status nearlab_closest_pairs(const nearlab_point *points, size_t count,
                                     const nearlab_options *options, nearlab_pair_receiver *receive,
                                     void *context);

/* What the neighbours say about a pattern of points in a window. */
typedef struct nearlab_pattern_summary {
    double density;
    double least_distance, mean_distance, greatest_distance; /* to the nearest neighbour */
    /* The mean over that of a random pattern: plain, and with Donnelly's correction for the edge.
     */
    double clark_evans, clark_evans_donnelly;
} nearlab_pattern_summary;

/* Of at least two points in a finite window of some area, in the Euclidean plane. For each of the
 * ascending radii, `g` gets the G function by the border method (NaN if no point is so far inside),
 * and `k` gets Ripley's K with his isotropic correction. These are statistics: they go by the
 * rounded distances of nearlab_distance. The algorithm is that of a search. */
nearlab_status nearlab_pattern(const nearlab_point *points, size_t count, nearlab_box window,
                               const double *radii, size_t radius_count,
                               const nearlab_options *options, nearlab_pattern_summary *summary,
                               double *g, double *k);

/* Equal vertices are one, and so are equal edges, so each ring may bring its own. No border passes
 * over a kept point, and a vertex that is equal to one stays. */
typedef struct nearlab_map {
    const nearlab_point *vertices;
    size_t vertex_count;
    const nearlab_pair *edges;
    size_t edge_count;
    const nearlab_point *kept;
    size_t kept_count;
} nearlab_map;

#define NEARLAB_MAX_LEVELS 32

/* How far to simplify. Start from nearlab_default_detail(). */
typedef struct nearlab_detail {
    size_t size;
    /* One for each level, ascending from 0 up to infinity. */
    const double *tolerances;
    size_t level_count;
    /* Unless its radius is 0: the tolerance is 0 inside it, and grows to the full at twice that. */
    nearlab_circle focus;
    /* Unless it is 0: removal stops once at most so many entries of the map's vertices are left. */
    size_t most_vertices;
    /* Goes by the tolerance alone, which leaves fewer vertices, but borders may cross. It excludes
     * `most_vertices`. */
    int may_cross;
} nearlab_detail;

static inline nearlab_detail nearlab_default_detail(void) {
    const nearlab_detail detail = {sizeof detail, NULL, 0, {{0, 0}, 0}, 0, 0};
    return detail;
}

/* Edges that cross in the input stay as they are. */
typedef struct nearlab_crossings {
    size_t edge_count;    /* the distinct edges that cross another */
    nearlab_pair example; /* two that cross, as positions in `edges` */
} nearlab_crossings;

/* Removes vertices that have two neighbours. Each removed one is within the tolerance of the edge
 * that replaces it, no edges newly cross or touch, and no cycle collapses. Bit i of `levels[v]` is
 * set if vertex v is in level i. `crossings` may be null. */
nearlab_status nearlab_simplify(const nearlab_map *map, const nearlab_detail *detail,
                                const nearlab_options *options, uint32_t *levels,
                                nearlab_crossings *crossings);

/* Two segments that share a point which is not an end of both. */
typedef struct nearlab_crossing {
    nearlab_index a, b; /* positions among the segments; a < b */
    nearlab_point at;   /* the lowest point by (x, y) that they share, rounded to nearest */
} nearlab_crossing;

/* Like every receiver, it gets the answer piece by piece on the calling thread, and returns 0 to go
 * on. */
typedef int nearlab_crossing_receiver(void *context, const nearlab_crossing *crossings,
                                      size_t count);

/* A bit of `rules`: two segments with the same two ends, such as a shared border, are no crossing.
 */
enum { NEARLAB_SKIP_EQUAL = 4 };

/* All crossings, in order of (a, b). A segment is a pair of indexes into `points`, and may have no
 * length. */
nearlab_status nearlab_find_crossings(const nearlab_point *points, size_t count,
                                      const nearlab_pair *segments, size_t segment_count,
                                      unsigned rules, const nearlab_options *options,
                                      nearlab_crossing_receiver *receive, void *context);

/* A stretch of a segment, from left to right and rounded to nearest. */
typedef struct nearlab_piece {
    nearlab_index segment;
    nearlab_point from, to;
} nearlab_piece;

typedef int nearlab_piece_receiver(void *context, const nearlab_piece *pieces, size_t count);

/* The lower envelope: what is seen of the segments from below, from left to right. The lowest index
 * wins where they overlap. A vertical segment has no part in it, and neither has a piece that
 * rounds to a point. */
nearlab_status nearlab_envelope(const nearlab_point *points, size_t count,
                                const nearlab_pair *segments, size_t segment_count,
                                const nearlab_options *options, nearlab_piece_receiver *receive,
                                void *context);

/* An index of segments, which may overlap and cross. One without length is a lone point. Like a
 * search, it holds its own copy, keeps the algorithm, arithmetic and allocator that it was built
 * with, and serves any number of threads at once. */
typedef struct nearlab_segment_search nearlab_segment_search;

nearlab_status nearlab_segment_search_build(const nearlab_point *points, size_t count,
                                            const nearlab_pair *segments, size_t segment_count,
                                            const nearlab_options *options,
                                            nearlab_segment_search **search);
/* Takes null too. */
void nearlab_segment_search_free(nearlab_segment_search *search);

typedef struct nearlab_near_segment {
    nearlab_index query, segment;
    double distance; /* within one unit in the last place, and 0 only on the segment */
} nearlab_near_segment;

typedef int nearlab_near_segment_receiver(void *context, const nearlab_near_segment *found,
                                          size_t count);

/* For each query in turn, the nearest segment if it is at most `radius` away, which may be
 * infinite. The lowest wins a tie. The rules are those of nearlab_knn_within. */
nearlab_status nearlab_nearest_segments(const nearlab_segment_search *search,
                                        const nearlab_point *queries, size_t query_count,
                                        double radius, unsigned rules,
                                        const nearlab_options *options,
                                        nearlab_near_segment_receiver *receive, void *context);

/* A segment without its ends, or a point; the other index is NEARLAB_NONE. Equal points and
 * overlapping segments appear under their lowest index. Points come before segments. */
typedef struct nearlab_site {
    nearlab_index segment, point;
} nearlab_site;

/* The border between the cells of two sites, as a line through `count` corners from `first` on. */
typedef struct nearlab_voronoi_edge {
    nearlab_site left, right; /* the left one comes first */
    nearlab_index first, count;
    uint32_t is_parabola;
} nearlab_voronoi_edge;

/* The corners last until it returns. */
typedef int nearlab_voronoi_edge_receiver(void *context, const nearlab_voronoi_edge *edges,
                                          size_t count, const nearlab_point *corners);

/* The Voronoi diagram of segments and their ends within a finite box, in order of (left, right). A
 * segment without length is a lone point. Segments may touch and overlap, but two that cross are
 * NEARLAB_BAD_ARGUMENT, and the message names both.
 *
 * The diagram's vertices are the exact ones, rounded to nearest, and an edge that rounds to a point
 * is left out. All else of a line is within the tolerance of the true edge. A tolerance of 0 stands
 * for a hundred thousandth of the box's longer side, and none counts as less than 2^-40 of the
 * largest coordinate. */
nearlab_status nearlab_segment_voronoi(const nearlab_point *points, size_t count,
                                       const nearlab_pair *segments, size_t segment_count,
                                       nearlab_box box, double tolerance,
                                       const nearlab_options *options,
                                       nearlab_voronoi_edge_receiver *receive, void *context);

/* A closed path through consecutive vertices, in either direction. It need not repeat its first
 * vertex. */
typedef struct nearlab_ring {
    nearlab_index first, count;
    nearlab_index
        feature; /* any number but NEARLAB_NONE; it never falls from one ring to the next */
    int is_hole;
} nearlab_ring;

/* A polygon is a ring that is no hole, with the holes that follow it. A feature is the polygons
 * that have its number. No two rings share a vertex's index, and they come in the order of those.
 */
typedef struct nearlab_polygons {
    const nearlab_point *vertices;
    size_t vertex_count;
    const nearlab_ring *rings;
    size_t ring_count;
} nearlab_polygons;

/* nearlab_pattern in a window of polygons. They must be as nearlab_intersect makes them: valid and
 * apart, with shells that run counter-clockwise and holes that run clockwise. */
nearlab_status nearlab_pattern_in(const nearlab_point *points, size_t count,
                                  const nearlab_polygons *window, const double *radii,
                                  size_t radius_count, const nearlab_options *options,
                                  nearlab_pattern_summary *summary, double *g, double *k);

/* An index of polygons, which may overlap and cross. What is inside one goes by the even-odd rule.
 * Like a search, it holds its own copy, keeps the algorithm, arithmetic and allocator that it was
 * built with, and serves any number of threads at once. */
typedef struct nearlab_locator nearlab_locator;

nearlab_status nearlab_locator_build(const nearlab_polygons *polygons,
                                     const nearlab_options *options, nearlab_locator **locator);
/* The same, with a number for each ring in `parts`. A part is the rings of one feature that follow
 * each other and have one number. What is inside a part goes by the even-odd rule, and a feature is
 * the union of its parts. Null makes each polygon a part. */
nearlab_status nearlab_locator_build_parts(const nearlab_polygons *polygons,
                                           const nearlab_index *parts,
                                           const nearlab_options *options,
                                           nearlab_locator **locator);
/* Takes null too. */
void nearlab_locator_free(nearlab_locator *locator);

typedef struct nearlab_location {
    nearlab_index query, feature;
    uint32_t is_on_boundary; /* of one of the feature's parts, and inside none */
} nearlab_location;

typedef int nearlab_location_receiver(void *context, const nearlab_location *locations,
                                      size_t count);

/* Each feature that holds a query, in order of (query, feature). */
nearlab_status nearlab_locate(const nearlab_locator *locator, const nearlab_point *queries,
                              size_t query_count, const nearlab_options *options,
                              nearlab_location_receiver *receive, void *context);

/* The next six need valid polygons: rings that may touch, but neither cross nor run along each
 * other, and holes that are inside their shell and outside each other. Some need them simple, which
 * is one ring that does not touch itself. Any other is NEARLAB_BAD_ARGUMENT, with a message that
 * names the feature and the place, and its first vertex as the error's point. */

/* The medial axis of each polygon in turn: the edges of its own nearlab_segment_voronoi that lie
 * inside it, but for those between a segment and its own end. A segment has the index of the vertex
 * that it starts from. A tolerance of 0 goes by the box of each polygon. */
nearlab_status nearlab_medial_axis(const nearlab_polygons *polygons, double tolerance,
                                   const nearlab_options *options,
                                   nearlab_voronoi_edge_receiver *receive, void *context);

/* The tree of shortest paths in the first polygon that holds the start, which must be simple. For
 * each vertex of that polygon, ascending, a is the vertex and b the one at which its path last
 * bends, or NEARLAB_NONE if it sees the start. `edges` has room for `vertex_count` entries. */
nearlab_status nearlab_path_tree(const nearlab_polygons *polygons, nearlab_point start,
                                 const nearlab_options *options, nearlab_pair *edges,
                                 size_t *edge_count);

/* The triangles of each polygon in turn, sorted. Its equal vertices appear under their lowest
 * index. `triangles` has room for 3 * `vertex_count` entries. */
nearlab_status nearlab_triangulate(const nearlab_polygons *polygons, const nearlab_options *options,
                                   nearlab_triangle *triangles, size_t *triangle_count);

/* At most a third of each simple polygon's vertices, which together see all of it; ascending.
 * `guards` has room for that many. */
nearlab_status nearlab_guards(const nearlab_polygons *polygons, const nearlab_options *options,
                              nearlab_index *guards, size_t *guard_count);

/* What became of an exact result when its corners were rounded to nearest. */
typedef enum nearlab_rounding {
    NEARLAB_ROUNDED = 0, /* it is still valid */
    NEARLAB_MENDED = 1,  /* edges came to touch or cross, so it was traced again; slivers may have
                            gone, or all of it */
    NEARLAB_INVALID = 2  /* that did not end, and some edges still cross */
} nearlab_rounding;

/* Polygons that were constructed. Shells run counter-clockwise and holes clockwise, each from its
 * lowest corner by (x, y). The arrays last until the receiver returns. */
typedef struct nearlab_shape {
    nearlab_polygons polygons;
    nearlab_index feature; /* that it was made from */
    nearlab_index other;   /* the position of the polygon within that feature; for an intersection,
                              the second feature */
    nearlab_rounding rounding;
} nearlab_shape;

typedef int nearlab_shape_receiver(void *context, const nearlab_shape *shape);

/* For each polygon that holds the viewpoint, perhaps on its boundary: the area that is seen from
 * there. Only those polygons need be valid. */
nearlab_status nearlab_visibility(const nearlab_polygons *polygons, nearlab_point viewpoint,
                                  const nearlab_options *options, nearlab_shape_receiver *receive,
                                  void *context);

/* For each simple polygon that has one, its kernel: the points that see all of it. A kernel that is
 * a segment or a point, or rounds to one, is a ring of two vertices or of one. */
nearlab_status nearlab_kernel(const nearlab_polygons *polygons, const nearlab_options *options,
                              nearlab_shape_receiver *receive, void *context);

/* For each two features, one of either side, the area that they share, if any; in order of
 * (feature, other). Their rings may cross, and what is inside a feature goes by the even-odd rule
 * over all of them. */
nearlab_status nearlab_intersect(const nearlab_polygons *first, const nearlab_polygons *second,
                                 const nearlab_options *options, nearlab_shape_receiver *receive,
                                 void *context);
/* The same, with parts as nearlab_locator_build_parts has them. Null makes each feature a part. */
nearlab_status nearlab_intersect_parts(const nearlab_polygons *first,
                                       const nearlab_index *first_parts,
                                       const nearlab_polygons *second,
                                       const nearlab_index *second_parts,
                                       const nearlab_options *options,
                                       nearlab_shape_receiver *receive, void *context);

/* Where a walker may go. It stays in the first polygon that holds its start and its goal, or else
 * in the first that holds its start. If there is none, it stays outside all. Inside goes by the
 * even-odd rule. It may touch an edge or a wall, but not cross one, nor pass where a wall touches
 * anything. */
typedef struct nearlab_floor {
    nearlab_polygons polygons;
    const nearlab_pair *walls; /* between the polygons' vertices; one without length is a post */
    size_t wall_count;
} nearlab_floor;

typedef struct nearlab_path {
    const nearlab_point
        *corners;          /* from the start to the goal; they last until the receiver returns */
    size_t count;          /* 0 if there is no way */
    double length;         /* that of this line, rounded to nearest */
    double largest_radius; /* of a disc that has a way, rounded down; NaN for a point */
} nearlab_path;

typedef int nearlab_path_receiver(void *context, const nearlab_path *path);

/* The shortest path, without the vertices that it passes straight through. The receiver is called
 * once. */
nearlab_status nearlab_shortest_path(const nearlab_floor *floor, nearlab_point start,
                                     nearlab_point goal, const nearlab_options *options,
                                     nearlab_path_receiver *receive, void *context);

/* A way for a disc of a positive radius, along the Voronoi diagram of the edges and walls. Whether
 * there is one is exact, and a gap of just twice the radius lets the disc pass. The line keeps the
 * radius to within 2^-40 of the largest coordinate. Edges and walls that cross are
 * NEARLAB_BAD_ARGUMENT, unless the crossing's coordinates are doubles. */
nearlab_status nearlab_disc_path(const nearlab_floor *floor, nearlab_point start,
                                 nearlab_point goal, double radius, const nearlab_options *options,
                                 nearlab_path_receiver *receive, void *context);

/* Points of any dimension. Point i has its coordinates from coordinates[i * stride] on. */
typedef struct nearlab_cloud {
    const double *coordinates;
    size_t count;
    size_t dimension; /* from 1 to NEARLAB_MAX_DIMENSION */
    size_t stride;    /* at least the dimension, for which 0 stands */
} nearlab_cloud;

#define NEARLAB_MAX_DIMENSION 4096

/* These give the answers of the planar functions that have their names without `cloud`, under the
 * three norms and the options' `periods`. A cloud of two dimensions goes to those functions, with
 * their algorithms, unless just one of its axes is periodic. */
nearlab_status nearlab_cloud_ann(const nearlab_cloud *points, const nearlab_options *options,
                                 nearlab_index *nearest, double *distances);
nearlab_status nearlab_cloud_closest(const nearlab_cloud *points, const nearlab_options *options,
                                     nearlab_pair *pair);
nearlab_status nearlab_cloud_closest_pairs(const nearlab_cloud *points,
                                           const nearlab_options *options,
                                           nearlab_pair_receiver *receive, void *context);
nearlab_status nearlab_cloud_mst(const nearlab_cloud *points, const nearlab_options *options,
                                 nearlab_pair *edges);
nearlab_status nearlab_cloud_distances(const nearlab_cloud *from, const nearlab_cloud *to,
                                       const nearlab_pair *pairs, size_t pair_count,
                                       const nearlab_options *options, double *distances);
nearlab_status nearlab_cloud_search_build(const nearlab_cloud *points,
                                          const nearlab_options *options, nearlab_search **search);

/* The next four and nearlab_pairs_within take any search. The queries must have its dimension, and
 * null makes each of its points a query that leaves itself out. */

/* As nearlab_knn_within. */
nearlab_status nearlab_cloud_knn(const nearlab_search *search, const nearlab_cloud *queries,
                                 size_t k, double radius, unsigned rules,
                                 const nearlab_options *options, nearlab_pair_receiver *receive,
                                 void *context);
/* A bit of `rules`: the order is that of nearlab_within_by_index. */
enum { NEARLAB_BY_INDEX = 8 };
nearlab_status nearlab_cloud_within(const nearlab_search *search, const nearlab_cloud *queries,
                                    double radius, unsigned rules, const nearlab_options *options,
                                    nearlab_pair_receiver *receive, void *context);
nearlab_status nearlab_cloud_within_count(const nearlab_search *search,
                                          const nearlab_cloud *queries, double radius,
                                          const nearlab_options *options, uint32_t *counts);
/* The box has its low side along each axis, and then its high ones. */
nearlab_status nearlab_cloud_in_box(const nearlab_search *search, const double *box,
                                    const nearlab_options *options, nearlab_index *inside,
                                    size_t *inside_count);

/* The next two take three dimensions. Equal points appear under their lowest index, and points that
 * all lie in one plane give nothing. */

/* The faces of the convex hull, sorted, each counter-clockwise from outside. Only the hull's
 * corners appear, and a facet of more than three is a fan from its lowest by (x, y, z). `faces` has
 * room for twice the number of points. */
nearlab_status nearlab_cloud_hull(const nearlab_cloud *points, const nearlab_options *options,
                                  nearlab_triangle *faces, size_t *face_count);

/* The determinant of b - a, c - a and d - a is positive, so nearlab_orient3d gives -1. a is the
 * lowest index, and b the next. */
typedef struct nearlab_tetrahedron {
    nearlab_index a, b, c, d;
} nearlab_tetrahedron;

typedef int nearlab_tetrahedron_receiver(void *context, const nearlab_tetrahedron *tetrahedra,
                                         size_t count);

/* The Delaunay tetrahedra, sorted. None is flat, and cospherical points are settled by their
 * coordinates alone. Their number can grow with the square of that of the points. */
nearlab_status nearlab_cloud_delaunay(const nearlab_cloud *points, const nearlab_options *options,
                                      nearlab_tetrahedron_receiver *receive, void *context);

/* Of finite points: within one unit in the last place, and infinite only beyond DBL_MAX. */
double nearlab_distance(nearlab_point a, nearlab_point b);

/* The distance from from[a] to to[b] for each pair, under the options' metric. It is NaN where an
 * index is out of range or the metric does not take a point. Each is within two units in the last
 * place, and on the sphere within 2^-46 of its size. */
nearlab_status nearlab_distances(const nearlab_point *from, size_t from_count,
                                 const nearlab_point *to, size_t to_count,
                                 const nearlab_pair *pairs, size_t pair_count,
                                 const nearlab_options *options, double *distances);

/* The exact predicates return 1, 0 or -1. Given NaN or infinity they return 0 and set errno to
 * EDOM. Of the floating-point traps that a host may enable, only that for inexact results can fire.
 */

/* 1 if a, b, c turn counter-clockwise. */
int nearlab_orient(nearlab_point a, nearlab_point b, nearlab_point c);
/* 1 if d is inside the circle through the counter-clockwise a, b, c. */
int nearlab_incircle(nearlab_point a, nearlab_point b, nearlab_point c, nearlab_point d);
/* 1 if p is closer to a than to b. */
int nearlab_closer(nearlab_point p, nearlab_point a, nearlab_point b);
/* The same as nearlab_incircle for the power circle, where each point has a squared radius as its
 * weight. */
int nearlab_power(nearlab_point a, nearlab_point b, nearlab_point c, nearlab_point d, double wa,
                  double wb, double wc, double wd);
/* 1 if d lies below the plane in which a, b, c turn counter-clockwise, seen from above. */
int nearlab_orient3d(const double a[3], const double b[3], const double c[3], const double d[3]);
/* 1 if e is inside the sphere through a, b, c, d, for which nearlab_orient3d gives 1. */
int nearlab_insphere(const double a[3], const double b[3], const double c[3], const double d[3],
                     const double e[3]);

/* The same for many calls, with the first filter in vectors. `operands` has the arguments of one
 * call after those of another, as 6, 8, 6, 12, 12 or 15 doubles, and `signs` has room for `calls`
 * entries. */
void nearlab_orient_array(const double *operands, size_t calls, int *signs);
void nearlab_incircle_array(const double *operands, size_t calls, int *signs);
void nearlab_closer_array(const double *operands, size_t calls, int *signs);
void nearlab_power_array(const double *operands, size_t calls, int *signs);
void nearlab_orient3d_array(const double *operands, size_t calls, int *signs);
void nearlab_insphere_array(const double *operands, size_t calls, int *signs);

/* A short phrase for a status; never null. */
const char *nearlab_status_text(nearlab_status status);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
