/* Which columns are taken for the coordinates, and how their cells are read. */
#include "tests/support/reading.h"

/* The points stand in the third and fourth column. */
static const char *under(const char *header) {
    return arena_format(memory, "%s\n7,8,1.5,2\n9,6,-3,4\n", header);
}

Test(columns, the_usual_names_win_over_other_quantities) {
    static const char *const decoys[] = {"x_err,y_err",
                                         "vel_x,vel_y",
                                         "FeretX,FeretY",
                                         "vx,vy",
                                         "xerr,yerr",
                                         "XSize,YSize",
                                         "x (m/s),y (m/s)",
                                         "sigma x,sigma y",
                                         "lon_error,lat_error",
                                         "e_RAJ2000,e_DEJ2000",
                                         "ra_error,dec_error",
                                         "pmra,pmdec",
                                         "area,mass"};
    static const char *const names[] = {"ra,dec",
                                        "RAJ2000,DEJ2000",
                                        "decimalLongitude,decimalLatitude",
                                        "decimallongitude,decimallatitude",
                                        "XM,YM",
                                        "px,py",
                                        "cx,cy",
                                        "col,row",
                                        "xpos,ypos",
                                        "X_IMAGE,Y_IMAGE",
                                        "Centroid X µm,Centroid Y µm",
                                        "dec_long_va,dec_lat_va",
                                        "east,north",
                                        "probe_x,probe_y"};
    for (size_t d = 0; d < COUNT_OF(decoys); d++)
        for (size_t n = 0; n < COUNT_OF(names); n++)
            expect_read(under(arena_format(memory, "%s,%s", decoys[d], names[n])), NO_OPTIONS,
                        TWO_POINTS,
                        arena_format(memory, "the columns '%.*s' and", (int)strcspn(names[n], ","),
                                     names[n]));
}

Test(columns, only_an_obvious_choice_is_silent) {
    expect_read(under("px,py,x,y"), NO_OPTIONS, TWO_POINTS, "");
    expect_read(under("a,b,X (m),Y (m)"), NO_OPTIONS, TWO_POINTS, "");
    expect_read(under("a,b,c,d"), (read_options){.x = "c", .y = "4"}, TWO_POINTS, "");
    expect_read("u,v\n1.5,2\n-3,4\n", NO_OPTIONS, TWO_POINTS, "");
    expect_read("row,col\n2,1.5\n4,-3\n", NO_OPTIONS, TWO_POINTS, "'col' and 'row'");
    expect_read("a,1.5,2\nb,-3,4\n", NO_OPTIONS, TWO_POINTS, "the columns 2 and 3");
    expect_read(",u,v\n0,1.5,2\n1,-3,4\n", NO_OPTIONS, TWO_POINTS, "'u' and 'v'");
    expect_read("vx,vy\n1.5,2\n-3,4\n", NO_OPTIONS, TWO_POINTS, "not those of coordinates");
    expect_read(under("ra,dec,X_IMAGE,Y_IMAGE"), NO_OPTIONS, TWO_POINTS, "(not 'ra' and 'dec')");
}

Test(columns, two_plausible_pairs_are_listed) {
    expect_refused(under("ra,dec,px,py"), NO_OPTIONS, "could be 'ra' and 'dec', or 'px' and 'py'");
    expect_refused(under("x1,y1,x2,y2"), NO_OPTIONS, "could be 'x1' and 'y1', or 'x2' and 'y2';");
    expect_refused(under("probe_x,probe_y,XM,YM"), NO_OPTIONS, "could be");
    expect_refused(under("pickup_lon,pickup_lat,drop_lon,drop_lat"), NO_OPTIONS, "could be");
    expect_refused("id,pair,z\n1,\"(1, 2)\",3\n", NO_OPTIONS, "could be 'pair', or 'id' and 'z'");
}

Test(columns, another_quantity_is_no_coordinate) {
    expect_refused(under("time,mass,vel_x,vel_y"), NO_OPTIONS, "cannot tell");
    expect_refused("name,x_err,y_err\na,1,2\n", NO_OPTIONS, "cannot tell");
    expect_refused("name,velocity\na,\"(1, 2)\"\n", NO_OPTIONS, "cannot tell");
}

