#include "harness/support/cgroup.h"

#include "datasets/io/input.h"
#include "harness/support/names.h"

#include <math.h>

/* The word at that position of the file's first line. NaN unless it is a whole number, which "max"
 * and -1, the ways to say that there is no limit, are not. */
static double number_in(arena *memory, const char *folder, const char *name, int position) {
    input file;
    program_error ignored;
    if (!input_read(memory, arena_format(memory, "%s/%s", folder, name), &file, &ignored))
        return (double)NAN;
    span line = span_take_line(&file.bytes);
    for (int skipped = 0; skipped < position; skipped++)
        span_take(&line, ' ');
    uint64_t value;
    return parse_whole(span_take(&line, ' '), &value) ? (double)value : (double)NAN;
}

static void tighten(arena *memory, const char *folder, cgroup_limits *limits) {
    const double quotas[] = {number_in(memory, folder, "cpu.max", 0) /
                                 number_in(memory, folder, "cpu.max", 1),
                             number_in(memory, folder, "cpu.cfs_quota_us", 0) /
                                 number_in(memory, folder, "cpu.cfs_period_us", 0)};
    const double sizes[] = {number_in(memory, folder, "memory.max", 0),
                            number_in(memory, folder, "memory.limit_in_bytes", 0)};
    limits->cores = fmin(limits->cores, fmin(quotas[0], quotas[1]));
    limits->memory_bytes = fmin(limits->memory_bytes, fmin(sizes[0], sizes[1]));
}

/* A container may see its own group at the mount point and yet be told the host's path to it. The
 * way up ends there in either case. */
static void tighten_upward(arena *memory, const char *mount, span path, cgroup_limits *limits) {
    for (const char *end = path.start + path.length; end;
         end = memrchr(path.start, '/', (size_t)(end - path.start)))
        tighten(memory, arena_format(memory, "%s%.*s", mount, (int)(end - path.start), path.start),
                limits);
}

cgroup_limits cgroup_limits_under(const char *root) {
    arena memory = {0};
    cgroup_limits limits = {HUGE_VAL, HUGE_VAL};
    input groups = {0};
    program_error ignored;
    const bool is_read =
        input_read(&memory, arena_format(&memory, "%s/proc/self/cgroup", root), &groups, &ignored);
    /* Each line is "NUMBER:CONTROLLERS:PATH". Version 2 names no controllers. */
    while (is_read && groups.bytes.length > 0) {
        span line = span_take_line(&groups.bytes);
        span_take(&line, ':');
        const span listed = span_take(&line, ':');
        const char *controllers = arena_copy(&memory, listed.start, listed.length);
        const words names = words_split(&memory, controllers);
        if (names.count == 0 || words_find(&names, "cpu") < names.count ||
            words_find(&names, "memory") < names.count)
            tighten_upward(&memory, arena_format(&memory, "%s/sys/fs/cgroup/%s", root, controllers),
                           line, &limits);
    }
    arena_release(&memory);
    return limits;
}
