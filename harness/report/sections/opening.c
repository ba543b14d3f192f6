#include "harness/report/sections/opening.h"

#include "algos/api/registry.h"
#include "harness/report/results/units.h"
#include "harness/report/sections/sections.h"
#include "harness/support/names.h"

enum { MOST_NAMED = 3 };

/* "a", "a and b", "a, b and c", or "a, b, c and 2 more". */
static const char *listed(arena *memory, words items) {
    if (items.count <= 1)
        return words_join(memory, &items, "");
    const bool is_cut = items.count > MOST_NAMED + 1;
    const char *last = is_cut ? arena_format(memory, "%zu more", items.count - MOST_NAMED)
                              : items.items[items.count - 1];
    items.count = is_cut ? MOST_NAMED : items.count - 1;
    return arena_format(memory, "%s and %s", words_join(memory, &items, ", "), last);
}

/* How well an input stands for the run: one with a ratio, on the plainest data, the largest. */
static bool is_better_example(const summary *all, const cell *a, const cell *b) {
    const cell *both[] = {a, b};
    int merits[2];
    for (int i = 0; i < 2; i++)
        merits[i] = 4 * (cell_baseline(all, both[i]) != NULL) + 2 * !is_of_predicate(both[i]) +
                    span_is_among(span_of(both[i]->dataset), "uniform random");
    return merits[0] != merits[1] ? merits[0] > merits[1] : a->n > b->n;
}

/* The timed cells of one task on one input. */
typedef struct example {
    const summary *all;
    const cell **cells;
    size_t count;
    phase part; /* of a predicate, the calls without the check of their operands */
} example;

static example choose_example(const summary *all) {
    const cell *best = NULL;
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (c->time.value > 0 && (!best || is_better_example(all, c, best)))
            best = c;
    example chosen = {.all = all};
    if (!best)
        return chosen;
    const pattern alike = {.task = best->task, .points = best->points, .timed = true};
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (c->n == best->n && cell_matches(c, alike))
            *APPEND(all->memory, chosen.cells, chosen.count) = c;
    chosen.part = is_of_predicate(best) && !best->against[0] ? QUERY_TIME : WHOLE_TIME;
    return chosen;
}

static estimate ratio_in(const example *e, const cell *subject, const cell *baseline) {
    return cell_phase_ratio(subject, e->part, baseline, e->part).figure;
}

static const char *entrant_name(arena *memory, const cell *c) {
    return arena_format(memory, "%s / %s", c->label, c->arith);
}

/* Null unless the run named a baseline for a good half of the cells. */
static const char *against_named_cell(const example *e) {
    arena *memory = e->all->memory;
    words parts = {0};
    size_t naming = 0;
    for (size_t i = 0; i < e->count; i++) {
        const cell *c = e->cells[i], *baseline = cell_baseline(e->all, c);
        naming += c->against[0] != 0;
        if (c->against[0] && baseline && baseline->time.value > 0)
            words_add(memory, &parts,
                      arena_format(memory, "%s takes %s the time of the cell with %s",
                                   entrant_name(memory, c),
                                   as_interval(memory, ratio_in(e, c, baseline), "x"),
                                   against_text(memory, c, baseline)));
    }
    return parts.count && 2 * naming >= e->count ? listed(memory, parts) : NULL;
}

/* The mean over the algorithms that ran in it and in doubles; `count` gets their number. */
static estimate cost_of(const example *e, const char *arith, size_t *count) {
    estimate *ratios = NULL;
    *count = 0;
    for (size_t i = 0; i < e->count; i++) {
        const cell *c = e->cells[i];
        const cell *plain = is_same(c->arith, arith) ? cell_in(e->all, c, "double") : NULL;
        if (plain && plain != c && plain->time.value > 0)
            *APPEND(e->all->memory, ratios, *count) = ratio_in(e, c, plain);
    }
    return geometric_mean(ratios, *count);
}

/* Null unless some arithmetic ran beside doubles. The default and the two kinds of multiprecision
 * come first. */
static const char *against_doubles(const example *e) {
    arena *memory = e->all->memory;
    words ariths = words_split(memory, NL_DEFAULT_ARITHMETIC ",mpz,gmp"), parts = {0};
    for (size_t i = 0; i < e->count; i++)
        words_add(memory, &ariths, e->cells[i]->arith);
    size_t most_algorithms = 0;
    for (size_t a = 0, algorithms; a < ariths.count && parts.count < MOST_NAMED; a++) {
        const estimate cost = cost_of(e, ariths.items[a], &algorithms);
        if (algorithms == 0)
            continue;
        most_algorithms = algorithms > most_algorithms ? algorithms : most_algorithms;
        words_add(memory, &parts,
                  arena_format(memory, parts.count ? "%s %s" : "%s takes %s the time of doubles",
                               ariths.items[a], as_interval(memory, cost, "x")));
    }
    if (parts.count == 0)
        return NULL;
    return arena_format(memory, "%s%s", listed(memory, parts),
                        most_algorithms > 1 ? ", on average over the algorithms" : "");
}

