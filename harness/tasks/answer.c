#include "harness/tasks/answer.h"

#include <string.h>

void answer_reserve(answer *reply, size_t width, size_t more) {
    if (reply->rows + more <= reply->capacity)
        return;
    reply->capacity = 2 * (reply->rows + more);
    reply->indexes = arena_resize(reply->memory, reply->indexes, reply->rows, reply->capacity,
                                  width * sizeof *reply->indexes);
    if (reply->distances)
        reply->distances = arena_resize(reply->memory, reply->distances, reply->rows,
                                        reply->capacity, sizeof *reply->distances);
}

void answer_erase(answer *reply, size_t width) {
    memset(reply->indexes, 0xff, reply->capacity * width * sizeof *reply->indexes);
}
