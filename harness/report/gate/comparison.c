#include "harness/report/gate/comparison.h"

#include "harness/report/gate/compare_times.h"
#include "harness/report/results/units.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Faults outrank any rise, which counts as a multiple of what is allowed. */
#define BECAME_WRONG 3e300
#define STOPPED_FINISHING 2e300
#define VANISHED 1e300
#define FROM_NOTHING 1e299

static const char *status_text(arena *memory, const cell *c) {
    return !c             ? ""
           : c->wrong > 0 ? arena_format(memory, "%s wrong", as_count(memory, c->wrong))
                          : c->status;
}

static void note_status(judge *j, change_kind kind, double gravity, const char *size) {
    note_change(j, (change){.kind = kind,
                            .gravity = gravity,
                            .figure = "status",
                            .before = status_text(j->found.memory, j->was),
                            .after = status_text(j->found.memory, j->is),
                            .size = size,
                            .was = (double)NAN,
                            .is = (double)NAN});
}

static const char *percent_change(arena *memory, double ratio) {
    return arena_format(memory, "%+.1f%%", 100 * (ratio - 1));
}

static void compare_figure(judge *j, const char *figure, double was, double is, double allowed) {
    arena *memory = j->found.memory;
    if (!(fabs(is - was) > allowed * was))
        return;
    note_change(
        j, (change){.kind = is > was ? REGRESSION : IMPROVEMENT,
                    .gravity = was > 0 ? fabs(is / was - 1) / fmax(allowed, 1e-6) : FROM_NOTHING,
                    .figure = figure,
                    .before = as_count(memory, was),
                    .after = as_count(memory, is),
                    .size = was > 0 ? percent_change(memory, is / was) : "from none",
                    .was = was,
                    .is = is});
}

static const char *with_reason(const judge *j, const char *text) {
    return j->is->reason[0] ? arena_format(j->found.memory, "%s: %s", text, j->is->reason) : text;
}

static void compare_status(judge *j) {
    const cell *was = j->was, *is = j->is;
    j->current->judged[BY_ANSWERS] = true;
    if (is_same(is->status, "wrong") && (!is_same(was->status, "wrong") || is->wrong > was->wrong))
        note_status(j, REGRESSION, BECAME_WRONG,
                    with_reason(j, is->wrong > 0 ? "became wrong"
                                                 : "became wrong: settles ties otherwise"));
    else if (cell_has_answer(was) && !cell_has_answer(is))
        note_status(j, REGRESSION, STOPPED_FINISHING, with_reason(j, "stopped finishing"));
    else if (is_same(is->status, "ok") && !is_same(was->status, "ok"))
        note_status(j, IMPROVEMENT, BECAME_WRONG,
                    cell_has_answer(was) ? "became right" : "now finishes");
    else if (is_same(is->status, "wrong"))
        j->found.still_wrong_cells++;
}

/* A predicate that is never called has no rows. */
static void compare_calls(judge *j) {
    if (j->was->stage_count > 0 && j->is->stage_count == 0) {
        note_gap(j, true, "calls",
                 arena_format(j->found.memory, "the new run has none for %s",
                              j->fresh->counts.count ? j->current->name : "any cell"));
        return;
    }
    j->current->judged[BY_CALLS] = j->is->stage_count > 0;
    for (const stage_calls *s = j->is->stages; s < j->is->stages + j->is->stage_count; s++) {
        const double was = j->was->stage_count ? cell_calls(j->was, s->predicate, s->stage) : 0;
        const char *figure =
            is_same(s->stage, j->is->stages[0].stage)
                ? arena_format(j->found.memory, "%s calls", s->predicate)
                : arena_format(j->found.memory, "%s escalations to %s", s->predicate, s->stage);
        compare_figure(j, figure, was, s->calls, j->allowed.most[LIMIT_CALLS]);
    }
}

