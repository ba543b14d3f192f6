#include "harness/draw/gnuplot.h"
#include "harness/report/charts/chart.h"

enum {
    ROW = 22,
    HEADINGS = 44,
    BELOW = 16,
    GAP = 22,
    PADDING = 14,
    NARROWEST = 56,
    WIDEST_SHEET = 1300
};

/* Where each column begins within a panel, in pixels, and last the panel's width. Each is as wide
 * as its texts, and all are widened alike for the panel's title. */
static int *column_edges_of(const chart *figure) {
    const size_t count = figure->columns.count;
    words *texts = arena_allocate(figure->memory, count, sizeof *texts);
    for (size_t c = 0; c < count; c++)
        words_add(figure->memory, &texts[c], figure->columns.items[c]);
    for (const mark *item = figure->marks; item < figure->marks + figure->count; item++)
        words_add(figure->memory, &texts[words_find(&figure->columns, item->column)], item->text);
    int *edges = arena_allocate(figure->memory, count + 1, sizeof *edges);
    for (size_t c = 0; c < count; c++)
        edges[c + 1] = edges[c] + (int)fmax(widest_text(&texts[c]) + PADDING, NARROWEST);
    const int lacking = widest_text(&figure->panels) - edges[count];
    for (size_t c = 1; lacking > 0 && c <= count; c++)
        edges[c] += lacking * (int)c / (int)count;
    return edges;
}

static void draw_panel(const chart *figure, sheet *page, const char *panel, const words *rows,
                       const int *edges, frame area) {
    sheet_panel(page, area, NULL);
    sheet_text(page, area.left + area.width / 2, area.top - 32, "center", panel);
    for (size_t c = 0; c < figure->columns.count; c++)
        sheet_text(page, area.left + (edges[c] + edges[c + 1]) / 2, area.top - 12, "center",
                   figure->columns.items[c]);
    for (const mark *item = figure->marks; item < figure->marks + figure->count; item++) {
        if (!is_same(item->panel, panel))
            continue;
        const size_t row = words_find(rows, item->series);
        const size_t column = words_find(&figure->columns, item->column);
        sheet_say(page,
                  "set object rect from %d,%zu to %d,%zu fillcolor '%s' "
                  "fillstyle solid border rgb 'white'",
                  edges[column], row, edges[column + 1], row + 1, item->fill);
        sheet_say(page, "set label %s at %d,%zu.5 center front",
                  gnuplot_string(page->memory, item->text), (edges[column] + edges[column + 1]) / 2,
                  row);
    }
    sheet_plot(page, &(words){0});
}

sheet chart_as_matrix(const chart *figure) {
    const int panels = (int)figure->panels.count, left = widest_text(&figure->series) + GAP;
    const int *edges = column_edges_of(figure), panel_width = edges[figure->columns.count];
    const int fitting = (WIDEST_SHEET - left) / (panel_width + GAP);
    const int across = fitting < 1 ? 1 : fitting < panels ? fitting : panels;
    const bands all = chart_bands(figure, across, ROW, HEADINGS + BELOW);
    sheet page =
        sheet_begin(figure->memory, figure->title, left + across * (panel_width + GAP), all.bottom);
    sheet_say(&page, "unset border; unset tics; set xrange [0:%d]", panel_width);
    for (const band_of_panels *b = all.items; b < all.items + all.count; b++) {
        frame area = {left, b->top + HEADINGS, panel_width, (int)b->rows.count * ROW};
        sheet_say(&page, "set yrange [%zu:0]", b->rows.count);
        chart_name_rows(&page, &b->rows, area);
        for (size_t p = b->first; p < b->first + b->count; p++, area.left += panel_width + GAP)
            draw_panel(figure, &page, figure->panels.items[p], &b->rows, edges, area);
    }
    return page;
}
