#include "harness/inputs/parts.h"

#include "harness/oracle/places.h"

typedef struct omission {
    part_kind parts;
    size_t first, count;
} omission;

static bool omits(omission gone, part_kind parts, size_t position) {
    return gone.parts == parts && position - gone.first < gone.count;
}

size_t input_part_count(input_type type, const input_value *value, part_kind parts) {
    const point_source *source = &value->set.source;
    const bool has_paths = type >= INPUT_POLYGONS;
    switch (parts) {
    case PART_PATH:
        return has_paths ? value->map->path_count : 0;
    case PART_SEGMENT:
        return type == INPUT_SEGMENTS  ? value->map->edge_count
               : type == INPUT_OUTLINE ? source->segment_count
                                       : 0;
    case PART_POINT:
        return value->set.count;
    default:
        return type == INPUT_MAP        ? value->map->kept.count
               : type == INPUT_FEATURES ? value->map->lone.count
               : type == INPUT_OUTLINE  ? source->hole_count
                                        : 0;
    }
}

static point_set points_without(arena *memory, const point_set *set, const nearlab_pair *segments,
                                size_t segment_count, omission gone) {
    point_set left = points_allocate(memory, set->count, dimension_of(set));
    left.count = 0;
    left.source.has_segments = set->source.has_segments;
    nearlab_index *numbers = arena_allocate(memory, set->count, sizeof *numbers);
    for (size_t i = 0; i < set->count; i++) {
        numbers[i] = omits(gone, PART_POINT, i) ? NEARLAB_NONE : (nearlab_index)left.count;
        if (numbers[i] != NEARLAB_NONE)
            memcpy(coordinates_of(&left, left.count++), coordinates_of(set, i),
                   left.dimension * sizeof(double));
    }
    for (size_t i = 0; i < segment_count; i++) {
        const nearlab_pair ends = {numbers[segments[i].a], numbers[segments[i].b]};
        if (!omits(gone, PART_SEGMENT, i) && ends.a != NEARLAB_NONE && ends.b != NEARLAB_NONE)
            *APPEND(memory, left.source.segments, left.source.segment_count) = ends;
    }
    for (size_t i = 0; i < set->source.hole_count; i++)
        if (!omits(gone, PART_LONE_POINT, i))
            *APPEND(memory, left.source.holes, left.source.hole_count) = set->source.holes[i];
    return left;
}

static void keep_paths(arena *memory, const map *whole, omission gone, map *left) {
    bool has_shell = false;
    nearlab_index feature = NEARLAB_NONE;
    for (size_t p = 0, ring = 0; p < whole->path_count; p++) {
        const map_path path = whole->paths[p];
        const bool is_hole = path.is_ring && whole->rings[ring].is_hole;
        const nearlab_index first = (nearlab_index)left->vertices.count;
        ring += path.is_ring;
        size_t count = 0;
        for (size_t v = path.first; v < path.first + path.count; v++)
            count += !omits(gone, PART_POINT, v);
        const bool stays = !omits(gone, PART_PATH, p) && count >= (path.is_ring ? 3 : 2) &&
                           (has_shell || !is_hole);
        has_shell = is_hole ? has_shell : stays;
        if (!stays)
            continue;
        for (size_t v = path.first; v < path.first + path.count; v++)
            if (!omits(gone, PART_POINT, v))
                *APPEND(memory, left->vertices.points, left->vertices.count) =
                    whole->vertices.points[v];
        left->feature_count += path.feature != feature;
        feature = path.feature;
        map_end_path(memory, left, first, path.is_ring, span_of(""));
        left->paths[left->path_count - 1].member = path.member;
        if (is_hole)
            left->rings[left->ring_count - 1].is_hole = true;
    }
}

/* The paths bring some kept points of their own. */
static void keep_lone_points(arena *memory, const map *whole, omission gone, map *left) {
    const places own = places_of(memory, &left->kept);
    for (size_t i = 0; i < whole->kept.count; i++)
        if (!omits(gone, PART_LONE_POINT, i) && !place_at(&own, whole->kept.points[i]))
            map_keep(memory, left, whole->kept.points[i]);
}

input_value input_without(arena *memory, input_type type, const input_value *value, part_kind parts,
                          size_t first, size_t count) {
    const omission gone = {parts, first, count};
    const point_set *set = &value->set;
    if (!is_map_type(type))
        return points_input(points_without(memory, set, set->source.segments,
                                           type == INPUT_OUTLINE ? set->source.segment_count : 0,
                                           gone));
    map *left = arena_allocate(memory, 1, sizeof *left);
    if (type == INPUT_SEGMENTS) {
        left->vertices =
            points_without(memory, set, value->map->edges, value->map->edge_count, gone);
        left->edges = left->vertices.source.segments;
        left->edge_count = left->vertices.source.segment_count;
        left->vertices.source = (point_source){0};
    } else {
        keep_paths(memory, value->map, gone, left);
    }
    if (type == INPUT_MAP)
        keep_lone_points(memory, value->map, gone, left);
    for (size_t i = 0; type == INPUT_FEATURES && i < value->map->lone.count; i++) {
        if (omits(gone, PART_LONE_POINT, i))
            continue;
        left->feature_count++;
        map_add_lone_point(memory, left, value->map->lone.points[i]);
    }
    return map_input(left);
}
