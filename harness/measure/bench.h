/* A plan's cells, measured to the repetitions and the precision that it asks for. */
#ifndef HARNESS_MEASURE_BENCH_H
#define HARNESS_MEASURE_BENCH_H

#include "harness/measure/runner.h"

/* Measures what the runner's journal still lacks. */
void bench_run(runner *running, const plan *work);

#endif
