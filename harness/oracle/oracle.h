/* Exact checkers of anyone's answers. They rest on GMP and on comparisons of coordinates, and share
 * no code with what they check. Every point is checked, with no tolerance, in near-linear time. */
#ifndef ORACLE_H
#define ORACLE_H

#include "datasets/points.h"

typedef struct verdict {
    size_t wrong; /* answers that are strictly worse than the right one, or malformed */
    size_t ties;  /* answers that are as good, but not the one that nearlab's rules choose */
    char first_wrong[200], first_tie[200];
} verdict;

void verdict_wrong(verdict *result, const char *format, ...) PRINTF_LIKE(2);
void verdict_tie(verdict *result, const char *format, ...) PRINTF_LIKE(2);

/* `distances` may be null; otherwise each must be within two units in the last place. */
verdict oracle_ann(const point_set *set, const nearlab_index *nearest, const double *distances);

verdict oracle_delaunay(const point_set *set, const nearlab_triangle *triangles, size_t count);

#endif
