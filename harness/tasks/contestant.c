#include "harness/tasks/contestant.h"

bool contestant_resolve(contestant *who, fault *trouble) {
    nearlab_error error = {0};
    nl_choice choice;
    nl_isa isa;
    who->algo = who->algo ? who->algo : nl_default_algorithm(who->task->id);
    who->arith = who->arith ? who->arith : NL_DEFAULT_ARITHMETIC;
    if (!nl_choose_isa(who->isa, &isa, &error) ||
        !nl_choose(who->task->id, who->algo, who->arith, &choice, &error))
        return refuse(trouble, "%s", error.message);
    who->isa = nl_isa_name(isa);
    who->exact = choice.exact;
    const unsigned asked = who->task->id == NL_TASK_SIGNS ? NL_BIT(who->task->predicate) : 0;
    who->makes_sense = nl_can_pair(choice.variant->timed, asked, &error);
    if (!who->makes_sense)
        set_fault(trouble, EXIT_BAD_INPUT, "%s", error.message);
    who->quadratic = choice.variant->timed->quadratic;
    who->seconds_per_call = 1e-9 * choice.variant->timed->arithmetic->typical_nanoseconds;
    return true;
}

bool algorithm_solves(const char *algo, const task *kind) {
    const nl_algorithm *algorithm;
    for (size_t i = 0; (algorithm = nl_algorithm_at(i)); i++)
        if (algorithm->solve[kind->id] && nl_has_name(algo, algorithm->name))
            return true;
    return false;
}

words algorithm_names(arena *memory, const task *kind, bool with_quadratic) {
    words names = {0};
    const nl_algorithm *algorithm;
    for (size_t i = 0; (algorithm = nl_algorithm_at(i)); i++)
        if (algorithm->solve[kind->id] && (with_quadratic || !algorithm->quadratic))
            words_add(memory, &names, algorithm->name);
    return names;
}

words arithmetic_names(arena *memory) {
    words names = {0};
    for (size_t i = 0; nl_arithmetic_at(i); i++)
        words_add(memory, &names, nl_arithmetic_at(i)->name);
    return names;
}

double contestant_seconds(const contestant *who, size_t count) {
    const double n = (double)count, calls_per_point = 60, other_work_per_point = 1e-6;
    if (who->task->id == NL_TASK_SIGNS)
        return n * who->seconds_per_call;
    if (who->quadratic)
        return n * n * who->seconds_per_call;
    return n * (calls_per_point * who->seconds_per_call + other_work_per_point);
}

bool contestant_is_hopeless(const contestant *who, size_t count, double patience) {
    return who->quadratic && contestant_seconds(who, count) > patience;
}

static void note_count(void *context, const char *predicate, const char *stage, uint64_t calls) {
    measurement *measured = context;
    measured->stages[measured->stage_count++] = (stage_count){predicate, stage, calls};
}

nearlab_status contestant_solve(const contestant *who, const problem *question, bool counting,
                                answer *reply, measurement *measured) {
    *measured = (measurement){0};
    const nearlab_options options = {.size = sizeof options,
                                     .algorithm = who->algo,
                                     .arithmetic = who->arith,
                                     .isa = who->isa,
                                     .threads = who->threads,
                                     .error = &measured->error,
                                     .cost = &measured->cost,
                                     .on_count = counting ? note_count : NULL,
                                     .count_context = measured};
    return who->task->solve(who->task, question, &options, reply);
}
