/* The vertices of Stanford's polygon files, as text or in binary. A header lists the elements, each
 * with its count and its properties, and their rows follow in that order. */
#include "datasets/io/binary.h"
#include "datasets/io/decimal.h"
#include "datasets/points/columns/head.h"
#include "datasets/points/formats.h"
#include "datasets/points/lines.h"

typedef struct property {
    binary_type type;
    binary_type length_type; /* its size is 0 unless the property is a list */
} property;

typedef struct element {
    span name;
    uint64_t count;
    words names;
    property *properties;
    size_t property_count;
} element;

typedef struct ply_file {
    collector *into;
    lines text;
    char byte_order; /* 0 for text */
    element *elements;
    size_t element_count;
} ply_file;

static bool parse_type(const ply_file *file, span word, binary_type *type) {
    static const struct {
        const char *names;
        char kind;
        size_t size;
    } known[] = {{"char int8", 'i', 1},     {"uchar uint8", 'u', 1}, {"short int16", 'i', 2},
                 {"ushort uint16", 'u', 2}, {"int int32", 'i', 4},   {"uint uint32", 'u', 4},
                 {"int64", 'i', 8},         {"uint64", 'u', 8},      {"float float32", 'f', 4},
                 {"double float64", 'f', 8}};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        *type = (binary_type){file->byte_order, known[i].kind, known[i].size};
        if (span_is_among(word, known[i].names))
            return true;
    }
    return false;
}

static bool parse_property(ply_file *file) {
    if (file->element_count == 0)
        return false;
    arena *scratch = &file->into->scratch;
    element *owner = &file->elements[file->element_count - 1];
    property *added = APPEND(scratch, owner->properties, owner->property_count);
    *added = (property){0};
    span word = lines_word(&file->text);
    if (span_is(word, "list")) {
        if (!parse_type(file, lines_word(&file->text), &added->length_type) ||
            added->length_type.kind == 'f')
            return false;
        word = lines_word(&file->text);
    }
    const span name = lines_word(&file->text);
    *APPEND(scratch, owner->names.items, owner->names.count) =
        arena_copy(scratch, name.start, name.length);
    return parse_type(file, word, &added->type) && name.length > 0;
}

static bool parse_declaration(ply_file *file, span keyword) {
    if (span_is(keyword, "format")) {
        const span form = lines_word(&file->text);
        file->byte_order = (char)(span_is(form, "binary_little_endian") ? '<'
                                  : span_is(form, "binary_big_endian")  ? '>'
                                                                        : 0);
        return file->element_count == 0 && (file->byte_order || span_is(form, "ascii"));
    }
    if (span_is(keyword, "element")) {
        element *added = APPEND(&file->into->scratch, file->elements, file->element_count);
        *added = (element){.name = lines_word(&file->text)};
        return lines_whole(&file->text, &added->count);
    }
    return span_is(keyword, "property") ? parse_property(file)
                                        : span_is_among(keyword, "ply comment obj_info");
}

static bool parse_header(ply_file *file) {
    const collector *into = file->into;
    while (lines_next(&file->text)) {
        const span line = file->text.line, keyword = lines_word(&file->text);
        if (span_is(keyword, "end_header")) {
            /* Binary data may start with the byte of a line feed, which is then no part of the
             * header's end. */
            const span after = span_between(keyword.start + keyword.length,
                                            into->file->bytes.start + into->file->bytes.length);
            const char *line_feed = memchr(after.start, '\n', after.length);
            if (file->byte_order && line_feed)
                file->text.rest = span_after(after, (size_t)(line_feed + 1 - after.start));
            return true;
        }
        if (!parse_declaration(file, keyword))
            return refuse(into->error,
                          "%s: line %zu: '%.*s' does not belong in the header of a PLY file",
                          into->file->name, file->text.number, SHOWN(line));
    }
    return refuse(into->error, "%s: the PLY header has no end_header", into->file->name);
}

/* Its word or its bytes. Empty if the line or the file has ended. */
static span take_value(ply_file *file, binary_type type) {
    span *rest = &file->text.rest;
    if (!file->byte_order)
        return lines_word(&file->text);
    const span value = {rest->start, type.size <= rest->length ? type.size : 0};
    *rest = span_after(*rest, value.length);
    return value;
}

