/* Kinds of input on which geometry code is known to go wrong. */
#include "tests/support/testing.h"

#include <fenv.h>

static void expect_rows(answer reply, size_t width, size_t count, const nearlab_index *expected) {
    cr_assert_eq(reply.count * width, count);
    cr_expect_arr_eq(indexes_in(reply), expected, count * sizeof *expected);
}

#define INDEXES(...)                                                                               \
    sizeof((nearlab_index[]){__VA_ARGS__}) / sizeof(nearlab_index), (nearlab_index[]) {            \
        __VA_ARGS__                                                                                \
    }

static answer neighbours(point_set set) {
    return expect_exact(&ann_task, set, "neighbours");
}

static answer triangles(point_set set) {
    neighbours(set);
    return expect_exact(&delaunay_task, set, "triangles");
}

static point_set mapped(point_set set, double scale, nearlab_point offset) {
    for (nearlab_point *p = set.points; p < set.points + set.count; p++)
        *p = (nearlab_point){p->x * scale + offset.x, p->y * scale + offset.y};
    return set;
}

static double calls_per_point(const char *algo, point_set set) {
    const problem question = problem_of_points(memory, &ann_task, set);
    answer reply = answer_allocate(memory, &question, false);
    measurement measured;
    const contestant who = {.task = &ann_task, .algo = algo};
    cr_assert_eq(contestant_solve(&who, &question, true, &reply, &measured), NEARLAB_OK);
    const verdict ruling = oracle_ann(&set, (metric_space){0}, indexes_in(reply), NULL);
    cr_expect_eq(ruling.wrong + ruling.ties, 0, "%s (seed %lu)", algo, test_seed());
    double calls = 0;
    for (size_t i = 0; i < measured.stage_count; i++)
        calls += is_same(measured.stages[i].stage, "A") ? (double)measured.stages[i].calls : 0;
    return calls / (double)set.count;
}

static void expect_near_linear(point_set set) {
    const char *const algos[] = {"fast", "sweep", "kdtree", "delaunay-hierarchy"};
    for (size_t i = 0; i < COUNT_OF(algos); i++)
        cr_expect_lt(calls_per_point(algos[i], set), 200, "%s (seed %lu)", algos[i], test_seed());
}

Test(hard_cases, squared_distances_that_round_alike) {
    const point_set set = POINTS({0, 0}, {134217729, 0}, {134217728, 16384});
    expect_rows(neighbours(set), 1, INDEXES(2, 2, 1));
    cr_expect_eq(indexes_in(solve_with(&ann_task, "kdtree", "double", set))[0], 1);
}

Test(hard_cases, many_points_on_few_places) {
    random_source random = random_seeded(test_seed());
    expect_near_linear(random_lattice_points(&random, 300000, 10));
    const point_set set = dataset("uniform", 52000);
    memset(set.points + 25000, 0, 2000 * sizeof *set.points);
    expect_near_linear(set);
}

Test(hard_cases, a_vertical_line_and_a_sorted_lattice) {
    point_set set = room_for_points(40000);
    for (size_t i = 0; i < set.count; i++)
        set.points[i] = (nearlab_point){5 + floor((double)i / 1001), (double)(i % 1001)};
    expect_near_linear(set);
    set.count = 1001;
    cr_expect_eq(triangles(set).count, 0);
}

Test(hard_cases, a_point_is_left_out_by_index) {
    expect_rows(neighbours(POINTS({0, 1}, {0, 1}, {0, 1}, {4, 4})), 1, INDEXES(1, 0, 0, 0));
}

Test(hard_cases, no_point_and_one_point) {
    cr_expect_eq(triangles(room_for_points(0)).count, 0);
    const answer reply = neighbours(POINTS({3, 4}));
    cr_expect(indexes_in(reply)[0] == NEARLAB_NONE && isnan(reply.distances[0]));
}

Test(hard_cases, far_from_the_origin_and_at_the_ends_of_the_range) {
    const nearlab_point origin = {0, 0};
    triangles(mapped(dataset("lattice", 100), 0.01, (nearlab_point){512345, 5412345}));
    triangles(mapped(dataset("lattice", 100), 1e-170, origin));
    triangles(mapped(dataset("lattice", 100), DBL_TRUE_MIN, origin));
    triangles(mapped(dataset("circle", 60), 1.7e308, origin));
    cr_expect(isinf(neighbours(POINTS({-1e308, 0}, {1e308, 0})).distances[0]));
}

Test(hard_cases, one_odd_point) {
    const char *const names[] = {"uniform", "circle"};
    const nearlab_point odd[] = {{1e30, 1e30}, {0, 0}};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        point_set set = dataset(names[i], 20000);
        set.points[0] = odd[i];
        expect_near_linear(set);
        set.count = 300;
        triangles(set);
    }
}

