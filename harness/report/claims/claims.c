#include "harness/report/claims/claims.h"

#include "harness/report/results/units.h"

const paper *paper_named(const char *name) {
    static const paper *const papers[] = {&thesis_paper, &queries_paper, &simplify_paper,
                                          &textbook_paper};
    for (size_t i = 0; i < COUNT_OF(papers); i++)
        if (is_same(name, papers[i]->name))
            return papers[i];
    return NULL;
}

typedef enum ruling { HOLDS, DIFFERS, REFUTED, NOT_REPRODUCED, INCONCLUSIVE, NOT_MEASURED } ruling;

static const struct {
    const char *name, *lead;
} rulings[] = {
    [HOLDS] = {"holds", "What holds"},
    [DIFFERS] = {"differs", "What is right in direction, but differs in size"},
    [REFUTED] = {"refuted", "What is refuted"},
    [NOT_REPRODUCED] = {"not reproduced here",
                        "What is not reproduced here, on another machine and in other code"},
    [INCONCLUSIVE] = {"inconclusive", "What this run leaves open"},
    [NOT_MEASURED] = {"not measured", "What it did not measure"}};

static const struct {
    const char *name;
    ruling on_failure;
} kinds[] = {[OF_METHOD] = {"method", REFUTED},
             [OF_EXAMPLE] = {"example", INCONCLUSIVE},
             [OF_MACHINE] = {"machine", NOT_REPRODUCED}};

/* From -2 to 2, with 0 where the claim holds. */
static int zone_of(double value, band limits) {
    return (value > limits.holds_to) + (value > limits.right_to) - (value < limits.holds_from) -
           (value < limits.right_from);
}

static ruling rule_on(const claim *item, estimate figure) {
    if (isnan(figure.value))
        return NOT_MEASURED;
    const int zone = zone_of(figure.low, item->limits);
    if (isnan(figure.low) || zone != zone_of(figure.high, item->limits))
        return INCONCLUSIVE;
    return zone == 0 ? HOLDS : zone == 1 || zone == -1 ? DIFFERS : kinds[item->kind].on_failure;
}

static const char *range_text(arena *memory, double from, double to) {
    if (from == to)
        return arena_format(memory, "is %.3g", from);
    if (isinf(to))
        return arena_format(memory, "is at least %.4g", from);
    return from == 0 ? arena_format(memory, "is at most %.3g", to)
                     : arena_format(memory, "is %.3g to %.3g", from, to);
}

static const char *rule_text(arena *memory, const claim *item) {
    const band b = item->limits;
    const bool has_middle = b.right_from < b.holds_from || b.right_to > b.holds_to;
    return arena_format(memory, "holds if %s %s%s%s; else %s", item->figure,
                        range_text(memory, b.holds_from, b.holds_to),
                        has_middle ? "; else differs if it " : "",
                        has_middle ? range_text(memory, b.right_from, b.right_to) : "",
                        rulings[kinds[item->kind].on_failure].name);
}

static table judge(const summary *all, const paper *source) {
    table grid =
        table_with_columns(all->memory, "claim,published,measured,verdict,section,kind,rule");
    for (const claim *item = source->claims; item->statement; item++) {
        const finding found = item->measure(all, item->from);
        table_add(&grid, (const char *[]){item->statement, item->published, found.text,
                                          rulings[rule_on(item, found.figure)].name, item->section,
                                          kinds[item->kind].name, rule_text(all->memory, item)});
    }
    return grid;
}

static bool is_ruled(const table *verdicts, size_t row, ruling result) {
    return is_same(table_get(verdicts, row, "verdict"), rulings[result].name);
}

/* A claim that differs comes with its figures, as it may be barely right or far exceeded. */
static words claims_ruled(const table *verdicts, ruling result) {
    arena *memory = verdicts->memory;
    words sentences = {0};
    for (size_t row = 0; row < verdicts->count; row++) {
        if (!is_ruled(verdicts, row, result))
            continue;
        const char *figures = result == DIFFERS
                                  ? arena_format(memory, " Published: %s. Here: %s.",
                                                 table_get(verdicts, row, "published"),
                                                 table_get(verdicts, row, "measured"))
                                  : "";
        words_add(memory, &sentences,
                  arena_format(memory, "%s.%s", table_get(verdicts, row, "claim"), figures));
    }
    return sentences;
}

static void add_conclusion(table *grid, const paper *source, const table *verdicts,
                           const char *conclusion) {
    words grounds = {0};
    size_t right = 0, wrong = 0;
    for (size_t row = 0; row < verdicts->count; row++) {
        const claim *item = &source->claims[row];
        if (!item->conclusion || !is_same(item->conclusion, conclusion))
            continue;
        right += is_ruled(verdicts, row, HOLDS) || is_ruled(verdicts, row, DIFFERS);
        wrong += is_ruled(verdicts, row, REFUTED) || is_ruled(verdicts, row, NOT_REPRODUCED);
        words_add(grid->memory, &grounds,
                  arena_format(grid->memory, "%s: %s.", item->statement,
                               table_get(verdicts, row, "verdict")));
    }
    const char *verdict = right == grounds.count ? "supported"
                          : right > 0            ? "partly supported"
                          : wrong > 0            ? "not supported"
                                                 : "open";
    table_add(grid, (const char *[]){conclusion, verdict, words_join(grid->memory, &grounds, " ")});
}

