#include "harness/report/claims/findings.h"

#include "harness/report/results/units.h"
#include "harness/support/names.h"

const char *unit_of(const evidence *from) {
    const char *formula = from->formula.text;
    return from->unit                                                    ? from->unit
           : evidence_is_ratio(from) || evidence_is_ratio_of_times(from) ? "x"
           : span_is_among(span_of(formula), "time build query")         ? " s"
           : is_same(formula, "wrong")                                   ? " wrong"
                                                                         : "";
}

static const char *value_text(arena *memory, const evidence *from, double value) {
    if (!isfinite(value))
        return isnan(value) ? "" : "infinite";
    const bool is_count =
        value == floor(value) && !evidence_is_ratio(from) && !from->formula.is_growth;
    return arena_format(memory, "%s%s",
                        is_count ? as_count(memory, value)
                        : fabs(value) >= 0.1 && fabs(value) < 1
                            ? arena_format(memory, "%.3f", value)
                            : as_rounded(memory, value),
                        unit_of(from));
}

const char *figure_text(arena *memory, const evidence *from, estimate figure) {
    return from->formula.is_timed ? as_interval(memory, figure, unit_of(from))
                                  : value_text(memory, from, figure.value);
}

/* The values of the keys in which the cases' cells at that position differ. */
static const char *distinction(arena *memory, case_list all, const claim_case *item,
                               size_t position, unsigned skipped_keys) {
    const words keys = words_split(memory, CELL_KEYS);
    words parts = {0};
    for (cell_key key = 0; key < CELL_KEY_COUNT; key++) {
        const cell *own = item->cells[position];
        bool varies = false;
        for (size_t i = 0; !varies && !(skipped_keys >> key & 1) && i < all.count; i++)
            varies = !cells_agree_in(own, all.items[i].cells[position], key);
        if (varies && (position == 0 || !cells_agree_in(own, item->cells[0], key)))
            words_add(memory, &parts,
                      key < CELL_N ? cell_key_text(memory, own, key)
                                   : arena_format(memory, "%s %s", keys.items[key],
                                                  cell_key_text(memory, own, key)));
    }
    return words_join(memory, &parts, " / ");
}

/* What tells the case from the others, and its data set. */
static const char *case_name(arena *memory, case_list all, const claim_case *item) {
    const char *own = distinction(memory, all, item, 0, 1U << CELL_DATASET | 1U << CELL_N);
    const char *other = item->cells[1] ? distinction(memory, all, item, 1, 1U << CELL_N) : "";
    return arena_format(memory, "%s%s%son %s%s%s", own[0] ? "for " : "", own, own[0] ? " " : "",
                        item->cells[0]->dataset, other[0] ? " against " : "", other);
}

static const char *size_text(arena *memory, const cell *small, const cell *large) {
    const char *end = as_count(memory, (double)large->n);
    return small->n == large->n
               ? arena_format(memory, "at n = %s", end)
               : arena_format(memory, "from n = %s to %s", as_count(memory, (double)small->n), end);
}

static const char *size_of_case(arena *memory, const evidence *from, const claim_case *item) {
    return size_text(memory, item->cells[from->formula.is_growth ? 1 : 0], item->cells[0]);
}

static const cell *unanswered_in(const claim_case *item) {
    for (size_t i = 0; i < CASE_CELLS; i++)
        if (item->cells[i] && !cell_has_answer(item->cells[i]))
            return item->cells[i];
    return NULL;
}

static const char *lack_in(arena *memory, const claim_case *item) {
    return unanswered_in(item) ? arena_format(memory, "no answer (%s)", unanswered_in(item)->status)
                               : "no figure";
}

static bool has_wrong_answers(case_list grounds) {
    for (size_t i = 0; i < grounds.count * CASE_CELLS; i++) {
        const cell *c = grounds.items[i / CASE_CELLS].cells[i % CASE_CELLS];
        if (c && cell_went_wrong(c))
            return true;
    }
    return false;
}

