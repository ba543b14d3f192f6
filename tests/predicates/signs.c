/* Every exact arithmetic against the oracle, one call at a time. */
#include "algos/api/signs.h"
#include "datasets/generators/operands.h"
#include "harness/hunt/hunt.h"
#include "harness/oracle/exact.h"
#include "harness/support/names.h"
#include "tests/support/testing.h"

typedef struct batch {
    nl_predicate predicate;
    size_t calls, width;
    nl_point *operands;
} batch;

static batch batch_of(nl_predicate predicate, size_t calls) {
    const size_t width = (size_t)nl_predicates[predicate].operands;
    return (batch){predicate, calls, width, room_for_points(calls * width + MOST_OPERANDS).points};
}

static batch random_batch(nl_predicate predicate, size_t calls, random_source *random) {
    const batch b = batch_of(predicate, calls);
    for (size_t i = 0; i < calls; i++)
        compiled_hunts.draw((hunt_target){predicate}, i % OPERAND_KIND_COUNT, random,
                            b.operands + i * b.width);
    return b;
}

static int *signs_in(const batch *b, const char *arith, int *stages) {
    int *signs = arena_allocate(memory, b->calls, sizeof *signs);
    const nearlab_options options = {.size = sizeof options, .arithmetic = arith};
    cr_assert_eq(nl_signs(b->predicate, b->operands, b->calls, &options, signs, stages),
                 NEARLAB_OK);
    return signs;
}

static int *exact_signs(const batch *b) {
    exact scratch;
    exact_init(&scratch);
    int *signs = arena_allocate(memory, b->calls, sizeof *signs);
    for (size_t i = 0; i < b->calls; i++)
        signs[i] =
            exact_sign(&scratch, nl_predicates[b->predicate].name, b->operands + i * b->width);
    exact_clear(&scratch);
    return signs;
}

static size_t differences(const batch *b, const int *these, const int *those) {
    size_t count = 0;
    for (size_t i = 0; i < b->calls; i++)
        count += these[i] != those[i];
    return count;
}

static size_t mistakes_of(const batch *b, const char *arith) {
    return differences(b, signs_in(b, arith, NULL), exact_signs(b));
}

static void expect_exact_signs(const batch *b) {
    words ariths = words_split(memory, "adaptive,tuned,cascade,gmp,mpfr,mpz");
    const words chains = exact_chains();
    for (size_t c = 0; c < chains.count; c++)
        words_add(memory, &ariths, chains.items[c]);
    const int *expected = exact_signs(b);
    for (size_t a = 0; a < ariths.count; a++)
        cr_expect_eq(differences(b, signs_in(b, ariths.items[a], NULL), expected), 0,
                     "%s in %s (seed %lu)", nl_predicates[b->predicate].name, ariths.items[a],
                     test_seed());
}

static double stepped(double value, int steps) {
    for (; steps != 0; steps += steps < 0 ? 1 : -1)
        value = nextafter(value, steps < 0 ? -HUGE_VAL : HUGE_VAL);
    return value;
}

Test(signs, random_and_degenerate_operands) {
    random_source random = random_seeded(test_seed());
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        const batch b = random_batch(predicate, 12000, &random);
        expect_exact_signs(&b);
        cr_expect_gt(mistakes_of(&b, "double"), 0, "the operands are too easy");
    }
}

Test(signs, grids_of_neighbouring_doubles) {
    enum { SIDE = 48 };
    random_source random = random_seeded(test_seed());
    for (int i = 0; i < 2 * NL_PREDICATE_COUNT; i++) {
        const batch b = batch_of(i / 2, (size_t)SIDE * SIDE);
        nl_point base[MOST_OPERANDS];
        compiled_hunts.draw((hunt_target){b.predicate}, i % 2 ? OPERANDS_DEEP : OPERANDS_NEAR,
                            &random, base);
        for (int call = 0; call < SIDE * SIDE; call++) {
            nl_point *moved = memcpy(b.operands + (size_t)call * b.width, base, sizeof base);
            moved->x = stepped(moved->x, call % SIDE - SIDE / 2);
            moved->y = stepped(moved->y, call / SIDE - SIDE / 2);
        }
        expect_exact_signs(&b);
    }
}

