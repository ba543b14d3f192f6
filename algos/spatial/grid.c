#include "algos/spatial/grid.h"

#include "algos/core/random.h"
#include "algos/core/sort.h"
#include "predicates/filters/metric_sides.h"

enum { SAMPLE_SIZE = 128, WORTH_SAMPLING = 4096, WORTH_TRIMMING = 1 << 15, PIVOT_SAMPLE_SIZE = 15 };

/* Where the middle three quarters of the sample have only a small part of its box, as under a heavy
 * tail, the frame ends not far beyond them. */
static nl_box without_tails(nl_entry sample[SAMPLE_SIZE], nl_box box) {
    enum { TAIL = SAMPLE_SIZE / 8, LAST = SAMPLE_SIZE - 1 - TAIL, MUCH_SMALLER = 8 };
    double ends[2][2];
    for (nl_axis axis = NL_X; axis <= NL_Y; axis++) {
        nl_select_entry(sample, SAMPLE_SIZE, LAST, axis);
        nl_select_entry(sample, LAST, TAIL, axis);
        ends[axis][0] = nl_coordinate(sample[TAIL].at, axis);
        ends[axis][1] = nl_coordinate(sample[LAST].at, axis);
    }
    const nl_box middle = {{ends[NL_X][0], ends[NL_Y][0]}, {ends[NL_X][1], ends[NL_Y][1]}};
    const double size = nl_longer_side(middle);
    if (!is_moderate(size) || !(MUCH_SMALLER * size < nl_longer_side(box)))
        return box;
    const nl_box wider = nl_box_widened(middle, size);
    return (nl_box){nl_nearest_in_box(box, wider.low), nl_nearest_in_box(box, wider.high)};
}

/* A frame from a sample leaves far outliers out, so they cannot squeeze the rest into one bucket.
 */
static nl_box frame_of(const nl_point *points, nl_index count) {
    if (count < WORTH_SAMPLING)
        return nl_box_of(points, count);
    uint64_t random = count;
    nl_entry sample[SAMPLE_SIZE];
    for (nl_index i = 0; i < SAMPLE_SIZE; i++)
        sample[i] = (nl_entry){points[nl_random_below(&random, count)], i};
    nl_box box = {sample[0].at, sample[0].at};
    for (int i = 1; i < SAMPLE_SIZE; i++)
        box = nl_box_with(box, sample[i].at);
    if (nl_same_place(box.low, box.high))
        return nl_box_of(points, count);
    return count >= WORTH_TRIMMING ? without_tails(sample, box) : box;
}

static bool is_fair_pivot(nl_point pivot, const nl_point *points, nl_index count, nl_axis axis) {
    nl_index before = 0, after = 0;
    for (nl_index i = 0; i < count; i++) {
        before += nl_precedes(points[i], pivot, axis);
        after += nl_precedes(pivot, points[i], axis);
    }
    return before <= count - count / 4 && after <= count - count / 4;
}

/* Samples are drawn until one leaves at most three quarters on either side, so no order of the
 * input can deepen the partition. */
static void choose_pivot(nl_grid *grid, const nl_point *points, nl_index count, nl_axis axis) {
    uint64_t random = count;
    nl_entry sample[PIVOT_SAMPLE_SIZE], *median = &sample[PIVOT_SAMPLE_SIZE / 2];
    do {
        for (nl_index i = 0; i < PIVOT_SAMPLE_SIZE; i++)
            sample[i] = (nl_entry){points[nl_random_below(&random, count)], i};
        nl_select_entry(sample, PIVOT_SAMPLE_SIZE, PIVOT_SAMPLE_SIZE / 2, axis);
    } while (!is_fair_pivot(median->at, points, count, axis));
    *grid = (nl_grid){.bits = 2, .cuts = {axis, axis}, .has_pivot = true, .pivot = median->at};
}

/* By a sample: whether the points keep to a diagonal of the frame, as a short piece of a curve
 * does. Square cells would then stay nearly all empty. */
static bool keeps_to_diagonal(const nl_point *points, nl_index count, nl_box frame) {
    enum { LOOKED_AT = 16, WORTH_LOOKING = 256 };
    const double width = frame.high.x - frame.low.x, height = frame.high.y - frame.low.y;
    const double limit = 0x1p-5 * width * height;
    bool rises = count >= WORTH_LOOKING, falls = rises;
    uint64_t random = count;
    for (int i = 0; i < LOOKED_AT && (rises || falls); i++) {
        const nl_point p = points[nl_random_below(&random, count)];
        const double along = (p.x - frame.low.x) * height;
        rises &= fabs(along - (p.y - frame.low.y) * width) < limit;
        falls &= fabs(along - (frame.high.y - p.y) * width) < limit;
    }
    return rises || falls;
}

/* Each halving cuts the cells' longer side, so they end up nearly square. The frame's shorter side
 * counts with that `share` of its length. */
