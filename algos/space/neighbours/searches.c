/* Answering a batch of queries: they are sorted by the leaves that they fall into, gathered into
 * packets, and shared among the threads. */
#include "algos/space/neighbours/searches.h"

#include "algos/neighbours/search/answer_pool.h"
#include "algos/space/neighbours/grid.h"
#include "algos/space/neighbours/packet.h"

enum { NODES_PER_ITEM = 128, QUERIES_PER_ITEM = NL_PACKETS_PER_SCAN * NL_PACKET_SIZE };

/* One thread's. */
typedef struct asker {
    nl_packet *packets;
    size_t filled; /* packets that are full */
    nl_space_query query;
    nl_visit *pending;
    float *floats;
} asker;

typedef struct homed_query {
    nl_index home, number;
} homed_query;

typedef struct batch {
    nl_job *job;
    const nl_query_request *request;
    const nl_space_tree *tree;
    nl_search_mode mode; /* never NL_SCAN_IF_QUICKER */
    asker *askers;
    nl_index first, count;
    homed_query *order;   /* null if each point asks */
    nl_answer_pool *pool; /* null for `ann` */
    nl_index *nearest;
    const bool *is_left; /* by the grid, if it is not null */
} batch;

nl_tree_shape nl_shape_for_estimates(void) {
    return (nl_tree_shape){.discriminator = NL_GRID, .leaf_size = NL_SPACE_LEAF_SIZE};
}

static void deliver(const batch *b, const nl_space_query *q, nl_index number) {
    if (!b->pool) {
        b->nearest[number] = q->found.count ? q->found.items[0].index : NEARLAB_NONE;
        return;
    }
    const size_t count = !b->request->counts ? q->found.count
                         : q->counted        ? q->counted - b->request->each_point
                                             : 0;
    nl_index *room = nl_room_for_answer(b->pool, number, count);
    for (size_t i = 0; room && i < count; i++)
        room[i] = q->found.items[i].index;
    if (room && b->request->is_by_index)
        nl_sort_indexes(room, count);
}

static void settle_packet(const batch *b, nl_space_query *q, nl_packet *packet) {
    for (unsigned i = 0; i < packet->count; i++) {
        const nl_index lone = nl_lone_candidate(q, packet, i);
        if (lone != NEARLAB_NONE) {
            *(b->pool ? nl_room_for_answer(b->pool, packet->number[i], 1)
                      : &b->nearest[packet->number[i]]) = b->tree->label[lone];
            continue;
        }
        q->point = nl_query_in(packet, i);
        q->point.index = b->request->each_point ? b->tree->label[packet->self[i]] : NEARLAB_NONE;
        if (packet->limit[i] >= 0)
            nl_settle_candidates(q, packet, i);
        else
            nl_search_by_kernel(q);
        deliver(b, q, packet->number[i]);
    }
}

static void answer_packets(const batch *b, asker *a) {
    const size_t count = a->filled + (a->packets[a->filled].count > 0);
    nl_space_query *q = &a->query;
    const bool is_wanted = !b->pool || !nl_is_abandoned(b->pool);
    bool scans = is_wanted && b->mode == NL_ALWAYS_SCAN && count > 0;
    for (nl_packet *packet = a->packets; is_wanted && packet < a->packets + count; packet++) {
        nl_packet_start(q, packet);
        scans &= packet->scale == 1;
    }
    if (scans)
        NL_FOR_ISA(nl_scan_packets, q->kernel->isa)(q, a->packets, count, a->floats);
    for (nl_packet *packet = a->packets; packet < a->packets + count; packet++) {
        for (unsigned i = 0; b->mode == NL_BY_KERNEL && i < packet->count; i++)
            packet->limit[i] = NL_GIVEN_UP;
        if (is_wanted && !scans && b->mode != NL_BY_KERNEL)
            NL_FOR_ISA(nl_search_packet, q->kernel->isa)(q, packet, a->pending);
        if (is_wanted)
            settle_packet(b, q, packet);
        packet->count = 0;
    }
    a->filled = 0;
}

