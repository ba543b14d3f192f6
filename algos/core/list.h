/* Arrays that grow. A failed allocation is remembered in the list, so a caller may add freely and
 * look once at the end. */
#ifndef ALGOS_CORE_LIST_H
#define ALGOS_CORE_LIST_H

#include "algos/core/memory.h"

#include <stdbool.h>

/* It starts zeroed. */
#define NL_LIST(type)                                                                              \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
        bool is_short;                                                                             \
    }

static inline void *nl_room_in_list(nl_memory *memory, void *items, size_t count, size_t *capacity,
                                    size_t size, bool *is_short) {
    void *larger = *is_short ? NULL : nl_grow(memory, items, count, capacity, size);
    *is_short = !larger;
    return larger ? larger : items;
}

/* Adds an item. False if the list is short of this one or of an earlier one. */
#define NL_PUSH(memory, list, ...)                                                                 \
    ((list).count < (list).capacity ||                                                             \
             ((list).items = nl_room_in_list(memory, (list).items, (list).count, &(list).capacity, \
                                             sizeof *(list).items, &(list).is_short),              \
              !(list).is_short)                                                                    \
         ? ((list).items[(list).count++] = (__VA_ARGS__), !(list).is_short)                        \
         : false)

typedef NL_LIST(nearlab_index) nl_index_list;

#endif
