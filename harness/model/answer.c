#include "harness/model/answer.h"

#include <stdlib.h>

answer answer_with_room(arena *memory, const answer_type *type, size_t room, bool with_distances) {
    answer reply = {.memory = memory, .type = type, .capacity = room};
    reply.rows = arena_allocate(memory, room, type->row_size);
    answer_erase(&reply);
    if (with_distances && column_of_type(type, COLUMN_DISTANCE))
        reply.distances = arena_allocate(memory, room, sizeof *reply.distances);
    return reply;
}

void answer_erase(answer *reply) {
    memset(reply->rows, 0xff, reply->capacity * reply->type->row_size);
    for (size_t row = 0; reply->type->has_shapes && row < reply->capacity; row++)
        *(shape_place *)answer_row(reply, row) = (shape_place){0};
    reply->count = 0;
    reply->vertex_count = 0;
    reply->ring_count = 0;
    reply->form = (verdict){0};
    reply->origins = NULL;
}

void *answer_append(answer *reply, const void *rows, size_t count) {
    const size_t size = reply->type->row_size, first = reply->count;
    if (first + count > reply->capacity) {
        reply->capacity = 2 * (first + count);
        reply->rows = arena_resize(reply->memory, reply->rows, first, reply->capacity, size);
        if (reply->distances)
            reply->distances = arena_resize(reply->memory, reply->distances, first, reply->capacity,
                                            sizeof *reply->distances);
    }
    reply->count += count;
    return rows ? memcpy(answer_row(reply, first), rows, count * size)
                : memset(answer_row(reply, first), 0, count * size);
}

void answer_offer(answer *reply) {
    enum { ENOUGH_ROWS = 1 << 16 };
    if (!reply->drain || reply->count < ENOUGH_ROWS)
        return;
    reply->drain(reply->drain_context, reply);
    reply->count = 0;
    reply->vertex_count = 0;
    reply->ring_count = 0;
}

void answer_reserve_vertices(answer *reply, size_t more) {
    if (reply->vertices && reply->vertex_count + more <= reply->vertex_capacity)
        return;
    reply->vertex_capacity = 2 * reply->vertex_count + more;
    reply->vertices = arena_resize(reply->memory, reply->vertices, reply->vertex_count,
                                   reply->vertex_capacity, sizeof *reply->vertices);
}

static void reserve_rings(answer *reply, size_t more) {
    if (reply->ring_count + more <= reply->ring_capacity)
        return;
    reply->ring_capacity = 2 * reply->ring_count + more;
    reply->rings = arena_resize(reply->memory, reply->rings, reply->ring_count,
                                reply->ring_capacity, sizeof *reply->rings);
}

void answer_take_rings(answer *reply, const uint32_t *starts, size_t count) {
    reserve_rings(reply, count);
    shape_place *places = reply->rows;
    nearlab_ring *rings = reply->rings;
    for (nearlab_index i = 0; i < count; i++) {
        rings[i] = (nearlab_ring){.first = starts[i], .count = starts[i + 1] - starts[i]};
        places[i] = (shape_place){.first_ring = i, .ring_count = rings[i].count > 0};
    }
    reply->count = count;
    reply->ring_count = count;
    reply->vertex_count = starts[count];
}

shape_place answer_add_shape(answer *reply, const nearlab_polygons *polygons) {
    shape_place added = {.first_ring = (nearlab_index)reply->ring_count};
    reserve_rings(reply, polygons->ring_count);
    for (size_t r = 0; r < polygons->ring_count; r++) {
        const nearlab_ring ring = polygons->rings[r];
        if (ring.count == 0)
            continue;
        answer_reserve_vertices(reply, ring.count);
        memcpy(reply->vertices + reply->vertex_count, polygons->vertices + ring.first,
               ring.count * sizeof *reply->vertices);
        reply->rings[reply->ring_count++] =
            (nearlab_ring){.first = (nearlab_index)reply->vertex_count,
                           .count = ring.count,
                           .is_hole = ring.is_hole != 0};
        reply->vertex_count += ring.count;
        added.ring_count++;
    }
    return added;
}

shape_place answer_add_line(answer *reply, const nearlab_point *corners, size_t count) {
    return answer_add_shape(
        reply, &(nearlab_polygons){corners, count, &(nearlab_ring){0, (nearlab_index)count}, 1});
}

nearlab_polygons answer_shape(const answer *reply, size_t row) {
    const shape_place *own = answer_row(reply, row);
    nearlab_polygons shape = {.vertices = reply->vertices, .ring_count = own->ring_count};
    shape.rings = own->ring_count ? reply->rings + own->first_ring : NULL;
    for (size_t r = 0; r < shape.ring_count; r++)
        shape.vertex_count += shape.rings[r].count;
    return shape;
}

static void permute(void *items, size_t size, const size_t *order, size_t count) {
    arena memory = {0};
    const char *before = memcpy(arena_allocate(&memory, count, size), items, count * size);
    for (size_t i = 0; i < count; i++)
        memcpy((char *)items + i * size, before + order[i] * size, size);
    arena_release(&memory);
}

static size_t *count_up(arena *memory, size_t count) {
    size_t *numbers = arena_allocate(memory, count, sizeof *numbers);
    for (size_t i = 0; i < count; i++)
        numbers[i] = i;
    return numbers;
}

void answer_reorder(answer *reply, const size_t *order, const char *note) {
    size_t unmoved = 0;
    while (unmoved < reply->count && order[unmoved] == unmoved)
        unmoved++;
    if (unmoved == reply->count)
        return;
    verdict_note(&reply->form, note);
    if (!reply->origins)
        reply->origins = count_up(reply->memory, reply->count);
    permute(reply->origins, sizeof *reply->origins, order, reply->count);
    permute(reply->rows, reply->type->row_size, order, reply->count);
    if (reply->distances)
        permute(reply->distances, sizeof *reply->distances, order, reply->count);
}

typedef struct sorting {
    const answer *reply;
    row_comparison *compare;
    void *context;
} sorting;

static int compare_positions(const void *left, const void *right, void *context) {
    const sorting *s = context;
    const size_t a = *(const size_t *)left, b = *(const size_t *)right;
    const int order = s->compare(answer_row(s->reply, a), answer_row(s->reply, b), s->context);
    return order ? order : (a > b) - (a < b);
}

void answer_sort(answer *reply, row_comparison *compare, void *context, const char *note) {
    size_t sorted = 1;
    while (sorted < reply->count &&
           compare(answer_row(reply, sorted - 1), answer_row(reply, sorted), context) <= 0)
        sorted++;
    if (sorted >= reply->count)
        return;
    arena memory = {0};
    size_t *order = count_up(&memory, reply->count);
    qsort_r(order, reply->count, sizeof *order, compare_positions,
            &(sorting){reply, compare, context});
    answer_reorder(reply, order, note);
    arena_release(&memory);
}

size_t column_count(const answer_type *type) {
    size_t count = 0;
    while (count < MOST_COLUMNS && type->columns[count].name)
        count++;
    return count;
}

size_t corners_per_row(const answer_type *type) {
    size_t points = 0;
    for (size_t c = 0; c < column_count(type); c++)
        points += type->columns[c].type == COLUMN_POINT;
    return type->form == FORM_TABLE && points >= 3 ? points : 0;
}

const answer_column *column_of_type(const answer_type *type, column_type wanted) {
    for (size_t c = 0; c < column_count(type); c++)
        if (type->columns[c].type == wanted)
            return &type->columns[c];
    return NULL;
}
