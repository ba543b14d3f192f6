/* nearlab_segment_voronoi and nearlab_medial_axis. Segments are cut and checked in the default
 * arithmetic, whatever the call's own is. */
#include "algos/api/segment_voronoi.h"

#include "algos/api/edges.h"
#include "algos/polygons/validity.h"
#include "algos/voronoi/segments/edges.h"
#include "predicates/filters/scale.h"

#define BAD_TOLERANCE "the tolerance must be finite and at least 0"

/* Its indexes count from `first_index`, and its box and tolerance are not yet scaled. */
typedef struct diagram_task {
    nl_segment *segments;
    nearlab_pair *ends;
    nl_index count;
    bool cuts_at_crossings;
    nl_edge_listing listing;
    nl_diagram_receiver *show; /* in place of the listing, if it is not null */
} diagram_task;

static bool is_tolerance(double tolerance) {
    return nl_is_at_most(0, tolerance) && isfinite(tolerance);
}

static nl_box scaled_box(nl_box box, double scale) {
    return (nl_box){scaled_by(box.low, scale), scaled_by(box.high, scale)};
}

static nearlab_status list_edges(nl_job *job, const nl_segment_diagram *diagram,
                                 nl_edge_listing listing, nl_box all) {
    listing.box = scaled_box(listing.box, listing.scale);
    const double wanted = listing.tolerance > 0 ? listing.tolerance * listing.scale
                                                : 1e-5 * nl_longer_side(listing.box);
    listing.tolerance = nl_max(wanted, 0x1p-40 * nl_largest_coordinate(all));
    return nl_list_voronoi_edges(job, diagram, &listing);
}

static nearlab_status solve(nl_call *call, diagram_task *asked) {
    nl_job *job = &call->job;
    if (asked->count == 0)
        return NEARLAB_OK;
    nl_box all = nl_box_union(
        asked->listing.box, nl_box_of((const nl_point *)asked->segments, 2 * (size_t)asked->count));
    const double scale = nl_scale_for_diagram(job, all, asked->segments, asked->count);
    if (scale == 0)
        return NEARLAB_BAD_POINT;
    nl_scale_segments(asked->segments, asked->count, scale);
    all = scaled_box(all, scale);
    asked->listing.scale = scale;
    nl_planar_graph graph;
    nl_segment_diagram diagram;
    nearlab_status status = nl_make_diagram(
        job, (nl_sweep_solver *)nl_exact_solver("sweep"), (nl_segment_diagram_solver *)call->solver,
        &(nl_graph_request){asked->segments, asked->count, asked->ends, asked->cuts_at_crossings},
        all, &graph, &diagram);
    if (status == NEARLAB_BAD_ARGUMENT)
        nl_explain(&job->error, "segments %u and %u cross at (%.15g, %.15g), counting from 0",
                   graph.crossing.a, graph.crossing.b, graph.crossing.at.x / scale,
                   graph.crossing.at.y / scale);
    if (status == NEARLAB_OK && asked->show)
        asked->show(asked->listing.context, &diagram, scale);
    else if (status == NEARLAB_OK)
        status = list_edges(job, &diagram, asked->listing, all);
    nl_release_diagram(&diagram);
    return status;
}

static nearlab_status solve_segments(const nearlab_point *points, size_t count,
                                     const nearlab_pair *pairs, size_t pair_count,
                                     const nearlab_options *options, const char *error,
                                     diagram_task asked) {
    nl_call call;
    asked.segments = nl_begin_with_segments(&call, &nl_segment_diagram_task, points, count, pairs,
                                            pair_count, options, error);
    if (!asked.segments)
        return nl_call_end(&call);
    asked.count = (nl_index)pair_count;
    asked.listing.point_count = (nl_index)count;
    asked.listing.segment_count = asked.count;
    asked.ends = nl_allocate(&call.job.memory, pair_count, sizeof *asked.ends);
    for (size_t i = 0; asked.ends && i < pair_count; i++)
        asked.ends[i] = nl_same_place(points[pairs[i].a], asked.segments[i].low)
                            ? pairs[i]
                            : (nearlab_pair){pairs[i].b, pairs[i].a};
    call.status = asked.ends ? solve(&call, &asked) : NEARLAB_NO_MEMORY;
    return nl_call_end(&call);
}

