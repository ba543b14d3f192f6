#include "harness/measure/journal.h"

#include "datasets/io/output.h"
#include "harness/support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

static const char *whole_text(const journal *log, uint64_t value) {
    return arena_format(log->memory, "%" PRIu64, value);
}

static const char *path_of(const journal *log, const char *name) {
    return arena_format(log->memory, "%s/%s", log->folder, name);
}

/* The children of a killed run hold its lock for a moment longer. A file system without locks goes
 * unguarded. */
static int lock_folder(const char *folder) {
    const int descriptor = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor < 0)
        die_of_writing(folder);
    for (int tenths = 0; flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
         tenths++) {
        if (tenths == 30)
            die(EXIT_BAD_INPUT, "%s is being written by another nearlab", folder);
        poll(NULL, 0, 100);
    }
    return descriptor;
}

static void require_same_run(const journal *log, const results *earlier) {
    static const char *const differences[][2] = {{"plan", "another suite, or other flags or files"},
                                                 {"shard", "another --shard"},
                                                 {"valgrind", "another choice of --instructions"},
                                                 {"build", "another build of nearlab or a plug-in"},
                                                 {"processor", "another processor"}};
    if (!results_agree(earlier, &log->so_far, TURNS_KEY))
        die(EXIT_BAD_INPUT, "cannot resume %s: %s", log->folder,
            results_meta(earlier, TURNS_KEY)[0]
                ? "it ran in turns with another build; repeat that `nearlab gate` with --resume"
                : "it did not run in turns; --force replaces it");
    for (size_t i = 0; i < COUNT_OF(differences); i++)
        if (!results_agree(earlier, &log->so_far, differences[i][0]))
            die(EXIT_BAD_INPUT, "cannot resume %s: it was started with %s", log->folder,
                differences[i][1]);
}

/* Takes a row of runs.csv into the record of its cell. */
static void index_row(journal *log, size_t row) {
    const table *runs = &log->so_far.runs;
    const cell key = cell_key_at(runs, row);
    size_t count = log->recorded.count;
    const size_t position =
        dictionary_add(log->memory, &log->recorded, cell_id(log->memory, &key), count);
    if (position == count)
        *APPEND(log->memory, log->records, count) = (cell_record){0};
    cell_record *record = &log->records[position];
    record->rows++;
    record->last = trial_status_named(table_get(runs, row, "status"));
    record->status = trial_status_after(record->status, record->last);
    sample times;
    if (!sample_at(runs, row, &times))
        return;
    *APPEND(log->memory, record->samples.items, record->samples.count) = times;
    if (times.round > log->last_round)
        log->last_round = times.round;
}

/* A cell's counts precede its first run. Without one they may be incomplete, and are made again. */
static void resume(journal *log) {
    results earlier;
    program_error error;
    if (!results_load(log->memory, log->folder, &earlier, &error))
        die_of(&error);
    require_same_run(log, &earlier);
    log->so_far.runs = earlier.runs;
    for (size_t row = 0; row < earlier.runs.count; row++) {
        index_row(log, row);
        const cell key = cell_key_at(&earlier.runs, row);
        dictionary_add(log->memory, &log->counted, cell_counts_id(log->memory, &key), row);
    }
    log->so_far.counts.columns = earlier.counts.columns;
    for (size_t row = 0; row < earlier.counts.count; row++) {
        const cell key = cell_key_at(&earlier.counts, row);
        if (dictionary_find(&log->counted, cell_counts_id(log->memory, &key)) != NOT_LISTED)
            table_add(&log->so_far.counts, earlier.counts.rows[row].cells);
    }
}

journal journal_open(arena *memory, const char *folder, const table *meta, const char *claims,
                     journal_mode mode) {
    make_directories(folder);
    journal log = {.memory = memory,
                   .folder = folder,
                   .lock = lock_folder(folder),
                   .so_far = {*meta,
                              table_with_columns(memory, RUNS_COLUMNS "," LATER_RUNS_COLUMNS),
                              table_with_columns(memory, COUNTS_COLUMNS),
                              .claims = {"the claims", span_of(claims)}}};
    if (results_exist(folder) && mode == JOURNAL_REFUSE)
        die(EXIT_BAD_INPUT,
            "%s already holds results; --resume completes them, and --force replaces them", folder);
    if (results_exist(folder) && mode == JOURNAL_RESUME)
        resume(&log);
    else
        unlink(path_of(&log, "runs.csv")); /* first, so old rows never stand under the new meta */
    remove_unfinished_files(folder);
    remove_unfinished_files(path_of(&log, "plots"));
    table_add(&log.so_far.meta, (const char *[]){UNFINISHED_KEY, "yes"});
    results_save(&log.so_far, folder);
    return log;
}

void journal_finish(journal *log) {
    log->so_far.meta.count--; /* the row that says "unfinished" */
    table_save(&log->so_far.meta, path_of(log, "meta.csv"));
    close(log->lock);
}

cell_record journal_recall(const journal *log, const block *points, const contestant *who) {
    arena memory = {0};
    const cell key = plan_key(points, who);
    const size_t position = dictionary_find(&log->recorded, cell_id(&memory, &key));
    arena_release(&memory);
    return position == NOT_LISTED ? (cell_record){0} : log->records[position];
}

