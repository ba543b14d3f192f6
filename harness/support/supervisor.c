#include "harness/support/supervisor.h"

#include "algos/core/clock.h"
#include "harness/support/child.h"
#include "harness/support/descendants.h"
#include "harness/support/files.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FOLDER, INPUT, SCRATCH, PROGRAM };        /* the supervisor's arguments */
enum { OUTPUT, ERRORS, SIGNALS, WATCHED_COUNT }; /* what it waits for */
enum { MOST_ERROR_BYTES = 64 << 20, PIPE_BYTES = 1 << 20, CALLER_DIED = SIGUSR1 };

static const double seconds_between_looks = 0.1;

typedef struct supervisor {
    process_limits limits;
    process_report report;
    pid_t program;
    bool has_ended;
    double started;
    struct pollfd watched[WATCHED_COUNT];
    uint64_t bytes[SIGNALS];
} supervisor;

/* The limits go in, and the report comes back, through the supervisor's standard input. */
process_report supervise(const supervision *job, process_limits limits) {
    arena memory = {0};
    const char *const own[] = {own_path(&memory), SUPERVISOR_ARGUMENT, job->folder, job->input,
                               job->scratch};
    const char **arguments =
        arena_allocate(&memory, COUNT_OF(own) + job->arguments.count + 1, sizeof *arguments);
    memcpy(mempcpy(arguments, own, sizeof own), job->arguments.items,
           job->arguments.count * sizeof *arguments);
    FILE *exchange = scratch_file();
    process_report report;
    if (pwrite(fileno(exchange), &limits, sizeof limits, 0) != sizeof limits ||
        !tool_run((tool){.arguments = arguments, .in = exchange, .out = job->out}) ||
        pread(fileno(exchange), &report, sizeof report, 0) != sizeof report)
        die(EXIT_CANNOT_FINISH, "could not supervise %s", job->arguments.items[0]);
    fclose(exchange);
    arena_release(&memory);
    return report;
}

static _Noreturn void become_program(const char *const *arguments, int out, int errors) {
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    const int in = open(arguments[INPUT], O_RDONLY | O_CLOEXEC);
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && setpgid(0, 0) == 0 &&
        dup2(errors, STDERR_FILENO) >= 0 && dup2(out, STDOUT_FILENO) >= 0 &&
        dup2(in, STDIN_FILENO) >= 0 && (!arguments[FOLDER][0] || chdir(arguments[FOLDER]) == 0))
        child_become(arguments + PROGRAM);
    dprintf(STDERR_FILENO, "cannot start %s: %s", arguments[PROGRAM], strerror(errno));
    _exit(COULD_NOT_START);
}

/* As a subreaper, it becomes the parent of whatever the program orphans. */
static bool start(supervisor *s, const char *const *arguments) {
    sigset_t awaited;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigaddset(&awaited, CALLER_DIED);
    int out[2], errors[2];
    if (pread(STDIN_FILENO, &s->limits, sizeof s->limits, 0) != sizeof s->limits ||
        sigprocmask(SIG_BLOCK, &awaited, NULL) != 0 || prctl(PR_SET_PDEATHSIG, CALLER_DIED) != 0 ||
        prctl(PR_SET_CHILD_SUBREAPER, 1) != 0 || setpgid(0, 0) != 0 || pipe2(out, O_CLOEXEC) != 0 ||
        pipe2(errors, O_CLOEXEC) != 0)
        return false;
    /* The program then seldom has to wait for us. The kernel may refuse. */
    fcntl(out[0], F_SETPIPE_SZ, PIPE_BYTES);
    const int descriptors[] = {out[0], errors[0], signalfd(-1, &awaited, SFD_CLOEXEC)};
    for (int i = 0; i < WATCHED_COUNT; i++)
        s->watched[i] = (struct pollfd){.fd = descriptors[i], .events = POLLIN};
    s->started = seconds_now();
    if (descriptors[SIGNALS] < 0 || (s->program = fork()) < 0)
        return false;
    if (s->program == 0)
        become_program(arguments, out[1], errors[1]);
    close(out[1]);
    close(errors[1]);
    return true;
}

static void keep_end(process_report *report, span text) {
    char *kept = report->last_errors;
    const size_t room = sizeof report->last_errors - 1, had = strlen(kept);
    text = span_after(text, text.length > room ? text.length - room : 0);
    const size_t stays = had + text.length > room ? room - text.length : had;
    memmove(kept, kept + had - stays, stays);
    for (size_t i = 0; i < text.length; i++)
        kept[stays + i] = (char)(text.start[i] ? text.start[i] : ' ');
    kept[stays + text.length] = '\0';
}

