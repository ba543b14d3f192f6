/* compare, on the stored format-1 directory and on spoilt copies of it. */
#include "datasets/io/json.h"
#include "harness/report/results/statistics.h"
#include "tests/support/program.h"
#include "tests/support/testing.h"

#include <math.h>
#include <string.h>

static void copy_fixture(void) {
    enter_scratch_folder();
    succeed("cp -r \"$NEARLAB_SOURCE/tests/fixtures/format-1\" base && cp -r base new");
}

TestSuite(compare, .init = copy_fixture, .fini = leave_scratch_folder);

#define KD_ON_UNIFORM "/^ann,kdtree,adaptive,uniform,/"

/* Makes `new` from `base` by an awk action on one file. */
static shell_result compare_after(const char *file, const char *action, const char *flags) {
    return shell("cp base/* new && awk -F, -v OFS=, -v CONVFMT=%%.12g '%s 1' base/%s >new/%s && "
                 "nearlab compare base new %s",
                 action, file, file, flags);
}

static span parsed(const char *text) {
    program_error error;
    cr_assert(json_check(&(input){"output", span_of(text)}, &error), "%s", error.message);
    return span_trimmed(span_of(text));
}

static const char *text_of(span object, const char *key) {
    const span text = json_text(memory, json_member(object, key));
    return arena_copy(memory, text.start, text.length);
}

/* Empty beyond the end. */
static span item_at(span array, size_t position) {
    span rest = json_items(array), item;
    while (json_take(&rest, &item) && position-- > 0)
        continue;
    return item;
}

static size_t json_length(span array) {
    size_t length = 0;
    while (item_at(array, length).length > 0)
        length++;
    return length;
}

static void expect_regression(const char *file, const char *action, const char *text) {
    const shell_result result = compare_after(file, action, "");
    cr_expect_eq(result.status, 1, "%s: %s%s", action, result.out, result.err);
    EXPECT_CONTAINS(result.out, text);
}

Test(compare, format_1_is_read_whole) {
    EXPECT_CONTAINS(succeed("nearlab compare base new --strict --gate-time"),
                    "no regression in 8 cells");
    succeed("nearlab report base --no-plots");
    const table cells = read_table("base/summary.csv");
    cr_assert_eq(cells.count, 8);
    for (size_t row = 0; row < cells.count; row++)
        cr_expect(is_same(table_get(&cells, row, "repeats"), "3") &&
                  table_get(&cells, row, "instructions")[0]);
    EXPECT_CONTAINS(read_file("base/report.md"), "The stages of adaptive");
}

Test(compare, names_each_kind_of_regression) {
    expect_regression("runs.csv", KD_ON_UNIFORM "{$11=\"wrong\"}", "settles ties otherwise");
    expect_regression("runs.csv", "$11==\"wrong\"{$18++}", "became wrong");
    expect_regression("runs.csv", KD_ON_UNIFORM "{$11=\"timeout\"}", "stopped finishing");
    expect_regression("runs.csv", KD_ON_UNIFORM "{next}",
                      "kdtree / adaptive on uniform (1,000) | status | ok |  | vanished");
    expect_regression("runs.csv", KD_ON_UNIFORM "&&$17{$17=int($17*1.025)}", "| +2.5% |");
    expect_regression("runs.csv", KD_ON_UNIFORM "{$15=int($15*1.11)}", "| memory (bytes) |");
    expect_regression("counts.csv", KD_ON_UNIFORM "{$10=int($10*1.012)}", "| closer calls |");
    expect_regression("counts.csv", KD_ON_UNIFORM "&&$9==\"B\"{$10=1}",
                      "escalations to B | 0 | 1 |");
}

Test(compare, answers_that_stay_wrong_are_in_the_headline) {
    EXPECT_CONTAINS(succeed("nearlab compare base new"), "8 cells; wrong answers in both runs of ");
    EXPECT_CONTAINS(compare_after("runs.csv", "$11==\"wrong\"{$11=\"ok\";$18=0}", "").out,
                    "no regression in 8 cells\n");
    compare_after("runs.csv", KD_ON_UNIFORM "{$11=\"timeout\"}", "");
    EXPECT_CONTAINS(succeed("nearlab compare new base"), "now finishes");
}

