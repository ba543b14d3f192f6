/* Segments, cut wherever they meet. */
#ifndef HARNESS_ORACLE_POLYGONS_ARRANGEMENT_H
#define HARNESS_ORACLE_POLYGONS_ARRANGEMENT_H

#include "harness/oracle/rings.h"

/* `parities` has the bit 1 if an odd number of the segments without an owner run along the piece,
 * and the bit 2 likewise for the others. */
typedef void piece_visitor(void *context, const rational_point *from, const rational_point *to,
                           unsigned parities);

/* Visits each piece with some bit once. It reorders the segments. */
void visit_pieces(exact *scratch, segment_tree segments, piece_visitor *visitor, void *context);

#endif
