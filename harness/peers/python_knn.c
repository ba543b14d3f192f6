/* The k nearest in any dimension, by SciPy's tree, scikit-learn's tree, and scikit-learn's products
 * of matrices. The trees get their queries in spatial order, which is found on the clock. */
#include "in_space.h"
#include "python_script.h"

#include <stdlib.h>

static const char script[] =
    "import sys, numpy, scipy.spatial, sklearn.neighbors\n"
    "method, (count, dimension, k) = sys.argv[2], map(int, sys.argv[3:])\n"
    "points, queries = numpy.split(numpy.fromfile(sys.argv[1]).reshape(-1, dimension), [count])\n"
    "def tree_of(data):\n"
    "    return scipy.spatial.cKDTree(data, 32, compact_nodes=False, balanced_tree=False)\n"
    "def search_in(data):\n"
    "    return sklearn.neighbors.NearestNeighbors(algorithm=method).fit(data)\n"
    "method == \"scipy\" or search_in(points[:k]).kneighbors(queries[:1], k)\n"
    "print(flush=True)\n"
    "search = tree_of(points) if method == \"scipy\" else search_in(points)\n"
    "print(flush=True)\n"
    "order = slice(None) if method == \"brute\" else tree_of(queries).indices\n"
    "found = numpy.empty((len(queries), k), numpy.uint32)\n"
    "found[order] = (search.query(queries[order], k)[1].reshape(-1, k) if method == \"scipy\" "
    "else\n"
    "                search.kneighbors(queries[order], k, return_distance=False))\n"
    "print(flush=True)\n"
    "found.tofile(sys.argv[1])\n";

static bool write_cloud(int file, const nearlab_cloud *cloud) {
    const size_t bytes = cloud->count * cloud->dimension * sizeof(double);
    return write(file, cloud->coordinates, bytes) == (ssize_t)bytes;
}

static nearlab_status solve(const nearlab_call *call, const char *method) {
    const nearlab_cloud *points = cloud_called(call, "points"),
                        *queries = cloud_called(call, "queries");
    const double asked = call->setting(call, "k").numbers[0];
    if (!queries || queries->count == 0 || asked > (double)points->count)
        return NEARLAB_BAD_ARGUMENT;
    const size_t k = (size_t)asked, bytes = queries->count * k * sizeof(nearlab_index);
    char arguments[100];
    snprintf(arguments, sizeof arguments, "%s %zu %zu %zu", method, points->count,
             points->dimension, k);
    nearlab_index *found = malloc(bytes);
    const int file = memfd_create("points", 0);
    const bool is_done = found && write_cloud(file, points) && write_cloud(file, queries) &&
                         run_python(call, script, file, arguments) &&
                         pread(file, found, bytes, 0) == (ssize_t)bytes;
    for (size_t query = 0; is_done && query < queries->count; query++)
        for (size_t rank = 0; rank < k; rank++)
            call->report_row(call, (const double[]){(double)query, found[query * k + rank]}, 2,
                             NULL);
    close(file);
    free(found);
    return is_done ? NEARLAB_OK : NEARLAB_INCONSISTENT;
}

static nearlab_status by_scipy(const nearlab_call *call) {
    return solve(call, "scipy");
}

static nearlab_status by_tree(const nearlab_call *call) {
    return solve(call, "kd_tree");
}

static nearlab_status by_products(const nearlab_call *call) {
    return solve(call, "brute");
}

NEARLAB_PLUGIN(
    {.name = "scipy",
     .summary = "SciPy's cKDTree, by sliding midpoints",
     .tasks = "knn",
     .solve = by_scipy},
    {.name = "sklearn-kd", .summary = "scikit-learn's k-d tree", .tasks = "knn", .solve = by_tree},
    {.name = "sklearn-brute",
     .summary = "scikit-learn's scan, by products of matrices",
     .tasks = "knn",
     .solve = by_products});
