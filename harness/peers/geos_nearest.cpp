// GEOS's STR tree of a map's distinct edges and lone points, queried in spatial order. The
// distances come from a callback in plain doubles, which is quicker than GEOS's own.
#include "map_sites.hpp"
#include "spatial_order.hpp"

#include <geos_c.h>

namespace {

struct item {
    place a, b;
    double feature, segment;
};

int find_distance(const void *first, const void *second, double *distance, void *query) {
    const item &s = *static_cast<const item *>(first == query ? second : first);
    const nearlab_point p = *static_cast<const nearlab_point *>(query);
    const double dx = s.b.first - s.a.first, dy = s.b.second - s.a.second;
    const double x = p.x - s.a.first, y = p.y - s.a.second, along = x * dx + y * dy,
                 square = dx * dx + dy * dy;
    const double share = along <= 0 ? 0 : along >= square ? 1 : along / square;
    *distance =
        std::sqrt((x - share * dx) * (x - share * dx) + (y - share * dy) * (y - share * dy));
    return 1;
}

GEOSGeometry *geometry_of(const item &s) {
    GEOSCoordSequence *ends = GEOSCoordSeq_create(2, 2);
    GEOSCoordSeq_setXY(ends, 0, s.a.first, s.a.second);
    GEOSCoordSeq_setXY(ends, 1, s.b.first, s.b.second);
    return GEOSGeom_createLineString(ends);
}

// Converting the map and the queries is left out of the time.
template <size_t NodeSize> nearlab_status solve(const nearlab_call *call) {
    const nearlab_input &map = *call->input(call, "map");
    if (map.segment_count == 0)
        return NEARLAB_BAD_ARGUMENT;
    initGEOS(nullptr, nullptr);
    std::vector<item> items;
    for (const auto &[ends, index] : map_sites(map).segments)
        items.push_back({ends.first, ends.second, NAN, static_cast<double>(index)});
    for (size_t i = 0; i < map.lone_point_count; i++) {
        const place at = {map.lone_points[i].x, map.lone_points[i].y};
        items.push_back({at, at, static_cast<double>(map.lone_features[i]), NAN});
    }
    std::vector<GEOSGeometry *> geometries;
    for (const item &s : items)
        geometries.push_back(geometry_of(s));
    for (size_t q = 0; q < call->query_count; q++)
        geometries.push_back(GEOSGeom_createPointFromXY(call->queries[q].x, call->queries[q].y));
    std::vector<const item *> found(call->query_count);
    call->mark(call, NEARLAB_STARTED);
    GEOSSTRtree *tree = GEOSSTRtree_create(NodeSize);
    for (size_t i = 0; i < items.size(); i++)
        GEOSSTRtree_insert(tree, geometries[i], &items[i]);
    call->mark(call, NEARLAB_BUILT);
    for (const nearlab_index q : spatial_order(call->queries, call->query_count)) {
        nearlab_point p = call->queries[q];
        found[q] = static_cast<const item *>(
            GEOSSTRtree_nearest_generic(tree, &p, geometries[items.size() + q], find_distance, &p));
    }
    call->mark(call, NEARLAB_DONE);
    for (size_t q = 0; q < call->query_count; q++) {
        const double cells[] = {static_cast<double>(q), found[q]->feature, found[q]->segment};
        call->report_row(call, cells, 3, nullptr);
    }
    GEOSSTRtree_destroy(tree);
    for (GEOSGeometry *geometry : geometries)
        GEOSGeom_destroy(geometry);
    return NEARLAB_OK;
}

} // namespace

NEARLAB_PLUGIN({.name = "geos-nearest",
                .summary = "GEOS's STR tree, with the 10 entries a node that it recommends",
                .tasks = "nearest",
                .solve = solve<10>},
               {.name = "geos-nearest-4",
                .summary = "the same, with 4 entries a node",
                .tasks = "nearest",
                .solve = solve<4>});
