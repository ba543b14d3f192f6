#include "harness/measure/sampler.h"

#include "algos/core/clock.h"
#include "algos/mst/disjoint_sets.h"
#include "harness/measure/median_polish.h"

/* For launches that only make up the number of repetitions. */
static const launch_length brief = {.seconds = 0.01, .most_calls = 5};

/* Launches double in length after so many, so the rows grow only with the logarithm of the time. */
enum { LAUNCHES_A_DOUBLING = 20 };

typedef struct member {
    const entrant *is;
    sample_list samples;
    uint64_t rows;
    bool has_stopped;
    double work_left;

    /* In this round. */
    bool is_due, is_compared;
    call_series calls;
    double seconds, quickest, spent;
} member;

typedef struct group {
    member **members;
    size_t count;
} group;

typedef struct field {
    arena memory;
    sampler *owner;
    member *members;
    size_t count;
    group *groups;
    size_t group_count;
    random_source random;
} field;

static runner_reply ask(const member *m, runner_request asked) {
    asked.place = m->is->place;
    return m->is->link.ask(m->is->link.context, asked);
}

static void take_note(field *all, member *m, runner_reply reply) {
    m->rows = reply.rows;
    m->has_stopped = reply.has_stopped;
    if (reply.has_sample)
        *APPEND(&all->memory, m->samples.items, m->samples.count) = reply.row;
    if (reply.last_round > all->owner->round)
        all->owner->round = reply.last_round;
}

static void recall(field *all, member *m) {
    runner_reply reply;
    do {
        reply = ask(m, (runner_request){.action = RECALL, .number = m->samples.count});
        take_note(all, m, reply);
    } while (reply.has_sample);
}

static void prepare(field *all) {
    member *end = all->members + all->count;
    for (member *m = all->members; m < end; m++) {
        recall(all, m);
        if (m->rows > 0)
            continue;
        progress_show(&all->owner->line, m->is->name);
        take_note(all, m, ask(m, (runner_request){.action = PREPARE}));
    }
    for (member *m = all->members; m < end; m++)
        if (m->rows == 0)
            ask(m, (runner_request){.action = COUNT});
}

static void form_groups(field *all) {
    int32_t *parent = arena_allocate(&all->memory, all->count, sizeof *parent);
    memset(parent, -1, all->count * sizeof *parent);
    for (size_t i = 0; i < all->count; i++)
        nl_unite(parent, (nl_index)i, (nl_index)all->members[i].is->baseline);
    all->groups = arena_allocate(&all->memory, all->count, sizeof *all->groups);
    for (size_t i = 0; i < all->count; i++) {
        group *own = &all->groups[nl_root_of(parent, (nl_index)i)];
        *APPEND(&all->memory, own->members, own->count) = &all->members[i];
    }
    for (size_t i = 0; i < all->count; i++)
        if (all->groups[i].count > 0)
            all->groups[all->group_count++] = all->groups[i];
}

static bool has_budget(const member *m) {
    return !samples_use_up(m->samples, m->is->budget);
}

static bool wants_more(const field *all, const member *subject, const member *baseline) {
    if (subject == baseline || subject->has_stopped || baseline->has_stopped)
        return false;
    arena memory = {0};
    const sampler *owner = all->owner;
    const bool is_wanted =
        owner->wants_more(owner->context, subject->is->goal,
                          pairs_by_round(&memory, subject->samples, baseline->samples),
                          has_budget(subject) && has_budget(baseline));
    arena_release(&memory);
    return is_wanted;
}

/* Lists the members that are due in this round, and returns how many they are. */
static size_t choose_due(const field *all, group *g, member **due) {
    for (size_t i = 0; i < g->count; i++) {
        member *m = g->members[i];
        m->is_compared = false;
        m->is_due =
            !m->has_stopped && m->rows < m->is->repeats && (!m->is->budget_binds || has_budget(m));
    }
    for (size_t i = 0; i < g->count; i++) {
        member *subject = g->members[i], *baseline = &all->members[subject->is->baseline];
        if (wants_more(all, subject, baseline)) {
            subject->is_compared = true;
            baseline->is_compared = true;
        }
    }
    size_t count = 0;
    for (size_t i = 0; i < g->count; i++)
        if (g->members[i]->is_due || g->members[i]->is_compared)
            due[count++] = g->members[i];
    return count;
}

/* A fault in every fifth call needs five. A leak needs two, but only once. */
static size_t fewest_calls(const member *m, launch_length length) {
    const double quick_seconds = 0.1;
    if (!length.seeks_rare_faults)
        return 1;
    return m->quickest < quick_seconds ? 5 : m->rows == 0 ? 2 : 1;
}

/* Whether the launch is shorter than that many times its proper length. */
static bool is_short_of(const field *all, const member *m, double lengths) {
    const launch_length length = m->is_compared ? all->owner->length : brief;
    const int doublings = m->is_compared ? (int)(m->rows / LAUNCHES_A_DOUBLING) : 0;
    return m->calls.count < fewest_calls(m, length) ||
           (m->seconds < lengths * ldexp(length.seconds, doublings) &&
            (double)m->calls.count < lengths * ldexp((double)length.most_calls, doublings));
}

static void close_launch(member *m) {
    const double start = seconds_now();
    ask(m, (runner_request){.action = CLOSE});
    m->spent += seconds_now() - start;
}