static void choose_cells(nl_grid *grid, nl_box frame, double stretch, double share,
                         nl_index buckets) {
    *grid = (nl_grid){.origin = frame.low};
    nl_point cell = {frame.high.x - frame.low.x, frame.high.y - frame.low.y}, cells = {1, 1};
    stretch *= stretch * cell.x >= cell.y ? 1 / share : share;
    do {
        const bool is_wide = stretch * cell.x >= cell.y;
        grid->cuts[grid->bits++] = is_wide ? NL_X : NL_Y;
        grid->column_bits += is_wide;
        *(is_wide ? &cell.x : &cell.y) /= 2;
        *(is_wide ? &cells.x : &cells.y) *= 2;
    } while (grid->bits < NL_GRID_BITS && 1U << grid->bits < buckets);
    grid->scale = (nl_point){cells.x > 1 ? 1 / cell.x : 1, cells.y > 1 ? 1 / cell.y : 1};
    grid->last_cell = (nl_point){cells.x - 1, cells.y - 1};
}

/* Its place among all doubles. */
NL_INLINE uint64_t rank_of(double value) {
    uint64_t bits;
    memcpy(&bits, &(double){value + 0}, sizeof bits);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

/* Each pass with even cells would peel off only the few largest scales. */
static bool crowds_toward_origin(const nl_point *points, nl_index count, double longer) {
    enum { LOOKED_AT = 8 };
    int tiny = 0;
    for (size_t i = 0; i < LOOKED_AT; i++) {
        const nl_point p = points[i * count / LOOKED_AT];
        const double size = fabs(p.x) + fabs(p.y);
        tiny += size > 0 && size < 0x1p-16 * longer;
    }
    return 2 * tiny > LOOKED_AT;
}

static void choose_strips(nl_grid *grid, nl_box frame, nl_axis axis, nl_index buckets) {
    *grid =
        (nl_grid){.is_logarithmic = true, .least_rank = rank_of(nl_coordinate(frame.low, axis))};
    do
        grid->cuts[grid->bits++] = axis;
    while (grid->bits < NL_GRID_BITS && 1U << grid->bits < buckets);
    const uint64_t ranks = rank_of(nl_coordinate(frame.high, axis)) - grid->least_rank;
    grid->rank_shift = nl_larger(64 - __builtin_clzll(ranks) - grid->bits, 0);
}

bool nl_grid_choose(nl_grid *grid, const nl_point *points, nl_index count, nl_index bucket_size,
                    bool balanced, nl_metric_kind kind) {
    const nl_box frame = frame_of(points, count);
    if (nl_same_place(frame.low, frame.high))
        return false;
    const double stretch = stretch_at(kind, nl_nearest_in_box(frame, (nl_point){0, 0}).y);
    const double width = frame.high.x - frame.low.x, height = frame.high.y - frame.low.y;
    const double longer = nl_max(width, height);
    const nl_axis axis = stretch * width >= height ? NL_X : NL_Y;
    if (!balanced && crowds_toward_origin(points, count, longer))
        choose_strips(grid, frame, axis, count / bucket_size);
    else if (balanced || longer < 0x1p-1000 ||
             longer > 0x1p1022) /* the scale would leave the doubles */
        choose_pivot(grid, points, count, axis);
    else
        choose_cells(grid, frame, stretch, keeps_to_diagonal(points, count, frame) ? 0x1p-8 : 1,
                     count / bucket_size);
    return true;
}

void nl_grid_count(const nl_grid *grid, const nl_point *points, size_t count, uint16_t *keys,
                   nl_index *counts) {
    const nl_grid g = *grid;
    if (g.has_pivot) {
        for (size_t i = 0; i < count; i++)
            keys[i] = (uint16_t)(2 * nl_precedes(g.pivot, points[i], g.cuts[0]) +
                                 nl_same_place(g.pivot, points[i]));
    } else if (g.is_logarithmic) {
        const uint64_t last = (UINT64_C(1) << g.bits) - 1;
        for (size_t i = 0; i < count; i++) {
            const uint64_t rank = rank_of(nl_coordinate(points[i], g.cuts[0]));
            const uint64_t strip = rank < g.least_rank ? 0 : (rank - g.least_rank) >> g.rank_shift;
            keys[i] = (uint16_t)(strip < last ? strip : last);
        }
    } else {
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            const double x =
                nl_min(nl_max((points[i].x - g.origin.x) * g.scale.x, 0), g.last_cell.x);
            const double y =
                nl_min(nl_max((points[i].y - g.origin.y) * g.scale.y, 0), g.last_cell.y);
            keys[i] = (uint16_t)((int)y << g.column_bits | (int)x);
        }
    }
    for (size_t i = 0; i < count; i++)
        counts[keys[i]]++;
}

/* The last halving gives a bucket's lowest bit, and each earlier one doubles the list. */
void nl_grid_keys_in_order(const nl_grid *grid, uint16_t *keys) {
    unsigned step[] = {[NL_X] = 1, [NL_Y] = 1U << grid->column_bits};
    keys[0] = 0;
    for (int bit = 0; bit < grid->bits; bit++) {
        unsigned *along = &step[grid->cuts[grid->bits - 1 - bit]];
        for (int i = 0; i < 1 << bit; i++)
            keys[(1 << bit) + i] = (uint16_t)(keys[i] + *along);
        *along *= 2;
    }
}
