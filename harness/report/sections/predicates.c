/* The tasks that are single predicates, side by side, in nanoseconds a call. */
#include "datasets/io/decimal.h"
#include "harness/inputs/operands.h"
#include "harness/report/results/units.h"
#include "harness/report/sections/sections.h"
#include "harness/support/names.h"
#include "harness/tasks/registry.h"

#include <math.h>
#include <stdlib.h>

#define INTERPRETED "interpreted"

static double calls_of(const cell *c) {
    const double counted = is_same(c->algo, INTERPRETED) ? cell_calls(c, c->task, NULL) : 0;
    return counted > 0 ? counted : (double)sign_calls(c->task, c->dataset, c->n);
}

/* A formula is no task where stored results are read, so its cells show it. */
bool is_of_predicate(const cell *c) {
    return is_predicate_task(c->task) || is_same(c->algo, INTERPRETED) ||
           is_operand_dataset(c->dataset);
}

summary split_off_predicates(summary *all) {
    summary others = {.memory = all->memory}, predicates = others;
    words names = {0};
    for (nl_predicate p = 0; p < NL_PREDICATE_COUNT; p++)
        words_add(all->memory, &names, nl_predicates[p].name);
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        if (is_of_predicate(c))
            words_add(all->memory, &names, c->task);
        else
            *APPEND(all->memory, others.cells, others.count) = *c;
    }
    for (size_t p = 0; p < names.count; p++)
        for (const cell *c = all->cells; c < all->cells + all->count; c++)
            if (is_same(c->task, names.items[p]) && is_of_predicate(c) && calls_of(c) > 0)
                *APPEND(all->memory, predicates.cells, predicates.count) = *c;
    *all = others;
    return predicates;
}

/* The calls are the query; the build only checks the operands. */
static estimate nanoseconds(const cell *c) {
    const double scale = 1e9 / calls_of(c);
    return (estimate){scale * c->query_time.value, scale * c->query_time.low,
                      scale * c->query_time.high};
}

static const char *name_of(arena *memory, const cell *c) {
    return is_same(c->label, "calls") ? c->arith
                                      : arena_format(memory, "%s / %s", c->label, c->arith);
}

static mark mark_of(document *doc, const cell *c) {
    const char *name = name_of(doc->memory, c),
               *time = as_rounded(doc->memory, nanoseconds(c).value);
    return (mark){.panel = c->task,
                  .series = name,
                  .colour = words_add(doc->memory, &doc->colours, name),
                  .y = nanoseconds(c),
                  .text = c->wrong > 0
                              ? arena_format(doc->memory, "%s, %s wrong", time,
                                             as_percent(doc->memory, c->wrong / calls_of(c)))
                              : time};
}

/* The least and the greatest ratio to plain doubles over the predicates, and the greatest share of
 * wrong signs. Empty if there is neither. */
static const char *cost_range(const summary *all, pattern wanted) {
    arena *memory = all->memory;
    estimate least = no_estimate, greatest = no_estimate;
    double wrong = 0;
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        if (!cell_matches(c, wanted))
            continue;
        const cell *plain = largest_cell(all, (pattern){.task = c->task,
                                                        .label = c->label,
                                                        .arith = "double",
                                                        .points = c->points,
                                                        .n = c->n});
        const estimate ratio = plain && plain != c
                                   ? cell_phase_ratio(c, QUERY_TIME, plain, QUERY_TIME).figure
                                   : no_estimate;
        if (ratio.value > 0 && !(ratio.value >= least.value))
            least = ratio;
        if (ratio.value > 0 && !(ratio.value <= greatest.value))
            greatest = ratio;
        wrong = fmax(wrong, c->wrong / calls_of(c));
    }
    words parts = {0};
    if (greatest.value > 0) {
        words_add(memory, &parts, as_interval(memory, least, "x"));
        words_add(memory, &parts, as_interval(memory, greatest, "x"));
    }
    const char *cost = words_join(memory, &parts, "; ");
    return wrong > 0 ? arena_format(memory, "%s%sup to %s wrong", cost, cost[0] ? ", " : "",
                                    as_percent(memory, wrong))
                     : cost;
}

