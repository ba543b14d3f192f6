/* A diagram's edges as lines, in the form of nearlab_segment_voronoi. */
#ifndef ALGOS_VORONOI_SEGMENTS_EDGES_H
#define ALGOS_VORONOI_SEGMENTS_EDGES_H

#include "algos/voronoi/segments/diagram.h"

typedef struct nl_edge_listing {
    nl_box box;       /* scaled as the diagram is */
    double tolerance; /* likewise, and positive */
    double scale;
    bool is_medial_axis;                 /* the segments are the rings of a valid polygon */
    nl_index point_count, segment_count; /* above all labels */
    nl_index first_index;                /* it is added to each label */
    nearlab_voronoi_edge_receiver *receive;
    void *context;
} nl_edge_listing;

nearlab_status nl_list_voronoi_edges(nl_job *job, const nl_segment_diagram *diagram,
                                     const nl_edge_listing *listing);

#endif
