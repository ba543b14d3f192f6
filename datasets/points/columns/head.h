/* The top of a table, whatever its format. */
#ifndef DATASETS_POINTS_COLUMNS_HEAD_H
#define DATASETS_POINTS_COLUMNS_HEAD_H

#include "datasets/points/collector.h"

typedef struct table_head {
    words names; /* empty if the columns have none */
    size_t width;
    words *rows;
    size_t row_count;
    const char *listing; /* of the columns, for messages */
} table_head;

static inline const char *column_name(const table_head *head, size_t column) {
    return column < head->names.count ? head->names.items[column] : "";
}

/* In any case, and perhaps with a unit in brackets. */
bool is_called(const table_head *head, size_t column, const char *name);
/* Its name in quotes, or else its number. */
const char *label_of(arena *memory, const table_head *head, size_t column);
/* By a name, or a number from 1. */
bool find_column(collector *into, const table_head *head, const char *given, size_t *column);

#endif
