#include "harness/inputs/rereading.h"

#include "algos/core/clock.h"
#include "datasets/io/features.h"
#include "harness/model/shared_settings.h"

#include <stdlib.h>

/* Each ring as a polygon, each line, and the points. */
static void write_paths(const map *m, FILE *stream) {
    feature_writer w = features_begin(stream, span_of(""));
    for (const map_path *path = m->paths; path < m->paths + m->path_count; path++) {
        feature_begin(&w);
        (path->is_ring ? feature_ring : feature_line)(&w, m->vertices.points + path->first,
                                                      path->count);
    }
    feature_begin(&w);
    feature_points(&w, m->kept.points, m->kept.count);
    features_end(&w);
}

span text_to_reread(arena *memory, const problem *question) {
    if (!value_of(question, &read_setting)->whole)
        return (span){0};
    if (map_of(question)->source.length > 0)
        return map_of(question)->source;
    char *text;
    size_t length;
    FILE *stream = open_memstream(&text, &length);
    if (!stream)
        die_of_memory();
    write_paths(map_of(question), stream);
    if (fclose(stream) != 0)
        die_of_memory();
    const span kept = {arena_copy(memory, text, length), length};
    free(text);
    return kept;
}

double reread(arena *memory, span text) {
    map again;
    program_error error;
    const double start = seconds_now();
    if (!map_parse_leniently(memory, &(input){"the map", text},
                             &(conversion){.bad.are_skipped = true}, &again, &error))
        die_of(&error);
    return seconds_now() - start;
}
