/* The papers' methods as published. */
#include "harness/support/names.h"
#include "tests/support/testing.h"

#include <float.h>

static measurement counts_of(const task *kind, const char *algo, const char *arith, point_set set) {
    const problem question = problem_of_points(memory, kind, set);
    answer reply = answer_allocate(memory, &question, false);
    measurement measured;
    const contestant who = {.task = kind, .algo = algo, .arith = arith};
    cr_assert_eq(contestant_solve(&who, &question, true, &reply, &measured), NEARLAB_OK);
    return measured;
}

static double count_in(const measurement *measured, const char *name) {
    for (size_t i = 0; i < measured->stage_count; i++)
        if (is_same(measured->stages[i].predicate, name))
            return (double)measured->stages[i].calls;
    return 0;
}

Test(published, the_frame_makes_the_incircle_calls_of_table_7_3) {
    const char *const sets[] = {"uniform", "kmpsy", "kmpsy2"};
    const double published[] = {510856, 5622041, 5617723};
    for (size_t i = 0; i < COUNT_OF(sets); i++) {
        const measurement counted =
            counts_of(&ann_task, "delaunay-frame", NULL, dataset(sets[i], 32898));
        cr_expect_float_eq(count_in(&counted, "incircle") / published[i], 1, 0.03, "%s (seed %lu)",
                           sets[i], test_seed());
        cr_expect_gt(count_in(&counted, "repair-calls"), 0);
    }
}

Test(published, the_frame_of_a_tenth_makes_the_orient_calls_of_ttls_source) {
    const char *algo = "delaunay-frame:start=origin:margin=0.1:unit=side";
    const measurement on_circle = counts_of(&ann_task, algo, NULL, dataset("circle", 8000)),
                      on_kmpsy = counts_of(&ann_task, algo, NULL, dataset("kmpsy", 32898));
    cr_expect_float_eq(count_in(&on_circle, "orient") / 55165, 1, 0.05, "seed %lu", test_seed());
    cr_expect_float_eq(count_in(&on_kmpsy, "orient") / 228841, 1, 0.001);
}

Test(published, flips_lead_back_from_any_start) {
    const char *const algos[] = {"delaunay-flip:start=random", "delaunay-flip:start=worst"};
    random_source random = random_seeded(test_seed());
    for (size_t round = 0; round < 200; round++) {
        const point_set set = random_lattice_points(&random, round % 50, 2 + round % 31);
        const answer expected = solve_with(&delaunay_task, NULL, NULL, set),
                     found = solve_with(&delaunay_task, algos[round % 2], NULL, set);
        REQUIRE(is_same_answer(&found, &expected), "round %zu (seed %lu)", round, test_seed());
    }
    /* On half a parabola the worst start shares none of its 37 diagonals with the end. */
    const point_set convex = room_for_points(40);
    for (size_t i = 0; i < convex.count; i++)
        convex.points[i] = (nearlab_point){(double)i, (double)(i * i)};
    const measurement worst = counts_of(&delaunay_task, algos[1], NULL, convex),
                      mixed = counts_of(&delaunay_task, algos[0], NULL, convex);
    cr_expect_geq(count_in(&worst, "flips"), 37);
    cr_expect_geq(count_in(&mixed, "flips"), 20);
}

Test(published, the_degrees_of_the_vertex_hierarchy_add_up_to_its_edges) {
    const measurement counted =
        counts_of(task_named("knn:queries=1"), "vertex-hierarchy:degrees=yes", NULL,
                  dataset("uniform", 1023));
    double edges = 0;
    for (int first = 1; first < 1024; first *= 2)
        edges += count_in(&counted, arena_format(memory, "edges-from-%d", first));
    cr_expect(edges > 5000 && edges == count_in(&counted, "index-edges"), "%g (seed %lu)", edges,
              test_seed());
}

/* A tight frame hides most of a flat hull, and a wide one rounds its corners. */
Test(published, the_frame_gives_every_triangle_at_any_margin) {
    const char *const algos[] = {"delaunay-frame:margin=0",
                                 "delaunay-frame:margin=1e-3:start=origin",
                                 "delaunay-frame:start=target", "delaunay-frame:margin=1e300",
                                 "delaunay-frame:margin=0.1:unit=side"};
    random_source random = random_seeded(test_seed());
    for (size_t round = 0; round < 400; round++) {
        const point_set set = round % 2 ? random_lattice_points(&random, round % 40, 2 + round % 9)
                                        : generate(memory, generator_named("uniform"), round % 60,
                                                   random_bits(&random));
        for (size_t i = 0; i < set.count && round % 3 == 0; i++)
            set.points[i].y = set.points[i].x + set.points[i].y / 1024;
        const answer expected = solve_with(&delaunay_task, NULL, NULL, set);
        for (size_t a = 0; a < COUNT_OF(algos); a++) {
            const answer found = solve_with(&delaunay_task, algos[a], "extent+mpz", set);
            REQUIRE(is_same_answer(&found, &expected), "%s, round %zu (seed %lu)", algos[a], round,
                    test_seed());
        }
    }
}

