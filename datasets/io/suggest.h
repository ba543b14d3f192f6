#ifndef DATASETS_IO_SUGGEST_H
#define DATASETS_IO_SUGGEST_H

#include "datasets/io/text.h"

/* Adds "did you mean" to the fault if a known name is near the given one, whose parameters are left
 * aside. It is false, for `return suggest(...)`. */
bool suggest(fault *trouble, const char *given, const words *known);

/* The same for the names that a function lists, until it gives null. */
bool suggest_among(fault *trouble, const char *given, const char *(*name_at)(size_t position));

#endif
