/* The header of `derive`, and the plug-in around it. All that headers share is whole_numbers.h and
 * stages/limbs.h, whose text each of them holds. */
#include "predicates/compiler/writers/filters.h"
#include "predicates/compiler/writers/fixed_width.h"
#include "predicates/compiler/writers/writers.h"

#include <inttypes.h>
#include <string.h>

static const char *const shared_code[] = {
#include "shared_code.inc"
};

/* The formula's identifier, perhaps with a suffix. */
typedef struct function_name {
    char text[NL_MOST_NAME + 40];
} function_name;

static bool is_one_polynomial(const nl_formula *f) {
    return f->polynomials->traits.name;
}

static function_name name_of_rule(const nl_formula *f, const char *form, int rule) {
    function_name name;
    if (is_one_polynomial(f))
        snprintf(name.text, sizeof name.text, "%s%s", f->identifier, form);
    else
        snprintf(name.text, sizeof name.text, "%s%s_part%d", f->identifier, form, rule);
    return name;
}

/* Nothing in it can end the comment, begin another, or be a trigraph. */
static void write_in_comment(const char *text, const char *margin, FILE *stream) {
    fprintf(stream, " *%s", margin);
    for (const char *c = text; *c; c++) {
        const bool is_risky = strchr("/?", *c) && c > text && strchr("*?", c[-1]);
        if (*c == '\n')
            fprintf(stream, "\n *%s", margin);
        else if ((unsigned char)*c >= ' ')
            fprintf(stream, "%s%c", is_risky || (*c == '*' && c > text && c[-1] == '/') ? " " : "",
                    *c);
    }
    fputs("\n", stream);
}

static void write_comment(const nl_formula *f, FILE *stream) {
    fputs("/*\n", stream);
    if (f->description[0]) {
        write_in_comment(f->description, " ", stream);
        fputs(" *\n", stream);
    }
    write_in_comment(f->text, "     ", stream);
    fprintf(stream,
            " *\n * The %d operands are %s.\n"
            " * It returns 1, 0 or -1%s, and takes at most about %zu bytes of stack.\n */\n",
            f->coordinates, f->columns, f->radicand_count ? " or NEARLAB_UNDEFINED" : "",
            nl_stack_bytes(f));
}

static void begin_function(const char *kind, const char *name, const char *suffix, FILE *stream) {
    fprintf(stream, "%s int %s%s(const double *operands) {\n", kind, name, suffix);
}

static void end_function(const char *next_name, const char *suffix, FILE *stream) {
    fprintf(stream, "    return %s%s(operands);\n}\n\n", next_name, suffix);
}

#define RARE "NEARLAB_DERIVED_RARE"
#define INLINE "static inline"

/* The stages come last first. */
static void write_stages(const nl_formula *f, int rule, FILE *stream) {
    const function_name name = name_of_rule(f, "", rule);
    const nl_polynomial *polynomial = &f->polynomials[f->rules[rule].polynomial];
    nl_filtered p;
    nl_find_filters(polynomial, &p);
    begin_function(RARE, name.text, "_in_any_width", stream);
    nl_write_exact_stage(&p, stream);
    fputs("}\n\n", stream);
    begin_function(RARE, name.text, "_exactly", stream);
    nl_write_zero_test(&p, stream);
    nl_write_values(&p, stream);
    nl_write_lattice_test(&p, stream);
    if (nl_has_fixed_width(polynomial)) {
        fputs("#ifdef NEARLAB_DERIVED_LIMBS\n", stream);
        nl_write_fixed_width(polynomial, stream);
        fputs("#endif\n", stream);
    }
    end_function(name.text, "_in_any_width", stream);
    for (int is_static = 0; is_static <= p.starts_with_static; is_static++) {
        const bool is_first = is_static == p.starts_with_static;
        if (is_first && is_one_polynomial(f))
            write_comment(f, stream);
        begin_function(is_first ? INLINE : RARE, name.text, is_first ? "" : "_by_magnitude",
                       stream);
        nl_write_values(&p, stream);
        (is_static ? nl_write_static_filter : nl_write_stage_a)(&p, stream);
        end_function(name.text, is_static ? "_by_magnitude" : "_exactly", stream);
    }
}

