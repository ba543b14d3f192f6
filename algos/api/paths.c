/* The paths of nearlab.h. The floor is chosen and checked in the default arithmetic, whatever the
 * call's own is. */
#include "algos/api/edges.h"
#include "algos/paths/task.h"
#include "algos/polygons/validity.h"
#include "predicates/root_sums.h"

typedef struct path_task {
    const nearlab_floor *floor;
    nl_point start, goal;
    double radius; /* 0 for a point */
    nearlab_path_receiver *receive;
    void *context;
} path_task;

static nl_sweep_solver *exact_sweep(void) {
    return (nl_sweep_solver *)nl_exact_solver("sweep");
}

/* The first that holds both points, or else the start. It has no rings if there is none. */
static nearlab_polygons polygon_round(const nearlab_polygons *all, nl_point start, nl_point goal) {
    nearlab_polygons found = {0};
    for (size_t first = 0; first < all->ring_count;) {
        const nearlab_polygons polygon = nl_polygon_from(all, first);
        first += polygon.ring_count;
        if (!nl_polygon_holds(&polygon, start))
            continue;
        if (nl_polygon_holds(&polygon, goal))
            return polygon;
        found = found.rings ? found : polygon;
    }
    return found;
}

/* The rings are those of the floor's own polygon, or else all. False without memory. */
static bool find_obstacles(nl_memory *memory, const nearlab_floor *floor,
                           const nearlab_polygons *rings, nl_obstacles *found) {
    const nl_point *at = floor->polygons.vertices;
    for (const nearlab_ring *ring = rings->rings; ring < rings->rings + rings->ring_count; ring++) {
        const size_t earlier_edges = found->edges.segments.count;
        found->polygon_count += !ring->is_hole;
        if (!nl_add_ring(memory, &found->edges, at, *ring, found->polygon_count - 1))
            return false;
        if (found->edges.segments.count == earlier_edges)
            NL_PUSH(memory, found->posts, at[ring->first]);
    }
    for (const nearlab_pair *wall = floor->walls; wall < floor->walls + floor->wall_count; wall++) {
        if (nl_same_place(at[wall->a], at[wall->b]))
            NL_PUSH(memory, found->posts, at[wall->a]);
        if (!nl_add_edge(memory, &found->edges, at, wall->a, wall->b, NEARLAB_NONE))
            return false;
    }
    return !found->posts.out_of_memory;
}

/* It has no rings unless the polygon is simple. */
static nearlab_status find_simple_floor(nl_job *job, const nearlab_polygons *polygon,
                                        nearlab_polygons *simple) {
    nl_checked_polygon checked;
    const nearlab_status status = nl_check_polygon(job, exact_sweep(), polygon, true, &checked);
    job->error = (nearlab_error){.point = NEARLAB_NONE};
    if (status != NEARLAB_OK)
        return status == NEARLAB_BAD_ARGUMENT ? NEARLAB_OK : status;
    *simple = nl_oriented_polygon(&job->memory, polygon, &checked, NULL);
    return simple->rings ? NEARLAB_OK : NEARLAB_NO_MEMORY;
}

static nearlab_status hand_over(nl_job *job, const path_task *asked, const nl_point_list *corners,
                                double largest_radius) {
    const size_t leg_count = corners->count ? corners->count - 1 : 0;
    nl_leg *legs = nl_allocate(&job->memory, leg_count, sizeof *legs);
    if (!legs || corners->out_of_memory)
        return NEARLAB_NO_MEMORY;
    for (size_t i = 0; i < corners->count; i++)
        corners->items[i] = (nl_point){corners->items[i].x + 0, corners->items[i].y + 0};
    for (size_t i = 0; i < leg_count; i++)
        legs[i] = (nl_leg){corners->items[i], corners->items[i + 1], 1};
    const nearlab_path path = {corners->items, corners->count, nl_rounded_length(legs, leg_count),
                               largest_radius};
    return NL_HAND_OVER(job, asked->receive(asked->context, &path));
}

static nearlab_status solve(nl_call *call, const path_task *asked) {
    nl_job *job = &call->job;
    const nearlab_floor *floor = asked->floor;
    const nearlab_polygons own = polygon_round(&floor->polygons, asked->start, asked->goal);
    nl_obstacles obstacles = {
        .is_blocked_below = own.rings && !nl_containment_in(&own, asked->start).is_inside_below};
    if (!find_obstacles(&job->memory, floor, own.rings ? &own : &floor->polygons, &obstacles))
        return NEARLAB_NO_MEMORY;
    nl_point_list corners = {0};
    nl_path_request request = {&obstacles, NULL, asked->start, asked->goal, &corners};
    double largest_radius = (double)NAN;
    nearlab_status status = NEARLAB_OK;
    if (asked->radius > 0) {
        status = ((nl_disc_path_solver *)call->solver)(
            job, &(nl_disc_path_request){request, asked->radius, exact_sweep(), &largest_radius});
    } else {
        nearlab_polygons simple = {0};
        if (own.ring_count == 1 && floor->wall_count == obstacles.posts.count)
            status = find_simple_floor(job, &own, &simple);
        request.simple_floor = simple.rings ? &simple : NULL;
        if (status == NEARLAB_OK)
            status = ((nl_path_solver *)call->solver)(job, &request);
    }
    return status == NEARLAB_OK ? hand_over(job, asked, &corners, largest_radius) : status;
}

