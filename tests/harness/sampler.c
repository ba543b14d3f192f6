/* The sampler, over a runner that makes up its times; and how a launch's calls become a row. */
#include "harness/measure/sampler.h"
#include "harness/measure/call_log.h"
#include "harness/measure/median_polish.h"
#include "tests/support/stored.h"

enum { CELLS = 5 };

typedef struct pretence {
    double scatter;
    size_t crashes_at; /* the number of that call, or 0 */
    size_t calls, calls_of_launch;
    sample_list rows;
    bool has_stopped;
} pretence;

static pretence cells[CELLS];
static uint64_t last_round;
static size_t most_alive;

static size_t count_alive(void) {
    size_t alive = 0;
    for (size_t c = 0; c < CELLS; c++)
        alive += cells[c].calls_of_launch > 0;
    return alive;
}

/* A call takes a millisecond, and a launch ten times what its calls do. */
static runner_reply pretend(void *random, runner_request asked) {
    pretence *own = &cells[asked.place.cell];
    runner_reply reply = {.seconds = 0.001};
    if (asked.action == CALL) {
        own->calls_of_launch++;
        own->has_stopped = ++own->calls == own->crashes_at;
        most_alive = count_alive() > most_alive ? count_alive() : most_alive;
    }
    if (asked.action == RECORD && !own->has_stopped) {
        last_round = asked.number;
        *APPEND(memory, own->rows.items, own->rows.count) =
            (sample){.round = asked.number,
                     .elapsed = 0.001 * exp(own->scatter * random_normal(random)),
                     .calls = (double)own->calls_of_launch,
                     .spent = 0.01 * (double)own->calls_of_launch};
    }
    if (asked.action == RECORD)
        own->calls_of_launch = 0;
    const size_t wanted = asked.action == RECALL ? asked.number : own->rows.count - 1;
    reply.has_sample = asked.action == RECALL ? wanted < own->rows.count
                                              : asked.action == RECORD && !own->has_stopped;
    if (reply.has_sample)
        reply.row = own->rows.items[wanted];
    reply.rows = own->rows.count;
    reply.has_stopped = own->has_stopped;
    reply.last_round = last_round;
    return reply;
}

static bool wants_precision(const void *context, double goal, sample_pairs pairs, bool has_budget) {
    return has_budget && ratio_wants_more(pairs, goal);
}

/* Cells 1 to 3 are set against cell 0, and cell 4 against none. */
static void sample_all(double precision, double budget, bool budget_binds) {
    random_source random = random_seeded(test_seed());
    entrant entrants[CELLS];
    for (size_t c = 0; c < CELLS; c++)
        entrants[c] = (entrant){.link = {pretend, &random},
                                .place.cell = c,
                                .repeats = 3,
                                .budget = budget,
                                .budget_binds = budget_binds,
                                .baseline = c < 4 ? 0 : c,
                                .goal = precision};
    sampler schedule = {.wants_more = wants_precision, .length = {0.04, 10}};
    sampler_run(&schedule, entrants, CELLS);
}

static sample_pairs pairs_of_cell(size_t c) {
    return pairs_by_round(memory, cells[c].rows, cells[0].rows);
}

Test(sampler, time_goes_to_the_ratios_that_are_still_wide) {
    cells[1].scatter = 0.001;
    cells[2].scatter = 0.04;
    cells[3].crashes_at = 25;
    sample_all(0.01, 1e6, false);
    cr_expect_eq(cells[1].rows.count, FEWEST_PRECISE_PAIRS);
    cr_expect(cells[2].rows.count > 20 && !ratio_wants_more(pairs_of_cell(2), 0.01), "seed %lu",
              test_seed());
    cr_expect_eq(pairs_of_cell(2).count, cells[2].rows.count);
    cr_expect_eq(cells[0].rows.count, cells[2].rows.count);
    cr_expect_eq(cells[3].calls, 25);
    cr_expect_eq(cells[4].rows.count, 3);
    cr_expect_eq(most_alive, 4, "the launches of a group take turns");
}

static double spent_on(size_t c) {
    double spent = 0;
    for (size_t i = 0; i < cells[c].rows.count; i++)
        spent += cells[c].rows.items[i].spent;
    return spent;
}

