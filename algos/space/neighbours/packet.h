/* The search of `fast`, by estimates (predicates/filters/space_estimate.h). Queries that lie close
 * together form a packet and go through the tree together: a vector holds several queries against
 * one box, or one query against several points.
 *
 * Invariant: a query's candidates hold every point seen so far that may be in its answer, and no
 * point whose estimate exceeds its limit can be. */
#ifndef ALGOS_SPACE_NEIGHBOURS_PACKET_H
#define ALGOS_SPACE_NEIGHBOURS_PACKET_H

#include "algos/space/neighbours/query.h"

enum { NL_PACKET_SIZE = 32, NL_SPACE_LEAF_SIZE = 32, NL_PACKETS_PER_SCAN = 8 };

/* As a limit: estimates cannot answer the query, and the kernel must. */
#define NL_GIVEN_UP (-1.0)

typedef struct nl_candidate {
    double estimate;
    nl_index leaf, position;
} nl_candidate;

typedef struct nl_candidates {
    nl_candidate *items;
    size_t count, capacity;
    size_t sorted;  /* so many at the front, by estimate */
    size_t counted; /* for a request with `counts`: those that are surely within, and not listed */
} nl_candidates;

typedef struct nl_packet {
    _Alignas(64) double limit[NL_PACKET_SIZE];
    double *at; /* by axis, then by query */
    unsigned count;
    nl_index number[NL_PACKET_SIZE];
    nl_index self[NL_PACKET_SIZE]; /* the position of the point to leave out, or NEARLAB_NONE */
    nl_candidates candidates[NL_PACKET_SIZE];

    nl_index home;   /* the leaf to start from */
    double scale;    /* of every side */
    double radius;   /* its estimate */
    double inside;   /* a point with at most this estimate is within the radius */
    size_t scanned;  /* points, in all */
    size_t patience; /* it gives up once it has scanned more */
} nl_packet;

/* A node that some of a packet's queries have still to visit. */
typedef struct nl_visit {
    nl_index node;
    uint32_t queries;
} nl_visit;

NL_INLINE nl_space_point nl_query_in(const nl_packet *packet, unsigned i) {
    return (nl_space_point){packet->at + i, NL_PACKET_SIZE, NEARLAB_NONE};
}

/* Chooses its scale, and sets its limits by the radius. */
void nl_packet_start(const nl_space_query *q, nl_packet *packet);

/* Makes room for a leaf's points among a query's candidates. Without memory it gives the query up.
 */
bool nl_enlarge_candidates(nl_space_query *q, nl_packet *packet, unsigned i);

NL_INLINE bool nl_has_room_for_leaf(nl_space_query *q, nl_packet *packet, unsigned i) {
    return NL_LIKELY(packet->candidates[i].count + NL_SPACE_LEAF_SIZE <=
                     packet->candidates[i].capacity) ||
           nl_enlarge_candidates(q, packet, i);
}

/* After new candidates for the k nearest: lowers the limit, and drops those beyond it. */
void nl_tighten(const nl_space_query *q, nl_packet *packet, unsigned i);

/* How many of a leaf's points can be in an answer. */
NL_INLINE nl_index nl_eligible(const nl_query_request *request, const nl_space_node *leaf) {
    return leaf->is_pile && request->k && !request->all_ties && request->k < leaf->count
               ? (nl_index)request->k + 1
               : leaf->count;
}

/* The position of the one nearest point, if estimates alone show it. Otherwise NEARLAB_NONE. */
NL_INLINE nl_index nl_lone_candidate(const nl_space_query *q, const nl_packet *packet, unsigned i) {
    const nl_candidates *own = &packet->candidates[i];
    if (q->request->k != 1 || own->count == 0)
        return NEARLAB_NONE;
    const nl_candidate *last = &own->items[own->count - 1];
    const double limit = packet->limit[i];
    bool is_lone = (last->estimate <= limit) & (last->estimate <= packet->inside);
    for (const nl_candidate *c = own->items; c < last; c++)
        is_lone &= c->estimate > limit;
    return is_lone ? last->position : NEARLAB_NONE;
}

/* Turns a query's candidates into its answer, as nl_search_by_kernel leaves it. */
void nl_settle_candidates(nl_space_query *q, nl_packet *packet, unsigned i);

/* `pending` has room for twice the tree's depth, and four more. */
NL_DECLARE_WIDE(void, nl_search_packet, (nl_space_query * q, nl_packet *packet, nl_visit *pending));

/* Sets several packets against every point, under the Euclidean norm without a period. Their scale
 * must be 1. */
NL_DECLARE_WIDE(void, nl_scan_packets,
                (nl_space_query * q, nl_packet *packets, size_t count, float *room));

NL_INLINE size_t nl_floats_for_scan(size_t dimension) {
    return (NL_PACKETS_PER_SCAN * NL_PACKET_SIZE + NL_SPACE_LEAF_SIZE) * dimension;
}

#endif
