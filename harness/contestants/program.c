/* The programs that this process knows, and their command lines. */
#include "harness/contestants/program.h"

#include "harness/tasks/plugin_fields.h"
#include "harness/tasks/registry.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static struct {
    arena memory;
    program **items;
    size_t count;
} known;

const program *program_at(size_t position) {
    return position < known.count ? known.items[position] : NULL;
}

static program *find(const char *name) {
    for (size_t i = 0; i < known.count; i++)
        if (is_same(known.items[i]->name, name))
            return known.items[i];
    return NULL;
}

const program *program_named(const char *name) {
    return find(name);
}

/* Spaces part the words, except between single or double quotes. Nothing else is special. False if
 * a quote stays open. */
static bool split_words(const char *text, words *list) {
    char *out = arena_allocate(&known.memory, strlen(text) + 1, 1), quote = 0;
    for (; *(text += strspn(text, " \t\n")); out++) {
        *APPEND(&known.memory, list->items, list->count) = out;
        for (; *text && (quote || !strchr(" \t\n", *text)); text++)
            if (quote ? *text == quote : *text == '"' || *text == '\'')
                quote = (char)(quote ? 0 : *text);
            else
                *out++ = *text;
    }
    return !quote;
}

static bool is_file(const char *path, int mode) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, mode) == 0;
}

static const char *path_from(const char *folder, const char *path) {
    return arena_format(&known.memory, "%s%s", path[0] == '/' ? "" : folder, path);
}

/* The file that execvp would start, or null. */
static const char *find_executable(const char *name, const char *folder) {
    if (strchr(name, '/'))
        return is_file(path_from(folder, name), X_OK) ? path_from(folder, name) : NULL;
    const char *places = getenv("PATH");
    for (span rest = span_of(places ? places : "/bin:/usr/bin"); rest.length > 0;) {
        const span place = span_take(&rest, ':');
        const char *path =
            path_from(folder, arena_format(&known.memory, "%.*s%s%s", (int)place.length,
                                           place.start, place.length ? "/" : "", name));
        if (is_file(path, X_OK))
            return path;
    }
    return NULL;
}

/* The program, and what may be its script, are the build that a resumed run must share. */
static void note_files(const program *added, const char *executable) {
    if (is_file(executable, R_OK))
        plugin_note_file(executable);
    const char *script =
        added->arguments.count > 1 ? path_from(added->folder, added->arguments.items[1]) : "";
    if (is_file(script, R_OK))
        plugin_note_file(script);
}

bool program_add(const char *line, const char *folder, const char *origin, program_error *error) {
    program *added = arena_allocate(&known.memory, 1, sizeof *added);
    span rest = span_of(line);
    const span name = span_trimmed(span_take(&rest, '='));
    *added = (program){.name = arena_copy(&known.memory, name.start, name.length),
                       .line = arena_copy(&known.memory, rest.start, rest.length),
                       .folder = arena_format(&known.memory, "%s", folder)};
    if (!split_words(added->line, &added->arguments))
        return refuse(error, "%s: a quote is not closed in: %s", origin, line);
    if (added->arguments.count == 0 || strpbrk(added->name, " {"))
        return refuse(error, "%s: '%s' is not of the form 'NAME=PROGRAM ARG {points}'", origin,
                      line);
    const char *first = added->arguments.items[0], *executable = find_executable(first, folder);
    if (!executable)
        return refuse(error, "%s: '%s' is %s", origin, first,
                      strchr(first, '/') ? "not an executable file"
                                         : "no program on the PATH; for one here, write ./ first");
    if (!plugin_adopt(origin, &(nearlab_algorithm){.name = added->name, .summary = added->line},
                      sizeof(nearlab_algorithm), error))
        return false;
    note_files(added, executable);
    *APPEND(&known.memory, known.items, known.count) = added;
    return true;
}

bool program_has(const program *outside, const char *placeholder) {
    for (const char *at = outside->line; (at = strchr(at, '{')); at++)
        if (span_starts_with(span_of(at + 1), placeholder) && at[1 + strlen(placeholder)] == '}')
            return true;
    return false;
}

void program_assign(const char *name, const task *kind) {
    program *outside = find(name);
    if (outside && (outside->tasks.count == 0 || program_has(outside, "task")))
        words_add(&known.memory, &outside->tasks, task_without_settings(kind)->name);
}

bool program_solves(const program *outside, const task *kind) {
    if (words_find(&outside->tasks, task_without_settings(kind)->name) < outside->tasks.count)
        return true;
    if (!program_has(outside, "task"))
        return outside->tasks.count == 0;
    return program_has(outside, "arguments") || is_task_for_any_program(kind);
}

/* An input of some other task that the line asks for, or null. `queries` are the points themselves
 * where a task has none. */
static const char *foreign_input(const program *outside, const task *kind) {
    for (size_t t = 0; task_at(t); t++) {
        for (const task_input *in = task_at(t)->inputs;
             in < task_at(t)->inputs + MOST_INPUTS && in->name; in++) {
            bool is_own = is_same(in->name, "queries");
            for (size_t i = 0; i < MOST_INPUTS && kind->inputs[i].name; i++)
                is_own |= is_same(kind->inputs[i].name, in->name) &&
                          task_derives_input(kind, &kind->inputs[i]);
            if (!is_own && program_has(outside, in->name))
                return in->name;
        }
    }
    return NULL;
}

bool program_can_take(const program *outside, const task *kind, program_error *error) {
    if (!program_solves(outside, kind))
        return program_has(outside, "task")
                   ? refuse(error, "%s has not been given the task %s; name it with --task",
                            outside->name, kind->name)
                   : refuse(
                         error,
                         "%s is taken to solve %s, not %s; with {task} a command may solve several",
                         outside->name, outside->tasks.items[0], kind->name);
    const char *foreign = foreign_input(outside, kind);
    if (foreign)
        return refuse(
            error, "%s has {%s}, which %s lacks; its input is {%s}, and --task names another task",
            outside->name, foreign, kind->name, kind->inputs[0].name);
    for (const task_input *in = kind->inputs + 1; in < kind->inputs + MOST_INPUTS && in->name; in++)
        if (task_derives_input(kind, in) && !program_has(outside, in->name) &&
            !program_has(outside, "arguments"))
            return refuse(
                error, "%s has %s, so %s needs {%s}%s", kind->name,
                in->path ? in->name : "a second input", outside->name, in->name,
                in->path && !in->path->is_required
                    ? arena_format(&known.memory, "; with %s:queries=0 each point asks", kind->name)
                    : "");
    return true;
}
