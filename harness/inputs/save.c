#include "datasets/io/decimal.h"
#include "datasets/io/features.h"
#include "datasets/points/write.h"
#include "harness/inputs/inputs.h"
#include "harness/inputs/operands.h"

const char *input_size_text(arena *memory, input_type type, const input_value *value,
                            size_t points_per_call) {
    const map *m = value->map;
    if (m && (m->path_count > 0 || m->edge_count == 0))
        return arena_format(memory, "%zu vertices in %zu %s", m->vertices.count, m->path_count,
                            m->path_count == 1 ? "ring or line" : "rings and lines");
    const size_t count = m                       ? m->edge_count
                         : type == INPUT_INDEXES ? value->index_count
                                                 : value->set.count / points_per_call;
    const char *noun = m                       ? "segment"
                       : type == INPUT_INDEXES ? "number"
                       : points_per_call > 1   ? "call"
                                               : "point";
    const char *text = arena_format(memory, "%zu %s%s", count, noun, count == 1 ? "" : "s");
    return type == INPUT_OUTLINE
               ? arena_format(memory, "%s with %zu segments", text, value->set.source.segment_count)
               : text;
}

static void write_point(FILE *stream, nearlab_point p, char separator, char last) {
    char text[2 * DECIMAL_ROOM + 2], *end = decimal_write(text, p.x);
    *end++ = separator;
    end = decimal_write(end, p.y);
    *end++ = last;
    fwrite(text, 1, (size_t)(end - text), stream);
}

static void write_numbered_points(FILE *stream, const nearlab_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        fprintf(stream, "%zu ", i);
        write_point(stream, points[i], ' ', '\n');
    }
}

static void write_poly(FILE *stream, const input_value *value) {
    const point_source *source = &value->set.source;
    const nearlab_pair *segments = value->map ? value->map->edges : source->segments;
    const size_t count = value->map ? value->map->edge_count : source->segment_count;
    fprintf(stream, "%zu 2 0 0\n", value->set.count);
    write_numbered_points(stream, value->set.points, value->set.count);
    fprintf(stream, "%zu 0\n", count);
    for (size_t i = 0; i < count; i++)
        fprintf(stream, "%zu %u %u\n", i, segments[i].a, segments[i].b);
    fprintf(stream, "%zu\n", source->hole_count);
    write_numbered_points(stream, source->holes, source->hole_count);
}

/* Each feature keeps its number. */
static void write_polygons(arena *memory, feature_writer *w, const map *m) {
    const nearlab_index *members = map_parts(memory, m, false);
    for (nearlab_index feature = 0; feature < m->feature_count; feature++) {
        const nearlab_polygons own = map_feature_polygons(m, feature);
        feature_begin(w);
        feature_members(w, &own, own.rings ? members + (own.rings - m->rings) : NULL);
    }
}

/* A feature for each polygon and each line, in their order, and then one for the kept points. */
static void write_paths(feature_writer *w, const map *m) {
    for (size_t p = 0, ring = 0; p < m->path_count;) {
        const nearlab_point *at = m->vertices.points + m->paths[p].first;
        size_t rings = m->paths[p].is_ring;
        while (rings > 0 && ring + rings < m->ring_count && m->rings[ring + rings].is_hole)
            rings++;
        feature_begin(w);
        if (rings > 0)
            feature_polygons(w, &(nearlab_polygons){m->vertices.points, m->vertices.count,
                                                    m->rings + ring, rings});
        else if (m->paths[p].count > 1)
            feature_line(w, at, m->paths[p].count);
        else
            feature_line(w, (const nearlab_point[]){*at, *at}, 2);
        ring += rings;
        p += rings > 0 ? rings : 1;
    }
    feature_begin(w);
    feature_points(w, m->kept.points, m->kept.count);
}

/* Each feature keeps its number, and each vertex and edge too. A map without features has one for
 * each edge. */
