// Boost.Geometry's R-tree, packed and queried in spatial order, and Boost.Polygon's Voronoi
// diagram.
#include "spatial_order.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS // Boost 1.74 warns of its own
#include <boost/geometry.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/iterator/function_output_iterator.hpp>
#include <boost/polygon/voronoi.hpp>
#include <cmath>

namespace {

namespace geometry = boost::geometry;
using point = geometry::model::point<double, 2, geometry::cs::cartesian>;
using entry = std::pair<point, nearlab_index>;
using tree = geometry::index::rtree<entry, geometry::index::rstar<16>>;
using ranking = std::vector<std::pair<double, nearlab_index>>;

// Converting the input is left out of the time.
tree packed(const nearlab_call *call) {
    std::vector<entry> entries;
    for (nearlab_index i = 0; i < call->count; i++)
        entries.emplace_back(point{call->points[i].x, call->points[i].y}, i);
    call->mark(call, NEARLAB_STARTED);
    tree index(entries);
    call->mark(call, NEARLAB_BUILT);
    return index;
}

// The tree gives its results in no order.
template <class Condition>
void rank(const tree &index, Condition condition, nearlab_point p, double limit, ranking &near) {
    near.clear();
    index.query(
        condition, boost::make_function_output_iterator([&](const entry &found) {
            const double squared = geometry::comparable_distance(found.first, point{p.x, p.y});
            if (squared <= limit)
                near.emplace_back(squared, found.second);
        }));
    std::sort(near.begin(), near.end());
}

auto nearest_to(nearlab_point p, size_t k) {
    return geometry::index::nearest(point{p.x, p.y}, static_cast<unsigned>(k));
}

nearlab_status ann(const nearlab_call *call, nearlab_index *nearest) {
    const tree index = packed(call);
    ranking near;
    for (const auto &[at, i] : index) {
        const nearlab_point p = {geometry::get<0>(at), geometry::get<1>(at)};
        rank(index, nearest_to(p, 2), p, HUGE_VAL, near);
        nearest[i] = near.size() < 2 ? NEARLAB_NONE : near[near[0].second == i].second;
    }
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

template <class Splitting>
nearlab_status updates(const nearlab_call *call, const nearlab_index *removals,
                       nearlab_index *nearest) {
    const auto entry_of = [=](size_t i) {
        return entry{point{call->points[i].x, call->points[i].y}, static_cast<nearlab_index>(i)};
    };
    std::vector<entry> first;
    while (first.size() < call->count - call->query_count)
        first.push_back(entry_of(first.size()));
    call->mark(call, NEARLAB_STARTED);
    geometry::index::rtree<entry, Splitting> index(first);
    call->mark(call, NEARLAB_BUILT);
    for (size_t round = 0; round < call->query_count; round++) {
        index.insert(entry_of(first.size() + round));
        index.remove(entry_of(removals[round]));
        entry found;
        index.query(nearest_to(call->queries[round], 1), &found);
        nearest[round] = found.second;
    }
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

template <class Condition>
nearlab_status search(const nearlab_call *call, double limit, Condition condition) {
    const tree index = packed(call);
    ranking near;
    ask_all(call, true, [&](nearlab_point p, std::vector<nearlab_index> &found) {
        rank(index, condition(p), p, limit, near);
        for (const auto &pair : near)
            found.push_back(pair.second);
    });
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

nearlab_status knn(const nearlab_call *call, size_t k) {
    return search(call, HUGE_VAL,
                  [=](nearlab_point p) { return nearest_to(p, std::min(k, call->count + 1)); });
}

nearlab_status within(const nearlab_call *call, double r) {
    return search(call, r * r, [=](nearlab_point p) {
        return geometry::index::intersects(
            geometry::model::box<point>({p.x - r, p.y - r}, {p.x + r, p.y + r}));
    });
}

// It takes only 32-bit integers, so the points are moved down by 2^30. A vertex of more than three
// cells becomes a fan of triangles.
nearlab_status delaunay(const nearlab_call *call, nearlab_triangle *triangles, size_t *count) {
    std::vector<boost::polygon::point_data<int32_t>> sites;
    for (const nearlab_point *p = call->points; p < call->points + call->count; p++) {
        for (const double value : {p->x, p->y})
            if (value != std::floor(value) || value < -0x1p30 || value >= 0x3p30)
                return NEARLAB_BAD_POINT;
        sites.emplace_back(static_cast<int32_t>(p->x - 0x1p30),
                           static_cast<int32_t>(p->y - 0x1p30));
    }
    call->mark(call, NEARLAB_STARTED);
    boost::polygon::voronoi_diagram<double> diagram;
    boost::polygon::construct_voronoi(sites.begin(), sites.end(), &diagram);
    call->mark(call, NEARLAB_BUILT);
    const auto site_of = [](const auto *edge) {
        return static_cast<nearlab_index>(edge->cell()->source_index());
    };
    *count = 0;
    for (const auto &vertex : diagram.vertices()) {
        const auto *first = vertex.incident_edge();
        for (const auto *edge = first->rot_next(); edge->rot_next() != first;
             edge = edge->rot_next())
            triangles[(*count)++] = {site_of(first), site_of(edge), site_of(edge->rot_next())};
    }
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

} // namespace

NEARLAB_PLUGIN({.name = "boost-rtree",
                .summary = "Boost.Geometry's packed R-tree, queried in spatial order",
                .ann = ann,
                .knn = knn,
                .within = within,
                .updates = updates<geometry::index::rstar<16>>},
               {.name = "boost-rtree-linear",
                .summary = "Boost.Geometry's R-tree with linear splits; only for updates",
                .updates = updates<geometry::index::linear<16>>},
               {.name = "boost-rtree-quadratic",
                .summary = "Boost.Geometry's R-tree with quadratic splits; only for updates",
                .updates = updates<geometry::index::quadratic<16>>},
               {.name = "boost-voronoi",
                .summary = "the dual of Boost.Polygon's Voronoi diagram; whole numbers only",
                .delaunay = delaunay});
