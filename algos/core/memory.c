#include "algos/core/memory.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { CACHE_LINE = 64, HUGE_PAGE = 2 << 20 };

/* Stands just before the memory that it describes. */
typedef struct nl_block {
    struct nl_block *older, *newer;
    void *allocation;
    size_t bytes;
} nl_block;

/* Huge pages make large arrays cheaper both to touch first and to jump about in. */
void *nl_system_allocate(void *context, size_t bytes) {
#ifdef MADV_HUGEPAGE
    void *allocation;
    const size_t whole_pages = (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    if (whole_pages >= bytes && bytes >= HUGE_PAGE / 4 &&
        posix_memalign(&allocation, HUGE_PAGE, whole_pages) == 0) {
        madvise(allocation, whole_pages, MADV_HUGEPAGE);
        return allocation;
    }
#endif
    return malloc(bytes);
}

static void system_release(void *context, void *allocation) {
    free(allocation);
}

void nl_memory_init(nl_memory *memory, const nearlab_allocator *allocator) {
    const nearlab_allocator system = {nl_system_allocate, system_release, NULL};
    *memory = (nl_memory){.allocator = allocator ? *allocator : system,
                          .lock = PTHREAD_MUTEX_INITIALIZER};
}

static void attach(nl_memory *memory, nl_block *block) {
    block->older = memory->newest;
    block->newer = NULL;
    if (memory->newest)
        memory->newest->newer = block;
    atomic_thread_fence(memory_order_release); /* a fork at any moment copies a sound list */
    memory->newest = block;
    memory->bytes += block->bytes;
    if (memory->bytes > memory->peak_bytes)
        memory->peak_bytes = memory->bytes;
}

static void detach(nl_memory *memory, const nl_block *block) {
    if (block->older)
        block->older->newer = block->newer;
    *(block->newer ? &block->newer->older : &memory->newest) = block->older;
    memory->bytes -= block->bytes;
}

static void *allocate_block(nl_memory *memory, size_t count, size_t size) {
    const size_t overhead = sizeof(nl_block) + CACHE_LINE;
    if (count > (SIZE_MAX - overhead) / size)
        return NULL;
    const size_t bytes = count * size;
    char *allocation = memory->allocator.allocate(memory->allocator.context, bytes + overhead);
    if (!allocation)
        return NULL;
    void *items = allocation + overhead - (uintptr_t)(allocation + overhead) % CACHE_LINE;
    nl_block *block = (nl_block *)items - 1;
    *block = (nl_block){.allocation = allocation, .bytes = bytes};
    attach(memory, block);
    return items;
}

void *nl_allocate(nl_memory *memory, size_t count, size_t size) {
    pthread_mutex_lock(&memory->lock);
    void *items = allocate_block(memory, count, size);
    pthread_mutex_unlock(&memory->lock);
    return items;
}

void *nl_allocate_zeroed(nl_memory *memory, size_t count, size_t size) {
    void *items = nl_allocate(memory, count, size);
    return items ? memset(items, 0, count * size) : NULL;
}

void nl_free(nl_memory *memory, void *items) {
    if (!items)
        return;
    const nl_block *block = (nl_block *)items - 1;
    pthread_mutex_lock(&memory->lock);
    detach(memory, block);
    memory->allocator.release(memory->allocator.context, block->allocation);
    pthread_mutex_unlock(&memory->lock);
}

void nl_memory_release(nl_memory *memory) {
    const nearlab_allocator allocator = memory->allocator;
    nl_block *block = memory->newest;
    memory->newest = NULL;
    memory->bytes = 0;
    for (nl_block *older; block; block = older) {
        older = block->older;
        allocator.release(allocator.context, block->allocation);
    }
}

void *nl_grow(nl_memory *memory, void *items, size_t used, size_t *capacity, size_t size) {
    if (used < *capacity)
        return items;
    void *larger = nl_allocate(memory, 2 * used + 64, size);
    if (!larger)
        return NULL;
    if (items) {
        memcpy(larger, items, used * size);
        nl_free(memory, items);
    }
    *capacity = 2 * used + 64;
    return larger;
}

void nl_memory_move(nl_memory *from, nl_memory *to, void *items) {
    detach(from, (nl_block *)items - 1);
    attach(to, (nl_block *)items - 1);
}

void nl_memory_move_all(nl_memory *from, nl_memory *to) {
    nl_memory_move_since(from, to, NULL);
}

void nl_memory_move_since(nl_memory *from, nl_memory *to, const nl_block *mark) {
    while (from->newest != mark)
        nl_memory_move(from, to, from->newest + 1);
}

void nl_memory_release_since(nl_memory *memory, const nl_block *mark) {
    while (memory->newest != mark)
        nl_free(memory, memory->newest + 1);
}