Test(columns, a_pair_may_stand_in_one_cell) {
    static const char *const forms[] = {"id,location,z\n1,\"(1.5, 2)\",5\n2,\"(-3, 4)\",6\n",
                                        "id;pos\n1;[1.5 2]\n2;[-3 4]\n",
                                        "n\tcoordinates\na\t1.5,2\nb\t-3, 4\n",
                                        "id,latlng\n1,\"2,1.5\"\n2,\"4, -3\"\n",
                                        "id,\"lat, lon\"\n1,\"2; 1,5\"\n2,\"4; -3\"\n",
                                        "(1.5, 2)\n(-3, 4)\n",
                                        "id,coords\na,1.5 2\nb,-3 4\n",
                                        "n,place\na,2°N 1°30'E\nb,4°0'N 3°W\n"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        expect_read(forms[i], NO_OPTIONS, TWO_POINTS, "read from the column");
}

Test(columns, minutes_and_seconds_are_rounded_once) {
    const point_set munich = POINTS({41672.0 / 3600, 173294.0 / 3600});
    static const char *const forms[] = {
        "id,lat,lon,h\n1,48°08'14\"N,11°34'32\"E,519\n",
        "lat,lon\n\"48° 8' 14\"\" N\",\"11° 34' 32\"\" E\"\n", "lon;lat\nE11°34′32,0″;N48°08′14″\n",
        "lon,lat\n11:34:32,48 08 14\n", "48°08'14\"N\t11°34'32\"E\n"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        expect_read(forms[i], NO_OPTIONS, munich, "in degrees");
    expect_read("lon,lat\n0°30'W,-0°15'\n", NO_OPTIONS, POINTS({-0.5, -0.25}), NULL);
    expect_read("ra,dec\n01:30:00,-10:30:00\n2h,4d30m\n", NO_OPTIONS,
                POINTS({22.5, -10.5}, {30, 4.5}), "in hours");
    expect_refused("lon,lat\n1°75',2°\n", NO_OPTIONS, "x is '1°75''");
    expect_refused("lon,lat\n01131.000E,4807.038N\n", NO_OPTIONS, "row 0");
    expect_refused("x,y\n1,2\n12:30,5\n", NO_OPTIONS, "row 1");
}

Test(columns, a_mark_that_could_part_thousands_is_named) {
    const char *text = "x;y\n1.200;950\n15;1.020\n";
    const point_set small = POINTS({1.2, 950}, {15, 1.02}), large = POINTS({1200, 950}, {15, 1020});
    expect_read(text, NO_OPTIONS, small, "'1.200' is read as a decimal mark; give --decimal comma");
    expect_read(text, (read_options){.decimal_mark = '.'}, small, "");
    expect_read(text, (read_options){.decimal_mark = ','}, large, "");
    expect_read("x,y\n\"1,200\",950\n15,\"1,020\"\n", NO_OPTIONS, small, "give --decimal point");
    expect_read("x,y\n1.200,2.125\n", NO_OPTIONS, POINTS({1.2, 2.125}), "");
    expect_read("x;y\n1.200;0.125\n", NO_OPTIONS, POINTS({1.2, 0.125}), "");
    expect_refused("x;y\n1.5;2\n", (read_options){.decimal_mark = ','}, "the decimal mark is ','");
    static const char *const plain[] = {"x;y\n1.200;1.234,5\n", "x,y\n\"1,200\",\"1,234.5\"\n",
                                        "x;y\n1 200;1 234,5\n", "x;y\n1'200;1'234.5\n"};
    for (size_t i = 0; i < COUNT_OF(plain); i++)
        expect_read(plain[i], NO_OPTIONS, POINTS({1200, 1234.5}), "has its thousands parted");
}

Test(columns, a_hemisphere_in_the_wrong_column_is_told) {
    expect_read("lon,lat\n10°N,20°E\n", NO_OPTIONS, POINTS({10, 20}),
                "'10°N' does not fit its column");
    cr_expect_null(strstr(read_text("lon,lat\n10°E,20°N\n", NO_OPTIONS).said, "does not fit"));
}

Test(columns, a_given_name_finds_the_header_among_other_lines) {
    expect_read("a,b,c\nu,v,\n1.5,2,0\n-3,4,0\n", (read_options){.x = "u", .y = "v"}, TWO_POINTS,
                NULL);
}
