/* Decimal text against strtod, both ways. */
#include "datasets/io/decimal.h"
#include "tests/fuzz/fuzz.h"

static void try_input(arena *memory, input file) {
    double value;
    const char *end =
        decimal_scan(file.bytes.start, file.bytes.start + file.bytes.length, '.', &value);
    if (!end)
        return;
    insist(value ==
           strtod(arena_copy(memory, file.bytes.start, (size_t)(end - file.bytes.start)), NULL));
    insist(value == strtod(decimal_text(memory, value), NULL));
}
