/* Chooses an answer's format, and writes the tables: CSV, NumPy and the .ele of Triangle and
 * TetGen. */
#include "datasets/points/write.h"
#include "datasets/gdal/gis_output.h"
#include "datasets/io/csv.h"
#include "datasets/io/rows.h"
#include "datasets/points/npy.h"
#include "datasets/points/read.h"
#include "harness/answers/answers.h"
#include "harness/answers/view.h"

#include <math.h>

typedef struct writer {
    answer_view shown;
    struct id_field {
        size_t column;
        const char **texts; /* as fields */
    } * ids;
    size_t id_count;
    size_t room; /* for a row, beyond ROW_ROOM */
    output *file;
    bool has_header;
} writer;

static char *format_csv(const void *context, size_t number, char *out) {
    const writer *w = context;
    double cells[MOST_COLUMNS];
    for (size_t c = 0; c < w->shown.width; c++) {
        const shown_column *column = &w->shown.columns[c];
        cells[c] = shown_cell(&w->shown, number, c);
        if (!isnan(cells[c]))
            out = column->choices.count ? stpcpy(out, column->choices.items[(size_t)cells[c]])
                  : column->of->type >= COLUMN_SIGN
                      ? decimal_write(out, cells[c])
                      : decimal_write_whole(out, (nearlab_index)cells[c]);
        *out++ = ',';
    }
    for (const struct id_field *ids = w->ids; ids < w->ids + w->id_count; ids++)
        out = stpcpy(
            stpcpy(out, isnan(cells[ids->column]) ? "" : ids->texts[(size_t)cells[ids->column]]),
            ",");
    out[-1] = '\n';
    return out;
}

static bool has_distances(const answer_type *type) {
    return column_of_type(type, COLUMN_DISTANCE);
}

static char *format_npy(const void *context, size_t number, char *out) {
    const answer_view *shown = &((const writer *)context)->shown;
    const bool is_real = shown->columns[shown->width - 1].of->type == COLUMN_DISTANCE;
    for (size_t c = 0; c < shown->width; c++) {
        const double cell = shown_cell(shown, number, c);
        const int64_t whole = is_real || isnan(cell) ? NEARLAB_NONE : (int64_t)cell;
        out = mempcpy(out, is_real ? (const void *)&cell : &whole, sizeof whole);
    }
    return out;
}

/* Numbered as the .node file was, or else from 0. */
static char *format_ele(const void *context, size_t number, char *out) {
    const answer_view *shown = &((const writer *)context)->shown;
    const nearlab_index first = shown->columns[0].set->source.first_number;
    out = decimal_write_whole(out, first + number);
    for (size_t c = 0; c < shown->width; c++)
        out = decimal_write_whole(stpcpy(out, " "), first + (uint64_t)shown_cell(shown, number, c));
    *out++ = '\n';
    return out;
}

static void write_header(arena *memory, writer *w) {
    const shown_column *columns = w->shown.columns;
    for (size_t c = 0; c < w->shown.width; c++) {
        fprintf(w->file->stream, "%s%s", c ? "," : "", columns[c].of->name);
        w->room += c * DECIMAL_ROOM < ROW_ROOM ? 0 : DECIMAL_ROOM;
    }
    for (size_t c = 0; c < w->shown.width; c++) {
        const id_columns own = columns[c].ids;
        for (const id_column *ids = own.items; ids < own.items + own.count; ids++) {
            *APPEND(memory, w->ids, w->id_count) = (struct id_field){
                c, csv_fields_of(memory, ids->texts, columns[c].id_count, &w->room)};
            fprintf(w->file->stream, ",%s", ids->name);
        }
    }
    fputc('\n', w->file->stream);
}

/* The header waits for the first rows, so that a refusal prints nothing. */
static void write_piece(writer *w, bool is_last) {
    arena memory = {0};
    if (!w->has_header)
        write_header(w->shown.reply->memory, w);
    w->has_header = true;
    answer_view_take(&w->shown, &memory, is_last);
    write_rows(w->file->stream, w->shown.count, w->room, format_csv, w);
    arena_release(&memory);
}

static void drain(void *context, const answer *reply) {
    writer *w = context;
    write_piece(w, false);
    flush_or_die(w->file->stream, w->file->name);
}

void answer_stream(const problem *question, answer *reply, output *file) {
    writer *w = arena_allocate(reply->memory, 1, sizeof *w);
    *w = (writer){.shown = answer_view_of(reply->memory, question, reply), .file = file};
    reply->drain = drain;
    reply->drain_context = w;
}

void answer_end_stream(const answer *reply) {
    write_piece(reply->drain_context, true);
}

