#include "harness/support/region.h"

/* Keeps the two functions from being dropped or folded into one. */
static volatile bool is_inside;

__attribute__((noinline)) void nearlab_region_begins(void) {
    is_inside = true;
}

__attribute__((noinline)) void nearlab_region_ends(void) {
    is_inside = false;
}

clocks region_begin(void) {
    const clocks start = clocks_at_start();
    nearlab_region_begins();
    return start;
}

clocks region_end(clocks start) {
    nearlab_region_ends();
    return clocks_since(start);
}
