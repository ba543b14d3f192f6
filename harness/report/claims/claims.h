/* The sections of a suite that add no cells, but say what the report is to make of them: claims,
 * and a paper's tables and plots. docs/claims.md gives their keys. */
#ifndef HARNESS_REPORT_CLAIMS_CLAIMS_H
#define HARNESS_REPORT_CLAIMS_CLAIMS_H

#include "harness/report/claims/exhibits.h"

typedef enum claim_kind {
    OF_METHOD,  /* counts, wrong answers or growth: only these can be refuted */
    OF_MACHINE, /* times, which also depend on the author's machine and code */
    OF_EXAMPLE, /* that something can happen, which a run can show but not rule out */
    OF_TARGET   /* what a project asks of its own code */
} claim_kind;

#define CLAIM_KINDS "method,machine,example,target"

/* Both ends belong to it. */
typedef struct band {
    double from, to;
} band;

typedef struct claim {
    const char *statement, *section, *published;
    const char *conclusion, *remark; /* each may be null */
    claim_kind kind;
    evidence from;
    band holds, direction; /* the latter contains the former */

    /* For the sampler. The precision is a share, and 0 if any will do. */
    double precision, budget;
    bool counts_instructions; /* beside its times */
    bool needs_instructions;  /* for its measure, so the suite must count them */
    const suite_part *source;
} claim;

typedef struct claim_set {
    const char *text;        /* of all these sections */
    const suite_part *paper; /* may be null */
    claim *claims;
    size_t count;
    claim *comparisons; /* claims without a rule */
    size_t comparison_count;
    exhibit *exhibits;
    size_t exhibit_count;
    words chapters;
} claim_set;

bool is_report_section(const suite_part *part);

/* Adds those sections of the text. */
bool claims_add(arena *memory, const suite_text *text, claim_set *all, program_error *error);

/* The same for a built-in suite. Its claims are none if there is no such suite. */
void claims_add_built_in(arena *memory, const char *name, claim_set *all);

/* Those that are stored with the results. A run of 1.0 or 1.1 only names a built-in suite's. */
bool claims_of_results(const results *run, claim_set *all, program_error *error);

#endif
