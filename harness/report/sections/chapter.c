#include "algos/api/registry.h"
#include "harness/report/results/units.h"
#include "harness/report/sections/sections.h"
#include "harness/support/status.h"

#include <math.h>

static bool compares_chains(const words *ariths) {
    for (size_t a = 0; a < ariths->count && ariths->count > 1; a++)
        if (!nl_is_basic(ariths->items[a]) && !is_same(ariths->items[a], OWN_ARITHMETIC) &&
            !is_same(ariths->items[a], WHOLE_PROCESS))
            return true;
    return false;
}

chapter chapter_of(document *doc, const summary *all, const char *task) {
    chapter part = {.doc = doc,
                    .memory = all->memory,
                    .all = all,
                    .task = task,
                    .labels = DISTINCT(all, (pattern){0}, label),
                    .datasets = DISTINCT(all, (pattern){.task = task}, points)};
    const words all_ariths = DISTINCT(all, (pattern){.task = task}, arith);
    const bool one_arithmetic = all_ariths.count == 1;
    for (size_t l = 0; l < part.labels.count; l++) {
        const pattern wanted = {.task = task, .label = part.labels.items[l]};
        const words ariths = DISTINCT(all, wanted, arith);
        for (size_t a = 0; a < ariths.count; a++)
            *APPEND(part.memory, part.entrants, part.entrant_count) =
                (struct entrant){wanted.label, ariths.items[a],
                                 one_arithmetic ? wanted.label
                                                : arena_format(part.memory, "%s / %s", wanted.label,
                                                               ariths.items[a])};
    }
    part.compares_chains = compares_chains(&all_ariths);
    const size_t own_labels = DISTINCT(all, (pattern){.task = task}, label).count;
    part.repeats_labels = own_labels < part.entrant_count;
    part.is_sparse = 2 * part.entrant_count <= own_labels * all_ariths.count;
    part.by_arithmetic = part.compares_chains && !part.is_sparse;
    return part;
}

pattern chapter_pattern(const chapter *part, size_t entrant, size_t dataset) {
    return (pattern){.task = part->task,
                     .label = part->entrants[entrant].label,
                     .arith = part->entrants[entrant].arith,
                     .points = part->datasets.items[dataset]};
}

size_t chapter_colour(const chapter *part, const cell *c) {
    return words_add(part->memory, &part->doc->colours, c->label);
}

void chapter_figure(const chapter *part, const chart *figure, sheet (*draw)(const chart *),
                    const char *name) {
    document_chart(part->doc, figure, draw, arena_format(part->memory, "%s-%s", part->task, name));
}

const char *cell_text(arena *memory, const cell *c) {
    if (!c || isnan(c->time.value))
        return c ? c->status : "";
    const char *time = as_duration(memory, c->time.value);
    return is_same(c->status, "ok") ? time : arena_format(memory, "%s, %s", time, c->status);
}

static uint64_t largest_size(const chapter *part, size_t dataset) {
    return largest_cell(part->all,
                        (pattern){.task = part->task, .points = part->datasets.items[dataset]})
        ->n;
}

static const char *overview_heading(const chapter *part, size_t dataset) {
    return arena_format(part->memory, "%s (%s)", part->datasets.items[dataset],
                        as_count(part->memory, (double)largest_size(part, dataset)));
}

static const char *overview_text(const chapter *part, size_t entrant, size_t dataset) {
    const cell *c = largest_cell(part->all, chapter_pattern(part, entrant, dataset));
    const char *text = cell_text(part->memory, c);
    if (!c || c->n == largest_size(part, dataset))
        return text;
    return arena_format(part->memory, "%s at %s", text, as_count(part->memory, (double)c->n));
}

static table overview_by_entrant(const chapter *part) {
    table grid = table_with_columns(part->memory, "algorithm,arithmetic");
    for (size_t d = 0; d < part->datasets.count; d++)
        words_add(part->memory, &grid.columns, overview_heading(part, d));
    for (size_t e = 0; e < part->entrant_count; e++) {
        const char **row = table_add(&grid, NULL);
        row[0] = part->entrants[e].label;
        row[1] = part->entrants[e].arith;
        for (size_t d = 0; d < part->datasets.count; d++)
            row[2 + d] = overview_text(part, e, d);
    }
    return grid;
}

static table overview_by_dataset(const chapter *part) {
    table grid = table_with_columns(part->memory, "data set");
    for (size_t e = 0; e < part->entrant_count; e++)
        words_add(part->memory, &grid.columns, part->entrants[e].name);
    for (size_t d = 0; d < part->datasets.count; d++) {
        const char **row = table_add(&grid, NULL);
        row[0] = overview_heading(part, d);
        for (size_t e = 0; e < part->entrant_count; e++)
            row[1 + e] = overview_text(part, e, d);
    }
    return grid;
}

table overview_table(const chapter *part) {
    const bool too_wide = part->datasets.count > 6 && part->datasets.count > part->entrant_count;
    return too_wide ? overview_by_dataset(part) : overview_by_entrant(part);
}
