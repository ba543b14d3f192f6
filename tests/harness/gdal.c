/* The formats that are read through GDAL. Its ogr2ogr writes the inputs. */
#include "tests/support/program.h"

#define POINTS_CSV                                                                                 \
    "x,y\n0.30000000000000004,2.2250738585072014e-308\n-123456.78901234567,4\n1e+300,0.1\n"

static void write_points(void) {
    enter_scratch_folder();
    write_file(
        "p.json",
        "{\"type\":\"FeatureCollection\",\"name\":\"p\",\"features\":["
        "{\"type\":\"Feature\",\"properties\":{\"n\":\"Zürich\",\"u\":1.5,\"v\":2},\"geometry\":{"
        "\"type\":\"Point\",\"coordinates\":[0.30000000000000004,2.2250738585072014e-308]}},"
        "{\"type\":\"Feature\",\"properties\":{\"n\":\"b\",\"u\":-3,\"v\":4},\"geometry\":{"
        "\"type\":\"Point\",\"coordinates\":[-123456.78901234567,4]}},"
        "{\"type\":\"Feature\",\"properties\":{\"n\":\"c\",\"u\":5,\"v\":7},\"geometry\":{\"type\":"
        "\"Point\",\"coordinates\":[1e300,0.1]}}]}");
}

TestSuite(gdal, .init = write_points, .fini = leave_scratch_folder);

Test(gdal, no_coordinate_loses_a_bit) {
    succeed("ogr2ogr p.shp p.json && ogr2ogr p.gpkg p.json && ogr2ogr p.fgb p.json -lco "
            "SPATIAL_INDEX=NO && ogr2ogr p.shp.zip p.json");
    static const char *const files[] = {"p.shp",     "p.gpkg",    "p.fgb",
                                        "p.shp.zip", "- <p.gpkg", "- <p.shp"};
    for (size_t i = 0; i < COUNT_OF(files); i++)
        cr_expect_str_eq(succeed(arena_format(memory, "nearlab gen %s", files[i])), POINTS_CSV,
                         "%s", files[i]);
    cr_expect_str_eq(succeed("nearlab gen p.shp --x u --y v --id n"),
                     "id,x,y\nZürich,1.5,2\nb,-3,4\nc,5,7\n");
    EXPECT_CONTAINS(succeed("nearlab gen p.gpkg --id n"), "\nZürich,0.3");
}

Test(gdal, layers_and_sheets_are_listed_and_chosen) {
    write_file("t.csv", "n,lat,lon\na,2,1.5\nb,4,-3\n");
    succeed("ogr2ogr two.gpkg p.json -nln towns && ogr2ogr -update two.gpkg p.json -nln first "
            "-limit 1 && "
            "ogr2ogr t.xlsx t.csv -oo AUTODETECT_TYPE=YES && cp t.xlsx two.xlsx && ogr2ogr -update "
            "two.xlsx t.csv -nln more");
    expect_error("nearlab gen two.gpkg", 2, "has 2 layers; choose one with --layer: ");
    expect_error("nearlab gen two.gpkg --layer roads", 2, "has no layer 'roads'");
    expect_error("nearlab gen two.xlsx", 2, "has 2 sheets; choose one with --layer: t, more");
    expect_error("nearlab gen t.csv --layer t", 2, "no layers or sheets");
    cr_expect_str_eq(succeed("nearlab gen two.gpkg --layer towns"), POINTS_CSV);
    cr_expect_str_eq(succeed("nearlab gen t.xlsx; nearlab gen two.xlsx --layer 2"),
                     "x,y\n1.5,2\n-3,4\nx,y\n1.5,2\n-3,4\n");
    cr_expect_str_eq(succeed("nearlab knn two.gpkg -k 1 --queries two.gpkg --layer towns --layer "
                             "first | cut -d, -f1 | tail -n +2"),
                     "0\n");
}

Test(gdal, a_map_is_simplified_as_its_geojson_is) {
    succeed("nearlab gen districts -n 300 -o m.json && ogr2ogr m.gpkg m.json -a_srs EPSG:25832");
    succeed("nearlab simplify m.gpkg --tolerance 0.1 --verify -o a.json && nearlab simplify m.json "
            "--tolerance 0.1 -o b.json");
    EXPECT_CONTAINS(read_file("a.json"), "EPSG::25832");
    cr_expect_str_eq(succeed("grep -o '\\[[-0-9][^]]*]' a.json"),
                     succeed("grep -o '\\[[-0-9][^]]*]' b.json"));
}

