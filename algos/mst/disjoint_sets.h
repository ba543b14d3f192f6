/* Tarjan's disjoint sets. An array of -1 makes each vertex a set of its own. */
#ifndef ALGOS_MST_DISJOINT_SETS_H
#define ALGOS_MST_DISJOINT_SETS_H

#include "predicates/catalog.h"

/* A root holds minus the size of its set. Paths are halved on the way. */
static inline nl_index nl_root_of(int32_t *parent, nl_index vertex) {
    while (parent[vertex] >= 0) {
        const int32_t above = parent[parent[vertex]];
        parent[vertex] = above >= 0 ? above : parent[vertex];
        vertex = (nl_index)parent[vertex];
    }
    return vertex;
}

/* False if they were in one set already. */
static inline bool nl_unite(int32_t *parent, nl_index a, nl_index b) {
    a = nl_root_of(parent, a);
    b = nl_root_of(parent, b);
    if (a == b)
        return false;
    const nl_index larger = parent[a] < parent[b] ? a : b, smaller = a + b - larger;
    parent[larger] += parent[smaller];
    parent[smaller] = (int32_t)larger;
    return true;
}

#endif
