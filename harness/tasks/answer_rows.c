#include "harness/tasks/answer_rows.h"

#include <math.h>

answer_rows answer_rows_of(const task *kind, const problem *question, const answer *reply) {
    static const point_set plain_numbers;
    const point_set *set = kind->counts ? &plain_numbers : &question->set;
    return (answer_rows){.kind = kind,
                         .question = question,
                         .reply = reply,
                         .indexes = kind->width + kind->has_row_per_point,
                         .sets = {askers_of(question), set, set}};
}

answer_row answer_row_at(const answer_rows *rows, size_t number) {
    if (rows->listed)
        return rows->listed[number];
    const answer *reply = rows->reply;
    const size_t width = rows->kind->width, leading = rows->kind->has_row_per_point;
    const size_t own = leading ? point_of_row(rows->sets[0], (nearlab_index)number) : number;
    const bool is_skipped = leading && own == NEARLAB_NONE;
    answer_row r = {{(nearlab_index)number},
                    reply->distances && !is_skipped ? in_unit(rows->question, reply->distances[own])
                                                    : (double)NAN};
    for (size_t i = 0; i < width; i++)
        r.indexes[leading + i] =
            is_skipped ? NEARLAB_NONE
                       : row_of_point(rows->sets[leading + i], reply->indexes[own * width + i]);
    return r;
}

static answer_row *list_unmatched(answer_rows *rows, size_t end, answer_row *next) {
    while (rows->next_asker < end)
        *next++ = (answer_row){{(nearlab_index)rows->next_asker++, NEARLAB_NONE}, (double)NAN};
    return next;
}

void answer_rows_take(answer_rows *rows, arena *memory, bool is_last_piece) {
    const bool has_row_per_point = rows->kind->has_row_per_point;
    const size_t matches = rows->reply->rows;
    rows->listed = NULL;
    rows->count = matches + (has_row_per_point ? rows->sets[0]->source.skipped : 0);
    if (has_row_per_point || !rows->question->style.keeps_unmatched)
        return;
    const size_t end = is_last_piece ? row_count(rows->sets[0])
                       : matches     ? answer_row_at(rows, matches - 1).indexes[0] + 1
                                     : rows->next_asker;
    answer_row *listed = arena_allocate(memory, matches + end - rows->next_asker, sizeof *listed),
               *next = listed;
    for (size_t i = 0; i < matches; i++) {
        const answer_row match = answer_row_at(rows, i);
        next = list_unmatched(rows, match.indexes[0], next);
        *next++ = match;
        rows->next_asker += rows->next_asker == match.indexes[0];
    }
    rows->count = (size_t)(list_unmatched(rows, end, next) - listed);
    rows->listed = listed;
}

const char *id_column_name(arena *memory, const char *column) {
    return is_same(column, "index") ? "id" : arena_format(memory, "%s_id", column);
}
