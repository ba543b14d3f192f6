/* Numbers as binary files store them. */
#ifndef DATASETS_IO_BINARY_H
#define DATASETS_IO_BINARY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* In NumPy's letters. */
typedef struct binary_type {
    char byte_order; /* '<' or '>' */
    char kind;       /* 'f', 'i' or 'u' */
    size_t size;     /* at most 8 */
} binary_type;

#define NATIVE_ORDER (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? '>' : '<')

uint64_t unsigned_at(const char *bytes, size_t size, char byte_order);

/* Null, or what keeps the number from being a coordinate. */
const char *binary_read(binary_type type, const char *bytes, bool rounds_integers, double *value);

#endif
