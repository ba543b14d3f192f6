/* The functions of nearlab.h on a few points. The predicates are those of `tuned`.
 *
 * Reading the processor's floating-point modes takes longer than a filter, so the first three
 * stages hold in all of them. They run only if each coordinate is zero or in the range of
 * expansions. Then no value overflows or is subnormal, so flushing to zero changes nothing, and
 * there is nothing to trap but inexact results. A rounding in any direction is off by less than 2
 * epsilon, and stage A's bound is linear in that. The next two stages, `unrounded` and
 * `fixed-width`, hold in any mode as they are. */
#define NL_STAGE_A_PAD (-0.0)

#include "predicates/constructions/distance.h"
#include "predicates/stages/stage_a.h"
#include "predicates/stages/stages.h"
#include "predicates/stages/unrounded.h"

#include <errno.h>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

NL_INLINE uint64_t bits_of_size(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits & INT64_MAX;
}

/* It goes by the bits, as comparing doubles could trap. Subtracting 1 makes zero the largest. The
 * limits are powers of two, so the top 16 bits decide. */
NL_INLINE bool are_in_range(nl_predicate predicate, const nl_point *operands) {
    const nl_predicate_traits *traits = &nl_predicates[predicate];
    const uint64_t least = bits_of_size(traits->expansion_range.least),
                   most = bits_of_size(traits->expansion_range.most);
#ifdef __SSE2__
    const __m128i all_but_sign = _mm_set1_epi64x(INT64_MAX);
    __m128i largest = _mm_setzero_si128(), smallest = largest;
#pragma GCC unroll 8
    for (int i = 0; i < traits->operands; i++) {
        const __m128i sizes =
            _mm_castpd_si128(_mm_set_pd(operands[i].y, operands[i].x)) & all_but_sign;
        const __m128i lowered = _mm_add_epi64(sizes, all_but_sign); /* as signed numbers */
        largest = i ? _mm_max_epi16(largest, sizes) : sizes;
        smallest = i ? _mm_min_epi16(smallest, lowered) : lowered;
    }
    const __m128i is_outside =
        _mm_cmpgt_epi16(largest, _mm_set1_epi64x((int64_t)(most - 1))) |
        _mm_cmpgt_epi16(_mm_set1_epi64x((int64_t)least + INT64_MIN), smallest);
    return _mm_movemask_pd(_mm_castsi128_pd(is_outside)) == 0;
#else
    bool are_inside = true;
#pragma GCC unroll 16
    for (int i = 0; i < 2 * traits->operands; i++) {
        const uint64_t size = bits_of_size(nl_coordinate(operands[i / 2], (nl_axis)(i % 2)));
        are_inside &= (size < most) & (size - 1 >= least);
    }
    return are_inside;
#endif
}

static bool are_finite(const nl_point *points, int count) {
    bool finite = true;
    for (int i = 0; i < count; i++)
        finite &= isfinite(points[i].x) && isfinite(points[i].y);
    return finite;
}

/* Not inlined, so that no arithmetic moves across a change of the rounding mode. */
__attribute__((noinline)) static int sign_in_own_kernel(nl_predicate predicate,
                                                        const nl_point *operands) {
    if (!are_finite(operands, nl_predicates[predicate].operands)) {
        errno = EDOM;
        return 0;
    }
    nl_kernel kernel;
    nl_kernel_init(&kernel, NULL, nl_best_isa());
    int sign = nl_a_sign(&kernel, predicate, operands);
    if (sign == NL_UNSURE)
        sign = nl_tuned_sign(&kernel, predicate, operands, HUGE_VAL).sign;
    nl_kernel_release(&kernel);
    return sign;
}

__attribute__((noinline)) static int careful_sign(nl_predicate predicate,
                                                  const nl_point *operands) {
    nl_floating_modes callers;
    nl_floating_enter(&callers);
    const int sign = sign_in_own_kernel(predicate, operands);
    nl_floating_leave(&callers);
    return sign;
}

/* Not inlined, so that the filter's path saves no registers. */
__attribute__((noinline)) static int sign_in_range(nl_predicate predicate,
                                                   const nl_point *operands) {
    const int sign = nl_fixed_width_sign(NULL, predicate, operands);
    return NL_LIKELY(sign != NL_UNSURE) ? sign : careful_sign(predicate, operands);
}

/* A branch on the sign would often be mispredicted. */
NL_INLINE int sign_of_nonzero(double value) {
    int64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (int)(bits >> 63) | 1;
}

NL_INLINE int exact_sign(nl_predicate predicate, const nl_point *operands) {
    nl_operands copy;
    if (!NL_LIKELY(are_in_range(predicate, operands))) {
        nl_copy_operands(predicate, operands, &copy);
        return careful_sign(predicate, copy.points);
    }
    const number result = polynomial(NULL, predicate, operands);
    if (NL_LIKELY(fabs(result.value) > stage_a_bound(result, 2 * NL_EPSILON)))
        return sign_of_nonzero(result.value);
    if (result.magnitude == 0 || is_unrounded(predicate, operands, result.magnitude))
        return nl_sign(result.value);
    nl_copy_operands(predicate, operands, &copy);
    return sign_in_range(predicate, copy.points);
}

int nearlab_orient(nearlab_point a, nearlab_point b, nearlab_point c) {
    return exact_sign(NL_ORIENT, (const nl_point[]){a, b, c});
}

int nearlab_incircle(nearlab_point a, nearlab_point b, nearlab_point c, nearlab_point d) {
    return exact_sign(NL_INCIRCLE, (const nl_point[]){a, b, c, d});
}

int nearlab_closer(nearlab_point p, nearlab_point a, nearlab_point b) {
    return exact_sign(NL_CLOSER, (const nl_point[]){p, a, b});
}

int nearlab_power(nearlab_point a, nearlab_point b, nearlab_point c, nearlab_point d, double wa,
                  double wb, double wc, double wd) {
    return exact_sign(NL_POWER, (const nl_point[]){a, b, c, d, {wa, wb}, {wc, wd}});
}

/* Two points in space as three operands. */
#define PACKED(a, b)                                                                               \
    {(a)[0], (a)[1]}, {(a)[2], (b)[0]}, {                                                          \
        (b)[1], (b)[2]                                                                             \
    }

int nearlab_orient3d(const double a[3], const double b[3], const double c[3], const double d[3]) {
    return exact_sign(NL_ORIENT3D, (const nl_point[]){PACKED(a, b), PACKED(c, d)});
}

int nearlab_insphere(const double a[3], const double b[3], const double c[3], const double d[3],
                     const double e[3]) {
    return exact_sign(NL_INSPHERE,
                      (const nl_point[]){PACKED(a, b), PACKED(c, d), {e[0], e[1]}, {e[2], 0}});
}

double nearlab_distance(nearlab_point a, nearlab_point b) {
    if (NL_LIKELY(nl_floating_is_default()))
        return nl_distance(a, b);
    nl_floating_modes callers;
    nl_floating_enter(&callers);
    const double distance = nl_distance(a, b);
    nl_floating_leave(&callers);
    return distance;
}