static bool skip_list(ply_file *file, const property *list, span length_text) {
    uint64_t length =
        file->byte_order ? unsigned_at(length_text.start, length_text.length, file->byte_order) : 0;
    if (!file->byte_order && !parse_whole(length_text, &length))
        return false;
    while (length > 0 && take_value(file, list->type).length > 0)
        length--;
    return length == 0;
}

/* Of a list, the value is its length. */
static bool take_row(ply_file *file, const element *kind, uint64_t row, span *values) {
    bool is_whole = file->byte_order || lines_next(&file->text);
    for (size_t p = 0; is_whole && p < kind->property_count; p++) {
        const property *own = &kind->properties[p];
        const bool is_list = own->length_type.size > 0;
        values[p] = take_value(file, is_list ? own->length_type : own->type);
        is_whole = values[p].length > 0 && (!is_list || skip_list(file, own, values[p]));
    }
    return (is_whole && (file->byte_order || lines_words_left(file->text) == 0)) ||
           refuse(file->into->error,
                  "%s: %.*s %zu of %zu does not have the values that the header promises",
                  file->into->file->name, SHOWN(kind->name), (size_t)row, (size_t)kind->count);
}

static bool choose_properties(collector *into, const element *vertex, size_t *axes) {
    const read_options *options = into->options;
    const table_head head = {.names = vertex->names,
                             .width = vertex->names.count,
                             .listing =
                                 arena_format(&into->scratch, "its vertices have: %.600s",
                                              words_join(&into->scratch, &vertex->names, ", "))};
    for (size_t axis = 0; axis < into->dimension; axis++) {
        const char *given = options->columns.count ? options->columns.items[axis]
                            : axis                 ? options->y
                                                   : options->x;
        if (!find_column(into, &head,
                         given ? given : axis_name(&into->scratch, axis, into->dimension),
                         &axes[axis]))
            return false;
        if (vertex->properties[axes[axis]].length_type.size > 0)
            return refuse(into->error, "%s: the property %s is a list", into->file->name,
                          label_of(&into->scratch, &head, axes[axis]));
    }
    if (words_find(&vertex->names, "z") < vertex->names.count)
        collector_note_z(into, "z");
    return true;
}

static bool collect_vertex(const ply_file *file, const element *vertex, const size_t *axes,
                           const span *values) {
    collector *into = file->into;
    for (size_t axis = 0; axis < into->dimension; axis++) {
        into->texts[axis] = values[axes[axis]];
        const char *cause =
            file->byte_order
                ? binary_read(vertex->properties[axes[axis]].type, into->texts[axis].start,
                              into->options->rounds_integers, &into->coordinates[axis])
                : NULL;
        if (cause)
            return collect_invalid_row(into, 0, "%s %s", vertex->names.items[axes[axis]], cause);
    }
    return file->byte_order ? collect_point(into) : collect_texts(into, file->text.number);
}

static bool read_ply(collector *into) {
    ply_file file = {.into = into, .text.rest = into->file->bytes};
    size_t *axes = arena_allocate(&into->scratch, into->dimension, sizeof *axes);
    if (!parse_header(&file))
        return false;
    for (size_t e = 0; e < file.element_count; e++) {
        const element *kind = &file.elements[e];
        const bool is_vertex = span_is(kind->name, "vertex");
        span *values = arena_allocate(&into->scratch, kind->property_count, sizeof *values);
        if (is_vertex && !choose_properties(into, kind, axes))
            return false;
        for (uint64_t row = 0; kind->property_count > 0 && row < kind->count; row++)
            if (!take_row(&file, kind, row, values) ||
                (is_vertex && !collect_vertex(&file, kind, axes, values)))
                return false;
        if (is_vertex)
            return true;
    }
    return refuse(into->error, "%s has no element called vertex", into->file->name);
}

static bool is_ply(const input *file, const read_options *options) {
    lines text = {.rest = file->bytes};
    return span_starts_with(file->bytes, "ply") && lines_next(&text) &&
           lines_words_left(text) == 1 && lines_next(&text) &&
           span_is_among(lines_word(&text), "format comment");
}

const point_format ply_format = {.name = "ply",
                                 .other_names = "",
                                 .has_columns = true,
                                 .is_binary = true,
                                 .goes_by_its_content = true,
                                 .recognises = is_ply,
                                 .read = read_ply};
