/* The settings of a thread that our arithmetic depends on: the processor's floating-point modes,
 * and MPFR's exponent range. The host may have changed any of them, and gets them back as they
 * were, together with its status flags. */
#ifndef PREDICATES_ENVIRONMENT_H
#define PREDICATES_ENVIRONMENT_H

#include "predicates/floating.h"

#include <mpfr.h>

typedef struct nl_environment {
    nl_floating_modes floating;
    mpfr_exp_t least_exponent, greatest_exponent;
    mpfr_flags_t flags;
} nl_environment;

/* Saves the calling thread's settings in `host`, and sets ours. */
static inline void nl_environment_enter(nl_environment *host) {
    nl_floating_enter(&host->floating);
    host->least_exponent = mpfr_get_emin();
    host->greatest_exponent = mpfr_get_emax();
    host->flags = mpfr_flags_save();
    mpfr_set_emin(MPFR_EMIN_DEFAULT);
    mpfr_set_emax(MPFR_EMAX_DEFAULT);
}

static inline void nl_environment_leave(const nl_environment *host) {
    mpfr_set_emin(host->least_exponent);
    mpfr_set_emax(host->greatest_exponent);
    mpfr_flags_restore(host->flags, MPFR_FLAGS_ALL);
    nl_floating_leave(&host->floating);
}

#endif
