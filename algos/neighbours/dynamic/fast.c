/* `fast`: the binary structure over trees of cells, with occasional rebuilding
 * (binary_structure.h). An insertion takes O(log n) builds of a point, amortised. */
#include "algos/neighbours/dynamic/query_tmpl.h"

static void choose_upkeep(nearlab_dynamic *index) {
    index->keeps_one_tree = false;
}

NL_ALGORITHM = {
    .name = "fast",
    .summary = "the binary structure over static trees, with occasional rebuilding",
    .builds_on = {"delaunay"},
    .takes_metrics = true,
    .solvers = {NL_SOLVES(updates, choose_upkeep), NL_SOLVES(dynamic_query, answer)},
};
