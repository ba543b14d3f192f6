/* The memory of one call or one search structure. It keeps a list of its blocks, so a failing
 * algorithm just returns. Any thread may use it. */
#ifndef ALGOS_CORE_MEMORY_H
#define ALGOS_CORE_MEMORY_H

#include "nearlab.h"

#include <pthread.h>

typedef struct nl_memory {
    nearlab_allocator allocator;
    pthread_mutex_t lock;
    struct nl_block *newest;
    size_t bytes, peak_bytes;
} nl_memory;

/* What is used without an allocator. `free` releases it. */
void *nl_system_allocate(void *context, size_t bytes);

/* A null allocator means malloc and free. */
void nl_memory_init(nl_memory *memory, const nearlab_allocator *allocator);

/* Frees every block that is left, even one that holds `memory` itself. */
void nl_memory_release(nl_memory *memory);

/* Uninitialised and aligned to a cache line. Null on failure, but never for a count of zero. */
void *nl_allocate(nl_memory *memory, size_t count, size_t size);
void *nl_allocate_zeroed(nl_memory *memory, size_t count, size_t size);
/* Takes null too. */
void nl_free(nl_memory *memory, void *items);

/* Room for one more than `used` items: the same array, or a copy of twice the capacity. Null
 * without memory. */
void *nl_grow(nl_memory *memory, void *items, size_t used, size_t *capacity, size_t size);

/* That place need not be within any array. */
static inline void nl_prefetch_for_writing(const void *base, size_t offset) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    __builtin_prefetch((const void *)((uintptr_t)base + offset), 1);
}

/* Hands a block, or all, to an owner with the same allocator. No other thread may be using either.
 */
void nl_memory_move(nl_memory *from, nl_memory *to, void *items);
void nl_memory_move_all(nl_memory *from, nl_memory *to);
/* Those that `from` has got since its `newest` was `mark`, which it must still hold. */
void nl_memory_move_since(nl_memory *from, nl_memory *to, const struct nl_block *mark);
/* Frees the blocks that it has got since `mark`. */
void nl_memory_release_since(nl_memory *memory, const struct nl_block *mark);

#endif
