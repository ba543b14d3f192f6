/* One run of a program: its files, its arguments, and what it printed. */
#include "datasets/io/decimal.h"
#include "datasets/points/write.h"
#include "harness/support/files.h"
#include "harness/tasks/program.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

static const char *replaced(arena *memory, const char *text, const char *old, const char *fresh) {
    const char *done = "";
    for (const char *found; (found = strstr(text, old)); text = found + strlen(old))
        done = arena_format(memory, "%s%.*s%s", done, (int)(found - text), text, fresh);
    return arena_format(memory, "%s%s", done, text);
}

static point_set points_alone(const point_set *set) {
    return (point_set){.points = set->points, .count = set->count};
}

static const char *save(arena *memory, const char *scratch, const char *name,
                        const point_set *set) {
    const char *path = arena_format(memory, "%s/%s.csv", scratch, name);
    const point_set alone = points_alone(set);
    points_write(&alone, path);
    return path;
}

static words fill_in(arena *memory, const program_call *call, const char *points,
                     const char *queries) {
    const problem *question = call->question;
    const nearlab_box box = question->space.is_periodic ? question->space.box : question->box;
    const char *const values[][2] = {
        {"{task}", task_without_settings(call->task)->name},
        {"{metric}", metric_name(question->space.kind)},
        {"{k}", arena_format(memory, "%zu", question->k)},
        {"{radius}", decimal_text(memory, question->radius)},
        {"{box}", arena_format(memory, "%s,%s,%s,%s", decimal_text(memory, box.low.x),
                               decimal_text(memory, box.low.y), decimal_text(memory, box.high.x),
                               decimal_text(memory, box.high.y))},
        {"{threads}", arena_format(memory, "%zu", call->threads)},
        {"{points}", points},
        {"{queries}", queries}};
    words filled = {0};
    for (size_t i = 0; i < call->launcher.count; i++)
        *APPEND(memory, filled.items, filled.count) = call->launcher.items[i];
    for (size_t i = 0; i < call->contestant->arguments.count; i++) {
        const char *word = call->contestant->arguments.items[i];
        for (size_t v = 0; v < COUNT_OF(values); v++)
            word = replaced(memory, word, values[v][0], values[v][1]);
        *APPEND(memory, filled.items, filled.count) = word;
    }
    return filled;
}

/* Generous for any right answer, so that more is a flood. */
static uint64_t output_limit(const task *kind, const problem *question) {
    const double bytes_per_row = 256, least = 1 << 20, most = 0x1p32;
    const double count = (double)question->set.count, askers = (double)askers_of(question)->count;
    const double rows = !kind->streams                   ? 2 * fmax(count, askers)
                        : question->k && !kind->all_ties ? askers * fmin((double)question->k, count)
                                                         : askers * count;
    return (uint64_t)fmin(least + bytes_per_row * rows, most);
}

/* Null if it ended well. */
static const char *describe_ending(arena *memory, const process_report *process,
                                   process_limits limits) {
    const int status = process->wait_status;
    switch (process->ending) {
    case PROCESS_TOO_SLOW:
        return arena_format(memory, "no answer within %g s", limits.seconds);
    case PROCESS_TOO_LARGE:
        return arena_format(memory, "it took more than %zu MiB",
                            (size_t)(limits.memory_bytes >> 20));
    case PROCESS_FLOODED:
        return "it printed far more than any answer needs";
    default:
        return WIFSIGNALED(status) ? strsignal(WTERMSIG(status))
               : status            ? arena_format(memory, "exit status %d", WEXITSTATUS(status))
                                   : NULL;
    }
}

static const char *read_answer(arena *memory, const program_call *call, FILE *out, answer *reply) {
    program_error error;
    input text;
    const bool is_read =
        input_read(memory, arena_format(memory, "/proc/self/fd/%d", fileno(out)), &text, &error);
    text.name = "its output";
    /* The program never saw the rows that were skipped. */
    problem seen = *call->question;
    seen.set = points_alone(&seen.set);
    seen.queries = points_alone(&seen.queries);
    return is_read && input_as_text(memory, &text, NULL, &error) &&
                   call->task->read(memory, call->task, &text, &seen, reply, &error)
               ? NULL
               : arena_format(memory, "%.150s", error.message);
}

/* On one line of plain characters, and without the paths that differ from run to run. */
static const char *with_last_errors(arena *memory, const char *reason,
                                    const process_report *process, const char *scratch) {
    const span errors = span_trimmed(span_of(process->last_errors));
    reason =
        arena_format(memory, "%s%s%.*s", reason, errors.length ? "; standard error ends: " : "",
                     (int)errors.length, errors.start);
    reason = replaced(memory, reason, scratch, "...");
    char *plain = arena_format(memory, "%s", reason), *end = plain;
    for (const char *c = reason; *c; c++)
        if ((unsigned char)*c > ' ')
            *end++ = (char)((unsigned char)*c < 127 ? *c : '?');
        else if ((unsigned char)c[1] > ' ')
            *end++ = ' ';
    *end = '\0';
    return plain;
}

program_result program_run(arena *memory, program_call call, answer *reply) {
    const char *line = call.contestant->line, *scratch = scratch_folder(memory);
    const char *points = save(memory, scratch, "points", &call.question->set);
    const char *queries = call.question->has_queries
                              ? save(memory, scratch, "queries", &call.question->queries)
                              : points;
    const supervision job = {.arguments = fill_in(memory, &call, points, queries),
                             .folder = call.contestant->folder,
                             .input = strstr(line, "{points}") ? "/dev/null" : points,
                             .scratch = scratch,
                             .out = scratch_file()};
    call.limits.threads = call.threads;
    call.limits.output_bytes = output_limit(call.task, call.question);
    program_result result = {.process = supervise(&job, call.limits)};
    const char *reason = describe_ending(memory, &result.process, call.limits);
    reason = reason ? reason : read_answer(memory, &call, job.out, reply);
    fclose(job.out);
    result.has_answer = !reason;
    result.reason = reason ? with_last_errors(memory, reason, &result.process, scratch) : "";
    return result;
}
