/* A filter for `closer` on coordinates that are cut to integers, for several queries at once.
 *
 * A point's place on a grid is (p - origin) scale + offset, which is computed to within 2^-20 of a
 * unit and then cut. That moves a difference by less than 1 + 2^-19 along each axis, and so a
 * distance by less than 1.42. A point is packed as two 16-bit numbers that wrap. Their differences
 * are right below 2^15, so two instructions give exact squared distances between cut points. A key
 * is such a square with its low bits replaced by a tag.
 *
 * Let r be the root of the least key with all those bits set. The true distance of that candidate
 * is below r + 1.42. It is strictly nearer than
 *
 *  - a candidate whose key, with those bits cleared, has a root above r + 2.84;
 *  - a point beyond an edge along an axis, if that edge and the query, both cut, are more than
 *    r + 2.43 apart.
 *
 * A margin of 3 covers both, and the roundings of floats below 2^16.
 *
 * The candidates that this leaves have true squared distances within 12 r + 400 of each other,
 * which is below 2^16 as r < 2^12. So on a lattice whose step is at least 2^8 units, they tie
 * exactly. */
#ifndef PREDICATES_FILTERS_INTEGER_DISTANCE_H
#define PREDICATES_FILTERS_INTEGER_DISTANCE_H

#include "predicates/filters/scale.h"
#include "predicates/narrow.h"

typedef integers keys;
typedef uint16_t packed_points __attribute__((vector_size(sizeof(keys))));

enum {
    TAG_MASK = 127,
    INTEGER_MARGIN = 3,
    COARSE_LATTICE = 256,
    MOST_DIFFERENCE = 32000, /* along each axis; the key is then below FAR_KEY */
    FAR_KEY = 0x7f000000
};

NL_INLINE uint32_t packed(int32_t x, int32_t y) {
    return ((uint32_t)x & 0xffff) | (uint32_t)y << 16;
}

NL_INLINE packed_points in_all_lanes(uint32_t point) {
    return (packed_points)integers_of((int32_t)point);
}

#if NARROW_LANES == 8

NL_INLINE keys squared_lengths(packed_points sides) {
    return (keys)_mm256_madd_epi16((__m256i)sides, (__m256i)sides);
}

NL_INLINE keys lesser_keys(keys a, keys b) {
    return (keys)_mm256_min_epi32((__m256i)a, (__m256i)b);
}

NL_INLINE keys greater_keys(keys a, keys b) {
    return (keys)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

#elif defined(__SSE2__)

NL_INLINE keys squared_lengths(packed_points sides) {
    return (keys)_mm_madd_epi16((__m128i)sides, (__m128i)sides);
}

/* The bits of a key are those of a finite float, and in the same order. */
NL_INLINE keys lesser_keys(keys a, keys b) {
    return (keys)_mm_min_ps((floats)a, (floats)b);
}

NL_INLINE keys greater_keys(keys a, keys b) {
    return (keys)_mm_max_ps((floats)a, (floats)b);
}

#else

NL_INLINE keys squared_lengths(packed_points sides) {
    typedef uint32_t words __attribute__((vector_size(sizeof(keys))));
    const keys x = (keys)((words)sides << 16) >> 16, y = (keys)sides >> 16;
    return (keys)((words)(x * x) + (words)(y * y));
}

NL_INLINE keys lesser_keys(keys a, keys b) {
    return (a & (a < b)) | (b & ~(a < b));
}

NL_INLINE keys greater_keys(keys a, keys b) {
    return (b & (a < b)) | (a & ~(a < b));
}

#endif

NL_INLINE keys keys_between(packed_points queries, uint32_t candidate, keys tag) {
    return (squared_lengths(queries - in_all_lanes(candidate)) & ~TAG_MASK) | tag;
}

/* The r + 3 of above. */
NL_INLINE floats reach_of_key(keys least) {
    return floats_sqrt(__builtin_convertvector(least | TAG_MASK, floats)) + INTEGER_MARGIN;
}

/* A candidate with a greater key, or a greater squared length, is strictly farther. */
NL_INLINE keys last_key_within(floats reach) {
    return __builtin_convertvector(reach * reach, keys) | TAG_MASK;
}

/* Whether all coordinates are multiples of one power of two that has at least COARSE_LATTICE units.
 */
static inline bool is_coarse_lattice(const nl_point *at, size_t count, double scale) {
    const double step = 2 / reciprocal_power(COARSE_LATTICE / scale), whole = 0x1p52 * step;
    for (size_t first = 0; first < count; first += LANES / 2) {
        const size_t i = first + LANES / 2 <= count ? first : count - LANES / 2;
        const wide sizes = wide_abs(wide_load(&at[i].x));
        if ((wide_equal(sizes + whole - whole, sizes) & wide_at_most(sizes, wide_of(whole))) !=
            ALL_LANES)
            return false;
    }
    return true;
}

/* To the nearest edge of a box that holds the queries. */
NL_INLINE floats gap_to_edges(packed_points queries, uint32_t low, uint32_t high) {
    const keys below = (keys)(queries - in_all_lanes(low)),
               above = (keys)(in_all_lanes(high) - queries);
    return __builtin_convertvector(
        lesser_keys(lesser_keys(below & 0x7fff, above & 0x7fff),
                    lesser_keys(below >> 16 & 0x7fff, above >> 16 & 0x7fff)),
        floats);
}

#endif
