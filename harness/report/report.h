#ifndef REPORT_H
#define REPORT_H

#include "harness/report/results.h"

/* Writes summary.csv, the plots, report.md and report.html into the folder, as a function of the
 * results alone, and prints an overview. False if gnuplot is there but failed. */
bool report_write(const results *all, const char *folder);

#endif