static void write_conclusions(document *doc, const paper *source, const table *verdicts) {
    words conclusions = {0};
    for (const claim *item = source->claims; item->statement; item++)
        if (item->conclusion)
            words_add(doc->memory, &conclusions, item->conclusion);
    table grid =
        table_with_columns(doc->memory, "its conclusion,verdict,the claims that it rests on");
    for (size_t i = 0; i < conclusions.count; i++)
        add_conclusion(&grid, source, verdicts, conclusions.items[i]);
    if (grid.count > 0)
        document_table(doc, &grid);
}

static void write_opening(document *doc, const paper *source, const table *verdicts) {
    arena *memory = doc->memory;
    words counts = {0};
    for (ruling r = HOLDS; r <= NOT_MEASURED; r++)
        if (claims_ruled(verdicts, r).count > 0 || r == REFUTED)
            words_add(
                memory, &counts,
                arena_format(memory, "%s, %zu", rulings[r].name, claims_ruled(verdicts, r).count));
    document_paragraph(
        doc, arena_format(memory,
                          "This run repeats the experiments of %s, on our own implementations of "
                          "its methods. It judges %s, and the verdicts are: %s.",
                          source->source, as_plural(memory, verdicts->count, "claim"),
                          words_join(memory, &counts, "; ")));
    write_conclusions(doc, source, verdicts);
    document_paragraph(doc, source->terms);
    static const ruling by_interest[] = {REFUTED, NOT_REPRODUCED, DIFFERS,
                                         HOLDS,   INCONCLUSIVE,   NOT_MEASURED};
    for (const ruling *r = by_interest; r < by_interest + COUNT_OF(by_interest); r++) {
        const words sentences = claims_ruled(verdicts, *r);
        if (sentences.count == 0)
            continue;
        document_heading(doc, 3, rulings[*r].lead);
        document_list(doc, &sentences);
    }
}

static void write_verdicts(document *doc, const paper *source, const table *verdicts) {
    document_heading(doc, 2, "Claims");
    document_paragraph(doc,
                       "A claim is about a method (its counts, wrong answers or growth), or about "
                       "a machine and its code (times). Only the first kind can be refuted. That "
                       "something can happen is shown by an example, and stays open without one. A "
                       "claim that differs is right in its direction, but not in its size.");
    document_paragraph(
        doc,
        "A ratio of times is taken at the largest size that has three repetitions or more. A "
        "verdict is inconclusive if the ratio has no 95% interval, or if that spans a limit of the "
        "rule. Plots and tables show medians, so they "
        "may be a little apart. The limits come from the paper's words: \"about\" is within a "
        "factor of 1.5 (for a percentage, of that percentage), \"the same\" within 10%, "
        "\"clearly\" at least 1.25 times, \"much\" at least twice, and a count within 5%.");
    const table shown =
        table_columns(verdicts, "section,claim,kind,published,measured,verdict,rule");
    document_table(doc, &shown);
    for (const char *const *remark = source->remarks; *remark; remark++)
        document_paragraph(doc, *remark);
}

static void write_stand_ins(document *doc, const paper *source) {
    table grid = table_with_columns(doc->memory, "in the paper,here,how it differs");
    for (const stand_in *s = source->stand_ins; s->theirs; s++)
        table_add(&grid, (const char *[]){s->theirs, s->ours, s->difference});
    document_heading(doc, 2, "What was run");
    document_table(doc, &grid);
}

static void write_gains(document *doc, const summary *all, const paper *source) {
    table grid = table_with_columns(doc->memory, "comparison,measured");
    for (const gain *g = source->gains; g->comparison; g++) {
        const finding found = g->measure(all, g->from);
        if (!isnan(found.figure.value))
            table_add(&grid, (const char *[]){g->comparison, found.text});
    }
    if (grid.count == 0)
        return;
    document_heading(doc, 2, "Beyond the paper");
    document_paragraph(doc, "What nearlab's own methods gain over the published ones. A ratio "
                            "above 1 is a gain. No verdict rests on these.");
    document_table(doc, &grid);
}

table claims_write(document *doc, const summary *all, const paper *source, const char *folder) {
    const table verdicts = judge(all, source);
    table_save(&verdicts, arena_format(all->memory, "%s/claims.csv", folder));
    write_opening(doc, source, &verdicts);
    document_heading(doc, 2, "The paper's figures and tables");
    source->add_figures(doc, all);
    write_verdicts(doc, source, &verdicts);
    write_stand_ins(doc, source);
    write_gains(doc, all, source);
    return table_columns(&verdicts, "verdict,claim");
}
