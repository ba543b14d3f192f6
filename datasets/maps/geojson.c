/* A map is read in place. */
#include "datasets/io/geojson.h"
#include "datasets/maps/map.h"

#include <string.h>

typedef struct reader {
    arena *memory;
    const input *file;
    map *m;
    program_error *error;
    bool has_shell; /* the polygon at hand */
    bool is_frozen; /* within a GeometryCollection, whose parts stay as they are */
} reader;

static bool refuse_feature(const reader *r, const char *cause, span text) {
    return refuse(r->error, "%s: feature %zu: %s%s%.*s", r->file->name, r->m->feature_count - 1,
                  cause, text.length ? ": " : "", SHOWN(text));
}

static bool read_position(const reader *r, span text, nearlab_point *p) {
    span ordinates[2];
    return json_position(text, p, ordinates) ||
           refuse_feature(r, "a position needs two finite numbers", text);
}

typedef enum shape { POINTS, LINES, RINGS } shape;

static bool read_path(reader *r, span text, shape kind) {
    point_set *vertices = &r->m->vertices;
    const size_t first = vertices->count;
    if (!json_is_array(text))
        return refuse_feature(r, "the coordinates are not nested deeply enough", text);
    nearlab_point p = {0, 0};
    span position = text;
    for (span rest = json_items(text), next; json_take(&rest, &next); position = next) {
        if (vertices->count > first && r->is_frozen)
            map_keep(r->memory, r->m, p);
        if (!read_position(r, next, &p))
            return false;
        if (vertices->count >= NEARLAB_MAX_POINTS)
            return refuse_feature(r, "there are too many vertices", span_of(""));
        if (kind == POINTS)
            map_keep(r->memory, r->m, p);
        else
            *APPEND(r->memory, vertices->points, vertices->count) = p;
    }
    const size_t count = vertices->count - first;
    if (count > 0 && count < (kind == RINGS ? 4 : 2))
        return refuse_feature(
            r, kind == RINGS ? "a ring needs four positions" : "a line needs two positions", text);
    if (count > 0 && kind == RINGS &&
        (p.x != vertices->points[first].x || p.y != vertices->points[first].y))
        return refuse_feature(r, "a ring is not closed; it ends at", position);
    vertices->count -= count > 0 && kind == RINGS;
    map_end_path(r->memory, r->m, (nearlab_index)first, kind == RINGS,
                 r->is_frozen ? span_of("") : text);
    if (count > 0 && kind == RINGS) {
        r->m->rings[r->m->ring_count - 1].is_hole = r->has_shell;
        r->has_shell = true;
    }
    return true;
}

/* An empty one stands for no geometry. */
static bool read_point(reader *r, span text) {
    nearlab_point p;
    if (span_trimmed(json_items(text)).length == 0)
        return true;
    if (!read_position(r, text, &p))
        return false;
    map_keep(r->memory, r->m, p);
    return true;
}

/* `depth` counts the arrays above a path. */
static bool read_nested(reader *r, span text, shape kind, int depth) {
    if (depth == 0 || !json_is_array(text))
        return read_path(r, text, kind);
    r->has_shell = false;
    for (span rest = json_items(text), part; json_take(&rest, &part);)
        if (!read_nested(r, part, kind, depth - 1))
            return false;
    return true;
}

/* json_check bounds the depth. */
static bool read_geometry(reader *r, const geojson_object *geometry) {
    static const struct {
        shape kind;
        int depth;
    } types[] = {[GEOJSON_MULTI_POINT] = {POINTS, 0},
                 [GEOJSON_LINE_STRING] = {LINES, 0},
                 [GEOJSON_MULTI_LINE_STRING] = {LINES, 1},
                 [GEOJSON_POLYGON] = {RINGS, 1},
                 [GEOJSON_MULTI_POLYGON] = {RINGS, 2}};
    if (geometry->type > GEOJSON_GEOMETRY_COLLECTION)
        return refuse_feature(r, "the geometry has no type that GeoJSON knows", span_of(""));
    if (geometry->type == GEOJSON_GEOMETRY_COLLECTION) {
        const bool was_frozen = r->is_frozen;
        r->is_frozen = true;
        for (span rest = json_items(geometry->content), part; json_take(&rest, &part);) {
            const geojson_object member = geojson_object_of(part);
            if (!json_is_null(part) && !read_geometry(r, &member))
                return false;
        }
        r->is_frozen = was_frozen;
        return true;
    }
    if (!json_is_array(geometry->content))
        return refuse_feature(r, "the coordinates are not arrays of finite numbers", span_of(""));
    return geometry->type == GEOJSON_POINT
               ? read_point(r, geometry->content)
               : read_nested(r, geometry->content, types[geometry->type].kind,
                             types[geometry->type].depth);
}

