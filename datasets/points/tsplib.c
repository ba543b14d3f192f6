/* TSPLIB: lines of KEYWORD : value, then sections of numbers. The points are the rows of
 * NODE_COORD_SECTION, each a node's number and its coordinates, or else of DISPLAY_DATA_SECTION. */
#include "datasets/points/formats.h"
#include "datasets/points/lines.h"

#include <ctype.h>
#include <string.h>

/* The colon after it is optional. */
static span take_keyword(lines *text) {
    span keyword = {text->line.start, 0};
    while (keyword.length < text->line.length && !strchr(": \t", keyword.start[keyword.length]))
        keyword.length++;
    text->line = span_trimmed(span_after(text->line, keyword.length));
    span_skip(&text->line, ":");
    text->line = span_trimmed(text->line);
    return keyword;
}

static bool is_keyword_line(const lines *text) {
    return isalpha((unsigned char)text->line.start[0]);
}

/* DIMENSION is among the keywords that every file starts with. */
static bool recognises(const input *file, const read_options *options) {
    for (lines text = {.rest = file->bytes};
         lines_next(&text) && is_keyword_line(&text) && text.number < 100;)
        if (span_is(take_keyword(&text), "DIMENSION") && text.line.length > 0 &&
            isdigit((unsigned char)text.line.start[0]))
            return true;
    return false;
}

static bool read_nodes(collector *into, lines *text, uint64_t dimension) {
    const char *name = into->file->name;
    uint64_t rows = 0;
    for (; lines_next(text) && !is_keyword_line(text); rows++) {
        if (lines_words_left(*text) > 3)
            return refuse(into->error, "%s: line %zu: a node has more than two coordinates", name,
                          text->number);
        collect_id(into, lines_word(text));
        into->texts[0] = lines_word(text);
        into->texts[1] = lines_word(text);
        if (!collect_texts(into, text->number))
            return false;
    }
    return rows == dimension || refuse(into->error, "%s: DIMENSION is %zu, but there are %zu nodes",
                                       name, (size_t)dimension, (size_t)rows);
}

static bool read_tsplib(collector *into) {
    const char *name = into->file->name, *id = into->options->id;
    if (id && !span_is_among(span_of(id), "1 id node"))
        return refuse(into->error, "%s: the only ids are the nodes' numbers: --id 1", name);
    uint64_t dimension = 0;
    lines display = {0};
    for (lines text = {.rest = into->file->bytes}; lines_next(&text);) {
        const span keyword = take_keyword(&text),
                   value = lines_word(&text); /* a remark may follow */
        if (span_is(keyword, "DIMENSION") && !parse_whole(value, &dimension))
            return refuse(into->error, "%s: line %zu: DIMENSION is '%.*s', not a whole number",
                          name, text.number, SHOWN(value));
        if (span_is(keyword, "EDGE_WEIGHT_TYPE") && !span_is_among(value, "EUC_2D CEIL_2D"))
            collector_note(
                into, "its weights are %.*s, but distances here are planar and Euclidean%s",
                SHOWN(value),
                span_is(value, "GEO") ? ", and its degrees.minutes are read as plain numbers" : "");
        if (span_is(keyword, "DISPLAY_DATA_SECTION"))
            display = text;
        if (span_is(keyword, "NODE_COORD_SECTION"))
            return read_nodes(into, &text, dimension);
    }
    if (display.number == 0)
        return refuse(into->error, "%s holds no node coordinates: it has no NODE_COORD_SECTION",
                      name);
    collector_note(into, "it has no NODE_COORD_SECTION, so its DISPLAY_DATA_SECTION is read");
    return read_nodes(into, &display, dimension);
}

const point_format tsplib_format = {.name = "tsplib",
                                    .other_names = "tsp atsp vrp",
                                    .has_lines = true,
                                    .has_ids = true,
                                    .is_planar = true,
                                    .recognises = recognises,
                                    .read = read_tsplib};
