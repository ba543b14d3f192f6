/* The filters of a header. Numbers are written in decimal, since C++11 has no hexadecimal ones. */
#include "predicates/compiler/writers/filters.h"

#include "predicates/floating.h"

static nl_magnitude_kind magnitude_kind(const nl_filtered *p, nl_formula_step step) {
    if (!nl_has_left_step(step))
        return NL_IS_ABSOLUTE_VALUE;
    const bool has_leaves =
        !nl_has_left_step(p->steps[step.left]) && !nl_has_left_step(p->steps[step.right]);
    if (nl_is_product(step) && has_leaves)
        return step.kind == NL_STEP_SQUARE ? NL_IS_VALUE : NL_IS_ABSOLUTE_VALUE;
    const bool has_no_signs =
        p->magnitudes[step.left] == NL_IS_VALUE && p->magnitudes[step.right] == NL_IS_VALUE;
    return step.kind == NL_STEP_ADD && has_no_signs ? NL_IS_VALUE : NL_IS_COMPUTED;
}

static bool is_variable(nl_formula_step step) {
    return step.kind == NL_STEP_COORDINATE || step.kind == NL_STEP_DIFFERENCE;
}

/* Beside the polynomial itself. */
static int operations_of_stage_a(const nl_filtered *p) {
    bool is_absolute[NL_MOST_STEPS] = {false};
    int count = 0;
    for (int i = 0; i < p->count; i++) {
        for (int side = 0; p->magnitudes[i] == NL_IS_COMPUTED && side < 2; side++) {
            const int part = side ? p->steps[i].right : p->steps[i].left;
            count += p->magnitudes[part] == NL_IS_ABSOLUTE_VALUE && !is_absolute[part];
            count += nl_is_product(p->steps[i]) && p->has_product[part];
            is_absolute[part] = true;
        }
        count += p->magnitudes[i] == NL_IS_COMPUTED;
    }
    return count;
}

static int operations_of_static(const nl_filtered *p) {
    int count = ilogb(p->traits.degree) + __builtin_popcount((unsigned)p->traits.degree) - 1;
    for (int i = 0; i < p->count; i++)
        count += 2 * is_variable(p->steps[i]);
    return count;
}

void nl_find_filters(const nl_polynomial *polynomial, nl_filtered *p) {
    const nl_step_bounds last = polynomial->bounds[polynomial->count - 1];
    *p = (nl_filtered){.traits = polynomial->traits,
                       .stage_a_error = (last.roundings - 1) * NL_EPSILON * NL_SLACK,
                       .size = last.size,
                       .error = last.error};
    int places[NL_MOST_STEPS];
    for (int i = 0; i < polynomial->count; i++) {
        nl_formula_step step = polynomial->steps[i];
        places[i] = step.kind == NL_STEP_LIFT ? places[step.left] : p->count;
        if (step.kind == NL_STEP_LIFT)
            continue;
        if (nl_has_left_step(step)) {
            step.right = places[nl_has_right_step(step) ? step.right : step.left];
            step.left = places[step.left];
            p->has_product[p->count] =
                nl_is_product(step) || p->has_product[step.left] || p->has_product[step.right];
        }
        p->steps[p->count] = step;
        p->roundings[p->count] = polynomial->bounds[i].roundings;
        p->magnitudes[p->count] = magnitude_kind(p, step);
        p->count++;
    }
    p->starts_with_static =
        p->traits.is_homogeneous && operations_of_static(p) < operations_of_stage_a(p);
}

void nl_write_values(const nl_filtered *p, FILE *stream) {
    for (int i = 0; i < p->count; i++) {
        const nl_formula_step step = p->steps[i];
        fprintf(stream, "    const double v%d = ", i);
        if (step.kind == NL_STEP_CONSTANT)
            fprintf(stream, "%.1f;\n", step.constant);
        else if (step.kind == NL_STEP_COORDINATE)
            fprintf(stream, "operands[%d];\n", step.left);
        else if (step.kind == NL_STEP_DIFFERENCE)
            fprintf(stream, "operands[%d] - operands[%d];\n", step.left, step.right);
        else
            fprintf(stream, "v%d %c v%d;\n", step.left, nl_operator_of(step), step.right);
    }
}

static void write_test(const nl_filtered *p, FILE *stream) {
    fprintf(stream, "    if (fabs(v%d) > bound)\n        return v%d > 0 ? 1 : -1;\n", p->count - 1,
            p->count - 1);
}

/* In pairs, so that the processor need not wait for each. Returns the position of the last. */
static int write_largest(const nl_filtered *p, FILE *stream) {
    fprintf(stream, "    const double m0 = %.17g;\n", ldexp(1, -900 / p->traits.degree));
    int count = 1;
    for (int i = 0; i < p->count; i++) {
        if (is_variable(p->steps[i]))
            fprintf(stream, "    const double m%d = fabs(v%d);\n", count, i);
        count += is_variable(p->steps[i]);
    }
    for (int first = 0; first + 1 < count; first += 2, count++)
        fprintf(stream, "    const double m%d = m%d > m%d ? m%d : m%d;\n", count, first, first + 1,
                first, first + 1);
    return count - 1;
}

