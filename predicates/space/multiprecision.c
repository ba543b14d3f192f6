/* The stages `mpz`, `gmp` and `mpfr`. They take the same steps, in the kernel's registers. */
#include "predicates/space/stages.h"

#include <limits.h>

typedef enum number_type { WHOLE, RATIONAL, BIGFLOAT } number_type;
typedef enum operation { ADD, SUBTRACT, MULTIPLY } operation;

/* The first two hold the distances. */
enum { SIDE = 2, WRAPPED, LEFT_OPERAND, RIGHT_OPERAND, REGISTERS };

typedef struct field {
    number_type type;
    nl_kernel *kernel;
    int lowest_bit; /* the unit of the whole numbers */
} field;

static void apply(const field *f, operation step, int result, int a, int b) {
    mpz_t *wholes = f->kernel->wholes;
    mpq_t *rationals = f->kernel->rationals;
    mpfr_t *floats = f->kernel->floats;
    if (f->type == WHOLE)
        (step == ADD        ? mpz_add
         : step == SUBTRACT ? mpz_sub
                            : mpz_mul)(wholes[result], wholes[a], wholes[b]);
    else if (f->type == RATIONAL)
        (step == ADD        ? mpq_add
         : step == SUBTRACT ? mpq_sub
                            : mpq_mul)(rationals[result], rationals[a], rationals[b]);
    else
        (step == ADD        ? mpfr_add
         : step == SUBTRACT ? mpfr_sub
                            : mpfr_mul)(floats[result], floats[a], floats[b], MPFR_RNDN);
}

static int compare(const field *f, int a, int b) {
    const nl_kernel *k = f->kernel;
    const int order = f->type == WHOLE      ? mpz_cmp(k->wholes[a], k->wholes[b])
                      : f->type == RATIONAL ? mpq_cmp(k->rationals[a], k->rationals[b])
                                            : mpfr_cmp(k->floats[a], k->floats[b]);
    return (order > 0) - (order < 0);
}

static void set(const field *f, int result, double value) {
    if (f->type == RATIONAL) {
        mpq_set_d(f->kernel->rationals[result], value);
    } else if (f->type == BIGFLOAT) {
        mpfr_set_d(f->kernel->floats[result], value, MPFR_RNDN);
    } else {
        int exponent;
        mpz_ptr whole = f->kernel->wholes[result];
        mpz_set_d(whole, frexp(value, &exponent) * 0x1p53);
        if (value != 0)
            mpz_mul_2exp(whole, whole, (mp_bitcnt_t)(exponent - DBL_MANT_DIG - f->lowest_bit));
    }
}

static void set_difference(const field *f, int result, double u, double v) {
    set(f, LEFT_OPERAND, u);
    set(f, RIGHT_OPERAND, v);
    apply(f, SUBTRACT, result, LEFT_OPERAND, RIGHT_OPERAND);
}

/* Returns the register that holds it. */
static int find_side(const field *f, nl_stretch s) {
    set_difference(f, SIDE, s.right, s.left);
    if (isinf(s.high))
        return SIDE;
    set_difference(f, WRAPPED, s.high, s.low);
    apply(f, SUBTRACT, WRAPPED, WRAPPED, SIDE);
    return compare(f, WRAPPED, SIDE) < 0 ? WRAPPED : SIDE;
}

static int sign_in(const field *f, const nl_comparison *compared) {
    const nl_space *space = f->kernel->setup->space;
    for (int pair = 0; pair < 2; pair++) {
        set(f, pair, 0);
        for (size_t axis = 0; axis < space->dimension; axis++) {
            const int side = find_side(f, nl_stretch_of(space, compared, pair, axis));
            if (space->kind == NL_EUCLIDEAN)
                apply(f, MULTIPLY, side, side, side);
            if (space->kind == NL_CHEBYSHEV && compare(f, side, pair) <= 0)
                continue;
            if (space->kind == NL_CHEBYSHEV)
                set(f, pair, 0);
            apply(f, ADD, pair, pair, side);
        }
    }
    return compare(f, 1, 0);
}

/* Each coordinate is a multiple of 2^lowest, and below 2^highest. */
typedef struct bit_range {
    int lowest, highest;
} bit_range;

static bit_range bits_of(const nl_space *space, const nl_comparison *compared) {
    bit_range bits = {INT_MAX, INT_MIN};
    for (size_t i = 0; i < 2 * space->dimension; i++) {
        const nl_stretch s = nl_stretch_of(space, compared, (int)(i % 2), i / 2);
        const double values[] = {s.low, s.left, s.right, s.high};
        for (size_t k = 0; k < sizeof values / sizeof *values; k++) {
            int exponent;
            if (isinf(values[k]) || frexp(values[k], &exponent) == 0)
                continue;
            bits.lowest =
                exponent - DBL_MANT_DIG < bits.lowest ? exponent - DBL_MANT_DIG : bits.lowest;
            bits.highest = nl_larger(bits.highest, exponent);
        }
    }
    return bits.lowest < bits.highest ? bits : (bit_range){0, 0};
}

int nl_space_whole_sign(nl_kernel *kernel, const nl_comparison *compared) {
    for (; kernel->wholes_ready < REGISTERS; kernel->wholes_ready++)
        mpz_init(kernel->wholes[kernel->wholes_ready]);
    return sign_in(&(field){WHOLE, kernel, bits_of(kernel->setup->space, compared).lowest},
                   compared);
}

int nl_space_rational_sign(nl_kernel *kernel, const nl_comparison *compared) {
    for (; kernel->rationals_ready < REGISTERS; kernel->rationals_ready++)
        mpq_init(kernel->rationals[kernel->rationals_ready]);
    return sign_in(&(field){RATIONAL, kernel}, compared);
}

/* A side has one bit more than its operands span, and the sum of the squares carries. */
int nl_space_bigfloat_sign(nl_kernel *kernel, const nl_comparison *compared) {
    enum { CARRIES = 16 };
    _Static_assert(NEARLAB_MAX_DIMENSION <= 1 << CARRIES, "the sum is exact");
    const bit_range bits = bits_of(kernel->setup->space, compared);
    const mpfr_prec_t precision = kernel->setup->parameter > 0
                                      ? (mpfr_prec_t)kernel->setup->parameter
                                      : 2 * (bits.highest - bits.lowest + 1) + CARRIES;
    for (; kernel->floats_ready < REGISTERS; kernel->floats_ready++)
        mpfr_init2(kernel->floats[kernel->floats_ready], DBL_MANT_DIG);
    for (int i = 0; i < REGISTERS; i++)
        mpfr_set_prec(kernel->floats[i], i < LEFT_OPERAND ? precision : DBL_MANT_DIG);
    return sign_in(&(field){BIGFLOAT, kernel}, compared);
}
