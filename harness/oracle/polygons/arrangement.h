/* Segments, cut wherever they meet. */
#ifndef HARNESS_ORACLE_POLYGONS_ARRANGEMENT_H
#define HARNESS_ORACLE_POLYGONS_ARRANGEMENT_H

#include "harness/oracle/rings.h"

/* `is_odd` says whether an odd number of the segments run along the piece. */
typedef void piece_visitor(void *context, const rational_point *from, const rational_point *to,
                           bool is_odd);

/* Visits each piece once. It reorders the segments. */
void visit_pieces(exact *scratch, segment_tree segments, piece_visitor *visitor, void *context);

#endif
