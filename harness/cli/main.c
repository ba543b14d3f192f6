#include "datasets/io/output.h"
#include "harness/cli/command.h"
#include "harness/measure/build_info.h"
#include "harness/support/cgroup.h"
#include "harness/support/names.h"
#include "harness/support/suggest.h"
#include "harness/support/supervisor.h"

#include <gmp.h>
#include <math.h>
#include <omp.h>
#include <signal.h>
#include <stdlib.h>

/* GMP cannot report a failed allocation, and left alone it aborts. */
static void *reallocate_or_die(void *block, size_t old_size, size_t size) {
    block = realloc(block, size);
    if (!block)
        die_of_memory();
    return block;
}

static void *allocate_or_die(size_t size) {
    return reallocate_or_die(NULL, 0, size);
}

static void print_overview(FILE *stream) {
    fputs("Usage: nearlab COMMAND [ARGUMENTS]\n\n"
          "Exact nearest-neighbour geometry in the plane, and what it costs.\n",
          stream);
    const char *heading = "";
    for (size_t i = 0; command_at(i); i++) {
        const char *purpose = command_purpose_at(i);
        if (!purpose)
            continue;
        if (!is_same(purpose, heading))
            fprintf(stream, "\n%s:\n", purpose);
        heading = purpose;
        fprintf(stream, "  %-13s %s\n", command_at(i)->name, command_at(i)->summary);
    }
    fputs("\n`nearlab COMMAND --help` describes one; `nearlab --version` names the build.\n"
          "A FILE of - is standard input. Exit status: 0 done, 1 a check found a fault,\n"
          "2 bad usage or input, 3 could not finish.\n\n"
          "Example:\n  nearlab gen uniform -n 1000 | nearlab ann - --verify\n",
          stream);
}

static const char *command_name_at(size_t position) {
    return command_at(position) ? command_at(position)->name : NULL;
}

static const command *command_named(const char *name) {
    for (size_t i = 0; command_at(i); i++)
        if (is_same(name, command_at(i)->name))
            return command_at(i);
    program_error error;
    set_error(&error, EXIT_BAD_INPUT, "unknown command '%s'; see `nearlab --help`", name);
    suggest_among(&error, name, command_name_at);
    die_of(&error);
}

/* OpenMP counts the cores that we may run on, but not the share of their time that we may use. */
static void limit_default_threads(void) {
    const double cores = ceil(cgroup_limits_under("").cores);
    if (!getenv("OMP_NUM_THREADS") && cores < omp_get_max_threads())
        omp_set_num_threads((int)fmax(cores, 1));
}

static exit_status dispatch(const char *const *texts) {
    if (is_same(texts[0], SUPERVISOR_ARGUMENT))
        return supervisor_serve(texts + 1);
    if (is_same(texts[0], "--version")) {
        printf("nearlab %s (%s, %s)\n", NEARLAB_VERSION, build_commit, build_compiler);
        return EXIT_DONE;
    }
    if (is_same(texts[0], "--help") || is_same(texts[0], "-h") || is_same(texts[0], "help")) {
        if (texts[1])
            command_print_help(command_named(texts[1]));
        else
            print_overview(stdout);
        return EXIT_DONE;
    }
    limit_default_threads();
    arena memory = {0};
    const arguments given = arguments_parse(&memory, command_named(texts[0]), texts + 1);
    if (!given.command->loads_no_guests)
        arguments_load_guests(&given);
    const exit_status status = given.command->run(&given);
    arena_release(&memory);
    return status;
}

int main(int count, char **texts) {
    if (count < 2) {
        print_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    mp_set_memory_functions(allocate_or_die, reallocate_or_die, NULL);
    signal(SIGXFSZ, SIG_IGN); /* a limit on file size is then an error like a full disk */
    const exit_status status = dispatch((const char *const *)texts + 1);
    flush_or_die(stdout, "standard output");
    return (int)status;
}
