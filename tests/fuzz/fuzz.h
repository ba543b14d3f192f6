/* What a libFuzzer target defines, and how it reports a find. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "datasets/io/input.h"

#include <stdlib.h>

static void try_input(arena *memory, input file);

static inline void insist(bool condition) {
    if (!condition)
        abort();
}

int LLVMFuzzerTestOneInput(const char *bytes, size_t length);
int LLVMFuzzerTestOneInput(const char *bytes,
                           size_t length) { // NOLINT(misc-definitions-in-headers)
    arena memory = {0};
    try_input(&memory, (input){"fuzz", {bytes, length}});
    arena_release(&memory);
    return 0;
}

#endif