nearlab_status nearlab_segment_voronoi(const nearlab_point *points, size_t count,
                                       const nearlab_pair *segments, size_t segment_count,
                                       nearlab_box box, double tolerance,
                                       const nearlab_options *options,
                                       nearlab_voronoi_edge_receiver *receive, void *context) {
    const char *error = !nl_is_proper_box(box)
                            ? "the box must be finite, with its low sides below its high ones"
                        : is_tolerance(tolerance) ? nl_unless_given(receive)
                                                  : BAD_TOLERANCE;
    return solve_segments(points, count, segments, segment_count, options, error,
                          (diagram_task){.listing = {.box = box,
                                                     .tolerance = tolerance,
                                                     .receive = receive,
                                                     .context = context}});
}

nearlab_status nl_show_segment_diagram(const nearlab_point *points, size_t count,
                                       const nearlab_pair *segments, size_t segment_count,
                                       nearlab_box box, bool cuts_at_crossings,
                                       nl_diagram_receiver *receive, void *context) {
    return solve_segments(points, count, segments, segment_count, NULL, NULL,
                          (diagram_task){.cuts_at_crossings = cuts_at_crossings,
                                         .listing = {.box = box, .context = context},
                                         .show = receive});
}

/* Each vertex has a segment, to the next of its ring. A vertex of no ring repeats the first. */
static nearlab_status solve_polygon(nl_call *call, const nearlab_polygons *polygon,
                                    nl_edge_listing listing) {
    nl_job *job = &call->job;
    nl_checked_polygon checked;
    const nearlab_status status = nl_check_polygon(job, (nl_sweep_solver *)nl_exact_solver("sweep"),
                                                   polygon, false, &checked);
    if (status != NEARLAB_OK)
        return status;
    const nearlab_ring *last = &polygon->rings[polygon->ring_count - 1];
    const nl_index first = polygon->rings->first, count = last->first + last->count - first;
    const nl_point *at = polygon->vertices + first;
    diagram_task asked = {.segments = nl_allocate(&job->memory, count, sizeof(nl_segment)),
                          .ends = nl_allocate_zeroed(&job->memory, count, sizeof(nearlab_pair)),
                          .count = count,
                          .listing = listing};
    if (!asked.segments || !asked.ends)
        return NEARLAB_NO_MEMORY;
    for (const nearlab_ring *ring = polygon->rings; ring <= last; ring++) {
        for (nl_index i = 0; i < ring->count; i++) {
            const nl_index from = ring->first - first + i,
                           to = ring->first - first + (i + 1) % ring->count;
            asked.ends[from] = nl_precedes(at[from], at[to], NL_X) ? (nearlab_pair){from, to}
                                                                   : (nearlab_pair){to, from};
        }
    }
    for (nl_index i = 0; i < count; i++)
        asked.segments[i] = (nl_segment){at[asked.ends[i].a], at[asked.ends[i].b]};
    asked.listing.box = nl_box_of(at, polygon->rings->count);
    asked.listing.point_count = count;
    asked.listing.segment_count = count;
    asked.listing.first_index = first;
    return solve(call, &asked);
}

nearlab_status nearlab_medial_axis(const nearlab_polygons *polygons, double tolerance,
                                   const nearlab_options *options,
                                   nearlab_voronoi_edge_receiver *receive, void *context) {
    const char *error = is_tolerance(tolerance) ? nl_check_rings(polygons) : BAD_TOLERANCE;
    const nearlab_polygons given = error ? (nearlab_polygons){0} : *polygons;
    const nl_edge_listing listing = {
        .tolerance = tolerance, .is_medial_axis = true, .receive = receive, .context = context};
    nl_call call;
    nl_call_begin(&call, &nl_segment_diagram_task, given.vertices, given.vertex_count, options,
                  error ? error : nl_unless_given(receive));
    for (size_t first = 0; call.status == NEARLAB_OK && first < given.ring_count;) {
        const nearlab_polygons polygon = nl_polygon_from(&given, first);
        const struct nl_block *mark = call.job.memory.newest;
        nl_team_stop(&call.job.team);
        nl_call_expect(&call, polygon.rings->count);
        call.status = solve_polygon(&call, &polygon, listing);
        nl_memory_release_since(&call.job.memory, mark);
        first += polygon.ring_count;
    }
    return nl_call_end(&call);
}
