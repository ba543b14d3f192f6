/* From any triangulated surface of the hull to the one answer. Triangles in one plane make a facet.
 * A vertex is a corner if at least three edges between facets meet there, and each facet becomes a
 * fan from its lowest corner.
 *
 * The including file need not define anything. */
#ifndef ALGOS_SPACE_HULL_FACETS_TMPL_H
#define ALGOS_SPACE_HULL_FACETS_TMPL_H

#include "algos/core/list.h"
#include "algos/delaunay/triangles.h"
#include "algos/space/vertices.h"
#include "predicates/kernel.h"

typedef enum edge_kind { FLAT, BENT, BENT_AND_WALKED } edge_kind;

typedef struct facet_finder {
    const nl_mesh *surface;
    nl_vertex *vertices; /* a mark counts the bent edges there */
    uint8_t *kinds;      /* by edge */
    nl_index_list corners;
    nl_mesh fans;
} facet_finder;

static inline void find_bent_edges(nl_kernel *kernel, const facet_finder *f) {
    const nl_mesh *surface = f->surface;
    for (nl_edge edge = 0; edge < nl_first_edge(surface->face_count); edge++) {
        if (edge % 4 == 3 || nl_is_ghost(&surface->faces[nl_face_of(edge)]) ||
            nl_twin(surface, edge) < edge)
            continue;
        const nl_edge twin = nl_twin(surface, edge);
        nl_vertex *from = &f->vertices[nl_origin(surface, edge)],
                  *to = &f->vertices[nl_target(surface, edge)];
        if (orient3d(kernel, from->at, to->at, f->vertices[nl_apex(surface, edge)].at,
                     f->vertices[nl_apex(surface, twin)].at) == 0)
            continue;
        f->kinds[edge] = BENT;
        f->kinds[twin] = BENT;
        from->mark++;
        to->mark++;
    }
}

/* Of the facet on the edge's left. */
static inline void list_corners(nl_memory *memory, facet_finder *f, nl_edge edge) {
    f->corners.count = 0;
    while (f->kinds[edge] == BENT) {
        f->kinds[edge] = BENT_AND_WALKED;
        if (f->vertices[nl_origin(f->surface, edge)].mark >= 3)
            NL_PUSH(memory, f->corners, nl_origin(f->surface, edge));
        edge = nl_next(edge);
        while (f->kinds[edge] == FLAT)
            edge = nl_next(nl_twin(f->surface, edge));
    }
}

/* Only wrong signs give more triangles than the surface has. */
static inline void add_fan(facet_finder *f) {
    const nl_index *corners = f->corners.items;
    const size_t count = f->corners.count;
    size_t lowest = 0;
    for (size_t i = 1; count > 3 && i < count; i++)
        if (nl_is_lower(f->vertices[corners[i]].at, f->vertices[corners[lowest]].at, 3))
            lowest = i;
    for (size_t i = 1; i + 1 < count && f->fans.face_count < f->surface->face_count; i++)
        f->fans.faces[f->fans.face_count++] = (nl_face){
            {corners[lowest], corners[(lowest + i) % count], corners[(lowest + i + 1) % count]}};
}

/* The surface has the vertices up to `count`, of `point_count` points. */
static inline nearlab_status list_facets(nl_job *job, const nl_mesh *surface, nl_vertex *vertices,
                                         nl_index count, size_t point_count,
                                         nearlab_triangle *faces, size_t *face_count) {
    facet_finder f = {
        .surface = surface,
        .vertices = vertices,
        .kinds = nl_allocate_zeroed(&job->memory, nl_first_edge(surface->face_count), 1),
        .fans.faces = nl_allocate(&job->memory, surface->face_count, sizeof(nl_face))};
    nl_index *label = nl_allocate(&job->memory, count + 1, sizeof *label);
    if (!f.kinds || !f.fans.faces || !label)
        return NEARLAB_NO_MEMORY;
    for (nl_index vertex = 0; vertex <= count; vertex++) {
        label[vertex] = vertices[vertex].label;
        vertices[vertex].mark = 0;
    }
    find_bent_edges(&job->kernel, &f);
    for (nl_edge edge = 0; edge < nl_first_edge(surface->face_count); edge++) {
        list_corners(&job->memory, &f, edge);
        add_fan(&f);
    }
    return f.corners.out_of_memory
               ? NEARLAB_NO_MEMORY
               : nl_list_triangles(job, &(nl_triangulation){f.fans, label, count}, point_count,
                                   faces, face_count);
}

#endif