static void drain(supervisor *s, int stream) {
    static char buffer[1 << 16];
    const ssize_t length = read(s->watched[stream].fd, buffer, sizeof buffer);
    if (length <= 0) {
        s->watched[stream].fd = -1;
        return;
    }
    s->bytes[stream] += (size_t)length;
    if (stream == ERRORS)
        keep_end(&s->report, (span){buffer, (size_t)length});
    if (s->bytes[stream] > (stream == OUTPUT ? s->limits.output_bytes : MOST_ERROR_BYTES))
        s->report.ending = PROCESS_FLOODED;
    else if (stream == OUTPUT)
        fwrite(buffer, 1, (size_t)length, stdout);
}

static void note_memory(supervisor *s, uint64_t bytes) {
    s->report.rss_bytes = bytes > s->report.rss_bytes ? bytes : s->report.rss_bytes;
    if (s->limits.memory_bytes && bytes > s->limits.memory_bytes)
        s->report.ending = PROCESS_TOO_LARGE;
}

/* The program's account of its waiting lasts only until it is waited for. `woken` covers our own
 * sleep, at whose end we may have had to queue for a core before we could read the clock. */
static void note_ending(supervisor *s, clocks woken) {
    clocks *used = &s->report.used;
    used->elapsed = seconds_now() - s->started;
    clocks_read_process(s->program, used);
    struct rusage usage = {0};
    wait4(s->program, &s->report.wait_status, 0, &usage);
    used->cpu = cpu_seconds_of(&usage);
    used->queued += woken.queued;
    used->sleeps = usage.ru_nvcsw > 1 ? usage.ru_nvcsw - 1 : 0; /* ending counts as one */
    s->report.waiting = clocks_waiting(*used, s->limits.threads);
    s->report.rss_bytes = 0; /* the exact mark replaces the looks, which depend on chance */
    note_memory(s, 1024 * (uint64_t)usage.ru_maxrss);
}

static bool has_program_ended(const supervisor *s) {
    siginfo_t ended = {0};
    return waitid(P_PID, (id_t)s->program, &ended, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           ended.si_pid == s->program;
}

static void take_signal(supervisor *s, clocks asleep) {
    struct signalfd_siginfo arrived;
    if (read(s->watched[SIGNALS].fd, &arrived, sizeof arrived) != sizeof arrived ||
        arrived.ssi_signo == CALLER_DIED) {
        s->has_ended = true;
    } else if (has_program_ended(s)) {
        note_ending(s, clocks_since(asleep));
        s->has_ended = true;
    }
}

static void await_events(supervisor *s, double seconds) {
    const clocks asleep = clocks_at_start();
    if (poll(s->watched, WATCHED_COUNT, 1 + (int)(1000 * seconds)) <= 0)
        return;
    if (s->watched[SIGNALS].revents)
        take_signal(s, asleep);
    for (int stream = OUTPUT; stream <= ERRORS; stream++)
        if (s->watched[stream].revents)
            drain(s, stream);
}

static void watch(supervisor *s) {
    double next_look = seconds_between_looks;
    while (!s->has_ended && s->report.ending == PROCESS_ENDED) {
        const double elapsed = seconds_now() - s->started;
        const double until = next_look < s->limits.seconds ? next_look : s->limits.seconds;
        if (elapsed >= s->limits.seconds) {
            s->report.ending = PROCESS_TOO_SLOW;
        } else if (elapsed >= next_look) {
            note_memory(s, descendants_resident_bytes());
            next_look = elapsed + seconds_between_looks;
        } else {
            await_events(s, until - elapsed);
        }
    }
}

exit_status supervisor_serve(const char *const *arguments) {
    supervisor s = {0};
    for (int i = 0; i <= PROGRAM; i++)
        if (!arguments[i])
            die(EXIT_BAD_INPUT, SUPERVISOR_ARGUMENT " is for nearlab's own use");
    if (!start(&s, arguments))
        die(EXIT_CANNOT_FINISH, "cannot start %s: %s", arguments[PROGRAM], strerror(errno));
    watch(&s);
    descendants_kill();
    for (int stream = OUTPUT; stream <= ERRORS; stream++)
        while (poll(&s.watched[stream], 1, 0) > 0)
            drain(&s, stream);
    remove_scratch_folder(arguments[SCRATCH]);
    return pwrite(STDIN_FILENO, &s.report, sizeof s.report, 0) == sizeof s.report
               ? EXIT_DONE
               : EXIT_CANNOT_FINISH;
}
