/* A paper's plots of a figure against the size, drawn from our cells. */
#ifndef HARNESS_REPORT_CLAIMS_CURVES_H
#define HARNESS_REPORT_CLAIMS_CURVES_H

#include "harness/report/claims/findings.h"
#include "harness/report/document/document.h"

typedef struct curve {
    const char *name;
    pattern cells;
    phase part;
} curve;

/* Each series of a figure has a colour of its own. */
void curve_add_value(chart *figure, const char *panel, const char *series, double x, double y);

/* The time at each size from `least` on, in that unit. The list ends with an empty curve. If each
 * curve is another algorithm, it has the colour that the rest of the document gives that. */
void curves_add(document *doc, chart *figure, const summary *all, const char *panel,
                const curve *curves, uint64_t least, double unit);

/* Under its title as a heading, unless it is empty. */
void curves_show(document *doc, const chart *figure, const char *name);

#endif
