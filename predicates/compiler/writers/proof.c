/* One Gappa script for the bounds of `static` and of stage A. Its opening comment says what it
 * covers. The factor 1 gives the exact and the computed side one shape, so that Gappa compares them
 * part by part. */
#include "predicates/compiler/writers/filters.h"
#include "predicates/compiler/writers/writers.h"
#include "predicates/floating.h"

#include <inttypes.h>

static const char preamble[] =
    "# The bounds of two filters for each polynomial, written by `nearlab derive`. Check it with "
    "`gappa`.\n"
    "#\n"
    "# Each operation multiplies its exact result by some r within 2^-53 of 1. That holds for "
    "doubles\n"
    "# that are rounded to nearest, and for a fused multiplication, unless they overflow or "
    "underflow.\n"
    "#\n"
    "# static: each use of a difference is any number up to 1 in size. Gappa proves that the "
    "whole\n"
    "# polynomial is then within the filter's constant of its exact value, with 2^-16 of that to "
    "spare.\n"
    "# A: the polynomial is taken with every subtraction made an addition, on any positive numbers "
    "a\n"
    "# and b. After k roundings, the relative error is at most k 2^-53 + 4 k^2 2^-106. Gappa "
    "proves that\n"
    "# for each step from the same for its two parts, and that the computed bound exceeds the "
    "result.\n"
    "#\n"
    "# These rest on argument: that scaling by the largest differences gives the first case; the\n"
    "# induction over the steps in the second, and that it bounds the error under any signs; the "
    "guards\n"
    "# against overflow and underflow; the squaring of roots; the tests for zeros; and the exact "
    "stage.\n"
    "#@-Eprecision=200\n#@-Eno-auto-dichotomy\n";

/* The passes over the polynomials, in the order of the script. */
typedef enum section { DEFINITIONS, HYPOTHESES, GOALS } section;

typedef struct prover {
    FILE *stream;
    section part;
    int number; /* of the polynomial, with which all its names begin */
    bool has_clause;
    const nl_filtered *p;
} prover;

typedef struct text {
    char at[40];
} text;

static void begin_clause(prover *w) {
    fputs(w->has_clause ? "\n  /\\ " : "\n     ", w->stream);
    w->has_clause = true;
}

/* A leaf has a name for each side of each step that uses it. */
static text name_of(const prover *w, int step, int use) {
    text name;
    snprintf(name.at, sizeof name.at, "%d_%d_%d", w->number, step,
             nl_has_left_step(w->p->steps[step]) ? 0 : use);
    return name;
}

#define ROUNDING "[0x0.fffffffffffff8p0, 0x1.00000000000008p0]"

static void write_leaf(prover *w, nl_formula_step leaf, const char *name) {
    if (w->part == DEFINITIONS) {
        fprintf(w->stream, "computed%s = input%s * r%s; exact%s = input%s * 1;\n", name, name, name,
                name, name);
        return;
    }
    begin_clause(w);
    if (leaf.kind == NL_STEP_CONSTANT)
        fprintf(w->stream, "r%s in [1, 1] /\\ input%s in [%.0f, %.0f]", name, name, leaf.constant,
                leaf.constant);
    else
        fprintf(w->stream, "r%s in " ROUNDING " /\\ input%s in [-1, 1]", name, name);
}

static void write_operation(prover *w, int position) {
    const nl_formula_step step = w->p->steps[position];
    const text own = name_of(w, position, 0), left = name_of(w, step.left, 2 * position),
               right = name_of(w, step.right, 2 * position + 1);
    if (!nl_has_left_step(w->p->steps[step.left]))
        write_leaf(w, w->p->steps[step.left], left.at);
    if (!nl_has_left_step(w->p->steps[step.right]))
        write_leaf(w, w->p->steps[step.right], right.at);
    if (w->part == HYPOTHESES) {
        begin_clause(w);
        fprintf(w->stream, "r%s in " ROUNDING, own.at);
        return;
    }
    fprintf(w->stream,
            "computed%s = (computed%s %c computed%s) * r%s; exact%s = (exact%s %c exact%s) * 1;\n",
            own.at, left.at, nl_operator_of(step), right.at, own.at, own.at, left.at,
            nl_operator_of(step), right.at);
}

