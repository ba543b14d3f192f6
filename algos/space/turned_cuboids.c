/* Boxes along the axes fit a slanted or curved surface badly: a query far from it reaches about the
 * square root of all leaves. A box that is turned to lie along the surface is thin, and keeps that
 * number small. */
#include "algos/space/kd_tree.h"
#include "predicates/filters/scale.h"

enum { SAMPLE_POINTS = 16, SAMPLE_LEAVES = 64, NODES_PER_ITEM = 16, WORTH_TURNING = 256 };

static void set_cross(double result[3], const double a[3], const double b[3]) {
    for (int axis = 0; axis < 3; axis++)
        result[axis] =
            a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3];
}

static void set_offset(double result[3], const double to[3], const double from[3]) {
    for (int axis = 0; axis < 3; axis++)
        result[axis] = to[axis] - from[axis];
}

static void normalise(double vector[3]) {
    const double length = sqrt(NL_PLACE_ALONG(vector, vector));
    for (int axis = 0; axis < 3; axis++)
        vector[axis] /= length;
}

/* Among a sample of the points: the one farthest from a place, or from a line through it. */
static const double *farthest(const nl_cloud *points, const double *from, const double *direction) {
    const double *found = from;
    double most = 0;
    for (size_t i = 0; i < points->count; i += 1 + points->count / SAMPLE_POINTS) {
        double offset[3], across[3];
        set_offset(offset, nl_row(points, i), from);
        if (direction)
            set_cross(across, direction, offset);
        const double *measured = direction ? across : offset;
        const double squared = NL_PLACE_ALONG(measured, measured);
        found = squared > most ? nl_row(points, i) : found;
        most = nl_max(squared, most);
    }
    return found;
}

static bool is_right_angled(const nl_turned_cuboid *box) {
    bool is_sound = true;
    for (int i = 0; i < 3; i++)
        for (int j = 0; j <= i; j++)
            is_sound &=
                fabs(NL_PLACE_ALONG(box->axes[i], box->axes[j]) - (i == j)) <= NL_FRAME_TOLERANCE;
    return is_sound;
}

/* Along a long chord, and then along the plane of that and a point far from it. Points on a line
 * take any plane. */
static void choose_frame(const nl_cloud *points, nl_turned_cuboid *box) {
    const double *start = farthest(points, points->coordinates, NULL);
    memcpy(box->origin, start, sizeof box->origin);
    set_offset(box->axes[0], farthest(points, start, NULL), start);
    normalise(box->axes[0]);
    double toward[2][3] = {{0}, {M_SQRT2, M_PI, M_E}};
    set_offset(toward[0], farthest(points, start, box->axes[0]), start);
    for (int attempt = 0; attempt < 2; attempt++) {
        set_cross(box->axes[2], box->axes[0], toward[attempt]);
        set_cross(box->axes[1], box->axes[2], box->axes[0]);
        normalise(box->axes[1]);
        set_cross(box->axes[2], box->axes[0], box->axes[1]);
        if (is_right_angled(box))
            return;
    }
    memcpy(box->axes, (const double[3][3]){{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, sizeof box->axes);
}

/* At an extreme scale it holds everything. */
static nl_turned_cuboid cuboid_of(const nl_space_tree *tree, const nl_space_node *node) {
    const nl_cloud points = {tree->at + 3 * (size_t)node->first, node->count, 3, 3};
    nl_turned_cuboid box = {0};
    choose_frame(&points, &box);
    double extent = 0;
    for (size_t i = 0; i < points.count; i++) {
        double offset[3];
        set_offset(offset, nl_row(&points, i), box.origin);
        extent = nl_max(extent, fabs(offset[0]) + fabs(offset[1]) + fabs(offset[2]));
#pragma GCC unroll 3
        for (int axis = 0; axis < 3; axis++) {
            box.low[axis] = nl_min(box.low[axis], NL_PLACE_ALONG(box.axes[axis], offset));
            box.high[axis] = nl_max(box.high[axis], NL_PLACE_ALONG(box.axes[axis], offset));
        }
    }
    for (int axis = 0; axis < 3; axis++) {
        box.low[axis] = is_moderate(extent) ? box.low[axis] - NL_CUBOID_MARGIN * extent : -HUGE_VAL;
        box.high[axis] =
            is_moderate(extent) ? box.high[axis] + NL_CUBOID_MARGIN * extent : HUGE_VAL;
    }
    return box;
}

/* Whether the turned box is far smaller than the upright one. */
static bool is_slanted(const nl_space_tree *tree, const nl_space_node *node) {
    const nl_turned_cuboid turned = cuboid_of(tree, node);
    double upright[6], volume = 1, upright_volume = 1;
    nl_box_of_cloud(&(nl_cloud){tree->at + 3 * (size_t)node->first, node->count, 3, 3}, 3, upright);
    const double least = 0x1p-20 * (turned.high[0] - turned.low[0]);
    for (int axis = 0; axis < 3; axis++) {
        volume *= turned.high[axis] - turned.low[axis] + least;
        upright_volume *= upright[3 + axis] - upright[axis] + least;
    }
    return 2 * volume < upright_volume;
}

static void turn_nodes(void *context, const nl_worker *worker, size_t item) {
    const nl_space_tree *tree = context;
    for (size_t node = item * NODES_PER_ITEM;
         node < tree->node_count && node < (item + 1) * NODES_PER_ITEM; node++)
        tree->turned[node] = cuboid_of(tree, &tree->nodes[node]);
}

bool nl_turn_cuboids(nl_job *job, nl_space_tree *tree) {
    if (tree->dimension != 3 || tree->count < WORTH_TURNING)
        return true;
    size_t slanted = 0;
    for (size_t i = 0; i < SAMPLE_LEAVES; i++) {
        const nl_space_node *leaf = nl_leaf_at(tree, tree->count * i / SAMPLE_LEAVES);
        slanted += !leaf->is_pile && is_slanted(tree, &tree->nodes[leaf->parent]);
    }
    if (4 * slanted < SAMPLE_LEAVES)
        return true;
    tree->turned = nl_allocate(&job->memory, tree->node_count, sizeof *tree->turned);
    if (tree->turned)
        nl_parallel_for(&job->team, (tree->node_count + NODES_PER_ITEM - 1) / NODES_PER_ITEM,
                        turn_nodes, tree);
    return tree->turned;
}