/* The data sets without a parameter, as the further headings of a table. */
static table table_by_operands(const summary *all, const char *columns) {
    const words datasets = DISTINCT(all, (pattern){0}, points);
    table grid = table_with_columns(all->memory, columns);
    for (size_t d = 0; d < datasets.count; d++)
        if (!strchr(datasets.items[d], ':'))
            words_add(all->memory, &grid.columns, datasets.items[d]);
    return grid;
}

static void show_costs(document *doc, const summary *all, const words *ariths,
                       bool is_interpreted) {
    table grid = table_by_operands(all, "arithmetic");
    for (size_t a = 0; a < ariths->count; a++) {
        const char **row = NULL;
        for (size_t column = 1; column < grid.columns.count; column++) {
            const char *text =
                cost_range(all, (pattern){.algo = is_interpreted ? INTERPRETED : "calls",
                                          .arith = ariths->items[a],
                                          .points = grid.columns.items[column],
                                          .timed = true});
            if (!text[0])
                continue;
            row = row ? row : table_add(&grid, NULL);
            row[0] = ariths->items[a];
            row[column] = text;
        }
    }
    if (grid.count == 0)
        return;
    document_heading(doc, 3,
                     is_interpreted ? "What an interpreted call costs" : "What a call costs");
    document_paragraph(
        doc,
        arena_format(
            doc->memory,
            "A call's time over that in %s doubles, on each kind of operands: the least ratio "
            "among the predicates, and then the greatest.%s",
            is_interpreted ? INTERPRETED : "plain",
            is_interpreted
                ? " Going through a formula's steps takes time on both sides, so compiled code has "
                  "other ratios. `nearlab derive -o NAME.c` writes a plug-in that measures those."
                : ""));
    document_table(doc, &grid);
}

static void show_operands(document *doc, const summary *all, const words *ariths) {
    arena *memory = doc->memory;
    table grid = table_by_operands(all, "predicate,arithmetic");
    const words tasks = DISTINCT(all, (pattern){0}, task),
                labels = DISTINCT(all, (pattern){0}, label);
    chart *figures = arena_allocate(memory, grid.columns.count, sizeof *figures);
    for (size_t i = 0; i < tasks.count * labels.count * ariths->count; i++) {
        pattern wanted = {.task = tasks.items[i / ariths->count / labels.count],
                          .label = labels.items[i / ariths->count % labels.count],
                          .arith = ariths->items[i % ariths->count],
                          .timed = true};
        const char **row = NULL;
        for (size_t column = 2; column < grid.columns.count; column++) {
            wanted.points = grid.columns.items[column];
            const cell *c = largest_cell(all, wanted);
            if (!c)
                continue;
            const mark item = mark_of(doc, c);
            row = row ? row : table_add(&grid, NULL);
            row[0] = c->task;
            row[1] = item.series;
            row[column] = item.text;
            figures[column].memory = memory;
            chart_add(&figures[column], item);
        }
    }
    if (grid.count == 0)
        return;
    document_heading(doc, 3, "By operands");
    document_paragraph(doc, "Median nanoseconds a call.");
    document_table(doc, &grid);
    for (size_t column = 2; column < grid.columns.count; column++) {
        const char *name = grid.columns.items[column];
        figures[column].title = arena_format(memory, "One call on %s operands", name);
        figures[column].y_label = "time a call (ns)";
        document_chart(doc, &figures[column], chart_as_rows,
                       arena_format(memory, "predicates-%s", name));
    }
    puts("Nanoseconds a call, by operands");
    table_print(&grid, stdout);
    putchar('\n');
}

