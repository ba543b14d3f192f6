/* Formulas: compiled, written in every form, and held against the oracle on a few calls. */
#include "harness/formulas/formulas.h"
#include "predicates/compiler/writers/writers.h"
#include "tests/fuzz/fuzz.h"

static void try_formula(const nl_formula *formula, span text) {
    static const double values[] = {0,    1, -1,     2,     3,         0.1,
                                    -0.3, 4, 1e-300, 1e300, 0x1p-1074, 0x1p-60};
    static const char *const ariths[] = {"adaptive", "cascade", "mpz"};
    const task kind = formula_task(formula);
    double operands[NL_MOST_COORDINATES] = {0};
    for (size_t i = 0; i < (size_t)formula->coordinates; i++)
        operands[i] = values[(unsigned char)text.start[text.length - 1 - i % text.length] %
                             (text.length % 4 ? 8 : COUNT_OF(values))];
    int right, sign;
    kind.predicate.ask_oracle(&kind, (const nearlab_point *)operands, 1, &right);
    for (size_t a = 0; a < COUNT_OF(ariths); a++) {
        const nearlab_options options = {.size = sizeof options, .arithmetic = ariths[a]};
        insist(kind.predicate.find_signs(&kind, (const nearlab_point *)operands, 1, &options, &sign,
                                         NULL) == NEARLAB_OK);
        insist(sign == right);
    }
}

static void try_input(arena *memory, input file) {
    nl_formula_error error;
    nl_formula *first = nl_compile_formulas(file.bytes.start, file.bytes.length, &error);
    if (!first) {
        insist(error.line >= 1 && error.column >= 1 && error.cause[0]);
        return;
    }
    nl_write_summary(first, stdout);
    nl_write_plugin(first, "fuzzed", stdout);
    nl_write_proof(first, stdout);
    for (const nl_formula *f = first; f; f = f->next)
        try_formula(f, file.bytes);
    nl_free_formulas(first);
}
