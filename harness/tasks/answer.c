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

void answer_add_rows(answer *reply, size_t width, const void *rows, size_t count) {
    answer_reserve(reply, width, count);
    memcpy(reply->indexes + reply->rows * width, rows, count * width * sizeof *reply->indexes);
    reply->rows += count;
}

void answer_add_points(answer *reply, const nearlab_point *points, size_t count) {
    if (reply->point_count + count > reply->point_capacity) {
        reply->point_capacity = 2 * (reply->point_count + count);
        reply->points = arena_resize(reply->memory, reply->points, reply->point_count,
                                     reply->point_capacity, sizeof *points);
    }
    for (size_t i = 0; i < count; i++)
        reply->points[reply->point_count++] = points[i];
}

void answer_erase(answer *reply, size_t width) {
    memset(reply->indexes, 0xff, reply->capacity * width * sizeof *reply->indexes);
}
