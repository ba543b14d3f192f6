#include "harness/report/report.h"

#include "harness/draw/gnuplot.h"
#include "harness/report/claims/claims.h"
#include "harness/report/claims/targets.h"
#include "harness/report/results/shards.h"
#include "harness/report/sections/sections.h"
#include "harness/tasks/plugin.h"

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
        doc, "Each repetition runs in a pinned process of its own, interleaved with its rivals "
             "after a warm-up round, and after a rehearsal if it takes under two seconds. Calls "
             "are counted in a separate run. An interval is the "
             "distribution-free 95% interval of the median; with fewer than six repetitions it is "
             "their whole range.");
    document_table(doc, &all->meta);
}

/* They come last, where a terminal still shows them. */
static void print_verdicts(const table *claims, const table *targets) {
    if (targets->count > 0) {
        table_print(targets, stdout);
        putchar('\n');
    }
    if (claims->count > 0) {
        table_print(claims, stdout);
        puts(
            "\nThese are our own implementations of the paper's methods. A verdict on times holds\n"
            "for the run's machine and sizes, and says little about others.\n");
    }
}

words report_gaps(const results *all) {
    words gaps = {0};
    if (shards_missing(all))
        words_add(all->meta.memory, &gaps, shards_missing(all));
    if (results_meta(all, UNFINISHED_KEY)[0])
        words_add(all->meta.memory, &gaps,
                  "a run has not finished; `nearlab bench --resume` completes it");
    return gaps;
}

bool report_write(const results *all, const char *folder, bool with_plots) {
    arena *memory = all->runs.memory;
    summary cells = summarise(all);
    const table medians = summary_table(&cells);
    table_save(&medians, arena_format(memory, "%s/summary.csv", folder));

    document doc =
        document_open(memory, folder,
                      arena_format(memory, "nearlab: %s", results_meta(all, "suite")), with_plots);
    if (results_meta(all, "title")[0])
        document_paragraph(&doc, arena_format(memory, "%s.", results_meta(all, "title")));
    const words gaps = report_gaps(all);
    for (size_t i = 0; i < gaps.count; i++)
        document_paragraph(&doc, arena_format(memory, "Incomplete: %s.", gaps.items[i]));
    if (with_plots && !doc.can_draw) {
        document_paragraph(&doc, "There are no plots, because " GNUPLOT_MISSING ".");
        tell(GNUPLOT_MISSING ", so the report has tables but no plots; once it is, run: "
                             "nearlab report %s",
             folder);
    }
    const paper *source = paper_named(results_meta(all, "claims"));
    const table claims = source ? claims_write(&doc, &cells, source, folder) : (table){0};
    if (!source)
        unlink(arena_format(memory, "%s/claims.csv", folder));
    const table targets = targets_write(&doc, &cells, results_meta(all, "claims"));
    const summary predicates = split_off_predicates(&cells);
    const words tasks = DISTINCT(&cells, (pattern){0}, task);
    const summary swept = split_off_swept(&cells);
    const words labels = DISTINCT(&cells, (pattern){0}, label);
    for (size_t i = 0; i < labels.count; i++)
        words_add(memory, &doc.colours, labels.items[i]);
    for (size_t t = 0; t < tasks.count; t++) {
        const chapter part = chapter_of(&doc, &cells, tasks.items[t]);
        document_heading(&doc, 2, arena_format(memory, "Task: %s", part.task));
        if (part.entrant_count > 0)
            write_chapter(&part);
        section_parameters(&part, &swept);
    }
    chapter_on_predicates(&doc, &predicates);
    write_method(&doc, all);
    document_close(&doc);
    print_verdicts(&claims, &targets);
    printf("Report: %s/report.html\n", folder);
    return doc.failed_figures == 0;
}
