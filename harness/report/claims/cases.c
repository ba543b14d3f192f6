#include "harness/report/claims/cases.h"

#include "harness/support/dictionary.h"

#include <stdlib.h>

static bool is_planned(const cell *c) {
    return !c->status;
}

/* The keys outside the mask, as one text. Times of different machines are never set together. */
static const char *id_without(arena *memory, const cell *c, unsigned mask) {
    const char *id = c->machine ? c->machine : "";
    for (cell_key key = 0; key < CELL_KEY_COUNT; key++)
        if (!(mask >> key & 1))
            id = arena_format(memory, "%s\n%s", id, cell_key_text(memory, c, key));
    return id;
}

/* The candidates for counterparts, grouped by the keys that a counterpart must share. */
typedef struct partner_index {
    const counterpart *wanted;
    unsigned free_keys;
    dictionary positions;
    struct cell_group {
        const cell **items;
        size_t count;
    } * groups;
    size_t count;
} partner_index;

static partner_index index_partners(arena *memory, const counterpart *wanted, const cell *cells,
                                    size_t count) {
    partner_index all = {.wanted = wanted,
                         .free_keys = 1U << CELL_ARITH | (wanted->shrinkage ? 1U << CELL_N : 0)};
    for (cell_key key = 0; key < CELL_KEY_COUNT; key++)
        all.free_keys |= (unsigned)selector_names(&wanted->cells, key) << key;
    for (const cell *c = cells; wanted->is_given && c < cells + count; c++) {
        if (!selector_matches(&wanted->cells, c))
            continue;
        const size_t position =
            dictionary_add(memory, &all.positions, id_without(memory, c, all.free_keys), all.count);
        if (position == all.count)
            *APPEND(memory, all.groups, all.count) = (struct cell_group){0};
        struct cell_group *group = &all.groups[position];
        *APPEND(memory, group->items, group->count) = c;
    }
    return all;
}

/* Someone else's code has no arithmetic of ours to share. */
static bool is_counterpart(const counterpart *wanted, const cell *c, const cell *other) {
    for (cell_key key = 0; key < CELL_KEY_COUNT; key++) {
        const bool is_free =
            (key == CELL_N && wanted->shrinkage) || !selector_allows(&wanted->cells, c, key) ||
            (key == CELL_ARITH && (is_outsider(c->arith) || is_outsider(other->arith)));
        if (!is_free && !cells_agree_in(c, other, key))
            return false;
    }
    return other != c && (!wanted->shrinkage || other->n == c->n / wanted->shrinkage);
}

static struct cell_group counterparts_of(arena *memory, const partner_index *all, const cell *c) {
    struct cell_group found = {0};
    const size_t position = dictionary_find(&all->positions, id_without(memory, c, all->free_keys));
    for (size_t i = 0; position < all->count && i < all->groups[position].count; i++)
        if (is_counterpart(all->wanted, c, all->groups[position].items[i]))
            *APPEND(memory, found.items, found.count) = all->groups[position].items[i];
    return found;
}

typedef struct case_finder {
    arena *memory;
    const evidence *from;
    partner_index baselines, relatives;
    dictionary series;
    case_list found;
} case_finder;

static void add_case(case_finder *f, claim_case item) {
    for (size_t i = 0; f->from->relative.is_given && i < 2 && item.cells[i]; i++) {
        const struct cell_group others = counterparts_of(f->memory, &f->relatives, item.cells[i]);
        if (others.count == 0)
            return;
        item.cells[2 + i] = others.items[0];
    }
    /* A baseline that names its sizes makes a series with each of them. */
    const cell *other = item.cells[1];
    const bool keeps_size =
        other && !selector_allows(&f->from->baseline.cells, item.cells[0], CELL_N);
    const char *id =
        arena_format(f->memory, "%zu%s%s", (size_t)(item.line - f->from->subjects),
                     id_without(f->memory, item.cells[0], 1U << CELL_N),
                     other ? id_without(f->memory, other, keeps_size ? 0 : 1U << CELL_N) : "");
    item.series = dictionary_add(f->memory, &f->series, id, f->series.count);
    *APPEND(f->memory, f->found.items, f->found.count) = item;
}

