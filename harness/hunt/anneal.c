/* Simulated annealing (Kirkpatrick, Gelatt and Vecchi) over nearly degenerate calls.
 *
 * Random operands come nowhere near a filter's bound, which needs every rounding to be nearly half
 * a unit and to push the same way. */
#include "harness/hunt/anneal.h"

#include "datasets/io/arena.h"
#include "harness/hunt/evaluation.h"
#include "harness/hunt/moves.h"
#include "harness/hunt/zeros.h"

#include <stdlib.h>

typedef struct rating {
    double error, value; /* that of doubles, and the size of the true one, in epsilons */
    bool is_wrong;
} rating;

static rating rate(const hunter *h, const nl_operands *call, yardstick measure) {
    const evaluation plain = evaluate(h->predicate, call);
    const double accurate = accurate_value(h, call);
    const double unit =
        NL_EPSILON * (measure == BY_MAGNITUDE ? plain.magnitude : plain.static_scale);
    return (rating){.error = fabs(plain.value - accurate) / unit,
                    .value = fabs(accurate) / unit,
                    .is_wrong = nl_sign(plain.value) != nl_sign(accurate)};
}

/* With the origin near an operand, that one has bits which its differences from the others lose. */
static nl_operands even_start(hunter *h) {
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

/* Where the differences are of far different sizes, two terms outweigh the rest, and the errors of
 * the differences do not depend on each other. */
static nl_operands uneven_start(hunter *h) {
    const int reach = 200 / nl_larger(nl_predicates[h->predicate].degree, 4);
    nl_operands call = {0};
    for (int i = 0; i < h->coordinates; i++) {
        const double jitter = random_signed(&h->random);
        *coordinate_of(&call, i) =
            ldexp(copysign(1, jitter) + jitter / 32, -hunter_draw(h, 0, reach));
    }
    solve_for(h, &call, hunter_draw(h, 0, h->coordinates - 1), 0);
    return call;
}

typedef struct chain {
    nl_operands call;
    double promise;
    annealed best;
} chain;

/* Where the sign is wrong, the error less the true value is the computed value. That rises only in
 * steps, so the search takes off just half of the true value, and feels each gain in the error. */
static double promise_of(rating r) {
    return isfinite(r.error) ? r.error - r.value / 2 : -HUGE_VAL;
}

/* The temperature is a share of the best score. It starts at `hottest`, and falls to a fifth. */
static void advance(hunter *h, chain *c, yardstick measure, int steps, double hottest) {
    for (int step = 0; step < steps; step++) {
        nl_operands next = c->call;
        move_at_value(h, &next, 0);
        if (!has_accurate_value(h, &next))
            continue;
        const rating found = rate(h, &next, measure);
        if (found.is_wrong && found.error - found.value > c->best.score)
            c->best = (annealed){next, found.error - found.value};
        const double temperature = hottest * (1 - 0.8 * step / steps) * fmax(c->best.score, 0.5);
        if (hunter_accepts(h, promise_of(found) - c->promise, temperature)) {
            c->call = next;
            c->promise = promise_of(found);
        }
    }
}

static int compare_promises(const void *left, const void *right) {
    const chain *a = left, *b = right;
    return (a->promise < b->promise) - (a->promise > b->promise);
}

/* Most starts lead nowhere, so a long run has many, and halves them in rounds of equal effort. */
annealed anneal(hunter *h, yardstick measure, int steps) {
    enum { MOST_CHAINS = 1024, LEAST_STEPS = 8000 };
    int count = 1, rounds = 1;
    for (; count < MOST_CHAINS && 2 * count * (rounds + 1) <= steps / LEAST_STEPS; rounds++)
        count *= 2;
    arena memory = {0};
    chain *chains = arena_allocate(&memory, (size_t)count, sizeof *chains);
    for (int i = 0; i < count; i++) {
        const nl_operands start =
            measure == BY_MAGNITUDE && i % 8 ? uneven_start(h) : even_start(h);
        chains[i] = (chain){.call = start, .promise = -HUGE_VAL, .best.call = start};
    }
    const double hottest = measure == BY_MAGNITUDE && count > 1 ? 0.015 : 0.045;
    annealed best = chains->best;
    for (; count > 0; count /= 2) {
        for (int i = 0; i < count; i++) {
            advance(h, &chains[i], measure, steps / rounds / count, hottest);
            best = chains[i].best.score > best.score ? chains[i].best : best;
        }
        qsort(chains, (size_t)count, sizeof *chains, compare_promises);
    }
    arena_release(&memory);
    return best;
}
