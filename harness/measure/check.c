#include "harness/measure/check.h"

#include "harness/hunt/hunt.h"
#include "harness/measure/counterexamples.h"
#include "harness/measure/progress.h"
#include "harness/report/results/table.h"
#include "harness/report/results/units.h"
#include "harness/support/files.h"
#include "harness/support/names.h"

enum { QUADRATIC_PATIENCE_SECONDS = 5, SHRINKING_PATIENCE_SECONDS = 20 };

typedef struct tally {
    size_t sets, by_status[TRIAL_SKIPPED + 1];
    verdict passed; /* the notes on its right answers, and their greatest error over the extent */
} tally;

typedef struct checker {
    arena *memory;
    const check_plan *work;
    progress line;
    tally *tallies; /* by contestant */
    words findings, file_names, remarks;
    size_t faults, checked_sets, refused_sets;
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
    return !set->owner || set->owner == task_without_settings(who->task);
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

static void check_one_set(checker *c, const check_set *set) {
    judged_answers judged = {.memory = c->memory};
    const char *refusal = NULL;
    bool is_checked = false;
    for (size_t i = 0; i < c->work->contestant_count; i++) {
        const contestant *who = &c->work->contestants[i];
        if (!is_for(set, who))
            continue;
        c->tallies[i].sets++;
        if (contestant_is_hopeless(who, points_of(&set->question)->count,
                                   QUADRATIC_PATIENCE_SECONDS)) {
            c->tallies[i].by_status[TRIAL_SKIPPED]++;
            continue;
        }
        const char *name = arena_format(c->memory, "%s, %s / %s, %s", who->task->name, who->algo,
                                        who->arith, set->name);
        progress_show(&c->line, name);
        const trial setup = {.who = who,
                             .question = &set->question,
                             .with_distances = true,
                             .counting = who->guest,
                             .repeats = c->work->repeats,
                             .seconds = c->work->timeout,
                             .slack = c->work->slack,
                             .judged = &judged};
        const outcome result = trial_run(&setup);
        c->tallies[i].by_status[result.status]++;
        const char *stand_ins = result.status == TRIAL_OK
                                    ? contestant_stand_ins(c->memory, who, &result.measured)
                                    : NULL;
        if (stand_ins)
            words_add(c->memory, &c->remarks,
                      arena_format(c->memory, "%s: %s", who->task->name, stand_ins));
        if (result.status == TRIAL_OK)
            note_passed(&c->tallies[i].passed, &result);
        if (result.status == TRIAL_OK && result.varies)
            words_add(c->memory, &c->remarks,
                      arena_format(c->memory, "%s: %s / %s gives answers that vary, but are right",
                                   who->task->name, who->algo, who->arith));
        if (result.status != TRIAL_OK && result.status != TRIAL_SKIPPED)
            note_finding(c, name, &setup, &result);
        is_checked |= result.status != TRIAL_SKIPPED;
        if (result.status == TRIAL_SKIPPED && !refusal)
            refusal = arena_format(c->memory, "%s: %s", set->name, result.reason);
        c->line.work_done += work_of(who, set);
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
    printf("Each predicate was tried on %s calls of each of these:\n",
           as_count(c->memory, (double)c->work->hunted_calls));
    for (size_t i = 0; i < tried.count; i++)
        printf("  %-18s%s\n", tried.items[i], hunt_named(tried.items[i])->summary);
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

exit_status check_run(arena *memory, const check_plan *work) {
    double total = 0;
    for (size_t i = 0; i < work->set_count * work->contestant_count; i++)
        total += work_of(&work->contestants[i / work->set_count], &work->sets[i % work->set_count]);
    checker c = {.memory = memory, .work = work, .line = progress_start(total)};
    c.tallies = arena_allocate(memory, work->contestant_count, sizeof *c.tallies);
    for (size_t s = 0; s < work->set_count; s++)
        check_one_set(&c, &work->sets[s]);
    progress_clear();
    for (size_t i = 0; i < work->contestant_count; i++)
        remark_on_passed(&c, &work->contestants[i], &c.tallies[i].passed);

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
    printf("%s%s: %s of exact variants, %s\n", c.findings.count ? "\n" : "",
           as_plural(memory, count_named_sets(&c), "data set"),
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
