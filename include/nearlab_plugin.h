/* Plug-ins: your own algorithms under nearlab's oracle, hard data sets and benchmarks.
 *
 * A plug-in is a shared object that ends with NEARLAB_PLUGIN(...). It needs no library of ours.
 * Fields are only ever added at the end of these structs, so a built plug-in keeps working. */
#ifndef NEARLAB_PLUGIN_H
#define NEARLAB_PLUGIN_H

#include "nearlab.h"

#ifdef __cplusplus
extern "C" {
#endif

#define NEARLAB_PLUGIN_VERSION 1

/* The clock runs for the whole call, and all of it counts as query, unless the plug-in marks where
 * its work starts, where building ends, or where its work is done. */
typedef enum nearlab_mark { NEARLAB_STARTED, NEARLAB_BUILT, NEARLAB_DONE } nearlab_mark;

/* One of a task's inputs. What its type lacks is zero. */
typedef struct nearlab_input {
    const nearlab_point *points; /* of a map or a .poly file, its vertices */
    size_t count;
    size_t points_per_row;        /* 1, or the operands in one call of a predicate */
    const nearlab_pair *segments; /* of a map, the edges of all its rings and lines */
    size_t segment_count;
    nearlab_polygons polygons;
    /* The holes of `constrained`, and what `simplify` must keep. For `nearest`, the diagrams of
     * segments and the paths, the map's Points and MultiPoints; as vertices they count after the
     * others. */
    const nearlab_point *lone_points;
    size_t lone_point_count;
    const nearlab_index *indexes; /* the removals of `updates` */
    size_t index_count;
    /* By ring, for `locate` and `intersect`: the parts of nearlab.h, as the setting `fill` and the
     * map's collections make them. */
    const nearlab_index *parts;
    /* The points in any dimension. Unless the setting `dim` is 2, they are only here, and `count`
     * is 0. */
    nearlab_cloud cloud;
    const nearlab_index *lone_features; /* by lone point, where those are a map's Points */
} nearlab_input;

/* It is all zeros if the task has no such setting, or that has no value. */
typedef struct nearlab_setting {
    const char *text;  /* as its flag would have it; it lasts until the call returns */
    double numbers[4]; /* such as k, or a box's X0, Y0, X1 and Y1; a switch is 1 or 0 */
} nearlab_setting;

typedef struct nearlab_call {
    const nearlab_point *points; /* all finite; there may be none */
    size_t count;
    size_t threads; /* how many it may use; at least 1 */
    void (*mark)(const struct nearlab_call *call, nearlab_mark moment);

    /* For knn and within. Report each query's neighbours, nearest first, in the order of the
     * queries. */
    const nearlab_point *queries;
    size_t query_count;
    void (*report)(const struct nearlab_call *call, size_t query, const nearlab_index *neighbours,
                   size_t count);

    /* For crossings and locate. Report each row of the answer once, in any order. */
    void (*report_crossing)(const struct nearlab_call *call, nearlab_index a, nearlab_index b);
    void (*report_location)(const struct nearlab_call *call, nearlab_location location);

    /* For `solve`. `nearlab list` names each task's inputs, settings and columns. Call these from
     * one thread at a time. */
    const char *task;
    /* Null if the problem has no input of that name. */
    const nearlab_input *(*input)(const struct nearlab_call *call, const char *name);
    /* If the user has set one that is not asked for, the call counts as declined. */
    nearlab_setting (*setting)(const struct nearlab_call *call, const char *name);
    /* One row of the answer, with its cells in the order of the task's columns. Optional ones at
     * the end may be left out. `shape` is the row's polygons, or null if the task has none; its
     * rings may run either way. A line is one ring that is not closed. Rows may come in any order,
     * unless their order is the answer. */
    void (*report_row)(const struct nearlab_call *call, const double *cells, size_t cell_count,
                       const nearlab_polygons *shape);
} nearlab_call;

/* NEARLAB_BAD_ARGUMENT declines a problem, which is then skipped. */
typedef nearlab_status nearlab_solver(const nearlab_call *call);

/* Leave null what the algorithm does not do. Each function returns NEARLAB_OK or why it gave up.
 * The answers are those of nearlab.h, but ties may be settled in any way. */
typedef struct nearlab_algorithm {
    const char *name; /* without commas or colons */
    const char *summary;
    int exact; /* if not 0, a wrong answer is a fault (status 1) and not just a finding */
    nearlab_status (*ann)(const nearlab_call *call, nearlab_index *nearest);
    /* Counter-clockwise triangles in any order; there is room for twice the number of points. */
    nearlab_status (*delaunay)(const nearlab_call *call, nearlab_triangle *triangles,
                               size_t *count);
    /* One sign for each whole tuple of 3, 4 and 3 consecutive points. */
    nearlab_status (*orient)(const nearlab_call *call, int *signs);
    nearlab_status (*incircle)(const nearlab_call *call, int *signs);
    nearlab_status (*closer)(const nearlab_call *call, int *signs);

    nearlab_status (*knn)(const nearlab_call *call, size_t k);
    nearlab_status (*within)(const nearlab_call *call, double radius);
    /* Sets stays[v] to 0 for each vertex that goes; the others are not 0 to begin with. */
    nearlab_status (*simplify)(const nearlab_call *call, const nearlab_map *map, double tolerance,
                               uint32_t *stays);

    /* For `--arith NAME`, which runs nearlab's algorithms on them. They may be filters and may name
     * their stages; they go by the name above. Without them, `orient`, `incircle` and `closer`
     * serve, on one tuple at a time. */
    const nearlab_predicates *predicates;

    /* The one that `ann`, `knn` and `within` go by, as in nearlab_options; null is "euclidean". */
    const char *metric;

    /* A dynamic index. It starts with all but the last `query_count` points. In round i, the next
     * point is inserted, the point removals[i] is removed, and nearest[i] gets the nearest to query
     * i. */
    nearlab_status (*updates)(const nearlab_call *call, const nearlab_index *removals,
                              nearlab_index *nearest);

    /* The segments are pairs of the call's points. nearlab adds where two cross, off the clock. */
    nearlab_status (*crossings)(const nearlab_call *call, const nearlab_pair *segments,
                                size_t segment_count);
    nearlab_status (*locate)(const nearlab_call *call, const nearlab_polygons *polygons);

    /* The general entry, for any of the tasks. Their names have single spaces between them, as in
     * "hull intersect". For these it comes before the fields above. */
    const char *tasks;
    nearlab_solver *solve;

    /* A list of further functions for `predicates`, which may then be null. */
    const nearlab_named_predicate *named_predicates;
} nearlab_algorithm;

typedef struct nearlab_plugin {
    uint32_t version;
    size_t algorithm_size, algorithm_count;
    const nearlab_algorithm *algorithms;
} nearlab_plugin;

__attribute__((visibility("default"))) extern const nearlab_plugin nearlab_plugin_entry;

/* Takes the initialisers of one or more nearlab_algorithm. */
#define NEARLAB_PLUGIN(...)                                                                        \
    static const nearlab_algorithm nearlab_algorithms[] = {__VA_ARGS__};                           \
    const nearlab_plugin nearlab_plugin_entry = {                                                  \
        NEARLAB_PLUGIN_VERSION, sizeof(nearlab_algorithm),                                         \
        sizeof nearlab_algorithms / sizeof(nearlab_algorithm), nearlab_algorithms}

#ifdef __cplusplus
}
#endif

#endif