static void put_in_words(arena *memory, const evidence *from, finding *found, const char *name,
                         const char *size) {
    const bool is_missing = isnan(found->figure.value);
    const bool warns = from->formula.is_timed && !is_missing && has_wrong_answers(found->grounds);
    found->text = arena_format(memory, "%s %s %s%s",
                               is_missing ? lack_in(memory, found->grounds.items)
                                          : figure_text(memory, from, found->figure),
                               name, size, warns ? ", with wrong answers" : "");
}

/* The ends are the medians of the ends. A case without them could lie anywhere. */
static estimate median_over(arena *memory, const evidence *from, case_list series) {
    double *values = arena_allocate(memory, 3 * series.count, sizeof *values);
    double *lows = values + series.count, *highs = lows + series.count;
    size_t count = 0;
    for (size_t i = 0; i < series.count; i++) {
        const estimate figure = case_figure(from, &series.items[i], USUAL_RISK);
        values[count] = figure.value;
        count += isnan(figure.value) ? 0 : 1;
        lows[i] = isnan(figure.low) ? -HUGE_VAL : figure.low;
        highs[i] = isnan(figure.high) ? HUGE_VAL : figure.high;
    }
    const estimate median = {median_of(values, count).value, median_of(lows, series.count).value,
                             median_of(highs, series.count).value};
    return isfinite(median.low) && isfinite(median.high)
               ? median
               : (estimate){median.value, (double)NAN, (double)NAN};
}

static estimate plus(estimate sum, estimate term) {
    return isnan(term.value)
               ? (estimate){sum.value, sum.low, HUGE_VAL}
               : (estimate){sum.value + term.value, sum.low + term.low, sum.high + term.high};
}

static const char *listed_after(arena *memory, const char *lead, const words *list) {
    return list->count ? arena_format(memory, "%s%s", lead, words_join(memory, list, ", ")) : "";
}

/* A cell without a figure leaves its sum open upward. A sum names the data sets that add to it, or
 * all if none does. */
static finding sum_over(arena *memory, const evidence *from, case_list all, size_t *counted) {
    estimate sums[2] = {{0}};
    words adding = {0}, others = {0}, unanswered = {0};
    for (size_t i = 0; i < 2 * all.count; i++) {
        const claim_case *item = &all.items[i / 2];
        const claim_case alone = {{item->cells[i % 2]}, item->line};
        if (!alone.cells[0])
            continue;
        const estimate term = case_figure(from, &alone, USUAL_RISK);
        sums[i % 2] = plus(sums[i % 2], term);
        *counted += i % 2 == 0 && !isnan(term.value) ? 1 : 0;
        words_add(memory,
                  isnan(term.value) ? &unanswered
                  : term.value > 0  ? &adding
                                    : &others,
                  alone.cells[0]->dataset);
    }
    finding found = {.figure = from->baseline.is_given ? ratio_of(sums[0], sums[1]) : sums[0],
                     .grounds = all};
    if (*counted == 0)
        found.figure = no_estimate;
    found.text = arena_format(memory, "%s%s%s%s",
                              isnan(found.figure.value) ? "no figure"
                                                        : figure_text(memory, from, found.figure),
                              *counted > 1 ? arena_format(memory, " in %zu cells", *counted) : "",
                              listed_after(memory, ", on ", adding.count ? &adding : &others),
                              listed_after(memory, "; no answer on ", &unanswered));
    return found;
}

static case_list series_around(case_list all, size_t *first, size_t series) {
    while (all.items[*first].series != series)
        ++*first;
    return (case_list){all.items + *first, cases_series_end(all, *first) - *first};
}

