/* history, on series of numbers and on stored rows. */
#include "harness/report/history/shifts.h"
#include "tests/support/program.h"

TestSuite(history, .init = enter_scratch_folder, .fini = leave_scratch_folder);

#define SERIES(limit, ...)                                                                         \
    ((series){(const double[]){__VA_ARGS__}, COUNT_OF(((double[]){__VA_ARGS__})), limit, 0, NULL})

/* Runs count from 1. */
static const char *named(shift_list found) {
    const char *text = "";
    for (size_t i = 0; i < found.count; i++)
        text = arena_format(memory, "%s%s %zu;", text, found.items[i].is_creep ? "creep" : "step",
                            found.items[i].position + 1);
    return text;
}

static const char *in_times(series runs) {
    return named(noisy_shifts(memory, runs, 2.5, 0.02));
}

Test(history, counts_step_and_creep) {
    cr_expect_str_eq(named(exact_shifts(memory, SERIES(0.02, 100, 100, 103, 103, 90), 0)),
                     "step 3;step 5;");
    cr_expect_str_eq(named(exact_shifts(memory, SERIES(0.02, 101, 100, 101, 102, 103, 104), 0)),
                     "creep 5;");
    cr_expect_str_eq(named(exact_shifts(memory, SERIES(0.02, 100, 104, 100, 104), 5)), "");
}

Test(history, times_step_and_creep_only_beyond_their_scatter) {
    cr_expect_str_eq(in_times(SERIES(0.1, 10, 10.2, 9.9, 10.1, 13, 13.1, 12.8, 13.2)), "step 5;");
    cr_expect_str_eq(in_times(SERIES(0.1, 10, 10, 10, 20, 20, 20, 10, 10, 10)), "step 4;step 7;");
    cr_expect_str_eq(in_times(SERIES(0.1, 10, 14, 9, 12, 13, 10, 15, 14)), "");
    cr_expect_str_eq(in_times(SERIES(0.1, 10, 10.4, 10.8, 11.3, 11.7, 12.2, 12.6, 13.2)),
                     "creep 4;");
    cr_expect_str_eq(in_times(SERIES(0.1, 10, 30)), "step 2;");
    cr_expect_str_eq(in_times(SERIES(0.1, 10)), "");
}

Test(history, runs_that_agree_by_chance_are_no_step_on_a_noisy_machine) {
    series runs = SERIES(0.1, 7.4, 7.8, 7.5, 7.6, 41.7, 42.2, 47.7, 47.4);
    cr_expect_str_eq(in_times(runs), "step 5;step 7;");
    runs.scatter = 0.18;
    cr_expect_str_eq(in_times(runs), "step 5;");
}

Test(history, a_change_of_the_machine_is_none_of_the_code) {
    series step = SERIES(0.1, 6.3, 6.4, 6.3, 6.2, 10.5, 10.6, 10.4, 10.5);
    series creep = SERIES(0.1, 10, 10.4, 10.8, 11.3, 11.7, 12.2, 12.6, 13.2);
    step.calibrations = creep.calibrations = (const double[]){1, 1, 1, 1, 1.5, 1.5, 1.5, 1.5};
    cr_expect_str_eq(in_times(step), "");
    cr_expect_str_eq(in_times(creep), "");
    step.calibrations = creep.calibrations = (const double[]){1.5, 1.5, 1.5, 1.5, 1, 1, 1, 1};
    cr_expect_str_eq(in_times(step), "step 5;");
    cr_expect_str_eq(in_times(creep), "creep 4;");
}

Test(history, noise_alone_seldom_names_a_run) {
    random_source random = random_seeded(test_seed());
    size_t alarms = 0;
    for (int trial = 0; trial < 500; trial++) {
        double times[8];
        for (size_t i = 0; i < COUNT_OF(times); i++)
            times[i] =
                exp(0.3 * (random_unit(&random) + random_unit(&random) + random_unit(&random)));
        alarms += in_times((series){times, COUNT_OF(times), 0.1, 0, NULL})[0] != 0;
    }
    cr_expect_leq(alarms, 20, "seed %lu", test_seed());
}

/* Eight copies of the fixture; the awk action knows the run's number as r. */
static table changes_after(const char *action) {
    succeed(
        arena_format(memory,
                     "f=\"$NEARLAB_SOURCE/tests/fixtures/format-1\"; for r in 1 2 3 4 5 6 7 8; do "
                     "mkdir -p $r && cp \"$f\"/* $r && awk -F, -v OFS=, -v CONVFMT=%%.12g -v r=$r "
                     "'/^ann,kdtree,adaptive,uniform,/{%s} 1' \"$f/runs.csv\" >$r/runs.csv; done; "
                     "nearlab history 1 2 3 4 5 6 7 8 --no-plots -o out",
                     action));
    return read_table("out/changes.csv");
}

static void expect_one_change(const char *action, const char *expected) {
    const table found = changes_after(action);
    cr_assert_eq(found.count, 1, "%s", action);
    cr_expect_str_eq(arena_format(memory, "%s %s %s %s", table_get(&found, 0, "run"),
                                  table_get(&found, 0, "algo"), table_get(&found, 0, "figure"),
                                  table_get(&found, 0, "change")),
                     expected);
}

Test(history, names_the_run_the_cell_and_the_figure) {
    cr_expect_eq(changes_after("").count, 0);
    expect_one_change("if (r > 4) $14 *= 1.5", "5 kdtree time step");
    expect_one_change("if ($17) $17 = int($17 * (1 + r * 0.004))", "7 kdtree instructions creep");
    expect_one_change("if (r == 8) $11 = \"crash\"", "8 kdtree status step");
    cr_expect_eq(changes_after("if (r > 4) { $9 = \"Z80\"; $14 *= 9 }").count, 0);
    EXPECT_CONTAINS(read_file("out/report.md"), "only among runs on one processor");
    cr_expect(file_exists("out/plots/ann-time.gp"));
    cr_expect_null(strstr(read_file("out/report.md"), "not in every run"));
    changes_after("if (r == 8) next");
    EXPECT_CONTAINS(read_file("out/report.md"), "not in every run");
    expect_error("nearlab history 1 2 --rule 'algo=none warn' -o out", 2, "selects no cell");
    expect_error("nearlab history 1 2 -o 2", 2, "holds results");
}
