#include "algos/neighbours/dynamic/binary_structure.h"

#include "algos/neighbours/search/fast/shortlist.h"
#include "predicates/filters/squared_distance.h"

void nl_dynamic_init(nearlab_dynamic *d) {
    d->newest_leaf = (nl_cell){0};
    d->parts[d->tree_count] = (nl_static_part){.tree = {.at = d->newest_at,
                                                        .label = d->newest_label,
                                                        .root = &d->newest_leaf,
                                                        .metric = d->search.metric},
                                               .members = d->newest};
}

static void release_from(nearlab_dynamic *d, size_t first) {
    while (d->tree_count > first)
        nl_memory_release(d->parts[--d->tree_count].memory);
}

void nl_dynamic_release(nearlab_dynamic *d) {
    release_from(d, 0);
}

/* The stage `extent` needs a box that holds every point. */
static void note_added(nearlab_dynamic *d, nl_point p) {
    nl_point *corners = d->search.extent;
    const nl_box box = d->search.extent_corners ? nl_box_with((nl_box){corners[0], corners[1]}, p)
                                                : (nl_box){p, p};
    corners[0] = box.low;
    corners[1] = box.high;
    d->search.extent_corners = 2;
    d->search.count++;
    d->next_id++;
}

bool nl_dynamic_try_adding(nearlab_dynamic *d, nl_point p) {
    nl_static_part *newest = &d->parts[d->tree_count];
    nl_cell *leaf = &d->newest_leaf;
    if (d->keeps_one_tree || newest->stored == NL_LEAF_SIZE)
        return false;
    newest->members[newest->stored++] = (nl_member){p, leaf, d->next_id};
    leaf->box = leaf->count ? nl_box_with(leaf->box, p) : (nl_box){p, p};
    d->newest_at[leaf->count] = p;
    d->newest_label[leaf->count++] = d->next_id;
    note_added(d, p);
    return true;
}

/* Turns the labels into ids, and tells each member its leaf. */
static void link_members_to_leaves(nl_static_part *part) {
    nl_cell_tree *tree = &part->tree;
    for (const nl_cell_block *block = tree->blocks; block < tree->blocks + tree->block_count;
         block++) {
        for (nl_cell *cell = block->cells; cell < block->cells + block->count; cell++) {
            for (nl_index i = cell->first; !cell->children && i < cell->first + cell->count; i++) {
                nl_member *member = &part->members[tree->label[i]];
                member->leaf = cell;
                tree->label[i] = member->id;
                nl_directory_add(&part->directory, tree->at[i], cell, i);
            }
        }
    }
}

/* One tree of the live points of the parts from `first` on, and of the new ones. It takes over what
 * the job allocates meanwhile. */
static bool build_part(nl_job *job, const nearlab_dynamic *d, size_t first, const nl_point *points,
                       nl_index count, size_t most, nl_static_part *part) {
    nl_point *at = nl_allocate(&job->memory, most, sizeof *at);
    const struct nl_block *mark = job->memory.newest;
    *part = (nl_static_part){.memory = nl_allocate(&job->memory, 1, sizeof(nl_memory)),
                             .members = nl_allocate(&job->memory, most, sizeof(nl_member))};
    if (!at || !part->memory || !part->members)
        return false;
    for (const nl_static_part *old = d->parts + first; old <= d->parts + d->tree_count; old++)
        for (const nl_member *member = old->members; member < old->members + old->stored; member++)
            if (member->leaf)
                part->members[part->stored++] = *member;
    for (nl_index i = 0; i < count; i++)
        part->members[part->stored++] = (nl_member){points[i], NULL, d->next_id + i};
    for (nl_index i = 0; i < part->stored; i++)
        at[i] = part->members[i].at;
    if (part->stored == 0)
        return true;
    if (!nl_cell_tree_build(job, at, part->stored, &part->tree) ||
        !nl_directory_init(&part->directory, &job->memory, part->tree.root))
        return false;
    link_members_to_leaves(part);
    nl_memory_init(part->memory, &job->memory.allocator);
    nl_memory_move_since(&job->memory, part->memory, mark);
    return true;
}

/* Whether it has no higher power of two. */
static bool is_as_small(size_t size, size_t other) {
    return size <= other || (size ^ other) < other;
}

static size_t count_live(const nl_static_part *part) {
    size_t live = 0;
    for (nl_index i = 0; i < part->stored; i++)
        live += part->members[i].leaf != NULL;
    return live;
}

bool nl_dynamic_insert(nl_job *job, nearlab_dynamic *d, const nl_point *points, nl_index count) {
    const bool takes_all = d->keeps_one_tree || nl_dynamic_wants_rebuilding(d);
    size_t first = d->tree_count, stored = d->parts[first].stored,
           live = count_live(&d->parts[first]);
    while (first > 0 && (takes_all || is_as_small(d->parts[first - 1].stored, live + count))) {
        stored += d->parts[--first].stored;
        live += count_live(&d->parts[first]);
    }
    nl_static_part part;
    if (!build_part(job, d, first, points, count, live + count, &part))
        return false;
    release_from(d, first);
    d->parts[first] = part;
    d->tree_count += part.stored > 0;
    nl_dynamic_init(d);
    d->removed -= stored - live;
    for (nl_index i = 0; i < count; i++)
        note_added(d, points[i]);
    return true;
}

static const nl_static_part *part_with(const nearlab_dynamic *d, nl_index id) {
    const nl_static_part *part = d->parts;
    while (part < d->parts + d->tree_count && part->members[part->stored - 1].id < id)
        part++;
    return part;
}

