#include "harness/report/claims/growth.h"

#include "harness/report/results/units.h"

/* The cell's time over that of its like on other points. NaN without either. */
static estimate time_over(const summary *all, const cell *c, const char *dataset, uint64_t n) {
    const pattern alike = {
        .task = c->task, .label = c->label, .arith = c->arith, .dataset = dataset, .n = n};
    return cell_ratio(c, n ? largest_cell(all, alike) : NULL);
}

static estimate growth_to(const summary *all, const cell *c) {
    return time_over(all, c, c->dataset, c->n / 10);
}

static estimate over_uniform(const summary *all, const cell *c) {
    return is_same(c->dataset, "all-scales") ? time_over(all, c, "uniform", c->n) : no_estimate;
}

static estimate over_any_uniform(const summary *all, const cell *c) {
    return time_over(all, c, "uniform", c->n);
}

typedef estimate ratio_of_cell(const summary *all, const cell *c);

/* The cell with the greatest ratio, and that ratio. */
typedef struct worst_ratio {
    const cell *of; /* null if no matching cell has that ratio */
    estimate own;
    estimate of_any; /* with the greatest ends that any cell has, as another may be the worst */
} worst_ratio;

static worst_ratio worst_among(const summary *all, pattern wanted, ratio_of_cell *ratio) {
    worst_ratio worst = {.own = no_estimate, .of_any = no_estimate};
    bool all_have_intervals = true;
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        const estimate next = cell_matches(c, wanted) ? ratio(all, c) : no_estimate;
        if (!(next.value > 0))
            continue;
        if (!(next.value <= worst.own.value)) {
            worst.of = c;
            worst.own = next;
        }
        all_have_intervals &= !isnan(next.high);
        worst.of_any = (estimate){worst.own.value, fmax(worst.of_any.low, next.low),
                                  fmax(worst.of_any.high, next.high)};
    }
    if (!all_have_intervals)
        worst.of_any.high = (double)NAN;
    return worst;
}

static finding worst_finding(const summary *all, pattern wanted, ratio_of_cell *ratio) {
    arena *memory = all->memory;
    const worst_ratio worst = worst_among(all, wanted, ratio);
    if (!worst.of)
        return unmeasured;
    return (finding){worst.of_any,
                     arena_format(memory, "%s, by %s on %s at n = %s",
                                  as_interval(memory, worst.own, "x"), worst.of->task,
                                  worst.of->dataset, as_count(memory, (double)worst.of->n))};
}

finding slowest_dataset(const summary *all, evidence from) {
    return worst_finding(all, from.subject, over_any_uniform);
}

finding steepest_growth(const summary *all, evidence from) {
    return worst_finding(all, from.subject, growth_to);
}

finding cost_of_all_scales(const summary *all, evidence from) {
    return worst_finding(all, from.subject, over_uniform);
}

void growth_write(document *doc, const summary *all) {
    arena *memory = all->memory;
    table grid = table_with_columns(
        memory, "task,data sets,growth on uniform,the steepest growth,on,all-scales over uniform");
    const words tasks = DISTINCT(all, (pattern){.algo = "fast"}, task);
    for (size_t t = 0; t < tasks.count; t++) {
        pattern wanted = {.task = tasks.items[t], .algo = "fast"};
        const size_t sets = DISTINCT(all, wanted, dataset).count;
        const worst_ratio steepest = worst_among(all, wanted, growth_to),
                          scaled = worst_among(all, wanted, over_uniform);
        wanted.dataset = "uniform";
        const worst_ratio uniform = worst_among(all, wanted, growth_to);
        if (steepest.of)
            table_add(&grid,
                      (const char *[]){wanted.task, as_count(memory, (double)sets),
                                       as_interval(memory, uniform.own, "x"),
                                       as_interval(memory, steepest.own, "x"), steepest.of->dataset,
                                       as_interval(memory, scaled.own, "x")});
    }
    document_heading(doc, 2, "Growth");
    document_paragraph(doc, "The time at ten times the size, over that at the size itself. "
                            "Linear time gives 10x, "
                            "n log n about 12x and quadratic time 100x. Where several sizes were "
                            "run, the worst is shown.");
    document_table(doc, &grid);
}
