#include "harness/measure/turns.h"

#include "harness/measure/sampler.h"
#include "harness/report/gate/timing.h"
#include "harness/support/child.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* A side first sends the number of its cells, and then this for each, followed by the names in its
 * key. Those are sent as a length and the bytes. */
typedef struct offer {
    cell key;
    cell_place place;
    double budget;
} offer;

/* What a side gets from then on. */
typedef struct order {
    bool is_last;
    runner_request request;
} order;

static bool put(int channel, const void *message, size_t size) {
    return send(channel, message, size, MSG_NOSIGNAL) == (ssize_t)size;
}

static bool get(int channel, void *message, size_t size) {
    return recv(channel, message, size, MSG_WAITALL) == (ssize_t)size;
}

static void put_text(int channel, const char *text) {
    const size_t size = strlen(text) + 1;
    put(channel, &size, sizeof size);
    put(channel, text, size);
}

static bool get_text(arena *memory, int channel, const char **text) {
    size_t size;
    if (!get(channel, &size, sizeof size))
        return false;
    char *bytes = arena_allocate(memory, size, 1);
    *text = bytes;
    return get(channel, bytes, size);
}

static void put_offer(int channel, const plan *work, cell_place place) {
    const block *points = &work->blocks[place.block];
    const plan_cell *planned = &points->cells[place.cell];
    const offer made = {plan_key(points, &planned->who), place, planned->budget};
    const char *const names[] = {made.key.task, made.key.algo, made.key.arith, made.key.dataset,
                                 made.key.isa};
    put(channel, &made, sizeof made);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        put_text(channel, names[i]);
}

static bool get_offer(arena *memory, int channel, offer *got) {
    const char **names[] = {&got->key.task, &got->key.algo, &got->key.arith, &got->key.dataset,
                            &got->key.isa};
    bool is_whole = get(channel, got, sizeof *got);
    for (size_t i = 0; is_whole && i < COUNT_OF(names); i++)
        is_whole = get_text(memory, channel, names[i]);
    return is_whole;
}

