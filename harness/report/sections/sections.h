/* The sections of a report on one task. Each adds nothing if the results have nothing for it. */
#ifndef HARNESS_REPORT_SECTIONS_SECTIONS_H
#define HARNESS_REPORT_SECTIONS_SECTIONS_H

#include "harness/report/charts/chart.h"
#include "harness/report/document/document.h"
#include "harness/report/results/summary.h"

/* One task's cells, and how they are shown. */
typedef struct chapter {
    document *doc;
    arena *memory;
    const summary *all;
    const char *task;
    words labels;
    words datasets;
    bool compares_chains;
    bool repeats_labels; /* an algorithm ran in several arithmetics */
    bool is_sparse;      /* a grid of its algorithms and arithmetics would be half empty */
    bool by_arithmetic; /* it compares chains on a fuller grid, so each gets a row of the figures */
    struct entrant {
        const char *label, *arith, *name;
    } * entrants;
    size_t entrant_count;
} chapter;

chapter chapter_of(document *doc, const summary *all, const char *task);

/* The pattern of one entrant's cells on one data set. */
pattern chapter_pattern(const chapter *part, size_t entrant, size_t dataset);
size_t chapter_colour(const chapter *part, const cell *c);
void chapter_figure(const chapter *part, const chart *figure, sheet (*draw)(const chart *),
                    const char *name);

/* A cell's time, or what it has instead. */
const char *cell_text(arena *memory, const cell *c);

/* Entrants by data set, each at its largest size. */
table overview_table(const chapter *part);

/* What exactness costs, and which chain is the cheapest on each data set. */
void section_cheapest(const chapter *part);
/* One picture of that and of the escalations, for the inlined arithmetics and multiprecision. */
void section_exactness(const chapter *part);
void section_correctness(const chapter *part);
void section_times(const chapter *part);
void section_arithmetic_cost(const chapter *part);
void section_phases(const chapter *part);
void section_stages(const chapter *part);
void section_memory(const chapter *part);

/* Both splits move some cells out of `all`, for the functions after them to show instead. */
summary split_off_swept(summary *all);
void section_parameters(const chapter *part, const summary *swept);
/* A sentence on the value from which all answers were right, or null if none was wrong. */
const char *parameters_finding(const summary *swept);
summary split_off_predicates(summary *all);
bool is_of_predicate(const cell *c);
void chapter_on_predicates(document *doc, const summary *predicates);

/* Those that a suite may ask for by name. */
void chapter_on_ranking(document *doc, const summary *all);
void chapter_on_growth(document *doc, const summary *all);
void chapter_on_peers(document *doc, const summary *all);

void chapter_on_counterexamples(document *doc, const summary *cells, const table *all);

#endif
