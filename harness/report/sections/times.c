/* What each contestant costs: in time, against plain doubles, by phase and in memory. */
#include "harness/report/results/units.h"
#include "harness/report/sections/sections.h"
#include "harness/support/status.h"

#include <math.h>

/* The sizes of one data set or of all, ascending, as the further headings of a table. */
static table table_by_size(const chapter *part, const char *columns, const char *dataset,
                           uint64_t **sizes) {
    table grid = table_with_columns(part->memory, columns);
    const pattern wanted = {.task = part->task, .points = dataset};
    size_t count = 0;
    for (*sizes = NULL;;) {
        const cell *next = NULL;
        for (const cell *c = part->all->cells; c < part->all->cells + part->all->count; c++)
            if (cell_matches(c, wanted) && (!count || c->n > (*sizes)[count - 1]) &&
                (!next || c->n < next->n))
                next = c;
        if (!next)
            return grid;
        *APPEND(part->memory, *sizes, count) = next->n;
        words_add(part->memory, &grid.columns,
                  arena_format(part->memory, "n = %s", as_count(part->memory, (double)next->n)));
    }
}

static size_t count_cells(const summary *all, pattern wanted) {
    size_t count = 0;
    for (size_t i = 0; i < all->count; i++)
        count += cell_matches(&all->cells[i], wanted);
    return count;
}

/* Whether at least half of the data set's entrants ran at several sizes. */
static bool has_lines(const chapter *part, size_t dataset) {
    size_t present = 0, growing = 0;
    for (size_t e = 0; e < part->entrant_count; e++) {
        const size_t sizes = count_cells(part->all, chapter_pattern(part, e, dataset));
        present += sizes > 0;
        growing += sizes > 1;
    }
    return 2 * growing >= present;
}

/* `size` names the cell's size, or is null if the figure has only one. */
static mark time_mark(const chapter *part, size_t entrant, const cell *c, bool on_a_line,
                      const char *size) {
    mark item = {.panel = on_a_line ? NULL : size,
                 .series = part->entrants[entrant].name,
                 .colour = chapter_colour(part, c),
                 .x = (double)c->n,
                 .y = c->time,
                 .is_single = c->repeats == 1,
                 .text = cell_text(part->memory, c)};
    /* Lines of one algorithm have one colour, so they need a panel for each arithmetic. */
    if (on_a_line && part->repeats_labels) {
        item.panel = c->arith;
        item.series = c->label;
    } else if (!on_a_line && part->by_arithmetic) {
        item.panel = size ? arena_format(part->memory, "%s, %s", c->label, size) : c->label;
        item.series = c->arith;
    }
    return item;
}

static void draw_dataset(const chapter *part, size_t dataset) {
    arena *memory = part->memory;
    const char *name = part->datasets.items[dataset];
    uint64_t *sizes;
    const table grid = table_by_size(part, "algorithm,arithmetic", name, &sizes);
    const size_t size_count = grid.columns.count - 2;
    const bool as_lines = size_count > 1 && has_lines(part, dataset);
    chart figure = {.memory = memory,
                    .title = arena_format(memory, "%s on %s%s%s: median time, with its interval",
                                          part->task, name, size_count > 1 ? "" : ", ",
                                          size_count > 1 ? "" : grid.columns.items[2]),
                    .x_label = "points",
                    .y_label = "build + query (s)"};
    /* A panel for each size, ascending. */
    for (size_t s = 0; size_count > 1 && !as_lines && !part->by_arithmetic && s < size_count; s++)
        words_add(memory, &figure.panels, grid.columns.items[2 + s]);
    for (size_t e = 0; e < part->entrant_count; e++) {
        pattern wanted = chapter_pattern(part, e, dataset);
        for (size_t s = 0; s < size_count; s++) {
            wanted.n = sizes[s];
            const cell *c = sizes[s] ? largest_cell(part->all, wanted) : NULL;
            if (c && (!as_lines || c->time.low > 0))
                chart_add(&figure, time_mark(part, e, c, as_lines,
                                             size_count > 1 ? grid.columns.items[2 + s] : NULL));
        }
    }
    chapter_figure(part, &figure, as_lines ? chart_as_lines : chart_as_rows,
                   arena_format(memory, "time-%s", name));
}

/* The position of the data set's only entrant, or the count of entrants if it has several. */
static size_t lone_entrant(const chapter *part, size_t dataset) {
    size_t found = 0, count = 0;
    for (size_t e = 0; e < part->entrant_count; e++)
        if (largest_cell(part->all, chapter_pattern(part, e, dataset)) && count++ == 0)
            found = e;
    return count == 1 ? found : part->entrant_count;
}

/* A survey has many data sets with nothing to compare on each, so those are not drawn. */
static bool is_survey(const chapter *part) {
    enum { MOST_PLOTTED_ALONE = 4 };
    size_t lone = 0;
    for (size_t d = 0; d < part->datasets.count; d++)
        lone += lone_entrant(part, d) < part->entrant_count;
    return lone > MOST_PLOTTED_ALONE;
}

/* The overview has the others, which ran at one size. */
static void tabulate_sizes(const chapter *part) {
    uint64_t *sizes;
    table grid = table_by_size(part, "data set,contestant", NULL, &sizes);
    for (size_t i = 0; i < part->datasets.count * part->entrant_count; i++) {
        const size_t entrant = i % part->entrant_count;
        pattern wanted = chapter_pattern(part, entrant, i / part->entrant_count);
        if (count_cells(part->all, wanted) < 2)
            continue;
        const char **row = table_add(&grid, NULL);
        row[0] = wanted.points;
        row[1] = part->entrants[entrant].name;
        for (size_t s = 0; s + 2 < grid.columns.count; s++) {
            wanted.n = sizes[s];
            row[2 + s] = cell_text(part->memory, sizes[s] ? largest_cell(part->all, wanted) : NULL);
        }
    }
    if (grid.count == 0)
        return;
    const table filled = table_filled_columns(&grid);
    document_table(part->doc, &filled);
}

