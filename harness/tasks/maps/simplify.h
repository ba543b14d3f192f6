#ifndef HARNESS_TASKS_MAPS_SIMPLIFY_H
#define HARNESS_TASKS_MAPS_SIMPLIFY_H

#include "harness/model/task.h"

typedef struct level_list {
    size_t count;
    double tolerances[NEARLAB_MAX_LEVELS]; /* ascending */
    words names;                           /* as --levels gave them; empty without it */
    size_t most_vertices;                  /* 0 for no limit */
} level_list;

const char *describe_crossings(arena *memory, const map *m, nearlab_crossings found);
void print_levels(const map *m, const level_list *levels, const answer *reply, printing to);
void draw_levels(const map *m, const level_list *levels, const answer *reply, sketch *picture);

#endif
