/* GEOS's orientation: a filter, and then pairs of doubles. It is not exact on every input. */
#include "single_calls.h"

#include <geos_c.h>

CALL_BY_CALL(orient, 6, GEOSOrientationIndex(at[0], at[1], at[2], at[3], at[4], at[5]))

static nearlab_status solve(const nearlab_call *call) {
    initGEOS(NULL, NULL);
    const nearlab_status status = time_signs(call, 6, orient);
    finishGEOS();
    return status;
}

NEARLAB_PLUGIN({.name = "geos-orientation",
                .summary = "GEOSOrientationIndex",
                .tasks = "orient",
                .solve = solve});
