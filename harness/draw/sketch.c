#include "harness/draw/sketch.h"

#include "algos/spatial/box.h"
#include "harness/draw/gnuplot.h"
#include "harness/draw/view.h"
#include "harness/support/files.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void sketch_require(const char *path) {
    if (!has_suffix(path, ".svg") && !has_suffix(path, ".png"))
        die(EXIT_BAD_INPUT, "%s: a picture's name must end in .svg or .png", path);
    if (!gnuplot_is_installed())
        die(EXIT_CANNOT_FINISH, GNUPLOT_MISSING);
}

sketch sketch_begin(const point_set *set) {
    return (sketch){.set = set, .set_title = "points"};
}

void sketch_layer(sketch *picture, sketch_style style, const char *title) {
    *APPEND(&picture->memory, picture->layers, picture->layer_count) =
        (struct sketch_layer){.style = style, .title = title};
}

void sketch_segment(sketch *picture, nearlab_point from, nearlab_point to) {
    struct sketch_layer *layer = &picture->layers[picture->layer_count - 1];
    if (isfinite(from.x) && isfinite(from.y) && isfinite(to.x) && isfinite(to.y)) {
        *APPEND(&picture->memory, layer->ends, layer->count) = from;
        *APPEND(&picture->memory, layer->ends, layer->count) = to;
    }
}

void sketch_mark(sketch *picture, nearlab_point at) {
    sketch_segment(picture, at, at);
}

void sketch_ring(sketch *picture, const nearlab_point *corners, size_t count) {
    for (size_t i = 0; i < count; i++)
        sketch_segment(picture, corners[i], corners[(i + 1) % count]);
}

