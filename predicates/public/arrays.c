#include "predicates/public/arrays.h"

static nl_point point_at(const double *at) {
    return (nl_point){at[0], at[1]};
}

static int orient(const double *at) {
    return nearlab_orient(point_at(at), point_at(at + 2), point_at(at + 4));
}

static int incircle(const double *at) {
    return nearlab_incircle(point_at(at), point_at(at + 2), point_at(at + 4), point_at(at + 6));
}

static int closer(const double *at) {
    return nearlab_closer(point_at(at), point_at(at + 2), point_at(at + 4));
}

static int power(const double *at) {
    return nearlab_power(point_at(at), point_at(at + 2), point_at(at + 4), point_at(at + 6), at[8],
                         at[9], at[10], at[11]);
}

static int orient3d(const double *at) {
    return nearlab_orient3d(at, at + 3, at + 6, at + 9);
}

static int insphere(const double *at) {
    return nearlab_insphere(at, at + 3, at + 6, at + 9, at + 12);
}

static int (*const single_calls[NL_PREDICATE_COUNT])(const double *) = {
    [NL_ORIENT] = orient, [NL_INCIRCLE] = incircle, [NL_CLOSER] = closer,
    [NL_POWER] = power,   [NL_ORIENT3D] = orient3d, [NL_INSPHERE] = insphere};

/* So few that the operands are still in the cache for the calls that the filter leaves open. */
enum { BATCH = 128 };

/* Not inlined, so that no arithmetic moves across a change of the rounding mode. */
__attribute__((noinline)) static void find_signs(nl_isa isa, nl_predicate predicate,
                                                 const double *operands, size_t calls, int *signs) {
    const size_t width = (size_t)nl_predicates[predicate].coordinates;
    for (size_t first = 0; first < calls; first += BATCH) {
        const size_t count = calls - first < BATCH ? calls - first : BATCH;
        if (NL_FOR_ISA(nl_filter_array, isa)(predicate, operands + first * width, count,
                                             signs + first))
            continue;
        for (size_t i = first; i < first + count; i++)
            if (signs[i] == NL_UNSURE)
                signs[i] = single_calls[predicate](operands + i * width);
    }
}

void nl_array_signs(nl_isa isa, nl_predicate predicate, const double *operands, size_t calls,
                    int *signs) {
    nl_floating_modes callers;
    nl_floating_enter(&callers);
    find_signs(isa, predicate, operands, calls, signs);
    nl_floating_leave(&callers);
}

void nearlab_orient_array(const double *operands, size_t calls, int *signs) {
    nl_array_signs(nl_best_isa(), NL_ORIENT, operands, calls, signs);
}

void nearlab_incircle_array(const double *operands, size_t calls, int *signs) {
    nl_array_signs(nl_best_isa(), NL_INCIRCLE, operands, calls, signs);
}

void nearlab_closer_array(const double *operands, size_t calls, int *signs) {
    nl_array_signs(nl_best_isa(), NL_CLOSER, operands, calls, signs);
}

void nearlab_power_array(const double *operands, size_t calls, int *signs) {
    nl_array_signs(nl_best_isa(), NL_POWER, operands, calls, signs);
}

void nearlab_orient3d_array(const double *operands, size_t calls, int *signs) {
    nl_array_signs(nl_best_isa(), NL_ORIENT3D, operands, calls, signs);
}

void nearlab_insphere_array(const double *operands, size_t calls, int *signs) {
    nl_array_signs(nl_best_isa(), NL_INSPHERE, operands, calls, signs);
}
