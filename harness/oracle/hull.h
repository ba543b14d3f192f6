#ifndef HARNESS_ORACLE_HULL_H
#define HARNESS_ORACLE_HULL_H

#include "harness/oracle/exact.h"
#include "harness/oracle/places.h"

/* The hull's corners as positions among the places, counter-clockwise from the first place.
 * `with_straight` adds the places that lie along an edge. */
nearlab_index *hull_of(arena *memory, exact *scratch, const places *all, bool with_straight,
                       size_t *count);

#endif
