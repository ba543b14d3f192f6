/* `rebuild`: one static tree, built again after every insertion and removal. It is what the binary
 * structure saves. */
#include "algos/neighbours/dynamic/query_tmpl.h"

static void choose_upkeep(nearlab_dynamic *index) {
    index->keeps_one_tree = true;
}

NL_ALGORITHM = {
    .name = "rebuild",
    .summary = "one static tree, built again at every change",
    .quadratic = true,
    .builds_on = {"delaunay"},
    .takes_metrics = true,
    .solvers = {NL_SOLVES(updates, choose_upkeep), NL_SOLVES(dynamic_query, answer)},
};
