/* The stage `fixed-width`: the polynomials in whole numbers of a few machine words. The build
 * writes them with compiler/writers/fixed_width.c, so an interpreted formula has no such form. */
#include "predicates/stages/limbs.h"
#include "predicates/stages/stages.h"

#ifdef NL_INTERPRETED

int nl_fixed_width_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return NL_UNSURE;
}

#else

#include "fixed_width.inc"

/* A function for each, so that the small ones do not pay for the frames of the large. */
static int (*const forms[NL_PREDICATE_COUNT])(const double *) = {
#define NL_PREDICATE(constant, function, ...) function,
#include "predicates.inc"
#undef NL_PREDICATE
};

int nl_fixed_width_sign(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return forms[predicate]((const double *)operands);
}

#endif
