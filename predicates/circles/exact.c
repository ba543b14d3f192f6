/* Circles in the exact numbers of surds.h. */
#include "predicates/circles/stages.h"

typedef nl_surd number;
typedef nl_surd_field field;

static number input(field *f, double value) {
    return nl_surd_of(f, value);
}

static number add(field *f, number a, number b) {
    return nl_surd_sum(f, a, 1, b);
}

static number subtract(field *f, number a, number b) {
    return nl_surd_sum(f, a, -1, b);
}

static number multiply(field *f, number a, number b) {
    return nl_surd_product(f, a, b);
}

static number root(field *f, number a) {
    return nl_surd_root(f, a);
}

#include "predicates/circles/formulas_tmpl.h"
#include "predicates/ranks.h"

int nl_test_exactly(field *f, const nl_circle *circle, const nl_circle_test *test) {
    nl_surds_begin(f);
    return nl_surd_sign(f, evaluate(f, circle, test));
}

typedef struct fraction {
    number numerator, denominator;
    int denominator_sign;
} fraction;

static bool rounds_above(field *f, const fraction *value, int64_t rank) {
    const int used = f->used;
    number middle = add(f, input(f, at_rank(rank)), input(f, at_rank(rank + 1)));
    middle.exponent--;
    const number excess = subtract(f, value->numerator, multiply(f, middle, value->denominator));
    const int sign = nl_surd_sign(f, excess) * value->denominator_sign;
    f->used = used;
    return sign > 0 || (sign == 0 && rank % 2 != 0);
}

/* By bisection. The bounds of a zero are very many ranks apart, so that is tried first. */
static double nearest_between(field *f, const fraction *value, double least, double most) {
    if (least < 0 && most > 0 && nl_surd_sign(f, value->numerator) == 0)
        return 0;
    int64_t low = rank_of(least), high = rank_of(most);
    while (low < high) {
        const int64_t middle = low + (int64_t)(((uint64_t)high - (uint64_t)low) / 2);
        if (rounds_above(f, value, middle))
            low = middle + 1;
        else
            high = middle;
    }
    return at_rank(low);
}

nl_point nl_round_exactly(field *f, const nl_circle *circle, nearlab_box bounds) {
    number parts[NL_CIRCLE_PARTS];
    nl_surds_begin(f);
    construct(f, circle, parts);
    const number weight = parts[NL_WEIGHT];
    double centre[2];
    for (nl_axis axis = NL_X; axis <= NL_Y; axis++) {
        const number origin = input(f, nl_coordinate(*circle->operands, axis));
        const fraction value = {add(f, parts[NL_OFFSET_X + axis], multiply(f, origin, weight)),
                                weight, nl_surd_sign(f, weight)};
        centre[axis] = nearest_between(f, &value, nl_coordinate(bounds.low, axis),
                                       nl_coordinate(bounds.high, axis));
    }
    return (nl_point){centre[NL_X], centre[NL_Y]};
}
