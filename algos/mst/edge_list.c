#include "algos/mst/edge_list.h"

#include "algos/core/threads.h"
#include "predicates/filters/length_key.h"

#include <string.h>

enum { DIGIT_BITS = 11, DIGITS = 3, WORTH_RADIX = 128 };

typedef struct pruner {
    const nl_mesh *mesh;
    uint8_t *longest; /* by face: which edge, or 3 if that is not plain */
} pruner;

static double estimate_of(const nl_mesh *mesh, nl_edge edge) {
    return squared_estimate(mesh->at[nl_origin(mesh, edge)], mesh->at[nl_target(mesh, edge)]);
}

static void find_longest(void *context, const nl_worker *worker, size_t item) {
    const pruner *p = context;
    const nl_range faces = nl_batch(p->mesh->face_count, item);
    for (nl_index face = (nl_index)faces.first; face < faces.end; face++) {
        const nl_edge edge = nl_first_edge(face);
        const double a = estimate_of(p->mesh, edge), b = estimate_of(p->mesh, edge + 1),
                     c = estimate_of(p->mesh, edge + 2);
        const int which = 3 - 3 * (a > surely_beyond(nl_max(b, c))) -
                          2 * (b > surely_beyond(nl_max(a, c))) - (c > surely_beyond(nl_max(a, b)));
        p->longest[face] = (uint8_t)(nl_is_ghost(&p->mesh->faces[face]) ? 3 : which);
    }
}

/* Stable, and the result is in `to`. Both arrays are spoilt otherwise. */
static void sort_by_key(nl_keyed_edge *from, nl_keyed_edge *to, size_t count) {
    enum { MASK = (1 << DIGIT_BITS) - 1 };
    uint32_t next[DIGITS][MASK + 2] = {{0}};
    for (size_t i = 0; i < count; i++)
        for (int digit = 0; digit < DIGITS; digit++)
            next[digit][(from[i].key >> digit * DIGIT_BITS & MASK) + 1]++;
    for (int digit = 0; digit < DIGITS; digit++) {
        const nl_keyed_edge *source = digit % 2 ? to : from;
        nl_keyed_edge *target = digit % 2 ? from : to;
        for (int value = 0; value < MASK; value++)
            next[digit][value + 1] += next[digit][value];
        for (size_t i = 0; i < count; i++)
            target[next[digit][source[i].key >> digit * DIGIT_BITS & MASK]++] = source[i];
    }
}

bool nl_sort_edges(nl_job *job, const nl_point *at, const nl_index *label, nl_keyed_edge *edges,
                   size_t count, nl_edge_list *list) {
    const nl_metric metric = *nl_job_metric(job);
    for (nl_keyed_edge *e = edges; e < edges + count; e++) {
        const nl_index a = e->ends[0], b = e->ends[1];
        const bool turns = label[b] < label[a];
        *e = (nl_keyed_edge){length_key(&metric, at[a], at[b]), {turns ? b : a, turns ? a : b}};
    }
    *list = (nl_edge_list){nl_allocate(&job->memory, count, sizeof *edges), edges, count};
    if (list->edges)
        sort_by_key(edges, list->edges, count);
    return list->edges;
}

bool nl_list_edges(nl_job *job, const nl_triangulation *t, nl_edge_list *list) {
    const nl_mesh *mesh = &t->mesh;
    pruner p = {mesh, nl_allocate(&job->memory, mesh->face_count, sizeof *p.longest)};
    nl_keyed_edge *found =
        nl_allocate(&job->memory, 3 * (size_t)t->vertex_count + 1, sizeof *found);
    if (!p.longest || !found)
        return false;
    nl_parallel_for(&job->team, nl_batch_count(mesh->face_count), find_longest, &p);
    size_t count = 0;
    for (nl_index face = 0; face < mesh->face_count; face++) {
        for (nl_edge edge = nl_first_edge(face);
             edge < nl_first_edge(face) + 3 && count < 3 * (size_t)t->vertex_count; edge++) {
            const nl_index a = nl_origin(mesh, edge), b = nl_target(mesh, edge);
            const nl_edge twin = nl_twin(mesh, edge);
            found[count] = (nl_keyed_edge){0, {a, b}};
            count += (a != NL_INFINITE) & (a < b) & (p.longest[face] != edge % 4) &
                     (p.longest[nl_face_of(twin)] != twin % 4);
        }
    }
    return nl_sort_edges(job, mesh->at, t->label, found, count, list);
}

static uint64_t labels_of(nl_keyed_edge edge, const nl_index *label) {
    return (uint64_t)label[edge.ends[0]] << 32 | label[edge.ends[1]];
}

void nl_sort_edges_by_labels(nl_keyed_edge *edges, size_t count, const nl_index *label,
                             nl_keyed_edge *room) {
    if (count < WORTH_RADIX) {
        for (size_t i = 1; i < count; i++) {
            const nl_keyed_edge held = edges[i];
            size_t place = i;
            for (; place > 0 && labels_of(edges[place - 1], label) > labels_of(held, label);
                 place--)
                edges[place] = edges[place - 1];
            edges[place] = held;
        }
        return;
    }
    for (size_t i = 0; i < count; i++)
        edges[i].key = label[edges[i].ends[1]];
    sort_by_key(edges, room, count);
    for (size_t i = 0; i < count; i++)
        room[i].key = label[room[i].ends[0]];
    sort_by_key(room, edges, count);
}