/* A figure that is not from the largest size says so, if a cell gave no answer there. */
static void note_failure_beyond(arena *memory, finding *found) {
    const claim_case *last = &found->series.items[found->series.count - 1];
    if (last->cells[0]->n > found->grounds.items->cells[0]->n && unanswered_in(last))
        found->text =
            arena_format(memory, "%s (but %s at n = %s)", found->text, unanswered_in(last)->status,
                         as_count(memory, (double)last->cells[0]->n));
}

static void add_by_case(arena *memory, const evidence *from, case_list all, finding_list *list) {
    const case_list chosen = cases_chosen(memory, from, all);
    for (size_t i = 0, first = 0; i < chosen.count; i++) {
        const claim_case *item = &chosen.items[i];
        finding found = {.figure = case_figure(from, item, USUAL_RISK),
                         .grounds = {&chosen.items[i], 1},
                         .series = series_around(all, &first, item->series)};
        put_in_words(memory, from, &found, case_name(memory, chosen, item),
                     size_of_case(memory, from, item));
        if (from->over == OVER_LARGEST)
            note_failure_beyond(memory, &found);
        list->cases += isnan(found.figure.value) ? 0 : 1;
        *APPEND(memory, list->items, list->count) = found;
    }
}

static void add_by_series(arena *memory, const evidence *from, case_list all, finding_list *list) {
    for (size_t first = 0, end; first < all.count; first = end) {
        end = cases_series_end(all, first);
        const case_list series = {all.items + first, end - first};
        finding found = {
            .figure = median_over(memory, from, series), .grounds = series, .series = series};
        put_in_words(memory, from, &found, case_name(memory, all, series.items),
                     size_text(memory, series.items->cells[0], all.items[end - 1].cells[0]));
        list->cases += isnan(found.figure.value) ? 0 : series.count;
        *APPEND(memory, list->items, list->count) = found;
    }
}

static const char *gap_in(arena *memory, const evidence *from, case_list all, size_t counted) {
    for (const subject_line *line = from->subjects; line < from->subjects + from->subject_count;
         line++) {
        size_t i = 0;
        while (i < all.count && all.items[i].line != line)
            i++;
        if (i == all.count)
            return arena_format(memory, "the run has no case of (%s)",
                                line->source ? line->source->value : "");
    }
    return counted < from->fewest_cases ? arena_format(memory, "the run has %zu of its %zu cases",
                                                       counted, (size_t)from->fewest_cases)
                                        : NULL;
}

finding_list findings_of(const summary *all, const evidence *from) {
    arena *memory = all->memory;
    const case_list cases = cases_of(memory, from, all->cells, all->count);
    finding_list list = {0};
    if (cases.count == 0)
        return list;
    if (from->over == OVER_SUM)
        *APPEND(memory, list.items, list.count) = sum_over(memory, from, cases, &list.cases);
    else if (from->over == OVER_MEDIAN)
        add_by_series(memory, from, cases, &list);
    else
        add_by_case(memory, from, cases, &list);
    list.gap = gap_in(memory, from, cases, list.cases);
    /* The cases that are missing could only add to a sum, but could move a median either way. */
    for (size_t i = 0; list.gap && i < list.count; i++) {
        estimate *figure = &list.items[i].figure;
        if (from->over == OVER_SUM && !from->baseline.is_given)
            figure->high = HUGE_VAL;
        else if (from->over == OVER_SUM || from->over == OVER_MEDIAN)
            *figure = (estimate){figure->value, (double)NAN, (double)NAN};
    }
    return list;
}

const char *finding_in_instructions(arena *memory, const evidence *from, const finding *found) {
    evidence counted = *from;
    counted.formula.is_timed = false;
    counted.unit = "x";
    for (size_t i = found->series.count; evidence_is_ratio_of_times(from) && i > 0; i--) {
        const claim_case *item = &found->series.items[i - 1];
        const double value = case_in_instructions(from, item);
        if (!isnan(value))
            return arena_format(memory, "%s %s", value_text(memory, &counted, value),
                                size_of_case(memory, from, item));
    }
    return "";
}
