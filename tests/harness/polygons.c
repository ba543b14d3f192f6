/* The commands on segments and polygons. */
#include "tests/support/features.h"

TestSuite(polygon_commands, .init = enter_scratch_folder, .fini = leave_scratch_folder);

/* Two squares side by side, the first with a hole, and a bow tie over the second. */
static void write_map(void) {
    write_file("m.json", FEATURE("west, old", "Polygon",
                                 "[[[0,0],[4,0],[4,4],[0,4],[0,0]],[[1,1],[2,1],[1,2],[1,1]]]")
                             FEATURE("east", "MultiPolygon", "[[[[4,0],[8,0],[8,4],[4,4],[4,0]]]]")
                                 FEATURE("tie", "Polygon", "[[[5,1],[7,3],[7,1],[5,3],[5,1]]]"));
}

Test(polygon_commands, crossings_name_features_and_may_skip_shared_borders) {
    write_map();
    const shell_result all = shell("nearlab crossings m.json --verify");
    cr_expect_str_eq(all.out, "a,b,x,y\n1,10,4,0\n11,13,6,2\n");
    EXPECT_CONTAINS(all.err, "1 of the 2 rows are equal segments");
    cr_expect_str_eq(succeed("nearlab crossings m.json --skip-equal --id name"),
                     "a,b,x,y,a_feature,b_feature,a_id,b_id\n11,13,6,2,2,2,tie,tie\n");
    write_file("s.poly",
               "5 2 0 0\n1 0 0\n2 3 1\n3 1 0\n4 1 1\n5 1 0.5\n3 0\n1 1 2\n2 3 4\n3 5 5\n0\n");
    cr_expect_str_eq(succeed("nearlab crossings s.poly"),
                     "a,b,x,y\n0,1,1,0.3333333333333333\n1,2,1,0.5\n");
    expect_error("nearlab crossings m.json --id nom", 2, "the property 'nom'; the first has name");
    EXPECT_CONTAINS(shell("nearlab simplify m.json --tolerance 0").err, "nearlab crossings");
}

Test(polygon_commands, locate_gives_each_query_a_row) {
    write_map();
    write_file("q.csv", "x,y,name\n9,9,a\n3,3,b\n1.2,1.2,c\n4,2,d\n,,e\n5.5,2,f\n-1,0,g\n");
    const char *expected =
        "index,feature,where,id,feature_id\n0,,,a,\n1,0,inside,b,\"west, "
        "old\"\n2,,,c,\n3,0,boundary,d,\"west, "
        "old\"\n3,1,boundary,d,east\n4,,,e,\n5,1,inside,f,east\n5,2,inside,f,tie\n6,,,g,\n";
    cr_expect_str_eq(succeed("nearlab locate m.json --queries q.csv --id name --skip-invalid"),
                     expected);
    cr_expect_str_eq(
        succeed("nearlab locate m.json --queries q.csv --id name --skip-invalid --verify --stats"),
        expected);
    expect_error("nearlab locate m.json", 2, "--queries");
    succeed(
        "nearlab gen districts -n 500 -o d.json && nearlab gen uniform -n 300k -o u.npy && nearlab "
        "locate d.json --queries u.npy --threads 3 >a && nearlab locate d.json --queries u.npy "
        "--threads 1 --algo segment-tree | cmp - a && test $(wc -l <a) = 300001");
}

Test(polygon_commands, files_that_do_not_belong_together_are_told) {
    write_file("a.json", FEATURE("a", "Polygon", "[[[0,0],[4,0],[0,4],[0,0]]]"));
    write_file("far.json", "{\"type\":\"Polygon\",\"coordinates\":[[[0,5],[1,5],[0,6],[0,5]]]}");
    write_file("far.csv", "x,y\n5,1\n");
    write_file("near.csv", "x,y\n4,4\n");
    const char *told = shell("nearlab intersect a.json far.json --id name").err;
    EXPECT_CONTAINS(told, "far.json wholly outside that, in (0, 5) to (1, 6)");
    EXPECT_CONTAINS(told, "no feature of far.json has the property 'name'");
    EXPECT_CONTAINS(shell("nearlab locate a.json --queries far.csv").err, "wholly outside");
    cr_expect_str_empty(shell("nearlab locate a.json --queries near.csv").err);
    EXPECT_CONTAINS(shell("nearlab intersect a.json a.json --verify").err, "all 1 shapes");
}

