#include "harness/measure/bench.h"

#include "harness/measure/requests.h"
#include "harness/measure/sampler.h"

static runner_reply ask_directly(void *running, runner_request asked) {
    return runner_serve(running, asked);
}

static bool wants_precision(const void *context, double precision, sample_pairs pairs,
                            bool has_budget) {
    return precision > 0 && has_budget && ratio_wants_more(pairs, precision);
}

static double work_of(const block *points, const plan_cell *planned) {
    const double launches =
        planned->precision > 0 || planned->is_contested ? 4 * FEWEST_PRECISE_PAIRS : 0;
    return runner_forecast(points, &planned->who) * fmax((double)planned->repeats, launches);
}

static bool is_open(const void *asked, const sample_list *samples) {
    return request_is_open(asked, samples);
}

static contest *contests_of(arena *memory, const batch *together, const size_t *firsts) {
    contest *contests = arena_allocate(memory, together->request_count, sizeof *contests);
    for (size_t i = 0; i < together->request_count; i++) {
        const timing_request *asked = together->requests[i];
        contests[i] = (contest){.count = asked->count, .is_open = is_open, .question = asked};
        for (size_t k = 0; k < asked->count; k++)
            contests[i].positions[k] = firsts[asked->places[k].block] + asked->places[k].cell;
    }
    return contests;
}

/* `firsts` has room for the position of each block's first entrant. */
static void run_batch(sampler *schedule, runner *running, const plan *work, const batch *together,
                      size_t *firsts) {
    arena memory = {0};
    size_t count = 0;
    for (const size_t *h = together->blocks; h < together->blocks + together->count; h++) {
        firsts[*h] = count;
        count += work->blocks[*h].count;
    }
    entrant *entrants = arena_allocate(&memory, count, sizeof *entrants);
    for (const size_t *h = together->blocks; h < together->blocks + together->count; h++) {
        const block *points = &work->blocks[*h];
        for (size_t c = 0; c < points->count; c++) {
            const plan_cell *planned = &points->cells[c];
            const cell_place own = {*h, c},
                             baseline = planned->has_baseline ? planned->baseline : own;
            entrants[firsts[*h] + c] = (entrant){
                .link = {ask_directly, running},
                .place = own,
                .name = arena_format(&memory, "%s, %s on %s, n = %zu", planned->who.algo,
                                     planned->who.arith, points->dataset, (size_t)points->n),
                .work = work_of(points, planned),
                .repeats = planned->repeats,
                .budget = planned->budget > 0 ? planned->budget : DEFAULT_BUDGET_SECONDS,
                .budget_binds = planned->budget > 0,
                .baseline = firsts[baseline.block] + baseline.cell,
                .goal = planned->precision};
        }
    }
    schedule->contests = contests_of(&memory, together, firsts);
    schedule->contest_count = together->request_count;
    sampler_run(schedule, entrants, count);
    arena_release(&memory);
}

void bench_run(runner *running, const plan *work) {
    double total = 0;
    for (const batch *b = work->batches; b < work->batches + work->batch_count; b++)
        for (const size_t *h = b->blocks; h < b->blocks + b->count; h++)
            for (size_t c = 0; c < work->blocks[*h].count; c++)
                total += work_of(&work->blocks[*h], &work->blocks[*h].cells[c]);
    sampler schedule = {.wants_more = wants_precision,
                        .length = {.seconds = 0.07, .most_calls = 12},
                        .line = progress_start(total)};
    arena memory = {0};
    size_t *firsts = arena_allocate(&memory, work->count, sizeof *firsts);
    for (size_t b = 0; b < work->batch_count; b++)
        run_batch(&schedule, running, work, &work->batches[b], firsts);
    arena_release(&memory);
    progress_clear();
}
