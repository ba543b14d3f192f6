/* Segments, and the points that are made from them. */
#ifndef ALGOS_SEGMENTS_SEGMENT_H
#define ALGOS_SEGMENTS_SEGMENT_H

#include "algos/core/sort.h"
#include "algos/spatial/box.h"
#include "predicates/constructions/homogeneous.h"

/* Points are in order of (x, y) throughout, as if the plane were sheared a little. So a vertical
 * segment is merely a steep one, and "above" it is its left. */
typedef struct nl_segment {
    nl_point low, high;
} nl_segment;

NL_INLINE nl_segment nl_segment_between(nl_point a, nl_point b) {
    return nl_precedes(b, a, NL_X) ? (nl_segment){b, a} : (nl_segment){a, b};
}

NL_INLINE nl_box nl_segment_box(nl_segment s) {
    return nl_box_with((nl_box){s.low, s.low}, s.high);
}

NL_INLINE bool nl_same_ends(nl_segment s, nl_segment t) {
    return nl_same_place(s.low, t.low) && nl_same_place(s.high, t.high);
}

/* An input point, or a crossing that is kept as the four that define it: Attene's implicit point,
 * from "Indirect predicates for geometric constructions". */
typedef struct nl_implicit_point {
    nl_crossing lines; /* of an input point, only `a` counts */
    bool is_crossing;
} nl_implicit_point;

NL_INLINE nl_implicit_point nl_input_point(nl_point p) {
    return (nl_implicit_point){{p}, false};
}

/* The second must be the steeper. */
NL_INLINE nl_crossing nl_crossing_of(nl_segment flatter, nl_segment steeper) {
    return (nl_crossing){flatter.low, flatter.high, steeper.low, steeper.high};
}

/* What rounding a crossing needs, kept from one to the next. */
typedef struct nl_rounder {
    nl_scratch scratch;
    nl_homogeneous point;
} nl_rounder;

static inline void nl_rounder_init(nl_rounder *r) {
    nl_scratch_init(&r->scratch);
    nl_homogeneous_init(&r->point);
}

static inline void nl_rounder_clear(nl_rounder *r) {
    nl_scratch_clear(&r->scratch);
    nl_homogeneous_clear(&r->point);
}

/* To the nearest doubles, and without a negative zero. Only wrong signs can ask for a crossing that
 * is not finite. */
static inline nl_point nl_round(nl_rounder *r, nl_implicit_point p) {
    if (!p.is_crossing)
        return (nl_point){p.lines.a.x + 0, p.lines.a.y + 0};
    nl_line_crossing(&r->scratch, &r->point, p.lines);
    return nl_rounded(&r->scratch, &r->point);
}

#endif
