#include "harness/report/claims/chapters.h"

#include "harness/report/results/units.h"
#include "harness/support/names.h"

judgement judge_claims(const summary *all, const claim_set *stated) {
    judgement given = {.all = all, .stated = stated};
    for (size_t i = 0; i < stated->count; i++) {
        verdict_list *list = stated->claims[i].kind == OF_TARGET ? &given.targets : &given.claims;
        *APPEND(all->memory, list->items, list->count) = judge_claim(all, &stated->claims[i]);
    }
    return given;
}

static const char *name_of(const claim_verdict *v) {
    return ruling_name(v->on->kind, v->result);
}

static void add_rows(table *grid, verdict_list list) {
    const words kinds = words_split(grid->memory, CLAIM_KINDS);
    for (size_t i = 0; i < list.count; i++) {
        const claim_verdict *v = &list.items[i];
        table_add(grid,
                  (const char *[]){v->on->statement, v->on->published, v->measured, name_of(v),
                                   v->on->section, kinds.items[v->on->kind],
                                   rule_text(grid->memory, v->on), v->instructions, v->reason});
    }
}

static table table_of(arena *memory, verdict_list list) {
    table grid = table_with_columns(
        memory, "claim,published,measured,verdict,section,kind,rule,in_instructions,reason");
    add_rows(&grid, list);
    return grid;
}

table judgement_table(const judgement *given) {
    table grid = table_of(given->all->memory, given->claims);
    add_rows(&grid, given->targets);
    return grid;
}

/* Those of the named columns that are not empty throughout. */
static table filled_columns(arena *memory, verdict_list list, const char *names) {
    const table grid = table_of(memory, list);
    const table named = table_columns(&grid, names);
    return table_filled_columns(&named);
}

static size_t count_named(verdict_list list, const char *name) {
    size_t count = 0;
    for (size_t i = 0; i < list.count; i++)
        count += is_same(name_of(&list.items[i]), name);
    return count;
}

const char *targets_finding(const judgement *given) {
    static const ruling shown[] = {HOLDS, FAILS, INCONCLUSIVE, NOT_MEASURED};
    arena *memory = given->all->memory;
    words counts = {0};
    for (size_t i = 0; i < COUNT_OF(shown); i++) {
        const char *name = ruling_name(OF_TARGET, shown[i]);
        if (count_named(given->targets, name) > 0 || shown[i] == HOLDS)
            words_add(memory, &counts,
                      arena_format(memory, "%zu %s", count_named(given->targets, name), name));
    }
    return arena_format(memory, "Of the suite's %s, this run finds %s.",
                        as_plural(memory, given->targets.count, "target"),
                        words_join(memory, &counts, ", "));
}

/* In the order of their interest. */
static const struct group {
    claim_kind kind;
    ruling result;
    const char *heading;
} groups[] = {
    {OF_METHOD, FAILS, "What is refuted"},
    {OF_MACHINE, FAILS, "What is not reproduced here, on another machine and in other code"},
    {OF_METHOD, DIFFERS, "What is right in direction, but differs in size"},
    {OF_METHOD, RIGHT_IN_DIRECTION, "What is right in direction, and perhaps in size"},
    {OF_METHOD, HOLDS, "What holds"},
    {OF_METHOD, INCONCLUSIVE, "What this run leaves open"},
    {OF_METHOD, NOT_MEASURED, "What it did not measure"}};

static const char *as_sentence(arena *memory, const char *text) {
    return has_suffix(text, ".") || has_suffix(text, "?") || has_suffix(text, "!")
               ? text
               : arena_format(memory, "%s.", text);
}

static const char *labelled(arena *memory, const char *label, const char *text) {
    return text[0] ? arena_format(memory, " %s: %s", label, as_sentence(memory, text)) : "";
}

/* A claim that does not simply hold comes with its figures, as it may be nearly right or far off.
 */
static const char *verdict_sentence(arena *memory, const claim_verdict *v) {
    const char *statement = as_sentence(memory, v->on->statement);
    if (v->result == HOLDS || v->result == NOT_MEASURED)
        return statement;
    return arena_format(
        memory, "%s%s%s%s%s", statement, labelled(memory, "Published", v->on->published),
        labelled(memory, "Here", v->measured), labelled(memory, "In instructions", v->instructions),
        labelled(memory, "Why that decides no more", v->reason));
}

