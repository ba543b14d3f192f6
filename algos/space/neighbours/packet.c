/* A packet's limits, and the way from candidates to an answer. Only candidates that their estimates
 * cannot tell apart go to the kernel. */
#include "algos/space/neighbours/packet.h"

#include "algos/core/random.h"
#include "predicates/filters/scale.h"
#include "predicates/filters/space_estimate.h"

enum { FEW = 48, MOST_TIES = 96 };

/* Differences of coordinates below this cannot overflow. */
#define HUGE_COORDINATE 0x1p1021

static bool has_huge(const double *sides, size_t count) {
    bool found = false;
    for (size_t i = 0; sides && i < count; i++)
        found |= fabs(sides[i]) >= HUGE_COORDINATE && !isinf(sides[i]);
    return found;
}

/* How far the nearest points are likely to be, to within some powers of two. */
static double usual_length(const nl_space_query *q, const nl_packet *packet) {
    const nl_space_tree *tree = q->tree;
    const nl_index parent = tree->nodes[packet->home].parent;
    const double *low = nl_box_of_node(tree, parent), *high = low + tree->dimension;
    double length = 0;
    for (size_t axis = 0; axis < tree->dimension; axis++) {
        const double at = packet->at[axis * NL_PACKET_SIZE];
        length = nl_max(length, nl_max(high[axis], at) - nl_min(low[axis], at));
    }
    return length;
}

void nl_packet_start(const nl_space_query *q, nl_packet *packet) {
    const nl_space *space = q->kernel->setup->space;
    const double radius = q->request->radius,
                 length = q->request->k || radius == 0 ? usual_length(q, packet) : radius;
    packet->scale =
        length == 0 || isinf(length) || is_moderate(length) ? 1 : reciprocal_power(length);
    packet->radius = nl_with_side(space->kind, 0, radius * packet->scale);
    packet->inside =
        nl_short_of(space->dimension, isinf(radius) ? radius : nl_min(packet->radius, DBL_MAX));
    /* Unscaled, a side that overflows is beyond every finite limit. */
    const bool may_overflow =
        packet->scale < 1 && (has_huge(q->tree->boxes, 2 * space->dimension) ||
                              has_huge(space->periods, 2 * space->dimension) ||
                              has_huge(packet->at, NL_PACKET_SIZE * space->dimension));
    const double limit = may_overflow ? NL_GIVEN_UP : nl_beyond(space->dimension, packet->radius);
    for (unsigned i = 0; i < NL_PACKET_SIZE; i++)
        packet->limit[i] = i < packet->count ? limit : NL_GIVEN_UP;
    for (nl_candidates *own = packet->candidates; own < packet->candidates + packet->count; own++) {
        own->count = 0;
        own->sorted = 0;
        own->counted = 0;
    }
    packet->scanned = 0;
}

bool nl_enlarge_candidates(nl_space_query *q, nl_packet *packet, unsigned i) {
    nl_candidates *own = &packet->candidates[i];
    size_t capacity = 0;
    nl_candidate *larger = nl_grow(q->memory, own->items, own->count, &capacity, sizeof *larger);
    if (larger) {
        own->items = larger;
        own->capacity = capacity;
    } else {
        q->found.out_of_memory = true;
        packet->limit[i] = NL_GIVEN_UP;
    }
    return larger;
}

static void insert_from(nl_candidate *items, size_t sorted, size_t count) {
    for (size_t i = sorted; i < count; i++) {
        const nl_candidate held = items[i];
        size_t place = i;
        for (; place > 0 && items[place - 1].estimate > held.estimate; place--)
            items[place] = items[place - 1];
        items[place] = held;
    }
}

static size_t gather_front(nl_candidate *items, size_t count, double most) {
    size_t front = 0;
    for (size_t i = 0; i < count; i++) {
        const nl_candidate held = items[i];
        items[i] = items[front];
        items[front] = held;
        front += held.estimate <= most;
    }
    return front;
}

