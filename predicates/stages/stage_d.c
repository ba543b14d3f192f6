/* Stage D: replays stage B's tape to find what each step lacks of its exact value. */
#include "predicates/stages/tape.h"

static nl_expansion rest_of(nl_tape *tape, const nl_step *step, const nl_expansion *rests) {
    if (step->operation == NL_DIFFERENCE)
        return (nl_expansion){&step->tail, step->tail != 0};
    nl_pool *pool = &tape->pool;
    const nl_expansion a_rest = rests[step->left], b_rest = rests[step->right];
    if (step->operation != NL_MULTIPLY)
        return nl_expansion_sum(pool, a_rest, b_rest, step->operation == NL_ADD ? 1 : -1);

    /* (a + a_rest) (b + b_rest) - a b = a b_rest + a_rest (b + b_rest) */
    const nl_expansion a = tape->steps[step->left].head, b = tape->steps[step->right].head;
    const nl_expansion from_b = nl_expansion_product(pool, a, b_rest);
    if (a_rest.length == 0)
        return from_b;
    const nl_expansion whole_b = nl_expansion_sum(pool, b, b_rest, 1);
    return nl_expansion_sum(pool, from_b, nl_expansion_product(pool, a_rest, whole_b), 1);
}

int nl_stage_d_sign(nl_tape *tape) {
    nl_expansion rests[NL_MAX_OPERATIONS], rest = {NULL, 0};
    for (int i = 0; i < tape->length; i++)
        rest = rests[i] = rest_of(tape, &tape->steps[i], rests);
    const nl_expansion head = tape->steps[tape->length - 1].head;
    const nl_expansion exact = nl_expansion_sum(&tape->pool, head, rest, 1);
    return tape->pool.full ? NL_UNSURE : nl_expansion_sign(exact);
}