static bool read_feature(reader *r, const geojson_object *feature) {
    if (feature->type != GEOJSON_FEATURE)
        return refuse_feature(r, "its type is not Feature", span_of(""));
    const geojson_object geometry = geojson_object_of(feature->content);
    return json_is_null(feature->content) || read_geometry(r, &geometry);
}

static bool read_root(reader *r, span text) {
    const geojson_object root = geojson_object_of(text);
    const bool is_collection = root.type == GEOJSON_FEATURE_COLLECTION;
    if (json_is_null(root.type_text) || (is_collection && !json_is_array(root.content)))
        return refuse(r->error, "%s is not GeoJSON: it needs a type, and a collection its features",
                      r->file->name);
    r->m->crs = root.crs;
    if (!is_collection) {
        *APPEND(r->memory, r->m->features, r->m->feature_count) = text;
        return root.type == GEOJSON_FEATURE ? read_feature(r, &root) : read_geometry(r, &root);
    }
    for (span rest = json_items(root.content), item; json_take(&rest, &item);) {
        *APPEND(r->memory, r->m->features, r->m->feature_count) = item;
        const geojson_object feature = geojson_object_of(item);
        if (!read_feature(r, &feature))
            return false;
    }
    return true;
}

static bool looks_like_table(span text) {
    return text.length > 0 && !memchr(text.start, '{', text.length) &&
           !memchr(text.start, '[', text.length);
}

bool map_parse(arena *memory, const input *file, map *m, program_error *error) {
    *m = (map){.source = file->bytes};
    reader r = {.memory = memory, .file = file, .m = m, .error = error};
    json_rows rows = {.values = file->bytes};
    if (looks_like_table(file->bytes))
        return refuse(
            error,
            "%s is not GeoJSON, so it is no map; a table of points goes to --queries or --keep",
            file->name);
    if (!json_check(file, error))
        return false;
    span root = span_of("");
    json_take_row(&rows, &root); /* without any, the empty one is refused */
    do {
        if (!read_root(&r, root))
            return false;
    } while (json_take_row(&rows, &root));
    return true;
}

bool map_read(arena *memory, const char *path, layer_choice layer, map *m, program_error *error) {
    *m = (map){0};
    input file;
    conversion converted = {0};
    if (!input_read(memory, path, &file, error) || !input_unpack(memory, &file, error) ||
        !gdal_convert(memory, &file, layer, false, &converted, error))
        return false;
    if (converted.is_table)
        return refuse(error, "%s holds a table without geometry, which is no map", file.name);
    if (converted.note)
        tell("%s: %s", file.name, converted.note);
    return input_as_text(memory, &file, NULL, error) && map_parse(memory, &file, m, error);
}

const char **map_ids(arena *memory, const map *m, const char *name) {
    const char **ids = arena_allocate(memory, m->feature_count, sizeof *ids);
    bool has_any = false;
    for (size_t i = 0; i < m->feature_count; i++) {
        const span id = geojson_id(m->features[i], json_member(m->features[i], "properties"), name),
                   text = json_text(memory, id);
        ids[i] = arena_copy(memory, text.start, text.length);
        has_any |= id.length > 0;
    }
    return has_any ? ids : NULL;
}

words map_property_names(arena *memory, const map *m) {
    words names = {0};
    const span properties =
        m->feature_count ? json_member(m->features[0], "properties") : span_of("");
    if (!json_is_object(properties))
        return names;
    for (span rest = json_members(properties), key, value; json_take_member(&rest, &key, &value);) {
        const span name = json_text(memory, key);
        *APPEND(memory, names.items, names.count) = arena_copy(memory, name.start, name.length);
    }
    return names;
}
