#include "algos/simplify/borders.h"

#include "algos/spatial/spatial_order.h"

#include <math.h>
#include <string.h>

/* Strictly outside, unless the doubles end there. */
static double moved_out(double side, double extent, double direction) {
    return nl_min(
        nl_max(side + direction * nl_max(extent, nl_max(fabs(side) * 0x1p-40, DBL_MIN)), -DBL_MAX),
        DBL_MAX);
}

/* The frame keeps the map off the hull, so that any vertex can be removed from a mesh of the sites.
 */
static nl_point *framed_points(nl_job *job, nl_borders *b, nl_index count) {
    const nearlab_map *map = b->request->map;
    nl_point *points = nl_allocate(&job->memory, count + 4, sizeof *points);
    if (!points)
        return NULL;
    for (nl_index i = 0; i < count; i++)
        points[i] = i < map->vertex_count ? map->vertices[i] : map->kept[i - map->vertex_count];
    const nl_box box = count ? nl_box_of(points, count) : (nl_box){{0, 0}, {0, 0}};
    const double extent = nl_min(nl_longer_side(box), DBL_MAX);
    for (nl_index i = 0; i < 4; i++)
        points[count + i] =
            (nl_point){i % 2 ? moved_out(box.high.x, extent, 1) : moved_out(box.low.x, extent, -1),
                       i / 2 ? moved_out(box.high.y, extent, 1) : moved_out(box.low.y, extent, -1)};
    b->scale = ldexp(1, -ilogb(nl_max(extent, DBL_MIN)));
    return points;
}

static void add_neighbour(nl_borders *b, nl_index site, nl_index other) {
    nl_index *known = b->neighbours[site];
    if (other == site || other == known[0] || other == known[1])
        return;
    b->is_pinned[site] |= known[1] != NL_NO_SITE;
    known[known[0] != NL_NO_SITE] = other;
}

bool nl_borders_find_sites(nl_job *job, const nl_simplify_request *request, nl_borders *b) {
    const nearlab_map *map = request->map;
    const nl_index given = (nl_index)(map->vertex_count + map->kept_count), framed = given + 4;
    *b = (nl_borders){.request = request};
    nl_point *points = framed_points(job, b, given);
    if (!points || !nl_map_sites(&job->memory, points, framed, &b->sites, &b->site_of))
        return false;
    nl_free(&job->memory, points);
    if (!nl_sort_sites_spatially(job, &b->sites, b->site_of, framed))
        return false;
    b->neighbours = nl_allocate_zeroed(&job->memory, b->sites.count + 1, sizeof *b->neighbours);
    b->is_pinned = nl_allocate_zeroed(&job->memory, b->sites.count + 1, sizeof *b->is_pinned);
    b->levels = nl_allocate(&job->memory, b->sites.count + 1, sizeof *b->levels);
    if (!b->neighbours || !b->is_pinned || !b->levels)
        return false;
    for (size_t i = 0; i < map->edge_count; i++) {
        const nl_index from = b->site_of[map->edges[i].a], to = b->site_of[map->edges[i].b];
        add_neighbour(b, from, to);
        add_neighbour(b, to, from);
    }
    for (size_t i = map->vertex_count; i < framed; i++)
        b->is_pinned[b->site_of[i]] = true;
    for (nl_index site = 1; site <= b->sites.count; site++) {
        const nl_point p = b->sites.at[site];
        b->is_pinned[site] |=
            b->neighbours[site][1] == NL_NO_SITE || nl_max(fabs(p.x), fabs(p.y)) == DBL_MAX;
        b->levels[site] = UINT32_MAX >> (NEARLAB_MAX_LEVELS - b->request->detail.level_count);
    }
    return true;
}

static nl_index onward(const nl_borders *b, nl_index from, nl_index site) {
    return b->neighbours[site][b->neighbours[site][0] == from];
}

