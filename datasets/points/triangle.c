/* The files of Shewchuk's Triangle, and TetGen's .node files. A .node file is a counted list of
 * numbered vertices. A .poly file goes on with such lists of segments and of holes, and may leave
 * its vertices to a .node file. */
#include "datasets/io/decimal.h"
#include "datasets/points/formats.h"
#include "datasets/points/lines.h"

#include <math.h>
#include <string.h>

/* Moves to the next of a list's lines. */
static bool next_item(const collector *into, lines *text, const char *list, uint64_t done,
                      uint64_t count) {
    return lines_next(text) ||
           refuse(into->error, "%s: the header promises %zu %s, but the file ends after %zu",
                  into->file->name, (size_t)count, list, (size_t)done);
}

static bool read_count(const collector *into, lines *text, const char *list, uint64_t *count) {
    return (lines_next(text) && lines_whole(text, count)) ||
           refuse(into->error, "%s: line %zu: the number of %s is missing", into->file->name,
                  text->number, list);
}

/* A count stands with at most one more number, and an item of any list has three. */
static bool check_list_end(const collector *into, lines text, const char *list) {
    double value;
    lines_next(&text);
    for (int i = 0; i < 3; i++)
        if (!decimal_read(lines_word(&text), &value))
            return true;
    return refuse(into->error, "%s: line %zu: there are more %s than the header promises",
                  into->file->name, text.number, list);
}

static bool read_vertices(collector *into, lines *text) {
    const char *name = into->file->name, *id = into->options->id;
    uint64_t count, dimension = 2, number;
    if (id && !span_is_among(span_of(id), "1 id"))
        return refuse(into->error, "%s: the only ids are the vertices' numbers: --id 1", name);
    if (!read_count(into, text, "vertices", &count))
        return false;
    if ((text->line.length > 0 && !lines_whole(text, &dimension)) || dimension != into->dimension)
        return refuse(into->error, "%s: line %zu: the dimension is not %zu%s", name, text->number,
                      into->dimension, dimension == 3 ? "; give --dim 3" : "");
    nearlab_index *first = &into->set->source.first_number;
    for (uint64_t row = 0; row < count; row++) {
        if (!next_item(into, text, "vertices", row, count))
            return false;
        const span label = lines_word(text);
        for (size_t axis = 0; axis < dimension; axis++)
            into->texts[axis] = lines_word(text);
        *first = row == 0 ? span_is(label, "1") : *first;
        if (!parse_whole(label, &number) || number != *first + row)
            return refuse(into->error, "%s: line %zu: the vertex is numbered '%.*s', not %zu", name,
                          text->number, SHOWN(label), (size_t)(*first + row));
        collect_id(into, label);
        if (!collect_texts(into, text->number))
            return false;
    }
    return check_list_end(into, *text, "vertices");
}

static bool read_segments(collector *into, lines *text) {
    point_set *set = into->set;
    point_source *source = &set->source;
    uint64_t count, vertex;
    if (!read_count(into, text, "segments", &count))
        return false;
    while (source->segment_count < count) {
        if (!next_item(into, text, "segments", source->segment_count, count))
            return false;
        nearlab_pair *segment = APPEND(into->memory, source->segments, source->segment_count);
        lines_word(text);
        for (int end = 0; end < 2; end++) {
            const span label = lines_word(text);
            if (!parse_whole(label, &vertex) ||
                (vertex -= source->first_number) >= row_count(set) ||
                point_of_row(set, (nearlab_index)vertex) == NEARLAB_NONE)
                return refuse(into->error,
                              "%s: line %zu: a segment ends at '%.*s', which is no vertex",
                              into->file->name, text->number, SHOWN(label));
            *(end ? &segment->b : &segment->a) = point_of_row(set, (nearlab_index)vertex);
        }
    }
    source->has_segments = true;
    return check_list_end(into, *text, "segments");
}

/* The regions that may follow concern only Triangle's refinement. */
static bool read_holes(collector *into, lines *text) {
    point_source *source = &into->set->source;
    uint64_t count = 0;
    if (lines_next(&(lines){.rest = text->rest}) && !read_count(into, text, "holes", &count))
        return false;
    while (source->hole_count < count) {
        if (!next_item(into, text, "holes", source->hole_count, count))
            return false;
        nearlab_point *hole = APPEND(into->memory, source->holes, source->hole_count);
        lines_word(text);
        if (!decimal_read(lines_word(text), &hole->x) ||
            !decimal_read(lines_word(text), &hole->y) || !isfinite(hole->x) || !isfinite(hole->y))
            return refuse(into->error, "%s: line %zu: a hole needs two finite coordinates",
                          into->file->name, text->number);
    }
    return check_list_end(into, *text, "holes");
}

static bool read_separate_vertices(collector *into) {
    const input *poly = into->file;
    const char *suffix = strstr(base_name(poly->name), ".poly");
    if (!suffix)
        return refuse(into->error,
                      "%s leaves its vertices to a .node file, so it must be named .poly",
                      poly->name);
    const char *path = arena_format(into->memory, "%.*s.node%s", (int)(suffix - poly->name),
                                    poly->name, suffix + strlen(".poly"));
    input node;
    if (!input_read_text(&into->scratch, path, &node, into->error)) {
        const program_error cause = *into->error;
        return refuse(into->error, "%s leaves its vertices to %s", poly->name, cause.message);
    }
    into->file = &node;
    const bool done = read_vertices(into, &(lines){.rest = node.bytes});
    into->file = poly;
    return done;
}

static bool read_graph(collector *into, lines *text) {
    if (into->dimension != 2)
        return refuse(into->error, "%s: segments and facets are read only in two dimensions",
                      into->file->name);
    return (row_count(into->set) > 0 || read_separate_vertices(into)) &&
           read_segments(into, text) && read_holes(into, text);
}

static bool read_poly(collector *into) {
    lines text = {.rest = into->file->bytes};
    return read_vertices(into, &text) && read_graph(into, &text);
}

/* Without a name to go by, a .poly file shows by what follows the vertices. */
static bool read_node(collector *into) {
    lines text = {.rest = into->file->bytes};
    return read_vertices(into, &text) &&
           (!lines_next(&(lines){.rest = text.rest}) || read_graph(into, &text));
}

static bool is_node(const input *file, const read_options *options) {
    lines text = {.rest = file->bytes};
    uint64_t header[4], first;
    if (options->x || !lines_next(&text) || lines_words_left(text) != COUNT_OF(header))
        return false;
    for (size_t i = 0; i < COUNT_OF(header); i++)
        if (!lines_whole(&text, &header[i]))
            return false;
    return header[1] <= 3 && header[3] <= 1 &&
           (!lines_next(&text) || (lines_whole(&text, &first) && first <= 1));
}

const point_format node_format = {.name = "node",
                                  .other_names = "triangle",
                                  .has_lines = true,
                                  .has_ids = true,
                                  .recognises = is_node,
                                  .read = read_node};
const point_format poly_format = {
    .name = "poly", .other_names = "", .has_lines = true, .has_ids = true, .read = read_poly};