static void write_plain_doubles(const nl_formula *f, int rule, FILE *stream) {
    nl_filtered p;
    nl_find_filters(&f->polynomials[f->rules[rule].polynomial], &p);
    begin_function(INLINE, name_of_rule(f, "_in_doubles", rule).text, "", stream);
    nl_write_values(&p, stream);
    fprintf(stream, "    return (v%d > 0) - (v%d < 0);\n}\n\n", p.count - 1, p.count - 1);
}

/* `form` is empty for the exact functions. */
static void write_rule(const nl_formula *f, const char *form, int position, FILE *stream) {
    const nl_sign_rule rule = f->rules[position];
    if (rule.kind == NL_BY_POLYNOMIAL) {
        (form[0] ? write_plain_doubles : write_stages)(f, position, stream);
        return;
    }
    if (rule.kind == NL_BY_SQUARING)
        fputs("/* The sign of a + b sqrt(r), from those of a, b, r and a^2 - b^2 r. */\n", stream);
    begin_function(INLINE, name_of_rule(f, form, position).text, "", stream);
    if (rule.kind == NL_BY_CONSTANT)
        fprintf(stream, "    (void)operands;\n    return %d;\n}\n\n", rule.sign);
    else
        fprintf(stream,
                "    const int a = %s(operands), b = %s(operands);\n"
                "    if (a == 0)\n        return b * %s(operands);\n"
                "    return a * b >= 0 ? a : a * %s(operands);\n}\n\n",
                name_of_rule(f, form, rule.a).text, name_of_rule(f, form, rule.b).text,
                name_of_rule(f, form, rule.radicand).text,
                name_of_rule(f, form, rule.squared).text);
}

static void write_predicate(const nl_formula *f, const char *form, FILE *stream) {
    for (int rule = 0; rule < f->rule_count; rule++)
        write_rule(f, form, rule, stream);
    if (is_one_polynomial(f))
        return;
    if (!form[0])
        write_comment(f, stream);
    begin_function(INLINE, f->identifier, form, stream);
    for (int i = 0; i < f->radicand_count; i++)
        fprintf(stream, "    if (%s(operands) < 0)\n        return NEARLAB_UNDEFINED;\n",
                name_of_rule(f, form, f->radicands[i]).text);
    end_function(name_of_rule(f, form, f->rule).text, "", stream);
}

size_t nl_stack_bytes(const nl_formula *formula) {
    size_t most = 0;
    for (int i = 0; i < formula->polynomial_count; i++) {
        nl_filtered p;
        nl_find_filters(&formula->polynomials[i], &p);
        const size_t bytes =
            nl_exact_stage_bytes(&p) + nl_fixed_width_bytes(&formula->polynomials[i]);
        most = bytes > most ? bytes : most;
    }
    return most;
}

/* It has a hash of the formula, so that two different ones of one name do not compile together. */
static void write_guard(const nl_formula *f, FILE *stream) {
    uint32_t hash = 0;
    for (const char *c = f->text; *c; c++)
        hash = (hash ^ (unsigned char)*c) * 16777619U;
    fprintf(stream, "\n#ifndef NEARLAB_DERIVED_%s_%08" PRIX32 "\n", f->identifier, hash);
    fprintf(stream, "#define NEARLAB_DERIVED_%s_%08" PRIX32 "\n\n", f->identifier, hash);
}

