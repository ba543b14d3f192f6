/* Where the dimension defeats the tree, queries meet every point. Dot products in floats
 * (predicates/filters/float_product.h) rule out nearly all pairs, in tiles whose sums stay in
 * registers, as in a product of matrices. The other pairs get an estimate in doubles. */
#include "algos/neighbours/search/answer_pool.h"
#include "algos/space/neighbours/packet.h"
#include "predicates/filters/float_product.h"
#include "predicates/filters/scale.h"
#include "predicates/filters/space_estimate.h"
#include "predicates/wide.h"

enum {
    FLOAT_LANES = 2 * LANES,
    TILE_VECTORS = 2,
    TILE_QUERIES = TILE_VECTORS * FLOAT_LANES,
    TILE_POINTS = 4,
    MOST_QUERIES = NL_PACKETS_PER_SCAN * NL_PACKET_SIZE
};

typedef struct scan {
    _Alignas(64) float thresholds[MOST_QUERIES];
    float lowered[NL_SPACE_LEAF_SIZE]; /* the squared lengths of the points at hand */
    double squared_lengths[MOST_QUERIES];
    float *queries; /* negated; by tile, then by axis */
    float *points;  /* by axis */
    nl_space_query *q;
    nl_packet *packets;
    size_t dimension, query_count;
    nl_space_point centre;
    double scale;

    nl_index leaf, first, count; /* the points at hand */
} scan;

static void set_threshold(scan *s, size_t query) {
    const double limit = s->packets[query / NL_PACKET_SIZE].limit[query % NL_PACKET_SIZE];
    s->thresholds[query] = limit < 0
                               ? -HUGE_VALF
                               : nl_product_threshold(s->dimension, limit * s->scale * s->scale,
                                                      s->squared_lengths[query]);
}

/* The frame is that of the first query and its home, which an outlier leaves alone. */
static void load_queries(scan *s) {
    const nl_space_tree *tree = s->q->tree;
    const double *box = nl_box_of_node(tree, tree->nodes[s->packets->home].parent);
    double length = 0;
    s->centre = nl_query_in(s->packets, 0);
    for (size_t side = 0; side < 2 * s->dimension; side++)
        length = nl_max(length, fabs(box[side] - nl_along(s->centre, side % s->dimension)));
    s->scale = is_moderate(length) ? reciprocal_power(length) : 1;
    for (size_t query = 0; query < s->query_count; query++) {
        const nl_space_point p =
            nl_query_in(&s->packets[query / NL_PACKET_SIZE], query % NL_PACKET_SIZE);
        float *tile = s->queries + query / TILE_QUERIES * TILE_QUERIES * s->dimension;
        s->squared_lengths[query] = 0;
        for (size_t axis = 0; axis < s->dimension; axis++) {
            const double offset = (nl_along(p, axis) - nl_along(s->centre, axis)) * s->scale;
            s->squared_lengths[query] += offset * offset;
            tile[axis * TILE_QUERIES + query % TILE_QUERIES] = (float)-offset;
        }
        set_threshold(s, query);
    }
}

static void load_points(scan *s) {
    const nl_space_point first =
        nl_point_in_leaf(s->q->tree, &s->q->tree->nodes[s->leaf], s->first);
    double squared[NL_SPACE_LEAF_SIZE] = {0};
    for (size_t axis = 0; axis < s->dimension; axis++) {
        const double *column = first.at + axis * first.step, centre = nl_along(s->centre, axis),
                     scale = s->scale;
        float *converted = s->points + axis * NL_SPACE_LEAF_SIZE;
#pragma omp simd
        for (size_t i = 0; i < NL_SPACE_LEAF_SIZE; i++) {
            const double offset = (column[i] - centre) * scale;
            squared[i] += offset * offset;
            converted[i] = (float)offset;
        }
    }
    for (size_t i = 0; i < NL_SPACE_LEAF_SIZE; i++)
        s->lowered[i] =
            i < s->count ? (float)(squared[i] * nl_lowered_half(s->dimension)) : HUGE_VALF;
}

