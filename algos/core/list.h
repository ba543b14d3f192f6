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
        bool out_of_memory;                                                                        \
    }

static inline void *nl_room_in_list(nl_memory *memory, void *items, size_t count, size_t *capacity,
                                    size_t size, bool *out_of_memory) {
    void *larger = *out_of_memory ? NULL : nl_grow(memory, items, count, capacity, size);
    *out_of_memory = !larger;
    return larger ? larger : items;
}

/* Adds an item. False if there was no memory for this one or for an earlier one. */
#define NL_PUSH(memory, list, ...)                                                                 \
    ((list).count < (list).capacity ||                                                             \
             ((list).items = nl_room_in_list(memory, (list).items, (list).count, &(list).capacity, \
                                             sizeof *(list).items, &(list).out_of_memory),         \
              !(list).out_of_memory)                                                               \
         ? ((list).items[(list).count++] = (__VA_ARGS__), !(list).out_of_memory)                   \
         : false)

static inline void *nl_reserve_in_list(nl_memory *memory, void *items, size_t wanted,
                                       size_t *capacity, size_t size, bool *out_of_memory) {
    while (*capacity < wanted && !*out_of_memory)
        items = nl_room_in_list(memory, items, *capacity, capacity, size, out_of_memory);
    return items;
}

/* Makes room for so many more items. False without memory. */
#define NL_RESERVE(memory, list, more)                                                             \
    ((list).count + (more) <= (list).capacity ||                                                   \
     ((list).items =                                                                               \
          nl_reserve_in_list(memory, (list).items, (list).count + (more), &(list).capacity,        \
                             sizeof *(list).items, &(list).out_of_memory),                         \
      !(list).out_of_memory))

typedef NL_LIST(nearlab_index) nl_index_list;

#endif
