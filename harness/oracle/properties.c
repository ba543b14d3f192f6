#include "harness/oracle/properties.h"

#include "harness/oracle/exact.h"
#include "harness/oracle/graph.h"
#include "harness/oracle/rational.h"

/* Whether the midpoint of a and b is strictly nearer to p than to q. */
static bool is_midpoint_nearer(nearlab_point a, nearlab_point b, nearlab_point p, nearlab_point q) {
    rational_point ends[2], middle;
    mpq_t to_p, to_q;
    mpq_inits(to_p, to_q, NULL);
    rational_init(&middle);
    for (int i = 0; i < 2; i++) {
        rational_init(&ends[i]);
        rational_set(&ends[i], i ? b : a);
    }
    rational_midpoint(&middle, &ends[0], &ends[1]);
    rational_squared_distance(to_p, &middle, p);
    rational_squared_distance(to_q, &middle, q);
    const bool is_nearer = mpq_cmp(to_p, to_q) < 0;
    mpq_clears(to_p, to_q, NULL);
    rational_clear(&middle);
    rational_clear(&ends[0]);
    rational_clear(&ends[1]);
    return is_nearer;
}

static bool is_nearer_than(const graph *g, const graph_link *edge, nearlab_index apex,
                           nearlab_index other) {
    return apex != NEARLAB_NONE &&
           is_midpoint_nearer(graph_at(g, edge->from), graph_at(g, edge->to), graph_at(g, apex),
                              graph_at(g, other));
}

/* The circumcircles on both sides are empty, so if any point is in the circle, an apex is. */
static bool is_non_gabriel(const graph *g, const graph_link *edge) {
    return edge->from < edge->to && (is_nearer_than(g, edge, edge->left, edge->from) ||
                                     is_nearer_than(g, edge, edge->right, edge->from));
}

static bool is_encroached_across(const graph *g, const graph_link *edge) {
    return is_nearer_than(g, edge, edge->right, edge->from) &&
           is_nearer_than(g, edge, edge->right, edge->left);
}

/* Each triangle is taken at the side that leaves its lowest corner. */
static bool leads_encroached_triangle(const graph *g, const graph_link *edge) {
    if (edge->left == NEARLAB_NONE || edge->from > edge->to || edge->from > edge->left)
        return false;
    return is_encroached_across(g, edge) ||
           is_encroached_across(g, graph_link_between(g, edge->to, edge->left)) ||
           is_encroached_across(g, graph_link_between(g, edge->left, edge->from));
}

static size_t count_links(const point_set *set, witness mesh,
                          bool (*counts)(const graph *, const graph_link *)) {
    arena memory = {0};
    graph g;
    verdict ignored = {0};
    size_t count = 0;
    const size_t links = graph_of(&memory, set, mesh, &g, &ignored) ? g.first[g.all.count] : 0;
    for (size_t i = 0; i < links; i++)
        count += counts(&g, &g.links[i]);
    arena_release(&memory);
    return count;
}

size_t count_non_gabriel_edges(const point_set *set, witness mesh) {
    return count_links(set, mesh, is_non_gabriel);
}

size_t count_encroached_triangles(const point_set *set, witness mesh) {
    return count_links(set, mesh, leads_encroached_triangle);
}
