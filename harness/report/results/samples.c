#include "harness/report/results/samples.h"

#include <math.h>

bool sample_at(const table *runs, size_t row, sample *found) {
    *found = (sample){.round = table_whole(runs, row, "round"),
                      .build = table_number(runs, row, "build_s"),
                      .query = table_number(runs, row, "query_s"),
                      .elapsed = table_number(runs, row, "total_s"),
                      .cpu = table_number(runs, row, "cpu_s"),
                      .waiting = table_number(runs, row, "wait_s"),
                      .mean = table_number(runs, row, "mean_s"),
                      .calls = fmax(table_number(runs, row, "calls"), 1),
                      .spent = table_number(runs, row, "spent_s")};
    if (isnan(found->mean))
        found->mean = sample_seconds(found, WHOLE_TIME);
    return !isnan(found->elapsed);
}

int compare_rounds(const void *left, const void *right) {
    const sample *a = left, *b = right;
    return a->series != b->series ? (a->series > b->series) - (a->series < b->series)
                                  : (a->round > b->round) - (a->round < b->round);
}

bool sample_is_disturbed(const sample *one) {
    return !isnan(one->cpu) && isnan(one->waiting);
}

/* The waiting is shared among the phases by their length. */
double sample_seconds(const sample *one, phase part) {
    const double elapsed = part == WHOLE_TIME   ? one->elapsed
                           : part == BUILD_TIME ? one->build
                                                : one->query;
    return one->waiting > 0 ? elapsed * fmax(1 - one->waiting / one->elapsed, 0) : elapsed;
}

double *samples_seconds(arena *memory, sample_list all, phase part) {
    double *seconds = arena_allocate(memory, all.count, sizeof *seconds);
    for (size_t i = 0; i < all.count; i++)
        seconds[i] = sample_seconds(&all.items[i], part);
    return seconds;
}

estimate samples_median(sample_list all, phase part) {
    arena memory = {0};
    const estimate median = median_of(samples_seconds(&memory, all, part), all.count);
    arena_release(&memory);
    return median;
}

double samples_mean(sample_list all) {
    double seconds = 0, calls = 0;
    for (size_t i = 0; i < all.count; i++) {
        seconds += all.items[i].calls * all.items[i].mean;
        calls += all.items[i].calls;
    }
    return seconds / calls;
}

bool samples_use_up(sample_list all, double budget) {
    double spent = 0;
    for (size_t i = 0; i < all.count; i++)
        spent += all.items[i].spent;
    return all.count > 0 && spent + all.items[all.count - 1].spent > budget;
}
