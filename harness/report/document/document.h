/* A report, written at once as report.md and as one self-contained report.html. */
#ifndef HARNESS_REPORT_DOCUMENT_DOCUMENT_H
#define HARNESS_REPORT_DOCUMENT_DOCUMENT_H

#include "datasets/io/output.h"
#include "harness/report/charts/chart.h"
#include "harness/report/results/table.h"

enum { HEADING_LEVELS = 3 };

typedef struct document {
    arena *memory;
    const char *plots; /* the folder */
    output *markdown, *html;
    bool can_draw;
    words figures;
    words colours; /* a contestant's position is its colour, throughout */
    size_t failed_figures;
    words chapters; /* the headings of level 2, which the page links to */
    const char *waiting_headings[HEADING_LEVELS];
} document;

document document_open(arena *memory, const char *folder, const char *title, bool with_plots);
void document_close(document *doc);

/* All text is escaped. A heading is left out if nothing comes to stand under it. */
void document_heading(document *doc, int level, const char *text);
void document_paragraph(document *doc, const char *text);
void document_list(document *doc, const words *items);
void document_table(document *doc, const table *grid);

/* Unless the chart is empty, saves its script under a name made from `name`, draws it if gnuplot is
 * there, and shows it. */
void document_chart(document *doc, const chart *figure, sheet (*draw)(const chart *),
                    const char *name);
void document_sheet(document *doc, const sheet *page, const char *caption, const char *name);

/* Also fit for XML, in text and in attributes. */
void html_write_text(FILE *stream, const char *text);
void markdown_write_text(FILE *stream, const char *text);
void markdown_write_table(FILE *stream, const table *grid);

#endif
