/* Statistics of a point pattern, gathered from the lists of a search.
 *
 * Clark and Evans, "Distance to nearest neighbor as a measure of spatial relationships in
 * populations"; Donnelly, "Simulations to determine the variance and edge effect of total nearest
 * neighbour distance"; Ripley, "Modelling spatial patterns". */
#ifndef ALGOS_NEIGHBOURS_PATTERN_H
#define ALGOS_NEIGHBOURS_PATTERN_H

#include "algos/neighbours/window.h"

/* The three arrays have an entry for each radius, and start as zeros. Until the end, each entry is
 * what that radius adds to the one before it. */
typedef struct nl_pattern {
    const nl_point *points;
    size_t count;
    nl_box window;
    const double *radii;
    size_t radius_count;
    double *g, *k;
    double *far_inside;  /* the points that are at least so far from the window's edge */
    double scaled_total; /* of the nearest distances, times a power of two against underflow */
    nearlab_pattern_summary summary;
    const nl_window *polygons; /* unless it is null, it takes the place of `window` */
    double *margins;           /* by point, with `polygons`; each at most twice the last radius */
} nl_pattern;

/* Receivers, with the pattern as their context: of each point's nearest neighbour, and of all
 * pairs within the last radius. */
nearlab_pair_receiver nl_pattern_add_nearest, nl_pattern_add_pairs;

void nl_pattern_finish(nl_pattern *pattern);

#endif
