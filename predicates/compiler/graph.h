/* The steps of one formula while it is compiled. Equal steps are one. */
#ifndef PREDICATES_COMPILER_GRAPH_H
#define PREDICATES_COMPILER_GRAPH_H

#include "predicates/compiler/formula.h"

enum { NL_MOST_NODES = 16384 };

typedef struct nl_node {
    nl_formula_step step;
    int degree;
    int last_root; /* the latest that it depends on, or -1 */
    bool is_nonnegative;
} nl_node;

typedef struct nl_graph {
    nl_node nodes[NL_MOST_NODES];
    int count, root_count;
    int slots[2 * NL_MOST_NODES]; /* a hash table of positions, each 1 more */
    /* Null, or the first limit that was passed. Every operation gives zero from then on. */
    const char *excess;
} nl_graph;

/* Negating is exact, so it takes no step. */
typedef struct nl_term {
    int node;
    bool is_negated;
} nl_term;

/* It starts with the node of zero. */
void nl_graph_init(nl_graph *graph);

nl_term nl_constant(nl_graph *graph, double whole);
nl_term nl_coordinate_at(nl_graph *graph, int position);
nl_term nl_negated(nl_term a);
nl_term nl_sum(nl_graph *graph, nl_term a, nl_term b);
nl_term nl_product(nl_graph *graph, nl_term a, nl_term b);
nl_term nl_root(nl_graph *graph, nl_term a);
/* The rows have `size` parts each. It is expanded along the last column. */
nl_term nl_determinant(nl_graph *graph, const nl_term (*rows)[NL_MOST_PARTS], int size);

/* A node that has the term's value, with its sign. */
int nl_node_of(nl_graph *graph, nl_term a);

/* Sets `is_used` for the nodes up to that one: whether it depends on them. */
void nl_mark_used(const nl_graph *graph, int node, bool *is_used);

#endif
