/* Orders in which consecutive points are close together. */
#ifndef ALGOS_SPATIAL_SPATIAL_ORDER_H
#define ALGOS_SPATIAL_SPATIAL_ORDER_H

#include "algos/spatial/partition.h"
#include "algos/spatial/sites.h"

/* Fills `at` and `label` from position 1 on; the caller may free both. There must be at least one
 * point. False without memory. */
bool nl_sort_spatially(nl_job *job, const nl_point *points, nl_index count, nl_partition *sorted);

/* The sites' numbers in the order of Amenta, Choi and Rote, "Incremental constructions con BRIO":
 * rounds of random samples that double in size, each in spatial order. Null without memory. */
nl_index *nl_order_in_rounds(nl_job *job, const nl_sites *sites);

/* Renumbers the sites in spatial order, and the `count` entries of `site_of` with them. False
 * without memory. */
bool nl_sort_sites_spatially(nl_job *job, nl_sites *sites, nl_index *site_of, size_t count);

#endif
