/* Branch and bound for one query in each lane. The estimates are those of filters/segment_frame.h.
 * Their sides are divided by the lane's reach before they are squared, so neither overflow nor
 * underflow can mislead.
 *
 * Invariant: each query's nearest segment is no farther than its reach, unless it is beyond the
 * radius. */
#include "algos/segments/nearest/hull_tree.h"
#include "predicates/wide.h"

typedef struct search {
    nl_segment_packet *packet;
    wide x, y;
    wide reach, inverse;
} search;

typedef struct branch {
    nl_index node;
    unsigned lanes;
} branch;

/* How far each query is beyond a segment's ends, and to its left. */
typedef struct offsets {
    wide beyond, left, error;
} offsets;

NL_INLINE wide inverse_of(wide reach) {
    return 1 / wide_max(reach, wide_of(DBL_MIN));
}

NL_INLINE void set_reach(search *s, wide reach) {
    s->reach = reach;
    s->inverse = inverse_of(reach);
}

/* The squared distance over the squared reach. It takes NaN for 0. */
NL_INLINE wide share_of(wide inverse, wide first_side, wide second_side) {
    const wide u = wide_max(first_side * inverse, wide_of(0)),
               v = wide_max(second_side * inverse, wide_of(0));
    return wide_multiply_add(u, u, v * v);
}

NL_INLINE unsigned lanes_within(wide share) {
    return wide_at_most(share, wide_of(NL_SLACK));
}

NL_INLINE offsets offsets_from(const search *s, const nl_segment_frame *frame) {
    const wide x = s->x - frame->start.x, y = s->y - frame->start.y;
    const wide along = x * frame->unit.x + y * frame->unit.y;
    return (offsets){.beyond = wide_max(-along, along - frame->length),
                     .left = y * frame->unit.x - x * frame->unit.y,
                     .error = NL_FRAME_ERROR * (wide_abs(x) + wide_abs(y) + frame->length) +
                              NL_FRAME_UNDERFLOW};
}

NL_INLINE wide least_share(wide inverse, offsets o) {
    return share_of(inverse, o.beyond - o.error, wide_abs(o.left) - o.error);
}

NL_INLINE offsets offsets_from_segment(const search *s, nl_index position) {
    const nl_segment own = s->packet->tree->segments[position];
    const nl_segment_frame frame = nl_frame_of(own.low, own.high);
    return offsets_from(s, &frame);
}

/* The reach stays as it is where the estimate is NaN. */
NL_INLINE void lower_reach(search *s, offsets o) {
    const wide beyond = wide_max(o.beyond, wide_of(0)), left = wide_abs(o.left);
    const wide longer = wide_max(beyond, left) + o.error, ratio = wide_min(beyond, left) / longer;
    set_reach(s, wide_min(longer * wide_sqrt(1 + ratio * ratio) + o.error, s->reach));
}

NL_INLINE void offer(search *s, nl_index position, unsigned lanes) {
    const offsets o = offsets_from_segment(s, position);
    const unsigned near = lanes & lanes_within(least_share(s->inverse, o));
    nl_index_list *candidates = s->packet->candidates;
    if (!near || !NL_RESERVE(s->packet->memory, *candidates, 2))
        return;
    candidates->items[candidates->count] = position;
    candidates->items[candidates->count + 1] = near;
    candidates->count += 2;
    lower_reach(s, o);
}

/* A query that is surely outside one side is as far from the polygon as from its nearest
 * side. */
static wide share_of_hull(const search *s, const nl_hull_bound *hull) {
    const wide inverse = inverse_of(s->reach + hull->margin);
    wide least = wide_of(HUGE_VAL);
    wide_bits is_outside = {0};
    for (const nl_segment_frame *side = hull->sides; side < hull->sides + NL_HULL_SIDES; side++) {
        if (side->length == 0)
            continue;
        const offsets o = offsets_from(s, side);
        is_outside |= o.left < -o.error;
        least = wide_min(least_share(inverse, o), least);
    }
    return wide_choose(is_outside, least, wide_of(0));
}

NL_INLINE wide share_of_box(const search *s, const nl_box *box) {
    return share_of(s->inverse, wide_max(box->low.x - s->x, s->x - box->high.x),
                    wide_max(box->low.y - s->y, s->y - box->high.y));
}

NL_INLINE wide share_of_node(const search *s, branch b) {
    const nl_hull_tree *tree = s->packet->tree;
    const nl_hull_node *node = &tree->nodes.items[b.node];
    const wide share = share_of_box(s, &node->box);
    return node->hull != NEARLAB_NONE && b.lanes & lanes_within(share)
               ? wide_max(share, share_of_hull(s, &tree->hulls.items[node->hull]))
               : share;
}

