#include "algos/fast/fast_mesh.h"
#include "algos/mesh/triangles.h"

static nearlab_status solve_delaunay(nl_job *job) {
    fast_mesh f;
    const nearlab_status status = build_fast_mesh(job, &f);
    nl_job_built(job);
    return status == NEARLAB_OK ? nl_answer_with_triangles(job, &f.mesh, f.division.label) : status;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "divide and conquer over radix-cut parts, in threads",
    .arithmetic = &arithmetic,
    .solve = {[NL_TASK_DELAUNAY] = solve_delaunay},
};
