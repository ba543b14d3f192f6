#include "harness/draw/gnuplot.h"
#include "harness/report/charts/chart.h"

#include <math.h>

enum {
    LEFT = 84,
    GAP = 30,
    PANEL_HEIGHT = 260,
    ABOVE = 26,
    BELOW = 54,
    LEGEND_ROW = 20,
    TIC_ROOM = 30
};

/* The point's shape repeats what the colour says. */
static const char *style_of(const chart *figure, size_t colour) {
    static const int shapes[] = {7, 5, 9, 13, 11, 15, 6, 4, 8, 12, 10};
    return arena_format(figure->memory, "linecolor '%s' pointtype %d pointsize 0.8",
                        gnuplot_colour(colour), shapes[colour % COUNT_OF(shapes)]);
}

#define SINGLE_STYLE "pointtype 2 pointsize 1.1 linewidth 1.5"

static void draw_series(const chart *figure, sheet *page, const char *panel, const char *series,
                        words *clauses) {
    arena *memory = page->memory;
    const char *data = NULL;
    size_t colour = 0, singles = 0, count = 0;
    for (const mark *item = figure->marks; item < figure->marks + figure->count; item++) {
        if (!is_same(item->panel, panel) || !is_same(item->series, series))
            continue;
        data = data ? data : sheet_begin_data(page);
        colour = item->colour;
        singles += item->is_single;
        count++;
        sheet_datum(page, "%.9g %.6g %.6g %.6g %d", item->x, item->y.value, item->y.low,
                    item->y.high, item->is_single);
        if (item->note)
            sheet_say(
                page,
                "set label %s at %.9g,%.6g right offset -1,0.5 front point pointtype 6 pointsize 2",
                gnuplot_string(memory, item->note), item->x, item->y.value);
    }
    if (!data)
        return;
    sheet_end_data(page);
    words_add(memory, clauses,
              arena_format(memory, "%s using 1:2 with lines linewidth 1.5 linecolor '%s' notitle",
                           data, gnuplot_colour(colour)));
    if (singles < count)
        words_add(memory, clauses,
                  arena_format(
                      memory,
                      "%s using 1:($5 > 0 ? NaN : $2):3:4 with yerrorbars linewidth 1.5 %s notitle",
                      data, style_of(figure, colour)));
    if (singles > 0)
        words_add(
            memory, clauses,
            arena_format(memory,
                         "%s using 1:($5 > 0 ? $2 : NaN) with points linecolor '%s' " SINGLE_STYLE
                         " notitle",
                         data, gnuplot_colour(colour)));
}

static bool has_singles(const chart *figure) {
    for (size_t i = 0; i < figure->count; i++)
        if (figure->marks[i].is_single)
            return true;
    return false;
}

static void draw_legend(const chart *figure, sheet *page, int top, int columns, int column_width) {
    for (size_t s = 0; s < figure->series.count; s++) {
        const mark *item = figure->marks;
        while (!is_same(item->series, figure->series.items[s]))
            item++;
        const int x = LEFT + (int)s % columns * column_width,
                  y = top + (int)s / columns * LEGEND_ROW;
        sheet_text(
            page, x, y,
            arena_format(page->memory, "left offset 1,0 point %s", style_of(figure, item->colour)),
            item->series);
    }
}

static void set_axes(const chart *figure, sheet *page, int panel_width) {
    const range x = chart_range(figure, true, true);
    const range y = chart_range(figure, false, !figure->linear_y);
    if (figure->counts_along_x)
        sheet_say(page, "set xrange [%.1f:%.1f]; set xtics %.0f", x.low - 0.5, x.high + 0.5,
                  ceil((x.high - x.low + 1) * TIC_ROOM / panel_width));
    else
        chart_log_axis(page, 'x', (range){x.low / 1.25, x.high * 1.25}, panel_width);
    if (figure->linear_y)
        sheet_say(page, "set yrange [%.6e:%.6e]", -0.03 * fmax(y.high, 1), 1.05 * fmax(y.high, 1));
    else
        chart_log_axis(page, 'y', (range){y.low / 1.3, y.high * 1.3}, PANEL_HEIGHT);
    sheet_say(page, "set grid xtics ytics linetype 1 linecolor '#e4e4e4'; set errorbars 0.6");
    sheet_say(page, "set xlabel %s offset 0,0.4", gnuplot_string(page->memory, figure->x_label));
}

sheet chart_as_lines(const chart *figure) {
    const int panels = (int)figure->panels.count;
    const int columns = panels == 4 ? 2 : panels < 3 ? panels : 3;
    const int rows = (panels + columns - 1) / columns;
    const int panel_width = columns == 1 ? 560 : columns == 2 ? 380 : 270;
    const int width = columns * (LEFT + panel_width) + GAP;
    const int entry_width = widest_text(&figure->series) + 40;
    const int legend_columns = entry_width < width - LEFT ? (width - LEFT) / entry_width : 1;
    const int legend_rows = ((int)figure->series.count + legend_columns - 1) / legend_columns;
    const int row_height = ABOVE + PANEL_HEIGHT + BELOW;
    const int legend_top = SHEET_TITLE_HEIGHT + rows * row_height + LEGEND_ROW / 2;
    const int legend_end = legend_top + legend_rows * LEGEND_ROW;

    sheet page = sheet_begin(figure->memory, figure->title, width,
                             legend_end + has_singles(figure) * LEGEND_ROW);
    if (has_singles(figure))
        sheet_text(&page, LEFT, legend_end, "left offset 1,0 point linecolor 'black' " SINGLE_STYLE,
                   "measured once, so without an interval");
    draw_legend(figure, &page, legend_top, legend_columns, entry_width);
    set_axes(figure, &page, panel_width);
    for (int p = 0; p < panels; p++) {
        const frame area = {LEFT + p % columns * (LEFT + panel_width),
                            SHEET_TITLE_HEIGHT + ABOVE + p / columns * row_height, panel_width,
                            PANEL_HEIGHT};
        sheet_panel(&page, area, figure->panels.items[p]);
        if (p % columns == 0)
            sheet_text(&page, 14, area.top + area.height / 2, "center rotate by 90",
                       figure->y_label);
        words clauses = {0};
        for (size_t s = 0; s < figure->series.count; s++)
            draw_series(figure, &page, figure->panels.items[p], figure->series.items[s], &clauses);
        sheet_plot(&page, &clauses);
    }
    return page;
}