static void compare_instructions(judge *j) {
    const double was = j->was->instructions, is = j->is->instructions;
    const char *obstacle = differing(j, TOOLCHAIN_KEYS);
    const char *uncounted = j->is->uncounted[0] ? j->is->uncounted : j->was->uncounted;
    if (uncounted[0])
        note_gap(
            j, true, "instructions",
            arena_format(j->found.memory, "%s has no count, as %s", j->current->name, uncounted));
    else if (isnan(was) != isnan(is))
        note_gap(j, true, "instructions",
                 isnan(is) ? "the new run lacks counts that the base has"
                           : "the base lacks counts that the new run has");
    else if (!isnan(was) && obstacle)
        note_gap(j, true, "instructions", obstacle);
    else
        compare_figure(j, "instructions", was, is, j->allowed.most[LIMIT_INSTRUCTIONS]);
    j->current->judged[BY_INSTRUCTIONS] = !isnan(was) && !isnan(is) && !obstacle;
}

static void compare_memory(judge *j) {
    const cell *was = j->was, *is = j->is;
    const double allowed = j->allowed.most[LIMIT_MEMORY];
    const bool is_of_process = isnan(was->peak_bytes) && isnan(is->peak_bytes);
    if (was->threads > 1) {
        note_gap(j, false, "memory", "with several threads it depends on their timing");
    } else if (is_of_process && differing(j, "libraries")) {
        note_gap(j, true, "the memory of plug-ins", differing(j, "libraries"));
    } else {
        j->current->judged[BY_MEMORY] = true;
        if (!is_of_process)
            compare_figure(j, "memory (bytes)", was->peak_bytes, is->peak_bytes, allowed);
        else if (fabs(is->rss_bytes - was->rss_bytes) > PROCESS_NOISE_BYTES)
            compare_figure(j, "process memory (bytes)", was->rss_bytes, is->rss_bytes, allowed);
    }
}

/* The new build's usual loss is held against the most that the base ever lost. */
static void compare_lost_memory(judge *j) {
    enum { NOISE_BYTES = 64 };
    const estimate was = j->was->lost_bytes, is = j->is->lost_bytes;
    const double factor = 1 + j->allowed.most[LIMIT_MEMORY];
    j->current->judged[BY_LOST_MEMORY] = !isnan(was.value) && !isnan(is.value);
    if (isnan(was.value) && is.value > NOISE_BYTES)
        note_gap(j, false, "memory lost",
                 arena_format(j->found.memory,
                              "%s loses %s bytes in each call; the base has no figure",
                              j->current->name, as_count(j->found.memory, is.value)));
    if (is.value > factor * was.high + NOISE_BYTES || was.value > factor * is.high + NOISE_BYTES)
        compare_figure(j, "memory lost in each call (bytes)", was.value, is.value, factor - 1);
}

static void compare_pair(judge *j) {
    compare_status(j);
    if (!cell_has_answer(j->was) || !cell_has_answer(j->is)) {
        if (j->current->regressions + j->current->warnings == 0)
            note_gap(j, false, "costs", "some cells did not finish in both runs");
        return;
    }
    if (!is_same(j->was->isa, j->is->isa)) {
        note_gap(j, true, "all but the answers",
                 arena_format(j->found.memory, "the runs differ in instruction set (%s, then %s)",
                              j->was->isa, j->is->isa));
        return;
    }
    compare_calls(j);
    compare_instructions(j);
    compare_memory(j);
    compare_lost_memory(j);
    compare_times(j);
}

static bool has_best_isa(const summary *all, const cell *c) {
    return all->best_isa && is_same(c->isa, all->best_isa);
}

/* The same cell in the other run, from the same processor if there is a choice. Cells that had each
 * machine's best instruction set also correspond. */
static const cell *counterpart(const summary *own, const cell *c, const summary *other) {
    const pattern wanted = {
        .task = c->task, .algo = c->algo, .arith = c->arith, .dataset = c->dataset};
    const cell *best = NULL;
    int best_likeness = 0;
    for (const cell *o = other->cells; o < other->cells + other->count; o++) {
        if (o->n != c->n || o->seed != c->seed || o->threads != c->threads ||
            !cell_matches(o, wanted))
            continue;
        const int likeness = is_same(o->isa, c->isa)
                                 ? 2 + is_same(o->machine, c->machine)
                                 : has_best_isa(own, c) && has_best_isa(other, o);
        if (likeness > best_likeness) {
            best = o;
            best_likeness = likeness;
        }
    }
    return best;
}

