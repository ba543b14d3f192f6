// The three CGAL programs of Neidhardt's thesis: the Delaunay hierarchy in plain doubles, with the
// filtered kernel, and in rationals. The points go in one by one, in the order of the input.
//
// As in the thesis, CGAL's assertions are on. One that fails makes the program give up.
#include <nearlab_plugin.h>

// CGAL tries the rounding mode as it is loaded, which fails under valgrind.
#define CGAL_DISABLE_ROUNDING_MATH_CHECK

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Gmpq.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Triangulation_hierarchy_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

namespace {

template <class Kernel>
using hierarchy = CGAL::Triangulation_hierarchy_2<CGAL::Delaunay_triangulation_2<
    Kernel, CGAL::Triangulation_data_structure_2<CGAL::Triangulation_hierarchy_vertex_base_2<
                CGAL::Triangulation_vertex_base_with_info_2<nearlab_index, Kernel>>>>>;

// Equal points become each other's neighbours in `nearest`, unless that is null.
template <class Kernel>
void insert_all(const nearlab_call *call, hierarchy<Kernel> &mesh, nearlab_index *nearest) {
    for (nearlab_index i = 0; i < call->count; i++) {
        const size_t before = mesh.number_of_vertices();
        const auto vertex = mesh.insert({call->points[i].x, call->points[i].y});
        const bool is_new = mesh.number_of_vertices() > before;
        if (is_new)
            vertex->info() = i;
        if (nearest)
            nearest[i] = is_new ? NEARLAB_NONE : vertex->info();
        if (nearest && !is_new)
            nearest[vertex->info()] = i;
    }
    call->mark(call, NEARLAB_BUILT);
}

template <class Mesh>
nearlab_index nearest_along_edges(const Mesh &mesh, typename Mesh::Vertex_handle from) {
    typename Mesh::Vertex_handle best;
    auto other = mesh.incident_vertices(from);
    const auto first = other;
    do {
        if (!mesh.is_infinite(other) &&
            (best == nullptr ||
             CGAL::has_smaller_distance_to_point(from->point(), other->point(), best->point())))
            best = other;
    } while (++other != first);
    return best->info();
}

template <class Kernel> nearlab_status ann(const nearlab_call *call, nearlab_index *nearest) try {
    hierarchy<Kernel> mesh;
    insert_all<Kernel>(call, mesh, nearest);
    for (const auto vertex : mesh.finite_vertex_handles())
        if (mesh.dimension() > 0 && nearest[vertex->info()] == NEARLAB_NONE)
            nearest[vertex->info()] = nearest_along_edges(mesh, vertex);
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
} catch (const CGAL::Failure_exception &) {
    return NEARLAB_INCONSISTENT;
}

template <class Kernel>
nearlab_status delaunay(const nearlab_call *call, nearlab_triangle *triangles, size_t *count) try {
    hierarchy<Kernel> mesh;
    insert_all<Kernel>(call, mesh, nullptr);
    *count = 0;
    for (const auto face : mesh.finite_face_handles())
        triangles[(*count)++] = {face->vertex(0)->info(), face->vertex(1)->info(),
                                 face->vertex(2)->info()};
    call->mark(call, NEARLAB_DONE);
    return NEARLAB_OK;
} catch (const CGAL::Failure_exception &) {
    return NEARLAB_INCONSISTENT;
}

using plain = CGAL::Simple_cartesian<double>;
using filtered = CGAL::Exact_predicates_inexact_constructions_kernel;
using rational = CGAL::Simple_cartesian<CGAL::Gmpq>;

} // namespace

NEARLAB_PLUGIN({.name = "cgal-double",
                .summary = "CGAL's Delaunay hierarchy in plain doubles",
                .ann = ann<plain>,
                .delaunay = delaunay<plain>},
               {.name = "cgal-filter",
                .summary = "the same with its filtered kernel",
                .exact = 1,
                .ann = ann<filtered>,
                .delaunay = delaunay<filtered>},
               {.name = "cgal-gmp",
                .summary = "the same in GMP's rationals",
                .exact = 1,
                .ann = ann<rational>,
                .delaunay = delaunay<rational>});
