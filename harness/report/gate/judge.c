#include "harness/report/gate/judge.h"

#include "harness/support/names.h"

void note_change(judge *j, change item) {
    item.cell = (size_t)(j->current - j->found.cells);
    item.kind = item.kind == REGRESSION && j->allowed.only_warns ? WARNING : item.kind;
    j->current->regressions += item.kind == REGRESSION;
    j->current->warnings += item.kind == WARNING;
    j->current->is_undecided |= item.kind == UNDECIDED;
    *APPEND(j->found.memory, j->found.changes, j->found.count) = item;
}

void note_gap(judge *j, bool is_gated, const char *figure, const char *reason) {
    arena *memory = j->found.memory;
    words_add(memory, &j->found.gaps, arena_format(memory, "%s: %s", figure, reason));
    j->found.is_weakened |= is_gated;
}

const char *differing(const judge *j, const char *keys) {
    arena *memory = j->found.memory;
    const words names = words_split(memory, keys);
    for (size_t i = 0; i < names.count; i++) {
        if (results_agree(j->base, j->fresh, names.items[i]))
            continue;
        const words was = results_meta_values(j->base, names.items[i]);
        const words is = results_meta_values(j->fresh, names.items[i]);
        return arena_format(memory, "the runs differ in %s (%s, then %s)", names.items[i],
                            words_join(memory, &was, " and "), words_join(memory, &is, " and "));
    }
    return NULL;
}
