/* What users type and what the program calls things: lists, amounts and slugs. */
#ifndef HARNESS_SUPPORT_NAMES_H
#define HARNESS_SUPPORT_NAMES_H

#include "datasets/io/text.h"

/* Splits at commas, trims, and drops empty and repeated items. */
words words_split(arena *memory, const char *list);

/* Also with underscores, or a suffix: 200k, 3.2M, 1e6. */
bool parse_amount(const char *text, uint64_t *value);

/* Exactly so many finite numbers, with the separator between them. */
bool parse_numbers(const char *text, char separator, double *values, size_t count);

/* The text in lower-case letters, digits and hyphens, for a file name. It is numbered if it is
 * among the taken ones, which it then joins. */
const char *unique_slug(arena *memory, words *taken, const char *text);

#endif
