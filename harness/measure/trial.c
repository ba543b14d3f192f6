#include "harness/measure/trial.h"

#include "algos/core/clock.h"
#include "datasets/generators/random.h"
#include "harness/answers/answers.h"
#include "harness/support/child.h"
#include "harness/support/held_memory.h"

#include <alloca.h>
#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WARM_UP_POINTS = 300, PAGE_BYTES = 4096 };

/* What the child leaves for its parent. */
typedef struct mailbox {
    outcome result;
    atomic_bool has_returned, is_judging; /* the time limit ends with the first */
} mailbox;

/* The child's state between its calls. */
typedef struct caller {
    arena memory;
    trial setup;
    answer reply;
    size_t calls;
    struct rlimit limited, unlimited;
    double held; /* bytes, before the next call; NaN until there has been a whole call */
} caller;

/* The limit is on what is mapped from now on; the input and the program do not count. */
static void choose_memory_limit(caller *self) {
    getrlimit(RLIMIT_AS, &self->unlimited);
    self->limited = self->unlimited;
    const uint64_t bytes = process_bytes("VmSize:") + self->setup.memory_bytes;
    if (self->setup.memory_bytes > 0 && bytes < self->limited.rlim_cur)
        self->limited.rlim_cur = bytes;
}

static const verdict *known_ruling(const trial *setup, uint64_t hash) {
    for (size_t i = 0; setup->judged && i < setup->judged->count; i++) {
        const struct judged_answer *known = &setup->judged->items[i];
        if (known->task == setup->who->task && known->hash == hash)
            return &known->ruling;
    }
    return NULL;
}

static void remember_ruling(const trial *setup, const outcome *result) {
    judged_answers *judged = setup->judged;
    if (judged && trial_finished(result->status) && !known_ruling(setup, result->hash))
        *APPEND(judged->memory, judged->items, judged->count) =
            (struct judged_answer){setup->who->task, result->hash, result->ruling};
}

static void judge(const trial *setup, answer *reply, outcome *result) {
    answer_accept(setup->question, reply);
    result->hash = answer_hash(reply);
    const verdict *known = known_ruling(setup, result->hash);
    result->ruling = known ? *known : answer_judge(setup->question, reply, setup->slack);
    result->extent = result->ruling.has_error ? problem_extent(setup->question) : 0;
    const verdict *ruling = &result->ruling;
    if (ruling->wrong > 0 || (ruling->ties > 0 && setup->who->exact && !setup->who->plugin)) {
        result->status = TRIAL_WRONG;
        snprintf(result->reason, sizeof result->reason, "%s",
                 ruling->wrong ? ruling->first_wrong : ruling->first_tie);
    }
}

static void note_property(measurement *measured, const char *name, double count) {
    if (count >= 0 && count < 0x1p63) {
        measured->stages[measured->stage_count] =
            (stage_count){name, NL_TALLY_STAGE, (uint64_t)round(count)};
        measured->stage_count++;
    }
}

static void count_properties(const problem *question, const answer *reply, measurement *measured) {
    note_property(measured, ROWS_PROPERTY, (double)reply->count);
    for (const task_property *p = question->task->properties; p->name; p++)
        note_property(measured, p->name, p->count(question, reply));
}

/* Under a hypervisor, a new process pays for its first look at each page that it has inherited. */
static void touch(const point_set *set) {
    for (size_t i = 0; i < set->count * dimension_of(set); i += PAGE_BYTES / sizeof(double))
        (void)*(const volatile double *)&set->coordinates[i];
}

/* A small run first brings the code into this process's page tables and caches. */
static void warm_up(arena *memory, const trial *setup) {
    const point_set *set = points_of(setup->question);
    touch(set);
    problem sample = problem_of(points_input(
        (point_set){.points = set->points,
                    .dimension = set->dimension,
                    .count = set->count < WARM_UP_POINTS ? set->count : WARM_UP_POINTS}));
    sample = task_problem(memory, setup->who->task, &sample);
    if (!sample.inputs[1].map && sample.inputs[1].set.count > WARM_UP_POINTS)
        sample.inputs[1].set.count = WARM_UP_POINTS;
    answer reply = answer_allocate(memory, &sample, false);
    measurement ignored;
    contestant_solve(setup->who, &sample, false, &reply, &ignored);
}

/* The library gives back all that it takes, so only a timed plug-in is weighed. */
static bool is_weighed(const trial *setup) {
    return setup->warm_up && (setup->who->plugin || setup->who->guest) && !setup->who->program;
}

static double weigh(const caller *self) {
    return is_weighed(&self->setup) ? held_bytes() : (double)NAN;
}

