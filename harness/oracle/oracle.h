/* Exact checkers of anyone's answers. They rest on GMP, and on the sphere on MPFR, and share
 * no code with what they check. Every point is checked, in time that follows the input and the
 * answer. Only printed distances, statistics and the points that someone else has constructed get a
 * tolerance. */
#ifndef HARNESS_ORACLE_ORACLE_H
#define HARNESS_ORACLE_ORACLE_H

#include "datasets/maps/map.h"
#include "harness/oracle/metric.h"

typedef struct verdict {
    size_t wrong; /* answers that are strictly worse than the right one, or malformed */
    size_t ties;  /* answers that are as good, but not the one that nearlab's rules choose */
    size_t first_wrong_row;
    char first_wrong[200], first_tie[200];
    char notes[200]; /* how it differs from nearlab's answer, without being wrong */
    bool has_error;
    double error; /* the greatest distance of a constructed point from the exact one */
} verdict;

/* All zeros ask for the exact points, rounded to nearest, in the form that nearlab.h gives. */
typedef struct leniency {
    bool is_foreign; /* any valid form will do, and constructed points may be off */
    double distance; /* by so much */
    double share;    /* which is this share of the input's extent */
} leniency;

/* For a fault of the whole answer, such as a row that it lacks. */
#define NO_ROW SIZE_MAX
#define verdict_wrong(result, ...) verdict_wrong_row(result, NO_ROW, __VA_ARGS__)

/* Of a list of neighbours, the row is its query. */
void verdict_wrong_row(verdict *result, size_t row, const char *format, ...) PRINTF_LIKE(3);
/* From now on, the listener gets every fault that this process finds. */
void verdict_listen(void (*listener)(size_t row, const char *reason));
void verdict_tie(verdict *result, const char *format, ...) PRINTF_LIKE(2);
/* A note that it has already is not added again. */
void verdict_note(verdict *result, const char *note);
void verdict_error(verdict *result, double error);

/* `distances` may be null. */
verdict oracle_ann(const point_set *set, metric_space space, const nearlab_index *nearest,
                   const double *distances);

verdict oracle_delaunay(const point_set *set, const nearlab_triangle *triangles, size_t count);

/* The same, perhaps without the test of circles. */
verdict oracle_triangulation(const point_set *set, const nearlab_triangle *triangles, size_t count,
                             bool is_delaunay);

/* Several checks lean on the Delaunay triangulation. It may come from anywhere, as they check it
 * first. */
typedef struct witness {
    const nearlab_triangle *triangles;
    size_t count;
} witness;

/* Rows of two indexes, each perhaps with its distance. */
typedef struct pair_list {
    const nearlab_pair *pairs;
    const double *distances;
    size_t count;
} pair_list;

typedef struct inquiry {
    const point_set *set;
    const point_set *queries; /* null if each point asks */
    size_t k;                 /* 0 to go by the radius */
    double radius;
    bool is_capped; /* the radius limits the k nearest */
    bool all_ties;
    metric_space space;
} inquiry;

/* The witness may be empty, and must be unless the metric is that of the Euclidean plane. It spares
 * the search of large discs that hold few points. */
verdict oracle_neighbours(inquiry asked, pair_list rows, witness mesh);
verdict oracle_counts(inquiry asked, const nearlab_index *counts);
/* Each query is a round: the next of the set's last points comes, one goes, and the query asks for
 * the nearest. Some point must always be left. */
verdict oracle_updates(inquiry asked, const nearlab_index *removals, const nearlab_index *nearest);
/* The box has its low side along each axis, and then its high ones. */
verdict oracle_box(const point_set *set, const double *box, const nearlab_index *inside,
                   size_t count);

/* In three dimensions: the hull and the Delaunay tetrahedra. Every index is in range. */
verdict oracle_faces(const point_set *set, const nearlab_triangle *faces, size_t count);
verdict oracle_tetrahedra(const point_set *set, const nearlab_tetrahedron *tetrahedra,
                          size_t count);

verdict oracle_hull(const point_set *set, const nearlab_index *corners, size_t count);
verdict oracle_diameter(const point_set *set, pair_list rows);
verdict oracle_closest(const point_set *set, metric_space space, pair_list rows, bool all_ties);
verdict oracle_mst(const point_set *set, metric_space space, pair_list rows);
/* `tree` is a witness, and is checked first. A round trip that is no walk round it counts as a tie,
 * if it is at most twice as long. */
verdict oracle_tour(const point_set *set, metric_space space, pair_list tree,
                    const nearlab_index *order, size_t count);
/* Each point has one of `cells`, of one ring or none. */
verdict oracle_voronoi(const point_set *set, nearlab_box box, const nearlab_polygons *cells,
                       witness mesh, leniency allowed);
/* `circle` is null if the answer has none. */
verdict oracle_empty_circle(const point_set *set, const nearlab_circle *circle, witness mesh,
                            leniency allowed);

/* What nearlab_pattern takes and gives. */
typedef struct pattern_claim {
    nearlab_box window;
    const nearlab_polygons *polygons; /* unless it is null, it takes the place of that */
    const double *radii, *g, *k;
    size_t radius_count;
    nearlab_pattern_summary summary;
} pattern_claim;