/* Through every threshold at which a filter or an expansion under- or overflows. */
Test(signs, every_common_exponent) {
    enum { LEAST = -1085, MOST = 1012 };
    random_source random = random_seeded(test_seed());
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        const batch b =
            random_batch(predicate, (size_t)(MOST - LEAST) * OPERAND_KIND_COUNT, &random);
        for (size_t i = 0; i < b.calls * b.width; i++) {
            const int exponent = LEAST + (int)(i / b.width / OPERAND_KIND_COUNT);
            b.operands[i] =
                (nl_point){ldexp(b.operands[i].x, exponent), ldexp(b.operands[i].y, exponent)};
        }
        expect_exact_signs(&b);
    }
}

/* A product that underflows and is then multiplied by a huge one; very long expansions. */
Test(signs, mixed_exponents) {
    random_source random = random_seeded(test_seed());
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        const batch b = random_batch(predicate, 4000, &random);
        for (size_t call = 0; call < b.calls; call++) {
            const int span = call % 3 == 0 ? 1010 : call % 3 == 1 ? 560 : 120;
            const int exponents[] = {0, (int)random_below(&random, (uint64_t)span),
                                     -(int)random_below(&random, (uint64_t)span + 60)};
            for (nl_point *p = b.operands + call * b.width; p < b.operands + (call + 1) * b.width;
                 p++) {
                p->x = ldexp(p->x, exponents[random_below(&random, 3)]);
                p->y = ldexp(p->y, exponents[random_below(&random, 3)]);
            }
        }
        expect_exact_signs(&b);
    }
}

Test(signs, extreme_coordinates) {
    const double values[] = {0, DBL_TRUE_MIN, 3 * DBL_TRUE_MIN, DBL_MIN, 1, DBL_MAX / 2, DBL_MAX};
    random_source random = random_seeded(test_seed());
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        const batch b = batch_of(predicate, 1000);
        for (size_t i = 0; i < 2 * b.calls * b.width; i++) {
            const double value = values[random_below(&random, COUNT_OF(values))];
            *(i % 2 ? &b.operands[i / 2].y : &b.operands[i / 2].x) =
                random_below(&random, 2) ? value : -value;
        }
        expect_exact_signs(&b);
    }
}

Test(signs, the_operands_that_the_hunts_find) {
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        for (size_t h = 0; hunt_at(h); h++) {
            const batch b = batch_of(predicate, 200);
            compiled_hunts.run((hunt_target){predicate}, hunt_at(h)->name, test_seed(), b.calls,
                               b.operands);
            expect_exact_signs(&b);
            cr_expect(predicate > NL_CLOSER || mistakes_of(&b, "double") > 0, "%s of %s (seed %lu)",
                      hunt_at(h)->name, nl_predicates[predicate].name, test_seed());
        }
    }
}

Test(signs, a_chain_settles_each_call_where_its_inlined_twin_does) {
    static const char *const twins[][2] = {{"adaptive", "A+B+C+D+gmp"},
                                           {"cascade", "static+interval+gmp"}};
    random_source random = random_seeded(test_seed());
    for (size_t i = 0; i < COUNT_OF(twins) * NL_PREDICATE_COUNT; i++) {
        const batch b = random_batch((nl_predicate)(i / COUNT_OF(twins)), 2000, &random);
        const char *const *pair = twins[i % COUNT_OF(twins)];
        int *inlined = arena_allocate(memory, 2 * b.calls, sizeof *inlined);
        signs_in(&b, pair[0], inlined);
        signs_in(&b, pair[1], inlined + b.calls);
        cr_expect_eq(differences(&b, inlined, inlined + b.calls), 0, "%s in %s (seed %lu)",
                     nl_predicates[b.predicate].name, pair[1], test_seed());
    }
}