/* The ids in a part are about evenly spread, so three steps in four interpolate. */
nl_member *nl_dynamic_member(const nearlab_dynamic *d, nl_index id) {
    const nl_static_part *part = part_with(d, id);
    nl_member *low = part->members, *high = low + part->stored;
    for (unsigned step = 0; low < high && low->id <= id && id <= high[-1].id; step++) {
        const uint64_t last = (uint64_t)(high - low - 1);
        nl_member *guess =
            low + (step % 4 == 3 || last == 0 ? last / 2
                                              : last * (id - low->id) / (high[-1].id - low->id));
        if (guess->id == id)
            return guess->leaf ? guess : NULL;
        *(guess->id < id ? &low : &high) = guess + (guess->id < id);
    }
    return NULL;
}

/* The points of a large leaf are equal, and stay in order of id by moving up from its nearer end.
 */
static void take_from_pile(const nl_cell_tree *tree, nl_cell *leaf, nl_index id) {
    nl_index *label = tree->label + leaf->first, position = 0;
    for (nl_index left = leaf->count--; left > 0; left /= 2)
        position += label[position + left / 2] < id ? (left + 1) / 2 : 0;
    if (position < leaf->count / 2) {
        memmove(label + 1, label, position * sizeof *label);
        leaf->first++;
    } else {
        memmove(label + position, label + position + 1, (leaf->count - position) * sizeof *label);
    }
}

static void take_from_leaf(const nl_cell_tree *tree, nl_cell *leaf, nl_index id) {
    const nl_index last = leaf->first + --leaf->count;
    nl_index position = leaf->first;
    __builtin_prefetch(&tree->at[last]);
    while (tree->label[position] != id)
        position++;
    tree->at[position] = tree->at[last];
    tree->label[position] = tree->label[last];
}

void nl_dynamic_remove(nearlab_dynamic *d, nl_member *member) {
    nl_cell *cell = member->leaf;
    (cell->count > NL_LEAF_SIZE ? take_from_pile : take_from_leaf)(&part_with(d, member->id)->tree,
                                                                   cell, member->id);
    for (; cell->count == 0 && cell->parent && nl_sibling(cell)->count == 0; cell = cell->parent)
        cell->parent->count = 0;
    member->leaf = NULL;
    d->search.count--;
    d->removed++;
}

enum { FITS_THE_CACHE = 1 << 14 };

static const nl_tile *tile_at(const nl_static_part *part, nl_point p) {
    return nl_tile_of(&part->directory, nl_raster_cell_of(&part->directory.raster, p));
}

/* It need not be within any array. */
NL_INLINE void prefetch_around(const void *middle, size_t bytes_before, size_t bytes_after) {
    const uintptr_t first = (uintptr_t)middle - bytes_before;
    for (size_t offset = 0; offset <= bytes_before + bytes_after; offset += 64)
        __builtin_prefetch((const void *)(first + offset)); // NOLINT(performance-no-int-to-ptr)
}

/* The cell to search from. The cells and points near it lie beside it in memory, and asking for
 * them all at once overlaps their cache misses. */
static const nl_cell *start_in(const nl_static_part *part, nl_point p) {
    const nl_tile *tile = part->memory ? tile_at(part, p) : NULL;
    if (!tile || !tile->leaf)
        return part->tree.root;
    if (part->stored > FITS_THE_CACHE) {
        prefetch_around(tile->leaf, 2 * sizeof(nl_cell), 5 * sizeof(nl_cell));
        prefetch_around(part->tree.at + tile->position, 24 * sizeof(nl_point),
                        24 * sizeof(nl_point));
        prefetch_around(part->tree.label + tile->position, 32, 32);
    }
    return tile->leaf;
}

/* The largest tree comes first, and its distance spares the others most of their search. */
nl_index nl_dynamic_plainly_nearest(const nearlab_dynamic *d, nl_point p) {
    enum { PATIENCE = 200 };
    nl_query_request request = {.kind = NL_NEAREST, .k = 1, .radius = HUGE_VAL};
    nl_shortlist list;
    list.most_cost = PATIENCE;
    double least = HUGE_VAL, second = HUGE_VAL;
    nl_index nearest = NEARLAB_NONE;
    for (const nl_static_part *part = d->parts; part->stored > FITS_THE_CACHE; part++)
        __builtin_prefetch(tile_at(part, p));
    for (const nl_static_part *part = d->parts; part <= d->parts + d->tree_count; part++) {
        if (part->tree.root->count == 0 ||
            (part->memory && !nl_directory_may_meet(
                                 &part->directory, nl_box_widened((nl_box){p, p}, request.radius))))
            continue;
        const nl_cell *start = start_in(part, p);
        if (!NL_FOR_ISA(nl_make_shortlist, d->isa)(&part->tree, &request,
                                                   (nl_entry){p, NEARLAB_NONE}, &start, &list))
            return NEARLAB_NONE;
        for (nl_index i = 0; i < list.count; i++) {
            const double estimate = squared_estimate(p, part->tree.at[list.position[i]]);
            nearest = estimate < least ? part->tree.label[list.position[i]] : nearest;
            second = nl_min(second, nl_max(least, estimate));
            least = nl_min(least, estimate);
        }
        request.radius = sqrt(surely_beyond(least));
    }
    return second > surely_beyond(least) ? nearest : NEARLAB_NONE;
}
