/* An index that takes insertions and removals, made of static trees of cells.
 *
 * The trees' sizes are like the bits of a binary counter: a new tree swallows those before it that
 * are of no higher power of two. So there are O(log n) trees, and each point is rebuilt O(log n)
 * times. The newest points wait in one leaf until that is full. A removed point only leaves its
 * leaf, and once half of all are gone, the rest are rebuilt as one tree.
 *
 * Ids count up and are never reused, so each tree has a range of them, and no table of ids is
 * needed.
 *
 * Section 3.2 of Klein, "Algorithmische Geometrie"; Bentley and Saxe, "Decomposable searching
 * problems I". */
#ifndef ALGOS_NEIGHBOURS_DYNAMIC_BINARY_STRUCTURE_H
#define ALGOS_NEIGHBOURS_DYNAMIC_BINARY_STRUCTURE_H

#include "algos/neighbours/dynamic/directory.h"
#include "algos/neighbours/search/task.h"

typedef struct nl_member {
    nl_point at;
    nl_cell *leaf; /* null once it is removed */
    nl_index id;
    bool is_leaving; /* it is among the ids of the removal at hand */
} nl_member;

/* A tree's labels are ids. A cell whose points are all gone has the count 0; the counts of the
 * other inner cells are not kept up. */
typedef struct nl_static_part {
    nl_memory *memory; /* null for the leaf of the newest */
    nl_cell_tree tree;
    nl_directory directory; /* the leaf of the newest has none */
    nl_member *members;     /* by ascending id */
    nl_index stored;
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
