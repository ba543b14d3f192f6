#include "harness/measure/instructions.h"

#include "datasets/io/output.h"
#include "harness/answers/answers.h"
#include "harness/support/child.h"
#include "harness/support/files.h"
#include "harness/support/names.h"
#include "predicates/isa.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* The block's number, then those of its cells, between commas. */
#define REQUEST "NEARLAB_COUNT_REQUEST"
#define IN_TURNS "NEARLAB_COUNT_IN_TURNS"
/* valgrind expands % in a file's name, so the folder goes by way of the environment. */
#define PROFILE_OPTION "--callgrind-out-file=%q{NEARLAB_COUNT_FOLDER}/" PROFILE_PREFIX "%p"
#define LOG_OPTION "--log-file=%q{NEARLAB_COUNT_FOLDER}/" LOG_PREFIX "%p"

/* How many times slower a run may be under callgrind. */
enum { SLOWDOWN = 200 };

/* The status of a process that has met an instruction which valgrind cannot run. */
enum { UNKNOWN_INSTRUCTION = 125 };

/* What a run under valgrind reports. */
typedef struct counted_run {
    bool has_answer, has_children, has_unknown_instruction;
    uint64_t hash, instructions, in_build;
} counted_run;

static instruction_count settle(counted_run run, instruction_count found, uint64_t native_hash) {
    const char *obstacle =
        run.has_unknown_instruction
            ? "it has an instruction that valgrind cannot run, such as those of AVX-512"
        : !run.has_answer         ? "it did not finish under valgrind"
        : run.hash != native_hash ? "under valgrind it gives other answers; valgrind ignores the "
                                    "rounding mode, and computes long double as double"
        : run.has_children        ? "it starts other processes, which are followed only for a "
                                    "--command"
        : found.obstacle          ? found.obstacle
        : found.instructions == 0 ? "valgrind wrote no count"
                                  : NULL;
    return obstacle ? (instruction_count){.obstacle = obstacle} : found;
}

