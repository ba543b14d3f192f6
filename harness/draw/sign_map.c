#include "harness/draw/sign_map.h"

#include "algos/spatial/box.h"
#include "harness/draw/gnuplot.h"
#include "harness/draw/sheet.h"
#include "harness/draw/view.h"

enum { LEFT = 70, TOP = 60, BELOW = 96, KEY_ROW = 20, KEY_GAP = 36 };

/* The values that a panel shows, numbered from `first`. */
typedef struct legend {
    int first, count;
    const char *const *names, *const *colours;
} legend;

static legend sign_legend(const sign_map *block) {
    static const char *const names[] = {"negative", "zero", "positive", "undefined"};
    static const char *const colours[] = {"#d55e00", "#f0e442", "#0072b2", "#999999"};
    bool has_undefined = false;
    for (size_t i = 0; i < block->side * block->side; i++)
        has_undefined |= block->signs[i] == NL_UNDEFINED || block->exact_signs[i] == NL_UNDEFINED;
    return (legend){-1, 3 + has_undefined, names, colours};
}

static legend stage_legend(const nl_arithmetic *arithmetic) {
    static const char *const colours[NL_MAX_STAGES] = {
        "#dddddd", "#56b4e9", "#009e73", "#000000", "#cc79a7", "#e69f00", "#332288", "#999933",
        "#882255", "#44aa99", "#d55e00", "#888888", "#0072b2", "#f0e442", "#661100", "#aa4499"};
    int count = 0;
    while (count < NL_MAX_STAGES && arithmetic->stages[count])
        count++;
    return (legend){0, count, arithmetic->stages, colours};
}

static frame panel_at(int column, int size) {
    return (frame){LEFT + column * (LEFT + size), TOP, size, size};
}

static void draw_key(sheet *page, frame area, legend shown) {
    int x = 10, y = area.top + area.height + BELOW - 30;
    for (int i = 0; i < shown.count; i++) {
        const int width = gnuplot_text_width(shown.names[i]) + KEY_GAP;
        if (x > 10 && x + width > area.width + KEY_GAP) {
            x = 10;
            y += KEY_ROW;
        }
        sheet_text(page, area.left + x, y,
                   arena_format(page->memory,
                                "left offset 1,0 point pointtype 5 pointsize 2 linecolor '%s'",
                                shown.colours[i]),
                   shown.names[i]);
        x += width;
    }
}

static void draw_panel(sheet *page, const sign_map *block, frame area, const char *title,
                       const int *values, legend shown) {
    arena *memory = page->memory;
    const char *data = sheet_begin_data(page);
    for (size_t row = 0; row < block->side; row++) {
        char *line = arena_allocate(memory, block->side + 1, sizeof "16 "), *end = line;
        for (size_t i = 0; i < block->side; i++)
            end += snprintf(end, sizeof "16 ", "%d ", values[row * block->side + i] - shown.first);
        sheet_datum(page, "%s", line);
    }
    sheet_end_data(page);

    sheet_panel(page, area, title);
    draw_key(page, area, shown);
    words palette = {0};
    for (int i = 0; i <= shown.count; i++)
        words_add(memory, &palette,
                  arena_format(memory, "%d '%s'", i, i < shown.count ? shown.colours[i] : "white"));
    sheet_say(page, "set cbrange [0:%d]; set palette defined (%s)", shown.count,
              words_join(memory, &palette, ", "));
    words clauses = {0};
    words_add(memory, &clauses, arena_format(memory, "%s matrix with image", data));
    sheet_plot(page, &clauses);
}

static void set_block_axes(sheet *page, const sign_map *block, const char *subject) {
    const char *steps = block->arithmetic->whole_bits ? "whole numbers" : "neighbouring doubles";
    sheet_say(page, "unset colorbox; set xrange [-0.5:%zu.5]; set yrange [-0.5:%zu.5]",
              block->side - 1, block->side - 1);
    sheet_say(page, "set xlabel 'x%s (%s)'; set ylabel 'y%s (%s)' offset 1,0", subject, steps,
              subject, steps);
}

