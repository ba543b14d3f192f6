/* The language of formulas: what it means, and what it refuses. */
#include "harness/formulas/formulas.h"
#include "tests/support/testing.h"

static int sign_at(const char *expression, const double operands[6]) {
    const char *text =
        arena_format(memory, "predicate p(a: point3; u, v, w: number)\nsign %s", expression);
    nl_formula_error error;
    nl_formula *f = nl_compile_formulas(text, strlen(text), &error);
    cr_assert(f, "%s: %s", expression, error.cause);
    const task kind = formula_task(f);
    int sign, by_oracle;
    cr_assert_eq(kind.predicate.find_signs(&kind, (const nearlab_point *)operands, 1,
                                           &(nearlab_options){.size = sizeof(nearlab_options)},
                                           &sign, NULL),
                 NEARLAB_OK);
    kind.predicate.ask_oracle(&kind, (const nearlab_point *)operands, 1, &by_oracle);
    cr_expect_eq(sign, by_oracle, "%s", expression);
    nl_free_formulas(f);
    return sign;
}

Test(compiler, expressions_have_their_usual_values) {
    static const char *const zeros[] = {"u + v * w - 18",
                                        "-u^2 + 4",
                                        "u - v - w + 6",
                                        "(u - v)^3 + 8",
                                        "a.x + 10 * a.y + 100 * a.z - 321",
                                        "u^0 - a.x",
                                        "dot(a, (u, v, w)) - 22",
                                        "cross(a, (u, v, w)).x + 4",
                                        "cross(a, (u, v, w)).y - 2",
                                        "(u * a - a * v).z + 6",
                                        "det(a, (u, 0, w), (0, v, 1)) - 4",
                                        "det((u, v), (1, w)) - 4",
                                        "- - u + -2",
                                        "4 * u - 2 * v",
                                        "det((u,0,0,0), (0,0,v,0), (0,w,0,0), (0,0,0,1)) + 32",
                                        "9007199254740991^2 * u - 2 * 9007199254740991^2",
                                        "sqrt(v) - u",
                                        "sqrt(u) + sqrt(2 * v) - sqrt(18)",
                                        "sqrt(a.z + 2 * sqrt(u)) - 1 - sqrt(u)",
                                        "sqrt(u) * sqrt(a.z) - sqrt(6)",
                                        "sqrt(v - w) * a.x",
                                        "sqrt(sqrt(v * w)) - u"};
    for (size_t i = 0; i < COUNT_OF(zeros); i++)
        for (int offset = -1; offset <= 1; offset++)
            cr_expect_eq(sign_at(arena_format(memory, "1000000000 * (%s) + %d", zeros[i], offset),
                                 (double[]){1, 2, 3, 2, 4, 4}),
                         offset, "%s", zeros[i]);
}

Test(compiler, the_root_of_a_negative_number_gives_no_sign) {
    static const char *const expressions[] = {"sqrt(u - v)", "u + 0 * sqrt(-u)",
                                              "sqrt(1 - sqrt(u))", "sqrt(u - v)^2"};
    for (size_t i = 0; i < COUNT_OF(expressions); i++)
        cr_expect_eq(sign_at(expressions[i], (double[]){1, 2, 3, 2, 4, 4}), NL_UNDEFINED, "%s",
                     expressions[i]);
}

static const char *repeated(const char *text, int count) {
    return count == 0 ? ""
                      : arena_format(memory, "%s%s%s", repeated(text, count / 2),
                                     repeated(text, count / 2), count % 2 ? text : "");
}

static void expect_refusal(const char *text, const char *message) {
    nl_formula_error error;
    cr_assert_null(nl_compile_formulas(text, strlen(text), &error), "%.200s", text);
    const char *said = arena_format(memory, "%d:%d: %s", error.line, error.column, error.cause);
    cr_expect(strstr(said, message), "%.200s: %s", text, said);
}

#define HEAD "predicate p(a, b: point2; r: number)\n"

Test(compiler, an_error_has_its_line_its_column_and_its_cause) {
    static const char *const cases[][2] = {
        {"", "1:1: expected 'predicate'"},
        {"predicate p(a: point)", "1:16: expected a type"},
        {"predicate p(a, a: number)", "1:16: 'a' is defined already"},
        {"predicate int(a: number) sign a", "1:11: 'int' cannot be the name of a function"},
        {"predicate p(a b: number)", "1:15: expected ':'"},
        {HEAD "  u = a - b", "2:12: expected a definition, or 'sign'"},
        {HEAD "  sign a - b", "2:3: a vector has no sign"},
        {HEAD "  sign r + a", "2:10: one side is a number"},
        {HEAD "  sign dot(a * b, a)", "2:14: two vectors have no product"},
        {HEAD "  sign r / 2", "2:10: there is no division"},
        {HEAD "  sign r - 0.5", "2:12: '0.5' is no whole number"},
        {HEAD "  sign 2 r", "2:10: expected an operator"},
        {HEAD "  sign a.z", "2:10: the vector has no such part"},
        {HEAD "\r\n# c\r\n  sign c.x", "4:8: 'c' is neither a parameter"},
        {HEAD "  sign abs(r)", "2:8: 'abs' is no function"},
        {HEAD "  sign cross(a, b)", "in the plane, write det"},
        {HEAD "  sign det(a, b, a)", "2:8: det takes as many"},
        {HEAD "  sign (r - 1", "2:14: expected ')'"},
        {HEAD "  sign r^-1", "2:10: expected a whole exponent"},
        {HEAD "  sign r - r", "does not depend on the parameters"},
        {HEAD "  sign det(a - b, a) static 1, 1", "expected an operator"},
        {HEAD "  sign det(a - b, a)\n static 1, 1", "3:2: the powers can be at most 0 and 0"},
        {HEAD "  sign r\n" HEAD "  sign r", "3:1: there is a predicate 'p' already"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(cases[i][0], cases[i][1]);
}

Test(compiler, each_limit_is_named) {
    const char *const cases[][2] = {
        {"r^65", "the exponent is above 64"},
        {"r^40 * a.x^25", "2:11: the degree is above 64"},
        {"sqrt(r^64 + 1) - r^33", "squared away, the degree is above 64"},
        {repeated("(", 100000), "more than 64 deep"},
        {"sqrt(sqrt(sqrt(sqrt(sqrt(sqrt(r))))))", "more than 5 different square roots"},
        {arena_format(memory, "r%s", repeated("+ a.x", 1100)), "more than 1024 operations"},
        {arena_format(memory, "r%s", repeated("+ a.x", 20000)), "more than 16384 operations"},
        {arena_format(memory, "(r%s)^9", repeated("+ a.x", 200)), "more than 1000 roundings"},
        {"r * 1000000^30", "more than 2^400"},
        {"(r, r, r, r, r, r, r, r, r).x", "at most 8 parts"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_refusal(arena_format(memory, HEAD "sign %s", cases[i][0]), cases[i][1]);
    expect_refusal("predicate p(a, b, c, d, e, f, g, h: point8; i: number) sign i",
                   "1:45: the parameters have more than 64");
}
