#include "harness/report/history/history.h"

#include "harness/draw/gnuplot.h"
#include "harness/report/document/document.h"
#include "harness/report/gate/timing.h"
#include "harness/report/history/shifts.h"
#include "harness/report/results/units.h"
#include "harness/support/names.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The chance that noise alone gives any change of time in a history. */
static const double history_risk = 0.02;

/* One cell through the runs. It is null where a run lacks it. */
typedef struct track {
    const cell *first, **by_run;
} track;

typedef struct event {
    size_t run;
    const track *of;
    const char *figure, *kind;
    double before, after;
    const char *before_text, *after_text;
} event;

typedef struct history {
    arena *memory;
    const results *runs;
    const words *names;
    const gate_rules *rules;
    track *tracks;
    event *events;
    size_t track_count, event_count;
    words breaks; /* why some figures were not compared across all runs */
} history;

static bool is_same_cell(const cell *a, const cell *b) {
    const pattern wanted = {
        .task = b->task, .algo = b->algo, .arith = b->arith, .dataset = b->dataset, .isa = b->isa};
    return a->n == b->n && a->seed == b->seed && a->threads == b->threads &&
           cell_matches(a, wanted);
}

static void collect_tracks(history *h, const summary *cells) {
    for (size_t run = 0; run < h->names->count; run++) {
        const summary all = cells[run];
        for (const cell *c = all.cells; c < all.cells + all.count; c++) {
            size_t t = 0;
            while (t < h->track_count &&
                   (!is_same_cell(h->tracks[t].first, c) || h->tracks[t].by_run[run]))
                t++;
            if (t == h->track_count)
                *APPEND(h->memory, h->tracks, h->track_count) =
                    (track){c, arena_allocate(h->memory, h->names->count, sizeof c)};
            h->tracks[t].by_run[run] = c;
        }
    }
}

/* A run's time is its best, which a busy machine disturbs least. NaN if there is none. */
static double value_of(const cell *c, figure_id id) {
    if (!c || !cell_has_answer(c) || (id == FIGURE_MEMORY && c->threads > 1))
        return (double)NAN;
    if (id == FIGURE_TIME)
        return c->repeats && c->times[0] > 0 ? c->times[0] : (double)NAN;
    return cell_figure(c, id).value;
}

/* What must be the same for two runs' figures to be compared. */
static const char *conditions_of(const history *h, const track *t, size_t run, figure_id id) {
    const char *text = id == FIGURE_TIME ? t->by_run[run]->machine : "";
    const words keys = words_split(h->memory, id == FIGURE_INSTRUCTIONS ? TOOLCHAIN_KEYS : "");
    for (size_t i = 0; i < keys.count; i++)
        text = arena_format(h->memory, "%s\n%s", text, results_meta(&h->runs[run], keys.items[i]));
    return text;
}

/* The median over the runs, which one disturbed run does not move. */
static double scatter_within_runs(const history *h, const track *t) {
    double *deviations = arena_allocate(h->memory, h->names->count, sizeof *deviations);
    size_t count = 0;
    for (size_t run = 0; run < h->names->count; run++)
        if (!isnan(value_of(t->by_run[run], FIGURE_TIME)) && t->by_run[run]->repeats > 1)
            deviations[count++] = deviation_of_logs(t->by_run[run]->times, t->by_run[run]->repeats);
    return count ? median_of(deviations, count).value : 0;
}

static shift_list shifts_of(history *h, const track *t, figure_id id, double *values,
                            const double *calibrations, size_t count) {
    const thresholds allowed = rules_apply(h->rules, t->first);
    const double limits[FIGURE_COUNT] = {unpaired_limit(allowed), allowed.most[LIMIT_INSTRUCTIONS],
                                         allowed.most[LIMIT_CALLS], allowed.most[LIMIT_MEMORY]};
    const series runs = {values, count, limits[id], scatter_within_runs(h, t), calibrations};
    if (id != FIGURE_TIME)
        return exact_shifts(h->memory, runs,
                            id == FIGURE_MEMORY && isnan(t->first->peak_bytes) ? PROCESS_NOISE_BYTES
                                                                               : 0);
    const double shortest = shortest_judged_seconds(t->first);
    for (size_t i = 0; i < count; i++) {
        if (values[i] < shortest)
            words_add(h->memory, &h->breaks,
                      arena_format(h->memory, "Some times are too short to judge, and count as %s.",
                                   as_duration(h->memory, shortest)));
        values[i] = fmax(values[i], shortest);
    }
    return noisy_shifts(h->memory, runs, allowed.most[LIMIT_SLOWDOWN],
                        history_risk / (double)h->track_count);
}

