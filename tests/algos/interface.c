/* The promises of nearlab.h, other than the answers. */
#include "algos/support/distance.h"
#include "harness/oracle/exact.h"
#include "tests/support/testing.h"

#include <stddef.h>

static nearlab_error error;
static nearlab_index nearest[200];

static nearlab_status ann_with(nearlab_options options, point_set set) {
    options.size = sizeof options;
    options.error = &error;
    return nearlab_ann(set.points, set.count, &options, nearest, NULL);
}

static void expect_refusal(nearlab_options options, const char *text) {
    cr_expect_eq(ann_with(options, POINTS({0, 0}, {1, 1})), NEARLAB_BAD_ARGUMENT);
    cr_expect(strstr(error.message, text), "%s", error.message);
}

Test(interface, bad_names_are_explained) {
    expect_refusal((nearlab_options){.algorithm = "kd"}, "no algorithm 'kd'");
    expect_refusal((nearlab_options){.arithmetic = "float"}, "there are double, adaptive");
    expect_refusal((nearlab_options){.algorithm = "kdtree:leaf=0"}, "takes leaf=1..65536");
    expect_refusal((nearlab_options){.algorithm = "kdtree:leaf=2x"}, "bad parameter");
    expect_refusal((nearlab_options){.algorithm = "sweep:leaf=2"}, "takes no parameters");
    expect_refusal((nearlab_options){.algorithm = "delaunay-hierarchy:order=up"}, "random|input");
    expect_refusal((nearlab_options){.isa = "mmx"}, "unknown instruction set");
}

Test(interface, a_bad_point_is_named) {
    cr_expect_eq(ann_with((nearlab_options){0}, POINTS({0, 0}, {1, NAN})), NEARLAB_BAD_POINT);
    cr_expect_eq(error.point, 1);
    cr_expect_eq(ann_with((nearlab_options){0}, POINTS({-HUGE_VAL, 0})), NEARLAB_BAD_POINT);
    cr_expect_eq(error.point, 0);
}

Test(interface, null_pointers_and_huge_counts_are_refused) {
    const nearlab_point point = {0, 0};
    size_t count = 9;
    cr_expect_eq(nearlab_ann(NULL, 0, NULL, NULL, NULL), NEARLAB_OK);
    cr_expect(nearlab_delaunay(NULL, 0, NULL, NULL, &count) == NEARLAB_OK && count == 0);
    cr_expect_eq(nearlab_ann(NULL, 1, NULL, nearest, NULL), NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_ann(&point, 1, NULL, NULL, NULL), NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_ann(&point, SIZE_MAX, NULL, nearest, NULL), NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_ann(&point, 1, &(nearlab_options){0}, nearest, NULL),
                 NEARLAB_BAD_ARGUMENT);
    for (nearlab_status status = NEARLAB_OK; status <= NEARLAB_STOPPED; status++)
        cr_expect_str_neq(nearlab_status_text(status), nearlab_status_text(99));
}

Test(interface, fields_beyond_the_callers_size_are_not_read) {
    const point_set set = POINTS({0, 0}, {1, 1});
    nearlab_options options = nearlab_default_options();
    options.arithmetic = "nonsense";
    options.size = offsetof(nearlab_options, arithmetic);
    cr_expect_eq(nearlab_ann(set.points, set.count, &options, nearest, NULL), NEARLAB_OK);
}

typedef struct budget {
    long allowed, live;
} budget;

static void *rationed_allocate(void *context, size_t bytes) {
    budget *b = context;
    if (b->allowed-- == 0)
        return NULL;
    b->live++;
    return malloc(bytes);
}

static void rationed_release(void *context, void *block) {
    ((budget *)context)->live--;
    free(block);
}

Test(interface, each_allocation_may_fail_and_nothing_leaks) {
    for (size_t k = 0; task_at(k)->id != NL_TASK_SIGNS; k++) {
        const task *kind = task_at(k);
        const problem question =
            task_problem(memory, kind, &(problem){.set = dataset("uniform", 200)});
        answer reply = answer_allocate(memory, kind, &question, true);
        const words algos = algorithm_names(memory, kind, true);
        for (size_t a = 0; a < algos.count; a++) {
            for (long allowed = 0, unused = -1; unused < 0; allowed++) {
                budget b = {allowed, 0};
                const nearlab_allocator allocator = {rationed_allocate, rationed_release, &b};
                const nearlab_options options = {
                    .size = sizeof options, .algorithm = algos.items[a], .allocator = &allocator};
                const nearlab_status status = kind->solve(kind, &question, &options, &reply);
                unused = b.allowed;
                cr_assert_eq(status, unused < 0 ? NEARLAB_NO_MEMORY : NEARLAB_OK, "%s",
                             algos.items[a]);
                cr_assert_eq(b.live, 0);
            }
        }
    }
}

Test(interface, distances_are_within_two_ulp_at_every_scale) {
    random_source random = random_seeded(test_seed());
    exact scratch;
    mpf_t squared;
    exact_init(&scratch);
    mpf_init2(squared, EXACT_BITS);
    for (int round = 0; round < 100000; round++) {
        const int common = (int)random_below(&random, 2110) - 1085;
        double c[4];
        for (int i = 0; i < 4; i++) {
            const int below = (int)random_below(&random, round % 2 ? 3 : 70);
            c[i] = ldexp(random_signed(&random), common - below);
        }
        const nl_point a = {c[0], c[1]}, b = {c[2], c[3]};
        exact_squared_distance(&scratch, squared, a, b);
        REQUIRE(exact_is_near_root(&scratch, squared, nl_distance(a, b)), "%a %a %a %a (seed %lu)",
                a.x, a.y, b.x, b.y, test_seed());
    }
    mpf_clear(squared);
    exact_clear(&scratch);
    cr_expect_eq(nl_distance((nl_point){0, 0}, (nl_point){3, 4}), 5);
    cr_expect_eq(nl_distance((nl_point){0, 0}, (nl_point){3 * DBL_TRUE_MIN, 4 * DBL_TRUE_MIN}),
                 5 * DBL_TRUE_MIN);
}
