#include "algos/neighbours/integer_grid.h"

/* Hands out the next part of one allocation. With a null `base` it only adds up the sizes. */
typedef struct layout {
    char *base;
    size_t bytes;
} layout;

static void *take(layout *room, size_t count, size_t size) {
    enum { ALIGNMENT = 32 };
    void *part = room->base ? room->base + room->bytes : NULL;
    room->bytes += (count * size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    return part;
}

static void lay_out_order(layout *room, size_t points, size_t cells, nl_cell_order *order) {
    order->start = take(room, cells + 1, sizeof *order->start);
    order->cell = take(room, points, sizeof *order->cell);
    order->rank = take(room, points, sizeof *order->rank);
    order->number = take(room, points + NL_LONGEST_RUN, sizeof *order->number);
    order->packed = take(room, points + NL_LONGEST_RUN, sizeof *order->packed);
}

static void lay_out(layout *room, size_t other_queries, nl_integer_grid *grid) {
    const size_t points = grid->most_points;
    take(room, 1, sizeof *grid);
    grid->at = take(room, points, sizeof *grid->at);
    grid->label = take(room, points + NL_LISTING_EXCESS, sizeof *grid->label);
    grid->unsorted = take(room, points, sizeof *grid->unsorted);
    grid->nearest = take(room, points + NL_LONGEST_RUN, sizeof *grid->nearest);
    grid->open = (nl_grid_number *)grid->unsorted;
    lay_out_order(room, points, grid->most_cells, &grid->points);
    if (other_queries > 0)
        lay_out_order(room, other_queries, grid->most_cells, &grid->queries);
}

/* There is room for a rim of a few rows round the box, and a point has about 1.4 cells. */
nl_integer_grid *nl_integer_grid_create(nl_memory *memory, nl_index most_queries, bool is_own) {
    const nl_index points = most_queries + (is_own ? most_queries / 4 : most_queries) + 256;
    nl_integer_grid draft = {.most_points = points, .most_cells = 2 * points};
    NL_ASSERT(draft.most_cells < UINT16_MAX);
    layout room = {0};
    lay_out(&room, is_own ? 0 : most_queries, &draft);
    nl_integer_grid *grid = nl_allocate_zeroed(memory, room.bytes, 1);
    if (!grid)
        return NULL;
    *grid = draft;
    lay_out(&(layout){.base = (char *)grid}, is_own ? 0 : most_queries, grid);
    return grid;
}
