#include "harness/report/sections.h"
#include "harness/report/units.h"

#include <math.h>

chapter chapter_of(document *doc, const summary *all, const char *task) {
    chapter part = {.doc = doc,
                    .memory = all->memory,
                    .all = all,
                    .task = task,
                    .labels = DISTINCT(all, (pattern){0}, label),
                    .datasets = DISTINCT(all, (pattern){.task = task}, points)};
    const bool one_arithmetic = DISTINCT(all, (pattern){.task = task}, arith).count == 1;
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

table overview_table(const chapter *part) {
    arena *memory = part->memory;
    table grid = table_with_columns(memory, "algorithm,arithmetic");
    uint64_t *sizes = arena_allocate(memory, part->datasets.count, sizeof *sizes);
    for (size_t d = 0; d < part->datasets.count; d++) {
        const pattern wanted = {.task = part->task, .points = part->datasets.items[d]};
        sizes[d] = largest_cell(part->all, wanted)->n;
        words_add(
            memory, &grid.columns,
            arena_format(memory, "%s (%s)", wanted.points, as_count(memory, (double)sizes[d])));
    }
    for (size_t e = 0; e < part->entrant_count; e++) {
        const char **row = table_add(&grid, NULL);
        row[0] = part->entrants[e].label;
        row[1] = part->entrants[e].arith;
        for (size_t d = 0; d < part->datasets.count; d++) {
            const pattern wanted = chapter_pattern(part, e, d);
            const cell *c = largest_cell(part->all, wanted);
            row[2 + d] = cell_text(memory, c);
            if (c && c->n < sizes[d])
                row[2 + d] =
                    arena_format(memory, "%s at %s", row[2 + d], as_count(memory, (double)c->n));
        }
    }
    return grid;
}
