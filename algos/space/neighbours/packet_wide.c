/* A packet's way through the tree. It starts in its home leaf, and climbs until each query's ball
 * lies within a box. On the way it searches each sibling, with the queries that reach it. */
#include "algos/space/neighbours/packet.h"
#include "predicates/filters/space_estimate.h"
#include "predicates/wide.h"

enum { LEAF_VECTORS = NL_SPACE_LEAF_SIZE / LANES };

/* Constants, once inlined. */
typedef struct variant {
    size_t dimension; /* 0 for any */
    nl_metric_kind kind;
    bool is_plain; /* it has the scale 1, and no period */
} variant;

typedef struct search {
    nl_space_query *q;
    const nl_space_tree *tree;
    nl_packet *packet;
    const double *periods;
    size_t k;
    bool counts;
    /* The sums start from these, so that a lane without a point, or with the query's own, is NaN.
     */
    double past_the_end[2 * NL_SPACE_LEAF_SIZE], own_point[2 * NL_SPACE_LEAF_SIZE + 1];
} search;

NL_INLINE size_t dimension_of(variant v, const search *s) {
    return v.dimension ? v.dimension : s->tree->dimension;
}

NL_INLINE wide with_side(variant v, const search *s, wide sum, wide side) {
    side = v.is_plain ? side : side * s->packet->scale;
    return v.kind == NL_EUCLIDEAN   ? wide_multiply_add(side, side, sum)
           : v.kind == NL_MANHATTAN ? sum + side
                                    : wide_max(side, sum);
}

/* From coordinates to a range of them. */
NL_INLINE wide gap_between(variant v, const search *s, size_t axis, wide at, wide low, wide high) {
    const wide gap = wide_max(wide_max(low - at, at - high), wide_of(0));
    if (v.is_plain || !s->periods)
        return gap;
    const double start = s->periods[axis], end = s->periods[s->tree->dimension + axis];
    return wide_min(gap, wide_min((at - start) + (end - high), (end - at) + (low - start)));
}

NL_INLINE wide queries_along(const search *s, size_t axis, unsigned first) {
    return wide_load(s->packet->at + axis * NL_PACKET_SIZE + first);
}

typedef enum box_test {
    REACHES,  /* the ball may meet the box */
    LEAVES,   /* it may reach beyond the box */
    SWALLOWS, /* the radius surely holds all of the box */
} box_test;

NL_INLINE unsigned test_lanes(variant v, const search *s, box_test test, const double *box,
                              unsigned first) {
    const size_t dimension = dimension_of(v, s);
    wide sum = wide_of(0), margin = wide_of(HUGE_VAL);
#pragma GCC unroll 3
    for (size_t axis = 0; axis < dimension; axis++) {
        const wide at = queries_along(s, axis, first), low = wide_of(box[axis]),
                   high = wide_of(box[dimension + axis]);
        if (test == LEAVES)
            margin = wide_min(margin, wide_min(at - low, high - at));
        else
            sum = with_side(v, s, sum,
                            test == REACHES ? gap_between(v, s, axis, at, low, high)
                                            : wide_max(at - low, high - at));
    }
    if (test == LEAVES)
        sum = with_side(v, s, sum, wide_max(margin, wide_of(0)));
    return wide_at_most(sum, test == SWALLOWS ? wide_of(s->packet->inside)
                                              : wide_load(s->packet->limit + first));
}

NL_INLINE bool has_turned(variant v, const search *s) {
    return v.dimension == 3 && s->tree->turned;
}

NL_INLINE unsigned first_lane_of(uint32_t queries) {
    return (unsigned)__builtin_ctz(queries) / LANES * LANES;
}

/* Those of the queries that pass. In few dimensions, a vector without any costs less than the
 * branch that would spare it, unless the queries soon part, as they do among turned boxes. */
NL_INLINE uint32_t test_box(variant v, const search *s, box_test test, nl_index node,
                            uint32_t queries) {
    const double *box = s->tree->boxes + 2 * dimension_of(v, s) * node;
    uint32_t passing = 0;
    if (v.dimension && !has_turned(v, s)) {
        for (unsigned first = 0; first < s->packet->count; first += LANES)
            passing |= test_lanes(v, s, test, box, first) << first;
        return passing & queries;
    }
    for (uint32_t left = queries; left; left &= ~((uint32_t)ALL_LANES << first_lane_of(left)))
        passing |= test_lanes(v, s, test, box, first_lane_of(left)) << first_lane_of(left);
    return passing & queries;
}

/* After an overflow it may be NaN. */
static wide estimate_to_turned(const search *s, nl_index node, unsigned first) {
    const nl_turned_cuboid *box = &s->tree->turned[node];
    wide offset[3], sum = wide_of(0);
#pragma GCC unroll 3
    for (size_t axis = 0; axis < 3; axis++)
        offset[axis] = queries_along(s, axis, first) - box->origin[axis];
#pragma GCC unroll 3
    for (size_t axis = 0; axis < 3; axis++) {
        const wide place = NL_PLACE_ALONG(box->axes[axis], offset);
        const wide gap =
            wide_max(wide_max(box->low[axis] - place, place - box->high[axis]), wide_of(0));
        sum = wide_multiply_add(gap, gap, sum);
    }
    return sum * NL_CUBOID_LOWERING;
}

