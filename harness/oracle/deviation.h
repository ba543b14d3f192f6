/* How far someone else's constructed points and edges are from the exact ones, as rounded. The
 * distances are in long doubles: they only meet a tolerance. */
#ifndef HARNESS_ORACLE_DEVIATION_H
#define HARNESS_ORACLE_DEVIATION_H

#include "harness/oracle/oracle.h"
#include "harness/oracle/segments.h"

double distance_between_points(nearlab_point a, nearlab_point b);
double distance_to_segment(nearlab_point p, const segment *s);

/* Each records the error in the verdict, and gives null or else the fault. */
const char *fault_of_error(arena *memory, leniency allowed, double error, verdict *result);
/* For lines and points, which must be near each other both ways. */
const char *fault_of_lines(arena *memory, leniency allowed, segment_tree exact_edges,
                           segment_tree given, verdict *result);
/* For polygons. The exact area is what its edges bound by the even-odd rule. The given rings may
 * start anywhere, run either way, and have further corners along an edge. */
const char *fault_of_area(arena *memory, exact *scratch, leniency allowed, segment_tree exact_edges,
                          const nearlab_polygons *given, verdict *result);

#endif
