#ifndef HARNESS_REPORT_CLAIMS_TEXTBOOK_H
#define HARNESS_REPORT_CLAIMS_TEXTBOOK_H

#include "harness/report/claims/claims.h"

/* The table and the plot that rank all methods of each problem. */
void add_ranking(document *doc, const summary *all);

#endif
