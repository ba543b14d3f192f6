#include "datasets/points/write.h"

#include "datasets/gdal/gis_output.h"
#include "datasets/io/csv.h"
#include "datasets/io/features.h"
#include "datasets/io/output.h"
#include "datasets/io/rows.h"
#include "datasets/points/npy.h"
#include "datasets/points/read.h"

static size_t room_for(const point_set *set) {
    return dimension_of(set) * DECIMAL_ROOM;
}

static char *format_point(const point_set *set, size_t point, char separator, char *out) {
    const double *at = coordinates_of(set, point);
    for (size_t axis = 0; axis < dimension_of(set); axis++) {
        out = decimal_write(out, at[axis]);
        *out++ = separator;
    }
    out[-1] = '\n';
    return out;
}

static char *format_csv_row(const void *set, size_t row, char *out) {
    return format_point(set, row, ',', out);
}

static char *format_spaced_row(const void *set, size_t row, char *out) {
    return format_point(set, row, ' ', out);
}

static char *format_node_row(const void *context, size_t row, char *out) {
    const point_set *set = context;
    out = decimal_write_whole(out, set->source.first_number + row);
    *out++ = ' ';
    return format_point(set, row, ' ', out);
}

static void write_csv(const point_set *set, FILE *stream) {
    arena memory = {0};
    fputs(set->source.ids ? "id," : "", stream);
    for (size_t axis = 0; axis < dimension_of(set); axis++)
        fprintf(stream, "%s%c", axis_name(&memory, axis, dimension_of(set)),
                axis + 1 < dimension_of(set) ? ',' : '\n');
    char *text = arena_allocate(&memory, ROW_ROOM + room_for(set), 1);
    if (!set->source.ids)
        write_rows(stream, set->count, room_for(set), format_csv_row, set);
    for (nearlab_index i = 0; set->source.ids && i < set->count; i++) {
        *format_point(set, i, ',', text) = '\0';
        fprintf(stream, "%s,%s", csv_field_of(&memory, set->source.ids[row_of_point(set, i)]),
                text);
    }
    arena_release(&memory);
}

bool is_mesh_name(const char *path) {
    return span_is_among(extension_of(path), "ply obj");
}

void mesh_write(const point_set *set, const nearlab_triangle *faces, size_t count,
                const output *file) {
    FILE *stream = file->stream;
    const bool is_obj = span_is(extension_of(file->name), "obj");
    if (!is_obj)
        fprintf(stream,
                "ply\nformat ascii 1.0\nelement vertex %zu\nproperty double x\nproperty double "
                "y\nproperty double z\nelement face %zu\nproperty list uchar int "
                "vertex_indices\nend_header\n",
                set->count, count);
    for (size_t i = 0; i < set->count; i++) {
        char text[ROW_ROOM];
        *format_point(set, i, ' ', text) = '\0';
        fprintf(stream, "%s%s", is_obj ? "v " : "", text);
    }
    const unsigned first = is_obj;
    for (size_t i = 0; i < count; i++)
        fprintf(stream, "%s %u %u %u\n", is_obj ? "f" : "3", first + faces[i].a, first + faces[i].b,
                first + faces[i].c);
}

static void write_as_features(const point_set *set, bool is_workbook, FILE *stream) {
    feature_writer w = features_begin(stream, crs_member_to_write(&set->source.system));
    for (nearlab_index i = 0; i < set->count; i++) {
        feature_begin(&w);
        if (set->source.ids)
            feature_text(&w, "id", set->source.ids[row_of_point(set, i)]);
        if (is_workbook) {
            feature_real(&w, "x", set->points[i].x);
            feature_real(&w, "y", set->points[i].y);
        }
        feature_line(&w, &set->points[i], 1);
    }
    features_end(&w);
}

static const char *formats_for(const point_set *set) {
    if (dimension_of(set) != 2)
        return set->source.ids ? "csv" : "csv npy node";
    return set->source.ids ? TABLE_FORMATS " " GEOJSON_FORMATS
                           : TABLE_FORMATS " npy node " GEOJSON_FORMATS;
}

void points_write(const point_set *set, const char *path) {
    require_format(path, formats_for(set));
    if (set->source.has_segments)
        tell("warning: only the points are written, not the segments or holes");
    const size_t dimension = dimension_of(set);
    const bool is_bare_space = dimension == 3 && !set->source.ids;
    if (path && dimension != 2 && !is_bare_space &&
        (is_mesh_name(path) || has_suffix(path, ".xyz")))
        die(EXIT_BAD_INPUT, "%s: that format holds three coordinates, and no ids", path);
    output *file = gis_output_open(path, &set->source.system);
    if (takes_geojson(path)) {
        write_as_features(set, is_workbook_name(path), file->stream);
    } else if (has_suffix(file->name, ".npy")) {
        npy_write_header(file->stream, 'f', sizeof(double), set->count, dimension);
        if (set->count > 0)
            fwrite(set->coordinates, dimension * sizeof(double), set->count, file->stream);
    } else if (has_suffix(file->name, ".node")) {
        fprintf(file->stream, "%zu %zu 0 0\n", set->count, dimension);
        write_rows(file->stream, set->count, room_for(set), format_node_row, set);
    } else if (is_bare_space && is_mesh_name(file->name)) {
        mesh_write(set, NULL, 0, file);
    } else if (is_bare_space && has_suffix(file->name, ".xyz")) {
        write_rows(file->stream, set->count, room_for(set), format_spaced_row, set);
    } else {
        write_csv(set, file->stream);
    }
    output_close(file);
}
