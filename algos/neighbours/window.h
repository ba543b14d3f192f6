/* Polygons as the window of a pattern. They are valid, with the inside on the left of each edge.
 * All of this serves statistics, and rounds. */
#ifndef ALGOS_NEIGHBOURS_WINDOW_H
#define ALGOS_NEIGHBOURS_WINDOW_H

#include "algos/polygons/ring_index.h"

typedef struct nl_window {
    nl_ring_index index;
    nl_strip_tree tree;
    double area, perimeter;
} nl_window;

/* False without memory. */
bool nl_window_build(nl_memory *memory, const nearlab_polygons *polygons, nl_window *window);

/* The distance to the nearest edge, or `most` if that is less. */
double nl_window_margin(const nl_window *window, nl_point p, double most);

/* The share of that circle which lies in the window. */
double nl_window_share(const nl_window *window, nl_point centre, double radius);

#endif
