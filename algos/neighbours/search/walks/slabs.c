/* `slabs`: cut the Voronoi diagram by a vertical line through each of its vertices. No edges meet
 * inside a slab, so one binary search finds the query's slab and a second its region. O(log n) time
 * for a query, but O(n^2) memory, and about n^1.5 on uniform points.
 *
 * Invariant: up a slab, the regions come in order of their sites' y, and a query's distance to
 * those sites falls and then rises. A vertex is never computed, but kept as its triangle.
 *
 * Section 5.3.1 of Klein, "Algorithmische Geometrie", where the lines are horizontal; Dobkin and
 * Lipton, "Multidimensional searching problems". */
#include "algos/core/merge_sort.h"
#include "algos/neighbours/search/walks/graph_walk_tmpl.h"
#include "algos/neighbours/search/walks/triangulated_tmpl.h"

typedef struct slab_index {
    nl_graph graph;
    nl_face *borders; /* a triangle for each line, from the left; slab i ends at line i */
    size_t border_count;
    size_t *first; /* by slab, into `sites` */
    nl_index *sites;
} slab_index;

typedef struct builder {
    nl_kernel *kernel;
    const nl_mesh *mesh;
    slab_index *index;
    nl_range *spans; /* by site: the slabs that its region meets */
} builder;

/* Of the two triangles' centres. */
static int compare_vertices(const builder *b, const nl_face *first, const nl_face *second) {
    const nl_point *at = b->mesh->at;
    const nl_index *u = first->corner, *v = second->corner;
    return event_order(b->kernel, at[u[2]], at[u[1]], at[u[0]], at[v[2]], at[v[1]], at[v[0]]);
}

static bool is_further_left(void *context, nl_index first, nl_index second) {
    const builder *b = context;
    const nl_face *u = &b->mesh->faces[first], *v = &b->mesh->faces[second];
    return !nl_is_ghost(u) && (nl_is_ghost(v) || compare_vertices(b, u, v) < 0);
}

static bool is_lower_site(void *context, nl_index first, nl_index second) {
    const nl_point *at = ((const builder *)context)->mesh->at + 1;
    return at[first].y < at[second].y;
}

/* The region reaches from the slab `first` at the latest to before `end` at the earliest. */
static void widen_span(builder *b, nl_index site, size_t first, size_t end) {
    nl_range *span = &b->spans[site];
    *span =
        (nl_range){first < span->first ? first : span->first, end > span->end ? end : span->end};
}

/* The ghosts come last. Each stands for a Voronoi edge without end, across its hull edge. */
static void find_spans(builder *b, const nl_index *faces) {
    slab_index *index = b->index;
    const nl_mesh *mesh = b->mesh;
    for (nl_index site = 0; site <= index->graph.sites.count; site++)
        b->spans[site] = (nl_range){SIZE_MAX, 0};
    for (nl_index i = 0; i < mesh->face_count; i++) {
        const nl_face *face = &mesh->faces[faces[i]];
        size_t first, end;
        if (nl_is_ghost(face)) {
            const nl_edge hull = nl_hull_edge(mesh, nl_first_edge(faces[i]));
            const double from = mesh->at[nl_origin(mesh, hull)].y,
                         to = mesh->at[nl_target(mesh, hull)].y;
            first = from < to ? 0 : SIZE_MAX;
            end = from > to ? index->border_count + 1 : 0;
        } else {
            if (i == 0 || compare_vertices(b, face, &index->borders[index->border_count - 1]) != 0)
                index->borders[index->border_count++] = *face;
            first = end = index->border_count;
        }
        for (int corner = 0; corner < 3; corner++)
            widen_span(b, face->corner[corner], first, end);
    }
}

/* While it fills them, first[slab + 1] is where the slab's next site goes. */
static nearlab_status fill_slabs(nl_job *job, builder *b, const nl_index *by_y) {
    slab_index *index = b->index;
    const nl_index count = index->graph.sites.count;
    size_t total = 0;
    for (nl_index site = 1; site <= count; site++)
        total += b->spans[site].end > b->spans[site].first
                     ? b->spans[site].end - b->spans[site].first
                     : 0;
    const double mebibytes = (double)total * sizeof(nl_index) / (1 << 20);
    if (mebibytes > job->parameters[0]) {
        nl_explain(&job->error,
                   "slabs would need %.0f MiB for these points, and its limit is %.0f; "
                   "slabs:limit=N changes that",
                   ceil(mebibytes), job->parameters[0]);
        return NEARLAB_BAD_ARGUMENT;
    }
    index->first = nl_allocate_zeroed(&job->memory, index->border_count + 3, sizeof(size_t));
    index->sites = nl_allocate(&job->memory, total, sizeof(nl_index));
    if (!index->first || !index->sites)
        return NEARLAB_NO_MEMORY;
    for (nl_index site = 1; site <= count; site++)
        for (size_t slab = b->spans[site].first; slab < b->spans[site].end; slab++)
            index->first[slab + 2]++;
    for (size_t slab = 0; slab <= index->border_count; slab++)
        index->first[slab + 2] += index->first[slab + 1];
    for (nl_index i = 0; i < count; i++)
        for (size_t site = by_y[i] + 1, slab = b->spans[site].first; slab < b->spans[site].end;
             slab++)
            index->sites[index->first[slab + 1]++] = (nl_index)site;
    return NEARLAB_OK;
}

