/* Two runs, cell by cell: what got worse, what got better, and what cannot be compared. */
#ifndef HARNESS_REPORT_GATE_COMPARISON_H
#define HARNESS_REPORT_GATE_COMPARISON_H

#include "harness/report/gate/rules.h"

/* In the order in which they are shown. A warning is a regression of a cell that may not fail. An
 * undecided time was taken in turns, and its interval still holds the limit. */
typedef enum change_kind {
    REGRESSION,
    WARNING,
    UNDECIDED,
    IMPROVEMENT,
    NEW_CELL,
    TIMING
} change_kind;

typedef struct change {
    change_kind kind;
    double gravity; /* orders changes of one kind, gravest first */
    size_t cell;    /* among the comparison's */
    const char *figure, *before, *after, *size;
    double was, is; /* NaN for a status */
} change;

/* The ways in which a cell can be judged. */
typedef enum judgement {
    BY_ANSWERS,
    BY_CALLS,
    BY_INSTRUCTIONS,
    BY_MEMORY,
    BY_LOST_MEMORY,
    BY_GROSS_TIME,
    BY_GATED_TIME,
    BY_PAIRED_TIME,
    BY_MEAN_TIME,
    JUDGEMENT_COUNT
} judgement;

typedef struct compared_cell {
    const cell *key;
    const char *name;
    bool is_shared; /* both runs have it */
    bool judged[JUDGEMENT_COUNT];
    size_t regressions, warnings;
    bool is_undecided; /* it has neither, but a time that is undecided */
} compared_cell;

typedef struct comparison {
    arena *memory;
    const gate_rules *rules;
    compared_cell *cells;
    size_t cell_count;
    size_t shared_cells, timed_cells; /* that both runs have; that have an interval */
    size_t unjudged_cells;            /* shared ones for which cell_is_unjudged */
    size_t undecided_cells;
    size_t skipped_cells;     /* in both runs; they are not among the cells */
    size_t still_wrong_cells; /* no regression, as the base was at least as wrong */
    size_t failing_new_cells; /* no regression, as the base lacks them */
    change *changes;          /* sorted */
    size_t count, regressions, warnings;
    words gaps;             /* what could not be compared, and why */
    const char *unfinished; /* how to complete a run that has not finished; else null */
    bool is_weakened;       /* one of those would have been gated */
    const char *idle_rule;  /* one that selects no cell; may be null */
} comparison;

comparison compare_results(const results *base, const results *fresh, const gate_rules *rules);

/* Nothing was found, but nothing was looked at that would show more work: neither calls, nor
 * instructions, nor time. */
bool cell_is_unjudged(const compared_cell *c);

#endif