/* The share of the calls that each stage settled. */
static const char *settled_shares(arena *memory, const cell *c) {
    words shares = {0};
    for (const stage_calls *s = c->stages; s < c->stages + c->stage_count; s++) {
        const double share = cell_settled(c, c->task, s->stage) / cell_calls(c, c->task, NULL);
        if (share > 0)
            words_add(memory, &shares,
                      arena_format(memory, "%s %s", s->stage, as_percent(memory, share)));
    }
    return words_join(memory, &shares, ", ");
}

static void show_escalations(document *doc, const summary *all) {
    table grid = table_with_columns(doc->memory, "predicate,arithmetic,operands,settled by");
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (c->stage_count > 1 && (hunt_named(c->points) || !strchr(c->points, ':')))
            table_add(&grid, (const char *[]){c->task, name_of(doc->memory, c), c->points,
                                              settled_shares(doc->memory, c)});
    if (grid.count == 0)
        return;
    document_heading(doc, 3, "Escalations");
    document_table(doc, &grid);
}

static void show_stages(document *doc, const summary *all) {
    arena *memory = doc->memory;
    chart figure = {.memory = memory,
                    .y_label = "time a call (ns)",
                    .title = "One call, by the stage that decides it, earlier stages included"};
    table grid = table_with_columns(memory, "predicate,arithmetic,stage,ns a call");
    const nl_arithmetic *arithmetic;
    const words tasks = DISTINCT(all, (pattern){0}, task);
    for (size_t a = 0; (arithmetic = nl_arithmetic_at(a / tasks.count)); a++) {
        for (int s = 0; s < NL_MAX_STAGES && arithmetic->stages[s]; s++) {
            const pattern wanted = {
                .task = tasks.items[a % tasks.count],
                .arith = arithmetic->name,
                .timed = true,
                .dataset = arena_format(memory, "%s:%s", arithmetic->name, arithmetic->stages[s])};
            const cell *c = largest_cell(all, wanted);
            if (!c)
                continue;
            mark item = mark_of(doc, c);
            item.series = c->dataset;
            chart_add(&figure, item);
            table_add(&grid, (const char *[]){c->task, c->arith, arithmetic->stages[s], item.text});
        }
    }
    if (grid.count == 0)
        return;
    document_heading(doc, 3, "By stage");
    document_chart(doc, &figure, chart_as_rows, "predicates-stages");
    document_table(doc, &grid);
}

static int compare_by_x(const void *left, const void *right) {
    const mark *a = left, *b = right;
    return (a->x > b->x) - (a->x < b->x);
}

static double time_at(const chart *figure, const char *panel, const char *series, double x) {
    for (const mark *m = figure->marks; m < figure->marks + figure->count; m++)
        if (m->x == x && is_same(m->panel, panel) && is_same(m->series, series))
            return m->y.value;
    return (double)NAN;
}

/* The percentage of hard calls at which the filter first costs more than its rival, and that cost.
 * Cost is linear in the share, so both are interpolated between the two measured shares around it.
 * The percentage is 0 if the filter is dearer at once, infinite if never, and NaN without data. */
static mark break_even(const chart *figure, const char *panel, const char *filter,
                       const char *rival) {
    double last_x = (double)NAN, last_lead = (double)NAN;
    for (const mark *m = figure->marks; m < figure->marks + figure->count; m++) {
        if (!is_same(m->panel, panel) || !is_same(m->series, filter))
            continue;
        const double lead = time_at(figure, panel, rival, m->x) - m->y.value;
        if (lead < 0 && isnan(last_x))
            return (mark){.x = 0};
        if (lead < 0) {
            const double part = last_lead / (last_lead - lead);
            const double before = time_at(figure, panel, filter, last_x);
            const double time = before + part * (m->y.value - before);
            mark crossing = *m;
            crossing.x = last_x + part * (m->x - last_x);
            crossing.y = (estimate){time, time, time};
            return crossing;
        }
        last_x = isnan(lead) ? last_x : m->x;
        last_lead = isnan(lead) ? last_lead : lead;
    }
    return (mark){.x = isnan(last_x) ? (double)NAN : HUGE_VAL};
}

