/* The claims and the targets in a report. */
#ifndef HARNESS_REPORT_CLAIMS_CHAPTERS_H
#define HARNESS_REPORT_CLAIMS_CHAPTERS_H

#include "harness/report/claims/verdicts.h"

typedef struct verdict_list {
    claim_verdict *items;
    size_t count;
} verdict_list;

typedef struct judgement {
    const summary *all;
    const claim_set *stated;
    verdict_list claims, targets;
} judgement;

judgement judge_claims(const summary *all, const claim_set *stated);

/* As claims.csv has it. */
table judgement_table(const judgement *given);

/* The verdicts on the targets, in one sentence. */
const char *targets_finding(const judgement *given);

/* Each adds nothing if there is nothing of its kind. The first opens a report. */
void write_verdicts(document *doc, const judgement *given);
void write_exhibits(document *doc, const judgement *given);
void write_grounds(document *doc, const judgement *given);
void write_targets(document *doc, const judgement *given);

void print_verdicts(const judgement *given);

#endif
