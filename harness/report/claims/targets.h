/* The project's own targets, which are met or missed. They go by medians. */
#ifndef HARNESS_REPORT_CLAIMS_TARGETS_H
#define HARNESS_REPORT_CLAIMS_TARGETS_H

#include "harness/report/document/document.h"
#include "harness/report/results/summary.h"

/* Whether that `claims` value of a suite has any. */
bool has_targets(const char *name);

/* Adds the section, and returns its table. That is empty if there are none. */
table targets_write(document *doc, const summary *all, const char *name);

#endif
