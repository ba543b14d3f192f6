/* How the time of each task grows with ten times the points. */
#ifndef HARNESS_REPORT_CLAIMS_GROWTH_H
#define HARNESS_REPORT_CLAIMS_GROWTH_H

#include "harness/report/claims/findings.h"
#include "harness/report/document/document.h"

/* The worst among the subject's cells: of that growth, of all-scales over uniform, and of any data
 * set over uniform. */
measure steepest_growth, cost_of_all_scales, slowest_dataset;

void growth_write(document *doc, const summary *all);

#endif
