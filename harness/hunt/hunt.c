#include "harness/hunt/hunt.h"

#include "datasets/io/text.h"
#include "harness/hunt/anneal.h"
#include "harness/hunt/evaluation.h"
#include "harness/hunt/guided.h"
#include "harness/hunt/orders.h"
#include "harness/hunt/shortcuts.h"
#include "harness/hunt/shorter.h"
#include "harness/hunt/zeros.h"

enum { SHORT_RUN = 2000, STEPS_PER_CALL = 120, CALLS_PER_BASE = 10 };

static void nudge(hunter *h, nl_operands *call) {
    for (int left = hunter_draw(h, 0, 2); left > 0; left--) {
        double *x = coordinate_of(call, hunter_draw(h, 0, h->coordinates - 1));
        *x = stepped_by(*x, hunter_draw(h, -2, 2));
    }
}

/* Returns how many orders there was room for. */
static size_t put_in_orders(const hunter *h, nl_operands call, nl_operands *calls, size_t room) {
    const size_t count = room < (size_t)h->orders ? room : (size_t)h->orders;
    for (size_t i = 0; i < count; i++) {
        calls[i] = call;
        hunter_reorder(h, &calls[i], i);
    }
    return count;
}

/* A few long runs find the largest errors, and many short ones a variety. Each result is tried in
 * each order. The runs against the terms' sizes gain most from their length. */
static void hunt_rounding(hunter *h, nl_operands *calls, size_t count) {
    enum { LONGEST_RUNS = 2, LONG_RUNS = 6 };
    const double degree = fmin(nl_predicates[h->predicate].degree, 4);
    const double long_run = 20 * degree * (double)count,
                 longest_run = degree * degree / 3 * long_run;
    for (size_t run = 0, done = 0; done < count; run++) {
        const double steps = run < LONGEST_RUNS ? longest_run
                             : run < LONG_RUNS  ? long_run
                                                : fmin(SHORT_RUN, STEPS_PER_CALL * h->orders);
        const bool is_by_magnitude = run < LONG_RUNS ? run < LONGEST_RUNS : run % 2;
        const annealed best = anneal(h, is_by_magnitude ? BY_MAGNITUDE : BY_LARGEST_DIFFERENCES,
                                     (int)fmin(steps, INT32_MAX));
        const size_t share = 1 + count / 2 / LONG_RUNS;
        done +=
            put_in_orders(h, best.call, calls + done, share < count - done ? share : count - done);
    }
}

static void hunt_differences(hunter *h, nl_operands *calls, size_t count) {
    for (nl_operands *call = calls; call < calls + count; call++) {
        const operand_kind kind = (operand_kind)hunter_draw(h, OPERANDS_NEAR, OPERANDS_DEEP);
        *call = hunter_call(h, kind);
        /* Degenerate as decimals, but not as doubles. */
        const double divisor = kind == OPERANDS_EXACT ? pow(10, hunter_draw(h, 0, 3)) : 1;
        const double offset =
            hunter_draw(h, 0, 3) ? 0 : ldexp(random_signed(&h->random), hunter_draw(h, -60, 40));
        for (int i = 0; i < h->coordinates; i++)
            *coordinate_of(call, i) = *coordinate_of(call, i) / divisor + offset;
        nudge(h, call);
        hunter_shuffle(h, call);
    }
}

/* Gives the coordinates, or whole points, exponents from up to three clusters. One coordinate is
 * then moved to where the sign changes. */
static nl_operands with_mixed_exponents(hunter *h) {
    static const int reaches[] = {30, 120, 600, 1000};
    const int reach = reaches[hunter_draw(h, 0, COUNT_OF(reaches) - 1)];
    const int exponents[] = {hunter_draw(h, 0, reach), -hunter_draw(h, 0, reach),
                             hunter_draw(h, -reach, reach)};
    const int last = hunter_draw(h, 1, 2), grouping = hunter_draw(h, 0, 2);
    nl_operands call = hunter_call(h, OPERANDS_RANDOM);
    for (int i = 0, cluster = 0; i < h->coordinates; i++) {
        const bool is_with_x = grouping == 1 && i % h->dimension;
        cluster = grouping == 2 ? i % h->dimension % 3
                  : is_with_x   ? cluster
                                : hunter_draw(h, 0, last);
        *coordinate_of(&call, i) = ldexp(*coordinate_of(&call, i), exponents[cluster]);
    }
    for (int attempt = 0; attempt < 20; attempt++) {
        const double other =
            ldexp(random_signed(&h->random), exponents[hunter_draw(h, 0, last)] + 3);
        if (hunter_bisect(h, &call, hunter_draw(h, 0, h->coordinates - 1), other))
            break;
    }
    return call;
}

/* Scales the call so that one of its intermediate values is about 2^edge. With `is_precise` it is
 * that to the last few bits, at the price of rounding the coordinates. */
static void scale_to_edge(hunter *h, nl_operands *call, const intermediates *all, int edge,
                          bool is_precise) {
    const struct intermediate *chosen = &all->items[hunter_draw(h, 0, all->count - 1)];
    if (chosen->mantissa == 0)
        return;
    const int missing = edge - chosen->exponent, whole = missing / chosen->degree;
    const double rest = ldexp(1 / chosen->mantissa, missing % chosen->degree);
    const double factor = is_precise ? pow(rest, 1.0 / chosen->degree) : 1;
    for (int i = 0; i < h->coordinates; i++)
        *coordinate_of(call, i) = ldexp(*coordinate_of(call, i) * factor, whole);
}

/* How sure of a wrong sign doubles are, in epsilons of the magnitude; negative if they are right.
 */
