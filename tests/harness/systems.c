/* Coordinate systems travel with the data. */
#include "tests/support/features.h"

#define WELLS                                                                                      \
    FEATURE("a", "Point", "[700000,5800000]")                                                      \
    "," FEATURE("b", "Point", "[700100,5800000]") "," FEATURE("c", "Point", "[700000,5800100]")

static void write_wells(void) {
    enter_scratch_folder();
    write_file("wells.json", MAP_IN("urn:ogc:def:crs:EPSG::25832", WELLS));
    write_file("field.json",
               MAP_IN("EPSG:25832", BOX_FEATURE("f", 699990, 5799990, 700050, 5800050)));
}

TestSuite(systems, .init = write_wells, .fini = leave_scratch_folder);

Test(systems, two_are_refused_with_both_names) {
    write_file("farms.json", MAP_IN("EPSG:25833", WELLS));
    succeed("sed s/25832/25833/ field.json >other.json && ogr2ogr farms.shp farms.json");
    static const char *const lines[] = {
        "nearlab knn wells.json -k 1 --queries farms.json",
        "nearlab within wells.json -r 9 --queries farms.shp",
        "nearlab locate field.json --queries farms.json", "nearlab intersect field.json other.json",
        "nearlab simplify field.json --tolerance 1 --keep farms.json"};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        expect_error(lines[i], 2, "`ogr2ogr -t_srs EPSG:25832 ");
        expect_error(lines[i], 2, "EPSG:25833");
        succeed(arena_format(memory, "%s --ignore-crs", lines[i]));
    }
    expect_error("PATH=/nowhere \"$NEARLAB\" locate field.json --queries farms.json", 2,
                 "--ignore-crs");
}

Test(systems, two_names_for_one_pass_and_so_does_a_near_one) {
    succeed("ogr2ogr wells.shp wells.json && sed s/EPSG::25832/EPSG::32632/ wells.json >wgs.json");
    cr_expect_str_empty(shell("nearlab locate field.json --queries wells.json").err);
    cr_expect_str_empty(shell("nearlab locate field.json --queries wells.shp").err);
    const shell_result near = shell("nearlab locate field.json --queries wgs.json");
    cr_expect_eq(near.status, 0);
    EXPECT_CONTAINS(near.err, "m of each other");
}

Test(systems, every_geojson_carries_its_own) {
    static const char *const commands[] = {"voronoi wells.json",
                                           "delaunay wells.json",
                                           "hull wells.json",
                                           "mst wells.json",
                                           "ann wells.json",
                                           "tour wells.json",
                                           "empty-circle wells.json",
                                           "gen wells.json",
                                           "triangulate field.json",
                                           "locate field.json --queries wells.json",
                                           "locate field.json --queries wells.json --count",
                                           "crossings field.json",
                                           "intersect field.json field.json"};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        cr_expect(strstr(succeed(arena_format(memory, "nearlab %s -o o.geojson && cat o.geojson",
                                              commands[i])),
                         "25832\"}}"),
                  "%s", commands[i]);
    write_file("towns.json", MAP_IN("urn:ogc:def:crs:OGC:1.3:CRS84",
                                    FEATURE("a", "MultiPoint", "[[1,2],[3,4]]")));
    cr_expect_null(strstr(succeed("nearlab voronoi towns.json"), "crs"));
}

Test(systems, each_written_format_has_it) {
    static const char *const names[] = {"o.gpkg", "o.shp", "o.fgb", "o.geojson"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *found = succeed(
            arena_format(memory, "nearlab voronoi wells.json --id name -o %s && ogrinfo -al %s",
                         names[i], names[i]));
        EXPECT_CONTAINS(found, "ETRS89 / UTM zone 32N");
        EXPECT_CONTAINS(found, "Feature Count: 3");
        EXPECT_CONTAINS(found, "id (String) = c");
    }
}

Test(systems, none_is_made_up_for_a_file_that_has_none) {
    write_file("points.csv", "x,y\n0,0\n5,1\n");
    write_file("table.csv", "wkt\n\"MULTIPOINT(0 0,5 1)\"\n");
    succeed("nearlab gen points.csv -o bare.shp");
    static const char *const names[] = {"points.csv", "table.csv", "bare.shp"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        succeed(arena_format(memory, "touch o.prj && nearlab voronoi %s -o o.shp", names[i]));
        cr_expect_not(file_exists("o.prj"), "%s", names[i]);
    }
    write_file("plain.json", GEOMETRY("MultiPoint", "[[0,0],[5,1]]"));
    EXPECT_CONTAINS(succeed("nearlab voronoi plain.json -o o.shp && cat o.prj"), "WGS_1984");
}

Test(systems, gdal_says_which_are_geographic_and_in_what) {
    write_file("p.json", FEATURE("a", "MultiPoint", "[[2,50],[3,51]]"));
    succeed(
        "ogr2ogr nad83.shp p.json -a_srs EPSG:4269 && ogr2ogr grads.gpkg p.json -a_srs EPSG:4807");
    cr_expect_str_eq(succeed("nearlab ann nad83.shp --metric sphere"),
                     succeed("nearlab ann p.json --metric sphere"));
    EXPECT_CONTAINS(shell("nearlab ann nad83.shp").err, "--metric sphere");
    expect_error("nearlab ann grads.gpkg --metric sphere", 2, "geographic in grads");
    expect_error("nearlab ann wells.json --metric sphere", 2, "which is projected");
}

Test(systems, the_antimeridian_gets_a_warning) {
    write_file("reef.json", BOX_FEATURE("reef", 179, -17, -179, -16));
    write_file("land.json",
               BOX_FEATURE("land", -120, 30, -100, 40) BOX_FEATURE("pole", -180, -90, 180, -80));
    write_file("boats.csv", "x,y\n179.5,-16.5\n0,-16.5\n");
    write_file("grid.csv", "x,y\n250,35\n10,35\n");
    EXPECT_CONTAINS(shell("nearlab locate reef.json --queries boats.csv").err,
                    "spans more than 180 degrees");
    cr_expect_str_empty(shell("nearlab locate land.json --queries boats.csv").err);
    EXPECT_CONTAINS(shell("nearlab locate land.json --queries grid.csv").err,
                    "has longitudes up to 250");
}

Test(systems, an_srid_is_not_cut_off_at_its_semicolon) {
    static const char *const tables[] = {"name,geometry\nA,SRID=25832;POINT(1 2)\n",
                                         "geometry\nSRID=25832;POINT(1 2)\n",
                                         "name;geometry\nA;\"SRID=25832;POINT(1 2)\"\n"};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        write_file("t.csv", tables[i]);
        EXPECT_CONTAINS(succeed("nearlab gen t.csv -o o.geojson && cat o.geojson"), "EPSG::25832");
    }
}
