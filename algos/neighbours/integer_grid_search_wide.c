/* Each window is searched on integers. What that leaves in doubt among its own points goes to
 * doubles in vectors, and the rest to a search of the cells round one query. */
#include "algos/neighbours/integer_grid.h"
#include "predicates/filters/equal_distance.h"
#include "predicates/filters/integer_distance.h"
#include "predicates/filters/squared_distance.h"

enum { UNROLLED = 4, MOST_IN_WINDOW = 3 * NL_LONGEST_RUN + NARROW_LANES };
_Static_assert(MOST_IN_WINDOW + UNROLLED <= TAG_MASK + 1, "each candidate has a tag");

typedef struct window {
    size_t count;
    uint32_t packed[TAG_MASK + 1];
    nl_grid_number number[TAG_MASK + 1];
    keys tags[TAG_MASK + 1]; /* a query's key for itself is FAR_KEY and more */
} window;

typedef struct search {
    const nl_integer_grid *grid;
    const nl_grid_request *request;
    nl_cell_order queries;
    bool is_lattice; /* so all near ties are exact */
    window near;
} search;

/* Copying the most that a run may hold takes no branch. */
NL_INLINE size_t take_run(window *near, size_t count, const nl_cell_order *points, size_t first,
                          size_t end, size_t most) {
#pragma GCC unroll 8
    for (size_t i = 0; i < most; i += NARROW_LANES) {
        keys some;
        memcpy(&some, points->packed + first + i, sizeof some);
        memcpy(near->packed + count + i, &some, sizeof some);
    }
    memcpy(near->number + count, points->number + first, most * sizeof *near->number);
    return count + (end - first);
}

/* The query's own row starts at the rank `split`, and goes on from its left end. False if a run is
 * too long. */
NL_INLINE bool fill_window(window *near, const nl_cell_order *points, const uint16_t *left,
                           size_t width, size_t columns, size_t split) {
    const uint16_t *below = left - columns, *above = left + columns;
    const size_t own = left[width] - split, before = split - *left,
                 low = (size_t)(below[width] - *below), high = (size_t)(above[width] - *above);
    if ((own | low | high) >= NL_LONGEST_RUN || before > NARROW_LANES)
        return false;
    size_t count = take_run(near, 0, points, split, left[width], NL_LONGEST_RUN);
    count = take_run(near, count, points, *left, split, NARROW_LANES);
    count = take_run(near, count, points, *below, below[width], NL_LONGEST_RUN);
    near->count = take_run(near, count, points, *above, above[width], NL_LONGEST_RUN);
    return true;
}

/* For each query, a bit for each candidate whose key is at most its `last`. */
NL_INLINE void find_rivals(const window *near, packed_points queries, keys last,
                           uint64_t rivals[NARROW_LANES]) {
    typedef uint32_t words __attribute__((vector_size(sizeof(keys))));
    words halves[2] = {{0}, {0}};
#pragma GCC unroll 2
    for (size_t half = 0; half < 2; half++) {
        const size_t end = (near->count + UNROLLED - 1) / UNROLLED * UNROLLED, first = 32 * half;
        for (size_t c = end < first + 32 ? end : first + 32; c > first; c -= UNROLLED) {
#pragma GCC unroll 4
            for (size_t i = 1; i <= UNROLLED; i++) {
                const keys key = squared_lengths(queries - in_all_lanes(near->packed[c - i]));
                halves[half] += halves[half] - (words)(last + 1 > key);
            }
        }
    }
#pragma GCC unroll 8
    for (int lane = 0; lane < NARROW_LANES; lane++)
        rivals[lane] = (uint64_t)halves[1][lane] << 32 | halves[0][lane];
}

/* A candidate in each lane. */
typedef struct rival {
    wide estimate, shorter_side, longer_side;
    wide order; /* the bits of its label and its number, which compare like a double's */
} rival;

/* Each lane takes its next candidate, or its last one again. */
NL_INLINE rival next_rival(const search *s, uint64_t rivals[LANES], wide x, wide y) {
    const double *at[LANES];
    wide_bits order;
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++) {
        const nl_grid_number number = s->near.number[__builtin_ctzll(rivals[lane])];
        const uint64_t rest = rivals[lane] & (rivals[lane] - 1);
        rivals[lane] = rest ? rest : rivals[lane];
        at[lane] = &s->grid->at[number].x;
        order[lane] = (int64_t)s->grid->label[number] << 16 | number;
    }
    wide dx, dy;
    wide_gather_pairs(at, &dx, &dy);
    dx = wide_abs(dx - x);
    dy = wide_abs(dy - y);
    return (rival){.estimate = wide_multiply_add(dx, dx, dy * dy),
                   .shorter_side = wide_min(dx, dy),
                   .longer_side = wide_max(dx, dy),
                   .order = (wide)order};
}