static void write_whole_features(feature_writer *w, const map *m) {
    const nearlab_point *at = m->vertices.points;
    for (size_t e = 0; m->feature_count == 0 && e < m->edge_count; e++) {
        feature_begin(w);
        feature_line(w, (const nearlab_point[]){at[m->edges[e].a], at[m->edges[e].b]}, 2);
    }
    for (size_t feature = 0, path = 0, ring = 0, lone = 0; feature < m->feature_count; feature++) {
        size_t first_lone = lone, first_path = path;
        while (lone < m->lone.count && m->lone_features[lone] == feature)
            lone++;
        while (path < m->path_count && m->paths[path].feature == feature)
            path++;
        arena memory = {0};
        geometry_part *parts = NULL;
        size_t count = 0;
        for (const map_path *p = m->paths + first_path; p < m->paths + path; p++) {
            if (count == 0 || !p->is_ring || !m->rings[ring].is_hole)
                *APPEND(&memory, parts, count) =
                    p->is_ring
                        ? (geometry_part){.polygon = {at, m->vertices.count, &m->rings[ring]}}
                        : (geometry_part){at + p->first, p->count, .is_line = true};
            parts[count - 1].polygon.ring_count += p->is_ring;
            ring += p->is_ring;
        }
        if (lone > first_lone)
            *APPEND(&memory, parts, count) =
                (geometry_part){m->lone.points + first_lone, lone - first_lone};
        feature_begin(w);
        feature_parts(w, parts, count);
        arena_release(&memory);
    }
}

const char *input_save(arena *memory, input_type type, const input_value *value,
                       const nl_predicate_traits *traits, const char *stem) {
    const bool is_poly = type == INPUT_OUTLINE || type == INPUT_SEGMENTS;
    const char *path = arena_format(memory, "%s.%s", stem,
                                    is_poly             ? "poly"
                                    : is_map_type(type) ? "geojson"
                                                        : "csv");
    if (type == INPUT_POINTS) {
        points_write(&(point_set){.points = value->set.points,
                                  .count = value->set.count,
                                  .dimension = value->set.dimension},
                     path);
        return path;
    }
    output *file = output_open(path);
    if (is_poly) {
        write_poly(file->stream, value);
    } else if (type == INPUT_OPERANDS) {
        operands_write(traits, &value->set, NULL, file->stream);
    } else if (type == INPUT_INDEXES) {
        fputs("index\n", file->stream);
        for (size_t i = 0; i < value->index_count; i++)
            fprintf(file->stream, "%u\n", value->indexes[i]);
    } else {
        feature_writer w = features_begin(file->stream, span_of(""));
        if (type == INPUT_POLYGONS)
            write_polygons(memory, &w, value->map);
        else if (type == INPUT_FEATURES)
            write_whole_features(&w, value->map);
        else
            write_paths(&w, value->map);
        features_end(&w);
    }
    output_close(file);
    return path;
}

input_value input_as_saved(arena *memory, input_type type, input_value value) {
    value.set.source.skipped = 0;
    if (type != INPUT_POLYGONS)
        return value;
    nearlab_index *vertices = arena_allocate(memory, value.set.count, sizeof *vertices);
    for (size_t r = 0; r < value.map->ring_count; r++)
        for (nearlab_index v = 0; v < value.map->rings[r].count; v++)
            vertices[value.index_count++] = value.map->rings[r].first + v;
    value.indexes = vertices;
    return value;
}

static void add_word(arena *memory, words *list, const char *word) {
    *APPEND(memory, list->items, list->count) = word;
}

words problem_arguments(arena *memory, const problem *question,
                        const char *const paths[MOST_INPUTS]) {
    const task *kind = question->task;
    words all = {0};
    for (size_t i = 0; i < MOST_INPUTS; i++) {
        if (paths[i] && kind->inputs[i].path)
            add_word(memory, &all, kind->inputs[i].path->flag.name);
        if (paths[i])
            add_word(memory, &all, paths[i]);
    }
    for (const setting_value *value = question->settings.items; value->of; value++) {
        const task_setting *own = task_setting_named(kind, span_of(value->of->name));
        if (!own || own->role != ROLE_PROBLEM || !(own->is_required || setting_is_special(value)))
            continue;
        add_word(memory, &all, own->flag.name);
        if (own->flag.value)
            add_word(memory, &all, setting_text(memory, value, ','));
    }
    return all;
}