static size_t packets_at_once(const batch *b) {
    return b->mode == NL_ALWAYS_SCAN ? NL_PACKETS_PER_SCAN : 1;
}

NL_INLINE void put_in_packet(nl_packet *packet, size_t dimension, nl_space_point p,
                             homed_query query, nl_index self) {
    const unsigned i = packet->count++;
    packet->home = i == 0 ? query.home : packet->home;
    packet->number[i] = query.number;
    packet->self[i] = self;
    for (size_t axis = 0; axis < dimension; axis++)
        packet->at[axis * NL_PACKET_SIZE + i] = nl_along(p, axis);
}

/* For the tree, a packet's queries share their home. */
NL_INLINE void ask(const batch *b, asker *a, nl_space_point p, homed_query query, nl_index self) {
    if (b->mode != NL_ALWAYS_SCAN && a->packets->count > 0 && a->packets->home != query.home)
        answer_packets(b, a);
    nl_packet *packet = &a->packets[a->filled];
    if (b->nearest)
        __builtin_prefetch(&b->nearest[query.number], 1);
    put_in_packet(packet, b->tree->dimension, p, query, self);
    if (packet->count < NL_PACKET_SIZE)
        return;
    if (a->filled + 1 < packets_at_once(b))
        a->filled++;
    else
        answer_packets(b, a);
}

static asker *asker_of(const batch *b, const nl_worker *worker) {
    b->askers[worker->number].query.kernel = worker->kernel;
    return &b->askers[worker->number];
}

static void answer_own_points(void *context, const nl_worker *worker, size_t item) {
    const batch *b = context;
    const nl_space_tree *tree = b->tree;
    asker *a = asker_of(b, worker);
    for (size_t node = item * NODES_PER_ITEM;
         node < tree->node_count && node < (item + 1) * NODES_PER_ITEM; node++) {
        const nl_space_node *leaf = &tree->nodes[node];
        for (nl_index i = leaf->first; !leaf->children && i < leaf->first + leaf->count; i++)
            if ((!b->is_left || b->is_left[tree->label[i]]) && tree->label[i] - b->first < b->count)
                ask(b, a, nl_point_in_leaf(tree, leaf, i),
                    (homed_query){(nl_index)node, tree->label[i] - b->first}, i);
    }
    answer_packets(b, a);
}

static nl_range queries_of_item(const batch *b, size_t item) {
    const size_t first = item * QUERIES_PER_ITEM;
    return (nl_range){first,
                      first + QUERIES_PER_ITEM < b->count ? first + QUERIES_PER_ITEM : b->count};
}

static nl_space_point given_query(const batch *b, nl_index number) {
    return nl_cloud_point(b->request->cloud, b->first + number);
}

static void answer_given(void *context, const nl_worker *worker, size_t item) {
    const batch *b = context;
    asker *a = asker_of(b, worker);
    const nl_range range = queries_of_item(b, item);
    for (size_t i = range.first; i < range.end; i++) {
        __builtin_prefetch(given_query(b, b->order[i].number).at);
        __builtin_prefetch(&b->pool->slots[b->order[i].number], 1);
    }
    for (size_t i = range.first; i < range.end; i++)
        ask(b, a, given_query(b, b->order[i].number), b->order[i], NEARLAB_NONE);
    answer_packets(b, a);
}

/* All go down one level at a time, so that their cache misses overlap. */
static void find_homes(void *context, const nl_worker *worker, size_t item) {
    const batch *b = context;
    const nl_range range = queries_of_item(b, item);
    for (size_t i = range.first; i < range.end; i++)
        b->order[i] = (homed_query){0, (nl_index)i};
    for (nl_index moved = 1; moved;) {
        moved = 0;
        for (homed_query *query = b->order + range.first; query < b->order + range.end; query++) {
            const nl_space_node *node = &b->tree->nodes[query->home];
            const nl_index nearer = nl_nearer_child(node, given_query(b, query->number));
            query->home = node->children ? nearer : query->home;
            moved |= node->children;
        }
    }
}

