#include "harness/report/results/summary.h"

#include "algos/api/registry.h"
#include "harness/report/results/units.h"
#include "harness/support/dictionary.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

typedef struct keyed_row {
    cell key;
    size_t row;
} keyed_row;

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

/* The rows of one cell. */
typedef struct cell_rows {
    const table *runs;
    const keyed_row *items;
    size_t count;
    double *scratch; /* with room for all */
} cell_rows;

/* Leaves the column's numbers at the front of the scratch, and returns how many they are. */
static size_t gather(cell_rows rows, const char *column) {
    size_t found = 0;
    for (size_t i = 0; i < rows.count; i++) {
        rows.scratch[found] = table_number(rows.runs, rows.items[i].row, column);
        if (!isnan(rows.scratch[found]))
            found++;
    }
    return found;
}

static estimate median_in(cell_rows rows, const char *column) {
    return median_of(rows.scratch, gather(rows, column));
}

/* The median, the least and the greatest. */
static estimate range_in(cell_rows rows, const char *column) {
    const size_t count = gather(rows, column);
    const double median = median_of(rows.scratch, count).value;
    return count ? (estimate){median, rows.scratch[0], rows.scratch[count - 1]} : no_estimate;
}

static const char *first_text_in(cell_rows rows, const char *column) {
    const char *text = "";
    for (size_t i = 0; i < rows.count && !text[0]; i++)
        text = table_get(rows.runs, rows.items[i].row, column);
    return text;
}

static void set_status(cell *c, cell_rows rows) {
    trial_status status = TRIAL_OK;
    for (size_t i = 0; i < rows.count; i++)
        status = trial_status_after(
            status, trial_status_named(table_get(rows.runs, rows.items[i].row, "status")));
    c->status = trial_status_name(status);
    c->reason = "";
    for (size_t i = 0; i < rows.count; i++)
        if (is_same(table_get(rows.runs, rows.items[i].row, "status"), c->status))
            c->reason = table_get(rows.runs, rows.items[i].row, "reason");
}

/* Rows without a round are from runs in which each round gave one repetition to every cell of an
 * input. If several plans were merged, there is no telling which cells ran together. */
static uint64_t series_of(arena *memory, cell key, bool has_one_plan) {
    if (has_one_plan)
        key = (cell){.task = "",
                     .algo = "",
                     .arith = "",
                     .isa = "",
                     .dataset = key.dataset,
                     .machine = key.machine,
                     .n = key.n,
                     .seed = key.seed};
    return hash_of(hash_of(0, span_of(key.machine)), span_of(cell_id(memory, &key)));
}

static void set_times(cell *c, cell_rows rows, bool has_one_plan) {
    arena *memory = rows.runs->memory;
    const uint64_t series = series_of(memory, *c, has_one_plan);
    for (size_t i = 0; i < rows.count; i++) {
        sample next;
        if (!sample_at(rows.runs, rows.items[i].row, &next))
            continue;
        if (next.round == 0) {
            next.series = series;
            next.round = i + 1;
        }
        *APPEND(memory, c->samples.items, c->samples.count) = next;
    }
    if (c->samples.count > 1)
        qsort(c->samples.items, c->samples.count, sizeof *c->samples.items, compare_rounds);
    c->repeats = c->samples.count;
    c->times = samples_seconds(memory, c->samples, WHOLE_TIME);
    c->time = median_of(c->times, c->repeats);
    c->build = samples_median(c->samples, BUILD_TIME).value;
    c->query_time = samples_median(c->samples, QUERY_TIME);
    c->recorded.total = median_in(rows, "total_s");
    c->recorded.build = median_in(rows, "build_s").value;
    c->recorded.query = median_in(rows, "query_s").value;
    c->recorded.cpu = median_in(rows, "cpu_s").value;
    c->recorded.waiting = median_in(rows, "wait_s").value;
}

static cell cell_of(cell_rows rows, bool has_one_plan) {
    cell c = rows.items[0].key;
    set_status(&c, rows);
    set_times(&c, rows, has_one_plan);
    c.against = first_text_in(rows, "against");
    c.precision = range_in(rows, "precision").low / 100;
    c.budget = range_in(rows, "budget_s").high;
    c.peak_bytes = median_in(rows, "peak_bytes").value;
    c.rss_bytes = median_in(rows, "rss_bytes").value;
    c.lost_bytes = range_in(rows, "lost_bytes");
    c.instructions = median_in(rows, "instructions").value;
    c.build_instructions = median_in(rows, "build_instructions").value;
    c.uncounted = isnan(c.instructions) ? first_text_in(rows, "uncounted") : "";
    c.calibration = range_in(rows, "calibration_s").low;
    c.wrong = range_in(rows, "wrong").high;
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
    arena scratch = {0};
    dictionary first_cell = {0};
    size_t *next_alike = arena_allocate(&scratch, all->count, sizeof *next_alike);
    for (size_t i = 0; i < all->count; i++) {
        const size_t first =
            dictionary_add(&scratch, &first_cell, cell_counts_id(&scratch, &all->cells[i]), i);
        next_alike[i] = NOT_LISTED;
        if (first != i) {
            next_alike[i] = next_alike[first];
            next_alike[first] = i;
        }
    }
    for (size_t row = 0; row < counts->count; row++) {
        const stage_calls count = {table_get(counts, row, "predicate"),
                                   table_get(counts, row, "stage"),
                                   (double)table_whole(counts, row, "calls")};
        const cell key = cell_key_at(counts, row);
        for (size_t i = dictionary_find(&first_cell, cell_counts_id(&scratch, &key));
             i != NOT_LISTED; i = next_alike[i])
            attach_count(all->memory, &all->cells[i], count);
    }
    arena_release(&scratch);
}

