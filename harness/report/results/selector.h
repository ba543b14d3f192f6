/* Selects cells by words such as 'algo=delaunay-* dataset=uniform,circle n=1k..1M'. A value is a
 * list of alternatives: shell patterns for a name, amounts or ranges for a number. A '!' before the
 * list selects all other cells. */
#ifndef HARNESS_REPORT_RESULTS_SELECTOR_H
#define HARNESS_REPORT_RESULTS_SELECTOR_H

#include "harness/report/results/cell.h"

/* In the order of CELL_KEYS. */
typedef enum cell_key {
    CELL_TASK,
    CELL_ALGO,
    CELL_ARITH,
    CELL_DATASET,
    CELL_ISA,
    CELL_N,
    CELL_SEED,
    CELL_THREADS,
    CELL_KEY_COUNT
} cell_key;

const char *cell_key_text(arena *memory, const cell *c, cell_key key);
bool cells_agree_in(const cell *a, const cell *b, cell_key key);

/* A zeroed one selects every cell. */
typedef struct selector {
    struct selector_term *terms;
    size_t count;
    words texts; /* of the terms */
} selector;

/* One word, KEY=VALUE. */
bool selector_add(arena *memory, selector *chosen, span word, program_error *error);
/* Any number of them. */
bool selector_add_all(arena *memory, selector *chosen, const char *text, program_error *error);
/* A new one, with the terms of both. */
selector selector_join(arena *memory, const selector *first, const selector *second);

bool selector_matches(const selector *chosen, const cell *c);
bool selector_names(const selector *chosen, cell_key key);
/* By the terms on that key alone. */
bool selector_allows(const selector *chosen, const cell *c, cell_key key);

#endif
