/* Which figure is taken from which cells. Claims, tables and plots all say it with the same keys.
 */
#ifndef HARNESS_REPORT_CLAIMS_EVIDENCE_H
#define HARNESS_REPORT_CLAIMS_EVIDENCE_H

#include "harness/report/claims/measure.h"
#include "harness/report/results/selector.h"
#include "harness/support/suite_text.h"

/* For suite_part_check. `subject` may be repeated. */
#define EVIDENCE_KEYS "measure,baseline,relative,over,cases,expected,unit"

/* The cells that another is set against. Each differs from it only in keys that this names, and
 * only where the other's own value is not among those named. */
typedef struct counterpart {
    bool is_given;
    const char *text;
    selector cells;
    uint64_t shrinkage; /* the D of n=n/D, or 0 */
} counterpart;

/* A series is the cases that differ only in size. The first three give figures for each series, and
 * SPREAD one for each two cells. */
typedef enum pooling { OVER_LARGEST, OVER_ALL, OVER_MEDIAN, OVER_SUM, OVER_SPREAD } pooling;

typedef struct subject_line {
    selector cells;
    double expected; /* it divides the figure */
    const suite_line *source;
} subject_line;

typedef struct evidence {
    measure formula; /* without steps, if a table or a plot leaves it to its rows */
    subject_line *subjects;
    size_t subject_count;
    counterpart baseline;
    counterpart relative; /* the figure is divided by the same figure of these cells */
    pooling over;
    uint64_t fewest_cases;
    bool has_expected;
    const char *unit; /* null for the usual one */
} evidence;

bool evidence_parse(arena *memory, const suite_part *part, evidence *result, program_error *error);
bool counterpart_parse(arena *memory, const char *text, counterpart *result, program_error *error);

/* Whether the figure is one cell's over another's, or over an expected value. */
bool evidence_is_ratio(const evidence *from);

/* Whether it sets times against times: those of two cells, or of two phases. */
bool evidence_is_ratio_of_times(const evidence *from);

/* The figure in words. */
const char *evidence_text(arena *memory, const evidence *from);

#endif
