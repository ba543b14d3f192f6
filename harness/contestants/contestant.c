#include "harness/contestants/contestant.h"

#include "harness/contestants/guest_predicates.h"
#include "harness/inputs/rereading.h"
#include "harness/support/region.h"
#include "harness/support/suggest.h"

#include <omp.h>

static bool is_offered(const task *kind, const nearlab_algorithm *plugin) {
    const program *outside = program_named(plugin->name);
    return outside ? program_solves(outside, kind) : plugin_solver(plugin, kind) != NULL;
}

static bool resolve_plugin(contestant *who, program_error *error) {
    who->program = program_named(who->algo);
    if (who->program && !program_can_take(who->program, who->task, error))
        return false;
    if (!is_offered(who->task, who->plugin))
        return refuse(error, "the plug-in's %s does not solve %s", who->algo, who->task->name);
    who->arith = who->program ? WHOLE_PROCESS : OWN_ARITHMETIC;
    who->guest = NULL;
    who->exact = who->plugin->exact;
    who->seconds_per_call = 1e-8;
    return true;
}

/* The library would name its own task, which is knn for ann with all ties, and mst for tour. */
static bool refuse_algorithm(const contestant *who, program_error *error) {
    arena memory = {0};
    const words known = algorithm_names(&memory, who->task, true);
    set_error(error, EXIT_BAD_INPUT, "%s has no algorithm '%.60s'; it has %s", who->task->name,
              who->algo, words_join(&memory, &known, ", "));
    suggest(error, who->algo, &known);
    arena_release(&memory);
    return false;
}

static bool refuse_names(const contestant *who, const nearlab_error *cause, program_error *error) {
    arena memory = {0};
    const words known = with_guest_predicates(&memory, arithmetic_names(&memory));
    set_error(error, EXIT_BAD_INPUT, "%s", cause->message);
    if (!strchr(who->arith, '+'))
        suggest(error, who->arith, &known);
    arena_release(&memory);
    return false;
}

static const char *isa_name_at(size_t position) {
    return position < NL_ISA_COUNT ? nl_isa_name((nl_isa)position) : NULL;
}

nearlab_options contestant_options(const contestant *who) {
    return (nearlab_options){.size = sizeof(nearlab_options),
                             .algorithm = who->algo,
                             .arithmetic = who->arith,
                             .isa = who->isa,
                             .threads = contestant_threads(who),
                             .predicates = who->guest ? who->guest->predicates : NULL,
                             .named_predicates = who->guest ? who->guest->named_predicates : NULL,
                             .on_call = who->on_call,
                             .call_context = who->call_context};
}

static bool resolve_own(contestant *who, program_error *error) {
    nearlab_error cause = {0};
    nl_choice choice;
    who->arith = who->arith ? who->arith : NL_DEFAULT_ARITHMETIC;
    if (!guest_predicates_find(who->arith, &who->guest, error))
        return false;
    if (!algorithm_solves(who->algo, who->task))
        return refuse_algorithm(who, error);
    const metric_space space = space_in(&who->task->given);
    const nearlab_options options = with_metric(contestant_options(who), &space);
    if (!nl_choose(who->task->method, &options, &choice, &cause))
        return refuse_names(who, &cause, error);
    who->arithmetic = choice.setup.arithmetic;
    who->exact = who->guest ? who->guest->exact && choice.exact_but_for_own : choice.exact;
    who->lacks_inlined_copy = choice.lacks_inlined_copy;
    who->quadratic = choice.algorithm->quadratic;
    who->slowness = choice.algorithm->slowness;
    who->seconds_per_call = 1e-9 * who->arithmetic.typical_nanoseconds;
    const unsigned asked =
        who->task->needs ? who->task->needs(who->task) : who->task->method->needs;
    if (!nl_can_pair(&choice, asked, &cause)) {
        who->makes_sense = false;
        set_error(error, EXIT_BAD_INPUT, "%s", cause.message);
    }
    return true;
}

bool contestant_resolve(contestant *who, program_error *error) {
    nearlab_error cause = {0};
    nl_isa isa;
    who->makes_sense = nl_choose_isa(who->isa, &isa, &cause);
    set_error(error, EXIT_BAD_INPUT, "%s", cause.message);
    if (isa == NL_ISA_COUNT)
        return suggest_among(error, who->isa, isa_name_at);
    who->isa = nl_isa_name(isa);
    who->algo = who->algo ? who->algo : nl_default_algorithm(who->task->method);
    who->plugin = plugin_named(who->algo);
    return who->plugin ? resolve_plugin(who, error) : resolve_own(who, error);
}

bool algorithm_solves(const char *algo, const task *kind) {
    if (plugin_named(algo))
        return is_offered(kind, plugin_named(algo));
    const nl_algorithm *algorithm;
    for (size_t i = 0; (algorithm = nl_algorithm_at(i)); i++)
        if (nl_solves(algorithm, kind->method) && nl_has_name(algo, algorithm->name))
            return true;
    return false;
}

static words with_plugins(arena *memory, const task *kind, words names) {
    for (size_t i = 0; plugin_at(i); i++)
        if (is_offered(kind, plugin_at(i)))
            words_add(memory, &names, plugin_at(i)->name);
    return names;
}

