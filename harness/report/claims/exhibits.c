#include "harness/report/claims/exhibits.h"

#include "datasets/io/decimal.h"
#include "harness/report/results/units.h"

static const char *take_field(arena *memory, span *rest, char separator) {
    const span field = span_trimmed(span_take(rest, separator));
    return arena_copy(memory, field.start, field.length);
}

/* Words with '=' select cells, and after "over" the baseline's. The others make the measure. */
static bool parse_narrowing(arena *memory, const char *text, exhibit_line *line,
                            program_error *error) {
    const char *padded = arena_format(memory, " %s", text), *over = strstr(padded, " over ");
    if (over && !counterpart_parse(memory, over + strlen(" over "), &line->baseline, error))
        return false;
    words formula = {0};
    for (span rest = over ? span_between(padded, over) : span_of(text); rest.length > 0;) {
        const char *word = take_field(memory, &rest, ' ');
        if (word[0] && !strchr(word, '='))
            *APPEND(memory, formula.items, formula.count) = word;
        else if (!selector_add_all(memory, &line->cells, word, error))
            return false;
    }
    return formula.count == 0 ||
           measure_parse(memory, words_join(memory, &formula, " "), &line->formula, error);
}

static bool parse_points(arena *memory, span text, exhibit_line *line, program_error *error) {
    while (text.length > 0) {
        span pair = span_take(&text, ',');
        struct exhibit_point *point = APPEND(memory, line->points, line->point_count);
        const span x = span_trimmed(span_take(&pair, ':'));
        if (!decimal_read(x, &point->x) || !(point->x > 0) || isinf(point->x))
            return refuse(error, "'%.*s' does not begin a point, such as '1000: 0.25'", SHOWN(x));
        if (!measure_parse(memory, take_field(memory, &pair, ','), &point->y, error))
            return false;
    }
    return true;
}

static bool parse_line(arena *memory, const suite_line *source, exhibit_line *line,
                       program_error *error) {
    span rest = span_of(source->value);
    *line = (exhibit_line){.source = source, .name = take_field(memory, &rest, '|')};
    if (is_same(source->key, "points"))
        return parse_points(memory, rest, line, error);
    if (!parse_narrowing(memory, take_field(memory, &rest, '|'), line, error))
        return false;
    while (rest.length > 0)
        *APPEND(memory, line->published.items, line->published.count) =
            take_field(memory, &rest, '|');
    return true;
}

static bool check_lines(const exhibit *shown, const suite_line *lead, program_error *error) {
    if (shown->from.subject_count > 1 || shown->down.count == 0 || shown->across.count == 0)
        return refuse(error, "%sthis %s needs %s, and at most one subject", lead->origin, lead->key,
                      shown->is_plot ? "a curve" : "a row and a column");
    for (const exhibit_line *row = shown->down.items; row < shown->down.items + shown->down.count;
         row++) {
        if (row->published.count > (shown->is_plot ? 0 : shown->across.count))
            return refuse(error, "%sthis %s has more fields than it can show", row->source->origin,
                          row->source->key);
        for (size_t c = 0; c < shown->across.count; c++)
            if (shown->from.formula.count + row->formula.count + row->point_count +
                    shown->across.items[c].formula.count ==
                0)
                return refuse(error, "%sthis %s has no measure", row->source->origin,
                              row->source->key);
    }
    return true;
}

