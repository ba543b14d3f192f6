#include "harness/cli/on_maps.h"

#include "algos/polygons/boundary.h"
#include "algos/spatial/box.h"
#include "harness/report/results/units.h"
#include "harness/tasks/maps/maps.h"

static bool takes_segments(const task *kind) {
    return kind == &crossings_task || kind == &envelope_task;
}

static const char *id_property(const arguments *given, size_t side) {
    return given
        ->values[side == 1 && given->values[FLAG_OTHER_ID] ? FLAG_OTHER_ID : FLAG_FEATURE_ID];
}

static const map *read_map(const arguments *given, const task *kind, size_t side,
                           row_style *style) {
    const char *path = given->operands.items[side], *id = id_property(given, side);
    const read_options options = {
        .layer = given->values[FLAG_LAYER],
        .format = takes_segments(kind) ? given->values[FLAG_FORMAT] : NULL,
        .serves_two_files = given->operands.count > 1 || given->values[FLAG_QUERIES]};
    problem loaded;
    program_error error;
    if (!load_map(given->memory, path, &options, &loaded, &error))
        die_of(&error);
    const map *m = loaded.map;
    if (!takes_segments(kind) && m->ring_count == 0 && m->vertices.count + m->kept.count > 0)
        die(EXIT_BAD_INPUT, "%s has no polygons, which %s needs", path, kind->name);
    if (m->edge_count == 0 && m->vertices.count + m->kept.count > 0)
        die(EXIT_BAD_INPUT, "%s has no segments, which %s needs", path, kind->name);
    style->feature_ids[side] = id ? map_ids(given->memory, m, id) : NULL;
    return m;
}

static size_t rings_in_feature(const map *m, size_t first) {
    const nearlab_polygons all = polygons_of(m);
    return nl_feature_from(&all, first).ring_count;
}

/* Each feature is tried alone. */
static const map *without_invalid(const arguments *given, const task *kind, const map *whole) {
    map *m = arena_allocate(given->memory, 1, sizeof *m);
    *m = *whole;
    m->rings = arena_allocate(given->memory, whole->ring_count, sizeof *m->rings);
    m->ring_count = 0;
    nearlab_error first_error, error;
    size_t skipped = 0;
    for (size_t first = 0, count; first < whole->ring_count; first += count) {
        arena memory = {0};
        const nearlab_ring *rings = whole->rings + first;
        nearlab_ring *own =
            arena_allocate(&memory, count = rings_in_feature(whole, first), sizeof *own);
        for (size_t r = 0; r < count; r++)
            own[r] = (nearlab_ring){rings[r].first - rings->first, rings[r].count, rings[r].feature,
                                    rings[r].is_hole};
        const map alone = {
            {whole->vertices.points + rings->first, own[count - 1].first + own[count - 1].count},
            .rings = own,
            .ring_count = count};
        const problem question = problem_of_map(&alone);
        answer reply = answer_allocate(&memory, kind, &question, false);
        if (kind->solve(kind, &question,
                        &(nearlab_options){.size = sizeof(nearlab_options), .error = &error},
                        &reply) != NEARLAB_BAD_ARGUMENT) {
            memcpy(m->rings + m->ring_count, rings, count * sizeof *rings);
            m->ring_count += count;
        } else if (skipped++ == 0) {
            first_error = error;
        }
        arena_release(&memory);
    }
    if (skipped > 0)
        tell("%s: warning: skipped %s; the first: %s", given->operands.items[0],
             as_plural(given->memory, skipped, "feature"), first_error.message);
    return m;
}

/* Files in two coordinate systems, or with x and y exchanged, give an answer that is right and
 * empty. */
static void warn_if_apart(const char *name, const point_set *set, const char *other_name,
                          const point_set *other) {
    if (set->count == 0 || other->count == 0)
        return;
    const nl_box a = nl_box_of(set->points, set->count), b = nl_box_of(other->points, other->count);
    if (a.high.x < b.low.x || b.high.x < a.low.x || a.high.y < b.low.y || b.high.y < a.low.y)
        tell("warning: %s lies in (%g, %g) to (%g, %g), and %s wholly outside that, in (%g, %g) to "
             "(%g, %g); do they have one coordinate system, and x and y in the same order?",
             name, a.low.x, a.low.y, a.high.x, a.high.y, other_name, b.low.x, b.low.y, b.high.x,
             b.high.y);
}

