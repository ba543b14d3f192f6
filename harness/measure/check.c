#include "harness/measure/check.h"

#include "datasets/io/decimal.h"
#include "harness/hunt/hunt.h"
#include "harness/inputs/operands.h"
#include "harness/measure/counterexamples.h"
#include "harness/measure/guided_calls.h"
#include "harness/measure/progress.h"
#include "harness/report/results/table.h"
#include "harness/report/results/units.h"
#include "harness/support/files.h"
#include "harness/support/names.h"

enum { QUADRATIC_PATIENCE_SECONDS = 5, SHRINKING_PATIENCE_SECONDS = 20 };

typedef struct tally {
    size_t sets, by_status[TRIAL_SKIPPED + 1];
    verdict passed; /* the notes on its right answers, and their greatest error over the extent */
    bool was_guided;
    double nearest; /* that the guided hunt came to a wrong sign */
} tally;

typedef struct checker {
    arena *memory;
    const check_plan *work;
    progress line;
    tally *tallies; /* by contestant */
    words findings, file_names, remarks;
    size_t faults, checked_sets, refused_sets;
    size_t fewest_hunted; /* calls of a hunt that were within the range */
    const char *first_refusal;
    bool is_unfinished; /* an exact variant ran out of time or memory */
} checker;

static const char *describe_counterexample(checker *c, const char *name, const trial *setup,
                                           const outcome *result) {
    arena *memory = c->memory;
    make_directories(c->work->folder);
    const char *stem =
        arena_format(memory, "%s/%s", c->work->folder, unique_slug(memory, &c->file_names, name));
    const saved_fault saved =
        save_counterexample(memory, stem, setup, result, SHRINKING_PATIENCE_SECONDS);
    const char *text =
        arena_format(memory, "\n    %s in %s\n    %s", saved.size, saved.paths, saved.reason);
    if (saved.call)
        text = arena_format(memory, "%s\n    %s", text, saved.call);
    if (saved.arguments)
        text = arena_format(memory, "%s\n    as a command: nearlab %s %s", text,
                            task_without_settings(setup->who->task)->name, saved.arguments);
    return arena_format(memory, "%s\n    the whole input is in %s", text, saved.whole);
}

static void note_finding(checker *c, const char *name, const trial *setup, const outcome *result) {
    const bool ran_out = trial_ran_out(result->status);
    const bool is_fault = setup->who->exact && !ran_out;
    c->faults += is_fault;
    c->is_unfinished |= setup->who->exact && ran_out;
    const char *detail = ran_out ? arena_format(c->memory, " (%s)", result->reason)
                                 : describe_counterexample(c, name, setup, result);
    words_add(c->memory, &c->findings,
              arena_format(c->memory, "%s %s: %s%s", is_fault ? "FAULT" : "finding", name,
                           trial_status_name(result->status), detail));
}

static bool is_for(const check_set *set, const contestant *who) {
    return (!set->owner || set->owner == task_without_settings(who->task)) &&
           dimension_of(points_of(&set->question)) == task_dimension(who->task);
}

static double work_of(const contestant *who, const check_set *set) {
    const size_t count = points_of(&set->question)->count;
    return !is_for(set, who) || contestant_is_hopeless(who, count, QUADRATIC_PATIENCE_SECONDS)
               ? 0
               : contestant_seconds(who, count);
}

static void note_passed(verdict *all, const outcome *result) {
    if (result->ruling.has_error)
        verdict_error(all, result->ruling.error > 0 ? result->ruling.error / result->extent : 0);
    for (span rest = span_of(result->ruling.notes); rest.length > 0;) {
        const span note = span_trimmed(span_take(&rest, ';'));
        char text[sizeof all->notes];
        snprintf(text, sizeof text, "%.*s", (int)note.length, note.start);
        verdict_note(all, text);
    }
}

