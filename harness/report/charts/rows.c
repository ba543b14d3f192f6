#include "harness/draw/gnuplot.h"
#include "harness/report/charts/chart.h"

#include <math.h>

enum { ROW = 20, PANEL_WIDTH = 230, ABOVE = 26, BELOW = 56, GAP = 26, MOST_COLUMNS = 3 };

static void draw_dot(sheet *page, const mark *item, size_t row) {
    const char *colour = gnuplot_colour(item->colour);
    sheet_say(page, "set arrow from %.6e,%zu to %.6e,%zu nohead linewidth 2 linecolor '%s' front",
              item->y.low, row, item->y.high, row, colour);
    sheet_say(page, "set label '' at %.6e,%zu point pointtype 7 pointsize 0.9 linecolor '%s' front",
              item->y.value, row, colour);
}

static void draw_share(sheet *page, const mark *item, size_t row) {
    const double ends[] = {0, 100 * item->y.value, 100};
    for (int part = 0; part < 2; part++)
        sheet_say(page,
                  "set object rect from %.2f,%.2f to %.2f,%.2f fillcolor '%s' "
                  "fillstyle solid %s noborder front",
                  ends[part], (double)row - 0.35, ends[part + 1], (double)row + 0.35,
                  gnuplot_colour(item->colour), part ? "0.3" : "1");
}

static void draw_panel(const chart *figure, sheet *page, const char *panel, const words *rows,
                       frame area) {
    sheet_panel(page, area, panel);
    for (const mark *item = figure->marks; item < figure->marks + figure->count; item++) {
        if (!is_same(item->panel, panel))
            continue;
        const size_t row = words_find(rows, item->series);
        if (figure->linear_y && isfinite(item->y.value))
            draw_share(page, item, row);
        else if (item->y.low > 0 && isfinite(item->y.high))
            draw_dot(page, item, row);
        sheet_text(page, area.left + area.width + 6, area.top + (int)row * ROW + ROW / 2, "left",
                   item->text);
    }
    sheet_plot(page, &(words){0});
}

static int widest_value(const chart *figure) {
    words texts = {0};
    for (size_t i = 0; i < figure->count; i++)
        words_add(figure->memory, &texts, figure->marks[i].text);
    return widest_text(&texts);
}

sheet chart_as_rows(const chart *figure) {
    const int panels = (int)figure->panels.count;
    const int columns = panels == 4 ? 2 : panels < MOST_COLUMNS ? panels : MOST_COLUMNS;
    const int panel_width = columns == 1 ? 2 * PANEL_WIDTH : PANEL_WIDTH;
    const int left = widest_text(&figure->series) + GAP;
    const int step = panel_width + widest_value(figure) + GAP;
    const bands all = chart_bands(figure, columns, ROW, ABOVE + BELOW);
    sheet page = sheet_begin(figure->memory, figure->title, left + columns * step, all.bottom);
    const range values = chart_range(figure, false, true);
    if (figure->linear_y)
        sheet_say(&page, "set xrange [0:100]; set xtics 25");
    else
        chart_log_axis(&page, 'x', (range){values.low / 1.3, values.high * 1.3}, panel_width);
    sheet_say(&page, "set ytics 1 scale 0 format ''");
    sheet_say(&page, "set grid xtics ytics linetype 1 linecolor '#e8e8e8'");
    sheet_say(&page, "set xlabel %s offset 0,0.4", gnuplot_string(page.memory, figure->y_label));
    for (const band_of_panels *b = all.items; b < all.items + all.count; b++) {
        frame area = {left, b->top + ABOVE, panel_width, (int)b->rows.count * ROW};
        sheet_say(&page, "set yrange [%zu.5:-0.5]", b->rows.count - 1);
        chart_name_rows(&page, &b->rows, area);
        for (size_t p = b->first; p < b->first + b->count; p++, area.left += step)
            draw_panel(figure, &page, figure->panels.items[p], &b->rows, area);
    }
    return page;
}