static int compare_changes(const void *left, const void *right) {
    const change *a = left, *b = right;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    if (a->gravity != b->gravity)
        return a->gravity > b->gravity ? -1 : 1;
    return a->cell == b->cell ? strcmp(a->figure, b->figure) : a->cell < b->cell ? -1 : 1;
}

bool cell_is_unjudged(const compared_cell *c) {
    bool is_judged = c->regressions + c->warnings > 0;
    for (judgement way = 0; way < JUDGEMENT_COUNT; way++)
        is_judged |=
            c->judged[way] && way != BY_ANSWERS && way != BY_MEMORY && way != BY_LOST_MEMORY;
    return c->is_shared && !is_judged;
}

/* `key` is the one of the two that names it. */
static void compare_cell(judge *j, const cell *key, const cell *was, const cell *is) {
    comparison *found = &j->found;
    j->was = was;
    j->is = is;
    j->allowed = rules_apply(found->rules, key);
    j->current = APPEND(found->memory, found->cells, found->cell_count);
    *j->current =
        (compared_cell){.key = key, .name = cell_name(found->memory, key), .is_shared = was && is};
    if (was && is)
        compare_pair(j);
    else
        note_status(j, was ? REGRESSION : NEW_CELL, was ? VANISHED : 0, was ? "vanished" : "new");
    found->failing_new_cells += !was && cell_went_wrong(is);
    found->shared_cells += j->current->is_shared;
    found->timed_cells += j->current->judged[BY_GATED_TIME] || j->current->judged[BY_PAIRED_TIME];
    j->current->is_undecided &= j->current->regressions + j->current->warnings == 0;
    found->undecided_cells += j->current->is_undecided;
    found->unjudged_cells += cell_is_unjudged(j->current);
    found->regressions += j->current->regressions;
    found->warnings += j->current->warnings;
}

static bool is_skipped(const cell *c) {
    return !c || is_same(c->status, "skipped");
}

static void note_skipped(judge *j, const cell *c) {
    j->found.skipped_cells++;
    note_gap(j, false, cell_name(j->found.memory, c),
             c->reason[0] ? c->reason : "skipped, as too slow or impossible in that arithmetic");
}

comparison compare_results(const results *base, const results *fresh, const gate_rules *rules) {
    const summary old = summarise(base), new = summarise(fresh);
    judge j = {.found = {.memory = base->runs.memory, .rules = rules},
               .base = base,
               .fresh = fresh,
               .took_turns = results_meta_values(base, TURNS_KEY).count == 1 &&
                             results_agree(base, fresh, TURNS_KEY)};
    /* Several new cells may have one counterpart, as when they come from two processors. */
    bool *is_matched = arena_allocate(j.found.memory, new.count, sizeof *is_matched);
    for (const cell *c = old.cells; c < old.cells + old.count; c++) {
        const cell *match = counterpart(&old, c, &new);
        if (match) {
            is_matched[match - new.cells] = true;
            j.pairs++;
        }
    }
    for (size_t i = 0; i < new.count; i++)
        j.pairs += !is_matched[i] && counterpart(&new, &new.cells[i], &old);
    /* A cell that an unfinished run has yet to reach has not vanished. */
    const bool may_lack_cells = results_unfinished(fresh);
    for (const cell *c = old.cells; c < old.cells + old.count; c++) {
        const cell *match = counterpart(&old, c, &new);
        if (is_skipped(c) && is_skipped(match))
            note_skipped(&j, c);
        else if (match || !may_lack_cells)
            compare_cell(&j, c, c, match);
    }
    for (const cell *c = new.cells; c < new.cells + new.count; c++)
        if (!is_matched[c - new.cells])
            compare_cell(&j, c, counterpart(&new, c, &old), c);
    j.found.unfinished =
        results_unfinished(fresh) ? results_unfinished(fresh) : results_unfinished(base);
    if (j.found.unfinished)
        note_gap(&j, true, "cells that were yet to run", j.found.unfinished);
    if (j.found.count > 1)
        qsort(j.found.changes, j.found.count, sizeof *j.found.changes, compare_changes);
    j.found.idle_rule = rules_find_idle(rules, (const summary[]){old, new}, 2);
    return j.found;
}
