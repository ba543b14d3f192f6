#include "harness/report/report.h"

#include "harness/draw/gnuplot.h"
#include "harness/report/claims/chapters.h"
#include "harness/report/results/derived.h"
#include "harness/report/results/shards.h"
#include "harness/report/sections/opening.h"
#include "harness/report/sections/sections.h"
#include "harness/support/status.h"

#include <unistd.h>

static void write_chapter(const chapter *part) {
    section_exactness(part);
    section_cheapest(part);
    const table overview = overview_table(part);
    printf("%s: median time, by data set (and its size)\n", part->task);
    table_print(&overview, stdout);
    document_paragraph(part->doc, "Median time of build plus query, by data set (and its size).");
    document_table(part->doc, &overview);
    if (largest_cell(part->all, (pattern){.task = part->task, .arith = WHOLE_PROCESS})) {
        const char *caution =
            "A time marked " WHOLE_PROCESS " includes starting the program, reading and printing. "
            "That of a library call does not.";
        puts(caution);
        document_paragraph(part->doc, caution);
    }
    putchar('\n');
    section_correctness(part);
    section_times(part);
    section_arithmetic_cost(part);
    section_stages(part);
    section_phases(part);
    section_memory(part);
}

static void write_method(document *doc, const results *all) {
    document_heading(doc, 2, "Method");
    document_paragraph(
        doc, "Each repetition is a pinned process of its own, which takes turns with its rivals "
             "after a warm-up. Calls are counted in a separate run. A time leaves out the waiting "
             "for a core, if the run recorded that. It is the median over the repetitions, and its "
             "interval is the distribution-free one of 95%, or with fewer than six their whole "
             "range.");
    document_paragraph(
        doc,
        "A ratio is taken within each round in which both cells ran, and its 95% interval comes "
        "from the scatter between the rounds. Cells that shared no rounds, such as those on "
        "different inputs, get the ratio of their geometric means and Welch's interval. A "
        "single repetition gives no interval.");
    document_table(doc, &all->meta);
}

words report_gaps(const results *all) {
    words gaps = {0};
    if (shards_missing(all))
        words_add(all->meta.memory, &gaps, shards_missing(all));
    if (results_unfinished(all))
        words_add(all->meta.memory, &gaps, results_unfinished(all));
    return gaps;
}

/* The finding of a run that repeats no paper, in two sentences. */
static const char *finding_of(const summary *all, const summary *swept, const judgement *given) {
    const char *first =
        given->targets.count > 0 ? targets_finding(given) : parameters_finding(swept);
    first = first ? first : finding_on_times(all);
    return arena_format(all->memory, "%s%s%s", first, first[0] ? " " : "", finding_on_answers(all));
}

static void write_chapters(document *doc, const summary *usual, const summary *swept,
                           const words *tasks) {
    const words labels = DISTINCT(usual, (pattern){0}, label);
    for (size_t i = 0; i < labels.count; i++)
        words_add(doc->memory, &doc->colours, labels.items[i]);
    for (size_t t = 0; t < tasks->count; t++) {
        const chapter part = chapter_of(doc, usual, tasks->items[t]);
        document_heading(doc, 2, arena_format(doc->memory, "Task: %s", part.task));
        if (part.entrant_count > 0)
            write_chapter(&part);
        section_parameters(&part, swept);
    }
}

static void write_named_chapters(document *doc, const summary *cells, const words *names) {
    static const struct {
        const char *name;
        void (*write)(document *doc, const summary *all);
    } chapters[] = {{"ranking", chapter_on_ranking},
                    {"peers", chapter_on_peers},
                    {"growth", chapter_on_growth}};
    for (size_t i = 0; i < COUNT_OF(chapters); i++)
        if (words_find(names, chapters[i].name) < names->count)
            chapters[i].write(doc, cells);
}

static void save_derived_files(const judgement *given, const char *folder) {
    const summary *cells = given->all;
    const table verdicts = judgement_table(given);
    const char *path = arena_format(cells->memory, "%s/claims.csv", folder);
    if (verdicts.count > 0)
        table_save(&verdicts, path);
    else
        unlink(path);
    const table medians = summary_table(cells), ratios = ratios_table(cells);
    table_save(&medians, arena_format(cells->memory, "%s/summary.csv", folder));
    table_save(&ratios, arena_format(cells->memory, "%s/ratios.csv", folder));
}

static document open_report(const results *all, const char *folder, bool with_plots) {
    arena *memory = all->runs.memory;
    const char *title = results_meta(all, "title");
    return document_open(memory, folder,
                         arena_format(memory, "nearlab: %s%s%s", results_meta(all, "suite"),
                                      title[0] ? ". " : "", title),
                         with_plots);
}

bool report_write(const results *all, const char *folder, bool with_plots) {
    arena *memory = all->runs.memory;
    claim_set stated;
    program_error error;
    if (!claims_of_results(all, &stated, &error))
        die_of(&error);
    const summary cells = summarise(all);
    const judgement given = judge_claims(&cells, &stated);
    save_derived_files(&given, folder);
    summary usual = cells;
    const summary predicates = split_off_predicates(&usual);
    const words tasks = DISTINCT(&usual, (pattern){0}, task);
    const summary swept = split_off_swept(&usual);
    const char *opening = given.claims.count > 0 ? NULL : finding_of(&cells, &swept, &given);
    const words gaps = report_gaps(all);
    const char *budgets = results_unfinished(all) ? NULL : note_on_budgets(&cells);

    document doc = open_report(all, folder, with_plots);
    if (opening)
        document_paragraph(&doc, opening);
    for (size_t i = 0; i < gaps.count; i++)
        document_paragraph(&doc, arena_format(memory, "Incomplete: %s.", gaps.items[i]));
    if (budgets)
        document_paragraph(&doc, budgets);
    if (with_plots && !doc.can_draw) {
        document_paragraph(&doc, "There are no plots, because " GNUPLOT_MISSING ".");
        tell(GNUPLOT_MISSING ", so the report has tables but no plots; once it is, run: "
                             "nearlab report %s",
             folder);
    }
    write_verdicts(&doc, &given);
    write_exhibits(&doc, &given);
    write_targets(&doc, &given);
    write_named_chapters(&doc, &cells, &stated.chapters);
    write_grounds(&doc, &given);
    chapter_on_counterexamples(&doc, &cells, &all->counterexamples);
    write_chapters(&doc, &usual, &swept, &tasks);
    chapter_on_predicates(&doc, &predicates);
    section_ratios(&doc, &cells);
    section_uncounted(&doc, &cells);
    write_method(&doc, all);
    document_close(&doc);

    print_verdicts(&given); /* last, where a terminal still shows them */
    if (opening)
        puts(opening);
    if (budgets)
        puts(budgets);
    printf("Report: %s/report.html\n", folder);
    return doc.failed_figures == 0;
}
