#include "harness/report/chart.h"

#include "harness/draw/gnuplot.h"

#include <math.h>

void chart_add(chart *figure, mark item) {
    item.panel = item.panel ? item.panel : "";
    item.column = item.column ? item.column : "";
    item.text = item.text ? item.text : "";
    words_add(figure->memory, &figure->panels, item.panel);
    words_add(figure->memory, &figure->series, item.series);
    words_add(figure->memory, &figure->columns, item.column);
    *APPEND(figure->memory, figure->marks, figure->count) = item;
}

range chart_range(const chart *figure, bool of_x, bool logarithmic) {
    range found = {HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < 2 * figure->count; i++) {
        const mark *item = &figure->marks[i / 2];
        const double value = of_x ? item->x : i % 2 ? item->y.high : item->y.low;
        if (isfinite(value) && (!logarithmic || value > 0))
            found = (range){fmin(found.low, value), fmax(found.high, value)};
    }
    return found.low <= found.high ? found : (range){1, 1};
}

static const char *tic_label(arena *memory, double value) {
    if (value >= 1000 && value < 1e9)
        return arena_format(memory, value < 1e6 ? "%gk" : "%gM", value / (value < 1e6 ? 1e3 : 1e6));
    return arena_format(memory, "%g", value);
}

void chart_log_axis(sheet *page, char axis, range shown, int length) {
    const double per_decade = length / log10(shown.high / shown.low);
    const int room = axis == 'x' ? 44 : 22, decade_step = (int)ceil(room / per_decade);
    words tics = {0};
    for (int power = (int)floor(log10(shown.low)); power <= ceil(log10(shown.high)); power++) {
        for (int digit = 1; digit <= 9; digit++) {
            const double value = digit * pow(10, power);
            const bool named = digit == 1                   ? power % decade_step == 0
                               : (digit == 2 || digit == 5) ? 0.3 * per_decade >= room
                                                            : 0.046 * per_decade >= room / 2.0;
            if (value >= shown.low && value <= shown.high && (named || decade_step == 1))
                words_add(page->memory, &tics,
                          arena_format(page->memory, "'%s' %.6e %d",
                                       named ? tic_label(page->memory, value) : "", value, !named));
        }
    }
    sheet_say(page, "set logscale %c; set %crange [%.6e:%.6e]", axis, axis, shown.low, shown.high);
    if (tics.count > 0)
        sheet_say(page, "set %ctics (%s)", axis, words_join(page->memory, &tics, ", "));
}

int widest_text(const words *texts) {
    int widest = 0;
    for (size_t i = 0; i < texts->count; i++) {
        const int width = gnuplot_text_width(texts->items[i]);
        widest = width > widest ? width : widest;
    }
    return widest;
}