/* Those for which all the segments at a hub are equally far, since they are equal or lead away. The
 * margin covers the four roundings of a term of the dot product. */
static unsigned lanes_with_one_tie(const search *s, const nl_hull_bound *hull) {
    const nl_box ends = hull->other_ends;
    const nl_point hub = hull->hub;
    if (nl_same_place(ends.low, ends.high))
        return ALL_LANES;
    const wide x = s->x - hub.x, y = s->y - hub.y;
    const wide first =
        x * wide_choose(x > 0, wide_of(ends.high.x - hub.x), wide_of(ends.low.x - hub.x));
    const wide second =
        y * wide_choose(y > 0, wide_of(ends.high.y - hub.y), wide_of(ends.low.y - hub.y));
    const wide margin = 8 * NL_EPSILON * (wide_abs(first) + wide_abs(second)) + DBL_MIN;
    return wide_at_most(first + second + margin, wide_of(0)) |
           wide_at_most(wide_abs(x) + wide_abs(y), wide_of(0));
}

/* Returns the lanes that must go on. */
NL_INLINE unsigned stop_at_hub(search *s, const nl_hull_node *node, unsigned lanes) {
    if (node->hull == NEARLAB_NONE || s->packet->all_ties)
        return lanes;
    const nl_hull_bound *hull = &s->packet->tree->hulls.items[node->hull];
    const unsigned tied =
        hull->lowest_at_hub == NEARLAB_NONE ? 0 : lanes & lanes_with_one_tie(s, hull);
    if (tied)
        offer(s, hull->lowest_at_hub, tied);
    return lanes & ~tied;
}

/* The first lane that is still in a node chooses which child comes first. A lane that is much
 * nearer to the other comes back later, or it would creep towards its place one segment at a time.
 */
static void descend(search *s) {
    const nl_hull_node *nodes = s->packet->tree->nodes.items;
    branch waiting[2 * NL_HULL_TREE_DEPTH];
    waiting[0] = (branch){0, ALL_LANES};
    for (size_t count = 1; count > 0; count--) {
        branch next = waiting[count - 1];
        next.lanes &= lanes_within(share_of_node(s, next));
        while (next.lanes && nodes[next.node].count == 0) {
            const unsigned lanes = stop_at_hub(s, &nodes[next.node], next.lanes);
            const nl_index first = nodes[next.node].first;
            const wide shares[] = {share_of_node(s, (branch){first, lanes}),
                                   share_of_node(s, (branch){first + 1, lanes})};
            const branch children[] = {{first, lanes & lanes_within(shares[0])},
                                       {first + 1, lanes & lanes_within(shares[1])}};
            const unsigned entering = children[0].lanes | children[1].lanes,
                           leader = entering & -entering;
            const bool is_second_nearer = leader & ~wide_at_most(shares[0], shares[1]);
            next = children[is_second_nearer];
            const unsigned postponed =
                next.lanes & ~wide_at_most(shares[is_second_nearer], 4 * shares[!is_second_nearer]);
            next.lanes &= ~postponed;
            waiting[count - 1] = (branch){next.node, postponed};
            count += postponed != 0;
            waiting[count - 1] = children[!is_second_nearer];
            count += waiting[count - 1].lanes != 0;
        }
        for (nl_index i = 0; next.lanes && i < nodes[next.node].count; i++)
            offer(s, nodes[next.node].first + i, next.lanes);
    }
}

/* With the final reach. */
static void drop_far_candidates(const search *s) {
    nl_index_list *candidates = s->packet->candidates;
    size_t kept = 0;
    for (size_t i = 0; i < candidates->count; i += 2) {
        const nl_index position = candidates->items[i];
        const unsigned lanes =
            candidates->items[i + 1] &
            lanes_within(least_share(s->inverse, offsets_from_segment(s, position)));
        candidates->items[kept] = position;
        candidates->items[kept + 1] = lanes;
        kept += lanes ? 2 : 0;
    }
    candidates->count = kept;
}

void NL_WIDE(nl_find_near_segments)(nl_segment_packet *packet) {
    search s = {.packet = packet};
    packet->count = packet->count < LANES ? packet->count : LANES;
    for (size_t lane = 0; lane < LANES; lane++) {
        const nl_point query = packet->queries[lane < packet->count ? lane : 0];
        s.x[lane] = query.x;
        s.y[lane] = query.y;
    }
    packet->candidates->count = 0;
    s.reach = wide_of(packet->radius);
    lower_reach(&s, offsets_from_segment(&s, packet->hint));
    descend(&s);
    drop_far_candidates(&s);
}
