/* The answer to a comparison of arithmetics: what exactness costs, and the cheapest chain. Each
 * arithmetic stands by its geometric mean over the algorithms, on one data set at its largest size.
 * Two are told apart by that mean of their paired ratios. */
#include "algos/api/registry.h"
#include "algos/signs/task.h"
#include "harness/report/results/units.h"
#include "harness/report/sections/sections.h"
#include "harness/support/names.h"

#include <math.h>

typedef struct standing {
    const char *arith, *doubles; /* the plain ones that it is set against */
    const cell **cells;          /* one for each algorithm */
    size_t count;
    double time;
    estimate to_double;
} standing;

static bool choose(const char *arith, nl_choice *choice) {
    const nearlab_options options = {.size = sizeof options, .arithmetic = arith};
    return nl_choose(&nl_signs_task, &options, choice, &(nearlab_error){0});
}

/* The results do not say whether a plug-in's predicates are exact, so they go by their answers. */
static bool may_be_exact(const chapter *part, const char *arith) {
    nl_choice choice;
    if (choose(arith, &choice) && !choice.exact)
        return false;
    for (const cell *c = part->all->cells; c < part->all->cells + part->all->count; c++)
        if (cell_matches(c, (pattern){.task = part->task, .arith = arith}) && cell_went_wrong(c))
            return false;
    return true;
}

/* The time is NaN unless every one of the algorithms has one. */
static standing standing_of(const chapter *part, pattern wanted, const words *labels) {
    standing found = {.arith = wanted.arith};
    estimate *ratios = NULL;
    size_t ratio_count = 0;
    double logs = 0;
    for (size_t l = 0; l < labels->count; l++) {
        wanted.label = labels->items[l];
        const cell *c = largest_cell(part->all, wanted);
        if (!c)
            continue;
        *APPEND(part->memory, found.cells, found.count) = c;
        logs += log(c->time.value);
        if (c->to_double.value > 0) {
            *APPEND(part->memory, ratios, ratio_count) = c->to_double;
            found.doubles = cell_in_doubles(part->all, c)->arith;
        }
    }
    found.time = found.count == labels->count ? exp(logs / (double)found.count) : (double)NAN;
    found.to_double = geometric_mean(ratios, ratio_count);
    return found;
}

static estimate ratio_between(arena *memory, const standing *a, const standing *b) {
    estimate *ratios = arena_allocate(memory, a->count, sizeof *ratios);
    for (size_t i = 0; i < a->count; i++)
        ratios[i] = cell_ratio(a->cells[i], b->cells[i]);
    return geometric_mean(ratios, a->count);
}

typedef struct ranking {
    standing *items;
    size_t count;
} ranking;

static const standing *cheapest(arena *memory, const ranking *all, bool of_chains) {
    const standing *best = NULL;
    for (const standing *s = all->items; s < all->items + all->count; s++)
        if ((!of_chains || strchr(s->arith, '+')) &&
            (!best || ratio_between(memory, s, best).value < 1))
            best = s;
    return best;
}

static const char *cost_of(arena *memory, const standing *s) {
    nl_choice choice;
    const char *name =
        choose(s->arith, &choice)
            ? s->arith
            : arena_format(memory, "%s (a plug-in's, right on these inputs)", s->arith);
    if (isnan(s->to_double.value) || !s->doubles)
        return name;
    return arena_format(memory, "%s, at %s the time of %s", name,
                        as_interval(memory, s->to_double, "x"), s->doubles);
}

/* Empty if there is none. */
static const char *cheapest_sentence(arena *memory, const ranking *all, bool of_chains) {
    const standing *best = cheapest(memory, all, of_chains);
    if (!best)
        return "";
    words close = {0}, untold = {0};
    for (const standing *s = all->items; s < all->items + all->count; s++) {
        const estimate ratio = ratio_between(memory, s, best);
        if (s == best || (of_chains && !strchr(s->arith, '+')) || ratio.low > 1)
            continue;
        words_add(memory, ratio.low >= 0.98 && ratio.high <= 1.02 ? &close : &untold, s->arith);
    }
    const char *closeness = close.count == 0 ? ""
                                             : arena_format(memory, "; %s %s within 2%% of it",
                                                            words_join(memory, &close, ", "),
                                                            close.count == 1 ? "lies" : "lie");
    return arena_format(memory, " The cheapest %s is %s%s%s%s.",
                        of_chains ? "chain" : "exact arithmetic", cost_of(memory, best), closeness,
                        untold.count ? "; this run cannot tell it from " : "",
                        words_join(memory, &untold, ", "));
}

