/* Who was right, and how far the calls went into each filter. */
#include "algos/api/registry.h"
#include "harness/report/results/units.h"
#include "harness/report/sections/sections.h"

#include <math.h>

static int gravity(const cell *c) {
    return trial_gravity(trial_status_named(c->status));
}

static mark correctness_of(const chapter *part, const cell *worst) {
    const bool is_ok = is_same(worst->status, "ok");
    const bool is_fault = cell_went_wrong(worst);
    return (mark){.panel = worst->points,
                  .series = part->by_arithmetic ? worst->arith : worst->label,
                  .column = part->by_arithmetic ? worst->label : worst->arith,
                  .text = worst->wrong > 0 ? arena_format(part->memory, "%s wrong",
                                                          as_count(part->memory, worst->wrong))
                                           : worst->status,
                  .fill = is_ok      ? "#cfe6f5"
                          : is_fault ? "#f5b971"
                                     : "#e4e4e4"};
}

static void show_reasons(const chapter *part) {
    table grid = table_with_columns(part->memory, "cell,status,reason");
    for (const cell *c = part->all->cells; c < part->all->cells + part->all->count; c++)
        if (is_same(c->task, part->task) && c->reason[0] && !cell_has_answer(c) &&
            !is_same(c->status, "skipped"))
            table_add(&grid, (const char *[]){cell_name(part->memory, c), c->status, c->reason});
    if (grid.count > 0)
        document_table(part->doc, &grid);
}

void section_correctness(const chapter *part) {
    chart figure = {.memory = part->memory,
                    .title = "The oracle's verdict: the worst over all sizes"};
    if (!part->by_arithmetic && !part->is_sparse)
        figure.columns = DISTINCT(part->all, (pattern){.task = part->task}, arith);
    for (size_t e = 0; e < part->entrant_count; e++) {
        for (size_t d = 0; d < part->datasets.count; d++) {
            const pattern wanted = chapter_pattern(part, e, d);
            const cell *worst = NULL;
            for (const cell *c = part->all->cells; c < part->all->cells + part->all->count; c++)
                if (cell_matches(c, wanted) && (!worst || gravity(c) >= gravity(worst)))
                    worst = c;
            if (!worst)
                continue;
            mark item = correctness_of(part, worst);
            if (part->is_sparse)
                item = (mark){.series = part->entrants[e].name,
                              .column = worst->points,
                              .text = item.text,
                              .fill = item.fill};
            chart_add(&figure, item);
        }
    }
    document_heading(part->doc, 3, "Correctness");
    size_t faults = 0, answers = 0;
    for (const cell *c = part->all->cells; c < part->all->cells + part->all->count; c++) {
        answers += is_same(c->task, part->task) && is_same(c->status, "ok");
        faults += is_same(c->task, part->task) && cell_went_wrong(c);
    }
    document_paragraph(part->doc,
                       arena_format(part->memory,
                                    "Every answer is checked in GMP. Cells that were right: %zu. "
                                    "Cells that were wrong, gave up or crashed: %zu.",
                                    answers, faults));
    chapter_figure(part, &figure, chart_as_matrix, "correctness");
    show_reasons(part);
}

/* One shade per factor of ten, all light enough for black text. */
static const char *shade_of(double share) {
    static const char *const shades[] = {"#6baed6", "#94c4df", "#b5d4e9", "#d0e1f2", "#e3eef8"};
    if (share == 0)
        return "#f7f7f7";
    const double decades = fmin(fmax(-log10(share), 0), COUNT_OF(shades) - 1);
    return shades[(size_t)decades];
}

static void add_exactness(chart *figure, const cell *c, const cell *plain) {
    arena *memory = figure->memory;
    const estimate ratio = c == plain ? no_estimate : cell_ratio(c, plain);
    const bool has_filter =
        c->stage_count > 1 && is_same(c->stages[0].predicate, c->stages[1].predicate);
    const double escalated =
        has_filter ? 1 - cell_settled(c, NULL, c->stages[0].stage) / cell_calls(c, NULL, NULL) : 0;
    mark item = {
        .panel = arena_format(memory, "%s, %s points", c->points, as_count(memory, (double)c->n)),
        .series = arena_format(memory, "%s: %s", c->label, c->arith),
        .column = "time"};
    item.text = isnan(ratio.value) ? cell_text(memory, c) : as_interval(memory, ratio, "x");
    item.fill = cell_went_wrong(c) ? "#f5b971"
                                   : shade_of(isnan(ratio.value) ? 0 : pow(ratio.value / 100, 2));
    chart_add(figure, item);
    item.column = "escalated";
    item.text = !has_filter ? "" : escalated > 0 ? as_percent(memory, escalated) : "0";
    item.fill = shade_of(escalated);
    chart_add(figure, item);
}

