#include "harness/measure/runner.h"

#include "harness/measure/call_log.h"
#include "harness/measure/progress.h"

enum { QUADRATIC_PATIENCE_SECONDS = 20 };

/* In seconds. valgrind makes a minute or two of that. */
#define LONGEST_COUNTED_UNASKED 2.0

/* A contestant that ran out of time or memory is spared the larger sizes of that data set. */
typedef struct exhaustion {
    const block *points;
    const contestant *who;
} exhaustion;

typedef struct running_cell {
    bool skips_rehearsal, awaits_count;
    outcome counted; /* of the run that counts calls, if this process made it */
    instruction_count instructions;
    launch process;
    call_log calls;
    arena calls_memory;
} running_cell;

typedef struct running_block {
    arena memory;
    bool has_question;
    problem question;
    judged_answers judged;
    running_cell *cells; /* null unless the block has been entered */
} running_block;

struct runner {
    arena memory;
    runner_setup setup;
    running_block *blocks;
    exhaustion *exhausted;
    size_t exhausted_count, faults;
    words remarks; /* that have been told */
};

/* A cell, with all that belongs to it. */
typedef struct subject {
    size_t block_number;
    const block *points;
    const plan_cell *planned;
    const contestant *who;
    running_block *shared;
    running_cell *state;
} subject;

static subject subject_at(runner *self, cell_place place) {
    const block *points = &self->setup.work->blocks[place.block];
    running_block *shared = &self->blocks[place.block];
    if (!shared->cells) {
        shared->cells = arena_allocate(&shared->memory, points->count, sizeof *shared->cells);
        shared->judged.memory = &shared->memory;
    }
    return (subject){.block_number = place.block,
                     .points = points,
                     .planned = &points->cells[place.cell],
                     .who = &points->cells[place.cell].who,
                     .shared = shared,
                     .state = &shared->cells[place.cell]};
}

static const problem *question_of(subject s) {
    if (!s.shared->has_question)
        s.shared->question = block_problem(&s.shared->memory, s.points);
    s.shared->has_question = true;
    return &s.shared->question;
}

static cell_record record_of(const runner *self, subject s) {
    return journal_recall(self->setup.log, s.points, s.who);
}

double runner_forecast(const block *points, const contestant *who) {
    const double process_start = 0.002;
    if (contestant_is_hopeless(who, points->n, QUADRATIC_PATIENCE_SECONDS))
        return 0;
    return process_start + contestant_seconds(who, points->n);
}

static bool is_pointless(const runner *self, subject s) {
    for (size_t i = 0; i < self->exhausted_count; i++) {
        const exhaustion *earlier = &self->exhausted[i];
        if (is_same_contestant(earlier->who, s.who) &&
            is_same(earlier->points->dataset, s.points->dataset) &&
            earlier->points->n < s.points->n)
            return true;
    }
    return !s.who->makes_sense ||
           contestant_is_hopeless(s.who, s.points->n, QUADRATIC_PATIENCE_SECONDS);
}

static void note_exhaustion(runner *self, subject s, trial_status status) {
    if (trial_ran_out(status))
        *APPEND(&self->memory, self->exhausted, self->exhausted_count) =
            (exhaustion){s.points, s.who};
}

static bool is_fault(const contestant *who, trial_status status) {
    return who->exact && trial_went_wrong(status);
}

/* A rehearsal saves the first touch of each page, which costs up to 2 ms a megabyte. It is skipped
 * where that is under a hundredth of the call, and where the call is too long to make twice. */
static bool is_worth_rehearsing(const outcome *result, const contestant *who) {
    const double shortest_skipped = 0.02, longest_rehearsed = 2, seconds_a_byte = 100 * 2e-9;
    const double seconds = outcome_seconds(result) - fmax(result->waiting, 0);
    const double bytes = (double)result->measured.cost.peak_bytes;
    return seconds <= longest_rehearsed &&
           (who->plugin || who->guest || seconds <= fmax(shortest_skipped, seconds_a_byte * bytes));
}

static trial trial_of(const runner *self, subject s) {
    const machine *host = self->setup.host;
    const uint64_t limit = s.planned->memory_bytes;
    return (trial){.who = s.who,
                   .question = question_of(s),
                   .seconds = s.planned->timeout,
                   .slack = s.planned->slack,
                   .memory_bytes = limit ? limit : host->memory_bytes / 4 * 3,
                   .host = host,
                   .judged = &s.shared->judged};
}

static void tell_of(subject s, const char *what, const char *reason) {
    progress_clear();
    tell("%s, %s on %s, n = %zu: %s: %s", s.who->algo, s.who->arith, s.points->dataset,
         (size_t)s.points->n, what, reason);
}

static void tell_stand_ins(runner *self, subject s) {
    const char *remark = contestant_stand_ins(&self->memory, s.who, &s.state->counted.measured);
    if (!remark || words_find(&self->remarks, remark) < self->remarks.count)
        return;
    words_add(&self->memory, &self->remarks, remark);
    progress_clear();
    tell("%s", remark);
}

static void write_row(runner *self, subject s, const journal_row *row) {
    const outcome *result = row->result;
    const bool is_news = result->status != record_of(self, s).status;
    if (is_news &&
        (is_fault(s.who, result->status) || (s.who->program && result->status != TRIAL_OK)))
        tell_of(s, trial_status_name(result->status), result->reason);
    journal_run(self->setup.log, s.points, s.planned, row);
    note_exhaustion(self, s, result->status);
}