static nearlab_status cut_slabs(nl_job *job, const nl_mesh *mesh, slab_index *index,
                                nl_memory *owner) {
    const nl_index count = index->graph.sites.count;
    builder b = {&job->kernel, mesh, index, nl_allocate(&job->memory, count + 1, sizeof(nl_range))};
    const nl_index *faces = nl_sorted_indexes(&job->memory, mesh->face_count, is_further_left, &b),
                   *by_y = nl_sorted_indexes(&job->memory, count, is_lower_site, &b);
    index->borders = nl_allocate(&job->memory, mesh->face_count, sizeof *index->borders);
    if (!b.spans || !faces || !by_y || !index->borders)
        return NEARLAB_NO_MEMORY;
    find_spans(&b, faces);
    const nearlab_status status = fill_slabs(job, &b, by_y);
    if (status == NEARLAB_OK) {
        nl_memory_move(&job->memory, owner, index->borders);
        nl_memory_move(&job->memory, owner, index->first);
        nl_memory_move(&job->memory, owner, index->sites);
    }
    return status;
}

static nearlab_status build(nl_job *job, const nl_search_request *request) {
    triangulated *t;
    nl_memory *owner = request->search->memory;
    slab_index *index = request->search->structure = nl_allocate_zeroed(owner, 1, sizeof *index);
    nearlab_status status = index ? build_triangulated(job, request, &t) : NEARLAB_NO_MEMORY;
    if (status != NEARLAB_OK)
        return status;
    index->graph = t->graph;
    status = index->graph.first ? cut_slabs(job, &t->levels.levels[0].mesh, index, owner) : status;
    nl_graph_keep(&job->memory, owner, &index->graph);
    return status;
}

/* A query on a line or on an edge may have other sites as near. */
static void search_slabs(const slab_index *index, nl_query *q) {
    const nl_point *at = index->graph.sites.at, p = q->point.at;
    bool has_tie = false;
    size_t slab = 0;
    for (size_t left = index->border_count; left > 0; left /= 2) {
        const nl_index *corner = index->borders[slab + left / 2].corner;
        const int side = event_side(q->kernel, at[corner[2]], at[corner[1]], at[corner[0]], p);
        slab += side < 0 ? (left + 1) / 2 : 0;
        has_tie |= side == 0;
    }
    const nl_index *site = index->sites + index->first[slab];
    const size_t count = index->first[slab + 1] - index->first[slab];
    for (size_t left = count ? count - 1 : 0; left > 0; left /= 2) {
        const int sign = closer(q->kernel, p, at[site[left / 2 + 1]], at[site[left / 2]]);
        site += sign > 0 ? (left + 1) / 2 : 0;
        has_tie |= sign == 0;
    }
    /* Only wrong signs can leave a slab empty. */
    answer_with_site(&index->graph, q, count ? *site : 1, has_tie);
}

static void find(const void *structure, nl_query *q) {
    const slab_index *index = structure;
    if (index->graph.first)
        search_slabs(index, q);
    else
        search_line(&index->graph, q);
}

static nearlab_status answer(nl_job *job, const nl_query_request *request) {
    return nl_answer_queries(job, request, (nl_query_method){find, request->search->structure});
}

NL_ALGORITHM = {
    .name = "slabs",
    .summary = "the Voronoi diagram cut into slabs, up to a limit in MiB; k = 1, with queries",
    .parameters = {{.name = "limit", .fallback = 1024, .least = 1, .most = 1 << 24}},
    .needs = NL_BIT(NL_EVENT_SIDE) | NL_BIT(NL_EVENT_ORDER),
    .nearest_only = true,
    .solvers = {NL_SOLVES(search, build), NL_SOLVES(knn, answer)},
};
