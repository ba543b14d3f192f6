#include "datasets/generators/generator.h"
#include "datasets/io/decimal.h"
#include "harness/cli/solving.h"
#include "harness/draw/curves.h"
#include "harness/tasks/frames.h"
#include "harness/tasks/pattern_test.h"

#include <math.h>

enum {
    LEAST_SIMULATIONS = 19,
    FEW_SIMULATIONS = 39,
    USUAL_SIMULATIONS = 199,
    MANY_POINTS = 100000
};

typedef struct findings {
    arena *memory;
    const problem *question;
    simulation_plan plan;
    const pattern_numbers *observed;
    pattern_numbers expected; /* of a Poisson process */
    pattern_test test;
} findings;

static const char *name_of_pattern(const findings *f) {
    return f->test.direction > 0 ? "clustered" : f->test.direction < 0 ? "regular" : "random";
}

static const char *describe_pattern(const findings *f) {
    const char *evidence = arena_format(f->memory, "p = %.3g against %zu random patterns",
                                        f->test.p_value, f->plan.count);
    if (f->test.direction == 0)
        return arena_format(f->memory, "the points cannot be told from random ones (%s)", evidence);
    if (!isnan(f->test.radius))
        return arena_format(f->memory, "the points are %s at distances of about %.3g (%s)",
                            name_of_pattern(f), f->test.radius, evidence);
    return arena_format(
        f->memory, "the points are %s: neighbours are %.2f times as far apart as at random (%s)",
        name_of_pattern(f), f->observed->summary.clark_evans_donnelly, evidence);
}

static void write_summary(const findings *f, FILE *stream) {
    const nearlab_pattern_summary *s = &f->observed->summary;
    const nearlab_box window = f->question->box;
    const struct {
        const char *key;
        double value;
    } rows[] = {{"window_x0", window.low.x},
                {"window_y0", window.low.y},
                {"window_x1", window.high.x},
                {"window_y1", window.high.y},
                {"density", s->density},
                {"least_distance", s->least_distance},
                {"mean_distance", s->mean_distance},
                {"greatest_distance", s->greatest_distance},
                {"clark_evans", s->clark_evans},
                {"clark_evans_donnelly", s->clark_evans_donnelly},
                {"radius", f->question->radius},
                {"p_value", f->test.p_value}};
    fprintf(stream, "key,value\ncount,%zu\nwindow,%s\n", f->question->set.count,
            f->plan.spans_window ? "bounding box" : "given");
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        fprintf(stream, "%s,%s\n", rows[i].key, decimal_text(f->memory, rows[i].value));
    fprintf(stream, "simulations,%zu\nseed,%zu\npattern,%s\n", f->plan.count, (size_t)f->plan.seed,
            name_of_pattern(f));
}

static void write_curves(const findings *f, const char *path) {
    const double *columns[] = {f->observed->radii, f->observed->g, f->expected.g,
                               f->test.low.g,      f->test.high.g, f->observed->k,
                               f->expected.k,      f->test.low.k,  f->test.high.k};
    output *file = output_open(path);
    fputs("r,g,g_poisson,g_low,g_high,k,k_poisson,k_low,k_high\n", file->stream);
    for (size_t i = 0; i < PATTERN_RADII; i++)
        for (size_t c = 0; c < COUNT_OF(columns); c++)
            fprintf(file->stream, "%s%c",
                    isnan(columns[c][i]) ? "" : decimal_text(f->memory, columns[c][i]),
                    c + 1 < COUNT_OF(columns) ? ',' : '\n');
    output_close(file);
}

/* Besag's form of K, in which a random pattern is flat. */
static const double *centred_l(const findings *f, const pattern_numbers *curves) {
    double *l = arena_allocate(f->memory, PATTERN_RADII, sizeof *l);
    for (size_t i = 0; i < PATTERN_RADII; i++)
        l[i] = sqrt(curves->k[i] / M_PI) - f->observed->radii[i];
    return l;
}