bool exhibit_parse(arena *memory, const suite_part *part, exhibit *result, program_error *error) {
    const suite_line *plot = suite_part_find(part, "plot");
    *result = (exhibit){.source = part, .is_plot = plot != NULL};
    const char *keys =
        plot ? "plot,measure,baseline,x,y,scale" : "table,rows,measure,baseline,over,unit";
    if (!suite_part_check(memory, part, keys,
                          plot ? "subject,panel,curve,points,note" : "subject,column,row,note",
                          error) ||
        !evidence_parse(memory, part, &result->from, error))
        return false;
    const suite_line *scale = suite_part_find(part, "scale");
    if (scale && !span_is_among(span_of(scale->value), "linear log"))
        return refuse(error, "%sscale is '%.60s', not linear or log", scale->origin, scale->value);
    for (const suite_line *line = part->lines; line < part->lines + part->count; line++) {
        const span key = span_of(line->key);
        exhibit_lines *list = span_is_among(key, "column panel")       ? &result->across
                              : span_is_among(key, "row curve points") ? &result->down
                                                                       : NULL;
        if (list && !parse_line(memory, line, APPEND(memory, list->items, list->count), error))
            return suite_line_blame(line, error);
    }
    if (plot && result->across.count == 0)
        *APPEND(memory, result->across.items, result->across.count) = (exhibit_line){.name = ""};
    return check_lines(result, plot ? plot : suite_part_find(part, "table"), error);
}

/* Where a row and a column meet. The row's measure and baseline come before the column's. */
static evidence evidence_at(arena *memory, const exhibit *shown, const exhibit_line *row,
                            const exhibit_line *column) {
    evidence from = shown->from;
    subject_line *subject = arena_allocate(memory, 1, sizeof *subject);
    *subject = from.subject_count ? from.subjects[0] : (subject_line){.expected = 1};
    const exhibit_line *const lines[] = {column, row};
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        subject->cells = selector_join(memory, &subject->cells, &lines[i]->cells);
        from.formula = lines[i]->formula.count ? lines[i]->formula : from.formula;
        from.baseline = lines[i]->baseline.is_given ? lines[i]->baseline : from.baseline;
    }
    from.subjects = subject;
    from.subject_count = 1;
    return from;
}

static const char *entry_text(const summary *all, const evidence *from) {
    arena *memory = all->memory;
    const finding_list found = findings_of(all, from);
    const bool is_duration =
        !evidence_is_ratio(from) && span_is_among(span_of(from->formula.text), "time build query");
    words texts = {0};
    for (const finding *f = found.items; f < found.items + found.count; f++) {
        const cell *c = f->grounds.items->cells[0];
        const char *text = !cell_has_answer(c) && isnan(f->figure.value) ? c->status
                           : is_duration ? as_duration(memory, f->figure.value)
                           : from->formula.is_timed && isnan(f->figure.low)
                               ? as_estimate(memory, f->figure, unit_of(from))
                               : figure_text(memory, from, f->figure);
        if (text[0])
            words_add(memory, &texts,
                      from->formula.is_timed && cell_has_answer(c) && cell_went_wrong(c)
                          ? arena_format(memory, "%s, wrong", text)
                          : text);
    }
    return words_join(memory, &texts, "; ");
}

static const char *published_in(const exhibit_line *row, size_t column) {
    return column < row->published.count ? row->published.items[column] : "";
}

static bool has_published(const exhibit *shown, size_t column) {
    for (size_t r = 0; r < shown->down.count; r++)
        if (published_in(&shown->down.items[r], column)[0])
            return true;
    return false;
}

static void begin_exhibit(document *doc, const exhibit *shown) {
    const suite_part *part = shown->source;
    document_heading(doc, 3, suite_part_value(part, shown->is_plot ? "plot" : "table", ""));
    for (const suite_line *line = part->lines; line < part->lines + part->count; line++)
        if (is_same(line->key, "note"))
            document_paragraph(doc, line->value);
}