static uint32_t reaching_turned(const search *s, nl_index node, uint32_t queries) {
    for (uint32_t left = queries; left; left &= ~((uint32_t)ALL_LANES << first_lane_of(left))) {
        const unsigned first = first_lane_of(left);
        queries &= ~(
            wide_lanes_of(estimate_to_turned(s, node, first) > wide_load(s->packet->limit + first))
            << first);
    }
    return queries;
}

NL_INLINE uint32_t lanes_at_most(const wide estimates[LEAF_VECTORS], double most) {
    uint32_t lanes = 0;
#pragma GCC unroll 16
    for (size_t j = 0; j < LEAF_VECTORS; j++)
        lanes |= wide_at_most(estimates[j], wide_of(most)) << j * LANES;
    return lanes;
}

/* Of the query i to up to a leaf's size of points, from that position on. */
NL_INLINE void estimate_points(variant v, const search *s, unsigned i, const nl_space_node *leaf,
                               nl_index first, nl_index count, wide estimates[LEAF_VECTORS]) {
    const size_t dimension = dimension_of(v, s);
    const nl_index own = s->packet->self[i] - first;
    const double *ends = s->past_the_end + NL_SPACE_LEAF_SIZE - count,
                 *selves = s->own_point +
                           (own < NL_SPACE_LEAF_SIZE && !s->counts ? NL_SPACE_LEAF_SIZE - own : 0),
                 *column = s->tree->at + dimension * leaf->first + (first - leaf->first);
#pragma GCC unroll 16
    for (size_t j = 0; j < LEAF_VECTORS; j++)
        estimates[j] = wide_load(ends + j * LANES) + wide_load(selves + j * LANES);
#pragma GCC unroll 3
    for (size_t axis = 0; axis < dimension; axis++, column += leaf->count) {
        const wide at = wide_of(s->packet->at[axis * NL_PACKET_SIZE + i]);
#pragma GCC unroll 16
        for (size_t j = 0; j < LEAF_VECTORS; j++) {
            const wide other = wide_load(column + j * LANES);
            estimates[j] =
                with_side(v, s, estimates[j],
                          v.is_plain ? at - other : gap_between(v, s, axis, at, other, other));
        }
    }
}

/* The first candidate is written whether or not there is one, which spares a branch. */
NL_INLINE void add_candidates(nl_candidates *own, const wide estimates[LEAF_VECTORS],
                              uint32_t lanes, nl_index leaf, nl_index first) {
    double stored[NL_SPACE_LEAF_SIZE];
#pragma GCC unroll 16
    for (size_t j = 0; j < LEAF_VECTORS; j++)
        wide_store(stored + j * LANES, estimates[j]);
    nl_candidate *next = own->items + own->count;
    own->count += (size_t)__builtin_popcount(lanes);
    do {
        const nl_index lane = (nl_index)__builtin_ctz(lanes | UINT32_C(1) << 31);
        *next++ = (nl_candidate){stored[lane], leaf, first + lane};
        lanes &= lanes - 1;
    } while (lanes);
}

NL_INLINE void scan_points(variant v, const search *s, unsigned i, nl_index node, nl_index first,
                           nl_index count) {
    nl_packet *packet = s->packet;
    nl_candidates *own = &packet->candidates[i];
    if (!nl_has_room_for_leaf(s->q, packet, i))
        return;
    wide estimates[LEAF_VECTORS];
    estimate_points(v, s, i, &s->tree->nodes[node], first, count, estimates);
    if (s->k == 1) {
        wide least = wide_of(HUGE_VAL);
#pragma GCC unroll 16
        for (size_t j = 0; j < LEAF_VECTORS; j++)
            least = wide_min(estimates[j], least);
        packet->limit[i] =
            nl_min(packet->limit[i], nl_beyond(dimension_of(v, s), wide_least(least)));
    }
    uint32_t lanes = lanes_at_most(estimates, packet->limit[i]);
    if (s->counts) {
        const uint32_t inside = lanes_at_most(estimates, packet->inside);
        own->counted += (size_t)__builtin_popcount(inside);
        lanes &= ~inside;
    }
    add_candidates(own, estimates, lanes, node, first);
    if (s->k == 1 ? own->count > NL_SPACE_LEAF_SIZE : s->k && lanes)
        nl_tighten(s->q, packet, i);
}

