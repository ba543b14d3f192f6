#include "harness/tasks/maps/validity.h"

#include "harness/oracle/rings.h"
#include "harness/tasks/maps/areas.h"

enum { MOST_NAMED = 5 };

/* One ring whose edges meet only where they follow each other is valid. */
static bool is_plain_ring(arena *memory, const nearlab_polygons *polygon) {
    point_set ring = {0};
    for (size_t i = 0; polygon->ring_count == 1 && i < polygon->vertex_count; i++)
        *APPEND(memory, ring.points, ring.count) = polygon->vertices[i];
    return ring.count >= 3 && places_of(memory, &ring).count == ring.count;
}

static bool is_valid(const nearlab_polygons *polygon, nearlab_error *error) {
    arena memory = {0};
    const nearlab_polygons alone = rings_alone(&memory, polygon);
    const nearlab_options options = {.size = sizeof options, .threads = 1, .error = error};
    size_t count;
    const nearlab_status status =
        is_plain_ring(&memory, &alone)
            ? NEARLAB_OK
            : nearlab_triangulate(
                  &alone, &options,
                  arena_allocate(&memory, 3 * alone.vertex_count, sizeof(nearlab_triangle)),
                  &count);
    arena_release(&memory);
    if (status == NEARLAB_NO_MEMORY)
        die_of_memory();
    return status == NEARLAB_OK;
}

void warn_of_invalid_polygons(const input_value *value, const nearlab_crossing *rows,
                              size_t count) {
    const map *m = value->map;
    if (m->ring_count == 0)
        return;
    arena memory = {0};
    bool *has_row = arena_allocate(&memory, m->feature_count, sizeof *has_row);
    for (const nearlab_crossing *row = rows; row < rows + count; row++) {
        const nearlab_index feature = map_feature_at(m, m->edges[row->a].a);
        has_row[feature] |= feature == map_feature_at(m, m->edges[row->b].a);
    }
    const nearlab_polygons all = polygons_of(m);
    size_t faults = 0;
    for (size_t first = 0; first < all.ring_count;) {
        const nearlab_polygons polygon = rings_from(&all, first, false);
        first += polygon.ring_count;
        nearlab_error error;
        if (has_row[polygon.rings->feature] || is_valid(&polygon, &error))
            continue;
        if (faults < MOST_NAMED)
            tell("%s: warning: %s", value->path, error.message);
        faults++;
    }
    if (faults > MOST_NAMED)
        tell("%s: warning: %zu more polygons are not valid, though their edges do not cross",
             value->path, faults - MOST_NAMED);
    const nearlab_index overlapping = first_feature_with_overlap(m);
    if (overlapping != NEARLAB_NONE && !has_row[overlapping])
        tell("%s: warning: feature %u is not valid: one of its polygons lies in another",
             value->path, overlapping);
    arena_release(&memory);
}
