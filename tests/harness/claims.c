/* Verdicts on a paper's claims, from rows that the tests write. */
#include "harness/report/claims/claims.h"
#include "harness/support/names.h"
#include "tests/support/program.h"

#include <stdlib.h>

TestSuite(claims, .init = enter_scratch_folder, .fini = leave_scratch_folder);

/* A row for each of the times. `key` runs from the task to the size. */
static const char *timed(const char *key, const char *times) {
    const words each = words_split(memory, times);
    const char *rows = "";
    for (size_t i = 0; i < each.count; i++)
        rows = arena_format(memory, "%s%s,1,1,avx2,m,%zu,ok,%g,%g,%s,,,,0\n", rows, key, i + 1,
                            strtod(each.items[i], NULL) / 2, strtod(each.items[i], NULL) / 2,
                            each.items[i]);
    return rows;
}

static const char *both(const char *first, const char *second) {
    return arena_format(memory, "%s%s", first, second);
}

static const char *column_on(const char *paper_name, const char *rows, const char *statement,
                             const char *column) {
    succeed("mkdir -p r");
    write_file("r/meta.csv", arena_format(memory, "key,value\nformat,1\nclaims,%s\n", paper_name));
    write_file("r/counts.csv", COUNTS_COLUMNS "\n");
    write_file("r/runs.csv", both(RUNS_COLUMNS "\n", rows));
    succeed("nearlab report r --no-plots");
    const table verdicts = read_table("r/claims.csv");
    for (size_t row = 0; row < verdicts.count; row++)
        if (strstr(table_get(&verdicts, row, "claim"), statement))
            return table_get(&verdicts, row, column);
    return "no such claim";
}

static const char *verdict_on(const char *paper_name, const char *rows, const char *statement) {
    return column_on(paper_name, rows, statement, "verdict");
}

static const char *sweep_verdict(const char *times_in_rationals) {
    return verdict_on("thesis",
                      both(timed("ann,sweep,double,int31,9", "1,1.01,0.99"),
                           timed("ann,sweep,gmp,int31,9", times_in_rationals)),
                      "Rationals slow");
}

Test(claims, a_time_is_judged_by_its_interval_and_never_refuted) {
    cr_expect_str_eq(sweep_verdict("30,31,32"), "holds");
    EXPECT_CONTAINS(read_file("r/report.md"), "What holds\n\n- Rationals slow the sweep");
    cr_expect_str_eq(sweep_verdict("90,91,92"), "differs");
    cr_expect_str_eq(sweep_verdict("1.2,1.21,1.22"), "differs");
    cr_expect_str_eq(sweep_verdict("0.8,0.81,0.82"), "not reproduced here");
    cr_expect_str_eq(sweep_verdict("40,44,48"), "right in direction");
    cr_expect_str_eq(sweep_verdict("0.9,0.98,1.2"), "inconclusive");
    cr_expect_str_eq(sweep_verdict("31,31.1"), "inconclusive");
    cr_expect_str_eq(sweep_verdict("0.1"), "inconclusive");
    cr_expect_str_eq(sweep_verdict(""), "not measured");
}

Test(claims, an_open_verdict_says_whether_the_claimed_size_is_ruled_out) {
    sweep_verdict("0.9,0.98,1.2");
    EXPECT_CONTAINS(read_file("r/claims.csv"), "spans 1; it rules out the claimed size");
    sweep_verdict("0.9,5,25");
    EXPECT_CONTAINS(read_file("r/claims.csv"), "the interval spans 1\"");
}

