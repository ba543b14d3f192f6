/* A search that knows nothing of a filter but its answers.
 *
 * A filter is sure once its computed value passes its bound. Among calls of one shape that bound is
 * all but constant, and shows as a threshold on the true value. Where the filter is sure below the
 * threshold, its rounding error has made up the rest. So annealing lowers the true value for as
 * long as the filter stays sure. At zero, the sign is wrong. */
#include "harness/hunt/guided.h"

#include "datasets/io/arena.h"
#include "harness/hunt/evaluation.h"
#include "harness/hunt/moves.h"

#include <stdlib.h>

typedef struct search {
    hunter h;
    const hunt_guide *guide;
    nl_point *operands; /* the first call is the one that the filter has in hand */
} search;

typedef struct descent {
    nl_operands start, call, best;
    double threshold; /* with the sign of the side that it comes from */
    double share,
        least; /* the true value over that, now and at best; infinite before any is sure */
} descent;

static bool is_allowed(const search *s, nl_operands *call) {
    bool is_inside = has_accurate_value(&s->h, call);
    for (int i = 0; i < s->h.coordinates; i++)
        is_inside &= is_zero_or_within(*coordinate_of(call, i), s->guide->range);
    return is_inside;
}

/* No difference has changed by more than a small share, and so neither has the filter's bound. */
static bool has_shape_of(const search *s, nl_operands *call, nl_operands *start) {
    for (int i = 0; i < s->h.coordinates; i++) {
        for (int j = i + s->h.dimension; j < s->h.coordinates; j += s->h.dimension) {
            const double before = *coordinate_of(start, i) - *coordinate_of(start, j);
            const double now = *coordinate_of(call, i) - *coordinate_of(call, j);
            if (!(fabs(now - before) <= fabs(before) / 64))
                return false;
        }
    }
    return is_allowed(s, call);
}

/* NL_UNSURE unless its first stage decides. */
static int answer_to(const search *s, const nl_operands *call) {
    int stage = 0;
    hunter_put(&s->h, call, 0, s->operands);
    const int sign = s->guide->sign(s->guide->context, call->points, &stage);
    return sign == NL_UNSURE || stage > 0 ? NL_UNSURE : (sign > 0) - (sign < 0);
}

/* The true value at which the filter is sure of half of the calls of that shape, by the staircase
 * method. NaN if it is sure of all or of none. */
static double threshold_at(search *s, nl_operands *start) {
    enum { COARSE = 40, ANSWERS = 140, MOST_TRIES = 20 * ANSWERS };
    hunter *h = &s->h;
    const double unit = NL_EPSILON * evaluate(h->predicate, start).magnitude;
    double level = 4 * unit;
    int answers = 0, sure = 0;
    for (int tries = 0; tries < MOST_TRIES && answers < ANSWERS; tries++) {
        nl_operands call = *start;
        for (int i = 0; i < h->coordinates; i++)
            *coordinate_of(&call, i) *= 1 + ldexp(random_signed(&h->random), -44);
        solve_for(h, &call, hunter_draw(h, 0, h->coordinates - 1), tries % 2 ? level : -level);
        if (!has_shape_of(s, &call, start) ||
            !(fabs(fabs(accurate_value(h, &call)) / level - 1) < 0.2))
            continue;
        const bool is_sure = answer_to(s, &call) != NL_UNSURE;
        const double factor = answers < COARSE / 2 ? 2 : answers < COARSE ? 1.2 : 1.03;
        level = is_sure ? level / factor : level * factor;
        sure += is_sure && answers >= COARSE;
        answers++;
    }
    const int fine = ANSWERS - COARSE;
    return answers == ANSWERS && sure > fine / 4 && sure < 3 * fine / 4 ? level : (double)NAN;
}

/* Until the filter is first sure, the aim rises from zero. */
static void descend(search *s, descent *d, size_t steps) {
    for (size_t step = 0; step < steps && d->least > 0; step++) {
        const double aim = isinf(d->share) ? (double)(step % 300) / 200
                                           : d->share + random_signed(&s->h.random) / 8;
        nl_operands next = d->call;
        move_at_value(&s->h, &next, aim * d->threshold);
        if (!has_shape_of(s, &next, &d->start))
            continue;
        const double share = accurate_value(&s->h, &next) / d->threshold;
        const double temperature = 0.02 * (1 - 0.8 * (double)step / (double)steps);
        if (!hunter_accepts(&s->h, d->share - share, temperature) ||
            answer_to(s, &next) != nl_sign(d->threshold))
            continue;
        d->call = next;
        d->share = share;
        d->best = share < d->least ? next : d->best;
        d->least = fmin(share, d->least);
    }
}

static int compare_descents(const void *left, const void *right) {
    const descent *a = left, *b = right;
    return (a->least > b->least) - (a->least < b->least);
}

/* The first of the guide's calls are the best in each order. Each start is taken from both sides.
 */
static size_t start_descents(search *s, descent *all, size_t room) {
    const size_t width = (size_t)nl_predicates[s->h.predicate].operands;
    size_t count = 0;
    for (size_t i = 0; i < room / 2 && s->guide->start_count > 0; i++) {
        const size_t position = i < room / 4 ? i % s->guide->start_count
                                             : random_below(&s->h.random, s->guide->start_count);
        nl_operands start = {0};
        nl_copy_operands(s->h.predicate, s->guide->starts + position * width, &start);
        const double threshold = is_allowed(s, &start) ? threshold_at(s, &start) : (double)NAN;
        for (int side = -1; !isnan(threshold) && side <= 1; side += 2) {
            all[count] = (descent){.start = start,
                                   .call = start,
                                   .best = start,
                                   .threshold = side * threshold,
                                   .share = HUGE_VAL,
                                   .least = HUGE_VAL};
            count++;
        }
    }
    return count;
}

/* Successive halving, as in anneal.c. */
double follow_guide(hunt_target target, const hunt_guide *guide, nl_point *operands) {
    enum { MOST_DESCENTS = 512, STEPS_PER_CALL = 25 };
    arena memory = {0};
    search s = {.guide = guide, .operands = operands};
    hunter_init(&s.h, target, random_seeded(guide->seed));
    descent *all = arena_allocate(&memory, MOST_DESCENTS, sizeof *all);
    const bool has_roots = !nl_predicates[s.h.predicate].name;
    const size_t count = has_roots ? 0 : start_descents(&s, all, MOST_DESCENTS);
    for (size_t left = count; left > 0 && all->least > 0; left /= 2) {
        for (size_t i = 0; i < left; i++)
            descend(&s, &all[i], STEPS_PER_CALL * guide->start_count / left);
        qsort(all, left, sizeof *all, compare_descents);
    }
    /* The winner may owe its place to a threshold that came out high, so that is found anew. */
    const double nearest = count > 0 && isfinite(all->least)
                               ? all->least * fabs(all->threshold) / threshold_at(&s, &all->best)
                               : (double)NAN;
    for (size_t i = 0; i < count && i < HUNT_GUIDED_CALLS; i++)
        hunter_put(&s.h, &all[i].best, i, operands);
    hunter_release(&s.h);
    arena_release(&memory);
    return nearest;
}
