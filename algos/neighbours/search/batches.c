/* The answers of a batch of queries wait in a pool of fixed size until all can go out in order. A
 * batch whose answers outgrow it starts again, smaller. So memory does not grow with the output. */
#include "algos/core/threads.h"
#include "algos/neighbours/integer_grid.h"
#include "algos/neighbours/search/task.h"
#include "algos/spatial/partition.h"

#include <stdatomic.h>

enum {
    MOST_QUERIES = 1 << 20,
    POOL_INDEXES = 1 << 24,
    WORTH_SORTING = 1024,
    QUERIES_PER_ITEM = 256,
    SAMPLE_SIZE = 32,
    FEW = 128,
    PAIRS_PER_CALL = 1 << 16
};

/* An answer of one point stands in `first` itself. */
typedef struct slot {
    nl_index first, count;
} slot;

#define DEFERRED NEARLAB_NONE /* as a slot's count */

typedef struct batch {
    nl_job *job;
    const nl_query_request *request;
    bool cuts; /* the method's lists of the nearest may be too long */
    nl_query_method method;
    nl_query *queries;      /* by worker */
    nl_query_group *groups; /* likewise */
    nl_index first, count;
    const nl_point *at;
    const nl_index *label; /* from `first`; null if they are in order */
    bool is_second_pass;   /* for the deferred queries */
    slot *slots;
    nl_index *pool;
    size_t pool_size;
    _Alignas(64) _Atomic size_t used, deferred;
} batch;

