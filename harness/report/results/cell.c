#include "harness/report/results/cell.h"

#include <inttypes.h>
#include <math.h>

cell cell_key_at(const table *grid, size_t row) {
    return (cell){.task = table_get(grid, row, "task"),
                  .algo = table_get(grid, row, "algo"),
                  .arith = table_get(grid, row, "arith"),
                  .dataset = table_get(grid, row, "dataset"),
                  .isa = table_get(grid, row, "isa"),
                  .machine = table_get(grid, row, "machine"),
                  .n = table_whole(grid, row, "n"),
                  .seed = table_whole(grid, row, "seed"),
                  .threads = table_whole(grid, row, "threads")};
}

const char *cell_id(arena *memory, const cell *c) {
    return arena_format(memory, "%s\n%s\n%s\n%s\n%" PRIu64 " %" PRIu64 " %" PRIu64 "\n%s", c->task,
                        c->algo, c->arith, c->isa, c->n, c->seed, c->threads, c->dataset);
}

const char *cell_counts_id(arena *memory, const cell *c) {
    cell key = *c;
    key.threads = 0;
    return cell_id(memory, &key);
}

/* Pairing is worth it unless it leaves out most samples of the cell that has fewer. */
static bool are_paired(sample_pairs pairs, const cell *subject, const cell *baseline) {
    const size_t most = subject->repeats < baseline->repeats ? subject->repeats : baseline->repeats;
    return 2 * pairs.count > most || pairs.count >= FEWEST_PRECISE_PAIRS;
}

static time_quotient quotient_at_risk(const cell *subject, phase of_subject, const cell *baseline,
                                      phase of_baseline, double risk) {
    if (subject->repeats == 0 || baseline->repeats == 0)
        return (time_quotient){.figure = no_estimate};
    arena memory = {0};
    const sample_pairs pairs = pairs_by_round(&memory, subject->samples, baseline->samples);
    time_quotient found = {0};
    if (are_paired(pairs, subject, baseline))
        found = (time_quotient){ratio_in_pairs(pairs, of_subject, of_baseline, risk), pairs.count};
    else
        found.figure = ratio_of_samples(
            samples_seconds(&memory, subject->samples, of_subject), subject->repeats,
            samples_seconds(&memory, baseline->samples, of_baseline), baseline->repeats, risk);
    arena_release(&memory);
    return found;
}

time_quotient cell_phase_ratio(const cell *subject, phase of_subject, const cell *baseline,
                               phase of_baseline) {
    arena memory = {0};
    const double precision = subject->precision > 0 ? subject->precision : baseline->precision;
    const bool could_stop_early =
        precision > 0 &&
        pairs_by_round(&memory, subject->samples, baseline->samples).count >= FEWEST_PRECISE_PAIRS;
    arena_release(&memory);
    time_quotient found = quotient_at_risk(subject, of_subject, baseline, of_baseline,
                                           could_stop_early ? SEQUENTIAL_RISK : USUAL_RISK);
    if (could_stop_early)
        found.figure = widened_to_precision(found.figure, precision);
    return found;
}

estimate cell_ratio_at_risk(const cell *subject, const cell *baseline, double risk) {
    return quotient_at_risk(subject, WHOLE_TIME, baseline, WHOLE_TIME, risk).figure;
}

estimate cell_ratio(const cell *subject, const cell *baseline) {
    return baseline ? cell_phase_ratio(subject, WHOLE_TIME, baseline, WHOLE_TIME).figure
                    : no_estimate;
}