/* What its right answers were like, where they were not nearlab's. */
static void remark_on_passed(checker *c, const contestant *who, const verdict *passed) {
    const char *name = arena_format(c->memory, "%s: %s", who->task->name, who->algo);
    if (passed->has_error)
        words_add(c->memory, &c->remarks,
                  arena_format(c->memory,
                               "%s: where it is right, its greatest error is %.2g of the extent",
                               name, passed->error));
    if (passed->notes[0])
        words_add(c->memory, &c->remarks, arena_format(c->memory, "%s: %s", name, passed->notes));
}

/* Returns what became of the trial, which it has counted and reported. */
static outcome check_trial(checker *c, size_t position, const char *set_name, const trial *setup) {
    const contestant *who = setup->who;
    const char *name = arena_format(c->memory, "%s, %s / %s, %s", who->task->name, who->algo,
                                    who->arith, set_name);
    progress_show(&c->line, name);
    const outcome result = trial_run(setup);
    c->tallies[position].sets++;
    c->tallies[position].by_status[result.status]++;
    const char *stand_ins =
        result.status == TRIAL_OK ? contestant_stand_ins(c->memory, who, &result.measured) : NULL;
    if (stand_ins)
        words_add(c->memory, &c->remarks,
                  arena_format(c->memory, "%s: %s", who->task->name, stand_ins));
    if (result.status == TRIAL_OK)
        note_passed(&c->tallies[position].passed, &result);
    if (result.status == TRIAL_OK && result.varies)
        words_add(c->memory, &c->remarks,
                  arena_format(c->memory, "%s: %s / %s gives answers that vary, but are right",
                               who->task->name, who->algo, who->arith));
    if (result.status != TRIAL_OK && result.status != TRIAL_SKIPPED)
        note_finding(c, name, setup, &result);
    return result;
}

static void check_guided(checker *c, size_t position, trial setup) {
    const guided_calls found = find_guided_calls(c->memory, &setup, c->work->seed);
    if (found.operands.count == 0)
        return;
    const problem question = problem_of(points_input(found.operands));
    setup.question = &question;
    setup.judged = NULL;
    check_trial(c, position, HUNT_GUIDED, &setup);
    c->tallies[position].was_guided = true;
    c->tallies[position].nearest = found.nearest;
}

static void remark_on_guided(checker *c, const contestant *who, const tally *counts) {
    if (!counts->was_guided ||
        counts->by_status[TRIAL_OK] + counts->by_status[TRIAL_SKIPPED] < counts->sets)
        return;
    const char *nearness =
        counts->nearest > 0
            ? arena_format(c->memory,
                           "was sure of a value as small as %.0f%% of its usual threshold; at 0%% "
                           "its sign would be wrong",
                           100 * counts->nearest)
            : "shows no threshold in its answers, so there is no telling how near it came to a "
              "wrong sign";
    words_add(c->memory, &c->remarks,
              arena_format(c->memory, "%s: %s %s", who->task->name,
                           who->guest ? who->guest->name : who->algo, nearness));
}

/* A predicate's task keeps the calls that are within the range, and a hunt's are scaled into it
 * first. False if that leaves none, or if another task has any coordinate outside. */
static bool confine(arena *memory, const check_set *set, const task *kind, nl_size_range sizes,
                    problem *question) {
    bool is_inside = true;
    for (const input_value *in = question->inputs; in < question->inputs + MOST_INPUTS; in++)
        is_inside &= coordinates_are_within(in->set.coordinates,
                                            in->set.count * dimension_of(&in->set), sizes);
    if (is_inside || !takes_operands(kind))
        return is_inside;
    const size_t width = points_per_row(kind), calls = points_of(question)->count / width;
    nearlab_point *copy = arena_allocate(memory, calls, width * sizeof *copy);
    memcpy(copy, points_of(question)->points, calls * width * sizeof *copy);
    if (hunt_named(set->name))
        operands_scale_into(kind, copy, calls, sizes);
    const size_t kept = operands_keep_within(kind, copy, calls, sizes);
    question->inputs[0] = points_input((point_set){.points = copy, .count = kept * width});
    return kept > 0;
}

static void count_as_skipped(tally *counts) {
    counts->sets++;
    counts->by_status[TRIAL_SKIPPED]++;
}

