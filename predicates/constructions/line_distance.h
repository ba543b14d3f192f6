#ifndef PREDICATES_CONSTRUCTIONS_LINE_DISTANCE_H
#define PREDICATES_CONSTRUCTIONS_LINE_DISTANCE_H

#include "predicates/catalog.h"

/* From p to the line through a and b, which differ. It is within one unit in the last place, has
 * the same bits on every machine, and is zero only if p is on the line. */
double nl_line_distance(nl_point p, nl_point a, nl_point b);

#endif
