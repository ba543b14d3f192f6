/* The places along a line that some conditions allow. */
#ifndef HARNESS_ORACLE_LINE_INTERVAL_H
#define HARNESS_ORACLE_LINE_INTERVAL_H

#include "harness/oracle/rational.h"

/* The points origin + t * direction, for t between two ends that may be missing. */
typedef struct line_interval {
    rational_point origin, direction, p, q;
    mpq_t ends[2], slope, offset, term;
    bool has_end[2], is_void;
} line_interval;

void interval_init(line_interval *s);
void interval_clear(line_interval *s);
/* The whole bisector, with a on its left; or the whole line with a at 0 and b at 1. */
void interval_on_bisector(line_interval *s, nearlab_point a, nearlab_point b);
void interval_on_line(line_interval *s, nearlab_point a, nearlab_point b);
/* Keeps what is no farther from `own` than from `other`. True if that moved the upper end. */
bool interval_keep_nearer(line_interval *s, nearlab_point own, nearlab_point other);
void interval_keep_in_box(line_interval *s, nearlab_box box);
bool interval_is_empty(const line_interval *s);
void interval_end(const line_interval *s, int end, rational_point *p);

#endif
