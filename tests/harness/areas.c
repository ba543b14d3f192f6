/* What is inside a feature, features that are broken, and the answers that finish a job on maps. */
#include "tests/support/features.h"

#define WEST "[" BOX_RING(0, 0, 4, 4) "]"
#define EAST "[" BOX_RING(1, 0, 6, 4) "]"

static void write_plot(void) {
    enter_scratch_folder();
    write_file("plot.json", BOX_FEATURE("plot", 1, 1, 3, 3));
    write_file("q.csv", "x,y\n2,2\n");
}

TestSuite(areas, .init = write_plot, .fini = leave_scratch_folder);

#define TABLE(command) succeed("nearlab " command " --verify -o t.csv && tail -n +2 t.csv")

Test(areas, the_members_of_a_collection_are_united) {
    write_file(
        "m.json",
        FEATURE_WITH("m", COLLECTION(GEOMETRY("Polygon", WEST) "," GEOMETRY("Polygon", EAST))));
    cr_expect_str_eq(TABLE("intersect m.json plot.json"), "0,0,rounded,4,0.16666666666666666,1\n");
    cr_expect_str_eq(TABLE("locate m.json --queries q.csv --fill even-odd"), "0,0,inside\n");
    cr_expect_str_empty(shell("nearlab intersect m.json plot.json").err);
}

Test(areas, overlapping_polygons_are_named_and_follow_the_fill) {
    write_file("m.json",
               BOX_FEATURE("far", 8, 8, 9, 9) FEATURE("m", "MultiPolygon", "[" WEST "," EAST "]"));
    EXPECT_CONTAINS(shell("nearlab intersect plot.json m.json").err, "feature 1 overlap");
    EXPECT_CONTAINS(shell("nearlab locate m.json --queries q.csv").err, "--fill even-odd");
    cr_expect_str_empty(shell("nearlab locate m.json --queries q.csv --fill union").err);
    cr_expect_str_empty(TABLE("intersect plot.json m.json"));
    cr_expect_str_eq(TABLE("intersect plot.json m.json --fill union"),
                     "0,1,rounded,4,1,0.16666666666666666\n");
    cr_expect_str_eq(TABLE("locate m.json --queries q.csv"), "0,1,inside\n");
    cr_expect_str_eq(TABLE("locate m.json --queries q.csv --fill even-odd"), "0,,\n");
}

Test(areas, every_command_closes_rings_and_skips_bad_features) {
    write_file("m.json", FEATURE("open", "Polygon", "[[[0,0],[5,0],[5,5],[0,5]]]")
                             FEATURE("short", "Polygon", "[[[0,0],[1,1],[0,0]]]")
                                 FEATURE("text", "Polygon", "[[[0,0],[\"a\",1],[2,0],[0,0]]]")
                                     BOX_FEATURE("last", 7, 7, 8, 8));
    static const char *const commands[] = {"triangulate m.json",
                                           "guards m.json",
                                           "kernel m.json",
                                           "visibility m.json --from 1,1",
                                           "crossings m.json",
                                           "envelope m.json",
                                           "simplify m.json --tolerance 0.1",
                                           "locate m.json --queries q.csv",
                                           "intersect plot.json m.json"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        expect_error(arena_format(memory, "nearlab %s", commands[i]), 2,
                     "feature 1: a ring needs four positions");
        const shell_result result = shell("nearlab %s --skip-invalid --verify", commands[i]);
        cr_expect_eq(result.status, 0, "%s: %s", commands[i], result.err);
        EXPECT_CONTAINS(result.err, "skipped 2 features; the first: feature 1");
        EXPECT_CONTAINS(result.err, "1 ring is not closed, the first in feature 0");
    }
    EXPECT_CONTAINS(succeed("nearlab kernel m.json --skip-invalid --id name"),
                    "{\"feature\":3,\"id\":\"last\"");
}

Test(areas, crossings_names_what_is_broken_without_one) {
    write_file("hole.json",
               FEATURE("a", "Polygon", "[" BOX_RING(0, 0, 4, 4) "," BOX_RING(5, 1, 6, 2) "]"));
    write_file("twice.json", FEATURE("a", "MultiPolygon", "[" WEST ",[" BOX_RING(1, 1, 2, 2) "]]"));
    EXPECT_CONTAINS(shell("nearlab crossings hole.json").err,
                    "outside the shell or inside another at (5, 1)");
    EXPECT_CONTAINS(shell("nearlab crossings twice.json").err,
                    "one of its polygons lies in another");
    cr_expect_str_empty(shell("nearlab crossings plot.json").err);
}

