/* The doubles in their order. Neighbours have neighbouring ranks, zero has the rank 0, and an even
 * rank has an even last bit. */
#ifndef PREDICATES_RANKS_H
#define PREDICATES_RANKS_H

#include <stdint.h>
#include <string.h>

static inline int64_t rank_of(double value) {
    int64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits < 0 ? INT64_MIN - bits : bits;
}

static inline double at_rank(int64_t rank) {
    const int64_t bits = rank < 0 ? INT64_MIN - rank : rank;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif
