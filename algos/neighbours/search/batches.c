/* Answering a batch of queries in the plane: one by one, or by groups and parts that lie close
 * together. */
#include "algos/core/threads.h"
#include "algos/neighbours/integer_grid.h"
#include "algos/neighbours/search/answer_pool.h"
#include "algos/spatial/partition.h"

enum { WORTH_SORTING = 1024, QUERIES_PER_ITEM = 256, SAMPLE_SIZE = 32 };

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
    nl_answer_pool *pool;
    nl_slot *slots;
    _Alignas(64) _Atomic size_t deferred;
} batch;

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
    if (request->search->count > 0 && !nl_is_abandoned(b->pool))
        b->cuts ? find_and_cut(b, q) : b->method.find(b->method.structure, q);
    if (q->is_deferred) {
        defer(b, number);
        return;
    }
    nl_index *room = nl_room_for_answer(b->pool, number, q->count);
    for (size_t j = 0; room && j < q->count; j++)
        room[j] = q->found[j].index;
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
    nl_index *room = nl_take_room(b->pool, total);
    for (uint32_t left = room ? group->answered : 0; left; left &= left - 1) {
        const int i = __builtin_ctz(left);
        const nl_index count = group->found_count[i], *found = group->found[i];
        b->slots[group->number[i]] =
            (nl_slot){count == 1 ? found[0] : (nl_index)(room - b->pool->indexes), count};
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
        if (!nl_is_abandoned(b->pool))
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
                           .stride = sizeof(nl_slot) / sizeof(nl_index)};
    if (nl_is_abandoned(b->pool) || !b->method.find_part(b->method.structure, q, &asked))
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

static nearlab_status answer_batch(void *context, nl_answer_pool *pool) {
    batch *b = context;
    nl_job *job = b->job;
    nl_partition groups = {0};
    b->pool = pool;
    b->slots = pool->slots;
    b->first = pool->first;
    b->count = pool->count;
    b->at = b->request->queries + b->first;
    b->label = NULL;
    b->deferred = 0;
    b->is_second_pass = false;
    if (!b->method.find_group || b->count < WORTH_SORTING || b->request->search->count == 0)
        answer_items(b);
    else if (!answer_in_groups(b, &groups))
        return NEARLAB_NO_MEMORY;
    const nearlab_status status =
        b->deferred > 0 && !nl_is_abandoned(b->pool) ? answer_deferred(b) : NEARLAB_OK;
    if (groups.at) {
        nl_free(&job->memory, groups.at);
        nl_free(&job->memory, groups.label);
    }
    for (int worker = 0; worker < job->team.size; worker++)
        if (b->queries[worker].out_of_memory)
            return NEARLAB_NO_MEMORY;
    return status;
}

nearlab_status nl_answer_queries(nl_job *job, const nl_query_request *request,
                                 nl_query_method method) {
    nl_query only; /* allocating it would take longer than a few queries */
    batch b = {.job = job,
               .request = request,
               .cuts = request->k && (request->all_ties || !isinf(request->radius)),
               .method = method,
               .queries = job->team.size == 1
                              ? &only
                              : nl_allocate(&job->memory, (size_t)job->team.size, sizeof only)};
    if (!b.queries)
        return NEARLAB_NO_MEMORY;
    nl_query_request asked = *request;
    asked.k += request->all_ties;
    for (int worker = 0; worker < job->team.size; worker++)
        b.queries[worker] = (nl_query){.request = &asked, .memory = &job->memory};
    return nl_answer_in_batches(job, request, answer_batch, &b);
}
