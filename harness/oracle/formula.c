/* A number of level 0 is a rational. One of level k is a + b sqrt(r), where a, b and the k-th
 * radicand r have the level k - 1. So it is 2^k rationals: those of a, and then those of b. Zeros
 * after them make it a number of any higher level. */
#include "harness/oracle/formula.h"

#include "datasets/io/arena.h"

#include <gmp.h>

typedef struct tower {
    size_t width;      /* the rationals of each step */
    mpq_t *values;     /* by step */
    int *levels;       /* by step */
    mpq_t **radicands; /* by level, from 1 */
    mpq_t *scratch;    /* four numbers for each level */
} tower;

static mpq_t *scratch_of(const tower *t, int level, size_t which) {
    return t->scratch + (4 * (size_t)level + which) * t->width;
}

static void clear(mpq_t *a, size_t count) {
    for (size_t i = 0; i < count; i++)
        mpq_set_ui(a[i], 0, 1);
}

static bool is_zero(mpq_t *a, int level) {
    for (size_t i = 0; i < (size_t)1 << level; i++)
        if (mpq_sgn(a[i]) != 0)
            return false;
    return true;
}

/* total += a b. It uses the first scratch number of each level up to this one. */
static void add_product(const tower *t, int level, mpq_t *total, mpq_t *a, mpq_t *b) {
    mpq_t *part = scratch_of(t, level, 0);
    if (is_zero(a, level) || is_zero(b, level))
        return;
    if (level == 0) {
        mpq_mul(*part, *a, *b);
        mpq_add(*total, *total, *part);
        return;
    }
    const size_t half = (size_t)1 << (level - 1);
    clear(part, half);
    add_product(t, level - 1, part, a + half, b + half);
    add_product(t, level - 1, total, part, t->radicands[level]);
    add_product(t, level - 1, total, a, b);
    add_product(t, level - 1, total + half, a, b + half);
    add_product(t, level - 1, total + half, a + half, b);
}

/* The larger of the two parts gives the sign, and their squares say which that is. */
static int sign_of(const tower *t, int level, mpq_t *a) {
    if (level == 0 || is_zero(a, level))
        return mpq_sgn(*a);
    const size_t half = (size_t)1 << (level - 1);
    mpq_t *first = scratch_of(t, level, 1), *second = scratch_of(t, level, 2),
          *b_squared = scratch_of(t, level, 3);
    clear(first, half);
    clear(second, half);
    clear(b_squared, half);
    add_product(t, level - 1, first, a, a);
    add_product(t, level - 1, b_squared, a + half, a + half);
    add_product(t, level - 1, second, b_squared, t->radicands[level]);
    for (size_t i = 0; i < half; i++)
        mpq_sub(first[i], first[i], second[i]);
    const int order = sign_of(t, level - 1, first);
    if (order != 0)
        return sign_of(t, level - 1, order > 0 ? a : a + half);
    const int own = sign_of(t, level - 1, a);
    return own == sign_of(t, level - 1, a + half) ? own : 0;
}

static mpq_t *value_of(const tower *t, int step) {
    return t->values + (size_t)step * t->width;
}

static void set_leaf(const tower *t, written_step step, const double *operands, mpq_t value) {
    mpq_t *subtracted = scratch_of(t, 0, 0);
    mpq_set_d(value, step.operation == WRITTEN_CONSTANT ? step.constant : operands[step.left]);
    mpq_set_d(*subtracted, step.operation == WRITTEN_DIFFERENCE ? operands[step.right] : 0);
    mpq_sub(value, value, *subtracted);
}

static void combine(const tower *t, written_step step, int level, mpq_t *value) {
    mpq_t *a = value_of(t, step.left), *b = value_of(t, step.right);
    if (step.operation == WRITTEN_PRODUCT) {
        clear(value, (size_t)1 << level);
        add_product(t, level, value, a, b);
        return;
    }
    for (size_t i = 0; i < (size_t)1 << level; i++)
        (step.operation == WRITTEN_SUM ? mpq_add : mpq_sub)(value[i], a[i], b[i]);
}

static int evaluate(const tower *t, written_formula formula, const double *operands) {
    for (int i = 0; i < formula.count; i++) {
        const written_step step = formula.steps[i];
        if (step.operation < WRITTEN_ROOT)
            set_leaf(t, step, operands, *value_of(t, i));
        else if (step.operation > WRITTEN_ROOT)
            combine(t, step, t->levels[i], value_of(t, i));
        else if (sign_of(t, t->levels[step.left], value_of(t, step.left)) < 0)
            return 2;
    }
    return sign_of(t, t->levels[formula.result], value_of(t, formula.result));
}

/* A root is 0 + 1 sqrt(r) whatever the operands. */
static void place_roots(const tower *t, written_formula formula) {
    for (int i = 0, roots = 0; i < formula.count; i++) {
        const written_step step = formula.steps[i];
        if (step.operation == WRITTEN_ROOT) {
            mpq_set_ui(value_of(t, i)[(size_t)1 << roots], 1, 1);
            roots++;
            t->levels[i] = roots;
            t->radicands[roots] = value_of(t, step.left);
        } else if (step.operation > WRITTEN_ROOT) {
            t->levels[i] =
                t->levels[t->levels[step.left] > t->levels[step.right] ? step.left : step.right];
        }
    }
}

void oracle_formula_signs(written_formula formula, const double *operands, size_t stride,
                          size_t calls, int *signs) {
    arena memory = {0};
    size_t roots = 0;
    for (int i = 0; i < formula.count; i++)
        roots += formula.steps[i].operation == WRITTEN_ROOT;
    const size_t steps = (size_t)formula.count, width = (size_t)1 << roots,
                 total = (steps + 4 * (roots + 1)) * width;
    tower t = {.width = width,
               .values = arena_allocate(&memory, total, sizeof(mpq_t)),
               .levels = arena_allocate(&memory, steps, sizeof(int)),
               .radicands = arena_allocate(&memory, roots + 1, sizeof(mpq_t *))};
    t.scratch = t.values + steps * width;
    for (size_t i = 0; i < total; i++)
        mpq_init(t.values[i]);
    place_roots(&t, formula);
    for (size_t call = 0; call < calls; call++)
        signs[call] = evaluate(&t, formula, operands + call * stride);
    for (size_t i = 0; i < total; i++)
        mpq_clear(t.values[i]);
    arena_release(&memory);
}
