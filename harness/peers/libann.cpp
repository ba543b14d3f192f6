// Mount and Arya's ANN, asked for exact neighbours. Leaves of eight beat its default of one.
#include <nearlab_plugin.h>

#include <ANN/ANN.h>

#include <vector>

namespace {

nearlab_status ann(const nearlab_call *call, nearlab_index *nearest) {
    if (call->count < 2)
        return NEARLAB_OK; // the answer starts out as NEARLAB_NONE
    std::vector<nearlab_point> points(call->points, call->points + call->count);
    std::vector<ANNpoint> rows;
    rows.reserve(points.size());
    for (nearlab_point &p : points)
        rows.push_back(&p.x);
    call->mark(call, NEARLAB_STARTED);
    ANNkd_tree tree(rows.data(), static_cast<int>(rows.size()), 2, 8);
    call->mark(call, NEARLAB_BUILT);
    for (size_t i = 0; i < rows.size(); i++) {
        ANNidx found[2];
        ANNdist squared[2];
        tree.annkSearch(rows[i], 2, found, squared);
        nearest[i] = static_cast<nearlab_index>(found[found[0] == static_cast<ANNidx>(i)]);
    }
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

} // namespace

NEARLAB_PLUGIN({.name = "libann", .summary = "ANN's k-d tree, queried in input order", .ann = ann});
