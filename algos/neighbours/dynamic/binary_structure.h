/* An index that takes insertions and removals, made of static trees of cells.
 *
 * The trees' sizes are like the bits of a binary counter: a new tree swallows those before it that
 * are of no higher power of two. So there are O(log n) trees, and each point is rebuilt O(log n)
 * times. The newest points wait in one leaf until that is full. A removed point only leaves its
 * leaf, and once half of all are gone, the rest are rebuilt as one tree.
 *
 * Ids count up and are never reused, so each tree has a range of them, and a small table leads to a
 * member.
 *
 * Section 3.2 of Klein, "Algorithmische Geometrie"; Bentley and Saxe, "Decomposable searching
 * problems I". */
#ifndef ALGOS_NEIGHBOURS_DYNAMIC_BINARY_STRUCTURE_H
#define ALGOS_NEIGHBOURS_DYNAMIC_BINARY_STRUCTURE_H

#include "algos/neighbours/dynamic/directory.h"
#include "algos/neighbours/search/fast/delaunay_graph.h"
#include "algos/neighbours/search/task.h"

typedef struct nl_member {
    nl_point at;
    nl_cell *leaf; /* null once it is removed */
    nl_index id;
    nl_index position : 31;  /* where its leaf ended at first; only for prefetching */
    nl_index is_leaving : 1; /* it is among the ids of the removal at hand */
} nl_member;

/* What queries have learnt about a tree in the plane. Any thread may change it. */
typedef struct nl_walks {
    _Atomic uint64_t waste, graph_waste;
    nl_delaunay_graph
        *_Atomic graph;   /* null unless it has been built; its points are the members */
    _Atomic bool is_worn; /* so the next removal frees the graph */
    const struct nl_block *before_graph;
} nl_walks;

/* A tree's labels are ids, and its cells count the live points. The leaf of the newest has no
 * memory, directory, walks or table. */
typedef struct nl_static_part {
    nl_memory *memory;
    nl_cell_tree tree;
    nl_directory directory;
    nl_walks *walks;    /* null too if the tree is small, or under another metric */
    nl_member *members; /* by ascending id */
    nl_index stored;
    nl_index first_id, last_id; /* 0 and NEARLAB_NONE for the newest */
    /* The first member whose id is at least first_id + (i << id_shift). */
    nl_index *members_by_id;
    int id_shift;
} nl_static_part;

enum { NL_MOST_TREES = 32 };

struct nearlab_dynamic {
    nearlab_search search; /* its count is that of the live points */
    bool keeps_one_tree;   /* which is rebuilt at every change */
    bool takes_any_point;  /* that is finite, and as it is */
    nl_isa isa;
    nl_index next_id;
    size_t removed; /* of those that are stored */
    size_t tree_count;
    /* From the oldest. After the trees come the newest points. */
    nl_static_part parts[NL_MOST_TREES + 1];

    nl_cell newest_leaf;
    nl_member newest[NL_LEAF_SIZE];
    nl_point newest_at[NL_LEAF_SIZE];
    nl_index newest_label[NL_LEAF_SIZE];
};

/* An algorithm's choice of how the index is kept, and its way to answer the index's search. */
typedef void nl_updates_solver(nearlab_dynamic *index);
typedef nl_knn_solver nl_dynamic_query_solver;
static const nl_task nl_updates_task = {.key = "updates", .name = "updates", .takes_metrics = true};
static const nl_task nl_dynamic_query_task = {
    .key = "dynamic_query", .name = "a dynamic index", .takes_metrics = true};

/* Of a zeroed index whose search has its metric. */
void nl_dynamic_init(nearlab_dynamic *index);
/* Frees its trees. */
void nl_dynamic_release(nearlab_dynamic *index);

/* Adds a point to the newest, if that needs no rebuilding. */
bool nl_dynamic_try_adding(nearlab_dynamic *index, nl_point p);
/* The points get the next ids. False without memory, and then nothing has changed. */
bool nl_dynamic_insert(nl_job *job, nearlab_dynamic *index, const nl_point *points, nl_index count);

/* Null unless that point is in the index. */
nl_member *nl_dynamic_member(const nearlab_dynamic *index, nl_index id);
void nl_dynamic_remove(nearlab_dynamic *index, nl_member *member);

static inline bool nl_dynamic_wants_rebuilding(const nearlab_dynamic *index) {
    return index->removed > (index->keeps_one_tree ? 0 : index->search.count + NL_LEAF_SIZE);
}

/* The nearest point in the Euclidean plane, if estimates show it soon. Otherwise NEARLAB_NONE. */
nl_index nl_dynamic_plainly_nearest(const nearlab_dynamic *index, nl_point p);

#endif
