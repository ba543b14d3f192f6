/* GDAL's own writers of text round their numbers, so a layer is written here. */
#include "datasets/gdal/layer.h"
#include "datasets/io/decimal.h"
#include "datasets/io/geometry.h"
#include "datasets/io/json_write.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef bool feature_writer(const gdal_layer *layer, gdal_handle feature, int64_t number,
                            FILE *stream);

/* A file that is cut short may end its features early without a failure. */
static bool write_features(const gdal_layer *layer, feature_writer *write, FILE *stream) {
    const gdal_api *api = &layer->api;
    const int64_t promised =
        layer->format == FLATGEOBUF ? api->OGR_L_GetFeatureCount(layer->handle, false) : 0;
    int64_t count = 0;
    api->OGR_L_ResetReading(layer->handle);
    for (gdal_handle feature; (feature = api->OGR_L_GetNextFeature(layer->handle)); count++) {
        if (!layer_is_sound(layer) || !write(layer, feature, count, stream))
            return false;
        api->OGR_F_Destroy(feature);
    }
    return layer_is_sound(layer) &&
           (count >= promised ||
            refuse(layer->error,
                   "%s: the header promises %" PRId64 " features, but the file ends after %" PRId64,
                   layer->file->name, promised, count));
}

static void write_number(double value, const char *otherwise, FILE *stream) {
    char text[DECIMAL_ROOM + 1];
    *decimal_write(text, value) = '\0';
    fputs(isfinite(value) ? text : otherwise, stream);
}

static int field_count(const gdal_layer *layer) {
    return layer->api.OGR_FD_GetFieldCount(layer->api.OGR_L_GetLayerDefn(layer->handle));
}

static gdal_handle field_at(const gdal_layer *layer, int position) {
    return layer->api.OGR_FD_GetFieldDefn(layer->api.OGR_L_GetLayerDefn(layer->handle), position);
}

static bool fits_pattern(const char *text, const char *pattern) {
    for (; *pattern; pattern++, text++)
        if (*pattern == '9' ? !isdigit((unsigned char)*text) : *text != *pattern)
            return false;
    return true;
}

/* GDAL writes 2020/01/31 12:30:00+0530, which ISO 8601 has as 2020-01-31T12:30:00+05:30. */
static const char *in_iso_form(arena *memory, const char *text) {
    enum { DATE_LENGTH = 10 };
    const char *time = text + DATE_LENGTH, *zone = time + strcspn(time, "+-");
    const char *date = arena_format(memory, "%.4s-%.2s-%.2s", text, text + 5, text + 8);
    if (!*time)
        return date;
    const char *offset = is_same(zone, "+00") ? "Z"
                         : strlen(zone) < 3
                             ? zone
                             : arena_format(memory, "%.3s:%s", zone, zone[3] ? zone + 3 : "00");
    return arena_format(memory, "%sT%.*s%s", date, (int)(zone - time - 1), time + 1, offset);
}

/* All cells of a workbook come as text, so there only its form shows a date. */
static const char *field_text(arena *memory, const gdal_layer *layer, gdal_handle feature,
                              int position) {
    const char *text = layer->api.OGR_F_GetFieldAsString(feature, position);
    const int type = layer->api.OGR_Fld_GetType(field_at(layer, position));
    const bool may_be_date =
        type == FIELD_DATE || type == FIELD_DATE_TIME || layer->format == WORKBOOK;
    const bool has_form =
        (fits_pattern(text, "9999/99/99") && strlen(text) == strlen("9999/99/99")) ||
        fits_pattern(text, "9999/99/99 99:99:99");
    return may_be_date && has_form ? in_iso_form(memory, text) : text;
}

static void write_csv_text(const char *text, FILE *stream) {
    fputc('"', stream);
    for (; *text; text++)
        fprintf(stream, "%s%c", *text == '"' ? "\"" : "", *text);
    fputc('"', stream);
}

static bool write_csv_row(const gdal_layer *layer, gdal_handle feature, int64_t number,
                          FILE *stream) {
    const gdal_api *api = &layer->api;
    for (int i = 0; i < field_count(layer); i++) {
        fputs(i ? "," : "", stream);
        if (!api->OGR_F_IsFieldSetAndNotNull(feature, i))
            continue;
        if (api->OGR_Fld_GetType(field_at(layer, i)) == FIELD_REAL)
            write_number(api->OGR_F_GetFieldAsDouble(feature, i), "nan", stream);
        else
            write_csv_text(field_text(layer->memory, layer, feature, i), stream);
    }
    fputc('\n', stream);
    return true;
}

