/* The Voronoi diagram of points and open segments, as its dual: a mesh whose vertices are the
 * sites, and whose faces are the diagram's vertices. Two sites may share several edges.
 *
 * A segment is one vertex of the mesh under two numbers, one for each side. A face has the number
 * of the side on which its circle lies.
 *
 * Think of each point as a tiny disc. Then a point's cell surrounds it, and borders the cell of
 * each segment that ends there along exactly one edge, which runs from one side of the segment to
 * the other. Between two such segments that make less than a half turn there is a face without a
 * radius.
 *
 * Four far points frame the sites, so every cell that matters is bounded. */
#ifndef ALGOS_VORONOI_SEGMENTS_DIAGRAM_H
#define ALGOS_VORONOI_SEGMENTS_DIAGRAM_H

#include "algos/delaunay/task.h"
#include "algos/segments/planar_graph.h"
#include "predicates/circles/circle.h"

/* One side of a segment, which is on its left, or a point if its ends are equal. */
typedef struct nl_side {
    nl_point from, to;
} nl_side;

typedef struct nl_segment_diagram {
    nl_mesh mesh;
    nl_index first_side, site_count; /* the first is even, and the points come before it */
    nl_side *sites;
    nl_index *labels;              /* by site, those of the graph; NEARLAB_NONE for the frame */
    nl_circle_estimate *estimates; /* by face; the error is negative until it is needed */
    nl_circle_kernel *circles;
} nl_segment_diagram;

typedef struct nl_segment_diagram_request {
    nl_planar_graph *graph;     /* it gets the frame's points */
    nl_box frame;               /* strictly round the graph */
    nl_segment_diagram *result; /* with its `circles` set */
} nl_segment_diagram_request;

typedef nearlab_status nl_segment_diagram_solver(nl_job *job,
                                                 const nl_segment_diagram_request *request);
static const nl_task nl_segment_diagram_task = {.key = "segment_diagram",
                                                .name = "segment-voronoi",
                                                .default_algorithm = "incremental",
                                                .needs = NL_BIT(NL_TURN),
                                                .adds_points = true};

NL_INLINE bool nl_is_side(const nl_segment_diagram *d, nl_index site) {
    return site >= d->first_side;
}

NL_INLINE bool nl_is_end_of(nl_point p, nl_side side) {
    return nl_same_place(p, side.from) || nl_same_place(p, side.to);
}

/* Whether it is the edge between a segment and one of its ends. */
NL_INLINE bool nl_changes_side(const nl_segment_diagram *d, nl_edge edge) {
    const nl_edge twin = nl_twin(&d->mesh, edge);
    return nl_origin(&d->mesh, edge) != nl_target(&d->mesh, twin) ||
           nl_target(&d->mesh, edge) != nl_origin(&d->mesh, twin);
}

/* The power of two by which to multiply the segments, so that the box is about 1 in size, or at
 * least leaves room for a frame. The products are exact. It is 0, with the job's error, if there is
 * none. */
double nl_scale_for_diagram(nl_job *job, nl_box box, const nl_segment *segments, size_t count);
void nl_scale_segments(nl_segment *segments, size_t count, double scale);

/* Within the box, which must hold all segments, the frame has no effect. If segments cross, it is
 * NEARLAB_BAD_ARGUMENT without a message, and the graph says which. In any case the diagram must be
 * released. */
nearlab_status nl_make_diagram(nl_job *job, nl_sweep_solver *sweep,
                               nl_segment_diagram_solver *solve, const nl_graph_request *segments,
                               nl_box box, nl_planar_graph *graph, nl_segment_diagram *diagram);
void nl_release_diagram(nl_segment_diagram *diagram);

#endif
