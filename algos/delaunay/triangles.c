/* The threads scatter the triangles into groups by lowest index, each small enough for the cache,
 * and then sort the groups. */
#include "algos/delaunay/triangles.h"

#include "algos/core/threads.h"

#include <stdlib.h>

enum {
    LEAST_GROUP_BITS = 11,
    MOST_GROUPS = 4096,
    COARSE_BITS = 8,
    ROOM_PER_INDEX = 8,
    LONG_FAN = 1024
};

typedef struct sorter {
    const nl_mesh *mesh;
    const nl_index *label;
    nearlab_triangle *triangles;
    size_t ranges, groups;
    int group_bits, coarse_shift;
    nl_index *cursors;      /* by range and group; the last range's end as the groups' ends */
    nearlab_triangle *room; /* by worker */
    nl_index *counts;       /* by worker */
    size_t span;            /* indexes in a group */
} sorter;

int nl_compare_triangles(const void *left, const void *right) {
    const nearlab_triangle *s = left, *t = right;
    if (s->a != t->a)
        return s->a < t->a ? -1 : 1;
    if (s->b != t->b)
        return s->b < t->b ? -1 : 1;
    return (s->c > t->c) - (s->c < t->c);
}

NL_INLINE nl_index lower_of(nl_index a, nl_index b) {
    return a < b ? a : b;
}

NL_INLINE void scatter(const sorter *s, size_t item, bool only_count) {
    enum { LOOK_AHEAD = 6 };
    const nl_range faces = nl_range_of(s->mesh->face_count, item, s->ranges);
    const nl_index *label = s->label;
    const int group_bits = s->group_bits;
    nl_index *cursor = s->cursors + item * s->groups;
    nearlab_triangle *triangles = s->triangles;
    for (const nl_face *face = s->mesh->faces + faces.first, *end = s->mesh->faces + faces.end;
         face < end; face++) {
        if (nl_is_ghost(face))
            continue;
        const nl_index a = label[face->corner[0]], b = label[face->corner[1]],
                       c = label[face->corner[2]];
        const nl_index position = cursor[lower_of(a, lower_of(b, c)) >> group_bits]++;
        if (only_count)
            continue;
        nl_prefetch_for_writing(triangles + position, LOOK_AHEAD * sizeof *triangles);
        triangles[position] = nl_lowest_first(a, b, c);
    }
}

static void count_range(void *context, const nl_worker *worker, size_t item) {
    scatter(context, item, true);
}

static void scatter_range(void *context, const nl_worker *worker, size_t item) {
    scatter(context, item, false);
}

NL_INLINE uint64_t first_edge_of(nearlab_triangle t) {
    return (uint64_t)t.a << 32 | t.b;
}

/* Returns the largest count. */
static nl_index counts_to_positions(nl_index *counts, size_t length) {
    nl_index largest = 0;
    for (nl_index i = 0, total = 0; i < length; i++) {
        const nl_index count = counts[i];
        counts[i] = total;
        total += count;
        largest = count > largest ? count : largest;
    }
    return largest;
}

/* A counting sort by the top bits of b, then a stable one by a, leave little for insertion to do.
 */
static void sort_group(void *context, const nl_worker *worker, size_t group) {
    const sorter *s = context;
    const nl_index *ends = s->cursors + (s->ranges - 1) * s->groups;
    const nl_index first = group ? ends[group - 1] : 0, count = ends[group] - first;
    const nl_index within_group = (1U << s->group_bits) - 1;
    const int coarse_shift = s->coarse_shift;
    nearlab_triangle *t = s->triangles + first;
    nearlab_triangle *room = s->room + (size_t)worker->number * s->span * ROOM_PER_INDEX;
    nl_index by_b[1 << COARSE_BITS] = {0}, *by_a = s->counts + (size_t)worker->number * s->span;
    memset(by_a, 0, s->span * sizeof *by_a);
    for (nl_index i = 0; i < count; i++) {
        by_a[t[i].a & within_group]++;
        by_b[t[i].b >> coarse_shift]++;
    }
    counts_to_positions(by_b, 1 << COARSE_BITS);
    if (counts_to_positions(by_a, s->span) > LONG_FAN || count > s->span * ROOM_PER_INDEX) {
        qsort(t, count, sizeof *t, nl_compare_triangles);
        return;
    }
    for (nl_index i = 0; i < count; i++)
        room[by_b[t[i].b >> coarse_shift]++] = t[i];
    for (nl_index i = 0; i < count; i++)
        t[by_a[room[i].a & within_group]++] = room[i];
    uint64_t last = 0;
    for (nl_index i = 0; i < count; i++) {
        const nearlab_triangle held = t[i];
        if (NL_LIKELY(first_edge_of(held) >= last)) {
            last = first_edge_of(held);
            continue;
        }
        nl_index place = i;
        for (; place > 0 && first_edge_of(t[place - 1]) > first_edge_of(held); place--)
            t[place] = t[place - 1];
        t[place] = held;
    }
}

nearlab_status nl_list_triangles(nl_job *job, const nl_triangulation *triangulation,
                                 size_t point_count, nearlab_triangle *triangles,
                                 size_t *triangle_count) {
    const nl_mesh *mesh = &triangulation->mesh;
    *triangle_count = 0;
    if (mesh->face_count == 0)
        return NEARLAB_OK;
    sorter s = {.mesh = mesh,
                .label = triangulation->label,
                .triangles = triangles,
                .ranges = (size_t)job->team.size,
                .group_bits = LEAST_GROUP_BITS};
    while (point_count >> s.group_bits >= MOST_GROUPS)
        s.group_bits++;
    while (point_count >> s.coarse_shift >= 1 << COARSE_BITS)
        s.coarse_shift++;
    s.groups = (point_count >> s.group_bits) + 1;
    s.span = s.groups > 1 ? (size_t)1 << s.group_bits : point_count;
    s.cursors = nl_allocate_zeroed(&job->memory, s.ranges * s.groups, sizeof *s.cursors);
    s.room = nl_allocate(&job->memory, s.ranges * s.span * ROOM_PER_INDEX, sizeof *s.room);
    s.counts = nl_allocate(&job->memory, s.ranges * s.span, sizeof *s.counts);
    if (!s.cursors || !s.room || !s.counts)
        return NEARLAB_NO_MEMORY;

    nl_parallel_for(&job->team, s.ranges, count_range, &s);
    nl_index total = 0;
    for (size_t i = 0; i < s.groups * s.ranges; i++) {
        nl_index *cursor = &s.cursors[i % s.ranges * s.groups + i / s.ranges];
        total += *cursor;
        *cursor = total - *cursor;
    }
    nl_parallel_for(&job->team, s.ranges, scatter_range, &s);
    nl_parallel_for(&job->team, s.groups, sort_group, &s);
    *triangle_count = total;
    return NEARLAB_OK;
}
