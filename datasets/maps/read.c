/* Every format of maps becomes GeoJSON first. */
#include "datasets/maps/map.h"
#include "datasets/points/geometry_table.h"

static bool convert_table(arena *memory, input *file, bool skips_invalid, conversion *converted,
                          program_error *error) {
    const span text = span_trimmed(file->bytes);
    if (text.length == 0 || strchr("{[\x1e", text.start[0]))
        return true;
    geometry_table table;
    if (geometry_table_find(memory, file, false, &table))
        return geometry_table_convert(memory, &table, skips_invalid, file, converted, error);
    return !converted->is_table ||
           refuse(error, "%s holds a table without geometry, which is no map", file->name);
}

bool map_parse_any(arena *memory, input file, map_options options, map *m, program_error *error) {
    *m = (map){0};
    conversion converted = {0};
    text_guess guessed;
    const conversion_request asked = {.layer = options.layer,
                                      .skips_invalid = options.skips_invalid};
    if (!input_unpack(memory, &file, error) ||
        !gdal_convert(memory, &file, asked, &converted, error) ||
        !input_as_text(memory, &file, &guessed, error) ||
        !convert_table(memory, &file, options.skips_invalid, &converted, error))
        return false;
    converted.bad.are_skipped = options.skips_invalid;
    if (!map_parse_leniently(memory, &file, &converted, m, error))
        return false;
    m->encoding_note = text_guess_note(guessed);
    for (size_t i = 0; i < converted.notes.count; i++)
        tell("%s: %s", file.name, converted.notes.items[i]);
    for (size_t i = 0; i < m->vertices.source.notes.count; i++)
        tell("%s: %s", file.name, m->vertices.source.notes.items[i]);
    return true;
}

bool map_read(arena *memory, const char *path, map_options options, map *m, program_error *error) {
    *m = (map){0};
    input file;
    return input_read(memory, path, &file, error) && map_parse_any(memory, file, options, m, error);
}
