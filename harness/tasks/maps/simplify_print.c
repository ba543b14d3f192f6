/* What the command `simplify` says and writes. */
#include "harness/tasks/maps/simplify.h"

#include <math.h>

/* The place is only to look at, so it may round. */
const char *describe_crossings(arena *memory, const map *m, nearlab_crossings found) {
    const nearlab_point *at = m->vertices.points;
    const nearlab_point a = at[m->edges[found.example.a].a], b = at[m->edges[found.example.a].b];
    const nearlab_point c = at[m->edges[found.example.b].a], d = at[m->edges[found.example.b].b];
    const double share = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) /
                         ((b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x));
    const double along = fmin(fmax(share, 0), 1);
    return arena_format(memory, "%zu edges cross in the input, for example at (%.9g, %.9g)",
                        found.edge_count, a.x * (1 - along) + b.x * along,
                        a.y * (1 - along) + b.y * along);
}

static const char *path_of_level(arena *memory, const char *path, const char *name) {
    const char *dot = strrchr(base_name(path), '.'), *end = dot ? dot : path + strlen(path);
    return arena_format(memory, "%.*s-%s%s", (int)(end - path), path, name, end);
}

void print_levels(const map *m, const level_list *levels, const answer *reply, printing to) {
    const uint32_t *bits = reply->rows;
    const bool are_named = levels->names.count > 0;
    output *files[NEARLAB_MAX_LEVELS];
    size_t left = 0;
    for (size_t level = 0; level < levels->count; level++) {
        files[level] = to.open(
            are_named ? path_of_level(reply->memory, to.path, levels->names.items[level]) : to.path,
            &m->vertices.source.system);
        map_write(m, bits, UINT32_C(1) << level, files[level]->stream);
        flush_or_die(files[level]->stream, files[level]->name);
        left = 0;
        for (size_t v = 0; v < reply->count; v++)
            left += bits[v] >> level & 1;
        if (to.is_verbose || are_named)
            tell("%s: %zu of %zu vertices", files[level]->name, left, reply->count);
    }
    for (size_t level = 0; level < levels->count; level++)
        output_close(files[level]);
    if (levels->most_vertices && left > levels->most_vertices)
        tell("warning: %zu vertices are left, as no more can go within the guarantees", left);
}

static void draw_level(const map *m, const uint32_t *bits, uint32_t bit, sketch *picture) {
    for (const map_path *path = m->paths; path < m->paths + m->path_count; path++) {
        const nearlab_point *first = NULL, *last = NULL;
        for (size_t v = path->first; v < path->first + path->count; v++) {
            if (!(bits[v] & bit))
                continue;
            if (last)
                sketch_segment(picture, *last, m->vertices.points[v]);
            last = &m->vertices.points[v];
            first = first ? first : last;
        }
        if (path->is_ring && last)
            sketch_segment(picture, *last, *first);
    }
}

void draw_levels(const map *m, const level_list *levels, const answer *reply, sketch *picture) {
    sketch_map(picture, m, "before");
    picture->set = &m->kept;
    for (size_t level = 0; level < levels->count; level++) {
        sketch_layer(picture, SKETCH_BOLD,
                     arena_format(&picture->memory, "after, within %g", levels->tolerances[level]));
        draw_level(m, reply->rows, UINT32_C(1) << level, picture);
    }
}
