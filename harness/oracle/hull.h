#ifndef HARNESS_ORACLE_HULL_H
#define HARNESS_ORACLE_HULL_H

#include "harness/oracle/exact.h"
#include "harness/oracle/places.h"

/* The hull's corners as positions among the places, counter-clockwise from the first place. */
nearlab_index *hull_of(arena *memory, exact *scratch, const places *all, size_t *count);

#endif
