/* Shares queries among the threads, and hands their rows over in order. A wave of queries is
 * answered before its rows are handed over, which bounds the memory. */
#ifndef ALGOS_CORE_WAVES_H
#define ALGOS_CORE_WAVES_H

#include "algos/core/job.h"
#include "algos/core/list.h"

/* What some consecutive queries have found. */
typedef struct nl_row_batch {
    _Alignas(64) nl_memory *memory;
    NL_LIST(char) bytes;
    nl_index_list scratch; /* for one query at a time */
} nl_row_batch;

NL_INLINE void nl_add_row(nl_row_batch *batch, const void *row, size_t size) {
    if (!NL_RESERVE(batch->memory, batch->bytes, size))
        return;
    memcpy(batch->bytes.items + batch->bytes.count, row, size);
    batch->bytes.count += size;
}

typedef struct nl_waves {
    size_t query_count, row_size;
    void (*answer)(const void *context, nl_kernel *kernel, nl_range queries, nl_row_batch *batch);
    /* It calls the receiver. */
    int (*hand_over)(const void *context, const void *rows, size_t count);
    const void *context;
    const volatile int *stop; /* may be null */
} nl_waves;

nearlab_status nl_answer_in_waves(nl_job *job, const nl_waves *work);

#endif
