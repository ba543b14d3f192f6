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
    *block = (nl_block){.older = heap->newest, .allocation = allocation, .bytes = bytes};
    if (heap->newest)
        heap->newest->newer = block;
    heap->newest = block;
    heap->bytes += bytes;
    if (heap->bytes > heap->peak_bytes)
        heap->peak_bytes = heap->bytes;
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
    if (block->older)
        block->older->newer = block->newer;
    *(block->newer ? &block->newer->older : &heap->newest) = block->older;
    heap->bytes -= block->bytes;
    heap->allocator.release(heap->allocator.context, block->allocation);
    pthread_mutex_unlock(&heap->lock);
}

void nl_heap_release(nl_heap *heap) {
    while (heap->newest)
        nl_free(heap, heap->newest + 1);
}
