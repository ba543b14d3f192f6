// CGAL's Polyline_simplification_2. It is given each border once, off the clock.
#include <nearlab_plugin.h>

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Constrained_triangulation_plus_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polyline_simplification_2/simplify.h>

#include <map>
#include <set>
#include <vector>

namespace {

namespace simplification = CGAL::Polyline_simplification_2;
using kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using point = kernel::Point_2;
using structure =
    CGAL::Triangulation_data_structure_2<simplification::Vertex_base_2<kernel>,
                                         CGAL::Constrained_triangulation_face_base_2<kernel>>;
using triangulation = CGAL::Constrained_triangulation_plus_2<
    CGAL::Constrained_Delaunay_triangulation_2<kernel, structure, CGAL::Exact_predicates_tag>>;

point converted(nearlab_point p) {
    return {p.x, p.y};
}

// The map's edges come path by path, so a border is a run of edges not seen before.
std::vector<std::vector<point>> borders_of(const nearlab_map *map) {
    std::map<point, std::set<point>> neighbours;
    for (size_t i = 0; i < map->edge_count; i++) {
        const point a = converted(map->vertices[map->edges[i].a]),
                    b = converted(map->vertices[map->edges[i].b]);
        if (a != b) {
            neighbours[a].insert(b);
            neighbours[b].insert(a);
        }
    }
    std::set<std::pair<point, point>> seen;
    std::vector<std::vector<point>> borders;
    for (size_t i = 0; i < map->edge_count; i++) {
        const point a = converted(map->vertices[map->edges[i].a]),
                    b = converted(map->vertices[map->edges[i].b]);
        if (a == b || !seen.insert(std::minmax(a, b)).second)
            continue;
        if (borders.empty() || borders.back().back() != a || neighbours[a].size() != 2)
            borders.push_back({a});
        borders.back().push_back(b);
    }
    return borders;
}

nearlab_status simplify(const nearlab_call *call, const nearlab_map *map, double tolerance,
                        uint32_t *stays) {
    const auto borders = borders_of(map);
    std::vector<point> kept;
    for (size_t i = 0; i < map->kept_count; i++)
        kept.push_back(converted(map->kept[i]));
    call->mark(call, NEARLAB_STARTED);
    triangulation mesh;
    mesh.insert(kept.begin(), kept.end());
    for (const auto &border : borders)
        mesh.insert_constraint(border.begin(), border.end());
    call->mark(call, NEARLAB_BUILT);
    simplification::simplify(mesh, simplification::Squared_distance_cost(),
                             simplification::Stop_above_cost_threshold(tolerance * tolerance));
    call->mark(call, NEARLAB_DONE);
    const std::set<point> left(mesh.points_begin(), mesh.points_end());
    for (size_t v = 0; v < map->vertex_count; v++)
        stays[v] = static_cast<uint32_t>(left.count(converted(map->vertices[v])));
    return NEARLAB_OK;
}

} // namespace

NEARLAB_PLUGIN({.name = "cgal-simplify",
                .summary = "CGAL's Polyline_simplification_2",
                .simplify = simplify});
