/* One line on a terminal's standard error, rewritten in place. Elsewhere it shows nothing. */
#ifndef HARNESS_MEASURE_PROGRESS_H
#define HARNESS_MEASURE_PROGRESS_H

#include <stdbool.h>

typedef struct progress {
    bool visible;
    double started, total_work, work_done; /* work is in any one unit */
} progress;

progress progress_start(double total_work);
void progress_show(const progress *line, const char *activity);
void progress_clear(void);

#endif
