/* The measures of polygons that are a pattern's window, in long doubles. They are valid, with the
 * inside on the left of each edge. */
#ifndef HARNESS_ORACLE_WINDOW_H
#define HARNESS_ORACLE_WINDOW_H

#include "harness/oracle/area_index.h"

typedef struct polygon_window {
    area_index index;
    long double area, perimeter;
} polygon_window;

polygon_window window_of(arena *memory, exact *scratch, const nearlab_polygons *polygons);
/* The distance to the nearest edge, or `most` if that is less. */
double window_margin(const polygon_window *window, nearlab_point p, double most);
/* The share of the circle that lies in it. Some point of the circle must. */
long double window_share(polygon_window *window, nearlab_point centre, long double radius);

#endif
