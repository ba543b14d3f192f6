/* The flags for metrics, ties and joins, as a user gives them. */
#include "tests/support/program.h"

TestSuite(joins, .init = enter_scratch_folder, .fini = leave_scratch_folder);

static void write_towns_and_airports(void) {
    write_file("airports.csv",
               "code,latitude,longitude\nNAN,-17.755,177.443\nTBU,-21.241,-175.15\n");
    write_file(
        "towns.csv",
        "town,north,east\nLevuka,-17.68,178.83\nNowhere,,\nParis,48.86,2.35\nVatoa,-19.83,179.9\n");
}

#define JOIN                                                                                       \
    "nearlab knn airports.csv -k 1 --metric sphere --id code --queries towns.csv --query-x east "  \
    "--query-y north --query-id town --skip-invalid "

Test(joins, each_file_has_its_own_columns_and_ids) {
    write_towns_and_airports();
    succeed(JOIN "--unit km --max-distance 400 --keep-unmatched -o near.csv");
    const table near = read_table("near.csv");
    cr_expect_str_eq(words_join(memory, &near.columns, ","),
                     "index,neighbor,distance,id,neighbor_id");
    const char *text = read_file("near.csv");
    EXPECT_CONTAINS(text, "0,0,147.1485");
    EXPECT_CONTAINS(text, ",Levuka,NAN\n1,,,Nowhere,\n2,,,Paris,\n3,0,346.");
    cr_expect_str_eq(succeed(JOIN "--unit km --max-distance 400 --keep-unmatched --verify"), text);
    cr_expect(!strstr(succeed(JOIN "--max-distance 400000"), "Paris"));
    cr_expect(!strstr(shell(JOIN).err, "planar"));
    EXPECT_CONTAINS(shell("nearlab ann airports.csv").err, "--metric sphere");
}

Test(joins, geojson_has_the_links_and_cuts_them_at_the_antimeridian) {
    write_file("p.csv", "x,y\n179,10\n-179,20\n0,0\n");
    succeed(
        "nearlab within p.csv -r 2000 --unit km --metric sphere --keep-unmatched -o links.geojson");
    const char *text = read_file("links.geojson");
    EXPECT_CONTAINS(
        text, "\"MultiLineString\",\"coordinates\":[[[179,10],[180,15]],[[-180,15],[-179,20]]]");
    EXPECT_CONTAINS(text, "{\"index\":2,\"neighbor\":null,\"distance\":null},\"geometry\":null}");
    succeed("nearlab mst p.csv -o tree.geojson");
    EXPECT_CONTAINS(succeed("ogrinfo -so -al tree.geojson"), "Feature Count: 2");
}

Test(joins, a_printed_distance_as_the_radius_is_explained) {
    write_file("p.csv", "x,y\n0,0\n2,3\n");
    EXPECT_CONTAINS(succeed("nearlab closest p.csv"), "0,1,3.605551275463989\n");
    const shell_result exact = shell("nearlab within p.csv -r 3.605551275463989");
    cr_expect_str_eq(exact.out, "index,neighbor,distance\n");
    EXPECT_CONTAINS(exact.err, "left out 2 rows");
    EXPECT_CONTAINS(exact.err, "--as-printed");
    EXPECT_CONTAINS(succeed("nearlab within p.csv -r 3.605551275463989 --as-printed --verify"),
                    "1,0,3.605551275463989\n");
    cr_expect_str_eq(succeed("nearlab within p.csv -r 3.605551275463989 --as-printed --count"),
                     "index,count\n0,1\n1,1\n");
    cr_expect_str_eq(succeed("nearlab within p.csv -r 3.6055512754639887 --as-printed --count"),
                     "index,count\n0,0\n1,0\n");
    write_file("q.csv", "x,y\n0,0\n3,4\n");
    cr_expect_str_eq(shell("nearlab within q.csv -r 5").err, "");
}

