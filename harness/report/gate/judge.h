/* A comparison while it is being made. */
#ifndef HARNESS_REPORT_GATE_JUDGE_H
#define HARNESS_REPORT_GATE_JUDGE_H

#include "harness/report/gate/comparison.h"

typedef struct judge {
    comparison found;
    const results *base, *fresh;
    size_t pairs;
    bool took_turns;

    /* The cell at hand. */
    const cell *was, *is;
    thresholds allowed;
    compared_cell *current;
} judge;

/* Adds a change of the cell at hand. */
void note_change(judge *j, change item);
/* Adds a figure that cannot be compared. */
void note_gap(judge *j, bool is_gated, const char *figure, const char *reason);

/* The first of those keys of meta.csv in which the runs differ, as a reason; or null. */
const char *differing(const judge *j, const char *keys);

#endif