static void get_ready(caller *self) {
    const trial *setup = &self->setup;
    self->reply = answer_allocate(&self->memory, setup->question, setup->with_distances);
    choose_memory_limit(self);
    if (setup->who->program) { /* its supervisor keeps the limits */
        self->limited = self->unlimited;
        return;
    }
    weigh(self); /* the first weighing takes memory of its own */
    setrlimit(RLIMIT_AS, &self->limited);
    if (setup->warm_up)
        warm_up(&self->memory, setup);
    /* A hypervisor takes back pages that have been free for a while, and is slow to return them. */
    if (setup->rehearses) {
        measurement ignored;
        contestant_solve(setup->who, setup->question, false, &self->reply, &ignored);
        self->held = weigh(self);
    }
}

/* A pool of threads may spin for a while after its work, and would slow the next contestant. */
static void await_idle_threads(void) {
    enum { MOST_MILLISECONDS = 250 };
    for (int waited = 0; waited < MOST_MILLISECONDS; waited++) {
        const clocks start = clocks_at_start();
        poll(NULL, 0, 1);
        if (!clocks_show_helpers(clocks_since(start)))
            return;
    }
}

/* No answer is right for an input that the task does not take. */
static bool is_refused(const trial *setup, outcome *result) {
    const metric_space space = space_of(setup->question);
    const bool may_refuse =
        setup->who->task->may_refuse || (setup->who->program && metric_wraps(&space));
    nearlab_error cause;
    if (!setup->who->plugin || !may_refuse || problem_try(setup->question, &cause) == NEARLAB_OK)
        return false;
    result->status = TRIAL_SKIPPED;
    snprintf(result->reason, sizeof result->reason, "%s", cause.message);
    return true;
}

static bool call_contestant(caller *self, outcome *result) {
    const trial *setup = &self->setup;
    const measurement *measured = &result->measured;
    if (self->calls == 0 && is_refused(setup, result))
        return false;
    if (self->calls == 0)
        get_ready(self);
    setrlimit(RLIMIT_AS, &self->limited);
    if (setup->audits)
        audit_solve(&result->calls, setup->who, setup->question, &self->reply, &result->measured);
    else
        contestant_solve(setup->who, setup->question, setup->counting, &self->reply,
                         &result->measured);
    setrlimit(RLIMIT_AS, &self->unlimited);
    result->waiting = measured->waiting;
    result->rss_bytes = setup->who->program ? measured->rss_bytes
                        : self->calls == 0  ? process_bytes("VmHWM:")
                                            : 0;
    result->lost_bytes = weigh(self) - self->held;
    if (is_weighed(setup) && setup->who->plugin && clocks_show_helpers(measured->used))
        await_idle_threads();
    result->status = measured->failure;
    memcpy(result->reason, measured->reason, sizeof result->reason);
    return result->status == TRIAL_OK;
}

/* The clocks ran a little longer than the timed part, which was disturbed only by what that margin
 * cannot hold. */
static void narrow_to_timed_part(outcome *result) {
    const double seconds = outcome_seconds(result);
    const double margin = fmax(result->measured.used.elapsed - seconds, 0);
    if (!isnan(result->waiting))
        result->waiting = fmin(fmax(result->waiting - margin, 0), seconds);
}

static void make_call(caller *self, mailbox *box) {
    const trial *setup = &self->setup;
    outcome *result = &box->result;
    const bool has_answer = call_contestant(self, result);
    box->has_returned = true;
    narrow_to_timed_part(result);
    result->calibration = setup->warm_up && self->calls == 0 ? machine_calibrate() : 0;
    box->is_judging = has_answer;
    if (has_answer)
        judge(setup, &self->reply, result);
    if (setup->counts_properties && has_answer && result->status == TRIAL_OK)
        count_properties(setup->question, &self->reply, &result->measured);
    remember_ruling(setup, result);
    self->held = weigh(self);
    self->calls++;
}

static _Noreturn void be_child(const trial *setup, mailbox *box, int channel) {
    const struct rlimit no_core_file = {0, 0};
    setrlimit(RLIMIT_CORE, &no_core_file);
    dup2(STDERR_FILENO, STDOUT_FILENO); /* whatever a plug-in prints is not our data */
    if (setup->host)
        machine_pin(setup->host, setup->who->threads);
    caller self = {.setup = *setup, .held = (double)NAN};
    contestant who = *setup->who;
    who.limits = (process_limits){.seconds = setup->seconds, .memory_bytes = setup->memory_bytes};
    self.setup.who = &who;
    const problem question = task_problem(&self.memory, setup->who->task, setup->question);
    self.setup.question = &question;
    /* Where the stack lies within a page can change a time, so each launch has it elsewhere. */
    random_source random = random_seeded((uint64_t)getpid());
    *(volatile char *)alloca(1 + random_below(&random, PAGE_BYTES)) = 0;
    for (char token; read(channel, &token, 1) == 1;) {
        make_call(&self, box);
        send(channel, &token, 1, MSG_NOSIGNAL);
    }
    _exit(EXIT_DONE);
}

