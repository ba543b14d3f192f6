/* The points of GeoJSON (RFC 7946). Each point of a MultiPoint is a row. */
#include "datasets/io/geojson.h"
#include "datasets/points/json/readers.h"

#include <math.h>

bool collect_position(collector *into, span array, size_t most_ordinates) {
    nearlab_point p;
    span ordinates[2];
    size_t count = 2;
    const bool is_position = json_position(array, &p, ordinates);
    if (is_position) {
        span rest =
            span_between(ordinates[1].start + ordinates[1].length, array.start + array.length - 1);
        for (span more; json_take(&rest, &more);)
            count++;
    }
    if (!is_position || count > most_ordinates)
        return collect_invalid_row(into, 0, "%.*s is not a pair of finite numbers",
                                   SHOWN(array.length ? array : span_of("null")));
    collector_check_integers(into, p, ordinates[0], ordinates[1]);
    return collect_point(into, p);
}

typedef struct walk {
    collector *into;
    span id; /* a JSON value */
    bool has_ids, is_projected;
} walk;

static void collect_feature_id(const walk *w) {
    arena text = {0};
    collect_id(w->into, json_text(&text, w->id));
    arena_release(&text);
}

static bool read_point(const walk *w, span position) {
    collect_feature_id(w);
    return collect_position(w->into, position, SIZE_MAX);
}

static void find_id(walk *w, span feature, span properties) {
    w->id = geojson_id(feature, properties, w->into->options->id);
    w->has_ids |= w->id.length > 0;
}

/* json_check bounds the depth. */
static bool read_object(walk *w, span value) {
    const geojson_object object = geojson_object_of(value);
    span rest = span_trimmed(json_items(object.content)), part;
    w->is_projected |= object.crs.length > 0 && !span_contains(object.crs, "CRS84") &&
                       !span_contains(object.crs, "4326");
    if (object.type == GEOJSON_FEATURE) {
        if (w->into->options->id)
            find_id(w, value, object.properties);
        const bool is_read = read_object(w, object.content);
        w->id = span_of("");
        return is_read;
    }
    if (object.type == GEOJSON_POINT)
        return read_point(w, object.content);
    const bool has_parts = object.type == GEOJSON_FEATURE_COLLECTION
                               ? json_is_array(object.content)
                               : rest.length > 0 && (object.type == GEOJSON_MULTI_POINT ||
                                                     object.type == GEOJSON_GEOMETRY_COLLECTION);
    if (!has_parts) {
        collect_feature_id(w);
        return collect_invalid_row(
            w->into, 0, "the geometry's type is %.*s, and it has no points",
            SHOWN(object.type_text.length ? object.type_text : span_of("null")));
    }
    while (json_take(&rest, &part))
        if (!(object.type == GEOJSON_MULTI_POINT ? read_point(w, part) : read_object(w, part)))
            return false;
    return true;
}

/* Older GeoJSON may be projected without saying so. */
static bool is_in_degrees(const point_set *set) {
    for (size_t i = 0; i < set->count; i++)
        if (fabs(set->points[i].x) > 360 || fabs(set->points[i].y) > 90)
            return false;
    return set->count > 0;
}

bool read_geojson_points(collector *into, json_rows rows) {
    walk w = {.into = into, .id = span_of("")};
    for (span row; json_take_row(&rows, &row);)
        if (!read_object(&w, row))
            return false;
    into->set->source.columns = "the geometry";
    if (!w.is_projected && is_in_degrees(into->set))
        collector_note_degrees(into, false);
    return !into->options->id || w.has_ids || into->set->count == 0 ||
           refuse(into->error, "%s: no feature has the property '%s'", into->file->name,
                  into->options->id);
}
