#include "harness/tasks/answer.h"

#include <string.h>

static void *enlarged(arena *memory, void *items, size_t used, size_t capacity, size_t size) {
    void *larger = memcpy(arena_allocate(memory, capacity, size), items, used * size);
    arena_free(memory, items);
    return larger;
}

void answer_reserve(answer *reply, size_t width, size_t more) {
    if (reply->rows + more <= reply->capacity)
        return;
    reply->capacity = 2 * (reply->rows + more);
    reply->indexes = enlarged(reply->memory, reply->indexes, reply->rows, reply->capacity,
                              width * sizeof *reply->indexes);
    if (reply->distances)
        reply->distances = enlarged(reply->memory, reply->distances, reply->rows, reply->capacity,
                                    sizeof *reply->distances);
}
