/* Our algorithms on a caller's predicates, honest and lying, and chains that make no sense. */
#include "harness/support/names.h"
#include "tests/support/testing.h"

typedef struct tally {
    uint64_t own_calls, by_stage[3];
} tally;

/* Settles the calls with two equal points in its second stage, and passes on the rest. */
static int orient_of_equal_points(void *context, const nearlab_point *p, int *stage) {
    ((tally *)context)->own_calls++;
    *stage = 1;
    return p[0].x == p[1].x && p[0].y == p[1].y ? 0 : NEARLAB_UNSURE;
}

static void note_count(void *context, const char *predicate, const char *stage, uint64_t calls) {
    const words stages = words_split(memory, "first,second,mpz");
    if (is_same(predicate, "orient") && words_find(&stages, stage) < stages.count)
        ((tally *)context)->by_stage[words_find(&stages, stage)] = calls;
}

Test(own_predicates, their_stages_are_counted_and_the_chain_goes_on) {
    tally seen = {0};
    const nearlab_predicates own = {.name = "mine",
                                    .orient = orient_of_equal_points,
                                    .context = &seen,
                                    .stages = {"first", "second"}};
    const nearlab_options options = {.size = sizeof options,
                                     .arithmetic = "mine+mpz",
                                     .predicates = &own,
                                     .on_count = note_count,
                                     .count_context = &seen};
    const problem calls = problem_of_points(memory, task_named("orient"),
                                            POINTS({0, 0}, {0, 0}, {1, 2}, {0, 0}, {1, 0}, {0, 1}));
    answer reply = answer_allocate(memory, &calls, false);
    cr_assert_eq(solve_into(&calls, &options, &reply), NEARLAB_OK);
    cr_expect_eq(ruling_on(&calls, &reply).wrong, 0);
    cr_expect_eq(seen.own_calls, 2);
    cr_expect_arr_eq(seen.by_stage, ((uint64_t[]){2, 2, 1}), sizeof seen.by_stage);
}

typedef struct liar {
    random_source random;
    double share; /* of the calls */
    int sign;     /* that it gives them; NEARLAB_UNSURE for any */
    uint64_t calls;
} liar;

static int lie(void *context, const nearlab_point *operands, int *stage) {
    liar *l = context;
    REQUIRE(++l->calls < 50000000, "the algorithm does not end (seed %lu)", test_seed());
    *stage = (int)random_below(&l->random, 20) - 10;
    if (random_unit(&l->random) >= l->share)
        return NEARLAB_UNSURE;
    return l->sign == NEARLAB_UNSURE ? (int)random_below(&l->random, 3) - 1 : l->sign;
}

static bool survives(const task *kind, const char *algo, const problem *question, liar *l) {
    const nearlab_predicates own = {"liar", lie, lie, lie, l, {"one", "two"}};
    const nearlab_options options = {
        .size = sizeof options, .algorithm = algo, .arithmetic = "liar", .predicates = &own};
    answer reply = answer_allocate(memory, question, true);
    const nearlab_status status = solve_into(question, &options, &reply);
    if (status == NEARLAB_OK)
        ruling_on(question, &reply);
    return status == NEARLAB_OK || status == NEARLAB_INCONSISTENT || status == NEARLAB_BAD_ARGUMENT;
}

Test(own_predicates, lies_cause_no_crash_and_no_hang, .timeout = 300) {
    static const double shares[] = {0.002, 0.03, 0.3, 1};
    static const char *const sets[] = {"uniform", "lattice", "circle", "duplicates"};
    static const char *const shapes[] = {"spiral", "staircase", "fan", "strips", "lanes"};
    random_source random = random_seeded(test_seed());
    for (size_t k = 0; !takes_operands(task_at(k)); k++) {
        const task *kind = task_at(k);
        const words algos = algorithm_names(memory, kind, true);
        for (size_t i = 0; i < 64 * algos.count; i++) {
            const size_t count = 1 + random_below(&random, i % 8 ? 40 : 300);
            const char *own = shapes[random_below(&random, COUNT_OF(shapes))];
            const problem given =
                task_has_dataset(kind, own)
                    ? task_dataset(memory, kind, own, count + 3, test_seed())
                    : problem_of(points_input(dataset(sets[random_below(&random, 4)], count)));
            const problem question = task_problem(memory, kind, &given);
            liar l = {random_seeded(test_seed() + i), shares[i / 4 % 4], (int)(i % 4) - 1, 0};
            REQUIRE(survives(kind, algos.items[i / 64], &question, &l), "%s by %s (seed %lu)",
                    kind->name, algos.items[i / 64], test_seed());
        }
    }
}

Test(own_predicates, a_chain_that_makes_no_sense_says_why) {
    static const char *const cases[][2] = {{"ozaki", "nothing comes after it"},
                                           {"mpz+gmp", "no call reaches gmp"},
                                           {"adaptive+mpz", "no call reaches mpz"},
                                           {"A+A+mpz", "A comes twice"},
                                           {"C+mpz", "B must come before it"},
                                           {"B+A+gmp", "the order is A, B, C, D"},
                                           {"mine+mpz", "unknown stage 'mine'"},
                                           {"A++mpz", "missing beside a +"},
                                           {"A+", "missing beside a +"},
                                           {"A+abdpy", "only whole numbers"},
                                           {"A+epsilon:e=x", "epsilon takes e=NUMBER"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        nearlab_error error;
        nearlab_index nearest[2];
        const nearlab_options options = {
            .size = sizeof options, .arithmetic = cases[i][0], .error = &error};
        cr_expect_eq(nearlab_ann(POINTS({0, 0}, {1, 1}).points, 2, &options, nearest, NULL),
                     NEARLAB_BAD_ARGUMENT, "%s", cases[i][0]);
        cr_expect(strstr(error.message, cases[i][1]), "%s: %s", cases[i][0], error.message);
    }
}