/* A filter that is never sure would be sound too. */
Test(signs, each_filter_settles_the_easy_calls) {
    const words filters = words_split(
        memory,
        "extent,static,ozaki,A,B,D,interval,lu,directed,directed-once,a-posteriori,fixed-width");
    random_source random = random_seeded(test_seed());
    for (size_t i = 0; i < 2 * filters.count; i++) {
        const batch b = batch_of(i % 2 ? NL_INCIRCLE : NL_ORIENT, 100);
        for (size_t call = 0; call < b.calls; call++)
            compiled_hunts.draw((hunt_target){b.predicate}, OPERANDS_RANDOM, &random,
                                b.operands + call * b.width);
        const char *filter = filters.items[i / 2];
        int stages[100];
        signs_in(&b, arena_format(memory, "%s+mpz", filter), stages);
        const bool has_no_form = b.predicate == NL_INCIRCLE && is_same(filter, "ozaki");
        cr_expect_eq(differences(&b, stages, (int[100]){0}), has_no_form ? b.calls : 0,
                     "%s (seed %lu)", filter, test_seed());
    }
}

Test(signs, each_remedy_is_right_on_easy_calls_and_wrong_on_some_hard_ones) {
    const words remedies =
        words_split(memory, "float,long-double,double-double,epsilon,cline-renka");
    random_source random = random_seeded(test_seed());
    const batch hard = random_batch(NL_INCIRCLE, 4000, &random), easy = batch_of(NL_INCIRCLE, 100);
    for (size_t call = 0; call < easy.calls; call++)
        operands_make("incircle", OPERANDS_RANDOM, &random, easy.operands + call * easy.width);
    for (size_t r = 0; r < remedies.count; r++) {
        cr_expect_eq(mistakes_of(&easy, remedies.items[r]), 0, "%s (seed %lu)", remedies.items[r],
                     test_seed());
        cr_expect_gt(mistakes_of(&hard, remedies.items[r]), 0, "%s (seed %lu)", remedies.items[r],
                     test_seed());
    }
    cr_expect_eq(mistakes_of(&hard, "epsilon:e=0"), mistakes_of(&hard, "double"));
    cr_expect_lt(mistakes_of(&hard, "double-double"), mistakes_of(&hard, "double"));
}

/* Whole numbers of just that width. Most are next to its ends, where the limbs are fullest. */
static batch batch_of_width(nl_predicate predicate, int bits, random_source *random) {
    const batch b = batch_of(predicate, 400);
    const double top = ldexp(1 - 0x1p-53, bits);
    for (size_t i = 0; i < 2 * b.calls * b.width; i++) {
        const size_t position = i % (2 * b.width);
        const double sizes[] = {floor(top), 1, 0x1p58 - 32, floor(top * random_unit(random)), 0};
        const double size =
            fmin(sizes[position < 2 ? position : random_below(random, 5)], sizes[0]);
        ((double *)b.operands)[i] = random_below(random, 2) ? size : -size;
    }
    return b;
}

Test(signs, fixed_width_takes_just_the_operands_within_114_bits) {
    static const int widths[] = {2, 53, 56, 57, 113, 114, 115};
    random_source random = random_seeded(test_seed());
    for (size_t i = 0; i < COUNT_OF(widths) * NL_PREDICATE_COUNT; i++) {
        const int bits = widths[i % COUNT_OF(widths)];
        const batch b = batch_of_width((nl_predicate)(i / COUNT_OF(widths)), bits, &random);
        int stages[400];
        const int *signs = signs_in(&b, "fixed-width+mpz", stages);
        cr_expect_eq(differences(&b, signs, exact_signs(&b)), 0, "%s, %d bits (seed %lu)",
                     nl_predicates[b.predicate].name, bits, test_seed());
        if (nl_predicates[b.predicate].degree <= 5)
            cr_expect_eq(differences(&b, stages, (int[400]){0}), bits <= 114 ? 0 : b.calls,
                         "%s, %d bits (seed %lu)", nl_predicates[b.predicate].name, bits,
                         test_seed());
    }
}

