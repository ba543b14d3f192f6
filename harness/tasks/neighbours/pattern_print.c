/* What the command `pattern` says, writes and draws. */
#include "datasets/io/decimal.h"
#include "harness/draw/curves.h"
#include "harness/tasks/neighbours/pattern.h"

#include <math.h>

typedef struct findings {
    arena *memory;
    size_t count; /* of points */
    pattern_survey survey;
    const pattern_numbers *observed;
    pattern_numbers expected; /* of a Poisson process */
    pattern_test test;
} findings;

static const char *name_of_pattern(const findings *f) {
    if (!isnan(f->test.filled_share))
        return "withheld";
    return f->test.direction > 0 ? "clustered" : f->test.direction < 0 ? "regular" : "random";
}

static const char *describe_pattern(const findings *f) {
    if (!isnan(f->test.filled_share))
        return arena_format(
            f->memory,
            "no verdict, as the points are one patch that fills only %.0f%% of the window",
            100 * f->test.filled_share);
    const char *evidence = arena_format(f->memory, "p = %.3g against %zu random patterns",
                                        f->test.p_value, f->survey.simulations);
    if (f->test.direction == 0)
        return arena_format(f->memory, "the points cannot be told from random ones (%s)", evidence);
    if (!isnan(f->test.radius))
        return arena_format(f->memory, "the points are %s at distances of about %.3g (%s)",
                            name_of_pattern(f), f->test.radius, evidence);
    return arena_format(
        f->memory, "the points are %s: neighbours are %.2f times as far apart as at random (%s)",
        name_of_pattern(f),
        f->survey.polygons ? f->observed->summary.mean_distance / f->test.usual_distance
                           : f->observed->summary.clark_evans_donnelly,
        evidence);
}

static void write_summary(const findings *f, FILE *stream) {
    const nearlab_pattern_summary *s = &f->observed->summary;
    const nearlab_box window = f->survey.window;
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
                {"radius", f->survey.radius},
                {"p_value", f->test.p_value}};
    fprintf(stream, "key,value\ncount,%zu\nwindow,%s\n", f->count,
            f->survey.spans_window ? "bounding box"
            : f->survey.polygons   ? "polygons"
                                   : "given");
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        fprintf(stream, "%s,%s\n", rows[i].key, decimal_text(f->memory, rows[i].value));
    fprintf(stream, "simulations,%zu\nseed,%zu\npattern,%s\n", f->survey.simulations,
            (size_t)f->survey.seed, name_of_pattern(f));
}

static void write_curves(const findings *f, output *file) {
    const double *columns[] = {f->observed->radii, f->observed->g, f->expected.g,
                               f->test.low.g,      f->test.high.g, f->observed->k,
                               f->expected.k,      f->test.low.k,  f->test.high.k};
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
        &(curve_figure){
            arena_format(f->memory, "%s: %s", base_name(name), describe_pattern(f)), "r",
            "Poisson process",
            arena_format(f->memory, "range of %zu random patterns", f->survey.simulations),
            f->observed->radii, panels, COUNT_OF(panels)},
        path);
}

void pattern_print(const input_value *points, pattern_survey survey, const pattern_row *row,
                   printing to, const char *curves) {
    arena memory = {0};
    findings f = {.memory = &memory,
                  .count = points->set.count,
                  .survey = survey,
                  .observed = &row->observed,
                  .test = row->test};
    for (size_t i = 0; i < PATTERN_RADII; i++) {
        f.expected.k[i] = M_PI * f.observed->radii[i] * f.observed->radii[i];
        f.expected.g[i] = -expm1(-f.observed->summary.density * f.expected.k[i]);
    }
    output *file = to.open(to.path, &points->set.source.system);
    write_summary(&f, file->stream);
    output_close(file);
    if (curves)
        write_curves(&f, to.open(curves, &points->set.source.system));
    if (!isnan(f.test.filled_share))
        tell("%s; the empty rest of their bounding box would pass for clustering, so give the "
             "region that was surveyed with --window, as a map or as a box",
             describe_pattern(&f));
    else
        tell("%s, at distances up to %.3g in %s", describe_pattern(&f), survey.radius,
             survey.spans_window ? "their bounding box" : "the given window");
    if (survey.spans_window && f.test.direction > 0 && isnan(f.test.filled_share))
        tell("if only some regions of that box were surveyed, such as islands, give them with "
             "--window MAP");
    if (to.plot)
        draw(&f, points->path, to.plot);
    arena_release(&memory);
}
