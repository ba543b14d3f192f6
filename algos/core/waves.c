#include "algos/core/waves.h"

/* A wave is as large as keeps its rows near WAVE_ROWS, going by the wave before it. */
enum { WAVE_BATCHES = 256, FEWEST_BATCHES = 16, BATCH_QUERIES = 1024, WAVE_ROWS = 1 << 18 };

typedef struct wave {
    const nl_waves *work;
    size_t first_query, query_count, batch_count;
    nl_row_batch *batches;
} wave;

static void answer_batch(void *context, const nl_worker *worker, size_t item) {
    const wave *w = context;
    const nl_range own = nl_range_of(w->query_count, item, w->batch_count);
    w->batches[item].bytes.count = 0;
    w->work->answer(w->work->context, worker->kernel,
                    (nl_range){w->first_query + own.first, w->first_query + own.end},
                    &w->batches[item]);
}

static int hand_over(const wave *w) {
    const nl_waves *work = w->work;
    for (const nl_row_batch *b = w->batches; b < w->batches + w->batch_count; b++)
        if (b->bytes.count > 0 &&
            work->hand_over(work->context, b->bytes.items, b->bytes.count / work->row_size) != 0)
            return 1;
    return 0;
}

static size_t batches_for(size_t query_count) {
    const size_t full = (query_count + BATCH_QUERIES - 1) / BATCH_QUERIES;
    return (size_t)nl_min(nl_max((double)full, FEWEST_BATCHES), WAVE_BATCHES);
}

/* 0 without memory. A wave is at most 16 times the last, which may have been a poor sample. */
static size_t size_after(const wave *w) {
    size_t rows = w->query_count;
    for (const nl_row_batch *b = w->batches; b < w->batches + w->batch_count; b++) {
        if (b->bytes.out_of_memory || b->scratch.out_of_memory)
            return 0;
        rows += b->bytes.count / w->work->row_size;
    }
    return FEWEST_BATCHES + (size_t)((double)w->query_count * nl_min(WAVE_ROWS / (double)rows, 16));
}

nearlab_status nl_answer_in_waves(nl_job *job, const nl_waves *work) {
    const size_t most_batches = batches_for(work->query_count);
    wave w = {.work = work,
              .batches = nl_allocate(&job->memory, most_batches, sizeof(nl_row_batch))};
    if (!w.batches)
        return NEARLAB_NO_MEMORY;
    for (size_t i = 0; i < most_batches; i++)
        w.batches[i] = (nl_row_batch){.memory = &job->memory};
    nearlab_status status = NEARLAB_OK;
    for (size_t size = WAVE_BATCHES; status == NEARLAB_OK && w.first_query < work->query_count;
         w.first_query += w.query_count) {
        const size_t left = work->query_count - w.first_query;
        w.query_count = left < size ? left : size;
        w.batch_count = batches_for(w.query_count);
        nl_parallel_for(&job->team, w.batch_count, answer_batch, &w);
        size = size_after(&w);
        if (size == 0)
            return NEARLAB_NO_MEMORY;
        status = work->stop && *work->stop ? NEARLAB_STOPPED : NL_HAND_OVER(job, hand_over(&w));
    }
    return status;
}
