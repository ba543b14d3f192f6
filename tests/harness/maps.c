/* simplify and .poly files, from the shell. */
#include "tests/support/program.h"
#include "tests/support/testing.h"

TestSuite(maps, .init = enter_scratch_folder, .fini = leave_scratch_folder);

#define FEATURE(type, coordinates)                                                                 \
    "{\"type\":\"Feature\",\"geometry\":{\"type\":\"" type "\",\"coordinates\":" coordinates "}}"

static void write_map(const char *features) {
    write_file("m.json", arena_format(memory, "{\"type\":\"FeatureCollection\",\"features\":[%s]}",
                                      features));
}

Test(maps, all_but_the_removed_vertices_comes_back_as_written) {
    const char *form =
        "{\"features\": [{\"id\": 123456789012345678901234, \"type\": \"Feature\",\n "
        "\"properties\": {\"a\": 1.10, \"coordinates\": [1, 2], \"b\": "
        "\"\\u00e9\\\"coordinates\\\":[1]\"},"
        " \"geometry\": {\"coordinates\": [%s], \"type\": \"Polygon\"}}, {\"type\": \"Feature\", "
        "\"geometry\": null},\n" FEATURE(
            "MultiLineString",
            "[%s, []]") ",{\"type\":\"Feature\",\"geometry\":{\"type\":\"GeometryCollection\","
                        "\"geometries\":[{\"type\":\"LineString\",\"coordinates\":[[0,30], [1,30], "
                        "[2,30]]}]}}],"
                        " \"type\": \"FeatureCollection\"}\n";
    write_file("m.json",
               arena_format(memory, form,
                            "[[5, 0.1, 7], [1e1, 0, 8], [10, 10.0, 9], [-0, 0, 1], [5, 0.1, 7]]",
                            "[[0,20], [1,20], [2,20]]"));
    cr_expect_str_eq(succeed("nearlab simplify m.json --tolerance 1 --verify --plot m.svg"),
                     arena_format(memory, form,
                                  "[[1e1, 0, 8],[10, 10.0, 9],[-0, 0, 1],[1e1, 0, 8]]",
                                  "[[0,20],[2,20]]"));
}

Test(maps, kept_points_come_from_a_file_or_the_map) {
    write_map(FEATURE("LineString", "[[0,0],[4,4],[8,0]]"));
    EXPECT_CONTAINS(succeed("nearlab simplify m.json --tolerance 9"), "[[0,0],[8,0]]");
    EXPECT_CONTAINS(succeed("echo 4,0 | nearlab simplify m.json --tolerance 9 --keep -"), "[4,4]");
    write_map(FEATURE("LineString", "[[0,0],[4,4],[8,0]]") "," FEATURE("Point", "[4,1]"));
    EXPECT_CONTAINS(succeed("nearlab simplify m.json --tolerance 9"), "[4,4]");
}

Test(maps, levels_budgets_and_views) {
    succeed("nearlab gen districts -n 2000 -o d.json && nearlab simplify d.json --levels 0.1,0.01 "
            "--verify -o z.json");
    succeed("test $(wc -c <z-0.1.json) -lt $(wc -c <z-0.01.json) && nearlab simplify z-0.1.json "
            "--tolerance 0 --strict");
    succeed("nearlab simplify d.json --vertices 500 --stats 2>&1 | grep -E ': (499|500) of 4096 "
            "vertices'");
    expect_error("nearlab simplify d.json --vertices 5", 0, "vertices are left");
    expect_error("nearlab simplify d.json --tolerance 0.1 --focus 1,1,1 --may-cross", 0,
                 "may be inconsistent");
    EXPECT_CONTAINS(
        shell("nearlab simplify d.json --tolerance 0.5 --algo douglas-peucker --verify").err,
        "displaced points");
    succeed("nearlab bench --task simplify --dataset d.json,spiral -n 300 --repeats 1 --no-plots "
            "-o out && nearlab check --task simplify d.json --arith adaptive");
    EXPECT_CONTAINS(read_file("out/runs.csv"), "simplify,fast,adaptive,d.json,4096,");
}

Test(maps, crossings_are_a_warning_or_refused) {
    write_map(FEATURE("MultiLineString", "[[[0,0],[2,2]],[[0,2],[2,0]]]"));
    expect_error("nearlab simplify m.json --tolerance 1", 0,
                 "2 edges cross in the input, for example at (1, 1)");
    expect_error("nearlab simplify m.json --tolerance 1 --strict -o out.json", 2, "2 edges cross");
    cr_expect_not(file_exists("out.json"));
}

Test(maps, bad_maps_name_the_feature_and_leave_no_file) {
    static const char *const cases[][2] = {
        {FEATURE("Polygon", "[[[0,0],[1,0],[0,0]]]"), "feature 1: a ring needs four"},
        {FEATURE("Polygon", "[[0,0],[1,0]]"), "feature 1: a position needs"},
        {FEATURE("LineString", "[[0,0],[1,1e999]]"), "feature 1: a position needs"},
        {FEATURE("LineString", "[[0,0],[1,null]]"), "feature 1: a position needs"},
        {FEATURE("MultiPolygon", "[1]"), "feature 1: the coordinates are not nested"},
        {FEATURE("Blob", "[]"), "feature 1: the geometry has no type"},
        {FEATURE("LineString", "[[0,0],,[1,1]]"), "malformed JSON in or after feature 1"},
        {"7", "feature 1: its type"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        write_map(arena_format(memory, FEATURE("Point", "[0,0]") ",%s", cases[i][0]));
        expect_error("nearlab simplify m.json --tolerance 1 -o out.json", 2, cases[i][1]);
    }
    expect_error("nearlab simplify m.json --tolerance -1 -o out.json", 2, "--tolerance is '-1'");
    expect_error("nearlab simplify m.json --levels 1,2", 2, "needs -o");
    expect_error("echo [] | nearlab simplify - --tolerance 1", 2, "is not GeoJSON");
    cr_expect_not(file_exists("out.json"));
}

Test(maps, a_poly_file_is_triangulated_with_its_segments) {
    write_file("f.node", "8 2 0 0\n1 0 0\n2 9 0\n3 9 9\n4 0 9\n5 3 3\n6 6 3\n7 4 6\n8 20 4\n");
    write_file("f.poly",
               "0 2 0 0\n7 0\n1 1 2\n2 2 3\n3 3 4\n4 4 1\n5 5 6\n6 6 7\n7 7 5\n1\n1 4 4\n");
    succeed("nearlab delaunay f.poly --verify --plot f.svg -o f.ele && nearlab delaunay f.poly | "
            "nearlab verify delaunay f.poly -");
    EXPECT_CONTAINS(read_file("f.ele"), "7 3 0\n");
    cr_expect_str_eq(succeed("nearlab delaunay f.poly --keep-outside --verify | wc -l"), "9\n");
    cr_expect_eq(shell("nearlab delaunay f.node | nearlab verify delaunay f.poly -").status, 1);
    expect_error("rm f.node; nearlab delaunay f.poly", 2, "leaves its vertices to f.node");
}