Test(sampler, a_budget_ends_it_with_few_rows_and_a_resumed_run_goes_on_from_there) {
    cells[1].scatter = 0.1;
    sample_all(1e-5, 300, false);
    const size_t rows = cells[1].rows.count;
    cr_expect(spent_on(1) > 280 && spent_on(1) <= 300, "%g s", spent_on(1));
    cr_expect(rows < 160 && cells[1].calls > 28000, "%zu rows", rows);
    sample_all(1e-5, 300, false);
    cr_expect_eq(cells[1].rows.count, rows);
    sample_all(1e-5, 400, false);
    cr_expect(cells[1].rows.count > rows && pairs_of_cell(1).count == cells[1].rows.count);
}

Test(sampler, only_a_budget_that_was_given_cuts_the_repetitions) {
    sample_all(0.01, 1e-9, true);
    cr_expect(cells[1].rows.count == 1 && cells[4].rows.count == 1);
    sample_all(0.01, 1e-9, false);
    cr_expect(cells[1].rows.count == 3 && cells[4].rows.count == 3);
}

static void add_call(call_log *log, trial_status status, double seconds, double waiting) {
    const outcome result = {
        .status = status,
        .measured = {.cost.query_seconds = seconds + fmax(waiting, 0), .used.cpu = seconds},
        .waiting = waiting,
        .lost_bytes = log->each.count ? 40 : NAN};
    call_log_add(memory, log, &result, 1);
}

Test(sampler, a_row_has_the_typical_call_the_mean_and_the_worst_status) {
    call_log log = {0};
    add_call(&log, TRIAL_OK, 1, 50);
    add_call(&log, TRIAL_OK, 300, 0);
    add_call(&log, TRIAL_WRONG, 2, 30);
    add_call(&log, TRIAL_OK, 3, 0);
    add_call(&log, TRIAL_OK, 4, 0);
    const sample row = call_log_summary(&log, 3);
    cr_expect_float_eq(sample_seconds(&row, WHOLE_TIME), 3, 1e-9);
    cr_expect_float_eq(row.waiting, 10, 1e-9);
    cr_expect_float_eq(row.mean, 62, 1e-9);
    cr_expect(row.calls == 5 && log.worst.status == TRIAL_WRONG && call_log_lost_bytes(&log) == 40);
    for (int i = 0; i < 6; i++)
        add_call(&log, TRIAL_OK, 1, NAN);
    const sample busy = call_log_summary(&log, 1);
    cr_expect(sample_is_disturbed(&busy));
    add_call(&log, TRIAL_TIMEOUT, 0, 0);
    cr_expect(log.worst.status == TRIAL_WRONG && log.failure.status == TRIAL_TIMEOUT);
}

Test(sampler, typical_calls_are_in_the_median_ratio_of_their_turns) {
    call_series base = {(double[]){1, 2, 1, 2, 1}, 5};
    call_series fresh = {(double[]){1.05, 2.1, 2.1, 2.1, 1.05}, 5}, slow = {(double[]){80}, 1};
    median_polish((call_series *[]){&base, &slow, &fresh}, 3);
    cr_expect_float_eq(fresh.typical / base.typical, 1.05, 1e-12);
    cr_expect(base.typical >= 1 && base.typical <= 2);
    cr_expect_float_eq(slow.typical, 80, 1e-12);
}

Test(sampler, waiting_for_a_core_is_the_machines_and_sleeping_is_the_codes) {
    const clocks preempted = {.elapsed = 7, .cpu = 1, .thread_cpu = 1, .queued = 5};
    cr_expect_eq(clocks_waiting(preempted, 1), 6, "the rest went to the hypervisor");
    const clocks slept = {.elapsed = 7, .cpu = 1, .thread_cpu = 1, .queued = 2, .sleeps = 1};
    cr_expect_eq(clocks_waiting(slept, 1), 2);
    const clocks queued_behind_own_threads = {.elapsed = 4, .cpu = 4, .thread_cpu = 1, .queued = 3};
    cr_expect_not(clocks_waiting(queued_behind_own_threads, 1) > 0);
}
