/* Each heat starts with a round that counts calls and warms the machine up, and whose times are
 * dropped. The timed rounds follow, each in a new random order, so that a slow spell of the machine
 * falls on all contestants alike. */
#include "harness/measure/bench.h"

#include "harness/measure/progress.h"

enum { QUADRATIC_PATIENCE_SECONDS = 20 };

/* A contestant that ran out of time or memory is spared the larger sizes of that data set. */
typedef struct exhaustion {
    const heat *points;
    const contestant *who;
} exhaustion;

typedef struct bench {
    arena memory;
    const machine *host;
    journal *log;
    progress line;
    exhaustion *exhausted;
    size_t exhausted_count, faults;
} bench;

typedef struct running_heat {
    const heat *points;
    problem question;
    judged_answers judged;
} running_heat;

static double work_of_run(const heat *points, const plan_cell *cell) {
    const double process_start = 0.002;
    if (contestant_is_hopeless(&cell->who, points->n, QUADRATIC_PATIENCE_SECONDS))
        return 0;
    return process_start + contestant_seconds(&cell->who, points->n);
}

static bool is_pointless(const bench *b, const heat *points, const contestant *who) {
    for (size_t i = 0; i < b->exhausted_count; i++) {
        const exhaustion *earlier = &b->exhausted[i];
        if (is_same_contestant(earlier->who, who) &&
            is_same(earlier->points->dataset, points->dataset) && earlier->points->n < points->n)
            return true;
    }
    return !who->makes_sense || contestant_is_hopeless(who, points->n, QUADRATIC_PATIENCE_SECONDS);
}

/* Counts do not depend on the number of threads, so they are recorded for the first only. */
static bool is_first_of_its_counts(const heat *points, const plan_cell *cell) {
    for (const plan_cell *other = points->cells; other < cell; other++) {
        contestant alike = other->who;
        alike.threads = cell->who.threads;
        if (is_same_contestant(&alike, &cell->who))
            return false;
    }
    return true;
}

static outcome run_once(bench *b, running_heat *h, const plan_cell *cell, uint64_t round) {
    const contestant *who = &cell->who;
    if (is_pointless(b, h->points, who))
        return (outcome){.status = TRIAL_SKIPPED};
    char activity[256];
    snprintf(activity, sizeof activity, "%s, %s on %s, n = %zu", who->algo, who->arith,
             h->points->dataset, (size_t)h->points->n);
    progress_show(&b->line, activity);
    const outcome result = trial_run(&(trial){
        .who = who,
        .question = &h->question,
        .counting = round == 0,
        .warm_up = round > 0,
        .seconds = cell->timeout,
        .memory_bytes = cell->memory_bytes ? cell->memory_bytes : b->host->memory_bytes / 4 * 3,
        .host = b->host,
        .judged = &h->judged});
    if (result.status == TRIAL_TIMEOUT || result.status == TRIAL_MEMORY) {
        *APPEND(&b->memory, b->exhausted, b->exhausted_count) = (exhaustion){h->points, who};
    } else if (result.status != TRIAL_OK && result.status != TRIAL_SKIPPED && who->exact) {
        b->faults++;
        progress_clear(&b->line);
        tell("%s: %s: %s", activity, trial_status_name(result.status), result.reason);
    }
    return result;
}

/* Returns whether the cell has a further round to run. */
static bool run_round(bench *b, running_heat *h, const plan_cell *cell, uint64_t round) {
    const outcome result = run_once(b, h, cell, round);
    const bool finished = trial_finished(result.status);
    if (round > 0 || !finished)
        journal_run(b->log, h->points, &cell->who, round > 0 ? round : 1, &result);
    else if (is_first_of_its_counts(h->points, cell))
        journal_counts(b->log, h->points, &cell->who, &result.measured);
    b->line.work_done += work_of_run(h->points, cell);
    if (!finished)
        b->line.total_work -= work_of_run(h->points, cell) * (double)(cell->repeats - round);
    return finished && round < cell->repeats;
}

static void run_heat(bench *b, const heat *points) {
    arena memory = {0};
    running_heat h = {.points = points, .judged.memory = &memory};
    h.question = heat_problem(&memory, points);
    size_t left = points->count, *order = arena_allocate(&memory, left, sizeof *order);
    for (size_t i = 0; i < left; i++)
        order[i] = i;
    random_source random = random_seeded(points->n);
    for (uint64_t round = 0; left > 0; round++) {
        size_t kept = 0;
        for (size_t i = 0; i < left; i++)
            if (run_round(b, &h, &points->cells[order[i]], round))
                order[kept++] = order[i];
        left = kept;
        random_shuffle(&random, order, left, sizeof *order);
    }
    arena_release(&memory);
}

size_t bench_run(const plan *work, const machine *host, journal *log) {
    double total = 0;
    for (const heat *h = work->heats; h < work->heats + work->count; h++)
        for (size_t c = 0; c < h->count; c++)
            total += work_of_run(h, &h->cells[c]) * (double)(h->cells[c].repeats + 1);
    bench b = {.host = host, .log = log, .line = progress_start(total)};
    for (size_t i = 0; i < work->count; i++)
        run_heat(&b, &work->heats[i]);
    progress_clear(&b.line);
    arena_release(&b.memory);
    return b.faults;
}