Test(published, without_room_for_a_frame_all_calls_are_repair) {
    const point_set widest = POINTS({-DBL_MAX, 0}, {DBL_MAX, 1}, {0, 5}, {1, -DBL_MAX}, {2, 2});
    const point_set whole = POINTS({-0x1p51, 0}, {0x1p51, 1}, {0, 5}, {1, -7}, {2, 2});
    for (int i = 0; i < 2; i++) {
        expect_exact_tasks(i ? whole : widest, "no frame fits");
        const measurement counted =
            counts_of(&delaunay_task, "delaunay-frame", i ? "abdpy" : NULL, i ? whole : widest);
        cr_expect(count_in(&counted, "incircle") == 0 && count_in(&counted, "repair-calls") > 0);
    }
}

Test(published, a_k_d_tree_in_doubles_is_wrong_on_three_points_in_any_order) {
    random_source random = random_seeded(test_seed());
    for (int round = 0; round < 30; round++) {
        const point_set set = dataset("near-ties", 3);
        random_shuffle(&random, set.points, set.count, sizeof *set.points);
        const answer reply = solve_with(&ann_task, "kdtree:leaf=1", "double", set);
        cr_expect_eq(oracle_ann(&set, (metric_space){0}, indexes_in(reply), reply.distances).wrong,
                     1);
    }
}

Test(published, the_layout_of_the_edges_changes_no_answer) {
    const task *kind = task_named("knn:queries=300:square=1");
    const problem question = problem_of_points(memory, kind, dataset("ellipse", 900));
    double highest = 0;
    for (size_t i = 0; i < question.inputs[1].set.count; i++)
        highest = fmax(highest, question.inputs[1].set.points[i].y);
    cr_expect(highest > 0.9 && highest <= 1.05, "%g (seed %lu)", highest, test_seed());
    const answer expected = expect_exact_answer(&question, "an ellipse");
    const char *const algos[] = {"vertex-hierarchy:edges=coordinates",
                                 "vertex-hierarchy:edges=lists",
                                 "vertex-hierarchy-doubles:edges=lists",
                                 "vertex-hierarchy-doubles:edges=coordinates:order=rounds"};
    for (size_t a = 0; a < COUNT_OF(algos); a++) {
        answer reply = answer_allocate(memory, &question, true);
        const contestant who = {.task = kind, .algo = algos[a]};
        cr_assert_eq(contestant_solve(&who, &question, false, &reply, &(measurement){0}),
                     NEARLAB_OK);
        cr_expect(is_same_answer(&reply, &expected), "%s (seed %lu)", algos[a], test_seed());
    }
}

/* The distances show whether the mode was put back. */
Test(published, a_walk_that_keeps_the_rounding_mode_changes_no_answer) {
    const task *kind = task_named("knn:queries=300");
    const words sets = words_split(memory, "uniform,circle,rotated-grid,lattice,collinear");
    for (size_t s = 0; s < sets.count; s++) {
        const point_set set = dataset(sets.items[s], 400);
        const problem question =
            s % 2 ? problem_with(kind, points_input(set), points_input(dataset("lattice", 49)))
                  : problem_of_points(memory, kind, set);
        const answer expected = expect_exact_answer(&question, sets.items[s]);
        answer reply = answer_allocate(memory, &question, true);
        const contestant who = {.task = kind,
                                .algo = "vertex-hierarchy:order=rounds:compare=predicate",
                                .arith = "directed-once+adaptive"};
        cr_assert_eq(contestant_solve(&who, &question, false, &reply, &(measurement){0}),
                     NEARLAB_OK);
        cr_expect(is_same_answer(&reply, &expected), "%s (seed %lu)", sets.items[s], test_seed());
    }
}

Test(published, the_search_in_doubles_has_the_exact_graph_and_calls_no_predicate) {
    const point_set ellipse = dataset("ellipse", 20000);
    const task *few = task_named("knn:queries=1"), *many = task_named("knn:queries=500");
    const measurement exact = counts_of(many, "vertex-hierarchy", NULL, ellipse),
                      inexact = counts_of(many, "vertex-hierarchy-doubles", NULL, ellipse),
                      built = counts_of(few, "vertex-hierarchy-doubles", NULL, ellipse);
    cr_expect_eq(count_in(&inexact, "index-edges"), count_in(&exact, "index-edges"));
    cr_expect_eq(count_in(&inexact, "closer"), count_in(&built, "closer"));
    cr_expect_gt(count_in(&inexact, "edges-followed"), 500);

    const point_set triple = dataset("near-ties", 3);
    triple.points[0] = (nearlab_point){0x1p40, 0};
    const problem question = problem_with(few, points_input(triple), points_input(POINTS({0, 0})));
    for (int in_doubles = 0; in_doubles < 2; in_doubles++) {
        answer reply = answer_allocate(memory, &question, false);
        const contestant who = {
            .task = few, .algo = in_doubles ? "vertex-hierarchy-doubles" : "vertex-hierarchy"};
        cr_assert_eq(contestant_solve(&who, &question, false, &reply, &(measurement){0}),
                     NEARLAB_OK);
        cr_expect_eq(indexes_in(reply)[1], in_doubles ? 1 : 2);
    }
}
