#include "algos/polygons/locate/slab_tree.h"

typedef struct builder {
    nl_memory *memory;
    nl_slab_tree *tree;
    nl_swept_covers covers;
    nl_index *piece_of; /* by segment */
} builder;

static void add_owners(const builder *b, const nl_ray *rays, nl_index count) {
    for (nl_index i = 0; i < count; i++)
        NL_PUSH(b->memory, b->tree->owners,
                b->covers.boundary->origins.items[rays[i].segment].owner);
}

/* A new piece goes right after the one below it, so those that the line cuts are always in order.
 */
static nearlab_status add_event(void *context, const nl_sweep_event *e) {
    builder *b = context;
    nl_slab_tree *tree = b->tree;
    const nl_index slab = (nl_index)tree->borders.count;
    const size_t first_owner = tree->owners.count;
    add_owners(b, e->leaving, e->leaving_count);
    add_owners(b, e->arriving, e->arriving_count);
    NL_PUSH(b->memory, tree->borders,
            (nl_slab_border){e->at,
                             {e->below == NEARLAB_NONE ? 0 : b->covers.above[e->below], first_owner,
                              tree->owners.count}});
    for (nl_index i = 0; i < e->arriving_count; i++)
        tree->pieces.items[b->piece_of[e->arriving[i].segment]].end_slab = slab;
    const nearlab_status status = nl_cover_leaving(b->memory, &b->covers, e);
    nl_index below = e->below == NEARLAB_NONE ? 0 : b->piece_of[e->below];
    for (nl_index first = 0, end; first < e->leaving_count; first = end) {
        end = nl_end_of_overlap(e->leaving, e->leaving_count, first);
        const nl_index top = e->leaving[end - 1].segment, added = (nl_index)tree->pieces.count;
        if (!NL_PUSH(b->memory, tree->pieces,
                     (nl_slab_piece){{b->covers.above[top], first_owner + first, first_owner + end},
                                     top,
                                     slab,
                                     .next = tree->pieces.items[below].next}))
            return NEARLAB_NO_MEMORY;
        below = tree->pieces.items[below].next = added;
        for (nl_index i = first; i < end; i++)
            b->piece_of[e->leaving[i].segment] = added;
    }
    return tree->owners.out_of_memory || tree->borders.out_of_memory ? NEARLAB_NO_MEMORY : status;
}

/* Without entries it only counts. Meanwhile first[node + 1] is where the node's next entry goes. */
static void enter_pieces(nl_slab_tree *tree) {
    nl_index rank = 0;
    for (nl_index p = tree->pieces.items[0].next; p; p = tree->pieces.items[p].next) {
        nl_slab_piece *piece = &tree->pieces.items[p];
        piece->rank = ++rank;
        for (size_t low = tree->borders.count + piece->first_slab,
                    high = tree->borders.count + piece->end_slab;
             low < high; low /= 2, high /= 2) {
            const size_t nodes[] = {low % 2 ? low++ : 0, high % 2 ? --high : 0};
            for (int i = 0; i < 2; i++) {
                if (nodes[i] && tree->entries)
                    tree->entries[tree->first[nodes[i] + 1]++] = p;
                else if (nodes[i])
                    tree->first[nodes[i] + 2]++;
            }
        }
    }
}

nearlab_status nl_slab_tree_build(nl_job *job, nl_sweep_solver *sweep, const nl_boundary *boundary,
                                  size_t most_rays, nl_slab_tree *tree) {
    nl_memory *memory = &job->memory;
    builder b = {.memory = memory,
                 .tree = tree,
                 .covers = nl_covers_for(memory, boundary, most_rays),
                 .piece_of = nl_allocate(memory, boundary->segments.count, sizeof(nl_index))};
    if (!b.covers.above || !b.piece_of || !NL_PUSH(memory, tree->pieces, (nl_slab_piece){0}))
        return NEARLAB_NO_MEMORY;
    const nearlab_status status = nl_sweep_boundary(job, sweep, boundary, add_event, &b);
    if (status != NEARLAB_OK)
        return status;
    tree->segments = boundary->segments.items;
    tree->pool = b.covers.pool;
    nl_free(memory, b.covers.above);
    nl_free(memory, b.piece_of);
    const size_t nodes = 2 * tree->borders.count;
    if (!(tree->first = nl_allocate_zeroed(memory, nodes + 2, sizeof *tree->first)))
        return NEARLAB_NO_MEMORY;
    enter_pieces(tree);
    for (size_t node = 0; node < nodes; node++)
        tree->first[node + 2] += tree->first[node + 1];
    if (!(tree->entries = nl_allocate(memory, tree->first[nodes + 1], sizeof *tree->entries)))
        return NEARLAB_NO_MEMORY;
    enter_pieces(tree);
    return NEARLAB_OK;
}
