/* What a chart must offer to be read. */
#include "harness/draw/gnuplot.h"
#include "harness/report/charts/chart.h"
#include "tests/support/program.h"

TestSuite(charts, .init = enter_scratch_folder, .fini = leave_scratch_folder);

static void expect_readable_axis(range shown, int length) {
    enum { WIDEST_NAME = 40 };
    sheet page = {.memory = memory};
    chart_log_axis(&page, 'x', shown, length);
    const char *tics = page.commands.items[page.commands.count - 1];
    double places[64];
    size_t names = 0;
    for (const char *end = tics; (end = strstr(end, "' ")); end++) {
        if (end[-1] == '\'')
            continue;
        places[names] = length * log(strtod(end + 1, NULL)) / log(shown.high / shown.low);
        for (size_t i = 0; i < names; i++)
            REQUIRE(fabs(places[i] - places[names]) >= WIDEST_NAME, "names collide: %s", tics);
        names++;
    }
    REQUIRE(names >= 2, "no scale from %g to %g: %s", shown.low, shown.high, tics);
}

Test(charts, a_log_axis_has_two_names_or_more_and_none_collide) {
    for (int start = 0; start < 20; start++) {
        const double low = 0.01 * pow(10, start / 20.0);
        for (int width = 0; width < 30; width++) {
            const range shown = {low, low * 1.7 * pow(1.5, width)};
            expect_readable_axis(shown, 200);
            expect_readable_axis(shown, 480);
        }
    }
}

Test(charts, a_band_of_panels_has_only_the_rows_that_it_marks) {
    chart figure = {.memory = memory};
    static const char *const marks[][2] = {{"1", "a"}, {"2", "b"}, {"3", "c"}, {"3", "a"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        chart_add(&figure, (mark){.panel = marks[i][0], .series = marks[i][1]});
    const bands all = chart_bands(&figure, 2, 10, 5);
    cr_assert_eq(all.count, 2);
    cr_expect_str_eq(words_join(memory, &all.items[0].rows, ""), "ab");
    cr_expect_str_eq(words_join(memory, &all.items[1].rows, ""), "ac");
    cr_expect_eq(all.bottom, SHEET_TITLE_HEIGHT + 50);
}

/* DejaVu Sans draws this 101 pixels wide. */
Test(charts, a_chain_of_stages_gets_room_for_its_name) {
    cr_expect_geq(gnuplot_text_width("A+B+C+D+gmp"), 101);
}

Test(charts, an_arithmetic_keeps_its_colour_from_plot_to_plot) {
    succeed("nearlab bench --task orient --arith adaptive,mpz --dataset hard:percent=1 -n 99 "
            "--no-plots -o a && nearlab bench --task orient --arith mpz --dataset wide:bits=8 "
            "-n 99 --no-plots -o b && nearlab report a b --no-plots -o both");
    const char *const ask = "sed -n \"s/^ *set label 'mpz'.*linecolor//p\" both/plots/predicates-";
    const char *colour = succeed(arena_format(memory, "%shard-share.gp", ask));
    EXPECT_CONTAINS(colour, "#");
    cr_expect_str_eq(succeed(arena_format(memory, "%swidths.gp", ask)), colour);
}

Test(charts, a_single_time_gets_no_plot) {
    succeed("nearlab bench --algo kdtree --dataset uniform -n 100 --repeats 1 -o one");
    cr_expect(file_exists("one/plots/ann-build-query.svg"));
    cr_expect_not(file_exists("one/plots/ann-time-uniform.svg"));
}

Test(charts, only_a_time_without_an_interval_is_marked) {
    succeed("for k in 1 2; do nearlab bench --algo kdtree -n 100,200 --repeats $k -o $k; done");
    EXPECT_CONTAINS(read_file("1/plots/ann-time-uniform.svg"), "measured once");
    cr_expect_null(strstr(read_file("2/plots/ann-time-uniform.svg"), "measured once"));
}

Test(charts, a_small_answer_fills_the_picture) {
    write_file("p.csv", "x,y\n0,0\n1,1\n900,900\n");
    EXPECT_CONTAINS(
        succeed("echo 0,1 | nearlab knn p.csv -k 2 --queries - --plot a.svg && cat a.svg"),
        "around the answer");
    cr_expect_null(
        strstr(succeed("nearlab knn p.csv -k 2 --plot b.svg && cat b.svg"), "around the answer"));
}
