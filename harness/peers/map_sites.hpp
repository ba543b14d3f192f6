// The sites of a map's Voronoi diagram, for the peers that take no site twice.
#ifndef HARNESS_PEERS_MAP_SITES_HPP
#define HARNESS_PEERS_MAP_SITES_HPP

#include <nearlab_plugin.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>
#include <vector>

using place = std::pair<double, double>;

// Each distinct point and segment, with the lowest index that it has.
struct map_sites {
    std::map<place, nearlab_index> points;
    std::map<std::pair<place, place>, nearlab_index> segments;
    std::vector<place> lone_points; // those that end no segment

    explicit map_sites(const nearlab_input &map) {
        const auto place_of = [](nearlab_point p) { return place{p.x, p.y}; };
        std::map<place, bool> is_end;
        for (nearlab_index i = 0; i < map.count + map.lone_point_count; i++)
            points.emplace(place_of(i < map.count ? map.points[i] : map.lone_points[i - map.count]),
                           i);
        for (nearlab_index i = 0; i < map.segment_count; i++) {
            const place a = place_of(map.points[map.segments[i].a]),
                        b = place_of(map.points[map.segments[i].b]);
            if (a == b)
                continue;
            segments.emplace(std::minmax(a, b), i);
            is_end[a] = true;
            is_end[b] = true;
        }
        for (const auto &[at, index] : points)
            if (!is_end.contains(at))
                lone_points.push_back(at);
    }
};

// A row without a line says only that two cells are neighbours.
inline void report_neighbours(const nearlab_call *call, nearlab_site a, nearlab_site b) {
    const auto cell = [](nearlab_index index) {
        return index == NEARLAB_NONE ? NAN : static_cast<double>(index);
    };
    const double cells[] = {cell(a.segment), cell(a.point), cell(b.segment), cell(b.point)};
    call->report_row(call, cells, 4, nullptr);
}

#endif
