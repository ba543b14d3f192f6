#include "datasets/points/columns/head.h"

#include <string.h>

bool is_called(const table_head *head, size_t column, const char *name) {
    const char *text = column_name(head, column);
    return span_is(span_trimmed((span){text, strcspn(text, "([")}), name);
}

const char *label_of(arena *memory, const table_head *head, size_t column) {
    const char *name = column_name(head, column);
    return name[0] ? arena_format(memory, "'%.40s'", name)
                   : arena_format(memory, "%zu", column + 1);
}

bool find_column(collector *into, const table_head *head, const char *given, size_t *column) {
    const size_t width = head->width > head->names.count ? head->width : head->names.count;
    uint64_t number;
    const bool is_number = parse_whole(span_of(given), &number) && number <= width;
    *column = is_number ? number - 1 : words_find_any_case(&head->names, given);
    return *column < (is_number ? width : head->names.count) ||
           refuse(into->error, "%s: there is no column '%s'; %s", into->file->name, given,
                  head->listing) ||
           collector_unknown_name(into, given, &head->names);
}
