#include "harness/report/claims/verdicts.h"

#include "harness/report/results/units.h"

/* Of more figures than this, only the worst is shown. */
enum { MOST_LISTED = 3 };

const char *ruling_name(claim_kind kind, ruling result) {
    static const char *const of_claims[RULING_COUNT] = {
        "holds", "right in direction", "differs", "inconclusive", "refuted", "not measured"};
    static const char *const of_targets[RULING_COUNT] = {"met",       "undecided", "missed",
                                                         "undecided", "missed",    "not measured"};
    return kind == OF_TARGET                       ? of_targets[result]
           : kind == OF_MACHINE && result == FAILS ? "not reproduced here"
                                                   : of_claims[result];
}

/* From -2 to 2, with 0 where the claim holds. */
static int zone_of(double value, const claim *item) {
    return (value > item->holds.to) + (value > item->direction.to) - (value < item->holds.from) -
           (value < item->direction.from);
}

ruling rule_on(const claim *item, estimate figure) {
    if (isnan(figure.low) || isnan(figure.high))
        return INCONCLUSIVE;
    const int low = zone_of(figure.low, item), high = zone_of(figure.high, item);
    if (low != high)
        return low > -2 && high < 2 ? RIGHT_IN_DIRECTION : INCONCLUSIVE;
    return low == 0 ? HOLDS : low == 1 || low == -1 ? DIFFERS : FAILS;
}

/* How far the figure is inside the band that holds, as a share of the nearer edge. */
static double margin_of(const claim *item, double value) {
    const band b = item->holds;
    const double above = b.from == 0 || isinf(b.from) ? HUGE_VAL : (value - b.from) / fabs(b.from);
    const double below = isinf(b.to) ? HUGE_VAL : (b.to - value) / (b.to == 0 ? 1 : fabs(b.to));
    return fmin(above, below);
}

static bool is_worse(const claim *item, const finding *a, const finding *b) {
    const ruling of_a = rule_on(item, a->figure), of_b = rule_on(item, b->figure);
    return of_a != of_b ? of_a > of_b
                        : margin_of(item, a->figure.value) < margin_of(item, b->figure.value);
}

static const char *measured_text(arena *memory, finding_list found, const finding *worst) {
    if (found.count > MOST_LISTED)
        return arena_format(memory, "%s, the worst of %zu", worst->text, found.count);
    words texts = {0};
    for (size_t i = 0; i < found.count; i++)
        words_add(memory, &texts, found.items[i].text);
    return words_join(memory, &texts, "; ");
}

static const char *instructions_text(arena *memory, const claim *item, finding_list found,
                                     const finding *worst) {
    words texts = {0};
    for (const finding *f = found.items; f < found.items + found.count; f++) {
        if (found.count > MOST_LISTED && f != worst)
            continue;
        const char *text = finding_in_instructions(memory, &item->from, f);
        *APPEND(memory, texts.items, texts.count) = text[0] ? text : "not counted";
    }
    for (size_t i = 0; i < texts.count; i++)
        if (!is_same(texts.items[i], "not counted"))
            return words_join(memory, &texts, "; ");
    return "";
}

static size_t fewest_repeats(const finding *found) {
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i < found->grounds.count * CASE_CELLS; i++) {
        const cell *c = found->grounds.items[i / CASE_CELLS].cells[i % CASE_CELLS];
        fewest = c && c->repeats < fewest ? c->repeats : fewest;
    }
    return fewest;
}

static const char *why_undecided(arena *memory, const claim *item, const finding *found) {
    const estimate figure = found->figure;
    if (isnan(figure.value) || isinf(figure.high))
        return "a cell gave no figure";
    if (isnan(figure.low))
        return arena_format(memory, "an interval needs %d repetitions", ENOUGH_REPEATS);
    const double edges[] = {item->direction.from, item->direction.to, item->holds.from,
                            item->holds.to};
    size_t spanned = 0;
    while (spanned + 1 < COUNT_OF(edges) &&
           !(figure.low <= edges[spanned] && edges[spanned] <= figure.high))
        spanned++;
    const bool misses_band = figure.high < item->holds.from || figure.low > item->holds.to;
    return arena_format(memory, "after %s, the interval spans %.4g%s",
                        as_plural(memory, fewest_repeats(found), "repetition"), edges[spanned],
                        misses_band ? "; it rules out the claimed size, but not the direction"
                                    : "");
}

