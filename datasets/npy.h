/* NumPy's .npy: a magic string, a Python dictionary that describes the array, and its items. */
#ifndef NPY_H
#define NPY_H

#include "datasets/points.h"

#define NPY_MAGIC "\x93NUMPY"

/* A matrix with a point per row. */
bool npy_read(arena *memory, const input *file, const read_options *options, point_set *set,
              fault *trouble);

/* For items of NumPy's kind 'f', 'i' or 'u' that follow row by row in this machine's order. */
void npy_write_header(FILE *stream, char kind, size_t item_size, size_t rows, size_t columns);

#endif
