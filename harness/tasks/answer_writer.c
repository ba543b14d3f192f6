#include "harness/tasks/answer_writer.h"

#include "datasets/io/csv.h"
#include "datasets/io/rows.h"
#include "datasets/npy.h"

#include <math.h>
#include <string.h>

enum { MOST_INDEXES = 3 };

typedef struct writer {
    const task *kind;
    const answer *reply;
    size_t rows, indexes; /* per row */
    const point_set *sets[MOST_INDEXES];
    const char **ids[MOST_INDEXES]; /* as fields; null without */
} writer;

/* A row in the file's terms. What it lacks is NEARLAB_NONE or NaN. */
typedef struct row {
    nearlab_index indexes[MOST_INDEXES];
    double distance;
} row;

static row row_at(const writer *w, size_t number) {
    const size_t width = w->kind->width, leading = w->kind->has_row_per_point;
    const size_t own = leading ? point_of_row(w->sets[0], (nearlab_index)number) : number;
    const bool is_skipped = leading && own == NEARLAB_NONE;
    row r = {{(nearlab_index)number},
             w->reply->distances && !is_skipped ? w->reply->distances[own] : (double)NAN};
    for (size_t i = 0; i < width; i++)
        r.indexes[leading + i] =
            is_skipped ? NEARLAB_NONE
                       : row_of_point(w->sets[leading + i], w->reply->indexes[own * width + i]);
    return r;
}

static char *format_csv(const void *context, size_t number, char *out) {
    const writer *w = context;
    const row r = row_at(w, number);
    for (size_t i = 0; i < w->indexes; i++) {
        out = r.indexes[i] == NEARLAB_NONE ? out : decimal_write_whole(out, r.indexes[i]);
        *out++ = ',';
    }
    if (w->kind->has_distances) {
        out = isnan(r.distance) ? out : decimal_write(out, r.distance);
        *out++ = ',';
    }
    for (size_t i = 0; i < w->indexes; i++)
        if (w->ids[i])
            out = stpcpy(stpcpy(out, r.indexes[i] == NEARLAB_NONE ? "" : w->ids[i][r.indexes[i]]),
                         ",");
    out[-1] = '\n';
    return out;
}

static char *format_npy(const void *context, size_t number, char *out) {
    const writer *w = context;
    const row r = row_at(w, number);
    for (size_t i = 0; i < w->indexes; i++) {
        const int64_t whole = r.indexes[i];
        const double real = r.indexes[i] == NEARLAB_NONE ? (double)NAN : r.indexes[i];
        out = mempcpy(out, w->kind->has_distances ? (const void *)&real : &whole, sizeof whole);
    }
    return w->kind->has_distances ? mempcpy(out, &r.distance, sizeof r.distance) : out;
}

/* Numbered as the .node file was, or else from 0. */
static char *format_ele(const void *context, size_t number, char *out) {
    const writer *w = context;
    const nearlab_index first = w->sets[0]->source.first_number;
    const row r = row_at(w, number);
    out = decimal_write_whole(out, first + number);
    for (size_t i = 0; i < w->indexes; i++)
        out = decimal_write_whole(stpcpy(out, " "), first + r.indexes[i]);
    *out++ = '\n';
    return out;
}

/* Returns the longest field's length. */
static size_t quote_ids(arena *memory, writer *w, size_t column) {
    const point_set *set = w->sets[column];
    const size_t rows = set->count + set->source.skipped;
    size_t longest = 0;
    w->ids[column] = arena_allocate(memory, rows, sizeof *w->ids[column]);
    for (size_t i = 0; i < rows; i++) {
        const size_t length = strlen(w->ids[column][i] = csv_field_of(memory, set->source.ids[i]));
        longest = length > longest ? length : longest;
    }
    return longest;
}

static void write_csv(writer *w, FILE *stream) {
    arena memory = {0};
    const words names = words_split(&memory, w->kind->columns);
    size_t room = 0;
    fputs(w->kind->columns, stream);
    for (size_t i = 0; i < w->indexes; i++) {
        if (!w->sets[i]->source.ids)
            continue;
        room += quote_ids(&memory, w, i) + 2;
        fprintf(stream, ",%s",
                is_same(names.items[i], "index") ? "id"
                                                 : arena_format(&memory, "%s_id", names.items[i]));
    }
    fputc('\n', stream);
    write_rows(stream, w->rows, room, format_csv, w);
    arena_release(&memory);
}

void answer_require_format(const task *kind, const char *name, bool with_ids) {
    const bool is_ele = has_suffix(name, ".ele"), is_npy = has_suffix(name, ".npy");
    if (is_ele && kind != &delaunay_task)
        die(EXIT_BAD_INPUT, "%s: only delaunay writes .ele files", name);
    if ((is_ele || is_npy) && with_ids)
        die(EXIT_BAD_INPUT, "%s: only CSV can hold the ids of --id", name);
}

void answer_write(const task *kind, const problem *question, const answer *reply, output *file) {
    const point_set *set = &question->set;
    writer w = {kind,
                reply,
                reply->rows + (kind->has_row_per_point ? set->source.skipped : 0),
                kind->width + kind->has_row_per_point,
                {set, set, set},
                {NULL}};
    if (has_suffix(file->name, ".npy")) {
        npy_write_header(file->stream, kind->has_distances ? 'f' : 'i', 8, w.rows,
                         w.indexes + kind->has_distances);
        write_rows(file->stream, w.rows, 0, format_npy, &w);
    } else if (has_suffix(file->name, ".ele")) {
        fprintf(file->stream, "%zu 3 0\n", w.rows);
        write_rows(file->stream, w.rows, 0, format_ele, &w);
    } else {
        write_csv(&w, file->stream);
    }
}
