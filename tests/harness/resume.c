/* Runs that are cut short or sharded. */
#include "tests/support/program.h"
#include "tests/support/testing.h"

TestSuite(resume, .init = enter_scratch_folder, .fini = leave_scratch_folder);

#define BENCH                                                                                      \
    "\"$NEARLAB\" bench --algo fast,sweep --threads 1,2 --dataset uniform,lattice -n 100,200 "     \
    "--repeats 2 --no-plots "

/* Every row, less what varies from run to run. */
static const char *cells_of(const char *folder) {
    return succeed(arena_format(memory,
                                "cd %s; cut -d, -f1-11,15,18 runs.csv | sort; sort counts.csv; ls; "
                                "grep -c -e ^shard -e ^unfinished meta.csv || :",
                                folder));
}

Test(resume, after_kills_at_random_moments) {
    random_source random = random_seeded(test_seed());
    succeed(BENCH "-o plain");
    for (int kills = 0; kills < 10; kills++)
        shell("exec timeout --foreground -s %s 0.%03d " BENCH "--resume -o cut",
              kills % 2 ? "KILL" : "INT", 10 + (int)random_below(&random, 150));
    succeed(BENCH "--resume -o cut");
    cr_expect_str_eq(cells_of("cut"), cells_of("plain"), "seed %lu", test_seed());
}

Test(resume, after_a_full_disk_and_a_torn_row) {
    succeed(BENCH "-o plain");
    expect_error("ulimit -f 4; " BENCH "-o cut", 3, "cannot write cut/");
    cr_expect_str_eq(succeed("tail -qc1 cut/runs.csv cut/counts.csv"), "\n\n");
    succeed("printf ann,fast,ada >>cut/runs.csv; printf ann,swe >>cut/counts.csv; cp cut/runs.csv "
            "before");
    EXPECT_CONTAINS(shell("nearlab report cut --no-plots").err, "has not finished");
    succeed(BENCH "--resume -o cut");
    cr_expect_str_eq(cells_of("cut"), cells_of("plain"));
    cr_expect_str_eq(succeed("grep -vxFf cut/runs.csv before"), "ann,fast,ada\n");
}

Test(resume, only_the_same_run) {
    succeed("nearlab gen uniform -n 20 -o p.csv; nearlab bench --dataset p.csv --no-plots -o out; "
            "cp out/runs.csv kept");
    succeed("nearlab bench --dataset ./p.csv --no-plots --resume -o out");
    expect_error("nearlab bench --dataset p.csv --repeats 6 --resume -o out", 2, "another suite");
    expect_error("nearlab bench --dataset p.csv --shard 1/2 --resume -o out", 2, "another --shard");
    expect_error("nearlab bench --dataset p.csv --resume --force -o out", 2, "not both");
    expect_error(
        "cp \"$NEARLAB\" other; echo >>other; ./other bench --dataset p.csv --resume -o out", 2,
        "another build");
    expect_error("echo 1,1 >>p.csv; nearlab bench --dataset p.csv --resume -o out", 2, "or files");
    succeed("cmp out/runs.csv kept");
}

/* The pipe closes only when the last process that holds it has ended. */
Test(resume, no_child_outlives_a_killed_run, .timeout = 120) {
    write_file("p.c", "#include <nearlab_plugin.h>\n#include <signal.h>\n#include <unistd.h>\n"
                      "static nearlab_status f(const nearlab_call *c, nearlab_index *n) { "
                      "kill(getppid(), 9); for (;;) pause(); }\n"
                      "NEARLAB_PLUGIN({.name = \"killer\", .ann = f});\n");
    succeed("cc -shared -fPIC -I\"$NEARLAB_SOURCE/include\" p.c -o p.so");
    succeed("nearlab bench --plugin p.so --algo killer -n 9 -o out 2>&1 | cat");
    cr_expect_eq(read_table("out/runs.csv").count, 0);
}

Test(resume, shards_make_up_the_plain_run) {
    succeed(BENCH "-o plain; for i in 1 2 3; do " BENCH "--shard $i/3 -o s$i; done");
    succeed("nearlab report s1 s2 s3 --no-plots -o all");
    cr_expect_str_eq(cells_of("all"), cells_of("plain"));
    cr_expect_str_eq(
        succeed("for i in 1 2 3; do sed 1d s$i/runs.csv | cut -d, -f4,5 | sort -u; done | wc -l"),
        "4\n");
    expect_error("nearlab report s1 s3 --no-plots -o part", 0, "missing shard: 2/3");
    EXPECT_CONTAINS(read_file("part/report.md"), "missing shard: 2/3");
    expect_error("nearlab report part s1 -o twice", 2, "shard 1/3, which is there already");
    succeed(BENCH "--shard 9/9 -o empty");
    expect_error("nearlab report s1 empty -o mixed", 2, "a shard of another run");
    expect_error(BENCH "--shard 0/3 -o none", 2, "not I/N");
}

Test(resume, a_finished_run_to_a_precision_gets_no_further_rows) {
    const char *line =
        "nearlab bench --algo kdtree --arith double,adaptive -n 99 --precision 0.001 "
        "--budget 0.2 --no-plots --resume -o out";
    EXPECT_CONTAINS(succeed(line), "The budget ran out for 1 cell");
    succeed("cp out/runs.csv kept");
    succeed(line);
    succeed("cmp kept out/runs.csv");
}