/* Sets the rivals of LANES queries against each other by estimates, and as mirror images. Returns a
 * bit for each query that stays in doubt. */
NL_INLINE unsigned compare_rivals(const search *s, const nl_grid_number *queries,
                                  uint64_t rivals[LANES], nl_grid_number *nearest) {
    const double *at[LANES];
    int rounds = 0;
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++) {
        at[lane] = &s->request->queries[queries[lane]].x;
        rounds = nl_larger(rounds, __builtin_popcountll(rivals[lane]));
    }
    wide x, y;
    wide_gather_pairs(at, &x, &y);
    rival best = next_rival(s, rivals, x, y);
    const wide size = wide_min(wide_abs(x), wide_abs(y));
    wide_bits is_sure = ~(wide_bits){0};
    for (int round = 1; round < rounds; round++) {
        const rival other = next_rival(s, rivals, x, y);
        const wide_bits wins = best.estimate > SURELY_BEYOND(other.estimate),
                        loses = other.estimate > SURELY_BEYOND(best.estimate);
        const wide_bits ties =
            (other.shorter_side == best.shorter_side) & (other.longer_side == best.longer_side) &
            (IS_EXACT_DIFFERENCE(best.longer_side, size) | (other.order == best.order));
        is_sure &= wins | loses | ties;
        best.order =
            wide_choose(wins | (ties & (other.order < best.order)), other.order, best.order);
        best.estimate = wide_choose(wins, other.estimate, best.estimate);
        best.shorter_side = wide_choose(wins, other.shorter_side, best.shorter_side);
        best.longer_side = wide_choose(wins, other.longer_side, best.longer_side);
    }
#pragma GCC unroll 8
    for (int lane = 0; lane < LANES; lane++)
        nearest[lane] = (nl_grid_number)((wide_bits)best.order)[lane];
    return ~wide_lanes_of(is_sure) & ALL_LANES;
}

NL_INLINE nl_grid_number lowest_rival(const search *s, uint64_t rivals) {
    uint64_t least = UINT64_MAX;
    for (; rivals; rivals &= rivals - 1) {
        const nl_grid_number number = s->near.number[__builtin_ctzll(rivals)];
        const uint64_t order = (uint64_t)s->grid->label[number] << 16 | number;
        least = order < least ? order : least;
    }
    return (nl_grid_number)least;
}

/* Returns those of the tied queries that stay in doubt. It spoils no answer of the others that are
 * `inside`, whose only rival is their nearest. */
__attribute__((noinline)) static unsigned settle_near_ties(const search *s, size_t rank,
                                                           packed_points queries, keys last,
                                                           unsigned inside, unsigned tied) {
    if (s->near.count > 64)
        return tied;
    uint64_t rivals[NARROW_LANES];
    nl_grid_number numbers[NARROW_LANES];
    find_rivals(&s->near, queries, last, rivals);
    if (s->is_lattice) {
#pragma GCC unroll 8
        for (unsigned lane = 0; lane < NARROW_LANES; lane++)
            if (tied >> lane & 1)
                s->grid->nearest[rank + lane] =
                    lowest_rival(s, rivals[lane] & ~((uint64_t)s->request->is_own << lane));
        return 0;
    }
#pragma GCC unroll 8
    for (unsigned lane = 0; lane < NARROW_LANES; lane++) {
        const bool is_wanted = inside >> lane & 1;
        rivals[lane] = is_wanted ? rivals[lane] & ~((uint64_t)s->request->is_own << lane) : 1;
        numbers[lane] = s->queries.number[rank + (is_wanted ? lane : 0)];
    }
    unsigned in_doubt = 0;
    for (unsigned lane = 0; lane < NARROW_LANES; lane += LANES)
        if (tied >> lane & ALL_LANES)
            in_doubt |=
                compare_rivals(s, numbers + lane, rivals + lane, s->grid->nearest + rank + lane)
                << lane;
    return in_doubt & tied;
}

/* Answers the queries from that rank on, and returns a bit for each of `wanted` that it could not.
 * `low` and `high` are the window's corners. */