/* Claims that were not measured have no say. */
static void add_conclusion(table *grid, verdict_list claims, const char *conclusion) {
    arena *memory = grid->memory;
    words grounds = {0};
    size_t measured = 0, right = 0, wrong = 0;
    for (const claim_verdict *v = claims.items; v < claims.items + claims.count; v++) {
        if (!v->on->conclusion || !is_same(v->on->conclusion, conclusion))
            continue;
        measured += v->result != NOT_MEASURED;
        right += v->result <= DIFFERS;
        wrong += v->result == FAILS;
        words_add(
            memory, &grounds,
            arena_format(memory, "%s (%s)", as_sentence(memory, v->on->statement), name_of(v)));
    }
    const char *standing = right > 0   ? right == measured ? "supported" : "partly supported"
                           : wrong > 0 ? "not supported"
                                       : "open";
    table_add(grid, (const char *[]){conclusion, standing, words_join(memory, &grounds, " ")});
}

static void write_conclusions(document *doc, verdict_list claims) {
    words conclusions = {0};
    for (size_t i = 0; i < claims.count; i++)
        if (claims.items[i].on->conclusion)
            words_add(doc->memory, &conclusions, claims.items[i].on->conclusion);
    table grid = table_with_columns(doc->memory, "conclusion,verdict,the claims that it rests on");
    for (size_t i = 0; i < conclusions.count; i++)
        add_conclusion(&grid, claims, conclusions.items[i]);
    if (grid.count > 0)
        document_table(doc, &grid);
}

static void write_paragraphs(document *doc, const suite_part *paper, const char *key) {
    for (size_t i = 0; paper && i < paper->count; i++)
        if (is_same(paper->lines[i].key, key))
            document_paragraph(doc, paper->lines[i].value);
}

static void write_opening(document *doc, const judgement *given) {
    arena *memory = doc->memory;
    const suite_part *paper = given->stated->paper;
    words counts = {0};
    for (const struct group *g = groups; g < groups + COUNT_OF(groups); g++) {
        const char *name = ruling_name(g->kind, g->result);
        if (count_named(given->claims, name) > 0)
            words_add(memory, &counts,
                      arena_format(memory, "%s, %zu", name, count_named(given->claims, name)));
    }
    const char *lead = paper ? arena_format(memory, "repeats the experiments of %s. It ",
                                            suite_part_value(paper, "paper", ""))
                             : "";
    document_paragraph(doc, arena_format(memory, "This run %sjudges %s, and the verdicts are: %s.",
                                         lead, as_plural(memory, given->claims.count, "claim"),
                                         words_join(memory, &counts, "; ")));
    write_conclusions(doc, given->claims);
    write_paragraphs(doc, paper, "terms");
}

static void write_group(document *doc, verdict_list claims, const struct group *g) {
    words sentences = {0};
    for (size_t i = 0; i < claims.count; i++)
        if (is_same(name_of(&claims.items[i]), ruling_name(g->kind, g->result)))
            *APPEND(doc->memory, sentences.items, sentences.count) =
                verdict_sentence(doc->memory, &claims.items[i]);
    if (sentences.count == 0)
        return;
    document_heading(doc, 3, g->heading);
    document_list(doc, &sentences);
}

void write_verdicts(document *doc, const judgement *given) {
    arena *memory = doc->memory;
    if (given->claims.count == 0)
        return;
    write_opening(doc, given);
    for (size_t i = 0; i < COUNT_OF(groups); i++)
        write_group(doc, given->claims, &groups[i]);
    document_heading(doc, 2, "Claims");
    document_paragraph(doc, "A figure of times has its 95% interval, and the verdict goes by the "
                            "whole interval. A ratio of instructions is the part of it that no "
                            "machine changes; no verdict rests on that.");
    const table shown = filled_columns(memory, given->claims,
                                       "section,claim,published,measured,in_instructions,verdict");
    document_table(doc, &shown);
    for (const claim_verdict *v = given->claims.items;
         v < given->claims.items + given->claims.count; v++)
        if (v->on->remark && v->result != NOT_MEASURED)
            document_paragraph(
                doc, arena_format(memory, "On \"%s\": %s", v->on->statement, v->on->remark));
    write_paragraphs(doc, given->stated->paper, "remark");
}