Test(polygon_commands, a_polygon_that_will_not_do_is_named_or_skipped) {
    write_map();
    expect_error("nearlab triangulate m.json -o t.json", 2,
                 "m.json: feature 2 is not a valid polygon: edges cross at (6, 2)");
    cr_expect_not(file_exists("t.json"));
    cr_expect_str_eq(
        succeed("nearlab triangulate m.json --skip-invalid --verify | grep -c Polygon"), "9\n");
    expect_error("nearlab guards m.json", 2, "feature 0 is not a simple polygon: it has a hole");
    EXPECT_CONTAINS(shell("nearlab kernel m.json --skip-invalid").err, "skipped 2 features");
    expect_error("nearlab visibility m.json --from 9,9", 2, "outside every polygon");
    EXPECT_CONTAINS(succeed("nearlab visibility m.json --from 7.5,2 --id name"),
                    "{\"feature\":1,\"id\":\"east\",\"polygon\":0}");
    expect_error("nearlab gen sticks -n 10 | nearlab kernel -", 2, "has no polygons");
    expect_error("nearlab intersect m.json t.json -o m.json", 2, "would be overwritten");
}

Test(polygon_commands, shapes_are_geojson_that_reads_back) {
    write_map();
    write_file("z.json", FEATURE("z", "Polygon",
                                 "[[[0,0],[2,0],[2,1],[3,1],[3,2],[1,2],[1,1],[0,1],[0,0]]]"));
    EXPECT_CONTAINS(succeed("nearlab kernel z.json --verify"),
                    "\"LineString\",\"coordinates\":[[1,1],[2,1]]");
    const char *shared = succeed("nearlab intersect m.json m.json --id name --verify -o i.json && "
                                 "nearlab triangulate i.json --verify -o t.json && cat i.json");
    EXPECT_CONTAINS(shared, "[[[0,0],[4,0],[4,4],[0,4],[0,0]],[[1,1],[1,2],[2,1],[1,1]]]");
    EXPECT_CONTAINS(
        shared, "\"id\":\"east\",\"other_feature\":2,\"other_id\":\"tie\"},\"geometry\":{\"type\":"
                "\"MultiPolygon\",\"coordinates\":[[[[5,1],[6,2],[5,3],[5,1]]],[[[6,2],");
    EXPECT_CONTAINS(succeed("nearlab envelope z.json"),
                    "{\"segment\":2,\"feature\":0},\"geometry\":{\"type\":\"LineString\","
                    "\"coordinates\":[[2,1],[3,1]]");
}

Test(polygon_commands, a_shape_that_rounding_destroys_is_told) {
    write_file("a.json", FEATURE("a", "Polygon", "[[[0,0],[5e-323,0],[5e-323,5e-324],[0,0]]]"));
    write_file("b.json", FEATURE("b", "Polygon",
                                 "[[[5e-324,-1],[1e-323,-1],[1e-323,1],[5e-324,1],[5e-324,-1]]]"));
    const shell_result result = shell("nearlab intersect a.json b.json --verify");
    EXPECT_CONTAINS(result.out, "\"rounding\":\"mended\"},\"geometry\":null");
    EXPECT_CONTAINS(result.err, "in 1 of 1 shapes; they were mended");
}

Test(polygon_commands, a_task_that_no_named_input_suits_is_not_called_ok) {
    const char *matrix = succeed("nearlab check comb -n 20 --task ann,kernel --arith adaptive");
    EXPECT_CONTAINS(matrix, "no input");
    EXPECT_CONTAINS(matrix, "half-planes  ok");
}

Test(polygon_commands, explain_finds_a_wrong_call_on_a_crossing) {
    EXPECT_CONTAINS(
        succeed(
            "nearlab explain pencils --task crossings --algo sweep --arith double --plot call.png"),
        ",crossing-");
}

Test(polygon_commands, check_reads_a_map_for_several_tasks_and_fails_if_it_checked_nothing) {
    write_map();
    EXPECT_CONTAINS(succeed("nearlab check m.json --task crossings,envelope --arith adaptive"),
                    "divide    ok");
    const shell_result result =
        shell("nearlab check m.json --task triangulate,kernel --arith adaptive");
    cr_expect_eq(result.status, 2);
    EXPECT_CONTAINS(result.err, "m.json: feature 2 is not a valid polygon");
    EXPECT_CONTAINS(result.err, "nothing was checked");
}

Test(polygon_commands, each_map_may_have_its_own_ids) {
    write_map();
    succeed("sed s/name/use/ m.json >n.json");
    EXPECT_CONTAINS(succeed("nearlab intersect m.json n.json --id name --other-id use"),
                    "\"id\":\"east\",\"other_feature\":2,\"other_id\":\"tie\"");
    expect_error("nearlab intersect m.json n.json --id name --other-id name", 2,
                 "no feature of n.json");
    expect_error("echo x,y | nearlab kernel -", 2, "is neither GeoJSON nor a table of WKT");
}
