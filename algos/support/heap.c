#include "algos/support/heap.h"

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
static void *system_allocate(void *context, size_t bytes) {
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

void nl_heap_init(nl_heap *heap, const nearlab_allocator *allocator) {
    const nearlab_allocator system = {system_allocate, system_release, NULL};
    *heap =
        (nl_heap){.allocator = allocator ? *allocator : system, .lock = PTHREAD_MUTEX_INITIALIZER};
}

static void attach(nl_heap *heap, nl_block *block) {
    block->older = heap->newest;
    block->newer = NULL;
    if (heap->newest)
        heap->newest->newer = block;
    heap->newest = block;
    heap->bytes += block->bytes;
    if (heap->bytes > heap->peak_bytes)
        heap->peak_bytes = heap->bytes;
}

static void detach(nl_heap *heap, const nl_block *block) {
    if (block->older)
        block->older->newer = block->newer;
    *(block->newer ? &block->newer->older : &heap->newest) = block->older;
    heap->bytes -= block->bytes;
}

static void *allocate_block(nl_heap *heap, size_t count, size_t size) {
    const size_t overhead = sizeof(nl_block) + CACHE_LINE;
    if (count > (SIZE_MAX - overhead) / size)
        return NULL;
    const size_t bytes = count * size;
    char *allocation = heap->allocator.allocate(heap->allocator.context, bytes + overhead);
    if (!allocation)
        return NULL;
    void *memory = allocation + overhead - (uintptr_t)(allocation + overhead) % CACHE_LINE;
    nl_block *block = (nl_block *)memory - 1;
    *block = (nl_block){.allocation = allocation, .bytes = bytes};
    attach(heap, block);
    return memory;
}

void *nl_allocate(nl_heap *heap, size_t count, size_t size) {
    pthread_mutex_lock(&heap->lock);
    void *memory = allocate_block(heap, count, size);
    pthread_mutex_unlock(&heap->lock);
    return memory;
}

void *nl_allocate_zeroed(nl_heap *heap, size_t count, size_t size) {
    void *memory = nl_allocate(heap, count, size);
    return memory ? memset(memory, 0, count * size) : NULL;
}

void nl_free(nl_heap *heap, void *memory) {
    const nl_block *block = (nl_block *)memory - 1;
    pthread_mutex_lock(&heap->lock);
    detach(heap, block);
    heap->allocator.release(heap->allocator.context, block->allocation);
    pthread_mutex_unlock(&heap->lock);
}

void nl_heap_release(nl_heap *heap) {
    while (heap->newest)
        nl_free(heap, heap->newest + 1);
}

void *nl_grow(nl_heap *heap, void *items, size_t used, size_t *capacity, size_t size) {
    if (used < *capacity)
        return items;
    void *larger = nl_allocate(heap, 2 * used + 64, size);
    if (!larger)
        return NULL;
    if (items) {
        memcpy(larger, items, used * size);
        nl_free(heap, items);
    }
    *capacity = 2 * used + 64;
    return larger;
}

void nl_heap_move(nl_heap *from, nl_heap *to, void *memory) {
    detach(from, (nl_block *)memory - 1);
    attach(to, (nl_block *)memory - 1);
}

void nl_heap_move_all(nl_heap *from, nl_heap *to) {
    while (from->newest)
        nl_heap_move(from, to, from->newest + 1);
}
