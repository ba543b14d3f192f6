/* Simulated annealing (Kirkpatrick, Gelatt and Vecchi) over nearly degenerate calls.
 *
 * Random operands come nowhere near a filter's bound, which needs every rounding to be nearly half
 * a unit and to push the same way. A move changes one coordinate, and solves for another to keep
 * the call degenerate. That leaves the roundings of all other differences as they were, so good
 * ones accumulate. */
#include "harness/hunt/anneal.h"

#include "harness/hunt/evaluation.h"
#include "harness/hunt/zeros.h"
#include "predicates/stages/tape.h"

/* Well within the range in which the accurate value is right for every predicate. */
static const double smallest = 0x1p-80, largest = 0x1p20;

static bool is_in_range(const hunter *h, nl_operands *call) {
    for (int i = 0; i < h->coordinates; i++) {
        const double size = fabs(*coordinate_of(call, i));
        if (!(size <= largest) || (size < smallest && size != 0))
            return false;
    }
    return true;
}

/* Off by about epsilon^2 times the magnitude. */
static double accurate_value(const hunter *h, const nl_operands *call) {
    return NL_FOR_ISA(nl_stage_b_estimate, h->kernel.isa)(h->predicate, call->points, 0)
               .estimate.value +
           nl_stage_c_correction(h->predicate, call->points, 0).value;
}

/* The error less the size of the true value. Where the sign is wrong, that is the computed value's
 * size; elsewhere it is smaller, and leads there. */
static double score_of(const hunter *h, const nl_operands *call, yardstick measure,
                       bool *is_wrong) {
    const evaluation plain = evaluate(h->predicate, call);
    const double accurate = accurate_value(h, call);
    const double unit =
        NL_EPSILON * (measure == BY_MAGNITUDE ? plain.magnitude : plain.static_scale);
    *is_wrong = nl_sign(plain.value) != nl_sign(accurate);
    return (fabs(plain.value - accurate) - fabs(accurate)) / unit;
}

/* The secant method on one coordinate. */
static void make_degenerate(const hunter *h, nl_operands *call, int position, double reach) {
    enum { MOST_STEPS = 5 };
    double *x = coordinate_of(call, position), earlier = *x, there = accurate_value(h, call);
    *x += 0x1p-26 * reach;
    for (int step = 0; step < MOST_STEPS; step++) {
        const double here = accurate_value(h, call),
                     change = here * (*x - earlier) / (there - here);
        if (!isfinite(change))
            return;
        earlier = *x;
        there = here;
        *x += change;
        if (fabs(change) < 0x1p-30 * reach && step > 0)
            return;
    }
}

static void move(hunter *h, nl_operands *call) {
    const int position = hunter_draw(h, 0, h->coordinates - 1);
    const int fellow =
        (position + h->dimension * hunter_draw(h, 1, h->coordinates / h->dimension - 1)) %
        h->coordinates;
    double *x = coordinate_of(call, position);
    const double anchor = *coordinate_of(call, fellow), gap = *x - anchor;
    const double jitter = random_signed(&h->random);
    switch (hunter_draw(h, 0, 7)) {
    case 0:
    case 1:
        *x = stepped_by(*x, (int64_t)ldexp(3 * jitter, hunter_draw(h, 0, 2)));
        return;
    case 2:
        /* A rounding is largest for a value just above a power of two. */
        *x = anchor + copysign(ldexp(1 + ldexp(fabs(jitter), -hunter_draw(h, 3, 30)),
                                     gap != 0 ? ilogb(gap) + hunter_draw(h, 0, 1) : 0),
                               gap);
        break;
    case 3:
        *x += ldexp(jitter * gap, -hunter_draw(h, -1, 8));
        break;
    default:
        *x += ldexp(jitter * gap, -hunter_draw(h, 8, 54));
    }
    const int solved = (position + hunter_draw(h, 1, h->coordinates - 1)) % h->coordinates;
    make_degenerate(h, call, solved, fabs(gap));
}

/* With the origin near an operand, that one has bits which its differences from the others lose. */
static nl_operands start_of(hunter *h) {
    nl_operands call = hunter_call(h, OPERANDS_NEAR), unmoved = call;
    const int origin = h->dimension * hunter_draw(h, 0, h->coordinates / h->dimension - 1);
    for (int i = 0; i < h->coordinates; i++)
        *coordinate_of(&call, i) -= *coordinate_of(&unmoved, origin + i % h->dimension);
    for (int axis = 0; axis < h->dimension; axis++) {
        const double offset = ldexp(random_signed(&h->random), -hunter_draw(h, 0, 12));
        for (int i = axis; i < h->coordinates; i += h->dimension)
            *coordinate_of(&call, i) += offset;
    }
    return call;
}

annealed anneal(hunter *h, yardstick measure, int steps) {
    nl_operands call = start_of(h);
    annealed best = {call, 0};
    double score = -HUGE_VAL;
    for (int step = 0; step < steps; step++) {
        nl_operands next = call;
        move(h, &next);
        if (!is_in_range(h, &next))
            continue;
        bool is_wrong;
        const double next_score = score_of(h, &next, measure, &is_wrong);
        const double temperature = 0.045 * fmax(best.score, 0.5) * (1 - 0.7 * step / steps);
        if (is_wrong && next_score > best.score)
            best = (annealed){next, next_score};
        if (next_score >= score ||
            random_unit(&h->random) < exp((next_score - score) / temperature)) {
            call = next;
            score = next_score;
        }
    }
    return best;
}