/* In what the cells of one algorithm, or those of one data set, differ. It is kept at the first. */
typedef struct variety {
    bool threads, isas, seeds;
} variety;

static void label_cells(summary *all) {
    arena scratch = {0}, *memory = all->memory;
    dictionary algos = {0}, datasets = {0};
    variety *differences = arena_allocate(&scratch, all->count, sizeof *differences);
    bool has_machines = false;
    for (size_t i = 0; i < all->count; i++) {
        const cell *c = &all->cells[i];
        const size_t a = dictionary_add(&scratch, &algos, c->algo, i);
        const size_t d = dictionary_add(&scratch, &datasets, c->dataset, i);
        differences[a].threads |= c->threads != all->cells[a].threads;
        differences[a].isas |= !is_same(c->isa, all->cells[a].isa);
        differences[d].seeds |= c->seed != all->cells[d].seed;
        has_machines |= !is_same(c->machine, all->cells[0].machine);
    }
    for (size_t i = 0; i < all->count; i++) {
        cell *c = &all->cells[i];
        const variety of_algo = differences[dictionary_find(&algos, c->algo)];
        c->label = c->algo;
        if (of_algo.isas)
            c->label = arena_format(memory, "%s, %s", c->label, c->isa);
        if (of_algo.threads && c->threads > 1)
            c->label = arena_format(memory, "%s, %" PRIu64 " threads", c->label, c->threads);
        if (has_machines)
            c->label = arena_format(memory, "%s, %s", c->label, c->machine);
        c->points = differences[dictionary_find(&datasets, c->dataset)].seeds
                        ? arena_format(memory, "%s, seed %" PRIu64, c->dataset, c->seed)
                        : c->dataset;
    }
    arena_release(&scratch);
}

static const void *find_cell(const void *cells, const cell *key) {
    const summary *all = cells;
    return bsearch(key, all->cells, all->count, sizeof *key, compare_keys);
}

const cell *cell_in(const summary *all, const cell *c, const char *arith) {
    cell key = *c;
    key.arith = arith;
    return find_cell(all, &key);
}

const cell *cell_in_doubles(const summary *all, const cell *c) {
    return against_find(c, "", find_cell, all);
}

const cell *cell_baseline(const summary *all, const cell *c) {
    const cell *found = against_find(c, c->against, find_cell, all);
    return found == c ? NULL : found;
}

summary summarise(const results *all) {
    const table *runs = &all->runs;
    const words isas = results_meta_values(all, "isa");
    summary result = {.memory = runs->memory, .best_isa = isas.count == 1 ? isas.items[0] : NULL};
    result.cells = arena_allocate(runs->memory, runs->count, sizeof *result.cells);
    arena scratch = {0};
    keyed_row *rows = arena_allocate(&scratch, runs->count, sizeof *rows);
    double *numbers = arena_allocate(&scratch, runs->count, sizeof *numbers);
    const bool has_one_plan = results_meta_values(all, "plan").count <= 1;
    for (size_t row = 0; row < runs->count; row++)
        rows[row] = (keyed_row){cell_key_at(runs, row), row};
    qsort(rows, runs->count, sizeof *rows, compare_rows);
    for (size_t first = 0, end = 1; first < runs->count; first = end++) {
        while (end < runs->count && compare_keys(&rows[first], &rows[end]) == 0)
            end++;
        result.cells[result.count++] =
            cell_of((cell_rows){runs, rows + first, end - first, numbers}, has_one_plan);
    }
    arena_release(&scratch);
    for (cell *c = result.cells; c < result.cells + result.count; c++)
        c->to_double = cell_ratio(c, cell_in_doubles(&result, c));
    label_cells(&result);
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
           fits(c->dataset, wanted.dataset) && fits(c->points, wanted.points) &&
           (!wanted.went_wrong || cell_went_wrong(c));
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
    dictionary seen = {0};
    for (size_t i = 0; i < all->count; i++) {
        const char *value;
        memcpy(&value, (const char *)&all->cells[i] + field_offset, sizeof value);
        if (cell_matches(&all->cells[i], wanted) &&
            dictionary_add(all->memory, &seen, value, i) == i)
            *APPEND(all->memory, values.items, values.count) = value;
    }
    arena_free(all->memory, seen.entries);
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
