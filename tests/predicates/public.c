#include "algos/api/registry.h"
#include "algos/signs/task.h"
#include "harness/inputs/operands.h"
#include "harness/support/names.h"
#include "harness/tasks/signs/signs.h"
#include "predicates/public/arrays.h"
#include "tests/support/testing.h"

#include <errno.h>

typedef nearlab_point P;

Test(public_predicates, have_the_documented_signs) {
    const P origin = {0, 0}, east = {1, 0}, north = {0, 1};
    cr_expect_eq(nearlab_orient(origin, east, north), 1);
    cr_expect_eq(nearlab_orient(origin, north, east), -1);
    cr_expect_eq(nearlab_orient(origin, east, (P){7, 0}), 0);
    cr_expect_eq(nearlab_incircle(origin, east, north, (P){0.5, 0.5}), 1);
    cr_expect_eq(nearlab_incircle(origin, east, north, (P){1, 1}), 0);
    cr_expect_eq(nearlab_incircle(origin, east, north, (P){2, 2}), -1);
    cr_expect_eq(nearlab_closer(origin, (P){134217728, 16384}, (P){134217729, 0}), 1);
    cr_expect_eq(nearlab_closer(origin, east, north), 0);
}

Test(public_predicates, survive_under_and_overflow) {
    const double sizes[] = {0x1p600, 0x1p-600, DBL_MAX, DBL_TRUE_MIN};
    for (size_t i = 0; i < COUNT_OF(sizes); i++)
        cr_expect_eq(nearlab_orient((P){0, 0}, (P){sizes[i], 0}, (P){0, sizes[i]}), 1);
}

Test(public_predicates, refuse_what_is_not_finite) {
    errno = 0;
    cr_expect(nearlab_orient((P){NAN, 0}, (P){1, 0}, (P){0, 1}) == 0 && errno == EDOM);
    errno = 0;
    cr_expect(nearlab_closer((P){0, 0}, (P){1, 0}, (P){0, HUGE_VAL}) == 0 && errno == EDOM);
}

static int public_sign(nl_predicate predicate, const double *at) {
    const P *p = (const P *)at;
    switch (predicate) {
    case NL_ORIENT:
        return nearlab_orient(p[0], p[1], p[2]);
    case NL_INCIRCLE:
        return nearlab_incircle(p[0], p[1], p[2], p[3]);
    case NL_CLOSER:
        return nearlab_closer(p[0], p[1], p[2]);
    case NL_POWER:
        return nearlab_power(p[0], p[1], p[2], p[3], at[8], at[9], at[10], at[11]);
    case NL_ORIENT3D:
        return nearlab_orient3d(at, at + 3, at + 6, at + 9);
    default:
        return nearlab_insphere(at, at + 3, at + 6, at + 9, at + 12);
    }
}

static const struct {
    nl_predicate predicate;
    void (*on_array)(const double *, size_t, int *);
} publics[] = {{NL_ORIENT, nearlab_orient_array},     {NL_INCIRCLE, nearlab_incircle_array},
               {NL_CLOSER, nearlab_closer_array},     {NL_POWER, nearlab_power_array},
               {NL_ORIENT3D, nearlab_orient3d_array}, {NL_INSPHERE, nearlab_insphere_array}};

typedef struct flat_calls {
    nl_predicate predicate;
    size_t count, width;
    double *operands;
    int *signs;
} flat_calls;

static void add_calls(flat_calls *all, const char *dataset, size_t count, bool is_scaled) {
    const task *kind = sign_task(all->predicate);
    const point_set set = operands_generate(memory, kind, dataset, count, test_seed());
    for (size_t i = 0; is_scaled && i < set.count; i++) {
        const int exponent = (int)(i / points_per_row(kind) * 2090 / count) - 1080;
        set.points[i] = (P){ldexp(set.points[i].x, exponent), ldexp(set.points[i].y, exponent)};
    }
    kind->predicate.ask_oracle(kind, set.points, count, all->signs + all->count);
    for (size_t i = 0; i < count; i++, all->count++)
        memcpy(all->operands + all->count * all->width, set.points + i * points_per_row(kind),
               all->width * sizeof(double));
}

static flat_calls hard_calls(nl_predicate predicate) {
    enum { ROOM = 20000 };
    flat_calls all = {.predicate = predicate,
                      .width = (size_t)nl_predicates[predicate].coordinates};
    all.operands = arena_allocate(memory, ROOM * all.width, sizeof *all.operands);
    all.signs = arena_allocate(memory, ROOM, sizeof *all.signs);
    for (size_t h = 0; hunt_at(h); h++)
        add_calls(&all, hunt_at(h)->name, 500, false);
    const words drawn = words_split(memory, "random,near,exact,deep");
    for (size_t i = 0; i < 2 * drawn.count; i++)
        add_calls(&all, drawn.items[i / 2], 1051, i % 2);
    add_calls(&all, "near", 6000, false);
    return all;
}