static const char *against_next_quickest(const example *e) {
    arena *memory = e->all->memory;
    const cell *first = NULL, *second = NULL;
    for (size_t i = 0; i < e->count; i++) {
        const cell *c = e->cells[i];
        if (!first || c->time.value < first->time.value) {
            second = first;
            first = c;
        } else if (!second || c->time.value < second->time.value) {
            second = c;
        }
    }
    if (!first)
        return "";
    const char *time = arena_format(memory, "%s takes %s", entrant_name(memory, first),
                                    as_duration(memory, first->time.value));
    if (!second)
        return time;
    const estimate lead = cell_ratio(second, first);
    return arena_format(memory,
                        lead.low > 1 ? "%s and is the quickest; the next is %s, at %s that time"
                                     : "%s, and this run cannot tell it from %s, at %s that time",
                        time, entrant_name(memory, second), as_interval(memory, lead, "x"));
}

const char *finding_on_times(const summary *all) {
    const example chosen = choose_example(all);
    if (chosen.count == 0)
        return "";
    const char *text = against_named_cell(&chosen);
    text = text ? text : against_doubles(&chosen);
    text = text ? text : against_next_quickest(&chosen);
    const cell *any = chosen.cells[0];
    return arena_format(all->memory, "For %s on %s (n = %s), %s.", any->task, any->points,
                        as_count(all->memory, (double)any->n), text);
}

const char *finding_on_answers(const summary *all) {
    arena *memory = all->memory;
    size_t right = 0, wrong = 0, unfinished = 0;
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        right += is_same(c->status, "ok");
        wrong += cell_went_wrong(c);
        unfinished += trial_ran_out(trial_status_named(c->status));
    }
    const pattern faulty = {.went_wrong = true};
    const words ariths = DISTINCT(all, faulty, arith);
    const bool has_outsider = words_find(&ariths, OWN_ARITHMETIC) < ariths.count ||
                              words_find(&ariths, WHOLE_PROCESS) < ariths.count;
    const char *answers =
        wrong > 0
            ? arena_format(memory,
                           "%zu of %s gave a wrong answer, gave up or crashed: those of %s on %s",
                           wrong, as_plural(memory, right + wrong + unfinished, "cell"),
                           listed(memory, has_outsider ? DISTINCT(all, faulty, algo) : ariths),
                           listed(memory, DISTINCT(all, faulty, dataset)))
        : right > 0 ? arena_format(memory, "Every answer was right, in %s",
                                   as_plural(memory, right, "cell"))
                    : "No cell gave an answer";
    return unfinished > 0 ? arena_format(memory, "%s; %s ran out of time or memory.", answers,
                                         as_plural(memory, unfinished, "cell"))
                          : arena_format(memory, "%s.", answers);
}

static bool is_short_of_budget(const summary *all, const cell *c) {
    const cell *baseline = cell_baseline(all, c);
    if (!cell_has_answer(c))
        return false;
    if (c->precision > 0)
        return baseline && cell_has_answer(baseline) &&
               !is_precise(cell_ratio(c, baseline), c->precision);
    return samples_use_up(c->samples, c->budget);
}

const char *note_on_budgets(const summary *all) {
    words names = {0};
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (is_short_of_budget(all, c))
            *APPEND(all->memory, names.items, names.count) = cell_name(all->memory, c);
    if (names.count == 0)
        return NULL;
    return arena_format(all->memory,
                        "The budget ran out for %s, so %s less precise than was asked: %s.",
                        as_plural(all->memory, names.count, "cell"),
                        names.count > 1 ? "they are" : "it is", listed(all->memory, names));
}

void section_ratios(document *doc, const summary *all) {
    arena *memory = all->memory;
    table grid = table_with_columns(memory, "cell,against,ratio,pairs,precision asked");
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        const cell *baseline = c->precision > 0 || c->against[0] ? cell_baseline(all, c) : NULL;
        if (!baseline || c->repeats == 0 || baseline->repeats == 0)
            continue;
        const time_quotient ratio = cell_phase_ratio(c, WHOLE_TIME, baseline, WHOLE_TIME);
        const char *asked = c->precision > 0
                                ? arena_format(memory, "%g%%%s", 100 * c->precision,
                                               is_short_of_budget(all, c) ? ", not reached" : "")
                                : "";
        table_add(&grid, (const char *[]){cell_name(memory, c), against_text(memory, c, baseline),
                                          as_interval(memory, ratio.figure, "x"),
                                          as_count(memory, (double)ratio.pairs), asked});
    }
    if (grid.count == 0)
        return;
    document_heading(doc, 2, "Ratios");
    document_paragraph(doc,
                       "Each cell's time over that of the cell which differs from it as named, "
                       "with the 95% interval.");
    document_table(doc, &grid);
    table_print(&grid, stdout);
    putchar('\n');
}

void section_uncounted(document *doc, const summary *all) {
    words missing = {0};
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (c->uncounted[0])
            *APPEND(all->memory, missing.items, missing.count) =
                arena_format(all->memory, "%s: %s.", cell_name(all->memory, c), c->uncounted);
    if (missing.count == 0)
        return;
    document_heading(doc, 2, "Without an instruction count");
    document_list(doc, &missing);
}
