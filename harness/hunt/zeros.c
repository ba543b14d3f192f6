#include "harness/hunt/zeros.h"

#include "harness/hunt/evaluation.h"

enum { MOST_ATTEMPTS = 60 };

static nl_operands random_call(hunter *h) {
    nl_operands call = {0};
    for (int i = 0; i < h->coordinates; i++)
        *coordinate_of(&call, i) = full_mantissa(&h->random);
    return call;
}

static int any_position(hunter *h) {
    return hunter_draw(h, 0, h->coordinates - 1);
}

/* Moves one coordinate to where the sign changes. The later attempts look at other scales, and also
 * take the border of the region where the roots are real. */
static bool find_sign_change(hunter *h, nl_operands *call) {
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        *call = random_call(h);
        const int reach = attempt < MOST_ATTEMPTS / 3 ? 0 : attempt;
        const int scale = hunter_draw(h, -reach, reach), position = any_position(h);
        for (int i = 0; i < h->coordinates; i++)
            *coordinate_of(call, i) = ldexp(*coordinate_of(call, i), scale);
        nl_operands far = *call;
        double *other = coordinate_of(&far, position);
        *other = ldexp(random_signed(&h->random), scale + hunter_draw(h, 0, 1 + attempt / 4));
        const int here = hunter_exact_sign(h, call), there = hunter_exact_sign(h, &far);
        if ((here * there == -1 || attempt > 2 * MOST_ATTEMPTS / 3) &&
            hunter_bisect(h, call, position, *other))
            return true;
    }
    return false;
}

/* One of the changes that make calls degenerate in geometry, with no rounding: a point becomes
 * another or its mirror image, all points get into one plane, or a coordinate becomes another. */
static void make_coincide(hunter *h, nl_operands *call) {
    const int dimension = h->dimension, points = h->coordinates / dimension;
    const int to = dimension * hunter_draw(h, 0, points - 1),
              from = dimension * hunter_draw(h, 0, points - 1);
    const int axis = hunter_draw(h, 0, dimension - 1),
              other_axis = hunter_draw(h, 0, dimension - 1);
    const int change = hunter_draw(h, 0, 4);
    nl_operands before = *call;
    for (int i = 0; change < 2 && i < dimension; i++)
        *coordinate_of(call, to + i) =
            (change == 1 && i == axis ? -1 : 1) * *coordinate_of(&before, from + i);
    for (int first = 0; change == 2 && first < points * dimension; first += dimension)
        *coordinate_of(call, first + axis) =
            axis == other_axis ? 0 : *coordinate_of(&before, first + other_axis);
    if (change > 2) {
        const double value = *coordinate_of(&before, any_position(h));
        *coordinate_of(call, any_position(h)) = value;
    }
}

/* A zero whose terms all vanish is too easy, so only the later attempts take one. */
static bool is_wanted_zero(hunter *h, const nl_operands *call, bool is_late) {
    const evaluation plain = evaluate(h->predicate, call);
    return fabs(plain.value) <= 0x1p-40 * plain.magnitude && (is_late || plain.magnitude > 0) &&
           hunter_exact_sign(h, call) == 0;
}

/* A first coordinate that has been scaled stays as it is. */
static bool find_coincidence(hunter *h, nl_operands *call, double first_scale) {
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        *call = random_call(h);
        call->points->x *= first_scale;
        const double first = call->points->x;
        for (int change = 0; change < 2 * h->coordinates; change++) {
            make_coincide(h, call);
            call->points->x = first_scale == 1 ? call->points->x : first;
            if (is_wanted_zero(h, call, attempt > MOST_ATTEMPTS / 2))
                return true;
        }
    }
    return false;
}

/* The lattice shrinks with each attempt, which makes its zeros more frequent. */
static nl_operands lattice_zero(hunter *h) {
    nl_operands call = {0};
    for (int attempt = 0; attempt < 4 * MOST_ATTEMPTS; attempt++) {
        const int reach = 1 + 40 / (attempt + 2);
        for (int i = 0; i < h->coordinates; i++)
            *coordinate_of(&call, i) = hunter_draw(h, -reach, reach);
        double *moving = coordinate_of(&call, any_position(h));
        for (int value = -reach - 2; value <= reach + 2; value++) {
            *moving = value;
            if (is_wanted_zero(h, &call, attempt > 2 * MOST_ATTEMPTS))
                return call;
        }
    }
    return call;
}

static nl_operands searched(hunter *h, operand_kind kind) {
    if (kind == OPERANDS_RANDOM || kind == OPERANDS_EXACT)
        return kind == OPERANDS_RANDOM ? random_call(h) : lattice_zero(h);
    nl_operands call;
    if (kind == OPERANDS_NEAR && find_sign_change(h, &call))
        return call;
    if (!find_coincidence(h, &call, kind == OPERANDS_SPREAD ? 0x1p-500 : 1) &&
        kind != OPERANDS_NEAR)
        find_sign_change(h, &call);
    return call;
}

nl_operands hunter_call(hunter *h, operand_kind kind) {
    _Static_assert((int)MOST_OPERANDS <= NL_MAX_OPERANDS, "a call has room for what is drawn");
    const char *name = nl_predicates[h->predicate].name;
    if (h->formula || !operands_drawn_for(name))
        return searched(h, kind);
    nl_operands call;
    if (kind == OPERANDS_SPREAD)
        operands_spread(name, &h->random, call.points);
    else
        operands_make(name, kind, &h->random, call.points);
    return call;
}
