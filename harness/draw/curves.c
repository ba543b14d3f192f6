#include "harness/draw/curves.h"

#include "datasets/io/output.h"
#include "harness/draw/gnuplot.h"
#include "harness/draw/sheet.h"

enum { LEFT = 80, PANEL_WIDTH = 420, PANEL_HEIGHT = 340, ABOVE = 34, BELOW = 60, RIGHT = 30 };

static void draw_panel(sheet *page, const curve_figure *figure, size_t number) {
    arena *memory = page->memory;
    const curve_panel *panel = &figure->panels[number];
    const char *data = sheet_begin_data(page);
    for (size_t i = 0; i < panel->count; i++)
        sheet_datum(page, "%.9g %.9g %.9g %.9g %.9g", figure->x[i], panel->observed[i],
                    panel->expected[i], panel->low[i], panel->high[i]);
    sheet_end_data(page);
    sheet_panel(page,
                (frame){LEFT + (int)number * (LEFT + PANEL_WIDTH), SHEET_TITLE_HEIGHT + ABOVE,
                        PANEL_WIDTH, PANEL_HEIGHT},
                panel->title);
    sheet_say(
        page,
        "set autoscale; set autoscale xfix; set xlabel %s; set grid linetype 1 linecolor '#e4e4e4'",
        gnuplot_string(memory, figure->x_label));
    sheet_say(page, "%s", number ? "unset key" : "set key inside bottom right");
    words clauses = {0};
    words_add(memory, &clauses,
              arena_format(memory,
                           "%s using 1:4:5 with filledcurves fillcolor '#cfcfcf' fillstyle solid "
                           "noborder title %s",
                           data, gnuplot_string(memory, figure->band_label)));
    words_add(memory, &clauses,
              arena_format(memory, "%s using 1:3 with lines linecolor 'black' dashtype 2 title %s",
                           data, gnuplot_string(memory, figure->expected_label)));
    words_add(memory, &clauses,
              arena_format(memory,
                           "%s using 1:2 with lines linecolor '%s' linewidth 2 title 'observed'",
                           data, gnuplot_colour(0)));
    sheet_plot(page, &clauses);
}

void curves_draw(const curve_figure *figure, const char *path) {
    arena memory = {0};
    sheet page =
        sheet_begin(&memory, figure->title, (int)figure->panel_count * (LEFT + PANEL_WIDTH) + RIGHT,
                    SHEET_TITLE_HEIGHT + ABOVE + PANEL_HEIGHT + BELOW);
    for (size_t i = 0; i < figure->panel_count; i++)
        draw_panel(&page, figure, i);
    output *file = output_open(path);
    if (!sheet_draw(&page, has_suffix(path, ".svg"), file->stream))
        die(EXIT_CANNOT_FINISH, "gnuplot could not draw %s", path);
    output_close(file);
    arena_release(&memory);
}
