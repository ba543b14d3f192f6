/* A comparison in words, and in the formats that people and CI systems read. */
#ifndef HARNESS_REPORT_GATE_VERDICT_H
#define HARNESS_REPORT_GATE_VERDICT_H

#include "harness/report/gate/comparison.h"

/* Such as "no regression in 8 cells". It never says that of an unfinished run, nor of a cell whose
 * cost was not judged or is undecided. */
const char *verdict_headline(const comparison *found);
/* Sentences on what was judged, what would have passed unseen, and what to do about that. */
const char *verdict_coverage(const comparison *found);

/* "regression", "warning", "unjudged", "new" or "pass". */
const char *verdict_of_cell(const compared_cell *c);
const char *judgement_name(judgement way);

void verdict_as_markdown(const comparison *found, FILE *stream);
void verdict_as_json(const comparison *found, FILE *stream);
void verdict_as_junit(const comparison *found, FILE *stream);

#endif
