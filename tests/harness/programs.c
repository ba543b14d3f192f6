/* Other programs as contestants. */
#include "tests/support/program.h"

TestSuite(programs, .init = enter_scratch_folder, .fini = leave_scratch_folder);

#define BENCH                                                                                      \
    "mkdir -p tmp; TMPDIR=$PWD/tmp nearlab bench -n 30 --repeats 2 --no-plots --force -o out "

/* Runs the script as the only contestant, and expects one row. */
static void expect_row(const char *script, const char *flags, const char *status,
                       const char *reason) {
    write_file("s.sh", script);
    succeed(arena_format(
        memory, BENCH "--algo mine --command 'mine=sh s.sh {points}' %s && rmdir tmp", flags));
    const table runs = read_table("out/runs.csv");
    cr_assert_eq(runs.count, 1, "%s", script);
    cr_expect_str_eq(table_get(&runs, 0, "status"), status, "%s", script);
    EXPECT_CONTAINS(table_get(&runs, 0, "reason"), reason);
}

Test(programs, each_way_of_failing_is_a_row_with_the_end_of_standard_error) {
    expect_row("seq 9999 >&2; echo oh dear >&2; exit 3", "", "crash", "9998 9999 oh dear");
    EXPECT_CONTAINS(read_file("out/report.md"), "oh dear");
    expect_row("echo bye >&2; kill -SEGV $$", "", "crash",
               "Segmentation fault; standard error ends: bye");
    expect_row("echo stuck >&2; sleep 1000", "--timeout 2", "timeout", "stuck");
    expect_row("echo loud >&2; yes", "", "failed",
               "far more than any answer needs; standard error ends: loud");
    expect_row("yes >&2", "", "failed", "far more");
    expect_row("echo index,nearest; echo 0,one", "", "failed", "line 2: nearest is 'one'");
    expect_row("awk 'BEGIN { s = 1; while (length(s) < 2e8) s = s s }'", "--memory 20", "memory",
               "20 MiB");
    expect_row("echo $1 >&2; exit 1", "", "crash", "ends: .../points.csv");
}

#define ORPHAN                                                                                     \
    "setsid sh -c 'echo $$ >part; mv part pid; exec sleep 1000' & until test -e pid; do sleep "    \
    "0.01; done\n"

Test(programs, no_process_is_left_behind) {
    expect_row(ORPHAN "exit 1", "", "crash", "exit status 1");
    succeed("! test -d /proc/$(cat pid) && rm pid");
    write_file("s.sh", ORPHAN "sleep 1000");
    succeed("mkdir tmp; TMPDIR=$PWD/tmp \"$NEARLAB\" bench --command 'mine=sh s.sh' --algo mine -n "
            "9 -o killed &"
            "until test -e pid; do sleep 0.01; done; kill -9 $!; "
            "for i in $(seq 600); do rmdir tmp && break; sleep 0.1; done; ! test -d /proc/$(cat "
            "pid) && ! test -d tmp");
}

Test(programs, nearlab_itself_passes_on_every_task_that_prints_csv) {
    static const char *const lines[][2] = {
        {"ann,delaunay,closest,diameter,hull,mst", "{task} {points} --threads {threads}"},
        {"ann", "ann -"},
        {"knn:k=3", "knn {points} -k {k} --queries {queries}"},
        {"knn:k=2:queries=0", "knn {points} -k {k}"},
        {"within", "within {points} -r {radius} --queries {queries}"},
        {"within-count", "within {points} --count -r {radius} --queries {queries}"},
        {"box", "box {points} --box={box}"}};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        const char *out = succeed(arena_format(memory,
                                               "nearlab check lattice duplicates all-scales -n 30 "
                                               "--exact --task %s --command \"me='$NEARLAB' %s\"",
                                               lines[i][0], lines[i][1]));
        EXPECT_CONTAINS(out, "whole-process\nme");
        cr_expect(!strstr(out, "skipped\n") && strstr(out, "0 faults of exact variants, 0 other"),
                  "%s", out);
    }
}

