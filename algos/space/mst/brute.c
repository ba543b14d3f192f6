/* `brute`: the tree grows by the shortest link to a point outside it. It is quadratic.
 *
 * Prim, "Shortest connection networks and some generalizations". */
#include "algos/space/mst/edges.h"
#include "algos/space/task.h"

/* The links before `taken` are the tree's, and each later one leads to a point outside it. */
static nearlab_status solve(nl_job *job, const nl_cloud *points, nearlab_pair *edges) {
    const nl_space *space = nl_job_space(job);
    const nl_index count = (nl_index)points->count - 1;
    nl_link *links = nl_allocate(&job->memory, count, sizeof *links);
    if (!links)
        return NEARLAB_NO_MEMORY;
    for (nl_index i = 0; i < count; i++)
        links[i] = nl_link_between(space, nl_cloud_point(points, 0), nl_cloud_point(points, i + 1));
    for (nl_index taken = 0; taken < count; taken++) {
        nl_index best = taken;
        for (nl_index i = taken + 1; i < count; i++)
            best = nl_is_before(&job->kernel, &links[i], &links[best]) ? i : best;
        const nl_link shortest = links[best];
        links[best] = links[taken];
        links[taken] = shortest;
        for (nl_index i = taken + 1; i < count; i++) {
            const nl_link link = nl_link_between(space, shortest.to, links[i].to);
            if (nl_is_before(&job->kernel, &link, &links[i]))
                links[i] = link;
        }
    }
    return nl_list_links(job, links, count, edges);
}

NL_ALGORITHM = {
    .name = "brute",
    .summary = "Prim's method over all pairs",
    .takes_metrics = true,
    .quadratic = true,
    .solvers = {NL_SOLVES(cloud_mst, solve)},
};
