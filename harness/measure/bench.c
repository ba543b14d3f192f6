/* Each block starts with a round that counts calls and warms the machine up, and whose times are
 * dropped. The timed rounds follow, each in a new random order, so that a slow spell of the machine
 * falls on all contestants alike. */
#include "harness/measure/bench.h"

#include "harness/measure/progress.h"

#include <math.h>

enum { QUADRATIC_PATIENCE_SECONDS = 20, WORTH_REHEARSING_SECONDS = 2 };

/* A contestant that ran out of time or memory is spared the larger sizes of that data set. */
typedef struct exhaustion {
    const block *points;
    const contestant *who;
} exhaustion;

typedef struct running_cell {
    cell_record record;
    bool is_slow;
    uint64_t instructions;
    char first_reason[sizeof((outcome *)0)->reason]; /* of the counting round */
    size_t first_wrong_count;
} running_cell;

struct bench {
    arena memory;
    bench_setup setup;
    progress line;
    exhaustion *exhausted;
    size_t exhausted_count, faults;
    words remarks; /* that have been told */

    /* The block that is running. */
    const block *points;
    arena block_memory;
    problem question;
    judged_answers judged;
    running_cell *cells;
};

static double work_of_run(const block *points, const plan_cell *cell) {
    const double process_start = 0.002;
    if (contestant_is_hopeless(&cell->who, points->n, QUADRATIC_PATIENCE_SECONDS))
        return 0;
    return process_start + contestant_seconds(&cell->who, points->n);
}

static bool is_pointless(const bench *b, const block *points, const contestant *who) {
    for (size_t i = 0; i < b->exhausted_count; i++) {
        const exhaustion *earlier = &b->exhausted[i];
        if (is_same_contestant(earlier->who, who) &&
            is_same(earlier->points->dataset, points->dataset) && earlier->points->n < points->n)
            return true;
    }
    return !who->makes_sense || contestant_is_hopeless(who, points->n, QUADRATIC_PATIENCE_SECONDS);
}

static bool is_fault(const contestant *who, trial_status status) {
    return who->exact && trial_went_wrong(status);
}

static bool is_done(const plan_cell *cell, cell_record record) {
    return !trial_finished(record.last) || record.repeats >= cell->repeats;
}

static outcome run_once(bench *b, size_t number, uint64_t round) {
    const plan_cell *cell = &b->points->cells[number];
    const contestant *who = &cell->who;
    running_cell *state = &b->cells[number];
    if (is_pointless(b, b->points, who))
        return (outcome){.status = TRIAL_SKIPPED};
    char activity[256];
    snprintf(activity, sizeof activity, "%s, %s on %s, n = %zu", who->algo, who->arith,
             b->points->dataset, (size_t)b->points->n);
    progress_show(&b->line, activity);
    const bool rehearses = round > 0 && !state->is_slow && !who->program;
    const machine *host = b->setup.host;
    const outcome result = trial_run(&(trial){
        .who = who,
        .question = &b->question,
        .counting = round == 0,
        .warm_up = round > 0,
        .rehearses = rehearses,
        .seconds = cell->timeout * (rehearses ? 2 : 1),
        .memory_bytes = cell->memory_bytes ? cell->memory_bytes : host->memory_bytes / 4 * 3,
        .host = host,
        .judged = &b->judged});
    state->is_slow |= outcome_seconds(&result) > WORTH_REHEARSING_SECONDS;
    if ((is_fault(who, result.status) || (who->program && result.status != TRIAL_OK)) &&
        result.status != state->record.status) {
        progress_clear(&b->line);
        tell("%s: %s: %s", activity, trial_status_name(result.status), result.reason);
    }
    return result;
}

static void tell_stand_ins(bench *b, const contestant *who, const measurement *counted) {
    const char *remark = contestant_stand_ins(&b->memory, who, counted);
    if (!remark || words_find(&b->remarks, remark) < b->remarks.count)
        return;
    words_add(&b->memory, &b->remarks, remark);
    progress_clear(&b->line);
    tell("%s", remark);
}

static outcome run_round(bench *b, size_t number, uint64_t round) {
    const plan_cell *cell = &b->points->cells[number];
    running_cell *state = &b->cells[number];
    cell_record *record = &state->record;
    outcome result = run_once(b, number, round);
    const bool finished = trial_finished(result.status);
    result.instructions = round == 1 ? state->instructions : 0;
    /* The counting round has no row of its own, so the first timed one tells of its fault. */
    if (round == 0) {
        memcpy(state->first_reason, result.reason, sizeof result.reason);
        state->first_wrong_count = result.ruling.wrong;
    }
    if (round == 0 && finished)
        tell_stand_ins(b, &cell->who, &result.measured);
    if (round == 1 && result.status == TRIAL_OK) {
        result.status = record->status;
        result.ruling.wrong = state->first_wrong_count;
        memcpy(result.reason, state->first_reason, sizeof result.reason);
    }
    if (round > 0 || !finished)
        journal_run(b->setup.log, b->points, &cell->who, ++record->repeats, &result);
    else
        journal_counts(b->setup.log, b->points, &cell->who, &result.measured);
    record->status = trial_status_after(record->status, record->last = result.status);
    b->line.work_done += work_of_run(b->points, cell);
    if (!finished && round < cell->repeats)
        b->line.total_work -= work_of_run(b->points, cell) * (double)(cell->repeats - round);
    return result;
}

