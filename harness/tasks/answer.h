/* An answer to any task: rows of indexes, and whatever else it has. */
#ifndef HARNESS_TASKS_ANSWER_H
#define HARNESS_TASKS_ANSWER_H

#include "datasets/io/arena.h"

#include <nearlab.h>

typedef struct answer {
    arena *memory;
    size_t rows, capacity;
    nearlab_index *indexes; /* the task's `width` per row */
    double *distances;      /* one per row; may be null */
    nearlab_point *points;  /* that were constructed */
    size_t point_count, point_capacity;
    double *numbers; /* statistics */
    size_t number_count;
    nearlab_crossings crossings;
    size_t left_at_rim; /* see `watches_rim` */
    /* If not null, it takes the rows so far, which are then forgotten. */
    void (*drain)(void *context, const struct answer *reply);
    void *drain_context;
} answer;

/* Room for `more` further rows of that width. */
void answer_reserve(answer *reply, size_t width, size_t more);

void answer_add_rows(answer *reply, size_t width, const void *rows, size_t count);
void answer_add_points(answer *reply, const nearlab_point *points, size_t count);

/* Fills all its room with NEARLAB_NONE. */
void answer_erase(answer *reply, size_t width);

#endif
