/* A parameter that takes many values, such as kdtree:leaf=N or mpfr:bits=N, becomes an axis. */
#include "datasets/io/decimal.h"
#include "harness/report/results/units.h"
#include "harness/report/sections/sections.h"

#include <math.h>
#include <string.h>

enum { FEWEST_VALUES = 4 };

/* The length of the name up to its last '=', if a number follows. Otherwise 0. */
static size_t stem_of(const char *name, double *value) {
    const char *equals = strrchr(name, '=');
    return equals && decimal_read(span_of(equals + 1), value) ? (size_t)(equals - name) : 0;
}

static bool is_swept(const words *names, const char *name) {
    double value;
    const size_t stem = stem_of(name, &value);
    size_t values = 0;
    for (size_t i = 0; stem && i < names->count; i++)
        values += stem_of(names->items[i], &value) == stem && !strncmp(names->items[i], name, stem);
    return values >= FEWEST_VALUES;
}

summary split_off_swept(summary *all) {
    const words algos = DISTINCT(all, (pattern){0}, algo),
                ariths = DISTINCT(all, (pattern){0}, arith);
    summary parts[2] = {{.memory = all->memory}, {.memory = all->memory}};
    for (size_t i = 0; i < all->count; i++) {
        const cell *c = &all->cells[i];
        summary *part = &parts[is_swept(&algos, c->algo) || is_swept(&ariths, c->arith)];
        *APPEND(all->memory, part->cells, part->count) = *c;
    }
    *all = parts[0];
    return parts[1];
}

/* The cells that differ only in the parameter, ascending in it. */
typedef struct curve {
    const char *stem, *series, *points;
    uint64_t n;
    struct curve_point {
        double value;
        const cell *at;
    } * items;
    size_t count;
} curve;

static curve *curves_of(const summary *swept, const char *task, size_t *count) {
    arena *memory = swept->memory;
    const words ariths = DISTINCT(swept, (pattern){0}, arith);
    curve *curves = NULL;
    *count = 0;
    for (const cell *c = swept->cells; c < swept->cells + swept->count; c++) {
        if (!is_same(c->task, task))
            continue;
        double value = 0;
        const bool by_arith = is_swept(&ariths, c->arith);
        const char *name = by_arith ? c->arith : c->algo;
        const curve key = {.stem = arena_copy(memory, name, stem_of(name, &value)),
                           .series = by_arith ? c->label : c->arith,
                           .points = c->points,
                           .n = c->n};
        size_t i = 0;
        while (i < *count &&
               !(is_same(curves[i].stem, key.stem) && curves[i].n == key.n &&
                 is_same(curves[i].series, key.series) && is_same(curves[i].points, key.points)))
            i++;
        if (i == *count)
            *APPEND(memory, curves, *count) = key;
        *APPEND(memory, curves[i].items, curves[i].count) = (struct curve_point){value, c};
    }
    return curves;
}

/* The least value from which every answer was right. Infinite if the last was not. */
static double right_from(const curve *line) {
    double least = HUGE_VAL;
    for (size_t i = line->count; i-- > 0 && is_same(line->items[i].at->status, "ok");)
        least = line->items[i].value;
    return least;
}

static const char *panel_of(arena *memory, const curve *line) {
    return arena_format(memory, "%s (%s)", line->points, as_count(memory, (double)line->n));
}

/* For each input, the value that is enough for all contestants. */
static void write_needs(document *doc, const curve *curves, size_t count, const char *stem) {
    arena *memory = doc->memory;
    words inputs = {0}, sentences = {0};
    double *needs = arena_allocate(memory, count, sizeof *needs);
    for (const curve *line = curves; line < curves + count; line++) {
        if (!is_same(line->stem, stem))
            continue;
        const size_t known = inputs.count, i = words_add(memory, &inputs, panel_of(memory, line));
        needs[i] = i == known ? right_from(line) : fmax(needs[i], right_from(line));
    }
    for (size_t i = 0; i < inputs.count; i++)
        words_add(memory, &sentences,
                  arena_format(memory, "%s: %s", inputs.items[i],
                               isinf(needs[i]) ? "none of them" : decimal_text(memory, needs[i])));
    document_paragraph(doc, "On each input (and its size), every contestant was right from this "
                            "value on, among those that were tried:");
    document_list(doc, &sentences);
}

/* Its value, and those that the run cannot tell from it. */
static const char *quickest_text(arena *memory, const curve *line,
                                 const struct curve_point *quickest) {
    words close = {0};
    for (const struct curve_point *p = line->items; p < line->items + line->count; p++)
        if (p != quickest && is_same(p->at->status, "ok") &&
            !(cell_ratio(p->at, quickest->at).low > 1))
            words_add(memory, &close, decimal_text(memory, p->value));
    const char *value = decimal_text(memory, quickest->value);
    return close.count ? arena_format(memory, "%s (or %s)", value, words_join(memory, &close, ", "))
                       : value;
}