void section_times(const chapter *part) {
    const bool draws_lone_entrants = !is_survey(part);
    document_heading(part->doc, 3, "Times");
    for (size_t d = 0; d < part->datasets.count; d++) {
        /* A data set with a single cell has nothing to add to the overview. */
        const pattern wanted = {.task = part->task, .points = part->datasets.items[d]};
        if (count_cells(part->all, wanted) > 1 &&
            (draws_lone_entrants || lone_entrant(part, d) == part->entrant_count))
            draw_dataset(part, d);
    }
    tabulate_sizes(part);
}

/* A mark for each entrant and data set, from the largest cell that `measure` can use. */
static void show_rows(const chapter *part, chart figure, const char *heading, const char *name,
                      bool (*measure)(arena *, const cell *, mark *)) {
    figure.memory = part->memory;
    for (size_t e = 0; e < part->entrant_count; e++) {
        for (size_t d = 0; d < part->datasets.count; d++) {
            mark item = {.panel = part->datasets.items[d], .series = part->entrants[e].name};
            const pattern wanted = chapter_pattern(part, e, d);
            if (part->by_arithmetic)
                item = (mark){
                    .panel = arena_format(part->memory, "%s on %s", wanted.label, wanted.points),
                    .series = wanted.arith};
            /* An empty panel keeps the others in their columns. */
            if (part->by_arithmetic && largest_cell(part->all, wanted))
                words_add(part->memory, &figure.panels, item.panel);
            const cell *used = NULL;
            for (const cell *c = part->all->cells; c < part->all->cells + part->all->count; c++)
                if (cell_matches(c, wanted) && measure(part->memory, c, &item))
                    used = c;
            if (used) {
                const pattern rivals = {.task = part->task, .points = used->points};
                if (used->n < largest_cell(part->all, rivals)->n)
                    item.text = arena_format(part->memory, "%s at %s", item.text,
                                             as_count(part->memory, (double)used->n));
                item.colour = chapter_colour(part, used);
                chart_add(&figure, item);
            }
        }
    }
    if (figure.count == 0)
        return;
    document_heading(part->doc, 3, heading);
    chapter_figure(part, &figure, chart_as_rows, name);
}

static bool measure_cost(arena *memory, const cell *c, mark *item) {
    if (is_same(c->arith, "double") || !isfinite(c->to_double.value))
        return false;
    /* Without an interval it is a dot alone. */
    const estimate ratio = c->to_double;
    item->y = (estimate){ratio.value, fmin(ratio.low, ratio.value), fmax(ratio.high, ratio.value)};
    item->text = as_interval(memory, c->to_double, "x");
    return true;
}

void section_arithmetic_cost(const chapter *part) {
    const chart figure = {
        .title = "Time relative to the same algorithm in plain doubles, at the largest size",
        .y_label = "time / time with double"};
    show_rows(part, figure, "The cost of each arithmetic", "arithmetic-cost", measure_cost);
    if (part->compares_chains)
        document_paragraph(
            part->doc,
            largest_cell(part->all, (pattern){.task = part->task, .arith = INDIRECT_DOUBLES})
                ? "The inlined arithmetics, gmp, mpfr and " INDIRECT_DOUBLES
                  " are set against double. All "
                  "others are called through a pointer, and are set against " INDIRECT_DOUBLES
                  ", which is too. Where doubles gave no answer there is no ratio."
                : "Chains are called through a pointer, and double is inlined. "
                  "Add " INDIRECT_DOUBLES
                  " to the arithmetics to set them against doubles that are called alike.");
}

static bool measure_phases(arena *memory, const cell *c, mark *item) {
    if (!(c->build + c->query_time.value > 0) || is_same(c->arith, WHOLE_PROCESS))
        return false;
    item->y.value = c->build / (c->build + c->query_time.value);
    item->text = cell_text(memory, c);
    return true;
}

void section_phases(const chapter *part) {
    const chart figure = {
        .title = "Build (dark) against query (light), and their total, at the largest size",
        .y_label = "share of the time (%)",
        .linear_y = true};
    show_rows(part, figure, "Build against query", "build-query", measure_phases);
}

void section_memory(const chapter *part) {
    arena *memory = part->memory;
    table grid = table_with_columns(memory, "algorithm,n,own bytes a point,process bytes a point");
    for (size_t l = 0; l < part->labels.count; l++) {
        const pattern wanted = {.task = part->task, .label = part->labels.items[l], .timed = true};
        const cell *largest = largest_cell(part->all, wanted);
        if (!largest || largest->n == 0)
            continue;
        double own = (double)NAN, process = (double)NAN;
        for (const cell *c = part->all->cells; c < part->all->cells + part->all->count; c++) {
            if (cell_matches(c, wanted) && c->n == largest->n) {
                own = fmax(own, c->peak_bytes / (double)c->n);
                process = fmax(process, c->rss_bytes / (double)c->n);
            }
        }
        table_add(&grid, (const char *[]){wanted.label, as_count(memory, (double)largest->n),
                                          as_rounded(memory, own), as_rounded(memory, process)});
    }
    if (grid.count == 0)
        return;
    document_heading(part->doc, 3, "Memory");
    document_paragraph(part->doc, "The most over all data sets, at the largest size. The process "
                                  "also holds the program, the input and the answer.");
    document_table(part->doc, &grid);
}