void turns_follow(int channel, runner *running, const plan *work) {
    size_t count = 0;
    for (size_t h = 0; h < work->count; h++)
        count += work->blocks[h].count;
    put(channel, &count, sizeof count);
    for (size_t h = 0; h < work->count; h++)
        for (size_t c = 0; c < work->blocks[h].count; c++)
            put_offer(channel, work, (cell_place){h, c});
    for (;;) {
        order next;
        /* Without its leader, the side must not go on to mark its results as finished. */
        if (!get(channel, &next, sizeof next))
            _exit(EXIT_CANNOT_FINISH);
        if (next.is_last)
            return;
        const runner_reply reply = runner_serve(running, next.request);
        put(channel, &reply, sizeof reply);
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
    if (child == 0)
        return false;
    if (!get(started->channel, &started->count, sizeof started->count))
        end_like(started);
    started->offers = arena_allocate(memory, started->count, sizeof *started->offers);
    for (size_t i = 0; i < started->count; i++)
        if (!get_offer(memory, started->channel, &started->offers[i]))
            end_like(started);
    return true;
}

static runner_reply ask_side(void *context, runner_request asked) {
    const side *one = context;
    const order next = {.request = asked};
    runner_reply reply;
    if (!put(one->channel, &next, sizeof next) || !get(one->channel, &reply, sizeof reply))
        end_like(one);
    return reply;
}

static bool finish(const side *one) {
    put(one->channel, &(order){.is_last = true}, sizeof(order));
    const int status = child_wait(one->process);
    if (!WIFEXITED(status) || WEXITSTATUS(status) > EXIT_FOUND_FAULT)
        die(EXIT_CANNOT_FINISH, "the results of one of the builds could not be completed");
    close(one->channel);
    return WEXITSTATUS(status) == EXIT_FOUND_FAULT;
}

typedef struct leader {
    const gate_rules *rules;
    double budget;
    size_t shared_cells;
} leader;

static bool wants_verdict(const void *context, double limit, sample_pairs pairs, bool has_budget) {
    const leader *self = context;
    return paired_test_wants_more(&(paired_test){pairs, self->shared_cells, limit}, has_budget);
}

/* It is set against nothing yet. A cell that the other build lacks thus gets one row, so that the
 * comparison can name it. The two builds share a cell's budget. */
static entrant entrant_of(arena *memory, const leader *self, side *one, const offer *o) {
    const double budget = self->budget > 0 ? self->budget
                          : o->budget > 0  ? o->budget
                                           : DEFAULT_BUDGET_SECONDS;
    return (entrant){.link = {ask_side, one},
                     .place = o->place,
                     .name = arena_format(memory, "%s, %s on %s, n = %zu, in turns", o->key.algo,
                                          o->key.arith, o->key.dataset, (size_t)o->key.n),
                     .work = 1,
                     .repeats = 1,
                     .budget = budget / 2,
                     .goal = paired_limit(rules_apply(self->rules, &o->key))};
}

/* The offers of one block, from `first` on. */
static size_t block_length(const side *one, size_t first) {
    size_t end = first;
    while (end < one->count && one->offers[end].place.block == one->offers[first].place.block)
        end++;
    return end - first;
}

/* For each offer of the base, the position of the same in the new build, or NOT_LISTED. */
static size_t *match_offers(arena *memory, const side *base, const side *fresh, leader *self) {
    dictionary positions = {0};
    for (size_t i = 0; i < fresh->count; i++)
        dictionary_add(memory, &positions, cell_id(memory, &fresh->offers[i].key), i);
    size_t *matches = arena_allocate(memory, base->count, sizeof *matches);
    for (size_t i = 0; i < base->count; i++) {
        matches[i] = dictionary_find(&positions, cell_id(memory, &base->offers[i].key));
        self->shared_cells += matches[i] != NOT_LISTED;
    }
    return matches;
}

/* Some offers of one side, from `first` on. */
typedef struct stretch {
    side *of;
    size_t first, count;
} stretch;

/* A block of each side, either of which may be empty. */
static void run_blocks(sampler *schedule, stretch base, stretch fresh, const size_t *matches) {
    arena memory = {0};
    const size_t count = base.count + fresh.count;
    entrant *entrants = arena_allocate(&memory, count, sizeof *entrants);
    for (size_t i = 0; i < count; i++) {
        const bool is_base = i < base.count;
        side *one = is_base ? base.of : fresh.of;
        const size_t position = is_base ? base.first + i : fresh.first + i - base.count;
        entrants[i] = entrant_of(&memory, schedule->context, one, &one->offers[position]);
        entrants[i].baseline = i;
    }
    for (size_t i = 0; i < base.count; i++)
        if (matches[base.first + i] != NOT_LISTED)
            entrants[base.count + matches[base.first + i] - fresh.first].baseline = i;
    sampler_run(schedule, entrants, count);
    arena_release(&memory);
}

/* The new build's block on the same input, which is empty if they share no cell. */
static stretch matching_block(stretch base, side *fresh, const size_t *matches) {
    for (size_t i = base.first; i < base.first + base.count; i++) {
        if (matches[i] == NOT_LISTED)
            continue;
        const size_t first = matches[i] - fresh->offers[matches[i]].place.cell;
        return (stretch){fresh, first, block_length(fresh, first)};
    }
    return (stretch){fresh};
}

bool turns_lead(arena *memory, side *base, side *fresh, const gate_rules *rules, double budget) {
    leader self = {.rules = rules, .budget = budget};
    const size_t *matches = match_offers(memory, base, fresh, &self);
    sampler schedule = {.wants_more = wants_verdict,
                        .context = &self,
                        .length = {.seconds = 0.06, .most_calls = 24, .seeks_rare_faults = true},
                        .line = progress_start((double)(base->count + fresh->count))};
    bool *has_run = arena_allocate(memory, fresh->count, sizeof *has_run);
    for (stretch old = {base}; old.first < base->count; old.first += old.count) {
        old.count = block_length(base, old.first);
        const stretch new = matching_block(old, fresh, matches);
        run_blocks(&schedule, old, new, matches);
        has_run[new.first] |= new.count > 0;
    }
    for (stretch new = {fresh}; new.first < fresh->count; new.first += new.count) {
        new.count = block_length(fresh, new.first);
        if (!has_run[new.first])
            run_blocks(&schedule, (stretch){base}, new, matches);
    }
    progress_clear();
    finish(base);
    return finish(fresh);
}
