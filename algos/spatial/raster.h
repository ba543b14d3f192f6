/* Columns and rows of equal cells over a box. The rule that puts a coordinate in one rounds, but
 * rounding is monotonic. So a point of any box lies in a cell between those of that box's corners,
 * exactly. What is outside counts as at the border. */
#ifndef ALGOS_SPATIAL_RASTER_H
#define ALGOS_SPATIAL_RASTER_H

#include "algos/spatial/box.h"

#include <float.h>
#include <math.h>

typedef struct nl_raster {
    nl_box frame;
    nl_point scale; /* of halved coordinates, whose differences cannot overflow */
    uint32_t columns, rows;
} nl_raster;

typedef struct nl_raster_cell {
    uint32_t column, row;
} nl_raster_cell;

/* With at most that many cells, which are nearly square. The frame must be finite. */
static inline nl_raster nl_raster_over(nl_box frame, double cells) {
    const double width = frame.high.x / 2 - frame.low.x / 2,
                 height = frame.high.y / 2 - frame.low.y / 2;
    const double most = nl_min(nl_max(cells, 1), 0x1p31);
    const double columns = floor(height > 0 ? nl_min(nl_max(sqrt(width / height * most), 1), most)
                                            : most),
                 rows = floor(most / columns);
    return (nl_raster){frame,
                       {nl_min(columns / width, DBL_MAX), nl_min(rows / height, DBL_MAX)},
                       (uint32_t)columns,
                       (uint32_t)rows};
}

NL_INLINE nl_raster_cell nl_raster_cell_of(const nl_raster *raster, nl_point p) {
    const nl_point inside = nl_nearest_in_box(raster->frame, p), low = raster->frame.low;
    return (nl_raster_cell){
        (uint32_t)nl_min((inside.x / 2 - low.x / 2) * raster->scale.x, raster->columns - 1),
        (uint32_t)nl_min((inside.y / 2 - low.y / 2) * raster->scale.y, raster->rows - 1)};
}

#endif
