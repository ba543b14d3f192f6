/* The constrained triangulation of an outline, less its holes and what is outside it. */
#include "algos/mesh/constrained.h"
#include "algos/mesh/triangles.h"

static nearlab_status insert_segments(nl_job *job, cdt *t, const nl_index *site_of) {
    const nearlab_outline *outline = job->delaunay.outline;
    const nearlab_pair *segments = outline->segments;
    for (size_t i = 0; i < outline->segment_count; i++) {
        const insertion done = insert_constraint(t, site_of[segments[i].a], site_of[segments[i].b]);
        const nl_index other = done.outcome == BLOCKED
                                   ? segment_along(t, segments, i, site_of, done.obstacle)
                                   : NEARLAB_NONE;
        if (other != NEARLAB_NONE) {
            nl_explain(&job->error,
                       "segment %u (points %u and %u) and segment %zu (points %u and %u) cross, "
                       "counting from 0",
                       other, segments[other].a, segments[other].b, i, segments[i].a,
                       segments[i].b);
            return NEARLAB_BAD_ARGUMENT;
        }
        if (done.outcome != PASSED || !restore_delaunay(t))
            return NEARLAB_INCONSISTENT;
    }
    return NEARLAB_OK;
}

static bool holds(const cdt *t, nl_index face, nl_point p) {
    const nl_mesh *mesh = &t->work.mesh;
    const nl_edge edge = nl_first_edge(face);
    return !nl_is_ghost(&mesh->faces[face]) && !is_beyond(t->kernel, mesh, edge, p) &&
           !is_beyond(t->kernel, mesh, edge + 1, p) && !is_beyond(t->kernel, mesh, edge + 2, p);
}

/* Dooms all that the doomed faces from `first` on can reach. A hole on a segment opens both sides.
 */
static void spread(cdt *t, size_t first, const nl_point *hole) {
    nl_patchwork *work = &t->work;
    for (size_t i = first; i < work->doomed.count; i++) {
        for (nl_index corner = 0; corner < 3; corner++) {
            const nl_edge beyond =
                nl_twin(&work->mesh, nl_first_edge(work->doomed.items[i]) + corner);
            if (hole ? holds(t, nl_face_of(beyond), *hole) : !nl_has_mark(work, beyond, NL_FIXED))
                nl_doom(work, beyond);
        }
    }
}

static size_t count_triangles(const nl_mesh *mesh) {
    size_t count = 0;
    for (nl_index face = 0; face < mesh->face_count; face++)
        count += !nl_is_ghost(&mesh->faces[face]);
    return count;
}

static void doom_outside(cdt *t) {
    nl_patchwork *work = &t->work;
    NL_FOR_EDGES_FROM (edge, &work->mesh, NL_INFINITE) {
        if (!nl_has_mark(work, nl_next(edge), NL_FIXED))
            nl_doom(work, nl_twin(&work->mesh, nl_next(edge)));
    }
    spread(t, 0, NULL);
    if (work->doomed.count == count_triangles(&work->mesh))
        nl_cancel_hole(work);
}

/* A walk may go round in circles where the mesh is not Delaunay, and then every face is tried. */
static nl_index face_holding(const cdt *t, nl_point p) {
    const nl_mesh *mesh = &t->work.mesh;
    const nl_edge found = walk_to(t->kernel, mesh, mesh->leaving[1], p);
    nl_index face = 0;
    while (found == NL_NO_EDGE && face + 1 < mesh->face_count && !holds(t, face, p))
        face++;
    return found == NL_NO_EDGE ? face : nl_face_of(found);
}

/* The pending list gathers the seeds, so that each is found on a mesh with nothing doomed. */
static void drop_faces(cdt *t, const nearlab_outline *outline) {
    nl_patchwork *work = &t->work;
    for (size_t i = 0; i <= outline->hole_count; i++) {
        if (i < outline->hole_count) {
            const nl_index face = face_holding(t, outline->holes[i]);
            if (holds(t, face, outline->holes[i]))
                nl_doom(work, nl_first_edge(face));
            spread(t, 0, &outline->holes[i]);
        } else if (!outline->keeps_outside) {
            doom_outside(t);
        }
        for (size_t j = 0; j < work->doomed.count; j++)
            nl_make_pending(work, work->doomed.items[j]);
        nl_cancel_hole(work);
    }
    while (work->pending.count > 0)
        nl_doom(work, nl_first_edge(work->pending.items[--work->pending.count]));
    spread(t, 0, NULL);
    for (size_t i = 0; i < work->doomed.count; i++)
        work->mesh.faces[work->doomed.items[i]] = (nl_face){0};
}

static nearlab_status solve(nl_job *job) {
    for (size_t i = 0; i < job->delaunay.outline->hole_count; i++)
        if (!nl_is_in_domain(job, &arithmetic, job->delaunay.outline->holes[i]))
            return NEARLAB_BAD_POINT;
    nl_sites sites;
    nl_index *site_of;
    cdt t;
    nearlab_status status =
        nl_map_sites(job, &sites, &site_of) ? start_cdt(job, &sites, &t) : NEARLAB_NO_MEMORY;
    if (status == NEARLAB_OK && t.work.mesh.face_count > 0)
        status = insert_segments(job, &t, site_of);
    if (status != NEARLAB_OK)
        return status;
    nl_job_built(job);
    if (t.work.mesh.face_count > 0)
        drop_faces(&t, job->delaunay.outline);
    return nl_answer_with_triangles(job, &t.work.mesh, sites.label);
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "insertion in biased random order, then each segment",
    .arithmetic = &arithmetic,
    .solve = {[NL_TASK_CONSTRAINED] = solve},
};
