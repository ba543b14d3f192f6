#include "harness/report/sketch.h"

#include "harness/report/gnuplot.h"

#include <errno.h>
#include <math.h>
#include <string.h>

void sketch_require(const char *path) {
    if (!has_suffix(path, ".svg") && !has_suffix(path, ".png"))
        die(EXIT_BAD_INPUT, "%s: a picture's name must end in .svg or .png", path);
    if (!gnuplot_is_installed())
        die(EXIT_CANNOT_FINISH, GNUPLOT_MISSING);
}

static nearlab_point placed(const sketch *picture, nearlab_point p) {
    return (nearlab_point){ldexp(p.x - picture->origin.x, -picture->exponent),
                           ldexp(p.y - picture->origin.y, -picture->exponent)};
}

/* gnuplot copes neither with extreme exponents nor with a tiny range far from zero. */
static void choose_frame(sketch *picture, nearlab_point low, nearlab_point high) {
    const double half = fmax(high.x / 2 - low.x / 2, high.y / 2 - low.y / 2);
    const double extent = half > 1 ? half : fmax(high.x - low.x, high.y - low.y);
    picture->origin.x = extent < 1e-5 * fabs(low.x) ? low.x : 0;
    picture->origin.y = extent < 1e-5 * fabs(low.y) ? low.y : 0;
    if (extent > 1e6 * 1e6 || (extent > 0 && extent < 1e-6))
        picture->exponent = ilogb(extent);
}

static void label_axis(const sketch *picture, char axis, double origin) {
    fprintf(picture->script, "set %clabel '%c", axis, axis);
    if (origin != 0)
        fprintf(picture->script, " %c %.17g", origin > 0 ? '-' : '+', fabs(origin));
    if (picture->exponent != 0)
        fprintf(picture->script, ", in units of 2^%d", picture->exponent);
    fputs("'\n", picture->script);
}

sketch sketch_begin(const point_set *set) {
    sketch picture = {.set = set, .script = scratch_file()};
    nearlab_point low = set->count ? set->points[0] : (nearlab_point){0, 0}, high = low;
    for (size_t i = 0; i < set->count; i++) {
        low = (nearlab_point){fmin(low.x, set->points[i].x), fmin(low.y, set->points[i].y)};
        high = (nearlab_point){fmax(high.x, set->points[i].x), fmax(high.y, set->points[i].y)};
    }
    choose_frame(&picture, low, high);
    label_axis(&picture, 'x', picture.origin.x);
    label_axis(&picture, 'y', picture.origin.y);

    /* Both axes share one scale, so a flat set gets room above and below. */
    low = placed(&picture, low);
    high = placed(&picture, high);
    const double width = high.x - low.x, height = high.y - low.y;
    const double longer = width + height > 0 ? fmax(width, height) : 1;
    const double x_margin = fmax(0.03 * longer, (0.3 * longer - width) / 2);
    const double y_margin = fmax(0.03 * longer, (0.3 * longer - height) / 2);
    fprintf(picture.script, "set xrange [%.17e:%.17e]\nset yrange [%.17e:%.17e]\n",
            low.x - x_margin, high.x + x_margin, low.y - y_margin, high.y + y_margin);
    picture.aspect = (height + 2 * y_margin) / (width + 2 * x_margin);

    fputs("$points << END\n", picture.script);
    for (size_t i = 0; i < set->count; i++) {
        const nearlab_point p = placed(&picture, set->points[i]);
        fprintf(picture.script, "%.11g %.11g\n", p.x, p.y);
    }
    return picture;
}

void sketch_layer(sketch *picture, sketch_style style, const char *title) {
    const size_t layer = picture->layers.count;
    fprintf(picture->script, "END\n$layer%zu << END\n", layer);
    picture->pending =
        arena_format(&picture->memory, "$layer%zu with vectors %s linecolor '%s' title %s", layer,
                     style == SKETCH_ARROWS ? "head filled size screen 0.008,20" : "nohead",
                     gnuplot_colour(layer), gnuplot_string(&picture->memory, title));
}

/* A layer joins the plot with its first segment, as gnuplot complains of an empty one. */
void sketch_segment(sketch *picture, nearlab_point from, nearlab_point to) {
    if (picture->pending)
        words_add(&picture->memory, &picture->layers, picture->pending);
    picture->pending = NULL;
    from = placed(picture, from);
    to = placed(picture, to);
    fprintf(picture->script, "%.11g %.11g %.7g %.7g\n", from.x, from.y, to.x - from.x,
            to.y - from.y);
}

void sketch_finish(sketch *picture, const char *title, const char *path) {
    enum { SIDE = 900, MARGINS = 130 };
    arena *memory = &picture->memory;
    const size_t count = picture->set->count;
    const double dot = fmax(0.1, fmin(0.7, 12 / sqrt((double)count + 1)));
    words_add(memory, &picture->layers,
              count ? arena_format(memory,
                                   "$points pointtype 7 pointsize %.2f linecolor 'black' "
                                   "title 'points'",
                                   dot)
                    : "-1e9 notitle");
    const int width = MARGINS + (int)(SIDE * fmin(1, 1 / picture->aspect));
    const int height = MARGINS + (int)(SIDE * fmin(1, picture->aspect));
    fprintf(picture->script,
            "END\nset terminal %s\nset title %s\nset size ratio -1\nset bmargin 6\n"
            "set key at screen 0.5,0.005 center bottom horizontal\n"
            "set tics out nomirror\nset format '%%.10g'\nplot %s\n",
            gnuplot_terminal(memory, has_suffix(path, ".svg"), width < 600 ? 600 : width, height),
            gnuplot_string(memory, title), words_join(memory, &picture->layers, ", "));
    output *file = output_open(path);
    if (!gnuplot_run_stream(picture->script, file->stream))
        die(EXIT_CANNOT_FINISH, "gnuplot could not draw %s", path);
    output_close(file);
    fclose(picture->script);
    arena_release(memory);
}