Test(signs, tuned_settles_zeros_without_gmp) {
    enum { UNROUNDED = 1, FIXED_WIDTH = 2 };
    const nl_point small[] = {{3, 4}, {-4, 3}, {0, -5}, {5, 0}};
    const nl_point full[] = {{0.1, 0.7}, {0.7, 0.1}, {1e-5, 3.3}, {3.3, 1e-5}};
    for (int exponent = -200; exponent <= 200; exponent += 25) {
        const batch b = batch_of(NL_INCIRCLE, 2);
        for (int i = 0; i < 8; i++) {
            const nl_point p = i < 4 ? small[i] : full[i - 4];
            b.operands[i] = (nl_point){ldexp(p.x, exponent), ldexp(p.y, exponent)};
        }
        int stages[2];
        const int *signs = signs_in(&b, "tuned", stages);
        cr_expect(signs[0] == 0 && signs[1] == 0, "2^%d", exponent);
        cr_expect(stages[0] == UNROUNDED && stages[1] == FIXED_WIDTH, "2^%d", exponent);
    }
}

Test(signs, every_stage_decides_some_call) {
    static const struct {
        const char *arith;
        int stages;
    } cases[] = {{"adaptive", 5}, {"cascade", 3}};
    random_source random = random_seeded(test_seed());
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        const batch b = random_batch(predicate, 4000, &random);
        compiled_hunts.draw((hunt_target){predicate}, OPERANDS_SPREAD, &random, b.operands);
        for (size_t c = 0; c < COUNT_OF(cases); c++) {
            int *stages = arena_allocate(memory, b.calls, sizeof *stages), seen = 0;
            signs_in(&b, cases[c].arith, stages);
            for (size_t i = 0; i < b.calls; i++)
                seen |= 1 << stages[i];
            /* Expansions cannot hold the degree 20 at this scale. */
            const int out_of_range = c == 0 && predicate == NL_SPANS_NEST ? 0xe : 0;
            cr_expect_eq(seen | out_of_range, (1 << cases[c].stages) - 1, "%s in %s (seed %lu)",
                         nl_predicates[predicate].name, cases[c].arith, test_seed());
        }
    }
}

/* Scaled to every size up to the limit, so that small sizes are full of zero determinants. */
Test(signs, abdpy_on_whole_numbers) {
    const nl_predicate determinants[] = {NL_ORIENT, NL_INCIRCLE, NL_CLOSER};
    random_source random = random_seeded(test_seed());
    for (size_t d = 0; d < COUNT_OF(determinants); d++) {
        const batch b = random_batch(determinants[d], 60000, &random);
        for (size_t i = 0; i < b.calls * b.width; i++) {
            const int bits = (int)(i / b.width / OPERAND_KIND_COUNT % 53);
            const double scale = i / b.width % OPERAND_KIND_COUNT == OPERANDS_EXACT
                                     ? ldexp(1, bits - 11)
                                     : ldexp(1, bits);
            double *coordinates[] = {&b.operands[i].x, &b.operands[i].y};
            for (int axis = 0; axis < 2; axis++)
                *coordinates[axis] = fmax(-0x1p51, fmin(0x1p51, round(*coordinates[axis] * scale)));
        }
        cr_expect_eq(mistakes_of(&b, "abdpy"), 0, "%s (seed %lu)", nl_predicates[b.predicate].name,
                     test_seed());
    }
}

Test(signs, mpfr_at_53_bits_is_double_and_at_512_is_exact) {
    random_source random = random_seeded(test_seed());
    const batch b = random_batch(NL_INCIRCLE, 2000, &random);
    cr_expect_arr_eq(signs_in(&b, "mpfr:bits=53", NULL), signs_in(&b, "double", NULL),
                     b.calls * sizeof(int), "seed %lu", test_seed());
    cr_expect_eq(mistakes_of(&b, "mpfr:bits=512"), 0, "seed %lu", test_seed());
}
