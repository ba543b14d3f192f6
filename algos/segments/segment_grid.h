/* A raster whose cells list the segments whose boxes meet them. */
#ifndef ALGOS_SEGMENTS_SEGMENT_GRID_H
#define ALGOS_SEGMENTS_SEGMENT_GRID_H

#include "algos/segments/segment.h"
#include "algos/spatial/raster.h"

/* An entry is a segment's number, and these bits if its box has its lowest column or row in this
 * cell. */
#define NL_IN_FIRST_COLUMN (UINT32_C(1) << 30)
#define NL_IN_FIRST_ROW (UINT32_C(1) << 31)
#define NL_SEGMENT_BITS (NL_IN_FIRST_COLUMN - 1)

typedef struct nl_segment_grid {
    nl_raster raster;
    uint32_t *first;   /* by cell, and one more; into `entries`. Null if the grid would not pay. */
    uint32_t *entries; /* ascending within a cell */
} nl_segment_grid;

/* Column by column. */
NL_INLINE size_t nl_cell_number(const nl_raster *raster, nl_raster_cell cell) {
    return (size_t)cell.column * raster->rows + cell.row;
}

NL_INLINE size_t nl_cell_count(const nl_raster *raster) {
    return (size_t)raster->columns * raster->rows;
}

/* With about one cell for each segment. Long segments would fill too many, and then there is no
 * grid. False without memory. */
bool nl_segment_grid_build(nl_memory *memory, const nl_segment *segments, nl_index count,
                           nl_segment_grid *grid);
void nl_segment_grid_free(nl_memory *memory, nl_segment_grid *grid);

#endif