/* A row that has neither our figures nor published ones is left out. */
static void write_table(document *doc, const summary *all, const exhibit *shown) {
    arena *memory = all->memory;
    table grid = table_with_columns(memory, "");
    *APPEND(memory, grid.columns.items, grid.columns.count) =
        suite_part_value(shown->source, "rows", "");
    for (size_t c = 0; c < shown->across.count; c++) {
        const char *name = shown->across.items[c].name;
        if (has_published(shown, c))
            *APPEND(memory, grid.columns.items, grid.columns.count) =
                arena_format(memory, "%s, published", name);
        *APPEND(memory, grid.columns.items, grid.columns.count) =
            has_published(shown, c) ? arena_format(memory, "%s, ours", name) : name;
    }
    bool has_figures = false;
    for (const exhibit_line *row = shown->down.items; row < shown->down.items + shown->down.count;
         row++) {
        words entries = {0};
        bool is_measured = false;
        *APPEND(memory, entries.items, entries.count) = row->name;
        for (size_t c = 0; c < shown->across.count; c++) {
            const evidence from = evidence_at(memory, shown, row, &shown->across.items[c]);
            const char *ours = entry_text(all, &from);
            if (has_published(shown, c))
                *APPEND(memory, entries.items, entries.count) = published_in(row, c);
            *APPEND(memory, entries.items, entries.count) = ours;
            is_measured |= ours[0] != '\0';
        }
        has_figures |= is_measured;
        if (is_measured || row->published.count > 0)
            table_add(&grid, entries.items);
    }
    if (!has_figures)
        return;
    begin_exhibit(doc, shown);
    document_table(doc, &grid);
}

static void add_mark(chart *figure, const char *panel, const exhibit_line *curve, double x,
                     estimate y) {
    if (!isfinite(y.value) || !(x > 0) || (!figure->linear_y && y.value <= 0))
        return;
    const bool has_interval = isfinite(y.low) && isfinite(y.high);
    chart_add(figure, (mark){.panel = panel,
                             .series = curve->name,
                             .colour = words_find(&figure->series, curve->name),
                             .x = x,
                             .y = has_interval ? y : (estimate){y.value, y.value, y.value},
                             .is_single = !has_interval});
}

/* The sizes of a curve may come from several series, such as tasks with other numbers of queries.
 * The first case of each size stands. */
static void add_curve(chart *figure, const char *panel, const exhibit_line *curve,
                      const evidence *from, case_list cases) {
    for (uint64_t last = 0;;) {
        const claim_case *next = NULL;
        for (const claim_case *item = cases.items; item < cases.items + cases.count; item++)
            if (item->cells[0]->n > last && (!next || item->cells[0]->n < next->cells[0]->n))
                next = item;
        if (!next)
            return;
        last = next->cells[0]->n;
        add_mark(figure, panel, curve, (double)last, case_figure(from, next, USUAL_RISK));
    }
}

/* Each point's formula is taken from the largest of the cells. */
static void add_points(chart *figure, const char *panel, const exhibit_line *curve, evidence from,
                       case_list cases) {
    for (size_t i = 0; cases.count > 0 && i < curve->point_count; i++) {
        const claim_case alone = {{cases.items[cases.count - 1].cells[0]}, cases.items->line};
        from.formula = curve->points[i].y;
        add_mark(figure, panel, curve, curve->points[i].x, case_figure(&from, &alone, USUAL_RISK));
    }
}

static void write_plot(document *doc, const summary *all, const exhibit *shown) {
    const suite_part *part = shown->source;
    chart figure = {.memory = all->memory,
                    .title = suite_part_value(part, "plot", ""),
                    .x_label = suite_part_value(part, "x", "points"),
                    .y_label = suite_part_value(part, "y", suite_part_value(part, "measure", "")),
                    .linear_y = span_is(span_of(suite_part_value(part, "scale", "log")), "linear")};
    for (size_t i = 0; i < shown->across.count * shown->down.count; i++) {
        const exhibit_line *panel = &shown->across.items[i / shown->down.count],
                           *curve = &shown->down.items[i % shown->down.count];
        const evidence from = evidence_at(all->memory, shown, curve, panel);
        const case_list cases = cases_of(all->memory, &from, all->cells, all->count);
        if (is_same(curve->source->key, "points"))
            add_points(&figure, panel->name, curve, from, cases);
        else
            add_curve(&figure, panel->name, curve, &from, cases);
    }
    if (figure.count == 0)
        return;
    begin_exhibit(doc, shown);
    document_chart(doc, &figure, chart_as_lines, part->heading);
}

void exhibit_write(document *doc, const summary *all, const exhibit *shown) {
    if (shown->is_plot)
        write_plot(doc, all, shown);
    else
        write_table(doc, all, shown);
}
