/* Records are the rows of a table whose columns are their keys. The keys of an object within a
 * record get its own in front, as in "position.x". */
#include "datasets/points/columns/choice.h"
#include "datasets/points/json/readers.h"

enum { SAMPLE_RECORDS = 200, MOST_COLUMNS = 1000, MOST_NESTING = 4, LONGEST_CELL = 200 };

static void add_names(arena *memory, span object, const char *prefix, int depth, words *names) {
    for (span rest = json_members(object), key, value;
         names->count < MOST_COLUMNS && json_take_member(&rest, &key, &value);) {
        const span text = json_text(memory, key);
        char *name = arena_format(memory, "%s%.*s", prefix, (int)text.length, text.start);
        if (json_is_object(value) && depth < MOST_NESTING)
            add_names(memory, value, arena_format(memory, "%s.", name), depth + 1, names);
        else if (words_find(names, name) == names->count)
            words_add(memory, names, name);
        else
            arena_free(memory, name);
    }
}

/* Empty if the record has none. */
static span value_called(arena *memory, span object, span name) {
    span found = span_of("");
    for (span rest = json_members(object), key, value; json_take_member(&rest, &key, &value);) {
        const span text = json_text(memory, key);
        if (text.length > name.length || memcmp(text.start, name.start, text.length) != 0)
            continue;
        if (text.length == name.length)
            found = value;
        else if (name.start[text.length] == '.' && found.length == 0)
            found = value_called(memory, value, span_after(name, text.length + 1));
    }
    return found;
}

static span value_of(span record, const char *name) {
    arena keys = {0};
    const span value = value_called(&keys, record, span_of(name));
    arena_release(&keys);
    return value;
}

static span cell_of(arena *memory, span record, const char *name) {
    return json_text(memory, value_of(record, name));
}

static table_head head_of(arena *memory, const json_rows *all) {
    table_head head = {0};
    span records[SAMPLE_RECORDS];
    for (json_rows rows = *all;
         head.row_count < SAMPLE_RECORDS && json_take_row(&rows, &records[head.row_count]);)
        add_names(memory, records[head.row_count++], "", 1, &head.names);
    head.width = head.names.count;
    head.rows = arena_allocate(memory, head.row_count, sizeof *head.rows);
    for (size_t r = 0; r < head.row_count; r++)
        for (size_t c = 0; c < head.width; c++) {
            const span cell = span_trimmed(cell_of(memory, records[r], head.names.items[c]));
            *APPEND(memory, head.rows[r].items, head.rows[r].count) = arena_copy(
                memory, cell.start, cell.length < LONGEST_CELL ? cell.length : LONGEST_CELL);
        }
    head.listing =
        arena_format(memory, "the records have: %.600s", words_join(memory, &head.names, ", "));
    return head;
}

bool read_records(collector *into, json_rows rows) {
    arena *scratch = &into->scratch;
    const table_head head = head_of(scratch, &rows);
    coordinate_columns columns;
    size_t id_column = 0;
    if (!choose_columns(into, &head, &columns, &id_column))
        return false;
    const char *const *names = head.names.items;
    number_evidence seen = {.point.is_decimal = true};
    for (span record; json_take_row(&rows, &record);) {
        coordinate_columns own = columns;
        for (size_t axis = 0; axis < into->dimension; axis++) {
            const char *name = names[column_of_axis(&columns, axis)];
            into->texts[axis] = span_trimmed(cell_of(scratch, record, name));
            if (columns.decimal_mark && !span_starts_with(value_of(record, name), "\""))
                own.stored_axes |= stored_bit(axis);
        }
        if (into->options->id)
            collect_id(into, cell_of(scratch, record, names[id_column]));
        if (!(coordinates_read(&own, into->texts, into->coordinates, &seen)
                  ? collect_point(into)
                  : coordinates_reject(into, &columns, into->texts, 0)))
            return false;
    }
    return evidence_report(into, &columns, &seen, false);
}
