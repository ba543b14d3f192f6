#include "harness/measure/journal.h"

#include "datasets/io/csv.h"
#include "harness/measure/build_info.h"
#include "harness/report/results.h"

#include <errno.h>
#include <inttypes.h>

static void write_meta(arena *memory, const char *folder, const suite *experiment,
                       const machine *host) {
    const char *const rows[][2] = {
        {"format", RESULTS_FORMAT},
        {"version", NEARLAB_VERSION},
        {"commit", build_commit},
        {"compiler", build_compiler},
        {"flags", build_flags},
        {"isa", nl_isa_name(nl_best_isa())},
        {"processor", host->processor},
        {"cores", arena_format(memory, "%d", host->cores)},
        {"hardware_threads", arena_format(memory, "%d", host->hardware_threads)},
        {"l1d_bytes", arena_format(memory, "%" PRIu64, host->cache_bytes[0])},
        {"l2_bytes", arena_format(memory, "%" PRIu64, host->cache_bytes[1])},
        {"l3_bytes", arena_format(memory, "%" PRIu64, host->cache_bytes[2])},
        {"suite", experiment->name},
        {"title", experiment->title},
        {"claims", experiment->claims},
    };
    table meta = table_with_columns(memory, "key,value");
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        table_add(&meta, rows[i]);
    table_save(&meta, arena_format(memory, "%s/meta.csv", folder));
}

static FILE *start_file(const char *path, const char *columns) {
    FILE *stream = fopen(path, "we");
    if (!stream)
        die(EXIT_CANNOT_FINISH, "cannot write %s: %s", path, strerror(errno));
    fprintf(stream, "%s\n", columns);
    flush_or_die(stream, path);
    return stream;
}

journal journal_open(arena *memory, const char *folder, const suite *experiment,
                     const machine *host) {
    make_directories(folder);
    write_meta(memory, folder, experiment, host);
    journal log = {.runs_path = arena_format(memory, "%s/runs.csv", folder),
                   .counts_path = arena_format(memory, "%s/counts.csv", folder),
                   .processor = host->processor};
    log.runs = start_file(log.runs_path, RUNS_COLUMNS);
    log.counts = start_file(log.counts_path, COUNTS_COLUMNS);
    return log;
}

void journal_close(journal *log) {
    fclose(log->runs);
    fclose(log->counts);
}

static void write_key(FILE *stream, const heat *points, const contestant *who) {
    const char *const names[] = {who->task->name, who->algo, who->arith, points->dataset};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        csv_write_field(stream, names[i]);
        fputc(',', stream);
    }
    fprintf(stream, "%" PRIu64 ",%" PRIu64 ",", points->n, points->seed);
}

void journal_run(journal *log, const heat *points, const contestant *who, uint64_t repeat,
                 const outcome *result) {
    write_key(log->runs, points, who);
    fprintf(log->runs, "%zu,%s,", who->threads, who->isa);
    csv_write_field(log->runs, log->processor);
    fprintf(log->runs, ",%" PRIu64 ",%s,", repeat, trial_status_name(result->status));
    const nearlab_cost *cost = &result->measured.cost;
    if (trial_finished(result->status))
        fprintf(log->runs, "%.9f,%.9f,%.9f,%zu,%" PRIu64 ",,%zu\n", cost->build_seconds,
                cost->query_seconds, cost->build_seconds + cost->query_seconds, cost->peak_bytes,
                result->rss_bytes, result->ruling.wrong);
    else
        fputs(",,,,,,\n", log->runs);
    flush_or_die(log->runs, log->runs_path);
}

void journal_counts(journal *log, const heat *points, const contestant *who,
                    const measurement *measured) {
    for (size_t i = 0; i < measured->stage_count; i++) {
        const stage_count *count = &measured->stages[i];
        write_key(log->counts, points, who);
        fprintf(log->counts, "%s,%s,%s,%" PRIu64 "\n", who->isa, count->predicate, count->stage,
                count->calls);
    }
    flush_or_die(log->counts, log->counts_path);
}
