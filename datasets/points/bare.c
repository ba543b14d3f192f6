/* Two formats that are a short header and then bare coordinates, with line breaks anywhere: that of
 * Qhull and rbox, and that of the Problem Based Benchmark Suite. */
#include "datasets/points/formats.h"
#include "datasets/points/lines.h"

#include <string.h>

#define PBBS_HEADER "pbbs_sequencePoint"

static bool starts_as_number(span text) {
    return text.length > 0 && strchr("0123456789+-.", text.start[0]);
}

/* For Qhull, a word that does not start as a number makes the rest of its line a comment. Those for
 * NaN and infinity are kept all the same, so that no row is lost. Empty at the end. */
static span next_number(lines *text, bool has_comments) {
    do {
        const span word = lines_word(text);
        if (starts_as_number(word) || span_is_among(word, "nan inf infinity") ||
            (word.length > 0 && !has_comments))
            return word;
    } while (lines_next(text));
    return span_of("");
}

static bool read_points(collector *into, lines *text, bool has_comments) {
    for (span x; (x = next_number(text, has_comments)).length > 0;) {
        const size_t line = text->number;
        into->texts[0] = x;
        for (size_t axis = 1; axis < into->dimension; axis++)
            into->texts[axis] = next_number(text, has_comments);
        if (!collect_texts(into, line))
            return false;
    }
    return true;
}

static bool is_pbbs(const input *file, const read_options *options) {
    return span_starts_with(span_trimmed(file->bytes), PBBS_HEADER);
}

static bool read_pbbs(collector *into) {
    lines text = {.rest = into->file->bytes};
    const span header = next_number(&text, false);
    const char *wanted = arena_format(&into->scratch, PBBS_HEADER "%zud", into->dimension);
    if (!span_is(header, wanted))
        return refuse(into->error, "%s starts with '%.*s', not %s", into->file->name, SHOWN(header),
                      wanted);
    return read_points(into, &text, false);
}

/* Qhull takes the dimension and the number of points in either order. */
static bool read_header(lines *text, size_t dimension, uint64_t *count, size_t *first_line) {
    uint64_t first = 0, second = 0;
    const bool has_first = parse_whole(next_number(text, true), &first);
    *first_line = text->number;
    const bool has_both = has_first && parse_whole(next_number(text, true), &second);
    *count = first == dimension ? second : first;
    return has_both && (first == dimension || second == dimension);
}

static size_t lines_left(lines text) {
    size_t count = 0;
    while (lines_next(&text))
        count++;
    return count;
}

/* rbox gives each number a line. With both on one line, only the count tells them from a point. */
static bool is_qhull(const input *file, const read_options *options) {
    lines text = {.rest = file->bytes};
    uint64_t dimension, count;
    if (options->x || !parse_whole(next_number(&text, true), &dimension))
        return false;
    const size_t first_line = text.number;
    if (!parse_whole(next_number(&text, true), &count) || starts_as_number(text.line))
        return false;
    const size_t wanted = options->dimension ? options->dimension : 2;
    return wanted > 1 && (text.number > first_line
                              ? text.line.length == 0
                              : dimension == wanted && count > wanted && lines_left(text) == count);
}

static bool read_qhull(collector *into) {
    const char *name = into->file->name;
    lines text = {.rest = into->file->bytes};
    uint64_t count;
    size_t first_line;
    if (!read_header(&text, into->dimension, &count, &first_line))
        return refuse(into->error,
                      "%s does not start with the dimension %zu and the number of points", name,
                      into->dimension);
    if (first_line == text.number && !into->options->format && !strcasestr(name, ".qhull"))
        return refuse(into->error,
                      "%s: line %zu could be a point or Qhull's header; say which with --format "
                      "csv or --format qhull",
                      name, first_line);
    if (!read_points(into, &text, true))
        return false;
    const size_t rows = row_count(into->set);
    return rows == count ||
           refuse(into->error, "%s: the header promises %zu points, but there are %zu", name,
                  (size_t)count, rows);
}

const point_format pbbs_format = {
    .name = "pbbs", .other_names = "", .recognises = is_pbbs, .read = read_pbbs};
const point_format qhull_format = {
    .name = "qhull", .other_names = "rbox", .recognises = is_qhull, .read = read_qhull};
