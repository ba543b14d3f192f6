/* A run in the JSON of tools that keep and plot benchmarks. A cell's name holds all that tells it
 * from others, but the processor only if the run has several. */
#ifndef HARNESS_REPORT_GATE_EXPORT_H
#define HARNESS_REPORT_GATE_EXPORT_H

#include "harness/report/results/figures.h"

void export_github_action_benchmark(const results *all, FILE *stream);
void export_bencher(const results *all, FILE *stream);
void export_google_benchmark(const results *all, FILE *stream);

#endif
