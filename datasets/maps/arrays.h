/* JSON arrays of numbers, read in place. They are nearly all of a map, and as json-c objects they
 * would take twenty times the memory of their coordinates. */
#ifndef DATASETS_MAPS_ARRAYS_H
#define DATASETS_MAPS_ARRAYS_H

#include "datasets/io/text.h"

/* Where a well-formed, perhaps nested array of numbers that starts at `at` ends. Otherwise null. */
const char *numeric_array_end(const char *at, const char *end);

/* Takes the next item off such an array, which keeps a first character in place of its bracket.
 * False at its end, and if it is no array. */
bool numeric_array_take(span *array, span *item);

#endif