/* G is drawn only until all its curves have reached 1. */
static void draw(const findings *f, const char *name, const char *path) {
    size_t rising = PATTERN_RADII;
    while (rising > 2 && !(f->observed->g[rising - 2] < 1) && !(f->test.low.g[rising - 2] < 1))
        rising--;
    const curve_panel panels[] = {
        {"G: the share of points with a neighbour within r", f->observed->g, f->expected.g,
         f->test.low.g, f->test.high.g, rising},
        {"Ripley's K, as sqrt(K / pi) - r: clustered above 0", centred_l(f, f->observed),
         centred_l(f, &f->expected), centred_l(f, &f->test.low), centred_l(f, &f->test.high),
         PATTERN_RADII}};
    curves_draw(
        &(curve_figure){arena_format(f->memory, "%s: %s", base_name(name), describe_pattern(f)),
                        "r", "Poisson process",
                        arena_format(f->memory, "range of %zu random patterns", f->plan.count),
                        f->observed->radii, panels, COUNT_OF(panels)},
        path);
}

static problem read_problem(const arguments *given) {
    problem question = {.box = read_box(given, FLAG_WINDOW)};
    question.radius = argument_positive(given, FLAG_LAST_RADIUS, 0);
    question.set =
        read_points(given->memory, given->operands.items[0], argument_read_options(given));
    if (!given->values[FLAG_WINDOW])
        question.box = box_around(&question.set, 0);
    if (!given->values[FLAG_LAST_RADIUS])
        question.radius = pattern_usual_radius(question.box, question.set.count);
    return question;
}

static exit_status run(const arguments *given) {
    const char *const *values = given->values;
    const contestant who = contestant_of(given, &pattern_task);
    if (values[FLAG_PLOT])
        sketch_require(values[FLAG_PLOT]);
    require_distinct_files(given);
    require_format(values[FLAG_OUTPUT] ? values[FLAG_OUTPUT] : "-", "csv");
    require_format(values[FLAG_CURVES] ? values[FLAG_CURVES] : "-", "csv");
    const problem question = read_problem(given);
    findings f = {
        given->memory,
        &question,
        {argument_whole(given, FLAG_SIMULATIONS,
                        question.set.count > MANY_POINTS ? FEW_SIMULATIONS : USUAL_SIMULATIONS,
                        LEAST_SIMULATIONS, 1000000),
         argument_whole(given, FLAG_SIMULATION_SEED, DEFAULT_SEED, 0, UINT64_MAX),
         !values[FLAG_WINDOW]}};
    output *file = output_open(values[FLAG_OUTPUT]);
    answer reply = answer_allocate(given->memory, &pattern_task, &question, false);
    measurement measured;
    solve_or_die(given, &who, &question, false, &reply, &measured);
    const bool passes =
        !values[FLAG_VERIFY] || passes_oracle(given->memory, &who, &question, &reply);
    f.observed = pattern_of(&reply);
    for (size_t i = 0; i < PATTERN_RADII; i++) {
        f.expected.k[i] = M_PI * f.observed->radii[i] * f.observed->radii[i];
        f.expected.g[i] = -expm1(-f.observed->summary.density * f.expected.k[i]);
    }
    f.test = pattern_test_run(&who, &question, f.observed, f.plan);
    write_summary(&f, file->stream);
    output_close(file);
    if (values[FLAG_CURVES])
        write_curves(&f, values[FLAG_CURVES]);
    tell("%s, at distances up to %.3g in %s", describe_pattern(&f), question.radius,
         values[FLAG_WINDOW] ? "the given window" : "their bounding box");
    if (values[FLAG_PLOT])
        draw(&f, given->operands.items[0], values[FLAG_PLOT]);
    if (values[FLAG_STATS])
        print_stats(given, &who, &question, &reply, measured.cost);
    return passes ? EXIT_DONE : EXIT_FOUND_FAULT;
}

const command pattern_command = {
    .name = "pattern",
    .operands = "FILE",
    .summary = "whether points are clustered, random or regular",
    .details =
        "Prints key,value: the density, the distances to the nearest neighbours, Clark and "
        "Evans's\n"
        "ratio, and a test against random patterns in the same window, whose verdict a message\n"
        "puts in words. --plot draws the G function and Ripley's K within their envelopes.",
    .example = "nearlab pattern trees.csv --window 0,0,200,200 --plot pattern.png",
    .least_operands = 1,
    .most_operands = 1,
    .flags = {FLAG_WINDOW, FLAG_LAST_RADIUS, FLAG_SIMULATIONS, FLAG_SIMULATION_SEED, FLAG_CURVES,
              FLAG_OUTPUT, READER_FLAGS, SOLVER_FLAGS},
    .run = run,
};
