#include "harness/report/claims/findings.h"

#include "harness/report/results/units.h"
#include "harness/tasks/registry.h"

finding counted(double value, const char *text) {
    return isnan(value) ? unmeasured : (finding){{value, value, value}, text};
}

double queries_of(const cell *c) {
    const double given = task_query_count(c->task);
    return given > 0 ? given : (double)c->n;
}

static estimate scaled(estimate figure, double factor) {
    return (estimate){factor * figure.value, factor * figure.low, factor * figure.high};
}

static double unit_of(const cell *c, phase part) {
    return part == TIME_A_QUERY ? 1 / queries_of(c) : 1;
}

estimate time_of(const cell *c, phase part) {
    return scaled(samples_median(c->samples, part), unit_of(c, part));
}

estimate ratio_of_times(const cell *a, phase of_a, const cell *b, phase of_b) {
    estimate ratio = cell_phase_ratio(a, of_a, b, of_b).figure;
    if (a->repeats < ENOUGH_REPEATS || b->repeats < ENOUGH_REPEATS)
        ratio.low = ratio.high = (double)NAN;
    return scaled(ratio, unit_of(a, of_a) / unit_of(b, of_b));
}

static bool is_repeated(const cell *c) {
    return c->repeats >= ENOUGH_REPEATS;
}

static bool is_better_evidence(const cell *a, const cell *b) {
    if (is_repeated(a) != is_repeated(b))
        return is_repeated(a);
    return a->n != b->n ? a->n > b->n : queries_of(a) > queries_of(b);
}

/* One thread and the machine's best instruction set, unless the pattern says otherwise. */
static pattern usual(const summary *all, pattern wanted) {
    wanted.threads = wanted.threads ? wanted.threads : 1;
    wanted.isa = wanted.isa ? wanted.isa : all->best_isa;
    wanted.timed = true;
    return wanted;
}

const cell *best_cell(const summary *all, pattern wanted) {
    const cell *best = NULL;
    for (const cell *c = all->cells; c < all->cells + all->count; c++)
        if (cell_matches(c, usual(all, wanted)) && (!best || is_better_evidence(c, best)))
            best = c;
    return best;
}

static const cell *partner_of(const summary *all, const cell *c, evidence from) {
    if (from.baseline.n && from.baseline.n != c->n && !from.subject.n)
        return NULL;
    from.baseline.n = from.baseline.n ? from.baseline.n : c->n;
    return best_cell(all, from.baseline);
}

static bool is_better_pair(cell_pair a, cell_pair b) {
    const bool a_has_interval = is_repeated(a.subject) && is_repeated(a.baseline),
               b_has_interval = is_repeated(b.subject) && is_repeated(b.baseline);
    return a_has_interval != b_has_interval ? a_has_interval
           : a.subject->n != b.subject->n   ? a.subject->n > b.subject->n
                                            : is_better_evidence(a.subject, b.subject);
}

cell_pair best_pair(const summary *all, evidence from) {
    cell_pair best = {NULL, NULL};
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        if (!cell_matches(c, usual(all, from.subject)))
            continue;
        const cell_pair pair = {c, partner_of(all, c, from)};
        if (pair.baseline && (!best.subject || is_better_pair(pair, best)))
            best = pair;
    }
    return best;
}

static finding ratio_in(const summary *all, evidence from, phase part) {
    const cell_pair pair = best_pair(all, from);
    if (!pair.subject)
        return unmeasured;
    arena *memory = all->memory;
    const estimate ratio = ratio_of_times(pair.subject, part, pair.baseline, part);
    const bool is_wrong = cell_went_wrong(pair.subject) || cell_went_wrong(pair.baseline);
    return (finding){ratio, arena_format(memory, "%s at n = %s%s", as_interval(memory, ratio, "x"),
                                         as_count(memory, (double)pair.subject->n),
                                         is_wrong ? ", with wrong answers" : "")};
}

finding time_ratio(const summary *all, evidence from) {
    return ratio_in(all, from, WHOLE_TIME);
}

finding build_ratio(const summary *all, evidence from) {
    return ratio_in(all, from, BUILD_TIME);
}

finding query_ratio(const summary *all, evidence from) {
    return ratio_in(all, from, TIME_A_QUERY);
}

static finding ratio_of_phases(const summary *all, pattern wanted, phase above, phase below) {
    const cell *c = best_cell(all, wanted);
    if (!c)
        return unmeasured;
    const estimate ratio = ratio_of_times(c, above, c, below);
    return (finding){ratio,
                     arena_format(all->memory, "%s at n = %s", as_interval(all->memory, ratio, "x"),
                                  as_count(all->memory, (double)c->n))};
}

finding build_over_query(const summary *all, evidence from) {
    return ratio_of_phases(all, from.subject, BUILD_TIME, QUERY_TIME);
}

finding query_over_build(const summary *all, evidence from) {
    return ratio_of_phases(all, from.subject, QUERY_TIME, BUILD_TIME);
}

finding least_lead(const summary *all, measure *ratio, const pattern *rivals, size_t count,
                   pattern baseline) {
    finding least = {{HUGE_VAL, HUGE_VAL, HUGE_VAL}, ""};
    bool has_interval = true;
    for (const pattern *rival = rivals; rival < rivals + count; rival++) {
        const finding lead = ratio(all, (evidence){*rival, baseline});
        if (isnan(lead.figure.value))
            return unmeasured;
        has_interval &= !isnan(lead.figure.low);
        if (lead.figure.value < least.figure.value)
            least.text = arena_format(all->memory, "%s, over %s", lead.text, rival->algo);
        least.figure = (estimate){fmin(least.figure.value, lead.figure.value),
                                  fmin(least.figure.low, lead.figure.low),
                                  fmin(least.figure.high, lead.figure.high)};
    }
    if (!has_interval)
        least.figure.low = least.figure.high = (double)NAN;
    return least;
}

static const char *listed_after(arena *memory, const char *lead, const words *list) {
    return list->count ? arena_format(memory, "%s%s", lead, words_join(memory, list, ", ")) : "";
}

finding wrong_answers(const summary *all, evidence from) {
    arena *memory = all->memory;
    double wrong = 0;
    words wrong_on = {0}, right_on = {0}, unanswered_on = {0};
    for (const cell *c = all->cells; c < all->cells + all->count; c++) {
        if (!cell_matches(c, from.subject) &&
            !(from.baseline.arith && cell_matches(c, from.baseline)))
            continue;
        wrong += c->wrong > 0 ? c->wrong : 0;
        words_add(memory,
                  c->wrong > 0      ? &wrong_on
                  : isnan(c->wrong) ? &unanswered_on
                                    : &right_on,
                  c->dataset);
    }
    if (wrong_on.count + right_on.count + unanswered_on.count == 0)
        return unmeasured;
    return (finding){{wrong, wrong, unanswered_on.count ? HUGE_VAL : wrong},
                     arena_format(memory, "%s wrong%s%s", as_count(memory, wrong),
                                  listed_after(memory, ", on ", wrong > 0 ? &wrong_on : &right_on),
                                  listed_after(memory, "; no answer on ", &unanswered_on))};
}
