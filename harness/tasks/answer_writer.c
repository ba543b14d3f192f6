#include "harness/tasks/answer_writer.h"

#include "datasets/io/csv.h"
#include "datasets/io/rows.h"
#include "datasets/points/npy.h"
#include "datasets/points/read.h"
#include "harness/support/names.h"
#include "harness/tasks/link_writer.h"

#include <math.h>
#include <string.h>

typedef struct writer {
    answer_rows rows;
    const char **ids[MOST_INDEXES]; /* as fields; null without */
    size_t room;                    /* for a row's ids */
    output *file;
    bool has_header;
} writer;

static char *format_csv(const void *context, size_t number, char *out) {
    const writer *w = context;
    const answer_row r = answer_row_at(&w->rows, number);
    for (size_t i = 0; i < w->rows.indexes; i++) {
        out = r.indexes[i] == NEARLAB_NONE ? out : decimal_write_whole(out, r.indexes[i]);
        *out++ = ',';
    }
    if (w->rows.kind->has_distances) {
        out = isnan(r.distance) ? out : decimal_write(out, r.distance);
        *out++ = ',';
    }
    for (size_t i = 0; i < w->rows.indexes; i++)
        if (w->ids[i])
            out = stpcpy(stpcpy(out, r.indexes[i] == NEARLAB_NONE ? "" : w->ids[i][r.indexes[i]]),
                         ",");
    out[-1] = '\n';
    return out;
}

static char *format_npy(const void *context, size_t number, char *out) {
    const writer *w = context;
    const answer_row r = answer_row_at(&w->rows, number);
    for (size_t i = 0; i < w->rows.indexes; i++) {
        const int64_t whole = r.indexes[i];
        const double real = r.indexes[i] == NEARLAB_NONE ? (double)NAN : r.indexes[i];
        out =
            mempcpy(out, w->rows.kind->has_distances ? (const void *)&real : &whole, sizeof whole);
    }
    return w->rows.kind->has_distances ? mempcpy(out, &r.distance, sizeof r.distance) : out;
}

/* Numbered as the .node file was, or else from 0. */
static char *format_ele(const void *context, size_t number, char *out) {
    const writer *w = context;
    const nearlab_index first = w->rows.sets[0]->source.first_number;
    const answer_row r = answer_row_at(&w->rows, number);
    out = decimal_write_whole(out, first + number);
    for (size_t i = 0; i < w->rows.indexes; i++)
        out = decimal_write_whole(stpcpy(out, " "), first + r.indexes[i]);
    *out++ = '\n';
    return out;
}

static void start_csv(arena *memory, writer *w) {
    const words names = words_split(memory, w->rows.kind->columns);
    FILE *stream = w->file->stream;
    fputs(w->rows.kind->columns, stream);
    for (size_t i = 0; i < w->rows.indexes; i++) {
        if (!w->rows.sets[i]->source.ids)
            continue;
        w->ids[i] = csv_fields_of(memory, w->rows.sets[i]->source.ids, row_count(w->rows.sets[i]),
                                  &w->room);
        fprintf(stream, ",%s", id_column_name(memory, names.items[i]));
    }
    fputc('\n', stream);
}

/* The header waits for the first rows, so that a refusal prints nothing. */
static void write_piece(writer *w, bool is_last) {
    arena memory = {0};
    if (!w->has_header)
        start_csv(w->rows.reply->memory, w);
    w->has_header = true;
    answer_rows_take(&w->rows, &memory, is_last);
    write_rows(w->file->stream, w->rows.count, w->room, format_csv, w);
    arena_release(&memory);
}

static void drain(void *context, const answer *reply) {
    writer *w = context;
    write_piece(w, false);
    flush_or_die(w->file->stream, w->file->name);
}

void answer_stream(const task *kind, const problem *question, answer *reply, output *file) {
    writer *w = reply->drain_context = arena_allocate(reply->memory, 1, sizeof *w);
    *w = (writer){answer_rows_of(kind, question, reply), .file = file};
    reply->drain = drain;
}

void answer_end_stream(const answer *reply) {
    write_piece(reply->drain_context, true);
}

static bool is_geojson(const char *name) {
    return has_suffix(name, ".geojson") || has_suffix(name, ".json");
}

bool answer_can_stream(const task *kind, const char *name) {
    return kind->streams && !has_suffix(name, ".npy") && !is_geojson(name);
}

void answer_require_format(const task *kind, const char *name, bool with_ids) {
    const bool is_ele = has_suffix(name, ".ele"), is_npy = has_suffix(name, ".npy");
    if (is_ele && kind->width != 3)
        die(EXIT_BAD_INPUT, "%s: only delaunay writes .ele files", name);
    require_format(name, kind->has_distances           ? "csv npy json"
                         : kind->columns               ? "csv npy"
                         : kind->id == NL_TASK_VORONOI ? "json"
                                                       : "csv");
    if ((is_ele || is_npy) && with_ids)
        die(EXIT_BAD_INPUT, "%s: only CSV and GeoJSON can hold the ids of --id", name);
}

void answer_write(const task *kind, const problem *question, const answer *reply, output *file) {
    arena memory = {0};
    writer w = {answer_rows_of(kind, question, reply), .file = file};
    answer_rows_take(&w.rows, &memory, true);
    const size_t count = w.rows.count;
    if (has_suffix(file->name, ".npy")) {
        npy_write_header(file->stream, kind->has_distances ? 'f' : 'i', 8, count,
                         w.rows.indexes + kind->has_distances);
        write_rows(file->stream, count, 0, format_npy, &w);
    } else if (has_suffix(file->name, ".ele")) {
        fprintf(file->stream, "%zu 3 0\n", count);
        write_rows(file->stream, count, 0, format_ele, &w);
    } else if (is_geojson(file->name)) {
        write_links(&w.rows, file->stream);
    } else {
        start_csv(&memory, &w);
        write_rows(file->stream, count, w.room, format_csv, &w);
    }
    arena_release(&memory);
}
