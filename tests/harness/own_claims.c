/* Claims that a user writes: their keys, their mistakes, and what they ask of a run. */
#include "harness/measure/requests.h"
#include "harness/report/claims/verdicts.h"
#include "harness/support/names.h"
#include "tests/support/stored.h"

#include <stdlib.h>

TestSuite(own_claims, .init = enter_scratch_folder, .fini = leave_scratch_folder);

#define CELLS "algo = kdtree, brute\nn = 100, 1000\nrepeats = 1\n"
#define FEWER_CALLS "measure = calls\nsubject = algo=brute\nbaseline = algo=kdtree\n"

static const char *column_of(const char *folder, size_t row, const char *column) {
    const table verdicts = read_table(arena_format(memory, "%s/claims.csv", folder));
    cr_assert_lt(row, verdicts.count);
    return table_get(&verdicts, row, column);
}

Test(own_claims, get_their_verdicts_also_once_the_suite_is_gone) {
    write_file("my.suite", CELLS "[true]\nclaim = The tree saves \\\n  calls.\n" FEWER_CALLS
                                 "holds = 10 to inf\n"
                                 "[false]\nclaim = It saves none\n" FEWER_CALLS "holds = 0 to 1\n"
                                 "[growth]\nclaim = Quadratic\nmeasure = growth of closer\nsubject "
                                 "= algo=brute\nholds = 1.9 to 2.1\n"
                                 "[rows]\nclaim = A row each\nmeasure = rows / n\nsubject = "
                                 "algo=*\nover = all\nholds = 1\n");
    EXPECT_CONTAINS(succeed("nearlab bench my.suite --no-plots -o out"),
                    "refuted              It saves none");
    const char *first = read_file("out/claims.csv");
    succeed("rm my.suite out/claims.csv && nearlab report out -o copy --no-plots && nearlab report "
            "out copy -o both --no-plots");
    cr_expect_str_eq(read_file("copy/claims.csv"), first);
    cr_expect_eq(read_table("both/claims.csv").count, 4);
    cr_expect_str_eq(column_of("copy", 0, "claim"), "The tree saves calls.");
    EXPECT_CONTAINS(column_of("copy", 0, "measured"), "x on uniform at n = 1,000");
    const char *const verdicts[] = {"holds", "refuted", "holds", "holds"};
    for (size_t i = 0; i < COUNT_OF(verdicts); i++)
        cr_expect_str_eq(column_of("copy", i, "verdict"), verdicts[i]);
    succeed("nearlab bench --algo kdtree -n 9 --repeats 1 --no-plots --force -o out && test ! -e "
            "out/claims.suite -a ! -e out/claims.csv");
}

