/* The program that the build runs on predicates/formulas. It prints one of five files of C.
 * Usage: built-in predicates|polynomials|wrappers|fixed_width|circles FORMULA... */
#include "predicates/compiler/writers/fixed_width.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_in_capitals(const char *name) {
    for (const char *c = name; *c; c++)
        putchar(toupper((unsigned char)*c));
}

static void print_traits(const nl_formula *f) {
    const nl_predicate_traits *t = &f->traits;
    fputs("NL_PREDICATE(NL_", stdout);
    print_in_capitals(f->identifier);
    printf(", %s_polynomial, %d, %d,\n", f->identifier, t->operands, f->polynomials->count);
    printf("    .name = \"%s\", .columns = \"%s\", .coordinates = %d, .dimension = %d,\n", t->name,
           t->columns, t->coordinates, t->dimension);
    printf("    .takes_plane_points = %d, .degree = %d, .is_homogeneous = %d, .is_planar = %d,\n",
           t->takes_plane_points, t->degree, t->is_homogeneous, t->is_planar);
    printf("    .is_scalable = %d, .expansion_range = {%a, %a},\n", t->is_scalable,
           t->expansion_range.least, t->expansion_range.most);
    printf("    .static_error = %a, .x_power = %d, .y_power = %d, .static_range = {%a, %a})\n",
           t->static_error, t->x_power, t->y_power, t->static_range.least, t->static_range.most);
}

static void print_coordinate(int position) {
    printf("p[%d].%c", position / 2, position % 2 ? 'y' : 'x');
}

static void print_leaf(nl_formula_step step, nl_axis axis) {
    static const char *const axes[] = {
        [NL_X] = "NL_X", [NL_Y] = "NL_Y", [NL_OTHER_AXIS] = "NL_OTHER_AXIS"};
    printf("difference(f, %s, ", axes[axis]);
    print_coordinate(step.left);
    fputs(", ", stdout);
    if (step.kind == NL_STEP_DIFFERENCE)
        print_coordinate(step.right);
    else
        putchar('0');
}

static void print_step(nl_formula_step step, nl_axis axis) {
    static const char *const operations[] = {
        [NL_STEP_ADD] = "add", [NL_STEP_SUBTRACT] = "subtract", [NL_STEP_MULTIPLY] = "multiply"};
    if (nl_has_right_step(step))
        printf("%s(f, v%d, v%d", operations[step.kind], step.left, step.right);
    else if (step.kind == NL_STEP_SQUARE)
        printf("square(f, v%d", step.left);
    else if (step.kind == NL_STEP_LIFT)
        printf("lifted(f, v%d, %d", step.left, step.right);
    else if (step.kind == NL_STEP_CONSTANT)
        printf("constant(f, %.1f", step.constant);
    else
        print_leaf(step, axis);
}

static void print_polynomial(const nl_formula *f) {
    const nl_polynomial *p = f->polynomials;
    printf("NL_INLINE number %s_polynomial(field *f, const nl_point *p) {\n", f->identifier);
    for (int i = 0; i < p->count; i++) {
        printf("    const number v%d = ", i);
        print_step(p->steps[i], p->bounds[i].axis);
        puts(");");
    }
    printf("    return v%d;\n}\n\n", p->count - 1);
}

/* A point of the plane is an nl_point, and one of more dimensions an array. */
static void print_wrapper(const nl_formula *f) {
    const nl_formula_parameter *end = f->parameters + f->parameter_count;
    printf("/* %s */\nNL_INLINE int %s(nl_kernel *kernel", f->description, f->identifier);
    for (const nl_formula_parameter *p = f->parameters; p < end; p++)
        printf(", %s%s",
               p->parts == 0   ? "double "
               : p->parts == 2 ? "nl_point "
                               : "const double *",
               p->name);
    fputs(") {\n    return sign_of(kernel, NL_", stdout);
    print_in_capitals(f->identifier);
    fputs(", (const nl_point[]){", stdout);
    for (const nl_formula_parameter *p = f->parameters; p < end; p++) {
        const bool is_whole_point = p->parts == 2 && p->first % 2 == 0;
        if (is_whole_point)
            printf("%s, ", p->name);
        for (int i = 0; !is_whole_point && (i == 0 || i < p->parts); i++) {
            const int position = p->first + i;
            printf("%s%s", position % 2 ? "" : "{", p->name);
            if (p->parts == 2)
                printf(".%c", i ? 'y' : 'x');
            else if (p->parts > 0)
                printf("[%d]", i);
            fputs(position % 2 ? "}, " : position + 1 == f->coordinates ? ", 0}" : ", ", stdout);
        }
    }
    puts("});\n}\n");
}