NL_INLINE unsigned search_window(const search *s, size_t rank, unsigned wanted, uint32_t low,
                                 uint32_t high) {
    const window *near = &s->near;
    packed_points queries;
    memcpy(&queries, s->queries.packed + rank, sizeof queries);
    keys best = integers_of(FAR_KEY), second = best;
    for (size_t c = 0; c < near->count; c += UNROLLED) {
#pragma GCC unroll 4
        for (size_t i = 0; i < UNROLLED; i++) {
            const keys key = keys_between(queries, near->packed[c + i], near->tags[c + i]);
            second = lesser_keys(second, greater_keys(best, key));
            best = lesser_keys(best, key);
        }
    }
    int32_t tags[NARROW_LANES];
    const keys tag = best & TAG_MASK;
    memcpy(tags, &tag, sizeof tags);
    __asm__("" : "+m"(tags)); /* loading a lane is quicker than extracting it */
    nl_grid_number *nearest = s->grid->nearest + rank;
#pragma GCC unroll 8
    for (int lane = 0; lane < NARROW_LANES; lane++)
        nearest[lane] = near->number[tags[lane]];
    const floats reach = reach_of_key(best);
    const keys last = last_key_within(reach);
    const unsigned inside = wanted & narrow_lanes_of(reach < gap_to_edges(queries, low, high)),
                   tied = inside & ~narrow_lanes_of(second > last);
    return (wanted & ~inside) |
           (NL_LIKELY(!tied) ? 0 : settle_near_ties(s, rank, queries, last, inside, tied));
}

NL_INLINE int lesser(int a, int b) {
    return a < b ? a : b;
}

static void search_row(search *s, int row) {
    const nl_integer_grid *grid = s->grid;
    const nl_cell_order points = grid->points, queries = s->queries;
    const int columns = grid->columns, first_cell = row * columns;
    const int least_x = (int)grid->known.low.x, most_x = (int)grid->known.high.x;
    const int low_y = nl_larger((row - 1) << NL_ROW_BITS, (int)grid->known.low.y),
              high_y = lesser((row + 2) << NL_ROW_BITS, (int)grid->known.high.y);
    const size_t end = queries.start[first_cell + columns - NL_COLUMNS_BESIDE];
    for (size_t rank = queries.start[first_cell + NL_COLUMNS_BESIDE], count; rank < end;
         rank += count) {
        count = end - rank < NARROW_LANES ? end - rank : NARROW_LANES;
        const int left = queries.cell[queries.number[rank]] - NL_COLUMNS_BESIDE,
                  right = queries.cell[queries.number[rank + count - 1]] + NL_COLUMNS_BESIDE + 1;
        const int low_x = nl_larger((left - first_cell) << NL_COLUMN_BITS, least_x),
                  high_x = lesser((right - first_cell) << NL_COLUMN_BITS, most_x);
        unsigned open = (1U << count) - 1;
        if ((right - left) << NL_COLUMN_BITS <= MOST_DIFFERENCE &&
            fill_window(&s->near, &points, points.start + left, (size_t)(right - left),
                        (size_t)columns, s->request->is_own ? rank : points.start[left])) {
            const packed_points beyond = in_all_lanes(packed(low_x, high_y + (4 << NL_ROW_BITS)));
            memcpy(s->near.packed + s->near.count, &beyond, sizeof beyond);
            open = search_window(s, rank, open, packed(low_x, low_y), packed(high_x, high_y));
        }
        for (; open; open &= open - 1)
            grid->nearest[rank + (size_t)__builtin_ctz(open)] = NL_NO_NUMBER;
    }
}

/* The cells that meet a square. */
typedef struct block {
    int left, right, bottom, top;
} block;

static block block_around(nl_point p, double reach) {
    return (block){.left = (int)(p.x - reach) >> NL_COLUMN_BITS,
                   .right = (int)(p.x + reach) >> NL_COLUMN_BITS,
                   .bottom = (int)(p.y - reach) >> NL_ROW_BITS,
                   .top = (int)(p.y + reach) >> NL_ROW_BITS};
}

NL_INLINE nl_range ranks_in_row(const nl_integer_grid *grid, block cells, int row) {
    const uint16_t *start = grid->points.start + (ptrdiff_t)row * grid->columns;
    return (nl_range){start[cells.left], start[cells.right + 1]};
}

typedef struct two_least {
    double best, second;
    nl_grid_number number; /* of the best */
} two_least;