static void offer(scan *s, size_t query, nl_index position) {
    nl_space_query *q = s->q;
    nl_packet *packet = &s->packets[query / NL_PACKET_SIZE];
    const unsigned i = query % NL_PACKET_SIZE;
    if (packet->limit[i] < 0 || (position == packet->self[i] && !q->request->counts))
        return;
    const double estimate =
        nl_space_estimate(q->kernel->setup->space, nl_query_in(packet, i),
                          nl_point_in_leaf(q->tree, &q->tree->nodes[s->leaf], position));
    nl_candidates *own = &packet->candidates[i];
    if (q->request->counts && estimate <= packet->inside) {
        own->counted++;
    } else if (estimate <= packet->limit[i] && nl_has_room_for_leaf(q, packet, i)) {
        own->items[own->count++] = (nl_candidate){estimate, s->leaf, position};
        if (q->request->k)
            nl_tighten(q, packet, i);
        set_threshold(s, query);
    }
}

NL_INLINE wide_floats floats_at(const float *from) {
    wide_floats value;
    memcpy(&value, from, sizeof value);
    return value;
}

NL_INLINE void scan_tile(scan *s, size_t first_query, nl_index first_point) {
    wide_floats sums[TILE_POINTS][TILE_VECTORS];
#pragma GCC unroll 8
    for (size_t k = 0; k < (size_t)TILE_POINTS * TILE_VECTORS; k++)
        sums[k / TILE_VECTORS][k % TILE_VECTORS] =
            s->lowered[first_point + k / TILE_VECTORS] - (wide_floats){0};
    const float *queries = s->queries + first_query * s->dimension,
                *points = s->points + first_point;
    for (size_t axis = 0; axis < s->dimension;
         axis++, queries += TILE_QUERIES, points += NL_SPACE_LEAF_SIZE) {
#pragma GCC unroll 8
        for (size_t k = 0; k < (size_t)TILE_POINTS * TILE_VECTORS; k++) {
            wide_floats *sum = &sums[k / TILE_VECTORS][k % TILE_VECTORS];
            *sum = wide_floats_multiply_add(floats_at(queries + k % TILE_VECTORS * FLOAT_LANES),
                                            points[k / TILE_VECTORS] - (wide_floats){0}, *sum);
        }
    }
    unsigned kept[TILE_POINTS * TILE_VECTORS], any = 0;
#pragma GCC unroll 8
    for (size_t k = 0; k < (size_t)TILE_POINTS * TILE_VECTORS; k++) {
        kept[k] = wide_floats_not_above(
            sums[k / TILE_VECTORS][k % TILE_VECTORS],
            floats_at(s->thresholds + first_query + k % TILE_VECTORS * FLOAT_LANES));
        any |= kept[k];
    }
    for (nl_index k = 0;
         any && k < (size_t)TILE_POINTS * TILE_VECTORS && first_point + k / TILE_VECTORS < s->count;
         k++)
        for (unsigned left = kept[k]; left; left &= left - 1)
            offer(s,
                  first_query + (size_t)k % TILE_VECTORS * FLOAT_LANES +
                      (size_t)__builtin_ctz(left),
                  s->first + first_point + k / TILE_VECTORS);
}

static void scan_leaf(scan *s, nl_index node) {
    const nl_space_node *leaf = &s->q->tree->nodes[node];
    const nl_index end = leaf->first + nl_eligible(s->q->request, leaf);
    s->leaf = node;
    for (s->first = leaf->first; s->first < end; s->first += NL_SPACE_LEAF_SIZE) {
        s->count = end - s->first < NL_SPACE_LEAF_SIZE ? end - s->first : NL_SPACE_LEAF_SIZE;
        load_points(s);
        for (size_t query = 0; query < s->query_count; query += TILE_QUERIES)
            for (nl_index point = 0; point < s->count; point += TILE_POINTS)
                scan_tile(s, query, point);
    }
}

/* The leaves come in a scattered order, in which few improve on those before them. */
void NL_WIDE(nl_scan_packets)(nl_space_query *q, nl_packet *packets, size_t count, float *room) {
    enum { PRIME = 2147483647 };
    const nl_space_tree *tree = q->tree;
    scan s = {.points = room,
              .queries = room + NL_SPACE_LEAF_SIZE * tree->dimension,
              .q = q,
              .packets = packets,
              .dimension = tree->dimension,
              .query_count = count * NL_PACKET_SIZE};
    load_queries(&s);
    for (size_t i = 0, node = packets->home; i < tree->node_count && !nl_is_stopped(q->request);
         i++) {
        if (!tree->nodes[node].children)
            scan_leaf(&s, (nl_index)node);
        node = (node + PRIME) % tree->node_count;
    }
}
