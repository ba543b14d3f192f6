#include "harness/measure/counterexamples.h"

#include "harness/inputs/inputs.h"
#include "harness/measure/shrink.h"
#include "harness/model/projection.h"
#include "harness/support/files.h"
#include "harness/support/names.h"

/* Operands that are all points of the plane are saved one point a row, and others one call a row.
 */
static bool is_saved_as_points(const task *kind) {
    return takes_operands(kind) && kind->predicate.traits->takes_plane_points;
}

static const char *save_inputs(arena *memory, const problem *question, const char *stem,
                               const char *paths[MOST_INPUTS]) {
    const task_input *inputs = question->task->inputs;
    const nl_predicate_traits *traits = question->task->predicate.traits;
    words all = {0};
    for (size_t i = 0; i < MOST_INPUTS && question->inputs[i].is_given; i++) {
        paths[i] =
            input_save(memory, is_saved_as_points(question->task) ? INPUT_POINTS : inputs[i].type,
                       &question->inputs[i], traits,
                       i ? arena_format(memory, "%s.%s", stem, inputs[i].name) : stem);
        words_add(memory, &all, paths[i]);
    }
    return words_join(memory, &all, ", ");
}

static const char *size_of(arena *memory, const counterexample *small, size_t *point_count) {
    const problem *question = &small->question;
    const char *text = "";
    const size_t per_row = is_saved_as_points(question->task) ? 1 : points_per_row(question->task);
    for (size_t i = 0; i < MOST_INPUTS && question->inputs[i].is_given; i++) {
        text = arena_format(
            memory, "%s%s%s", text, i ? ", and " : "",
            input_size_text(memory, question->task->inputs[i].type, &question->inputs[i], per_row));
        *point_count += question->inputs[i].set.count;
    }
    return arena_format(memory, "%s%s%s", text,
                        small->minimal ? "" : " (shrinking ran out of time)",
                        has_valid_polygons(question) ? "" : " (not valid polygons)");
}

/* The call that went wrong, as far as it can be seen. */
static const char *describe_call(arena *memory, const trial *setup, const problem *question) {
    const point_set *set = points_of(question);
    if (takes_operands(question->task) && set->count == points_per_row(question->task))
        return arena_format(memory, "its operands: %s",
                            coordinates_text(memory, set->points,
                                             (size_t)question->task->predicate.traits->coordinates,
                                             " "));
    if (setup->who->plugin || question->task->predicate.target.formula)
        return NULL;
    const audit calls = trial_run(&(trial){.who = setup->who,
                                           .question = question,
                                           .audits = true,
                                           .with_distances = true,
                                           .seconds = setup->seconds})
                            .calls;
    return calls.wrong_calls
               ? arena_format(memory, "first wrong: %s", wrong_call_text(memory, &calls.first))
               : NULL;
}

/* The input with the exact answer, which every input that nearlab takes has. */
static const char *picture_of(arena *memory, const problem *question) {
    arena scratch = {0};
    contestant ours = {.task = question->task, .threads = 1};
    answer reply = answer_allocate(&scratch, question, true);
    measurement measured;
    const problem flat = problem_projected(&scratch, question);
    sketch picture = sketch_begin(points_of(&flat));
    const bool is_drawn = question->task->draw && contestant_resolve(&ours, &(program_error){0}) &&
                          contestant_solve(&ours, question, false, &reply, &measured) == NEARLAB_OK;
    if (is_drawn)
        question->task->draw(&flat, &reply, &picture);
    const char *text = is_drawn ? sketch_encode(memory, &picture) : "";
    arena_release(&picture.memory);
    arena_release(&scratch);
    return text;
}

saved_fault save_counterexample(arena *memory, const char *stem, const trial *setup,
                                const outcome *failure, double patience) {
    enum { MOST_POINTS_TO_DRAW = 200 };
    arena scratch = {0};
    const problem whole = task_problem(&scratch, setup->who->task, setup->question);
    trial failing = *setup;
    failing.question = &whole;
    /* Each attempt at a program pays for its start. */
    counterexample small = shrink(&failing, failure, patience * (setup->who->program ? 3 : 1));
    const char *paths[MOST_INPUTS] = {NULL};
    saved_fault saved = {.reason = arena_format(memory, "%s", small.failure.reason)};
    saved.whole = save_inputs(memory, &whole, arena_format(memory, "%s.whole", stem), paths);
    saved.paths = save_inputs(memory, &small.question, stem, paths);
    saved.size = size_of(memory, &small, &saved.point_count);
    const words arguments = problem_arguments(memory, &small.question, paths);
    saved.arguments = arguments.count > 1 ? words_join(memory, &arguments, " ") : NULL;
    saved.call = describe_call(memory, setup, &small.question);
    saved.picture =
        saved.point_count <= MOST_POINTS_TO_DRAW ? picture_of(memory, &small.question) : "";
    counterexample_release(&small);
    arena_release(&scratch);
    return saved;
}

void save_counterexamples(const plan *work, journal *log, const char *folder) {
    enum { PATIENCE_SECONDS = 5 };
    table *all = &log->so_far.counterexamples;
    arena *memory = log->so_far.meta.memory;
    words slugs = {0};
    *all = table_with_columns(memory, COUNTEREXAMPLES_COLUMNS);
    for (const block *points = work->blocks; points < work->blocks + work->count; points++) {
        for (const plan_cell *planned = points->cells; planned < points->cells + points->count;
             planned++) {
            const contestant *who = &planned->who;
            if (!trial_went_wrong(journal_recall(log, points, who).status))
                continue;
            arena scratch = {0};
            const problem data = block_problem(&scratch, points);
            const trial setup = {.who = who,
                                 .question = &data,
                                 .seconds = planned->timeout,
                                 .slack = planned->slack};
            const outcome failure = trial_run(&setup);
            if (trial_went_wrong(failure.status)) {
                const char *name =
                    unique_slug(memory, &slugs,
                                arena_format(memory, "%s %s %s %s", who->task->name, who->algo,
                                             who->arith, points->dataset));
                make_directories(arena_format(memory, "%s/counterexamples", folder));
                const saved_fault saved = save_counterexample(
                    memory, arena_format(memory, "%s/counterexamples/%s", folder, name), &setup,
                    &failure, PATIENCE_SECONDS);
                table_add(all, (const char *[]){
                                   who->task->name, who->algo, who->arith, points->dataset,
                                   arena_format(memory, "%zu", (size_t)points->n),
                                   trial_status_name(failure.status),
                                   arena_format(memory, "%zu", saved.point_count), saved.size,
                                   saved.reason, arena_format(memory, "counterexamples/%s.*", name),
                                   saved.picture});
            }
            arena_release(&scratch);
        }
    }
    results_save_counterexamples(&log->so_far, folder);
}
