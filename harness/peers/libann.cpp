// Mount and Arya's ANN, asked for exact neighbours. Leaves of eight beat its default of one.
#include <nearlab_plugin.h>

#include <ANN/ANN.h>

#include <vector>

namespace {

// ANN wants a pointer to each point, and none that is const.
struct point_rows {
    std::vector<nearlab_point> points;
    std::vector<ANNpoint> rows;
    explicit point_rows(const nearlab_call *call)
        : points(call->points, call->points + call->count) {
        for (nearlab_point &p : points)
            rows.push_back(&p.x);
        call->mark(call, NEARLAB_STARTED);
    }
};

nearlab_status knn(const nearlab_call *call, size_t k) {
    point_rows data(call);
    ANNkd_tree tree(data.rows.data(), static_cast<int>(call->count), 2, 8);
    call->mark(call, NEARLAB_BUILT);
    std::vector<ANNidx> found(std::min(k, call->count));
    std::vector<ANNdist> squared(found.size());
    for (size_t i = 0; i < call->query_count && !found.empty(); i++) {
        nearlab_point query = call->queries[i];
        tree.annkSearch(&query.x, static_cast<int>(found.size()), found.data(), squared.data());
        call->report(call, i, reinterpret_cast<const nearlab_index *>(found.data()), found.size());
    }
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

nearlab_status ann(const nearlab_call *call, nearlab_index *nearest) {
    if (call->count < 2)
        return NEARLAB_OK; // the answer starts out as NEARLAB_NONE
    point_rows data(call);
    std::vector<ANNpoint> &rows = data.rows;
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

NEARLAB_PLUGIN({.name = "libann",
                .summary = "ANN's k-d tree, queried in input order",
                .ann = ann,
                .knn = knn});
