/* Which cells of a plan are set against each other, and so must run together. */
#ifndef HARNESS_MEASURE_BATCHES_H
#define HARNESS_MEASURE_BATCHES_H

#include "harness/measure/plan.h"

/* Finds each cell's baseline, and groups the blocks. False if an `against` names no cell. */
bool plan_form_batches(arena *memory, plan *work, program_error *error);

/* Keeps one share of the batches; `shard` counts from 1. It depends on no property of the machine.
 */
void plan_keep_shard(plan *work, uint64_t shard, uint64_t shards);

#endif