static void follow_figure(history *h, const track *t, figure_id id) {
    arena *memory = h->memory;
    words conditions = {0};
    for (size_t run = 0; run < h->names->count; run++)
        if (!isnan(value_of(t->by_run[run], id)))
            words_add(memory, &conditions, conditions_of(h, t, run, id));
    if (conditions.count > 1)
        words_add(memory, &h->breaks,
                  id == FIGURE_TIME
                      ? "Times are compared only among runs on one processor."
                      : "Instructions are compared only among runs with one toolchain.");
    for (size_t c = 0; c < conditions.count; c++) {
        double *values = arena_allocate(memory, h->names->count, sizeof *values);
        double *calibrations = arena_allocate(memory, h->names->count, sizeof *calibrations);
        size_t *runs = arena_allocate(memory, h->names->count, sizeof *runs), count = 0;
        for (size_t run = 0; run < h->names->count; run++) {
            if (!isnan(values[count] = value_of(t->by_run[run], id)) &&
                is_same(conditions_of(h, t, run, id), conditions.items[c]))
                runs[count++] = run;
        }
        for (size_t i = 0; i < count; i++)
            calibrations[i] = t->by_run[runs[i]]->calibration;
        const shift_list found = shifts_of(h, t, id, values, calibrations, count);
        const char *(*shown)(arena *, double) = id == FIGURE_TIME ? as_duration : as_count;
        for (size_t i = 0; i < found.count; i++) {
            const shift s = found.items[i];
            *APPEND(memory, h->events, h->event_count) = (event){
                runs[s.position], t,       figure_name(id),         s.is_creep ? "creep" : "step",
                s.before,         s.after, shown(memory, s.before), shown(memory, s.after)};
        }
    }
}

static void follow_status(history *h, const track *t) {
    const cell *last = NULL;
    for (size_t run = 0; run < h->names->count; run++) {
        const cell *c = t->by_run[run];
        if (last && c && !is_same(last->status, c->status))
            *APPEND(h->memory, h->events, h->event_count) = (event){
                run, t, "status", "step", (double)NAN, (double)NAN, last->status, c->status};
        if (!c)
            words_add(h->memory, &h->breaks,
                      "Some cells are not in every run, and are compared only among the runs that "
                      "have them. One with another instruction set is another cell.");
        last = c ? c : last;
    }
}

static int compare_events(const void *left, const void *right) {
    const event *a = left, *b = right;
    if (a->run != b->run)
        return a->run < b->run ? -1 : 1;
    return a->of != b->of ? (a->of < b->of ? -1 : 1) : strcmp(a->figure, b->figure);
}

static const char *whole(const history *h, uint64_t value) {
    return arena_format(h->memory, "%" PRIu64, value);
}

static table events_as_csv(const history *h) {
    arena *m = h->memory;
    table grid = table_with_columns(m, "run,directory,task,algo,arith,dataset,n,seed,threads,isa,"
                                       "figure,change,before,after,ratio");
    for (const event *e = h->events; e < h->events + h->event_count; e++) {
        const cell *c = e->of->first;
        const bool is_number = !isnan(e->before);
        table_add(&grid, (const char *[]){
                             whole(h, e->run + 1), h->names->items[e->run], c->task, c->algo,
                             c->arith, c->dataset, whole(h, c->n), whole(h, c->seed),
                             whole(h, c->threads), c->isa, e->figure, e->kind,
                             is_number ? arena_format(m, "%.12g", e->before) : e->before_text,
                             is_number ? arena_format(m, "%.12g", e->after) : e->after_text,
                             e->before > 0 ? arena_format(m, "%.4f", e->after / e->before) : ""});
    }
    return grid;
}

static table events_for_people(const history *h) {
    table grid =
        table_with_columns(h->memory, "run,directory,cell,figure,change,before,after,ratio");
    for (const event *e = h->events; e < h->events + h->event_count; e++)
        table_add(&grid,
                  (const char *[]){whole(h, e->run + 1), h->names->items[e->run],
                                   cell_name(h->memory, e->of->first), e->figure, e->kind,
                                   e->before_text, e->after_text,
                                   e->before > 0 ? as_ratio(h->memory, e->after / e->before) : ""});
    return grid;
}

