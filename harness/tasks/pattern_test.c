/* Each pattern, observed or random, has two scores: how far its mean neighbour distance is from the
 * others', and how far its L = sqrt(K / pi) strays from the radius. Both are in standard
 * deviations, and the greater is its statistic. All patterns are treated alike, so the observed
 * one's rank is an exact p-value, though two things are tested.
 *
 * Besag and Diggle, "Simple Monte Carlo tests for spatial pattern". */
#include "harness/tasks/pattern_test.h"

#include "datasets/generators/generator.h"
#include "harness/tasks/frames.h"

#include <math.h>

static void scatter(point_set *set, nearlab_box window, bool spans_window, random_source *random) {
    uniform_generator.fill(set->points, set->count, random);
    const nearlab_box own = spans_window ? box_around(set, 0) : (nearlab_box){{0, 0}, {1, 1}};
    for (nearlab_point *p = set->points; p < set->points + set->count; p++)
        *p = point_in_box(window, (nearlab_point){(p->x - own.low.x) / (own.high.x - own.low.x),
                                                  (p->y - own.low.y) / (own.high.y - own.low.y)});
}

static void widen_envelope(pattern_test *test, const pattern_numbers *random) {
    for (size_t i = 0; i < PATTERN_RADII; i++) {
        test->low.g[i] = fmin(test->low.g[i], random->g[i]);
        test->high.g[i] = fmax(test->high.g[i], random->g[i]);
        test->low.k[i] = fmin(test->low.k[i], random->k[i]);
        test->high.k[i] = fmax(test->high.k[i], random->k[i]);
    }
}

static double excess_at(const pattern_numbers *found, size_t position) {
    return sqrt(found->k[position] / M_PI) - found->radii[position];
}

static size_t farthest_astray(const pattern_numbers *found) {
    size_t worst = 0;
    for (size_t i = 1; i < PATTERN_RADII; i++)
        worst = fabs(excess_at(found, i)) > fabs(excess_at(found, worst)) ? i : worst;
    return worst;
}

static void standardise(double *values, size_t count) {
    double total = 0, squares = 0;
    for (size_t i = 0; i < count; i++)
        total += values[i];
    for (size_t i = 0; i < count; i++) {
        values[i] -= total / (double)count;
        squares += values[i] * values[i];
    }
    for (size_t i = 0; squares > 0 && i < count; i++)
        values[i] /= sqrt(squares / (double)count);
}

/* By pattern, the observed one first. */
typedef struct scores {
    double *spacing, *straying;
    size_t count;
} scores;

static void add_scores(scores *all, const pattern_numbers *found) {
    all->spacing[all->count] = found->summary.clark_evans;
    all->straying[all->count++] = fabs(excess_at(found, farthest_astray(found)));
}

static double p_value_of(const scores *all, double statistic) {
    size_t as_extreme = 1;
    for (size_t i = 1; i < all->count; i++)
        as_extreme += fmax(fabs(all->spacing[i]), all->straying[i]) >= statistic;
    return (double)as_extreme / (double)all->count;
}

static void conclude(pattern_test *test, scores *all, const pattern_numbers *observed) {
    standardise(all->spacing, all->count);
    standardise(all->straying, all->count);
    const size_t worst = farthest_astray(observed);
    test->p_value = p_value_of(all, fmax(fabs(all->spacing[0]), all->straying[0]));
    test->radius = (double)NAN;
    if (p_value_of(all, fabs(all->spacing[0])) <= PATTERN_LEVEL) {
        test->direction = all->spacing[0] < 0 ? 1 : -1;
    } else if (test->p_value <= PATTERN_LEVEL) {
        test->direction = excess_at(observed, worst) > 0 ? 1 : -1;
        test->radius = observed->radii[worst];
    }
}

pattern_test pattern_test_run(const contestant *who, const problem *question,
                              const pattern_numbers *observed, simulation_plan plan) {
    arena memory = {0};
    scores all = {arena_allocate(&memory, plan.count + 1, sizeof(double)),
                  arena_allocate(&memory, plan.count + 1, sizeof(double))};
    add_scores(&all, observed);
    problem simulated = *question;
    simulated.set.points = arena_allocate(&memory, question->set.count, sizeof(nearlab_point));
    answer reply = answer_allocate(&memory, &pattern_task, &simulated, false);
    /* Not the stream of `gen` with the same seed, which would repeat its points. */
    random_source random = random_seeded(~plan.seed);
    pattern_test test = {0};
    for (size_t i = 0; i < plan.count; i++) {
        measurement measured;
        scatter(&simulated.set, question->box, plan.spans_window, &random);
        if (contestant_solve(who, &simulated, false, &reply, &measured) != NEARLAB_OK)
            die(EXIT_CANNOT_FINISH, "a random pattern failed: %s", measured.error.message);
        if (i == 0)
            test.low = test.high = *pattern_of(&reply);
        widen_envelope(&test, pattern_of(&reply));
        add_scores(&all, pattern_of(&reply));
    }
    conclude(&test, &all, observed);
    arena_release(&memory);
    return test;
}
