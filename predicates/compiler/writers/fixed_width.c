/* A polynomial in whole numbers, as straight code for operands of one limb and of two.
 *
 * A value is the sum of its limbs times powers of 2^58. Each step has a bound on its size, which
 * fixes their number, and none is larger than 2^59. Sums of products are added up one column at a
 * time. A column has at most MOST_TERMS terms of 2^118, so it fits in 128 bits with its carry. */
#include "predicates/compiler/writers/fixed_width.h"

#include "predicates/stages/limbs.h"

#include <math.h>

enum {
    ONE_LIMB = NEARLAB_FIRST_LIMB_BITS,
    TWO_LIMBS = ONE_LIMB + NEARLAB_LIMB_BITS,
    MOST_TERMS = 400, /* of all columns together; beyond that, loops are about as quick */
    MOST_STEPS = 256
};

/* The polynomial for operands below 2^bits. It has no squares and no lifts: the length 1 is one
 * more operand. */
typedef struct program {
    int bits, operands, count;
    nl_formula_step steps[MOST_STEPS];
    double sizes[MOST_STEPS];
    bool is_kept[MOST_STEPS]; /* it has limbs of its own, and is not just terms of another step */
} program;

static double size_of(const program *p, nl_formula_step step) {
    if (step.kind == NL_STEP_CONSTANT)
        return fmax(fabs(step.constant), 1);
    if (!nl_has_left_step(step))
        return ldexp(step.kind == NL_STEP_DIFFERENCE ? 2 : 1, p->bits);
    const double left = p->sizes[step.left], right = p->sizes[step.right];
    return step.kind == NL_STEP_MULTIPLY ? left * right : left + right;
}

/* Returns its position. Once the program is full, its size is infinite. */
static int append(program *p, nl_formula_step step) {
    if (p->count == MOST_STEPS) {
        p->sizes[p->count - 1] = HUGE_VAL;
        return p->count - 1;
    }
    p->steps[p->count] = step;
    p->sizes[p->count] = size_of(p, step);
    p->count++;
    return p->count - 1;
}

static int append_product(program *p, int left, int right) {
    return append(p, (nl_formula_step){.kind = NL_STEP_MULTIPLY, .left = left, .right = right});
}

static int append_translated(program *p, nl_formula_step step, const int *places) {
    if (!nl_has_left_step(step))
        return append(p, step);
    int left = places[step.left];
    if (step.kind == NL_STEP_SQUARE)
        return append_product(p, left, left);
    if (step.kind != NL_STEP_LIFT)
        return append(
            p, (nl_formula_step){.kind = step.kind, .left = left, .right = places[step.right]});
    const int one =
        append(p, (nl_formula_step){.kind = NL_STEP_COORDINATE, .left = p->operands - 1});
    for (int i = 0; i < step.right; i++)
        left = append_product(p, left, one);
    return left;
}

static void translate(const nl_polynomial *polynomial, int bits, program *p) {
    const nl_predicate_traits *traits = &polynomial->traits;
    *p = (program){.bits = bits, .operands = traits->coordinates + !traits->is_homogeneous};
    int places[NL_MOST_STEPS], uses[MOST_STEPS] = {0};
    for (int i = 0; i < polynomial->count; i++)
        places[i] = append_translated(p, polynomial->steps[i], places);
    for (int i = p->count - 1; i >= 0; i--) {
        const nl_formula_step step = p->steps[i];
        p->is_kept[i] |= uses[i] != 1 || !nl_has_left_step(step);
        for (int side = 0; nl_has_left_step(step) && side < 2; side++) {
            const int part = side ? step.right : step.left;
            uses[part]++;
            p->is_kept[part] |= step.kind == NL_STEP_MULTIPLY;
        }
    }
}

static int limbs_of(const program *p, int step) {
    int count = 1;
    while (p->sizes[step] > ldexp(1, count * NEARLAB_LIMB_BITS))
        count++;
    return count;
}

static int terms_of(const program *p) {
    int count = 0;
    for (int i = 0; i < p->count; i++) {
        const nl_formula_step step = p->steps[i];
        if (step.kind == NL_STEP_MULTIPLY)
            count += limbs_of(p, step.left) * limbs_of(p, step.right);
        else if (nl_has_left_step(step))
            count += p->is_kept[step.left] + p->is_kept[step.right];
    }
    return count;
}

static bool is_small(const nl_polynomial *polynomial, int bits) {
    program p;
    translate(polynomial, bits, &p);
    return isfinite(p.sizes[p.count - 1]) && terms_of(&p) <= MOST_TERMS;
}

static void write_operand(const program *p, int position, int place, FILE *stream) {
    fprintf(stream, "%s[%d]", p->bits == TWO_LIMBS && place == 0 ? "low" : "high", position);
}

