/* Points in JSON. Single quotes stand for double ones here. */
#include "tests/support/reading.h"

static const char *json(const char *text) {
    char *copy = arena_format(memory, "%s", text);
    for (char *c = copy; (c = strchr(c, '\'')); c++)
        *c = '"';
    return copy;
}

#define FEATURE(position)                                                                          \
    "{'type':'Feature','geometry':{'type':'Point','coordinates':" position "}}"

Test(json, records_and_sequences_hold_the_same_points) {
    static const char *const forms[] = {
        "[{'name':'a','x':1.5,'y':2},{'y':4e0,'x':-3}]",
        "{'x':1.5,'y':2}\r\n{'x':-3,'y':4}\r\n",
        "[{'type':'Point','x':'1.5','\\u0079':'2'},{'type':'Point','x':'-3','y':'4'}]",
        "[{'vel':{'x':9,'y':9},'pos':{'x':1.5,'y':2}},{'vel':{'x':9,'y':9},'pos':{'x':-3,'y':4}}]",
        "[{'id':1,'location':[1.5,2],'z':0},{'id':2,'location':[-3,4],'z':0}]",
        "{'count':2,'results':[{'lat':2,'lon':1.5},{'lat':4,'lon':-3}]}",
        "[1.5,2]\n[-3,4]\n",
        FEATURE("[1.5,2]") "\n" FEATURE("[-3,4]") "\n",
        "\x1e" FEATURE("[1.5,2]") "\n\x1e" FEATURE("[-3,4]") "\n",
        "[" FEATURE("[1.5,2]") "," FEATURE("[-3,4]") "]"};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        expect_read(json(forms[i]), NO_OPTIONS, TWO_POINTS, NULL);
}

Test(json, records_take_the_flags_of_a_table) {
    const char *text =
        json("[{'n':'\\u00fc','a':1.5,'b':2,'c':0},{'n':7,'a':null,'b':1},{'a':-3,'b':4}]");
    expect_refused(text, NO_OPTIONS, "the records have: n, a, b, c");
    expect_refused(text, (read_options){.x = "a", .y = "b"}, "row 1: x is ''");
    const point_set set =
        read_text(text, (read_options){.x = "a", .y = "b", .id = "n", .skips_invalid = true}).set;
    cr_assert(set.count == 2 && set.source.skipped == 1);
    cr_expect(is_same(set.source.ids[0], "ü") && is_same(set.source.ids[1], "7") &&
              !set.source.ids[2][0]);
    expect_refused("[[1,2]]", (read_options){.x = "1", .y = "2"}, "no columns");
}

Test(json, numbers_read_to_the_nearest_double) {
    expect_read("[[0.1000000000000000124900090270330110597,4.9e-324]]", NO_OPTIONS,
                POINTS({0.1000000000000000124900090270330110597, 4.9e-324}), "");
}

Test(json, damage_is_named_with_its_line) {
    expect_refused(json("{'x':1,'y':2}\n{'x':3,'y':"), NO_OPTIONS, "line 2: malformed JSON");
    expect_refused(json("[{'x':1,'y':2}\n{'x':3,'y':4}]"), NO_OPTIONS, "line 2: malformed JSON");
    expect_refused(json("[{'x':1,'y':NaN}]"), NO_OPTIONS, "row 0: y is 'NaN'");
}

Test(json, a_decimal_mark_applies_to_strings_alone) {
    expect_read(json("[{'x':1.234,'y':'1.234'},{'x':'0,5','y':2}]"),
                (read_options){.decimal_mark = ','}, POINTS({1.234, 1234}, {0.5, 2}), "");
    expect_refused(json("[{'x':'1\\u002c5','y':2.5}]\n\n"), NO_OPTIONS,
                   "line 1 has '2.5' and a row has '1,5'");
}

Test(json, an_id_stays_with_its_feature) {
    const point_set set =
        read_text(json("{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'n'"
                       ":'A'},'geometry':{'type':'Point','coordinates':[1,2]}},{'type':'Point','"
                       "coordinates':[3,4]}]}"),
                  (read_options){.id = "n"})
            .set;
    cr_assert_eq(set.count, 2);
    cr_expect(is_same(set.source.ids[0], "A") && !set.source.ids[1][0]);
}