/* Shapes make a table only if it can say how large they are. */
static bool has_table(const answer_type *type) {
    return type->form == FORM_TABLE || type->form == FORM_KEYS ||
           column_of_type(type, COLUMN_MEASURE);
}

static bool has_geometry(const answer_type *type) {
    return type->form != FORM_KEYS && type->columns->type != COLUMN_SIGN;
}

static bool is_csv(const answer_type *type, const char *name) {
    if (type->form != FORM_TABLE)
        return has_suffix(name, ".csv") || has_suffix(name, ".tsv");
    return !has_suffix(name, ".npy") && !has_suffix(name, ".ele") && !takes_geojson(name);
}

bool answer_is_shown_as_table(const answer_type *type, const char *name) {
    return is_csv(type, name) || is_workbook_name(name);
}

bool answer_can_stream(const problem *question, const char *name) {
    const task *kind = question->task;
    return kind->streams && kind->streams(question) && is_csv(&kind->answer, name);
}

void answer_require_format(const task *kind, const char *name, bool with_ids) {
    const answer_type *type = &kind->answer;
    const bool is_ele = has_suffix(name, ".ele"), is_npy = has_suffix(name, ".npy");
    const bool is_planar = task_dimension(kind) == 2;
    if (is_ele && !corners_per_row(type))
        die(EXIT_BAD_INPUT, "%s: only delaunay writes .ele files", name);
    if (!is_planar && is_mesh_name(name) && !type->is_surface)
        die(EXIT_BAD_INPUT, "%s: only hull writes .ply and .obj files", name);
    const bool has_shapes = has_geometry(type) && is_planar;
    const bool has_matrix = type->form == FORM_TABLE && column_of_type(type, COLUMN_POINT) &&
                            !is_map_type(kind->inputs[0].type);
    arena memory = {0};
    require_format(name,
                   arena_format(&memory, "%s%s%s%s", has_table(type) ? TABLE_FORMATS : "",
                                has_matrix ? " npy" : "", has_table(type) && has_shapes ? " " : "",
                                has_shapes ? GEOJSON_FORMATS : ""));
    arena_release(&memory);
    if ((is_ele || is_npy || (type->is_surface && is_mesh_name(name))) && with_ids)
        die(EXIT_BAD_INPUT, "%s: only CSV and GeoJSON can hold the ids of --id", name);
}

/* Only the points that are corners are written, in their order. */
static void write_surface(const point_set *set, const answer *reply, const output *file) {
    arena memory = {0};
    const nearlab_index *corners = reply->rows;
    nearlab_index *numbers = arena_allocate(&memory, set->count, sizeof *numbers),
                  *renumbered = arena_allocate(&memory, 3 * reply->count, sizeof *renumbered);
    point_set used = points_allocate(&memory, set->count, 3);
    used.count = 0;
    for (size_t i = 0; i < 3 * reply->count; i++)
        numbers[corners[i]] = 1;
    for (size_t i = 0; i < set->count; i++) {
        if (!numbers[i])
            continue;
        memcpy(coordinates_of(&used, used.count), coordinates_of(set, i), 3 * sizeof(double));
        numbers[i] = (nearlab_index)used.count++;
    }
    for (size_t i = 0; i < 3 * reply->count; i++)
        renumbered[i] = numbers[corners[i]];
    mesh_write(&used, (const nearlab_triangle *)renumbered, reply->count, file);
    arena_release(&memory);
}

void answer_write(const problem *question, const answer *reply, output *file) {
    if (reply->type->is_surface && is_mesh_name(file->name)) {
        write_surface(points_of(question), reply, file);
        return;
    }
    arena memory = {0};
    writer w = {.shown = answer_view_of(&memory, question, reply), .file = file};
    if (is_csv(reply->type, file->name)) {
        write_piece(&w, true);
        arena_release(&memory);
        return;
    }
    answer_view_take(&w.shown, &memory, true);
    if (has_suffix(file->name, ".npy")) {
        npy_write_header(file->stream, has_distances(reply->type) ? 'f' : 'i', 8, w.shown.count,
                         w.shown.width);
        write_rows(file->stream, w.shown.count, 0, format_npy, &w);
    } else if (has_suffix(file->name, ".ele")) {
        fprintf(file->stream, "%zu %zu 0\n", w.shown.count, w.shown.width);
        write_rows(file->stream, w.shown.count, 0, format_ele, &w);
    } else {
        write_features(&w.shown,
                       is_workbook_name(file->name) ? FOR_WORKBOOK
                       : is_gis_name(file->name)    ? FOR_GIS
                                                    : FOR_GEOJSON,
                       file->stream);
    }
    arena_release(&memory);
}
