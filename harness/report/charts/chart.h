/* The three kinds of chart that every figure is made from. A chart is a list of marks; its panels,
 * rows, columns and series are whatever the marks name, in the order first named. */
#ifndef HARNESS_REPORT_CHARTS_CHART_H
#define HARNESS_REPORT_CHARTS_CHART_H

#include "harness/draw/sheet.h"
#include "harness/report/results/statistics.h"

typedef struct mark {
    const char *panel;
    const char *series; /* or row */
    const char *column; /* of a matrix */
    size_t colour;
    double x;
    estimate y;
    bool is_single; /* a time that was measured once, and so has no interval */
    const char *text;
    const char *note; /* beside a point of a line; may be null */
    const char *fill; /* of a matrix's cell */
} mark;

typedef struct chart {
    arena *memory;
    const char *title, *x_label, *y_label;
    bool linear_y;       /* else logarithmic */
    bool counts_along_x; /* x is 1, 2, 3, ..., and its axis not logarithmic */
    mark *marks;
    size_t count;
    words panels, series, columns;
} chart;

void chart_add(chart *figure, mark item);

/* y against x, with intervals, and one legend under the panels. */
sheet chart_as_lines(const chart *figure);

/* A row per series, with y along it. On a logarithmic scale y is a dot with its interval; on a
 * linear one it is the dark share of a full bar. */
sheet chart_as_rows(const chart *figure);

/* Filled cells with text, a panel beside the next. */
sheet chart_as_matrix(const chart *figure);

/* For the three above: */

typedef struct range {
    double low, high;
} range;

/* Of the x values, or of the y intervals. For a logarithmic axis, only what is positive counts. */
range chart_range(const chart *figure, bool of_x, bool logarithmic);

/* Sets the axis to the range, with round tics that fit its length in pixels. */
void chart_log_axis(sheet *page, char axis, range shown, int length);

/* Panels that stand side by side, and the rows that any of them has a mark in. */
typedef struct band_of_panels {
    size_t first, count;
    words rows;
    int top;
} band_of_panels;

typedef struct bands {
    band_of_panels *items;
    size_t count;
    int bottom;
} bands;

/* Under the sheet's title, each as high as its rows and the margin. */
bands chart_bands(const chart *figure, int across, int row_height, int margin);

/* To the left of the area, which they divide evenly. */
void chart_name_rows(sheet *page, const words *rows, frame area);

int widest_text(const words *texts);

#endif
