#include "datasets/points/write.h"

#include "datasets/gdal/gis_output.h"
#include "datasets/io/csv.h"
#include "datasets/io/features.h"
#include "datasets/io/output.h"
#include "datasets/io/rows.h"
#include "datasets/points/npy.h"
#include "datasets/points/read.h"

static char *format_pair(nearlab_point p, char separator, char *out) {
    out = decimal_write(out, p.x);
    *out++ = separator;
    out = decimal_write(out, p.y);
    *out++ = '\n';
    return out;
}

static char *format_csv_row(const void *context, size_t row, char *out) {
    return format_pair(((const nearlab_point *)context)[row], ',', out);
}

static char *format_node_row(const void *context, size_t row, char *out) {
    const point_set *set = context;
    out = decimal_write_whole(out, set->source.first_number + row);
    *out++ = ' ';
    return format_pair(set->points[row], ' ', out);
}

static void write_with_ids(const point_set *set, FILE *stream) {
    arena memory = {0};
    fputs("id,x,y\n", stream);
    for (nearlab_index i = 0; i < set->count; i++) {
        char pair[ROW_ROOM];
        *format_pair(set->points[i], ',', pair) = '\0';
        fprintf(stream, "%s,%s", csv_field_of(&memory, set->source.ids[row_of_point(set, i)]),
                pair);
    }
    arena_release(&memory);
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

void points_write(const point_set *set, const char *path) {
    require_format(path, set->source.ids ? TABLE_FORMATS " " GEOJSON_FORMATS
                                         : TABLE_FORMATS " npy node " GEOJSON_FORMATS);
    if (set->source.has_segments)
        tell("warning: only the points are written, not the segments or holes");
    output *file = gis_output_open(path, &set->source.system);
    if (takes_geojson(path)) {
        write_as_features(set, is_workbook_name(path), file->stream);
    } else if (has_suffix(file->name, ".npy")) {
        npy_write_header(file->stream, 'f', sizeof(double), set->count, 2);
        if (set->count > 0)
            fwrite(set->points, sizeof *set->points, set->count, file->stream);
    } else if (has_suffix(file->name, ".node")) {
        fprintf(file->stream, "%zu 2 0 0\n", set->count);
        write_rows(file->stream, set->count, 0, format_node_row, set);
    } else if (set->source.ids) {
        write_with_ids(set, file->stream);
    } else {
        fputs("x,y\n", file->stream);
        write_rows(file->stream, set->count, 0, format_csv_row, set->points);
    }
    output_close(file);
}
