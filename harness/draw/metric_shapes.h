/* What links and discs look like under a metric. Nothing here is exact. */
#ifndef HARNESS_DRAW_METRIC_SHAPES_H
#define HARNESS_DRAW_METRIC_SHAPES_H

#include "harness/draw/sketch.h"
#include "harness/oracle/metric.h"

enum { MOST_LINK_PIECES = 3 };

/* The short way from a to b, cut where it crosses the antimeridian or a side of the periodic box.
 * Returns the number of pieces. */
size_t link_pieces(const metric_space *space, nearlab_point a, nearlab_point b,
                   nearlab_point pieces[MOST_LINK_PIECES][2]);

void sketch_link(sketch *picture, const metric_space *space, nearlab_point a, nearlab_point b);
void sketch_disc(sketch *picture, const metric_space *space, nearlab_circle disc);

#endif
