#include "algos/spatial/partition.h"

enum { BUCKETS_PER_LEAF = 4, SHARES_PER_THREAD = 64, PAGE_BYTES = 4096, CACHE_LINE = 64 };

/* The outcome of one pass: bucket b is the positions from start[b] to start[b + 1]. */
typedef struct buckets {
    nl_grid grid;
    nl_index start[NL_GRID_BUCKETS + 1];
} buckets;

/* The buckets that are left after `depth` halvings. */
typedef struct range {
    nl_index low;
    int depth;
} range;

/* One pass on the way from the whole down to the current part. The input decides how many there
 * are, so all but the first two are kept in the job's memory and not on the stack. */
typedef struct pass {
    const buckets *result;
    range root, current;
    nl_part lower_halves[NL_GRID_BITS]; /* by depth, while the upper half is worked on */
    int number;
    struct pass *outer, *inner; /* the inner one is kept for the next bucket that needs it */
    buckets own;                /* unless it is the first, whose result all threads share */
} pass;

typedef struct scratch {
    nl_point *at; /* a copy of the part that the thread is reordering */
    nl_index capacity;
    pass *second_pass;
} scratch;

typedef struct share {
    range buckets;
    nl_part part;
} share;

typedef struct divider {
    nl_job *job;
    nl_partition *partition;
    scratch *scratches; /* by worker */
    _Atomic bool out_of_memory;

    /* The first pass, which the threads share by ranges of the input. */
    const nl_point *input;
    nl_index count;
    size_t ranges;
    uint16_t *keys;
    nl_index (*cursors)[NL_GRID_BUCKETS];
    buckets top;

    /* After it, they share its buckets. */
    share *shares;
    size_t share_count, shares_joined;
    nl_index share_size;
} divider;

static nl_index width_of(const buckets *b, range r) {
    return 1U << (b->grid.bits - r.depth);
}

static nl_index points_in(const buckets *b, range r) {
    return b->start[r.low + width_of(b, r)] - b->start[r.low];
}

static range half_of(const buckets *b, range r, nl_index upper) {
    return (range){r.low + upper * width_of(b, r) / 2, r.depth + 1};
}

/* Turns each range's counts by key into its first position in that bucket. */
static void lay_out(buckets *b, nl_index first, nl_index (*cursors)[NL_GRID_BUCKETS],
                    size_t ranges) {
    uint16_t keys[NL_GRID_BUCKETS];
    nl_grid_keys_in_order(&b->grid, keys);
    for (int bucket = 0; bucket < 1 << b->grid.bits; bucket++) {
        b->start[bucket] = first;
        for (size_t s = 0; s < ranges; s++) {
            const nl_index count = cursors[s][keys[bucket]];
            cursors[s][keys[bucket]] = first;
            first += count;
        }
    }
    b->start[1 << b->grid.bits] = first;
}

static nl_index bucket_size(const divider *d) {
    return d->partition->leaf_size / BUCKETS_PER_LEAF;
}

/* Room for a copy of the part with its keys. Null without memory. */
static nl_point *room_for(divider *d, const nl_worker *worker, const nl_part *part) {
    const nl_partition *partition = d->partition;
    if (partition->spare)
        return (nl_point *)(partition->spare + (part->first - 1) * partition->spare_stride);
    scratch *room = &d->scratches[worker->number];
    if (room->capacity < part->count) {
        nl_free(&d->job->memory, room->at);
        room->at = nl_allocate(&d->job->memory, part->count,
                               sizeof(nl_point) + sizeof(nl_index) + sizeof(uint16_t));
        room->capacity = room->at ? part->count : 0;
    }
    if (!room->at)
        d->out_of_memory = true;
    return room->at;
}

static void reorder(const nl_partition *partition, nl_point *room, const nl_part *part,
                    buckets *b) {
    nl_point *at = partition->at;
    nl_index *label = partition->label, count = part->count;
    nl_index *old_label = (nl_index *)(room + count), cursor[NL_GRID_BUCKETS];
    uint16_t *keys = (uint16_t *)(old_label + count);
    const nl_point *old_at = memcpy(room, at + part->first, count * sizeof *at);
    memcpy(old_label, label + part->first, count * sizeof *label);
    memset(cursor, 0, sizeof *cursor << b->grid.bits);
    nl_grid_count(&b->grid, old_at, count, keys, cursor);
    lay_out(b, part->first, &cursor, 1);
    for (nl_index i = 0; i < count; i++) {
        const nl_index position = cursor[keys[i]]++;
        at[position] = old_at[i];
        label[position] = old_label[i];
    }
}

static nl_part make_leaf(divider *d, const nl_worker *worker, nl_part part) {
    part.box = nl_box_of(d->partition->at + part.first, part.count);
    d->partition->leaf(d->partition->context, worker, &part);
    return part;
}

