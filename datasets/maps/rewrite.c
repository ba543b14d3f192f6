/* Writing a map copies its source and leaves vertices out, so all else comes back exactly as it
 * was.
 */
#include "datasets/io/json.h"
#include "datasets/maps/map.h"

static void write_span(span text, FILE *stream) {
    fwrite(text.start, 1, text.length, stream);
}

/* A ring that lost its first vertex is closed by its new first, and so is one that was open. */
static void write_path(const map_path *path, const uint32_t *levels, uint32_t bit, FILE *stream) {
    span rest = json_items(path->text), position, first = span_of("");
    fputc('[', stream);
    for (nearlab_index i = 0; i < path->count && json_take(&rest, &position); i++) {
        if (!(levels[path->first + i] & bit))
            continue;
        fputs(first.length ? "," : "", stream);
        write_span(position, stream);
        first = first.length ? first : position;
    }
    if (path->is_ring && first.length) {
        fputc(',', stream);
        write_span(json_take(&rest, &position) && levels[path->first] & bit ? position : first,
                   stream);
    }
    fputc(']', stream);
}

void map_write(const map *m, const uint32_t *levels, uint32_t bit, FILE *stream) {
    const char *copied = m->source.start;
    for (const map_path *path = m->paths; path < m->paths + m->path_count; path++) {
        if (path->text.length == 0)
            continue;
        write_span(span_between(copied, path->text.start), stream);
        write_path(path, levels, bit, stream);
        copied = path->text.start + path->text.length;
    }
    write_span(span_between(copied, m->source.start + m->source.length), stream);
}
