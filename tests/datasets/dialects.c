/* Random tables, saved in random dialects with decoy columns. The reader must find just the right
 * points, or say what it is in doubt about. */
#include "datasets/io/decimal.h"
#include "tests/support/reading.h"

#define PICK(random, list) ((list)[random_below(random, COUNT_OF(list))])

enum { MOST_ROWS = 12, MOST_FIELDS = 8 };

typedef enum content { X, Y, NUMBER, TEXT, COUNTER } content;

typedef struct column {
    const char *name;
    content holds;
} column;

typedef struct dialect {
    char separator, decimal_mark;
    const char *line_end;
    bool quotes_all, never_quotes;
} dialect;

typedef struct document {
    random_source *random;
    dialect style;
    column columns[MOST_FIELDS];
    size_t width;
    bool has_rival; /* a second pair that is as plausible */
    char text[16384], *end;
} document;

static bool happens(random_source *random, uint64_t one_in) {
    return random_below(random, one_in) == 0;
}

static dialect random_dialect(random_source *random) {
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    dialect style = {",;\t| "[random_below(random, 5)], '.', PICK(random, line_ends),
                     happens(random, 5), false};
    if (happens(random, 3) && (style.separator != ',' || style.quotes_all))
        style.decimal_mark = ',';
    style.never_quotes = !style.quotes_all && style.separator != ' ' && happens(random, 3);
    return style;
}

static void add_pair(document *d, const char *const names[2], content x, content y) {
    d->columns[d->width++] = (column){names[0], x};
    d->columns[d->width++] = (column){names[1], y};
}

static void choose_random_columns(document *d) {
    static const char *const names[][2] = {{"x", "y"},
                                           {"X (m)", "Y (m)"},
                                           {"lon", "lat"},
                                           {"ra", "dec"},
                                           {"XM", "YM"},
                                           {"px", "py"},
                                           {"col", "row"},
                                           {"POSITION_X", "POSITION_Y"},
                                           {"Easting", "Northing"},
                                           {"decimalLongitude", "decimalLatitude"}};
    static const char *const decoys[][2] = {
        {"x_err", "y_err"}, {"vel_x", "vel_y"},   {"FeretX", "FeretY"}, {"vx", "vy"},
        {"SizeX", "SizeY"}, {"lon_sd", "lat_sd"}, {"area", "mass"}};
    add_pair(d, PICK(d->random, names), X, Y);
    if (happens(d->random, 2))
        add_pair(d, PICK(d->random, decoys), NUMBER, NUMBER);
    d->has_rival = happens(d->random, 10);
    if (d->has_rival)
        add_pair(d, (const char *[]){"cx", "cy"}, NUMBER, NUMBER);
    if (happens(d->random, 2))
        d->columns[d->width++] = (column){"name", TEXT};
    if (happens(d->random, 2))
        d->columns[d->width++] = (column){"id", COUNTER};
    random_shuffle(d->random, d->columns, d->width, sizeof *d->columns);
}

static void write_cell(document *d, size_t position, const char *text) {
    const dialect *style = &d->style;
    const bool is_quoted =
        style->quotes_all ||
        (!style->never_quotes && (strchr(text, style->separator) || strpbrk(text, "\"\n")));
    d->end += sprintf(d->end, "%.*s%s", position > 0, &style->separator, is_quoted ? "\"" : "");
    for (; *text; text++) {
        const bool is_lost = !is_quoted && (*text == style->separator || *text == '\n');
        d->end +=
            sprintf(d->end, "%s%c", is_quoted && *text == '"' ? "\"" : "", is_lost ? '_' : *text);
    }
    d->end += sprintf(d->end, "%s%s", is_quoted ? "\"" : "",
                      position + 1 == d->width ? style->line_end : "");
}

static void write_header(document *d, const char *unit) {
    for (size_t c = 0; c < d->width; c++)
        write_cell(d, c, unit ? unit : d->columns[c].name);
}

static void write_row(document *d, nearlab_point p, const char *name, size_t number) {
    for (size_t c = 0; c < d->width; c++) {
        const content holds = d->columns[c].holds;
        const double value = holds == X         ? p.x
                             : holds == Y       ? p.y
                             : holds == COUNTER ? (double)number
                                                : 90 * random_unit(d->random);
        char text[DECIMAL_ROOM + 1];
        *decimal_write(text, value) = '\0';
        if (strchr(text, '.'))
            *strchr(text, '.') = d->style.decimal_mark;
        write_cell(d, c, holds == TEXT ? name : text);
    }
}

/* Sixteenths, so that the sums are exact. */
static double random_coordinate(random_source *random) {
    return (double)random_below(random, 2880) / 16 - 90;
}

/* Returns whether a summary row ends it. */
static bool write_table(document *d, point_set points) {
    static const char *const names[] = {"oak",  "Zürich", "a, b; c",    "\"",      "\"Big\" pond",
                                        "12\"", "\"open", "two\nlines", "Route 66"};
    d->end = stpcpy(d->text, happens(d->random, 4) ? "\xef\xbb\xbf" : "");
    if (happens(d->random, 5))
        d->end += sprintf(d->end, "%s%s", happens(d->random, 2) ? "# a comment" : "Survey",
                          d->style.line_end);
    write_header(d, NULL);
    if (happens(d->random, 6))
        write_header(d, "(m)");
    nearlab_point sum = {0, 0};
    for (size_t i = 0; i < points.count; i++) {
        points.points[i] = random_point(d->random, random_coordinate);
        sum = (nearlab_point){sum.x + points.points[i].x, sum.y + points.points[i].y};
        write_row(d, points.points[i], PICK(d->random, names), i + 1);
        if (happens(d->random, 30))
            write_header(d, NULL);
    }
    const bool has_summary = happens(d->random, 6);
    if (has_summary)
        write_row(d, sum, "Total", 0);
    return has_summary;
}

static bool starts_with_points(point_set got, point_set wanted) {
    return got.count >= wanted.count &&
           memcmp(got.points, wanted.points, wanted.count * sizeof *got.points) == 0;
}

Test(dialects, give_the_right_points_or_name_the_doubt) {
    random_source random = random_seeded(test_seed());
    nearlab_point room[MOST_ROWS];
    for (int round = 0; round < 1500; round++) {
        document d = {.random = &random, .style = random_dialect(&random)};
        choose_random_columns(&d);
        const point_set points = {.points = room,
                                  .count = 4 + random_below(&random, MOST_ROWS - 3)};
        const bool has_summary = write_table(&d, points);
        const reading got = read_text(d.text, NO_OPTIONS);
        const bool is_right =
            got.is_done && got.set.count == points.count && starts_with_points(got.set, points);
        const bool doubts_summary =
            has_summary && got.is_done && got.set.count == points.count + 1 &&
            starts_with_points(got.set, points) && strstr(got.said, "--summary-rows");
        const bool doubts_columns = d.has_rival && strstr(got.said, "'cx' and 'cy'");
        REQUIRE(is_right || doubts_summary || doubts_columns,
                "seed %lu, round %d: '%s' and %zu points from:\n%s", test_seed(), round, got.said,
                got.set.count, d.text);
    }
}