static bool stirs_within(int descriptor, double seconds) {
    const double deadline = seconds_now() + seconds, longest_wait = 3600;
    struct pollfd watched = {.fd = descriptor, .events = POLLIN};
    for (double left; (left = deadline - seconds_now()) > 0;)
        if (poll(&watched, 1, 1 + (int)(1000 * nl_min(left, longest_wait))) > 0)
            return true;
    return false;
}

static outcome explain_death(int wait_status, bool in_time, double seconds) {
    outcome result = {.status = TRIAL_CRASH};
    const int signal_number = WIFSIGNALED(wait_status) ? WTERMSIG(wait_status) : 0;
    if (!in_time) {
        result.status = TRIAL_TIMEOUT;
        snprintf(result.reason, sizeof result.reason, "no answer within %g s", seconds);
    } else if (signal_number == SIGKILL || WEXITSTATUS(wait_status) == EXIT_CANNOT_FINISH) {
        /* The kernel's killer, or our own allocators. Or else someone is killing the whole run
         * process by process, and then must reach us before this becomes a row. */
        if (signal_number == SIGKILL)
            poll(NULL, 0, 500);
        result.status = TRIAL_MEMORY;
        snprintf(result.reason, sizeof result.reason, "out of memory");
    } else {
        snprintf(result.reason, sizeof result.reason, "%s",
                 signal_number ? strsignal(signal_number) : "it called exit");
    }
    return result;
}

launch launch_start(const trial *setup) {
    int ends[2];
    mailbox *box =
        mmap(NULL, sizeof *box, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (box == MAP_FAILED || socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        die(EXIT_CANNOT_FINISH, "cannot start a child process: %s", strerror(errno));
    const pid_t child = child_fork();
    if (child == 0)
        be_child(setup, box, ends[1]);
    close(ends[1]);
    return (launch){.setup = *setup, .process = child, .channel = ends[0], .box = box};
}

/* Returns the status of waitpid, which a child that has ended by itself keeps. */
static int end_process(launch *running) {
    kill(running->process, SIGKILL);
    const int wait_status = child_wait(running->process);
    running->process = 0;
    return wait_status;
}

outcome launch_call(launch *running) {
    const trial *setup = &running->setup;
    mailbox *box = running->box;
    box->result = (outcome){.lost_bytes = (double)NAN};
    box->has_returned = false;
    box->is_judging = false;
    const double seconds = setup->seconds * (running->calls == 0 && setup->rehearses ? 2 : 1);
    running->calls++;
    char token = 0;
    send(running->channel, &token, 1, MSG_NOSIGNAL);
    const bool in_time =
        setup->who->program || stirs_within(running->channel, seconds) || box->has_returned;
    if (in_time && recv(running->channel, &token, 1, 0) == 1) {
        remember_ruling(setup, &box->result);
        return box->result;
    }
    const outcome death = explain_death(end_process(running), in_time, seconds);
    if (box->is_judging && in_time)
        die(EXIT_CANNOT_FINISH, "the oracle could not check %s on %zu points: %s", setup->who->algo,
            points_of(setup->question)->count, death.reason);
    if (setup->who->program)
        die(EXIT_CANNOT_FINISH, "could not run %s", setup->who->algo);
    return death;
}

void launch_end(launch *running) {
    if (running->process)
        end_process(running);
    close(running->channel);
    munmap(running->box, sizeof *running->box);
    running->box = NULL;
}

/* Updates `result`, which is that of the first call for as long as all are right. */
static void repeat_call(launch *running, outcome *result, const char *place) {
    const outcome next = launch_call(running);
    result->varies |= next.hash != result->hash;
    if (next.status == TRIAL_OK)
        return;
    *result = next;
    snprintf(result->reason, sizeof result->reason, "%.400s" IN_A_REPEATED_CALL " %s", next.reason,
             place);
}

outcome trial_run(const trial *setup) {
    launch running = launch_start(setup);
    outcome result = launch_call(&running);
    for (uint64_t i = 1; i < setup->repeats && result.status == TRIAL_OK && !setup->who->program;
         i++)
        repeat_call(&running, &result, "in the same process");
    launch_end(&running);
    for (uint64_t i = 1; i < setup->repeats && result.status == TRIAL_OK; i++) {
        running = launch_start(setup);
        repeat_call(&running, &result, "in a new process");
        launch_end(&running);
    }
    return result;
}
