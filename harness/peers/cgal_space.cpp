// CGAL's Delaunay tetrahedra, with range insertion and its filtered kernel.
#include "in_space.h"

#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Delaunay_triangulation_cell_base_3.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_vertex_base_with_info_3.h>

#include <array>
#include <utility>
#include <vector>

namespace {

using kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using vertex = CGAL::Triangulation_vertex_base_with_info_3<nearlab_index, kernel>;
using cell = CGAL::Delaunay_triangulation_cell_base_3<kernel>;
using triangulation =
    CGAL::Delaunay_triangulation_3<kernel, CGAL::Triangulation_data_structure_3<vertex, cell>>;

// The clock runs until the tetrahedra are in an array, in any order. Converting the input and
// freeing the mesh are left out.
nearlab_status delaunay(const nearlab_call *call) {
    const nearlab_cloud *given = cloud_called(call, "points");
    if (given->dimension != 3)
        return NEARLAB_BAD_ARGUMENT;
    std::vector<std::pair<kernel::Point_3, nearlab_index>> points;
    for (nearlab_index i = 0; i < given->count; i++) {
        const double *p = given->coordinates + 3 * size_t{i};
        points.emplace_back(kernel::Point_3(p[0], p[1], p[2]), i);
    }
    std::vector<std::array<nearlab_index, 4>> rows(7 * given->count);
    rows.clear();
    call->mark(call, NEARLAB_STARTED);
    const triangulation mesh(points.begin(), points.end());
    call->mark(call, NEARLAB_BUILT);
    for (const auto own : mesh.finite_cell_handles())
        rows.push_back({own->vertex(0)->info(), own->vertex(1)->info(), own->vertex(2)->info(),
                        own->vertex(3)->info()});
    call->mark(call, NEARLAB_DONE);
    for (const auto &row : rows) {
        std::array<double, 4> cells;
        std::copy(row.begin(), row.end(), cells.begin());
        call->report_row(call, cells.data(), cells.size(), nullptr);
    }
    return NEARLAB_OK;
}

} // namespace

NEARLAB_PLUGIN({.name = "cgal-3d",
                .summary = "CGAL in space, with its filtered kernel",
                .exact = 1,
                .tasks = "delaunay",
                .solve = delaunay});
