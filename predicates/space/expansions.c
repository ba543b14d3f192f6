/* The stages B, C, D and `unrounded`. Each side is exactly a head and a tail. B takes the heads
 * alone, C adds the tails' effect to first order, and D is exact. */
#include "predicates/filters/scale.h"
#include "predicates/space/stages.h"
#include "predicates/stages/expansion.h"

NL_INLINE bool is_shorter(nl_head_tail a, nl_head_tail b) {
    return a.head < b.head || (a.head == b.head && a.tail < b.tail);
}

/* Its head is infinite if two doubles cannot hold it. */
NL_INLINE nl_head_tail side_of(nl_stretch s) {
    const nl_head_tail direct = nl_exact_difference(s.right, s.left);
    if (isinf(s.high))
        return direct;
    const nl_head_tail up = nl_exact_difference(s.high, s.right),
                       down = nl_exact_difference(s.left, s.low),
                       wrapped = nl_exact_difference(up.head, -down.head);
    if (wrapped.head * (1 - 0x1p-50) > direct.head)
        return direct;
    if (up.tail != 0 || down.tail != 0)
        return (nl_head_tail){HUGE_VAL, 0};
    return is_shorter(wrapped, direct) ? wrapped : direct;
}

/* The sides that count in the two distances, which under the Chebyshev norm are the longest. */
typedef struct sides {
    const nl_space *space;
    const nl_comparison *compared;
    size_t count; /* for each pair */
    double scale;
    bool has_tails;
    bool fits; /* all are held exactly, and no product of their parts under- or overflows */
} sides;

NL_INLINE nl_head_tail side_at(const sides *s, int pair, size_t position) {
    nl_head_tail side = side_of(nl_stretch_of(s->space, s->compared, pair, position));
    for (size_t axis = s->count; axis < s->space->dimension; axis++) {
        const nl_head_tail other = side_of(nl_stretch_of(s->space, s->compared, pair, axis));
        side = is_shorter(side, other) ? other : side;
    }
    return (nl_head_tail){side.head * s->scale, side.tail * s->scale};
}

static sides sides_of(const nl_kernel *kernel, const nl_comparison *compared) {
    const nl_space *space = kernel->setup->space;
    sides s = {.space = space,
               .compared = compared,
               .count = space->kind == NL_CHEBYSHEV ? 1 : space->dimension,
               .scale = 1};
    double longest = 0, least = HUGE_VAL;
    for (size_t i = 0; i < 2 * s.count; i++) {
        const nl_head_tail side = side_at(&s, (int)(i % 2), i / 2);
        const double lowest_part = side.tail != 0 ? fabs(side.tail) : side.head;
        longest = nl_max(longest, side.head);
        least = lowest_part != 0 ? nl_min(least, lowest_part) : least;
        s.has_tails |= side.tail != 0;
    }
    s.scale = is_moderate(longest) ? 1 : reciprocal_power(longest);
    s.fits = longest < 0x1p1020 && least * s.scale >= 0x1p-450;
    return s;
}

/* The difference of the distances by the heads, as a rounded sum and the sum of what its roundings
 * lost; and the tails' effect to first order. */
typedef struct sums {
    double rounded, lost, lost_size;
    double slope, slope_size;
} sums;

static sums sums_of(const sides *s) {
    const bool is_squared = s->space->kind == NL_EUCLIDEAN;
    sums total = {0};
    for (size_t i = 0; i < 2 * s->count; i++) {
        const nl_head_tail side = side_at(s, (int)(i % 2), i / 2);
        const double sign = i % 2 ? 1 : -1,
                     slope = is_squared ? 2 * side.head * side.tail : side.tail;
        const nl_head_tail term =
            is_squared ? nl_two_product(side.head, side.head) : (nl_head_tail){side.head, 0};
        const nl_head_tail sum = nl_two_sum(total.rounded, sign * term.head);
        total.rounded = sum.head;
        total.lost += sum.tail + sign * term.tail;
        total.lost_size += fabs(sum.tail) + fabs(term.tail);
        total.slope += sign * slope;
        total.slope_size += fabs(slope);
    }
    return total;
}

/* Of a sum of 2 d terms, each rounded once more, as a share of their sizes. It has room for the
 * squares of the tails, and for the roundings of the value and of the bound. */
static double summation_error(const sides *s) {
    return (double)(2 * s->count + 8) * NL_EPSILON;
}

static int exact_sign(const sides *s) {
    enum { ROOM = 128, PER_SIDE = 6 };
    double parts[ROOM];
    int length = 0;
    for (size_t i = 0; i < 2 * s->count; i++) {
        if (length + PER_SIDE >= ROOM)
            return NL_UNSURE;
        const nl_head_tail side = side_at(s, (int)(i % 2), i / 2);
        nl_head_tail terms[PER_SIDE / 2] = {side};
        if (s->space->kind == NL_EUCLIDEAN) {
            terms[0] = nl_two_product(side.head, side.head);
            terms[1] = nl_two_product(2 * side.head, side.tail);
            terms[2] = nl_two_product(side.tail, side.tail);
        }
        for (int k = 0; k < PER_SIDE; k++) {
            const double term = k % 2 ? terms[k / 2].head : terms[k / 2].tail;
            if (term != 0)
                length = nl_grow_expansion(parts, length, i % 2 ? term : -term);
        }
    }
    return length ? nl_sign(parts[length - 1]) : 0;
}

int nl_space_unrounded_sign(nl_kernel *kernel, const nl_comparison *compared) {
    const sides s = sides_of(kernel, compared);
    if (!s.fits || s.has_tails)
        return NL_UNSURE;
    const sums total = sums_of(&s);
    return total.lost_size == 0 ? nl_sign(total.rounded) : NL_UNSURE;
}

int nl_space_b_sign(nl_kernel *kernel, const nl_comparison *compared) {
    const sides s = sides_of(kernel, compared);
    if (!s.fits)
        return NL_UNSURE;
    const sums total = sums_of(&s);
    const double value = total.rounded + total.lost,
                 error =
                     summation_error(&s) * (total.lost_size + total.slope_size) + total.slope_size;
    return fabs(value) > error * NL_SLACK || error == 0 ? nl_sign(value)
           : s.has_tails                                ? NL_UNSURE
                                                        : exact_sign(&s);
}

int nl_space_c_sign(nl_kernel *kernel, const nl_comparison *compared) {
    const sides s = sides_of(kernel, compared);
    if (!s.fits)
        return NL_UNSURE;
    const sums total = sums_of(&s);
    const double value = total.rounded + (total.lost + total.slope);
    return fabs(value) > summation_error(&s) * (total.lost_size + total.slope_size) ? nl_sign(value)
                                                                                    : NL_UNSURE;
}

int nl_space_d_sign(nl_kernel *kernel, const nl_comparison *compared) {
    const sides s = sides_of(kernel, compared);
    return s.fits ? exact_sign(&s) : NL_UNSURE;
}