/* The kernel's search counts a pile at once. */
NL_INLINE void scan_leaf(variant v, const search *s, nl_index node, uint32_t queries) {
    const nl_space_node *leaf = &s->tree->nodes[node];
    const nl_index end = leaf->first + nl_eligible(s->q->request, leaf);
    s->packet->scanned += end - leaf->first;
    for (; queries; queries &= queries - 1) {
        const unsigned i = (unsigned)__builtin_ctz(queries);
        if (s->counts && leaf->is_pile)
            s->packet->limit[i] = NL_GIVEN_UP;
        for (nl_index first = leaf->first; first < end && s->packet->limit[i] >= 0;
             first += NL_SPACE_LEAF_SIZE)
            scan_points(v, s, i, node, first,
                        end - first < NL_SPACE_LEAF_SIZE ? end - first : NL_SPACE_LEAF_SIZE);
    }
}

/* Returns the other queries. */
NL_INLINE uint32_t count_whole_node(variant v, const search *s, nl_index node, uint32_t queries) {
    const uint32_t swallowing = test_box(v, s, SWALLOWS, node, queries);
    for (uint32_t left = swallowing; left; left &= left - 1)
        s->packet->candidates[__builtin_ctz(left)].counted += s->tree->nodes[node].count;
    return queries & ~swallowing;
}

/* Those of the queries that are nearer to the upper child. Without turned boxes they lie close
 * together, and the first speaks for all. */
NL_INLINE uint32_t nearer_to_upper(variant v, const search *s, const nl_space_node *node,
                                   uint32_t queries) {
    if (!has_turned(v, s))
        return nl_nearer_child(node, nl_query_in(s->packet, (unsigned)__builtin_ctz(queries))) ==
                       node->children
                   ? 0
                   : queries;
    uint32_t found = 0;
    for (uint32_t left = queries; left; left &= ~((uint32_t)ALL_LANES << first_lane_of(left))) {
        const unsigned first = first_lane_of(left);
        const wide lower = estimate_to_turned(s, node->children, first),
                   upper = estimate_to_turned(s, node->children + 1, first);
        const wide_bits is_above = queries_along(s, node->axis, first) > node->split;
        found |= wide_lanes_of((upper < lower) | ((upper == lower) & is_above)) << first;
    }
    return found & queries;
}

NL_INLINE void search_subtree(variant v, const search *s, nl_visit root, nl_visit *pending) {
    pending[0] = root;
    for (size_t count = 1; count > 0 && s->packet->scanned <= s->packet->patience;) {
        const nl_visit next = pending[--count];
        const nl_space_node *node = &s->tree->nodes[next.node];
        uint32_t queries = test_box(v, s, REACHES, next.node, next.queries);
        if (has_turned(v, s))
            queries = reaching_turned(s, next.node, queries);
        if (s->counts && queries)
            queries = count_whole_node(v, s, next.node, queries);
        if (!queries)
            continue;
        if (!node->children) {
            scan_leaf(v, s, next.node, queries);
            continue;
        }
        /* Each query sees its nearer child first, so the lower one may be visited twice. */
        const uint32_t upper_first = nearer_to_upper(v, s, node, queries);
        pending[count] = (nl_visit){node->children, upper_first};
        count += upper_first != 0;
        pending[count++] = (nl_visit){node->children + 1, queries};
        pending[count] = (nl_visit){node->children, queries & ~upper_first};
        count += upper_first != queries;
    }
}

/* With turned boxes the nearest points may be far from the home, so it starts at the root. */
NL_INLINE void search_tree(variant v, const search *s, nl_visit *pending) {
    nl_index node = has_turned(v, s) && !s->q->request->each_point ? 0 : s->packet->home;
    for (nl_visit next = {node, UINT32_MAX >> (NL_PACKET_SIZE - s->packet->count)}; next.queries;
         node = s->tree->nodes[node].parent) {
        search_subtree(v, s, next, pending);
        next =
            (nl_visit){nl_other_child(node), node ? test_box(v, s, LEAVES, node, next.queries) : 0};
    }
}

void NL_WIDE(nl_search_packet)(nl_space_query *q, nl_packet *packet, nl_visit *pending) {
    const nl_space *space = q->kernel->setup->space;
    search s = {.q = q,
                .tree = q->tree,
                .packet = packet,
                .periods = space->periods,
                .k = q->request->k,
                .counts = q->request->counts};
    memset(s.past_the_end + NL_SPACE_LEAF_SIZE, 0xff, NL_SPACE_LEAF_SIZE * sizeof(double));
    s.own_point[NL_SPACE_LEAF_SIZE] = (double)NAN;
    if (space->kind == NL_MANHATTAN)
        search_tree((variant){.kind = NL_MANHATTAN}, &s, pending);
    else if (space->kind == NL_CHEBYSHEV)
        search_tree((variant){.kind = NL_CHEBYSHEV}, &s, pending);
    else if (space->periods || packet->scale != 1)
        search_tree((variant){.kind = NL_EUCLIDEAN}, &s, pending);
    else if (space->dimension == 3)
        search_tree((variant){.dimension = 3, .kind = NL_EUCLIDEAN, .is_plain = true}, &s, pending);
    else
        search_tree((variant){.kind = NL_EUCLIDEAN, .is_plain = true}, &s, pending);
}
