#include "harness/formulas/formulas.h"

#include "algos/api/registry.h"
#include "algos/api/signs.h"
#include "datasets/io/input.h"
#include "harness/oracle/formula.h"
#include "harness/tasks/registry.h"
#include "predicates/interpreter.h"

nl_formula *formulas_read(const char *path, program_error *error) {
    arena memory = {0};
    input file;
    nl_formula *first = NULL;
    if (input_read_text(&memory, path, &file, error)) {
        nl_formula_error fault;
        first = nl_compile_formulas(file.bytes.start, file.bytes.length, &fault);
        if (!first)
            set_error(error, EXIT_BAD_INPUT, "%s:%d:%d: %s", file.name, fault.line, fault.column,
                      fault.cause);
    }
    arena_release(&memory);
    return first;
}

static nearlab_status find_signs(const task *kind, const nearlab_point *operands, size_t count,
                                 const nearlab_options *given, int *signs, int *last_stages) {
    nearlab_options options = *given;
    options.arithmetic = options.arithmetic ? options.arithmetic : NL_DEFAULT_ARITHMETIC;
    const interpreted_calls calls = {.formula = kind->predicate.target.formula,
                                     .operands = operands,
                                     .count = count,
                                     .options = &options,
                                     .signs = signs,
                                     .last_stages = last_stages};
    return nl_formula_signs(operands, count * points_per_row(kind), &options,
                            &(nl_formula_request){.run = interpreted_signs, .context = &calls});
}

static void ask_oracle(const task *kind, const nearlab_point *operands, size_t calls, int *signs) {
    static const written_operation operations[] = {[NL_STEP_CONSTANT] = WRITTEN_CONSTANT,
                                                   [NL_STEP_COORDINATE] = WRITTEN_OPERAND,
                                                   [NL_STEP_DIFFERENCE] = WRITTEN_DIFFERENCE,
                                                   [NL_STEP_SQUARE] = WRITTEN_PRODUCT,
                                                   [NL_STEP_ROOT] = WRITTEN_ROOT,
                                                   [NL_STEP_ADD] = WRITTEN_SUM,
                                                   [NL_STEP_SUBTRACT] = WRITTEN_SUBTRACTION,
                                                   [NL_STEP_MULTIPLY] = WRITTEN_PRODUCT};
    const nl_formula *formula = kind->predicate.target.formula;
    arena memory = {0};
    written_step *steps = arena_allocate(&memory, (size_t)formula->step_count, sizeof *steps);
    for (int i = 0; i < formula->step_count; i++) {
        const nl_formula_step step = formula->steps[i];
        steps[i] = (written_step){.operation = operations[step.kind],
                                  .left = step.left,
                                  .right = step.kind == NL_STEP_SQUARE ? step.left : step.right,
                                  .constant = step.constant};
    }
    oracle_formula_signs(
        (written_formula){.steps = steps, .count = formula->step_count, .result = formula->result},
        (const double *)operands, 2 * points_per_row(kind), calls, signs);
    arena_release(&memory);
}

task formula_task(const nl_formula *formula) {
    task made = *sign_task(NL_ORIENT);
    made.name = formula->name;
    made.method = &nl_formula_task;
    made.needs = NULL;
    made.predicate = (predicate_calls){.traits = &formula->traits,
                                       .target = {.formula = formula},
                                       .find_signs = find_signs,
                                       .ask_oracle = ask_oracle};
    return made;
}

static bool add_task(const char *path, const nl_formula *formula, program_error *error) {
    const task *known = added_task_named(formula->name);
    if (known)
        return is_same(known->predicate.target.formula->text, formula->text) ||
               refuse(error, "%s: another file has a different predicate '%s'", path,
                      formula->name);
    if (task_find(formula->name, &known, &(program_error){0}) && !takes_operands(known))
        return refuse(error, "%s: '%s' is one of nearlab's tasks; give the predicate another name",
                      path, formula->name);
    const task made = formula_task(formula);
    task_add(&made);
    return true;
}

bool formulas_load(const char *path, program_error *error) {
    /* The tasks need them for good, so all files' formulas stay in one list. */
    static nl_formula *loaded, **end = &loaded;
    *end = formulas_read(path, error);
    bool is_sound = *end;
    for (; *end; end = &(*end)->next)
        is_sound = is_sound && add_task(path, *end, error);
    return is_sound;
}
