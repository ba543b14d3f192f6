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
    nearlab_index member;
    span crs;            /* the first that a root has */
    const char *mixture; /* the warning if another has another */

    bool is_lenient;
    bad_features bad;
    size_t open_rings, first_open_feature;
} reader;

static bool refuse_feature(const reader *r, const char *cause, span text) {
    return refuse(r->error, "feature %zu: %s%s%.*s", r->m->feature_count - 1, cause,
                  text.length ? ": " : "", SHOWN(text));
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
            map_add_lone_point(r->memory, r->m, p);
        else
            *APPEND(r->memory, vertices->points, vertices->count) = p;
    }
    const size_t count = vertices->count - first;
    const bool is_open = count > 0 && kind == RINGS &&
                         (p.x != vertices->points[first].x || p.y != vertices->points[first].y);
    if (count > 0 && count + (is_open && r->is_lenient) < (kind == RINGS ? 4 : 2))
        return refuse_feature(
            r, kind == RINGS ? "a ring needs four positions" : "a line needs two positions", text);
    if (is_open && !r->is_lenient)
        return refuse_feature(r, "a ring is not closed; it ends at", position);
    if (is_open && r->is_frozen)
        map_keep(r->memory, r->m, p);
    if (is_open && r->open_rings == 0)
        r->first_open_feature = r->m->feature_count - 1;
    r->open_rings += is_open;
    vertices->count -= count > 0 && kind == RINGS && !is_open;
    map_end_path(r->memory, r->m, (nearlab_index)first, kind == RINGS,
                 r->is_frozen ? span_of("") : text);
    if (count > 0 && kind == RINGS) {
        r->m->rings[r->m->ring_count - 1].is_hole = r->has_shell;
        r->m->paths[r->m->path_count - 1].member = r->member;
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
    map_add_lone_point(r->memory, r->m, p);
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
            r->member++;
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

/* Forgets what the last feature has added. */
static void drop_feature(reader *r, const map *earlier, size_t open_rings) {
    r->m->vertices.count = earlier->vertices.count;
    r->m->kept.count = earlier->kept.count;
    r->m->lone.count = earlier->lone.count;
    r->m->path_count = earlier->path_count;
    r->m->edge_count = earlier->edge_count;
    r->m->ring_count = earlier->ring_count;
    r->open_rings = open_rings;
    r->is_frozen = false;
}

static bool add_feature(reader *r, span text, const geojson_object *object,
                        bool (*read)(reader *, const geojson_object *)) {
    *APPEND(r->memory, r->m->features, r->m->feature_count) = text;
    const map earlier = *r->m;
    const size_t open_rings = r->open_rings;
    if (read(r, object))
        return true;
    drop_feature(r, &earlier, open_rings);
    const program_error cause = *r->error;
    return r->is_lenient ? bad_feature_add(&r->bad, r->file->name, r->error, "%s", cause.message)
                         : refuse(r->error, "%s: %s", r->file->name, cause.message);
}

static bool read_root(reader *r, span text) {
    const geojson_object root = geojson_object_of(text);
    const bool is_collection = root.type == GEOJSON_FEATURE_COLLECTION;
    if (json_is_null(root.type_text) || (is_collection && !json_is_array(root.content)))
        return refuse(r->error, "%s is not GeoJSON: it needs a type, and a collection its features",
                      r->file->name);
    if (!r->mixture && r->crs.length > 0 && root.crs.length > 0)
        r->mixture = crs_mixture(r->memory, r->crs, root.crs);
    r->crs = json_is_null(r->crs) && root.crs.length > 0 ? root.crs : r->crs;
    if (!is_collection)
        return add_feature(r, text, &root,
                           root.type == GEOJSON_FEATURE ? read_feature : read_geometry);
    for (span rest = json_items(root.content), item; json_take(&rest, &item);) {
        const geojson_object feature = geojson_object_of(item);
        if (!add_feature(r, item, &feature, read_feature))
            return false;
    }
    return true;
}

static bool looks_like_table(span text) {
    return text.length > 0 && !memchr(text.start, '{', text.length) &&
           !memchr(text.start, '[', text.length);
}

static bool read_all(reader *r, crs_facts known) {
    const input *file = r->file;
    program_error *error = r->error;
    *r->m = (map){.source = file->bytes};
    json_rows rows = {.values = file->bytes};
    if (looks_like_table(file->bytes))
        return refuse(error,
                      "%s is neither GeoJSON nor a table of WKT or WKB, so it is no map; a table "
                      "of points goes to --queries or --keep",
                      file->name);
    if (!json_check(file, error))
        return false;
    span root = span_of("");
    json_take_row(&rows, &root); /* without any, the empty one is refused */
    do {
        if (!read_root(r, root))
            return false;
    } while (json_take_row(&rows, &root));
    point_set *vertices = &r->m->vertices;
    vertices->source.system =
        crs_of_geojson(r->memory, r->crs, known, vertices->points, vertices->count);
    return true;
}

bool map_parse(arena *memory, const input *file, map *m, program_error *error) {
    return read_all(&(reader){.memory = memory, .file = file, .m = m, .error = error},
                    (crs_facts){0});
}

bool map_parse_leniently(arena *memory, const input *file, const conversion *converted, map *m,
                         program_error *error) {
    reader r = {.memory = memory,
                .file = file,
                .m = m,
                .error = error,
                .is_lenient = true,
                .bad = converted->bad};
    if (!read_all(&r, converted->system))
        return false;
    const char *const warnings[] = {
        r.mixture, bad_features_warning(memory, &r.bad),
        r.open_rings
            ? arena_format(memory,
                           "warning: %zu ring%s not closed, the first in feature %zu; an edge from "
                           "its last position to its first closes each",
                           r.open_rings, r.open_rings > 1 ? "s are" : " is", r.first_open_feature)
            : NULL};
    for (size_t i = 0; i < COUNT_OF(warnings); i++)
        if (warnings[i])
            words_add(memory, &m->vertices.source.notes, warnings[i]);
    return true;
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
