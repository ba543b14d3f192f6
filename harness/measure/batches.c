#include "harness/measure/batches.h"

#include "algos/mst/disjoint_sets.h"
#include "harness/report/results/against.h"
#include "harness/support/dictionary.h"

typedef struct directory {
    dictionary numbers;
    cell_place *places;
    size_t count;
} directory;

static const void *find_place(const void *cells, const cell *key) {
    const directory *all = cells;
    arena memory = {0};
    const size_t number = dictionary_find(&all->numbers, cell_id(&memory, key));
    arena_release(&memory);
    return number == NOT_LISTED ? NULL : &all->places[number];
}

static directory directory_of(arena *memory, const plan *work) {
    directory all = {0};
    for (size_t h = 0; h < work->count; h++) {
        for (size_t c = 0; c < work->blocks[h].count; c++) {
            const cell key = plan_key(&work->blocks[h], &work->blocks[h].cells[c].who);
            dictionary_add(memory, &all.numbers, cell_id(memory, &key), all.count);
            *APPEND(memory, all.places, all.count) = (cell_place){h, c};
        }
    }
    return all;
}

/* Unites the blocks of each cell and its baseline. */
static bool find_baselines(arena *scratch, plan *work, int32_t *parent, program_error *error) {
    const directory all = directory_of(scratch, work);
    words given = {0}, found = {0};
    for (const cell_place *own = all.places; own < all.places + all.count; own++) {
        plan_cell *subject = &work->blocks[own->block].cells[own->cell];
        const cell key = plan_key(&work->blocks[own->block], &subject->who);
        const cell_place *baseline = against_find(&key, subject->against, find_place, &all);
        words_add(scratch, &given, subject->against);
        if (!baseline || baseline == own)
            continue;
        words_add(scratch, &found, subject->against);
        subject->has_baseline = true;
        subject->baseline = *baseline;
        nl_unite(parent, (nl_index)own->block, (nl_index)baseline->block);
    }
    for (size_t i = 0; i < given.count; i++)
        if (given.items[i][0] && words_find(&found, given.items[i]) == found.count)
            return refuse(error,
                          "against '%s' gives no ratio: no other cell is measured that has those "
                          "keys and shares the rest",
                          given.items[i]);
    return true;
}

bool plan_form_batches(arena *memory, plan *work, program_error *error) {
    arena scratch = {0};
    int32_t *parent = arena_allocate(&scratch, work->count, sizeof *parent);
    memset(parent, -1, work->count * sizeof *parent);
    const bool are_found = find_baselines(&scratch, work, parent, error);
    for (const timing_request *asked = work->requests; asked < work->requests + work->request_count;
         asked++)
        for (size_t i = 1; i < asked->count; i++)
            nl_unite(parent, (nl_index)asked->places[0].block, (nl_index)asked->places[i].block);
    size_t *batch_of_root =
        arena_allocate(&scratch, work->count, sizeof *batch_of_root); /* from 1 */
    for (size_t h = 0; h < work->count; h++) {
        const nl_index root = nl_root_of(parent, (nl_index)h);
        if (batch_of_root[root] == 0) {
            *APPEND(memory, work->batches, work->batch_count) = (batch){0};
            batch_of_root[root] = work->batch_count;
        }
        batch *together = &work->batches[batch_of_root[root] - 1];
        *APPEND(memory, together->blocks, together->count) = h;
    }
    for (const timing_request *asked = work->requests; asked < work->requests + work->request_count;
         asked++) {
        const nl_index root = nl_root_of(parent, (nl_index)asked->places[0].block);
        batch *together = &work->batches[batch_of_root[root] - 1];
        *APPEND(memory, together->requests, together->request_count) = asked;
    }
    arena_release(&scratch);
    return are_found;
}

/* Deals from the largest down, to and fro, which evens out the work. */
void plan_keep_shard(plan *work, uint64_t shard, uint64_t shards) {
    size_t kept = 0;
    for (size_t i = 0; i < work->batch_count; i++) {
        const uint64_t turn = (work->batch_count - 1 - i) % (2 * shards);
        if (shard == (turn < shards ? turn + 1 : 2 * shards - turn))
            work->batches[kept++] = work->batches[i];
    }
    work->batch_count = kept;
}
