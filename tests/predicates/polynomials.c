/* The built-in predicates, beside their formulas as a user's would be treated. */
#include "harness/formulas/formulas.h"
#include "harness/inputs/operands.h"
#include "harness/tasks/signs/signs.h"
#include "predicates/stages/stage_a.h"
#include "tests/support/testing.h"

#include <stdlib.h>

static nl_formula *formula_of(nl_predicate predicate) {
    program_error error;
    nl_formula *f =
        formulas_read(arena_format(memory, "%s/predicates/formulas/%s.pred",
                                   getenv("NEARLAB_SOURCE"), nl_predicates[predicate].name),
                      &error);
    cr_assert(f, "%s", error.message);
    return f;
}

/* So a proof of the compiler's constant is one of the library's. */
Test(polynomials, stage_a_counts_the_roundings_that_the_compiler_does) {
    const nl_operands operands = {0};
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        nl_formula *f = formula_of(predicate);
        cr_expect_eq(polynomial(NULL, predicate, operands.points).roundings,
                     f->polynomials->bounds[f->polynomials->count - 1].roundings, "%s", f->name);
        nl_free_formulas(f);
    }
}

Test(polynomials, have_the_static_bounds_that_were_derived_by_hand) {
    static const struct {
        nl_predicate predicate;
        double epsilons;
        int x_power, y_power;
    } known[] = {{NL_ORIENT, 8, 1, 1},
                 {NL_INCIRCLE, 128, 1, 1},
                 {NL_CLOSER, 20, 0, 0},
                 {NL_EVENT_SIDE, 64, 0, 1},
                 {NL_EVENT_ORDER, 328, 0, 2},
                 {NL_SHORTER, 20, 0, 0},
                 {NL_IN_RADIUS, 14, 0, 0},
                 {NL_TURN, 8, 1, 1},
                 {NL_WIDER, 1600, 2, 2},
                 {NL_CENTRE_SIDE, 176, 0, 0},
                 {NL_NEAR_LINE, 58, 0, 0},
                 {NL_CIRCLE_REACH, 1272, 0, 0},
                 {NL_SPANS_NEST, 25485312, 0, 4},
                 {NL_CROSSING_X, 28, 2, 1},
                 {NL_CROSSING_SIDE, 80, 2, 2},
                 {NL_CROSSING_ORDER, 152, 3, 2}};
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        const nl_predicate_traits *own = &nl_predicates[known[i].predicate];
        cr_expect_float_eq(own->static_error / NL_EPSILON / known[i].epsilons, 1.0006, 0.0001, "%s",
                           own->name);
        cr_expect(own->x_power == known[i].x_power && own->y_power == known[i].y_power, "%s",
                  own->name);
    }
}

/* The oracle has a form of its own for each, which also tests the parser. */
Test(polynomials, give_the_same_signs_at_the_same_stages_when_they_are_interpreted) {
    enum { CALLS = 60 };
    static const char *const ariths[] = {"adaptive", "cascade", "double", "mpz", "double-double"};
    static const char *const datasets[] = {"random", "near", "exact", "deep", "wide:bits=900"};
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++) {
        nl_formula *f = formula_of(predicate);
        const task interpreted = formula_task(f), *kinds[] = {sign_task(predicate), &interpreted};
        for (size_t i = 0; i < COUNT_OF(ariths) * COUNT_OF(datasets); i++) {
            const point_set set = operands_generate(
                memory, kinds[0], datasets[i % COUNT_OF(datasets)], CALLS, test_seed() + i);
            const nearlab_options options = {.size = sizeof options,
                                             .arithmetic = ariths[i / COUNT_OF(datasets)]};
            int found[2][3][CALLS];
            for (size_t k = 0; k < 2; k++) {
                cr_assert_eq(kinds[k]->predicate.find_signs(kinds[k], set.points, CALLS, &options,
                                                            found[k][0], found[k][1]),
                             NEARLAB_OK);
                kinds[k]->predicate.ask_oracle(kinds[k], set.points, CALLS, found[k][2]);
            }
            cr_expect_arr_eq(found[0], found[1], sizeof found[0], "%s in %s on %s (seed %lu)",
                             f->name, options.arithmetic, datasets[i % COUNT_OF(datasets)],
                             test_seed());
        }
        nl_free_formulas(f);
    }
}
