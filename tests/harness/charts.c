/* What a chart must offer to be read. */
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
