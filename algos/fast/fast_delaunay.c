/* The tuned triangulation, and the tasks that follow from it. */
#include "algos/fast/fast_mesh.h"
#include "algos/mesh/triangles.h"
#include "algos/proximity/empty_circle.h"
#include "algos/proximity/spanning_tree.h"
#include "algos/proximity/voronoi.h"

static nearlab_status solve_delaunay(nl_job *job) {
    fast_mesh f;
    const nearlab_status status = build_fast_mesh(job, &f, NULL);
    nl_job_built(job);
    return status == NEARLAB_OK ? nl_answer_with_triangles(job, &f.mesh, f.division.label) : status;
}

static nearlab_status solve_mst(nl_job *job) {
    nl_index *originals = nl_allocate(&job->heap, job->count, sizeof *originals);
    if (!originals)
        return NEARLAB_NO_MEMORY;
    memset(originals, 0xff, job->count * sizeof *originals);
    fast_mesh f;
    const nearlab_status status = build_fast_mesh(job, &f, originals);
    nl_job_built(job);
    return status == NEARLAB_OK
               ? answer_with_spanning_tree(job, &f.mesh, f.division.label, originals)
               : status;
}

static nearlab_status solve_voronoi(nl_job *job) {
    fast_mesh f;
    const nearlab_status status = build_fast_mesh(job, &f, NULL);
    nl_job_built(job);
    return status == NEARLAB_OK ? nl_answer_with_cells(job, &f.mesh, f.division.label) : status;
}

static nearlab_status solve_empty_circle(nl_job *job) {
    fast_mesh f;
    const nearlab_status status = build_fast_mesh(job, &f, NULL);
    nl_job_built(job);
    return status == NEARLAB_OK ? answer_with_empty_circle(job, &f.mesh) : status;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "the triangulation by divide and conquer over radix-cut parts, in threads",
    .arithmetic = &arithmetic,
    .solve = {[NL_TASK_DELAUNAY] = solve_delaunay,
              [NL_TASK_MST] = solve_mst,
              [NL_TASK_VORONOI] = solve_voronoi,
              [NL_TASK_EMPTY_CIRCLE] = solve_empty_circle},
};
