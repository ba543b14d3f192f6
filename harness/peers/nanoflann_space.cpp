// nanoflann's k-d tree in three dimensions, which it knows at compile time.
#include "in_space.h"
#include "tree_order.hpp"

#include <nanoflann.hpp>

#include <vector>

namespace {

struct cloud {
    const double *coordinates;
    size_t count;

    size_t kdtree_get_point_count() const {
        return count;
    }
    double kdtree_get_pt(size_t i, size_t axis) const {
        return coordinates[3 * i + axis];
    }
    template <class Box> bool kdtree_get_bbox(Box &) const {
        return false;
    }
};

using tree =
    nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<double, cloud>, cloud, 3>;

// The rows are handed over off the clock.
template <size_t leaf_size> nearlab_status ann(const nearlab_call *call) {
    const nearlab_cloud *points = cloud_called(call, "points");
    if (points->dimension != 3 || points->count < 2)
        return NEARLAB_BAD_ARGUMENT;
    std::vector<nearlab_index> nearest(points->count);
    const cloud data{points->coordinates, points->count};
    call->mark(call, NEARLAB_STARTED);
    const tree index(3, data, {leaf_size});
    call->mark(call, NEARLAB_BUILT);
    for (size_t position = 0; position < data.count; position++) {
        const nearlab_index i = in_tree_order(index, position);
        nearlab_index found[] = {NEARLAB_NONE, NEARLAB_NONE};
        double squared[2];
        index.knnSearch(data.coordinates + 3 * size_t{i}, 2, found, squared);
        nearest[i] = found[found[0] == i];
    }
    call->mark(call, NEARLAB_DONE);
    for (size_t i = 0; i < data.count; i++) {
        const double cells[] = {static_cast<double>(i), static_cast<double>(nearest[i])};
        call->report_row(call, cells, 2, nullptr);
    }
    return NEARLAB_OK;
}

} // namespace

NEARLAB_PLUGIN({.name = "nanoflann-3d",
                .summary = "nanoflann in space, asked in its tree's order",
                .tasks = "ann",
                .solve = ann<10>},
               {.name = "nanoflann-3d-32",
                .summary = "the same with leaves of 32 points",
                .tasks = "ann",
                .solve = ann<32>});