/* `nearest` is a witness, and is checked first. */
verdict oracle_pattern(const point_set *set, const nearlab_index *nearest,
                       const pattern_claim *claim);

/* The witness is the constrained triangulation of the whole hull. */
verdict oracle_constrained(const point_set *set, const nearlab_outline *outline, witness whole,
                           const nearlab_triangle *triangles, size_t count);

/* The map of the vertices that have the bit, against every promise of nearlab_simplify. */
verdict oracle_simplified(const map *original, const uint32_t *levels, uint32_t bit,
                          double tolerance);

/* In someone else's rows, a point of NaN is not checked. */
verdict oracle_crossings(const map *segments, bool skips_equal, const nearlab_crossing *rows,
                         size_t count, leniency allowed);
verdict oracle_envelope(const map *segments, const nearlab_piece *rows, size_t count,
                        leniency allowed);

/* The segment is NEARLAB_NONE for a lone point, and for a polygon that has the query inside. */
typedef struct nearest_row {
    nearlab_index query, feature, segment, unused;
    double distance; /* NaN if it is not given */
} nearest_row;

typedef struct nearest_inquiry {
    const map *map;
    const point_set *queries;
    double radius;
    bool all_ties, counts_inside;
} nearest_inquiry;

/* The rows ascend by query. */
verdict oracle_nearest(nearest_inquiry asked, const nearest_row *rows, size_t count,
                       leniency allowed);

/* The dual of a Voronoi diagram of segments, in a frame of four points. It may come from anywhere,
 * as the checks that lean on it check it first. Site 0 is at infinity, points follow, and from
 * `first_side` on each two sites are the two sides of a segment. */
typedef struct diagram_witness {
    double scale; /* by which it has multiplied the points; 0 if there is no diagram */
    size_t site_count, first_side, face_count;
    struct witness_site {
        nearlab_point from, to; /* with the side on the left */
    } * sites;
    struct witness_face {
        nearlab_index corner[3], twin[3]; /* an edge is 4 times its face, plus its first corner */
    } * faces;
} diagram_witness;

/* Without corners it only claims that the two cells are neighbours. */
typedef struct voronoi_line {
    nearlab_site sites[2];
    nearlab_index curve; /* 0 for a line, 1 for a parabola, or NEARLAB_NONE if it does not say */
    const nearlab_point *corners;
    size_t count, row;
} voronoi_line;

typedef struct diagram_inquiry {
    map_segments segments;
    nearlab_box box;
    double tolerance;
    bool is_medial_axis; /* the segments are the edges of a valid polygon, and the box is its own */
    nearlab_site first_site; /* the answer's indexes of its first segment and its first point */
} diagram_inquiry;

/* It adds to the verdict, and sorts the lines. */
void oracle_segment_voronoi(diagram_inquiry asked, const diagram_witness *dual, voronoi_line *lines,
                            size_t count, leniency allowed, verdict *result);

typedef struct path_claim {
    nearlab_floor floor;
    nearlab_point start, goal;
    nearlab_path path; /* its length and its radius are NaN if they are not given */
} path_claim;

/* What stands in the way, by the rules of nearlab_floor. */
map_segments obstacles_of(arena *memory, const path_claim *claim);

verdict oracle_shortest_path(const path_claim *claim, leniency allowed);
/* The witness is that of the obstacles. */
verdict oracle_disc_path(const path_claim *claim, double radius, const diagram_witness *dual,
                         leniency allowed);
/* It takes the polygon that holds the start to be simple. The rows ascend. */
verdict oracle_path_tree(const nearlab_polygons *polygons, nearlab_point start,
                         const nearlab_pair *rows, size_t count);

typedef struct parted_polygons {
    const nearlab_polygons *polygons;
    const nearlab_index *parts; /* as in nearlab.h, but not null */
} parted_polygons;

/* How many queries a feature holds, and how many of those are on its boundary. */
typedef struct location_count {
    nearlab_index feature, count, on_boundary;
} location_count;

verdict oracle_location_counts(parted_polygons layer, size_t feature_count,
                               const point_set *queries, const location_count *rows, size_t count);
verdict oracle_locations(parted_polygons layer, const point_set *queries,
                         const nearlab_location *rows, size_t count);

/* The next four take the polygons to be valid, and those of guards and kernels to be simple. */
verdict oracle_triangles(const nearlab_polygons *polygons, witness triangles);
verdict oracle_guards(const nearlab_polygons *polygons, witness triangles,
                      const nearlab_index *guards, size_t count);

typedef struct shape_list {
    const nearlab_shape *shapes;
    size_t count;
    leniency allowed;
} shape_list;

/* These three find the exact result, round and mend it as nearlab.h says, and ask for just those
 * edges, in valid polygons. Failing that, someone else's shapes are held to deviation.h. */
verdict oracle_visibility(const nearlab_polygons *polygons, nearlab_point viewpoint,
                          shape_list given);
verdict oracle_kernels(const nearlab_polygons *polygons, shape_list given);
verdict oracle_intersections(parted_polygons first, parted_polygons second, shape_list given);

#endif
