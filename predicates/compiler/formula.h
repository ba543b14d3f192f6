/* A predicate as its formula states it, and the polynomials whose signs decide it.
 * docs/formulas.md has the language. The compiler needs only the C library, since the build runs it
 * first. */
#ifndef PREDICATES_COMPILER_FORMULA_H
#define PREDICATES_COMPILER_FORMULA_H

#include "predicates/traits.h"

#include <stddef.h>

enum {
    NL_MOST_NAME = 48,
    NL_MOST_COORDINATES = 64,
    NL_MOST_PARTS = 8, /* of a vector */
    NL_MOST_NESTING = 64,
    NL_MOST_DEGREE = 64,
    NL_MOST_ROOTS = 5,
    NL_MOST_STEPS = 1024, /* of one polynomial */
    NL_MOST_ROUNDINGS = 1000,
    NL_MOST_SIZE_BITS = 400
};

/* What a predicate returns in place of a sign if it has the root of a negative number. */
enum { NL_UNDEFINED = 2 };

typedef enum nl_step_kind {
    NL_STEP_CONSTANT,
    NL_STEP_COORDINATE, /* `left` is its position */
    NL_STEP_DIFFERENCE, /* of the coordinates at `left` and `right` */
    NL_STEP_SQUARE,     /* from here on, `left` is an earlier step */
    NL_STEP_ROOT,       /* never in a polynomial */
    NL_STEP_LIFT,       /* only in a polynomial: times 1^right, which raises its degree */
    NL_STEP_ADD,        /* from here on, `right` is one too */
    NL_STEP_SUBTRACT,
    NL_STEP_MULTIPLY
} nl_step_kind;

typedef struct nl_formula_step {
    nl_step_kind kind;
    int left, right;
    double constant; /* whole, and at most 2^53 in size */
} nl_formula_step;

static inline bool nl_has_left_step(nl_formula_step step) {
    return step.kind >= NL_STEP_SQUARE;
}

static inline bool nl_has_right_step(nl_formula_step step) {
    return step.kind >= NL_STEP_ADD;
}

/* What the error analysis knows of a step. docs/error-bounds.md derives the rules. */
typedef struct nl_step_bounds {
    nl_axis axis; /* of a difference */
    int degree;
    int powers[2];      /* each term has at least so many x and y differences */
    int roundings;      /* it is off by at most so many epsilons of its magnitude */
    double size, error; /* with every difference at most 1; the error is in epsilons */
    double reach;       /* its size with every coordinate at most 1 */
} nl_step_bounds;

/* Its value is that of the last step. */
typedef struct nl_polynomial {
    nl_predicate_traits traits; /* it has a name only if it is the whole formula */
    nl_formula_step *steps;
    nl_step_bounds *bounds;
    int count;
} nl_polynomial;

typedef enum nl_decision_kind { NL_BY_CONSTANT, NL_BY_POLYNOMIAL, NL_BY_SQUARING } nl_decision_kind;

/* How to find one sign. That of a + b sqrt(r) is the sign of b times that of r if a is zero, and
 * a's unless b has the opposite sign. Otherwise it is a's times that of a^2 - b^2 r. */
typedef struct nl_sign_rule {
    nl_decision_kind kind;
    int sign, polynomial;
    int a, b, radicand, squared; /* earlier rules */
} nl_sign_rule;

typedef struct nl_formula_parameter {
    char name[NL_MOST_NAME];
    int first, parts; /* a number has 0 parts */
} nl_formula_parameter;

typedef struct nl_formula {
    char name[NL_MOST_NAME];
    char identifier[NL_MOST_NAME]; /* with underscores for its hyphens */
    char *description;             /* the comment above it, on one line */
    char *text;                    /* from the word `predicate` to its end */
    char *columns;
    nl_formula_parameter parameters[NL_MOST_COORDINATES];
    int parameter_count, coordinates;

    /* As it is written, with its roots. */
    nl_formula_step *steps;
    int step_count, result;
    int parts[NL_MOST_PARTS], part_count; /* the steps of a construction's value, or `result` */

    nl_polynomial *polynomials; /* at least one; the last has had the most squaring */
    int polynomial_count;
    nl_sign_rule *rules;
    int rule_count, rule;
    int radicands[NL_MOST_ROOTS], radicand_count; /* the rules for those that may be negative */

    nl_predicate_traits traits; /* those of the last polynomial, with the formula's name */
    struct nl_formula *next;    /* of its file */
} nl_formula;

typedef struct nl_formula_error {
    int line, column; /* from 1 */
    char cause[200];
} nl_formula_error;

/* The text's predicates, as a list. Null if it has a fault, or none. */
nl_formula *nl_compile_formulas(const char *text, size_t length, nl_formula_error *error);
/* The same for the build's formulas of circles. These are evaluated as they are written, so they
 * get no polynomials and no rules, and may be constructions. */
nl_formula *nl_parse_formulas(const char *text, size_t length, nl_formula_error *error);
void nl_free_formulas(nl_formula *first);

#endif
