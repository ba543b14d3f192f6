#include "harness/tasks/link_writer.h"

#include "datasets/io/decimal.h"
#include "datasets/io/json_write.h"
#include "harness/support/names.h"
#include "harness/tasks/metric_shapes.h"

#include <math.h>

/* JSON has no infinity. */
static void write_number(FILE *stream, const char *before, double value) {
    char text[DECIMAL_ROOM + 1] = "null";
    if (isfinite(value))
        *decimal_write(text, value) = '\0';
    fputs(before, stream);
    fputs(text, stream);
}

static void write_properties(const answer_rows *rows, answer_row row, const words *names,
                             const char *const *id_names, FILE *stream) {
    for (size_t i = 0; i < 2; i++)
        if (row.indexes[i] == NEARLAB_NONE)
            fprintf(stream, "\"%s\":null,", names->items[i]);
        else
            fprintf(stream, "\"%s\":%u,", names->items[i], row.indexes[i]);
    write_number(stream, "\"distance\":", row.distance);
    for (size_t i = 0; i < 2; i++) {
        if (!rows->sets[i]->source.ids)
            continue;
        fprintf(stream, ",\"%s\":", id_names[i]);
        if (row.indexes[i] == NEARLAB_NONE)
            fputs("null", stream);
        else
            json_write_string(stream, rows->sets[i]->source.ids[row.indexes[i]]);
    }
}

static void write_geometry(const answer_rows *rows, answer_row row, FILE *stream) {
    nearlab_point ends[2], pieces[MOST_LINK_PIECES][2];
    for (size_t i = 0; i < 2; i++)
        ends[i] = rows->sets[i]->points[point_of_row(rows->sets[i], row.indexes[i])];
    const size_t count = link_pieces(&rows->question->space, ends[0], ends[1], pieces);
    fputs(count > 1 ? "{\"type\":\"MultiLineString\",\"coordinates\":["
                    : "{\"type\":\"LineString\",\"coordinates\":",
          stream);
    for (size_t i = 0; i < count; i++) {
        write_number(stream, i ? ",[[" : "[[", pieces[i][0].x);
        write_number(stream, ",", pieces[i][0].y);
        write_number(stream, "],[", pieces[i][1].x);
        write_number(stream, ",", pieces[i][1].y);
        fputs("]]", stream);
    }
    fputs(count > 1 ? "]}" : "}", stream);
}

void write_links(const answer_rows *rows, FILE *stream) {
    arena memory = {0};
    const words names = words_split(&memory, rows->kind->columns);
    const char *const id_names[] = {id_column_name(&memory, names.items[0]),
                                    id_column_name(&memory, names.items[1])};
    fputs("{\"type\":\"FeatureCollection\",\"features\":[", stream);
    for (size_t i = 0; i < rows->count; i++) {
        const answer_row row = answer_row_at(rows, i);
        fputs(i ? ",\n" : "\n", stream);
        fputs("{\"type\":\"Feature\",\"properties\":{", stream);
        write_properties(rows, row, &names, id_names, stream);
        fputs("},\"geometry\":", stream);
        if (row.indexes[1] == NEARLAB_NONE)
            fputs("null", stream);
        else
            write_geometry(rows, row, stream);
        fputc('}', stream);
    }
    fputs("\n]}\n", stream);
    arena_release(&memory);
}
