#include "algos/paths/sectors.h"

#include "algos/core/merge_sort.h"
#include "algos/segments/angles_tmpl.h"
#include "algos/segments/implicit_tmpl.h"
#include "algos/spatial/sites.h"

/* Two polygons that only touch make four rays. */
enum { FEWEST_RAYS_AT_PINCH = 4 };

typedef struct finder {
    nl_job *job;
    const nl_path_request *request;
    nl_sectors *found;
    nl_point at;
    nl_index_list near;
    NL_LIST(nl_spoke) spokes;
    nl_index_list rays; /* the position of the first spoke of each, once they are in order */
} finder;

static bool build_tree(nl_memory *memory, const nl_boundary *edges, nl_strip_tree *tree) {
    const nl_index count = (nl_index)edges->segments.count;
    nl_strip_item *items = nl_allocate(memory, count, sizeof *items);
    *tree = (nl_strip_tree){items, nl_allocate(memory, count, sizeof(nl_index)), count};
    if (!items || !tree->order)
        return false;
    for (nl_index i = 0; i < count; i++) {
        items[i] = nl_item_of_segment(&edges->segments.items[i]);
        tree->order[i] = i;
    }
    return nl_strip_tree_build(memory, tree);
}

static void find_spokes(finder *f) {
    nl_memory *memory = &f->job->memory;
    const nl_boundary *edges = &f->request->obstacles->edges;
    const nl_segment point = {f->at, f->at};
    const nl_strip_item item = nl_item_of_segment(&point);
    f->near.count = 0;
    f->spokes.count = 0;
    nl_strip_tree_find(&f->found->obstacles, &item.bound, memory, &f->near);
    for (size_t i = 0; i < f->near.count; i++) {
        const nl_segment s = edges->segments.items[f->near.items[i]];
        const nl_index owner = edges->origins.items[f->near.items[i]].owner;
        if (side_of_point(&f->job->kernel, s, f->at) != 0)
            continue;
        if (!nl_same_place(s.low, f->at))
            NL_PUSH(memory, f->spokes, (nl_spoke){s.low, owner});
        if (!nl_same_place(s.high, f->at))
            NL_PUSH(memory, f->spokes, (nl_spoke){s.high, owner});
    }
}

static bool is_earlier(void *context, nl_index first, nl_index second) {
    const finder *f = context;
    return compare_rays(&f->job->kernel, f->at, f->spokes.items[first].toward,
                        f->spokes.items[second].toward) > 0;
}

/* Appends the spokes to the result's in order, and finds the rays among them. */
static bool sort_spokes(finder *f) {
    nl_memory *memory = &f->job->memory;
    nl_index *order = nl_sorted_indexes(memory, (nl_index)f->spokes.count, is_earlier, f);
    f->rays.count = 0;
    for (size_t i = 0; order && i < f->spokes.count; i++) {
        if (i == 0 || is_earlier(f, order[i - 1], order[i]))
            NL_PUSH(memory, f->rays, (nl_index)f->found->spokes.count);
        NL_PUSH(memory, f->found->spokes, f->spokes.items[order[i]]);
    }
    const bool has_order = order;
    nl_free(memory, order);
    return has_order && !f->rays.out_of_memory && !f->found->spokes.out_of_memory;
}

static nl_sector sector_from(const finder *f, size_t ray) {
    const nl_spoke *spokes = f->found->spokes.items;
    const bool is_last = ray + 1 == f->rays.count;
    const nl_index first = f->rays.items[ray];
    nl_sector sector = {.at = f->at,
                        .first = spokes[first].toward,
                        .last = spokes[f->rays.items[is_last ? 0 : ray + 1]].toward,
                        .width = NL_FULL_TURN,
                        .first_at_vertex = (nl_index)(f->found->list.count - ray),
                        .count_at_vertex = (nl_index)f->rays.count,
                        .first_spoke = first,
                        .spoke_count =
                            (is_last ? (nl_index)f->found->spokes.count : f->rays.items[ray + 1]) -
                            first};
    if (f->rays.count > 1)
        sector.width = orient(&f->job->kernel, f->at, sector.first, sector.last) > 0
                           ? NL_CONVEX
                           : NL_STRAIGHT_OR_REFLEX;
    return sector;
}

static void add_sectors(finder *f) {
    nl_memory *memory = &f->job->memory;
    const bool is_start = nl_same_place(f->at, f->request->start);
    const bool is_goal = nl_same_place(f->at, f->request->goal);
    bool is_pinch = f->rays.count >= FEWEST_RAYS_AT_PINCH;
    for (size_t i = 0; i < f->spokes.count; i++)
        is_pinch &= f->spokes.items[i].owner != NEARLAB_NONE;
    bool is_floor = !f->request->obstacles->is_blocked_below;
    if (f->rays.count == 0)
        NL_PUSH(memory, f->found->list,
                (nl_sector){f->at, f->at, f->at, NL_FULL_TURN, .is_start = is_start});
    for (size_t ray = 0; ray < f->rays.count; ray++) {
        nl_sector sector = sector_from(f, ray);
        for (nl_index i = 0; i < sector.spoke_count; i++)
            is_floor ^= f->found->spokes.items[sector.first_spoke + i].owner != NEARLAB_NONE;
        sector.is_at_pinch = is_pinch;
        sector.is_start = is_start && (is_floor || is_goal);
        if (sector.width != NL_CONVEX || is_pinch || is_start || is_goal)
            NL_PUSH(memory, f->found->list, sector);
    }
    if (!is_pinch)
        f->found->spokes.count -= f->spokes.count;
}

bool nl_find_sectors(nl_job *job, const nl_path_request *request, nl_sectors *found) {
    nl_memory *memory = &job->memory;
    const nl_boundary *edges = &request->obstacles->edges;
    const size_t end_count = 2 * edges->segments.count;
    nl_point *points = nl_allocate(memory, end_count + 2, sizeof *points);
    *found = (nl_sectors){0};
    if (!points || !build_tree(memory, edges, &found->obstacles))
        return false;
    for (size_t i = 0; i < edges->segments.count; i++) {
        points[2 * i] = edges->segments.items[i].low;
        points[2 * i + 1] = edges->segments.items[i].high;
    }
    points[end_count] = request->start;
    points[end_count + 1] = request->goal;
    nl_sites vertices;
    if (!nl_collect_sites(memory, points, (nl_index)end_count + 2, &vertices, NULL))
        return false;
    finder f = {job, request, found};
    for (nl_index vertex = 1; vertex <= vertices.count; vertex++) {
        f.at = vertices.at[vertex];
        find_spokes(&f);
        if (f.near.out_of_memory || f.spokes.out_of_memory || !sort_spokes(&f))
            return false;
        add_sectors(&f);
    }
    return !found->list.out_of_memory;
}