/* With several threads the count would depend on how long they wait for each other. */
static void count_instructions(bench *b, const size_t *wanted, size_t wanted_count) {
    const block *points = b->points;
    size_t *calls = NULL, call_count = 0, *counted = NULL, count = 0;
    uint64_t *counts = arena_allocate(&b->block_memory, points->count, sizeof *counts);
    progress_show(&b->line,
                  arena_format(&b->memory, "counting instructions on %s", points->dataset));
    for (const size_t *c = wanted; c < wanted + wanted_count; c++) {
        const plan_cell *cell = &points->cells[*c];
        if (!cell->counts_instructions || b->cells[*c].record.repeats > 0 || cell->who.threads > 1)
            continue;
        *APPEND(&b->block_memory, counted, count) = *c;
        if (cell->who.program)
            counts[*c] = instructions_of_program(cell, &b->question, b->setup.host);
        else
            *APPEND(&b->block_memory, calls, call_count) = *c;
    }
    if (call_count > 0)
        instructions_count(b->setup.counter, (size_t)(points - b->setup.work->blocks), calls,
                           call_count, counts);
    progress_clear(&b->line);
    for (size_t i = 0; i < count; i++) {
        const contestant *who = &points->cells[counted[i]].who;
        b->cells[counted[i]].instructions = counts[counted[i]];
        if (counts[counted[i]] == 0)
            tell("%s, %s on %s did not finish under valgrind, so it has no instruction count",
                 who->algo, who->arith, points->dataset);
    }
}

static void leave_block(bench *b) {
    for (size_t c = 0; b->points && c < b->points->count; c++) {
        const contestant *who = &b->points->cells[c].who;
        b->faults += is_fault(who, b->cells[c].record.status);
        if (trial_ran_out(b->cells[c].record.last))
            *APPEND(&b->memory, b->exhausted, b->exhausted_count) = (exhaustion){b->points, who};
    }
    arena_release(&b->block_memory);
    b->block_memory = (arena){0};
    b->points = NULL;
}

static void enter_block(bench *b, const block *points) {
    leave_block(b);
    b->points = points;
    b->judged = (judged_answers){.memory = &b->block_memory};
    b->cells = arena_allocate(&b->block_memory, points->count, sizeof *b->cells);
    for (size_t c = 0; c < points->count; c++)
        b->cells[c].record = journal_recall(b->setup.log, points, &points->cells[c].who);
}

/* An earlier process may have run it for some cells. */
static void run_counting_round(bench *b, const size_t *cells, size_t count) {
    b->question = block_problem(&b->block_memory, b->points);
    for (size_t i = 0; i < count; i++)
        if (b->cells[cells[i]].record.repeats == 0)
            run_round(b, cells[i], 0);
    if (b->setup.counter)
        count_instructions(b, cells, count);
}

void bench_prepare(bench *b, const block *points, const size_t *cells, size_t count) {
    enter_block(b, points);
    run_counting_round(b, cells, count);
}

double bench_repeat(bench *b, size_t cell) {
    const cell_record *record = &b->cells[cell].record;
    if (!trial_finished(record->last))
        return (double)NAN;
    const outcome result = run_round(b, cell, record->repeats + 1);
    return trial_finished(result.status) ? outcome_seconds(&result) : (double)NAN;
}

/* Keeps the cells that have a further round to run, and returns how many they are. */
static size_t keep_unfinished(const bench *b, size_t *cells, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!is_done(&b->points->cells[cells[i]], b->cells[cells[i]].record))
            cells[kept++] = cells[i];
    return kept;
}

static void run_block(bench *b, const block *points) {
    enter_block(b, points);
    size_t *order = arena_allocate(&b->block_memory, points->count, sizeof *order);
    for (size_t c = 0; c < points->count; c++)
        order[c] = c;
    size_t left = keep_unfinished(b, order, points->count);
    if (left > 0)
        run_counting_round(b, order, left);
    random_source random = random_seeded(points->n);
    for (uint64_t round = 1; (left = keep_unfinished(b, order, left)) > 0; round++) {
        random_shuffle(&random, order, left, sizeof *order);
        for (size_t i = 0; i < left; i++)
            if (b->cells[order[i]].record.repeats < round)
                bench_repeat(b, order[i]);
    }
}

static double work_left(const plan *work, const journal *log) {
    double total = 0;
    for (const block *h = work->blocks; h < work->blocks + work->count; h++) {
        for (const plan_cell *cell = h->cells; cell < h->cells + h->count; cell++) {
            const cell_record record = journal_recall(log, h, &cell->who);
            const uint64_t rounds =
                record.repeats ? cell->repeats - record.repeats : cell->repeats + 1;
            total += is_done(cell, record) ? 0 : work_of_run(h, cell) * (double)rounds;
        }
    }
    return total;
}

bench *bench_open(arena *memory, bench_setup setup) {
    bench *b = arena_allocate(memory, 1, sizeof *b);
    b->setup = setup;
    return b;
}

void bench_run_all(bench *b) {
    const plan *work = b->setup.work;
    b->line = progress_start(work_left(work, b->setup.log));
    for (size_t i = 0; i < work->count; i++)
        run_block(b, &work->blocks[i]);
    progress_clear(&b->line);
}

size_t bench_close(bench *b) {
    leave_block(b);
    arena_release(&b->memory);
    return b->faults;
}
