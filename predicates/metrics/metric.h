/* How the distance between two points is measured. */
#ifndef PREDICATES_METRICS_METRIC_H
#define PREDICATES_METRICS_METRIC_H

#include "predicates/catalog.h"

typedef enum nl_metric_kind {
    NL_EUCLIDEAN,
    NL_MANHATTAN,
    NL_CHEBYSHEV,
    NL_SPHERE,
    NL_METRIC_COUNT
} nl_metric_kind;

typedef struct nl_metric {
    nl_metric_kind kind;
    /* Whether the opposite sides of `period` are one. On the sphere they are the antimeridian, and
     * the period has no end along y. */
    bool wraps;
    nearlab_box period;
} nl_metric;

static const nl_metric nl_plane = {.kind = NL_EUCLIDEAN};

NL_INLINE bool nl_is_plane(const nl_metric *metric) {
    return metric->kind == NL_EUCLIDEAN && !metric->wraps;
}

/* The sphere's radius is a whole number of decimetres, but no double of metres. */
#define NL_SPHERE_RADIUS_DECIMETRES 63710088
#define NL_METRES_PER_DEGREE 0x1.b25b148a2f4fep+16
/* The least double above the greatest distance on it. */
#define NL_BEYOND_THE_ANTIPODE 0x1.31680a7129443p+24
#define NL_RADIANS_PER_DEGREE 0x1.1df46a2529d39p-6

const char *nl_metric_name(nl_metric_kind kind);

/* That of the options. False, with the cause in `error`, if they name none. */
bool nl_choose_metric(const nearlab_options *options, nl_metric *metric, nearlab_error *error);

/* Whether a finite point has a place under it. */
NL_INLINE bool nl_metric_takes(const nl_metric *metric, nl_point p) {
    const nearlab_box box = metric->period;
    return metric->kind == NL_SPHERE ? fabs(p.y) <= 90
                                     : !metric->wraps || (p.x >= box.low.x && p.x <= box.high.x &&
                                                          p.y >= box.low.y && p.y <= box.high.y);
}

/* Why it has none. */
void nl_explain_place(const nl_metric *metric, nl_point p, nearlab_error *error);

/* The one pair of coordinates that stands for p's place: within the period and off its high sides,
 * and with the longitude 0 at a pole. Filters and stages take only such points. Nothing rounds. */
NL_INLINE nl_point nl_canonical(const nl_metric *metric, nl_point p) {
    if (!metric->wraps)
        return p;
    if (metric->kind == NL_SPHERE)
        p.x = fabs(p.y) == 90 ? 0 : fabs(p.x) > 180 ? remainder(p.x, 360) : p.x;
    const nearlab_box box = metric->period;
    return (nl_point){p.x == box.high.x ? box.low.x : p.x, p.y == box.high.y ? box.low.y : p.y};
}

/* Calls an inlined function with the kind as a constant first argument. */
#define NL_FOR_METRIC(kind, function, ...)                                                         \
    ((kind) == NL_EUCLIDEAN   ? function(NL_EUCLIDEAN, __VA_ARGS__)                                \
     : (kind) == NL_MANHATTAN ? function(NL_MANHATTAN, __VA_ARGS__)                                \
     : (kind) == NL_CHEBYSHEV ? function(NL_CHEBYSHEV, __VA_ARGS__)                                \
                              : function(NL_SPHERE, __VA_ARGS__))

/* Finite, and of some width and height. */
bool nl_is_proper_box(nearlab_box box);

#endif
