#include "datasets/io/bad_features.h"

#include <stdarg.h>
#include <stdio.h>

bool bad_feature_add(bad_features *bad, const char *file, program_error *error, const char *format,
                     ...) {
    if (bad->count == 0) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(bad->first, sizeof bad->first, format, arguments);
        va_end(arguments);
    }
    bad->count++;
    return bad->are_skipped ||
           refuse(error, "%s: %s; --skip-invalid passes over such features", file, bad->first);
}

const char *bad_features_warning(arena *memory, const bad_features *bad) {
    return bad->count == 0 ? NULL
                           : arena_format(memory, "warning: skipped %zu feature%s; the first: %s",
                                          bad->count, bad->count > 1 ? "s" : "", bad->first);
}