static void add_cases_of_line(case_finder *f, const subject_line *line, const cell *cells,
                              size_t count) {
    struct cell_group own = {0};
    for (const cell *c = cells; c < cells + count; c++)
        if (selector_matches(&line->cells, c) && (is_planned(c) || !is_same(c->status, "skipped")))
            *APPEND(f->memory, own.items, own.count) = c;
    for (size_t i = 0; i < own.count; i++) {
        const cell *c = own.items[i];
        if (!f->from->baseline.is_given && f->from->over != OVER_SPREAD) {
            add_case(f, (claim_case){{c}, line});
            continue;
        }
        const bool is_spread = f->from->over == OVER_SPREAD;
        const struct cell_group others =
            is_spread ? own : counterparts_of(f->memory, &f->baselines, c);
        for (size_t k = 0; k < others.count; k++)
            if (!is_spread || (k != i && others.items[k]->n == c->n &&
                               (is_planned(c) || is_same(others.items[k]->machine, c->machine))))
                add_case(f, (claim_case){{c, others.items[k]}, line});
    }
}

static int compare_cases(const void *left, const void *right) {
    const claim_case *a = left, *b = right;
    return a->series != b->series
               ? (a->series > b->series) - (a->series < b->series)
               : (a->cells[0]->n > b->cells[0]->n) - (a->cells[0]->n < b->cells[0]->n);
}

size_t cases_series_end(case_list all, size_t first) {
    size_t end = first;
    while (end < all.count && all.items[end].series == all.items[first].series)
        end++;
    return end;
}

/* Each size of a series but the smallest becomes a case: the growth from the smallest to it. */
static case_list from_smallest_sizes(arena *memory, case_list all) {
    case_list grown = {0};
    for (size_t first = 0, end; first < all.count; first = end) {
        end = cases_series_end(all, first);
        const cell *const *small = all.items[first].cells;
        for (size_t i = first + 1; i < end; i++) {
            const claim_case *large = &all.items[i];
            *APPEND(memory, grown.items, grown.count) = (claim_case){
                {large->cells[0], small[0], large->cells[1], small[1]}, large->line, large->series};
        }
    }
    return grown;
}

case_list cases_of(arena *memory, const evidence *from, const cell *cells, size_t count) {
    case_finder f = {.memory = memory,
                     .from = from,
                     .baselines = index_partners(memory, &from->baseline, cells, count),
                     .relatives = index_partners(memory, &from->relative, cells, count)};
    for (size_t i = 0; i < from->subject_count; i++)
        add_cases_of_line(&f, &from->subjects[i], cells, count);
    if (f.found.count > 1)
        qsort(f.found.items, f.found.count, sizeof *f.found.items, compare_cases);
    return from->formula.is_growth ? from_smallest_sizes(memory, f.found) : f.found;
}

static int merit_of(const evidence *from, const claim_case *item) {
    if (is_planned(item->cells[0]))
        return 0;
    const estimate figure = case_figure(from, item, USUAL_RISK);
    return !isnan(figure.value) + !isnan(figure.low);
}

case_list cases_chosen(arena *memory, const evidence *from, case_list all) {
    if (from->over != OVER_LARGEST && from->over != OVER_SPREAD)
        return all;
    case_list chosen = {0};
    for (size_t first = 0, end; first < all.count; first = end) {
        end = cases_series_end(all, first);
        size_t best = first;
        for (size_t i = first + 1; i < end; i++)
            best = merit_of(from, &all.items[i]) >= merit_of(from, &all.items[best]) ? i : best;
        *APPEND(memory, chosen.items, chosen.count) = all.items[best];
    }
    return chosen;
}

/* A copy of the cell whose whole time, launch by launch, is the formula's value. The waiting is the
 * part of that value which waiting has caused. */