/* False if the launch has ended. It may go on to twice its length, to keep its rivals company. */
static bool take_turn(field *all, member *m, arena *memory) {
    if (m->calls.count == 0)
        progress_show(&all->owner->line, m->is->name);
    const double start = seconds_now();
    const runner_reply reply = ask(m, (runner_request){.action = CALL});
    m->spent += seconds_now() - start;
    if (!reply.has_stopped) {
        *APPEND(memory, m->calls.seconds, m->calls.count) = reply.seconds;
        m->seconds += reply.seconds;
        m->quickest = fmin(m->quickest, reply.seconds);
    }
    const bool goes_on = !reply.has_stopped && is_short_of(all, m, 2);
    if (!goes_on)
        close_launch(m);
    return goes_on;
}

static void take_turns(field *all, member **running, size_t count, arena *memory) {
    for (bool is_any_short = true; is_any_short;) {
        random_shuffle(&all->random, running, count, sizeof *running);
        is_any_short = false;
        size_t kept = 0;
        for (size_t i = 0; i < count; i++) {
            if (!take_turn(all, running[i], memory))
                continue;
            is_any_short |= is_short_of(all, running[i], 1);
            running[kept++] = running[i];
        }
        count = kept;
    }
    for (size_t i = 0; i < count; i++)
        close_launch(running[i]);
}

static void record_launch(field *all, member *m) {
    const runner_request row = {.action = RECORD,
                                .number = all->owner->round,
                                .typical = m->calls.typical,
                                .spent = m->spent};
    take_note(all, m, ask(m, row));
    /* How many launches the rule will ask for is not known, so each takes a part of what is left.
     */
    const double repeats_left = fmax((double)m->is->repeats - (double)m->rows, 0);
    const double work = m->work_left / (m->is_compared ? FEWEST_PRECISE_PAIRS : repeats_left + 1);
    all->owner->line.work_done += work;
    m->work_left -= work;
}

static void run_launches(field *all, member *const *due, size_t count) {
    arena memory = {0};
    member **running = arena_allocate(&memory, count, sizeof *running);
    call_series **series = arena_allocate(&memory, count, sizeof *series);
    for (size_t i = 0; i < count; i++) {
        running[i] = due[i];
        series[i] = &due[i]->calls;
        due[i]->calls = (call_series){0};
        due[i]->seconds = 0;
        due[i]->spent = 0;
        due[i]->quickest = HUGE_VAL;
    }
    take_turns(all, running, count, &memory);
    median_polish(series, count);
    for (size_t i = 0; i < count; i++)
        record_launch(all, due[i]);
    arena_release(&memory);
}

/* Drops the groups that had nobody due. */
static void run_round(field *all, member **due) {
    all->owner->round++;
    random_shuffle(&all->random, all->groups, all->group_count, sizeof *all->groups);
    size_t kept = 0;
    for (size_t g = 0; g < all->group_count; g++) {
        const size_t count = choose_due(all, &all->groups[g], due);
        run_launches(all, due, count);
        if (count > 0)
            all->groups[kept++] = all->groups[g];
    }
    all->group_count = kept;
    all->owner->round -= kept == 0;
}

/* False if the contest is over. */
static bool hold_round(field *all, const contest *held) {
    member *rivals[CASE_CELLS];
    sample_list samples[CASE_CELLS];
    size_t count = 0;
    for (size_t i = 0; i < held->count; i++) {
        member *m = &all->members[held->positions[i]];
        if (m->has_stopped || (m->is->budget_binds && !has_budget(m)))
            return false;
        samples[i] = m->samples;
        m->is_compared = true;
        bool is_new = true;
        for (size_t earlier = 0; earlier < count; earlier++)
            is_new &= rivals[earlier] != m;
        rivals[count] = m;
        count += is_new;
    }
    if (!held->is_open(held->question, samples))
        return false;
    all->owner->round++;
    run_launches(all, rivals, count);
    return true;
}

/* They alternate, which spreads the rounds of each over the whole time. */
static void hold_contests(field *all) {
    size_t count = all->owner->contest_count;
    const contest **open = arena_allocate(&all->memory, count, sizeof *open);
    for (size_t i = 0; i < count; i++)
        open[i] = &all->owner->contests[i];
    for (size_t kept = 0; count > 0; count = kept, kept = 0)
        for (size_t i = 0; i < count; i++)
            if (hold_round(all, open[i]))
                open[kept++] = open[i];
}

static bool share_block(const entrant *a, const entrant *b) {
    return a->link.context == b->link.context && a->place.block == b->place.block;
}

void sampler_run(sampler *self, const entrant *entrants, size_t count) {
    field all = {.owner = self, .count = count, .random = random_seeded(self->round)};
    all.members = arena_allocate(&all.memory, count, sizeof *all.members);
    for (size_t i = 0; i < count; i++)
        all.members[i] = (member){.is = &entrants[i], .work_left = entrants[i].work};
    prepare(&all);
    form_groups(&all);
    member **due = arena_allocate(&all.memory, count, sizeof *due);
    while (all.group_count > 0)
        run_round(&all, due);
    hold_contests(&all);
    for (size_t i = 0; i < count; i++) {
        self->line.total_work -= all.members[i].work_left;
        if (i == 0 || !share_block(&entrants[i], &entrants[i - 1]))
            ask(&all.members[i], (runner_request){.action = LEAVE});
    }
    arena_release(&all.memory);
}