bool layer_write_csv(const gdal_layer *layer, FILE *stream) {
    for (int i = 0; i < field_count(layer) && layer->format != WORKBOOK; i++) {
        write_csv_text(layer->api.OGR_Fld_GetNameRef(field_at(layer, i)), stream);
        fputc(i + 1 < field_count(layer) ? ',' : '\n', stream);
    }
    return write_features(layer, write_csv_row, stream);
}

static bool write_geometry(const gdal_layer *layer, gdal_handle given, int64_t number,
                           FILE *stream) {
    arena memory = {0};
    const size_t size = (size_t)layer->api.OGR_G_WkbSize(given);
    char *bytes = arena_allocate(&memory, size, 1);
    geometry shape;
    const bool is_read = layer->api.OGR_G_ExportToIsoWkb(given, WKB_LITTLE_ENDIAN, bytes) == 0 &&
                         geometry_read_binary(&memory, (span){bytes, size}, &shape);
    const char *fault = !is_read                    ? "its geometry is of no kind that is read"
                        : geometry_has_arcs(&shape) ? ARCS_ARE_REFUSED
                                                    : NULL;
    if (fault)
        fputs("null", stream);
    else
        geometry_write(&shape, stream);
    arena_release(&memory);
    return !fault || bad_feature_add(layer->bad, layer->file->name, layer->error,
                                     "feature %" PRId64 ": %s", number, fault);
}

static void write_property(const gdal_layer *layer, gdal_handle feature, int position,
                           FILE *stream) {
    const gdal_api *api = &layer->api;
    gdal_handle field = field_at(layer, position);
    const int type = api->OGR_Fld_GetType(field);
    json_write_string(stream, api->OGR_Fld_GetNameRef(field));
    fputc(':', stream);
    if (!api->OGR_F_IsFieldSetAndNotNull(feature, position))
        fputs("null", stream);
    else if (api->OGR_Fld_GetSubType(field) == SUBTYPE_BOOLEAN && type == FIELD_INTEGER)
        fputs(api->OGR_F_GetFieldAsDouble(feature, position) != 0 ? "true" : "false", stream);
    else if (type == FIELD_REAL)
        write_number(api->OGR_F_GetFieldAsDouble(feature, position), "null", stream);
    else if (type == FIELD_INTEGER || type == FIELD_INTEGER64)
        fputs(api->OGR_F_GetFieldAsString(feature, position), stream);
    else
        json_write_string(stream, field_text(layer->memory, layer, feature, position));
}

/* A GeoPackage's key column is no field to GDAL, but it is one to its user. */
static bool write_feature(const gdal_layer *layer, gdal_handle feature, int64_t number,
                          FILE *stream) {
    const gdal_api *api = &layer->api;
    const char *key = api->OGR_L_GetFIDColumn(layer->handle);
    fprintf(stream, "%s\n{\"type\":\"Feature\",\"properties\":{", number ? "," : "");
    if (key[0]) {
        json_write_string(stream, key);
        fprintf(stream, ":%" PRId64, api->OGR_F_GetFID(feature));
    }
    for (int i = 0; i < field_count(layer); i++) {
        fputs(i || key[0] ? "," : "", stream);
        write_property(layer, feature, i, stream);
    }
    gdal_handle shape = api->OGR_F_GetGeometryRef(feature);
    fprintf(stream, "},\"geometry\":%s", shape ? "" : "null");
    if (shape && !write_geometry(layer, shape, number, stream))
        return false;
    fputc('}', stream);
    return true;
}

/* The member of GeoJSON's first edition, which GIS programs still read. Nothing is reprojected. */
static void write_crs(const gdal_layer *layer, FILE *stream) {
    const gdal_api *api = &layer->api;
    gdal_handle system = api->OGR_L_GetSpatialRef(layer->handle);
    const char *authority = system ? api->OSRGetAuthorityName(system, NULL) : NULL;
    const char *code = system ? api->OSRGetAuthorityCode(system, NULL) : NULL;
    char *name = NULL;
    if (authority && code && is_same(authority, "EPSG") && is_same(code, "4326"))
        return;
    if (authority && code)
        name = arena_format(layer->memory, "urn:ogc:def:crs:%s::%s", authority, code);
    else if (system)
        api->OSRExportToWkt(system, &name);
    fputs(name ? "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":" : "\"crs\":null,", stream);
    if (name) {
        json_write_string(stream, name);
        fputs("}},", stream);
    }
}

bool layer_write_geojson(const gdal_layer *layer, FILE *stream) {
    fputs("{\"type\":\"FeatureCollection\",", stream);
    write_crs(layer, stream);
    fputs("\"features\":[", stream);
    const bool done = write_features(layer, write_feature, stream);
    fputs("\n]}\n", stream);
    return done;
}