static void add_conclusions(arena *memory, table *grid, const curve *line) {
    const struct curve_point *quickest = NULL;
    for (const struct curve_point *p = line->items; p < line->items + line->count; p++)
        if (is_same(p->at->status, "ok") &&
            (!quickest || p->at->time.value < quickest->at->time.value))
            quickest = p;
    const double least = right_from(line), last = line->items[line->count - 1].value;
    table_add(grid, (const char *[]){
                        line->series, line->points, as_count(memory, (double)line->n),
                        isinf(least) ? arena_format(memory, "over %s", decimal_text(memory, last))
                                     : decimal_text(memory, least),
                        quickest ? quickest_text(memory, line, quickest) : "",
                        quickest ? cell_text(memory, quickest->at) : ""});
}

static void show_parameter(const chapter *part, const curve *curves, size_t count,
                           const char *stem) {
    arena *memory = part->memory;
    chart times = {.memory = memory,
                   .x_label = stem,
                   .y_label = "build + query (s)",
                   .title = arena_format(memory, "%s: median time against %s", part->task, stem)};
    chart errors = {.memory = memory,
                    .x_label = stem,
                    .y_label = "wrong answers per 100 points",
                    .linear_y = true,
                    .title = arena_format(memory,
                                          "%s: wrong answers against %s (a run that gave up "
                                          "counts as 100)",
                                          part->task, stem)};
    table grid = table_with_columns(
        memory, "contestant,data set,n,always right from,quickest when right,its time");
    bool any_wrong = false, all_right = true;
    for (const curve *line = curves; line < curves + count; line++) {
        if (!is_same(line->stem, stem))
            continue;
        add_conclusions(memory, &grid, line);
        mark item = {.panel = panel_of(memory, line),
                     .series = line->series,
                     .colour = words_add(memory, &part->doc->colours, line->series)};
        for (const struct curve_point *p = line->items; p < line->items + line->count; p++) {
            const bool gave_up = is_same(p->at->status, "failed");
            const double wrong = gave_up ? 100 : fmin(100, 100 * p->at->wrong / (double)line->n);
            item.x = p->value;
            item.y = (estimate){wrong, wrong, wrong};
            item.is_single = false;
            if (gave_up || !isnan(p->at->wrong))
                chart_add(&errors, item);
            any_wrong |= gave_up || is_same(p->at->status, "wrong");
            all_right &= is_same(p->at->status, "ok");
            item.y = p->at->time;
            item.is_single = p->at->repeats == 1;
            if (item.y.low > 0)
                chart_add(&times, item);
        }
    }
    if (all_right)
        grid = table_columns(&grid, "contestant,data set,n,quickest when right,its time");
    document_heading(part->doc, 3, arena_format(memory, "The parameter %s", stem));
    if (any_wrong) {
        write_needs(part->doc, curves, count, stem);
        chapter_figure(part, &errors, chart_as_lines, arena_format(memory, "wrong-by-%s", stem));
    }
    document_paragraph(part->doc,
                       "In brackets are the values that this run cannot tell from the quickest.");
    document_table(part->doc, &grid);
    if (times.count > 0)
        chapter_figure(part, &times, chart_as_lines, arena_format(memory, "time-by-%s", stem));
    table_print(&grid, stdout);
    putchar('\n');
}

const char *parameters_finding(const summary *swept) {
    arena *memory = swept->memory;
    const words tasks = DISTINCT(swept, (pattern){.went_wrong = true}, task);
    if (tasks.count == 0)
        return NULL;
    size_t count;
    const curve *curves = curves_of(swept, tasks.items[0], &count), *hardest = curves;
    for (const curve *line = curves; line < curves + count; line++)
        if (right_from(line) > right_from(hardest))
            hardest = line;
    if (!hardest || isinf(right_from(hardest)))
        return hardest
                   ? arena_format(memory, "For %s, no value of %s that was tried is enough on %s.",
                                  tasks.items[0], hardest->stem, panel_of(memory, hardest))
                   : NULL;
    return arena_format(memory, "For %s, every answer is right from %s=%s on; %s needs that much.",
                        tasks.items[0], hardest->stem, decimal_text(memory, right_from(hardest)),
                        panel_of(memory, hardest));
}

void section_parameters(const chapter *part, const summary *swept) {
    size_t count;
    const curve *curves = curves_of(swept, part->task, &count);
    words stems = {0};
    for (size_t i = 0; i < count; i++)
        words_add(part->memory, &stems, curves[i].stem);
    for (size_t s = 0; s < stems.count; s++) {
        printf("%s, by %s\n", part->task, stems.items[s]);
        show_parameter(part, curves, count, stems.items[s]);
    }
}
