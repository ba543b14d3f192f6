/* The features of a file that cannot be read. The first is an error, unless they are skipped. */
#ifndef DATASETS_IO_BAD_FEATURES_H
#define DATASETS_IO_BAD_FEATURES_H

#include "datasets/io/arena.h"

typedef struct bad_features {
    bool are_skipped;
    size_t count;
    char first[400];
} bad_features;

/* The format gives the feature and the cause. True if reading goes on. */
bool bad_feature_add(bad_features *bad, const char *file, program_error *error, const char *format,
                     ...) PRINTF_LIKE(4);
/* Null if there are none. */
const char *bad_features_warning(arena *memory, const bad_features *bad);

#endif
