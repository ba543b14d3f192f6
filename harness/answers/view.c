#include "harness/answers/view.h"

#include "harness/support/names.h"

#include <math.h>

static bool is_shown(const problem *question, const answer *reply, const answer_column *column) {
    const input_value *source = input_at(question, column->input);
    if (column->type == COLUMN_MEASURE)
        return reply->measures[column->offset];
    if (!is_derived(column))
        return true;
    return (source->map->path_count > 0 || source->map->edge_count == 0) &&
           (!column->only_with || is_set(question, column->only_with) || source->ids.count > 0);
}

/* Such as nearest_id, or with several nearest_id_name. It needs no quotes in CSV or JSON. */
static id_columns named_ids(arena *memory, const answer_column *column, id_columns given) {
    const char *stem = column->id_name ? column->id_name
                       : is_same(column->name, "index")
                           ? "id"
                           : arena_format(memory, "%s_id", column->name);
    id_columns named = {0};
    for (const id_column *ids = given.items; ids < given.items + given.count; ids++) {
        char *name = arena_format(memory, "%s%s%s", stem, given.are_several ? "_" : "",
                                  given.are_several ? ids->name : "");
        for (char *c = name; *c; c++)
            *c = (char)((unsigned char)*c < ' ' || strchr("\"\\;", *c) ? '_' : *c);
        *APPEND(memory, named.items, named.count) = (id_column){name, ids->texts};
    }
    return named;
}

static shown_column show(arena *memory, const problem *question, const answer_column *column) {
    const input_value *source = input_at(question, column->input);
    shown_column shown = {.of = column};
    if (column->type == COLUMN_POINT) {
        shown.set = &source->set;
        shown.ids = named_ids(memory, column, source->map ? (id_columns){0} : source->ids);
        shown.id_count = row_count(&source->set);
    } else if (column->type == COLUMN_FEATURE ||
               (is_derived(column) && column->type != COLUMN_MEASURE)) {
        shown.ids = named_ids(memory, column, source->ids);
        shown.id_count = source->map->feature_count;
    } else if (column->type == COLUMN_CHOICE) {
        shown.choices = words_split(memory, column->choices);
    }
    return shown;
}

answer_view answer_view_of(arena *memory, const problem *question, const answer *reply) {
    answer_view shown = {
        .question = question, .reply = reply, .unit = unit_in(&question->settings)};
    for (size_t c = 0; c < column_count(reply->type); c++)
        if (is_shown(question, reply, &reply->type->columns[c]))
            shown.columns[shown.width++] = show(memory, question, &reply->type->columns[c]);
    return shown;
}

double shown_cell(const answer_view *shown, size_t number, size_t column) {
    const shown_column *own = &shown->columns[column];
    const size_t row = shown_row(shown, number);
    if (row == NO_ROW)
        return column == 0 ? shown->listed[number].point_row : (double)NAN;
    const double cell = answer_cell(shown->question, shown->reply, row, own->of);
    if (own->of->type == COLUMN_DISTANCE)
        return cell / shown->unit;
    return own->set && own->set->source.skipped && !isnan(cell)
               ? row_of_point(own->set, (nearlab_index)cell)
               : cell;
}

static bool lists_all(const answer_view *shown) {
    const answer_column *first = shown->columns[0].of;
    if (first->is_row_number)
        return shown->reply->type->form == FORM_TABLE && shown->columns[0].set->source.skipped > 0;
    return first->lists_all && (!first->only_with || is_set(shown->question, first->only_with));
}

void answer_view_take(answer_view *shown, arena *memory, bool is_last_piece) {
    const size_t rows = shown->reply->count;
    shown->listed = NULL;
    shown->count = rows;
    if (!lists_all(shown))
        return;
    const size_t end = is_last_piece ? row_count(shown->columns[0].set)
                                     : (size_t)shown_cell(shown, rows - 1, 0) + 1;
    struct listed_row *listed =
        arena_allocate(memory, rows + end - shown->next_point_row, sizeof *listed);
    size_t count = 0;
    for (size_t row = 0; row <= rows; row++) {
        const size_t own = row < rows ? (size_t)shown_cell(shown, row, 0) : end;
        for (; shown->next_point_row < own; shown->next_point_row++)
            listed[count++] = (struct listed_row){NO_ROW, (nearlab_index)shown->next_point_row};
        if (row == rows)
            break;
        listed[count++] = (struct listed_row){.row = row};
        shown->next_point_row = own + 1;
    }
    shown->listed = listed;
    shown->count = count;
}
