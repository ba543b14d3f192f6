/* A process leaves these files. Its log is opened when it starts. PREFIX<pid> is written empty
 * before the first dump of each program that it runs, and in full when it ends.
 * PREFIX<pid>.<number> is a dump, which holds the instructions since the one before. */
#include "harness/measure/profiles.h"

#include "datasets/io/input.h"
#include "harness/support/dictionary.h"

#include <limits.h>
#include <poll.h>
#include <sys/inotify.h>
#include <unistd.h>

typedef struct traced_process {
    const char *id;
    bool is_about_to_exec;
    size_t unannounced_writes; /* of PREFIX<pid>, with no exec before them */
} traced_process;

struct profile_watch {
    arena *memory;
    const char *folder;
    int events;
    dictionary positions;
    traced_process *processes;
    size_t count, forks;
    instruction_count found;
};

typedef struct profile {
    /* The total of its lines, and its header's. After the counts have been zeroed, the lines may
     * still hold some thousands from before, and the header does not. */
    uint64_t total, summary;
    bool is_whole, precedes_exec, precedes_region, ends_region;
} profile;

static profile read_profile(const char *path) {
    arena memory = {0};
    input file = {0};
    program_error ignored;
    profile found = {0};
    for (bool is_read = input_read(&memory, path, &file, &ignored);
         is_read && file.bytes.length > 0;) {
        span line = span_take_line(&file.bytes);
        found.precedes_exec |= span_is(line, "desc: Trigger: --dump-before=execve");
        found.precedes_region |=
            span_is(line, "desc: Trigger: --dump-before=nearlab_region_begins");
        found.ends_region |= span_is(line, "desc: Trigger: --dump-before=nearlab_region_ends");
        if (span_skip(&line, "summary:"))
            parse_whole(span_trimmed(line), &found.summary);
        else if (span_skip(&line, "totals:"))
            found.is_whole = parse_whole(span_trimmed(line), &found.total);
    }
    arena_release(&memory);
    return found;
}

/* Any other dump is from the end of a build, and the last of those counts. */
instruction_count profile_of_region(const char *stem) {
    arena memory = {0};
    instruction_count found = {0};
    profile dump = {.is_whole = true};
    for (size_t number = 1; dump.is_whole && !dump.ends_region; number++) {
        found.in_build = found.instructions;
        dump = read_profile(arena_format(&memory, "%s.%zu", stem, number));
        found.instructions = dump.precedes_region ? 0 : found.instructions + dump.summary;
    }
    arena_release(&memory);
    return dump.is_whole ? found : (instruction_count){0};
}

profile_watch *profile_watch_start(arena *memory, const char *folder) {
    const int events = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    /* The openings keep the kernel from taking two closings of one file for one. */
    if (events < 0 || inotify_add_watch(events, folder, IN_OPEN | IN_CLOSE_WRITE) < 0) {
        if (events >= 0)
            close(events);
        return NULL;
    }
    profile_watch *watch = arena_allocate(memory, 1, sizeof *watch);
    *watch = (profile_watch){.memory = memory, .folder = folder, .events = events};
    return watch;
}

static traced_process *process_named(profile_watch *watch, span id) {
    const char *name = arena_copy(watch->memory, id.start, id.length);
    const size_t position = dictionary_add(watch->memory, &watch->positions, name, watch->count);
    if (position == watch->count)
        *APPEND(watch->memory, watch->processes, watch->count) = (traced_process){.id = name};
    return &watch->processes[position];
}

static const char *const overrun =
    "its processes wrote their counts faster than they could be read";

/* Removing it shows if the next of that name was written before this one was read. */
static void take_dump(profile_watch *watch, traced_process *process, const char *name) {
    const char *path = arena_format(watch->memory, "%s/%s", watch->folder, name);
    const profile dump = read_profile(path);
    unlink(path);
    if (!dump.is_whole)
        watch->found.obstacle = overrun;
    watch->found.instructions += dump.total;
    watch->forks += !dump.precedes_exec;
    process->is_about_to_exec = dump.precedes_exec;
}

static void take_event(profile_watch *watch, const struct inotify_event *event) {
    if (event->mask & IN_Q_OVERFLOW)
        watch->found.obstacle = overrun;
    span rest = span_of(event->len ? event->name : "");
    if (span_skip(&rest, LOG_PREFIX))
        process_named(watch, rest);
    if (!(event->mask & IN_CLOSE_WRITE) || !span_skip(&rest, PROFILE_PREFIX))
        return;
    traced_process *process = process_named(watch, span_take(&rest, '.'));
    if (rest.length > 0) {
        take_dump(watch, process, event->name);
        return;
    }
    process->unannounced_writes += !process->is_about_to_exec;
    process->is_about_to_exec = false;
}

static void take_events(profile_watch *watch) {
    _Alignas(struct inotify_event) char buffer[sizeof(struct inotify_event) + NAME_MAX + 1];
    for (ssize_t length; (length = read(watch->events, buffer, sizeof buffer)) > 0;) {
        for (const char *next = buffer; next < buffer + length;) {
            const struct inotify_event *event = (const void *)next;
            take_event(watch, event);
            next += sizeof *event + event->len;
        }
    }
}

/* An exec or a fork that does not go through the C library's function gets no dump before it. The
 * work up to it would be lost in one case, and counted twice in the other. */
static void take_endings(profile_watch *watch) {
    enum { AT_START_AND_END = 2 };
    const char *const unseen =
        "it starts programs or processes in a way that valgrind cannot follow";
    for (const traced_process *p = watch->processes; p < watch->processes + watch->count; p++) {
        const profile last = read_profile(
            arena_format(watch->memory, "%s/" PROFILE_PREFIX "%s", watch->folder, p->id));
        watch->found.instructions += last.total;
        if (!last.is_whole)
            watch->found.obstacle = "one of its processes was killed, and took its count along";
        else if (p->unannounced_writes > AT_START_AND_END)
            watch->found.obstacle = unseen;
    }
    if (watch->count != 0 && watch->count - 1 > watch->forks)
        watch->found.obstacle = unseen;
}

instruction_count profile_watch_finish(profile_watch *watch, int running) {
    struct pollfd watched[] = {{.fd = running, .events = POLLIN},
                               {.fd = watch->events, .events = POLLIN}};
    while (watched[0].revents == 0) {
        poll(watched, COUNT_OF(watched), -1);
        take_events(watch);
    }
    close(watch->events);
    take_endings(watch);
    if (watch->found.obstacle)
        watch->found.instructions = 0;
    return watch->found;
}