Test(own_claims, a_mistake_is_an_error_with_its_line_before_anything_runs) {
    const char *const cases[][2] = {
        {"mesure = calls", "line 6: unknown key 'mesure'"},
        {"measure = calls\nsubject = algo=brute", "line 5: this claim has no 'holds'"},
        {"measure = cals\nsubject = algo=brute\nholds = 1", "line 6: unknown measure 'cals'"},
        {"measure = calls / (n\nsubject = algo=brute\nholds = 1",
         "line 6: the measure 'calls / (n' lacks ')'"},
        {"measure = calls n\nsubject = algo=brute\nholds = 1", "needs an operator before 'n'"},
        {"measure = calls\nsubject = algo=brut\nholds = 1",
         "line 7: the subject 'algo=brut' selects no cell; as algo the suite has kdtree, brute"},
        {"measure = calls\nsubject = algorithm=brute\nholds = 1",
         "line 7: 'algorithm=brute' is not KEY=VALUE"},
        {"measure = calls\nsubject = n=many\nholds = 1", "line 7: n is 'many'"},
        {"measure = calls\nsubject = algo=brute\nbaseline = arith=gmp\nholds = 1",
         "line 8: the baseline 'arith=gmp' selects no cell"},
        {"measure = calls\nsubject = algo=brute\nbaseline = algo=brute\nholds = 1",
         "line 7: this subject gives no figure"},
        {"measure = growth\nsubject = n=100\nholds = 1",
         "line 7: this subject gives no figure: a growth needs two sizes"},
        {FEWER_CALLS "holds = 45 to 20", "line 9: holds is '45 to 20'"},
        {FEWER_CALLS "holds = about 30", "line 9: holds is 'about 30'"},
        {FEWER_CALLS "holds = 2 to 9\ndirection = 3 to inf", "line 10: direction must include"},
        {FEWER_CALLS "holds = 1\nholds = 2", "line 10: 'holds' is set twice"},
        {FEWER_CALLS "holds = 1\nkind = methods", "line 10: kind is 'methods'"},
        {FEWER_CALLS "holds = 1\nover = spread", "line 8: 'baseline' does not go with"},
        {FEWER_CALLS "holds = 1\nexpected = 1, 2", "line 10: expected is '1, 2'"},
        {FEWER_CALLS "holds = 1\nn = 5", "line 10: unknown key 'n'"},
        {FEWER_CALLS "holds = 1\n[b]\nclam = x", "line 11: unknown key 'clam'"},
        {FEWER_CALLS "holds = 1\n[b]\nmeasure = time", "line 11: 'measure' belongs to a claim"},
        {FEWER_CALLS "holds = 1\n[b]\ntable = T\ncolumn = a\nrow = r",
         "line 13: this row has no measure"},
        {FEWER_CALLS "holds = 1\n[b]\nplot = P\ncurve = c | flops",
         "line 12: unknown measure 'flops'"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_file("my.suite", arena_format(memory, CELLS "[a]\nclaim = A\n%s\n", cases[i][0]));
        expect_error("nearlab bench my.suite -o out", 2, cases[i][1]);
        cr_expect_not(file_exists("out"));
    }
}

Test(own_claims, their_text_stays_text) {
    const char *text = "<script>alert(1)</script> *a* | [b](c) `touch hit` \"d\" \x1b[2J";
    write_file(
        "my.suite",
        arena_format(memory,
                     CELLS
                     "[a]\nclaim = %s\npublished = %s\nconclusion = %s\nremark = %s\n" FEWER_CALLS
                     "holds = 0\n[../b]\nplot = %s\nnote = %s\ny = %s\ncurve = `touch hit` | "
                     "algo=brute calls\n",
                     text, text, text, text, text, text, text));
    cr_expect_null(strchr(succeed("nearlab bench my.suite -o out"), '\x1b'));
    cr_expect_null(strstr(read_file("out/report.html"), "<script"));
    cr_expect_null(strstr(read_file("out/report.md"), "<script"));
    EXPECT_CONTAINS(read_file("out/report.md"), "\\*a\\* \\| \\[b\\](c)");
    EXPECT_CONTAINS(column_of("out", 0, "claim"), "| [b](c) `touch hit` \"d\"");
    cr_expect(file_exists("out/plots/b.svg"));
    cr_expect_str_eq(succeed("find . -name hit"), "");
}

Test(own_claims, a_claim_on_times_asks_for_rounds_and_instructions) {
    write_file("my.suite", "algo = kdtree, brute, sweep\nn = 300\nrepeats = 1\n"
                           "[a]\nclaim = A\nmeasure = query\nsubject = algo=brute\nbaseline = "
                           "algo=kdtree\nholds = 0 to inf\n");
    succeed("nearlab bench my.suite --no-plots -o out");
    cr_expect_str_eq(succeed("cut -d, -f2 out/runs.csv | sort | uniq -c | tr -d ' \n'"),
                     "1algo4brute4kdtree1sweep");
    succeed(
        "nearlab bench my.suite --no-plots --resume -o out && test $(wc -l <out/runs.csv) = 10");
    succeed(
        "nearlab bench my.suite --no-plots --repeats 2 -o two && test $(wc -l <two/runs.csv) = 7");
#ifndef __SANITIZE_ADDRESS__
    EXPECT_CONTAINS(column_of("out", 0, "in_instructions"), "x at n = 300");
    const table runs = read_table("out/runs.csv");
    for (size_t row = 0; row < runs.count; row++)
        if (is_same(table_get(&runs, row, "algo"), "kdtree") &&
            table_whole(&runs, row, "repeat") == 1)
            cr_expect(table_number(&runs, row, "build_instructions") > 3000 &&
                      table_number(&runs, row, "build_instructions") <
                          0.9 * table_number(&runs, row, "instructions"));
#endif
}

#ifndef __SANITIZE_ADDRESS__
Test(own_claims, a_claim_on_instructions_counts_them_and_sees_the_reading_of_a_map) {
    write_file(
        "my.suite",
        "task = simplify:read=yes, simplify\nalgo = fast\ndataset = spiral\nn = 300\nrepeats = 1\n"
        "[a]\nclaim = A\nmeasure = instructions\nsubject = task=*yes\nbaseline = "
        "task=simplify\nholds = 1.05 to 9\n");
    succeed("nearlab bench my.suite --no-plots -o out");
    cr_expect_str_eq(column_of("out", 0, "verdict"), "holds");
}
#endif

/* Rows of three rounds for each "ALGO DATASET N SECONDS", and the verdict on one claim. */
static const char *verdict_on(const char *keys, const char *const *cells) {
    table runs = stored_runs();
    for (; *cells; cells++) {
        const words fields = words_split(memory, *cells);
        for (int round = 1; round <= 3; round++)
            stored_add(&runs,
                       (stored_row){fields.items[0], "adaptive", fields.items[1], round,
                                    strtod(fields.items[3], NULL),
                                    .further = arena_format(memory, "n=%s", fields.items[2])});
    }
    stored_save(&runs, "r", "");
    write_file("r/claims.suite", arena_format(memory, "[a]\nclaim = A\n%s\n", keys));
    succeed("nearlab report r --no-plots");
    return column_of("r", 0, "verdict");
}

#define A_OVER_B "measure = time\nsubject = algo=a\nbaseline = algo=b\nholds = 1.5 to 3\n"
#define ROWS(...) ((const char *const[]){__VA_ARGS__, NULL})

Test(own_claims, every_series_must_hold_and_none_borrows_a_baseline) {
    cr_expect_str_eq(verdict_on(A_OVER_B, ROWS("a,u,100,2", "b,u,100,1", "a,v,100,8", "b,v,100,4")),
                     "holds");
    cr_expect_str_eq(verdict_on(A_OVER_B, ROWS("a,u,100,2", "b,u,100,1", "a,v,100,8", "b,v,100,9")),
                     "not reproduced here");
    cr_expect_str_eq(verdict_on(A_OVER_B, ROWS("a,u,100,2", "b,v,100,1", "b,u,200,1")),
                     "not measured");
    cr_expect_str_eq(verdict_on(A_OVER_B "cases = 2", ROWS("a,u,100,2", "b,u,100,1")),
                     "inconclusive");
    cr_expect_str_eq(verdict_on(A_OVER_B "subject = algo=c", ROWS("a,u,100,2", "b,u,100,1")),
                     "inconclusive");
}

Test(own_claims, a_time_out_at_a_larger_size_is_named) {
    verdict_on(A_OVER_B, ROWS("a,u,100,2", "b,u,100,1", "b,u,200,1"));
    succeed("echo 'ann,a,adaptive,u,200,1,1,baseline,Z80,1,timeout,,,,,,,,,,,,,,,,,,,,,' "
            ">>r/runs.csv && nearlab report r --no-plots");
    EXPECT_CONTAINS(column_of("r", 0, "measured"), "at n = 100 (but timeout at n = 200)");
}

Test(own_claims, over_says_which_sizes_count) {
    const char *const *curve =
        ROWS("a,u,100,9", "b,u,100,1", "a,u,200,2", "b,u,200,1", "a,u,400,5", "b,u,400,2");
    cr_expect_str_eq(verdict_on(A_OVER_B, curve), "holds");
    cr_expect_str_eq(verdict_on(A_OVER_B "over = median", curve), "holds");
    cr_expect_str_eq(verdict_on(A_OVER_B "over = all", curve), "not reproduced here");
    cr_expect_str_eq(verdict_on(A_OVER_B "over = sum", curve), "not reproduced here");
    EXPECT_CONTAINS(column_of("r", 0, "measured"), "4.0x");
    cr_expect_str_eq(verdict_on(A_OVER_B "relative = n=100", curve), "not reproduced here");
    EXPECT_CONTAINS(column_of("r", 0, "measured"), "0.28x");
    cr_expect_str_eq(verdict_on("measure = time / n\nsubject = algo=b\nbaseline = n=n/2\nover = "
                                "all\nholds = 0.4 to 1.1",
                                curve),
                     "holds");
    cr_expect_str_eq(verdict_on("measure = growth\nsubject = algo=b\nholds = 0.45 to 0.55", curve),
                     "holds");
    cr_expect_str_eq(
        verdict_on("measure = time\nsubject = n=200..\nover = spread\nholds = 0 to 2.2", curve),
        "not reproduced here");
}

Test(own_claims, a_report_says_nothing_of_stages_without_counts) {
    table runs = stored_runs();
    stored_add(&runs, (stored_row){"sweep", "A+mpz", .round = 1, .seconds = 1});
    stored_add(&runs, (stored_row){"sweep", "double", .round = 1, .seconds = 1});
    stored_save(&runs, "r", "");
    succeed("nearlab report r --no-plots");
    cr_expect_null(strstr(read_file("r/report.md"), "stage settled"));
}

Test(own_claims, a_count_that_the_run_lacks_is_not_taken_for_zero) {
    const char *const measures[] = {"flips", "orient:Z", "escalations", "instructions"};
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        cr_expect_str_eq(
            verdict_on(
                arena_format(memory, "measure = %s\nsubject = algo=a\nholds = 0", measures[i]),
                ROWS("a,u,100,2")),
            "not measured");
}

Test(own_claims, a_measure_follows_the_usual_order_of_operations) {
    const struct {
        const char *text;
        double value;
    } cases[] = {{"2 + 3 * n", 26},
                 {"n / 2 / 2", 2},
                 {"n - 2 - 1", 5},
                 {"2^3^2 / n", 64},
                 {"log2(n)^2 + sqrt(2 * n)", 13},
                 {"1e-1 * (n + 2)", 1},
                 {"queries / time", 25}};
    const cell c = {.task = "knn:queries=1k:k=2", .n = 8};
    measure formula;
    program_error error;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_assert(measure_parse(memory, cases[i].text, &formula, &error), "%s", error.message);
        cr_expect_float_eq(measure_value(&formula, &c, (phase_costs){40}, false), cases[i].value,
                           1e-12, "%s", cases[i].text);
    }
    char deep[4000] = {0};
    memset(deep, '(', sizeof deep - 1);
    cr_expect_not(measure_parse(memory, deep, &formula, &error));
}