Test(joins, ties_all_lists_every_tie) {
    write_file("p.csv", "x,y\n0,0\n1,0\n-1,0\n");
    cr_expect_str_eq(succeed("nearlab ann p.csv --ties all --verify"),
                     "index,nearest,distance\n0,1,1\n0,2,1\n1,0,1\n2,0,1\n");
    cr_expect_str_eq(succeed("nearlab closest p.csv --ties all"), "a,b,distance\n0,1,1\n0,2,1\n");
    cr_expect_str_eq(succeed("head -2 p.csv | nearlab ann - --ties all"),
                     "index,nearest,distance\n0,,\n");
}

Test(joins, bad_questions_are_refused) {
    write_file("p.csv", "x,y\n0,0\n48.9,102.3\n");
    expect_error("nearlab ann p.csv --metric sphere", 2, "row 1: the latitude 102.3 is beyond 90");
    expect_error("nearlab verify ann p.csv p.csv --metric sphere", 2, "swapped");
    expect_error("nearlab mst p.csv --periodic 0,0,1,1", 2, "row 1: (48.9, 102.3) is outside");
    expect_error("nearlab ann p.csv --metric manhatan", 2, "did you mean 'manhattan'");
    expect_error("nearlab ann p.csv --metric sphere --periodic 0,0,1,1", 2,
                 "cannot have a periodic box");
    expect_error("nearlab ann p.csv --metric chebyshev --algo sweep", 2, "sweep cannot take");
    expect_error("nearlab ann p.csv --metric chebyshev --arith cascade", 2, "cascade cannot take");
    expect_error("nearlab delaunay p.csv --metric sphere", 2, "which is for ann, closest, knn");
    expect_error("nearlab mst p.csv --ties all", 2, "mst cannot take --ties all");
    expect_error("nearlab ann p.csv --unit km", 2, "without --metric sphere");
    expect_error("nearlab knn p.csv -k 1 --query-id x", 2, "without --queries");
    expect_error("nearlab check --task hull --metric sphere", 2, "hull cannot take");
}

Test(joins, a_file_without_rows_keeps_the_columns_of_ids) {
    write_file("none.csv", "name,x,y\n");
    write_file("one.csv", "name,x,y\nA,1,2\n");
    cr_expect_str_eq(succeed("nearlab ann none.csv --id name"),
                     "index,nearest,distance,id,nearest_id\n");
    cr_expect_str_eq(succeed("nearlab knn one.csv -k 1 --queries none.csv --id name"),
                     "index,neighbor,distance,id,neighbor_id\n");
}

Test(joins, columns_that_are_guessed_for_the_sphere_are_a_warning) {
    write_file("p.csv", "Filiale;Breite;Länge\nA;48,1;11,6\nB;50,9;7,0\n");
    EXPECT_CONTAINS(shell("nearlab ann p.csv --metric sphere").err,
                    "warning: 'Breite' and 'Länge' are read as longitude and latitude");
    cr_expect_str_empty(shell("nearlab ann p.csv --metric sphere --x Länge --y Breite").err);
}

Test(joins, the_harness_takes_a_metric) {
    succeed("nearlab gen globe -n 80 -o p.csv && nearlab ann p.csv -o flat.csv && nearlab ann "
            "p.csv --metric sphere -o round.csv --plot round.svg");
    succeed("nearlab verify ann p.csv round.csv --metric sphere");
    cr_expect_eq(shell("nearlab verify ann p.csv flat.csv --metric sphere").status, 1);
    EXPECT_CONTAINS(succeed("nearlab check antimeridian -n 30 --task ann --algo kdtree --metric "
                            "sphere --arith double,adaptive"),
                    "finding ann:metric=sphere, kdtree / double");
    EXPECT_CONTAINS(
        shell("nearlab explain antimeridian -n 30 --algo kdtree --arith double --metric sphere")
            .out,
        ",closer,");
    succeed("nearlab bench --task ann,mst --periodic 0,0,1,1 --dataset seams -n 200 --repeats 1 "
            "--no-plots -o out");
    EXPECT_CONTAINS(read_file("out/summary.csv"),
                    "mst:periodic=0_0_1_1,boruvka,adaptive,seams,200");
}
