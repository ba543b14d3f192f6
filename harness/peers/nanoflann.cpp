// nanoflann's k-d tree, with its default leaves of ten points.
#include <nearlab_plugin.h>

#include <nanoflann.hpp>

namespace {

struct cloud {
    const nearlab_point *points;
    size_t count;

    size_t kdtree_get_point_count() const {
        return count;
    }
    double kdtree_get_pt(size_t i, size_t axis) const {
        return axis == 0 ? points[i].x : points[i].y;
    }
    template <class Box> bool kdtree_get_bbox(Box &) const {
        return false;
    }
};

using tree =
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, cloud>, cloud, 2>;

// Version 1.5 renamed the permutation.
template <class Tree> nearlab_index in_tree_order(const Tree &index, size_t position) {
    if constexpr (requires { index.vAcc_; })
        return index.vAcc_[position];
    else
        return index.vAcc[position];
}

template <bool tree_order> nearlab_status ann(const nearlab_call *call, nearlab_index *nearest) {
    const cloud data{call->points, call->count};
    const tree index(2, data);
    call->mark(call, NEARLAB_BUILT);
    for (size_t position = 0; position < call->count; position++) {
        const nearlab_index i =
            tree_order ? in_tree_order(index, position) : static_cast<nearlab_index>(position);
        const double query[] = {call->points[i].x, call->points[i].y};
        nearlab_index found[] = {NEARLAB_NONE, NEARLAB_NONE};
        double squared[2];
        index.knnSearch(query, 2, found, squared);
        nearest[i] = found[found[0] == i];
    }
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

nearlab_status knn(const nearlab_call *call, size_t k) {
    const cloud data{call->points, call->count};
    const tree index(2, data);
    call->mark(call, NEARLAB_BUILT);
    std::vector<nearlab_index> found(std::min(k, call->count));
    std::vector<double> squared(found.size());
    for (size_t i = 0; i < call->query_count && !found.empty(); i++) {
        const double query[] = {call->queries[i].x, call->queries[i].y};
        call->report(call, i, found.data(),
                     index.knnSearch(query, found.size(), found.data(), squared.data()));
    }
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

// What radiusSearch does, without the type that version 1.5 renamed.
struct in_radius {
    using DistanceType = double;
    double limit;
    std::vector<std::pair<double, nearlab_index>> found;
    bool addPoint(double squared, nearlab_index i) {
        found.emplace_back(squared, i);
        return true;
    }
    double worstDist() const {
        return limit;
    }
    bool full() const {
        return true;
    }
    void sort() {
        std::sort(found.begin(), found.end());
    }
};

nearlab_status within(const nearlab_call *call, double radius) {
    const cloud data{call->points, call->count};
    const tree index(2, data);
    call->mark(call, NEARLAB_BUILT);
    in_radius near{std::nextafter(radius * radius, HUGE_VAL), {}};
    std::vector<nearlab_index> indexes;
    for (size_t i = 0; i < call->query_count; i++) {
        const double query[] = {call->queries[i].x, call->queries[i].y};
        near.found.clear();
        indexes.clear();
        index.findNeighbors(near, query, {});
        near.sort();
        for (const auto &pair : near.found)
            indexes.push_back(pair.second);
        call->report(call, i, indexes.data(), indexes.size());
    }
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

} // namespace

NEARLAB_PLUGIN({.name = "nanoflann",
                .summary = "nanoflann, queried in input order",
                .ann = ann<false>,
                .knn = knn,
                .within = within},
               {.name = "nanoflann-sorted",
                .summary = "nanoflann, queried in its tree's own order",
                .ann = ann<true>});
