#include "predicates/circles/surds.h"

#include "predicates/assertion.h"
#include "predicates/floating.h"

void nl_surds_begin(nl_surd_field *f) {
    f->used = 0;
    f->level = 0;
}

void nl_surds_release(nl_surd_field *f) {
    for (; f->ready > 0; f->ready--)
        mpz_clear(f->registers[f->ready - 1]);
}

static int width_of(nl_surd a) {
    return 1 << a.level;
}

static nl_surd zero(nl_surd_field *f, int level, long exponent) {
    const nl_surd result = {f->registers + f->used, level, exponent};
    f->used += width_of(result);
    NL_ASSERT(f->used <= NL_SURD_REGISTERS);
    for (; f->ready < f->used; f->ready++)
        mpz_init(f->registers[f->ready]);
    for (int i = 0; i < width_of(result); i++)
        if (mpz_sgn(result.wholes[i]) != 0)
            mpz_set_ui(result.wholes[i], 0);
    return result;
}

/* The a or the b of a + b sqrt(r). */
static nl_surd half_of(nl_surd a, bool has_root) {
    return (nl_surd){a.wholes + (has_root ? width_of(a) / 2 : 0), a.level - 1, a.exponent};
}

static bool is_zero(nl_surd a) {
    for (int i = 0; i < width_of(a); i++)
        if (mpz_sgn(a.wholes[i]) != 0)
            return false;
    return true;
}

static nl_surd at_lowest_level(nl_surd a) {
    while (a.level > 0 && is_zero(half_of(a, true)))
        a.level--;
    return a;
}

nl_surd nl_surd_of(nl_surd_field *f, double value) {
    int exponent;
    const long whole = (long)(frexp(value, &exponent) * 0x1p53);
    const int zeros = whole ? __builtin_ctzl((unsigned long)whole) : 0;
    const nl_surd result = zero(f, 0, exponent - DBL_MANT_DIG + zeros);
    mpz_set_si(*result.wholes, whole / (1L << zeros));
    return result;
}

static void add_shifted(nl_surd_field *f, nl_surd total, int sign, nl_surd a) {
    const nl_surd shifted = zero(f, 0, 0);
    for (int i = 0; i < width_of(a); i++) {
        if (mpz_sgn(a.wholes[i]) == 0)
            continue;
        mpz_mul_2exp(*shifted.wholes, a.wholes[i], (mp_bitcnt_t)(a.exponent - total.exponent));
        (sign > 0 ? mpz_add : mpz_sub)(total.wholes[i], total.wholes[i], *shifted.wholes);
    }
    f->used--;
}

nl_surd nl_surd_sum(nl_surd_field *f, nl_surd a, int sign, nl_surd b) {
    if (is_zero(b))
        return a;
    const long exponent = is_zero(a) || b.exponent < a.exponent ? b.exponent : a.exponent;
    const nl_surd total = zero(f, nl_larger(a.level, b.level), exponent);
    add_shifted(f, total, 1, a);
    add_shifted(f, total, sign, b);
    return at_lowest_level(total);
}

/* total += a b, without regard to exponents. Each call is on a lower level. */
static void add_product(nl_surd_field *f, mpz_t *total, nl_surd a, nl_surd b) {
    if (a.level < b.level) {
        add_product(f, total, b, a);
    } else if (a.level == 0) {
        mpz_addmul(*total, *a.wholes, *b.wholes);
    } else if (a.level > b.level) {
        add_product(f, total, half_of(a, false), b);
        add_product(f, total + width_of(a) / 2, half_of(a, true), b);
    } else if (!is_zero(a) && !is_zero(b)) {
        const int used = f->used;
        const nl_surd both_roots = zero(f, a.level - 1, 0);
        add_product(f, total, a, half_of(b, false));
        add_product(f, total + width_of(a) / 2, half_of(a, false), half_of(b, true));
        add_product(f, both_roots.wholes, half_of(a, true), half_of(b, true));
        add_product(f, total, both_roots, f->radicands[a.level]);
        f->used = used;
    }
}

nl_surd nl_surd_product(nl_surd_field *f, nl_surd a, nl_surd b) {
    const nl_surd product = zero(f, nl_larger(a.level, b.level), a.exponent + b.exponent);
    add_product(f, product.wholes, a, b);
    return at_lowest_level(product);
}

nl_surd nl_surd_root(nl_surd_field *f, nl_surd a) {
    const nl_surd radicand = zero(f, a.level, a.exponent - (a.exponent & 1));
    add_shifted(f, radicand, 1, a);
    if (radicand.level == 0 && mpz_perfect_square_p(*radicand.wholes)) {
        mpz_sqrt(*radicand.wholes, *radicand.wholes);
        return (nl_surd){radicand.wholes, 0, radicand.exponent / 2};
    }
    NL_ASSERT(f->level < NL_MOST_LEVELS);
    f->level++;
    f->radicands[f->level] = radicand;
    const nl_surd result = zero(f, f->level, radicand.exponent / 2);
    mpz_set_ui(*half_of(result, true).wholes, 1);
    return result;
}

/* Where the two halves pull against each other, their squares say which is the larger. */
int nl_surd_sign(nl_surd_field *f, nl_surd a) {
    if (a.level == 0)
        return mpz_sgn(*a.wholes);
    const nl_surd plain = half_of(a, false), factor = half_of(a, true);
    nl_surd radicand = f->radicands[a.level];
    radicand.exponent = 0;
    const int plain_sign = nl_surd_sign(f, plain);
    const int other_sign = nl_surd_sign(f, factor) * nl_surd_sign(f, radicand);
    if (plain_sign * other_sign >= 0)
        return plain_sign ? plain_sign : other_sign;
    const int used = f->used;
    const nl_surd first = nl_surd_product(f, plain, plain);
    const nl_surd second = nl_surd_product(f, nl_surd_product(f, factor, factor), radicand);
    const int order = nl_surd_sign(f, nl_surd_sum(f, first, -1, second));
    f->used = used;
    return plain_sign * order;
}
