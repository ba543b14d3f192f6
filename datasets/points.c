#include "datasets/points.h"

#include "datasets/io/suggest.h"
#include "datasets/npy.h"
#include "datasets/readers/formats.h"

#include <string.h>

/* In the order in which they are tried on a file's text. Delimited text takes whatever is left. */
static const point_format *const formats[] = {&npy_format,    &json_format,     &pbbs_format,
                                              &tsplib_format, &node_format,     &poly_format,
                                              &qhull_format,  &delimited_format};

static const char *format_name_at(size_t position) {
    return position < COUNT_OF(formats) ? formats[position]->name : NULL;
}

static const point_format *format_called(span name) {
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (span_is(name, formats[i]->name) || span_is_among(name, formats[i]->other_names))
            return formats[i];
    return NULL;
}

static span extension_of(const char *path) {
    const size_t length = strlen(path) - (has_suffix(path, ".gz") ? 3 : 0);
    const char *dot = memrchr(path, '.', length);
    return dot ? span_between(dot + 1, path + length) : span_of("");
}

void require_format(const char *path, const char *written) {
    const point_format *named = path ? format_called(extension_of(path)) : NULL;
    if (named && !span_is_among(span_of(named->name), written))
        die(EXIT_BAD_INPUT, "%s: that name is for the format %s, but this is written as one of: %s",
            path, named->name, written);
}

static const point_format *format_of_text(const input *file, const read_options *options) {
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i]->recognises && formats[i]->recognises(file, options))
            return formats[i];
    return &delimited_format;
}

static bool check_options(const input *file, const point_format *format,
                          const read_options *options, fault *trouble) {
    if ((options->x || options->y) && !format->has_columns)
        return refuse(trouble, "%s is %s, which has no columns for --x and --y", file->name,
                      format->name);
    return !options->id || format->has_ids ||
           refuse(trouble, "%s is %s, which has no ids for --id", file->name, format->name);
}

static bool parse_unpacked(collector *into, input *file) {
    const char *asked = into->options->format;
    const point_format *format = format_called(asked ? span_of(asked) : extension_of(file->name));
    if (asked && !format)
        return refuse(into->trouble, "unknown format '%s'; see --help", asked) ||
               suggest_among(into->trouble, asked, format_name_at);
    if (!asked && span_starts_with(file->bytes, NPY_MAGIC))
        format = &npy_format;
    bool guessed = false;
    if (format != &npy_format && !input_as_text(&into->scratch, file, &guessed, into->trouble))
        return false;
    if (guessed && into->options->id)
        collector_note(into, "it is not UTF-8, so the ids are read as Windows-1252");
    format = format ? format : format_of_text(file, into->options);
    return check_options(file, format, into->options, into->trouble) &&
           (!format->has_lines || input_check_lines(file, into->trouble)) && format->read(into);
}

bool points_parse(arena *memory, input file, const read_options *options, point_set *set,
                  fault *trouble) {
    *set = (point_set){0};
    collector into = {
        .memory = memory, .file = &file, .options = options, .set = set, .trouble = trouble};
    const bool done = input_unpack(&into.scratch, &file, trouble) && parse_unpacked(&into, &file);
    set->source.reached_rows = set->count > 0 || into.first_skipped;
    if (done && set->source.skipped > 0)
        collector_note(&into, "warning: skipped %zu row%s without coordinates, first %s",
                       set->source.skipped, set->source.skipped > 1 ? "s" : "", into.first_skipped);
    arena_release(&into.scratch);
    return done;
}

void points_tell_notes(const point_set *set, const char *name) {
    for (size_t i = 0; i < set->source.notes.count; i++)
        tell("%s: %s", name, set->source.notes.items[i]);
}

bool points_read(arena *memory, const char *path, const read_options *options, point_set *set,
                 fault *trouble) {
    arena bytes = {0};
    input file;
    const bool done = input_read(&bytes, path, &file, trouble) &&
                      points_parse(memory, file, options, set, trouble);
    arena_release(&bytes);
    if (done)
        points_tell_notes(set, file.name);
    return done;
}

/* How many skipped rows come before that row, or before that point. */
static nearlab_index skipped_before(const point_source *source, nearlab_index index,
                                    bool is_point) {
    nearlab_index low = 0, high = (nearlab_index)source->skipped;
    while (low < high) {
        const nearlab_index middle = (low + high) / 2, row = source->skipped_rows[middle];
        if (is_point ? row - middle <= index : row < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

nearlab_index row_of_point(const point_set *set, nearlab_index point) {
    return point == NEARLAB_NONE ? point : point + skipped_before(&set->source, point, true);
}

nearlab_index point_of_row(const point_set *set, nearlab_index row) {
    const nearlab_index before = skipped_before(&set->source, row, false);
    const bool is_skipped = before < set->source.skipped && set->source.skipped_rows[before] == row;
    return is_skipped || row == NEARLAB_NONE ? NEARLAB_NONE : row - before;
}
