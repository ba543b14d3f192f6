/* The predicates by name, and what an arithmetic says about itself. */
#ifndef PREDICATES_CATALOG_H
#define PREDICATES_CATALOG_H

#include "nearlab.h"
#include "predicates/assertion.h"
#include "predicates/floating.h"
#include "predicates/parameter.h"

typedef nearlab_point nl_point;
typedef nearlab_index nl_index;

/* polynomials.h defines each. */
typedef enum nl_predicate {
    NL_ORIENT,
    NL_INCIRCLE,
    NL_CLOSER,
    NL_EVENT_SIDE,
    NL_EVENT_ORDER,
    NL_SHORTER,
    NL_IN_RADIUS,
    NL_TURN,
    NL_WIDER,
    NL_CENTRE_SIDE,
    NL_NEAR_LINE,
    NL_CIRCLE_REACH,
    NL_SPANS_NEST,
    NL_CROSSING_X,
    NL_CROSSING_SIDE,
    NL_CROSSING_ORDER,
    NL_PREDICATE_COUNT
} nl_predicate;

/* For sets of predicates. */
#define NL_BIT(predicate) (1U << (predicate))

enum { NL_MAX_OPERANDS = 8, NL_MAX_STAGES = 16 };

/* What a stage returns instead of a sign that it cannot vouch for. */
enum { NL_UNSURE = NEARLAB_UNSURE };

static const struct {
    const char *name;
    int operands, degree;
} nl_predicates[NL_PREDICATE_COUNT] = {
    [NL_ORIENT] = {"orient", 3, 2},
    [NL_INCIRCLE] = {"incircle", 4, 4},
    [NL_CLOSER] = {"closer", 3, 2},
    [NL_EVENT_SIDE] = {"event-side", 4, 3},
    [NL_EVENT_ORDER] = {"event-order", 6, 5},
    [NL_SHORTER] = {"shorter", 4, 2},
    [NL_IN_RADIUS] = {"in-radius", 3, 2},
    [NL_TURN] = {"turn", 4, 2},
    [NL_WIDER] = {"wider", 6, 10},
    [NL_CENTRE_SIDE] = {"centre-side", 5, 4},
    [NL_NEAR_LINE] = {"near-line", 4, 4},
    [NL_CIRCLE_REACH] = {"circle-reach", 4, 6},
    [NL_SPANS_NEST] = {"spans-nest", 6, 20},
    [NL_CROSSING_X] = {"crossing-x", 5, 3},
    [NL_CROSSING_SIDE] = {"crossing-side", 6, 4},
    [NL_CROSSING_ORDER] = {"crossing-order", 8, 5},
};

typedef enum nl_axis { NL_X, NL_Y } nl_axis;

NL_INLINE double nl_coordinate(nl_point p, nl_axis axis) {
    return axis == NL_X ? p.x : p.y;
}

NL_INLINE nl_point nl_transposed(nl_point p) {
    return (nl_point){p.y, p.x};
}

/* Where the line through a and b meets that through c and d, kept as those four points. The second
 * line's direction is counter-clockwise of the first one's. */
typedef struct nl_crossing {
    nl_point a, b, c, d;
} nl_crossing;

typedef struct nl_decision {
    int sign;
    unsigned stages; /* bit i is set if the call reached the arithmetic's stage i */
} nl_decision;

/* The position of the stage that decided. */
NL_INLINE int nl_last_stage(nl_decision decision) {
    return 31 - __builtin_clz(decision.stages);
}

typedef struct nl_operands {
    nl_point points[NL_MAX_OPERANDS];
} nl_operands;

/* A filter hands the later stages a copy, so that its own operands can stay in registers. */
NL_INLINE void nl_copy_operands(nl_predicate predicate, const nl_point *points, nl_operands *copy) {
#pragma GCC unroll 8
    for (int i = 0; i < nl_predicates[predicate].operands; i++)
        copy->points[i] = points[i];
}

typedef struct nl_arithmetic {
    const char *name, *summary;
    const char *stages[NL_MAX_STAGES];
    nl_parameter parameter;
    bool exact;              /* with no parameter set, and a caller's own predicates aside */
    unsigned lacks;          /* predicates */
    int whole_bits;          /* if not 0, it takes only whole numbers within 2 to this power */
    int typical_nanoseconds; /* per call; only to foresee a hopeless run */
} nl_arithmetic;

#endif
