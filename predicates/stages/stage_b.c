/* Stage B: the polynomial of the rounded differences, exactly, with every step kept. */
#include "predicates/stages/error_free.h"
#include "predicates/stages/tape.h"

typedef nl_tape field;

/* Products of two differences, and sums of two such products, get straight-line code. */
typedef struct number {
    nl_expansion value;
    int step;
    enum { DIFFERENCE, PRODUCT, GENERAL } shape; /* a constant once inlined */
} number;

NL_INLINE number record(field *f, nl_operation operation, number a, number b, nl_expansion value) {
    f->steps[f->length] = (nl_step){operation, a.step, b.step, value, 0};
    const bool is_product =
        operation == NL_MULTIPLY && a.shape == DIFFERENCE && b.shape == DIFFERENCE;
    return (number){value, f->length++, is_product ? PRODUCT : GENERAL};
}

/* The start of the pool is set aside for the short results, so they need no check. */
NL_INLINE double *short_terms(field *f) {
    return &f->pool.terms[(size_t)f->length * NL_SHORT_TERMS];
}

NL_INLINE number difference(field *f, nl_axis axis, double u, double v) {
    const nl_head_tail exact = nl_two_sum(u, -v);
    double *terms = short_terms(f);
    terms[0] = exact.head;

    f->steps[f->length] = (nl_step){NL_DIFFERENCE, 0, 0, {terms, 1}, exact.tail};
    return (number){{terms, 1}, f->length++, DIFFERENCE};
}

NL_INLINE nl_expansion sum_of(field *f, number left, number right, double b_sign) {
    const nl_expansion a = left.value, b = right.value;
    if (left.shape != PRODUCT || right.shape != PRODUCT)
        return nl_expansion_sum(&f->pool, a, b, b_sign);
    /* Carry b's lower term up through a, then its upper term through what is above the first. */
    const nl_head_tail first = nl_two_sum(a.terms[0], b_sign * b.terms[0]);
    const nl_head_tail middle = nl_two_sum(a.terms[1], first.head);
    const nl_head_tail second = nl_two_sum(middle.tail, b_sign * b.terms[1]);
    const nl_head_tail top = nl_two_sum(middle.head, second.head);
    double *terms = short_terms(f);
    terms[0] = first.tail;
    terms[1] = second.tail;
    terms[2] = top.tail;
    terms[3] = top.head;
    return (nl_expansion){terms, 4};
}

NL_INLINE nl_expansion product_of(field *f, number a, number b) {
    if (a.shape != DIFFERENCE || b.shape != DIFFERENCE)
        return nl_expansion_product(&f->pool, a.value, b.value);
    const nl_head_tail product = nl_two_product(a.value.terms[0], b.value.terms[0]);
    double *terms = short_terms(f);
    terms[0] = product.tail;
    terms[1] = product.head;
    return (nl_expansion){terms, 2};
}

NL_INLINE number add(field *f, number a, number b) {
    return record(f, NL_ADD, a, b, sum_of(f, a, b, 1));
}

NL_INLINE number subtract(field *f, number a, number b) {
    return record(f, NL_SUBTRACT, a, b, sum_of(f, a, b, -1));
}

NL_INLINE number multiply(field *f, number a, number b) {
    return record(f, NL_MULTIPLY, a, b, product_of(f, a, b));
}

NL_INLINE number square(field *f, number a) {
    return multiply(f, a, a);
}

#include "predicates/polynomials.h"

void nl_stage_b_record(nl_tape *tape, nl_predicate predicate, const nl_point *operands) {
    tape->length = 0;

    tape->pool.used = NL_MAX_OPERATIONS * NL_SHORT_TERMS;
    tape->pool.full = false;
    polynomial(tape, predicate, operands);
}
