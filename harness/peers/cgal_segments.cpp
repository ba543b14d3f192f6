// CGAL's segment Delaunay graph, with its filtered traits and its insertion in spatial order. Its
// time is that of the graph alone: it constructs no vertex, and writes no line.
#include "map_sites.hpp"

#include <CGAL/Segment_Delaunay_graph_2.h>
#include <CGAL/Segment_Delaunay_graph_filtered_traits_2.h>
#include <CGAL/Simple_cartesian.h>

namespace {

using kernel = CGAL::Simple_cartesian<double>;
using point = kernel::Point_2;

place place_of(const point &p) {
    return {p.x(), p.y()};
}

// A segment that a point has cut is found among all.
template <class Site> nearlab_site name_of(const map_sites &sites, const Site &site) {
    if (site.is_point())
        return {NEARLAB_NONE, sites.points.at(place_of(site.point()))};
    const place source = place_of(site.source()), target = place_of(site.target());
    const std::pair<place, place> ends = std::minmax(source, target);
    if (sites.segments.contains(ends))
        return {sites.segments.at(ends), NEARLAB_NONE};
    nearlab_index lowest = NEARLAB_NONE;
    for (const auto &[whole, index] : sites.segments) {
        const kernel::Segment_2 own({whole.first.first, whole.first.second},
                                    {whole.second.first, whole.second.second});
        if (own.has_on(site.source()) && own.has_on(site.target()))
            lowest = std::min(lowest, index);
    }
    return {lowest, NEARLAB_NONE};
}

template <class Traits> nearlab_status solve(const nearlab_call *call) {
    const map_sites sites(*call->input(call, "map"));
    std::vector<point> points;
    std::map<place, size_t> position;
    for (const auto &[at, index] : sites.points) {
        position[at] = points.size();
        points.emplace_back(at.first, at.second);
    }
    std::vector<std::pair<size_t, size_t>> segments;
    for (const auto &[ends, index] : sites.segments)
        segments.emplace_back(position[ends.first], position[ends.second]);
    call->mark(call, NEARLAB_STARTED);
    CGAL::Segment_Delaunay_graph_2<Traits> graph;
    graph.insert_segments(points, segments.begin(), segments.end());
    call->mark(call, NEARLAB_BUILT);
    call->mark(call, NEARLAB_DONE);
    for (auto edge = graph.finite_edges_begin(); edge != graph.finite_edges_end(); ++edge)
        report_neighbours(call, name_of(sites, edge->first->vertex(graph.cw(edge->second))->site()),
                          name_of(sites, edge->first->vertex(graph.ccw(edge->second))->site()));
    return NEARLAB_OK;
}

} // namespace

NEARLAB_PLUGIN(
    {.name = "cgal-segments",
     .summary = "CGAL's filtered segment Delaunay graph, for segments that share only ends",
     .tasks = "segment-voronoi",
     .solve = solve<CGAL::Segment_Delaunay_graph_filtered_traits_without_intersections_2<kernel>>},
    {.name = "cgal-segments-touching",
     .summary = "the same, with the traits that let a segment end on another",
     .tasks = "segment-voronoi",
     .solve = solve<CGAL::Segment_Delaunay_graph_filtered_traits_2<kernel>>});
