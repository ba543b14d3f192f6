/* The exact distance from a point to a segment. */
#ifndef HARNESS_ORACLE_GAP_H
#define HARNESS_ORACLE_GAP_H

#include "harness/oracle/segments.h"

/* Its square is the first over the second. */
typedef struct squared_gap {
    mpf_t numerator, denominator;
} squared_gap;

void gap_init(squared_gap *g);
void gap_clear(squared_gap *g);

void gap_of_segment(exact *scratch, squared_gap *result, nearlab_point p, const segment *s);
/* It must be finite. */
void gap_of_length(squared_gap *result, double length);
/* Negative if the first is shorter. */
int gap_compare(exact *scratch, const squared_gap *first, const squared_gap *second);
/* The gap over 2^halvings, rounded down. */
double gap_rounded_down(const squared_gap *g, int halvings);

#endif
