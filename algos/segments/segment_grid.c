#include "algos/segments/segment_grid.h"

enum { MOST_CELLS_A_SEGMENT = 16 };

typedef struct cell_range {
    nl_raster_cell low, high;
} cell_range;

NL_INLINE cell_range cells_of(const nl_raster *raster, nl_segment s) {
    const nl_box box = nl_segment_box(s);
    return (cell_range){nl_raster_cell_of(raster, box.low), nl_raster_cell_of(raster, box.high)};
}

#define FOR_CELLS_IN(cell, range)                                                                  \
    for (nl_raster_cell cell = (range).low; cell.column <= (range).high.column; cell.column++)     \
        for (cell.row = (range).low.row; cell.row <= (range).high.row; cell.row++)

/* Makes `first` the end of each cell's entries. Returns 0 once they are too many. */
static size_t count_entries(nl_segment_grid *grid, const nl_segment *segments, nl_index count) {
    const size_t most = (size_t)nl_min(MOST_CELLS_A_SEGMENT * (double)count, UINT32_MAX);
    size_t total = 0;
    for (nl_index s = 0; s < count; s++) {
        const cell_range range = cells_of(&grid->raster, segments[s]);
        total += (size_t)(range.high.column - range.low.column + 1) *
                 (range.high.row - range.low.row + 1);
        if (total > most)
            return 0;
        FOR_CELLS_IN (cell, range)
            grid->first[nl_cell_number(&grid->raster, cell)]++;
    }
    for (size_t cell = 0; cell < nl_cell_count(&grid->raster); cell++)
        grid->first[cell + 1] += grid->first[cell];
    return total;
}

bool nl_segment_grid_build(nl_memory *memory, const nl_segment *segments, nl_index count,
                           nl_segment_grid *grid) {
    *grid = (nl_segment_grid){0};
    if (count == 0)
        return true;
    const nl_raster raster = grid->raster =
        nl_raster_over(nl_box_of((const nl_point *)segments, 2 * (size_t)count), count);
    if (!(grid->first =
              nl_allocate_zeroed(memory, nl_cell_count(&raster) + 1, sizeof *grid->first)))
        return false;
    const size_t total = count_entries(grid, segments, count);
    if (total == 0) {
        nl_segment_grid_free(memory, grid);
        return true;
    }
    if (!(grid->entries = nl_allocate(memory, total, sizeof *grid->entries)))
        return false;
    for (nl_index s = count; s-- > 0;) {
        const cell_range range = cells_of(&raster, segments[s]);
        FOR_CELLS_IN (cell, range)
            grid->entries[--grid->first[nl_cell_number(&raster, cell)]] =
                s | (cell.column == range.low.column ? NL_IN_FIRST_COLUMN : 0) |
                (cell.row == range.low.row ? NL_IN_FIRST_ROW : 0);
    }
    return true;
}

void nl_segment_grid_free(nl_memory *memory, nl_segment_grid *grid) {
    nl_free(memory, grid->first);
    nl_free(memory, grid->entries);
    *grid = (nl_segment_grid){0};
}