static void print_fixed_width(const nl_formula *f) {
    printf("static int %s_polynomial(const double *operands) {\n", f->identifier);
    if (nl_has_fixed_width(f->polynomials))
        nl_write_fixed_width(f->polynomials, stdout);
    puts("    return NL_UNSURE;\n}\n");
}

static void print_written_step(nl_formula_step step) {
    if (step.kind == NL_STEP_COORDINATE)
        printf("in[%d]", step.left);
    else if (step.kind == NL_STEP_DIFFERENCE)
        printf("subtract(f, in[%d], in[%d])", step.left, step.right);
    else if (step.kind == NL_STEP_ROOT)
        printf("root(f, v%d)", step.left);
    else {
        print_step(step, NL_OTHER_AXIS);
        putchar(')');
    }
}

/* With its roots, on numbers of any kind. */
static void print_as_written(const nl_formula *f) {
    bool is_used[NL_MOST_STEPS] = {false};
    for (int i = 0; i < f->part_count; i++)
        is_used[f->parts[i]] = true;
    for (int i = f->step_count - 1; i >= 0; i--) {
        if (is_used[i] && nl_has_left_step(f->steps[i]))
            is_used[f->steps[i].left] = true;
        if (is_used[i] && nl_has_right_step(f->steps[i]))
            is_used[f->steps[i].right] = true;
    }
    printf("_Static_assert(%d <= NL_MOST_CIRCLE_STEPS, \"%s\");\n", f->step_count, f->name);
    printf("static inline void %s(field *f, const number *in, number *out) {\n", f->identifier);
    for (int i = 0; i < f->step_count; i++) {
        if (!is_used[i])
            continue;
        printf("    const number v%d = ", i);
        print_written_step(f->steps[i]);
        puts(";");
    }
    for (int i = 0; i < f->part_count; i++)
        printf("    out[%d] = v%d;\n", i, f->parts[i]);
    puts("}\n");
}

/* Null after it has said why. */
static nl_formula *compile_file(const char *path, bool keeps_roots) {
    static char text[1 << 16];
    FILE *file = fopen(path, "r");
    if (!file) {
        perror(path);
        return NULL;
    }
    const size_t length = fread(text, 1, sizeof text, file);
    fclose(file);
    nl_formula_error error;
    nl_formula *f = (keeps_roots ? nl_parse_formulas : nl_compile_formulas)(text, length, &error);
    if (!f) {
        fprintf(stderr, "%s:%d:%d: %s\n", path, error.line, error.column, error.cause);
    } else if (!keeps_roots && (f->next || !f->polynomials->traits.name)) {
        fprintf(stderr, "%s: a built-in predicate has a file of its own, and no roots\n", path);
        nl_free_formulas(f);
        return NULL;
    }
    return f;
}

int main(int count, char **arguments) {
    if (count < 2)
        return EXIT_FAILURE;
    const char *kind = arguments[1];
    void (*print)(const nl_formula *) = strcmp(kind, "predicates") == 0    ? print_traits
                                        : strcmp(kind, "polynomials") == 0 ? print_polynomial
                                        : strcmp(kind, "wrappers") == 0    ? print_wrapper
                                        : strcmp(kind, "circles") == 0     ? print_as_written
                                                                           : print_fixed_width;
    for (int i = 2; i < count; i++) {
        nl_formula *f = compile_file(arguments[i], print == print_as_written);
        if (!f)
            return EXIT_FAILURE;
        for (const nl_formula *each = f; each; each = each->next)
            print(each);
        nl_free_formulas(f);
    }
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