static void write_leaf(const program *p, int position, int place, FILE *stream) {
    const nl_formula_step leaf = p->steps[position];
    fprintf(stream, "        const int64_t w%d_%d = ", position, place);
    if (leaf.kind == NL_STEP_CONSTANT)
        fprintf(stream, "%.0f", leaf.constant);
    else
        write_operand(p, leaf.left, place, stream);
    if (leaf.kind == NL_STEP_DIFFERENCE) {
        fputs(" - ", stream);
        write_operand(p, leaf.right, place, stream);
    }
    fputs(";\n", stream);
}

/* Adds what the step's operation has in one column to `sum`, or subtracts it. */
static void write_terms(const program *p, int position, int place, bool adds, FILE *stream) {
    const nl_formula_step step = p->steps[position];
    for (int i = 0; step.kind == NL_STEP_MULTIPLY && i <= place; i++)
        if (i < limbs_of(p, step.left) && place - i < limbs_of(p, step.right))
            fprintf(stream, "        sum %c= (nearlab_column)w%d_%d * w%d_%d;\n", adds ? '+' : '-',
                    step.left, i, step.right, place - i);
    for (int side = 0; step.kind != NL_STEP_MULTIPLY && side < 2; side++) {
        const int part = side ? step.right : step.left;
        const bool adds_part = side && step.kind == NL_STEP_SUBTRACT ? !adds : adds;
        if (!p->is_kept[part])
            write_terms(p, part, place, adds_part, stream);
        else if (place < limbs_of(p, part))
            fprintf(stream, "        sum %c= w%d_%d;\n", adds_part ? '+' : '-', part, place);
    }
}

/* Only the last limb of the result can be negative. */
static void write_operation(const program *p, int position, FILE *stream) {
    const int count = limbs_of(p, position);
    fputs("        sum = 0;\n", stream);
    for (int place = 0; place < count; place++) {
        write_terms(p, position, place, true, stream);
        fprintf(stream, "        const int64_t w%d_%d = %s;\n", position, place,
                place + 1 < count ? "nearlab_take_limb(&sum)" : "(int64_t)sum");
    }
}

static void write_block(const nl_polynomial *polynomial, int bits, FILE *stream) {
    program p;
    translate(polynomial, bits, &p);
    fputs(" {\n", stream);
    for (int i = 0; i < p.count; i++) {
        for (int place = 0; !nl_has_left_step(p.steps[i]) && place < limbs_of(&p, i); place++)
            write_leaf(&p, i, place, stream);
        if (nl_has_left_step(p.steps[i]) && p.is_kept[i])
            write_operation(&p, i, stream);
    }
    const int last = p.count - 1, count = limbs_of(&p, last);
    fprintf(stream, "        return (int)(w%d_%d >> 63) | ((w%d_0", last, count - 1, last);
    for (int place = 1; place < count; place++)
        fprintf(stream, " | w%d_%d", last, place);
    fputs(") != 0);\n    }\n", stream);
}

/* A lone difference is never in doubt. */
bool nl_has_fixed_width(const nl_polynomial *polynomial) {
    return nl_has_left_step(polynomial->steps[polynomial->count - 1]) &&
           is_small(polynomial, ONE_LIMB);
}

size_t nl_fixed_width_bytes(const nl_polynomial *polynomial) {
    if (!nl_has_fixed_width(polynomial))
        return 0;
    program p;
    translate(polynomial, is_small(polynomial, TWO_LIMBS) ? TWO_LIMBS : ONE_LIMB, &p);
    int words = 3 * p.operands;
    for (int i = 0; i < p.count; i++)
        words += p.is_kept[i] ? 2 * limbs_of(&p, i) : 0;
    return (size_t)words * sizeof(int64_t);
}

void nl_write_fixed_width(const nl_polynomial *polynomial, FILE *stream) {
    const nl_predicate_traits *traits = &polynomial->traits;
    const int count = traits->coordinates + !traits->is_homogeneous;
    fputs("    double rests[] = {", stream);
    for (int i = 0; i < traits->coordinates; i++)
        fprintf(stream, "%soperands[%d]", i == 0 ? "" : i % 6 ? ", " : ",\n        ", i);
    fprintf(stream,
            "%s};\n"
            "    const nearlab_limb_unit unit = nearlab_first_unit(rests, %d);\n"
            "    int64_t high[%d];\n"
            "    nearlab_column sum;\n"
            "    if (nearlab_take_units(rests, %d, unit, high))",
            traits->is_homogeneous ? "" : ", 1", count, count, count);
    write_block(polynomial, ONE_LIMB, stream);
    if (!is_small(polynomial, TWO_LIMBS))
        return;
    fprintf(stream,
            "    int64_t low[%d];\n"
            "    if (nearlab_take_units(rests, %d, nearlab_second_unit(unit), low))",
            count, count);
    write_block(polynomial, TWO_LIMBS, stream);
}
