/* An estimate's tag is its run, and its place in that. A vector may reach past a run's end, which
 * only brings in further points, or makes a point its own rival. */
#include "algos/space/neighbours/grid.h"
#include "predicates/filters/float_grid.h"
#include "predicates/wide.h"

enum { FLOATS = 2 * LANES, RUNS = 4, TAGS = 1 << NL_GRID_TAG_BITS, LONGEST_RUN = TAGS / RUNS };

typedef int32_t wide_tags32 __attribute__((vector_size(sizeof(wide))));

/* In each lane, the least estimate and the next. */
typedef struct ranking {
    wide_floats best, second;
} ranking;

NL_INLINE wide_floats floats_at(const float *from) {
    wide_floats value;
    memcpy(&value, from, sizeof value);
    return value;
}

/* The query itself gets an estimate of about 1, which is too large to be accepted. */
NL_INLINE void rank_vector(const nl_space_grid *grid, size_t query, nl_index first, int tag,
                           ranking *so_far) {
    static const int32_t counting[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    wide_tags32 lanes;
    memcpy(&lanes, counting, sizeof lanes);
    const wide_floats one = (wide_floats){0} + 1;
    wide_floats sum = (wide_floats)((lanes == (int32_t)(query - first)) & (wide_tags32)one) +
                      NL_GRID_LEAST_ESTIMATE;
#pragma GCC unroll 3
    for (size_t axis = 0; axis < 3; axis++) {
        const wide_floats side = floats_at(grid->at[axis] + first) - grid->at[axis][query];
        sum = wide_floats_multiply_add(side, side, sum);
    }
    const wide_floats estimate = (wide_floats)(((wide_tags32)sum & -TAGS) | (lanes + tag));
    so_far->second = wide_floats_min(so_far->second, wide_floats_max(so_far->best, estimate));
    so_far->best = wide_floats_min(so_far->best, estimate);
}

NL_INLINE bool settle(const nl_space_grid *grid, size_t query) {
    const size_t layer = grid->columns_per_layer * grid->bins_per_column;
    const nl_index *corner = grid->starts + (size_t)(int)(grid->at[2][query] - 0.5F) * layer +
                             (size_t)(int)(grid->at[1][query] - 0.5F) * grid->bins_per_column +
                             (int)(grid->at[0][query] * NL_BINS_PER_UNIT) - NL_BINS_PER_UNIT / 2;
    ranking ranks = {.best = (wide_floats){0} + 1, .second = (wide_floats){0} + 1};
    nl_index firsts[RUNS];
#pragma GCC unroll 4
    for (size_t run = 0; run < RUNS; run++) {
        const nl_index *starts = corner + run / 2 * layer + run % 2 * grid->bins_per_column;
        const nl_index length = starts[NL_BINS_PER_UNIT + 1] - starts[0];
        firsts[run] = starts[0];
        if (length > LONGEST_RUN)
            return false;
#pragma GCC unroll 4
        for (nl_index step = 0; step < NL_SPARE_FLOATS; step += FLOATS)
            rank_vector(grid, query, starts[0] + step, (int)(run * LONGEST_RUN + step), &ranks);
        /* Few runs are longer than those first points, so this branch is predicted well. */
        for (nl_index step = NL_SPARE_FLOATS; step < length; step += FLOATS)
            rank_vector(grid, query, starts[0] + step, (int)(run * LONGEST_RUN + step), &ranks);
    }
    const float least = wide_floats_least(ranks.best), limit = least + grid->margin;
    const wide_floats limits = (wide_floats){0} + limit;
    const unsigned near = wide_floats_not_above(ranks.best, limits);
    if (!(limit < 0.25F) | ((near & (near - 1)) != 0) |
        (wide_floats_not_above(ranks.second, limits) != 0))
        return false;
    uint32_t tag;
    memcpy(&tag, &least, sizeof tag);
    grid->nearest[grid->label[query]] =
        grid->label[firsts[tag % TAGS / LONGEST_RUN] + tag % LONGEST_RUN];
    return true;
}

size_t NL_WIDE(nl_search_space_grid)(const nl_space_grid *grid, nl_range points) {
    enum { LOOK_AHEAD = 16 };
    const nl_space_grid own = *grid;
    size_t settled = 0;
    for (size_t query = points.first; query < points.end; query++) {
        if (query + LOOK_AHEAD < points.end)
            __builtin_prefetch(&own.nearest[own.label[query + LOOK_AHEAD]], 1);
        if (settle(&own, query))
            settled++;
        else
            own.is_left[own.label[query]] = true;
    }
    return settled;
}
