/* Many runs in order: what changed at which of them, as changes.csv, plots and a report. */
#ifndef HARNESS_REPORT_HISTORY_HISTORY_H
#define HARNESS_REPORT_HISTORY_HISTORY_H

#include "harness/report/gate/rules.h"

/* `names` are those of the runs. Prints the changes. False if a plot could not be drawn. */
bool history_write(const results *runs, const summary *cells, const words *names,
                   const gate_rules *rules, const char *folder, bool with_plots);

#endif
