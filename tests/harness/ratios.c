/* Ratios and their intervals: on simulated noise, and in reports of stored rows. */
#include "harness/report/results/units.h"
#include "tests/support/stored.h"

TestSuite(ratios, .init = enter_scratch_folder, .fini = leave_scratch_folder);

static int compare_doubles(const void *left, const void *right) {
    return (*(const double *)left > *(const double *)right) -
           (*(const double *)left < *(const double *)right);
}

/* Each rank is one more than the published critical value of the signed-rank test at 5%. The last
 * is approximated, and errs on the safe side of the table's 434. */
Test(ratios, the_interval_has_the_ranks_of_wilcoxons_table) {
    static const size_t counts_and_ranks[][2] = {{6, 1},   {7, 3},    {10, 9},
                                                 {20, 53}, {40, 265}, {50, 434}};
    random_source random = random_seeded(test_seed());
    for (size_t c = 0; c < COUNT_OF(counts_and_ranks); c++) {
        const size_t count = counts_and_ranks[c][0], rank = counts_and_ranks[c][1];
        double samples[50], means[50 * 51 / 2];
        size_t all = 0;
        for (size_t i = 0; i < count; i++) {
            samples[i] = random_normal(&random);
            for (size_t j = 0; j <= i; j++)
                means[all++] = (samples[i] + samples[j]) / 2;
        }
        qsort(means, all, sizeof *means, compare_doubles);
        const estimate found = centre_of(samples, count, 0.05);
        cr_expect_float_eq(found.value, (means[(all - 1) / 2] + means[all / 2]) / 2, 1e-12);
        cr_expect_float_eq(found.low, means[rank - 1], 1e-12, "%zu, seed %lu", count, test_seed());
        cr_expect_float_eq(found.high, means[all - rank], 1e-12, "seed %lu", test_seed());
    }
}

Test(ratios, few_pairs_get_students_interval_and_one_gets_none) {
    const estimate three = centre_of((double[]){3, 1, 2}, 3, 0.05);
    cr_expect_float_eq(three.high, 2 + 4.303 / sqrt(3), 0.002);
    cr_expect(isnan(centre_of((double[]){1}, 1, 0.05).low));
}

/* The precision is 1%. The scatters make a run stop at once, soon and late. */
Test(ratios, stopping_at_a_precision_keeps_95_percent) {
    enum { TRIALS = 1000, MOST = 400 };
    static const double scatters[] = {0.005, 0.012, 0.016, 0.025};
    random_source random = random_seeded(test_seed());
    sample_pairs pairs = room_for_pairs(MOST);
    for (size_t s = 0; s < COUNT_OF(scatters); s++) {
        size_t misses = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            for (pairs.count = 0; pairs.count < MOST && ratio_wants_more(pairs, 0.01);) {
                const double spell = 1 + random_unit(&random);
                add_pair(&pairs, spell * 1.07 * exp(scatters[s] * random_normal(&random)), spell);
            }
            const estimate found = ratio_in_pairs(pairs, WHOLE_TIME, WHOLE_TIME, SEQUENTIAL_RISK);
            REQUIRE(is_precise(found, 0.01), "seed %lu", test_seed());
            misses += found.low > 1.07 || found.high < 1.07;
        }
        /* 5%, and two deviations of the count. */
        cr_expect_leq(misses, 64, "scatter %g, seed %lu", scatters[s], test_seed());
    }
}

