/* An answer as GeoJSON. A feature's properties are its cells. Each part of its geometry is a row,
 * unless the rows are shapes. */
#include "datasets/io/geojson.h"
#include "harness/answers/reader.h"
#include "harness/oracle/places.h"

#include <math.h>
#include <stdlib.h>

typedef struct feature_reader {
    answer_reader *r;
    const map *given;
    places vertices;  /* of the input's map */
    size_t *shell_of; /* by its vertices: the position of that ring, or SIZE_MAX on a line */
} feature_reader;

static void index_vertices(feature_reader *f, const map *m) {
    f->vertices = places_of(&f->r->memory, &m->vertices);
    f->shell_of = arena_allocate(&f->r->memory, m->vertices.count, sizeof *f->shell_of);
    memset(f->shell_of, 0xff, m->vertices.count * sizeof *f->shell_of);
    for (size_t ring = 0, shell = 0; ring < m->ring_count; ring++) {
        shell = m->rings[ring].is_hole ? shell : ring;
        for (size_t v = 0; v < m->rings[ring].count; v++)
            f->shell_of[m->rings[ring].first + v] = shell;
    }
}

/* The lowest vertex of that polygon at the point, or NEARLAB_NONE. */
static nearlab_index vertex_at(const feature_reader *f, size_t shell, nearlab_point p) {
    const place *here = place_at(&f->vertices, p);
    for (size_t i = 0; here && i < here->count; i++)
        if (f->shell_of[f->vertices.members[here->first + i]] == shell)
            return f->vertices.members[here->first + i];
    return NEARLAB_NONE;
}

static bool holds(const map *m, size_t shell, nearlab_point p) {
    bool is_inside = false;
    for (size_t r = shell; r < m->ring_count && (r == shell || m->rings[r].is_hole); r++) {
        const nearlab_point *at = m->vertices.points + m->rings[r].first;
        for (size_t i = 0; i < m->rings[r].count; i++) {
            const nearlab_point a = at[i], b = at[(i + 1) % m->rings[r].count];
            is_inside ^= (a.y > p.y) != (b.y > p.y) && (nearlab_orient(a, b, p) > 0) == (b.y > a.y);
        }
    }
    return is_inside;
}

/* The polygon of that feature, or of any if it is NaN, that has all the corners. Where polygons
 * touch, several may, and it is the one that holds their middle. SIZE_MAX if there is none. */
static size_t polygon_with(const feature_reader *f, double feature, const nearlab_point *corners,
                           size_t count) {
    const map *m = map_of(f->r->question);
    const place *first = place_at(&f->vertices, corners[0]);
    nearlab_point middle = {0, 0};
    for (size_t c = 0; c < count; c++)
        middle = (nearlab_point){middle.x + corners[c].x / (double)count,
                                 middle.y + corners[c].y / (double)count};
    size_t found = SIZE_MAX;
    for (size_t i = 0; first && i < first->count; i++) {
        const size_t shell = f->shell_of[f->vertices.members[first->first + i]];
        bool fits = shell != SIZE_MAX && (isnan(feature) || m->rings[shell].feature == feature);
        for (size_t c = 1; fits && c < count; c++)
            fits = vertex_at(f, shell, corners[c]) != NEARLAB_NONE;
        if (fits && (found == SIZE_MAX || (count > 2 && holds(m, shell, middle))))
            found = shell;
    }
    return found;
}

/* Fills the columns that stand for the geometry, and adds the row. */
static bool add_corners(feature_reader *f, const nearlab_point *corners, size_t count) {
    answer_reader *r = f->r;
    const answer_type *type = r->reply->type;
    const answer_column *feature = column_of_type(type, COLUMN_FEATURE_OF_VERTEX);
    const size_t shell =
        feature ? polygon_with(f, r->cells[feature - type->columns], corners, count) : 0;
    size_t used = 0;
    for (size_t c = 0; c < column_count(type); c++) {
        if (!type->columns[c].is_geometry)
            continue;
        const nearlab_point p = corners[used < count ? used : 0];
        used++;
        if (type->columns[c].type == COLUMN_POINT) {
            r->cells[c] = vertex_at(f, shell, p);
        } else {
            r->cells[c] = p.x;
            r->cells[++c] = p.y;
        }
    }
    if (used != count)
        verdict_wrong(&r->reply->form, "the part at (%.17g, %.17g) has %zu corners, not %zu",
                      corners->x, corners->y, count, used);
    else if (shell == SIZE_MAX)
        verdict_wrong(&r->reply->form,
                      "the corners of the part at (%.17g, %.17g) are not vertices of one polygon "
                      "of its feature",
                      corners->x, corners->y);
    return reader_add_row(r, NULL);
}

static bool add_part(feature_reader *f, const nearlab_point *corners, size_t count) {
    const nearlab_ring ring = {.count = (nearlab_index)count};
    return f->r->reply->type->has_shapes
               ? reader_add_row(f->r, &(nearlab_polygons){corners, count, &ring, 1})
               : add_corners(f, corners, count);
}

static bool add_points(feature_reader *f, geojson_object geometry) {
    nearlab_point p;
    span ordinates[2];
    if (geometry.type == GEOJSON_POINT)
        return !json_position(geometry.content, &p, ordinates) || add_part(f, &p, 1);
    bool is_sound = true;
    for (span rest = json_items(geometry.content), item;
         is_sound && geometry.type == GEOJSON_MULTI_POINT && json_take(&rest, &item);)
        is_sound = !json_position(item, &p, ordinates) || add_part(f, &p, 1);
    return is_sound;
}

