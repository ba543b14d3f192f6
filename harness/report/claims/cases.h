/* The cases of a piece of evidence: each is the few cells that give one figure. */
#ifndef HARNESS_REPORT_CLAIMS_CASES_H
#define HARNESS_REPORT_CLAIMS_CASES_H

#include "harness/report/claims/evidence.h"

/* Fewer repetitions give no interval. */
enum { ENOUGH_REPEATS = 3 };

/* A shared machine moves a time by this share from minute to minute, so no interval is narrower. */
#define DRIFT 0.02

/* The figure is the first over the second, and that over the third over the fourth. A growth is
 * taken from the second to the first, and from the fourth to the third. All but the first may be
 * null. */
enum { CASE_CELLS = 4 };

typedef struct claim_case {
    const cell *cells[CASE_CELLS];
    const subject_line *line;
    size_t series; /* the same for cases that differ only in size */
} claim_case;

typedef struct case_list {
    claim_case *items; /* by series, and then by size */
    size_t count;
} case_list;

/* The cells may be those of a plan, which have only their keys. */
case_list cases_of(arena *memory, const evidence *from, const cell *cells, size_t count);

/* Those that the evidence goes by. Of each series, `largest` takes the largest case that has an
 * interval, or failing that a figure. */
case_list cases_chosen(arena *memory, const evidence *from, case_list all);

/* Past the last case of the series that starts at `first`. */
size_t cases_series_end(case_list all, size_t first);

/* The interval misses with the chance `risk`, and is NaN without enough repetitions. A count is its
 * own interval. */
estimate case_figure(const evidence *from, const claim_case *item, double risk);

/* The same figure with instructions in place of times. NaN if some were not counted. */
double case_in_instructions(const evidence *from, const claim_case *item);

#endif
