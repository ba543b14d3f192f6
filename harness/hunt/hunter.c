#include "harness/hunt/hunter.h"

#include "predicates/interpreter.h"
#include "predicates/ranks.h"
#include "predicates/stages/stages.h"

void hunter_init(hunter *h, hunt_target target, random_source random) {
#ifdef NL_INTERPRETED
    nl_interpret(target.formula);
    target.predicate = NL_FORMULA;
#endif
    h->predicate = target.predicate;
    h->formula = target.formula;
    h->coordinates = nl_predicates[h->predicate].coordinates;
    h->dimension = nl_predicates[h->predicate].dimension;
    h->random = random;
    nl_kernel_init(&h->kernel, NULL, nl_best_isa());
}

void hunter_release(hunter *h) {
    nl_kernel_release(&h->kernel);
}

int hunter_draw(hunter *h, int least, int most) {
    const uint64_t choices = (uint64_t)(most - least) + 1;
    return least + (int)((random_bits(&h->random) >> 32) * choices >> 32);
}

bool hunter_accepts(hunter *h, double gain, double temperature) {
    return gain >= 0 || random_unit(&h->random) < exp(gain / temperature);
}

void hunter_put(const hunter *h, const nl_operands *call, size_t position, nl_point *operands) {
    const size_t width = (size_t)nl_predicates[h->predicate].operands;
    memcpy(operands + position * width, call->points, width * sizeof *operands);
}

bool hunter_is_finite(const hunter *h, const nl_operands *call) {
    for (int i = 0; i < nl_predicates[h->predicate].operands; i++)
        if (!isfinite(call->points[i].x) || !isfinite(call->points[i].y))
            return false;
    return true;
}

static nl_decision decide_exactly(nl_kernel *kernel, nl_predicate predicate,
                                  const nl_point *operands) {
    const int sign = nl_a_sign(kernel, predicate, operands);
    return (nl_decision){.sign =
                             sign == NL_UNSURE ? nl_whole_sign(kernel, predicate, operands) : sign};
}

int hunter_polynomial_sign(hunter *h, const nl_operands *call) {
    return decide_exactly(&h->kernel, h->predicate, call->points).sign;
}

int hunter_exact_sign(hunter *h, const nl_operands *call) {
#ifdef NL_INTERPRETED
    return nl_decide_formula(&h->kernel, h->formula, decide_exactly, call->points).sign;
#else
    return hunter_polynomial_sign(h, call);
#endif
}

double stepped_by(double value, int64_t places) {
    const int64_t last = rank_of(DBL_MAX);
    int64_t rank;
    if (__builtin_add_overflow(rank_of(value), places, &rank))
        return places < 0 ? -DBL_MAX : DBL_MAX;
    return at_rank(rank > last ? last : rank < -last ? -last : rank);
}

bool hunter_bisect(hunter *h, nl_operands *call, int position, double other) {
    double *moving = coordinate_of(call, position);
    int64_t near = rank_of(*moving), far = rank_of(other);
    const int sign = hunter_exact_sign(h, call);
    *moving = other;
    const bool changes = hunter_exact_sign(h, call) != sign;
    while (changes && far != near + 1 && far != near - 1) {
        const int64_t middle = near / 2 + far / 2 + (near % 2 + far % 2) / 2;
        *moving = at_rank(middle);
        *(hunter_exact_sign(h, call) == sign ? &near : &far) = middle;
    }
    *moving = at_rank(near);
    return changes;
}
