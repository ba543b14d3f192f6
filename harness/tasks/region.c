#include "harness/tasks/region.h"

#include <stdbool.h>

/* Keeps the two functions from being dropped or folded into one. */
static volatile bool is_inside;

__attribute__((noinline)) void nearlab_region_begins(void) {
    is_inside = true;
}

__attribute__((noinline)) void nearlab_region_ends(void) {
    is_inside = false;
}