void write_exhibits(document *doc, const judgement *given) {
    document_heading(
        doc, 2, given->stated->paper ? "The paper's figures and tables" : "Figures and tables");
    for (size_t i = 0; i < given->stated->exhibit_count; i++)
        exhibit_write(doc, given->all, &given->stated->exhibits[i]);
}

static void write_stand_ins(document *doc, const suite_part *paper) {
    table grid = table_with_columns(doc->memory, "in the paper,here,how it differs");
    for (size_t i = 0; paper && i < paper->count; i++) {
        if (!is_same(paper->lines[i].key, "stand-in"))
            continue;
        const char **row = table_add(&grid, NULL);
        span rest = span_of(paper->lines[i].value);
        for (size_t c = 0; c < grid.columns.count; c++) {
            const span field =
                span_trimmed(c + 1 < grid.columns.count ? span_take(&rest, '|') : rest);
            row[c] = arena_copy(doc->memory, field.start, field.length);
        }
    }
    if (grid.count == 0)
        return;
    document_heading(doc, 2, "What was run");
    document_table(doc, &grid);
}

static void write_comparisons(document *doc, const judgement *given) {
    table grid = table_with_columns(doc->memory, "comparison,measured");
    for (size_t i = 0; i < given->stated->comparison_count; i++) {
        const claim_verdict found = judge_claim(given->all, &given->stated->comparisons[i]);
        if (found.result != NOT_MEASURED)
            table_add(&grid, (const char *[]){found.on->statement, found.measured});
    }
    if (grid.count == 0)
        return;
    document_heading(doc, 2, given->stated->paper ? "Beyond the paper" : "Comparisons");
    document_paragraph(doc, "No verdict rests on these.");
    document_table(doc, &grid);
}

void write_grounds(document *doc, const judgement *given) {
    write_stand_ins(doc, given->stated->paper);
    write_comparisons(doc, given);
    if (given->claims.count == 0)
        return;
    document_heading(doc, 2, "Rules");
    document_paragraph(doc, "A claim is about a method (its counts, wrong answers or growth), or "
                            "about a machine and its code (times). "
                            "Only the first kind can be refuted. That something can happen is "
                            "shown by an example, and stays open without one. "
                            "Where a rule selects several cases, the worst decides.");
    const table rules = filled_columns(doc->memory, given->claims, "claim,kind,rule");
    document_table(doc, &rules);
}

static table targets_table(const judgement *given) {
    table grid = table_with_columns(given->all->memory, "work,target,measured,verdict");
    for (size_t i = 0; i < given->targets.count; i++) {
        const claim_verdict *v = &given->targets.items[i];
        table_add(&grid, (const char *[]){v->on->statement, holds_text(grid.memory, v->on),
                                          v->measured, name_of(v)});
    }
    return grid;
}

void write_targets(document *doc, const judgement *given) {
    if (given->targets.count == 0)
        return;
    const table grid = targets_table(given);
    document_heading(doc, 2, "Targets");
    document_paragraph(doc, "A target is met or missed only if the figure's whole 95% interval is. "
                            "One on many figures is met only if each of them is.");
    document_table(doc, &grid);
}

void print_verdicts(const judgement *given) {
    arena *memory = given->all->memory;
    if (given->targets.count > 0) {
        const table grid = targets_table(given);
        table_print(&grid, stdout);
        putchar('\n');
    }
    for (const claim_verdict *v = given->claims.items;
         given->claims.count > 0 && v < given->claims.items + given->claims.count; v++) {
        printf("%-19s  %s\n", name_of(v), v->on->statement);
        if (v->result != NOT_MEASURED || !given->stated->paper)
            printf("%-19s  %s%s%s%s\n", "", v->measured,
                   v->instructions[0]
                       ? arena_format(memory, "; in instructions %s", v->instructions)
                       : "",
                   v->measured[0] && v->reason[0] ? "; " : "", v->reason);
    }
    if (given->claims.count > 0)
        puts("\nA verdict on times holds for the run's machine and sizes, and says little about "
             "others.\n");
}