/* False without memory. */
static bool sort_by_home(batch *b) {
    nl_memory *memory = &b->job->memory;
    nl_index *starts = nl_allocate_zeroed(memory, b->tree->node_count + 1, sizeof *starts);
    homed_query *sorted = nl_allocate(memory, b->count, sizeof *sorted);
    if (!starts || !sorted)
        return false;
    for (nl_index i = 0; i < b->count; i++)
        starts[b->order[i].home + 1]++;
    for (size_t node = 0; node < b->tree->node_count; node++)
        starts[node + 1] += starts[node];
    for (nl_index i = 0; i < b->count; i++)
        sorted[starts[b->order[i].home]++] = b->order[i];
    nl_free(memory, starts);
    nl_free(memory, b->order);
    b->order = sorted;
    return true;
}

static nearlab_status answer_all(batch *b) {
    enum { NODES_WORTH_A_QUERY = 256 };
    nl_job *job = b->job;
    const size_t items = (b->count + QUERIES_PER_ITEM - 1) / QUERIES_PER_ITEM;
    if (b->request->each_point) {
        nl_parallel_for(&job->team, (b->tree->node_count + NODES_PER_ITEM - 1) / NODES_PER_ITEM,
                        answer_own_points, b);
    } else {
        b->order = nl_allocate(&job->memory, b->count, sizeof *b->order);
        if (!b->order)
            return NEARLAB_NO_MEMORY;
        nl_parallel_for(&job->team, items, find_homes, b);
        if (b->count > 1 + b->tree->node_count / NODES_WORTH_A_QUERY && !sort_by_home(b))
            return NEARLAB_NO_MEMORY;
        nl_parallel_for(&job->team, items, answer_given, b);
        nl_free(&job->memory, b->order);
    }
    for (int worker = 0; worker < job->team.size; worker++)
        if (b->askers[worker].query.found.out_of_memory)
            return NEARLAB_NO_MEMORY;
    return NEARLAB_OK;
}

static nearlab_status answer_batch(void *context, nl_answer_pool *pool) {
    batch *b = context;
    b->pool = pool;
    b->first = pool->first;
    b->count = pool->count;
    if (b->tree->count > 0)
        return answer_all(b);
    for (nl_index number = 0; number < b->count; number++)
        nl_room_for_answer(pool, number, 0);
    return NEARLAB_OK;
}

/* False without memory. */
static bool prepare_asker(const batch *b, asker *a, size_t packets) {
    nl_memory *memory = &b->job->memory;
    const size_t dimension = b->tree->dimension, depth = 2 * b->tree->depth + 4,
                 doubles = (packets * NL_PACKET_SIZE + 1) * dimension;
    char *room = nl_allocate_zeroed(memory, 1,
                                    packets * sizeof(nl_packet) + doubles * sizeof(double) +
                                        depth * (sizeof(nl_visit) + sizeof(nl_index)));
    *a = (asker){.packets = (nl_packet *)room,
                 .query = {.request = b->request,
                           .tree = b->tree,
                           .memory = memory,
                           .filters_ties = b->mode != NL_BY_KERNEL},
                 .floats = packets > 1
                               ? nl_allocate(memory, nl_floats_for_scan(dimension), sizeof(float))
                               : NULL};
    if (!room || (packets > 1 && !a->floats))
        return false;
    double *at = (double *)(a->packets + packets);
    for (size_t i = 0; i < packets; i++) {
        a->packets[i].at = at + i * NL_PACKET_SIZE * dimension;
        a->packets[i].patience = SIZE_MAX;
    }
    a->query.place = at + doubles - dimension;
    a->pending = (nl_visit *)(at + doubles);
    a->query.pending = (nl_index *)(a->pending + depth);
    return true;
}

static nl_index leaf_of(const nl_space_tree *tree, nl_space_point p) {
    nl_index node = 0;
    while (tree->nodes[node].children)
        node = nl_nearer_child(&tree->nodes[node], p);
    return node;
}

