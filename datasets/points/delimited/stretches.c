#include "datasets/points/delimited/stretches.h"

#include "datasets/points/delimited/comments.h"

enum { STRETCH_BYTES = 1 << 18 };

static void read_stretch(stretch *s, const layout *table, const label_filter *labels) {
    arena memory = {0};
    program_error ignored;
    csv_reader row = csv_fork(table->rows);
    row.memory = &memory;
    row.at = s->start;
    const size_t dimension = axes_in(&table->columns);
    span *cells = arena_allocate(&memory, dimension, sizeof *cells);
    const bool may_have_labels =
        table->width > dimension || table->columns.at[0] == table->columns.at[1];
    size_t count = 0;
    number_evidence seen = {0};
    bool is_plain = true;
    while (is_plain && row.at < s->limit)
        is_plain = !is_at_comment(&row) && csv_next_any(&row, &ignored) == CSV_RECORD &&
                   row.next_line == row.line + 1 && count < s->room && layout_fits(table, &row) &&
                   layout_point(table, &row, cells, &s->coordinates[dimension * count++], &seen) &&
                   (!may_have_labels || summary_label(labels, &row).length == 0);
    *s = (stretch){s->start, s->limit, is_plain, row.at, s->coordinates, count, s->room, seen};
    arena_release(&memory);
}

static size_t newlines_in(span text) {
    uint32_t count = 0;
#pragma omp simd reduction(+ : count)
    for (size_t i = 0; i < text.length; i++)
        count += text.start[i] == '\n';
    return count;
}

stretch *read_stretches(arena *memory, const layout *table, const label_filter *labels,
                        size_t *count) {
    stretch *all = NULL;
    *count = 0;
    for (span rest = span_between(table->rows.at, table->rows.end);
         rest.length > 2 * (size_t)STRETCH_BYTES;) {
        stretch *s = APPEND(memory, all, *count);
        s->start = rest.start;
        rest = span_after(rest, STRETCH_BYTES);
        span_take_line(&rest);
        s->limit = rest.start;
    }
#pragma omp parallel for if (*count > 1)
    for (size_t i = 0; i < *count; i++)
        all[i].room = newlines_in(span_between(all[i].start, all[i].limit));
    const size_t dimension = axes_in(&table->columns);
    /* A number and its separator take two bytes, which bounds the room where lines are short. */
    size_t room = 0;
    for (stretch *s = all; s < all + *count; s++) {
        const size_t most = (size_t)(s->limit - s->start) / (2 * dimension);
        s->room = s->room < most ? s->room : most;
        room += s->room;
    }
    double *coordinates = arena_allocate(memory, room, dimension * sizeof *coordinates);
    for (size_t i = 0; i < *count; coordinates += dimension * all[i++].room)
        all[i].coordinates = coordinates;
#pragma omp parallel for schedule(dynamic, 8) if (*count > 1)
    for (size_t i = 0; i < *count; i++)
        read_stretch(&all[i], table, labels);
    return all;
}
