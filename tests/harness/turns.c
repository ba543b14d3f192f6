/* Times in pairs: the test on simulated noise, and `compare` on stored rows. */
#include "harness/report/gate/timing.h"
#include "harness/report/results/results.h"
#include "tests/support/stored.h"

/* A fifth of the runs lose up to half again to the machine. */
static double noisy(random_source *random, double seconds) {
    return seconds * (1 + 0.05 * random_unit(random)) *
           (1 + (random_below(random, 5) == 0) * random_unit(random) / 2);
}

/* One call in `rarely` of the new build takes a hundred times as long; none if that is 0. */
static size_t alarms_in_200(double factor, uint64_t rarely) {
    random_source random = random_seeded(test_seed());
    paired_test test = {room_for_pairs(MOST_PAIRS), 1, 0.03};
    size_t alarms = 0;
    for (int trial = 0; trial < 200; trial++) {
        test.pairs.count = 0;
        do {
            const double spell = 1 + random_unit(&random);
            add_pair(&test.pairs, noisy(&random, spell * factor), noisy(&random, spell));
            sample *fresh = (sample *)test.pairs.items[test.pairs.count - 1].subject;
            for (int call = 0; rarely && call < 20; call++)
                fresh->mean += (random_below(&random, rarely) == 0) * 99 * spell / 20;
        } while (paired_test_wants_more(&test, true));
        const bounded_ratio typical = paired_ratio(&test), mean = paired_mean_ratio(&test);
        alarms += typical.figure.low > typical.most || mean.figure.low > mean.most;
    }
    return alarms;
}

TestSuite(turns, .init = enter_scratch_folder, .fini = leave_scratch_folder);

Test(turns, looking_again_keeps_the_risk_and_finds_a_tenth) {
    cr_expect_eq(alarms_in_200(1, 0), 0, "seed %lu", test_seed());
    cr_expect_leq(alarms_in_200(1.03, 0), 10, "seed %lu", test_seed());
    cr_expect_eq(alarms_in_200(1.1, 0), 200, "seed %lu", test_seed());
}

Test(turns, a_rare_slow_call_keeps_the_test_going_until_the_mean_fails) {
    cr_expect_eq(alarms_in_200(1, 5), 200, "seed %lu", test_seed());
    cr_expect_geq(alarms_in_200(1, 40), 190, "seed %lu", test_seed());
}

Test(turns, the_budget_ends_a_test_after_the_fewest_pairs) {
    paired_test test = {room_for_pairs(11), 1, 0.03};
    for (int i = 0; i < 9; i++)
        add_pair(&test.pairs, 1, 1);
    cr_expect(paired_test_wants_more(&test, false));
    add_pair(&test.pairs, 1, 1);
    cr_expect(!paired_test_wants_more(&test, true));
    add_pair(&test.pairs, 1, 1);
    cr_expect(paired_test_wants_more(&test, true), "it stops only at a look");
    cr_expect(!paired_test_wants_more(&test, false));
    test.pairs.count = 9;
    add_pair(&test.pairs, 9, 1);
    cr_expect(paired_test_wants_more(&test, false), "a doubt gets the last look, and its risk");
}

/* The machine's speed swings threefold from pair to pair. Odd pairs get the first factor. */
static void store(const char *folder, const char *token, double odd, double even) {
    const char *rows = RUNS_COLUMNS "\n";
    for (int i = 1; i <= 20; i++)
        rows =
            arena_format(memory, "%sann,mine,own,uniform,9,1,1,baseline,Z80,%d,ok,0,0,%g,,1,,0\n",
                         rows, i, 0.01 * (1 + i % 3) * (i % 2 ? odd : even));
    succeed(arena_format(memory, "mkdir -p %s", folder));
    write_file(arena_format(memory, "%s/runs.csv", folder), rows);
    write_file(arena_format(memory, "%s/counts.csv", folder), COUNTS_COLUMNS "\n");
    write_file(arena_format(memory, "%s/meta.csv", folder),
               arena_format(memory, "key,value\nformat,1\nturns,%s\n", token));
}

Test(turns, only_runs_that_took_turns_are_judged_in_pairs) {
    store("base", "a", 1, 1);
    store("new", "a", 1.1, 1.1);
    const shell_result slower = shell("nearlab compare base new");
    cr_expect_eq(slower.status, 1);
    EXPECT_CONTAINS(slower.out, "1.10x (1.10 to 1.10) in 20 pairs");
    succeed("nearlab compare base new --max-time 15");
    EXPECT_CONTAINS(succeed("nearlab compare new base"), "Improvements");
    store("new", "a", 0.9, 1.2);
    EXPECT_CONTAINS(succeed("nearlab compare base new"),
                    "nearlab: the time of 1 cell is undecided\n");
    store("new", "b", 1.1, 1.1);
    EXPECT_CONTAINS(succeed("nearlab compare base new"), "a smaller slowdown would pass");
}

