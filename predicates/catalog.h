/* The predicates by name, and what an arithmetic says about itself. */
#ifndef PREDICATES_CATALOG_H
#define PREDICATES_CATALOG_H

#include "nearlab.h"
#include "predicates/assertion.h"
#include "predicates/compiler/formula.h"
#include "predicates/floating.h"
#include "predicates/parameter.h"

typedef nearlab_point nl_point;
typedef nearlab_index nl_index;

/* The build writes predicates.inc from the files in formulas/. Each line is
 * NL_PREDICATE(constant, its polynomial's function, operands, steps, the other traits). */
typedef enum nl_predicate {
#ifdef NL_INTERPRETED
    NL_FORMULA,
#endif
#define NL_PREDICATE(constant, ...) constant,
#include "predicates.inc"
#undef NL_PREDICATE
    NL_PREDICATE_COUNT
} nl_predicate;

/* For sets of predicates. The last bit stands for any that a user's formula gives. */
#define NL_BIT(predicate) (1U << (predicate))
enum { NL_ANY_FORMULA = 31, NL_MAX_STAGES = 16 };
_Static_assert(NL_PREDICATE_COUNT <= (int)NL_ANY_FORMULA, "each has a bit");

/* What a stage returns instead of a sign that it cannot vouch for. */
enum { NL_UNSURE = NEARLAB_UNSURE };

#ifdef NL_INTERPRETED

/* The stages are compiled once more for users' formulas; see interpreter.h. There, every call is
 * one of NL_FORMULA, and means this polynomial. */
extern _Thread_local const nl_polynomial *nl_interpreted;
#define nl_predicates (&nl_interpreted->traits)

enum {
    NL_CALLED_PREDICATES = 1,
    NL_MAX_OPERANDS = NL_MOST_COORDINATES / 2,
    NL_MAX_OPERATIONS = NL_MOST_STEPS
};

#else

static const nl_predicate_traits nl_predicates[NL_PREDICATE_COUNT] = {
#define NL_PREDICATE(constant, function, count, steps, ...) {.operands = count, __VA_ARGS__},
#include "predicates.inc"
#undef NL_PREDICATE
};

/* A union is as large as its largest member. */
union nl_most_operands {
#define NL_PREDICATE(constant, function, count, ...) char function[count];
#include "predicates.inc"
#undef NL_PREDICATE
};

union nl_most_operations {
#define NL_PREDICATE(constant, function, count, steps, ...) char function[steps];
#include "predicates.inc"
#undef NL_PREDICATE
};

enum {
    NL_CALLED_PREDICATES = NL_PREDICATE_COUNT,
    NL_MAX_OPERANDS = sizeof(union nl_most_operands),
    NL_MAX_OPERATIONS = sizeof(union nl_most_operations)
};

#endif

NL_INLINE double nl_coordinate(nl_point p, nl_axis axis) {
    return axis == NL_X ? p.x : p.y;
}

NL_INLINE nl_point nl_transposed(nl_point p) {
    return (nl_point){p.y, p.x};
}

/* Counter-clockwise about the origin. It makes a dot product a cross product. */
NL_INLINE nl_point nl_quarter_turned(nl_point p) {
    return (nl_point){-p.y, p.x};
}

/* Where the line through a and b meets that through c and d, kept as those four points. The second
 * line's direction is counter-clockwise of the first one's. */
typedef struct nl_crossing {
    nl_point a, b, c, d;
} nl_crossing;

/* As the first four operands of a predicate on crossings. */
#define NL_LINES_OF(crossing) (crossing).a, (crossing).b, (crossing).c, (crossing).d

/* A length that is given as a number travels as the x of an operand. */
NL_INLINE nl_point nl_length_operand(double length) {
    return (nl_point){length, 0};
}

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

typedef struct nl_kernel nl_kernel;

/* What follows an inlined stage A that was unsure. The magnitude is the one that it found; `tuned`
 * also takes any larger one. */
typedef nl_decision nl_escalation(nl_kernel *kernel, nl_predicate predicate,
                                  const nl_point *operands, double magnitude);

typedef struct nl_arithmetic {
    const char *name, *summary;
    const char *stages[NL_MAX_STAGES];
    nl_parameter parameter;
    bool exact;                   /* with no parameter set, and a caller's own predicates aside */
    unsigned lacks;               /* predicates */
    int whole_bits;               /* if not 0, it takes only whole numbers within 2 to this power */
    int typical_nanoseconds;      /* per call; only to foresee a hopeless run */
    nl_escalation *after_stage_a; /* null unless it inlines that */
} nl_arithmetic;

#endif
