/* Suites, targets, the predicate and parameter reports, and signmap. */
#include "datasets/points/read.h"
#include "harness/measure/requests.h"
#include "tests/support/stored.h"

TestSuite(experiments, .init = enter_scratch_folder, .fini = leave_scratch_folder);

Test(experiments, every_built_in_suite_makes_a_plan) {
    for (size_t i = 0; built_in_suite_at(i); i++) {
        suite experiment;
        plan work;
        program_error error;
        cr_expect(
            suite_load(memory, built_in_suite_at(i), &experiment, &error) &&
                (experiment.plugins[0] || experiment.commands.count > 0 ||
                 plan_make(memory, &experiment, &(section){0}, &(read_options){0}, &work, &error)),
            "%s", error.message);
    }
}

/* Without their peers, some claims select nothing. The names in their measures are checked even so.
 */
Test(experiments, the_claims_of_the_built_in_suites_name_what_there_is) {
    for (size_t i = 0; built_in_suite_at(i); i++) {
        suite experiment;
        plan work = {0};
        program_error error;
        cr_expect(suite_load(memory, built_in_suite_at(i), &experiment, &error) &&
                      plan_add_requests(memory, &experiment, true, true, &work, &error),
                  "%s", error.message);
    }
}

Test(experiments, a_task_under_a_metric_is_judged_against_itself_in_the_plane) {
    const char *const tasks[] = {"task=ann", "task=mst", "task=mst:metric=manhattan",
                                 "task=mst:periodic=1"};
    const double seconds[] = {9, 2, 3, 5};
    table runs = stored_runs();
    for (int i = 0; i < 12; i++)
        stored_add(&runs, (stored_row){"fast", "adaptive", .round = 1 + i / 4,
                                       .seconds = seconds[i % 4], .further = tasks[i % 4]});
    stored_save(&runs, "r", "claims,metrics\n");
    EXPECT_CONTAINS(succeed("nearlab report r --no-plots | grep 'mst:metric=manhattan on'"),
                    " met");
    EXPECT_CONTAINS(succeed("grep '^. mst:periodic=1 on' r/report.md"), "| missed |");
}

Test(experiments, a_stage_data_set_ends_in_that_stage) {
    succeed("nearlab bench --task incircle --arith adaptive,mpfr -n 200 --repeats 1 "
            "--dataset adaptive:C,near,hard:percent=1,hard:percent=50 -o p");
    const char *counts = read_file("p/counts.csv");
    cr_expect_eq(shell("grep -c 'adaptive,adaptive:C,.*,C,200$' p/counts.csv").status, 0, "%s",
                 counts);
    cr_expect_eq(shell("grep -c 'adaptive,adaptive:C,.*,D,0$' p/counts.csv").status, 0, "%s",
                 counts);
    succeed("cd p/plots && test -s predicates-near.png -a -s predicates-stages.png -a -s "
            "predicates-hard-share.png");
}

/* 200 points make 50 calls of incircle. Every query time is set to 1 ms. */
Test(experiments, the_time_of_a_predicate_is_divided_by_its_calls) {
    succeed(
        "nearlab bench --task incircle --arith double -n 200 --repeats 1 --no-plots --dataset "
        "random,uniform -o p && awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) if ($i == "
        "\"query_s\") at = i } NR > 1 { $at = 0.001 } 1' p/runs.csv >runs && mv runs p/runs.csv");
    EXPECT_CONTAINS(succeed("nearlab report p --no-plots | tr -s ' ' | tr -d ,"),
                    "incircle double 5000 20000\n");
}

Test(experiments, predicates_open_with_their_cost_over_doubles) {
    succeed("nearlab bench --task orient,closer --arith double,gmp --dataset near -n 500 "
            "--repeats 2 --no-plots -o p");
    succeed("grep -E '^. gmp . [0-9.,]+x [(][0-9.,]+ to [0-9.,]+[)]' p/report.md");
    succeed("grep -E '^. double . up to [0-9.]+% wrong .$' p/report.md");
}

Test(experiments, a_swept_parameter_becomes_an_axis) {
    const char *out =
        succeed("nearlab bench --algo kdtree --dataset rotated-grid -n 400 --repeats 1 "
                "--arith mpfr:bits=8,mpfr:bits=53,mpfr:bits=128,mpfr:bits=256 -o p");
    EXPECT_CONTAINS(out, "ann, by mpfr:bits");
    EXPECT_CONTAINS(read_file("p/report.md"), "| kdtree | rotated-grid | 400 | 128 |");
    EXPECT_CONTAINS(read_file("p/report.md"), "- rotated-grid (400): 128\n");
    cr_expect(file_exists("p/plots/ann-wrong-by-mpfr-bits.svg"));
}

Test(experiments, abdpy_refuses_what_it_cannot_do) {
    write_file("p.csv", "x,y\n0,0\n1,0.5\n");
    write_file("q.csv", "x,y\n0,2251799813685248\n2251799813685249,0\n");
    expect_error("nearlab ann p.csv --arith abdpy", 2, "p.csv: row 1: abdpy takes only whole");
    expect_error("nearlab ann q.csv --arith abdpy", 2, "q.csv: row 1:");
    expect_error("nearlab ann p.csv --arith abdpy --algo sweep", 2, "lacks the predicate");
    EXPECT_CONTAINS(succeed("nearlab list"), "sweep cannot run in abdpy");
    const char *matrix = succeed("nearlab check lattice uniform -n 20 --arith abdpy --task ann");
    EXPECT_CONTAINS(matrix, "n/a");
    EXPECT_CONTAINS(matrix, "ok on 1");
}

Test(experiments, signmap_shows_wrong_signs_only_for_doubles) {
    const char *const predicates[] = {"orient", "incircle", "closer"};
    for (size_t i = 0; i < COUNT_OF(predicates); i++) {
        const char *line = "nearlab signmap --side 32 --predicate %s --arith %s -o m.csv";
        cr_expect_null(strstr(shell(line, predicates[i], "double").err, ": 0 of"));
        EXPECT_CONTAINS(shell(line, predicates[i], "abdpy").err, ": 0 of 1024");
        EXPECT_CONTAINS(shell(line, predicates[i], "adaptive").err, ": 0 of 1024");
        EXPECT_CONTAINS(read_file("m.csv"), "\n0.5,0.5,0,");
    }
    EXPECT_CONTAINS(succeed("nearlab signmap --side 8"), "</svg>");
    expect_error("nearlab signmap --origin 1", 2, "not 2 finite numbers");
}
