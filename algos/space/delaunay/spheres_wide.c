#include "algos/space/delaunay/spheres.h"
#include "predicates/filters/sphere_wide.h"

/* A vertex has its label and mark after z, so the second pair ends within it. */
NL_INLINE wide_offset offsets_of(const nl_vertex *vertices, const nl_tetrahedron *const own[LANES],
                                 int corner, const double *p) {
    const double *xy[LANES], *z[LANES];
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++) {
        xy[lane] =
            vertices[own[lane]->corner[corner] & (corner == 3 ? ~NL_IN_CAVITY : UINT32_MAX)].at;
        z[lane] = xy[lane] + 2;
    }
    wide_offset at;
    wide unused;
    wide_gather_pairs(xy, &at.x, &at.y);
    wide_gather_pairs(z, &at.z, &unused);
    return (wide_offset){at.x - p[0], at.y - p[1], at.z - p[2]};
}

nl_sphere_sides NL_WIDE(nl_filter_spheres)(const nl_tetrahedra *mesh, const nl_facet *faces,
                                           unsigned count, const double *p) {
    const nl_tetrahedron *items = mesh->items;
    const nl_vertex *vertices = mesh->vertices;
    nl_sphere_sides all = {0};
    for (unsigned first = 0; first < count; first += LANES) {
        const nl_tetrahedron *own[LANES];
#pragma GCC unroll 8
        for (unsigned lane = 0; lane < LANES; lane++) {
            const nl_facet face = faces[first + lane < count ? first + lane : first];
            own[lane] = &items[items[face / 4].twin[face % 4] / 4];
        }
        const sphere_sides sides =
            sides_of_spheres(offsets_of(vertices, own, 0, p), offsets_of(vertices, own, 1, p),
                             offsets_of(vertices, own, 2, p), offsets_of(vertices, own, 3, p));
        all.inside |= sides.inside << first;
        all.outside |= sides.outside << first;
    }
    return all;
}
