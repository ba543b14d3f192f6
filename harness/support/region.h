/* The measured region of a run. It is timed, and marked for callgrind. A later beginning replaces
 * an earlier one, and for callgrind the first end counts. */
#ifndef HARNESS_SUPPORT_REGION_H
#define HARNESS_SUPPORT_REGION_H

#include "harness/support/clocks.h"

clocks region_begin(void);
clocks region_end(clocks start);

/* Marks the end of a plug-in's build. */
__attribute__((visibility("default"))) void nearlab_region_built(void);

/* The first two call these. callgrind finds all three by name. */
__attribute__((visibility("default"))) void nearlab_region_begins(void);
__attribute__((visibility("default"))) void nearlab_region_ends(void);

#endif
