/* One run of a program: its files, its arguments, and what it printed. */
#include "harness/answers/answers.h"
#include "harness/contestants/contestant.h"
#include "harness/inputs/inputs.h"
#include "harness/support/files.h"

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

static const char *with_value(arena *memory, const char *word, const char *name,
                              const char *value) {
    return name && value ? replaced(memory, word, arena_format(memory, "{%s}", name), value) : word;
}

static const char *filled_word(arena *memory, const contestant *who, const problem *question,
                               const char *const *paths, const char *word) {
    /* These stand for any task, whether or not it has such a setting. */
    const char *const always[][2] = {
        {"task", task_without_settings(who->task)->name},
        {"threads", arena_format(memory, "%zu", contestant_threads(who))},
        {"queries", paths[0]},
        {"metric", metric_name(EUCLIDEAN)},
        {"k", "0"},
        {"radius", "0"},
        {"box", "0,0,0,0"}};
    if (!strchr(word, '{'))
        return word;
    for (size_t i = 0; i < MOST_INPUTS; i++)
        word = with_value(memory, word, who->task->inputs[i].name, paths[i]);
    for (size_t i = 0; i < COUNT_OF(who->task->settings) && who->task->settings[i]; i++) {
        const task_setting *setting = who->task->settings[i];
        const setting_value *value = value_of(question, setting);
        if (setting->role != ROLE_PROBLEM)
            continue;
        const char *text = value->of ? setting_text(memory, value, ',') : NULL;
        word = with_value(memory, word, setting->placeholder, text);
        word = with_value(memory, word, setting->name,
                          text                            ? text
                          : setting->type == VALUE_SWITCH ? "0"
                                                          : "");
    }
    for (size_t i = 0; i < COUNT_OF(always); i++)
        word = with_value(memory, word, always[i][0], always[i][1]);
    return word;
}

static words fill_in(arena *memory, const contestant *who, const problem *question,
                     const char *const *paths) {
    const words all = problem_arguments(memory, question, paths);
    words filled = {0};
    for (size_t i = 0; i < who->launcher.count; i++)
        *APPEND(memory, filled.items, filled.count) = who->launcher.items[i];
    for (size_t i = 0; i < who->program->arguments.count; i++) {
        const char *word = who->program->arguments.items[i];
        const bool stands_for_all = is_same(word, "{arguments}");
        for (size_t a = 0; stands_for_all && a < all.count; a++)
            *APPEND(memory, filled.items, filled.count) = all.items[a];
        if (!stands_for_all)
            *APPEND(memory, filled.items, filled.count) =
                filled_word(memory, who, question, paths, word);
    }
    return filled;
}

/* Generous for any right answer, so that more is a flood. */
static uint64_t output_limit(const problem *question) {
    const answer_type *type = &question->task->answer;
    const double bytes_per_row = type->form == FORM_TABLE ? 256 : 2048, least = 1 << 20,
                 most = 0x1p32;
    const double count = (double)points_of(question)->count,
                 others = (double)queries_in(question)->count;
    return (uint64_t)fmin(
        least + bytes_per_row * (type->grows ? count * others : 3 * fmax(count, others)), most);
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

static const char *read_answer(arena *memory, const problem *question, FILE *out, answer *reply) {
    program_error error;
    input text;
    const bool is_read =
        input_read(memory, arena_format(memory, "/proc/self/fd/%d", fileno(out)), &text, &error);
    text.name = "its output";
    problem seen = *question;
    for (size_t i = 0; i < MOST_INPUTS && seen.inputs[i].is_given; i++)
        seen.inputs[i] = input_as_saved(memory, seen.task->inputs[i].type, seen.inputs[i]);
    return is_read && input_as_text(memory, &text, NULL, &error) &&
                   answer_read(&seen, &text, reply, &error)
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

static trial_status failure_of(const process_report *process) {
    return process->ending == PROCESS_TOO_SLOW                        ? TRIAL_TIMEOUT
           : process->ending == PROCESS_TOO_LARGE                     ? TRIAL_MEMORY
           : process->ending == PROCESS_ENDED && process->wait_status ? TRIAL_CRASH
                                                                      : TRIAL_FAILED;
}

/* Its supervisor keeps the limits. */
nearlab_status solve_by_program(const contestant *who, const problem *question, bool counting,
                                answer *reply, measurement *measured) {
    arena memory = {0};
    const task *kind = question->task;
    const char *scratch = scratch_folder(&memory), *paths[MOST_INPUTS] = {NULL};
    for (size_t i = 0; i < MOST_INPUTS && question->inputs[i].is_given; i++)
        paths[i] =
            input_save(&memory, kind->inputs[i].type, &question->inputs[i], kind->predicate.traits,
                       arena_format(&memory, "%s/%s", scratch, kind->inputs[i].name));
    const bool names_input =
        program_has(who->program, kind->inputs[0].name) || program_has(who->program, "arguments");
    const supervision job = {.arguments = fill_in(&memory, who, question, paths),
                             .folder = who->program->folder,
                             .input = names_input ? "/dev/null" : paths[0],
                             .scratch = scratch,
                             .out = scratch_file()};
    process_limits limits = who->limits;
    limits.threads = contestant_threads(who);
    limits.output_bytes = output_limit(question);
    const process_report process = supervise(&job, limits);
    measured->cost.query_seconds = process.used.elapsed;
    measured->used = process.used;
    measured->waiting = process.waiting;
    measured->rss_bytes = process.rss_bytes;
    const char *reason = describe_ending(&memory, &process, limits);
    reason = reason ? reason : read_answer(&memory, question, job.out, reply);
    fclose(job.out);
    if (reason) {
        measured->failure = failure_of(&process);
        snprintf(measured->reason, sizeof measured->reason, "%s",
                 with_last_errors(&memory, reason, &process, scratch));
    }
    arena_release(&memory);
    return reason ? NEARLAB_INCONSISTENT : NEARLAB_OK;
}
