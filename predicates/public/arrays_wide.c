/* Stage A on several calls at once, one in each lane. */
#include "predicates/public/arrays.h"
#include "predicates/wide.h"

#define NL_STAGE_A_IN_LANES
typedef wide stage_a_real;

typedef struct field {
    wide coordinates[1 + 2 * NL_MAX_OPERANDS]; /* the first is zero */
} field;

NL_INLINE wide stage_a_abs(wide value) {
    return wide_abs(value);
}

/* The polynomial is handed places in the field where it expects coordinates. */
NL_INLINE wide stage_a_coordinate(const field *f, double place) {
    return f->coordinates[(int)place];
}

#include "predicates/stages/stage_a.h"

typedef int lane_signs __attribute__((vector_size(LANES * sizeof(int))));

/* Returns the lanes that it is sure of. */
NL_INLINE unsigned filter_lanes(nl_predicate predicate, const double *operands, int *signs) {
    const int count = nl_predicates[predicate].coordinates;
    field f;
    nl_operands places;
    f.coordinates[0] = wide_of(0);
#pragma GCC unroll 8
    for (int i = 0; i < count; i += 2) {
        const int first = i + 1 < count ? i : i - 1;
        wide_load_pairs(operands + first, (size_t)count, &f.coordinates[first + 1],
                        &f.coordinates[first + 2]);
        places.points[i / 2] = (nl_point){i + 1, i + 2};
    }
    const number result = polynomial(&f, predicate, places.points);
    const wide_bits is_sure = wide_abs(result.value) > stage_a_bound(result, NL_EPSILON);
    const wide sign = (wide)(((wide_bits)result.value & INT64_MIN) | (wide_bits)wide_of(1));
    const lane_signs found =
        __builtin_convertvector(wide_choose(is_sure, sign, wide_of(NL_UNSURE)), lane_signs);
    memcpy(signs, &found, sizeof found);
    return wide_lanes_of(is_sure);
}

NL_INLINE bool filter_all(nl_predicate predicate, const double *operands, size_t calls,
                          int *signs) {
    const size_t width = (size_t)nl_predicates[predicate].coordinates;
    unsigned sure = ALL_LANES;
    size_t call = 0;
    for (; call + LANES <= calls; call += LANES)
        sure &= filter_lanes(predicate, operands + call * width, signs + call);
    for (; call < calls; call++) {
        signs[call] = NL_UNSURE;
        sure = 0;
    }
    return sure == ALL_LANES;
}

bool NL_WIDE(nl_filter_array)(nl_predicate predicate, const double *operands, size_t calls,
                              int *signs) {
    switch (predicate) {
    case NL_ORIENT:
        return filter_all(NL_ORIENT, operands, calls, signs);
    case NL_INCIRCLE:
        return filter_all(NL_INCIRCLE, operands, calls, signs);
    case NL_CLOSER:
        return filter_all(NL_CLOSER, operands, calls, signs);
    case NL_POWER:
        return filter_all(NL_POWER, operands, calls, signs);
    case NL_ORIENT3D:
        return filter_all(NL_ORIENT3D, operands, calls, signs);
    default:
        NL_ASSERT(predicate == NL_INSPHERE);
        return filter_all(NL_INSPHERE, operands, calls, signs);
    }
}
