/* The circle that touches three sites of a diagram. */
#ifndef HARNESS_ORACLE_DIAGRAMS_CIRCLE_H
#define HARNESS_ORACLE_DIAGRAMS_CIRCLE_H

#include "harness/oracle/oracle.h"
#include "harness/oracle/real.h"

typedef struct witness_site witness_site;

/* The centre is (x, y) / weight, and the weight is positive. */
typedef struct real_centre {
    real x, y, weight;
} real_centre;

/* Of the circle that meets the sites counter-clockwise, and is left of each line. False if there is
 * none.
 */
bool find_centre(real_tape *t, const witness_site sites[3], real_centre *centre);

/* Its weight times the dot product of centre - p with b - a, or with that turned left. */
real centre_along(real_tape *t, real_centre centre, nearlab_point p, witness_site direction,
                  bool is_turned);

static inline bool is_point_site(witness_site site) {
    return site.from.x == site.to.x && site.from.y == site.to.y;
}

static inline bool site_ends_at(witness_site site, nearlab_point p) {
    return (site.from.x == p.x && site.from.y == p.y) || (site.to.x == p.x && site.to.y == p.y);
}

#endif
