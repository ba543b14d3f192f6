/* Data sets of single calls: drawn, or searched for to break a filter. This folder is compiled a
 * second time for users' formulas, as predicates/interpreter.h says, so all that the rest of the
 * program needs of it is in one table. */
#ifndef HARNESS_HUNT_HUNT_H
#define HARNESS_HUNT_HUNT_H

#include "datasets/generators/operands.h"
#include "predicates/catalog.h"

#define HUNT_PREFIX "hunt:"

#define HUNT_ROUNDING HUNT_PREFIX "rounding"
/* It goes on from the calls of that one. It needs a filter, so it is no data set of its own. */
#define HUNT_GUIDED HUNT_PREFIX "guided"

enum { HUNT_USUAL_CALLS = 40000, HUNT_GUIDED_CALLS = 32 };

struct hunter;

typedef struct hunt {
    const char *name, *summary;
    void (*fill)(struct hunter *h, nl_operands *calls, size_t count);
} hunt;

/* Null past the end, or if there is none. */
const hunt *hunt_at(size_t position);
const hunt *hunt_named(const char *name);

/* A built-in predicate, unless there is a formula. */
typedef struct hunt_target {
    nl_predicate predicate;
    const nl_formula *formula;
} hunt_target;

/* Someone's filter, and where to look for its mistakes. */
typedef struct hunt_guide {
    nearlab_predicate *sign;
    void *context;
    const nl_point *starts; /* calls of HUNT_ROUNDING; the effort grows with their number */
    size_t start_count;
    nl_size_range range; /* it gets only operands of such a size, and zero */
    uint64_t seed;
} hunt_guide;

static inline bool is_zero_or_within(double operand, nl_size_range sizes) {
    return operand == 0 || (fabs(operand) >= sizes.least && fabs(operand) <= sizes.most);
}

/* Each writes the operands of its calls one after the other. */
typedef struct hunt_methods {
    /* One call. */
    void (*draw)(hunt_target target, operand_kind kind, random_source *random, nl_point *operands);
    /* The effort grows with the number of calls. */
    void (*run)(hunt_target target, const char *name, uint64_t seed, size_t calls,
                nl_point *operands);
    /* Calls like that one, but written in fewer characters, and as nearly degenerate. It makes up
     * to `room`, the shortest first, and returns how many. Their coordinates are 0, or have
     * exponents within the range of `original`'s, so that a fault of rounding does not turn into
     * one of underflow. */
    size_t (*shorten)(hunt_target target, random_source *random, const nl_point *call,
                      const nl_point *original, nl_point *operands, size_t room);
    /* Up to HUNT_GUIDED_CALLS on which the filter is sure of the smallest values. While it runs,
     * the first is the call that the filter has. Returns the least of those values, over the one
     * from which the filter is usually sure of such a call; NaN if its answers do not tell. */
    double (*follow)(hunt_target target, const hunt_guide *guide, nl_point *operands);
} hunt_methods;

extern const hunt_methods compiled_hunts, interpreted_hunts;

static inline const hunt_methods *hunts_for(hunt_target target) {
    return target.formula ? &interpreted_hunts : &compiled_hunts;
}

#endif
