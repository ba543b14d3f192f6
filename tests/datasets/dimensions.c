/* The readers outside the plane. */
#include "harness/support/names.h"
#include "tests/support/reading.h"

#define IN_SPACE ((read_options){.dimension = 3})

static void expect_two_points(span bytes, const char *name, read_options options,
                              const char *note) {
    point_set set;
    program_error error;
    cr_assert(points_parse(memory, (input){name, bytes}, &options, &set, &error), "%s",
              error.message);
    cr_assert(set.count == 2 && set.dimension == 3, "%s", bytes.start);
    cr_expect_arr_eq(set.coordinates, ((const double[]){1.5, 2, 7, -3, 4, 8}), 6 * sizeof(double),
                     "%s", bytes.start);
    const char *notes = words_join(memory, &set.source.notes, "\n");
    cr_expect(note[0] ? strstr(notes, note) != NULL : !notes[0], "%s: %s", bytes.start, notes);
}

#define PLY_VERTICES                                                                               \
    "element vertex 2\nproperty float x\nproperty list uchar int tags\nproperty uchar "            \
    "y\nproperty short z\n"

Test(dimensions, each_format_gives_three_coordinates) {
    static const char *const cases[][2] = {
        {"1.5,2,7\n-3,4,8\n", ""},
        {"1.5 2 7\r\n-3 4 8\r\n", ""},
        {"z,n,y,x\n7,1,2,1.5\n8,2,4,-3\n", ""},
        {"\xef\xbb\xbfX;Y;Z;\r\n1,5;2;7;\r\n-3;4;8;\r\n", ""},
        {"pos_x,pos_y,t,pos_z\n1.5,2,0,7\n-3,4,0,8\n", "'pos_x', 'pos_y' and 'pos_z'"},
        {"n,easting,northing,elevation (m)\n0,1.5,2,7\n1,-3,4,8\n", "--columns chooses"},
        {",a,b,c,kind\n0,1.5,2,7,oak\n1,-3,4,8,ash\n", "'a', 'b' and 'c'"},
        {"wkt\nPOINT Z (1.5 2 7)\nPOINT (-3 4 8)\n", "longitudes"},
        {"[[1.5,2,7],[-3,4,8]]", ""},
        {"[{\"x\":1.5,\"y\":2,\"z\":7},{\"z\":8,\"y\":4,\"x\":-3}]", ""},
        {"{\"type\":\"MultiPoint\",\"coordinates\":[[1.5,2,7],[-3,4,8,0]]}", "longitudes"},
        {"2 3 1 0\n1 1.5 2 7 9\n2 -3 4 8 9\n", ""},
        {"3 rbox\n2\n1.5 2 7\n-3 4 8\n", ""},
        {"pbbs_sequencePoint3d\n1.5 2 7 -3 4 8\n", ""},
        {"2\n\nO 1.5 2 7\nH -3 4 8\n", ""},
        {"2\r\n1 2 3\r\nO 1.5 2 7 0\r\nH -3 4 8 0\r\n1\r\n\r\nO 0 0 0\r\n", "first frame"},
        {"ply\r\nformat ascii 1.0\ncomment a\nelement camera 1\nproperty int k\n" PLY_VERTICES
         "element face 9\nend_header\n5\n1.5 2 9 9 2 7\n-3 0 4 8\n",
         ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_two_points(span_of(cases[i][0]), "f", IN_SPACE, cases[i][1]);
    expect_two_points(span_of("1.5 2 7 255 0 0\n-3 4 8 0 0 9\n"), "scan.xyz", IN_SPACE,
                      "1, 2 and 3");
    const words columns = words_split(memory, "c,1,b");
    expect_two_points(span_of("a,b,c,d\n2,7,1.5,0\n4,8,-3,0\n"), "f",
                      (read_options){.dimension = 3, .columns = columns, .x = "c", .y = "1"}, "");
}

Test(dimensions, binary_ply_is_read_in_both_byte_orders) {
    static const char little[] = "ply\nformat binary_little_endian 1.0\n" PLY_VERTICES
                                 "end_header\n\0\0\xc0\x3f\1abcd\2\7\0\0\0\x40\xc0\0\4\10\0",
                      big[] = "ply\r\nformat binary_big_endian 1.0\n" PLY_VERTICES
                              "end_header\r\n\x3f\xc0\0\0\0\2\0\7\xc0\x40\0\0\0\4\0\10";
    expect_two_points((span){little, sizeof little - 1}, "f", IN_SPACE, "");
    expect_two_points((span){big, sizeof big - 1}, "f.csv", IN_SPACE, "");
    point_set set;
    program_error error;
    cr_expect_not(
        points_parse(memory, (input){"f", {big, sizeof big - 2}}, &IN_SPACE, &set, &error));
    EXPECT_CONTAINS(error.message, "vertex 1 of 2");
}

Test(dimensions, a_z_that_is_left_out_gets_a_note) {
    expect_read("x,y,z\n1.5,2,7\n-3,4,8\n", NO_OPTIONS, TWO_POINTS,
                "the column 'z' is left out; --dim 3");
    expect_read("x,y,z\n1.5,2,7\n-3,4,8\n", (read_options){.dimension = 2}, TWO_POINTS, "");
    expect_read("2\n\nO 1.5 2 7\nH -3 4 8\n", NO_OPTIONS, TWO_POINTS, "z is left out");
}

Test(dimensions, what_lacks_the_coordinates_is_refused) {
    static const char *const cases[][2] = {
        {"x,y\n1,2\n", "the dimension is 3, but 2 columns hold numbers"},
        {"1,2,3,4\n", "--columns"},
        {"x,y,z\n1,2,3\n1,2,high\n", "row 1 (line 3): z is 'high'"},
        {"x,y,z\n1,2,3\n1,2,3\n1,2", "2 fields"},
        {"[[1,2,3],[1,2]]", "row 1: [1,2] is not a list of 3"},
        {"1 2 0 0\n1 0 0\n", "the dimension is not 3"},
        {"3\n\nO 1 2 3\n", "promises 3 atoms"},
        {"1\n\nO 1 2 3\nO 1 2 4\n", "more atoms"},
        {"ply\nformat ascii 1.0\nelement vertex 1\nproperty real x\nend_header\n", "line 4"},
        {"ply\nformat ascii 1.0\nelement vertex 1\nproperty int x\nproperty int y\nend_header\n1 "
         "2\n",
         "no column 'z'"},
        {"NAME: a\nDIMENSION: 1\nNODE_COORD_SECTION\n1 2 3\n", "only in two dimensions"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refused(cases[i][0], IN_SPACE, cases[i][1]);
    expect_refused("1 3 0 0\n1 0 0 0\n", NO_OPTIONS, "give --dim 3");
}
