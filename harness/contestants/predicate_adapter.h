/* A plug-in offers predicates one call at a time, or in batches. Our algorithms need the former. */
#ifndef HARNESS_CONTESTANTS_PREDICATE_ADAPTER_H
#define HARNESS_CONTESTANTS_PREDICATE_ADAPTER_H

#include "datasets/io/text.h"
#include "nearlab_plugin.h"

/* Its predicates, under its name, or null if it has none. The algorithm must outlive them. */
const nearlab_predicates *adapted_predicates(arena *memory, nearlab_algorithm *algorithm);

#endif
