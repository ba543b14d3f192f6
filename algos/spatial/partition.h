/* Divide and conquer over the plane, by radix passes and on all the job's threads.
 *
 * The points are copied and reordered so that each part is a range of them. A part that is too
 * large gets a grid of its own, fitted to its own points, so skew does no harm. Where several grids
 * in a row have not been enough, the cuts go by medians, which bounds the depth. Nothing here
 * depends on the number of threads but the order in which parts are finished. */
#ifndef ALGOS_SPATIAL_PARTITION_H
#define ALGOS_SPATIAL_PARTITION_H

#include "algos/core/job.h"
#include "algos/spatial/box.h"
#include "algos/spatial/grid.h"

/* A pass by a median halves twice and leaves at most three quarters of the points, rounded up. 72
 * of them bring NEARLAB_MAX_POINTS below any leaf's size. */
enum { NL_GRID_PASSES = 7, NL_MAX_PART_DEPTH = NL_GRID_PASSES * NL_GRID_BITS + 2 * 72 };

typedef struct nl_part {
    nl_box box;
    nl_index first, count;
    union { /* for `leaf` and `join` to set */
        void *pointer;
        uint32_t number;
    };
} nl_part;

typedef struct nl_partition {
    /* A leaf has at most this many points, unless they are all equal. */
    nl_index leaf_size;
    void (*leaf)(void *context, const nl_worker *worker, nl_part *part);
    /* Along the axis, every point of halves[0] precedes every point of halves[1]. It may be null.
     */
    void (*join)(void *context, const nl_worker *worker, nl_part *whole, const nl_part halves[2],
                 nl_axis axis);
    /* A part of more than `least` points and at most `usual` is first offered as a leaf, and cut
     * further only if that fails. So is one of at most `most`, where cutting takes another pass. */
    struct {
        nl_index least, usual, most;
    } large_leaf;
    bool (*try_large_leaf)(void *context, const nl_worker *worker, nl_part *part);
    void *context;

    /* If not null, memory that a part may use until its first leaf is made: `spare_stride` bytes
     * for each of its points but one, from its first position's. At least 24 are needed. */
    char *spare;
    size_t spare_stride;

    /* Positions count from 1, like sites. Equal points stay in order of index. */
    nl_point *at;
    nl_index *label;
} nl_partition;

/* Allocates `at` and `label`, with room to read a full leaf from any position. False without
 * memory. */
bool nl_partition_init(nl_partition *partition, nl_memory *memory, nl_index count);

/* There must be at least one point. False without memory. */
bool nl_partition_conquer(nl_job *job, const nl_point *points, nl_index count,
                          nl_partition *partition, nl_part *whole);

#endif
