#include "algos/neighbours/dynamic/binary_structure.h"

#include "algos/neighbours/search/fast/nearest.h"

void nl_dynamic_init(nearlab_dynamic *d) {
    d->newest_leaf = (nl_cell){0};
    d->parts[d->tree_count] = (nl_static_part){.tree = {.at = d->newest_at,
                                                        .label = d->newest_label,
                                                        .root = &d->newest_leaf,
                                                        .metric = d->search.metric},
                                               .members = d->newest,
                                               .last_id = NEARLAB_NONE};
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
    newest->members[newest->stored++] = (nl_member){.at = p, .leaf = leaf, .id = d->next_id};
    leaf->box = leaf->count ? nl_box_with(leaf->box, p) : (nl_box){p, p};
    d->newest_at[leaf->count] = p;
    d->newest_label[leaf->count++] = d->next_id;
    note_added(d, p);
    return true;
}

/* Turns the labels into ids, and tells each member its leaf. */
static void link_members(nl_static_part *part, nl_cell *leaf) {
    enum { LOOK_AHEAD = 16 };
    nl_cell_tree *tree = &part->tree;
    for (nl_index i = leaf->first; i < leaf->first + leaf->count; i++) {
        nl_member *member = &part->members[tree->label[i]];
        nl_prefetch_for_writing(part->members, tree->label[i + LOOK_AHEAD] * sizeof *member);
        member->leaf = leaf;
        member->position = (leaf->first + leaf->count - 1) & INT32_MAX;
        tree->label[i] = member->id;
        nl_directory_add(&part->directory, tree->at[i], leaf, i);
    }
}

/* A removal moves the labels of a pile, so a high one is halved by id, again and again. False
 * without memory. */
static bool link_leaves(nl_memory *memory, nl_static_part *part, nl_cell *leaf) {
    enum { HIGHEST_PILE = 1024 };
    if (leaf->count <= HIGHEST_PILE) {
        link_members(part, leaf);
        return true;
    }
    nl_cell *halves = nl_allocate(memory, 2, sizeof *halves);
    if (!halves)
        return false;
    const nl_index lower = leaf->count / 2;
    for (nl_index i = 0; i < 2; i++) {
        const nl_index first = leaf->first + i * lower;
        halves[i] = (nl_cell){.box = leaf->box,
                              .parent = leaf,
                              .first = first,
                              .count = i ? leaf->count - lower : lower,
                              .lowest = part->members[part->tree.label[first]].id};
    }
    leaf->children = halves;
    return link_leaves(memory, part, &halves[0]) && link_leaves(memory, part, &halves[1]);
}

static bool link_all_members(nl_memory *memory, nl_static_part *part) {
    const nl_cell_tree *tree = &part->tree;
    for (const nl_cell_block *block = tree->blocks; block < tree->blocks + tree->block_count;
         block++)
        for (nl_cell *cell = block->cells; cell < block->cells + block->count; cell++)
            if (!cell->children && !link_leaves(memory, part, cell))
                return false;
    return true;
}

static bool make_table_of_ids(nl_memory *memory, nl_static_part *part) {
    enum { MEMBERS_PER_ENTRY = 4 };
    part->first_id = part->members[0].id;
    part->last_id = part->members[part->stored - 1].id;
    const uint64_t range = part->last_id - part->first_id;
    while (range >> part->id_shift > part->stored / MEMBERS_PER_ENTRY)
        part->id_shift++;
    const size_t entries = (range >> part->id_shift) + 2;
    nl_index *table = nl_allocate_zeroed(memory, entries, sizeof *table);
    if (!table)
        return false;
    for (nl_index i = 0; i < part->stored; i++)
        table[((uint64_t)(part->members[i].id - part->first_id) >> part->id_shift) + 1] = i + 1;
    for (size_t entry = 1; entry < entries; entry++)
        table[entry] = table[entry] > table[entry - 1] ? table[entry] : table[entry - 1];
    part->members_by_id = table;
    return true;
}

static bool add_walks(nl_memory *memory, nl_static_part *part) {
    enum { WORTH_A_GRAPH = 512 };
    if (part->stored < WORTH_A_GRAPH || !nl_is_plane(&part->tree.metric))
        return true;
    part->walks = nl_allocate_zeroed(memory, 1, sizeof *part->walks);
    return part->walks;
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
        part->members[part->stored++] = (nl_member){.at = points[i], .id = d->next_id + i};
    for (nl_index i = 0; i < part->stored; i++)
        at[i] = part->members[i].at;
    if (part->stored == 0)
        return true;
    if (!nl_cell_tree_build(job, at, part->stored, &part->tree) ||
        !nl_directory_init(&part->directory, &job->memory, part->tree.root) ||
        !link_all_members(&job->memory, part) || !make_table_of_ids(&job->memory, part) ||
        !add_walks(&job->memory, part))
        return false;
    nl_memory_init(part->memory, &job->memory.allocator);
    nl_memory_move_since(&job->memory, part->memory, mark);
    if (part->walks)
        part->walks->before_graph = part->memory->newest;
    return true;
}

