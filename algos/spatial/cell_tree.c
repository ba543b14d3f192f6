#include "algos/spatial/cell_tree.h"

#include "algos/spatial/spread.h"

/* For many points, blocks are cut from slabs that just fit a huge page. */
enum { BLOCK_CELLS = 1024, SLAB_BLOCKS = 31, POINTS_FOR_SLABS = 1 << 17 };

/* Smaller leaves follow a changing density better, and are quicker to look through. */
enum { USUAL_EVEN_LEAF = 400 };

typedef struct builder {
    nl_memory *memory;
    nl_cell_tree *tree;
    const nl_partition *partition;
    size_t block_cells, slab_blocks, blocks_before_slabs;
    _Atomic size_t block_count;
    _Atomic bool out_of_memory;
    struct open_block {
        _Alignas(64) nl_cell_block *block; /* a cache line each, as the threads write to them */
        size_t used, blocks_left;
    } * open; /* by worker */
} builder;

static void close_block(struct open_block *open) {
    if (open->block)
        open->block->count = open->used;
}

static nl_cell *take_cells(builder *b, int worker, size_t count) {
    struct open_block *open = &b->open[worker];
    if (!open->block || open->used + count > b->block_cells) {
        const size_t blocks = open->blocks_left                         ? open->blocks_left
                              : b->block_count < b->blocks_before_slabs ? 1
                                                                        : b->slab_blocks;
        nl_cell *cells = open->block && open->blocks_left
                             ? open->block->cells + b->block_cells
                             : nl_allocate(b->memory, blocks * b->block_cells, sizeof *cells);
        if (!cells) {
            b->out_of_memory = true;
            return NULL;
        }
        close_block(open);
        *open = (struct open_block){&b->tree->blocks[b->block_count++], 0, blocks - 1};
        open->block->cells = cells;
    }
    open->used += count;
    return open->block->cells + open->used - count;
}

static void fill_cell(nl_cell *cell, const nl_part *part) {
    *cell = (nl_cell){part->box, part->pointer, NULL, part->first, part->count};
    nl_cell *halves = cell->children;
    if (halves)
        halves[0].parent = halves[1].parent = cell;
    cell->mark =
        halves ? halves[0].mark & halves[1].mark : cell->count > NL_LEAF_SIZE && !nl_is_pile(cell);
}

static void note_leaf(void *context, const nl_worker *worker, nl_part *part) {
    part->pointer = NULL;
}

static bool keep_if_even(void *context, const nl_worker *worker, nl_part *part) {
    const builder *b = context;
    part->pointer = NULL;
    return nl_is_evenly_filled(b->partition->at + part->first, part->count, part->box);
}

static void note_halves(void *context, const nl_worker *worker, nl_part *whole,
                        const nl_part halves[2], nl_axis axis) {
    nl_cell *children = whole->pointer = take_cells(context, worker->number, 2);
    for (int i = 0; children && i < 2; i++)
        fill_cell(&children[i], &halves[i]);
}

bool nl_cell_tree_build_coarse(nl_job *job, const nl_point *points, nl_index count,
                               nl_index even_leaf_size, nl_cell_tree *tree) {
    const size_t threads = (size_t)job->team.size,
                 usual_cells = 2 * ((size_t)count / (even_leaf_size ? 256 : 16) + 2);
    builder b = {.memory = &job->memory,
                 .tree = tree,
                 .block_cells = usual_cells < BLOCK_CELLS ? usual_cells : BLOCK_CELLS,
                 .slab_blocks = count / threads < POINTS_FOR_SLABS ? 1 : SLAB_BLOCKS,
                 .blocks_before_slabs = even_leaf_size ? count / POINTS_FOR_SLABS : 0};
    b.open = nl_allocate_zeroed(b.memory, threads, sizeof *b.open);
    tree->blocks = nl_allocate(b.memory, 2 * (size_t)count / b.block_cells + threads + 1,
                               sizeof *tree->blocks);
    nl_partition partition = {
        .leaf_size = NL_LEAF_SIZE,
        .leaf = note_leaf,
        .join = note_halves,
        .large_leaf = {.least = NL_FEWEST_EVEN - 1,
                       .usual = even_leaf_size < USUAL_EVEN_LEAF ? even_leaf_size : USUAL_EVEN_LEAF,
                       .most = even_leaf_size},
        .try_large_leaf = keep_if_even,
        .context = &b};
    b.partition = &partition;
    nl_part whole;
    if (!b.open || !tree->blocks || !nl_partition_init(&partition, b.memory, count) ||
        !nl_partition_conquer(job, points, count, &partition, &whole))
        return false;
    nl_cell *root = take_cells(&b, 0, 1);
    if (!root || b.out_of_memory)
        return false;
    fill_cell(root, &whole);
    for (size_t worker = 0; worker < threads; worker++)
        close_block(&b.open[worker]);
    tree->at = partition.at;
    tree->label = partition.label;
    tree->root = root;
    tree->turned = NULL;
    tree->metric = *nl_job_metric(job);
    tree->block_count = b.block_count;
    return true;
}
