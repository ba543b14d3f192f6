/* The measured region of a run, marked for callgrind, which finds these functions by name. A later
 * beginning replaces an earlier one, and the first end counts. */
#ifndef HARNESS_TASKS_REGION_H
#define HARNESS_TASKS_REGION_H

__attribute__((visibility("default"))) void nearlab_region_begins(void);
__attribute__((visibility("default"))) void nearlab_region_ends(void);

#endif
