/* The headers of random formulas, as compilers build them, against the oracle. */
#include "harness/formulas/formulas.h"
#include "harness/inputs/operands.h"
#include "harness/support/names.h"
#include "predicates/compiler/writers/writers.h"
#include "tests/support/program.h"

#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>

TestSuite(headers, .init = enter_scratch_folder, .fini = leave_scratch_folder);

enum { RANDOM_FORMULAS = 10, CALLS = 250 };

static const char *any_of(random_source *random, const char *choices) {
    const words all = words_split(memory, choices);
    return all.items[random_below(random, all.count)];
}

static const char *random_vector(random_source *random) {
    return any_of(random, "a - b,b - c,c - a,a - d,b - d,c - d,a,a + b - 2 * c");
}

/* A homogeneous one has just that degree. */
static const char *random_product(random_source *random, int degree, bool is_homogeneous) {
    if (!is_homogeneous && random_below(random, 6) == 0)
        return any_of(random, "1,3,1000001,r");
    if (degree == 1)
        return any_of(random, "r,s,a.x,(r - s),(a - b).x,(c - d).y,(b.x - c.y),3 * (a - c).y");
    const char *u = random_vector(random), *v = random_vector(random);
    if (degree == 2 && random_below(random, 3))
        return arena_format(memory, "%s(%s, %s)", any_of(random, "dot,det"), u, v);
    const int part = 1 + (int)random_below(random, (uint64_t)degree - 1);
    const char *left = random_product(random, part, is_homogeneous),
               *other = random_product(random, part, is_homogeneous);
    return arena_format(memory, "(%s + 2 * %s) * %s", left, other,
                        random_product(random, degree - part, is_homogeneous));
}

static const char *random_formula(random_source *random, int number) {
    const int degree = 2 + (int)random_below(random, number % 5 < 3 ? 4 : 1);
    const char *terms[4];
    for (size_t i = 0; i < COUNT_OF(terms); i++)
        terms[i] = random_product(random, degree, number % 2);
    const char *sum =
        number % 5 < 3 ? arena_format(memory, "%s - %s + %s", terms[0], terms[1], terms[2])
        : number % 5 == 3
            ? arena_format(memory, "sqrt(%s) * %s - %s * s", terms[0], terms[1], terms[2])
            : arena_format(memory, "sqrt(dot(a - b, a - b) + r * sqrt(%s)) - sqrt(%s) + s",
                           terms[0], terms[1]);
    return arena_format(
        memory, "predicate p%d(a, b, c, d: point2; r, s: number)\n    sign %s + (a.y - d.y)^%d\n",
        number, sum, degree);
}

/* Small formulas come nearest to their bounds, so a few of them are always there. */
static nl_formula *formulas_for_seed(void) {
    random_source random = random_seeded(test_seed());
    const char *text =
        "predicate area(a, b, c: point2) sign det(a - c, b - c)\n"
        "predicate volume(a, b, c, d: point3) sign det(a - d, b - d, c - d)\n"
        "predicate disc(a, b: point2; r: number) sign (dot(a - b, a - b) - r^2) * (a - b).x\n"
        "predicate quadric(a, b: point3)\n u = a - b\n"
        " sign (u.x + u.y)^2 - (u.x + u.z) * (u.y + u.z)\n"
        "predicate cone(a, b: point3)\n u = a - b\n"
        " sign (u.x + u.y)^2 - (u.x + u.z)^2 - (u.y - u.z)^2\n";
    for (int number = 0; number < RANDOM_FORMULAS; number++)
        text = arena_format(memory, "%s%s", text, random_formula(&random, number));
    nl_formula_error error;
    nl_formula *first = nl_compile_formulas(text, strlen(text), &error);
    cr_assert(first, "%d:%d: %s (seed %lu)\n%s", error.line, error.column, error.cause, test_seed(),
              text);
    return first;
}

typedef struct trial {
    const nl_formula *formula;
    point_set operands;
    int *signs;
} trial;

typedef enum scaling { AS_FOUND, SUBNORMAL, LEAST, HUGE_OPERANDS, HUGE_VALUES, BY_AXIS } scaling;

static int exponent_for(scaling kind, const nl_predicate_traits *traits, int call, int position) {
    const int exponents[] = {[SUBNORMAL] = -1050,
                             [LEAST] = -1074,
                             [HUGE_OPERANDS] = 950,
                             [HUGE_VALUES] = 1024 / traits->degree + call % 3,
                             [BY_AXIS] = position % traits->dimension < 2 ? -530 : 900};
    return exponents[kind];
}

static trial trial_of(const nl_formula *formula) {
    static const struct {
        const char *name;
        scaling scaled;
    } datasets[] = {{"near"},
                    {"exact"},
                    {"deep"},
                    {"near-whole"},
                    {"hunt:rounding"},
                    {"hunt:exponents"},
                    {"hunt:underflow"},
                    {"hunt:overflow"},
                    {"hunt:widths"},
                    {"near", SUBNORMAL},
                    {"exact", LEAST},
                    {"near", HUGE_OPERANDS},
                    {"near", HUGE_VALUES},
                    {"near", HUGE_VALUES},
                    {"near", HUGE_VALUES},
                    {"near", BY_AXIS}};
    const task kind = formula_task(formula);
    const int width = 2 * formula->traits.operands;
    trial made = {formula, room_for_points(COUNT_OF(datasets) * CALLS * points_per_row(&kind)),
                  arena_allocate(memory, COUNT_OF(datasets) * CALLS, sizeof(int))};
    for (size_t d = 0; d < COUNT_OF(datasets); d++) {
        const double *found = (const double *)operands_generate(memory, &kind, datasets[d].name,
                                                                CALLS, test_seed() + d)
                                  .points;
        double *scaled = (double *)made.operands.points + d * CALLS * (size_t)width;
        for (int i = 0; i < CALLS * width; i++) {
            scaled[i] = ldexp(
                found[i], exponent_for(datasets[d].scaled, &formula->traits, i / width, i % width));
            scaled[i] = isfinite(scaled[i]) ? scaled[i] : found[i];
        }
    }
    kind.predicate.ask_oracle(&kind, made.operands.points, COUNT_OF(datasets) * CALLS, made.signs);
    return made;
}

