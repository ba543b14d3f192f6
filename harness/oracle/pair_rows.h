/* What the checks of the closest pair, the diameter and the spanning tree share. */
#ifndef HARNESS_ORACLE_PAIR_ROWS_H
#define HARNESS_ORACLE_PAIR_ROWS_H

#include "harness/oracle/length.h"
#include "harness/oracle/oracle.h"

static inline nearlab_pair pair_in_order(nearlab_index i, nearlab_index j) {
    return (nearlab_pair){i < j ? i : j, i < j ? j : i};
}

static inline bool is_lower_pair(nearlab_pair p, nearlab_pair q) {
    return p.a != q.a ? p.a < q.a : p.b < q.b;
}

static inline length length_of_pair(const ruler *r, const point_set *set, nearlab_pair pair) {
    return length_between(r, coordinates_of(set, pair.a), coordinates_of(set, pair.b));
}

/* Whether there are so many rows, and at least one; each a pair of points with a < b, and with its
 * distance if it has one. What is wrong goes into the result. */
bool has_sound_rows(ruler *r, const point_set *set, pair_list rows, size_t wanted, verdict *result);

#endif
