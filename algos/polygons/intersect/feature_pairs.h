/* The pairs of features that share some area, by one sweep over both maps. */
#ifndef ALGOS_POLYGONS_INTERSECT_FEATURE_PAIRS_H
#define ALGOS_POLYGONS_INTERSECT_FEATURE_PAIRS_H

#include "algos/polygons/covers.h"
#include "algos/polygons/intersect/feature_index.h"

typedef NL_LIST(nearlab_pair) nl_pair_list;

/* Lists them in order, from that feature of the first map on. It gives up with NEARLAB_STOPPED as
 * nl_cover_leaving says, and has then freed all that it took. */
nearlab_status nl_pairs_by_sweep(nl_job *job, nl_sweep_solver *sweep,
                                 const nl_feature_index maps[2], nl_index first_feature,
                                 size_t most_rays, nl_pair_list *pairs);

#endif
