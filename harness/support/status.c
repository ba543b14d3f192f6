#include "harness/support/status.h"

#include "datasets/io/text.h"

const char *trial_status_name(trial_status status) {
    static const char *const names[] = {"ok",      "wrong",  "failed", "crash",
                                        "timeout", "memory", "skipped"};
    return names[status];
}

trial_status trial_status_named(const char *name) {
    trial_status status = TRIAL_OK;
    while (status < TRIAL_SKIPPED && !is_same(name, trial_status_name(status)))
        status++;
    return status;
}

bool trial_finished(trial_status status) {
    return status == TRIAL_OK || status == TRIAL_WRONG;
}

bool trial_ran_out(trial_status status) {
    return status == TRIAL_TIMEOUT || status == TRIAL_MEMORY;
}

bool trial_went_wrong(trial_status status) {
    return status == TRIAL_WRONG || status == TRIAL_FAILED || status == TRIAL_CRASH;
}

int trial_gravity(trial_status status) {
    static const int gravities[] = {
        [TRIAL_SKIPPED] = 0, [TRIAL_OK] = 1,     [TRIAL_TIMEOUT] = 2, [TRIAL_MEMORY] = 3,
        [TRIAL_WRONG] = 4,   [TRIAL_FAILED] = 5, [TRIAL_CRASH] = 6};
    return gravities[status];
}

trial_status trial_status_after(trial_status earlier, trial_status later) {
    return earlier == TRIAL_OK ||
                   (later != TRIAL_OK && trial_gravity(later) > trial_gravity(earlier))
               ? later
               : earlier;
}