/* By squaring. It defines power1 and so on, up to that exponent. */
static void write_power(int exponent, int base, FILE *stream) {
    if (exponent == 1) {
        fprintf(stream, "    const double power1 = m%d;\n", base);
        return;
    }
    const int earlier = exponent % 2 ? exponent - 1 : exponent / 2;
    write_power(earlier, base, stream);
    fprintf(stream, "    const double power%d = power%d * power%d;\n", exponent, earlier,
            exponent - earlier);
}

void nl_write_static_filter(const nl_filtered *p, FILE *stream) {
    const int degree = p->traits.degree;
    const double reach = ldexp(1, ilogb(p->size) + 2);
    fprintf(
        stream,
        "    /* Let m be the largest of the differences, and of the operands that are used alone.\n"
        "     * Give each value a size s and an error e, in units of m^degree and of 2^-53 times\n"
        "     * that. Those first values have (1, 1), a sum (s1 + s2, e1 + e2 + s1 + s2), and a\n"
        "     * product (s1 s2, e1 s2 + e2 s1 + s1 s2). The result has (%.17g, %.17g).\n"
        "     * The bound is 0.06%% more. As m is at least m0, that covers underflow too. The "
        "first\n"
        "     * product in the bound overflows if any value does. */\n",
        p->size, p->error);
    write_power(degree, write_largest(p, stream), stream);
    fprintf(stream, "    const double relative_error = %.17g;\n", p->traits.static_error / reach);
    fprintf(stream, "    const double bound = (power%d * %.17g) * relative_error;\n", degree,
            reach);
    write_test(p, stream);
}

static void write_magnitude(const nl_filtered *p, int step, bool is_padded, FILE *stream) {
    const nl_magnitude_kind kind = p->magnitudes[step];
    fprintf(stream, "%s%s%d%s%s", is_padded ? "(" : "",
            kind == NL_IS_VALUE      ? "v"
            : kind == NL_IS_COMPUTED ? "m"
                                     : "fabs(v",
            step, kind == NL_IS_ABSOLUTE_VALUE ? ")" : "", is_padded ? " + pad)" : "");
}

static void write_magnitudes(const nl_filtered *p, bool has_pad, FILE *stream) {
    for (int i = 0; i < p->count; i++) {
        const nl_formula_step step = p->steps[i];
        if (p->magnitudes[i] != NL_IS_COMPUTED)
            continue;
        const bool is_padded = has_pad && nl_is_product(step);
        fprintf(stream, "    const double m%d = ", i);
        write_magnitude(p, step.left, is_padded && p->has_product[step.left], stream);
        fputs(nl_is_product(step) ? " * " : " + ", stream);
        write_magnitude(p, step.right, is_padded && p->has_product[step.right], stream);
        fputs(";\n", stream);
    }
}

void nl_write_stage_a(const nl_filtered *p, FILE *stream) {
    fprintf(
        stream,
        "    /* A value's magnitude is its formula with every difference taken absolutely, and "
        "every\n"
        "     * subtraction made an addition. After k roundings, it is off by at most k 2^-53 "
        "times\n"
        "     * that. A sum has k = max(k1, k2) + 1, and a product k = k1 + k2 + 1. The last "
        "rounding\n"
        "     * changes no sign, which leaves k = %d. The pad covers what a product may lose by\n"
        "     * underflow. After an overflow, the bound is infinite or NaN. */\n"
        "    const double pad = %.17g;\n",
        p->roundings[p->count - 1] - 1, NL_UNDERFLOW_PAD);
    write_magnitudes(p, true, stream);
    fprintf(stream, "    const double relative_error = %.17g;\n", p->stage_a_error);
    fputs("    const double bound = relative_error * ", stream);
    write_magnitude(p, p->count - 1, false, stream);
    fputs(" + pad;\n", stream);
    write_test(p, stream);
}

void nl_write_zero_test(const nl_filtered *p, FILE *stream) {
    fputs("    /* Whether each term has a factor that is zero. */\n", stream);
    for (int i = 0; i < p->count; i++) {
        const nl_formula_step step = p->steps[i];
        fprintf(stream, "    const int z%d = ", i);
        if (step.kind == NL_STEP_CONSTANT)
            fputs("0;\n", stream);
        else if (step.kind == NL_STEP_COORDINATE)
            fprintf(stream, "operands[%d] == 0;\n", step.left);
        else if (step.kind == NL_STEP_DIFFERENCE)
            fprintf(stream, "operands[%d] == operands[%d];\n", step.left, step.right);
        else if (step.left == step.right)
            fprintf(stream, "z%d;\n", step.left);
        else
            fprintf(stream, "z%d %c z%d;\n", step.left, nl_is_product(step) ? '|' : '&',
                    step.right);
    }
    fprintf(stream, "    if (z%d)\n        return 0;\n", p->count - 1);
}

void nl_write_lattice_test(const nl_filtered *p, FILE *stream) {
    fputs("    /* On whole numbers, nothing rounds as long as the magnitude stays below 2^53. */\n"
          "    const double limit = 9007199254740992.0;\n",
          stream);
    write_magnitudes(p, false, stream);
    fputs("    if (", stream);
    write_magnitude(p, p->count - 1, false, stream);
    fprintf(stream,
            " < limit && nearlab_derived_are_whole(operands, %d))\n        return (v%d > 0) - (v%d "
            "< 0);\n",
            p->traits.coordinates, p->count - 1, p->count - 1);
}
