#include "harness/measure/call_log.h"

#include <stdlib.h>

void call_log_keep_worse(outcome *worst, const outcome *next) {
    if (next->ruling.wrong > worst->ruling.wrong)
        worst->ruling.wrong = next->ruling.wrong;
    if (worst->status == TRIAL_OK && next->status == TRIAL_WRONG) {
        worst->status = next->status;
        memcpy(worst->reason, next->reason, sizeof worst->reason);
    }
}

void call_log_add(arena *memory, call_log *log, const outcome *result, size_t cores) {
    if (!trial_finished(result->status)) {
        log->failure = *result;
        return;
    }
    if (log->each.count == 0)
        log->worst = *result;
    call_log_keep_worse(&log->worst, result);
    /* The processor's clock ran a little longer than the timed part. */
    const double elapsed = outcome_seconds(result);
    const double most_cpu = (elapsed - fmax(result->waiting, 0)) * (double)cores;
    *APPEND(memory, log->each.items, log->each.count) =
        (sample){.build = result->measured.cost.build_seconds,
                 .elapsed = elapsed,
                 .cpu = fmin(result->measured.used.cpu, most_cpu),
                 .waiting = result->waiting};
    if (!isnan(result->lost_bytes)) {
        log->lost_bytes += result->lost_bytes;
        log->weighed_calls++;
    }
}

static int compare_times(const void *left, const void *right) {
    const double a = sample_seconds(left, WHOLE_TIME), b = sample_seconds(right, WHOLE_TIME);
    return (a > b) - (a < b);
}

/* One call's waiting may fall in either phase, so the median speaks for all. */
static double share_of_building(arena *memory, sample_list calls) {
    double *shares = arena_allocate(memory, calls.count, sizeof *shares);
    for (size_t i = 0; i < calls.count; i++)
        shares[i] = calls.items[i].build > 0 ? calls.items[i].build / calls.items[i].elapsed : 0;
    return median_of(shares, calls.count).value;
}

/* A copy in which the waiting is known for all calls or for none, as it is for most. */
static sample *made_alike(arena *memory, sample_list calls) {
    size_t disturbed = 0;
    for (size_t i = 0; i < calls.count; i++)
        disturbed += sample_is_disturbed(&calls.items[i]);
    sample *alike = arena_allocate(memory, calls.count, sizeof *alike);
    for (size_t i = 0; i < calls.count; i++) {
        alike[i] = calls.items[i];
        alike[i].waiting = 2 * disturbed > calls.count ? (double)NAN : fmax(alike[i].waiting, 0);
    }
    return alike;
}

sample call_log_summary(const call_log *log, double typical_seconds) {
    arena memory = {0};
    const size_t count = log->each.count, cut = (count + 1) / 4;
    sample *calls = made_alike(&memory, log->each);
    qsort(calls, count, sizeof *calls, compare_times);
    sample typical = {.calls = (double)count};
    for (size_t i = 0; i < count; i++)
        typical.mean += sample_seconds(&calls[i], WHOLE_TIME) / (double)count;
    double middle_seconds = 0;
    for (size_t i = cut; i < count - cut; i++)
        middle_seconds += sample_seconds(&calls[i], WHOLE_TIME);
    const double weight =
        middle_seconds > 0 ? typical_seconds / middle_seconds : 1 / (double)(count - 2 * cut);
    for (size_t i = cut; i < count - cut; i++) {
        typical.elapsed += weight * calls[i].elapsed;
        typical.cpu += weight * calls[i].cpu;
        typical.waiting += weight * calls[i].waiting;
    }
    typical.build = typical.elapsed * share_of_building(&memory, log->each);
    typical.query = fmax(typical.elapsed - typical.build, 0);
    arena_release(&memory);
    return typical;
}

double call_log_lost_bytes(const call_log *log) {
    return log->weighed_calls > 0 ? fmax(log->lost_bytes, 0) / log->weighed_calls : (double)NAN;
}