static size_t least_of(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool is_stopped(const batch *b) {
    return b->request->stop && __atomic_load_n(b->request->stop, __ATOMIC_RELAXED);
}

/* Whether its answers will not be used. */
static bool is_abandoned(const batch *b) {
    return atomic_load_explicit(&b->used, memory_order_relaxed) > b->pool_size || is_stopped(b);
}

/* Null if there is no room. */
static nl_index *take_room(batch *b, size_t count) {
    const size_t first =
        count ? atomic_fetch_add_explicit(&b->used, count, memory_order_relaxed) : 0;
    return first + count <= b->pool_size ? b->pool + first : NULL;
}

static nl_index number_at(const batch *b, size_t position) {
    return b->label ? b->label[position] : (nl_index)position;
}

static void defer(batch *b, nl_index number) {
    b->slots[number].count = DEFERRED;
    atomic_fetch_add_explicit(&b->deferred, 1, memory_order_relaxed);
}

static void start_query(const batch *b, nl_query *q, nl_point at, nl_index number) {
    q->point = (nl_entry){at, b->request->each_point ? b->first + number : NEARLAB_NONE};
    q->count = 0;
}

/* With all ties, the method is asked for more than k. False if its list ended among the ties. */
static bool cut(const batch *b, nl_query *q) {
    b->method.cut(q, b->request->k);
    return !b->request->all_ties || q->count < q->request->k;
}

static void find_and_cut(const batch *b, nl_query *q) {
    const nl_query_request *usual = q->request;
    nl_query_request longer = *usual;
    for (q->request = &longer;; longer.k *= 2, q->count = 0) {
        b->method.find(b->method.structure, q);
        if (q->is_deferred || cut(b, q))
            break;
    }
    q->request = usual;
}

static void cut_group(const batch *b, nl_query *q, nl_query_group *group) {
    for (uint32_t left = group->answered; left; left &= left - 1) {
        const int i = __builtin_ctz(left);
        start_query(b, q, group->at[i], group->number[i]);
        for (nl_index j = 0; j < group->found_count[i]; j++)
            nl_query_add(q, (nl_entry){.index = group->found[i][j]});
        group->answered &= ~((uint32_t)!cut(b, q) << i);
        group->found_count[i] = (nl_index)q->count;
    }
}

static void answer_one(batch *b, nl_query *q, size_t position) {
    const nl_query_request *request = b->request;
    const nl_index number = number_at(b, position);
    start_query(b, q, b->at[position], number);
    q->is_deferred = false;
    if (request->search->count > 0 && !is_abandoned(b))
        b->cuts ? find_and_cut(b, q) : b->method.find(b->method.structure, q);
    if (q->is_deferred) {
        defer(b, number);
    } else if (request->counts) {
        request->counts[b->first + number] = (uint32_t)q->count;
        b->slots[number].count = 0;
    } else if (q->count == 1) {
        b->slots[number] = (slot){q->found[0].index, 1};
    } else {
        nl_index *room = take_room(b, q->count);
        b->slots[number] = (slot){room ? (nl_index)(room - b->pool) : 0, (nl_index)q->count};
        for (size_t j = 0; room && j < q->count; j++)
            room[j] = q->found[j].index;
    }
}

static nl_query *query_of(const batch *b, const nl_worker *worker) {
    b->queries[worker->number].kernel = worker->kernel;
    return &b->queries[worker->number];
}

static void answer_item(void *context, const nl_worker *worker, size_t item) {
    batch *b = context;
    nl_query *q = query_of(b, worker);
    for (size_t i = item * QUERIES_PER_ITEM; i < b->count && i < (item + 1) * QUERIES_PER_ITEM; i++)
        if (!b->is_second_pass || b->slots[number_at(b, i)].count == DEFERRED)
            answer_one(b, q, i);
}

static void answer_items(batch *b) {
    nl_parallel_for(&b->job->team, (b->count + QUERIES_PER_ITEM - 1) / QUERIES_PER_ITEM,
                    answer_item, b);
}

static void keep_answers(batch *b, const nl_query_group *group) {
    size_t total = 0;
    for (uint32_t left = group->answered; left; left &= left - 1) {
        const nl_index count = group->found_count[__builtin_ctz(left)];
        total += count == 1 ? 0 : count;
    }
    nl_index *room = take_room(b, total);
    for (uint32_t left = room ? group->answered : 0; left; left &= left - 1) {
        const int i = __builtin_ctz(left);
        const nl_index count = group->found_count[i], *found = group->found[i];
        b->slots[group->number[i]] =
            (slot){count == 1 ? found[0] : (nl_index)(room - b->pool), count};
        if (count <= 1)
            continue;
        memcpy(room, found, count * sizeof *found);
        nl_index spare[NL_GROUP_MOST_FOUND];
        if (b->request->is_by_index)
            nl_sort_indexes_with_room(room, count, spare);
        room += count;
    }
}

/* Once a query is deferred, those beside it are not tried. */
static void answer_part(void *context, const nl_worker *worker, nl_part *part) {
    batch *b = context;
    nl_query *q = query_of(b, worker);
    q->is_deferred = false;
    nl_query_group *group = &b->groups[worker->number];
    group->box = part->box;
    group->first_of_batch = b->first;
    for (size_t first = part->first - 1, end = first + part->count; first < end;
         first += NL_GROUP_SIZE) {
        group->at = b->at + first;
        group->number = b->label + first;
        group->count = end - first < NL_GROUP_SIZE ? (nl_index)(end - first) : NL_GROUP_SIZE;
        group->answered = 0;
        for (nl_index i = 0; i < group->count; i++)
            __builtin_prefetch(&b->slots[group->number[i]], 1);
        if (!is_abandoned(b))
            b->method.find_group(b->method.structure, q, group);
        if (b->cuts)
            cut_group(b, q, group);
        keep_answers(b, group);
        for (uint64_t left = ((UINT64_C(1) << group->count) - 1) & ~group->answered; left;
             left &= left - 1) {
            const size_t position = first + (size_t)__builtin_ctzll(left);
            if (q->is_deferred)
                defer(b, b->label[position]);
            else
                answer_one(b, q, position);
        }
    }
}

/* A grid holds both points and queries, so it takes fewer than for `ann`. */
static nl_index large_part_size(const batch *b) {
    return nl_grid_part_size(b->request->count / 3);
}

static bool answer_large_part(void *context, const nl_worker *worker, nl_part *part) {
    batch *b = context;
    nl_query *q = query_of(b, worker);
    const size_t first = part->first - 1;
    nl_query_part asked = {.at = b->at + first,
                           .number = b->label + first,
                           .count = part->count,
                           .most_count = large_part_size(b),
                           .box = part->box,
                           .nearest = &b->slots->first,
                           .stride = sizeof(slot) / sizeof(nl_index)};
    if (is_abandoned(b) || !b->method.find_part(b->method.structure, q, &asked))
        return false;
    for (nl_index i = 0; i < part->count; i++)
        b->slots[asked.number[i]].count = 1;
    for (nl_index i = 0; i < asked.open_count; i++)
        answer_one(b, q, first + asked.open[i]);
    return true;
}

static bool answer_in_groups(batch *b, nl_partition *groups) {
    nl_part whole;
    const nl_index large = b->method.find_part ? large_part_size(b) : 0;
    *groups = (nl_partition){.leaf_size = NL_GROUP_SIZE,
                             .leaf = answer_part,
                             .large_leaf = {.least = large / 8, .usual = large, .most = large},
                             .try_large_leaf = answer_large_part,
                             .context = b};
    if (!b->groups)
        b->groups = nl_allocate(&b->job->memory, (size_t)b->job->team.size, sizeof *b->groups);
    if (!b->groups || !nl_partition_init(groups, &b->job->memory, b->count))
        return false;
    b->at = groups->at + 1;
    b->label = groups->label + 1;
    return nl_partition_conquer(b->job, b->request->queries + b->first, b->count, groups, &whole);
}

static nearlab_status answer_deferred(batch *b) {
    nl_point sample[SAMPLE_SIZE];
    size_t size = 0;
    for (size_t i = 0, seen = 0; i < b->count && size < SAMPLE_SIZE; i++)
        if (b->slots[number_at(b, i)].count == DEFERRED &&
            seen++ * SAMPLE_SIZE >= size * b->deferred)
            sample[size++] = b->at[i];
    const nl_query_method usual = b->method;
    nl_query *probe = query_of(b, &(nl_worker){0, &b->job->kernel});
    const nearlab_status status =
        usual.reconsider(b->job, probe, sample, size, b->deferred, &b->method);
    b->is_second_pass = true;
    if (status == NEARLAB_OK)
        answer_items(b);
    b->method = usual;
    return status;
}

static nearlab_status answer_batch(batch *b) {
    nl_job *job = b->job;
    nl_partition groups = {0};
    b->at = b->request->queries + b->first;
    b->label = NULL;
    b->used = b->deferred = 0;
    b->is_second_pass = false;
    if (!b->method.find_group || b->count < WORTH_SORTING || b->request->search->count == 0)
        answer_items(b);
    else if (!answer_in_groups(b, &groups))
        return NEARLAB_NO_MEMORY;
    const nearlab_status status =
        b->deferred > 0 && !is_abandoned(b) ? answer_deferred(b) : NEARLAB_OK;
    if (groups.at) {
        nl_free(&job->memory, groups.at);
        nl_free(&job->memory, groups.label);
    }
    for (int worker = 0; worker < job->team.size; worker++)
        if (b->queries[worker].out_of_memory)
            return NEARLAB_NO_MEMORY;
    return status;
}

/* False if the receiver wants no more. */
static bool pass_on(const batch *b, nearlab_pair *pairs) {
    enum { LOOK_AHEAD = 24 };
    const nl_query_request *request = b->request;
    size_t count = 0;
    for (nl_index number = 0; number < b->count; number++) {
        const slot *own = &b->slots[number], *later = own + LOOK_AHEAD;
        if (number + LOOK_AHEAD < b->count && later->count > 1) {
            __builtin_prefetch(b->pool + later->first);
            __builtin_prefetch(b->pool + later->first + later->count - 1);
        }
        const nl_index *found = own->count == 1 ? &own->first : b->pool + own->first;
        size_t left = own->count;
        for (; request->only_later && left > 0 && *found < b->first + number; left--)
            found++;
        for (size_t taken; left > 0; left -= taken, found += taken) {
            taken = least_of(left, PAIRS_PER_CALL - count);
            for (size_t j = 0; j < taken; j++)
                pairs[count + j] = (nearlab_pair){b->first + number, found[j]};
            count = (count + taken) % PAIRS_PER_CALL;
            if (count == 0 && request->receive(request->context, pairs, PAIRS_PER_CALL) != 0)
                return false;
        }
    }
    return count == 0 || request->receive(request->context, pairs, count) == 0;
}

static bool pass_on_to_host(const batch *b, nearlab_pair *pairs) {
    nl_job_pause(b->job);
    const bool wants_more = pass_on(b, pairs);
    nl_job_resume(b->job);
    return wants_more;
}

nearlab_status nl_answer_queries(nl_job *job, const nl_query_request *request,
                                 nl_query_method method) {
    const size_t longest =
        least_of(request->k && !request->all_ties ? request->k : SIZE_MAX, request->search->count);
    const size_t wanted = request->counts ? 0 : longest * least_of(request->count, MOST_QUERIES);
    batch b = {.job = job,
               .request = request,
               .cuts = request->k && (request->all_ties || !isinf(request->radius)),
               .method = method,
               .pool_size = longest > 1 ? least_of(wanted, POOL_INDEXES + longest) : 0};
    const size_t slots = least_of(request->count, MOST_QUERIES),
                 pair_room = least_of(wanted, PAIRS_PER_CALL);
    struct {
        nl_query query;
        slot slots[FEW];
        nl_index pool[FEW];
        nearlab_pair pairs[FEW];
    } few; /* allocating these would take longer than a few queries */
    b.queries = job->team.size == 1
                    ? &few.query
                    : nl_allocate(&job->memory, (size_t)job->team.size, sizeof *b.queries);
    b.slots = slots <= FEW ? few.slots : nl_allocate(&job->memory, slots, sizeof *b.slots);
    b.pool = b.pool_size <= FEW ? few.pool : nl_allocate(&job->memory, b.pool_size, sizeof *b.pool);
    nearlab_pair *pairs =
        pair_room <= FEW ? few.pairs : nl_allocate(&job->memory, pair_room, sizeof *pairs);
    if (!b.queries || !b.slots || !b.pool || !pairs)
        return NEARLAB_NO_MEMORY;
    nl_query_request asked = *request;
    asked.k += request->all_ties;
    for (int worker = 0; worker < job->team.size; worker++)
        b.queries[worker] = (nl_query){.request = &asked, .memory = &job->memory};
    size_t size = request->k && !b.cuts && longest > 1 ? b.pool_size / longest : MOST_QUERIES;
    while (b.first < request->count) {
        b.count = (nl_index)least_of(least_of(size, MOST_QUERIES), request->count - b.first);
        const nearlab_status status = answer_batch(&b);
        if (status != NEARLAB_OK || is_stopped(&b))
            return status != NEARLAB_OK ? status : NEARLAB_STOPPED;
        if (b.used > b.pool_size) {
            size = (b.count + 15) / 16;
            continue;
        }
        if (!request->counts && !pass_on_to_host(&b, pairs))
            return NEARLAB_STOPPED;
        b.first += b.count;
        size = b.used < b.pool_size / 4 ? 2 * (size_t)b.count : b.count;
    }
    return NEARLAB_OK;
}
