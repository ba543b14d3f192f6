#include "harness/report/claims/curves.h"

static void add_point(chart *figure, mark point) {
    if (isfinite(point.y.value))
        chart_add(figure, point);
}

void curve_add_value(chart *figure, const char *panel, const char *series, double x, double y) {
    add_point(figure, (mark){.panel = panel,
                             .series = series,
                             .colour = words_find(&figure->series, series),
                             .x = x,
                             .y = {y, y, y}});
}

/* Cells of several tasks may match, so the sizes are sought one by one. */
static const cell *next_size(const summary *all, pattern wanted, uint64_t least) {
    wanted.timed = true;
    uint64_t next = UINT64_MAX;
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (cell_matches(c, wanted) && c->n >= least && c->n < next)
            next = c->n;
    wanted.n = next;
    return best_cell(all, wanted);
}

static bool repeats_an_algorithm(arena *memory, const curve *curves) {
    words algos = {0};
    const curve *line = curves;
    for (; line->name; line++)
        words_add(memory, &algos, line->cells.algo);
    return algos.count < (size_t)(line - curves);
}

void curves_add(document *doc, chart *figure, const summary *all, const char *panel,
                const curve *curves, uint64_t least, double unit) {
    const bool has_own_colours = repeats_an_algorithm(doc->memory, curves);
    for (const curve *line = curves; line->name; line++) {
        for (const cell *c = next_size(all, line->cells, least); c;
             c = next_size(all, line->cells, c->n + 1))
            add_point(figure,
                      (mark){.panel = panel,
                             .series = line->name,
                             .colour = has_own_colours
                                           ? words_find(&figure->series, line->name)
                                           : words_add(doc->memory, &doc->colours, c->label),
                             .x = (double)c->n,
                             .y = ratio_of(time_of(c, line->part), (estimate){unit, unit, unit}),
                             .is_single = c->repeats == 1});
    }
}

void curves_show(document *doc, const chart *figure, const char *name) {
    if (figure->count == 0)
        return;
    document_heading(doc, 3, figure->title);
    document_chart(doc, figure, chart_as_lines, name);
}