Test(compare, lets_small_rises_and_all_falls_pass) {
    cr_expect_eq(compare_after("runs.csv", "NR>1&&$17{$17=int($17*1.019)}", "").status, 0);
    cr_expect_eq(compare_after("runs.csv", "NR>1{$15=int($15*1.09)}", "").status, 0);
    cr_expect_eq(compare_after("counts.csv", "NR>1{$10=int($10*1.009)}", "").status, 0);
    cr_expect_eq(shell("nearlab compare base new --max-calls 0.5%%").status, 1);
    cr_expect_eq(compare_after("counts.csv", "NR>1{$10=int($10/2)}", "").status, 0);
    EXPECT_CONTAINS(succeed("nearlab compare base new"), "Improvements");
    cr_expect_eq(compare_after("runs.csv", KD_ON_UNIFORM "{next}", "").status, 1);
    EXPECT_CONTAINS(succeed("nearlab compare new base"), "New cells (1)");
}

Test(compare, puts_the_worst_first) {
    const char *out =
        compare_after("runs.csv", "NR==2{$11=\"crash\"} NR>1{$15*=2} NR>1&&$17{$17*=2}", "").out;
    const char *stopped = strstr(out, "stopped"), *instructions = strstr(out, "| instructions");
    cr_expect(stopped && stopped < instructions && instructions < strstr(out, "| memory"), "%s",
              out);
}

/* Leaves both runs as a plug-in's would be, with that time in every row of the base. */
static void as_plugin(double seconds) {
    succeed(arena_format(
        memory,
        "awk -F, -v OFS=, 'NR>1{$14=%g; $15=$17=\"\"} 1' new/runs.csv >base/runs.csv && "
        "head -n 1 new/counts.csv >base/counts.csv",
        seconds));
}

Test(compare, a_gross_slowdown_fails_without_flags) {
    as_plugin(0.005);
    expect_regression("runs.csv", KD_ON_UNIFORM "{$14*=8}", "| time | 5.00 ms | 40.0 ms | 8.00x");
    cr_expect_eq(shell("nearlab compare base new --max-slowdown 9").status, 0);
    cr_expect_eq(
        shell("sed -i 's/^compiler,.*/compiler,tcc/' new/meta.csv; nearlab compare base new")
            .status,
        1);
    cr_expect_eq(compare_after("runs.csv", "NR>1&&$10>1{$14*=100}", "").status, 0);
    const shell_result smaller = compare_after("runs.csv", "NR>1{$14*=2.4}", "--strict");
    cr_expect_eq(smaller.status, 0);
    EXPECT_CONTAINS(smaller.out,
                    "time within 2.5x. No instruction counts were compared, so a smaller "
                    "slowdown would pass. Add --instructions");
    expect_error("nearlab compare base new --max-slowdown 0.5", 2, "not a factor from 1 up");
}

static void expect_unjudged(const char *action, const char *reason) {
    const shell_result result = compare_after("runs.csv", action, "");
    cr_expect(result.status == 0 && !strstr(result.out, "no regression"), "%s", result.out);
    EXPECT_CONTAINS(result.out, "the cost of 8 cells was not judged");
    EXPECT_CONTAINS(result.out, reason);
    cr_expect_eq(shell("nearlab compare base new --strict").status, 2);
}

Test(compare, a_cell_without_a_judged_cost_is_never_called_no_regression) {
    as_plugin(10e-6);
    expect_unjudged("NR>1{$14*=8}", "too short to judge");
    expect_unjudged("NR>1{$9=\"Z80\"; $14=9}", "differ in processor");
    expect_unjudged("NR>1&&$10>1{next} NR>1{$14=0.01}", "fewer than three repetitions");
    expect_regression("runs.csv", "NR>1&&$10>1{next} NR>1{$14+=0.2}", "| time |");
    EXPECT_CONTAINS(compare_after("runs.csv", KD_ON_UNIFORM "{$14+=0.2}", "").out,
                    "1 regression in 8 cells; the cost of 7 cells was not judged");
}