static nl_part join(divider *d, const nl_worker *worker, const nl_part halves[2], nl_axis axis) {
    if (halves[0].count == 0 || halves[1].count == 0)
        return halves[halves[0].count == 0];
    nl_part whole = {.box = nl_box_union(halves[0].box, halves[1].box),
                     .first = halves[0].first,
                     .count = halves[0].count + halves[1].count};
    if (!d->out_of_memory && d->partition->join)
        d->partition->join(d->partition->context, worker, &whole, halves, axis);
    return whole;
}

static pass *pass_within(divider *d, pass *outer) {
    if (!outer->inner && (outer->inner = nl_allocate(&d->job->memory, 1, sizeof *outer)))
        outer->inner->inner = NULL;
    if (!outer->inner) {
        d->out_of_memory = true;
        return NULL;
    }
    outer->inner->number = outer->number + 1;
    outer->inner->outer = outer;
    return outer->inner;
}

/* Gives a crowded bucket a pass of its own. Null if its points are all equal, or without memory. */
static pass *refine(divider *d, const nl_worker *worker, pass *outer, const nl_part *part) {
    nl_grid grid;
    if (!nl_grid_choose(&grid, d->partition->at + part->first, part->count, bucket_size(d),
                        outer->number + 1 >= NL_GRID_PASSES, nl_job_metric(d->job)->kind))
        return NULL;
    nl_point *room = room_for(d, worker, part);
    pass *inner = room ? pass_within(d, outer) : NULL;
    if (inner) {
        inner->own.grid = grid;
        reorder(d->partition, room, part, &inner->own);
        inner->result = &inner->own;
        inner->root = inner->current = (range){0, 0};
    }
    return inner;
}

/* The whole of a later pass has been offered as a bucket of the pass before. */
static bool is_large_leaf(divider *d, const nl_worker *worker, const pass *p, range r,
                          nl_part *part) {
    const nl_partition *partition = d->partition;
    *part = (nl_part){.first = p->result->start[r.low], .count = points_in(p->result, r)};
    const nl_index most =
        r.depth < p->result->grid.bits ? partition->large_leaf.usual : partition->large_leaf.most;
    if (part->count > most || part->count <= partition->large_leaf.least ||
        (p->outer && r.depth == 0) || d->out_of_memory)
        return false;
    part->box = nl_box_of(partition->at + part->first, part->count);
    return partition->try_large_leaf(partition->context, worker, part);
}

/* Goes down through lower halves, and makes the leaf that it comes to. */
static nl_part descend(divider *d, const nl_worker *worker, pass **deepest) {
    for (pass *p = *deepest;;) {
        const buckets *b = p->result;
        nl_part part;
        *deepest = p;
        for (;; p->current = half_of(b, p->current, 0)) {
            if (is_large_leaf(d, worker, p, p->current, &part))
                return part;
            if (part.count <= d->partition->leaf_size || p->current.depth == b->grid.bits)
                break;
        }
        if (part.count <= d->partition->leaf_size || !(p = refine(d, worker, p, &part)))
            return part.count && !d->out_of_memory ? make_leaf(d, worker, part) : part;
    }
}

/* Goes up from a finished part, joining it to each lower half that waits for it. Returns the pass
 * that has an upper half left to do, or null once `part` is the whole. */
static pass *ascend(divider *d, const nl_worker *worker, pass *p, nl_part *part) {
    for (; p; p = p->outer) {
        for (range r = p->current; r.depth > p->root.depth;) {
            const nl_index width = width_of(p->result, r);
            if (!(r.low & width)) {
                p->lower_halves[r.depth - 1] = *part;
                p->current = (range){r.low + width, r.depth};
                return p;
            }
            r = (range){r.low - width, r.depth - 1};
            *part = join(d, worker, (const nl_part[]){p->lower_halves[r.depth], *part},
                         p->result->grid.cuts[r.depth]);
        }
    }
    return NULL;
}

static nl_part conquer(divider *d, const nl_worker *worker, range r) {
    nl_part part = {0};
    pass first; /* too large to clear */
    first.result = &d->top;
    first.root = first.current = r;
    first.number = 0;
    first.outer = NULL;
    first.inner = d->scratches[worker->number].second_pass;
    for (pass *p = &first; p; p = ascend(d, worker, p, &part))
        part = descend(d, worker, &p);
    d->scratches[worker->number].second_pass = first.inner;
    return part;
}

static void count_range(void *context, const nl_worker *worker, size_t item) {
    divider *d = context;
    const nl_range s = nl_range_of(d->count, item, d->ranges);
    /* While scattering, every thread would ask for each new page at once, and each would clear it.
     */
    for (size_t i = s.first; d->ranges > 1 && i < s.end; i += PAGE_BYTES / sizeof(nl_point)) {
        d->partition->at[1 + i].x = 0;
        d->partition->label[1 + i] = 0;
    }
    for (size_t first = s.first; first < s.end; first += NL_BATCH)
        nl_grid_count(&d->top.grid, d->input + first,
                      s.end - first < NL_BATCH ? s.end - first : NL_BATCH, d->keys + first,
                      d->cursors[item]);
}

