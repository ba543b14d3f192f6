#include "harness/report/gate/verdict.h"

#include "harness/report/gate/timing.h"
#include "harness/report/results/units.h"

const char *verdict_headline(const comparison *found) {
    arena *memory = found->memory;
    const size_t judged = found->shared_cells - found->unjudged_cells - found->undecided_cells;
    words parts = {0};
    if (found->unfinished)
        words_add(memory, &parts, "unfinished run");
    if (found->regressions > 0)
        words_add(memory, &parts,
                  arena_format(memory, "%s in %s",
                               as_plural(memory, found->regressions, "regression"),
                               as_plural(memory, found->shared_cells, "cell")));
    if (found->warnings > 0)
        words_add(memory, &parts,
                  arena_format(memory, "%s in %s", as_plural(memory, found->warnings, "warning"),
                               as_plural(memory, found->shared_cells, "cell")));
    if (found->regressions + found->warnings == 0 && judged > 0)
        words_add(
            memory, &parts,
            arena_format(memory,
                         found->unfinished ? "nothing found so far in %s" : "no regression in %s",
                         as_plural(memory, judged, "cell")));
    if (found->undecided_cells > 0)
        words_add(memory, &parts,
                  arena_format(memory, "the time of %s is undecided",
                               as_plural(memory, found->undecided_cells, "cell")));
    if (found->unjudged_cells > 0)
        words_add(memory, &parts,
                  arena_format(memory, "the cost of %s was not judged",
                               as_plural(memory, found->unjudged_cells, "cell")));
    if (found->skipped_cells > 0)
        words_add(memory, &parts,
                  arena_format(memory, "%s skipped in both runs",
                               as_plural(memory, found->skipped_cells, "cell")));
    if (found->still_wrong_cells > 0)
        words_add(memory, &parts,
                  arena_format(memory, "wrong answers in both runs of %s",
                               as_plural(memory, found->still_wrong_cells, "cell")));
    if (found->failing_new_cells > 0)
        words_add(memory, &parts,
                  arena_format(memory, "wrong answers or crashes in %s",
                               as_plural(memory, found->failing_new_cells, "new cell")));
    return words_join(memory, &parts, "; ");
}

const char *judgement_name(judgement way) {
    static const char *const names[JUDGEMENT_COUNT] = {"answers", "calls",         "instructions",
                                                       "memory",  "memory lost",   "gross time",
                                                       "time",    "time in pairs", "mean time"};
    return names[way];
}

const char *verdict_of_cell(const compared_cell *c) {
    return c->regressions        ? "regression"
           : c->warnings         ? "warning"
           : !c->is_shared       ? "new"
           : cell_is_unjudged(c) ? "unjudged"
                                 : "pass";
}

static const char *describe_judgement(const comparison *found, judgement way) {
    const thresholds usual = found->rules->usual;
    const double shares[JUDGEMENT_COUNT] = {[BY_CALLS] = usual.most[LIMIT_CALLS],
                                            [BY_INSTRUCTIONS] = usual.most[LIMIT_INSTRUCTIONS],
                                            [BY_MEMORY] = usual.most[LIMIT_MEMORY],
                                            [BY_GATED_TIME] = unpaired_limit(usual),
                                            [BY_PAIRED_TIME] = paired_limit(usual),
                                            [BY_MEAN_TIME] =
                                                paired_limit(usual) + FURTHER_RISE_OF_MEAN};
    if (way == BY_ANSWERS || way == BY_LOST_MEMORY)
        return judgement_name(way);
    return way == BY_GROSS_TIME
               ? arena_format(found->memory, "time within %gx", usual.most[LIMIT_SLOWDOWN])
               : arena_format(found->memory, "%s within %g%%", judgement_name(way),
                              100 * shares[way]);
}

static const char *list_judgements(const comparison *found) {
    arena *memory = found->memory;
    words parts = {0};
    for (judgement way = 0; way < JUDGEMENT_COUNT; way++) {
        size_t cells = 0;
        for (size_t i = 0; i < found->cell_count; i++)
            cells += found->cells[i].judged[way];
        if (cells == found->shared_cells)
            words_add(memory, &parts, describe_judgement(found, way));
        else if (cells > 0)
            words_add(memory, &parts,
                      arena_format(memory, "%s (in %zu of %zu cells)",
                                   describe_judgement(found, way), cells, found->shared_cells));
    }
    const size_t rules = found->rules->count;
    return arena_format(memory, "Judged: %s%s.", words_join(memory, &parts, ", "),
                        rules ? arena_format(memory, ", except as %s otherwise",
                                             rules == 1 ? "a rule says" : "the rules say")
                              : "");
}

const char *verdict_coverage(const comparison *found) {
    arena *memory = found->memory;
    size_t coarse = 0, counted_only = 0;
    for (const compared_cell *c = found->cells; c < found->cells + found->cell_count; c++) {
        const bool is_timed = c->judged[BY_GATED_TIME] || c->judged[BY_PAIRED_TIME];
        coarse += c->is_shared && !is_timed && !c->judged[BY_INSTRUCTIONS];
        counted_only += !is_timed && c->judged[BY_INSTRUCTIONS];
    }
    words sentences = {0};
    words_add(memory, &sentences, list_judgements(found));
    if (coarse > 0)
        words_add(
            memory, &sentences,
            arena_format(memory,
                         "No instruction counts were compared%s, so a smaller slowdown would pass. "
                         "Add --instructions to both runs.",
                         coarse < found->shared_cells
                             ? arena_format(memory, " for %s", as_plural(memory, coarse, "cell"))
                             : ""));
    if (counted_only > 0)
        words_add(memory, &sentences,
                  "Waiting, system calls and cache misses do not show in instruction counts. To "
                  "catch those, run the builds in turns with nearlab gate.");
    if (found->undecided_cells > 0)
        words_add(memory, &sentences,
                  arena_format(memory,
                               "The time of %s was still undecided when the measuring stopped, so "
                               "a slowdown within its interval would pass.%s",
                               as_plural(memory, found->undecided_cells, "cell"),
                               found->unfinished ? "" : " A larger --budget narrows it."));
    return words_join(memory, &sentences, " ");
}
