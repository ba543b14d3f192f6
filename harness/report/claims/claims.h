/* A paper's findings, each judged from the results by a stated rule. */
#ifndef HARNESS_REPORT_CLAIMS_CLAIMS_H
#define HARNESS_REPORT_CLAIMS_CLAIMS_H

#include "harness/report/claims/findings.h"
#include "harness/report/document/document.h"

typedef enum claim_kind {
    OF_METHOD,  /* counts, wrong answers or growth: only these can be refuted */
    OF_EXAMPLE, /* that something can happen, which a run can show but not rule out */
    OF_MACHINE  /* times, which also depend on the author's machine and code */
} claim_kind;

/* A figure holds within [holds_from, holds_to]. It differs in the rest of [right_from, right_to],
 * where the claim's direction is still right, and fails outside. */
typedef struct band {
    double right_from, holds_from, holds_to, right_to;
} band;

/* The papers' words, as bands for a ratio. */
#define MORE                                                                                       \
    { 1, 1, HUGE_VAL, HUGE_VAL }
#define CLEARLY_MORE                                                                               \
    { 1, 1.25, HUGE_VAL, HUGE_VAL }
#define MUCH_MORE                                                                                  \
    { 1, 2, HUGE_VAL, HUGE_VAL }
#define ABOUT(times)                                                                               \
    { 1, (times) / 1.5, 1.5 * (times), HUGE_VAL }
#define ABOUT_PERCENT_MORE(percent)                                                                \
    { 1, 1 + (percent) / 150.0, 1 + (percent)*0.015, HUGE_VAL }
#define THE_SAME                                                                                   \
    { 0.9, 0.9, 1.1, 1.1 }
/* Ours over a published count. */
#define THAT_COUNT                                                                                 \
    { 0.5, 0.95, 1.05, 2 }
/* For a number of cases. */
#define NONE                                                                                       \
    { 0, 0, 0, 0 }
#define SOME                                                                                       \
    { 1, 1, HUGE_VAL, HUGE_VAL }

typedef struct claim {
    const char *section;
    claim_kind kind;
    const char *statement, *published;
    const char *figure; /* what the band applies to, in the paper's terms */
    band limits;
    measure *measure;
    evidence from;
    const char *conclusion; /* of the paper, that rests on it; may be null */
} claim;

/* One of the paper's programs or data sets, and what stands for it here. */
typedef struct stand_in {
    const char *theirs, *ours, *difference;
} stand_in;

/* A method of ours, set against the published one. */
typedef struct gain {
    const char *comparison;
    measure *measure;
    evidence from;
} gain;

/* Each list ends with an empty item. */
typedef struct paper {
    const char *name; /* the suite's `claims` value */
    const char *source;
    const char *terms; /* what a reader must know to follow the claims */
    const claim *claims;
    const stand_in *stand_ins;
    const char *const *remarks; /* on single claims, and on what is not judged */
    const gain *gains;
    void (*add_figures)(document *doc, const summary *all);
} paper;

extern const paper thesis_paper, queries_paper, simplify_paper, textbook_paper;

/* Null if there is none. */
const paper *paper_named(const char *name);

/* Adds the sections, and writes claims.csv into the folder. Returns the verdicts in short. */
table claims_write(document *doc, const summary *all, const paper *source, const char *folder);

#endif
