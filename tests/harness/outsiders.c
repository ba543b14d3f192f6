/* Fair verdicts on other people's answers, and the small inputs that show their faults. */
#include "tests/support/program.h"

#include <math.h>

TestSuite(outsiders, .init = enter_scratch_folder, .fini = leave_scratch_folder);

static void expect_verdict(const char *arguments, const char *text, int status, const char *part) {
    write_file("answer", text);
    const shell_result result = shell("nearlab verify %s answer 2>&1", arguments);
    cr_expect_eq(result.status, status, "%s of %s: %s", arguments, text, result.out);
    EXPECT_CONTAINS(result.out, part);
}

Test(outsiders, another_first_corner_or_order_passes_with_a_note) {
    write_file("p.csv", "x,y\n0,0\n4,0\n4,3\n0,3\n1,1\n");
    expect_verdict("hull p.csv", "index\n2\n3\n0\n1\n", 0, "another corner");
    expect_verdict("hull p.csv", "index\n2\n0\n3\n1\n", 1, "");
    expect_verdict("mst p.csv", "a,b\n4,1\n2,1\n3,4\n4,0\n", 0, "another order");
    expect_verdict("mst p.csv", "a,b\n0,1\n2,1\n3,4\n4,0\n", 1, "");
}

Test(outsiders, a_column_that_was_not_checked_is_named) {
    write_file("p.csv", "x,y\n0,0\n3,4\n");
    expect_verdict("ann p.csv", "index,nearest,dist\n0,1,7\n1,0,7\n", 0, "not checked: dist");
    expect_verdict("ann p.csv", "index,nearest,distance\n0,1,7\n1,0,7\n", 1, "");
}

Test(outsiders, either_diagonal_of_a_constrained_square_passes) {
    write_file("s.poly",
               "4 2 0 0\n0 0 0\n1 1 0\n2 1 1\n3 0 1\n4 0\n0 0 1\n1 1 2\n2 2 3\n3 3 0\n0\n");
    expect_verdict("constrained s.poly", "a,b,c\n0,1,2\n0,2,3\n", 0, "");
    expect_verdict("constrained s.poly", "a,b,c\n1,2,3\n3,0,1\n", 0, "");
    expect_verdict("constrained s.poly", "a,b,c\n1,2,3\n", 1, "");
}

static const char *polygon(const char *rings) {
    return arena_format(memory,
                        "{\"type\":\"Feature\",\"properties\":{\"feature\":0,\"other_feature\":0},"
                        "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[%s]}}\n",
                        rings);
}

#define HOLE ",[[2,0.5],[2.5,1],[3,0.5],[2,0.5]]"

Test(outsiders, a_shape_is_judged_by_its_structure_and_then_by_its_coordinates) {
    write_file("a.json", polygon("[[0,0],[4,0],[0,4],[0,0]]" HOLE));
    write_file("b.json", polygon("[[0,0],[4,0],[4,4],[0,0]]"));
    const char *inputs = "intersect a.json b.json";
    const char *shifted = polygon("[[4,0],[0,0],[2,2.0000001],[4,0]]" HOLE);
    expect_verdict(inputs, polygon("[[2,2],[4,0],[0,0],[2,2]]" HOLE), 0, "");
    expect_verdict(inputs, polygon("[[0,0],[4,0],[2,2],[0,0]]"), 1, "");
    expect_verdict(inputs, shifted, 1, "off by");
    expect_verdict("intersect --slack 1e-7 a.json b.json", shifted, 0, "greatest error");
}

Test(outsiders, any_guards_that_see_the_whole_polygon_pass) {
    write_file("l.json", polygon("[[0,0],[4,0],[4,1],[1,1],[1,4],[0,4],[0,0]]"));
    expect_verdict("guards l.json", "index\n3\n", 0, "");
    expect_verdict("guards l.json", "index\n0\n", 0, "");
    expect_verdict("guards l.json", "index\n2\n", 1, "");
}

/* Scaled down far enough, the call would fail by underflow, which is another fault. */
Test(outsiders, shrinking_keeps_the_range_of_exponents) {
    write_file("p.c", "#include <nearlab_plugin.h>\n"
                      "static nearlab_status orient(const nearlab_call *c, int *signs) {\n"
                      "  for (size_t i = 0; i < c->count / 3; i++) {\n"
                      "    const nearlab_point *p = c->points + 3 * i;\n"
                      "    double d = (p[1].x - p[0].x) * (p[2].y - p[1].y) -\n"
                      "               (p[1].y - p[0].y) * (p[2].x - p[1].x);\n"
                      "    signs[i] = (d > 0) - (d < 0); }\n"
                      "  return 0; }\n"
                      "NEARLAB_PLUGIN({.name = \"rounded\", .orient = orient});\n");
    write_file("calls.csv", "ax,ay,bx,by,cx,cy\n0,0,1,0,0,1\n"
                            "1e-20,1.0000000000000001e-20,1.1,1.1,2.3,2.3\n");
    succeed("cc -shared -fPIC -ffp-contract=off -I\"$NEARLAB_SOURCE/include\" p.c -o p.so");
    succeed("nearlab check --task orient calls.csv --plugin p.so");
    const char *small = read_file("counterexamples/orient-rounded-own-calls-csv.csv");
    size_t numbers = 0;
    for (char *at = strchr(small, '\n'); at[1]; numbers++) {
        const double size = fabs(strtod(at + 1, &at));
        cr_expect(size == 0 || (size > 1e-21 && size < 4), "%s", small);
    }
    cr_expect_eq(numbers, 6);
    cr_expect(file_exists("counterexamples/orient-rounded-own-calls-csv.whole.csv"));
}

Test(outsiders, segments_and_maps_are_shrunk) {
    EXPECT_CONTAINS(
        succeed("nearlab check --task crossings sticks -n 400 --command 'none=echo a,b'"),
        "2 segments in");
    EXPECT_CONTAINS(
        succeed("nearlab check --task triangulate districts -n 400 --command 'none=echo a,b,c'"),
        "3 vertices");
}

Test(outsiders, calls_with_a_further_column_are_not_taken_for_points) {
    write_file("calls.csv", "ax,ay,bx,by,cx,cy,note\n0,0,1,0,0,1,a\n");
    expect_error("nearlab orient calls.csv", 2, "7 fields");
}