/* A few queries try the tree. A point costs the scan about a twelfth of what it costs there. */
static bool is_tree_defeated(const batch *b) {
    enum { TRIALS = 8, SCAN_ADVANTAGE = 12 };
    const nl_space_tree *tree = b->tree;
    asker *a = asker_of(b, &(nl_worker){0, &b->job->kernel});
    nl_packet *packet = a->packets;
    packet->patience = (size_t)tree->count * TRIALS / SCAN_ADVANTAGE;
    bool is_defeated = false;
    for (size_t trial = 0; trial < TRIALS && !is_defeated; trial++) {
        const nl_index chosen = (nl_index)(b->request->count * (2 * trial + 1) / TRIALS / 2);
        const nl_space_point p = b->request->each_point
                                     ? nl_point_in_leaf(tree, nl_leaf_at(tree, chosen), chosen)
                                     : nl_cloud_point(b->request->cloud, chosen);
        put_in_packet(packet, tree->dimension, p, (homed_query){leaf_of(tree, p)},
                      b->request->each_point ? chosen : NEARLAB_NONE);
        nl_packet_start(&a->query, packet);
        NL_FOR_ISA(nl_search_packet, b->job->kernel.isa)(&a->query, packet, a->pending);
        is_defeated = packet->scanned > packet->patience;
        packet->patience -= is_defeated ? 0 : packet->scanned;
        packet->count = 0;
    }
    packet->patience = SIZE_MAX;
    return is_defeated;
}

/* False without memory. */
static bool prepare(batch *b, nl_search_mode mode) {
    enum { LEAST_DIMENSION_TO_TRY = 5 };
    const nl_space *space = nl_job_space(b->job);
    const bool may_scan = space->kind == NL_EUCLIDEAN && !space->periods && b->tree->count > 0 &&
                          (mode == NL_ALWAYS_SCAN || (mode == NL_SCAN_IF_QUICKER &&
                                                      space->dimension >= LEAST_DIMENSION_TO_TRY &&
                                                      b->request->count >= NL_PACKET_SIZE));
    b->mode = mode == NL_BY_KERNEL ? mode : NL_NEVER_SCAN;
    b->askers = nl_allocate(&b->job->memory, (size_t)b->job->team.size, sizeof *b->askers);
    for (int worker = 0; b->askers && worker < b->job->team.size; worker++)
        if (!prepare_asker(b, &b->askers[worker], may_scan ? NL_PACKETS_PER_SCAN : 1))
            return false;
    if (b->askers && may_scan && (mode == NL_ALWAYS_SCAN || is_tree_defeated(b)))
        b->mode = NL_ALWAYS_SCAN;
    return b->askers;
}

nearlab_status nl_answer_space_queries(nl_job *job, const nl_query_request *request,
                                       nl_search_mode mode) {
    batch b = {.job = job, .request = request, .tree = request->search->structure};
    return prepare(&b, mode) ? nl_answer_in_batches(job, request, answer_batch, &b)
                             : NEARLAB_NO_MEMORY;
}

nearlab_status nl_build_space_search(nl_job *job, const nl_cloud *points, nl_tree_shape shape,
                                     void **structure) {
    nl_space_tree *tree = nl_allocate(&job->memory, 1, sizeof *tree);
    *structure = tree;
    return tree && nl_space_tree_build(job, points, shape, tree) ? NEARLAB_OK : NEARLAB_NO_MEMORY;
}

nearlab_status nl_find_all_nearest(nl_job *job, const nl_cloud *points, nl_tree_shape shape,
                                   nl_search_mode mode, nl_index *nearest) {
    nl_space_tree tree;
    if (!nl_space_tree_build(job, points, shape, &tree))
        return NEARLAB_NO_MEMORY;
    nl_job_built(job);
    const nl_query_request request = {
        .kind = NL_NEAREST, .count = tree.count, .each_point = true, .k = 1, .radius = HUGE_VAL};
    batch b = {
        .job = job, .request = &request, .tree = &tree, .count = tree.count, .nearest = nearest};
    const nl_space *space = nl_job_space(job);
    if (mode == NL_SCAN_IF_QUICKER && space->dimension == 3 && space->kind == NL_EUCLIDEAN &&
        !space->periods)
        b.is_left = nl_settle_on_grid(job, &tree, nearest);
    return prepare(&b, mode) ? answer_all(&b) : NEARLAB_NO_MEMORY;
}
