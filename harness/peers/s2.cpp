// S2's closest-point query, on the sphere. The points go in, and are asked, along its own curve.
#include <nearlab_plugin.h>

#include <s2/s2closest_point_query.h>
#include <s2/s2latlng.h>
#include <s2/s2point_index.h>

#include <algorithm>
#include <vector>

namespace {

nearlab_status ann(const nearlab_call *call, nearlab_index *nearest) {
    struct site {
        S2CellId cell;
        S2Point at;
        nearlab_index index;
    };
    std::vector<site> sites(call->count);
    for (nearlab_index i = 0; i < call->count; i++) {
        const S2Point at =
            S2LatLng::FromDegrees(call->points[i].y, call->points[i].x).Normalized().ToPoint();
        sites[i] = {S2CellId(at), at, i};
    }
    std::sort(sites.begin(), sites.end(),
              [](const site &a, const site &b) { return a.cell < b.cell; });
    S2PointIndex<nearlab_index> index;
    for (const site &s : sites)
        index.Add(s.at, s.index);
    call->mark(call, NEARLAB_BUILT);
    S2ClosestPointQuery<nearlab_index> query(&index);
    query.mutable_options()->set_max_results(2);
    std::vector<S2ClosestPointQuery<nearlab_index>::Result> found;
    for (const site &s : sites) {
        S2ClosestPointQuery<nearlab_index>::PointTarget target(s.at);
        query.FindClosestPoints(&target, &found);
        nearest[s.index] =
            found.size() < 2 ? NEARLAB_NONE : found[found[0].data() == s.index].data();
    }
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

} // namespace

NEARLAB_PLUGIN({.name = "s2",
                .summary = "S2ClosestPointQuery, asked in the order of its cells",
                .ann = ann,
                .metric = "sphere"});