Test(areas, locate_counts_the_points_of_each_feature) {
    write_file("m.json", BOX_FEATURE("west", 0, 0, 4, 4) BOX_FEATURE("east", 4, 0, 8, 4)
                             BOX_FEATURE("none", 9, 9, 10, 10));
    write_file("q.csv", "x,y\n1,1\n2,2\n4,1\n20,20\n");
    const shell_result result =
        shell("nearlab locate m.json --queries q.csv --count --id name --verify -o c.csv");
    cr_expect_str_eq(read_file("c.csv"),
                     "feature,count,on_boundary,feature_id\n0,3,1,west\n1,1,1,east\n2,0,0,none\n");
    EXPECT_CONTAINS(result.err, "counts for each feature");
    succeed("nearlab verify locate-count m.json --queries q.csv c.csv && sed -i s/^0,3/0,2/ c.csv");
    cr_expect_eq(shell("nearlab verify locate-count m.json --queries q.csv c.csv").status, 1);
}

Test(areas, several_ids_get_a_column_each) {
    write_file("m.csv", "name,code,wkt\nwest,007,\"POLYGON((0 0,4 0,4 4,0 0))\"\n");
    write_file("p.csv", "x,y,name,code\n3,1,a,01\n3,2,b,02\n");
    cr_expect_str_eq(succeed("nearlab locate m.csv --queries p.csv --id name,code | head -2"),
                     "index,feature,where,id_name,id_code,feature_id_name,feature_id_code\n0,0,"
                     "inside,a,01,west,007\n");
    cr_expect_str_eq(succeed("nearlab ann p.csv --id name,code | tail -1"), "1,0,1,b,02,a,01\n");
    expect_error("nearlab ann p.csv --id name,size", 2, "size");
}

Test(areas, the_queries_need_no_ids_in_any_format) {
    write_file("q.json", GEOMETRY("Point", "[2,2]"));
    write_file("records.json", "[{\"x\":2,\"y\":2}]");
    succeed("nearlab gen q.csv -o q.npy && ogr2ogr q.gpkg q.json");
    static const char *const files[] = {"q.csv", "q.json", "records.json", "q.npy", "q.gpkg"};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        cr_expect_str_eq(succeed(arena_format(
                             memory, "nearlab locate plot.json --queries %s --id name", files[i])),
                         "index,feature,where,feature_id\n0,0,inside,plot\n", "%s", files[i]);
}

Test(areas, the_name_of_the_output_says_its_format) {
    succeed("nearlab intersect plot.json plot.json --id name -o t.xlsx");
    EXPECT_CONTAINS(succeed("ogrinfo -al t.xlsx"), "other_share");
    EXPECT_CONTAINS(succeed("nearlab intersect plot.json plot.json --areas"),
                    "\"area\":4,\"share\":1,\"other_share\":1}");
    EXPECT_CONTAINS(shell("nearlab locate plot.json --queries q.csv -o t.tsv").err, "with commas");
    cr_expect_str_eq(read_file("t.tsv"), "index,feature,where\n0,0,inside\n");
    write_file("old.gpkg", "old");
    expect_error("PATH=/nowhere \"$NEARLAB\" kernel plot.json -o old.gpkg", 3, "gdal-bin");
    cr_expect_eq(shell("ulimit -f 4; nearlab kernel plot.json -o old.gpkg").status, 3);
    cr_expect_str_eq(read_file("old.gpkg"), "old");
}

Test(areas, a_table_of_geometries_may_have_titles_above_its_header) {
    static const char *const tops[] = {"sep=,\nname,geom\n", "Wards,\n,\nname,outline\n",
                                       "Ward,Place\nname,geom\n"};
    for (size_t i = 0; i < COUNT_OF(tops); i++) {
        write_file("m.csv",
                   arena_format(memory, "%swest,\"POLYGON((0 0,9 0,0 9,0 0))\"\n", tops[i]));
        cr_expect_str_eq(succeed("nearlab locate m.csv --queries q.csv --id name | tail -1"),
                         "0,0,inside,west\n");
    }
}
