/* Point sets, from files or by name. */
#ifndef POINTS_H
#define POINTS_H

#include "datasets/io/input.h"
#include "nearlab.h"

#include <stdio.h>

typedef struct point_set {
    nearlab_point *points;
    size_t count;
} point_set;

typedef struct read_options {
    const char *x, *y; /* a header name, or a column number from 1; null to find them */
} read_options;

/* Tells the format from the bytes. Every coordinate of the result is finite. */
bool points_parse(arena *memory, input file, const read_options *options, point_set *set,
                  fault *trouble);

bool points_read(arena *memory, const char *path, const read_options *options, point_set *set,
                 fault *trouble);

/* As NumPy if the name ends in .npy, else as CSV. A null path is standard output. */
void points_write(const point_set *set, const char *path);

#endif
