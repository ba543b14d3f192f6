/* The order of pairs in the closest pair and the spanning tree: by distance, then by their indexes.
 */
#ifndef ALGOS_SPACE_PAIRS_H
#define ALGOS_SPACE_PAIRS_H

#include "algos/space/cloud.h"
#include "predicates/filters/space_estimate.h"

/* With null points it is longer than any other. */
typedef struct nl_link {
    nl_space_point from, to;
    double estimate;
} nl_link;

static const nl_link nl_no_link = {.estimate = HUGE_VAL};

NL_INLINE nl_link nl_link_between(const nl_space *space, nl_space_point from, nl_space_point to) {
    return (nl_link){from, to, nl_space_estimate(space, from, to)};
}

NL_INLINE nearlab_pair nl_ends_of(const nl_link *link) {
    const nl_index from = link->from.index, to = link->to.index;
    return (nearlab_pair){from < to ? from : to, from < to ? to : from};
}

NL_INLINE bool nl_has_lower_ends(const nl_link *link, const nl_link *other) {
    const nearlab_pair own = nl_ends_of(link), others = nl_ends_of(other);
    return own.a != others.a ? own.a < others.a : own.b < others.b;
}

/* By the kernel alone. */
static inline bool nl_is_before(nl_kernel *kernel, const nl_link *link, const nl_link *other) {
    if (!other->from.at)
        return true;
    const int sign = nl_space_shorter(kernel, link->from, link->to, other->from, other->to);
    return sign != 0 ? sign > 0 : nl_has_lower_ends(link, other);
}

/* The same, but for the plain ties of a lattice. */
static inline bool nl_is_before_near_tie(nl_kernel *kernel, const nl_link *link,
                                         const nl_link *other) {
    return other->from.at && nl_has_same_sides(kernel->setup->space, link->from, link->to,
                                               other->from, other->to)
               ? nl_has_lower_ends(link, other)
               : nl_is_before(kernel, link, other);
}

/* The same, but only where their estimates leave it in doubt. */
NL_INLINE bool nl_is_before_by_estimates(nl_kernel *kernel, const nl_link *link,
                                         const nl_link *other) {
    const size_t dimension = kernel->setup->space->dimension;
    return link->estimate <= nl_beyond(dimension, other->estimate) &&
           (nl_beyond(dimension, link->estimate) < other->estimate ||
            nl_is_before_near_tie(kernel, link, other));
}

#endif