/* Both builds link a library of one name, and only the new one's is wrong. */
Test(turns, each_build_has_its_own_libraries_and_directory) {
    write_file("p.c", "#include <nearlab_plugin.h>\nint other(int);\n"
                      "static nearlab_status f(const nearlab_call *c, nearlab_index *n) {\n"
                      "  n[0] = other(0); n[1] = other(1); return 0; }\n"
                      "NEARLAB_PLUGIN({.name = \"mine\", .ann = f});");
    succeed(
        "for b in 1 2; do mkdir $b && echo \"int other(int i) { return ($b + i) % 2; }\" >l.c && "
        "cc -shared -fPIC l.c -o $b/libl.so && cc -shared -fPIC -I\"$NEARLAB_SOURCE/include\" "
        "p.c -L$b -ll -Wl,-rpath,$PWD/$b -o $b/p.so; done");
    const shell_result result =
        shell("nearlab gate --base-plugin 1/p.so --plugin 2/p.so -n 2 --budget 0.01 -o out");
    cr_expect_eq(result.status, 1, "%s", result.err);
    EXPECT_CONTAINS(result.out, "became wrong");
    cr_expect_geq(read_table("out/base/runs.csv").count, FEWEST_PAIRS);
    cr_expect_eq(read_table("out/base/runs.csv").count, read_table("out/new/runs.csv").count);
    cr_expect_str_eq(shell("nearlab compare out/base out/new").out, result.out);
    expect_error("nearlab gate --base-plugin 1/p.so --plugin 2/p.so -o out", 2, "--force");
    expect_error("nearlab gate --plugin 2/p.so -o other", 2, "needs --base-plugin");
    expect_error("nearlab gate --base-plugin 1/p.so --plugin none.so -o other", 2, "cannot load");
}

Test(turns, a_base_that_never_runs_does_not_pass) {
    const shell_result result = shell("nearlab gate --base-command 'm=false {points}' --command "
                                      "\"m=$NEARLAB ann {points}\" -n 9 --budget 0.01 -o out");
    cr_expect_eq(result.status, 2, "%s", result.err);
    EXPECT_CONTAINS(result.err, "the cost of no cell could be judged");
}

static void store_launches(const char *folder, const char *meta, stored_row row) {
    table runs = stored_runs();
    for (row.round = 1; row.round <= 10; row.round++)
        stored_add(&runs, row);
    stored_save(&runs, folder, meta);
}

static void expect_verdict(const char *meta, stored_row fresh, int status, const char *text) {
    store_launches("base", meta, (stored_row){.seconds = 0.0008, .further = "lost_bytes=0"});
    store_launches("new", meta, fresh);
    const shell_result result = shell("nearlab compare base new");
    cr_expect_eq(result.status, status, "%s%s", result.out, result.err);
    EXPECT_CONTAINS(result.out, text);
}

Test(turns, the_mean_and_lost_memory_count_and_a_busy_machine_does_not) {
    const char *const metas[] = {"turns,a\n", ""};
    for (size_t i = 0; i < COUNT_OF(metas); i++) {
        expect_verdict(metas[i], (stored_row){.seconds = 0.0008, .further = "mean_s=0.0608"}, 1,
                       "| mean time | 800 us | 60.8 ms | 76");
        expect_verdict(metas[i], (stored_row){.seconds = 0.0008, .further = "lost_bytes=2800"}, 1,
                       "| memory lost in each call (bytes) | 0 | 2,800 |");
        expect_verdict(metas[i], (stored_row){.seconds = 0.0008, .waiting = 0.006}, 0,
                       "no regression in 1 cell");
        expect_verdict(metas[i], (stored_row){.seconds = 0.3, .further = "cpu_s=0.0008"}, 1,
                       "| time | 800 us | 300 ms |");
    }
}

Test(turns, where_the_waiting_is_unknown_only_processor_time_can_fail_a_stored_run) {
    expect_verdict("", (stored_row){.seconds = 0.007, .further = "wait_s=,cpu_s=0.0008"}, 0,
                   "the cost of 1 cell was not judged");
    expect_verdict("", (stored_row){.seconds = 0.07, .further = "wait_s=,cpu_s=0.008"}, 1,
                   "| 10.0x");
}

static void build_plugin(const char *name, const char *source) {
    write_file("p.c", arena_format(memory,
                                   "#include <nearlab_plugin.h>\n#include <math.h>\n"
                                   "#include <stdlib.h>\n#include <sys/mman.h>\n%s",
                                   source));
    succeed(arena_format(memory, "cc -shared -fPIC -I\"$NEARLAB_SOURCE/include\" p.c -o %s", name));
}

/* It answers for two points, and then does that. */
static void build_ann(const char *name, const char *statement) {
    build_plugin(name,
                 arena_format(memory,
                              "static int calls;\n"
                              "static nearlab_status f(const nearlab_call *c, nearlab_index *n) {\n"
                              "  if (c->count != 2) return NEARLAB_BAD_ARGUMENT;\n"
                              "  n[0] = 1; n[1] = 0; calls++; %s; return 0; }\n"
                              "NEARLAB_PLUGIN({.name = \"mine\", .ann = f});",
                              statement));
}

/* What a busy machine does to the times must not decide these tests. */
#define UNTIMED " --budget 0.01 --max-time 1e9 --max-slowdown inf "

