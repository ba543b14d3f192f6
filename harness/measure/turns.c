#include "harness/measure/turns.h"

#include "algos/core/clock.h"
#include "harness/measure/progress.h"
#include "harness/report/gate/timing.h"
#include "harness/support/child.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NAME_ROOM = 320 };

/* A side sends one for each cell, and then one without a task. */
typedef struct offer {
    struct {
        char task[NAME_ROOM], algo[NAME_ROOM], arith[NAME_ROOM], dataset[NAME_ROOM], isa[16];
        uint64_t n, seed, threads;
    } key;
    size_t block, cell;
} offer;

/* The answer to each is a double. */
typedef struct request {
    enum { PREPARE, REPEAT, FINISH } action;
    size_t block, cell;
} request;

static bool put(int channel, const void *message, size_t size) {
    return send(channel, message, size, MSG_NOSIGNAL) == (ssize_t)size;
}

static bool get(int channel, void *message, size_t size) {
    return recv(channel, message, size, MSG_WAITALL) == (ssize_t)size;
}

static bool is_guest(const contestant *who, size_t guests) {
    for (size_t i = 0; i < guests; i++)
        if (who->plugin == plugin_at(i))
            return true;
    return false;
}

static void send_offer(int channel, const plan *work, size_t block_number, size_t cell_number) {
    const block *points = &work->blocks[block_number];
    const contestant *who = &points->cells[cell_number].who;
    offer made = {.key = {.n = points->n, .seed = points->seed, .threads = who->threads},
                  .block = block_number,
                  .cell = cell_number};
    snprintf(made.key.task, sizeof made.key.task, "%s", who->task->name);
    snprintf(made.key.algo, sizeof made.key.algo, "%s", who->algo);
    snprintf(made.key.arith, sizeof made.key.arith, "%s", who->arith);
    snprintf(made.key.dataset, sizeof made.key.dataset, "%s", points->dataset);
    snprintf(made.key.isa, sizeof made.key.isa, "%s", who->isa);
    put(channel, &made, sizeof made);
}

void turns_follow(int channel, bench *b, const plan *work) {
    for (size_t h = 0; h < work->count; h++)
        for (size_t c = 0; c < work->blocks[h].count; c++)
            if (is_guest(&work->blocks[h].cells[c].who, work->guests))
                send_offer(channel, work, h, c);
    put(channel, &(offer){0}, sizeof(offer));
    for (request asked; get(channel, &asked, sizeof asked) && asked.action != FINISH;) {
        if (asked.action == PREPARE)
            bench_prepare(b, &work->blocks[asked.block], &asked.cell, 1);
        const double seconds = asked.action == REPEAT ? bench_repeat(b, asked.cell) : 0;
        put(channel, &seconds, sizeof seconds);
    }
}

/* The side has said why it ended. */
static _Noreturn void end_like(const side *dead) {
    const int status = child_wait(dead->process);
    if (!WIFEXITED(status) || WEXITSTATUS(status) <= EXIT_FOUND_FAULT)
        die(EXIT_CANNOT_FINISH, "the process that measures one of the builds ended early");
    exit(WEXITSTATUS(status));
}

bool turns_start_side(arena *memory, side *started) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        die(EXIT_CANNOT_FINISH, "cannot start a child process: %s", strerror(errno));
    const pid_t child = child_fork();
    *started = (side){.process = child, .channel = ends[child == 0]};
    close(ends[child != 0]);
    for (offer next; child != 0;) {
        if (!get(started->channel, &next, sizeof next))
            end_like(started);
        if (!next.key.task[0])
            break;
        *APPEND(memory, started->offers, started->count) = next;
    }
    return child != 0;
}

static double ask(const side *one, request asked) {
    double seconds;
    if (!put(one->channel, &asked, sizeof asked) || !get(one->channel, &seconds, sizeof seconds))
        end_like(one);
    return seconds;
}

static void prepare(const side *one, const offer *which) {
    ask(one, (request){PREPARE, which->block, which->cell});
}

static double repeat(const side *one, const offer *which) {
    return ask(one, (request){REPEAT, which->block, which->cell});
}

static const offer *counterpart(const offer *wanted, const side *other) {
    for (const offer *o = other->offers; o < other->offers + other->count; o++)
        if (memcmp(&o->key, &wanted->key, sizeof o->key) == 0)
            return o;
    return NULL;
}

static double limit_of(const gate_rules *rules, const offer *o) {
    const cell key = {.task = o->key.task,
                      .algo = o->key.algo,
                      .arith = o->key.arith,
                      .dataset = o->key.dataset,
                      .isa = o->key.isa,
                      .n = o->key.n,
                      .seed = o->key.seed,
                      .threads = o->key.threads};
    return paired_limit(rules_apply(rules, &key));
}

static void time_in_pairs(const side *const sides[2], const offer *const cells[2], paired_test test,
                          double budget) {
    double times[2][MOST_PAIRS];
    test.base = times[0];
    test.fresh = times[1];
    random_source random = random_seeded(cells[0]->key.n);
    for (int s = 0; s < 2; s++)
        prepare(sides[s], cells[s]);
    const double deadline = seconds_now() + budget;
    bool both_finish = true;
    do {
        const size_t first = random_below(&random, 2);
        for (size_t turn = 0, s = first; turn < 2; turn++, s = !s) {
            times[s][test.pairs] = repeat(sides[s], cells[s]);
            both_finish &= !isnan(times[s][test.pairs]);
        }
        test.pairs++;
    } while (both_finish && paired_test_wants_more(&test, seconds_now() < deadline));
}

/* A cell that the other build lacks gets one row, so that the comparison can name it. */
static void measure_lone_cells(const side *one, const side *other) {
    for (const offer *o = one->offers; o < one->offers + one->count; o++) {
        if (!counterpart(o, other)) {
            prepare(one, o);
            repeat(one, o);
        }
    }
}

static bool finish(const side *one) {
    put(one->channel, &(request){.action = FINISH}, sizeof(request));
    const int status = child_wait(one->process);
    if (!WIFEXITED(status) || WEXITSTATUS(status) > EXIT_FOUND_FAULT)
        die(EXIT_CANNOT_FINISH, "the results of one of the builds could not be completed");
    close(one->channel);
    return WEXITSTATUS(status) == EXIT_FOUND_FAULT;
}

bool turns_lead(arena *memory, const side *base, const side *fresh, const gate_rules *rules,
                double budget) {
    paired_test test = {0};
    for (size_t i = 0; i < base->count; i++)
        test.cells += counterpart(&base->offers[i], fresh) != NULL;
    progress line = progress_start((double)test.cells);
    for (const offer *was = base->offers; was < base->offers + base->count; was++) {
        const offer *is = counterpart(was, fresh);
        if (!is)
            continue;
        progress_show(&line, arena_format(memory, "%s on %s, n = %zu, in turns", was->key.algo,
                                          was->key.dataset, (size_t)was->key.n));
        test.limit = limit_of(rules, was);
        time_in_pairs((const side *const[]){base, fresh}, (const offer *const[]){was, is}, test,
                      budget);
        line.work_done++;
    }
    progress_clear(&line);
    measure_lone_cells(base, fresh);
    measure_lone_cells(fresh, base);
    finish(base);
    return finish(fresh);
}
