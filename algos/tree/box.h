/* Axis-parallel boxes. Nothing here rounds. */
#ifndef NL_BOX_H
#define NL_BOX_H

#include "predicates/catalog.h"

typedef struct nl_box {
    nl_point low, high;
} nl_box;

NL_INLINE nl_box nl_box_with(nl_box box, nl_point p) {
    return (nl_box){{nl_min(box.low.x, p.x), nl_min(box.low.y, p.y)},
                    {nl_max(box.high.x, p.x), nl_max(box.high.y, p.y)}};
}

/* The box's nearest point to p has double coordinates, so `closer` can prune a box exactly. */
NL_INLINE nl_point nl_nearest_in_box(nl_box box, nl_point p) {
    return (nl_point){nl_min(nl_max(p.x, box.low.x), box.high.x),
                      nl_min(nl_max(p.y, box.low.y), box.high.y)};
}

#endif