static void add_position(nl_borders *b, nl_index site, bool is_free) {
    b->at[b->count] = b->sites.at[site];
    b->positions[b->count++] = (nl_position){.site = site, .is_free = is_free};
}

static void trace_border(nl_borders *b, nl_index through, bool opens_loops, bool *is_traced) {
    nl_index start = through, before = b->neighbours[through][0];
    while (!b->is_pinned[before] && before != through) {
        const nl_index next = onward(b, start, before);
        start = before;
        before = next;
    }
    const nl_index first = b->count;
    const bool is_loop = before == through;
    add_position(b, before, is_loop && !opens_loops);
    is_traced[before] = true;
    nl_index site = start;
    for (nl_index from = before; !b->is_pinned[site] && !is_traced[site];) {
        const nl_index next = onward(b, from, site);
        add_position(b, site, true);
        is_traced[from = site] = true;
        site = next;
    }
    if (!is_loop || opens_loops)
        add_position(b, site, false);
    for (nl_index i = first; i < b->count; i++) {
        b->positions[i].first = first;
        b->positions[i].end = b->count;
    }
}

static nl_index leaves_for(nl_index count, nl_index block) {
    nl_index leaves = 1;
    while (leaves * block < count)
        leaves *= 2;
    return leaves;
}

bool nl_borders_add_boxes(nl_memory *memory, nl_borders *b) {
    b->box_leaves = leaves_for(b->count, NL_BOX_BLOCK);
    b->boxes = nl_allocate(memory, 2 * (size_t)b->box_leaves, sizeof *b->boxes);
    for (size_t node = 2 * (size_t)b->box_leaves - 1; b->boxes && b->count > 0 && node > 0;
         node--) {
        if (node < b->box_leaves) {
            b->boxes[node] = nl_box_union(b->boxes[2 * node], b->boxes[2 * node + 1]);
            continue;
        }
        const size_t start = (node - b->box_leaves) * NL_BOX_BLOCK,
                     first = start < b->count ? start : b->count - 1;
        b->boxes[node] = nl_box_of(b->at + first, b->count - first < NL_BOX_BLOCK ? b->count - first
                                                                                  : NL_BOX_BLOCK);
    }
    return b->boxes;
}

bool nl_borders_trace(nl_job *job, nl_borders *b, bool opens_loops) {
    size_t free_sites = 0, ends = 0;
    for (nl_index site = 1; site <= b->sites.count; site++) {
        free_sites += !b->is_pinned[site];
        ends += b->is_pinned[site] ? 0
                                   : (size_t)b->is_pinned[b->neighbours[site][0]] +
                                         b->is_pinned[b->neighbours[site][1]];
    }
    const size_t room = free_sites + ends + (opens_loops ? free_sites / 3 : 0);
    bool *is_traced = nl_allocate_zeroed(&job->memory, b->sites.count + 1, sizeof *is_traced);
    b->positions = nl_allocate(&job->memory, room, sizeof *b->positions);
    b->at = nl_allocate(&job->memory, room, sizeof *b->at);
    if (!is_traced || !b->positions || !b->at)
        return false;
    for (nl_index site = 1; site <= b->sites.count; site++)
        if (!b->is_pinned[site] && !is_traced[site])
            trace_border(b, site, opens_loops, is_traced);
    nl_free(&job->memory, is_traced);
    nl_free(&job->memory, b->neighbours);
    b->hull_leaves = leaves_for(b->count, NL_HULL_BLOCK);
    b->hulls = nl_allocate_zeroed(&job->memory, 2 * (size_t)b->hull_leaves, sizeof *b->hulls);
    return b->hulls;
}

void nl_borders_answer(nl_job *job, const nl_borders *b) {
    for (size_t i = 0; i < b->request->map->vertex_count; i++) {
        b->request->levels[i] = b->levels[b->site_of[i]];
        job->kernel.tallies[NL_VERTICES_LEFT] +=
            b->request->levels[i] >> (b->request->detail.level_count - 1);
    }
}
