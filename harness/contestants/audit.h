/* Holds each predicate call of a run against the oracle, as it is made. */
#ifndef HARNESS_CONTESTANTS_AUDIT_H
#define HARNESS_CONTESTANTS_AUDIT_H

#include "harness/contestants/contestant.h"
#include "harness/oracle/exact.h"

/* The names are constants, so they are valid in a forked child's parent too. */
typedef struct wrong_call {
    uint64_t number; /* among all calls of the run, from 0 */
    const char *predicate, *stage;
    nearlab_point operands[NL_MAX_OPERANDS];
    size_t operand_count;
    int sign, exact_sign;
} wrong_call;

typedef struct audit {
    uint64_t calls, wrong_calls;
    wrong_call first;
    void (*on_wrong)(void *context, const wrong_call *call); /* may be null */
    void *context;
} audit;

/* contestant_solve, with counting, for one of our algorithms. */
nearlab_status audit_solve(audit *record, const contestant *who, const problem *question,
                           answer *reply, measurement *measured);

/* So many coordinates, which read back exactly. A space follows each x, and the separator each y.
 */
const char *coordinates_text(arena *memory, const nearlab_point *operands, size_t count,
                             const char *separator);

/* Such as "call 17, orient(0.1 0.3, 0.2 0.6, 0.7 2.1), has the sign -1, not 0". */
const char *wrong_call_text(arena *memory, const wrong_call *call);

#endif
