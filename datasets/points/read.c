#include "datasets/points/read.h"

#include "datasets/gdal/gis_output.h"
#include "datasets/points/formats.h"
#include "datasets/points/geometry_table.h"
#include "datasets/points/npy.h"

#include <string.h>

/* In the order in which they are tried on a file's text. Delimited text takes whatever is left. */
static const point_format *const formats[] = {
    &npy_format,    &ply_format,  &json_format, &pbbs_format,  &xyz_format,
    &tsplib_format, &node_format, &poly_format, &qhull_format, &delimited_format};

span extension_of(const char *path) {
    const size_t length = strlen(path) - (has_suffix(path, ".gz") ? 3 : 0);
    const char *dot = memrchr(path, '.', length);
    return dot ? span_between(dot + 1, path + length) : span_of("");
}

static const point_format *format_called(span name) {
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (span_is(name, formats[i]->name) || span_is_among(name, formats[i]->other_names))
            return formats[i];
    return NULL;
}

static const point_format *format_by_extension(const char *path) {
    const point_format *named = format_called(extension_of(path));
    return named && !named->goes_by_its_content ? named : NULL;
}

void require_format(const char *path, const char *written) {
    if (!path)
        return;
    const point_format *named = format_by_extension(path);
    const char *name = is_gis_name(path) || is_workbook_name(path) ? strrchr(path, '.') + 1
                       : named                                     ? named->name
                                                                   : NULL;
    if (name && !span_is_among(span_of(name), written))
        die(EXIT_BAD_INPUT, "%s: this answer cannot be written as %s; end the name in one of: %s",
            path, name, written);
    gis_output_require(path);
    if (has_suffix(path, ".tsv"))
        tell("warning: %s is written with commas, as all tables are", path);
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
        return refuse(error, "%s is %s, which has no columns for %s", file->name, format->name,
                      column_flags(options));
    if (format->is_planar && options->dimension && options->dimension != 2)
        return refuse(error, "%s is %s, which is read only in two dimensions", file->name,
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

/* Columns that are named as coordinates come before one of geometries, and that before any guess.
 * One of plain points in WKT is left to the reader of delimited text, which ranks it among the
 * others. */
static bool convert_geometries(collector *into, input *file, geometry_table *table,
                               conversion *converted) {
    const read_options *options = into->options;
    if (options->x || options->y || !geometry_table_find(&into->scratch, file, true, table) ||
        table->names_coordinates || (table->has_plain_points && into->dimension == 2))
        return true;
    if (!table->has_points && !options->skips_invalid)
        return refuse(
            into->error,
            "%s: its geometry is not points: the column '%.40s' starts with a %s; the commands on "
            "polygons and lines read it as a map, and --x and --y name columns of coordinates",
            file->name, table->names.items[table->column], table->first_type);
    return geometry_table_convert(&into->scratch, table, options->skips_invalid, file, converted,
                                  into->error);
}

static void note_conversion(collector *into, const geometry_table *table,
                            const conversion *converted) {
    point_set *set = into->set;
    const char *column = table->names.count ? arena_format(into->memory, "the column '%.40s'",
                                                           table->names.items[table->column])
                                            : NULL;
    if (column && converted->is_done && !converted->is_table)
        set->source.columns = column;
    else if (column && table->srid && !table->names_coordinates)
        set->source.system = crs_of_geojson(into->memory, geometry_table_crs(&into->scratch, table),
                                            (crs_facts){.is_wgs84 = table->srid == 4326},
                                            planar_set(&into->scratch, set).points, set->count);
    for (size_t i = 0; i < converted->notes.count; i++)
        collector_note(into, "%s", converted->notes.items[i]);
}

static bool parse_unpacked(collector *into, input *file) {
    const char *asked = into->options->format;
    const point_format *format =
        asked ? format_called(span_of(asked)) : format_by_extension(file->name);
    if (asked && !format)
        return refuse_format(into);
    if (!asked && span_starts_with(file->bytes, NPY_MAGIC))
        format = &npy_format;
    const read_options *options = into->options;
    if (!asked && ply_format.recognises(file, options))
        format = &ply_format;
    conversion converted;
    if (!gdal_convert(&into->scratch, file,
                      (conversion_request){layer_of(options), options->x || options->y,
                                           options->skips_invalid},
                      &converted, into->error))
        return false;
    into->is_converted = converted.is_done;
    if (converted.is_done)
        format = converted.is_table ? &delimited_format : &json_format;
    text_guess guessed = AS_IT_IS;
    if (!(format && format->is_binary) &&
        !input_as_text(&into->scratch, file, &guessed, into->error))
        return false;
    format = format ? format : format_of_text(file, options);
    geometry_table table = {0};
    if (!check_options(file, format, options, into->error) ||
        (format == &delimited_format && !convert_geometries(into, file, &table, &converted)))
        return false;
    format = converted.is_done && !converted.is_table ? &json_format : format;
    into->gdal_system = converted.system;
    if ((format->has_lines && !input_check_lines(file, into->error)) || !format->read(into))
        return false;
    note_conversion(into, &table, &converted);
    if (guessed != AS_IT_IS && options->id)
        collector_note(into, "%s", text_guess_note(guessed));
    return true;
}

bool points_parse(arena *memory, input file, const read_options *options, point_set *set,
                  program_error *error) {
    *set = (point_set){.dimension = options->dimension};
    collector into = {.memory = memory,
                      .file = &file,
                      .options = options,
                      .set = set,
                      .error = error,
                      .dimension = dimension_of(set)};
    into.coordinates = arena_allocate(&into.scratch, into.dimension, sizeof *into.coordinates);
    into.texts = arena_allocate(&into.scratch, into.dimension, sizeof *into.texts);
    const bool done = input_unpack(&into.scratch, &file, error) && parse_unpacked(&into, &file);
    set->source.reached_rows = (set->count > 0 || into.first_skipped) && !into.lacks_ids;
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