void section_exactness(const chapter *part) {
    enum { MOST_DATASETS = 6 };
    chart figure = {.memory = part->memory,
                    .title =
                        "The cost of exactness: time over that of doubles (95% interval), and the "
                        "calls that the first filter passes on"};
    for (size_t i = 0;
         part->datasets.count <= MOST_DATASETS && i < part->entrant_count * part->datasets.count;
         i++) {
        pattern wanted = chapter_pattern(part, i / part->datasets.count, i % part->datasets.count);
        wanted.n =
            largest_cell(part->all, (pattern){.task = part->task, .points = wanted.points})->n;
        const cell *c = (nl_is_basic(wanted.arith) && !strchr(wanted.arith, ':')) ||
                                is_same(wanted.arith, "mpz")
                            ? largest_cell(part->all, wanted)
                            : NULL;
        wanted.arith = NULL;
        const words ariths = DISTINCT(part->all, wanted, arith);
        if (c && ariths.count > 1 && words_find(&ariths, "double") < ariths.count)
            add_exactness(&figure, c, cell_in(part->all, c, "double"));
    }
    chapter_figure(part, &figure, chart_as_matrix, "exactness");
}

static bool escalates(const cell *c, const char *predicate) {
    return cell_settled(c, predicate, c->stages[0].stage) < cell_calls(c, predicate, NULL);
}

static void show_escalations(const chapter *part, const table *grid) {
    document_paragraph(
        part->doc,
        grid->count > 0
            ? "These are the calls that were counted at the largest size. The first stage settled "
              "those of any predicate without a row."
            : "The first stage settled all calls that were counted at the largest size.");
    if (grid->count > 0)
        document_table(part->doc, grid);
}

static void add_stages(chart *figure, table *grid, const cell *c) {
    arena *memory = figure->memory;
    const char **row = NULL;
    for (const stage_calls *s = c->stages; s < c->stages + c->stage_count; s++) {
        if (is_same(s->stage, c->stages[0].stage))
            row = escalates(c, s->predicate) ? table_add(grid, NULL) : NULL;
        const size_t column = words_find(&grid->columns, s->stage);
        if (column == grid->columns.count)
            continue;
        if (row) {
            row[0] = c->label;
            row[1] = c->points;
            row[2] = as_count(memory, (double)c->n);
            row[3] = s->predicate;
            row[column] = as_count(memory, s->calls);
        }
        const double share = s->calls / cell_calls(c, s->predicate, NULL);
        chart_add(figure, (mark){.panel = c->points,
                                 .series = arena_format(memory, "%s: %s", c->label, s->predicate),
                                 .column = s->stage,
                                 .text = share > 0 ? as_percent(memory, share) : "0",
                                 .fill = shade_of(share > 0 ? share : 0)});
    }
}

static void show_stages_of(const chapter *part, const char *arith) {
    arena *memory = part->memory;
    chart figure = {.memory = memory,
                    .title = arena_format(memory,
                                          "%s: the share of calls that reach each stage, "
                                          "at the largest size",
                                          arith)};
    table grid = table_with_columns(memory, "algorithm,data set,n,predicate");
    const size_t fixed_columns = grid.columns.count;
    for (size_t i = 0; i < part->entrant_count * part->datasets.count; i++) {
        pattern wanted = chapter_pattern(part, i / part->datasets.count, i % part->datasets.count);
        wanted.timed = true;
        const cell *c = is_same(wanted.arith, arith) ? largest_cell(part->all, wanted) : NULL;
        for (size_t s = 0; c && figure.count == 0 && s < c->stage_count; s++)
            words_add(memory, &grid.columns, c->stages[s].stage);
        if (c)
            add_stages(&figure, &grid, c);
    }
    if (grid.columns.count < fixed_columns + 2 || figure.count == 0)
        return;
    document_heading(part->doc, 3, arena_format(memory, "The stages of %s", arith));
    chapter_figure(part, &figure, chart_as_matrix, arena_format(memory, "stages-%s", arith));
    show_escalations(part, &grid);
}

