/* A paper's tables and plots, with our figures beside the published ones. */
#ifndef HARNESS_REPORT_CLAIMS_EXHIBITS_H
#define HARNESS_REPORT_CLAIMS_EXHIBITS_H

#include "harness/report/claims/findings.h"
#include "harness/report/document/document.h"

/* A row, a column, a panel or a curve. It narrows the exhibit's cells, and may bring a measure and
 * a baseline of its own. */
typedef struct exhibit_line {
    const suite_line *source;
    const char *name;
    selector cells;
    measure formula; /* without steps if it has none */
    counterpart baseline;
    words published; /* of a row, by column */
    struct exhibit_point {
        double x;
        measure y;
    } * points; /* of a curve that is given point by point */
    size_t point_count;
} exhibit_line;

typedef struct exhibit_lines {
    exhibit_line *items;
    size_t count;
} exhibit_lines;

typedef struct exhibit {
    const suite_part *source;
    bool is_plot;
    evidence from;
    exhibit_lines across, down; /* columns and rows, or panels and curves */
} exhibit;

bool exhibit_parse(arena *memory, const suite_part *part, exhibit *result, program_error *error);

/* Adds nothing if the run has no figure for it. */
void exhibit_write(document *doc, const summary *all, const exhibit *shown);

#endif
