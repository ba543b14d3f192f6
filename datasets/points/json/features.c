/* The points of GeoJSON (RFC 7946). Each point of a MultiPoint is a row. */
#include "datasets/io/decimal.h"
#include "datasets/io/geojson.h"
#include "datasets/points/json/readers.h"

#include <math.h>

bool collect_position(collector *into, span array, size_t most_ordinates) {
    const size_t wanted = into->dimension;
    size_t count = 0;
    bool are_numbers = true;
    for (span rest = json_items(array), item; json_take(&rest, &item); count++) {
        if (count >= wanted)
            continue;
        into->texts[count] = item;
        are_numbers &=
            decimal_read(item, &into->coordinates[count]) && isfinite(into->coordinates[count]);
    }
    const span shown = array.length ? array : span_of("null");
    if (!are_numbers || count < wanted || count > most_ordinates)
        return wanted == 2
                   ? collect_invalid_row(into, 0, "%.*s is not a pair of finite numbers",
                                         SHOWN(shown))
                   : collect_invalid_row(into, 0, "%.*s is not a list of %zu finite numbers",
                                         SHOWN(shown), wanted);
    for (size_t axis = 0; axis < wanted; axis++)
        if (decimal_is_rounded_integer(into->texts[axis], into->coordinates[axis]))
            collector_note_rounding(into, into->texts[axis]);
    return collect_point(into);
}

enum { MOST_MIXTURES = 5 };

typedef struct walk {
    collector *into;
    span id;  /* a JSON value */
    span crs; /* the first that an object has */
    bool has_ids;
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

static void note_crs(walk *w, span member) {
    if (json_is_null(member))
        return;
    const char *mixture = w->crs.length ? crs_mixture(&w->into->scratch, w->crs, member) : NULL;
    if (mixture && w->into->set->source.notes.count < MOST_MIXTURES)
        collector_note(w->into, "%s", mixture);
    w->crs = w->crs.length ? w->crs : member;
}

/* json_check bounds the depth. */
static bool read_object(walk *w, span value) {
    const geojson_object object = geojson_object_of(value);
    span rest = span_trimmed(json_items(object.content)), part;
    note_crs(w, object.crs);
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

bool read_geojson_points(collector *into, json_rows rows) {
    walk w = {.into = into, .id = span_of("")};
    for (span row; json_take_row(&rows, &row);)
        if (!read_object(&w, row))
            return false;
    into->set->source.columns = "the geometry";
    point_set *set = into->set;
    set->source.system = crs_of_geojson(into->memory, w.crs, into->gdal_system,
                                        planar_set(&into->scratch, set).points, set->count);
    if (set->source.system.facts.kind == CRS_GEOGRAPHIC && set->count > 0)
        collector_note_degrees(into, false);
    return !into->options->id || w.has_ids || into->set->count == 0 ||
           refuse_for_ids(into, "%s: no feature has the property '%s'", into->file->name,
                          into->options->id);
}