static void check_one_set(checker *c, const check_set *set) {
    const check_plan *work = c->work;
    judged_answers judged = {.memory = c->memory};
    const char *refusal = NULL;
    bool is_checked = false;
    for (size_t i = 0; i < work->contestant_count; i++) {
        const contestant *who = &work->contestants[i];
        problem question = set->question;
        if (!is_for(set, who))
            continue;
        if (contestant_is_hopeless(who, points_of(&question)->count, QUADRATIC_PATIENCE_SECONDS)) {
            count_as_skipped(&c->tallies[i]);
            continue;
        }
        c->line.work_done += work_of(who, set);
        if (work->range && !confine(c->memory, set, who->task, *work->range, &question)) {
            count_as_skipped(&c->tallies[i]);
            refusal = arena_format(c->memory, "%s: it has coordinates outside --range", set->name);
            continue;
        }
        const trial setup = {.who = who,
                             .question = &question,
                             .with_distances = true,
                             .counting = who->guest,
                             .repeats = work->repeats,
                             .seconds = work->timeout,
                             .slack = work->slack,
                             .judged = &judged,
                             .range = work->range};
        const outcome result = check_trial(c, i, set->name, &setup);
        is_checked |= result.status != TRIAL_SKIPPED;
        if (result.status == TRIAL_SKIPPED && !refusal)
            refusal = arena_format(c->memory, "%s: %s", set->name, result.reason);
        if (!set->owner || !hunt_named(set->name) || result.status == TRIAL_SKIPPED)
            continue;
        const size_t calls = points_of(&question)->count / points_per_row(who->task);
        c->fewest_hunted = calls < c->fewest_hunted ? calls : c->fewest_hunted;
        if (result.status == TRIAL_OK && is_same(set->name, HUNT_ROUNDING))
            check_guided(c, i, setup);
    }
    c->checked_sets += is_checked;
    if (!is_checked && refusal && c->refused_sets++ == 0)
        c->first_refusal = refusal;
}

/* "ok", or how many sets ended in each other way. "ok on 4" means that the rest were skipped. */
static const char *tally_text(const checker *c, const tally *counts) {
    words parts = {0};
    if (counts->sets == 0)
        return "no input";
    for (trial_status status = TRIAL_OK; status <= TRIAL_SKIPPED; status++) {
        const size_t sets = counts->by_status[status];
        if (sets == counts->sets)
            return trial_status_name(status);
        const bool rest_skipped = sets + counts->by_status[TRIAL_SKIPPED] == counts->sets;
        if (sets > 0 && status != TRIAL_SKIPPED && (status != TRIAL_OK || rest_skipped))
            words_add(c->memory, &parts,
                      arena_format(c->memory, "%s on %zu", trial_status_name(status), sets));
    }
    return words_join(c->memory, &parts, ", ");
}

static void print_matrix(const checker *c, size_t first, size_t end) {
    const contestant *all = c->work->contestants;
    table grid = table_with_columns(c->memory, all[first].task->name);
    for (size_t i = first; i < end; i++)
        words_add(c->memory, &grid.columns, all[i].arith);
    const char **row = NULL;
    for (size_t i = first; i < end; i++) {
        if (!row || !is_same(row[0], all[i].algo)) {
            row = table_add(&grid, NULL);
            for (size_t column = 0; column < grid.columns.count; column++)
                row[column] = column ? "-" : all[i].algo;
        }
        row[words_find(&grid.columns, all[i].arith)] =
            all[i].makes_sense ? tally_text(c, &c->tallies[i]) : "n/a";
    }
    table_print(&grid, stdout);
    putchar('\n');
}

