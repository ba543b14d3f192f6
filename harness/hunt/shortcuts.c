/* Just beyond the width at which doubles are exact, they are off by a few units in a value of some
 * 2^53. Rounding a degenerate call to whole numbers leaves a far larger value, so these calls are
 * built: as exact zeros, or by Euclid's algorithm. */
#include "harness/hunt/shortcuts.h"

#include "harness/hunt/evaluation.h"
#include "harness/hunt/moves.h"
#include "harness/hunt/orders.h"
#include "harness/hunt/zeros.h"

enum { LEAST_WIDTH = 3, MOST_WIDTH = 52, ATTEMPTS = 32, USES = 8 };

/* The whole numbers from `low` up to, but without, low + side. */
typedef struct lattice {
    double low, side;
} lattice;

/* Returns the longest side of the points' box, whose corner it moves to the origin. */
static double move_to_origin(const hunter *h, nl_operands *call) {
    double longest = 0;
    for (int axis = 0; axis < h->dimension; axis++) {
        double least = HUGE_VAL;
        for (int i = axis; i < h->coordinates; i += h->dimension)
            least = fmin(least, *coordinate_of(call, i));
        for (int i = axis; i < h->coordinates; i += h->dimension) {
            *coordinate_of(call, i) -= least;
            longest = fmax(longest, *coordinate_of(call, i));
        }
    }
    return longest;
}

static void scale_and_round(const hunter *h, nl_operands *call, double factor, double offset) {
    for (int i = 0; i < h->coordinates; i++)
        *coordinate_of(call, i) = round(*coordinate_of(call, i) * factor) + offset;
}

/* A similarity that keeps whole numbers whole: the first two axes are multiplied by p + qi. With
 * more axes that number is squared first, which makes its length whole. */
static void turn(const hunter *h, nl_operands *call, double p, double q) {
    const bool is_planar = h->dimension == 2;
    const double real = is_planar ? p : p * p - q * q, imaginary = is_planar ? q : 2 * p * q;
    for (int first = 0; h->dimension > 1 && first + h->dimension <= h->coordinates;
         first += h->dimension) {
        const double x = *coordinate_of(call, first), y = *coordinate_of(call, first + 1);
        *coordinate_of(call, first) = real * x - imaginary * y;
        *coordinate_of(call, first + 1) = imaginary * x + real * y;
        for (int axis = 2; axis < h->dimension; axis++)
            *coordinate_of(call, first + axis) *= p * p + q * q;
    }
}

static double most_of_side(hunter *h, lattice grid) {
    return (grid.side - 3) * (1 - random_unit(&h->random) / 8);
}

/* Mirror images stay exact when they are rounded. Turning them gives their terms different
 * roundings. */
static nl_operands turned_zero(hunter *h, lattice grid) {
    const int reach = 1 << hunter_draw(h, 0, ilogb(grid.side) / 2 / h->dimension);
    const double p = hunter_draw(h, 1, reach), q = hunter_draw(h, 1 - reach, reach - 1);
    nl_operands call = hunter_call(h, OPERANDS_DEEP), turned = call;
    turn(h, &turned, p, q);
    scale_and_round(h, &call, most_of_side(h, grid) / move_to_origin(h, &turned), 0);
    turn(h, &call, p, q);
    move_to_origin(h, &call);
    scale_and_round(h, &call, 1, grid.low + 1);
    return call;
}

/* Whole steps in two coordinates, and what they add to the polynomial if it is linear in those. */
typedef struct stride {
    double steps[2], effect;
} stride;

static nl_operands after(nl_operands call, const int positions[2], stride by, double times) {
    for (int i = 0; i < 2; i++)
        *coordinate_of(&call, positions[i]) += times * by.steps[i];
    return call;
}

static bool is_on(const hunter *h, nl_operands *call, lattice grid) {
    bool is_inside = true;
    for (int i = 0; i < h->coordinates; i++)
        is_inside &=
            *coordinate_of(call, i) >= grid.low && *coordinate_of(call, i) < grid.low + grid.side;
    return is_inside;
}

/* Euclid's algorithm gives ever longer strides of ever less effect. Each takes the value as near to
 * 1 as it can. */
static void approach_one(hunter *h, nl_operands *call, lattice grid) {
    const int first = hunter_draw(h, 0, h->coordinates - 1);
    const int positions[] = {first, (first + hunter_draw(h, 1, h->dimension)) % h->coordinates};
    double value = accurate_value(h, call);
    stride strides[] = {{.steps = {1, 0}}, {.steps = {0, 1}}};
    for (int i = 0; i < 2; i++) {
        const nl_operands next = after(*call, positions, strides[i], 1);
        strides[i].effect = accurate_value(h, &next) - value;
    }
    stride larger = strides[0], smaller = strides[1];
    while (fabs(smaller.effect) >= 1 &&
           fabs(smaller.steps[0]) + fabs(smaller.steps[1]) < grid.side) {
        nl_operands next = after(*call, positions, smaller, round((1 - value) / smaller.effect));
        const double reached = accurate_value(h, &next);
        if (is_on(h, &next, grid) && fabs(reached - 1) < fabs(value - 1)) {
            *call = next;
            value = reached;
        }
        const double times = round(larger.effect / smaller.effect);
        const stride rest = {.steps = {larger.steps[0] - times * smaller.steps[0],
                                       larger.steps[1] - times * smaller.steps[1]},
                             .effect = remainder(larger.effect, smaller.effect)};
        larger = smaller;
        smaller = rest;
    }
}