Test(programs, a_wrong_one_is_shrunk_and_fails_if_it_is_held_exact) {
    write_file("plain.awk", "NR > 1 { x[n + 0] = $1; y[n++] = $2 } END { print \"index,nearest\"\n"
                            "for (i = 0; i < n; i++) { best = -1; for (j = 0; j < n; j++) {\n"
                            "d = (x[i] - x[j]) ^ 2 + (y[i] - y[j]) ^ 2\n"
                            "if (j != i && (best < 0 || d < least)) { best = j; least = d } }\n"
                            "print i \",\" best } }");
    write_file("tiny.csv", "x,y\n0,0\n9e-170,0\n5e-170,0\n8e-170,0\n1e-170,0\n");
    const char *line =
        "nearlab check uniform tiny.csv -n 20 --command 'awk=awk -F, -f plain.awk {points}'";
    const char *out = succeed(line);
    EXPECT_CONTAINS(out, "wrong on 1");
    EXPECT_CONTAINS(out, "3 points in counterexamples/");
    cr_expect_eq(shell("%s --exact", line).status, 1);
}

Test(programs, a_suite_names_them_and_they_run_in_its_folder) {
    succeed("mkdir suite && printf '#!/bin/sh\\nexec \"$NEARLAB\" \"$@\"\\n' >suite/run && chmod "
            "+x suite/run");
    write_file("suite/s.suite",
               "command = near=./run ann {points}\ncommand = hulls=./run hull {points}\n"
               "[one]\nalgo = near, fast\n[two]\ntask = hull\nalgo = hulls\n");
    EXPECT_CONTAINS(succeed(BENCH "suite/s.suite --exact"), "includes starting the program");
    const table cells = read_table("out/summary.csv");
    cr_assert_eq(cells.count, 3);
    for (size_t row = 1; row < cells.count; row++)
        cr_expect(is_same(table_get(&cells, row, "arith"), "whole-process") &&
                  is_same(table_get(&cells, row, "status"), "ok") &&
                  table_get(&cells, row, "rss_bytes")[0] > '0');
}

Test(programs, no_shell_reads_the_line) {
    write_file("s.sh", "printf '[%s]' \"$@\" >&2; exit 1");
    succeed(BENCH "--algo m --command 'm=sh s.sh $HOME \"a b\" ; >made *'");
    EXPECT_CONTAINS(read_file("out/runs.csv"), "[$HOME][a b][;][>made][*]");
    cr_expect(!file_exists("made"));
}

Test(programs, a_bad_line_is_a_clear_error) {
    expect_error("nearlab check --command 'sh s.sh {points}'", 2, "not of the form");
    expect_error("nearlab check --command 'a=no-such-program'", 2, "no program on the PATH");
    expect_error("nearlab check --command 'a=sh \"x'", 2, "quote is not closed");
    expect_error("nearlab check --command 'fast=true'", 2, "already an algorithm");
    expect_error("nearlab check --command 'a=true {map}'", 2, "has {map}, which ann lacks");
    expect_error(BENCH "--command 'a=true {map}' --task intersect", 2, "needs {other}");
    expect_error(BENCH "--command 'a=true {points}' --task knn", 2, "needs {queries}");
}

Test(programs, one_that_never_saw_the_skipped_rows_counts_without_them) {
    write_file("s.csv", "x,y\n0,0\nNA,3\n1,1\n5,5\n");
    succeed("nearlab check s.csv --skip-invalid --task ann --exact --command \"m=$NEARLAB ann "
            "{points}\"");
}

Test(programs, a_fault_of_the_first_run_keeps_its_count) {
    write_file("m.sh", "[ -e ran ] && exec \"$NEARLAB\" ann \"$1\"; touch ran; printf "
                       "'index,nearest\\n0,2\\n1,0\\n2,1\\n'");
    write_file("p.csv", "x,y\n0,0\n1,1\n5,5\n");
    succeed("nearlab bench --dataset p.csv --algo m --command 'm=sh m.sh {points}' --repeats 1 "
            "--no-plots -o r");
    const table runs = read_table("r/runs.csv");
    cr_expect_str_eq(table_get(&runs, 0, "wrong"), "1");
}
