/* What the tests share. */
#ifndef TESTS_SUPPORT_TESTING_H
#define TESTS_SUPPORT_TESTING_H

#include "datasets/generators/generator.h"
#include "tests/support/problems.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

/* Lives until the test's process ends. */
extern arena *const memory;

/* NEARLAB_SEED, or a fixed number. Every property test names it when it fails. */
unsigned long test_seed(void);

#define POINTS(...)                                                                                \
    ((point_set){.points = (nearlab_point[]){__VA_ARGS__},                                         \
                 .count = sizeof((nearlab_point[]){__VA_ARGS__}) / sizeof(nearlab_point)})

/* Criterion's assertions are slow even when they pass, so hot loops use this. */
#define REQUIRE(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition))                                                                          \
            cr_assert_fail(__VA_ARGS__);                                                           \
    } while (0)

/* Where a product of cases would take too long, each third is tried, and each seventh under the
 * sanitizers. The seed says which, and NEARLAB_ALL=1 tries all. */
bool has_turn(size_t position);

/* A property test's usual number of rounds, times NEARLAB_ROUNDS if that is set. */
static inline size_t rounds_of(size_t usual) {
    const char *factor = getenv("NEARLAB_ROUNDS");
    return usual * (factor ? strtoul(factor, NULL, 10) : 1);
}

point_set room_for_points(size_t count);
point_set dataset(const char *name, size_t count);

/* Points drawn with repetition from a side x side lattice. */
point_set random_lattice_points(random_source *random, size_t count, uint64_t side);

/* Between them they have each filter first, so that it sees every call. */
words exact_chains(void);

answer solve_with(const task *kind, const char *algo, const char *arith, point_set set);

bool is_same_answer(const answer *a, const answer *b);

/* Holds every method that can finish quickly, in the exact arithmetics by turns, against the
 * oracle, ties included, and against the others byte for byte. Returns their common answer. */
answer expect_exact(const task *kind, point_set set, const char *what);

answer expect_exact_answer(const problem *question, const char *what);
/* Changes each index and each constructed coordinate in turn. */
void expect_any_change_refused(const problem *question, answer reply);

const task *task_named(const char *name);

/* For ann and delaunay. */
void expect_exact_tasks(point_set set, const char *what);

#endif