/* One --id serves all files, and it is enough if one of them has it. */
static void check_ids(const arguments *given, const problem *question) {
    const map *maps[] = {question->map, question->other_map};
    const bool has_any = question->style.feature_ids[0] || question->style.feature_ids[1] ||
                         question->queries.source.ids;
    for (size_t side = 0; side < COUNT_OF(maps) && maps[side]; side++) {
        const char *id = id_property(given, side);
        if (!id || question->style.feature_ids[side])
            continue;
        const words known = map_property_names(given->memory, maps[side]);
        const char *lack =
            arena_format(given->memory, "no feature of %s has the property '%s'%s%s",
                         given->operands.items[side], id, known.count ? "; the first has " : "",
                         words_join(given->memory, &known, ", "));
        if (!has_any || given->values[FLAG_OTHER_ID])
            die(EXIT_BAD_INPUT, "%s", lack);
        tell("%s", lack);
    }
}

map_run begin_on_maps(const arguments *given, const task *kind) {
    const char *const *values = given->values;
    map_run run = {given, contestant_of(given, kind)};
    problem *question = &run.question;
    if (values[FLAG_PLOT])
        sketch_require(values[FLAG_PLOT]);
    require_distinct_files(given);
    require_format(values[FLAG_OUTPUT], kind->columns ? "csv" : "json");
    start_threads(run.who.threads);
    question->map = read_map(given, kind, 0, &question->style);
    question->set = question->map->vertices;
    if (values[FLAG_SKIP_POLYGONS])
        question->map = without_invalid(given, kind, question->map);
    if (given->operands.count > 1)
        question->other_map = read_map(given, kind, 1, &question->style);
    if ((question->has_queries = values[FLAG_QUERIES]))
        question->queries = read_other_points(given, values[FLAG_QUERIES]);
    check_ids(given, question);
    if (question->other_map)
        warn_if_apart(given->operands.items[0], &question->set, given->operands.items[1],
                      &question->other_map->vertices);
    if (question->has_queries)
        warn_if_apart(given->operands.items[0], &question->set, values[FLAG_QUERIES],
                      &question->queries);
    return run;
}

/* What is written and drawn must at least name segments, queries and features. */
static void accept_plugin_answer(map_run *run) {
    const task *kind = run->who.task;
    const problem *question = &run->question;
    const size_t limits[] = {
        question->has_queries ? question->queries.count : question->map->edge_count,
        question->has_queries ? question->map->feature_count : question->map->edge_count};
    contestant_tidy(&run->who, question, &run->reply);
    for (size_t i = 0; i < run->reply.rows * kind->width; i++)
        if (i % kind->width < COUNT_OF(limits) && run->reply.indexes[i] >= limits[i % kind->width])
            die(EXIT_FOUND_FAULT, "%s answered with the index %u, which is out of range",
                run->who.algo, run->reply.indexes[i]);
}

void solve_on_maps(map_run *run) {
    if (!run->reply.memory)
        run->reply = answer_allocate(run->given->memory, run->who.task, &run->question, false);
    solve_or_die(run->given, &run->who, &run->question, false, &run->reply, &run->measured);
    if (run->who.plugin)
        accept_plugin_answer(run);
}

exit_status end_on_maps(map_run *run) {
    const arguments *given = run->given;
    const task *kind = run->who.task;
    const bool passes = !given->values[FLAG_VERIFY] ||
                        passes_oracle(given->memory, &run->who, &run->question, &run->reply);
    if (!run->reply.drain) {
        output *file = output_open(given->values[FLAG_OUTPUT]);
        kind->write(kind, &run->question, &run->reply, file);
        output_close(file);
    }
    if (given->values[FLAG_PLOT])
        draw_answer(given, kind, &run->question, &run->reply);
    run->reply.drain = NULL;
    if (given->values[FLAG_STATS])
        print_stats(given, &run->who, &run->question, &run->reply, run->measured.cost);
    return passes ? EXIT_DONE : EXIT_FOUND_FAULT;
}

exit_status run_on_maps(const arguments *given, const task *kind) {
    map_run run = begin_on_maps(given, kind);
    solve_on_maps(&run);
    return end_on_maps(&run);
}
