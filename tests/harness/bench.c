/* bench and report, from the shell. */
#include "harness/report/results/results.h"
#include "tests/support/program.h"

TestSuite(bench, .init = enter_scratch_folder, .fini = leave_scratch_folder);

/* Without gnuplot on the path, a run takes moments. */
#define NO_PLOTS "PATH=/nowhere; "

static size_t rows_with(const char *path, const char *column, const char *value) {
    const table grid = read_table(path);
    size_t count = 0;
    for (size_t row = 0; row < grid.count; row++)
        count += is_same(table_get(&grid, row, column), value);
    return count;
}

Test(bench, writes_a_whole_results_directory) {
    succeed("nearlab bench --algo sweep,brute --arith double,adaptive --dataset rotated-grid "
            "-n 100,1000 --repeats 2 -o out");
    cr_expect(span_starts_with(span_of(read_file("out/runs.csv")),
                               RUNS_COLUMNS ",calibration_s,reason,"));
    cr_expect_eq(read_table("out/runs.csv").count, 16);
    cr_expect_eq(rows_with("out/runs.csv", "status", "wrong"), 8);
    EXPECT_CONTAINS(read_file("out/counts.csv"), ",closer,A,998000\n");
    cr_expect_eq(rows_with("out/summary.csv", "ratio_to_double", "1.0000") >= 4, true);
    cr_expect_str_eq(succeed("ls out/plots | sed 's/.*[.]//' | sort | uniq -c | tr -d ' '"),
                     "6gp\n6png\n6svg\n");
    EXPECT_CONTAINS(read_file("out/report.html"), "data:image/svg+xml");
    EXPECT_CONTAINS(read_file("out/report.md"), "(plots/ann-time-rotated-grid.svg)");
    cr_expect_eq(shell("grep -rF \"$PWD\" out").status, 1);

    succeed(
        "mkdir copy && cp out/runs.csv out/counts.csv out/meta.csv copy && nearlab report copy");
    succeed("diff -r out copy");
}

Test(bench, without_gnuplot_the_tables_remain) {
    const shell_result result =
        shell(NO_PLOTS "nearlab bench --algo kdtree -n 50 --repeats 1 -o out");
    cr_expect_eq(result.status, 0);
    EXPECT_CONTAINS(result.err, "apt-get install gnuplot-nox");
    EXPECT_CONTAINS(read_file("out/report.md"), "| kdtree | adaptive |");
}

Test(bench, plots_are_drawn_without_warnings_in_the_c_locale) {
    const shell_result result = shell("LC_ALL=C nearlab bench --algo kdtree -n 50,100 --repeats 1 "
                                      "-o out && ls out/plots/*.png");
    cr_expect_eq(result.status, 0);
    cr_expect_null(strstr(result.err, "warning"), "%s", result.err);
}

Test(bench, runs_a_suite_file_with_its_own_data_and_flags_override_it) {
    succeed("mkdir lab && nearlab gen uniform -n 40 -o 'lab/my points.csv'");
    write_file("lab/my.suite", "title = Mine # a comment\r\nrepeats = 2\r\nalgo = kdtree:leaf=1\r\n"
                               "[a]\r\ndataset = my points.csv\r\n[b]\r\ntask = ann, delaunay\r\n"
                               "algo = sweep, delaunay-walk\r\nn = 10, 20\r\n");
    succeed(NO_PLOTS "nearlab bench lab/my.suite --repeats 1 -o out");
    cr_expect_eq(read_table("out/runs.csv").count, 7);
    EXPECT_CONTAINS(read_file("out/runs.csv"), "ann,kdtree:leaf=1,adaptive,my points.csv,40,");
    cr_expect_eq(rows_with("out/runs.csv", "task", "delaunay"), 2);
}

Test(bench, mistakes_show_before_anything_is_written) {
    write_file("a.suite", "n = 10\nalgo = kd\n");
    write_file("b.suite", "\nsizes = 10\n");
    write_file("c.suite", "n = 10\nn = 20\n");
    expect_error("nearlab bench a.suite -o out", 2, "a.suite: line 2: ann has no algorithm 'kd'");
    expect_error("nearlab bench b.suite -o out", 2, "b.suite: line 2: unknown key 'sizes'");
    expect_error("nearlab bench c.suite -o out", 2, "'n' is set twice");
    expect_error("nearlab bench slow -o out", 2, "neither a file nor a suite");
    expect_error("nearlab bench -n many -o out", 2, "n is 'many'");
    expect_error("nearlab bench --dataset nothing.csv -o out", 2, "nothing.csv");
    expect_error("nearlab bench quick", 2, "bench needs -o DIR");
    expect_error("nearlab report .", 2, "no runs.csv");
    cr_expect_not(file_exists("out"));
}

Test(bench, limits_make_rows_and_spare_larger_sizes) {
    succeed(NO_PLOTS
            "nearlab bench --algo sweep,brute --arith gmp -n 200k,400k --timeout 0.01 -o out");
    cr_expect_eq(rows_with("out/runs.csv", "status", "timeout"), 1);
    cr_expect_eq(rows_with("out/runs.csv", "status", "skipped"), 3);
    succeed(NO_PLOTS
            "ASAN_OPTIONS=allocator_may_return_null=1 \"$NEARLAB\" bench --algo kdtree -n 1M "
            "--memory 8 -o small");
    cr_expect_eq(rows_with("small/runs.csv", "status", "memory"), 1);
}

Test(bench, results_are_merged_but_never_overwritten_unasked) {
    succeed(NO_PLOTS
            "for a in sweep kdtree; do nearlab bench --algo $a -n 50 --repeats 3 -o $a; done");
    expect_error("nearlab bench -n 50 -o sweep", 2, "already holds results");
    expect_error("nearlab report sweep kdtree -o sweep", 2, "already holds results");
    succeed("sed -i -e '1s/^/extra,/' -e '2,$s/^/7,/' sweep/runs.csv");
    succeed(NO_PLOTS "nearlab report sweep kdtree -o both");
    cr_expect_eq(read_table("both/summary.csv").count, 2);
    cr_expect_eq(rows_with("both/runs.csv", "extra", "7"), 3);
    expect_error("sed -i 's/^format,1/format,9/' both/meta.csv; nearlab report both", 2,
                 "format is '9'");
    expect_error("sed -i '2s/,50,/,x,/' kdtree/runs.csv; nearlab report kdtree", 2,
                 "line 2: n is 'x'");
}

Test(bench, a_suite_of_over_ten_million_cells_is_refused) {
    succeed(
        "printf 'algo = fast\\nn = %s\\nseed = %s\\n' $(seq -s, 4000) $(seq -s, 2501) >a.suite");
    expect_error("nearlab bench a.suite -o out", 2,
                 "10,004,000 cells, and the limit is 10,000,000");
}

Test(bench, repeats_by_flag_stand_in_for_a_suites_precision) {
    write_file("a.suite", "algo = fast\narith = double, adaptive\nn = 9\nprecision = 0.001\n");
    succeed("nearlab bench a.suite --repeats 2 --no-plots -o out");
    cr_expect_eq(read_table("out/runs.csv").count, 4);
}
