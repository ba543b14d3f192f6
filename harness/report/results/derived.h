/* The CSV files that are made from a summary. docs/results-format.md describes them. */
#ifndef HARNESS_REPORT_RESULTS_DERIVED_H
#define HARNESS_REPORT_RESULTS_DERIVED_H

#include "harness/report/results/summary.h"

table summary_table(const summary *all);
table ratios_table(const summary *all);

#endif
