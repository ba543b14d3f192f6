#include "algos/neighbours/search/answer_pool.h"

enum { MOST_QUERIES = 1 << 20, POOL_INDEXES = 1 << 24, FEW = 128, PAIRS_PER_CALL = 1 << 16 };

static size_t least_of(size_t a, size_t b) {
    return a < b ? a : b;
}

/* False if the receiver wants no more. */
static bool pass_on(const nl_answer_pool *pool, nearlab_pair *pairs) {
    enum { LOOK_AHEAD = 24 };
    const nl_query_request *request = pool->request;
    size_t count = 0;
    for (nl_index number = 0; number < pool->count; number++) {
        const nl_slot *own = &pool->slots[number], *later = own + LOOK_AHEAD;
        if (number + LOOK_AHEAD < pool->count && later->count > 1) {
            __builtin_prefetch(pool->indexes + later->first);
            __builtin_prefetch(pool->indexes + later->first + later->count - 1);
        }
        const nl_index *found = own->count == 1 ? &own->first : pool->indexes + own->first;
        size_t left = own->count;
        for (; request->only_later && left > 0 && *found < pool->first + number; left--)
            found++;
        for (size_t taken; left > 0; left -= taken, found += taken) {
            taken = least_of(left, PAIRS_PER_CALL - count);
            for (size_t j = 0; j < taken; j++)
                pairs[count + j] = (nearlab_pair){pool->first + number, found[j]};
            count = (count + taken) % PAIRS_PER_CALL;
            if (count == 0 && request->receive(request->context, pairs, PAIRS_PER_CALL) != 0)
                return false;
        }
    }
    return count == 0 || request->receive(request->context, pairs, count) == 0;
}

nearlab_status nl_answer_in_batches(nl_job *job, const nl_query_request *request,
                                    nl_batch_solver *solve, void *context) {
    const bool has_most = request->k && !request->all_ties;
    const size_t longest = least_of(has_most ? request->k : SIZE_MAX, request->search->count),
                 slots = least_of(request->count, MOST_QUERIES),
                 wanted = request->counts ? 0 : longest * slots,
                 pair_room = least_of(wanted, PAIRS_PER_CALL);
    nl_answer_pool pool = {.request = request,
                           .size = longest > 1 ? least_of(wanted, POOL_INDEXES + longest) : 0};
    struct {
        nl_slot slots[FEW];
        nl_index indexes[FEW];
        nearlab_pair pairs[FEW];
    } few; /* allocating these would take longer than a few queries */
    pool.slots = slots <= FEW ? few.slots : nl_allocate(&job->memory, slots, sizeof *pool.slots);
    pool.indexes =
        pool.size <= FEW ? few.indexes : nl_allocate(&job->memory, pool.size, sizeof *pool.indexes);
    nearlab_pair *pairs =
        pair_room <= FEW ? few.pairs : nl_allocate(&job->memory, pair_room, sizeof *pairs);
    if (!pool.slots || !pool.indexes || !pairs)
        return NEARLAB_NO_MEMORY;
    size_t size =
        has_most && isinf(request->radius) && longest > 1 ? pool.size / longest : MOST_QUERIES;
    while (pool.first < request->count) {
        pool.count = (nl_index)least_of(least_of(size, MOST_QUERIES), request->count - pool.first);
        pool.used = 0;
        const nearlab_status status = solve(context, &pool);
        if (status != NEARLAB_OK || nl_is_stopped(request))
            return status != NEARLAB_OK ? status : NEARLAB_STOPPED;
        if (pool.used > pool.size) {
            size = (pool.count + 15) / 16;
            continue;
        }
        if (!request->counts && NL_HAND_OVER(job, !pass_on(&pool, pairs)) != NEARLAB_OK)
            return NEARLAB_STOPPED;
        pool.first += pool.count;
        size = pool.used < pool.size / 4 ? 2 * (size_t)pool.count : pool.count;
    }
    return NEARLAB_OK;
}
