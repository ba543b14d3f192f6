// Boost.Polygon's Voronoi diagram of segments that share only ends. It takes only 32-bit whole
// numbers. Its time includes the vertices, which are within 64 units in the last place, but no
// lines.
#include "map_sites.hpp"

#include <boost/polygon/segment_data.hpp>
#include <boost/polygon/voronoi.hpp>

namespace {

namespace polygon = boost::polygon;
using point = polygon::point_data<int32_t>;

bool is_whole(double value) {
    return value == std::floor(value) && std::fabs(value) < 0x1p31;
}

point point_at(place p) {
    return {static_cast<int32_t>(p.first), static_cast<int32_t>(p.second)};
}

nearlab_status solve(const nearlab_call *call) {
    const map_sites sites(*call->input(call, "map"));
    for (const auto &[at, index] : sites.points)
        if (!is_whole(at.first) || !is_whole(at.second))
            return NEARLAB_BAD_POINT;
    std::vector<point> points;
    for (const place &at : sites.lone_points)
        points.push_back(point_at(at));
    const std::vector listed(sites.segments.begin(), sites.segments.end());
    std::vector<polygon::segment_data<int32_t>> segments;
    for (const auto &[ends, index] : listed)
        segments.emplace_back(point_at(ends.first), point_at(ends.second));
    call->mark(call, NEARLAB_STARTED);
    polygon::voronoi_diagram<double> diagram;
    polygon::construct_voronoi(points.begin(), points.end(), segments.begin(), segments.end(),
                               &diagram);
    call->mark(call, NEARLAB_BUILT);
    call->mark(call, NEARLAB_DONE);
    const auto name_of = [&](const auto *cell) -> nearlab_site {
        if (cell->source_index() < points.size())
            return {NEARLAB_NONE, sites.points.at(sites.lone_points[cell->source_index()])};
        const auto &[ends, index] = listed[cell->source_index() - points.size()];
        if (cell->contains_segment())
            return {index, NEARLAB_NONE};
        const bool is_start =
            cell->source_category() == polygon::SOURCE_CATEGORY_SEGMENT_START_POINT;
        return {NEARLAB_NONE, sites.points.at(is_start ? ends.first : ends.second)};
    };
    for (const auto &edge : diagram.edges())
        if (&edge < edge.twin())
            report_neighbours(call, name_of(edge.cell()), name_of(edge.twin()->cell()));
    return NEARLAB_OK;
}

} // namespace

NEARLAB_PLUGIN({.name = "boost-segments",
                .summary = "Boost.Polygon's Voronoi diagram of segments; whole numbers only",
                .tasks = "segment-voronoi",
                .solve = solve});
