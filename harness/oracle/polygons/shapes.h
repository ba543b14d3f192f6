/* Holding constructed polygons against the exact edges that they should have. */
#ifndef HARNESS_ORACLE_POLYGONS_SHAPES_H
#define HARNESS_ORACLE_POLYGONS_SHAPES_H

#include "harness/oracle/oracle.h"
#include "harness/oracle/rings.h"

/* It goes through the given shapes in order. */
typedef struct shape_checker {
    shape_list given;
    size_t next;
    verdict result;
    exact scratch;
    arena memory;       /* for the shape at hand */
    segment_tree edges; /* its exact edges so far, with their ends rounded */
    bool has_edges;     /* even if they round to nothing */
} shape_checker;

void shape_checker_init(shape_checker *c, shape_list given);
void expect_edge(shape_checker *c, const rational_point *from, const rational_point *to);
void expect_rounded_edge(shape_checker *c, nearlab_point from, nearlab_point to);

/* The next shape must be that one, with the edges so far. If there are none, it must be missing. */
void expect_shape(shape_checker *c, nearlab_index feature, nearlab_index other);
/* The same for one of only one or two corners. */
void expect_line(shape_checker *c, nearlab_index feature, nearlab_index other, nearlab_point low,
                 nearlab_point high);

verdict shape_checker_finish(shape_checker *c);

#endif