static void prepare(runner *self, subject s) {
    outcome *counted = &s.state->counted;
    if (is_pointless(self, s)) {
        counted->status = TRIAL_SKIPPED;
    } else {
        trial setup = trial_of(self, s);
        setup.counting = true;
        setup.counts_properties = s.planned->counts_properties;
        *counted = trial_run(&setup);
    }
    if (!trial_finished(counted->status)) {
        write_row(self, s, &(journal_row){.result = counted});
        return;
    }
    tell_stand_ins(self, s);
    journal_counts(self->setup.log, s.points, s.who, &counted->measured);
    s.state->skips_rehearsal = !is_worth_rehearsing(counted, s.who);
    /* With several threads the count would depend on how long they wait for each other. */
    const bool is_quick = outcome_seconds(counted) <= LONGEST_COUNTED_UNASKED;
    s.state->awaits_count =
        self->setup.counter && s.who->threads == 1 &&
        (s.planned->counts_instructions || (s.planned->counts_if_quick && is_quick));
}

static void count_instructions(runner *self, subject any) {
    arena memory = {0};
    instruction_order *orders = NULL;
    size_t count = 0;
    for (size_t c = 0; c < any.points->count; c++) {
        running_cell *state = &any.shared->cells[c];
        if (state->awaits_count)
            *APPEND(&memory, orders, count) =
                (instruction_order){.cell = c, .hash = state->counted.hash};
        state->awaits_count = false;
    }
    if (count > 0)
        instructions_count(self->setup.counter, self->setup.work, any.block_number,
                           question_of(any), orders, count);
    for (size_t i = 0; i < count; i++) {
        const subject s = subject_at(self, (cell_place){any.block_number, orders[i].cell});
        if (orders[i].found.obstacle && !s.planned->counts_instructions)
            continue;
        s.state->instructions = orders[i].found;
        if (orders[i].found.obstacle)
            tell_of(s, "no instruction count", orders[i].found.obstacle);
    }
    arena_release(&memory);
}

static void call(runner *self, subject s, runner_reply *reply) {
    running_cell *state = s.state;
    if (!state->process.box) {
        trial setup = trial_of(self, s);
        setup.warm_up = true;
        setup.rehearses = !state->skips_rehearsal && !s.who->program;
        state->process = launch_start(&setup);
    }
    const outcome result = launch_call(&state->process);
    call_log_add(&state->calls_memory, &state->calls, &result, contestant_threads(s.who));
    reply->has_stopped = !trial_finished(result.status);
    reply->seconds = outcome_seconds(&result) - fmax(result.waiting, 0);
}

/* A launch that stops has one row for that, and one before it if it had given a wrong answer. */
static void record(runner *self, subject s, runner_request asked) {
    running_cell *state = s.state;
    call_log *calls = &state->calls;
    journal_row row = {.result = &calls->worst};
    /* The run that counted has no row of its own, so the first timed one speaks for it. */
    if (record_of(self, s).rows == 0) {
        call_log_keep_worse(&calls->worst, &state->counted);
        row.instructions = state->instructions;
    }
    if (calls->each.count > 0) {
        state->skips_rehearsal |= !is_worth_rehearsing(&calls->worst, s.who);
        row.times = call_log_summary(calls, asked.typical);
        row.times.round = asked.number;
        row.times.spent = asked.spent;
        row.lost_bytes = call_log_lost_bytes(calls);
    }
    const bool has_stopped = calls->failure.status != TRIAL_OK;
    if (!has_stopped || calls->worst.status == TRIAL_WRONG)
        write_row(self, s, &row);
    if (has_stopped)
        write_row(self, s, &(journal_row){.result = &calls->failure});
    arena_release(&state->calls_memory);
    *calls = (call_log){0};
}

static void leave(runner *self, subject s) {
    for (size_t c = 0; c < s.points->count; c++) {
        const contestant *who = &s.points->cells[c].who;
        self->faults += is_fault(who, journal_recall(self->setup.log, s.points, who).status);
    }
    arena_release(&s.shared->memory);
    *s.shared = (running_block){0};
}

runner_reply runner_serve(runner *self, runner_request asked) {
    const subject s = subject_at(self, asked.place);
    runner_reply reply = {0};
    if (asked.action == CALL) {
        call(self, s, &reply);
        return reply;
    }
    if (asked.action == PREPARE)
        prepare(self, s);
    else if (asked.action == COUNT)
        count_instructions(self, s);
    else if (asked.action == CLOSE)
        launch_end(&s.state->process);
    else if (asked.action == RECORD)
        record(self, s, asked);
    else if (asked.action == LEAVE)
        leave(self, s);
    const cell_record known = record_of(self, s);
    if (asked.action == RECALL && asked.number == 0)
        note_exhaustion(self, s, known.last);
    reply.rows = known.rows;
    reply.has_stopped = !trial_finished(known.last);
    reply.last_round = self->setup.log->last_round;
    const size_t wanted = asked.action == RECALL ? asked.number : known.samples.count - 1;
    reply.has_sample = asked.action == RECALL ? wanted < known.samples.count
                                              : asked.action == RECORD && !reply.has_stopped;
    if (reply.has_sample)
        reply.row = known.samples.items[wanted];
    return reply;
}

runner *runner_open(arena *memory, runner_setup setup) {
    runner *self = arena_allocate(memory, 1, sizeof *self);
    self->setup = setup;
    self->blocks = arena_allocate(&self->memory, setup.work->count, sizeof *self->blocks);
    return self;
}

size_t runner_close(runner *self) {
    arena_release(&self->memory);
    return self->faults;
}
