/* What one thread's predicates carry from call to call. */
#ifndef PREDICATES_STATE_H
#define PREDICATES_STATE_H

#include "predicates/catalog.h"
#include "predicates/isa.h"
#include "predicates/metrics/metric.h"

#include <gmp.h>
#include <mpfr.h>

enum { NL_OCTAVES = 13 };

/* What an algorithm may count beside its predicates. */
typedef enum nl_tally {
    NL_INDEX_BYTES,
    NL_INDEX_EDGES,
    NL_EDGES_EXAMINED,
    NL_EDGES_FOLLOWED,
    NL_VERTICES_LEFT,
    NL_REPAIR_CALLS,
    NL_FLIPS,
    NL_CONFLICTS,
    NL_NODES_MADE,
    NL_NODES_VISITED,
    NL_CIRCLE_TESTS, /* those of circles/circle.h, and how many reached its later stages */
    NL_CIRCLE_TESTS_IN_PAIRS,
    NL_EXACT_CIRCLE_TESTS,
    NL_EXACT_LENGTH_TESTS, /* those of root_sums.h */
    NL_OCTAVE_EDGES,       /* and the next: the edges from the sites 1, 2 to 3, 4 to 7, and so on */
    NL_TALLY_COUNT = NL_OCTAVE_EDGES + NL_OCTAVES
} nl_tally;
extern const char *const nl_tally_names[NL_TALLY_COUNT];
#define NL_TALLY_STAGE "total"

/* A stage of an arithmetic: it returns the sign, or NL_UNSURE. */
typedef int nl_stage(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands);

/* A whole arithmetic, as a function. */
typedef nl_decision nl_decider(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands);

/* An arithmetic of arithmetics.list, for the methods that do not inline it. */
typedef struct nl_inlined_arithmetic {
    const nl_arithmetic *traits;
    nl_stage *sign;
    nl_decider *decide;
} nl_inlined_arithmetic;

/* An arithmetic as one call of the library has chosen it. Its threads share this. */
typedef struct nl_setup {
    nl_arithmetic arithmetic;
    double parameter; /* such as the bits of mpfr:bits=64 */
    nl_stage *chain[NL_MAX_STAGES];
    nl_stage *first_stage;         /* the first of the chain, or nl_counting_stage */
    const nearlab_predicates *own; /* null unless they are in the chain */
    nearlab_predicate *own_functions[NL_PREDICATE_COUNT]; /* null where they lack one */
    int own_stage_count;
    nl_decider *decide; /* unless it is null, the chain is this as a single stage */
    nl_metric metric;   /* unless it is the plane's, the chain is one of metrics/stages.h */
    const struct nl_space *space;             /* null in the plane; see space/space.h */
    double extent_bounds[NL_PREDICATE_COUNT]; /* of the stage `extent` */
    nearlab_call_receiver *on_call;           /* only nl_counting_stage heeds it */
    void *call_context;
} nl_setup;

/* A double, and a bound on its distance from the exact value. */
typedef struct nl_estimate {
    double value, error;
} nl_estimate;

/* A call's operands within the range of expansions, and what stages A and B found for them. */
typedef struct nl_scaled_call {
    bool fits; /* if not, no power of two brings them there */
    nl_operands operands;
    double magnitude;
    nl_estimate heads;
} nl_scaled_call;

struct nl_kernel {
    nl_isa isa;
    const nl_setup *setup;
    nl_escalation *after_stage_a; /* the arithmetic's, or else that of `tuned` */
    uint64_t calls[NL_PREDICATE_COUNT][NL_MAX_STAGES]; /* only nl_counting_stage adds to these */
    uint64_t tallies[NL_TALLY_COUNT];

    /* What a stage of a chain leaves for the next. */
    nl_scaled_call scaled;
    int own_sign, own_stages_left;

    /* For the stage `directed-once`. */
    bool may_keep_rounding, rounds_upward;

    /* One register per operation, initialised on first use and then reused. */
    int wholes_ready, rationals_ready, floats_ready;
    mpz_t wholes[NL_MAX_OPERATIONS + 1];
    mpq_t rationals[NL_MAX_OPERATIONS + 1];
    mpfr_t floats[NL_MAX_OPERATIONS + 2];
    bool has_cached_pi; /* MPFR keeps it for the thread, and would lose it with the thread */
};

/* `setup` may be null if no chain is called. The counts are left undefined. */
void nl_kernel_init(nl_kernel *kernel, const nl_setup *setup, nl_isa isa);
void nl_kernel_clear_counts(nl_kernel *kernel);
void nl_kernel_release(nl_kernel *kernel);

/* Between these two, the thread itself does no arithmetic that rounds, so its predicates may leave
 * the rounding mode changed. */
void nl_kernel_lend_rounding(nl_kernel *kernel);
void nl_kernel_reclaim_rounding(nl_kernel *kernel);

/* The calls so far. Those made afterwards can be taken out of the counts, and tallied instead. */
typedef struct nl_call_counts {
    uint64_t calls[NL_PREDICATE_COUNT][NL_MAX_STAGES];
} nl_call_counts;

nl_call_counts nl_kernel_counts(const nl_kernel *kernel);
void nl_kernel_count_apart(nl_kernel *kernel, const nl_call_counts *before, nl_tally which);

/* The sign, after the first stage of the setup's chain was unsure. */
nl_stage nl_later_stages;
/* The sign in the setup's arithmetic, with the stages that the call reached. */
nl_decider nl_decide;
/* The same sign. It counts the call, and shows it to the setup's receiver. */
nl_stage nl_counting_stage;

#endif
