#include "algos/voronoi/segments/diagram.h"

#include "predicates/error.h"
#include "predicates/filters/scale.h"

static bool is_exact_for(double scale, const nl_point *points, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!nl_same_place(scaled_by(scaled_by(points[i], scale), 1 / scale), points[i]))
            return false;
    return true;
}

double nl_scale_for_diagram(nl_job *job, nl_box box, const nl_segment *segments, size_t count) {
    const double largest = nl_largest_coordinate(box), room = 0x1p-8;
    if (is_moderate(largest) || largest == 0)
        return 1;
    const double choices[] = {reciprocal_power(largest), largest > room * DBL_MAX ? room : 1};
    for (int i = 0; i < 2; i++)
        if (is_exact_for(choices[i], (const nl_point *)segments, 2 * count))
            return choices[i];
    nl_explain(&job->error, "a Voronoi diagram of segments cannot have both a coordinate above "
                            "2^1016 and one with bits below 2^-1066");
    return 0;
}

void nl_scale_segments(nl_segment *segments, size_t count, double scale) {
    for (nl_segment *s = segments; scale != 1 && s < segments + count; s++)
        *s = (nl_segment){scaled_by(s->low, scale), scaled_by(s->high, scale)};
}

/* Its corners are farther from the box than the box's diagonal is long. The second term keeps the
 * margin from being lost in rounding. */
static nl_box frame_round(nl_box box) {
    return nl_box_widened(box, 2 * nl_longer_side(box) + 0x1p-48 * nl_largest_coordinate(box) +
                                   (nl_largest_coordinate(box) == 0));
}

nearlab_status nl_make_diagram(nl_job *job, nl_sweep_solver *sweep,
                               nl_segment_diagram_solver *solve, const nl_graph_request *segments,
                               nl_box box, nl_planar_graph *graph, nl_segment_diagram *diagram) {
    *diagram =
        (nl_segment_diagram){.circles = nl_allocate(&job->memory, 1, sizeof(nl_circle_kernel))};
    if (!diagram->circles)
        return NEARLAB_NO_MEMORY;
    nl_circle_kernel_init(diagram->circles, &job->kernel);
    const nearlab_status status = nl_make_planar_graph(job, sweep, segments, graph);
    if (status != NEARLAB_OK)
        return status;
    if (graph->vertices.count + graph->edges.count > NEARLAB_MAX_POINTS / 2)
        return NEARLAB_NO_MEMORY;
    return solve(job, &(nl_segment_diagram_request){graph, frame_round(box), diagram});
}

void nl_release_diagram(nl_segment_diagram *diagram) {
    if (diagram->circles)
        nl_circle_kernel_release(diagram->circles);
}