static double misplaced_trust(hunter *h, const nl_operands *call) {
    const evaluation plain = evaluate(h->predicate, call);
    if (nl_sign(plain.value) == hunter_polynomial_sign(h, call))
        return -1;
    if (isinf(plain.value) || plain.value == 0 || isnan(plain.value))
        return isinf(plain.value) ? HUGE_VAL : 0;
    return fabs(plain.value) / (NL_EPSILON * plain.magnitude);
}

typedef enum edge_kind { NO_EDGE, UNDERFLOW_EDGE, OVERFLOW_EDGE } edge_kind;

static nl_operands variant_of(hunter *h, nl_operands call, const intermediates *all,
                              edge_kind edge) {
    /* Just below the normal numbers a bound underflows while its value does not yet. */
    if (edge == UNDERFLOW_EDGE)
        scale_to_edge(h, &call, all,
                      hunter_draw(h, 0, 1) ? hunter_draw(h, -1032, -1020)
                                           : hunter_draw(h, -1080, -960),
                      hunter_draw(h, 0, 3) == 0);
    else if (edge == OVERFLOW_EDGE && hunter_draw(h, 0, 1))
        scale_to_edge(h, &call, all, DBL_MAX_EXP, true);
    else if (edge == OVERFLOW_EDGE)
        scale_to_edge(h, &call, all, DBL_MAX_EXP + hunter_draw(h, -4, 4), false);
    if (hunter_is_finite(h, &call) && hunter_draw(h, 0, 1))
        nudge(h, &call);
    hunter_shuffle(h, &call);
    return call;
}

/* Each call is the most misleading of a few variants of a base, and sometimes just the first: a
 * filter need not fail where plain doubles do. */
static void hunt_variants(hunter *h, nl_operands *calls, size_t count, edge_kind edge) {
    enum { MOST_VARIANTS = 24 };
    nl_operands base = {0};
    intermediates all;
    for (size_t i = 0; i < count; i++) {
        if (i % (edge == NO_EDGE ? 4 : CALLS_PER_BASE) == 0) {
            base = edge == NO_EDGE || hunter_draw(h, 0, 2) ? with_mixed_exponents(h)
                   : hunter_draw(h, 0, 2) ? anneal(h, BY_MAGNITUDE, SHORT_RUN / 4).call
                                          : hunter_call(h, OPERANDS_DEEP);
            list_intermediates(h->predicate, &base, &all);
        }
        calls[i] = base;
        double most = -HUGE_VAL;
        for (int left = i % 4 ? MOST_VARIANTS : 1; left > 0; left--) {
            const nl_operands variant = variant_of(h, base, &all, edge);
            const double trust =
                hunter_is_finite(h, &variant) ? misplaced_trust(h, &variant) : -HUGE_VAL;
            calls[i] = trust > most ? variant : calls[i];
            most = fmax(most, trust);
        }
    }
}

static void hunt_exponents(hunter *h, nl_operands *calls, size_t count) {
    hunt_variants(h, calls, count, NO_EDGE);
}

static void hunt_underflow(hunter *h, nl_operands *calls, size_t count) {
    hunt_variants(h, calls, count, UNDERFLOW_EDGE);
}

static void hunt_overflow(hunter *h, nl_operands *calls, size_t count) {
    hunt_variants(h, calls, count, OVERFLOW_EDGE);
}

static const hunt hunts[] = {
    {HUNT_PREFIX "differences",
     "degenerate calls and their neighbours, with differences that round", hunt_differences},
    {HUNT_ROUNDING,
     "the largest errors found, against the terms' sizes and against the largest differences",
     hunt_rounding},
    {HUNT_PREFIX "exponents", "nearly degenerate calls with exponents up to 2000 apart",
     hunt_exponents},
    {HUNT_PREFIX "underflow", "each intermediate value in turn at the edge of underflow",
     hunt_underflow},
    {HUNT_PREFIX "overflow", "each intermediate value in turn at the edge of overflow",
     hunt_overflow},
    {HUNT_PREFIX "widths",
     "whole and fixed-point numbers of every width, whose differences are exact", hunt_widths},
    {HUNT_PREFIX "floats", "nearly degenerate calls in which every coordinate is a float",
     hunt_floats},
};

const hunt *hunt_at(size_t position) {
    return position < COUNT_OF(hunts) ? &hunts[position] : NULL;
}

const hunt *hunt_named(const char *name) {
    size_t i = 0;
    while (hunt_at(i) && !is_same(hunt_at(i)->name, name))
        i++;
    return hunt_at(i);
}

static void draw(hunt_target target, operand_kind kind, random_source *random, nl_point *operands) {
    hunter h;
    hunter_init(&h, target, *random);
    const nl_operands call = hunter_call(&h, kind);
    hunter_put(&h, &call, 0, operands);
    *random = h.random;
    hunter_release(&h);
}

static void run(hunt_target target, const char *name, uint64_t seed, size_t calls,
                nl_point *operands) {
    arena memory = {0};
    nl_operands *found = arena_allocate(&memory, calls, sizeof *found);
    hunter h;
    hunter_init(&h, target, random_seeded(seed));
    hunter_find_orders(&h);
    hunt_named(name)->fill(&h, found, calls);
    for (size_t i = 0; i < calls; i++)
        hunter_put(&h, &found[i], i, operands);
    hunter_release(&h);
    arena_release(&memory);
}

#ifdef NL_INTERPRETED
const hunt_methods interpreted_hunts = {
    .draw = draw, .run = run, .shorten = propose_shorter, .follow = follow_guide};
#else
const hunt_methods compiled_hunts = {
    .draw = draw, .run = run, .shorten = propose_shorter, .follow = follow_guide};
#endif
