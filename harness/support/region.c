#include "harness/support/region.h"

/* Keeps the three functions from being dropped or folded into one. */
static volatile enum { OUTSIDE, BUILDING, ASKING } place;

__attribute__((noinline)) void nearlab_region_begins(void) {
    place = BUILDING;
}

__attribute__((noinline)) void nearlab_region_built(void) {
    place = ASKING;
}

__attribute__((noinline)) void nearlab_region_ends(void) {
    place = OUTSIDE;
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
