/* The figures that a piece of evidence yields from a run, each with what it covers. */
#ifndef HARNESS_REPORT_CLAIMS_FINDINGS_H
#define HARNESS_REPORT_CLAIMS_FINDINGS_H

#include "harness/report/claims/cases.h"

typedef struct finding {
    estimate figure;   /* NaN if its cells lack it; the ends are NaN if it has no interval */
    const char *text;  /* the figure and its cells, in words */
    case_list grounds; /* the cases that it rests on */
    case_list series;  /* all sizes of the first of those */
} finding;

typedef struct finding_list {
    finding *items;
    size_t count;
    size_t cases;    /* that have a figure */
    const char *gap; /* what the evidence asks for and the run lacks, or null */
} finding_list;

/* Empty if the evidence selects nothing. */
finding_list findings_of(const summary *all, const evidence *from);

const char *unit_of(const evidence *from);

/* With its unit, and its interval if it has one. */
const char *figure_text(arena *memory, const evidence *from, estimate figure);

/* The same figure in instructions, at the largest size that has them. Empty if none has. */
const char *finding_in_instructions(arena *memory, const evidence *from, const finding *found);

#endif
