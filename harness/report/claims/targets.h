/* The project's own targets, which are judged by the intervals of their figures. */
#ifndef HARNESS_REPORT_CLAIMS_TARGETS_H
#define HARNESS_REPORT_CLAIMS_TARGETS_H

#include "harness/report/document/document.h"
#include "harness/report/results/summary.h"

/* Whether that `claims` value of a suite has any. */
bool has_targets(const char *name);

/* A row for each target of that name, of which there may be none. */
table targets_judge(const summary *all, const char *name);
/* The verdicts in one sentence. */
const char *targets_finding(const table *verdicts);
void targets_write(document *doc, const summary *all, const char *name, const table *verdicts);

#endif
