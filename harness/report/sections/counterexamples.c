/* Which inputs break which contestant, and the smallest of each, if the run has shrunk them. */
#include "harness/draw/sketch.h"
#include "harness/report/sections/sections.h"

static bool is_same_contestant(const table *all, size_t row, size_t other) {
    return is_same(table_get(all, row, "task"), table_get(all, other, "task")) &&
           is_same(table_get(all, row, "algo"), table_get(all, other, "algo")) &&
           is_same(table_get(all, row, "arith"), table_get(all, other, "arith"));
}

/* A wrong answer says more than a refusal, and so comes first. */
static bool is_better(const table *all, size_t row, size_t other) {
    const bool is_wrong = trial_status_named(table_get(all, row, "status")) == TRIAL_WRONG,
               other_is_wrong = trial_status_named(table_get(all, other, "status")) == TRIAL_WRONG;
    return is_wrong != other_is_wrong
               ? is_wrong
               : table_whole(all, row, "points") < table_whole(all, other, "points");
}

static void show_smallest(document *doc, const table *all, size_t row) {
    arena *memory = doc->memory;
    const char *who =
        arena_format(memory, "%s on %s", table_get(all, row, "algo"), table_get(all, row, "task"));
    document_heading(doc, 3, who);
    document_paragraph(
        doc, arena_format(memory, "The smallest input comes from %s, and has %s: %s. It is in %s.",
                          table_get(all, row, "dataset"), table_get(all, row, "size"),
                          table_get(all, row, "reason"), table_get(all, row, "files")));
    sketch picture;
    if (!sketch_decode(table_get(all, row, "picture"), &picture))
        return;
    const char *title =
        arena_format(memory, "The smallest input that breaks %s, with the exact answer", who);
    const sheet page = sketch_sheet(memory, &picture, title);
    document_sheet(doc, &page, title, who);
}

static table verdict_table(const summary *cells) {
    table grid = table_with_columns(cells->memory, "task,algorithm,right on,broken by");
    const words tasks = DISTINCT(cells, (pattern){0}, task);
    for (size_t t = 0; t < tasks.count; t++) {
        const words labels = DISTINCT(cells, (pattern){.task = tasks.items[t]}, label);
        for (size_t l = 0; l < labels.count; l++) {
            words broken = {0};
            size_t right = 0, tried = 0;
            for (const cell *c = cells->cells; c < cells->cells + cells->count; c++) {
                const trial_status status = trial_status_named(c->status);
                if (!cell_matches(c, (pattern){.task = tasks.items[t], .label = labels.items[l]}) ||
                    status == TRIAL_SKIPPED)
                    continue;
                tried++;
                right += status == TRIAL_OK;
                if (status != TRIAL_OK)
                    words_add(cells->memory, &broken,
                              arena_format(cells->memory, "%s (%s)", c->dataset, c->status));
            }
            table_add(&grid,
                      (const char *[]){tasks.items[t], labels.items[l],
                                       arena_format(cells->memory, "%zu of %zu", right, tried),
                                       words_join(cells->memory, &broken, ", ")});
        }
    }
    return grid;
}

void chapter_on_counterexamples(document *doc, const summary *cells, const table *all) {
    if (all->count == 0)
        return;
    document_heading(doc, 2, "What breaks which");
    const table verdicts = verdict_table(cells),
                each = table_columns(all, "task,algo,dataset,status,size,reason");
    document_table(doc, &verdicts);
    document_paragraph(
        doc, "Each input that led to a fault was shrunk for as long as that kind of fault stayed.");
    document_table(doc, &each);
    for (size_t row = 0; row < all->count; row++) {
        bool is_best = true;
        for (size_t other = 0; other < all->count; other++)
            if (other != row && is_same_contestant(all, row, other))
                is_best &= other < row ? is_better(all, row, other) : !is_better(all, other, row);
        if (is_best)
            show_smallest(doc, all, row);
    }
}
