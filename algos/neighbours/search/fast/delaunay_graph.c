#include "algos/neighbours/search/fast/delaunay_graph.h"

#include "algos/core/random.h"
#include "algos/delaunay/task.h"

/* A link may have hubs of its own. Beyond these limits, a hub keeps its edges. */
enum { SAMPLE_RATIO = 16, WORTH_SAMPLING = 48, MOST_NESTED_LINKS = 4, LINK_SITES_PER_POINT = 4 };

typedef struct builder {
    nl_job *job;
    uint64_t random;
    int64_t link_sites_left;
} builder;

/* Each face gives the three edges that have it on their left, so no twin is followed. */
static nl_index *list_edges(nl_memory *memory, const nl_triangulation *t,
                            nl_delaunay_graph *graph) {
    const nl_face *faces = t->mesh.faces, *end = faces + t->mesh.face_count;
    nl_index *first = nl_allocate_zeroed(memory, (size_t)t->vertex_count + 2, sizeof *first);
    if (!first)
        return NULL;
    for (const nl_face *f = faces; f < end; f++)
        for (int i = 0; i < 3; i++)
            first[f->corner[i]] +=
                f->corner[i] != NL_INFINITE && f->corner[(i + 1) % 3] != NL_INFINITE;
    for (nl_index site = 1; site <= t->vertex_count + 1; site++)
        first[site] += first[site - 1];
    nl_index *targets = nl_allocate(memory, first[t->vertex_count], sizeof *targets);
    for (const nl_face *f = faces; targets && f < end; f++)
        for (int i = 0; i < 3; i++)
            if (f->corner[i] != NL_INFINITE && f->corner[(i + 1) % 3] != NL_INFINITE)
                targets[--first[f->corner[i]]] = f->corner[(i + 1) % 3];
    graph->first = first;
    graph->targets = targets;
    return targets;
}

static nearlab_status complete(builder *b, const nl_triangulation *t, int depth,
                               nl_delaunay_graph *graph);

static nearlab_status triangulate(const builder *b, const nl_point *points, nl_index count,
                                  nl_index *originals, nl_triangulation *t) {
    NL_ASSERT(count > 0);
    return NL_SUBROUTINE(b->job, delaunay)(b->job,
                                           &(nl_delaunay_request){points, count, originals, t});
}

/* The graph of some of the parent's sites. */
static nearlab_status build_part(builder *b, const nl_delaunay_graph *parent, const nl_index *sites,
                                 nl_index count, int depth, nl_delaunay_graph *part) {
    nl_memory *memory = &b->job->memory;
    nl_point *points = nl_allocate(memory, count, sizeof *points);
    if (!points)
        return NEARLAB_NO_MEMORY;
    for (nl_index i = 0; i < count; i++)
        points[i] = parent->at[sites[i]];
    nl_triangulation t;
    const nearlab_status status = triangulate(b, points, count, NULL, &t);
    if (status != NEARLAB_OK)
        return status;
    nl_free(memory, points);
    for (nl_index site = 1; site <= t.vertex_count; site++)
        t.label[site] = t.label[site] == NEARLAB_NONE ? NEARLAB_NONE : sites[t.label[site]];
    *part = (nl_delaunay_graph){.parent = parent};
    return complete(b, &t, depth, part);
}

static nearlab_status add_sample(builder *b, nl_delaunay_graph *graph, nl_index site_count,
                                 int depth) {
    if (site_count < WORTH_SAMPLING)
        return NEARLAB_OK;
    nl_memory *memory = &b->job->memory;
    nl_index *sites = nl_allocate(memory, site_count / SAMPLE_RATIO + 1, sizeof *sites), count = 0;
    nl_delaunay_graph *sample = nl_allocate(memory, 1, sizeof *sample);
    if (!sites || !sample)
        return NEARLAB_NO_MEMORY;
    /* One of each SAMPLE_RATIO sites in a row, which are close together. */
    for (nl_index site = 1, seen = 0, chosen = 0; site <= site_count; site++) {
        if (graph->label[site] == NEARLAB_NONE)
            continue;
        chosen = seen % SAMPLE_RATIO ? chosen : seen + nl_random_below(&b->random, SAMPLE_RATIO);
        if (seen++ == chosen)
            sites[count++] = site;
    }
    graph->sample = count > 0 ? sample : NULL;
    const nearlab_status status =
        count > 0 ? build_part(b, graph, sites, count, depth, sample) : NEARLAB_OK;
    nl_free(memory, sites);
    return status;
}

static nearlab_status add_links(builder *b, nl_delaunay_graph *graph, nl_index *targets,
                                nl_index site_count, int depth) {
    const nl_index *first = graph->first;
    nl_index hubs = 0;
    for (nl_index site = 1; site <= site_count; site++)
        hubs += first[site + 1] - first[site] > NL_HUB_DEGREE;
    if (hubs == 0 || depth == MOST_NESTED_LINKS)
        return NEARLAB_OK;
    nl_delaunay_graph *links = nl_allocate(&b->job->memory, hubs, sizeof *links);
    graph->links = links;
    nearlab_status status = links ? NEARLAB_OK : NEARLAB_NO_MEMORY;
    for (nl_index site = 1, hub = 0; site <= site_count && status == NEARLAB_OK; site++) {
        const nl_index degree = first[site + 1] - first[site];
        if (degree <= NL_HUB_DEGREE || degree > b->link_sites_left)
            continue;
        b->link_sites_left -= degree;
        status = build_part(b, graph, targets + first[site], degree, depth + 1, &links[hub]);
        targets[first[site]] = 0;
        targets[first[site] + 1] = hub++;
    }
    return status;
}

/* Only samples and links recurse: the first shrink, and the second have a limit. */
static nearlab_status complete(builder *b, const nl_triangulation *t, int depth,
                               nl_delaunay_graph *graph) {
    graph->at = t->mesh.at;
    graph->label = t->label;
    graph->site_count = t->vertex_count;
    for (graph->start = 1; t->label[graph->start] == NEARLAB_NONE;)
        graph->start++;
    nl_index *targets = list_edges(&b->job->memory, t, graph);
    if (!targets)
        return NEARLAB_NO_MEMORY;
    nl_free(&b->job->memory, t->mesh.faces);
    const nearlab_status status = add_sample(b, graph, t->vertex_count, depth);
    return status == NEARLAB_OK ? add_links(b, graph, targets, t->vertex_count, depth) : status;
}

/* Turns each duplicate's original into chains in order of index. False if there is no duplicate. */
static bool chain_duplicates(nl_index *originals, nl_index count) {
    bool has_any = false;
    for (nl_index i = count; i-- > 0;) {
        const nl_index original = originals[i];
        if (original < i) {
            originals[i] = originals[original];
            originals[original] = i;
            has_any = true;
        }
    }
    return has_any;
}

nearlab_status nl_delaunay_graph_build(nl_job *job, const nl_point *points, nl_index count,
                                       nl_delaunay_graph **result) {
    builder b = {job, 1, (int64_t)LINK_SITES_PER_POINT * count};
    nl_delaunay_graph *graph = nl_allocate_zeroed(&job->memory, 1, sizeof *graph);
    nl_index *originals = nl_allocate(&job->memory, count, sizeof *originals);
    nl_triangulation t;
    const nearlab_status status =
        graph && originals ? triangulate(&b, points, count, originals, &t) : NEARLAB_NO_MEMORY;
    if (status != NEARLAB_OK)
        return status;
    if (chain_duplicates(originals, count))
        graph->next_equal = originals;
    else
        nl_free(&job->memory, originals);
    *result = graph;
    return complete(&b, &t, 0, graph);
}