Test(hard_cases, a_square_gets_one_diagonal_in_any_order) {
    random_source random = random_seeded(test_seed());
    const point_set set = POINTS({0, 0}, {1, 0}, {1, 1}, {0, 1});
    expect_rows(triangles(set), 3, INDEXES(0, 1, 3, 1, 2, 3));
    for (int round = 0; round < 50; round++) {
        random_shuffle(&random, set.points, set.count, sizeof *set.points);
        const answer reply = triangles(set);
        size_t uses = 0;
        for (size_t i = 0; i < 3 * reply.count; i++)
            uses += set.points[indexes_in(reply)[i]].x != set.points[indexes_in(reply)[i]].y;
        cr_expect(reply.count == 2 && uses == 4, "seed %lu", test_seed());
    }
}

Test(hard_cases, collinear_input_has_no_triangles) {
    const point_set set = room_for_points(10);
    cr_expect_eq(triangles(set).count, 0);
    for (int i = 0; i < 10; i++)
        set.points[i] = (nearlab_point){i, i};
    cr_expect_eq(triangles(set).count, 0);
    cr_expect_eq(triangles(POINTS({0, 0}, {1, 2})).count, 0);
}

Test(hard_cases, thin_and_tiny_triangles_survive) {
    expect_rows(triangles(POINTS({0, 0}, {1, 0}, {-1, 0.001}, {0, 0})), 3, INDEXES(0, 1, 2));
    cr_expect_eq(triangles(POINTS({1, 0}, {1 + 1e-13, 1}, {1 - 1e-13, 2}, {900, 1})).count, 3);
    const double x = 50000, y = 170000;
    expect_rows(triangles(POINTS({x, y}, {nextafter(x, y), y}, {x, nextafter(y, 1e6)})), 3,
                INDEXES(0, 1, 2));
    expect_rows(triangles(POINTS({0, 0}, {0x1p600, 0}, {0, 0x1p600})), 3, INDEXES(0, 1, 2));
    expect_rows(triangles(POINTS({0, 0}, {0x1p-600, 0}, {0, 0x1p-600})), 3, INDEXES(0, 1, 2));
}

Test(hard_cases, nearly_equal_columns_and_signed_zeros) {
    cr_expect_eq(triangles(POINTS({-0.2, -0.1}, {-1e-17, -0.1}, {1e-17, -0.1}, {0.2, -0.1},
                                  {-0.2, 0.1}, {-1e-17, 0.1}, {1e-17, 0.1}, {0.2, 0.1}))
                     .count,
                 6);
    expect_rows(triangles(POINTS({0.0, -0.0}, {-0.0, 0.0}, {1, 0}, {0, 1})), 3, INDEXES(0, 2, 3));
}

/* The x87's part also has the address of its last instruction, which a switch of tasks may change.
 */
static bool have_same_modes_and_flags(const fenv_t *a, const fenv_t *b) {
#ifdef __x86_64__
    return a->__control_word == b->__control_word && a->__status_word == b->__status_word &&
           a->__mxcsr == b->__mxcsr;
#else
    return memcmp(a, b, sizeof *a) == 0;
#endif
}

static void expect_settings_not_to_matter(void (*change)(void)) {
    const point_set sets[] = {dataset("rotated-grid", 200),
                              mapped(dataset("lattice", 50), DBL_TRUE_MIN, (nearlab_point){0, 0})};
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        const answer expected = neighbours(sets[i]);
        fenv_t before, after;
        change();
        fegetenv(&before);
        const answer reply = solve_with(&ann_task, "sweep", NULL, sets[i]);
        const int sign = nearlab_orient((nearlab_point){0, 0}, (nearlab_point){DBL_TRUE_MIN, 0},
                                        (nearlab_point){0, DBL_TRUE_MIN});
        fegetenv(&after);
        fesetenv(FE_DFL_ENV);
        cr_expect_eq(sign, 1);
        cr_expect(have_same_modes_and_flags(&before, &after));
        cr_expect_arr_eq(indexes_in(reply), indexes_in(expected),
                         reply.count * sizeof(nearlab_index));
        cr_expect_arr_eq(reply.distances, expected.distances, reply.count * sizeof(double));
    }
}

static void round_upward(void) {
    fesetround(FE_UPWARD);
}

Test(hard_cases, a_host_that_rounds_upward) {
    expect_settings_not_to_matter(round_upward);
}

#ifdef __x86_64__
static void flush_to_zero(void) {
    __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040);
}

Test(hard_cases, a_host_that_flushes_to_zero) {
    expect_settings_not_to_matter(flush_to_zero);
}
#endif
