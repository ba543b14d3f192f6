#include "harness/draw/sign_map.h"

#include "harness/draw/gnuplot.h"
#include "harness/draw/sheet.h"

enum { PANEL = 512, LEFT = 70, TOP = 60, BELOW = 96 };

/* The values are numbered from `first`; names end at a null or after NL_MAX_STAGES. */
static void draw_panel(sheet *page, const sign_map *map, int column, const char *title,
                       const int *values, int first, const char *const *names,
                       const char *const *colours) {
    arena *memory = page->memory;
    const char *data = sheet_begin_data(page);
    for (size_t row = 0; row < map->side; row++) {
        char *line = arena_allocate(memory, 2 * map->side + 1, 1);
        for (size_t i = 0; i < map->side; i++) {
            line[2 * i] = (char)('0' + values[row * map->side + i] - first);
            line[2 * i + 1] = ' ';
        }
        sheet_datum(page, "%s", line);
    }
    sheet_end_data(page);

    const frame area = {LEFT + column * (LEFT + PANEL), TOP, PANEL, PANEL};
    sheet_panel(page, area, title);
    words palette = {0};
    for (int i = 0; i < NL_MAX_STAGES; i++) {
        words_add(memory, &palette,
                  arena_format(memory, "%d '%s'", i, names[i] ? colours[i] : "white"));
        if (names[i])
            sheet_text(page, area.left + 10 + 100 * i, TOP + PANEL + BELOW - 20,
                       arena_format(memory,
                                    "left offset 1,0 point pointtype 5 pointsize 2 linecolor '%s'",
                                    colours[i]),
                       names[i]);
    }
    sheet_say(page, "set palette defined (%s)", words_join(memory, &palette, ", "));
    words clauses = {0};
    words_add(memory, &clauses, arena_format(memory, "%s matrix with image", data));
    sheet_plot(page, &clauses);
}

bool sign_map_draw(const sign_map *map, bool svg, FILE *picture) {
    static const char *const sign_names[NL_MAX_STAGES] = {"negative", "zero", "positive"};
    static const char *const sign_colours[] = {"#d55e00", "#f0e442", "#0072b2"};
    static const char *const stage_colours[] = {"#dddddd", "#56b4e9", "#009e73", "#000000",
                                                "#cc79a7"};
    arena memory = {0};
    sheet page = sheet_begin(&memory, map->title, 2 * (LEFT + PANEL) + 24, TOP + PANEL + BELOW);
    sheet_say(&page, "unset colorbox; set cbrange [0:%d]", NL_MAX_STAGES - 1);
    sheet_say(&page, "set xrange [-0.5:%zu.5]; set yrange [-0.5:%zu.5]", map->side - 1,
              map->side - 1);
    sheet_say(&page, "set xlabel 'x (%s)'; set ylabel 'y (%s)' offset 1,0", map->step_name,
              map->step_name);
    draw_panel(&page, map, 0, "the sign", map->signs, -1, sign_names, sign_colours);
    draw_panel(&page, map, 1, "the stage that decided", map->stages, 0, map->arithmetic->stages,
               stage_colours);
    const bool drawn = sheet_draw(&page, svg, picture);
    arena_release(&memory);
    return drawn;
}
