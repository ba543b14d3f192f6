/* The points in a box, which takes no arithmetic. A node that lies within the box is reported
 * whole.
 *
 * Section 3.3.1 of Klein, "Algorithmische Geometrie". */
#include "algos/space/neighbours/searches.h"

static bool holds(const double *box, size_t dimension, nl_space_point p) {
    size_t axis = 0;
    while (axis < dimension && nl_along(p, axis) >= box[axis] &&
           nl_along(p, axis) <= box[dimension + axis])
        axis++;
    return axis == dimension;
}

static bool meets(const double *box, size_t dimension, const double *other) {
    size_t axis = 0;
    while (axis < dimension && other[dimension + axis] >= box[axis] &&
           other[axis] <= box[dimension + axis])
        axis++;
    return axis == dimension;
}

nearlab_status nl_find_in_space_box(nl_job *job, const nearlab_search *search, const double *box,
                                    nl_index *inside, size_t *count) {
    const nl_space_tree *tree = search->structure;
    const size_t dimension = tree->dimension;
    nl_index *pending = nl_allocate_zeroed(&job->memory, tree->depth + 2, sizeof *pending);
    if (!pending)
        return NEARLAB_NO_MEMORY;
    *count = 0;
    for (size_t left = tree->count > 0; left > 0;) {
        const nl_index number = pending[--left];
        const nl_space_node *node = &tree->nodes[number];
        const double *own = nl_box_of_node(tree, number);
        job->kernel.tallies[NL_NODES_VISITED]++;
        if (!meets(box, dimension, own))
            continue;
        if (holds(box, dimension, (nl_space_point){own, 1}) &&
            holds(box, dimension, (nl_space_point){own + dimension, 1})) {
            memcpy(inside + *count, tree->label + node->first, node->count * sizeof *inside);
            *count += node->count;
        } else if (node->children) {
            pending[left++] = node->children + 1;
            pending[left++] = node->children;
        } else {
            for (nl_index i = node->first; i < node->first + node->count; i++)
                if (holds(box, dimension, nl_point_in_leaf(tree, node, i)))
                    inside[(*count)++] = tree->label[i];
        }
    }
    nl_sort_indexes(inside, *count);
    return NEARLAB_OK;
}
