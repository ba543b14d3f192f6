#include "harness/oracle/graph.h"

#include <stdlib.h>

static int compare_links(const void *left, const void *right) {
    const graph_link *a = left, *b = right;
    return a->from != b->from ? (a->from > b->from) - (a->from < b->from)
                              : (a->to > b->to) - (a->to < b->to);
}

static size_t add_both_ways(graph_link *links, size_t count, nearlab_index from, nearlab_index to,
                            nearlab_index left) {
    links[count] = (graph_link){from, to, left, NEARLAB_NONE};
    links[count + 1] = (graph_link){to, from, NEARLAB_NONE, left};
    return count + 2;
}

static bool build(arena *memory, const point_set *set, witness mesh, bool is_delaunay, graph *g,
                  verdict *result) {
    const verdict on_mesh = oracle_triangulation(set, mesh.triangles, mesh.count, is_delaunay);
    if (on_mesh.wrong) {
        verdict_wrong(result, "the triangulation to check by is wrong: %s", on_mesh.first_wrong);
        return false;
    }
    g->all = places_of(memory, set);
    const nearlab_index *place_of = place_numbers(memory, &g->all, set->count);
    graph_link *links = g->links =
        arena_allocate(memory, 6 * mesh.count + 2 * g->all.count, sizeof *links);
    size_t count = 0, kept = 0;
    for (const nearlab_triangle *t = mesh.triangles; t < mesh.triangles + mesh.count; t++) {
        const nearlab_index corners[] = {place_of[t->a], place_of[t->b], place_of[t->c]};
        for (int i = 0; i < 3; i++)
            count =
                add_both_ways(links, count, corners[i], corners[(i + 1) % 3], corners[(i + 2) % 3]);
    }
    for (nearlab_index p = 1; mesh.count == 0 && p < g->all.count; p++)
        count = add_both_ways(links, count, p - 1, p, NEARLAB_NONE);
    qsort(links, count, sizeof *links, compare_links);
    for (size_t i = 0; i < count; i++) {
        if (kept == 0 || compare_links(&links[kept - 1], &links[i]) != 0)
            links[kept++] = links[i];
        else if (links[i].left != NEARLAB_NONE)
            links[kept - 1].left = links[i].left;
        else
            links[kept - 1].right = links[i].right;
    }
    g->first = arena_allocate(memory, g->all.count + 1, sizeof *g->first);
    for (size_t p = 0, e = 0; p <= g->all.count; g->first[p++] = e)
        while (e < kept && links[e].from < p)
            e++;
    return true;
}

bool graph_of(arena *memory, const point_set *set, witness mesh, graph *g, verdict *result) {
    return build(memory, set, mesh, true, g, result);
}

bool graph_of_any(arena *memory, const point_set *set, witness mesh, graph *g, verdict *result) {
    return build(memory, set, mesh, false, g, result);
}

const graph_link *graph_link_between(const graph *g, nearlab_index from, nearlab_index to) {
    return bsearch(&(graph_link){.from = from, .to = to}, g->links + g->first[from],
                   g->first[from + 1] - g->first[from], sizeof *g->links, compare_links);
}
