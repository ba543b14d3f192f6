/* Reading most of a large file on all threads.
 *
 * Each thread reads stretches that start at a guessed row, and gives up at anything unusual. A
 * stretch counts only if the one before it ends just where it starts, which a line break within
 * quotes would prevent. */
#ifndef DATASETS_POINTS_DELIMITED_STRETCHES_H
#define DATASETS_POINTS_DELIMITED_STRETCHES_H

#include "datasets/points/delimited/summary.h"

typedef struct stretch {
    const char *start, *limit;
    bool is_plain; /* each of its lines is a point; otherwise the rest is unset */
    const char *end;
    double *coordinates;
    size_t count, room;
    number_evidence seen;
} stretch;

/* The last part of the file is left out. */
stretch *read_stretches(arena *memory, const layout *table, const label_filter *labels,
                        size_t *count);

#endif
