/* Where a node of a k-d tree is cut: the bucket of each of its points, by each discriminator. */
#ifndef ALGOS_SPACE_CUT_RULES_H
#define ALGOS_SPACE_CUT_RULES_H

#include "algos/space/kd_tree.h"

enum { NL_MOST_CUTS = 10, NL_MOST_BUCKETS = 1 << NL_MOST_CUTS };

/* One pass over a node's points. Each cut gives their keys a bit, from the highest down. */
typedef struct nl_cuts {
    nl_cloud points;
    const double *box; /* of the points, which has some extent unless piles are cut */
    uint16_t *keys;    /* by point */

    int count;
    uint16_t axes[NL_MOST_CUTS];
    double split;                    /* of the sliding midpoint */
    nl_index sizes[NL_MOST_BUCKETS]; /* by key */

    uint16_t key_bits[NL_MOST_BUCKETS + 2 * NL_MOST_CUTS]; /* of each axis's cells */
} nl_cuts;

size_t nl_widest_axis(const double *box, size_t dimension);

/* Into halves of equal size. `room` holds a double for each point. */
void nl_cut_at_median(nl_cuts *cuts, size_t axis, double *room);

/* Maneewongvatana and Mount, "It's okay to be skinny, if your friends are fat". */
void nl_cut_by_sliding(nl_cuts *cuts, const double *cell);

/* Halves the widest side again and again, until the buckets would hold about that many points.
 * False if most would share one. `room` holds a double for each axis. */
bool nl_cut_by_grid(nl_cuts *cuts, size_t bucket_size, double *room);

#endif
