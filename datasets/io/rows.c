#include "datasets/io/rows.h"

enum { ROWS_PER_BATCH = 4096 };

void write_rows(FILE *stream, size_t count, row_formatter *format, const void *context) {
    arena memory = {0};
    char *buffer = arena_allocate(&memory, ROWS_PER_BATCH, ROW_ROOM);
    for (size_t first = 0; first < count && !ferror(stream); first += ROWS_PER_BATCH) {
        char *end = buffer;
        for (size_t row = first; row < count && row < first + ROWS_PER_BATCH; row++)
            end = format(context, row, end);
        fwrite(buffer, 1, (size_t)(end - buffer), stream);
    }
    arena_release(&memory);
}