Test(compare, rules_hold_for_the_cells_that_they_select) {
    cr_expect_eq(compare_after("runs.csv", KD_ON_UNIFORM "&&$17{$17=int($17*1.04)}", "").status, 1);
    succeed("nearlab compare base new --rule 'algo=kd* n=1k max-instructions=5'");
    cr_expect_eq(shell("nearlab compare base new --rule 'arith=double max-instructions=5'").status,
                 1);
    cr_expect_eq(
        shell("nearlab compare base new --max-instructions 9 --rule 'max-instructions=3'").status,
        1);
    const char *warned =
        succeed("nearlab compare base new --rule 'n=1000 max-calls=2' --rule 'algo=kdtree warn'");
    EXPECT_CONTAINS(warned, "### nearlab: 1 warning in 8 cells");
    expect_error("nearlab compare base base --rule 'algo=kdtre warn'", 2, "selects no cell");
    expect_error("nearlab compare base base --rule 'alg=kdtree warn'", 2, "did you mean");
    expect_error("nearlab compare base base --rule 'algo=kdtree'", 2, "changes nothing");
}

Test(compare, json_and_junit_give_the_verdict_cell_by_cell) {
    const shell_result result =
        compare_after("runs.csv", KD_ON_UNIFORM "&&$17{$17*=2}", "--format json");
    cr_expect_eq(result.status, 1);
    const span cells = json_member(parsed(result.out), "cells");
    cr_assert_eq(json_length(cells), 8);
    for (size_t i = 0; i < 8; i++) {
        span item = item_at(cells, i);
        const bool is_spoilt = strstr(text_of(item, "name"), "kdtree / adaptive on uniform");
        cr_expect_str_eq(text_of(item, "verdict"), is_spoilt ? "regression" : "pass");
    }
    const char *junit = shell("nearlab compare base new --format junit").out;
    EXPECT_CONTAINS(junit, "tests=\"8\" failures=\"1\"");
    EXPECT_CONTAINS(
        junit,
        "on uniform (1,000)\">\n      <failure type=\"regression\" message=\"instructions: ");
    expect_error("nearlab compare base new --format xml", 2, "not one of markdown, json, junit");
}

Test(compare, exports_hold_each_figure_in_the_unit_that_the_tool_expects) {
    succeed("awk -F, -v OFS=, 'NR>1{$14=$10/1000; $15=77} 1' base/runs.csv >new/runs.csv");
    span root = parsed(succeed("nearlab export new --format bencher"));
    span one = json_member(root, "ann/kdtree/adaptive/uniform/1000/seed:1/threads:1/baseline");
    cr_expect_str_eq(text_of(json_member(one, "latency"), "value"), "2000000");
    cr_expect_str_eq(text_of(json_member(one, "latency"), "upper_value"), "3000000");
    cr_expect_str_eq(text_of(json_member(one, "memory"), "value"), "77");
    root = parsed(succeed("nearlab export new --format github-action-benchmark"));
    cr_assert_eq(json_length(root), 32, "four figures for each of eight cells");
    one = item_at(root, 0);
    cr_expect(is_same(text_of(one, "unit"), "ns") && is_same(text_of(one, "value"), "2000000"));
    root = parsed(succeed("nearlab export new --format google-benchmark"));
    cr_assert_eq(json_length(json_member(root, "benchmarks")), 24, "three runs of eight cells");
    one = item_at(json_member(root, "benchmarks"), 2);
    cr_expect(is_same(text_of(one, "real_time"), "3000000") &&
              is_same(text_of(one, "time_unit"), "ns"));
}

Test(compare, gates_small_rises_in_time_only_on_request_and_beyond_doubt) {
    cr_expect_eq(compare_after("runs.csv", "NR>1{$14*=1000}", "--max-slowdown inf").status, 0);
    cr_expect_eq(shell("nearlab compare base new --gate-time --max-slowdown inf").status, 1);
    cr_expect_eq(compare_after("runs.csv", "$10==2{$14*=1000}", "--gate-time").status, 0);
    cr_expect_eq(compare_after("runs.csv", "NR>1&&$10>1{next}", "--gate-time").status, 2);
}

