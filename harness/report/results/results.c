#include "harness/report/results/results.h"

#include "datasets/io/decimal.h"
#include "datasets/io/output.h"
#include "harness/support/files.h"
#include "harness/support/names.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

#define CLAIMS_FILE "claims.suite"

bool results_exist(const char *folder) {
    arena memory = {0};
    const bool found = access(arena_format(&memory, "%s/runs.csv", folder), F_OK) == 0;
    arena_release(&memory);
    return found;
}

words results_meta_values(const results *all, const char *key) {
    words values = {0};
    for (size_t row = 0; row < all->meta.count; row++)
        if (is_same(table_get(&all->meta, row, "key"), key))
            words_add(all->meta.memory, &values, table_get(&all->meta, row, "value"));
    return values;
}

const char *results_meta(const results *all, const char *key) {
    const words values = results_meta_values(all, key);
    return values.count ? values.items[0] : "";
}

const char *results_unfinished(const results *all) {
    if (!results_meta(all, UNFINISHED_KEY)[0])
        return NULL;
    return results_meta(all, TURNS_KEY)[0]
               ? "a run has not finished; the same `nearlab gate` with --resume completes it"
               : "a run has not finished; the same `nearlab bench` with --resume completes it";
}

bool results_agree(const results *a, const results *b, const char *key) {
    const words ours = results_meta_values(a, key), theirs = results_meta_values(b, key);
    bool same = ours.count == theirs.count;
    for (size_t i = 0; same && i < ours.count; i++)
        same = words_find(&theirs, ours.items[i]) < theirs.count;
    return same;
}

static bool is_measure(const char *text) {
    double value;
    return !text[0] || (decimal_read(span_of(text), &value) && value >= 0 && isfinite(value));
}

static bool is_whole(const char *text) {
    uint64_t value;
    return parse_whole(span_of(text), &value);
}

static bool is_named(const char *text) {
    return text[0] != '\0';
}

static bool check_columns(const table *grid, const char *names, bool (*is_valid)(const char *),
                          const char *wanted, program_error *error) {
    const words columns = words_split(grid->memory, names);
    for (size_t row = 0; row < grid->count; row++) {
        for (size_t c = 0; c < columns.count; c++) {
            const char *cell = table_get(grid, row, columns.items[c]);
            if (!is_valid(cell))
                return refuse(error, "%s: line %zu: %s is '%.60s', not %s", grid->name,
                              grid->rows[row].line, columns.items[c], cell, wanted);
        }
    }
    return true;
}

/* A run that was killed may have left the start of a last row. */
static bool load_rows(const results *all, const char *folder, const char *name, const char *columns,
                      table *grid, program_error *error) {
    arena *memory = all->meta.memory;
    input file;
    if (!input_read(memory, arena_format(memory, "%s/%s", folder, name), &file, error))
        return false;
    const char *last = memrchr(file.bytes.start, '\n', file.bytes.length);
    if (last && results_meta(all, UNFINISHED_KEY)[0])
        file.bytes = span_between(file.bytes.start, last + 1);
    return input_as_text(memory, &file, NULL, error) &&
           table_parse(memory, &file, columns, grid, error);
}

bool results_load(arena *memory, const char *folder, results *loaded, program_error *error) {
    if (!results_exist(folder))
        return refuse(error, "%s is not a results directory: it has no runs.csv", folder);
    if (!table_load(memory, arena_format(memory, "%s/meta.csv", folder), "key,value", &loaded->meta,
                    error))
        return false;
    if (!is_same(results_meta(loaded, "format"), RESULTS_FORMAT))
        return refuse(error, "%s: the format is '%s', but this nearlab reads format %s",
                      loaded->meta.name, results_meta(loaded, "format"), RESULTS_FORMAT);
    const table *runs = &loaded->runs, *counts = &loaded->counts;
    const char *faults = arena_format(memory, "%s/counterexamples.csv", folder);
    loaded->counterexamples = table_with_columns(memory, COUNTEREXAMPLES_COLUMNS);
    if (access(faults, F_OK) == 0 &&
        !table_load(memory, faults, COUNTEREXAMPLES_COLUMNS, &loaded->counterexamples, error))
        return false;
    const char *claims = arena_format(memory, "%s/" CLAIMS_FILE, folder);
    loaded->claims = (input){0};
    if (access(claims, F_OK) == 0 && !input_read_text(memory, claims, &loaded->claims, error))
        return false;
    return load_rows(loaded, folder, "runs.csv", RUNS_COLUMNS, &loaded->runs, error) &&
           load_rows(loaded, folder, "counts.csv", COUNTS_COLUMNS, &loaded->counts, error) &&
           check_columns(runs, "task,algo,dataset,status", is_named, "a name", error) &&
           check_columns(runs, "n,seed,threads,repeat", is_whole, "a whole number", error) &&
           check_columns(
               runs,
               "build_s,query_s,total_s,peak_bytes,rss_bytes,instructions,wrong,build_instructions",
               is_measure, "a number from 0 up", error) &&
           check_columns(runs,
                         "round,calls,cpu_s,wait_s,mean_s,spent_s,lost_bytes,precision,budget_s",
                         is_measure, "a number from 0 up", error) &&
           check_columns(counts, "n,seed,calls", is_whole, "a whole number", error);
}

