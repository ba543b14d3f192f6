/* nearlab_simplify. */
#include "algos/api/call.h"
#include "algos/api/edges.h"
#include "algos/simplify/task.h"

static const char *check_detail(const nearlab_detail *detail) {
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
    nl_simplify_request request = {
        .map = &map, .levels = levels, .crossings = crossings ? crossings : &unwanted};
    *request.crossings = (nearlab_crossings){0, {NEARLAB_NONE, NEARLAB_NONE}};
    if (detail)
        memcpy(&request.detail, detail,
               detail->size < sizeof *detail ? detail->size : sizeof *detail);
    const char *error = nl_unless_given(given && detail && (levels || map.vertex_count == 0));
    error = error ? error : check_detail(&request.detail);
    error = error ? error : nl_check_edges(map.edges, map.edge_count, map.vertex_count);
    error = error ? error : nl_check_extra_points(map.kept, map.kept_count, map.vertex_count);
    nl_call call;
    if (nl_call_begin(&call, &nl_simplify_task, map.vertices, map.vertex_count, options, error))
        call.status = ((nl_simplify_solver *)call.solver)(&call.job, &request);
    return nl_call_end(&call);
}
