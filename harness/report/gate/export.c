#include "harness/report/gate/export.h"

#include "datasets/io/json_write.h"

#include <inttypes.h>
#include <math.h>

static const char *name_of(const summary *all, const cell *c) {
    const bool has_machines = DISTINCT(all, (pattern){0}, machine).count > 1;
    return arena_format(all->memory,
                        "%s/%s/%s/%s/%" PRIu64 "/seed:%" PRIu64 "/threads:%" PRIu64 "/%s%s%s",
                        c->task, c->algo, c->arith, c->dataset, c->n, c->seed, c->threads, c->isa,
                        has_machines ? "/" : "", has_machines ? c->machine : "");
}

static double nanoseconds(double seconds) {
    return round(1e9 * seconds);
}

/* All three tools expect times in nanoseconds. */
static estimate exported(const cell *c, figure_id id) {
    const estimate found = cell_figure(c, id);
    return id != FIGURE_TIME ? found
                             : (estimate){nanoseconds(found.value), nanoseconds(found.low),
                                          nanoseconds(found.high)};
}

/* Two of the formats have no way to say that a cell did not finish. */
static bool has_figures(const summary *all, const cell *c) {
    const bool has_answer = cell_has_answer(c);
    if (!has_answer && !is_same(c->status, "skipped"))
        tell("%s is left out: its status is %s", cell_name(all->memory, c), c->status);
    return has_answer;
}

/* The tool is `customSmallerIsBetter`. */
void export_github_action_benchmark(const results *all, FILE *stream) {
    const summary cells = summarise(all);
    json_node *root = json_add_array(NULL, NULL);
    for (const cell *c = cells.cells; c < cells.cells + cells.count; c++) {
        for (figure_id id = has_figures(&cells, c) ? 0 : FIGURE_COUNT; id < FIGURE_COUNT; id++) {
            const estimate figure = exported(c, id);
            if (isnan(figure.value))
                continue;
            json_node *entry = json_add_object(root, NULL);
            json_add_text(entry, "name",
                          arena_format(cells.memory, "%s %s", name_of(&cells, c), figure_name(id)));
            json_add_text(entry, "unit", id == FIGURE_TIME ? "ns" : figure_unit(id));
            json_add_number(entry, "value", figure.value);
            if (id == FIGURE_TIME)
                json_add_text(
                    entry, "range",
                    arena_format(cells.memory, "± %.0f",
                                 fmax(figure.high - figure.value, figure.value - figure.low)));
            json_add_text(
                entry, "extra",
                arena_format(cells.memory, "status: %s\nprocessor: %s", c->status, c->machine));
        }
    }
    json_write_and_free(stream, root);
}

/* Bencher Metric Format. `latency` is one of its own measures, and it creates the others. */
void export_bencher(const results *all, FILE *stream) {
    const summary cells = summarise(all);
    json_node *root = json_add_object(NULL, NULL);
    for (const cell *c = cells.cells; c < cells.cells + cells.count; c++) {
        json_node *measures =
            has_figures(&cells, c) ? json_add_object(root, name_of(&cells, c)) : NULL;
        for (figure_id id = 0; measures && id < FIGURE_COUNT; id++) {
            const estimate figure = exported(c, id);
            if (isnan(figure.value))
                continue;
            json_node *metric =
                json_add_object(measures, id == FIGURE_TIME ? "latency" : figure_name(id));
            json_add_number(metric, "value", figure.value);
            if (id == FIGURE_TIME) {
                json_add_number(metric, "lower_value", figure.low);
                json_add_number(metric, "upper_value", figure.high);
            }
        }
    }
    json_write_and_free(stream, root);
}

/* The format wants a processor time too. Where a run has none, the elapsed time stands for it. */
static void add_repetition(json_node *list, const summary *all, const cell *c, size_t number) {
    json_node *run = json_add_object(list, NULL);
    const bool has_time = number < c->repeats;
    const sample times = has_time ? c->samples.items[number] : (sample){0};
    json_add_text(run, "name", name_of(all, c));
    json_add_number(run, "family_index", (double)(c - all->cells));
    json_add_number(run, "per_family_instance_index", 0);
    json_add_text(run, "run_name", name_of(all, c));
    json_add_text(run, "run_type", "iteration");
    json_add_number(run, "repetitions", fmax(1, (double)c->repeats));
    json_add_number(run, "repetition_index", (double)number);
    json_add_number(run, "threads", (double)c->threads);
    if (!has_time) {
        json_add_truth(run, "error_occurred", true);
        json_add_text(run, "error_message", c->status);
    }
    json_add_number(run, "iterations", times.calls);
    json_add_number(run, "real_time", nanoseconds(times.elapsed));
    json_add_number(run, "cpu_time", nanoseconds(isnan(times.cpu) ? times.elapsed : times.cpu));
    json_add_text(run, "time_unit", "ns");
    for (figure_id id = FIGURE_TIME + 1; id < FIGURE_COUNT; id++)
        json_add_number(run, figure_name(id), cell_figure(c, id).value);
    json_add_text(run, "label", c->status);
}

void export_google_benchmark(const results *all, FILE *stream) {
    const summary cells = summarise(all);
    json_node *root = json_add_object(NULL, NULL), *context = json_add_object(root, "context");
    uint64_t processors;
    json_add_text(context, "executable", "nearlab");
    if (parse_whole(span_of(results_meta(all, "hardware_threads")), &processors))
        json_add_number(context, "num_cpus", (double)processors);
    json_add_text(context, "processor", results_meta(all, "processor"));
    json_add_text(context, "suite", results_meta(all, "suite"));
    json_node *list = json_add_array(root, "benchmarks");
    for (const cell *c = cells.cells; c < cells.cells + cells.count; c++) {
        const bool has_answer = cell_has_answer(c);
        for (size_t i = 0; has_answer && i < c->repeats; i++)
            add_repetition(list, &cells, c, i);
        if (!has_answer && !is_same(c->status, "skipped"))
            add_repetition(list, &cells, c, c->repeats);
    }
    json_write_and_free(stream, root);
}
