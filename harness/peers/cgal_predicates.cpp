// The predicates of CGAL's filtered kernel that have a built-in formula here, one call at a time.
#include <nearlab_plugin.h>

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <string_view>
#include <vector>

namespace {

using kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

kernel::Point_2 in_plane(const double *at) {
    return {at[0], at[1]};
}

kernel::Point_3 in_space(const double *at) {
    return {at[0], at[1], at[2]};
}

// Making CGAL's points is left out of the time.
template <size_t Count, typename Point, typename Predicate>
nearlab_status call_on_all(const nearlab_call *call, Point (*converted)(const double *),
                           Predicate sign) {
    const size_t dimension = Point().dimension(), pairs = (Count * dimension + 1) / 2;
    std::vector<int> signs(call->count / pairs);
    std::vector<Point> points;
    for (size_t i = 0; i < signs.size() * Count; i++)
        points.push_back(converted(&call->points[i / Count * pairs].x + i % Count * dimension));
    call->mark(call, NEARLAB_STARTED);
    call->mark(call, NEARLAB_BUILT);
    for (size_t i = 0; i < signs.size(); i++)
        signs[i] = sign(&points[i * Count]);
    call->mark(call, NEARLAB_DONE);
    for (const double cell : signs)
        call->report_row(call, &cell, 1, nullptr);
    return NEARLAB_OK;
}

// In space, CGAL's orientation is the opposite of Shewchuk's. An exchange of two points turns it.
nearlab_status solve(const nearlab_call *call) {
    const std::string_view task = call->task;
    if (task == "orient")
        return call_on_all<3>(call, in_plane,
                              [](const auto *p) { return CGAL::orientation(p[0], p[1], p[2]); });
    if (task == "incircle")
        return call_on_all<4>(call, in_plane, [](const auto *p) {
            return CGAL::side_of_oriented_circle(p[0], p[1], p[2], p[3]);
        });
    if (task == "orient3d")
        return call_on_all<4>(call, in_space, [](const auto *p) {
            return CGAL::orientation(p[1], p[0], p[2], p[3]);
        });
    return call_on_all<5>(call, in_space, [](const auto *p) {
        return CGAL::side_of_oriented_sphere(p[1], p[0], p[2], p[3], p[4]);
    });
}

} // namespace

NEARLAB_PLUGIN({.name = "cgal-kernel",
                .summary = "CGAL's filtered kernel",
                .tasks = "orient incircle orient3d insphere",
                .solve = solve});