void sketch_box(sketch *picture, nearlab_box box) {
    const nearlab_point corners[] = {
        box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
    sketch_ring(picture, corners, COUNT_OF(corners));
}

void sketch_line(sketch *picture, const nearlab_point *corners, size_t count) {
    for (size_t i = 1; i < count; i++)
        sketch_segment(picture, corners[i - 1], corners[i]);
}

void sketch_map(sketch *picture, const map *m, const char *title) {
    static const point_set no_points;
    picture->set = &no_points;
    sketch_layer(picture, SKETCH_LINES, title);
    for (size_t i = 0; i < m->edge_count; i++)
        sketch_segment(picture, m->vertices.points[m->edges[i].a],
                       m->vertices.points[m->edges[i].b]);
}

void sketch_circle(sketch *picture, nearlab_circle circle) {
    enum { SIDES = 60 };
    nearlab_point corners[SIDES];
    for (int i = 0; i < SIDES; i++)
        corners[i] = (nearlab_point){circle.centre.x + circle.radius * cos(2 * M_PI * i / SIDES),
                                     circle.centre.y + circle.radius * sin(2 * M_PI * i / SIDES)};
    sketch_ring(picture, corners, SIDES);
}

static nearlab_box box_with_layer(nearlab_box box, const struct sketch_layer *layer) {
    for (size_t i = 0; i < layer->count; i++)
        box = nl_box_with(box, layer->ends[i]);
    return box;
}

/* Halved, so that it cannot overflow. */
static double half_extent(nearlab_box box) {
    return fmax(box.high.x / 2 - box.low.x / 2, box.high.y / 2 - box.low.y / 2);
}

static nearlab_box box_to_show(const sketch *picture, bool *is_detail) {
    const nearlab_box empty = {{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
    nearlab_box all = empty, last = empty;
    for (size_t i = 0; i < picture->set->count; i++)
        all = nl_box_with(all, picture->set->points[i]);
    for (size_t l = 0; l < picture->layer_count; l++) {
        all = box_with_layer(all, &picture->layers[l]);
        last = box_with_layer(empty, &picture->layers[l]);
    }
    *is_detail =
        picture->zooms && half_extent(last) > 0 && half_extent(last) < half_extent(all) / 4;
    return *is_detail ? last : isinf(all.low.x) ? (nearlab_box){{0, 0}, {0, 0}} : all;
}

/* Both axes share one scale, so a flat set gets room above and below. Returns height over width. */
static double set_axes(sheet *page, const view *v) {
    const nearlab_point low = view_place(v, v->box.low), high = view_place(v, v->box.high);
    const double width = high.x - low.x, height = high.y - low.y;
    const double longer = width + height > 0 ? fmax(width, height) : 1;
    const double x_margin = fmax(0.03 * longer, (0.3 * longer - width) / 2);
    const double y_margin = fmax(0.03 * longer, (0.3 * longer - height) / 2);
    sheet_say(page, "set xrange [%.17e:%.17e]; set yrange [%.17e:%.17e]", low.x - x_margin,
              high.x + x_margin, low.y - y_margin, high.y + y_margin);
    return (height + 2 * y_margin) / (width + 2 * x_margin);
}

/* Returns the clauses of the plot. What is empty has none, as gnuplot would complain. */
static words write_data(FILE *script, sketch *picture, const view *v) {
    static const char *const styles[] = {"with vectors nohead", "with vectors nohead linewidth 2.5",
                                         "with vectors head filled size screen 0.008,20",
                                         "using 1:2 with points pointtype 7 pointsize 1"};
    arena *memory = &picture->memory;
    words clauses = {0};
    for (size_t l = 0; l < picture->layer_count; l++) {
        const struct sketch_layer *layer = &picture->layers[l];
        fprintf(script, "$layer%zu << END\n", l);
        for (size_t i = 0; i < layer->count; i += 2) {
            const nearlab_point from = view_place(v, layer->ends[i]),
                                to = view_place(v, layer->ends[i + 1]);
            fprintf(script, "%.11g %.11g %.7g %.7g\n", from.x, from.y, to.x - from.x,
                    to.y - from.y);
        }
        fputs("END\n", script);
        if (layer->count > 0)
            words_add(memory, &clauses,
                      arena_format(memory, "$layer%zu %s linecolor '%s' title %s", l,
                                   styles[layer->style], gnuplot_colour(l),
                                   gnuplot_string(memory, layer->title)));
    }
    const size_t count = picture->set->count;
    fputs("$points << END\n", script);
    for (size_t i = 0; i < count; i++)
        fprintf(script, "%.11g %.11g\n", view_place(v, picture->set->points[i]).x,
                view_place(v, picture->set->points[i]).y);
    fputs("END\n", script);
    const double dot = fmax(0.1, fmin(0.7, 12 / sqrt((double)count + 1)));
    words_add(memory, &clauses,
              count ? arena_format(memory,
                                   "$points pointtype 7 pointsize %.2f linecolor 'black' title %s",
                                   dot, gnuplot_string(memory, picture->set_title))
                    : "-1e99 notitle");
    return clauses;
}

/* Writes the data, and gives the rest as a sheet. */
static sheet lay_out(arena *memory, sketch *picture, const char *title, int side, FILE *data) {
    enum { MARGINS = 130, LEAST_WIDTH = 600 };
    sheet page = {.memory = memory};
    bool is_detail;
    const view v = view_of(box_to_show(picture, &is_detail));
    if (is_detail) {
        title = arena_format(memory, "%s, around the answer", title);
        sheet_say(&page, "set clip two");
    }
    sheet_say(&page, "%s", view_labels(memory, &v));
    const double aspect = set_axes(&page, &v);
    const words clauses = write_data(data, picture, &v);
    page.width = (int)fmax(MARGINS + floor(side * fmin(1, 1 / aspect)),
                           fmax(LEAST_WIDTH, gnuplot_text_width(title) + MARGINS));
    page.height = MARGINS + (int)(side * fmin(1, aspect));
    sheet_say(&page, "set title %s; set size ratio -1; set bmargin 6",
              gnuplot_string(memory, title));
    sheet_say(&page, "set key at screen 0.5,0.005 center bottom horizontal");
    sheet_say(&page, "set tics out nomirror; set format '%%.10g'");
    sheet_say(&page, "plot %s", words_join(memory, &clauses, ", "));
    arena_release(&picture->memory);
    return page;
}

sheet sketch_sheet(arena *memory, sketch *picture, const char *title) {
    enum { SIDE = 480 };
    char *text;
    size_t length;
    FILE *data = open_memstream(&text, &length);
    if (!data)
        die_of_memory();
    sheet page = lay_out(memory, picture, title, SIDE, data);
    if (fclose(data) != 0)
        die_of_memory();
    sheet_datum(&page, "%s", text);
    free(text);
    return page;
}

void sketch_finish(sketch *picture, const char *title, const char *path) {
    enum { SIDE = 900 };
    arena memory = {0};
    FILE *script = scratch_file();
    const sheet page = lay_out(&memory, picture, title, SIDE, script);
    fprintf(script, "set terminal %s\n%s\n",
            gnuplot_terminal(&memory, has_suffix(path, ".svg"), page.width, page.height),
            words_join(&memory, &page.commands, "\n"));
    output *file = output_open(path);
    if (!gnuplot_run_stream(script, file->stream))
        die(EXIT_CANNOT_FINISH, "gnuplot could not draw %s", path);
    output_close(file);
    fclose(script);
    arena_release(&memory);
}