static two_least scan_block(const nl_integer_grid *grid, block cells, nl_point p, size_t own) {
    two_least found = {.best = HUGE_VAL, .second = HUGE_VAL};
    for (int row = cells.bottom; row <= cells.top; row++) {
        const nl_range ranks = ranks_in_row(grid, cells, row);
        for (size_t rank = ranks.first; rank < ranks.end; rank++) {
            const nl_grid_number number = grid->points.number[rank];
            const double estimate =
                number == own ? HUGE_VAL : squared_estimate(p, grid->at[number]);
            found.number = estimate < found.best ? number : found.number;
            found.second = nl_min(found.second, nl_max(found.best, estimate));
            found.best = nl_min(found.best, estimate);
        }
    }
    return found;
}

/* Returns the label of the nearest among those that estimates cannot tell from the best. */
static nl_index settle_tie(const search *s, block cells, nl_point p, size_t own, two_least found) {
    const nl_integer_grid *grid = s->grid;
    const bool is_exact = IS_EXACT_DIFFERENCE(2 * sqrt(found.best), nl_min(fabs(p.x), fabs(p.y)));
    nl_entry best = {grid->at[found.number], grid->label[found.number]};
    for (int row = cells.bottom; row <= cells.top; row++) {
        const nl_range ranks = ranks_in_row(grid, cells, row);
        for (size_t rank = ranks.first; rank < ranks.end; rank++) {
            const nl_grid_number number = grid->points.number[rank];
            const nl_entry other = {grid->at[number], grid->label[number]};
            if (squared_estimate(p, other.at) > surely_beyond(found.best) || number == own ||
                number == found.number)
                continue;
            const bool is_tie = nl_same_place(other.at, best.at) ||
                                is_mirror_image(NL_EUCLIDEAN, p, other.at, best.at,
                                                is_exact && is_moderate(found.best));
            if (is_tie ? other.index < best.index
                       : s->request->ranks_before(s->request->kernel, p, &other, &best))
                best = other;
        }
    }
    return best.index;
}

/* In squares of growing size. Returns a label, or NEARLAB_NONE once they leave what is known. */
__attribute__((noinline)) static nl_index search_alone(const search *s, size_t query) {
    const nl_integer_grid *grid = s->grid;
    const nl_point at = s->request->queries[query],
                   p = nl_place_on_grid(grid->origin, grid->scale, at);
    const size_t own = s->request->is_own ? query : NL_NO_NUMBER;
    const double most = (s->request->is_own ? 16 : 3)
                        << NL_ROW_BITS; /* beyond it the tree is quicker */
    const double room = nl_min(nl_min(nl_min(p.x - grid->known.low.x, grid->known.high.x - p.x),
                                      nl_min(p.y - grid->known.low.y, grid->known.high.y - p.y)),
                               most);
    for (double reach = nl_min(1.5 * (1 << NL_ROW_BITS), room);;) {
        const block cells = block_around(p, reach);
        const two_least found = scan_block(grid, cells, at, own);
        const double needed = sqrt(found.best) * grid->scale + 1;
        if (needed <= reach)
            return found.second > surely_beyond(found.best) ? grid->label[found.number]
                                                            : settle_tie(s, cells, at, own, found);
        if (reach >= room)
            return NEARLAB_NONE;
        reach = nl_min(nl_min(needed, 2 * reach), room);
    }
}

nl_index NL_WIDE(nl_search_grid)(nl_integer_grid *grid, const nl_grid_request *request,
                                 const nl_index *places, nl_index *nearest, size_t stride) {
    search s; /* too large to clear */
    s.grid = grid;
    s.request = request;
    s.queries = request->is_own ? grid->points : grid->queries;
    s.is_lattice =
        grid->count >= LANES && is_coarse_lattice(grid->at, grid->count, grid->scale) &&
        (request->is_own || is_coarse_lattice(request->queries, request->count, grid->scale));
    memset(s.near.number, 0, sizeof s.near.number);
    for (int tag = 0; tag <= TAG_MASK; tag++)
        s.near.tags[tag] = integers_of(tag);
    for (int lane = 0; request->is_own && lane < NARROW_LANES; lane++)
        s.near.tags[lane][lane] |= FAR_KEY;
    for (int row = 1; row < grid->rows - 1; row++)
        search_row(&s, row);
    const nl_grid_number *found = grid->nearest;
    const nl_index *label = grid->label;
    const uint16_t *rank = s.queries.rank;
    nl_index open = 0;
    for (size_t query = 0, count = request->count; query < count; query++) {
        const nl_grid_number number = found[rank[query]];
        nl_index *answer = &nearest[places[query] * stride];
        if (NL_LIKELY(number != NL_NO_NUMBER)) {
            *answer = label[number];
        } else {
            *answer = search_alone(&s, query);
            grid->open[open] = (nl_grid_number)query;
            open += *answer == NEARLAB_NONE;
        }
    }
    return open;
}
