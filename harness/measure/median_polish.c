#include "harness/measure/median_polish.h"

#include "datasets/io/arena.h"
#include "harness/report/results/statistics.h"

/* With fewer calls, a launch cannot tell its own speed from a turn's. */
enum { FEWEST_TURNS = 3 };

static double log_of_call(const call_series *launch, size_t turn) {
    const double tick = 1e-9;
    return log(fmax(launch->seconds[turn], tick));
}

static double residual(const call_series *launch, size_t turn) {
    return log_of_call(launch, turn) - log(launch->typical);
}

/* The logarithm of each factor, for as long as the turns had two launches. Returns their number. */
static size_t find_turn_effects(call_series *const *launches, size_t count, double *scratch,
                                double *effects) {
    for (size_t turn = 0;; turn++) {
        size_t present = 0;
        for (size_t i = 0; i < count; i++)
            if (launches[i]->count >= FEWEST_TURNS && turn < launches[i]->count)
                scratch[present++] = residual(launches[i], turn);
        if (present < 2)
            return turn;
        effects[turn] = median_of(scratch, present).value;
    }
}

void median_polish(call_series *const *launches, size_t count) {
    arena memory = {0};
    size_t room = count;
    for (size_t i = 0; i < count; i++)
        room = launches[i]->count > room ? launches[i]->count : room;
    double *scratch = arena_allocate(&memory, room, sizeof *scratch);
    double *effects = arena_allocate(&memory, room, sizeof *effects);
    for (size_t i = 0; i < count; i++) {
        for (size_t turn = 0; turn < launches[i]->count; turn++)
            scratch[turn] = log_of_call(launches[i], turn);
        launches[i]->typical = exp(median_of(scratch, launches[i]->count).value);
    }
    const size_t shared_turns = find_turn_effects(launches, count, scratch, effects);
    for (size_t i = 0; i < count; i++) {
        const size_t turns = launches[i]->count < shared_turns ? launches[i]->count : shared_turns;
        for (size_t turn = 0; turn < turns; turn++)
            scratch[turn] = residual(launches[i], turn) - effects[turn];
        if (turns >= FEWEST_TURNS)
            launches[i]->typical *= exp(median_of(scratch, turns).value);
    }
    arena_release(&memory);
}