static const char *as_break_even(arena *memory, double percent) {
    return percent == 0 ? "at once" : isinf(percent) ? "never" : as_percent(memory, percent / 100);
}

/* Adds the cells whose data set is the prefix and a number, which becomes their x. */
static void add_curves(document *doc, const summary *all, const char *prefix, chart *figure) {
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        if (!span_starts_with(span_of(c->dataset), prefix))
            continue;
        mark item = mark_of(doc, c);
        if (decimal_read(span_of(c->dataset + strlen(prefix)), &item.x) && item.x > 0 &&
            item.y.low > 0)
            chart_add(figure, item);
    }
    if (figure->count > 0)
        qsort(figure->marks, figure->count, sizeof *figure->marks, compare_by_x);
}

static bool is_filtered(const summary *all, const char *panel, const char *arith) {
    const cell *c = largest_cell(all, (pattern){.task = panel, .arith = arith});
    return c && c->stage_count > 1;
}

/* Also rings, in `ringed`, where each filter meets the first of its rivals. */
static table break_evens(const summary *all, const chart *figure, chart *ringed) {
    arena *memory = figure->memory;
    table grid = table_with_columns(memory, "predicate,filter");
    const words multiprecision = words_split(memory, "mpz,mpfr,gmp");
    words rivals = {0};
    for (size_t r = 0; r < multiprecision.count; r++) {
        const char *name = multiprecision.items[r];
        if (words_find(&figure->series, name) < figure->series.count) {
            words_add(memory, &rivals, name);
            words_add(memory, &grid.columns, arena_format(memory, "dearer than %s from", name));
        }
    }
    for (size_t i = 0; i < figure->panels.count * figure->series.count; i++) {
        const char *panel = figure->panels.items[i / figure->series.count];
        const char *filter = figure->series.items[i % figure->series.count];
        if (rivals.count == 0 || !is_filtered(all, panel, filter))
            continue;
        const char **row = table_add(&grid, NULL);
        row[0] = panel;
        row[1] = filter;
        for (size_t r = 0; r < rivals.count; r++) {
            mark crossing = break_even(figure, panel, filter, rivals.items[r]);
            row[2 + r] = as_break_even(memory, crossing.x);
            crossing.note = "";
            if (r == 0 && crossing.series)
                chart_add(ringed, crossing);
        }
    }
    return grid;
}

static void show_hard_shares(document *doc, const summary *all) {
    chart figure = {.memory = doc->memory,
                    .x_label = "hard calls (%)",
                    .y_label = "time a call (ns)",
                    .title = "One call, against the share that go to the last stage"};
    add_curves(doc, all, HARD_PREFIX, &figure);
    if (figure.count == 0)
        return;
    document_heading(doc, 3, "Where a filter stops paying");
    chart ringed = {.memory = doc->memory};
    const table grid = break_evens(all, &figure, &ringed);
    for (size_t i = 0; i < ringed.count; i++)
        chart_add(&figure, ringed.marks[i]);
    qsort(figure.marks, figure.count, sizeof *figure.marks, compare_by_x);
    document_chart(doc, &figure, chart_as_lines, "predicates-hard-share");
    if (grid.count == 0)
        return;
    document_paragraph(
        doc, arena_format(doc->memory, "The rings mark the column \"%s\".", grid.columns.items[2]));
    document_table(doc, &grid);
}