/* Measures as the sampler would, with noise of 15% and a budget of 25 rounds. */
static ruling simulate(const claim *item, double truth, random_source *random, size_t *rounds) {
    cell cells[2] = {{.task = "ann", .status = "ok"}, {.task = "ann", .status = "ok"}};
    const timing_request asked = {
        item, {{&cells[0], &cells[1]}, item->from.subjects}, .count = 2, .budget = 30};
    sample_list samples[2] = {{0}};
    for (*rounds = 0; request_is_open(&asked, samples); ++*rounds)
        for (int side = 0; side < 2; side++)
            *APPEND(memory, samples[side].items, samples[side].count) =
                (sample){.round = *rounds + 1,
                         .elapsed = side ? 1 : truth * exp(0.15 * random_normal(random)),
                         .spent = 1.2};
    cells[0].samples = samples[0];
    cells[1].samples = samples[1];
    return rule_on(item, case_figure(&item->from, &asked.planned, USUAL_RISK));
}

Test(own_claims, measuring_until_a_verdict_seldom_gives_a_false_one) {
    enum { TRIALS = 200 };
    suite experiment;
    program_error error;
    cr_assert(suite_parse(memory,
                          &(input){"s", span_of("[a]\nclaim = A\nmeasure = time\nsubject = "
                                                "algo=a\nbaseline = algo=b\nholds = 1 to inf")},
                          &experiment, &error));
    random_source random = random_seeded(test_seed());
    size_t failed = 0, held = 0, rounds, all_rounds = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        failed += simulate(experiment.stated.claims, 1, &random, &rounds) == FAILS;
        held += simulate(experiment.stated.claims, 1.3, &random, &rounds) == HOLDS;
        all_rounds += rounds;
    }
    cr_expect(failed <= TRIALS * 7 / 100, "%zu on the edge (seed %lu)", failed, test_seed());
    cr_expect(held == TRIALS && all_rounds < 10 * (size_t)TRIALS, "%zu in %zu rounds (seed %lu)",
              held, all_rounds, test_seed());
}

Test(own_claims, a_table_sets_our_figures_beside_the_published_and_no_heading_is_empty) {
    write_file("my.suite",
               CELLS "[t]\ntable = Table 1\nrows = method\nmeasure = closer / n\ncolumn = small | "
                     "n=100\ncolumn = large | n=1000\n"
                     "row = all pairs | algo=brute | 99 | 999\nrow = absent | algo=sweep\n"
                     "[u]\ntable = Table 2\ncolumn = c | time\nrow = absent | algo=sweep | 1 s\n");
    succeed("nearlab bench my.suite --no-plots -o out");
    const char *report = read_file("out/report.md");
    EXPECT_CONTAINS(report,
                    "| method | small, published | small, ours | large, published | large, ours |");
    EXPECT_CONTAINS(report, "| all pairs | 99 | 98 | 999 | 998 |\n\n");
    cr_expect_null(strstr(report, "Table 2"));
    cr_expect_str_eq(succeed("awk '/^#/ && level >= length($1) { print } NF { level = /^#/ ? "
                             "length($1) : 0 }' out/report.md"),
                     "");
}
