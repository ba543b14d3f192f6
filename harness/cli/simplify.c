#include "algos/api/registry.h"
#include "datasets/io/output.h"
#include "harness/cli/solving.h"
#include "harness/report/results/units.h"
#include "harness/support/names.h"

#include <math.h>
#include <string.h>

typedef struct levels {
    words names; /* ascending */
    double tolerances[NEARLAB_MAX_LEVELS];
} levels;

static void read_levels(const arguments *given, levels *l) {
    const char *const *values = given->values;
    if (values[FLAG_LEVELS] && (values[FLAG_TOLERANCE] || is_standard_output(values[FLAG_OUTPUT])))
        die(EXIT_BAD_INPUT, "--levels takes the place of --tolerance, and needs -o FILE");
    if (values[FLAG_LEVELS])
        l->names = words_split(given->memory, values[FLAG_LEVELS]);
    else
        words_add(given->memory, &l->names,
                  values[FLAG_VERTICES] && !values[FLAG_TOLERANCE]
                      ? "inf"
                      : argument_required(given, FLAG_TOLERANCE));
    if (l->names.count < 1 || l->names.count > NEARLAB_MAX_LEVELS)
        die(EXIT_BAD_INPUT, "--levels takes 1 to %d tolerances", NEARLAB_MAX_LEVELS);
    for (size_t i = 0; i < l->names.count; i++) {
        const char *name = l->names.items[i];
        const double tolerance =
            argument_length(values[FLAG_LEVELS] ? FLAG_LEVELS : FLAG_TOLERANCE, name);
        size_t place = i;
        for (; place > 0 && l->tolerances[place - 1] > tolerance; place--) {
            l->tolerances[place] = l->tolerances[place - 1];
            l->names.items[place] = l->names.items[place - 1];
        }
        l->tolerances[place] = tolerance;
        l->names.items[place] = name;
    }
}

static nearlab_detail detail_of(const arguments *given, const levels *l) {
    double focus[3] = {0};
    argument_numbers(given, FLAG_FOCUS, focus, 3);
    if (given->values[FLAG_FOCUS] && !(focus[2] > 0))
        die(EXIT_BAD_INPUT, "--focus needs a positive radius");
    if (given->values[FLAG_MAY_CROSS])
        arguments_refuse(given, (const flag_id[]){FLAG_VERTICES, FLAG_END}, "with --may-cross");
    return (nearlab_detail){sizeof(nearlab_detail),
                            l->tolerances,
                            l->names.count,
                            {{focus[0], focus[1]}, focus[2]},
                            argument_whole(given, FLAG_VERTICES, 0, 1, SIZE_MAX),
                            given->values[FLAG_MAY_CROSS] != NULL};
}

static map read_map(const arguments *given) {
    const char *path = given->operands.items[0], *keep = given->values[FLAG_KEEP];
    map m;
    program_error error;
    require_distinct_files(given);
    require_format(given->values[FLAG_OUTPUT], "json");
    if (!keep)
        arguments_refuse(given, (const flag_id[]){POINT_FILE_FLAGS, FLAG_END}, "without --keep");
    const read_options options = argument_read_options(given);
    if (!map_read(given->memory, path, layer_of(&options), &m, &error))
        die_of(&error);
    const point_set kept =
        keep ? read_points(given->memory, keep, argument_second_read_options(given))
             : (point_set){0};
    for (size_t i = 0; i < kept.count; i++)
        map_keep(given->memory, &m, kept.points[i]);
    return m;
}

/* The place is only to look at, so it may round. */
static void report_crossings(const arguments *given, const map *m, nearlab_crossings found) {
    if (found.edge_count == 0)
        return;
    const nearlab_point *at = m->vertices.points;
    const nearlab_point a = at[m->edges[found.example.a].a], b = at[m->edges[found.example.a].b];
    const nearlab_point c = at[m->edges[found.example.b].a], d = at[m->edges[found.example.b].b];
    const double share = ((c.x - a.x) * (d.y - c.y) - (c.y - a.y) * (d.x - c.x)) /
                         ((b.x - a.x) * (d.y - c.y) - (b.y - a.y) * (d.x - c.x));
    const double along = fmin(fmax(share, 0), 1);
    const char *text = arena_format(
        given->memory, "%zu edges cross in the input, for example at (%.9g, %.9g)",
        found.edge_count, a.x * (1 - along) + b.x * along, a.y * (1 - along) + b.y * along);
    if (given->values[FLAG_STRICT_MAP])
        die(EXIT_BAD_INPUT, "%s: %s", given->operands.items[0], text);
    tell("%s: warning: %s; they stay as they are, and `nearlab crossings --skip-equal` lists them",
         given->operands.items[0], text);
}