/* Beside polygons, a shape's lines have no area, and are passed over. */
static bool add_geometry(feature_reader *f, geojson_object geometry, const map_path *paths,
                         size_t path_count, nearlab_polygons polygons) {
    const answer_type *type = f->r->reply->type;
    if (type->form == FORM_TABLE || (type->has_shapes && polygons.ring_count > 0))
        return reader_add_row(f->r, &polygons);
    if (type->has_lines && json_is_null(geometry.content))
        return reader_add_row(f->r, NULL);
    bool is_sound = add_points(f, geometry);
    for (size_t p = 0; p < path_count; p++) {
        const nearlab_point *at = f->given->vertices.points + paths[p].first;
        const bool is_whole = paths[p].is_ring || type->has_lines;
        if (is_whole)
            is_sound = is_sound && add_part(f, at, paths[p].count);
        for (size_t i = 1; !is_whole && i < paths[p].count; i++)
            is_sound = is_sound && add_part(f, at + i - 1, 2);
    }
    return is_sound;
}

static bool take_properties(answer_reader *r, span properties) {
    const answer_type *type = r->reply->type;
    reader_clear_cells(r);
    for (span rest = json_members(properties), key, value; json_take_member(&rest, &key, &value);)
        if (!reader_take(r, json_text(&r->memory, key), json_text(&r->memory, value)))
            return false;
    for (size_t c = 0; c < column_count(type) && (type->form != FORM_TABLE || c == 0); c++) {
        const answer_column *column = &type->columns[c];
        if (isnan(r->cells[c]) && !is_optional(column) && !column->is_geometry)
            return refuse(r->error, "it lacks the property '%s'", column->name);
    }
    return true;
}

/* The one feature of a cycle lists its rows in a property. */
static bool add_cycle(answer_reader *r, span list) {
    const span name = span_of(r->reply->type->columns->name);
    bool is_sound = true;
    for (span rest = json_items(list), item; is_sound && json_take(&rest, &item);) {
        reader_clear_cells(r);
        is_sound = reader_take(r, name, item) && reader_add_row(r, NULL);
    }
    return is_sound;
}

bool read_features(answer_reader *r, const map *given) {
    feature_reader f = {.r = r, .given = given};
    if (column_of_type(r->reply->type, COLUMN_FEATURE_OF_VERTEX))
        index_vertices(&f, map_of(r->question));
    for (size_t number = 0, path = 0, ring = 0; number < given->feature_count; number++) {
        const geojson_object feature = geojson_object_of(given->features[number]);
        const size_t first_path = path, first_ring = ring;
        for (; path < given->path_count && given->paths[path].feature == number; path++)
            ring += given->paths[path].is_ring;
        const nearlab_polygons polygons = {given->vertices.points, given->vertices.count,
                                           ring > first_ring ? given->rings + first_ring : NULL,
                                           ring - first_ring};
        const geojson_object geometry =
            feature.type == GEOJSON_FEATURE ? geojson_object_of(feature.content) : feature;
        const span first = json_member(feature.properties, r->reply->type->columns->name);
        if (r->reply->type->cycle != NO_CYCLE && json_is_array(first)
                ? !add_cycle(r, first)
                : !take_properties(r, feature.properties) ||
                      !add_geometry(&f, geometry, path ? given->paths + first_path : NULL,
                                    path - first_path, polygons))
            return reader_blame(r, "feature", number);
    }
    return true;
}

/* Marks the vertices that the given path has, from that start on. False unless it has no others. */
static bool mark_from(const nearlab_point *at, map_path own, size_t start,
                      const nearlab_point *left, size_t left_count, uint32_t *stays) {
    size_t next = 0;
    for (size_t i = 0; i < own.count; i++) {
        const size_t v = own.first + (start + i) % own.count;
        const bool repeats =
            i > 0 && compare_by_xy(at[v], at[own.first + (start + i - 1) % own.count]) == 0;
        const bool is_next = next < left_count && compare_by_xy(at[v], left[next]) == 0;
        stays[v] = is_next || (repeats && stays[own.first + (start + i - 1) % own.count]);
        while (is_next && next < left_count && compare_by_xy(at[v], left[next]) == 0)
            next++;
    }
    return next == left_count;
}

bool read_submap(answer_reader *r, const map *given) {
    const map *m = map_of(r->question);
    answer *reply = r->reply;
    if (given->kept.count > 0)
        verdict_note(&reply->form, "not checked: its points");
    if (given->path_count != m->path_count)
        verdict_wrong(&reply->form, "it has %zu rings and lines, not %zu", given->path_count,
                      m->path_count);
    for (size_t p = 0; p < m->path_count && !reply->form.wrong; p++) {
        const map_path own = m->paths[p];
        const nearlab_point *left = given->vertices.points + given->paths[p].first;
        bool is_part = false;
        for (size_t start = 0; !is_part && start < (own.is_ring ? own.count : 1); start++)
            is_part =
                compare_by_xy(m->vertices.points[own.first + start], *left) == 0 &&
                mark_from(m->vertices.points, own, start, left, given->paths[p].count, reply->rows);
        if (!is_part || own.is_ring != given->paths[p].is_ring)
            verdict_wrong(&reply->form,
                          "ring or line %zu is not the input's with some vertices left out", p);
    }
    return true;
}
