/* As many doubles as the instruction set handles at once. + - * work on them as they are. */
#ifndef PREDICATES_WIDE_H
#define PREDICATES_WIDE_H

#include "predicates/catalog.h"

#include <math.h>

#if defined(__AVX512F__)
#define LANES 8
#define ON_LANES(operation) _mm512_##operation##_pd
#define ON_FLOATS(operation) _mm512_##operation##_ps
#elif defined(__AVX2__)
#define LANES 4
#define ON_LANES(operation) _mm256_##operation##_pd
#define ON_FLOATS(operation) _mm256_##operation##_ps
#elif defined(__SSE2__)
#define LANES 2
#define ON_LANES(operation) _mm_##operation##_pd
#define ON_FLOATS(operation) _mm_##operation##_ps
#else
#define LANES 2
#endif

/* The whole of immintrin.h takes longer to parse than most methods take to compile. */
#if LANES > 2
#include <immintrin.h>
#elif defined(ON_LANES)
#include <emmintrin.h>
#endif

typedef double wide __attribute__((vector_size(8 * LANES)));
typedef int64_t wide_bits __attribute__((vector_size(8 * LANES)));

NL_INLINE wide wide_load(const double *from) {
    wide value;
    memcpy(&value, from, sizeof value);
    return value;
}

NL_INLINE void wide_store(double *to, wide value) {
    memcpy(to, &value, sizeof value);
}

NL_INLINE wide wide_of(double value) {
    return value - (wide){0};
}

#ifdef ON_LANES

NL_INLINE wide wide_min(wide a, wide b) {
    return ON_LANES(min)(a, b);
}

NL_INLINE wide wide_max(wide a, wide b) {
    return ON_LANES(max)(a, b);
}

NL_INLINE wide wide_sqrt(wide a) {
    return ON_LANES(sqrt)(a);
}

#else

NL_INLINE wide wide_min(wide a, wide b) {
    return (wide){nl_min(a[0], b[0]), nl_min(a[1], b[1])};
}

NL_INLINE wide wide_max(wide a, wide b) {
    return (wide){nl_max(a[0], b[0]), nl_max(a[1], b[1])};
}

NL_INLINE wide wide_sqrt(wide a) {
    return (wide){sqrt(a[0]), sqrt(a[1])};
}

#endif

NL_INLINE wide wide_abs(wide a) {
    return (wide)((wide_bits)a & INT64_MAX);
}

/* A pair of doubles for each lane. */
NL_INLINE void wide_gather_pairs(const double *const at[LANES], wide *x, wide *y) {
#if LANES == 2
    *x = (wide){at[0][0], at[1][0]};
    *y = (wide){at[0][1], at[1][1]};
#else
    wide even_and_odd[2];
#pragma GCC unroll 2
    for (size_t i = 0; i < 2; i++) {
#if LANES == 8
        even_and_odd[i] =
            _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu2_m128d(at[i + 2], at[i])),
                               _mm256_loadu2_m128d(at[i + 6], at[i + 4]), 1);
#else
        even_and_odd[i] = _mm256_loadu2_m128d(at[i + 2], at[i]);
#endif
    }
    *x = ON_LANES(unpacklo)(even_and_odd[0], even_and_odd[1]);
    *y = ON_LANES(unpackhi)(even_and_odd[0], even_and_odd[1]);
#endif
}

/* LANES pairs of doubles, each `stride` doubles after the one before. */
NL_INLINE void wide_load_pairs(const double *from, size_t stride, wide *x, wide *y) {
    const double *at[LANES];
#pragma GCC unroll 8
    for (size_t i = 0; i < LANES; i++)
        at[i] = from + i * stride;
    wide_gather_pairs(at, x, y);
}

/* The coordinates of LANES consecutive points. */
NL_INLINE void wide_load_points(const nl_point *from, wide *x, wide *y) {
#if LANES == 8
    const wide low = wide_load(&from[0].x), high = wide_load(&from[4].x);
    *x = _mm512_permutex2var_pd(low, _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14), high);
    *y = _mm512_permutex2var_pd(low, _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15), high);
#else
    wide_load_pairs(&from->x, 2, x, y);
#endif
}

/* a * b + c, with one rounding or with two. */
NL_INLINE wide wide_multiply_add(wide a, wide b, wide c) {
#if LANES > 2
    return ON_LANES(fmadd)(a, b, c);
#else
    return a * b + c;
#endif
}

/* Twice as many floats. */
typedef float wide_floats __attribute__((vector_size(sizeof(wide))));

NL_INLINE wide_floats wide_floats_multiply_add(wide_floats a, wide_floats b, wide_floats c) {
#if LANES == 8
    return _mm512_fmadd_ps(a, b, c);
#elif LANES == 4
    return _mm256_fmadd_ps(a, b, c);
#else
    return a * b + c;
#endif
}

/* These three take no NaN. */
#ifdef ON_LANES

