#include "algos/radix/divide.h"

#include "algos/radix/grid.h"

enum { GRIDS_BEFORE_MEDIANS = 7, BUCKETS_PER_LEAF = 4, SHARES_PER_THREAD = 64, PAGE_BYTES = 4096 };

/* The outcome of one pass: bucket b is the positions from start[b] to start[b + 1]. */
typedef struct buckets {
    nl_grid grid;
    nl_index start[NL_GRID_BUCKETS + 1];
    int earlier_passes;
} buckets;

/* The buckets that are left after `depth` halvings. */
typedef struct range {
    nl_index low;
    int depth;
} range;

/* A thread's copy of the part that it is reordering. */
typedef struct scratch {
    nl_point *at;
    nl_index capacity;
} scratch;

typedef struct share {
    range buckets;
    nl_part part;
} share;

typedef struct divider {
    nl_job *job;
    nl_division *division;
    scratch *scratches; /* by worker */
    _Atomic bool out_of_memory;

    /* The first pass, which the threads share by stretches of the input. */
    const nl_point *input;
    nl_index count;
    size_t stretches;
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

/* Turns each stretch's counts by key into its first position in that bucket. */
static void lay_out(buckets *b, nl_index first, nl_index (*cursors)[NL_GRID_BUCKETS],
                    size_t stretches) {
    uint16_t keys[NL_GRID_BUCKETS];
    nl_grid_keys_in_order(&b->grid, keys);
    for (int bucket = 0; bucket < 1 << b->grid.bits; bucket++) {
        b->start[bucket] = first;
        for (size_t s = 0; s < stretches; s++) {
            const nl_index count = cursors[s][keys[bucket]];
            cursors[s][keys[bucket]] = first;
            first += count;
        }
    }
    b->start[1 << b->grid.bits] = first;
}

static nl_index bucket_size(const divider *d) {
    return d->division->leaf_size / BUCKETS_PER_LEAF;
}

/* Room for a copy of the part with its keys. Null without memory. */
static nl_point *room_for(divider *d, const nl_worker *worker, const nl_part *part) {
    const nl_division *division = d->division;
    if (division->spare)
        return (nl_point *)(division->spare + (part->first - 1) * division->spare_stride);
    scratch *room = &d->scratches[worker->number];
    if (room->capacity < part->count) {
        if (room->at)
            nl_free(&d->job->heap, room->at);
        room->at = nl_allocate(&d->job->heap, part->count,
                               sizeof(nl_point) + sizeof(nl_index) + sizeof(uint16_t));
        room->capacity = room->at ? part->count : 0;
    }
    if (!room->at)
        d->out_of_memory = true;
    return room->at;
}

static void reorder(const nl_division *division, nl_point *room, const nl_part *part, buckets *b) {
    nl_point *at = division->at;
    nl_index *label = division->label, count = part->count;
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
    part.box = nl_box_of(d->division->at + part.first, part.count);
    d->division->leaf(d->division->context, worker, &part);
    return part;
}

static nl_part join(divider *d, const nl_worker *worker, const nl_part halves[2], nl_axis axis) {
    if (halves[0].count == 0 || halves[1].count == 0)
        return halves[halves[0].count == 0];
    nl_part whole = {.box = nl_box_union(halves[0].box, halves[1].box),
                     .first = halves[0].first,
                     .count = halves[0].count + halves[1].count};
    if (!d->out_of_memory)
        d->division->join(d->division->context, worker, &whole, halves, axis);
    return whole;
}

static nl_part conquer(divider *d, const nl_worker *worker, const buckets *b, range r);

static nl_part conquer_bucket(divider *d, const nl_worker *worker, nl_part part, int passes) {
    buckets inner;
    inner.earlier_passes = passes;
    if (!nl_grid_choose(&inner.grid, d->division->at + part.first, part.count, bucket_size(d),
                        passes >= GRIDS_BEFORE_MEDIANS))
        return make_leaf(d, worker, part);
    nl_point *room = room_for(d, worker, &part);
    if (!room)
        return part;
    reorder(d->division, room, &part, &inner);
    return conquer(d, worker, &inner, (range){0, 0});
}

static nl_part conquer(divider *d, const nl_worker *worker, const buckets *b, range r) {
    const nl_part part = {.first = b->start[r.low], .count = points_in(b, r)};
    if (part.count <= d->division->leaf_size)
        return part.count ? make_leaf(d, worker, part) : part;
    if (r.depth == b->grid.bits)
        return conquer_bucket(d, worker, part, b->earlier_passes + 1);
    nl_part halves[2];
    halves[0] = conquer(d, worker, b, half_of(b, r, 0));
    halves[1] = conquer(d, worker, b, half_of(b, r, 1));
    return join(d, worker, halves, b->grid.cuts[r.depth]);
}

static void count_stretch(void *context, const nl_worker *worker, size_t item) {
    divider *d = context;
    const nl_stretch s = nl_stretch_of(d->count, item, d->stretches);
    /* While scattering, every thread would ask for each new page at once, and each would clear it.
     */
    for (size_t i = s.first; d->stretches > 1 && i < s.end; i += PAGE_BYTES / sizeof(nl_point)) {
        d->division->at[1 + i].x = 0;
        d->division->label[1 + i] = 0;
    }
    for (size_t first = s.first; first < s.end; first += NL_BATCH)
        nl_grid_count(&d->top.grid, d->input + first,
                      s.end - first < NL_BATCH ? s.end - first : NL_BATCH, d->keys + first,
                      d->cursors[item]);
}

static void scatter_stretch(void *context, const nl_worker *worker, size_t item) {
    const divider *d = context;
    const nl_stretch s = nl_stretch_of(d->count, item, d->stretches);
    nl_point *at = d->division->at;
    nl_index *label = d->division->label, *cursor = d->cursors[item];
    for (size_t i = s.first; i < s.end; i++) {
        const nl_index position = cursor[d->keys[i]]++;
        at[position] = d->input[i];
        label[position] = (nl_index)i;
    }
}

static bool first_pass(divider *d) {
    nl_heap *heap = &d->job->heap;
    d->stretches = (size_t)d->job->threads;
    d->keys = nl_allocate(heap, d->count, sizeof *d->keys);
    d->cursors = nl_allocate_zeroed(heap, d->stretches, sizeof *d->cursors);
    if (!d->keys || !d->cursors)
        return false;
    if (!nl_grid_choose(&d->top.grid, d->input, d->count, bucket_size(d), false))
        d->top.grid = (nl_grid){.scale = {1, 1}}; /* one bucket */
    nl_share_out(d->job, d->stretches, count_stretch, d);
    lay_out(&d->top, 1, d->cursors, d->stretches);
    nl_share_out(d->job, d->stretches, scatter_stretch, d);
    nl_free(heap, d->keys);
    nl_free(heap, d->cursors);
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
    d->shares[item].part = conquer(d, worker, &d->top, d->shares[item].buckets);
}

static nl_part join_shares(divider *d, range r) {
    if (is_one_share(d, r))
        return d->shares[d->shares_joined++].part;
    nl_part halves[2];
    halves[0] = join_shares(d, half_of(&d->top, r, 0));
    halves[1] = join_shares(d, half_of(&d->top, r, 1));
    return join(d, &(nl_worker){0, &d->job->kernel}, halves, d->top.grid.cuts[r.depth]);
}

bool nl_division_init(nl_division *division, nl_heap *heap, nl_index count) {
    const size_t end = (size_t)count + 1, spare = division->leaf_size;
    division->at = nl_allocate(heap, end + spare, sizeof *division->at);
    division->label = nl_allocate(heap, end + spare, sizeof *division->label);
    if (!division->at || !division->label)
        return false;
    division->at[0] = (nl_point){0, 0};
    division->label[0] = NEARLAB_NONE;
    memset(division->at + end, 0, spare * sizeof *division->at);
    memset(division->label + end, 0, spare * sizeof *division->label);
    return true;
}

bool nl_divide(nl_job *job, const nl_point *points, nl_index count, nl_division *division,
               nl_part *whole) {
    nl_heap *heap = &job->heap;
    divider d = {.job = job, .division = division, .input = points, .count = count};
    d.scratches = nl_allocate_zeroed(heap, (size_t)job->threads, sizeof *d.scratches);
    if (!d.scratches || !first_pass(&d))
        return false;

    d.shares = nl_allocate(heap, (size_t)1 << d.top.grid.bits, sizeof *d.shares);
    if (!d.shares)
        return false;
    d.share_size = division->leaf_size + count / (nl_index)(SHARES_PER_THREAD * job->threads);
    list_shares(&d, (range){0, 0});
    nl_share_out(job, d.share_count, conquer_share, &d);
    *whole = join_shares(&d, (range){0, 0});

    for (int worker = 0; worker < job->threads; worker++)
        if (d.scratches[worker].at)
            nl_free(heap, d.scratches[worker].at);
    nl_free(heap, d.scratches);
    nl_free(heap, d.shares);
    return !d.out_of_memory;
}