static void scatter_range(void *context, const nl_worker *worker, size_t item) {
    const divider *d = context;
    const nl_range s = nl_range_of(d->count, item, d->ranges);
    nl_point *at = d->partition->at;
    nl_index *label = d->partition->label, *cursor = d->cursors[item];
    const uint16_t *all_keys = d->keys;
    const nl_point *input = d->input;
    for (size_t i = s.first; i < s.end; i++) {
        const nl_index position = cursor[all_keys[i]]++;
        nl_prefetch_for_writing(at + position, CACHE_LINE);
        nl_prefetch_for_writing(label + position, CACHE_LINE / 4);
        at[position] = input[i];
        label[position] = (nl_index)i;
    }
}

static bool make_first_pass(divider *d) {
    nl_memory *memory = &d->job->memory;
    d->ranges = (size_t)d->job->team.size;
    d->keys = nl_allocate(memory, d->count, sizeof *d->keys);
    d->cursors = nl_allocate_zeroed(memory, d->ranges, sizeof *d->cursors);
    if (!d->keys || !d->cursors)
        return false;
    if (!nl_grid_choose(&d->top.grid, d->input, d->count, bucket_size(d), false,
                        nl_job_metric(d->job)->kind))
        d->top.grid = (nl_grid){.scale = {1, 1}}; /* one bucket */
    nl_parallel_for(&d->job->team, d->ranges, count_range, d);
    lay_out(&d->top, 1, d->cursors, d->ranges);
    nl_parallel_for(&d->job->team, d->ranges, scatter_range, d);
    nl_free(memory, d->keys);
    nl_free(memory, d->cursors);
    return true;
}

static bool is_one_share(const divider *d, range r) {
    return r.depth == d->top.grid.bits || points_in(&d->top, r) <= d->share_size;
}

static void list_shares(divider *d, range r) {
    if (is_one_share(d, r)) {
        d->shares[d->share_count++].buckets = r;
        return;
    }
    list_shares(d, half_of(&d->top, r, 0));
    list_shares(d, half_of(&d->top, r, 1));
}

static void conquer_share(void *context, const nl_worker *worker, size_t item) {
    divider *d = context;
    d->shares[item].part = conquer(d, worker, d->shares[item].buckets);
}

static nl_part join_shares(divider *d, range r) {
    if (is_one_share(d, r))
        return d->shares[d->shares_joined++].part;
    nl_part halves[2];
    halves[0] = join_shares(d, half_of(&d->top, r, 0));
    halves[1] = join_shares(d, half_of(&d->top, r, 1));
    return join(d, &(nl_worker){0, &d->job->kernel}, halves, d->top.grid.cuts[r.depth]);
}

static void free_scratch(nl_memory *memory, const scratch *room) {
    nl_free(memory, room->at);
    for (pass *p = room->second_pass, *inner; p; p = inner) {
        inner = p->inner;
        nl_free(memory, p);
    }
}

bool nl_partition_init(nl_partition *partition, nl_memory *memory, nl_index count) {
    const size_t end = (size_t)count + 1, spare = partition->leaf_size;
    partition->at = nl_allocate(memory, end + spare, sizeof *partition->at);
    partition->label = nl_allocate(memory, end + spare, sizeof *partition->label);
    if (!partition->at || !partition->label)
        return false;
    partition->at[0] = (nl_point){0, 0};
    partition->label[0] = NEARLAB_NONE;
    memset(partition->at + end, 0, spare * sizeof *partition->at);
    memset(partition->label + end, 0, spare * sizeof *partition->label);
    return true;
}

bool nl_partition_conquer(nl_job *job, const nl_point *points, nl_index count,
                          nl_partition *partition, nl_part *whole) {
    nl_memory *memory = &job->memory;
    divider d = {.job = job, .partition = partition, .input = points, .count = count};
    d.scratches = nl_allocate_zeroed(memory, (size_t)job->team.size, sizeof *d.scratches);
    if (!d.scratches || !make_first_pass(&d))
        return false;

    d.shares = nl_allocate(memory, (size_t)1 << d.top.grid.bits, sizeof *d.shares);
    if (!d.shares)
        return false;
    d.share_size = partition->leaf_size + partition->large_leaf.most +
                   count / (nl_index)(SHARES_PER_THREAD * job->team.size);
    list_shares(&d, (range){0, 0});
    nl_parallel_for(&job->team, d.share_count, conquer_share, &d);
    *whole = join_shares(&d, (range){0, 0});

    for (int worker = 0; worker < job->team.size; worker++)
        free_scratch(memory, &d.scratches[worker]);
    nl_free(memory, d.scratches);
    nl_free(memory, d.shares);
    return !d.out_of_memory;
}
