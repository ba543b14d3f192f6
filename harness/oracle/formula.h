/* The sign of a user's formula as it is written, in rationals and their square roots. It shares the
 * parser with the rest, and nothing that comes after that. */
#ifndef HARNESS_ORACLE_FORMULA_H
#define HARNESS_ORACLE_FORMULA_H

#include <stddef.h>

typedef enum written_operation {
    WRITTEN_CONSTANT,
    WRITTEN_OPERAND,    /* at `left` */
    WRITTEN_DIFFERENCE, /* of the operands at `left` and `right` */
    WRITTEN_ROOT,       /* from here on, `left` and `right` are earlier steps */
    WRITTEN_SUM,
    WRITTEN_SUBTRACTION,
    WRITTEN_PRODUCT
} written_operation;

typedef struct written_step {
    written_operation operation;
    int left, right;
    double constant;
} written_step;

typedef struct written_formula {
    const written_step *steps;
    int count, result;
} written_formula;

/* Each call's operands start `stride` doubles after the last one's. A call gets 2 if it takes the
 * root of a negative number. */
void oracle_formula_signs(written_formula formula, const double *operands, size_t stride,
                          size_t calls, int *signs);

#endif