static cell with_values(arena *memory, const measure *formula, const cell *c) {
    cell copy = *c;
    copy.samples = (sample_list){0};
    copy.precision = 0;
    for (const sample *s = c->samples.items; s < c->samples.items + c->samples.count; s++) {
        const phase_costs own = {sample_seconds(s, WHOLE_TIME), sample_seconds(s, BUILD_TIME),
                                 sample_seconds(s, QUERY_TIME)};
        const double net = measure_value(formula, c, own, isnan(c->peak_bytes));
        const double gross = measure_value(
            formula, c, (phase_costs){s->elapsed, s->build, s->query}, isnan(c->peak_bytes));
        if (!(net > 0) || isinf(net))
            continue;
        sample *added = APPEND(memory, copy.samples.items, copy.samples.count);
        *added = *s;
        added->elapsed = fmax(gross, net);
        added->waiting = isnan(s->waiting) ? s->waiting : added->elapsed - net;
    }
    copy.repeats = copy.samples.count;
    return copy;
}

static estimate typical_value(arena *memory, const cell *c, double risk) {
    if (c->repeats == 0)
        return no_estimate;
    double *logs = samples_seconds(memory, c->samples, WHOLE_TIME);
    for (size_t i = 0; i < c->repeats; i++)
        logs[i] = log(logs[i]);
    const estimate centre = centre_of(logs, c->repeats, risk);
    return (estimate){exp(centre.value), exp(centre.low), exp(centre.high)};
}

static estimate timed_quotient(const measure *formula, const cell *above, const cell *below,
                               double risk) {
    arena memory = {0};
    const cell subject = with_values(&memory, formula, above);
    const cell baseline = below ? with_values(&memory, formula, below) : subject;
    estimate figure = below ? cell_ratio_at_risk(&subject, &baseline, risk)
                            : typical_value(&memory, &subject, risk);
    arena_release(&memory);
    if (subject.repeats < ENOUGH_REPEATS || baseline.repeats < ENOUGH_REPEATS)
        return (estimate){figure.value, (double)NAN, (double)NAN};
    return widened_to_precision(figure, DRIFT);
}

static double counted_value(const measure *formula, const cell *c, bool of_process) {
    const phase_costs costs = {c->instructions, c->build_instructions,
                               c->instructions - c->build_instructions};
    return measure_value(formula, c, costs, of_process);
}

static estimate counted_quotient(const measure *formula, const cell *above, const cell *below) {
    const bool of_process = isnan(above->peak_bytes) || (below && isnan(below->peak_bytes));
    const double value = counted_value(formula, above, of_process) /
                         (below ? counted_value(formula, below, of_process) : 1);
    return (estimate){value, value, value};
}

static estimate pair_figure(const measure *formula, const cell *const pair[2], bool is_timed,
                            double risk) {
    const estimate ratio = is_timed ? timed_quotient(formula, pair[0], pair[1], risk)
                                    : counted_quotient(formula, pair[0], pair[1]);
    if (!formula->is_growth)
        return ratio;
    const double width = log((double)pair[0]->n / (double)pair[1]->n);
    if (!isfinite(log(ratio.value) / width) || isinf(width))
        return no_estimate;
    return (estimate){log(ratio.value) / width, log(ratio.low) / width, log(ratio.high) / width};
}

/* It covers every quotient of the two intervals, whatever their signs. */
static estimate quotient_of(estimate above, estimate below) {
    const double value = above.value / below.value;
    if (isnan(above.low) || isnan(below.low) ||
        (below.low < below.high && below.low <= 0 && below.high >= 0))
        return (estimate){value, (double)NAN, (double)NAN};
    const double a = above.low / below.low, b = above.low / below.high, c = above.high / below.low,
                 d = above.high / below.high;
    return (estimate){value, fmin(fmin(a, b), fmin(c, d)), fmax(fmax(a, b), fmax(c, d))};
}

static estimate figure_of(const evidence *from, const claim_case *item, bool is_timed,
                          double risk) {
    const double expected = item->line->expected;
    estimate figure = pair_figure(&from->formula, item->cells, is_timed, risk);
    if (item->cells[2])
        figure = quotient_of(figure, pair_figure(&from->formula, item->cells + 2, is_timed, risk));
    return (estimate){figure.value / expected, figure.low / expected, figure.high / expected};
}

estimate case_figure(const evidence *from, const claim_case *item, double risk) {
    return figure_of(from, item, from->formula.is_timed, risk);
}

double case_in_instructions(const evidence *from, const claim_case *item) {
    return figure_of(from, item, false, USUAL_RISK).value;
}