static const char *path_of_level(const arguments *given, const char *name) {
    const char *path = given->values[FLAG_OUTPUT];
    if (!given->values[FLAG_LEVELS])
        return path;
    const char *dot = strrchr(base_name(path), '.'), *end = dot ? dot : path + strlen(path);
    return arena_format(given->memory, "%.*s-%s%s", (int)(end - path), path, name, end);
}

static void write_levels(const arguments *given, const levels *l, const problem *question,
                         const answer *reply) {
    output *files[NEARLAB_MAX_LEVELS];
    size_t left = 0;
    for (size_t level = 0; level < l->names.count; level++) {
        files[level] = output_open(path_of_level(given, l->names.items[level]));
        map_write(question->map, reply->indexes, UINT32_C(1) << level, files[level]->stream);
        flush_or_die(files[level]->stream, files[level]->name);
        left = 0;
        for (size_t v = 0; v < reply->rows; v++)
            left += reply->indexes[v] >> level & 1;
        if (given->values[FLAG_STATS] || given->values[FLAG_LEVELS])
            tell("%s: %zu of %zu vertices", files[level]->name, left, reply->rows);
    }
    for (size_t level = 0; level < l->names.count; level++)
        output_close(files[level]);
    if (question->detail.most_vertices && left > question->detail.most_vertices)
        tell("warning: %zu vertices are left, as no more can go within the guarantees", left);
}

static exit_status run(const arguments *given) {
    levels l = {0};
    read_levels(given, &l);
    const contestant who = contestant_of(given, &simplify_task);
    problem question = {.detail = detail_of(given, &l)};
    const bool is_ours =
        !who.plugin && nl_has_name(who.algo, nl_default_algorithm(NL_TASK_SIMPLIFY));
    if (!is_ours)
        arguments_refuse(
            given, (const flag_id[]){FLAG_VERTICES, FLAG_STRICT_MAP, FLAG_MAY_CROSS, FLAG_END},
            "with that algorithm");
    if (given->values[FLAG_PLOT])
        sketch_require(given->values[FLAG_PLOT]);
    const map m = read_map(given);
    question.map = &m;
    question.set = m.vertices;
    answer reply = answer_allocate(given->memory, &simplify_task, &question, false);
    measurement measured;
    solve_or_die(given, &who, &question, false, &reply, &measured);
    report_crossings(given, &m, reply.crossings);
    if (!is_ours || question.detail.may_cross)
        tell("warning: this view may be inconsistent: borders may cross, and points may change "
             "features");
    const bool passes =
        !given->values[FLAG_VERIFY] || passes_oracle(given->memory, &who, &question, &reply);
    write_levels(given, &l, &question, &reply);
    if (given->values[FLAG_PLOT])
        draw_answer(given, &simplify_task, &question, &reply);
    if (given->values[FLAG_STATS])
        print_stats(given, &who, &question, &reply, measured.cost);
    return passes ? EXIT_DONE : EXIT_FOUND_FAULT;
}

const command simplify_command = {
    .name = "simplify",
    .operands = "MAP --tolerance T",
    .summary = "simplify a map without breaking its topology",
    .details =
        "Reads and prints GeoJSON. Every removed vertex is within T of the edge that replaces it,\n"
        "nothing newly crosses or touches, shared borders stay shared, no ring vanishes, and\n"
        "every kept point stays in its feature. The flags for reading points apply to --keep.",
    .example =
        "nearlab simplify districts.geojson --tolerance 0.01 --keep towns.csv -o small.geojson",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {FLAG_TOLERANCE, FLAG_KEEP, FLAG_LEVELS, FLAG_VERTICES, FLAG_FOCUS, FLAG_MAY_CROSS,
              FLAG_STRICT_MAP, FLAG_OUTPUT, READER_FLAGS, SOLVER_FLAGS},
    .run = run,
};
