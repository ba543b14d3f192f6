#include "harness/draw/gnuplot.h"
#include "harness/report/charts/chart.h"

enum { ROW = 22, HEADINGS = 44, BELOW = 16, GAP = 22, WIDEST_SHEET = 1300 };

static int column_width_of(const chart *figure) {
    words texts = {0};
    for (size_t i = 0; i < figure->count; i++) {
        words_add(figure->memory, &texts, figure->marks[i].text);
        words_add(figure->memory, &texts, figure->marks[i].column);
    }
    const int for_cells = widest_text(&texts) + 14;
    const int for_title = widest_text(&figure->panels) / (int)figure->columns.count + 1;
    return for_cells > for_title ? for_cells : for_title;
}

static void draw_panel(const chart *figure, sheet *page, const char *panel, const words *rows,
                       frame area) {
    const int column_width = area.width / (int)figure->columns.count;
    sheet_panel(page, area, NULL);
    sheet_text(page, area.left + area.width / 2, area.top - 32, "center", panel);
    for (size_t c = 0; c < figure->columns.count; c++)
        sheet_text(page, area.left + (int)c * column_width + column_width / 2, area.top - 12,
                   "center", figure->columns.items[c]);
    for (const mark *item = figure->marks; item < figure->marks + figure->count; item++) {
        if (!is_same(item->panel, panel))
            continue;
        const size_t row = words_find(rows, item->series);
        const size_t column = words_find(&figure->columns, item->column);
        sheet_say(page,
                  "set object rect from %zu,%zu to %zu,%zu fillcolor '%s' "
                  "fillstyle solid border rgb 'white'",
                  column, row, column + 1, row + 1, item->fill);
        sheet_say(page, "set label %s at %zu.5,%zu.5 center front",
                  gnuplot_string(page->memory, item->text), column, row);
    }
    sheet_plot(page, &(words){0});
}

sheet chart_as_matrix(const chart *figure) {
    const int panels = (int)figure->panels.count, left = widest_text(&figure->series) + GAP;
    const int panel_width = (int)figure->columns.count * column_width_of(figure);
    const int fitting = (WIDEST_SHEET - left) / (panel_width + GAP);
    const int across = fitting < 1 ? 1 : fitting < panels ? fitting : panels;
    const bands all = chart_bands(figure, across, ROW, HEADINGS + BELOW);
    sheet page =
        sheet_begin(figure->memory, figure->title, left + across * (panel_width + GAP), all.bottom);
    sheet_say(&page, "unset border; unset tics; set xrange [0:%zu]", figure->columns.count);
    for (const band_of_panels *b = all.items; b < all.items + all.count; b++) {
        frame area = {left, b->top + HEADINGS, panel_width, (int)b->rows.count * ROW};
        sheet_say(&page, "set yrange [%zu:0]", b->rows.count);
        chart_name_rows(&page, &b->rows, area);
        for (size_t p = b->first; p < b->first + b->count; p++, area.left += panel_width + GAP)
            draw_panel(figure, &page, figure->panels.items[p], &b->rows, area);
    }
    return page;
}