static nl_operands near_miss(hunter *h, lattice grid) {
    nl_operands call = hunter_call(h, OPERANDS_NEAR);
    const double filled = most_of_side(h, grid), longest = move_to_origin(h, &call);
    scale_and_round(h, &call, filled / longest, grid.low + floor((grid.side - filled) / 2));
    solve_for(h, &call, hunter_draw(h, 0, h->coordinates - 1), 0);
    scale_and_round(h, &call, 1, 0);
    if (is_on(h, &call, grid))
        approach_one(h, &call, grid);
    return call;
}

static bool misleads_doubles(hunter *h, const nl_operands *call) {
    return nl_sign(evaluate(h->predicate, call).value) != hunter_polynomial_sign(h, call);
}

/* Without a sign, with one, or far from the origin. */
static lattice lattice_of_width(hunter *h, int width) {
    const double side = ldexp(1, width);
    const int place = hunter_draw(h, 0, 4);
    return (lattice){.low = place < 2   ? 0
                            : place < 4 ? -side / 2
                                        : ldexp(1, hunter_draw(h, width, MOST_WIDTH)),
                     .side = side};
}

/* If doubles were right on all that it tried, the call is the last of those. */
static bool find_misleading(hunter *h, int width, nl_operands *call) {
    const lattice grid = lattice_of_width(h, width);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        nl_operands next = hunter_draw(h, 0, 1) ? turned_zero(h, grid) : near_miss(h, grid);
        if (!is_on(h, &next, grid))
            continue;
        *call = next;
        if (misleads_doubles(h, call))
            return true;
    }
    return false;
}

static int narrowest_misleading(hunter *h, size_t tries) {
    nl_operands call;
    for (int width = LEAST_WIDTH; width < MOST_WIDTH; width++)
        for (size_t i = 0; i < tries; i++)
            if (find_misleading(h, width, &call))
                return width;
    return MOST_WIDTH;
}

/* A narrow call refutes every wider shortcut, but only at the same place of the binary point. So
 * half of the calls are about as narrow as can mislead, and each is used at several places. */
void hunt_widths(hunter *h, nl_operands *calls, size_t count) {
    const int narrowest = narrowest_misleading(h, 2 + count / 1000);
    nl_operands found = {0};
    for (size_t i = 0; i < count; i++) {
        if (i % USES == 0) {
            const int width = i / USES % 2 ? hunter_draw(h, LEAST_WIDTH, MOST_WIDTH)
                                           : narrowest + hunter_draw(h, 0, 2);
            find_misleading(h, width < MOST_WIDTH ? width : MOST_WIDTH, &found);
        }
        const int fraction_bits = i % USES < 2 ? 0 : hunter_draw(h, -4, 64);
        for (int position = 0; position < 2 * NL_MAX_OPERANDS; position++)
            *coordinate_of(&calls[i], position) =
                ldexp(*coordinate_of(&found, position), -fraction_bits);
        hunter_shuffle(h, &calls[i]);
    }
}

/* One point of an exact zero lies next to the origin, with bits that the differences lose. */
static nl_operands with_small_point(hunter *h) {
    nl_operands call = hunter_call(h, OPERANDS_EXACT), unmoved = call;
    const int origin = h->dimension * hunter_draw(h, 0, h->coordinates / h->dimension - 1);
    for (int i = 0; i < h->coordinates; i++)
        *coordinate_of(&call, i) -= *coordinate_of(&unmoved, origin + i % h->dimension);
    const double p = hunter_draw(h, 1, 30), q = hunter_draw(h, -30, 30);
    turn(h, &call, p, q);
    const int exponent = -hunter_draw(h, 0, 60);
    for (int axis = 0; axis < h->dimension; axis++)
        *coordinate_of(&call, origin + axis) = (float)ldexp(random_signed(&h->random), exponent);
    if (hunter_draw(h, 0, 1))
        solve_for(h, &call, origin + hunter_draw(h, 0, h->dimension - 1), 0);
    return call;
}

static nl_operands in_floats(hunter *h) {
    const int choice = hunter_draw(h, 0, 3), exponent = hunter_draw(h, -24, 8);
    nl_operands call = choice == 0   ? hunter_call(h, OPERANDS_DEEP)
                       : choice == 1 ? turned_zero(h, (lattice){.side = ldexp(1, FLT_MANT_DIG)})
                                     : with_small_point(h);
    for (int i = 0; i < h->coordinates; i++) {
        const double x = ldexp(*coordinate_of(&call, i), exponent);
        *coordinate_of(&call, i) = fabs(x) <= FLT_MAX ? (float)x : 0;
    }
    return call;
}

void hunt_floats(hunter *h, nl_operands *calls, size_t count) {
    nl_operands found = {0};
    for (size_t i = 0; i < count; i++) {
        for (int left = i % USES ? 0 : ATTEMPTS / 8; left > 0; left--) {
            found = in_floats(h);
            if (misleads_doubles(h, &found))
                break;
        }
        calls[i] = found;
        hunter_shuffle(h, &calls[i]);
    }
}