static void show_widths(document *doc, const summary *all) {
    arena *memory = doc->memory;
    chart figure = {.memory = memory,
                    .x_label = "bits of an operand, as a whole number",
                    .y_label = "time a call (ns)",
                    .title = "One call, against the width of its operands"};
    add_curves(doc, all, WIDE_PREFIX, &figure);
    if (figure.count == 0)
        return;
    table grid = table_with_columns(memory, "predicate,arithmetic");
    for (size_t i = 0; i < figure.count; i++)
        words_add(memory, &grid.columns, arena_format(memory, "%g bits", figure.marks[i].x));
    for (size_t i = 0; i < figure.panels.count * figure.series.count; i++) {
        const char **row = table_add(&grid, NULL);
        row[0] = figure.panels.items[i / figure.series.count];
        row[1] = figure.series.items[i % figure.series.count];
        for (const mark *m = figure.marks; m < figure.marks + figure.count; m++)
            if (is_same(m->panel, row[0]) && is_same(m->series, row[1]))
                row[words_find(&grid.columns, arena_format(memory, "%g bits", m->x))] = m->text;
    }
    document_heading(doc, 3, "As the operands grow");
    document_paragraph(doc, "Beyond 53 bits, the coordinates' exponents are spread that far. "
                            "Expansions skip the zeros between them, and whole numbers cannot. "
                            "The stage D passes on what exceeds its range or its scratch.");
    document_chart(doc, &figure, chart_as_lines, "predicates-widths");
    document_table(doc, &grid);
}

/* The stage that settles the most of a cell's calls, and its share. */
static const char *main_stage(arena *memory, const cell *c) {
    const char *text = "";
    double most = 0;
    for (size_t s = 0; s < c->stage_count; s++) {
        const double settled = cell_settled(c, NULL, c->stages[s].stage);
        if (settled > most)
            text = arena_format(memory, "%s, %s", c->stages[s].stage,
                                as_percent(memory, settled / calls_of(c)));
        most = fmax(most, settled);
    }
    return text;
}

static void show_instructions(document *doc, const summary *all) {
    arena *memory = doc->memory;
    table grid = table_with_columns(
        memory, "predicate,arithmetic,operands,most are settled by,instructions a call");
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (c->instructions > 0)
            table_add(&grid, (const char *[]){c->task, name_of(memory, c), c->points,
                                              main_stage(memory, c),
                                              as_count(memory, c->instructions / calls_of(c))});
    if (grid.count == 0)
        return;
    document_heading(doc, 3, "Instructions");
    document_paragraph(doc, "Counted by callgrind. A call's count includes the stages before the "
                            "one that settled it, the loop, and the check of its operands.");
    document_table(doc, &grid);
}

/* There may be more arithmetics than colours. Those that are drawn as lines get theirs first, since
 * a row has its name beside it and a line has not. */
static void colour_lines_first(document *doc, const summary *all) {
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (span_starts_with(span_of(c->dataset), HARD_PREFIX) ||
            span_starts_with(span_of(c->dataset), WIDE_PREFIX))
            words_add(doc->memory, &doc->colours, name_of(doc->memory, c));
}

void chapter_on_predicates(document *doc, const summary *predicates) {
    if (predicates->count == 0)
        return;
    document_heading(doc, 2, "Predicates");
    document_paragraph(
        doc, "Each time is taken over an array of independent calls, and every "
             "sign is checked in GMP. Among the operands, random ones are far from degenerate, "
             "near ones are degenerate but for rounding, exact ones are degenerate in small whole "
             "numbers, and deep ones need the last stage.");
    for (const cell *c = predicates->cells; c < predicates->cells + predicates->count; c++)
        if (!(c->time.value > 0) && !is_same(c->status, "skipped"))
            document_paragraph(doc,
                               arena_format(doc->memory, "%s in %s on %s has no time: %s.", c->task,
                                            name_of(doc->memory, c), c->points, c->status));
    const words ariths = DISTINCT(predicates, (pattern){0}, arith);
    colour_lines_first(doc, predicates);
    show_costs(doc, predicates, &ariths, false);
    show_costs(doc, predicates, &ariths, true);
    show_operands(doc, predicates, &ariths);
    show_escalations(doc, predicates);
    show_stages(doc, predicates);
    show_hard_shares(doc, predicates);
    show_widths(doc, predicates);
    show_instructions(doc, predicates);
}