Test(claims, a_conclusion_is_only_as_well_supported_as_its_claims) {
    const char *const cases[][2] = {{"30,31,32", "price | supported |"},
                                    {"40,44,48", "price | supported |"},
                                    {"0.8,0.81,0.82", "price | not supported |"},
                                    {"0.9,0.98,1.2", "price | open |"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        sweep_verdict(cases[i][0]);
        EXPECT_CONTAINS(read_file("r/report.md"), cases[i][1]);
    }
    const char *sweeps = both(timed("ann,sweep,double,int31,9", "1,1.01,0.99"),
                              timed("ann,sweep,gmp,int31,9", "30,31,32"));
    const char *filters = both(timed("ann,delaunay-dc,double,uniform,9", "1,1.01,0.99"),
                               timed("ann,delaunay-dc,adaptive,uniform,9", "1,1.01,0.99"));
    verdict_on("thesis", both(sweeps, filters), "Rationals");
    EXPECT_CONTAINS(read_file("r/report.md"), "price | partly supported |");
}

Test(claims, each_of_a_paper_cites_a_section_and_none_differs_in_the_opposite_direction) {
    const words papers = words_split(memory, "thesis,queries,simplify,textbook");
    for (size_t p = 0; p < papers.count; p++) {
        claim_set stated = {0};
        claims_add_built_in(memory, papers.items[p], &stated);
        cr_expect(stated.paper && stated.count > 10);
        for (const claim *item = stated.claims; item < stated.claims + stated.count; item++)
            cr_expect(item->kind == OF_TARGET ||
                          (item->section[0] && item->published[0] &&
                           (item->holds.from < 1 || item->direction.from >= 1)),
                      "%s", item->statement);
    }
}

static const char *ttl_rows(const char *start, const char *times_on_circle) {
    const char *key = "ann,delaunay-frame%s,cline-renka,%s,9";
    return both(timed(arena_format(memory, key, start, "uniform"), "1,1.01,0.99"),
                timed(arena_format(memory, key, start, "circle"), times_on_circle));
}

Test(claims, ttl_is_judged_on_the_reading_that_fits_its_source) {
    const char *statement = "harder than uniform points for TTL",
               *apex = ttl_rows("", "1.3,1.31,1.32");
    cr_expect_str_eq(verdict_on("thesis", apex, statement), "not measured");
    cr_expect_str_eq(
        verdict_on("thesis", both(apex, ttl_rows(":start=origin", "0.1,0.105,0.11")), statement),
        "not reproduced here");
}

Test(claims, a_wrong_answer_refutes_and_a_missing_one_decides_nothing) {
    const char *key = "ann,kdtree:leaf=1,double,near-ties,9,1,1,avx2,m,1,";
    cr_expect_str_eq(verdict_on("thesis", both(key, "wrong,0,1,1,,,,3\n"), "is exact"), "refuted");
    cr_expect_str_eq(verdict_on("thesis", both(key, "ok,0,1,1,,,,0\n"), "is exact"), "holds");
    EXPECT_CONTAINS(read_file("r/claims.csv"), "0 wrong, on near-ties");
    cr_expect_str_eq(verdict_on("thesis", both(key, "failed,,,,,,,\n"), "is exact"),
                     "inconclusive");
    EXPECT_CONTAINS(read_file("r/claims.csv"), "no answer on near-ties");
}

Test(claims, an_example_that_is_not_found_refutes_nothing) {
    const char *key = "simplify:tolerance=30,imai-iri,adaptive,spiral,9,1,1,avx2,m,1,";
    cr_expect_str_eq(verdict_on("simplify", both(key, "wrong,0,1,1,,,,3\n"), "Imai-Iri can"),
                     "holds");
    cr_expect_str_eq(verdict_on("simplify", both(key, "ok,0,1,1,,,,0\n"), "Imai-Iri can"),
                     "inconclusive");
}

Test(claims, quadratic_growth_refutes_a_method) {
    const char *small = timed("simplify:tolerance=inf,wiebe,adaptive,spiral,16000", "1,1.01,0.99"),
               *key = "simplify:tolerance=inf,wiebe,adaptive,spiral,160000";
    cr_expect_str_eq(verdict_on("simplify", both(small, timed(key, "15,15.5,16")), "than linear"),
                     "holds");
    cr_expect_str_eq(verdict_on("simplify", both(small, timed(key, "150,155,160")), "than linear"),
                     "refuted");
}

Test(claims, times_are_compared_by_the_query) {
    const char *rows = both(
        timed("knn:queries=16384,cgal,own,mixed,9", "1,1.01,0.99"),
        timed("knn:queries=524288,vertex-hierarchy:order=rounds:edges=coordinates,adaptive,mixed,9",
              "2,2.02,1.98"));
    EXPECT_CONTAINS(column_on("queries", rows, "hierarchy on the mixed", "measured"), "16.0x");
}

Test(claims, both_sides_of_a_ratio_have_the_size_that_the_claim_names) {
    const char *key =
        "knn:queries=9,vertex-hierarchy:order=rounds:edges=coordinates,adaptive,uniform,%d";
    const char *rows = both(timed("knn:queries=9,cgal-kdtree,own,uniform,131072", "1,1.01,0.99"),
                            both(timed(arena_format(memory, key, 131072), "2,2.02,1.98"),
                                 timed(arena_format(memory, key, 2097152), "7,7.07,6.93")));
    EXPECT_CONTAINS(column_on("queries", rows, "CGAL's k-d tree beats", "measured"), "2.00x");
}

Test(claims, a_rate_of_errors_needs_the_whole_study) {
    const words sets = words_split(memory, "uniform,circle,parabola,mixed,ellipse");
    const char *format =
        "%sknn:queries=1048576,vertex-hierarchy-doubles:order=rounds,adaptive,%s,%d,"
        "1,1,avx2,m,1,%s\n";
    const char *rows = "";
    for (int i = 0; i < 59; i++)
        rows =
            arena_format(memory, format, rows, sets.items[i / 12], 512 << i % 12, "ok,0,1,1,,,,0");
    const char *const lasts[][2] = {{"failed,,,,,,,", "inconclusive"},
                                    {"wrong,0,1,1,,,,2", "holds"},
                                    {"wrong,0,1,1,,,,200", "differs"},
                                    {"wrong,0,1,1,,,,20000", "refuted"}};
    for (size_t i = 0; i < COUNT_OF(lasts); i++)
        cr_expect_str_eq(
            verdict_on("queries",
                       arena_format(memory, format, rows, "ellipse", 1 << 20, lasts[i][0]),
                       "very rarely"),
            lasts[i][1]);
}

Test(claims, the_thesis_suite_measures_its_claims) {
    succeed("PATH=/nowhere; nearlab bench thesis -n 400 --repeats 1 --timeout 600 --algo "
            "kdtree:leaf=1,delaunay-dc -o t");
    EXPECT_CONTAINS(read_file("t/claims.csv"), "on near-ties\",refuted,\"3, 6.4\",method");
    EXPECT_CONTAINS(read_file("t/report.md"), "7,596,885");
}