Test(turns, every_cell_of_the_suite_is_judged_and_so_is_a_filter) {
    const char *format =
        "static int orient(void *context, const nearlab_point *p, int *stage) {\n"
        "  double l = (p[0].x - p[2].x) * (p[1].y - p[2].y), r = (p[0].y - p[2].y) * (p[1].x - "
        "p[2].x);\n"
        "  return fabs(l - r) > %s * (fabs(l) + fabs(r)) ? (l > r) - (l < r) : NEARLAB_UNSURE; }\n"
        "static const nearlab_predicates filter = {.orient = orient};\n"
        "NEARLAB_PLUGIN({.name = \"mine\", .predicates = &filter});";
    build_plugin("sound.so", arena_format(memory, format, "3.34e-16"));
    build_plugin("bold.so", arena_format(memory, format, "0"));
    write_file("a.suite", "n = 500\n[a]\nalgo = kdtree\n[b]\ntask = orient\ndataset = near\n"
                          "arith = mine+mpz\n");
    const shell_result result =
        shell("nearlab gate a.suite --base-plugin sound.so --plugin bold.so -o out" UNTIMED);
    cr_expect_eq(result.status, 1, "%s", result.err);
    EXPECT_CONTAINS(result.out, "1 regression in 2 cells");
    EXPECT_CONTAINS(result.out, "mine+mpz on near (500) | status | ok |");
    EXPECT_CONTAINS(shell("nearlab gate --task orient --dataset near -n 500 --arith mine+mpz "
                          "--base-plugin sound.so --plugin bold.so -o flags" UNTIMED)
                        .out,
                    "became wrong");
}

#ifndef __SANITIZE_ADDRESS__ /* whose allocator does not tell what is held */
Test(turns, a_call_is_weighed_for_what_it_keeps) {
    const char *const cases[][2] = {
        {"void *p[999]; for (int i = 0; i < 999; i++) p[i] = malloc(1 + i * calls % 3000);"
         "for (int i = 0; i < 999; i++) free(p[i])",
         "0"},
        {"static void *kept; if (!kept) kept = malloc(99999)", "0"},
        {"malloc(4000)", "4016"},
        {"mmap(0, 8192, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)", "8192"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        build_ann("p.so", cases[i][0]);
        succeed("nearlab bench --plugin p.so --algo mine -n 2 --no-plots --force -o out");
        const table cells = read_table("out/summary.csv");
        cr_expect_float_eq(table_number(&cells, 0, "lost_bytes"), strtod(cases[i][1], NULL), 32,
                           "%s lost %s", cases[i][0], table_get(&cells, 0, "lost_bytes"));
    }
}
#endif

Test(turns, an_answer_that_is_wrong_in_every_fifth_call_is_found) {
    build_ann("right.so", "");
    build_ann("fifth.so", "if (calls % 5 == 0) n[0] = 0");
    const char *check = "nearlab check uniform -n 2 --task ann --plugin fifth.so --exact %s";
    cr_expect_eq(shell(check, "").status, 0);
    const shell_result repeated = shell(check, "--repeats 5");
    cr_expect_eq(repeated.status, 1);
    EXPECT_CONTAINS(repeated.out, "in a repeated call in the same process");
    EXPECT_CONTAINS(
        shell("nearlab gate --base-plugin right.so --plugin fifth.so -n 2 -o out" UNTIMED).out,
        "became wrong");
}

/* The plug-in kills the leader, whose number is in a file, when it first sees the larger input. */
Test(turns, a_killed_gate_says_so_and_resumes) {
    write_file("kill.sh", "#!/bin/sh\nif [ $(wc -l <$1) = 10 ] && [ -e leader ]; then\n"
                          "  id=$(cat leader); rm leader; kill -9 $id; exec sleep 99\nfi\n"
                          "exec \"$NEARLAB\" ann $1\n");
    const char *gate = "\"$NEARLAB\" gate --base-command 'm=sh kill.sh {points}' --command "
                       "'m=sh kill.sh {points}' -n 5,9 -o out" UNTIMED;
    write_file("gate.sh", arena_format(memory, "echo $$ >leader; exec %s", gate));
    cr_expect_eq(shell("sh gate.sh").status, 128 + 9);
    const shell_result cut = shell("nearlab compare out/base out/new --max-time 1e9");
    EXPECT_CONTAINS(cut.out, "### nearlab: unfinished run; ");
    EXPECT_CONTAINS(cut.out, "the same \\`nearlab gate\\` with --resume");
    cr_expect_null(strstr(cut.out, "no regression"));
    expect_error("nearlab bench --command 'm=sh kill.sh {points}' -n 5,9 --resume -o out/new", 2,
                 "repeat that `nearlab gate` with --resume");
    const shell_result whole = shell("%s --resume", gate);
    cr_expect_eq(whole.status, 0, "%s", whole.err);
    EXPECT_CONTAINS(whole.out, "### nearlab: no regression in 2 cells\n");
    cr_expect_eq(read_table("out/new/runs.csv").count, 2UL * FEWEST_PAIRS);
}
