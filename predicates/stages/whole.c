/* The stage `mpz`: the polynomials in GMP's whole numbers.
 *
 * Every coordinate of a call is a whole multiple of the lowest bit that any of them has. That
 * bit is the unit, so nothing is ever aligned or reduced again. Where the parts of a sum differ in
 * degree, the length 1 makes up for it, and must be a whole multiple too. */
#include "predicates/stages/stages.h"

#include <limits.h>
#include <stdlib.h>

typedef mpz_ptr number;

typedef struct field {
    nl_kernel *kernel;
    int used;
    mpz_ptr spare;
    int exponent; /* of the lowest bit */
    double scale; /* 2^-exponent if that takes every difference into a long, or else 0 */
} field;

/* A double is mantissa * 2^exponent. */
typedef struct binary {
    int64_t mantissa;
    int exponent;
} binary;

NL_INLINE binary binary_of(double value) {
    enum { FRACTION_BITS = DBL_MANT_DIG - 1, LEAST_EXPONENT = -1074 };
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    const int biased = (int)(bits >> FRACTION_BITS & 0x7ff), is_normal = biased != 0;
    const uint64_t hidden = UINT64_C(1) << FRACTION_BITS;
    const int64_t size = (int64_t)((bits & (hidden - 1)) | (is_normal ? hidden : 0));
    const int zeros = size ? __builtin_ctzll((uint64_t)size) : 0;
    return (binary){value < 0 ? -(size >> zeros) : size >> zeros,
                    LEAST_EXPONENT + biased - is_normal + zeros};
}

NL_INLINE number next_register(field *f) {
    if (!NL_LIKELY(f->used < f->kernel->wholes_ready))
        mpz_init(f->kernel->wholes[f->kernel->wholes_ready++]);
    return f->kernel->wholes[f->used++];
}

static void set_scaled(const field *f, number result, double value) {
    const binary parts = binary_of(value);
    mpz_set_d(result, (double)parts.mantissa);
    if (parts.mantissa != 0)
        mpz_mul_2exp(result, result, (mp_bitcnt_t)(parts.exponent - f->exponent));
}

static number difference(field *f, nl_axis axis, double u, double v) {
    number result = next_register(f);
    if (f->scale != 0) {
        mpz_set_si(result, (long)(u * f->scale) - (long)(v * f->scale));
    } else {
        set_scaled(f, result, u);
        set_scaled(f, f->spare, v);
        mpz_sub(result, result, f->spare);
    }
    return result;
}

NL_INLINE number add(field *f, number a, number b) {
    number result = next_register(f);
    mpz_add(result, a, b);
    return result;
}

NL_INLINE number subtract(field *f, number a, number b) {
    number result = next_register(f);
    mpz_sub(result, a, b);
    return result;
}

NL_INLINE number multiply(field *f, number a, number b) {
    number result = next_register(f);
    mpz_mul(result, a, b);
    return result;
}

NL_INLINE number square(field *f, number a) {
    return multiply(f, a, a);
}

#define NL_HAS_UNIT

/* No built-in predicate has one. */
__attribute__((unused)) NL_INLINE number constant(field *f, double whole) {
    number result = next_register(f);
    mpz_set_d(result, whole);
    return result;
}

NL_INLINE number lifted(field *f, number a, int exponent) {
    number result = next_register(f);
    mpz_mul_2exp(result, a, (mp_bitcnt_t)-f->exponent * (mp_bitcnt_t)exponent);
    return result;
}

#include "predicates/polynomials.h"

/* It lowers the one that the field has. */
static void choose_exponent(field *f, const nl_point *operands, int count) {
    double largest = 0;
    for (int i = 0; i < 2 * count; i++) {
        const double value = nl_coordinate(operands[i / 2], (nl_axis)(i % 2));
        const int lowest = value != 0 ? binary_of(value).exponent : DBL_MAX_EXP;
        f->exponent = lowest < f->exponent ? lowest : f->exponent;
        largest = nl_max(largest, fabs(value));
    }
    const double scale = abs(f->exponent) < -DBL_MIN_EXP ? nl_power_of_two(-f->exponent) : 0;
    f->scale = largest * scale < (double)(LONG_MAX / 2 + 1) ? scale : 0;
}

int nl_whole_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    field f = {.kernel = kernel,
               .exponent = nl_predicates[predicate].is_homogeneous ? DBL_MAX_EXP : 0};
    f.spare = next_register(&f);
    choose_exponent(&f, operands, nl_predicates[predicate].operands);
    mpz_srcptr result = polynomial(&f, predicate, operands);
    return mpz_sgn(result);
}