Test(gdal, damage_and_a_missing_package_are_named) {
    succeed("ogr2ogr p.shp p.json && ogr2ogr p.gpkg p.json && ogr2ogr p.fgb p.json");
    expect_error("PATH=/nowhere \"$NEARLAB\" gen p.gpkg", 3, "install the package gdal-bin");
    succeed("touch p.gpkg-wal; nearlab gen p.gpkg");
    expect_error("echo x >p.gpkg-wal; nearlab gen p.gpkg", 2, "-wal file");
    expect_error("head -c 5000 p.gpkg | nearlab gen -", 2, "starts as a GeoPackage");
    expect_error("head -c -20 p.fgb | nearlab gen -", 2, "standard input");
    expect_error("truncate -s -20 p.shp; nearlab gen p.shp", 2, "starts as a Shapefile");
}

Test(gdal, no_name_or_content_leads_to_another_file) {
    write_file(
        "link.gpkg",
        "<OGRVRTDataSource><OGRVRTLayer "
        "name=\"p\"><SrcDataSource>p.json</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>\n");
    cr_expect_null(strstr(shell("nearlab gen link.gpkg").out, "123456"));
    succeed("ogr2ogr p.gpkg p.json && gzip -k p.gpkg");
    expect_error("nearlab ann /vsigzip/p.gpkg.gz", 2, "No such file");
}

Test(gdal, a_stored_number_keeps_its_point) {
    write_file("t.csv", "x,y\n1.234,\"2,5\"\n");
    cr_expect_str_eq(
        succeed(
            "ogr2ogr t.xlsx t.csv -oo AUTODETECT_TYPE=YES && nearlab gen t.xlsx --decimal comma"),
        "x,y\n1.234,2.5\n");
}

Test(gdal, a_table_of_attributes_that_is_too_short_is_refused) {
    succeed("ogr2ogr p.shp p.json && ogr2ogr few.shp p.json -limit 2 && cp few.dbf p.dbf");
    expect_error("nearlab gen p.shp", 2, "it has 3 shapes, but its .dbf file has 2 records");
    expect_error("ogr2ogr cut.shp p.json && truncate -s -30 cut.dbf && nearlab gen cut.shp", 2,
                 "2 records");
}

Test(gdal, a_zip_has_the_layers_of_all_its_folders) {
    succeed("mkdir a b && ogr2ogr a/p.shp p.json && ogr2ogr b/p.shp p.json -limit 1 && "
            "/usr/bin/python3 -m zipfile -c both.zip a b");
    expect_error("nearlab gen both.zip", 2, "has 2 layers; choose one with --layer: a/p, b/p");
    cr_expect_str_eq(succeed("nearlab gen both.zip --layer a/p"), POINTS_CSV);
    cr_expect_str_eq(succeed("nearlab gen both.zip --layer b/p | wc -l"), "2\n");
}

Test(gdal, one_cut_character_garbles_no_other_name) {
    write_file("t.csv", "x,y,n\n0,0,Zürich\n1,1,Köln\n2,2,Malmö\n");
    succeed(
        "ogr2ogr t.shp t.csv -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -lco ENCODING=UTF-8 && "
        "LC_ALL=C sed -i 's/Malm\\xc3\\xb6/Malm\\xc3 /' t.dbf");
    for (int has_code_page = 1; has_code_page >= 0; has_code_page--)
        EXPECT_CONTAINS(succeed("nearlab gen t.shp --id n && rm -f t.cpg"),
                        "\nZürich,0,0\nKöln,1,1\nMalm");
}

Test(gdal, curves_with_only_straight_edges_are_read) {
    write_file("t.csv",
               "n,WKT\na,\"MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE((0 0,4 0),(4 0,0 4,0 0))))\"\n");
    write_file("arc.csv", "n,WKT\na,\"CURVEPOLYGON(CIRCULARSTRING(0 0,4 0,0 0))\"\n");
    succeed("ogr2ogr t.gpkg t.csv && ogr2ogr arc.gpkg arc.csv");
    EXPECT_CONTAINS(succeed("nearlab kernel t.gpkg"), "[[[0,0],[4,0],[0,4],[0,0]]]");
    expect_error("nearlab kernel arc.gpkg", 2, "CONVERT_TO_LINEAR");
}

Test(gdal, dates_keep_iso_8601) {
    write_file("t.json",
               "{\"type\":\"Feature\",\"properties\":{\"d\":\"2024-02-29\",\"t\":\"2024-02-29T08:"
               "30:00+01:00\"},\"geometry\":{\"type\":\"Point\",\"coordinates\":[1,2]}}");
    cr_expect_str_eq(succeed("ogr2ogr t.gpkg t.json && nearlab gen t.gpkg --id d && ogr2ogr t.fgb "
                             "t.json && nearlab gen t.fgb --id t"),
                     "id,x,y\n2024-02-29,1,2\nid,x,y\n2024-02-29T08:30:00+01:00,1,2\n");
}
