/* What a report says of a run as a whole. */
#ifndef HARNESS_REPORT_SECTIONS_OPENING_H
#define HARNESS_REPORT_SECTIONS_OPENING_H

#include "harness/report/document/document.h"
#include "harness/report/results/summary.h"

/* One sentence each: on the times of one input, and on all answers. The first may be empty. */
const char *finding_on_times(const summary *all);
const char *finding_on_answers(const summary *all);

/* A sentence on the cells whose budget ran out, or null. */
const char *note_on_budgets(const summary *all);

/* The ratios that the run asked for by `precision` or `against`. */
void section_ratios(document *doc, const summary *all);

/* The instruction counts that were asked for and are missing, each with its reason. */
void section_uncounted(document *doc, const summary *all);

#endif
