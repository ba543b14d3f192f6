/* nearlab_pattern: two requests to one search. */
#include "algos/neighbours/pattern.h"
#include "algos/api/call.h"
#include "algos/api/edges.h"
#include "predicates/constructions/metric_distance.h"

static const char *check_arguments(const nl_pattern *p, bool has_summary) {
    const double width = p->window.high.x - p->window.low.x,
                 height = p->window.high.y - p->window.low.y;
    if (p->count < 2)
        return "a pattern needs at least two points";
    if (!p->points || !has_summary || (p->radius_count > 0 && !(p->radii && p->g && p->k)))
        return nl_unless_given(false);
    if (!(width > 0 && height > 0))
        return "the window must have some width and height";
    if (!(width * height >= 0x1p-900 && width * height <= 0x1p900 && width + height <= 0x1p900))
        return "the window's area is beyond the range of doubles; scale the points";
    for (size_t i = 0; i < p->radius_count; i++)
        if (!(p->radii[i] >= (i ? p->radii[i - 1] : 0) && isfinite(p->radii[i])))
            return "the radii must be finite, and ascend from 0 or more";
    return NULL;
}

static nearlab_status refuse_point(const nl_pattern *p, size_t point, nearlab_error *error) {
    error->point = (nl_index)point;
    nl_explain(error, "(%.15g, %.15g) is outside the window", p->points[point].x,
               p->points[point].y);
    return NEARLAB_BAD_POINT;
}

static nearlab_status check(const nl_pattern *p, const nearlab_options *options, bool has_summary,
                            nearlab_error *error) {
    const char *cause = check_arguments(p, has_summary);
    nl_metric metric;
    if (!nl_choose_metric(options, &metric, error))
        return NEARLAB_BAD_ARGUMENT;
    if (cause || !nl_is_plane(&metric)) {
        nl_explain(error, "%s", cause ? cause : "pattern cannot take a metric or a periodic box");
        return NEARLAB_BAD_ARGUMENT;
    }
    for (size_t i = 0; i < p->count; i++)
        if (!nl_box_holds(p->window, p->points[i]))
            return refuse_point(p, i, error);
    return NEARLAB_OK;
}

/* It stays at the first query that has no row. */
static int count_held(void *held, const nearlab_location *rows, size_t count) {
    for (size_t i = 0; i < count; i++)
        *(size_t *)held += rows[i].query == *(size_t *)held;
    return 0;
}

static nearlab_status check_in_polygons(const nl_pattern *p, const nearlab_polygons *polygons,
                                        const nearlab_options *given, nearlab_error *error) {
    nearlab_options options = nl_with_defaults_of_method(given);
    options.error = error;
    options.cost = NULL;
    nearlab_locator *locator;
    size_t held = 0;
    nearlab_status status = nearlab_locator_build(polygons, &options, &locator);
    if (status == NEARLAB_OK)
        status = nearlab_locate(locator, p->points, p->count, &options, count_held, &held);
    nearlab_locator_free(locator);
    return status == NEARLAB_OK && held < p->count ? refuse_point(p, held, error) : status;
}

static nearlab_status add_polygons(nl_memory *memory, nl_pattern *p,
                                   const nearlab_polygons *polygons, nearlab_error *error) {
    nl_window *window = nl_allocate(memory, 1, sizeof *window);
    p->polygons = window;
    p->margins = nl_allocate(memory, p->count, sizeof *p->margins);
    if (!window || !p->margins || !nl_window_build(memory, polygons, window))
        return NEARLAB_NO_MEMORY;
    if (window->area > 0)
        return NEARLAB_OK;
    nl_explain(error, "the window's shells must run counter-clockwise, and enclose some area");
    return NEARLAB_BAD_ARGUMENT;
}

