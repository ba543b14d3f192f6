/* scikit-learn's ball tree with the haversine metric, asked in the tree's order. */
#include "python_script.h"

static const char script[] =
    "import sys, numpy, sklearn.neighbors\n"
    "points = numpy.fromfile(sys.argv[1]).reshape(-1, 2)\n"
    "print(flush=True)\n"
    "angles = numpy.radians(points[:, ::-1])\n"
    "tree = sklearn.neighbors.BallTree(angles, leaf_size=10, metric=\"haversine\")\n"
    "print(flush=True)\n"
    "order = numpy.asarray(tree.get_arrays()[1])\n"
    "found = tree.query(angles[order], k=2, return_distance=False)\n"
    "nearest = numpy.empty(len(points), numpy.uint32)\n"
    "nearest[order] = numpy.where(found[:, 0] == order, found[:, 1], found[:, 0])\n"
    "print(flush=True)\n"
    "nearest.tofile(sys.argv[1])\n";

static nearlab_status ann(const nearlab_call *call, nearlab_index *nearest) {
    if (call->count < 2)
        return NEARLAB_BAD_ARGUMENT;
    const size_t given = call->count * sizeof *call->points, wanted = call->count * sizeof *nearest;
    const int file = memfd_create("points", 0);
    const bool is_done = write(file, call->points, given) == (ssize_t)given &&
                         run_python(call, script, file, "") &&
                         pread(file, nearest, wanted, 0) == (ssize_t)wanted;
    close(file);
    return is_done ? NEARLAB_OK : NEARLAB_INCONSISTENT;
}

NEARLAB_PLUGIN({.name = "ball-tree",
                .summary = "scikit-learn's BallTree with the haversine metric",
                .ann = ann,
                .metric = "sphere"});
