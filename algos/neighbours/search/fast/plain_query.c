#include "algos/neighbours/search/fast/plain_query.h"

#include "algos/neighbours/search/fast/count.h"
#include "algos/neighbours/search/fast/nearest.h"
#include "predicates/filters/scale.h"
#include "predicates/filters/squared_distance.h"

static size_t find_nearest(const nl_cell_tree *tree, nl_point query, nl_isa isa,
                           nl_plain_answer *found) {
    nl_nearest nearest = nl_nothing_near(query);
    const nl_cell *start = tree->root;
    const bool is_done = NL_FOR_ISA(nl_find_nearest, isa)(tree, &start, NL_PATIENCE, &nearest);
    found->index[0] = nearest.found.index;
    found->at[0] = nearest.found.at;
    return is_done && nearest.is_sure ? 1 : NL_NOT_PLAIN;
}

/* It counts them, or lists them by index. */
static size_t find_in_disc(const nl_cell_tree *tree, const nl_query_request *request, nl_isa isa,
                           nl_plain_answer *found) {
    nl_disc_count disc = {.centre = *request->queries,
                          .radius = request->radius,
                          .most_cost = NL_PATIENCE,
                          .labels = request->counts ? NULL : found->index,
                          .room = request->counts ? 0 : NL_MOST_PLAINLY_FOUND};
    if (!is_moderate(request->radius) || !NL_FOR_ISA(nl_count_in_disc, isa)(tree, &disc))
        return NL_NOT_PLAIN;
    if (request->counts)
        return disc.count;
    if (!nl_has_listed_all(&disc))
        return NL_NOT_PLAIN;
    nl_index room[NL_MOST_PLAINLY_FOUND];
    nl_sort_indexes_with_room(found->index, disc.count, room);
    return disc.count;
}

static size_t find_by_distance(const nl_cell_tree *tree, const nl_query_request *request,
                               nl_isa isa, nl_plain_answer *found) {
    const nl_entry query = {*request->queries, NEARLAB_NONE};
    const nl_cell *start = tree->root;
    nl_shortlist list; /* too large to clear */
    list.most_cost = NL_PATIENCE + 2 * request->k;
    if (!NL_FOR_ISA(nl_make_shortlist, isa)(tree, request, query, &start, &list) ||
        !list.is_ordered)
        return NL_NOT_PLAIN;
    const size_t count = request->k && request->k < list.count ? request->k : list.count;
    if (count > 0 && !(list.estimate[count - 1] < SURELY_WITHIN(list.squared_radius)))
        return NL_NOT_PLAIN;
    for (size_t i = 0; i < count; i++)
        found->index[i] = tree->label[list.position[i]];
    for (size_t i = 0; request->k && i < count; i++)
        found->at[i] = tree->at[list.position[i]];
    return count;
}

size_t nl_find_plainly(const nl_cell_tree *tree, const nl_query_request *request, nl_isa isa,
                       nl_plain_answer *found) {
    if (request->kind == NL_IN_BOX || request->k > NL_MOST_PLAINLY_NEAREST)
        return NL_NOT_PLAIN;
    if (request->k == 1 && isinf(request->radius))
        return find_nearest(tree, *request->queries, isa, found);
    return request->counts || request->is_by_index ? find_in_disc(tree, request, isa, found)
                                                   : find_by_distance(tree, request, isa, found);
}