static table joined(const table *first, const table *second) {
    const table *parts[] = {first, second};
    table both = table_with_columns(first->memory, "");
    for (size_t p = 0; p < 2; p++)
        for (size_t c = 0; c < parts[p]->columns.count; c++)
            words_add(both.memory, &both.columns, parts[p]->columns.items[c]);
    for (size_t p = 0; p < 2; p++) {
        for (size_t row = 0; row < parts[p]->count; row++) {
            const char **cells = table_add(&both, NULL);
            for (size_t c = 0; c < both.columns.count; c++)
                cells[c] = table_get(parts[p], row, both.columns.items[c]);
        }
    }
    return both;
}

/* Where two directories differ in a key, both values are kept, each in a row. */
static void merge_meta(table *into, const table *more) {
    table fresh = *more;
    fresh.rows = NULL;
    fresh.count = 0;
    for (size_t row = 0; row < more->count; row++) {
        bool known = false;
        for (size_t old = 0; old < into->count; old++)
            known |= is_same(table_get(into, old, "key"), table_get(more, row, "key")) &&
                     is_same(table_get(into, old, "value"), table_get(more, row, "value"));
        if (!known)
            table_add(&fresh, more->rows[row].cells);
    }
    *into = joined(into, &fresh);
}

uint64_t results_last_round(const results *all) {
    uint64_t last = 0;
    for (size_t row = 0; row < all->runs.count; row++)
        if (table_whole(&all->runs, row, "round") > last)
            last = table_whole(&all->runs, row, "round");
    return last;
}

/* For the rows from `first` on. */
static void postpone_rounds(table *runs, size_t first, uint64_t rounds) {
    const size_t column = words_find(&runs->columns, "round");
    for (size_t row = first; row < runs->count; row++) {
        const uint64_t round = table_whole(runs, row, "round");
        if (round > 0)
            runs->rows[row].cells[column] = arena_format(runs->memory, "%" PRIu64, round + rounds);
    }
}

static input joined_claims(arena *memory, input first, input second) {
    const span a = first.bytes, b = second.bytes;
    if (a.length == 0 || b.length == 0)
        return a.length > 0 ? first : second;
    if (memmem(a.start, a.length, b.start, b.length))
        return first;
    return (input){CLAIMS_FILE, span_of(arena_format(memory, "%.*s\n%.*s", (int)a.length, a.start,
                                                     (int)b.length, b.start))};
}

void results_merge(results *into, const results *more) {
    const size_t own_rows = into->runs.count;
    const uint64_t own_rounds = results_last_round(into);
    merge_meta(&into->meta, &more->meta);
    into->runs = joined(&into->runs, &more->runs);
    postpone_rounds(&into->runs, own_rows, own_rounds);
    into->counts = joined(&into->counts, &more->counts);
    into->counterexamples = joined(&into->counterexamples, &more->counterexamples);
    into->claims = joined_claims(into->meta.memory, into->claims, more->claims);
}

void results_save_counterexamples(const results *all, const char *folder) {
    const char *path = arena_format(all->meta.memory, "%s/counterexamples.csv", folder);
    if (all->counterexamples.count > 0)
        table_save(&all->counterexamples, path);
    else
        unlink(path);
}

static void save_claims(span text, const char *path) {
    if (text.length == 0) {
        unlink(path);
        return;
    }
    output *file = output_open(path);
    fwrite(text.start, 1, text.length, file->stream);
    output_close(file);
}

void results_save(const results *all, const char *folder) {
    arena *memory = all->meta.memory;
    make_directories(folder);
    table_save(&all->meta, arena_format(memory, "%s/meta.csv", folder));
    results_save_counterexamples(all, folder);
    save_claims(all->claims.bytes, arena_format(memory, "%s/" CLAIMS_FILE, folder));
    table_save(&all->counts, arena_format(memory, "%s/counts.csv", folder));
    table_save(&all->runs, arena_format(memory, "%s/runs.csv", folder));
}