/* Whether it has no higher power of two. */
static bool is_as_small(size_t size, size_t other) {
    return size <= other || (size ^ other) < other;
}

static size_t count_live(const nl_static_part *part) {
    return part->tree.root->count;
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
    while (part->last_id < id)
        part++;
    return part;
}

/* It need not be within any array. */
NL_INLINE void prefetch_around(const void *middle, size_t bytes_before, size_t bytes_after) {
    const uintptr_t first = (uintptr_t)middle - bytes_before;
    for (size_t offset = 0; offset <= bytes_before + bytes_after; offset += 64)
        __builtin_prefetch((const void *)(first + offset)); // NOLINT(performance-no-int-to-ptr)
}

/* The last few are counted, so no branch waits for their cache misses. */
nl_member *nl_dynamic_member(const nearlab_dynamic *d, nl_index id) {
    enum { FEW = 16 };
    const nl_static_part *part = part_with(d, id);
    nl_member *low = part->members, *high = low + part->stored;
    if (part->members_by_id && id >= part->first_id) {
        const nl_index *entry =
            &part->members_by_id[(uint64_t)(id - part->first_id) >> part->id_shift];
        high = low + entry[1];
        low += entry[0];
    }
    while (high - low > FEW) {
        nl_member *middle = low + (high - low) / 2;
        *(middle->id <= id ? &low : &high) = middle;
    }
    nl_member *found = low;
    for (const nl_member *member = low + 1; member < high; member++)
        found += member->id <= id;
    return found < high && found->id == id && found->leaf ? found : NULL;
}

/* The points of a large leaf are equal, and stay in order of id by moving up from its nearer end.
 */
static void take_from_pile(const nl_cell_tree *tree, nl_cell *leaf, nl_index id) {
    nl_index *label = tree->label + leaf->first, position = 0;
    for (nl_index left = leaf->count; left > 0; left /= 2)
        position += label[position + left / 2] < id ? (left + 1) / 2 : 0;
    const nl_index after = leaf->count - 1 - position;
    if (position < after) {
        memmove(label + 1, label, position * sizeof *label);
        leaf->first++;
    } else {
        memmove(label + position, label + position + 1, after * sizeof *label);
    }
}

static void take_from_leaf(const nl_cell_tree *tree, nl_cell *leaf, nl_index id) {
    const nl_index last = leaf->first + leaf->count - 1;
    nl_index position = leaf->first;
    while (tree->label[position] != id)
        position++;
    tree->at[position] = tree->at[last];
    tree->label[position] = tree->label[last];
}

static void take_from_graph(const nl_static_part *part, const nl_member *member) {
    nl_walks *walks = part->walks;
    walks->graph->ids[member - part->members] = NEARLAB_NONE;
    if (!walks->is_worn)
        return;
    nl_memory_release_since(part->memory, walks->before_graph);
    *walks = (nl_walks){.before_graph = walks->before_graph};
}

/* A cell's parent comes soon after it in memory. */
void nl_dynamic_remove(nearlab_dynamic *d, nl_member *member) {
    const nl_static_part *part = part_with(d, member->id);
    nl_cell *cell = member->leaf;
    prefetch_around(cell, 0, 8 * sizeof *cell);
    prefetch_around(part->tree.label + member->position, NL_LEAF_SIZE * sizeof(nl_index), 0);
    prefetch_around(part->tree.at + member->position, 12 * sizeof(nl_point), 0);
    (cell->count > NL_LEAF_SIZE ? take_from_pile : take_from_leaf)(&part->tree, cell, member->id);
    for (; cell; cell = cell->parent)
        cell->count--;
    if (part->walks && part->walks->graph)
        take_from_graph(part, member);
    member->leaf = NULL;
    d->search.count--;
    d->removed++;
}

enum { FITS_THE_CACHE = 1 << 14 };

static const nl_tile *tile_at(const nl_static_part *part, nl_point p) {
    return nl_tile_of(&part->directory, nl_raster_cell_of(&part->directory.raster, p));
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
    nl_nearest nearest = nl_nothing_near(p);
    nl_box reach = nl_box_widened((nl_box){p, p}, HUGE_VAL);
    for (const nl_static_part *part = d->parts; part->stored > FITS_THE_CACHE; part++)
        __builtin_prefetch(tile_at(part, p));
    for (const nl_static_part *part = d->parts; part <= d->parts + d->tree_count; part++) {
        if (part->tree.root->count == 0 ||
            (part->memory && !nl_directory_may_meet(&part->directory, reach)))
            continue;
        const nl_cell *start = start_in(part, p);
        if (!NL_FOR_ISA(nl_find_nearest, d->isa)(&part->tree, &start, PATIENCE, &nearest))
            return NEARLAB_NONE;
        reach = nl_box_widened((nl_box){p, p}, sqrt(nearest.limit));
    }
    return nearest.is_sure ? nearest.found.index : NEARLAB_NONE;
}