/* A quicksort that sets the pivot's equals aside. It recurses into the smaller side only. */
static void sort_by_estimate(nl_candidate *items, size_t count) {
    for (uint64_t random = count; count > FEW / 4;) {
        const double pivot = items[nl_random_below(&random, (uint32_t)count)].estimate;
        const size_t front = gather_front(items, count, pivot), rest = count - front,
                     below = 8 * rest < count ? gather_front(items, front, nextafter(pivot, -1))
                                              : front;
        sort_by_estimate(below < rest ? items : items + front, below < rest ? below : rest);
        items += below < rest ? front : 0;
        count = below < rest ? rest : below;
    }
    insert_from(items, 1, count);
}

static void sort_and_cut(const nl_space_query *q, nl_candidates *own, double *limit) {
    const size_t k = q->request->k;
    if (own->count <= FEW + NL_SPACE_LEAF_SIZE && own->count - own->sorted <= FEW / 2)
        insert_from(own->items, own->sorted, own->count);
    else
        sort_by_estimate(own->items, own->count);
    if (k && own->count >= k)
        *limit = nl_min(*limit, nl_beyond(q->tree->dimension, own->items[k - 1].estimate));
    while (own->count > 0 && own->items[own->count - 1].estimate > *limit)
        own->count--;
    own->sorted = own->count;
}

/* A long list waits until it has grown by half. */
void nl_tighten(const nl_space_query *q, nl_packet *packet, unsigned i) {
    const size_t k = q->request->k;
    nl_candidates *own = &packet->candidates[i];
    if (own->count < k || (k > FEW && 2 * own->count < 3 * own->sorted))
        return;
    sort_and_cut(q, own, &packet->limit[i]);
    if (own->count > k + MOST_TIES + k / 2)
        packet->limit[i] = NL_GIVEN_UP;
}

static nl_space_point point_of(const nl_space_tree *tree, nl_candidate c) {
    return nl_point_in_leaf(tree, &tree->nodes[c.leaf], c.position);
}

static void drop_beyond_radius(const nl_space_query *q, const nl_packet *packet,
                               nl_candidates *own) {
    size_t kept = 0;
    for (const nl_candidate *c = own->items; c < own->items + own->count; c++)
        if (c->estimate <= packet->inside || nl_is_within_radius(q, point_of(q->tree, *c)))
            own->items[kept++] = *c;
    own->count = kept;
}

/* Returns how many are in the answer. */
static size_t rank_runs(const nl_space_query *q, const nl_candidates *own) {
    const nl_query_request *request = q->request;
    const size_t k = request->k && request->k < own->count ? request->k : own->count;
    nl_space_point *points = q->found.items;
    size_t end = 0;
    for (size_t first = 0; first < k; first = end) {
        end = first + 1;
        while (end < own->count && own->items[end].estimate <=
                                       nl_beyond(q->tree->dimension, own->items[end - 1].estimate))
            end++;
        if (end - first > 1)
            nl_rank_by_distance(q, points + first, end - first,
                                (request->all_ties ? end : k) - first);
    }
    size_t kept = k;
    while (request->all_ties && kept < end &&
           nl_compare_neighbours(q, points[k - 1], points[kept]) == 0)
        kept++;
    return kept;
}

void nl_settle_candidates(nl_space_query *q, nl_packet *packet, unsigned i) {
    const nl_query_request *request = q->request;
    nl_candidates *own = &packet->candidates[i];
    const bool is_ranked = !request->counts && !request->is_by_index;
    if (is_ranked)
        sort_and_cut(q, own, &packet->limit[i]);
    if (!isinf(request->radius))
        drop_beyond_radius(q, packet, own);
    q->counted = own->counted + own->count;
    q->found.count = 0;
    for (size_t c = 0; !request->counts && c < own->count; c++)
        if (!NL_PUSH(q->memory, q->found, point_of(q->tree, own->items[c])))
            return;
    if (is_ranked)
        q->found.count = rank_runs(q, own);
}
