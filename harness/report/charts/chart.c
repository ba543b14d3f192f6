#include "harness/report/charts/chart.h"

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

static bool is_clear_of(const double *places, size_t count, double place, int room) {
    for (size_t i = 0; i < count; i++)
        if (fabs(places[i] - place) < room)
            return false;
    return true;
}

/* The roundest values are named first, wherever there is room. Those after 1, 2 and 5 only help
 * out on an axis that would have too few names. */
void chart_log_axis(sheet *page, char axis, range shown, int length) {
    static const double mantissas[] = {1, 2, 5, 3, 7, 4, 6, 8, 9, 1.5, 1.2, 2.5};
    enum { USUAL_MANTISSAS = 3, ENOUGH_NAMES = 3 };
    const double per_decade = length / log10(shown.high / shown.low);
    const int room = axis == 'x' ? 44 : 22;
    words tics = {0};
    double *named_at = NULL;
    size_t names = 0;
    for (size_t m = 0; m < COUNT_OF(mantissas); m++) {
        for (int power = (int)floor(log10(shown.low)); power <= ceil(log10(shown.high)); power++) {
            const double value = mantissas[m] * pow(10, power), place = per_decade * log10(value);
            if (value < shown.low || value > shown.high)
                continue;
            const bool named = (m < USUAL_MANTISSAS || names < ENOUGH_NAMES) &&
                               is_clear_of(named_at, names, place, room);
            if (named)
                *APPEND(page->memory, named_at, names) = place;
            if (named || (per_decade >= room && mantissas[m] == floor(mantissas[m])))
                words_add(page->memory, &tics,
                          arena_format(page->memory, "'%s' %.6e %d",
                                       named ? tic_label(page->memory, value) : "", value, !named));
        }
    }
    sheet_say(page, "set logscale %c; set %crange [%.6e:%.6e]", axis, axis, shown.low, shown.high);
    if (tics.count > 0)
        sheet_say(page, "set %ctics (%s)", axis, words_join(page->memory, &tics, ", "));
}

static words rows_in(const chart *figure, size_t first, size_t count) {
    bool *is_used = arena_allocate(figure->memory, figure->series.count, sizeof *is_used);
    for (const mark *item = figure->marks; item < figure->marks + figure->count; item++) {
        const size_t panel = words_find(&figure->panels, item->panel);
        if (panel >= first && panel < first + count)
            is_used[words_find(&figure->series, item->series)] = true;
    }
    words rows = {0};
    for (size_t s = 0; s < figure->series.count; s++)
        if (is_used[s])
            words_add(figure->memory, &rows, figure->series.items[s]);
    return rows;
}

bands chart_bands(const chart *figure, int across, int row_height, int margin) {
    bands all = {.bottom = SHEET_TITLE_HEIGHT};
    for (size_t first = 0; first < figure->panels.count; first += (size_t)across) {
        const size_t left = figure->panels.count - first,
                     count = left < (size_t)across ? left : (size_t)across;
        const words rows = rows_in(figure, first, count);
        if (rows.count == 0)
            continue;
        *APPEND(figure->memory, all.items, all.count) =
            (band_of_panels){first, count, rows, all.bottom};
        all.bottom += (int)rows.count * row_height + margin;
    }
    return all;
}

void chart_name_rows(sheet *page, const words *rows, frame area) {
    const int height = area.height / (int)rows->count;
    for (size_t row = 0; row < rows->count; row++)
        sheet_text(page, area.left - 8, area.top + (int)row * height + height / 2, "right",
                   rows->items[row]);
}

int widest_text(const words *texts) {
    int widest = 0;
    for (size_t i = 0; i < texts->count; i++) {
        const int width = gnuplot_text_width(texts->items[i]);
        widest = width > widest ? width : widest;
    }
    return widest;
}
