/* Operands for single calls of a predicate, from easy to as hard as they come. */
#ifndef DATASETS_GENERATORS_OPERANDS_H
#define DATASETS_GENERATORS_OPERANDS_H

#include "datasets/generators/random.h"

typedef enum operand_kind {
    OPERANDS_RANDOM,
    OPERANDS_NEAR,  /* degenerate but for the rounding of each coordinate */
    OPERANDS_EXACT, /* degenerate, with whole coordinates, as on a lattice */
    OPERANDS_DEEP,  /* degenerate, with coordinates whose differences round */
    OPERAND_KIND_COUNT,
    /* Degenerate, with coordinates of far different sizes. Only operands_spread makes these. */
    OPERANDS_SPREAD = OPERAND_KIND_COUNT
} operand_kind;

enum { MOST_OPERANDS = 8 };

/* How many points the next two fill, which is part of each data set's bits. It is 0 for a predicate
 * whose degenerate calls they do not know. */
int operands_drawn_for(const char *predicate);

/* A random coordinate in [-1, 1], whose differences from others round. */
double full_mantissa(random_source *random);

void operands_make(const char *predicate, operand_kind kind, random_source *random,
                   nearlab_point points[MOST_OPERANDS]);

/* Degenerate operands whose coordinates are some 500 powers of two apart. */
void operands_spread(const char *predicate, random_source *random,
                     nearlab_point points[MOST_OPERANDS]);

enum { MOST_OPERAND_BITS = 1600 };

/* Random operands that need so many bits as whole numbers on one exponent. Beyond a double's 53,
 * their exponents are spread. */
void operands_wide(int count, int bits, random_source *random, nearlab_point *points);

#endif