/* Zeroed, and shared with the children that are forked from now on. */
static counted_run *share_run(void) {
    counted_run *run =
        mmap(NULL, sizeof *run, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (run == MAP_FAILED)
        die_of_memory();
    return run;
}

static counted_run await_run(pid_t child, counted_run *shared) {
    const int status = child_wait(child);
    counted_run run = *shared;
    run.has_unknown_instruction = WIFEXITED(status) && WEXITSTATUS(status) == UNKNOWN_INSTRUCTION;
    munmap(shared, sizeof *shared);
    return run;
}

const char *instructions_best_isa(void) {
    return nl_isa_name(nl_best_isa() == NL_ISA_AVX512 ? NL_ISA_AVX2 : nl_best_isa());
}

const char *instructions_require(arena *memory, const plan *work) {
    for (const block *h = work->blocks; h < work->blocks + work->count; h++)
        for (size_t c = 0; c < h->count; c++)
            if (h->cells[c].counts_instructions &&
                is_same(h->cells[c].who.isa, nl_isa_name(NL_ISA_AVX512)))
                die(EXIT_BAD_INPUT, "--instructions cannot count avx512, which valgrind hides");
    const char *version = tool_version(memory, "valgrind");
    if (!version)
        die(EXIT_CANNOT_FINISH,
            "--instructions needs valgrind (on Debian: apt-get install valgrind)");
    return version;
}

static void run_callgrind(arena *memory, const instruction_counter *counter, const char *request,
                          bool by_phase, FILE *out) {
    words arguments = words_split(memory, "valgrind,--tool=callgrind,--quiet,--vgdb=no,--dump-"
                                          "before=nearlab_region_ends," PROFILE_OPTION);
    const words marks =
        words_split(memory, by_phase ? "--dump-before=nearlab_region_begins,--dump-before=nearlab_"
                                       "region_built,--dump-before=nl_job_built"
                                     : "--zero-before=nearlab_region_begins");
    for (size_t i = 0; i < marks.count; i++)
        words_add(memory, &arguments, marks.items[i]);
    *APPEND(memory, arguments.items, arguments.count) = own_path(memory);
    for (size_t i = 0; i <= counter->command.count; i++)
        *APPEND(memory, arguments.items, arguments.count) =
            i < counter->command.count ? counter->command.items[i] : NULL;
    setenv(REQUEST, request, true);
    setenv(IN_TURNS, counter->is_in_turns ? "yes" : "no", true);
    setenv("NEARLAB_COUNT_FOLDER", counter->folder, true);
    setenv("LD_BIND_NOW", "1", true); /* or else the linker's work would be counted */
    tool_run((tool){.arguments = arguments.items, .out = out});
    unsetenv(REQUEST);
    remove_unfinished_files(counter->folder);
}

/* Those of the orders that are not for programs, in one start of valgrind. */
static void count_calls(const instruction_counter *counter, const block *points,
                        size_t block_number, instruction_order *orders, size_t count) {
    arena memory = {0};
    words numbers = {0};
    for (size_t i = 0; i < count; i++)
        if (!points->cells[orders[i].cell].who.program)
            *APPEND(&memory, numbers.items, numbers.count) =
                arena_format(&memory, "%zu", orders[i].cell);
    bool by_phase = false;
    for (size_t i = 0; i < count; i++)
        by_phase |= points->cells[orders[i].cell].counts_phases;
    FILE *out = scratch_file();
    if (numbers.count > 0)
        run_callgrind(
            &memory, counter,
            arena_format(&memory, "%zu,%s", block_number, words_join(&memory, &numbers, ",")),
            by_phase, out);
    rewind(out);
    for (size_t i = 0; i < count; i++) {
        counted_run run;
        if (points->cells[orders[i].cell].who.program)
            continue;
        if (fread(&run, sizeof run, 1, out) != 1)
            run = (counted_run){0};
        orders[i].found =
            settle(run, (instruction_count){run.instructions, run.in_build}, orders[i].hash);
    }
    fclose(out);
    arena_release(&memory);
}

static bool has_had_children(void) {
    struct rusage children = {0};
    getrusage(RUSAGE_CHILDREN, &children);
    return children.ru_maxrss > 0 || waitpid(-1, NULL, WNOHANG) >= 0;
}

static counted_run run_once(arena *memory, const contestant *who, const problem *points) {
    const problem question = task_problem(memory, who->task, points);
    answer reply = answer_allocate(memory, &question, false);
    measurement measured;
    if (contestant_solve(who, &question, false, &reply, &measured) != NEARLAB_OK)
        return (counted_run){0};
    answer_accept(&question, &reply);
    return (counted_run){.has_answer = true, .hash = answer_hash(&reply)};
}

/* Without a handler, valgrind would print the stack. */
static void end_at_unknown_instruction(int signal_number) {
    _exit(UNKNOWN_INSTRUCTION);
}

/* Each cell gets a process of its own, so that none inherits another's heap. */
static counted_run count_cell(arena *memory, const char *folder, const plan_cell *planned,
                              const problem *points) {
    counted_run *shared = share_run();
    const pid_t child = child_fork();
    if (child == 0) {
        dup2(STDERR_FILENO, STDOUT_FILENO);
        signal(SIGILL, end_at_unknown_instruction);
        alarm((unsigned)fmin(ceil(SLOWDOWN * planned->timeout), 1e9));
        *shared = run_once(memory, &planned->who, points);
        shared->has_children = has_had_children();
        _exit(EXIT_DONE);
    }
    counted_run run = await_run(child, shared);
    const instruction_count found =
        profile_of_region(arena_format(memory, "%s/" PROFILE_PREFIX "%d", folder, child));
    run.instructions = found.instructions;
    run.in_build = found.in_build;
    return run;
}

/* A dump before each fork keeps a child from counting its parent's instructions again, and one
 * before each exec saves those of the program that it replaces. */
static counted_run profile_program(arena *memory, const plan_cell *planned, const problem *points,
                                   const char *folder) {
    contestant who = planned->who;
    who.threads = 1;
    who.limits.seconds = SLOWDOWN * planned->timeout;
    who.launcher = words_split(
        memory, "valgrind,--tool=callgrind,--quiet,--vgdb=no,"
                "--trace-children=yes,--dump-before=fork,--dump-before=vfork,"
                "--dump-before=posix_spawn*,--dump-before=execve," PROFILE_OPTION "," LOG_OPTION);
    setenv("NEARLAB_COUNT_FOLDER", folder, true);
    setenv("PYTHONHASHSEED", "0", false); /* or else Python's work varies from run to run */
    return run_once(memory, &who, points);
}

static instruction_count watch_program(arena *memory, const machine *host, const plan_cell *planned,
                                       const problem *points, const char *folder, uint64_t hash) {
    profile_watch *watch = profile_watch_start(memory, folder);
    if (!watch)
        return (instruction_count){.obstacle = "the kernel's limit on inotify watches is reached"};
    int running[2];
    if (pipe2(running, O_CLOEXEC) != 0)
        die(EXIT_CANNOT_FINISH, "cannot start a child process: %s", strerror(errno));
    counted_run *shared = share_run();
    const pid_t child = child_fork();
    if (child == 0) {
        machine_pin(host, 1);
        *shared = profile_program(memory, planned, points, folder);
        _exit(EXIT_DONE);
    }
    close(running[1]);
    const instruction_count found = profile_watch_finish(watch, running[0]);
    close(running[0]);
    return settle(await_run(child, shared), found, hash);
}

void instructions_count(const instruction_counter *counter, const plan *work, size_t block_number,
                        const problem *points, instruction_order *orders, size_t count) {
    const block *together = &work->blocks[block_number];
    count_calls(counter, together, block_number, orders, count);
    for (instruction_order *order = orders; order < orders + count; order++) {
        const plan_cell *planned = &together->cells[order->cell];
        if (!planned->who.program)
            continue;
        arena memory = {0};
        const char *folder = scratch_folder(&memory);
        order->found = watch_program(&memory, counter->host, planned, points, folder, order->hash);
        remove_scratch_folder(folder);
        arena_release(&memory);
    }
}

bool instructions_serve_turns(void) {
    const char *said = getenv(IN_TURNS);
    return getenv(REQUEST) && said && is_same(said, "yes");
}

bool instructions_serve(const instruction_counter *counter, const plan *work) {
    const char *request = getenv(REQUEST);
    if (!request)
        return false;
    span rest = span_of(request);
    uint64_t number;
    if (!parse_whole(span_take(&rest, ','), &number) || number >= work->count)
        die(EXIT_BAD_INPUT, REQUEST " is for nearlab's own use; unset it");
    arena memory = {0};
    const block *points = &work->blocks[number];
    const problem question = block_problem(&memory, points);
    while (parse_whole(span_take(&rest, ','), &number) && number < points->count) {
        const counted_run run =
            count_cell(&memory, counter->folder, &points->cells[number], &question);
        fwrite(&run, sizeof run, 1, stdout);
    }
    arena_release(&memory);
    return true;
}
