/* Holding the lines between two cells against the true edges there. */
#ifndef HARNESS_ORACLE_DIAGRAMS_CURVES_H
#define HARNESS_ORACLE_DIAGRAMS_CURVES_H

#include "harness/oracle/diagrams/dual.h"

/* An edge of the diagram, or one half of one that passes an end, with its first site on the left.
 */
typedef struct true_edge {
    nearlab_site sites[2];
    nearlab_point from, to; /* rounded, and scaled as the witness is */
    size_t edge;
    bool is_parabola;
} true_edge;

/* All are scaled as the witness is. */
typedef struct curve_rules {
    const checked_dual *dual;
    nearlab_box box;
    long double tolerance; /* of a parabola */
    long double rounding;  /* of all else that is not exact */
    bool is_foreign;
} curve_rules;

/* Null if the lines are what the box has of the edges. Else it says what is wrong. */
const char *compare_curves(const curve_rules *rules, const true_edge *edges, size_t edge_count,
                           const voronoi_line *lines, size_t line_count);

#endif
