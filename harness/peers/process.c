/* nearlab itself from the outside: the whole of `nearlab ann in.csv -o out.csv`, so that reading
 * and writing text can be timed in the same run as the other libraries. */
#include <nearlab_plugin.h>

#include <spawn.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static bool write_points(const nearlab_call *call, const char *path) {
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    fputs("x,y\n", file);
    for (size_t i = 0; i < call->count; i++)
        fprintf(file, "%.17g,%.17g\n", call->points[i].x, call->points[i].y);
    return fclose(file) == 0;
}

static bool run_program(const nearlab_call *call, char *in, char *out) {
    char program[] = "/proc/self/exe", command[] = "ann", flag[] = "-o", threads[40];
    snprintf(threads, sizeof threads, "--threads=%zu", call->threads);
    char *const arguments[] = {program, command, in, flag, out, threads, NULL};
    pid_t child;
    int status = -1;
    call->mark(call, NEARLAB_STARTED);
    if (posix_spawn(&child, program, NULL, NULL, arguments, environ) == 0)
        waitpid(child, &status, 0);
    call->mark(call, NEARLAB_DONE);
    return status == 0;
}

static bool read_neighbours(const char *path, size_t count, nearlab_index *nearest) {
    FILE *file = fopen(path, "r");
    char line[128];
    for (size_t row = 0; file && row <= count && fgets(line, sizeof line, file); row++) {
        const char *comma = strchr(line, ',');
        if (row > 0 && comma && comma[1] != ',')
            nearest[row - 1] = (nearlab_index)strtoul(comma + 1, NULL, 10);
    }
    return file && fclose(file) == 0;
}

static nearlab_status ann(const nearlab_call *call, nearlab_index *nearest) {
    char folder[] = P_tmpdir "/nearlab-XXXXXX", in[sizeof folder + 8], out[sizeof folder + 8];
    if (!mkdtemp(folder))
        return NEARLAB_INCONSISTENT;
    snprintf(in, sizeof in, "%s/in.csv", folder);
    snprintf(out, sizeof out, "%s/out.csv", folder);
    const bool done = write_points(call, in) && run_program(call, in, out) &&
                      read_neighbours(out, call->count, nearest);
    unlink(in);
    unlink(out);
    rmdir(folder);
    return done ? NEARLAB_OK : NEARLAB_INCONSISTENT;
}

NEARLAB_PLUGIN({.name = "whole-process",
                .summary = "`nearlab ann`, from CSV file to CSV file",
                .exact = 1,
                .ann = ann});
