#include "harness/tasks/neighbours/pattern.h"
#include "tests/support/program.h"

TestSuite(pattern, .init = enter_scratch_folder, .fini = leave_scratch_folder);

/* A circle about the corner is a quarter inside. The one about (1, 0) is cut only by the side that
 * it stands on. */
Test(pattern, a_small_case_by_hand) {
    const point_set set = POINTS({0, 0}, {1, 0}, {5, 5}, {5, 7});
    nearlab_pattern_summary summary;
    double g[4], k[4];
    cr_assert_eq(nearlab_pattern(set.points, 4, (nearlab_box){{0, 0}, {10, 10}},
                                 (double[]){0.5, 1, 2, 6}, 4, NULL, &summary, g, k),
                 NEARLAB_OK);
    cr_expect(summary.density == 0.04 && summary.mean_distance == 1.5 &&
              summary.least_distance == 1 && summary.greatest_distance == 2);
    cr_expect_float_eq(summary.clark_evans, 1.5 / 2.5, 1e-15);
    cr_expect_float_eq(summary.clark_evans_donnelly, 1.5 / (2.5 + 0.072 * 10), 1e-15);
    cr_expect(g[1] == 0 && g[2] == 1 && isnan(g[3]) && k[0] == 0);
    cr_expect_float_eq(k[1], (4 + 2) * 100 / 12.0, 1e-12);
    cr_expect_float_eq(k[2], (4 + 2 + 1 + 1) * 100 / 12.0, 1e-12);
}

Test(pattern, the_edge_correction_holds_at_a_subnormal_distance) {
    const problem question = problem_of_points(
        memory, &pattern_task, POINTS({0, 0}, {12 * 0x1p-1074, 108 * 0x1p-1074}, {9, 7}));
    expect_exact_answer(&question, "a pair in the corner");
}

/* The mean distance is the root of 2 over 2, in units of 2^-1074. At random it would be 2^-402. */
Test(pattern, the_ratios_hold_when_the_mean_distance_is_subnormal) {
    const problem question = problem_of_points(
        memory, &pattern_task,
        POINTS({0, 0}, {0x1p-1074, 0x1p-1074}, {0x1p-400, 0x1p-400}, {0x1p-400, 0x1p-400}));
    const answer reply = expect_exact_answer(&question, "two close pairs");
    cr_expect_float_eq(((const pattern_row *)reply.rows)->observed.summary.clark_evans / 0x1p-672,
                       M_SQRT1_2, 1e-15);
}

Test(pattern, the_ratios_hold_in_the_widest_window) {
    const problem question =
        problem_of_points(memory, &pattern_task, POINTS({0, 0}, {0x1p899, 0x1p-1074}));
    expect_exact_answer(&question, "opposite corners");
}

Test(pattern, the_oracle_agrees_and_sees_any_one_change) {
    static const char *const sets[] = {"lattice", "duplicates", "vertical", "survey", "uniform"};
    for (size_t s = 0; s < COUNT_OF(sets); s++) {
        const problem question = problem_of_points(memory, &pattern_task, dataset(sets[s], 60));
        answer reply = expect_exact_answer(&question, sets[s]);
        pattern_numbers *found = &((pattern_row *)reply.rows)->observed;
        double *changed[] = {&found->summary.density, &found->summary.clark_evans_donnelly,
                             &found->g[40], &found->k[100]};
        for (size_t i = 0; is_same(sets[s], "uniform") && i < COUNT_OF(changed); i++) {
            const double right = *changed[i];
            *changed[i] *= 1.00001;
            cr_expect_eq(ruling_on(&question, &reply).wrong, 1, "%zu (seed %lu)", i, test_seed());
            *changed[i] = right;
        }
    }
}

/* At a level of 5%, more than 25 alarms in 200 have a chance below 1e-5, and none one of 4e-5. */
Test(pattern, random_points_raise_few_alarms) {
    int alarms = 0;
    for (uint64_t round = 0; round < 200; round++) {
        const problem question = problem_of_points(
            memory, &pattern_task, generate(memory, &uniform_generator, 12, test_seed() + round));
        const pattern_survey survey = {.window =
                                           box_in(settings_find(&question.settings, "window")),
                                       .spans_window = true,
                                       .radius = settings_find(&question.settings, "r")->numbers[0],
                                       .simulations = 19,
                                       .seed = round};
        const nearlab_options options = {.size = sizeof options, .threads = 1};
        pattern_row row;
        pattern_measure(points_of(&question), &survey, &options, &row.observed);
        pattern_test_run(points_of(&question), &survey, &options, &row);
        alarms += row.test.direction != 0;
    }
    cr_expect(alarms > 0 && alarms <= 25, "%d (seed %lu)", alarms, test_seed());
}

