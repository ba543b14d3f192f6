/* nearlab/_native.py reads its declarations from here and from nearlab.h. */
#ifndef HARNESS_PYTHON_BINDING_H
#define HARNESS_PYTHON_BINDING_H

#include <nearlab.h>

#pragma GCC visibility push(default)

const char *binding_version(void);

/* It starts as zeros. */
typedef struct binding_list {
    char *items;
    size_t count, capacity;
    int out_of_memory;
} binding_list;

/* For so many more items. 0 without memory. */
int binding_make_room(binding_list *list, size_t count, size_t size);
/* Its context is a list. */
nearlab_pair_receiver binding_collect_pairs;
void binding_release(binding_list *list);

/* SciPy's query: k cells for each query, of neighbours nearer than the bound. A cell without one
 * gets the number of points and infinity. `points` and the options' metric are those of the search.
 */
nearlab_status binding_nearest(const nearlab_search *search, const nearlab_cloud *points,
                               const double *queries, size_t query_count, size_t k, double bound,
                               const nearlab_options *options, intptr_t *indexes,
                               double *distances);

/* SciPy's query_ball_point, with one radius or with one for each query. It counts each query's
 * points in `counts`, and adds them to `found` as indexes unless that is null. */
nearlab_status binding_within(const nearlab_search *search, const nearlab_cloud *queries,
                              const double *radii, size_t radius_count,
                              const nearlab_options *options, uint32_t *counts,
                              binding_list *found);

/* The same for one query in the plane, with little for Python to prepare. Returns how many points
 * it has found, which may be more than `room`; or -1 if the call has failed. */
int binding_within_one(const nearlab_search *search, double x, double y, double radius,
                       nearlab_index *found, int room);

/* For SciPy's count_neighbors. The radii ascend, and counts[i] gets the pairs whose first radius is
 * radii[i]. That goes by rounded distances under the p-norm, so is_doubtful[i] is set where the
 * number of pairs within radii[i] may be wrong. `points` and the options are those of the search.
 */
nearlab_status binding_histogram(const nearlab_search *search, const nearlab_cloud *points,
                                 const nearlab_cloud *queries, double p, const double *radii,
                                 size_t radius_count, const nearlab_options *options,
                                 uint64_t *counts, char *is_doubtful);

/* Each simplex has so many corners, from 2 to 4. `neighbors` gets the simplex opposite each corner,
 * or -1. Returns 0 without memory. */
int binding_neighbors(const int *simplices, size_t count, size_t corners, int *neighbors);

/* The points have two or three dimensions, and the simplices are their Delaunay triangulation. For
 * each query, `found` has a simplex to start from, and gets one that holds the query, or -1. */
void binding_find_simplices(const nearlab_cloud *points, const int *simplices, const int *neighbors,
                            const nearlab_cloud *queries, int *found);

/* nearlab_dynamic_point of each id. */
void binding_points(const nearlab_dynamic *index, const nearlab_index *ids, size_t count,
                    nearlab_point *points);

/* Each operand is an array of `count` points. */
typedef void binding_predicate(const nearlab_point *const *operands, size_t count, int8_t *signs);
binding_predicate binding_orient, binding_incircle, binding_closer;
/* The same with arrays of points in space, or of points in the plane and then of numbers. */
typedef void binding_flat_predicate(const double *const *operands, size_t count, int8_t *signs);
binding_flat_predicate binding_orient3d, binding_insphere, binding_power;

/* Receivers that add to a list. Its items are theirs, in place of pairs. */
nearlab_crossing_receiver binding_collect_crossings;
nearlab_piece_receiver binding_collect_pieces;
nearlab_tetrahedron_receiver binding_collect_tetrahedra;
nearlab_location_receiver binding_collect_locations;
/* A shape is one item for its feature, other, rounding and number of rings, then its rings, and
 * then its vertices. All have 16 bytes. */
nearlab_shape_receiver binding_collect_shape;
nearlab_near_segment_receiver binding_collect_near_segments;
/* An item for each corner: its edge, its position on that edge, and the point. */
nearlab_voronoi_edge_receiver binding_collect_edges;
/* An item with the length and the largest radius, and then the corners. */
nearlab_path_receiver binding_collect_path;

#pragma GCC visibility pop

#endif
