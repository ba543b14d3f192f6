/* The lead of `fast` over the quickest other library, wherever both were run. */
#include "harness/report/results/units.h"
#include "harness/report/sections/sections.h"

/* Among those on the same points and threads. Null if there is none. */
static const cell *quickest_peer(const summary *all, const cell *ours) {
    const pattern rivals = {.task = ours->task,
                            .arith = "own",
                            .points = ours->points,
                            .n = ours->n,
                            .threads = ours->threads,
                            .timed = true};
    const cell *quickest = NULL;
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (cell_matches(c, rivals) && (!quickest || c->time.value < quickest->time.value))
            quickest = c;
    return quickest;
}

/* A run may have been held to a narrower instruction set than its machine's best. */
static const char *isa_to_show(const summary *all) {
    const pattern on_best = {.algo = "fast", .isa = all->best_isa};
    const char *first = NULL;
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        if (cell_matches(c, on_best))
            return all->best_isa;
        first = !first && cell_matches(c, (pattern){.algo = "fast"}) ? c->isa : first;
    }
    return first;
}

void chapter_on_peers(document *doc, const summary *all) {
    arena *memory = all->memory;
    table grid = table_with_columns(memory, "task,data set,fast,the quickest peer,its time,lead");
    const pattern ours = {.algo = "fast", .isa = isa_to_show(all), .threads = 1, .timed = true};
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        const cell *peer =
            cell_matches(c, ours) && !cell_went_wrong(c) ? quickest_peer(all, c) : NULL;
        if (peer)
            table_add(&grid,
                      (const char *[]){c->task, c->points, as_duration(memory, c->time.value),
                                       arena_format(memory, "%s%s", peer->algo,
                                                    cell_went_wrong(peer) ? " (wrong)" : ""),
                                       as_duration(memory, peer->time.value),
                                       as_interval(memory, cell_ratio(peer, c), "x")});
    }
    if (grid.count == 0)
        return;
    document_heading(doc, 2, "Against the quickest peer");
    document_paragraph(doc, "Each time is build plus query on one thread, with any sort of the "
                            "queries. The peers are those that Debian packages. There are k-d "
                            "trees quicker than nanoflann, but Debian has none of them.");
    document_table(doc, &grid);
}
