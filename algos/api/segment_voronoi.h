/* The dual of a Voronoi diagram of segments, for the oracle to check and then to check by. */
#ifndef ALGOS_API_SEGMENT_VORONOI_H
#define ALGOS_API_SEGMENT_VORONOI_H

#include "algos/voronoi/segments/diagram.h"

/* The diagram is that of the points times the scale. */
typedef void nl_diagram_receiver(void *context, const nl_segment_diagram *diagram, double scale);

/* As nearlab_segment_voronoi, in the default arithmetic. The box may have no area. */
nearlab_status nl_show_segment_diagram(const nearlab_point *points, size_t count,
                                       const nearlab_pair *segments, size_t segment_count,
                                       nearlab_box box, bool cuts_at_crossings,
                                       nl_diagram_receiver *receive, void *context);

#endif
