/* Which cell another's ratio is taken to. The setting `against` is words such as 'algo=kdtree
 * arith=mpz', and names the cell that has those keys and shares the others. Without it, that is the
 * same cell in doubles. */
#ifndef HARNESS_REPORT_RESULTS_AGAINST_H
#define HARNESS_REPORT_RESULTS_AGAINST_H

#include "harness/report/results/cell.h"

#define INDIRECT_DOUBLES "double-indirect"

/* Replaces those keys of the cell that the words name. */
bool against_apply(arena *memory, const char *against, cell *key, program_error *error);

/* Null if there is no cell with those keys. */
typedef const void *cell_finder(const void *cells, const cell *key);

/* What `find` gives for the baseline of that cell, which may be the cell itself; or null.
 *
 * By default, an arithmetic that is called through a pointer goes against doubles that are called
 * so too, if there are such. Someone else's algorithm has no choice of arithmetic, so between it
 * and ours the arithmetic need not be named: ours is then the default one, or failing that doubles.
 */
const void *against_find(const cell *key, const char *against, cell_finder *find,
                         const void *cells);

/* The keys in which the baseline differs, as such words. */
const char *against_text(arena *memory, const cell *subject, const cell *baseline);

#endif
