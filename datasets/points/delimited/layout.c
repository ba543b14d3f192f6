#include "datasets/points/delimited/layout.h"

#include "datasets/points/columns/choice.h"
#include "datasets/points/delimited/header.h"

static table_head head_of(arena *memory, const sample *seen, const header *top,
                          size_t least_width) {
    table_head head = {.names = top->names, .width = top->names.count};
    for (size_t i = top->first_row; i < seen->count; i++)
        if (!seen->records[i].is_comment)
            *APPEND(memory, head.rows, head.row_count) = seen->records[i].cells;
    const words *model = &top->names;
    size_t line = top->line;
    if (top->names.count == 0) {
        const record *first = &seen->records[seen->width ? seen->first_row : top->first_row];
        model = &first->cells;
        line = first->before.next_line;
        head.width = model->count;
    }
    while (top->line && head.width > least_width && !model->items[head.width - 1][0] &&
           !holds_numbers(&head, head.width - 1))
        head.width--;
    head.listing =
        arena_format(memory, "%s: %.600s",
                     line ? arena_format(memory, "line %zu has", line) : "the comments name",
                     words_join(memory, model, ", "));
    return head;
}

bool layout_find(collector *into, const sample *seen, layout *table) {
    *table = (layout){.rows = seen->end};
    if (seen->count == 0)
        return true;
    const header top = header_of(into, seen);
    if (top.names.count == 0 && top.first_row == seen->count)
        return true;
    const table_head head = head_of(&into->scratch, seen, &top, into->dimension);
    *table = (layout){
        .rows = top.rows, .names = top.names, .width = head.width, .usual_width = head.width};
    if (!choose_columns(into, &head, &table->columns, &table->id_column))
        return false;
    const size_t *at = table->columns.at;
    if (seen->width < head.width && at[0] < seen->width && at[1] < seen->width) {
        table->usual_width = seen->width;
        collector_note(
            into,
            "%sthe header has %zu names and most rows %zu fields, which are taken for the first",
            top.rows.separator == ' ' ? "warning: " : "", head.width, seen->width);
    }
    return true;
}
