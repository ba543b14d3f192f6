/* A lower bound on the squared distance to points in a box that is turned to fit them.
 *
 * The box has an origin among or beside its points, and a direction that is within 4 e of length 1,
 * for e = 2^-53. Its ranges hold the points' places along and across that direction. A computed
 * place is off by less than 8 e times the distance from the origin. For a query, that distance is
 * at most the one to the nearest point plus the points' extent. So the ranges are widened by far
 * more than the extent's share, and the result is lowered by far more than the other. Underflow is
 * below what SURELY_BEYOND adds. */
#ifndef PREDICATES_FILTERS_TURNED_BOX_H
#define PREDICATES_FILTERS_TURNED_BOX_H

#include "predicates/catalog.h"

typedef struct nl_turned_box {
    nl_point direction;
    nearlab_box ranges; /* x is along it, and y across */
} nl_turned_box;

/* Times the extent. It also covers the corners of other turned boxes, if those stand for points. */
#define NL_TURNED_MARGIN 0x1p-45

NL_INLINE nl_point nl_turned(nl_point direction, nl_point offset) {
    return (nl_point){direction.x * offset.x + direction.y * offset.y,
                      direction.x * offset.y - direction.y * offset.x};
}

/* `offset` is the query less the origin. After an overflow the result may be NaN. */
NL_INLINE double nl_estimate_to_turned_box(const nl_turned_box *box, nl_point offset) {
    const nl_point place = nl_turned(box->direction, offset);
    const double along =
                     nl_max(nl_max(box->ranges.low.x - place.x, place.x - box->ranges.high.x), 0),
                 across =
                     nl_max(nl_max(box->ranges.low.y - place.y, place.y - box->ranges.high.y), 0);
    return (along * along + across * across) * (1 - 0x1p-45);
}

#endif