words plugin_names(arena *memory, const task *kind) {
    return with_plugins(memory, kind, (words){0});
}

words algorithm_names(arena *memory, const task *kind, bool with_quadratic) {
    const metric_space space = space_in(&kind->given);
    words names = {0};
    const nl_algorithm *algorithm;
    for (size_t i = 0; (algorithm = nl_algorithm_at(i)); i++)
        if (nl_solves(algorithm, kind->method) && !algorithm->is_baseline &&
            (!algorithm->only_dimension || algorithm->only_dimension == space.dimension) &&
            (algorithm->takes_metrics || (space.kind == EUCLIDEAN && !space.periods)) &&
            !plugin_named(algorithm->name) && (with_quadratic || !algorithm->quadratic))
            words_add(memory, &names, algorithm->name);
    return with_plugins(memory, kind, names);
}

words arithmetic_names(arena *memory) {
    words names = {0};
    for (size_t i = 0; nl_arithmetic_at(i); i++)
        words_add(memory, &names, nl_arithmetic_at(i)->name);
    return names;
}

double contestant_seconds(const contestant *who, size_t count) {
    const double n = (double)count, calls_per_point = 60, other_work_per_point = 1e-6;
    if (takes_operands(who->task))
        return n * who->seconds_per_call;
    if (who->quadratic)
        return n * n * who->seconds_per_call;
    return n * (calls_per_point * who->seconds_per_call + other_work_per_point) *
           (who->slowness ? who->slowness : 1);
}

bool contestant_is_hopeless(const contestant *who, size_t count, double patience) {
    return who->quadratic && contestant_seconds(who, count) > patience;
}

static void note_count(void *context, const char *predicate, const char *stage, uint64_t calls) {
    measurement *measured = context;
    /* A task may call the library twice. */
    stage_count *count = measured->stages, *end = count + measured->stage_count;
    while (count < end && (!is_same(count->predicate, predicate) || !is_same(count->stage, stage)))
        count++;
    measured->stage_count += count == end;
    *count = (stage_count){predicate, stage, count->calls + calls};
}

/* The program's own loops use OpenMP, so OMP_NUM_THREADS limits all of it alike. */
size_t contestant_threads(const contestant *who) {
    return who->threads ? who->threads : (size_t)omp_get_max_threads();
}

static nearlab_status solve_by_library(const contestant *who, const problem *question,
                                       bool counting, answer *reply, measurement *measured) {
    const metric_space space = space_of(question);
    nearlab_options options = with_metric(contestant_options(who), &space);
    options.error = &measured->error;
    options.cost = &measured->cost;
    options.on_count = counting ? note_count : NULL;
    options.count_context = measured;
    answer_erase(reply);
    arena memory = {0};
    const span text = text_to_reread(&memory, question);
    const clocks start = region_begin();
    const double reading = text.length > 0 ? reread(&memory, text) : 0;
    const nearlab_status status = question->task->solve(question, &options, reply);
    measured->used = region_end(start);
    measured->cost.build_seconds += reading;
    arena_release(&memory);
    return status;
}

nearlab_status contestant_solve(const contestant *who, const problem *question, bool counting,
                                answer *reply, measurement *measured) {
    contestant_solver *solve = who->program  ? solve_by_program
                               : who->plugin ? solve_by_plugin
                                             : solve_by_library;
    *measured = (measurement){.error.point = NEARLAB_NONE};
    const nearlab_status status = solve(who, question, counting, reply, measured);
    if (who->program)
        return status;
    measured->waiting = clocks_waiting(measured->used, contestant_threads(who));
    measured->failure = status == NEARLAB_OK             ? TRIAL_OK
                        : status == NEARLAB_NO_MEMORY    ? TRIAL_MEMORY
                        : status == NEARLAB_INCONSISTENT ? TRIAL_FAILED
                                                         : TRIAL_SKIPPED;
    snprintf(measured->reason, sizeof measured->reason, "%s", measured->error.message);
    return status;
}

const char *contestant_stand_ins(arena *memory, const contestant *who, const measurement *counted) {
    if (!who->guest)
        return NULL;
    words lacking = {0};
    bool was_called = false;
    for (const stage_count *c = counted->stages; c < counted->stages + counted->stage_count; c++) {
        if (guest_predicates_offer(who->guest, c->predicate))
            was_called = true;
        else if (!is_same(c->stage, NL_TALLY_STAGE))
            words_add(memory, &lacking, c->predicate);
    }
    const char *name = who->guest->name;
    const char *unused =
        was_called ? ""
                   : arena_format(memory, "%s made no call of %s's predicates", who->algo, name);
    if (lacking.count == 0)
        return was_called ? NULL : unused;
    return arena_format(memory, "%s needs %s, which %s lacks; %s stood in%s%s", who->algo,
                        words_join(memory, &lacking, " and "), name,
                        is_same(who->arith, name)
                            ? NL_DEFAULT_ARITHMETIC
                            : arena_format(memory, "the rest of %s", who->arith),
                        was_called ? "" : ", and ", unused);
}