Test(compare, names_what_it_cannot_compare) {
    compare_after("runs.csv", "NR>1&&$17{$17*=2}", "");
    EXPECT_CONTAINS(
        succeed("sed -i 's/^compiler,.*/compiler,tcc/' new/meta.csv; nearlab compare base new"),
        "instructions: the runs differ in compiler");
    expect_error("nearlab compare base new --strict", 2, "not every figure");
    const shell_result elsewhere =
        compare_after("runs.csv", "NR>1{$9=\"Z80\"; $14*=9}", "--strict");
    cr_expect_eq(elsewhere.status, 0);
    EXPECT_CONTAINS(elsewhere.out, "times: the runs differ in processor");
    cr_expect_eq(compare_after("runs.csv", "NR>1{$17=\"\"}", "--strict").status, 2);
    cr_expect_eq(compare_after("counts.csv", KD_ON_UNIFORM "{next}", "--strict").status, 2);
    const shell_result disjoint = compare_after("runs.csv", "NR>1{$5=7}", "");
    cr_expect_eq(disjoint.status, 2);
    EXPECT_CONTAINS(disjoint.err, "nothing to compare");
}

Test(compare, times_of_different_processors_are_never_pooled) {
    compare_after("runs.csv", "NR>1{$9=\"Z80\"}", "");
    succeed("nearlab report base new --no-plots -o both");
    cr_expect_eq(read_table("both/summary.csv").count, 16);
}

Test(statistics, student_quantiles_match_the_tables) {
    static const double rows[][3] = {
        {1, 0.05, 12.706}, {2, 0.01, 9.925}, {8, 0.001, 5.041}, {120, 0.05, 1.980}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        cr_expect_float_eq(student_quantile(rows[i][0], rows[i][1]), rows[i][2], 0.002);
    const estimate ratio =
        ratio_of_samples((double[]){M_E, M_E * M_E * M_E}, 2, (double[]){1, 1}, 2, 0.05);
    cr_expect_float_eq(log(ratio.value), 2, 1e-9);
    cr_expect_float_eq(log(ratio.high), 2 + 12.706, 0.002);
}

Test(compare, each_new_cell_is_held_against_its_counterpart) {
    expect_regression("runs.csv", KD_ON_UNIFORM "{print; $9=\"Z80\"; $11=\"wrong\"; $18=3}",
                      "became wrong");
    EXPECT_CONTAINS(
        compare_after("runs.csv", KD_ON_UNIFORM "{print; $2=\"other\"; $11=\"crash\"}", "").out,
        "no regression in 8 cells; wrong answers in both runs of 2 cells; wrong answers or crashes "
        "in 1 new cell");
}

Test(compare, what_weakens_a_verdict_is_told) {
    EXPECT_CONTAINS(shell("nearlab compare base new --max-time 5").err, "needs --gate-time");
    succeed("echo unfinished,yes >>base/meta.csv");
    const shell_result result = shell("nearlab compare base new --strict");
    cr_expect_eq(result.status, 2);
    EXPECT_CONTAINS(result.out, "a run has not finished");
}

Test(compare, a_rule_may_select_cells_of_either_run) {
    const shell_result result =
        compare_after("runs.csv", "{sub(/kdtree/, \"kd2\")}",
                      "--rule 'algo=kdtree warn' --rule 'algo=kd2 max-calls=5'");
    cr_expect_eq(result.status, 0, "%s", result.err);
}

Test(compare, a_cell_that_both_runs_skipped_is_named) {
    compare_after("runs.csv", KD_ON_UNIFORM "{$11=\"skipped\"}", "");
    const char *out = succeed("nearlab compare new new");
    EXPECT_CONTAINS(out, "no regression in 7 cells; 1 cell skipped in both runs");
    EXPECT_CONTAINS(out, "- ann: kdtree / adaptive on uniform (1,000): skipped");
}
