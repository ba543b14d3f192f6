/* A raster over one tree's points, which spares a single query most of its cache misses. A bit for
 * each cell shows that the tree has nothing near a place, and each tile of cells knows a leaf to
 * start from. */
#ifndef ALGOS_NEIGHBOURS_DYNAMIC_DIRECTORY_H
#define ALGOS_NEIGHBOURS_DYNAMIC_DIRECTORY_H

#include "algos/spatial/cell_tree.h"
#include "algos/spatial/raster.h"

/* A small tree gets finer cells, since a query's disc is mostly far smaller than its spacing. */
enum { NL_TILE_SIDE = 8, NL_CELLS_PER_POINT = 8, NL_CELLS_IN_CACHE = 1 << 17 };

typedef struct nl_tile {
    uint64_t occupied;
    const nl_cell *leaf; /* null if it is empty */
    nl_index position;   /* of one of its points */
} nl_tile;

typedef struct nl_directory {
    nl_raster raster;
    nl_tile *tiles;
    size_t tile_columns;
} nl_directory;

/* False without memory. */
static inline bool nl_directory_init(nl_directory *d, nl_memory *memory, const nl_cell *root) {
    const double cells = (double)root->count * NL_CELLS_PER_POINT;
    d->raster = nl_raster_over(root->box, nl_max(cells, nl_min(8 * cells, NL_CELLS_IN_CACHE)));
    d->tile_columns = (d->raster.columns - 1) / NL_TILE_SIDE + 1;
    d->tiles = nl_allocate_zeroed(
        memory, d->tile_columns * ((d->raster.rows - 1) / NL_TILE_SIDE + 1), sizeof *d->tiles);
    return d->tiles;
}

NL_INLINE nl_tile *nl_tile_of(const nl_directory *d, nl_raster_cell cell) {
    return &d->tiles[cell.row / NL_TILE_SIDE * d->tile_columns + cell.column / NL_TILE_SIDE];
}

NL_INLINE uint64_t nl_bit_in_tile(nl_raster_cell cell) {
    return UINT64_C(1) << (cell.row % NL_TILE_SIDE * NL_TILE_SIDE + cell.column % NL_TILE_SIDE);
}

NL_INLINE void nl_directory_add(nl_directory *d, nl_point p, const nl_cell *leaf,
                                nl_index position) {
    const nl_raster_cell cell = nl_raster_cell_of(&d->raster, p);
    nl_tile *tile = nl_tile_of(d, cell);
    *tile = (nl_tile){tile->occupied | nl_bit_in_tile(cell), leaf, position};
}

/* False only if no point is in the box. */
NL_INLINE bool nl_directory_may_meet(const nl_directory *d, nl_box box) {
    const nl_raster_cell low = nl_raster_cell_of(&d->raster, box.low),
                         high = nl_raster_cell_of(&d->raster, box.high);
    const uint32_t width = high.column - low.column, height = high.row - low.row;
    if ((width | height) >= 4)
        return true;
    if (((low.column ^ high.column) | (low.row ^ high.row)) < NL_TILE_SIDE) {
        const uint64_t column = UINT64_C(0x01010101) >> (3 - height) * NL_TILE_SIDE;
        return nl_tile_of(d, low)->occupied & column * ((2U << width) - 1) * nl_bit_in_tile(low);
    }
    uint64_t met = 0;
    for (nl_raster_cell cell = low; cell.row <= high.row; cell.row++)
        for (cell.column = low.column; cell.column <= high.column; cell.column++)
            met |= nl_tile_of(d, cell)->occupied & nl_bit_in_tile(cell);
    return met;
}

#endif
