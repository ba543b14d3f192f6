/* The promises of nearlab.h, other than the answers. */
#include "harness/oracle/exact.h"
#include "harness/support/dataset.h"
#include "harness/support/names.h"
#include "predicates/constructions/distance.h"
#include "tests/support/testing.h"

#include <float.h>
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
    expect_refusal((nearlab_options){.arithmetic = "quad"}, "there are double, adaptive");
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
    words names = words_split(
        memory, "mst:periodic=1,knn:metric=sphere:ties=all,closest:ties=all,ann:periodic=1,ann:dim="
                "3,ann:dim=3:periodic=1,knn:k=3:dim=20,within:dim=3,within-count:dim=3,box:dim=3,"
                "closest:dim=3:ties=all,mst:dim=3,hull:dim=3,delaunay:dim=3");
    for (size_t k = 0; !takes_operands(task_at(k)); k++)
        words_add(memory, &names, task_at(k)->name);
    for (size_t k = 0; k < names.count; k++) {
        const task *kind = task_named(names.items[k]);
        const problem question = problem_of_points(
            memory, kind,
            points_generate(memory, "uniform", task_dimension(kind), 200, test_seed()));
        answer reply = answer_allocate(memory, &question, true);
        const metric_space space = space_of(&question);
        const words algos = algorithm_names(memory, kind, true);
        for (size_t a = 0; a < algos.count; a++) {
            for (long allowed = 0, unused = -1; unused < 0; allowed++) {
                budget b = {allowed, 0};
                const nearlab_allocator allocator = {rationed_allocate, rationed_release, &b};
                const nearlab_options options =
                    with_metric((nearlab_options){.size = sizeof options,
                                                  .algorithm = algos.items[a],
                                                  .allocator = &allocator},
                                &space);
                const nearlab_status status = solve_into(&question, &options, &reply);
                unused = b.allowed;
                /* A removal does without its rebuilding. */
                const bool may_succeed = unused >= 0 || kind == &updates_task;
                cr_assert(status == NEARLAB_OK ? may_succeed
                                               : status == NEARLAB_NO_MEMORY && unused < 0,
                          "%s", algos.items[a]);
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

Test(interface, subnormal_arguments_are_judged_under_any_host) {
#ifdef __x86_64__
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
#endif
    static const volatile double tiny = DBL_TRUE_MIN, negative = -DBL_TRUE_MIN;
    const nearlab_point origin = {0, 0};
    nearlab_point corners[7];
    uint32_t numbers[2];
    nearlab_search *search;
    cr_expect_eq(
        nearlab_voronoi(&origin, 1, (nearlab_box){origin, {tiny, tiny}}, NULL, numbers, corners),
        NEARLAB_OK);
    cr_assert_eq(nearlab_search_build(&origin, 1, NULL, &search), NEARLAB_OK);
    cr_expect_eq(nearlab_within_count(search, &origin, 1, negative, NULL, numbers),
                 NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_within_count(search, &origin, 1, -0.0, NULL, numbers), NEARLAB_OK);
    nearlab_search_free(search);
}

static void expect_bad_map(nearlab_map given, nearlab_detail detail, const char *text) {
    uint32_t levels[2];
    const nearlab_options options = {.size = sizeof options, .error = &error};
    cr_expect_eq(nearlab_simplify(&given, &detail, &options, levels, NULL), NEARLAB_BAD_ARGUMENT,
                 "%s", text);
    cr_expect(strstr(error.message, text), "%s", error.message);
}

Test(interface, bad_maps_and_details_are_explained) {
    const nearlab_map fine = {.vertices = POINTS({0, 0}, {1, 1}).points, .vertex_count = 2};
    nearlab_detail usual = nearlab_default_detail();
    expect_bad_map(fine, (nearlab_detail){0}, "nearlab_default_detail");
    expect_bad_map(fine, usual, "1 to 32 tolerances");
    usual.tolerances = (const double[]){2, 1};
    usual.level_count = 2;
    expect_bad_map(fine, usual, "must ascend");
    usual.level_count = 1;
    nearlab_detail detail = usual;
    detail.focus.radius = -1;
    expect_bad_map(fine, detail, "the focus");
    detail = usual;
    detail.most_vertices = detail.may_cross = 1;
    expect_bad_map(fine, detail, "exclude each other");
    nearlab_map given = fine;
    given.edges = &(nearlab_pair){0, 2};
    given.edge_count = 1;
    expect_bad_map(given, usual, "no point");
    given = fine;
    given.kept = &(nearlab_point){NAN, 0};
    given.kept_count = 1;
    expect_bad_map(given, usual, "not finite");
}
