#include "datasets/io/rows.h"

#include <errno.h>
#include <omp.h>

enum { ROWS_PER_BATCH = 4096 };

/* Each thread formats a batch while another writes the one before. */
void write_rows(FILE *stream, size_t count, size_t extra_room, row_formatter *format,
                const void *context) {
    const size_t rows_per_batch = 1 + (size_t)ROWS_PER_BATCH * ROW_ROOM / (ROW_ROOM + extra_room);
    const size_t batches = (count + rows_per_batch - 1) / rows_per_batch;
    const size_t most = (size_t)omp_get_max_threads(),
                 threads = batches < most ? batches + (batches == 0) : most;
    const size_t room = rows_per_batch * (ROW_ROOM + extra_room);
    arena memory = {0};
    char *buffers = arena_allocate(&memory, threads, room);
    int cause = 0;
#pragma omp parallel for ordered schedule(static, 1) num_threads(threads)
    for (size_t batch = 0; batch < batches; batch++) {
        char *buffer = buffers + (size_t)omp_get_thread_num() * room, *end = buffer;
        for (size_t row = batch * rows_per_batch; row < count && row < (batch + 1) * rows_per_batch;
             row++)
            end = format(context, row, end);
#pragma omp ordered
        if (!cause && fwrite(buffer, 1, (size_t)(end - buffer), stream) < (size_t)(end - buffer))
            cause = errno;
    }
    arena_release(&memory);
    if (cause)
        errno = cause; /* it was another thread's */
}
