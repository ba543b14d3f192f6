#include "harness/tasks/maps/location_writer.h"

#include "datasets/io/csv.h"
#include "datasets/io/rows.h"

/* So many rows are formatted at once, on all threads. */
enum { HELD_ROWS = 1 << 17 };

struct location_writer {
    const problem *question;
    output *file;
    const char **query_ids, **feature_ids; /* as fields; null without */
    size_t room;                           /* for a row's ids */
    nearlab_index next_row;                /* of the queries' file: the first that has had none */
    bool has_header;
    nearlab_location *held; /* by those rows; the feature may be NEARLAB_NONE */
    size_t count;
};

location_writer *begin_locations(arena *memory, const problem *question, output *file) {
    location_writer *w = arena_allocate(memory, 1, sizeof *w);
    *w = (location_writer){question, file,
                           .held = arena_allocate(memory, HELD_ROWS, sizeof *w->held)};
    w->query_ids = csv_fields_of(memory, question->queries.source.ids,
                                 row_count(&question->queries), &w->room);
    w->feature_ids = csv_fields_of(memory, question->style.feature_ids[0],
                                   question->map->feature_count, &w->room);
    return w;
}

static char *format_row(const void *context, size_t number, char *out) {
    const location_writer *w = context;
    const nearlab_location row = w->held[number];
    const bool is_held = row.feature != NEARLAB_NONE;
    out = stpcpy(decimal_write_whole(out, row.query), ",");
    out = is_held ? stpcpy(decimal_write_whole(out, row.feature),
                           row.is_on_boundary ? ",boundary" : ",inside")
                  : stpcpy(out, ",");
    if (w->query_ids)
        out = stpcpy(stpcpy(out, ","), w->query_ids[row.query]);
    if (w->feature_ids)
        out = stpcpy(stpcpy(out, ","), is_held ? w->feature_ids[row.feature] : "");
    *out++ = '\n';
    return out;
}

/* The header waits for the first rows, so that a refusal prints nothing. */
static void flush_rows(location_writer *w) {
    if (!w->has_header)
        fprintf(w->file->stream, "%s%s%s\n", locate_task.columns, w->query_ids ? ",id" : "",
                w->feature_ids ? ",feature_id" : "");
    w->has_header = true;
    write_rows(w->file->stream, w->count, w->room, format_row, w);
    flush_or_die(w->file->stream, w->file->name);
    w->count = 0;
}

static void hold(location_writer *w, nearlab_location row) {
    w->held[w->count++] = row;
    w->next_row = row.query + 1;
    if (w->count == HELD_ROWS)
        flush_rows(w);
}

static void hold_unmatched(location_writer *w, size_t end) {
    while (w->next_row < end)
        hold(w, (nearlab_location){w->next_row, NEARLAB_NONE});
}

void write_locations(void *writer, const answer *reply) {
    location_writer *w = writer;
    for (size_t i = 0; i < reply->rows; i++) {
        nearlab_location row = ((const nearlab_location *)reply->indexes)[i];
        row.query = row_of_point(&w->question->queries, row.query);
        hold_unmatched(w, row.query);
        hold(w, row);
    }
}

void end_locations(location_writer *writer, const answer *reply) {
    write_locations(writer, reply);
    hold_unmatched(writer, row_count(&writer->question->queries));
    flush_rows(writer);
}