static void print_hunts(const checker *c) {
    words tried = {0};
    for (size_t i = 0; i < c->work->set_count; i++)
        if (c->work->sets[i].owner && hunt_named(c->work->sets[i].name))
            words_add(c->memory, &tried, c->work->sets[i].name);
    if (tried.count == 0)
        return;
    const char *all = as_count(c->memory, (double)c->work->hunted_calls);
    printf("Each predicate was tried on %s calls of each of these:\n",
           c->fewest_hunted == c->work->hunted_calls
               ? all
               : arena_format(c->memory, "%s to %s", as_count(c->memory, (double)c->fewest_hunted),
                              all));
    for (size_t i = 0; i < tried.count; i++)
        printf("  %-18s%s\n", tried.items[i], hunt_named(tried.items[i])->summary);
    bool was_any_guided = false;
    for (size_t i = 0; i < c->work->contestant_count; i++)
        was_any_guided |= c->tallies[i].was_guided;
    if (was_any_guided)
        puts("A plug-in's filter that passed " HUNT_ROUNDING
             " then led a search of its own, " HUNT_GUIDED ".");
    puts(
        "\"ok\" means that none of them got a wrong sign. It proves nothing: a bound that is only\n"
        "a little too small may pass.\n");
}

static size_t count_named_sets(const checker *c) {
    words owned = {0};
    size_t others = 0;
    for (const check_set *set = c->work->sets; set < c->work->sets + c->work->set_count; set++) {
        if (set->owner)
            words_add(c->memory, &owned, set->name);
        else
            others++;
    }
    return owned.count + others;
}

static const char *range_clause(arena *memory, const nl_size_range *sizes) {
    if (!sizes)
        return "";
    char least[DECIMAL_ROOM], most[DECIMAL_ROOM];
    *decimal_write(least, sizes->least) = '\0';
    *decimal_write(most, sizes->most) = '\0';
    return arena_format(memory, ", only with coordinates that are 0 or from %s to %s in size",
                        least, most);
}

exit_status check_run(arena *memory, const check_plan *work) {
    double total = 0;
    for (size_t i = 0; i < work->set_count * work->contestant_count; i++)
        total += work_of(&work->contestants[i / work->set_count], &work->sets[i % work->set_count]);
    checker c = {.memory = memory,
                 .work = work,
                 .line = progress_start(total),
                 .fewest_hunted = work->hunted_calls};
    c.tallies = arena_allocate(memory, work->contestant_count, sizeof *c.tallies);
    for (size_t s = 0; s < work->set_count; s++)
        check_one_set(&c, &work->sets[s]);
    progress_clear();
    for (size_t i = 0; i < work->contestant_count; i++) {
        remark_on_passed(&c, &work->contestants[i], &c.tallies[i].passed);
        remark_on_guided(&c, &work->contestants[i], &c.tallies[i]);
    }

    for (size_t first = 0, end = 0; first < work->contestant_count; first = end) {
        while (end < work->contestant_count &&
               work->contestants[end].task == work->contestants[first].task)
            end++;
        print_matrix(&c, first, end);
    }
    puts("Where a cell says \"ok on N\", the other sets were skipped: too slow, or outside the\n"
         "arithmetic's domain.\n");
    print_hunts(&c);
    for (size_t i = 0; i < c.remarks.count; i++)
        printf("%s\n%s", c.remarks.items[i], i + 1 == c.remarks.count ? "\n" : "");
    for (size_t i = 0; i < c.findings.count; i++)
        puts(c.findings.items[i]);
    printf("%s%s%s: %s of exact variants, %s\n", c.findings.count ? "\n" : "",
           as_plural(memory, count_named_sets(&c), "data set"), range_clause(memory, work->range),
           as_plural(memory, c.faults, "fault"),
           as_plural(memory, c.findings.count - c.faults, "other finding"));
    if (c.refused_sets > 0)
        tell("%s could not be checked; the first is %s",
             as_plural(memory, c.refused_sets, "data set"), c.first_refusal);
    if (c.checked_sets == 0)
        die(EXIT_BAD_INPUT, "nothing was checked");
    if (c.is_unfinished)
        tell("an exact variant ran out of time or memory, so it is not fully checked");
    return c.faults ? EXIT_FOUND_FAULT : c.is_unfinished ? EXIT_CANNOT_FINISH : EXIT_DONE;
}
