#include "harness/oracle/paths/line.h"

#include "harness/oracle/places.h"

#include <float.h>
#include <math.h>

static void widen_span(int *exponents, const nearlab_point *points, size_t count) {
    for (size_t i = 0; i < 2 * count; i++) {
        const double value = i % 2 ? points[i / 2].y : points[i / 2].x;
        if (value == 0)
            continue;
        exponents[0] = ilogb(value) < exponents[0] ? ilogb(value) : exponents[0];
        exponents[1] = ilogb(value) > exponents[1] ? ilogb(value) : exponents[1];
    }
}

mpfr_prec_t precision_of_lengths(const path_claim *claim) {
    int exponents[] = {DBL_MAX_EXP, 2 * DBL_MIN_EXP};
    widen_span(exponents, claim->floor.polygons.vertices, claim->floor.polygons.vertex_count);
    widen_span(exponents, claim->path.corners, claim->path.count);
    widen_span(exponents, (const nearlab_point[]){claim->start, claim->goal}, 2);
    return 4L * (DBL_MANT_DIG + (exponents[1] > exponents[0] ? exponents[1] - exponents[0] : 0)) +
           256;
}

void add_length(mpfr_t sum, const mpfr_t before, nearlab_point from, nearlab_point to) {
    mpfr_t x, y;
    mpfr_inits2(mpfr_get_prec(sum), x, y, (mpfr_ptr)NULL);
    mpfr_set_d(x, to.x, MPFR_RNDN);
    mpfr_sub_d(x, x, from.x, MPFR_RNDN);
    mpfr_set_d(y, to.y, MPFR_RNDN);
    mpfr_sub_d(y, y, from.y, MPFR_RNDN);
    mpfr_fmma(x, x, x, y, y, MPFR_RNDN);
    mpfr_sqrt(x, x, MPFR_RNDN);
    mpfr_add(sum, before, x, MPFR_RNDN);
    mpfr_clears(x, y, (mpfr_ptr)NULL);
}

void length_of_line(mpfr_t result, const nearlab_path *path) {
    mpfr_set_zero(result, 1);
    for (size_t i = 1; i < path->count; i++)
        add_length(result, result, path->corners[i - 1], path->corners[i]);
}

bool check_line(const path_claim *claim, leniency allowed, verdict *result) {
    const nearlab_path *path = &claim->path;
    if (compare_by_xy(path->corners[0], claim->start) != 0 ||
        compare_by_xy(path->corners[path->count - 1], claim->goal) != 0) {
        verdict_wrong(result, "the line does not go from the start to the goal");
        return false;
    }
    mpfr_t sum;
    mpfr_init2(sum, precision_of_lengths(claim));
    length_of_line(sum, path);
    const double length = mpfr_get_d(sum, MPFR_RNDN);
    mpfr_clear(sum);
    const bool is_right =
        path->length == length ||
        (allowed.is_foreign && !(fabs(path->length - length) > allowed.share * length));
    if (!is_right)
        verdict_wrong(result, "the line's length is %.17g, not %.17g", length, path->length);
    return is_right;
}