static const char *check_floor(const nearlab_floor *floor) {
    if (!floor)
        return nl_unless_given(false);
    const char *error = nl_check_rings(&floor->polygons);
    return error ? error
           : floor->wall_count > NEARLAB_MAX_POINTS / 2
               ? "with edges, the limit is half of NEARLAB_MAX_POINTS"
               : nl_check_edges(floor->walls, floor->wall_count, floor->polygons.vertex_count);
}

static nearlab_status find_path(const nl_task *task, const path_task *asked,
                                const nearlab_options *options, const char *argument_error) {
    const char *error = argument_error ? argument_error : check_floor(asked->floor);
    const nearlab_polygons given = error ? (nearlab_polygons){0} : asked->floor->polygons;
    nl_call call;
    if (nl_call_begin(&call, task, given.vertices, given.vertex_count, options, error) &&
        nl_call_takes(&call, asked->start) && nl_call_takes(&call, asked->goal))
        call.status = solve(&call, asked);
    return nl_call_end(&call);
}

nearlab_status nearlab_shortest_path(const nearlab_floor *floor, nearlab_point start,
                                     nearlab_point goal, const nearlab_options *options,
                                     nearlab_path_receiver *receive, void *context) {
    return find_path(&nl_path_task, &(path_task){floor, start, goal, 0, receive, context}, options,
                     nl_unless_given(receive));
}

nearlab_status nearlab_disc_path(const nearlab_floor *floor, nearlab_point start,
                                 nearlab_point goal, double radius, const nearlab_options *options,
                                 nearlab_path_receiver *receive, void *context) {
    const bool is_radius = isfinite(radius) && !nl_is_at_most(radius, 0);
    return find_path(
        &nl_disc_path_task, &(path_task){floor, start, goal, radius, receive, context}, options,
        is_radius ? nl_unless_given(receive) : "the radius must be finite and above 0");
}

/* Equal vertices in a row, or at the ring's two ends, have one parent, and are one by the first of
 * them. */
static nearlab_status find_tree(nl_call *call, const nearlab_polygons *polygon, nl_point start,
                                nearlab_pair *edges) {
    nl_job *job = &call->job;
    const nearlab_ring ring = *polygon->rings;
    nl_checked_polygon checked;
    nearlab_status status = nl_check_polygon(job, exact_sweep(), polygon, true, &checked);
    nl_index *origins = nl_allocate(&job->memory, ring.count, sizeof *origins);
    nl_index *parents = nl_allocate(&job->memory, ring.count, sizeof *parents);
    if (status != NEARLAB_OK || !origins || !parents)
        return status != NEARLAB_OK ? status : NEARLAB_NO_MEMORY;
    const nearlab_polygons simple = nl_oriented_polygon(&job->memory, polygon, &checked, origins);
    if (!simple.rings)
        return NEARLAB_NO_MEMORY;
    status = ((nl_path_tree_solver *)call->solver)(
        job, &(nl_path_tree_request){&simple, start, parents});
    if (status != NEARLAB_OK)
        return status;
    for (nl_index i = 0; i < simple.vertex_count; i++)
        edges[origins[i] - ring.first].b =
            parents[i] == NEARLAB_NONE ? NEARLAB_NONE : origins[parents[i]];
    const nl_point *at = polygon->vertices + ring.first;
    for (nl_index i = 0; i < ring.count; i++) {
        edges[i].a = ring.first + i;
        if (i > 0 && (nl_same_place(at[i], at[0]) || nl_same_place(at[i], at[i - 1])))
            edges[i].b = edges[nl_same_place(at[i], at[0]) ? 0 : i - 1].b;
    }
    return NEARLAB_OK;
}

nearlab_status nearlab_path_tree(const nearlab_polygons *polygons, nearlab_point start,
                                 const nearlab_options *options, nearlab_pair *edges,
                                 size_t *edge_count) {
    const char *error = nl_check_rings(polygons);
    const nearlab_polygons given = error ? (nearlab_polygons){0} : *polygons;
    nl_call call;
    if (nl_call_begin(&call, &nl_path_tree_task, given.vertices, given.vertex_count, options,
                      error ? error
                            : nl_unless_given(edge_count && (edges || given.ring_count == 0))) &&
        nl_call_takes(&call, start) && edge_count) {
        const nearlab_polygons polygon = polygon_round(&given, start, start);
        *edge_count = polygon.rings ? polygon.rings->count : 0;
        if (polygon.rings)
            call.status = find_tree(&call, &polygon, start, edges);
    }
    return nl_call_end(&call);
}