/* Four directions, with and without flushing to zero. Every trap but one is enabled, where the
 * processor has traps. */
enum { HOSTS = 8 };

static void become_host(int host) {
    static const int directions[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    fesetenv(FE_DFL_ENV);
    fesetround(directions[host % 4]);
#ifdef __x86_64__
    const unsigned flush_to_zero = 0x8040, denormal_mask = 0x100;
    __builtin_ia32_ldmxcsr((__builtin_ia32_stmxcsr() | (host >= 4 ? flush_to_zero : 0)) &
                           ~denormal_mask);
#endif
    feenableexcept(FE_ALL_EXCEPT & ~FE_INEXACT);
}

Test(public_predicates, are_exact_and_silent_in_every_mode_of_the_host) {
    for (size_t p = 0; p < COUNT_OF(publics); p++) {
        const flat_calls all = hard_calls(publics[p].predicate);
        int *signs = arena_allocate(memory, 2 * all.count, sizeof *signs);
        for (int host = 0; host < HOSTS; host++) {
            become_host(host);
            const int direction = fegetround(), traps = fegetexcept();
            for (size_t i = 0; i < all.count; i++)
                signs[i] = public_sign(all.predicate, all.operands + i * all.width);
            publics[p].on_array(all.operands, all.count, signs + all.count);
            const bool is_as_before = fegetround() == direction && fegetexcept() == traps;
            fesetenv(FE_DFL_ENV);
            cr_expect(is_as_before);
            for (size_t half = 0; half < 2; half++)
                cr_expect_arr_eq(signs + half * all.count, all.signs, all.count * sizeof *signs,
                                 "%s, host %d (seed %lu)", nl_predicates[all.predicate].name, host,
                                 test_seed());
        }
    }
}

/* Rounded upward, the value is 8 epsilon. The bound for rounding to nearest is 6. */
Test(public_predicates, the_filter_allows_for_the_larger_error_of_directed_rounding) {
    const double above = 1 + DBL_EPSILON;
    fesetround(FE_UPWARD);
    const int sign = nearlab_orient((P){above, -above}, (P){-above, 1}, (P){-0x1p-90, -0x1p-90});
    fesetround(FE_TONEAREST);
    cr_expect_eq(sign, -1);
}

Test(public_predicates, arrays_are_right_in_each_instruction_set_and_at_each_length) {
    for (size_t p = 0; p < COUNT_OF(publics); p++) {
        const flat_calls all = hard_calls(publics[p].predicate);
        for (int i = 0; i < 20 * ((int)nl_best_isa() + 1); i++) {
            const size_t count = i % 20 < 19 ? (size_t)i % 20 : all.count,
                         first = all.count - count;
            int *signs = arena_allocate(memory, count + 1, sizeof *signs);
            signs[count] = 7;
            nl_array_signs((nl_isa)(i / 20), all.predicate, all.operands + first * all.width, count,
                           signs);
            cr_expect(memcmp(signs, all.signs + first, count * sizeof *signs) == 0 &&
                          signs[count] == 7,
                      "%s, %zu calls in %s (seed %lu)", nl_predicates[all.predicate].name, count,
                      nl_isa_name((nl_isa)(i / 20)), test_seed());
        }
    }
}

Test(public_predicates, an_array_goes_on_after_a_call_that_is_not_finite) {
    enum { CALLS = 20, FAULTY = 3 };
    double operands[CALLS][6] = {{0}};
    int signs[CALLS];
    for (int i = 0; i < CALLS; i++)
        operands[i][2] = operands[i][5] = i == FAULTY ? HUGE_VAL : 1;
    errno = 0;
    nearlab_orient_array(*operands, CALLS, signs);
    cr_expect_eq(errno, EDOM);
    for (int i = 0; i < CALLS; i++)
        cr_expect_eq(signs[i], i != FAULTY);
}

static int ignore_pairs(void *context, const nearlab_pair *pairs, size_t count) {
    return 0;
}

static void note_stage(void *stages, const char *predicate, const char *stage, uint64_t calls) {
    words_add(memory, stages, stage);
}

Test(public_predicates, the_default_is_tuned_unless_counts_are_asked_for) {
    nearlab_options options = nearlab_default_options();
    nl_choice choice;
    cr_assert(nl_choose(&nl_signs_task, &options, &choice, &(nearlab_error){0}));
    cr_expect_str_eq(choice.setup.arithmetic.name, "tuned");

    const point_set set = dataset("lattice", 100);
    nearlab_search *search;
    cr_assert_eq(nearlab_search_build(set.points, set.count, &options, &search), NEARLAB_OK);
    words stages = {0};
    options.on_count = note_stage;
    options.count_context = &stages;
    cr_assert_eq(nearlab_knn(search, set.points, set.count, 3, &options, ignore_pairs, NULL),
                 NEARLAB_OK);
    cr_expect_lt(words_find(&stages, "D"), stages.count);
    cr_expect_eq(words_find(&stages, "fixed-width"), stages.count);
    nearlab_search_free(search);
}
