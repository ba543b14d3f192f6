/* Panels of an observed curve, beside the one that is expected and a band around that. */
#ifndef HARNESS_DRAW_CURVES_H
#define HARNESS_DRAW_CURVES_H

#include <stddef.h>

typedef struct curve_panel {
    const char *title;
    const double *observed, *expected, *low, *high; /* by x; NaN leaves a gap */
    size_t count;
} curve_panel;

typedef struct curve_figure {
    const char *title, *x_label, *expected_label, *band_label;
    const double *x;
    const curve_panel *panels;
    size_t panel_count;
} curve_figure;

/* As .svg or .png. Ends the program if that fails. */
void curves_draw(const curve_figure *figure, const char *path);

#endif
