/* Times in pairs: the test on simulated noise, and `compare` on stored rows. */
#include "harness/report/gate/timing.h"
#include "tests/support/program.h"

/* A fifth of the runs lose up to half again to the machine. */
static double noisy(random_source *random, double seconds) {
    return seconds * (1 + 0.05 * random_unit(random)) *
           (1 + (random_below(random, 5) == 0) * random_unit(random) / 2);
}

static size_t alarms_in_200(double factor) {
    random_source random = random_seeded(test_seed());
    size_t alarms = 0;
    for (int trial = 0; trial < 200; trial++) {
        double base[MOST_PAIRS], fresh[MOST_PAIRS];
        paired_test test = {base, fresh, 0, 1, 0.03};
        do {
            const double spell = 1 + random_unit(&random);
            base[test.pairs] = noisy(&random, spell);
            fresh[test.pairs++] = noisy(&random, spell * factor);
        } while (paired_test_wants_more(&test, true));
        alarms += paired_ratio(&test).low > 1 + test.limit;
    }
    return alarms;
}

TestSuite(turns, .init = enter_scratch_folder, .fini = leave_scratch_folder);

Test(turns, looking_again_keeps_the_risk_and_finds_a_tenth) {
    cr_expect_eq(alarms_in_200(1), 0, "seed %lu", test_seed());
    cr_expect_leq(alarms_in_200(1.03), 10, "seed %lu", test_seed());
    cr_expect_eq(alarms_in_200(1.1), 200, "seed %lu", test_seed());
}

Test(turns, the_budget_ends_a_test_once_it_has_an_interval) {
    double times[MOST_PAIRS];
    for (size_t i = 0; i < MOST_PAIRS; i++)
        times[i] = 1;
    cr_expect(paired_test_wants_more(&(paired_test){times, times, 9, 1, 0.03}, false));
    cr_expect(!paired_test_wants_more(&(paired_test){times, times, 11, 1, 0.03}, false));
    cr_expect(paired_test_wants_more(&(paired_test){times, times, 11, 1, 0.03}, true));
    cr_expect(paired_test_wants_more(&(paired_test){times, times, 11, 100, 0.03}, false));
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
    EXPECT_CONTAINS(succeed("nearlab compare base new"), "still undecided");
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
