#include "predicates/compiler/writers/filters.h"
#include "predicates/compiler/writers/fixed_width.h"
#include "predicates/compiler/writers/writers.h"

static void write_factor(const char *name, int power, FILE *stream) {
    if (power > 0)
        fprintf(stream, " %s", name);
    if (power > 1)
        fprintf(stream, "^%d", power);
}

static void write_stages(const nl_polynomial *polynomial, FILE *stream) {
    nl_filtered p;
    nl_find_filters(polynomial, &p);
    const nl_predicate_traits *traits = &p.traits;
    fprintf(stream, "%6d  %10d  %5zu  %6d eps  %.17g eps", traits->degree, p.count,
            nl_exact_stage_bytes(&p) + nl_fixed_width_bytes(polynomial),
            p.roundings[p.count - 1] - 1, p.error);
    write_factor("X", traits->x_power, stream);
    write_factor("Y", traits->y_power, stream);
    write_factor(traits->is_homogeneous ? "M" : "max(M, 1)",
                 traits->degree - traits->x_power - traits->y_power, stream);
    fputs(p.starts_with_static ? " (tried first)\n" : "\n", stream);
}

void nl_write_summary(const nl_formula *first, FILE *stream) {
    for (const nl_formula *f = first; f; f = f->next) {
        fprintf(stream, "%s(%s)", f->name, f->columns);
        if (!f->polynomials->traits.name)
            fprintf(stream, ": with its roots squared away, %d polynomial%s", f->polynomial_count,
                    f->polynomial_count > 1 ? "s" : "");
        fprintf(stream, "%s\n", f->radicand_count ? "; the root of a negative number gives 2" : "");
        fputs("degree  operations  stack  bound of A  semi-static bound\n", stream);
        for (int i = 0; i < f->polynomial_count; i++)
            write_stages(&f->polynomials[i], stream);
        fputc('\n', stream);
    }
    fputs("A header's stages are the semi-static filter where it is tried first, stage A, tests "
          "for zeros,\n"
          "and whole numbers in so many bytes of stack. eps is 2^-53, and A's bound is that times "
          "the terms' sizes.\n"
          "X and Y are the largest differences of x's and of y's, and M the largest difference or "
          "lone coordinate.\n",
          stream);
}
