/* What a suite's claims ask of its plan: which cells to measure together until a verdict is clear,
 * and what to count in them. */
#ifndef HARNESS_MEASURE_REQUESTS_H
#define HARNESS_MEASURE_REQUESTS_H

#include "harness/measure/plan.h"

/* Refuses a claim that names an unknown count, or that selects nothing though no flag has changed
 * the suite's cells. Without `asks_for_times`, the plan gets no requests. */
bool plan_add_requests(arena *memory, const suite *experiment, bool is_narrowed,
                       bool asks_for_times, plan *work, program_error *error);

/* Whether its cells are to run once more. `samples` are theirs so far, in the order of its places.
 */
bool request_is_open(const timing_request *asked, const sample_list *samples);

#endif
