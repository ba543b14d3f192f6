/* How the time and the instructions of each task grow with ten times the points. */
#include "harness/report/results/units.h"
#include "harness/report/sections/sections.h"

/* The same variant on other points, or null. */
static const cell *like_on(const summary *all, const cell *c, const char *dataset, uint64_t n) {
    const pattern alike = {
        .task = c->task, .label = c->label, .arith = c->arith, .dataset = dataset, .n = n};
    return n ? largest_cell(all, alike) : NULL;
}

static estimate growth_to(const summary *all, const cell *c) {
    return cell_ratio(c, like_on(all, c, c->dataset, c->n / 10));
}

static estimate growth_of_instructions(const summary *all, const cell *c) {
    const cell *smaller = like_on(all, c, c->dataset, c->n / 10);
    estimate growth = no_estimate;
    if (smaller && smaller->instructions > 0)
        growth.value = c->instructions / smaller->instructions;
    return growth;
}

static estimate over_uniform(const summary *all, const cell *c) {
    return is_same(c->dataset, "all-scales") ? cell_ratio(c, like_on(all, c, "uniform", c->n))
                                             : no_estimate;
}

typedef estimate ratio_of_cell(const summary *all, const cell *c);

/* The cell with the greatest ratio, and that ratio. */
typedef struct worst_ratio {
    const cell *of; /* null if no matching cell has that ratio */
    estimate own;
} worst_ratio;

static worst_ratio worst_among(const summary *all, pattern wanted, ratio_of_cell *ratio) {
    worst_ratio worst = {.own = no_estimate};
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        const estimate next = cell_matches(c, wanted) ? ratio(all, c) : no_estimate;
        if (next.value > 0 && !(next.value <= worst.own.value))
            worst = (worst_ratio){c, next};
    }
    return worst;
}

void chapter_on_growth(document *doc, const summary *all) {
    arena *memory = all->memory;
    table grid = table_with_columns(
        memory, "task,data sets,instructions: the steepest growth,on,time: growth on uniform,the "
                "steepest growth,its data set,all-scales over uniform");
    const words tasks = DISTINCT(all, (pattern){.algo = "fast"}, task);
    for (size_t t = 0; t < tasks.count; t++) {
        pattern wanted = {.task = tasks.items[t], .algo = "fast"};
        const size_t sets = DISTINCT(all, wanted, dataset).count;
        const worst_ratio steepest = worst_among(all, wanted, growth_to),
                          counted = worst_among(all, wanted, growth_of_instructions),
                          scaled = worst_among(all, wanted, over_uniform);
        wanted.dataset = "uniform";
        const worst_ratio uniform = worst_among(all, wanted, growth_to);
        if (steepest.of)
            table_add(&grid,
                      (const char *[]){wanted.task, as_count(memory, (double)sets),
                                       counted.of ? as_ratio(memory, counted.own.value) : "",
                                       counted.of ? counted.of->dataset : "",
                                       as_interval(memory, uniform.own, "x"),
                                       as_interval(memory, steepest.own, "x"), steepest.of->dataset,
                                       as_interval(memory, scaled.own, "x")});
    }
    if (grid.count == 0)
        return;
    document_heading(doc, 2, "Growth");
    document_paragraph(
        doc, "The instructions and the time at ten times the size, over those at the size itself. "
             "Linear work gives 10x, "
             "n log n about 12x and quadratic work 100x. Where several sizes were "
             "run, the worst is shown.");
    document_table(doc, &grid);
}
