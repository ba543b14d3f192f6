/* Each pattern, observed or random, has two scores: how far its mean neighbour distance is from the
 * others', and how far its L = sqrt(K / pi) strays from the radius. Both are in standard
 * deviations, and the greater is its statistic. All patterns are treated alike, so the observed
 * one's rank is an exact p-value, though two things are tested.
 *
 * Besag and Diggle, "Simple Monte Carlo tests for spatial pattern". */
#include "harness/tasks/neighbours/pattern_window.h"

#include <math.h>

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
    if (survey->polygons)
        return nearlab_pattern_in(set->points, set->count, survey->polygons, found->radii,
                                  PATTERN_RADII, options, &found->summary, found->g, found->k);
    return nearlab_pattern(set->points, set->count, survey->window, found->radii, PATTERN_RADII,
                           options, &found->summary, found->g, found->k);
}

/* A point that rounding has put outside the window is drawn again. */
static void measure_random(scatterer *s, point_set *set, const nearlab_options *options,
                           pattern_numbers *found) {
    enum { MOST_DRAWN_AGAIN = 1000 };
    scatter(s, set);
    for (int drawn = 0;; drawn++) {
        const nearlab_status status = pattern_measure(set, s->survey, options, found);
        if (status == NEARLAB_OK)
            return;
        if (status != NEARLAB_BAD_POINT || !s->survey->polygons || drawn == MOST_DRAWN_AGAIN)
            die(EXIT_CANNOT_FINISH, "a random pattern failed: %s", options->error->message);
        scatter(s, &(point_set){.points = set->points + options->error->point, .count = 1});
    }
}

void pattern_test_run(const point_set *set, const pattern_survey *survey,
                      const nearlab_options *given, pattern_row *row) {
    arena memory = {0};
    scores all = {arena_allocate(&memory, survey->simulations + 1, sizeof(double)),
                  arena_allocate(&memory, survey->simulations + 1, sizeof(double))};
    add_scores(&all, &row->observed);
    point_set simulated = points_allocate(&memory, set->count, 2);
    nearlab_error error;
    nearlab_options options = *given;
    options.error = &error;
    options.cost = NULL;
    options.on_count = NULL;
    scatterer random = scatterer_for(&memory, survey);
    for (size_t i = 0; i < survey->simulations; i++) {
        pattern_numbers found;
        measure_random(&random, &simulated, &options, &found);
        if (i == 0)
            row->test = (pattern_test){.low = found, .high = found};
        widen_envelope(&row->test, &found);
        add_scores(&all, &found);
        row->test.usual_distance += found.summary.mean_distance / (double)survey->simulations;
    }
    conclude(&row->test, &all, &row->observed);
    row->test.filled_share = survey->spans_window && row->test.direction > 0
                                 ? share_of_patch(set, row->observed.summary.mean_distance, &random)
                                 : (double)NAN;
    arena_release(&memory);
}
