#include "datasets/io/output.h"
#include "harness/cli/command.h"
#include "harness/cli/task_inputs.h"
#include "harness/formulas/formulas.h"
#include "harness/support/files.h"
#include "predicates/compiler/writers/writers.h"

/* As one list. */
static nl_formula *read_all(const arguments *given) {
    static nl_formula *first;
    nl_formula **end = &first;
    words names = {0};
    for (size_t i = 0; i < given->operands.count; i++) {
        program_error error;
        *end = formulas_read(given->operands.items[i], &error);
        if (!*end)
            die_of(&error);
        for (; *end; end = &(*end)->next) {
            if (words_find(&names, (*end)->identifier) < names.count)
                die(EXIT_BAD_INPUT, "%s: an earlier file has a predicate '%s' too",
                    given->operands.items[i], (*end)->name);
            words_add(given->memory, &names, (*end)->identifier);
        }
    }
    return first;
}

static void require_bounded_stack(const nl_formula *first) {
    for (const nl_formula *f = first; f; f = f->next)
        if (nl_stack_bytes(f) > NL_MOST_STACK_BYTES)
            die(EXIT_BAD_INPUT,
                "the exact stage of %s would take %zu bytes of stack, and the limit is %d", f->name,
                nl_stack_bytes(f), NL_MOST_STACK_BYTES);
}

/* The file's name, as far as an algorithm can have it. */
static const char *plugin_name(arena *memory, const char *path) {
    const char *file = base_name(path);
    const size_t length =
        strspn(file, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_");
    return length > 0 ? arena_copy(memory, file, length) : "derived";
}

static exit_status run(const arguments *given) {
    const char *code = given->values[FLAG_DERIVED], *proof = given->values[FLAG_PROOF];
    refuse_overwriting(code, proof);
    for (size_t i = 0; i < given->operands.count; i++) {
        refuse_overwriting(code, given->operands.items[i]);
        refuse_overwriting(proof, given->operands.items[i]);
    }
    const nl_formula *first = read_all(given);
    if (code) {
        require_bounded_stack(first);
        output *file = output_open(code);
        if (has_suffix(code, ".c"))
            nl_write_plugin(first, plugin_name(given->memory, code), file->stream);
        else
            nl_write_header(first, file->stream);
        output_close(file);
    }
    if (proof || !code) {
        output *file = output_open(proof);
        (proof ? nl_write_proof : nl_write_summary)(first, file->stream);
        output_close(file);
    }
    return EXIT_DONE;
}

const command derive_command = {
    .name = "derive",
    .operands = "FILE.pred...",
    .summary = "an exact predicate from its formula: its bounds, their proof, and a C header",
    .details =
        "Prints the stages of each predicate and their bounds. The header needs only the C "
        "library, and\n"
        "has `static inline int NAME(const double *operands)` for each. A formula looks like "
        "this:\n"
        "\n"
        "  predicate inside(p, c: point2; r: number)\n"
        "      u = p - c\n"
        "      sign r^2 - dot(u, u)\n"
        "\n"
        "There are + - * ^, whole numbers, .x .y .z, vectors (a, b, c), dot, cross, det and sqrt.",
    .example = "nearlab derive inside.pred -o inside.h --proof inside.g",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .flags = {FLAG_DERIVED, FLAG_PROOF},
    .run = run,
};
