#include "harness/contestants/predicate_adapter.h"

typedef nearlab_status batch_predicate(const nearlab_call *call, int *signs);

static void ignore_mark(const nearlab_call *call, nearlab_mark moment) {
}

/* A batch of one. If the plug-in gives up, the call is passed on. */
static int sign_by_batch(batch_predicate *function, const nearlab_point *operands, size_t count) {
    const nearlab_call call = {
        .points = operands, .count = count, .threads = 1, .mark = ignore_mark};
    int sign = 0;
    return function(&call, &sign) == NEARLAB_OK ? (sign > 0) - (sign < 0) : NEARLAB_UNSURE;
}

static int orient_by_batch(void *algorithm, const nearlab_point *operands, int *stage) {
    return sign_by_batch(((const nearlab_algorithm *)algorithm)->orient, operands, 3);
}

static int incircle_by_batch(void *algorithm, const nearlab_point *operands, int *stage) {
    return sign_by_batch(((const nearlab_algorithm *)algorithm)->incircle, operands, 4);
}

static int closer_by_batch(void *algorithm, const nearlab_point *operands, int *stage) {
    return sign_by_batch(((const nearlab_algorithm *)algorithm)->closer, operands, 3);
}

const nearlab_predicates *adapted_predicates(arena *memory, nearlab_algorithm *algorithm) {
    if (!algorithm->predicates && !algorithm->named_predicates && !algorithm->orient &&
        !algorithm->incircle && !algorithm->closer)
        return NULL;
    nearlab_predicates *own = arena_allocate(memory, 1, sizeof *own);
    *own = algorithm->predicates
               ? *algorithm->predicates
               : (nearlab_predicates){.orient = algorithm->orient ? orient_by_batch : NULL,
                                      .incircle = algorithm->incircle ? incircle_by_batch : NULL,
                                      .closer = algorithm->closer ? closer_by_batch : NULL,
                                      .context = algorithm};
    own->name = algorithm->name;
    return own;
}
