/* `fast`: triangulate the points, then force each segment in (segments_tmpl.h). Last, a flood
 * fill from each hole and from beyond the hull, which stops at segments, finds the faces to drop.
 *
 * Invariant: the mesh is the constrained Delaunay triangulation of the segments inserted so far.
 *
 * The steps are those of Shewchuk, "Triangle: Engineering a 2D quality mesh generator and Delaunay
 * triangulator". */
#include "algos/delaunay/constrained/locate_tmpl.h"
#include "algos/delaunay/constrained/segments_tmpl.h"
#include "algos/delaunay/constrained/task.h"

typedef struct triangulator {
    nl_job *job;
    cdt mesh;
    segment_list segments;
} triangulator;

static nearlab_status refuse_crossing(void *context, nl_index segment, insertion done) {
    triangulator *w = context;
    if (done.outcome == INSERTED)
        return NEARLAB_OK;
    const nearlab_pair *segments = w->segments.items;
    const nl_index other =
        segment_along(&w->mesh, segments, segment, w->segments.site_of, done.obstacle);
    if (other == NEARLAB_NONE)
        return NEARLAB_INCONSISTENT;
    nl_explain(
        &w->job->error,
        "segment %u (points %u and %u) and segment %u (points %u and %u) cross, counting from 0",
        other, segments[other].a, segments[other].b, segment, segments[segment].a,
        segments[segment].b);
    return NEARLAB_BAD_ARGUMENT;
}

static nearlab_status triangulate(triangulator *w, const nl_sites *sites, bool may_shuffle) {
    const nearlab_status status = start_cdt(w->job, sites, &w->mesh);
    return status == NEARLAB_OK && w->mesh.surface.mesh.face_count > 0
               ? insert_segments(&w->mesh, &w->segments, may_shuffle)
               : status;
}

static bool face_holds(const cdt *t, nl_index face, nl_point p) {
    const nl_mesh *mesh = &t->surface.mesh;
    return !nl_is_ghost(&mesh->faces[face]) &&
           holds(t->kernel, mesh->at, mesh->faces[face].corner, p);
}

/* Adds to the cavity all that its faces from `first` on can reach without crossing a segment. Given
 * a hole, it adds the faces that hold it instead, so a hole on a segment opens both sides. */
static void flood_fill(cdt *t, size_t first, const nl_point *hole) {
    nl_constrained_mesh *surface = &t->surface;
    for (size_t i = first; i < surface->cavity.count; i++) {
        for (nl_index corner = 0; corner < 3; corner++) {
            const nl_edge beyond =
                nl_twin(&surface->mesh, nl_first_edge(surface->cavity.items[i]) + corner);
            if (hole ? face_holds(t, nl_face_of(beyond), *hole)
                     : !nl_has_mark(surface, beyond, NL_CONSTRAINED))
                nl_add_to_cavity(surface, beyond);
        }
    }
}

static size_t count_triangles(const nl_mesh *mesh) {
    size_t count = 0;
    for (nl_index face = 0; face < mesh->face_count; face++)
        count += !nl_is_ghost(&mesh->faces[face]);
    return count;
}

static void add_outside_to_cavity(cdt *t) {
    nl_constrained_mesh *surface = &t->surface;
    NL_FOR_EDGES_FROM (edge, &surface->mesh, NL_INFINITE) {
        if (!nl_has_mark(surface, nl_next(edge), NL_CONSTRAINED))
            nl_add_to_cavity(surface, nl_twin(&surface->mesh, nl_next(edge)));
    }
    flood_fill(t, 0, NULL);
    if (surface->cavity.count == count_triangles(&surface->mesh))
        nl_cancel_cavity(surface);
}

static void add_hole_to_cavity(cdt *t, nl_edge found, const nl_point *hole) {
    const nl_mesh *mesh = &t->surface.mesh;
    if (nl_is_ghost(&mesh->faces[nl_face_of(found)]))
        found = nl_twin(mesh, nl_hull_edge(mesh, found));
    if (face_holds(t, nl_face_of(found), *hole))
        nl_add_to_cavity(&t->surface, found);
    flood_fill(t, 0, hole);
}

/* The pending list gathers the seeds, so that each is found while the cavity is empty. */
static void drop_faces(cdt *t, const nearlab_outline *outline, const nl_edge *hole_edges) {
    nl_constrained_mesh *surface = &t->surface;
    for (size_t i = 0; i <= outline->hole_count; i++) {
        if (i < outline->hole_count)
            add_hole_to_cavity(t, hole_edges[i], &outline->holes[i]);
        else if (!outline->keeps_outside)
            add_outside_to_cavity(t);
        for (size_t j = 0; j < surface->cavity.count; j++)
            nl_make_pending(surface, surface->cavity.items[j]);
        nl_cancel_cavity(surface);
    }
    while (surface->pending.count > 0)
        nl_add_to_cavity(surface, nl_first_edge(surface->pending.items[--surface->pending.count]));
    flood_fill(t, 0, NULL);
    for (size_t i = 0; i < surface->cavity.count; i++)
        surface->mesh.faces[surface->cavity.items[i]] = (nl_face){0};
}

static nearlab_status solve(nl_job *job, const nl_constrained_request *request) {
    const nearlab_outline *outline = request->outline;
    nl_sites sites;
    nl_index *site_of;
    if (!nl_map_sites(&job->memory, request->points, request->count, &sites, &site_of))
        return NEARLAB_NO_MEMORY;
    triangulator w = {.job = job,
                      .segments = {outline->segments, (nl_index)outline->segment_count, site_of,
                                   refuse_crossing, &w}};
    nearlab_status status = triangulate(&w, &sites, true);
    if (status == NEARLAB_STOPPED) {
        free_cdt(&w.mesh);
        status = triangulate(&w, &sites, false);
    }
    if (status != NEARLAB_OK)
        return status;
    nl_job_built(job);
    const nl_mesh *mesh = &w.mesh.surface.mesh;
    nl_free(&job->memory, site_of);
    nl_free(&job->memory, w.mesh.surface.sides);
    nl_free(&job->memory, w.mesh.surface.spare.items);
    if (mesh->face_count > 0) {
        nl_edge *hole_edges = nl_allocate(&job->memory, outline->hole_count, sizeof *hole_edges);
        if (!hole_edges || !locate_points(job, mesh, sites.count, outline->holes,
                                          (nl_index)outline->hole_count, hole_edges))
            return NEARLAB_NO_MEMORY;
        drop_faces(&w.mesh, outline, hole_edges);
    }
    *request->result = (nl_triangulation){*mesh, sites.label, sites.count};
    return NEARLAB_OK;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "insertion in biased random order, then each segment",
    .solvers = {NL_SOLVES(constrained, solve)},
};