NL_INLINE wide_floats wide_floats_min(wide_floats a, wide_floats b) {
    return ON_FLOATS(min)(a, b);
}

NL_INLINE wide_floats wide_floats_max(wide_floats a, wide_floats b) {
    return ON_FLOATS(max)(a, b);
}

#else

NL_INLINE wide_floats wide_floats_min(wide_floats a, wide_floats b) {
    return (wide_floats){fminf(a[0], b[0]), fminf(a[1], b[1]), fminf(a[2], b[2]),
                         fminf(a[3], b[3])};
}

NL_INLINE wide_floats wide_floats_max(wide_floats a, wide_floats b) {
    return (wide_floats){fmaxf(a[0], b[0]), fmaxf(a[1], b[1]), fmaxf(a[2], b[2]),
                         fmaxf(a[3], b[3])};
}

#endif

NL_INLINE float wide_floats_least(wide_floats a) {
#if LANES == 8
    return _mm512_reduce_min_ps(a);
#else
#if LANES == 4
    a = _mm256_min_ps(a, _mm256_permute2f128_ps(a, a, 1));
#endif
    const float low = a[0] < a[1] ? a[0] : a[1], high = a[2] < a[3] ? a[2] : a[3];
    return low < high ? low : high;
#endif
}

/* Bit i is set unless a[i] > b[i]. */
NL_INLINE unsigned wide_floats_not_above(wide_floats a, wide_floats b) {
#if LANES == 8
    return _mm512_cmp_ps_mask(a, b, _CMP_NGT_UQ);
#elif LANES == 4
    return (unsigned)_mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_NGT_UQ));
#elif defined(ON_LANES)
    return (unsigned)_mm_movemask_ps(_mm_cmpngt_ps(a, b));
#else
    unsigned lanes = 0;
    for (int i = 0; i < 2 * LANES; i++)
        lanes |= (unsigned)!(a[i] > b[i]) << i;
    return lanes;
#endif
}

/* Bit i is set where a[i] <= b[i]. */
NL_INLINE unsigned wide_at_most(wide a, wide b) {
#if LANES == 8
    return _mm512_cmp_pd_mask(a, b, _CMP_LE_OQ);
#elif defined(ON_LANES)
    return (unsigned)ON_LANES(movemask)((wide)(a <= b));
#else
    return (unsigned)(a[0] <= b[0]) | (unsigned)(a[1] <= b[1]) << 1;
#endif
}

/* Bit i is set where a comparison holds in lane i. */
NL_INLINE unsigned wide_lanes_of(wide_bits holds) {
#if LANES == 8
    return _mm512_movepi64_mask((__m512i)holds);
#elif defined(ON_LANES)
    return (unsigned)ON_LANES(movemask)((wide)holds);
#else
    return (unsigned)(holds[0] & 1) | (unsigned)(holds[1] & 2);
#endif
}

enum { ALL_LANES = (1 << LANES) - 1 };

NL_INLINE unsigned wide_equal(wide a, wide b) {
    return wide_at_most(a, b) & wide_at_most(b, a);
}

/* Replaces the low 32 bits of every lane. */
NL_INLINE wide wide_tagged(wide a, uint32_t tag) {
#if LANES == 8
    return (wide)_mm512_mask_set1_epi32((__m512i)a, 0x5555, (int)tag);
#elif LANES == 4
    return (wide)_mm256_blend_epi32((__m256i)a, _mm256_set1_epi32((int)tag), 0x55);
#else
    return (wide)(((wide_bits)a & ~(int64_t)UINT32_MAX) | (int64_t)tag);
#endif
}

/* The tag in both halves of every lane, which is one load. */
NL_INLINE wide wide_tags(uint32_t tag) {
    typedef uint32_t halves __attribute__((vector_size(8 * LANES)));
    return (wide)((halves){0} + tag);
}

NL_INLINE wide wide_choose(wide_bits holds, wide if_so, wide otherwise) {
#if LANES == 4
    return _mm256_blendv_pd(otherwise, if_so, (wide)holds);
#else
    return (wide)((holds & (wide_bits)if_so) | (~holds & (wide_bits)otherwise));
#endif
}

NL_INLINE double tagged(double value, uint32_t tag) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    bits = (bits & ~(uint64_t)UINT32_MAX) | tag;
    memcpy(&value, &bits, sizeof bits);
    return value;
}

NL_INLINE uint32_t tag_of(double lane) {
    uint64_t bits;
    memcpy(&bits, &lane, sizeof bits);
    return (uint32_t)bits;
}

NL_INLINE uint32_t high_bits_of(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (uint32_t)(bits >> 32);
}

/* The double that those bits were taken from, rounded toward zero. */
NL_INLINE double from_high_bits(uint32_t high) {
    const uint64_t bits = (uint64_t)high << 32;
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

NL_INLINE double wide_least(wide a) {
    double least = a[0];
#pragma GCC unroll 8
    for (int i = 1; i < LANES; i++)
        least = nl_min(least, a[i]);
    return least;
}

#endif