static const char *event_at(const history *h, const track *t, size_t run, figure_id id) {
    for (const event *e = h->events; e < h->events + h->event_count; e++)
        if (e->of == t && e->run == run && is_same(e->figure, figure_name(id)))
            return e->kind;
    return NULL;
}

static void plot_figure(const history *h, document *doc, const char *task, figure_id id) {
    arena *memory = h->memory;
    chart figure = {.memory = memory,
                    .title = arena_format(memory, "%s: %s over the runs", task, figure_name(id)),
                    .x_label = "run",
                    .y_label =
                        id == FIGURE_TIME ? "best time, and up to the median (s)" : figure_unit(id),
                    .counts_along_x = true};
    for (const track *t = h->tracks; t < h->tracks + h->track_count; t++) {
        const cell *c = t->first;
        const char *name = arena_format(memory, "%s / %s", c->label, c->arith);
        for (size_t run = 0; is_same(c->task, task) && run < h->names->count; run++) {
            const double value = value_of(t->by_run[run], id);
            if (value > 0)
                chart_add(&figure,
                          (mark){.panel = arena_format(memory, "%s (%s)", c->points,
                                                       as_count(memory, (double)c->n)),
                                 .series = name,
                                 .colour = words_add(memory, &doc->colours, name),
                                 .x = (double)run + 1,
                                 .y = {value, value, cell_figure(t->by_run[run], id).value},
                                 .note = event_at(h, t, run, id)});
        }
    }
    document_chart(doc, &figure, chart_as_lines,
                   arena_format(memory, "%s-%s", task, figure_name(id)));
}

static bool write_report(const history *h, const char *folder, bool with_plots) {
    arena *memory = h->memory;
    const char *headline = arena_format(
        memory, "%s in %s, over %s.",
        h->event_count ? as_plural(memory, h->event_count, "change") : "No change",
        as_plural(memory, h->track_count, "cell"), as_plural(memory, h->names->count, "run"));
    const table changes = events_for_people(h);
    document doc = document_open(memory, folder, "nearlab: history", with_plots);
    headline = h->breaks.count
                   ? arena_format(memory, "%s %s", headline, words_join(memory, &h->breaks, " "))
                   : headline;
    document_paragraph(&doc, headline);
    puts(headline);
    if (changes.count > 0) {
        document_table(&doc, &changes);
        table_print(&changes, stdout);
    }
    if (with_plots && !doc.can_draw)
        tell(GNUPLOT_MISSING ", so the report has no plots");
    words tasks = {0};
    for (size_t t = 0; t < h->track_count; t++)
        words_add(memory, &tasks, h->tracks[t].first->task);
    for (size_t t = 0; t < tasks.count; t++) {
        document_heading(&doc, 2, arena_format(memory, "Task: %s", tasks.items[t]));
        for (figure_id id = 0; id < FIGURE_COUNT; id++)
            plot_figure(h, &doc, tasks.items[t], id);
    }
    table runs = table_with_columns(memory, "run,directory,processor");
    for (size_t run = 0; run < h->names->count; run++)
        table_add(&runs, (const char *[]){whole(h, run + 1), h->names->items[run],
                                          results_meta(&h->runs[run], "processor")});
    document_heading(&doc, 2, "Runs");
    document_table(&doc, &runs);
    document_close(&doc);
    printf("Report: %s/report.html\n", folder);
    return doc.failed_figures == 0;
}

bool history_write(const results *runs, const summary *cells, const words *names,
                   const gate_rules *rules, const char *folder, bool with_plots) {
    history h = {.memory = runs[0].runs.memory, .runs = runs, .names = names, .rules = rules};
    collect_tracks(&h, cells);
    for (const track *t = h.tracks; t < h.tracks + h.track_count; t++) {
        follow_status(&h, t);
        for (figure_id id = 0; id < FIGURE_COUNT; id++)
            follow_figure(&h, t, id);
    }
    if (h.event_count > 1)
        qsort(h.events, h.event_count, sizeof *h.events, compare_events);
    const table changes = events_as_csv(&h);
    table_save(&changes, arena_format(h.memory, "%s/changes.csv", folder));
    return write_report(&h, folder, with_plots);
}