Test(ratios, a_figure_has_the_digits_that_its_interval_bears) {
    static const struct {
        estimate figure;
        const char *text;
    } cases[] = {{{1.1432, 1.1361, 1.1498}, "1.143x (1.136 to 1.150)"},
                 {{1.1432, 1.1261, 1.1604}, "1.14x (1.12 to 1.17)"},
                 {{0.934, 0.71, 1.26}, "0.9x (0.7 to 1.3)"},
                 {{163.2, 131, 204}, "160x (130 to 210)"},
                 {{6.3, 1.25, 11.4}, "6x (1.2 to 12)"},
                 {{0.01234, 0.0119, 0.0128}, "0.0123x (0.0119 to 0.0128)"},
                 {{1.1, 1.1, 1.1}, "1.10x (1.10 to 1.10)"},
                 {{47.31, NAN, NAN}, "47x (no interval)"},
                 {{NAN, NAN, NAN}, ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        cr_expect_str_eq(as_interval(memory, cases[i].figure, "x"), cases[i].text);
}

/* The machine's speed swings threefold between rounds, and the filter costs 6 to 8%. */
static table filter_rows(int rounds, const char *further) {
    table runs = stored_runs();
    for (int round = 1; round <= rounds; round++) {
        const double plain = 0.01 * (1 + round % 3),
                     cost = 1.06 + 0.02 * (round - 1) / (rounds - 1);
        stored_add(&runs, (stored_row){"sweep", "double", .round = round, .seconds = plain,
                                       .further = further});
        stored_add(&runs, (stored_row){"sweep", "adaptive", .round = round, .seconds = cost * plain,
                                       .waiting = 0.1 * (round % 2), .further = further});
    }
    return runs;
}

static table reported_ratios(const table *runs, const char *meta) {
    stored_save(runs, "r", meta);
    succeed("nearlab report r --no-plots");
    return read_table("r/ratios.csv");
}

Test(ratios, pairs_take_out_the_machine_and_its_queue) {
    const table runs = filter_rows(12, NULL), ratios = reported_ratios(&runs, "suite,s\n");
    cr_assert_eq(ratios.count, 1);
    cr_expect_str_eq(table_get(&ratios, 0, "against"), "arith=double");
    cr_expect_eq(table_whole(&ratios, 0, "pairs"), 12);
    cr_expect_float_eq(table_number(&ratios, 0, "ratio"), 1.07, 1e-4);
    cr_expect(table_number(&ratios, 0, "low") > 1.06 && table_number(&ratios, 0, "high") < 1.08);
    EXPECT_CONTAINS(read_file("r/report.md"),
                    "# nearlab: s\n\nFor ann on uniform (n = 9), adaptive takes 1.070x (1.06");
    EXPECT_CONTAINS(read_file("r/summary.csv"), ",1.0700,");
}

Test(ratios, rows_without_rounds_are_paired_by_repetition_unless_plans_were_merged) {
    table runs = stored_runs();
    for (int i = 0; i < 16; i++)
        stored_add(&runs, (stored_row){"sweep", i < 8 ? "double" : "gmp", .round = 1 + i % 8,
                                       .seconds = (1 + i % 8) * (i < 8 ? 1 : 50)});
    runs = table_columns(&runs, "task,algo,arith,dataset,n,seed,threads,isa,machine,repeat,status,"
                                "build_s,query_s,total_s,peak_bytes,rss_bytes,instructions,wrong");
    reported_ratios(&runs, "plan,a\n");
    EXPECT_CONTAINS(read_file("r/ratios.csv"), ",50.00000,50.00000,50.00000,8\n");
    const table merged = reported_ratios(&runs, "plan,a\nplan,b\n");
    cr_expect(table_whole(&merged, 0, "pairs") == 0 && table_number(&merged, 0, "low") < 30);
}

Test(ratios, rounds_of_merged_directories_never_make_a_pair) {
    for (int side = 0; side < 2; side++) {
        table runs = stored_runs();
        for (int round = 1; round <= 6; round++)
            stored_add(&runs, (stored_row){"sweep", side ? "gmp" : "double", .round = round,
                                           .seconds = round});
        stored_save(&runs, side ? "b" : "a", "");
    }
    succeed("nearlab report a b --no-plots -o r");
    const table apart = read_table("r/ratios.csv");
    cr_expect_str_eq(table_get(&apart, 0, "pairs"), "0");
    const table runs = filter_rows(6, NULL);
    stored_save(&runs, "a", "");
    stored_save(&runs, "b", "");
    succeed("nearlab report a b --no-plots --force -o r");
    const table twice = read_table("r/ratios.csv");
    cr_expect_str_eq(table_get(&twice, 0, "pairs"), "12");
}

Test(ratios, a_report_says_where_the_budget_ran_out) {
    table runs = filter_rows(12, "precision=2");
    reported_ratios(&runs, "");
    cr_expect_null(strstr(read_file("r/report.md"), "budget"));
    EXPECT_CONTAINS(read_file("r/report.md"), "| 1.07x (1.04 to 1.10) | 12 | 2% |");
    runs = filter_rows(12, "precision=0.1");
    reported_ratios(&runs, "");
    EXPECT_CONTAINS(read_file("r/report.md"), "The budget ran out for 1 cell");
    EXPECT_CONTAINS(read_file("r/report.md"), "| 0.1%, not reached |");
    runs = filter_rows(3, "budget_s=3.5");
    reported_ratios(&runs, "");
    EXPECT_CONTAINS(read_file("r/report.md"), "The budget ran out for 2 cells");
}

Test(ratios, the_cheapest_is_told_from_the_rest_in_pairs) {
    table runs = filter_rows(12, NULL);
    for (int round = 1; round <= 12; round++) {
        const double plain = 0.01 * (1 + round % 3);
        stored_add(&runs, (stored_row){"sweep", "A+mpz", .round = round, .seconds = 1.1 * plain});
        stored_add(&runs, (stored_row){"sweep", "cascade", .round = round,
                                       .seconds = (round % 2 ? 1.03 : 1.13) * plain});
        stored_add(&runs, (stored_row){"sweep", "mpz", .round = round, .seconds = 8 * plain});
    }
    reported_ratios(&runs, "");
    const char *report = read_file("r/report.md");
    EXPECT_CONTAINS(report, "cheapest exact arithmetic is adaptive");
    EXPECT_CONTAINS(report, "cannot tell it from cascade.");
    EXPECT_CONTAINS(report, "Without a filter there is mpz, at 8.00x");
    EXPECT_CONTAINS(read_file("r/plots/ann-exactness.gp"), "sweep: mpz");
}

/* The target is a lead of 14. */
static const char *target_verdict(double least, double most, int rounds, const char *further) {
    table runs = stored_runs();
    for (int round = 1; round <= rounds; round++) {
        stored_add(&runs, (stored_row){"fast", "adaptive", "circle", round, round, 0, further});
        stored_add(&runs, (stored_row){"nanoflann-sorted", "own", "circle", round,
                                       round * (round % 2 ? most : least)});
    }
    stored_save(&runs, "r", "claims,peers\n");
    return succeed("nearlab report r --no-plots | sed -n 's/^ann on circle.*  //p'");
}

Test(ratios, a_target_goes_by_its_interval_and_is_not_met_by_a_wrong_answer) {
    cr_expect_str_eq(target_verdict(14.5, 16, 8, NULL), "met\n");
    EXPECT_CONTAINS(read_file("r/report.md"),
                    "\n\nOf the suite's 24 targets, this run finds 1 met");
    cr_expect_str_eq(target_verdict(13, 17, 8, NULL), "undecided\n");
    cr_expect_str_eq(target_verdict(11, 13.5, 8, NULL), "missed\n");
    cr_expect_str_eq(target_verdict(99, 99, 1, NULL), "undecided\n");
    cr_expect_str_eq(target_verdict(99, 99, 8, "status=wrong"), "missed\n");
}

Test(ratios, the_lead_over_peers_is_shown_on_a_narrower_instruction_set) {
    table runs = stored_runs();
    for (int round = 1; round <= 4; round++) {
        stored_add(&runs, (stored_row){"fast", "adaptive", "circle", round, round, 0, "isa=avx2"});
        stored_add(&runs, (stored_row){"nanoflann", "own", "circle", round, 3 * round});
    }
    stored_save(&runs, "r", "isa,avx512\n");
    write_file("r/claims.suite", "[the peers]\nchapter = peers\n");
    succeed("nearlab report r --no-plots");
    EXPECT_CONTAINS(read_file("r/report.md"), "Against the quickest peer");
}

Test(ratios, against_names_the_baseline_even_on_another_input) {
    succeed("nearlab bench --algo kdtree,sweep --dataset uniform,circle -n 50 --repeats 3 "
            "--against 'dataset=uniform algo=kdtree' --no-plots -o out");
    cr_expect_str_eq(succeed("cut -d, -f2,4,10,14 out/ratios.csv"),
                     "algo,dataset,against,pairs\nkdtree,circle,dataset=uniform,3\n"
                     "sweep,circle,algo=kdtree dataset=uniform,3\nsweep,uniform,algo=kdtree,3\n");
    succeed("nearlab bench --algo kdtree --dataset uniform,circle -n 50,60 --repeats 1 --against "
            "dataset=uniform --shard 1/2 --no-plots -o part");
    cr_expect_str_eq(succeed("sed 1d part/runs.csv | cut -d, -f4,5 | sort"),
                     "circle,60\nuniform,60\n");
    succeed(
        "cc -shared -fPIC -I\"$NEARLAB_SOURCE/include\" \"$NEARLAB_SOURCE/docs/plugin_example.c\" "
        "-o p.so; for a in kdtree example; do nearlab bench --plugin p.so --algo kdtree,example "
        "-n 50 --repeats 1 --against algo=$a --no-plots -o $a; done");
    EXPECT_CONTAINS(read_file("kdtree/ratios.csv"), ",algo=kdtree arith=adaptive,");
    EXPECT_CONTAINS(read_file("example/ratios.csv"), ",algo=example arith=own,");
}

Test(ratios, mistakes_in_the_settings_are_named) {
    write_file("a.suite", "n = 9\nagainst = arith\n");
    expect_error("nearlab bench a.suite -o out", 2, "a.suite: line 2: against: 'arith' is not");
    expect_error("nearlab bench -n 9 --against alg=sweep -o out", 2, "did you mean 'algo'");
    expect_error("nearlab bench -n 9 --against n=few -o out", 2, "not a whole number");
    expect_error("nearlab bench -n 9 --against arith=mpz -o out", 2, "gives no ratio");
    expect_error("nearlab bench -n 9 --precision 0 -o out", 2, "not a percentage");
    expect_error("nearlab bench -n 9 --budget soon -o out", 2, "not a positive number");
    cr_expect_not(file_exists("out"));
    expect_error("nearlab bench --algo fast -n 9 --precision 1% --no-plots -o out", 0,
                 "no ratio to narrow");
}
