/* A stable sort of indexes by any comparison. One that contradicts itself does no harm. */
#ifndef ALGOS_CORE_MERGE_SORT_H
#define ALGOS_CORE_MERGE_SORT_H

#include "algos/core/memory.h"
#include "predicates/catalog.h"

typedef bool nl_index_order(void *context, nl_index first, nl_index second);

/* Merges each two neighbouring sorted runs of that length. */
void nl_merge_runs(const nl_index *from, nl_index *to, size_t count, size_t run,
                   nl_index_order *is_before, void *context);

/* The numbers below `count`, in that order. Null without memory. */
nl_index *nl_sorted_indexes(nl_memory *memory, nl_index count, nl_index_order *is_before,
                            void *context);

#endif
