/* Each method's time, calls and memory on uniform points, and how often doubles lead it astray. */
#include "harness/report/results/units.h"
#include "harness/report/sections/sections.h"

#include <stdlib.h>

enum { TIME, CALLS, BYTES, ASTRAY, FIGURE_COUNT };
static const char *const headings[] = {"time", "calls a point", "bytes a point",
                                       "wrong in doubles"};

typedef struct ranked_method {
    const cell *timed;
    double figures[FIGURE_COUNT];
    const char *texts[FIGURE_COUNT];
} ranked_method;

static pattern on_uniform(const char *task, const char *algo, uint64_t n) {
    return (pattern){.task = task,
                     .algo = algo,
                     .arith = "adaptive",
                     .dataset = "uniform",
                     .n = n,
                     .timed = true};
}

/* The largest size that all of them were timed at, or 0. */
static uint64_t common_size(const summary *all, const char *task, const words *algos) {
    uint64_t largest = 0;
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        size_t timed = 0;
        while (c->n > largest && timed < algos->count &&
               largest_cell(all, on_uniform(task, algos->items[timed], c->n)))
            timed++;
        largest = timed == algos->count ? c->n : largest;
    }
    return largest;
}

static ranked_method entrant_of(const summary *all, const cell *timed) {
    arena *memory = all->memory;
    size_t tried = 0, astray = 0;
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        if (cell_matches(c,
                         (pattern){.task = timed->task, .algo = timed->algo, .arith = "double"}) &&
            !is_same(c->status, "skipped") && !is_same(c->dataset, "uniform")) {
            tried++;
            astray += !is_same(c->status, "ok");
        }
    }
    const double n = (double)timed->n, calls = fmax(cell_calls(timed, NULL, NULL), 0) / n,
                 bytes = timed->peak_bytes / n;
    return (ranked_method){timed,
                           {timed->time.value, calls, bytes, (double)astray / (double)tried},
                           {as_duration(memory, timed->time.value), as_rounded(memory, calls),
                            as_rounded(memory, bytes),
                            tried ? arena_format(memory, "%zu of %zu", astray, tried) : ""}};
}

static int compare_times(const void *left, const void *right) {
    const ranked_method *a = left, *b = right;
    return (a->figures[TIME] > b->figures[TIME]) - (a->figures[TIME] < b->figures[TIME]);
}

/* Darker with the share of the problem's methods that do better. */
static const char *shade_of(const ranked_method *entrants, size_t count, size_t own,
                            size_t figure) {
    static const char *const shades[] = {"#f7fbff", "#deebf7", "#c6dbef", "#9ecae1", "#6baed6"};
    size_t better = 0;
    for (size_t i = 0; i < count; i++)
        better += entrants[i].figures[figure] < entrants[own].figures[figure];
    return shades[better * (COUNT_OF(shades) - 1) / (count > 1 ? count - 1 : 1)];
}

/* The methods are those that ran in doubles too. */
static void add_problem(const summary *all, const char *task, table *grid, chart *figure) {
    arena *memory = all->memory;
    const words algos = DISTINCT(all, ((pattern){.task = task, .arith = "double"}), algo);
    const uint64_t n = algos.count ? common_size(all, task, &algos) : 0;
    ranked_method *entrants = arena_allocate(memory, algos.count, sizeof *entrants);
    if (n == 0)
        return;
    for (size_t i = 0; i < algos.count; i++)
        entrants[i] = entrant_of(all, largest_cell(all, on_uniform(task, algos.items[i], n)));
    qsort(entrants, algos.count, sizeof *entrants, compare_times);
    for (size_t i = 0; i < algos.count; i++) {
        const ranked_method *e = &entrants[i];
        table_add(grid, (const char *[]){task, as_count(memory, (double)n), e->timed->algo,
                                         e->texts[TIME], e->texts[CALLS], e->texts[BYTES],
                                         e->texts[ASTRAY]});
        for (size_t f = 0; f < FIGURE_COUNT; f++)
            chart_add(figure, (mark){.series = arena_format(memory, "%s: %s", task, e->timed->algo),
                                     .column = headings[f],
                                     .text = e->texts[f],
                                     .fill = shade_of(entrants, algos.count, i, f)});
    }
}

void chapter_on_ranking(document *doc, const summary *all) {
    table grid = table_with_columns(
        all->memory, "problem,n,method,time,calls a point,bytes a point,wrong in doubles");
    chart figure = {.memory = all->memory,
                    .title = "The methods of each problem, quickest first; darker is worse"};
    const words tasks = DISTINCT(all, (pattern){0}, task);
    for (size_t t = 0; t < tasks.count; t++)
        add_problem(all, tasks.items[t], &grid, &figure);
    if (grid.count == 0)
        return;
    document_heading(doc, 2, "The methods side by side");
    document_paragraph(doc, "Time, calls and memory are those of the exact default arithmetic on "
                            "uniform points, at the largest size "
                            "that all methods of a problem ran at. The last column counts the hard "
                            "data sets on which plain doubles gave a wrong "
                            "answer or none. fast settles most comparisons by filters of its own, "
                            "which are exact and are not calls.");
    document_chart(doc, &figure, chart_as_matrix, "ranking");
    document_table(doc, &grid);
}