static double share_settled(const cell *c, const char *predicate, const char *stage) {
    return cell_settled(c, predicate, stage) / cell_calls(c, predicate, NULL);
}

static const char *settled_text(arena *memory, const char *stage, double share) {
    return arena_format(memory, "%s %s", stage, share > 0 ? as_percent(memory, share) : "0");
}

/* The picture pools the predicates. */
static void add_settled(chart *figure, const cell *c) {
    arena *memory = figure->memory;
    words stages = {0};
    for (size_t s = 0; s < c->stage_count; s++)
        words_add(memory, &stages, c->stages[s].stage);
    for (size_t s = 0; stages.count > 1 && cell_calls(c, NULL, NULL) > 0 && s < stages.count; s++) {
        const double share = share_settled(c, NULL, stages.items[s]);
        chart_add(figure, (mark){.panel = c->label,
                                 .series = c->arith,
                                 .column = arena_format(memory, "stage %zu", s + 1),
                                 .text = settled_text(memory, stages.items[s], share),
                                 .fill = shade_of(share)});
    }
}

static const cell *largest_timed(const chapter *part, size_t entrant, size_t dataset) {
    pattern wanted = chapter_pattern(part, entrant, dataset);
    wanted.timed = true;
    return largest_cell(part->all, wanted);
}

static void draw_settled_on(const chapter *part, size_t dataset) {
    arena *memory = part->memory;
    const char *name = part->datasets.items[dataset];
    chart figure = {
        .memory = memory,
        .title = arena_format(memory, "%s: the share of all calls that each stage settles", name)};
    for (size_t e = 0; e < part->entrant_count; e++)
        if (largest_timed(part, e, dataset))
            add_settled(&figure, largest_timed(part, e, dataset));
    chapter_figure(part, &figure, chart_as_matrix, arena_format(memory, "settled-%s", name));
}

static const char *shares_settled(arena *memory, const cell *c, const char *predicate) {
    words shares = {0};
    for (size_t s = 0; c && s < c->stage_count; s++) {
        const char *stage = c->stages[s].stage;
        if (is_same(c->stages[s].predicate, predicate) && share_settled(c, predicate, stage) > 0)
            words_add(memory, &shares,
                      settled_text(memory, stage, share_settled(c, predicate, stage)));
    }
    return words_join(memory, &shares, ", ");
}

/* The table keeps the predicates apart, as a stage may have no form for one. */
static void tabulate_settled(const chapter *part) {
    arena *memory = part->memory;
    table grid = table_with_columns(memory, "algorithm,arithmetic,predicate");
    for (size_t d = 0; d < part->datasets.count; d++)
        words_add(memory, &grid.columns,
                  arena_format(memory, "settled on %s by", part->datasets.items[d]));
    bool has_counts = false;
    for (size_t e = 0; e < part->entrant_count; e++) {
        words escalating = {0};
        for (size_t d = 0; d < part->datasets.count; d++) {
            const cell *c = largest_timed(part, e, d);
            has_counts |= c && c->stage_count > 0;
            for (size_t s = 0; c && s < c->stage_count; s++)
                if (escalates(c, c->stages[s].predicate))
                    words_add(memory, &escalating, c->stages[s].predicate);
        }
        for (size_t p = 0; p < escalating.count; p++) {
            const char **row = table_add(&grid, NULL);
            row[0] = part->entrants[e].label;
            row[1] = part->entrants[e].arith;
            row[2] = escalating.items[p];
            for (size_t d = 0; d < part->datasets.count; d++)
                row[3 + d] = shares_settled(memory, largest_timed(part, e, d), row[2]);
        }
    }
    if (has_counts)
        show_escalations(part, &grid);
}

void section_stages(const chapter *part) {
    if (part->by_arithmetic) {
        document_heading(part->doc, 3, "The stages");
        for (size_t d = 0; d < part->datasets.count; d++)
            draw_settled_on(part, d);
        tabulate_settled(part);
        return;
    }
    const words ariths = DISTINCT(part->all, (pattern){.task = part->task}, arith);
    for (size_t a = 0; a < ariths.count; a++)
        show_stages_of(part, ariths.items[a]);
}