static nearlab_status gather(nl_pattern *p, nearlab_options options) {
    nearlab_cost *total = options.cost, building = {0}, nearest = {0}, within = {0};
    nearlab_search *search;
    options.cost = &building;
    nearlab_status status = nearlab_search_build(p->points, p->count, &options, &search);
    options.cost = &nearest;
    if (status == NEARLAB_OK)
        status =
            nearlab_knn(search, NULL, NEARLAB_EACH_POINT, 1, &options, nl_pattern_add_nearest, p);
    options.cost = &within;
    if (status == NEARLAB_OK && p->radius_count > 0)
        status = nearlab_within(search, NULL, NEARLAB_EACH_POINT,
                                nl_surely_above(p->radii[p->radius_count - 1]), &options,
                                nl_pattern_add_pairs, p);
    nearlab_search_free(search);
    if (status == NEARLAB_OK && total) {
        *total = (nearlab_cost){0, nearest.build_seconds + nearest.query_seconds,
                                building.peak_bytes + nearest.peak_bytes};
        nl_add_search_cost(total, building, within);
    }
    return status;
}

/* Not inlined, so that no arithmetic moves across the change of the floating-point modes. */
__attribute__((noinline)) static nearlab_status describe(nl_pattern *p,
                                                         const nearlab_polygons *polygons,
                                                         const nearlab_options *options,
                                                         nearlab_pattern_summary *summary) {
    nearlab_error error = {.point = NEARLAB_NONE};
    if (polygons && polygons->vertex_count > 0)
        p->window = nl_box_of(polygons->vertices, polygons->vertex_count);
    nearlab_status status = check(p, options, summary, &error);
    nl_memory memory;
    nl_memory_init(&memory, options->allocator);
    if (status == NEARLAB_OK && polygons)
        status = check_in_polygons(p, polygons, options, &error);
    if (status == NEARLAB_OK && polygons)
        status = add_polygons(&memory, p, polygons, &error);
    p->far_inside =
        status == NEARLAB_OK ? nl_allocate(&memory, p->radius_count, sizeof(double)) : NULL;
    if (status == NEARLAB_OK && !p->far_inside)
        status = NEARLAB_NO_MEMORY;
    if (status == NEARLAB_NO_MEMORY)
        nl_explain(&error, "%s", nearlab_status_text(status));
    if (status != NEARLAB_OK && options->error)
        *options->error = error;
    for (size_t i = 0; status == NEARLAB_OK && i < p->radius_count; i++)
        p->g[i] = p->k[i] = p->far_inside[i] = 0;
    if (status == NEARLAB_OK && (status = gather(p, *options)) == NEARLAB_OK) {
        nl_pattern_finish(p);
        *summary = p->summary;
    }
    nl_memory_release(&memory);
    return status;
}

/* The searches take this call for their host, so its receivers run in our environment. */
static nearlab_status run(nl_pattern pattern, const nearlab_polygons *polygons,
                          const nearlab_options *given, nearlab_pattern_summary *summary) {
    const nearlab_options options = nl_complete_options(given);
    nl_environment host;
    nl_environment_enter(&host);
    const nearlab_status status = describe(&pattern, polygons, &options, summary);
    nl_environment_leave(&host);
    return status;
}

nearlab_status nearlab_pattern(const nearlab_point *points, size_t count, nearlab_box window,
                               const double *radii, size_t radius_count,
                               const nearlab_options *options, nearlab_pattern_summary *summary,
                               double *g, double *k) {
    return run((nl_pattern){points, count, window, radii, radius_count, g, k}, NULL, options,
               summary);
}

/* Unsound rings leave the window without any extent, which is refused. */
nearlab_status nearlab_pattern_in(const nearlab_point *points, size_t count,
                                  const nearlab_polygons *window, const double *radii,
                                  size_t radius_count, const nearlab_options *options,
                                  nearlab_pattern_summary *summary, double *g, double *k) {
    const nl_pattern pattern = {.points = points,
                                .count = count,
                                .radii = radii,
                                .radius_count = radius_count,
                                .g = g,
                                .k = k};
    return run(pattern, nl_check_rings(window) ? NULL : window, options, summary);
}
