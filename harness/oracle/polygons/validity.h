/* Whether rings are put together as valid polygons. */
#ifndef HARNESS_ORACLE_POLYGONS_VALIDITY_H
#define HARNESS_ORACLE_POLYGONS_VALIDITY_H

#include "harness/oracle/rings.h"

/* Null if they are. Their edges must meet only at their ends. */
const char *fault_of_rings(arena *memory, exact *scratch, const nearlab_polygons *polygons);

#endif
