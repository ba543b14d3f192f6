#include "predicates/stages/stage_a.h"
#include "predicates/stages/tape.h"
#include "tests/support/testing.h"

Test(stages, the_filter_derives_the_published_constants) {
    const nl_operands operands = {0};
    cr_expect_eq(polynomial(NULL, NL_ORIENT, operands.points).roundings - 1, 3);
    cr_expect_eq(polynomial(NULL, NL_INCIRCLE, operands.points).roundings - 1, 10);
}

Test(stages, a_full_pool_is_reported_and_not_overrun) {
    static nl_tape tape;
    const nl_point operands[] = {{0.1, 0.7}, {0.7, 0.1}, {1e-5, 3.3}, {3.3, 1e-5}};
    for (int room = 0; room < 4000; room += 7) {
        nl_stage_b_record(&tape, NL_INCIRCLE, operands);
        if (tape.pool.used < NL_POOL_TERMS - room)
            tape.pool.used = NL_POOL_TERMS - room;
        const int sign = nl_stage_d_sign(&tape);
        cr_assert(room < 20     ? sign == NL_UNSURE
                  : room > 2000 ? sign == 0
                                : sign == 0 || sign == NL_UNSURE);
        cr_assert_leq(tape.pool.used, NL_POOL_TERMS);
    }
}

static size_t allocations;

static void *counted_reallocate(void *block, size_t old_size, size_t size) {
    allocations++;
    return realloc(block, size);
}

static void *counted_allocate(size_t size) {
    return counted_reallocate(NULL, 0, size);
}

Test(stages, multiprecision_scratch_is_reused) {
    const point_set set = dataset("uniform", 1000);
    mp_set_memory_functions(counted_allocate, counted_reallocate, NULL);
    solve_with(&ann_task, "delaunay-hierarchy", "gmp", set);
    solve_with(&ann_task, "delaunay-hierarchy", "mpfr", set);
    cr_expect(allocations > 0 && allocations < 1000, "%zu for some 100,000 calls", allocations);
}
