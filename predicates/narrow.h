/* Vectors of floats and of 32-bit integers. More than eight lanes would mostly stay empty. */
#ifndef PREDICATES_NARROW_H
#define PREDICATES_NARROW_H

#include "predicates/wide.h"

#if LANES > 2
#define NARROW_LANES 8
#define ON_NARROW_LANES(operation) _mm256_##operation
#else
#define NARROW_LANES 4
#ifdef __SSE2__
#define ON_NARROW_LANES(operation) _mm_##operation
#endif
#endif

typedef float floats __attribute__((vector_size(4 * NARROW_LANES)));
typedef int32_t integers __attribute__((vector_size(sizeof(floats))));

NL_INLINE floats floats_of(float value) {
    return value - (floats){0};
}

NL_INLINE integers integers_of(int32_t value) {
    return (integers){0} + value;
}

NL_INLINE floats floats_load(const float *from) {
    floats value;
    memcpy(&value, from, sizeof value);
    return value;
}

NL_INLINE void floats_store(float *to, floats value) {
    memcpy(to, &value, sizeof value);
}

NL_INLINE integers lane_numbers(void) {
#if NARROW_LANES == 8
    return (integers){0, 1, 2, 3, 4, 5, 6, 7};
#else
    return (integers){0, 1, 2, 3};
#endif
}

/* It gives b where a is NaN. */
NL_INLINE floats floats_min(floats a, floats b) {
#ifdef ON_NARROW_LANES
    return ON_NARROW_LANES(min_ps)(a, b);
#else
    return (floats)(((integers)a & (a < b)) | ((integers)b & ~(a < b)));
#endif
}

NL_INLINE floats floats_sqrt(floats a) {
#ifdef ON_NARROW_LANES
    return ON_NARROW_LANES(sqrt_ps)(a);
#else
    return (floats){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
#endif
}

/* a * b + c, with one rounding or with two. */
NL_INLINE floats floats_multiply_add(floats a, floats b, floats c) {
#if NARROW_LANES == 8
    return _mm256_fmadd_ps(a, b, c);
#else
    return a * b + c;
#endif
}

/* Bit i is set where a comparison holds in lane i. */
NL_INLINE unsigned narrow_lanes_of(integers holds) {
#ifdef ON_NARROW_LANES
    return (unsigned)ON_NARROW_LANES(movemask_ps)((floats)holds);
#else
    return (unsigned)((holds[0] & 1) | (holds[1] & 2) | (holds[2] & 4) | (holds[3] & 8));
#endif
}

/* The bits of the least lane. None may be NaN. */
NL_INLINE int32_t bits_of_least(floats a) {
#if NARROW_LANES == 8
    __m128 four = _mm_min_ps(_mm256_castps256_ps128(a), _mm256_extractf128_ps(a, 1));
    four = _mm_min_ps(four, _mm_movehl_ps(four, four));
    return _mm_cvtsi128_si32(_mm_castps_si128(_mm_min_ss(four, _mm_movehdup_ps(four))));
#else
    a = floats_min(a, (floats){a[2], a[3], a[0], a[1]});
    return ((integers)floats_min(a, (floats){a[1], a[0], a[3], a[2]}))[0];
#endif
}

#endif
