#ifndef BENCH_H
#define BENCH_H

#include "harness/measure/journal.h"

/* Measures every cell of the plan into the journal. Returns how many runs of exact variants were
 * wrong, gave up or crashed. */
size_t bench_run(const plan *work, const machine *host, journal *log);

#endif
