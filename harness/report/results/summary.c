#include "harness/report/results/summary.h"

#include "algos/api/registry.h"
#include "datasets/io/decimal.h"
#include "harness/report/results/units.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

typedef struct keyed_row {
    cell key;
    size_t row;
} keyed_row;

static uint64_t whole_at(const table *grid, size_t row, const char *column) {
    uint64_t value;
    return parse_whole(span_of(table_get(grid, row, column)), &value) ? value : 0;
}

static cell key_at(const table *grid, size_t row) {
    return (cell){.task = table_get(grid, row, "task"),
                  .algo = table_get(grid, row, "algo"),
                  .arith = table_get(grid, row, "arith"),
                  .dataset = table_get(grid, row, "dataset"),
                  .isa = table_get(grid, row, "isa"),
                  .machine = table_get(grid, row, "machine"),
                  .n = whole_at(grid, row, "n"),
                  .seed = whole_at(grid, row, "seed"),
                  .threads = whole_at(grid, row, "threads")};
}

static int compare_wholes(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

static size_t rank_of_arithmetic(const char *name) {
    size_t rank = 0;
    while (nl_arithmetic_at(rank) && !nl_has_name(name, nl_arithmetic_at(rank)->name))
        rank++;
    return rank;
}

/* Arithmetics go in the order of `nearlab list`, and numbers within names by their value. */
static int compare_arithmetics(const char *a, const char *b) {
    const int order = compare_wholes(rank_of_arithmetic(a), rank_of_arithmetic(b));
    return order ? order : strverscmp(a, b);
}

static int compare_keys(const void *left, const void *right) {
    const cell *a = left, *b = right;
    int order = strcmp(a->task, b->task);
    order = order ? order : strverscmp(a->dataset, b->dataset);
    order = order ? order : compare_wholes(a->seed, b->seed);
    order = order ? order : strcmp(a->machine, b->machine);
    order = order ? order : strverscmp(a->algo, b->algo);
    order = order ? order : strcmp(a->isa, b->isa);
    order = order ? order : compare_wholes(a->threads, b->threads);
    order = order ? order : compare_arithmetics(a->arith, b->arith);
    return order ? order : compare_wholes(a->n, b->n);
}

static int compare_rows(const void *left, const void *right) {
    const keyed_row *a = left, *b = right;
    const int order = compare_keys(a, b);
    return order ? order : compare_wholes(a->row, b->row);
}

/* Leaves the samples, sorted, at the front of `samples`. */
static estimate median_in(const table *runs, const keyed_row *rows, size_t count,
                          const char *column, double *samples, size_t *found) {
    *found = 0;
    for (size_t i = 0; i < count; i++)
        *found += decimal_read(span_of(table_get(runs, rows[i].row, column)), &samples[*found]);
    return median_of(samples, *found);
}

static cell cell_of(const table *runs, const keyed_row *rows, size_t count) {
    cell c = rows[0].key;
    trial_status status = TRIAL_OK;
    for (size_t i = 0; i < count; i++)
        status =
            trial_status_after(status, trial_status_named(table_get(runs, rows[i].row, "status")));
    c.status = trial_status_name(status);
    c.reason = "";
    c.times_in_order = arena_allocate(runs->memory, count, sizeof *c.times_in_order);
    for (size_t i = 0, timed = 0; i < count; i++) {
        if (is_same(table_get(runs, rows[i].row, "status"), c.status))
            c.reason = table_get(runs, rows[i].row, REASON_COLUMN);
        timed += decimal_read(span_of(table_get(runs, rows[i].row, "total_s")),
                              &c.times_in_order[timed]);
    }
    c.times = arena_allocate(runs->memory, count, sizeof *c.times);
    c.build_times = arena_allocate(runs->memory, count, sizeof *c.build_times);
    c.query_times = arena_allocate(runs->memory, count, sizeof *c.query_times);
    c.build = median_in(runs, rows, count, "build_s", c.build_times, &c.repeats).value;
    c.query_time = median_in(runs, rows, count, "query_s", c.query_times, &c.repeats);
    c.peak_bytes = median_in(runs, rows, count, "peak_bytes", c.times, &c.repeats).value;
    c.rss_bytes = median_in(runs, rows, count, "rss_bytes", c.times, &c.repeats).value;
    c.instructions = median_in(runs, rows, count, "instructions", c.times, &c.repeats).value;
    median_in(runs, rows, count, CALIBRATION_COLUMN, c.times, &c.repeats);
    c.calibration = c.repeats ? c.times[0] : (double)NAN;
    median_in(runs, rows, count, "wrong", c.times, &c.repeats);
    c.wrong = c.repeats ? c.times[c.repeats - 1] : (double)NAN;
    c.time = median_in(runs, rows, count, "total_s", c.times, &c.repeats);
    return c;
}

/* Merged directories may hold the same count twice; the first stands, also in cell_tally. */
static void attach_count(arena *memory, cell *c, stage_calls count) {
    for (size_t i = 0; i < c->stage_count; i++)
        if (is_same(c->stages[i].predicate, count.predicate) &&
            is_same(c->stages[i].stage, count.stage))
            return;
    if (is_same(count.stage, NL_TALLY_STAGE))
        *APPEND(memory, c->tallies, c->tally_count) = count;
    else
        *APPEND(memory, c->stages, c->stage_count) = count;
}

static void attach_counts(summary *all, const table *counts) {
    for (size_t row = 0; row < counts->count; row++) {
        const cell key = key_at(counts, row);
        const pattern wanted = {
            .task = key.task, .algo = key.algo, .arith = key.arith, .dataset = key.dataset};
        const stage_calls count = {table_get(counts, row, "predicate"),
                                   table_get(counts, row, "stage"),
                                   (double)whole_at(counts, row, "calls")};
        for (cell *c = all->cells; c < all->cells + all->count; c++)
            if (c->n == key.n && c->seed == key.seed && cell_matches(c, wanted) &&
                is_same(c->isa, key.isa))
                attach_count(all->memory, c, count);
    }
}

static void label_cell(const summary *all, cell *c) {
    bool threads = false, isas = false, machines = false, seeds = false;
    for (const cell *other = all->cells; other < all->cells + all->count; other++) {
        const bool alike = is_same(other->algo, c->algo);
        threads |= alike && other->threads != c->threads;
        isas |= alike && !is_same(other->isa, c->isa);
        machines |= !is_same(other->machine, c->machine);
        seeds |= other->seed != c->seed && is_same(other->dataset, c->dataset);
    }
    arena *memory = all->memory;
    c->label = c->algo;
    if (isas)
        c->label = arena_format(memory, "%s, %s", c->label, c->isa);
    if (threads && c->threads > 1)
        c->label = arena_format(memory, "%s, %" PRIu64 " threads", c->label, c->threads);
    if (machines)
        c->label = arena_format(memory, "%s, %s", c->label, c->machine);
    c->points = seeds ? arena_format(memory, "%s, seed %" PRIu64, c->dataset, c->seed) : c->dataset;
}

static const cell *cell_in(const summary *all, const cell *c, const char *arith) {
    cell key = *c;
    key.arith = arith;
    return bsearch(&key, all->cells, all->count, sizeof key, compare_keys);
}

const cell *cell_in_doubles(const summary *all, const cell *c) {
    const bool is_indirect = !nl_is_basic(c->arith) && !is_same(c->arith, INDIRECT_DOUBLES);
    const cell *alike = is_indirect ? cell_in(all, c, INDIRECT_DOUBLES) : NULL;
    return alike ? alike : cell_in(all, c, "double");
}

summary summarise(const results *all) {
    const table *runs = &all->runs;
    const words isas = results_meta_values(all, "isa");
    summary result = {.memory = runs->memory, .best_isa = isas.count == 1 ? isas.items[0] : NULL};
    result.cells = arena_allocate(runs->memory, runs->count, sizeof *result.cells);
    keyed_row *rows = arena_allocate(runs->memory, runs->count, sizeof *rows);
    for (size_t row = 0; row < runs->count; row++)
        rows[row] = (keyed_row){key_at(runs, row), row};
    qsort(rows, runs->count, sizeof *rows, compare_rows);
    for (size_t first = 0, end = 1; first < runs->count; first = end++) {
        while (end < runs->count && compare_keys(&rows[first], &rows[end]) == 0)
            end++;
        result.cells[result.count++] = cell_of(runs, rows + first, end - first);
    }
    for (cell *c = result.cells; c < result.cells + result.count; c++) {
        const cell *plain = cell_in_doubles(&result, c);
        c->to_double = ratio_of(c->time, plain ? plain->time : median_of(NULL, 0));
        label_cell(&result, c);
    }
    attach_counts(&result, &all->counts);
    return result;
}

static bool fits(const char *value, const char *wanted) {
    return !wanted || is_same(value, wanted);
}

bool cell_matches(const cell *c, pattern wanted) {
    return (!wanted.n || c->n == wanted.n) && (!wanted.timed || c->time.value > 0) &&
           (!wanted.threads || c->threads == wanted.threads) && fits(c->isa, wanted.isa) &&
           fits(c->task, wanted.task) && fits(c->algo, wanted.algo) &&
           fits(c->label, wanted.label) && fits(c->arith, wanted.arith) &&
           fits(c->dataset, wanted.dataset) && fits(c->points, wanted.points);
}

const cell *largest_cell(const summary *all, pattern wanted) {
    const cell *largest = NULL;
    for (size_t i = 0; i < all->count; i++)
        if (cell_matches(&all->cells[i], wanted) && (!largest || all->cells[i].n > largest->n))
            largest = &all->cells[i];
    return largest;
}

static int compare_values(const void *left, const void *right) {
    return compare_arithmetics(*(const char *const *)left, *(const char *const *)right);
}

words distinct_values(const summary *all, pattern wanted, size_t field_offset) {
    words values = {0};
    for (size_t i = 0; i < all->count; i++) {
        const char *value;
        memcpy(&value, (const char *)&all->cells[i] + field_offset, sizeof value);
        if (cell_matches(&all->cells[i], wanted))
            words_add(all->memory, &values, value);
    }
    if (values.count > 1)
        qsort(values.items, values.count, sizeof *values.items, compare_values);
    return values;
}

double cell_calls(const cell *c, const char *predicate, const char *stage) {
    if (c->stage_count == 0)
        return (double)NAN;
    double calls = 0;
    for (size_t i = 0; i < c->stage_count; i++)
        if (fits(c->stages[i].predicate, predicate) &&
            is_same(c->stages[i].stage, stage ? stage : c->stages[0].stage))
            calls += c->stages[i].calls;
    return calls;
}

double cell_settled(const cell *c, const char *predicate, const char *stage) {
    const stage_calls *end = c->stages + c->stage_count;
    double settled = 0;
    for (const stage_calls *s = c->stages; s < end; s++) {
        double passed = 0;
        for (const stage_calls *later = s + 1; later < end; later++)
            passed = is_same(later->predicate, s->predicate) ? fmax(passed, later->calls) : passed;
        if (is_same(s->stage, stage) && (!predicate || is_same(s->predicate, predicate)))
            settled += fmax(s->calls - passed, 0);
    }
    return settled;
}

double cell_tally(const cell *c, const char *name) {
    for (size_t i = 0; i < c->tally_count; i++)
        if (is_same(c->tallies[i].predicate, name))
            return c->tallies[i].calls;
    return (double)NAN;
}

const char *cell_name(arena *memory, const cell *c) {
    return arena_format(memory, "%s: %s / %s on %s (%s)", c->task, c->label, c->arith, c->points,
                        as_count(memory, (double)c->n));
}

static const char *figure(arena *memory, double value, int decimals) {
    return isfinite(value) ? arena_format(memory, "%.*f", decimals, value) : "";
}

table summary_table(const summary *all) {
    arena *m = all->memory;
    table grid = table_with_columns(
        m, "task,algo,arith,dataset,n,seed,threads,isa,machine,status,repeats,median_s,low_s,"
           "high_s,ratio_to_double,build_s,query_s,peak_bytes,rss_bytes,instructions,wrong");
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        table_add(&grid, (const char *[]){c->task,
                                          c->algo,
                                          c->arith,
                                          c->dataset,
                                          arena_format(m, "%" PRIu64, c->n),
                                          arena_format(m, "%" PRIu64, c->seed),
                                          arena_format(m, "%" PRIu64, c->threads),
                                          c->isa,
                                          c->machine,
                                          c->status,
                                          arena_format(m, "%zu", c->repeats),
                                          figure(m, c->time.value, 9),
                                          figure(m, c->time.low, 9),
                                          figure(m, c->time.high, 9),
                                          figure(m, c->to_double.value, 4),
                                          figure(m, c->build, 9),
                                          figure(m, c->query_time.value, 9),
                                          figure(m, c->peak_bytes, 0),
                                          figure(m, c->rss_bytes, 0),
                                          figure(m, c->instructions, 0),
                                          figure(m, c->wrong, 0)});
    return grid;
}
