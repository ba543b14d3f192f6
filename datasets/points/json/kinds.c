/* JSON: pairs, records or GeoJSON, each in an array or as a sequence. The first row tells which. */
#include "datasets/io/geojson.h"
#include "datasets/points/formats.h"
#include "datasets/points/json/readers.h"

static bool read_pairs(collector *into, json_rows rows) {
    for (span pair; json_take_row(&rows, &pair);) {
        collect_id(into, span_of(""));
        if (!collect_position(into, pair, into->dimension))
            return false;
    }
    return !into->options->id || into->set->count == 0 ||
           refuse_for_ids(into, "%s holds pairs, which have no ids for --id", into->file->name);
}

/* A record may have a field called "type" too. */
static bool is_geojson(span row) {
    const geojson_object object = geojson_object_of(row);
    return object.type != GEOJSON_UNKNOWN &&
           (object.content.length > 0 || object.type >= GEOJSON_FEATURE);
}

static span first_row(json_rows rows) {
    span row = span_of("");
    while (json_take_row(&rows, &row) && json_is_null(row))
        continue;
    return row;
}

/* A web service wraps its rows in an object, as the one member that is an array of them. */
static json_rows unwrapped(collector *into, json_rows rows) {
    span rest = rows.values, root, key, value, name = span_of("");
    json_rows found = rows;
    size_t count = 0;
    if (!json_take(&rest, &root) || json_take(&rest, &value) || is_geojson(root))
        return rows;
    for (rest = json_members(root); json_take_member(&rest, &key, &value);) {
        const span items = span_trimmed(json_items(value));
        if (json_is_object(items) || json_is_array(items)) {
            count++;
            name = key;
            found.values = value;
        }
    }
    if (count == 1)
        collector_note(into, "the rows are taken from the member %.*s", SHOWN(name));
    return count == 1 ? found : rows;
}

static bool read_json(collector *into) {
    if (!json_check(into->file, into->error))
        return false;
    json_rows rows = {.values = into->file->bytes};
    span first = first_row(rows);
    bool is_geographic = is_geojson(first);
    if (!is_geographic && json_is_object(first)) {
        rows = unwrapped(into, rows);
        first = first_row(rows);
        is_geographic = is_geojson(first);
    }
    if (json_is_object(first) && !is_geographic)
        return read_records(into, rows);
    if (into->options->x || into->options->y)
        return refuse(into->error, "%s holds %s, which has no columns for %s", into->file->name,
                      is_geographic ? "GeoJSON" : "a list of pairs", column_flags(into->options));
    return is_geographic ? read_geojson_points(into, rows) : read_pairs(into, rows);
}

static bool is_json(const input *file, const read_options *options) {
    const span text = span_trimmed(file->bytes);
    return json_is_array(text) || json_is_object(text) || json_starts_with(text, RECORD_SEPARATOR);
}

const point_format json_format = {.name = "json",
                                  .other_names = "geojson",
                                  .has_columns = true,
                                  .has_ids = true,
                                  .recognises = is_json,
                                  .read = read_json};