static void write_static(prover *w) {
    for (int i = 0; w->part != GOALS && i < w->p->count; i++)
        if (nl_has_left_step(w->p->steps[i]))
            write_operation(w, i);
    if (w->part != GOALS)
        return;
    const text last = name_of(w, w->p->count - 1, 0);
    begin_clause(w);
    fprintf(w->stream, "|computed%s - exact%s| <= %a", last.at, last.at,
            w->p->traits.static_error * (1 - 0x1p-16));
}

static text error_after(int roundings) {
    const uint64_t k = (uint64_t)roundings;
    text error;
    snprintf(error.at, sizeof error.at, "%" PRIu64 "b-106", (k << 53) + 4 * k * k);
    return error;
}

/* What one step of stage A's analysis is about. */
typedef struct lemma {
    bool is_product;
    int left, right, own; /* roundings */
} lemma;

static lemma lemma_of(const nl_filtered *p, int position) {
    const nl_formula_step step = p->steps[position];
    return (lemma){.is_product = nl_is_product(step),
                   .left = p->roundings[step.left],
                   .right = p->roundings[step.right],
                   .own = p->roundings[position]};
}

static bool is_first_of_its_kind(const nl_filtered *p, int position) {
    const lemma own = lemma_of(p, position);
    for (int i = 0; i < position; i++) {
        if (!nl_has_left_step(p->steps[i]))
            continue;
        const lemma other = lemma_of(p, i);
        if (other.is_product == own.is_product && other.left == own.left &&
            other.right == own.right)
            return false;
    }
    return true;
}

static void write_lemma(prover *w, lemma step, const char *n) {
    const int symbol = step.is_product ? '*' : '+';
    begin_clause(w);
    if (w->part == GOALS) {
        fprintf(w->stream, "|(x%s %c y%s) -/ (a%s %c b%s)| <= %s", n, symbol, n, n, symbol, n,
                error_after(step.own - 1).at);
        fprintf(w->stream, " /\\ |((x%s %c y%s) * s%s) -/ ((a%s %c b%s) * 1)| <= %s", n, symbol, n,
                n, n, symbol, n, error_after(step.own).at);
        return;
    }
    fprintf(w->stream, "|x%s -/ a%s| <= %s /\\ |y%s -/ b%s| <= %s /\\ |s%s -/ 1| <= 1b-53", n, n,
            error_after(step.left).at, n, n, error_after(step.right).at, n);
    if (!step.is_product)
        fprintf(w->stream, " /\\ a%s / (a%s + b%s) in [0, 1] /\\ a%s + b%s <> 0", n, n, n, n, n);
}

/* The magnitude is computed as the polynomial of the proof is. Two more roundings may shrink the
 * bound, and one may enlarge the value that is compared with it. */
static void write_stage_a(prover *w) {
    const nl_filtered *p = w->p;
    for (int i = 0; w->part != DEFINITIONS && i < p->count; i++)
        if (nl_has_left_step(p->steps[i]) && is_first_of_its_kind(p, i))
            write_lemma(w, lemma_of(p, i), name_of(w, i, 0).at);
    if (w->part != GOALS)
        return;
    const int roundings = p->roundings[p->count - 1];
    begin_clause(w);
    fprintf(w->stream, "%a * (1 - %s) * (1 - 1b-53) * (1 - 1b-53) / (1 + 1b-53) - %s >= 0",
            p->stage_a_error, error_after(roundings).at, error_after(roundings - 1).at);
}

/* A lone difference has its exact sign, and needs no proof. Returns how many do. */
static int write_section(const nl_formula *first, section part, FILE *stream) {
    nl_filtered p;
    prover w = {.stream = stream, .part = part, .p = &p};
    for (const nl_formula *f = first; f; f = f->next) {
        for (int i = 0; i < f->polynomial_count; i++) {
            nl_find_filters(&f->polynomials[i], &p);
            if (p.count == 1)
                continue;
            w.number++;
            if (part == DEFINITIONS)
                fprintf(stream, "\n# %d: polynomial %d of %s\n", w.number, i + 1, f->name);
            write_static(&w);
            write_stage_a(&w);
        }
    }
    return w.number;
}

void nl_write_proof(const nl_formula *first, FILE *stream) {
    fputs(preamble, stream);
    if (write_section(first, DEFINITIONS, stream) == 0) {
        fputs("\n# Nothing is rounded in a way that could change a sign.\n{ 0 in [0, 0] }\n",
              stream);
        return;
    }
    fputs("\n{", stream);
    write_section(first, HYPOTHESES, stream);
    fputs("\n  ->", stream);
    write_section(first, GOALS, stream);
    fputs("\n}\n", stream);
}
