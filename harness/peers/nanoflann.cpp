// nanoflann's k-d tree. Its leaves hold ten points by default.
#include "spatial_order.hpp"
#include "tree_order.hpp"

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

template <bool tree_order, size_t leaf_size>
nearlab_status ann(const nearlab_call *call, nearlab_index *nearest) {
    const cloud data{call->points, call->count};
    const tree index(2, data, {leaf_size});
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

template <bool is_sorted, size_t leaf_size> nearlab_status knn(const nearlab_call *call, size_t k) {
    const cloud data{call->points, call->count};
    const tree index(2, data, {leaf_size});
    call->mark(call, NEARLAB_BUILT);
    std::vector<double> squared(std::min(k, call->count));
    ask_all(call, is_sorted, [&](nearlab_point p, std::vector<nearlab_index> &found) {
        const double query[] = {p.x, p.y};
        const size_t first = found.size(), most = squared.size();
        found.resize(first + most);
        found.resize(first +
                     (most ? index.knnSearch(query, most, &found[first], squared.data()) : 0));
    });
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

template <bool is_sorted, size_t leaf_size>
nearlab_status within(const nearlab_call *call, double radius) {
    const cloud data{call->points, call->count};
    const tree index(2, data, {leaf_size});
    call->mark(call, NEARLAB_BUILT);
    in_radius near{std::nextafter(radius * radius, HUGE_VAL), {}};
    ask_all(call, is_sorted, [&](nearlab_point p, std::vector<nearlab_index> &found) {
        const double query[] = {p.x, p.y};
        near.found.clear();
        index.findNeighbors(near, query, {});
        near.sort();
        for (const auto &pair : near.found)
            found.push_back(pair.second);
    });
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

// It only marks a removed point, and never rebuilds for that.
template <size_t leaf_size>
nearlab_status updates(const nearlab_call *call, const nearlab_index *removals,
                       nearlab_index *nearest) {
    cloud data{call->points, call->count - call->query_count};
    nanoflann::KDTreeSingleIndexDynamicAdaptor<nanoflann::L2_Simple_Adaptor<double, cloud>, cloud,
                                               2>
        index(2, data, {leaf_size}, call->count + 1);
    call->mark(call, NEARLAB_BUILT);
    for (size_t round = 0; round < call->query_count; round++) {
        const auto added = static_cast<nearlab_index>(data.count++);
        index.addPoints(added, added);
        index.removePoint(removals[round]);
        const double query[] = {call->queries[round].x, call->queries[round].y};
        double squared;
        nanoflann::KNNResultSet<double, nearlab_index> found(1);
        found.init(&nearest[round], &squared);
        index.findNeighbors(found, query, {});
    }
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
}

template <bool is_sorted, size_t leaf_size>
constexpr nearlab_algorithm variant(const char *name, const char *summary) {
    return {.name = name,
            .summary = summary,
            .ann = ann<is_sorted, leaf_size>,
            .knn = knn<is_sorted, leaf_size>,
            .within = within<is_sorted, leaf_size>,
            .updates = updates<leaf_size>};
}

} // namespace

NEARLAB_PLUGIN(variant<false, 10>("nanoflann", "nanoflann, queried in input order"),
               variant<true, 10>("nanoflann-sorted",
                                 "nanoflann, queried in its tree's order, or in spatial order"),
               variant<true, 20>("nanoflann-sorted-20", "the same with leaves of 20 points"),
               variant<true, 40>("nanoflann-sorted-40", "the same with leaves of 40 points"),
               variant<true, 80>("nanoflann-sorted-80", "the same with leaves of 80 points"));