/* Writes derived.h, and a file that exports its functions. */
static trial *prepare(const nl_formula *first) {
    FILE *header = fopen("derived.h", "w"), *source = fopen("derived.c", "w");
    nl_write_header(first, header);
    fputs("#include \"tried.h\"\n#ifdef __cplusplus\nextern \"C\"\n#endif\n"
          "int call(int number, const double *operands) {\n",
          source);
    trial *all = NULL;
    size_t count = 0;
    for (const nl_formula *f = first; f; f = f->next) {
        fprintf(source, "    if (number == %zu)\n        return %s(operands);\n", count,
                f->identifier);
        *APPEND(memory, all, count) = trial_of(f);
    }
    *APPEND(memory, all, count) = (trial){0};
    fputs("    return 3;\n}\n", source);
    fclose(header);
    fclose(source);
    return all;
}

/* The header passes through that script of sed's. Null if all signs are right. */
static const char *first_mistake(const trial *all, const char *compiler, const char *script) {
    static int builds;
    builds++;
    const char *library = arena_format(memory, "./derived%d.so", builds);
    succeed(arena_format(memory,
                         "sed -E '%s' derived.h >tried.h && %s -Wall -Wextra -Wconversion -Wshadow "
                         "-pedantic %s -shared -fPIC derived.c -o %s",
                         script, compiler, script[0] ? "" : "-Werror", library));
    int (*call)(int, const double *) =
        (int (*)(int, const double *))dlsym(dlopen(library, RTLD_NOW), "call");
    cr_assert(call, "%s", dlerror());
    for (const trial *t = all; t->formula; t++) {
        const size_t width = (size_t)t->formula->traits.operands;
        for (size_t i = 0; i < t->operands.count / width; i++)
            if (call((int)(t - all), (const double *)(t->operands.points + i * width)) !=
                t->signs[i])
                return arena_format(memory, "call %zu of %s", i, t->formula->text);
    }
    return NULL;
}

/* Fusing needs the processor's own instructions on x86. */
#ifdef __x86_64__
#define FUSED " -O3 -ffp-contract=fast -march=native"
#else
#define FUSED " -O3 -ffp-contract=fast"
#endif

Test(headers, give_the_exact_sign_and_need_each_bound_and_guard) {
    static const char *const compilers[] = {"gcc -std=c99 -O0",
                                            "gcc -std=c99" FUSED,
                                            "clang -std=c99 -O0",
                                            "clang -std=c99" FUSED,
                                            "gcc -std=c99 -O0 -U__SIZEOF_INT128__",
                                            "g++ -x c++ -std=c++11 -O1"};
    static const char *const faults[] = {
        "s/(bound = relative_error)/\\1 * 0.1/",
        "s/(\\) \\* relative_error)/\\1 * 0.1/",
        "s/pad = .*/pad = 0;/",
        "s/limit = .*/limit = 1e300;/",
        "s/ \\+ pad\\)/)/g",
        "s/return left <= 0/return 1/",
        "s/m0 = [0-9].*/m0 = 0;/",
        "s/\\((power[0-9]+) \\* (.*)\\) \\* relative_error/\\1 * (\\2 * relative_error)/"};
    nl_formula *first = formulas_for_seed();
    const trial *all = prepare(first);
    for (size_t i = 0; i < COUNT_OF(compilers); i++) {
        const char *mistake = first_mistake(all, compilers[i], "");
        cr_expect_null(mistake, "%s (seed %lu): %s", compilers[i], test_seed(), mistake);
    }
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        cr_expect(first_mistake(all, compilers[0], faults[i]), "%s goes unnoticed (seed %lu)",
                  faults[i], test_seed());
    nl_free_formulas(first);
}

Test(headers, random_formulas_are_right_in_each_exact_chain_too) {
    static const char *const ariths[] = {"adaptive", "tuned",   "cascade",      "mpz",
                                         "mpfr",     "B+D+mpz", "directed+mpz", "unrounded+mpz"};
    nl_formula *first = formulas_for_seed();
    for (const nl_formula *f = first; f; f = f->next) {
        const task kind = formula_task(f);
        const trial t = trial_of(f);
        const size_t calls = t.operands.count / points_per_row(&kind);
        int *signs = arena_allocate(memory, calls, sizeof *signs);
        for (size_t a = 0; a < COUNT_OF(ariths); a++) {
            const nearlab_options options = {.size = sizeof options, .arithmetic = ariths[a]};
            cr_assert_eq(
                kind.predicate.find_signs(&kind, t.operands.points, calls, &options, signs, NULL),
                NEARLAB_OK);
            cr_expect_arr_eq(signs, t.signs, calls * sizeof *signs, "%s (seed %lu): %s", ariths[a],
                             test_seed(), f->text);
        }
    }
    nl_free_formulas(first);
}
