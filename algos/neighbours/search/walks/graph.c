#include "algos/neighbours/search/walks/graph.h"

bool nl_graph_of_mesh(nl_memory *memory, const nl_mesh *mesh, nl_graph *graph) {
    if (mesh->face_count == 0)
        return true;
    graph->first = nl_allocate_zeroed(memory, graph->sites.count + 2, sizeof *graph->first);
    graph->targets = nl_allocate(memory, 3 * (size_t)mesh->face_count, sizeof *graph->targets);
    if (!graph->first || !graph->targets)
        return false;
    size_t count = 0;
    for (nl_index site = 1; site <= graph->sites.count; graph->first[++site] = count) {
        NL_FOR_EDGES_FROM (edge, mesh, site) {
            graph->targets[count] = nl_target(mesh, edge);
            count += graph->targets[count] != NL_INFINITE;
        }
    }
    return true;
}

bool nl_graph_reversed(nl_memory *memory, const nl_index *list, size_t length, nl_graph *graph) {
    size_t *first = graph->first =
        nl_allocate_zeroed(memory, graph->sites.count + 2, sizeof *first);
    graph->targets = nl_allocate(memory, length - graph->sites.count, sizeof *graph->targets);
    if (!first || !graph->targets)
        return false;
    for (size_t i = 0; i < length; i++)
        first[list[i]] += list[i] != NL_NO_SITE;
    for (nl_index site = 1; site <= graph->sites.count + 1; site++)
        first[site] += first[site - 1];
    for (nl_index site = graph->sites.count + 1; length-- > 0;) {
        if (list[length] == NL_NO_SITE)
            site--;
        else
            graph->targets[--first[list[length]]] = site;
    }
    return true;
}

bool nl_graph_copy_coordinates(nl_memory *memory, nl_graph *graph) {
    if (!graph->first)
        return true;
    const size_t edges = graph->first[graph->sites.count + 1];
    graph->target_at = nl_allocate(memory, edges, sizeof *graph->target_at);
    for (size_t edge = 0; graph->target_at && edge < edges; edge++)
        graph->target_at[edge] = graph->sites.at[graph->targets[edge]];
    return graph->target_at;
}

bool nl_graph_link(nl_memory *memory, nl_graph *graph) {
    if (!graph->first)
        return true;
    const nl_index count = graph->sites.count;
    const size_t edges = graph->first[count + 1];
    nl_link *links = nl_allocate(memory, edges, sizeof *links);
    size_t *ends = nl_allocate_zeroed(memory, count + 1, sizeof *ends); /* by target */
    graph->lists = nl_allocate_zeroed(memory, count + 1, sizeof *graph->lists);
    if (!links || !ends || !graph->lists)
        return false;
    for (size_t edge = 0; edge < edges; edge++)
        ends[graph->targets[edge]]++;
    for (nl_index site = 1; site <= count; site++)
        ends[site] += ends[site - 1];
    for (nl_index site = 1; site <= count; site++) {
        for (size_t edge = graph->first[site + 1]; edge > graph->first[site]; edge--) {
            const nl_index target = graph->targets[edge - 1];
            ends[target]--;
            links[ends[target]] = (nl_link){target, graph->lists[site]};
            graph->lists[site] = &links[ends[target]];
        }
    }
    nl_free(memory, ends);
    return true;
}

void nl_graph_keep(nl_memory *from, nl_memory *to, const nl_graph *graph) {
    void *const arrays[] = {graph->sites.at, graph->sites.label, graph->first, graph->targets};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        if (arrays[i])
            nl_memory_move(from, to, arrays[i]);
}