/* With the columns that runs.csv and counts.csv share. */
static void add_row(const journal *log, table *grid, const cell *key) {
    table_add(grid, NULL);
    table_set(grid, "task", key->task);
    table_set(grid, "algo", key->algo);
    table_set(grid, "arith", key->arith);
    table_set(grid, "dataset", key->dataset);
    table_set(grid, "n", whole_text(log, key->n));
    table_set(grid, "seed", whole_text(log, key->seed));
    table_set(grid, "isa", key->isa);
}

/* Appends the table's rows from `first` on. What a full disk cuts short is taken back. */
static void append_rows(const journal *log, const char *name, const table *grid, size_t first) {
    char *text;
    size_t length;
    FILE *buffer = open_memstream(&text, &length);
    if (!buffer)
        die_of_memory();
    table_write_rows(grid, first, buffer);
    if (fclose(buffer) != 0)
        die_of_memory();
    const char *path = path_of(log, name);
    const int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    const off_t size = lseek(descriptor, 0, SEEK_END);
    for (size_t done = 0; done < length;) {
        const ssize_t written = write(descriptor, text + done, length - done);
        if (written < 0) {
            const int cause = errno;
            (void)!ftruncate(descriptor, size);
            errno = cause;
            die_of_writing(path);
        }
        done += (size_t)written;
    }
    free(text);
    if (close(descriptor) != 0)
        die_of_writing(path);
}

static void set_measures(journal *log, const contestant *who, const journal_row *row) {
    enum { NANOSECONDS = 9, MICROSECONDS = 6 };
    table *runs = &log->so_far.runs;
    const outcome *result = row->result;
    const sample *times = &row->times;
    table_set_number(runs, "build_s", times->build, NANOSECONDS);
    table_set_number(runs, "query_s", times->query, NANOSECONDS);
    table_set_number(runs, "total_s", times->elapsed, NANOSECONDS);
    table_set_number(runs, "cpu_s", times->cpu, NANOSECONDS);
    table_set_number(runs, "wait_s", times->waiting, times->waiting > 0 ? NANOSECONDS : 0);
    table_set_number(runs, "mean_s", times->mean, NANOSECONDS);
    table_set_number(runs, "spent_s", times->spent, MICROSECONDS);
    table_set_number(runs, "calibration_s", result->calibration, NANOSECONDS);
    table_set_number(runs, "calls", times->calls, 0);
    table_set_number(runs, "lost_bytes", row->lost_bytes, 0);
    table_set(runs, "round", whole_text(log, times->round));
    table_set(runs, "rss_bytes", whole_text(log, result->rss_bytes));
    if (!who->plugin)
        table_set(runs, "peak_bytes", whole_text(log, result->measured.cost.peak_bytes));
    if (row->instructions.instructions)
        table_set(runs, "instructions", whole_text(log, row->instructions.instructions));
    if (row->instructions.in_build)
        table_set(runs, "build_instructions", whole_text(log, row->instructions.in_build));
    if (row->instructions.obstacle)
        table_set(runs, "uncounted", row->instructions.obstacle);
}

/* What was asked for stands in a cell's first row, so that a report can tell if it was reached. */
static void set_requests(journal *log, const plan_cell *planned) {
    table *runs = &log->so_far.runs;
    table_set(runs, "against", planned->against);
    if (planned->precision > 0)
        table_set(runs, "precision", arena_format(log->memory, "%g", 100 * planned->precision));
    if (planned->budget > 0)
        table_set(runs, "budget_s", arena_format(log->memory, "%g", planned->budget));
}

void journal_run(journal *log, const block *points, const plan_cell *planned,
                 const journal_row *row) {
    table *runs = &log->so_far.runs;
    const contestant *who = &planned->who;
    const cell key = plan_key(points, who);
    const uint64_t repeat = journal_recall(log, points, who).rows + 1;
    add_row(log, runs, &key);
    table_set(runs, "threads", whole_text(log, who->threads));
    table_set(runs, "machine", results_meta(&log->so_far, "processor"));
    table_set(runs, "repeat", whole_text(log, repeat));
    table_set(runs, "status", trial_status_name(row->result->status));
    table_set(runs, "reason", arena_format(log->memory, "%s", row->result->reason));
    if (repeat == 1)
        set_requests(log, planned);
    if (trial_finished(row->result->status))
        table_set(runs, "wrong", whole_text(log, row->result->ruling.wrong));
    if (row->times.calls > 0)
        set_measures(log, who, row);
    append_rows(log, "runs.csv", runs, runs->count - 1);
    index_row(log, runs->count - 1);
}

void journal_counts(journal *log, const block *points, const contestant *who,
                    const measurement *measured) {
    table *counts = &log->so_far.counts;
    const cell key = plan_key(points, who);
    const char *id = cell_counts_id(log->memory, &key);
    const size_t first = counts->count;
    if (dictionary_find(&log->counted, id) != NOT_LISTED)
        return;
    dictionary_add(log->memory, &log->counted, id, first);
    for (size_t i = 0; i < measured->stage_count; i++) {
        add_row(log, counts, &key);
        table_set(counts, "predicate", measured->stages[i].predicate);
        table_set(counts, "stage", measured->stages[i].stage);
        table_set(counts, "calls", whole_text(log, measured->stages[i].calls));
    }
    append_rows(log, "counts.csv", counts, first);
}
