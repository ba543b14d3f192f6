/* Hashes, and numbers by name in constant time. */
#ifndef HARNESS_SUPPORT_DICTIONARY_H
#define HARNESS_SUPPORT_DICTIONARY_H

#include "datasets/io/text.h"

/* Folds the bytes and their length into a running FNV-1a hash. It guards against mishap only. */
uint64_t hash_of(uint64_t hash, span bytes);

/* A zeroed one is empty. */
typedef struct dictionary {
    struct dictionary_entry *entries;
    size_t count, capacity;
} dictionary;

#define NOT_LISTED SIZE_MAX

/* NOT_LISTED if the name is absent. */
size_t dictionary_find(const dictionary *book, const char *name);

/* Lists the name under that number, unless it has one. Returns the number that it then has. The
 * name is not copied. */
size_t dictionary_add(arena *memory, dictionary *book, const char *name, size_t number);

#endif
