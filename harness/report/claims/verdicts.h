/* The one rule by which every claim and target is judged. */
#ifndef HARNESS_REPORT_CLAIMS_VERDICTS_H
#define HARNESS_REPORT_CLAIMS_VERDICTS_H

#include "harness/report/claims/claims.h"

/* From the best to the worst. A claim gets the worst of those of its figures. */
typedef enum ruling {
    HOLDS,
    RIGHT_IN_DIRECTION, /* but the interval spans an edge of the band that holds */
    DIFFERS,            /* in size, though the direction is right */
    INCONCLUSIVE,
    FAILS,
    NOT_MEASURED,
    RULING_COUNT
} ruling;

ruling rule_on(const claim *item, estimate figure);

/* Whether more measurement could change it. */
static inline bool is_undecided(ruling result) {
    return result == RIGHT_IN_DIRECTION || result == INCONCLUSIVE;
}

typedef struct claim_verdict {
    const claim *on;
    ruling result;
    const char *measured, *instructions;
    const char *reason; /* why it is undecided or not measured, or "" */
} claim_verdict;

claim_verdict judge_claim(const summary *all, const claim *item);

/* A failure goes by the claim's kind, and a target has words of its own. */
const char *ruling_name(claim_kind kind, ruling result);
const char *holds_text(arena *memory, const claim *item);
const char *rule_text(arena *memory, const claim *item);

#endif
