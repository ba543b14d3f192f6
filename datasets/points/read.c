#include "datasets/points/read.h"

#include "datasets/points/formats.h"
#include "datasets/points/npy.h"

#include <string.h>

/* In the order in which they are tried on a file's text. Delimited text takes whatever is left. */
static const point_format *const formats[] = {&npy_format,    &json_format,     &pbbs_format,
                                              &tsplib_format, &node_format,     &poly_format,
                                              &qhull_format,  &delimited_format};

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
        die(EXIT_BAD_INPUT, "%s: this answer cannot be written as %s; end the name in one of: %s",
            path, named->name, written);
    if (path && span_is_among(extension_of(path), "shp gpkg fgb xlsx"))
        tell("warning: %s: that format is only read; this is written as text", path);
}

static const point_format *format_of_text(const input *file, const read_options *options) {
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i]->recognises && formats[i]->recognises(file, options))
            return formats[i];
    return &delimited_format;
}

static bool check_options(const input *file, const point_format *format,
                          const read_options *options, program_error *error) {
    if ((options->x || options->y) && !format->has_columns)
        return refuse(error, "%s is %s, which has no columns for --x and --y", file->name,
                      format->name);
    const bool has_dialect = options->has_header || options->has_quotes ||
                             options->keeps_summary_rows ||
                             (options->decimal_mark && format != &json_format);
    if (has_dialect && format != &delimited_format && !options->serves_two_files)
        return refuse(
            error, "%s is %s, which has no use for --header, --quotes, --decimal or --summary-rows",
            file->name, format->name);
    return !options->id || format->has_ids ||
           refuse(error, "%s is %s, which has no ids for --id", file->name, format->name);
}

static bool refuse_format(collector *into) {
    words known = {0};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        words_add(&into->scratch, &known, formats[i]->name);
    set_error(into->error, EXIT_BAD_INPUT, "unknown format '%s'; see --help",
              into->options->format);
    return collector_unknown_name(into, into->options->format, &known);
}

static bool parse_unpacked(collector *into, input *file) {
    const char *asked = into->options->format;
    const point_format *format = format_called(asked ? span_of(asked) : extension_of(file->name));
    if (asked && !format)
        return refuse_format(into);
    if (!asked && span_starts_with(file->bytes, NPY_MAGIC))
        format = &npy_format;
    const read_options *options = into->options;
    conversion converted;
    if (!gdal_convert(&into->scratch, file, layer_of(options), options->x || options->y, &converted,
                      into->error))
        return false;
    into->is_converted = converted.is_done;
    if (converted.is_done)
        format = converted.is_table ? &delimited_format : &json_format;
    bool guessed = false;
    if (format != &npy_format && !input_as_text(&into->scratch, file, &guessed, into->error))
        return false;
    format = format ? format : format_of_text(file, options);
    if (!check_options(file, format, options, into->error) ||
        (format->has_lines && !input_check_lines(file, into->error)) || !format->read(into))
        return false;
    if (converted.note)
        collector_note(into, "%s", converted.note);
    if (guessed && options->id)
        collector_note(into, "it is not UTF-8, so the ids are read as Windows-1252");
    return true;
}

bool points_parse(arena *memory, input file, const read_options *options, point_set *set,
                  program_error *error) {
    *set = (point_set){0};
    collector into = {
        .memory = memory, .file = &file, .options = options, .set = set, .error = error};
    const bool done = input_unpack(&into.scratch, &file, error) && parse_unpacked(&into, &file);
    set->source.reached_rows = set->count > 0 || into.first_skipped;
    /* An answer has the same columns for a file without rows as for any other. */
    if (done && options->id && !set->source.ids)
        set->source.ids = arena_allocate(memory, 0, sizeof *set->source.ids);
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
                 program_error *error) {
    arena bytes = {0};
    input file;
    const bool done =
        input_read(&bytes, path, &file, error) && points_parse(memory, file, options, set, error);
    arena_release(&bytes);
    if (done)
        points_tell_notes(set, file.name);
    return done;
}
