#include "algos/space/vertices.h"

#include "algos/space/kd_tree.h"

nl_vertex *nl_sorted_vertices(nl_job *job, const nl_cloud *points) {
    enum { LEAF_SIZE = 8 };
    nl_space_tree tree;
    if (!nl_cut_cloud(job, points,
                      (nl_tree_shape){.discriminator = NL_GRID, .leaf_size = LEAF_SIZE}, &tree))
        return NULL;
    nl_free(&job->memory, tree.nodes);
    nl_vertex *vertices = nl_allocate(&job->memory, points->count + 1, sizeof *vertices);
    if (!vertices)
        return NULL;
    vertices[NL_INFINITE] = (nl_vertex){.label = NEARLAB_NONE};
    for (size_t i = 0; i < points->count; i++) {
        const double *at = tree.at + 3 * i;
        vertices[i + 1] = (nl_vertex){{at[0], at[1], at[2]}, tree.label[i]};
    }
    nl_free(&job->memory, tree.at);
    nl_free(&job->memory, tree.label);
    return vertices;
}
