#include "datasets/io/features.h"

#include "datasets/io/decimal.h"
#include "datasets/io/json_write.h"

#include <math.h>

feature_writer features_begin(FILE *stream, span crs) {
    fputs("{\"type\":\"FeatureCollection\",", stream);
    if (crs.length > 0)
        fprintf(stream, "\"crs\":%.*s,", (int)crs.length, crs.start);
    fputs("\"features\":[", stream);
    return (feature_writer){stream};
}

void features_end(feature_writer *w) {
    fputs("\n]}\n", w->stream);
}

void feature_begin(feature_writer *w) {
    fprintf(w->stream, "%s\n{\"type\":\"Feature\",\"properties\":{", w->has_feature ? "," : "");
    w->has_feature = true;
    w->has_property = false;
}

static void write_key(feature_writer *w, const char *key) {
    fprintf(w->stream, "%s\"%s\":", w->has_property ? "," : "", key);
    w->has_property = true;
}

void feature_number(feature_writer *w, const char *key, size_t value) {
    write_key(w, key);
    fprintf(w->stream, "%zu", value);
}

void feature_numbers(feature_writer *w, const char *key, const nearlab_index *values,
                     size_t count) {
    write_key(w, key);
    fputc('[', w->stream);
    for (size_t i = 0; i < count; i++)
        fprintf(w->stream, "%s%u", i ? "," : "", values[i]);
    fputc(']', w->stream);
}

void feature_real(feature_writer *w, const char *key, double value) {
    char text[DECIMAL_ROOM + 1] = "null";
    if (isfinite(value))
        *decimal_write(text, value) = '\0';
    write_key(w, key);
    fputs(text, w->stream);
}

void feature_text(feature_writer *w, const char *key, const char *text) {
    write_key(w, key);
    if (text)
        json_write_string(w->stream, text);
    else
        fputs("null", w->stream);
}

static void write_positions(FILE *stream, const nearlab_point *points, size_t count, bool closes) {
    for (size_t i = 0; i < count + closes; i++) {
        const nearlab_point p = points[i < count ? i : 0];
        char text[2 * DECIMAL_ROOM + 8], *end = decimal_write(stpcpy(text, i ? ",[" : "["), p.x);
        stpcpy(decimal_write(stpcpy(end, ","), p.y), "]");
        fputs(text, stream);
    }
}

/* With that many open brackets. A null type ends the feature instead. */
static bool begin_geometry(const feature_writer *w, const char *type, int depth) {
    if (type)
        fprintf(w->stream, "},\"geometry\":{\"type\":\"%s\",\"coordinates\":%.*s", type, depth,
                "[[[");
    else
        fputs("},\"geometry\":null}", w->stream);
    return type;
}

static void end_geometry(const feature_writer *w, int depth) {
    fprintf(w->stream, "%.*s}}", depth, "]]]");
}

void feature_line(feature_writer *w, const nearlab_point *points, size_t count) {
    if (begin_geometry(w, count > 1 ? "LineString" : count ? "Point" : NULL, count > 1)) {
        write_positions(w->stream, points, count, false);
        end_geometry(w, count > 1);
    }
}

void feature_segments(feature_writer *w, const nearlab_point *ends, size_t count) {
    const int depth = count > 1 ? 2 : 1;
    if (!begin_geometry(w, count > 1 ? "MultiLineString" : count ? "LineString" : NULL, depth))
        return;
    for (size_t i = 0; i < count; i++) {
        fputs(i ? "],[" : "", w->stream);
        write_positions(w->stream, ends + 2 * i, 2, false);
    }
    end_geometry(w, depth);
}

void feature_points(feature_writer *w, const nearlab_point *points, size_t count) {
    begin_geometry(w, "MultiPoint", 1);
    write_positions(w->stream, points, count, false);
    end_geometry(w, 1);
}

static size_t shells_in(const nearlab_polygons *polygons) {
    size_t shells = 0;
    for (size_t r = 0; r < polygons->ring_count; r++)
        shells += !polygons->rings[r].is_hole;
    return shells;
}

static void write_rings(FILE *stream, const nearlab_polygons *polygons, size_t first, size_t end) {
    for (size_t r = first; r < end; r++) {
        const nearlab_ring ring = polygons->rings[r];
        fputs(r == first ? "" : ring.is_hole ? "],[" : "]],[[", stream);
        write_positions(stream, polygons->vertices + ring.first, ring.count, true);
    }
}

void feature_polygons(feature_writer *w, const nearlab_polygons *polygons) {
    const size_t shells = shells_in(polygons);
    const int depth = shells > 1 ? 3 : 2;
    if (!begin_geometry(w, shells > 1 ? "MultiPolygon" : shells ? "Polygon" : NULL, depth))
        return;
    write_rings(w->stream, polygons, 0, polygons->ring_count);
    end_geometry(w, depth);
}

void feature_members(feature_writer *w, const nearlab_polygons *polygons,
                     const nearlab_index *members) {
    if (polygons->ring_count == 0 || members[0] == members[polygons->ring_count - 1]) {
        feature_polygons(w, polygons);
        return;
    }
    fputs("},\"geometry\":{\"type\":\"GeometryCollection\",\"geometries\":[", w->stream);
    for (size_t first = 0, end = 0; first < polygons->ring_count; first = end) {
        while (end < polygons->ring_count && members[end] == members[first])
            end++;
        fprintf(w->stream, "%s{\"type\":\"MultiPolygon\",\"coordinates\":[[[", first ? "," : "");
        write_rings(w->stream, polygons, first, end);
        fputs("]]]}", w->stream);
    }
    end_geometry(w, 1);
}

static void write_part(FILE *stream, const geometry_part *part) {
    const bool is_polygon = part->polygon.ring_count > 0;
    fprintf(stream, "{\"type\":\"%s\",\"coordinates\":%s",
            is_polygon      ? "Polygon"
            : part->is_line ? "LineString"
                            : "MultiPoint",
            is_polygon ? "[[" : "[");
    write_rings(stream, &part->polygon, 0, part->polygon.ring_count);
    write_positions(stream, part->points, part->count, false);
    fputs(is_polygon ? "]]}" : "]}", stream);
}

void feature_parts(feature_writer *w, const geometry_part *parts, size_t count) {
    fputs(count == 0   ? "},\"geometry\":null"
          : count == 1 ? "},\"geometry\":"
                       : "},\"geometry\":{\"type\":\"GeometryCollection\",\"geometries\":[",
          w->stream);
    for (size_t i = 0; i < count; i++) {
        fputs(i ? "," : "", w->stream);
        write_part(w->stream, &parts[i]);
    }
    fputs(count > 1 ? "]}}" : "}", w->stream);
}

void feature_ring(feature_writer *w, const nearlab_point *corners, size_t count) {
    feature_polygons(w, &(nearlab_polygons){corners, count,
                                            &(nearlab_ring){0, (nearlab_index)count}, count > 0});
}
