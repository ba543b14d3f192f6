/* Well-known text and binary, alone and as a column of a table. */
#include "datasets/io/geometry.h"
#include "tests/support/reading.h"

TestSuite(geometry, .init = enter_scratch_folder, .fini = leave_scratch_folder);

/* Little-endian doubles. */
#define HEX_0 "0000000000000000"
#define HEX_1_5 "000000000000F83F"
#define HEX_2 "0000000000000040"

static const char *as_geojson(const char *cell) {
    geometry shape;
    if (!geometry_read_cell(memory, span_of(cell), &shape))
        return "refused";
    char *text = arena_allocate(memory, 400, 1);
    FILE *stream = fmemopen(text, 400, "w");
    geometry_write(&shape, stream);
    fclose(stream);
    return text;
}

Test(geometry, each_form_gives_its_geojson) {
    static const char *const cases[][2] = {
        {"point(1.5 2)", "\"Point\",\"coordinates\":[1.5,2]}"},
        {"SRID=25832;POINT M (1.5 2 9)", "[1.5,2]}"},
        {"POINTZM(1.5 2 3 9)", "[1.5,2,3]}"},
        {"MULTIPOINT(1 2, (3 4))", "[[1,2],[3,4]]}"},
        {"MULTIPOLYGON(((0 0,1 0,0 1,0 0)),EMPTY)", "[[[[0,0],[1,0],[0,1],[0,0]]],[]]}"},
        {"COMPOUNDCURVE((0 0,1 0),(1 0,1 1))",
         "\"LineString\",\"coordinates\":[[0,0],[1,0],[1,1]]}"},
        {"GEOMETRYCOLLECTION(POINT(1 2))", "\"geometries\":[{\"type\":\"Point\""},
        {"0101000000" HEX_1_5 HEX_2, "[1.5,2]}"},
        {"\\x00000000013FF80000000000004000000000000000", "[1.5,2]}"},
        {"01010000A0E6100000" HEX_1_5 HEX_2 HEX_0, "[1.5,2,0]}"},
        {"01D1070000" HEX_1_5 HEX_2 HEX_0, "[1.5,2]}"},
        {"01030000000100000002000000" HEX_0 HEX_0 HEX_2 HEX_0, "[[[0,0],[2,0]]]}"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        EXPECT_CONTAINS(as_geojson(cases[i][0]), cases[i][1]);
}

Test(geometry, anything_else_is_refused) {
    static const char *const cells[] = {"",
                                        "Point Pleasant",
                                        "POINT(1)",
                                        "POINT(1 2) x",
                                        "POINT(1 2,3 4)",
                                        "POLYGON((0 0,1 1)",
                                        "MULTIPOINT(POLYGON((0 0,1 1)))",
                                        "0101",
                                        ("0101000000" HEX_2),
                                        "0102000000FFFFFFFF",
                                        ("0101000000" HEX_2 HEX_2 "00"),
                                        "010D000000"};
    for (size_t i = 0; i < COUNT_OF(cells); i++)
        cr_expect_str_eq(as_geojson(cells[i]), "refused", "%s", cells[i]);
}

#define WARDS                                                                                      \
    "name,length,area,shape\na,4,1,\"POLYGON((0 0,1 0,1 1,0 1,0 0))\"\nb,8,4,\"POLYGON((1 0,3 "    \
    "0,3 2,1 2,1 0))\"\n"

Test(geometry, a_column_of_them_outranks_a_guess_but_not_a_name) {
    expect_refused(WARDS, NO_OPTIONS, "its geometry is not points");
    expect_read("x,y,shape\n1.5,2,\"LINESTRING(0 0,1 1)\"\n-3,4,\n", NO_OPTIONS, TWO_POINTS, "");
    expect_read("size,age,geom\n7,8,0101000000" HEX_1_5 HEX_2 "\n", NO_OPTIONS, POINTS({1.5, 2}),
                NULL);
    expect_read("size;age;geom\n7;8;MULTIPOINT(1.5 2, -3 4)\n", NO_OPTIONS, TWO_POINTS, NULL);
}

Test(geometry, a_table_of_them_is_a_map) {
    write_file("wards.csv", WARDS);
    write_file("q.csv", "x,y\n2,1\n");
    EXPECT_CONTAINS(succeed("nearlab locate wards.csv --queries q.csv --id name"),
                    "\n0,1,inside,b\n");
    expect_error("echo 'c,1,1,POLYGON((0 0' >>wards.csv; nearlab kernel wards.csv", 2,
                 "feature 2 (line 4)");
    EXPECT_CONTAINS(shell("nearlab kernel wards.csv --skip-invalid").err, "skipped 1 feature");
    EXPECT_CONTAINS(succeed("echo '\"SRID=25832;POLYGON((0 0,1 0,0 1,0 0))\"' | nearlab kernel -"),
                    "EPSG::25832");
}
