/* The polynomials in GMP's rationals. */
#include "predicates/stages/stages.h"

typedef mpq_ptr number;

typedef struct field {
    nl_kernel *kernel;
    int used;
    mpq_ptr spare;
} field;

static number next_register(field *f) {
    if (f->used == f->kernel->rationals_ready)
        mpq_init(f->kernel->rationals[f->kernel->rationals_ready++]);
    return f->kernel->rationals[f->used++];
}

static number difference(field *f, nl_axis axis, double u, double v) {
    number result = next_register(f);
    mpq_set_d(result, u);
    mpq_set_d(f->spare, v);
    mpq_sub(result, result, f->spare);
    return result;
}

static number add(field *f, number a, number b) {
    number result = next_register(f);
    mpq_add(result, a, b);
    return result;
}

static number subtract(field *f, number a, number b) {
    number result = next_register(f);
    mpq_sub(result, a, b);
    return result;
}

static number multiply(field *f, number a, number b) {
    number result = next_register(f);
    mpq_mul(result, a, b);
    return result;
}

static number square(field *f, number a) {
    return multiply(f, a, a);
}

#include "predicates/polynomials.h"

int nl_rational_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    field f = {.kernel = kernel};
    f.spare = next_register(&f);
    mpq_srcptr result = polynomial(&f, predicate, operands);
    return mpq_sgn(result);
}
