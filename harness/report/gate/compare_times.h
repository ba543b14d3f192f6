/* The times of one cell in two runs: in pairs if the runs took turns, and else as they stand. */
#ifndef HARNESS_REPORT_GATE_COMPARE_TIMES_H
#define HARNESS_REPORT_GATE_COMPARE_TIMES_H

#include "harness/report/gate/judge.h"

void compare_times(judge *j);

#endif