Test(pattern, the_command_gives_its_verdict_and_window) {
    const shell_result grid = shell(
        "nearlab gen lattice -n 100 | nearlab pattern - --verify --curves c.csv --plot p.svg");
    EXPECT_CONTAINS(grid.out, "count,100\nwindow,bounding box\n");
    EXPECT_CONTAINS(grid.out, "p_value,0.005\nsimulations,199\nseed,1\npattern,regular\n");
    EXPECT_CONTAINS(grid.err, "the points are regular");
    cr_expect(read_table("c.csv").count == PATTERN_RADII && file_exists("p.svg"));
    succeed("nearlab gen uniform -n 100 -o p.csv");
    const char *crowded = succeed("nearlab pattern p.csv --window 0,0,4,4 --simulations 39");
    EXPECT_CONTAINS(crowded, "window,given\n");
    EXPECT_CONTAINS(crowded, "pattern,clustered\n");
    expect_error("nearlab pattern p.csv --window 0,0,0.01,0.01", 2, "row 0: ");
    expect_error("head -2 p.csv | nearlab pattern -", 2, "at least two points");
    expect_error("nearlab gen vertical -n 9 | nearlab pattern -", 2, "some width and height");
}

/* The same square, with a vertex in the middle of a side. */
Test(pattern, a_square_polygon_gives_what_its_box_gives) {
    const point_set set = dataset("uniform", 80),
                    corners = POINTS({0, 0}, {0.5, 0}, {1, 0}, {1, 1}, {0, 1});
    const nearlab_polygons square = {corners.points, corners.count, &(nearlab_ring){.count = 5}, 1};
    const double radii[] = {0.05, 0.2, 0.45};
    nearlab_pattern_summary boxed, found;
    double g[2][3], k[2][3];
    cr_assert_eq(nearlab_pattern(set.points, set.count, (nearlab_box){{0, 0}, {1, 1}}, radii, 3,
                                 NULL, &boxed, g[0], k[0]),
                 NEARLAB_OK);
    cr_assert_eq(
        nearlab_pattern_in(set.points, set.count, &square, radii, 3, NULL, &found, g[1], k[1]),
        NEARLAB_OK);
    cr_expect_float_eq(found.clark_evans_donnelly, boxed.clark_evans_donnelly, 1e-14);
    for (size_t i = 0; i < COUNT_OF(radii); i++)
        cr_expect(fabs(k[1][i] - k[0][i]) <= 1e-12 && (g[1][i] == g[0][i] || isnan(g[0][i])),
                  "radius %g (seed %lu)", radii[i], test_seed());
    cr_expect_eq(
        nearlab_pattern_in(set.points, set.count, NULL, radii, 3, NULL, &found, g[1], k[1]),
        NEARLAB_BAD_ARGUMENT);
}

Test(pattern, the_empty_corners_of_a_box_are_no_clustering) {
    write_file("land.json", "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[1,0.4],[0.4,0.4],"
                            "[0.4,1],[0,1],[0,0]]]}");
    succeed("nearlab gen uniform -n 470 | awk -F, 'NR == 1 || $1 < 0.4 || $2 < 0.4' >p.csv");
    const shell_result boxed = shell("nearlab pattern p.csv");
    EXPECT_CONTAINS(boxed.out, "pattern,withheld\n");
    EXPECT_CONTAINS(boxed.err, "--window");
    const char *within = succeed("nearlab pattern p.csv --window land.json --verify");
    EXPECT_CONTAINS(within, "window,polygons\n");
    EXPECT_CONTAINS(within, "pattern,random\n");
    EXPECT_CONTAINS(succeed("nearlab gen clusters -n 300 | nearlab pattern -"),
                    "pattern,clustered\n");
    expect_error("echo 0.9,0.9 >>p.csv; nearlab pattern p.csv --window land.json", 2,
                 "outside the window");
}
