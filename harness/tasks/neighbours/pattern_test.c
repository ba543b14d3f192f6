/* Each pattern, observed or random, has two scores: how far its mean neighbour distance is from the
 * others', and how far its L = sqrt(K / pi) strays from the radius. Both are in standard
 * deviations, and the greater is its statistic. All patterns are treated alike, so the observed
 * one's rank is an exact p-value, though two things are tested.
 *
 * Besag and Diggle, "Simple Monte Carlo tests for spatial pattern". */
#include "harness/tasks/neighbours/pattern.h"

#include "datasets/generators/generator.h"
#include "harness/model/frames.h"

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
    all->straying[all->count] = fabs(excess_at(found, farthest_astray(found)));
    all->count++;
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

nearlab_status pattern_measure(const point_set *set, const pattern_survey *survey,
                               const nearlab_options *options, pattern_numbers *found) {
    for (size_t i = 0; i < PATTERN_RADII; i++)
        found->radii[i] = survey->radius * (double)i / (PATTERN_RADII - 1);
    return nearlab_pattern(set->points, set->count, survey->window, found->radii, PATTERN_RADII,
                           options, &found->summary, found->g, found->k);
}

void pattern_test_run(size_t point_count, const pattern_survey *survey,
                      const nearlab_options *given, pattern_row *row) {
    arena memory = {0};
    scores all = {arena_allocate(&memory, survey->simulations + 1, sizeof(double)),
                  arena_allocate(&memory, survey->simulations + 1, sizeof(double))};
    add_scores(&all, &row->observed);
    point_set simulated = {arena_allocate(&memory, point_count, sizeof(nearlab_point)),
                           point_count};
    nearlab_error error;
    nearlab_options options = *given;
    options.error = &error;
    options.cost = NULL;
    options.on_count = NULL;
    /* Not the stream of `gen` with the same seed, which would repeat its points. */
    random_source random = random_seeded(~survey->seed);
    for (size_t i = 0; i < survey->simulations; i++) {
        pattern_numbers found;
        scatter(&simulated, survey->window, survey->spans_window, &random);
        if (pattern_measure(&simulated, survey, &options, &found) != NEARLAB_OK)
            die(EXIT_CANNOT_FINISH, "a random pattern failed: %s", error.message);
        if (i == 0)
            row->test = (pattern_test){.low = found, .high = found};
        widen_envelope(&row->test, &found);
        add_scores(&all, &found);
    }
    conclude(&row->test, &all, &row->observed);
    arena_release(&memory);
}