/* No target is met by code of ours that was wrong or did not finish. */
static const cell *fault_behind(arena *memory, const summary *all, const claim *item) {
    const case_list cases = cases_of(memory, &item->from, all->cells, all->count);
    for (size_t i = 0; i < cases.count * CASE_CELLS; i++) {
        const cell *c = cases.items[i / CASE_CELLS].cells[i % CASE_CELLS];
        if (c && !is_outsider(c->arith) &&
            trial_gravity(trial_status_named(c->status)) > trial_gravity(TRIAL_OK))
            return c;
    }
    return NULL;
}

static bool has_any_figure(finding_list found) {
    for (size_t i = 0; i < found.count * CASE_CELLS; i++) {
        const finding *f = &found.items[i / CASE_CELLS];
        const cell *c = f->grounds.items->cells[i % CASE_CELLS];
        if (!isnan(f->figure.value) || (c && !cell_has_answer(c)))
            return true;
    }
    return false;
}

claim_verdict judge_claim(const summary *all, const claim *item) {
    arena *memory = all->memory;
    const cell *fault = item->kind == OF_TARGET ? fault_behind(memory, all, item) : NULL;
    if (fault)
        return (claim_verdict){
            item, FAILS, arena_format(memory, "%s on %s", fault->status, fault->dataset), "", ""};
    const finding_list found = findings_of(all, &item->from);
    if (!has_any_figure(found))
        return (claim_verdict){item, NOT_MEASURED, "", "",
                               found.count ? "its cells lack that measure"
                                           : "the run lacks its cells"};
    const finding *worst = found.items;
    for (const finding *f = found.items; f < found.items + found.count; f++)
        worst = is_worse(item, f, worst) ? f : worst;
    claim_verdict given = {item, rule_on(item, worst->figure), measured_text(memory, found, worst),
                           instructions_text(memory, item, found, worst), ""};
    if (given.result == FAILS && item->kind == OF_EXAMPLE) {
        given.result = INCONCLUSIVE;
        given.reason = "this run found no example";
    } else if (given.result != FAILS && found.gap) {
        given.result = INCONCLUSIVE;
        given.reason = found.gap;
    } else if (is_undecided(given.result)) {
        given.reason = why_undecided(memory, item, worst);
    }
    return given;
}

static const char *band_text(arena *memory, band b) {
    return b.from == b.to                 ? arena_format(memory, "%.6g", b.from)
           : isinf(b.to)                  ? arena_format(memory, "at least %.6g", b.from)
           : b.from == 0 || isinf(b.from) ? arena_format(memory, "at most %.6g", b.to)
                                          : arena_format(memory, "%.6g to %.6g", b.from, b.to);
}

const char *holds_text(arena *memory, const claim *item) {
    return arena_format(memory, "%s%s", band_text(memory, item->holds), unit_of(&item->from));
}

const char *rule_text(arena *memory, const claim *item) {
    const bool has_middle =
        item->direction.from < item->holds.from || item->direction.to > item->holds.to;
    return arena_format(memory, "%s if %s is %s%s; else %s", ruling_name(item->kind, HOLDS),
                        evidence_text(memory, &item->from), band_text(memory, item->holds),
                        has_middle ? arena_format(memory, "; else %s if it is %s",
                                                  ruling_name(item->kind, DIFFERS),
                                                  band_text(memory, item->direction))
                                   : "",
                        ruling_name(item->kind, item->kind == OF_EXAMPLE ? INCONCLUSIVE : FAILS));
}