bool sign_map_draw(const sign_map *block, const char *title, bool svg, FILE *picture) {
    enum { PANEL = 512 };
    arena memory = {0};
    sheet page =
        sheet_begin(&memory, title, 2 * (LEFT + PANEL) + 24, TOP + PANEL + BELOW + KEY_ROW);
    set_block_axes(&page, block, "");
    draw_panel(&page, block, panel_at(0, PANEL), "the sign", block->signs, sign_legend(block));
    draw_panel(&page, block, panel_at(1, PANEL), "the stage that decided", block->stages,
               stage_legend(block->arithmetic));
    const bool drawn = sheet_draw(&page, svg, picture);
    arena_release(&memory);
    return drawn;
}

/* A square of twice the operands' extent, with the points that lie in it. */
static void draw_operands(sheet *page, const sign_map *block, const point_set *set, frame area) {
    enum { MOST_POINTS = 20000 };
    const nearlab_point *operands = block->operands + sign_map_middle(block) * block->width;
    const view v = view_of(nl_box_of(operands, block->width));
    const nearlab_point low = view_place(&v, v.box.low), high = view_place(&v, v.box.high);
    const nearlab_point centre = {(low.x + high.x) / 2, (low.y + high.y) / 2};
    const double extent = fmax(high.x - low.x, high.y - low.y), reach = extent > 0 ? extent : 1;
    const char *data = sheet_begin_data(page);
    for (size_t i = 0, shown = 0; i < block->width + set->count && shown < MOST_POINTS; i++) {
        const nearlab_point p =
            view_place(&v, i < block->width ? operands[i] : set->points[i - block->width]);
        if (fabs(p.x - centre.x) <= reach && fabs(p.y - centre.y) <= reach && ++shown)
            sheet_datum(page, "%.11g %.11g", p.x, p.y);
    }
    sheet_end_data(page);
    sheet_panel(page, area, "the operands, in order, among the points");
    sheet_say(page, "%s; set ylabel offset 0,0", view_labels(page->memory, &v));
    sheet_say(page, "set xrange [%.17e:%.17e]; set yrange [%.17e:%.17e]; set xtics %.0e",
              centre.x - reach, centre.x + reach, centre.y - reach, centre.y + reach, reach / 2);
    /* Each label has a corner of its own, as the operands may be too close to tell apart. */
    static const char *const offsets[NL_MAX_OPERANDS] = {
        "1,0.7", "-2,0.7", "-2,-0.7", "1,-0.7", "-0.5,1.3", "-0.5,-1.3", "2,0", "-3,0"};
    for (size_t i = 0; i < block->width; i++)
        sheet_say(page,
                  "set label '%zu' at %.11g,%.11g offset %s front textcolor '#d55e00' "
                  "point pointtype 7 pointsize 1.2 linecolor '#d55e00'",
                  i + 1, view_place(&v, operands[i]).x, view_place(&v, operands[i]).y, offsets[i]);
    words clauses = {0};
    words_add(
        page->memory, &clauses,
        arena_format(page->memory, "%s pointtype 7 pointsize 0.4 linecolor 'black' notitle", data));
    sheet_plot(page, &clauses);
    sheet_say(page, "set xtics autofreq");
}

bool sign_map_draw_call(const sign_map *block, const point_set *set, const char *title, bool svg,
                        FILE *picture) {
    enum { PANEL = 360 };
    arena memory = {0};
    sheet page = sheet_begin(&memory, title, 3 * (LEFT + PANEL) + 24, TOP + PANEL + BELOW);
    draw_operands(&page, block, set, panel_at(0, PANEL));
    set_block_axes(&page, block, arena_format(&memory, " of operand %zu", block->moving + 1));
    const char *titles[] = {
        arena_format(&memory, "signs in %s; the call is ringed", block->arithmetic->name),
        "exact signs"};
    for (int is_exact = 0; is_exact < 2; is_exact++) {
        sheet_say(&page,
                  "set label '' at %zu,%zu front point pointtype 6 pointsize 2 linewidth 2 "
                  "linecolor 'black'",
                  block->side / 2, block->side / 2);
        draw_panel(&page, block, panel_at(1 + is_exact, PANEL), titles[is_exact],
                   is_exact ? block->exact_signs : block->signs, sign_legend(block));
    }
    const bool drawn = sheet_draw(&page, svg, picture);
    arena_release(&memory);
    return drawn;
}