/* The fair rival of a filter is multiprecision on whole numbers. Empty if that did not run, or if
 * it is the cheapest itself. */
static const char *whole_numbers_sentence(arena *memory, const ranking *all) {
    for (const standing *s = all->items; s < all->items + all->count; s++)
        if (is_same(s->arith, "mpz") && s->doubles && s != cheapest(memory, all, false))
            return arena_format(memory, " Without a filter there is %s.", cost_of(memory, s));
    return "";
}

static const char *failures_of_doubles(const chapter *part, pattern wanted, const words *labels) {
    words failed = {0};
    wanted.arith = "double";
    for (size_t l = 0; l < labels->count; l++) {
        wanted.label = labels->items[l];
        const cell *c = largest_cell(part->all, wanted);
        if (c && cell_went_wrong(c))
            words_add(part->memory, &failed, c->label);
    }
    return failed.count ? arena_format(part->memory, " Doubles are wrong or give up in %s.",
                                       words_join(part->memory, &failed, ", "))
                        : "";
}

/* Ours: a plug-in's own algorithm has no choice of arithmetic. */
static words labels_with_arithmetics(const chapter *part, pattern wanted) {
    words labels = {0};
    for (size_t l = 0; l < part->labels.count; l++) {
        wanted.label = part->labels.items[l];
        if (DISTINCT(part->all, wanted, arith).count > 1)
            words_add(part->memory, &labels, wanted.label);
    }
    return labels;
}

/* Null if no exact arithmetic has a time for every algorithm. */
static const char *answer_on(const chapter *part, const char *dataset) {
    arena *memory = part->memory;
    pattern wanted = {.task = part->task, .points = dataset};
    wanted.n = largest_cell(part->all, wanted)->n;
    const words labels = labels_with_arithmetics(part, wanted);
    const words ariths = DISTINCT(part->all, wanted, arith);
    ranking exact = {0};
    for (size_t a = 0; a < ariths.count; a++) {
        wanted.arith = ariths.items[a];
        const standing next = standing_of(part, wanted, &labels);
        if (next.time > 0 && may_be_exact(part, next.arith))
            *APPEND(memory, exact.items, exact.count) = next;
    }
    if (exact.count == 0)
        return NULL;
    const bool is_chain = strchr(cheapest(memory, &exact, false)->arith, '+');
    return arena_format(
        memory, "%s, %s points.%s%s%s%s", dataset, as_count(memory, (double)wanted.n),
        cheapest_sentence(memory, &exact, false),
        is_chain ? "" : cheapest_sentence(memory, &exact, true),
        whole_numbers_sentence(memory, &exact), failures_of_doubles(part, wanted, &labels));
}

void section_cheapest(const chapter *part) {
    words answers = {0};
    for (size_t d = 0; part->compares_chains && d < part->datasets.count; d++) {
        const char *text = answer_on(part, part->datasets.items[d]);
        if (text)
            words_add(part->memory, &answers, text);
    }
    if (answers.count == 0)
        return;
    document_heading(part->doc, 3, "What exactness costs");
    for (size_t i = 0; i < answers.count; i++) {
        document_paragraph(part->doc, answers.items[i]);
        printf("%s\n\n", answers.items[i]);
    }
    document_paragraph(
        part->doc, "The cheapest has the least geometric mean of time over the algorithms. Any "
                   "that is not named beside it is dearer, by the 95% interval of their ratio. Its "
                   "cost is the same mean of its ratios to plain doubles, over the algorithms "
                   "that finished in doubles. \"The cost of each arithmetic\" has every ratio.");
    document_heading(part->doc, 3, "Overview");
}
