/* The tasks of nearlab.h that take edges as well as points. */
#include "algos/job.h"

#include <math.h>
#include <string.h>

static const char *flaw_of_edges(const nearlab_pair *edges, size_t count, size_t point_count) {
    for (size_t i = 0; edges && i < count; i++)
        if (edges[i].a >= point_count || edges[i].b >= point_count)
            return "an edge or a segment ends at an index that is no point";
    return count > 3 * (size_t)NEARLAB_MAX_POINTS ? "there are too many edges"
                                                  : nl_unless_given(edges || count == 0);
}

static const char *flaw_of_extra_points(const nearlab_point *points, size_t count, size_t others) {
    /* The constrained mesh has room for twice the usual faces. */
    if (count > NEARLAB_MAX_POINTS / 2 || others > NEARLAB_MAX_POINTS / 2 - count)
        return "with edges, the limit is half of NEARLAB_MAX_POINTS";
    for (size_t i = 0; points && i < count; i++)
        if (!isfinite(points[i].x) || !isfinite(points[i].y))
            return "a hole or a kept point is not finite";
    return nl_unless_given(points || count == 0);
}

nearlab_status nearlab_constrained(const nearlab_point *points, size_t count,
                                   const nearlab_outline *outline, const nearlab_options *options,
                                   nearlab_triangle *triangles, size_t *triangle_count) {
    nl_job job;
    job.delaunay.triangles = triangles;
    job.delaunay.count = triangle_count;
    job.delaunay.outline = outline;
    const char *flaw = nl_unless_given(outline && triangle_count && (triangles || count == 0));
    if (outline && !flaw)
        flaw = flaw_of_edges(outline->segments, outline->segment_count, count);
    if (outline && !flaw)
        flaw = flaw_of_extra_points(outline->holes, outline->hole_count, count);
    return nl_job_run(&job, NL_TASK_CONSTRAINED, points, count, options, flaw, NULL);
}

static const char *flaw_of_detail(const nearlab_detail *detail) {
    if (detail->size < sizeof detail->size)
        return "the detail did not come from nearlab_default_detail()";
    if (!detail->tolerances || detail->level_count < 1 || detail->level_count > NEARLAB_MAX_LEVELS)
        return "there must be 1 to 32 tolerances";
    for (size_t i = 0; i < detail->level_count; i++)
        if (!nl_is_at_most(i ? detail->tolerances[i - 1] : 0, detail->tolerances[i]))
            return "the tolerances must ascend from 0 up";
    const nearlab_circle focus = detail->focus;
    if (!isfinite(focus.centre.x) || !isfinite(focus.centre.y) || !isfinite(focus.radius) ||
        !nl_is_at_most(0, focus.radius))
        return "the focus must be finite, and its radius not negative";
    return detail->most_vertices && detail->may_cross
               ? "most_vertices and may_cross exclude each other"
               : NULL;
}

nearlab_status nearlab_simplify(const nearlab_map *given, const nearlab_detail *detail,
                                const nearlab_options *options, uint32_t *levels,
                                nearlab_crossings *crossings) {
    const nearlab_map map = given ? *given : (nearlab_map){0};
    nearlab_crossings unwanted;
    nl_job job;
    job.simplify.map = &map;
    job.simplify.detail = (nearlab_detail){0};
    job.simplify.levels = levels;
    job.simplify.crossings = crossings ? crossings : &unwanted;
    *job.simplify.crossings = (nearlab_crossings){0, {NEARLAB_NONE, NEARLAB_NONE}};
    if (detail)
        memcpy(&job.simplify.detail, detail,
               detail->size < sizeof *detail ? detail->size : sizeof *detail);
    const char *flaw = nl_unless_given(given && detail && (levels || map.vertex_count == 0));
    flaw = flaw ? flaw : flaw_of_detail(&job.simplify.detail);
    flaw = flaw ? flaw : flaw_of_edges(map.edges, map.edge_count, map.vertex_count);
    flaw = flaw ? flaw : flaw_of_extra_points(map.kept, map.kept_count, map.vertex_count);
    return nl_job_run(&job, NL_TASK_SIMPLIFY, map.vertices, map.vertex_count, options, flaw, NULL);
}
