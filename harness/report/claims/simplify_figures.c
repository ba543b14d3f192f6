/* The figures and tables of Wiebe's thesis, from our rows. */
#include "harness/report/claims/curves.h"
#include "harness/report/claims/simplify.h"
#include "harness/report/results/units.h"

estimate order_between(const cell *small, const cell *large) {
    if (!small || !large || small->n >= large->n)
        return unmeasured.figure;
    const estimate ratio = ratio_of_times(large, WHOLE_TIME, small, WHOLE_TIME);
    const double width = log((double)large->n / (double)small->n);
    return (estimate){log(ratio.value) / width, log(ratio.low) / width, log(ratio.high) / width};
}

/* In milliseconds. */
typedef struct published_times {
    uint64_t n;
    double setting_up, simplifying;
} published_times;

static const published_times table_6_4[] = {{35428, 150, 1510},    {57055, 248, 2475},
                                            {133905, 667, 6242},   {291307, 1407, 13179},
                                            {450940, 2241, 19688}, {0}};

static const published_times table_6_5[] = {{1000, 6, 95},          {2000, 15, 180},
                                            {4000, 56, 406},        {8000, 223, 831},
                                            {16000, 809, 1819},     {32000, 2494, 3420},
                                            {64000, 7073, 7268},    {128000, 18945, 15517},
                                            {256000, 43501, 36359}, {0}};

static void add_times(document *doc, const summary *all, const char *title,
                      const published_times *published, pattern ours) {
    chart figure = {
        .memory = all->memory, .title = title, .x_label = "vertices", .y_label = "time (ms)"};
    for (; published->n; published++) {
        const double n = (double)published->n;
        curve_add_value(&figure, NULL, "setting up, published", n, published->setting_up);
        curve_add_value(&figure, NULL, "simplifying, published", n, published->simplifying);
    }
    const curve curves[] = {
        {"setting up, ours", ours, BUILD_TIME}, {"simplifying, ours", ours, QUERY_TIME}, {0}};
    curves_add(doc, &figure, all, NULL, curves, 1, 1e-3);
    curves_show(doc, &figure, arena_format(all->memory, "wiebe-%s", ours.dataset));
}

static void add_orders(document *doc, const summary *all) {
    arena *memory = all->memory;
    table grid =
        table_with_columns(memory, "n,setting up (published),setting up (ours),simplifying "
                                   "(published),simplifying (ours),order (published),order (ours)");
    for (const published_times *p = table_6_5; p->n; p++) {
        const cell *c = best_cell(all, (pattern)SPIRAL("wiebe", p->n)),
                   *next = best_cell(all, (pattern)SPIRAL("wiebe", 2 * p->n));
        const double growth =
            (p[1].setting_up + p[1].simplifying) / (p->setting_up + p->simplifying);
        table_add(&grid, (const char *[]){as_count(memory, (double)p->n),
                                          as_duration(memory, p->setting_up / 1000),
                                          c ? as_duration(memory, c->build) : "",
                                          as_duration(memory, p->simplifying / 1000),
                                          c ? as_duration(memory, c->query_time.value) : "",
                                          p[1].n ? as_rounded(memory, log2(growth)) : "",
                                          as_rounded(memory, order_between(c, next).value)});
    }
    document_heading(doc, 3, "Table 6.5: the spiral, with the order of growth to the next size");
    document_table(doc, &grid);
}

static void add_results(document *doc, const summary *all) {
    arena *memory = all->memory;
    table grid = table_with_columns(memory, "task,map,n,algorithm,time,vertices left,faults");
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (!is_same(c->task, "simplify:tolerance=inf") &&
            span_is_among(span_of(c->arith), "adaptive own"))
            table_add(&grid, (const char *[]){c->task, c->points, as_count(memory, (double)c->n),
                                              c->label, as_duration(memory, c->time.value),
                                              as_count(memory, cell_tally(c, "vertices-left")),
                                              as_count(memory, c->wrong)});
    document_heading(doc, 3, "Sections 3.1 and 5.2: what each method leaves of a map");
    document_paragraph(
        doc, "The thesis has no such table. Vertices are counted for each ring that they are in. A "
             "fault is a vertex beyond the tolerance, a crossing, a collapsed ring or a displaced "
             "point. The methods fast (ours, with steps buckets in its queue to each doubling of "
             "the error) and cgal-simplify (CGAL's) are not in the thesis.");
    document_table(doc, &grid);
}

void add_simplify_figures(document *doc, const summary *all) {
    add_times(doc, all, "Table 6.4: Wiebe's map of Baden-Württemberg, and our generated districts",
              table_6_4, (pattern)COARSE_MAP("wiebe"));
    add_times(doc, all, "Figure 6.4: the spiral", table_6_5, (pattern)SPIRAL("wiebe", 0));
    add_orders(doc, all);
    add_results(doc, all);
}