void nl_write_header(const nl_formula *first, FILE *stream) {
    fputs(
        "/* Exact predicates, written by `nearlab derive`. You may use, change and pass on this "
        "file\n"
        " * freely, without any condition. It comes without warranty.\n"
        " *\n"
        " * It is C99 and C++, and needs only the C library. Each predicate gives the exact sign "
        "for all\n"
        " * finite operands, whether or not the compiler fuses multiplications with additions. "
        "For\n"
        " * infinities and NaN its result means nothing. It allocates nothing and keeps no state.\n"
        " *\n"
        " * Rounding must be to nearest, and subnormal numbers must not be flushed to zero. Both "
        "are the\n"
        " * default, but linking a program with -ffast-math turns flushing on. */\n",
        stream);
    for (size_t i = 0; i < sizeof shared_code / sizeof *shared_code; i++)
        fputs(shared_code[i], stream);
    for (const nl_formula *f = first; f; f = f->next) {
        write_guard(f, stream);
        write_predicate(f, "", stream);
        fputs("#endif\n", stream);
    }
}

static void write_solver(const nl_formula *first, const char *form, FILE *stream) {
    fprintf(stream, "static nearlab_status nearlab_solve%s(const nearlab_call *call) {\n", form);
    for (const nl_formula *f = first; f; f = f->next)
        fprintf(stream, "    if (strcmp(call->task, \"%s\") == 0)\n        SOLVE(%s%s, %d);\n",
                f->name, f->identifier, form, f->traits.operands);
    fputs("    return NEARLAB_BAD_ARGUMENT;\n}\n\n", stream);
}

void nl_write_plugin(const nl_formula *first, const char *name, FILE *stream) {
    nl_write_header(first, stream);
    fputs("\n#include <nearlab_plugin.h>\n#include <stdlib.h>\n\n", stream);
    for (const nl_formula *f = first; f; f = f->next)
        write_predicate(f, "_in_doubles", stream);
    fputs("static nearlab_status nearlab_report(const nearlab_call *call, int *signs, size_t "
          "count) {\n"
          "    call->mark(call, NEARLAB_DONE);\n"
          "    for (size_t i = 0; i < count; i++) {\n"
          "        const double cell = signs[i];\n"
          "        call->report_row(call, &cell, 1, NULL);\n"
          "    }\n"
          "    free(signs);\n"
          "    return NEARLAB_OK;\n"
          "}\n\n"
          "/* The volatile store keeps the compiler from making several calls at once. */\n"
          "#define SOLVE(predicate, points_a_call) do { \\\n"
          "    const size_t count = call->count / (points_a_call); \\\n"
          "    const double *operands = (const double *)call->points; \\\n"
          "    int *signs = (int *)malloc((count + 1) * sizeof *signs); \\\n"
          "    if (!signs) \\\n"
          "        return NEARLAB_NO_MEMORY; \\\n"
          "    volatile int *results = signs; \\\n"
          "    for (size_t i = 0; i < count; i++) \\\n"
          "        results[i] = 0; \\\n"
          "    call->mark(call, NEARLAB_STARTED); \\\n"
          "    call->mark(call, NEARLAB_BUILT); \\\n"
          "    for (size_t i = 0; i < count; i++) \\\n"
          "        results[i] = predicate(operands + 2 * (points_a_call) * i); \\\n"
          "    return nearlab_report(call, signs, count); \\\n"
          "} while (0)\n\n",
          stream);
    write_solver(first, "", stream);
    write_solver(first, "_in_doubles", stream);
    fputs("#define TASKS \"", stream);
    for (const nl_formula *f = first; f; f = f->next)
        fprintf(stream, "%s%s", f->name, f->next ? " " : "\"\n");
    fprintf(stream,
            "NEARLAB_PLUGIN({.name = \"%s\", .summary = \"as `nearlab derive` writes it\", .exact "
            "= 1,\n"
            "                .tasks = TASKS, .solve = nearlab_solve},\n"
            "               {.name = \"%s-doubles\", .summary = \"the same in plain doubles: may "
            "be wrong\",\n"
            "                .tasks = TASKS, .solve = nearlab_solve_in_doubles});\n",
            name, name);
}
