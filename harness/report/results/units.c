#include "harness/report/results/units.h"

#include <math.h>
#include <string.h>

const char *as_count(arena *memory, double value) {
    if (!isfinite(value))
        return "";
    const char *digits = arena_format(memory, "%.0f", value);
    char *grouped = arena_allocate(memory, 2 * strlen(digits) + 1, 1), *end = grouped;
    for (size_t left = strlen(digits); left > 0; left--) {
        *end++ = *digits++;
        if (left % 3 == 1 && left > 1 && end[-1] != '-')
            *end++ = ',';
    }
    return grouped;
}

const char *as_rounded(arena *memory, double value) {
    if (!(fabs(value) < 99.95) || value == 0)
        return as_count(memory, value);
    const int decimals = fabs(value) < 1       ? 1 - (int)floor(log10(fabs(value)))
                         : fabs(value) < 9.995 ? 2
                                               : 1;
    return arena_format(memory, "%.*f", decimals, value);
}

static const char *with_unit(arena *memory, double value, const char *unit) {
    return isfinite(value) ? arena_format(memory, "%s%s", as_rounded(memory, value), unit) : "";
}

const char *as_ratio(arena *memory, double value) {
    return with_unit(memory, value, "x");
}

const char *as_percent(arena *memory, double share) {
    return with_unit(memory, 100 * share, "%");
}

const char *as_duration(arena *memory, double seconds) {
    static const char *const units[] = {" s", " ms", " us", " ns"};
    size_t unit = 0;
    for (; seconds > 0 && seconds < 0.9995 && unit + 1 < COUNT_OF(units); unit++)
        seconds *= 1000;
    return with_unit(memory, seconds, units[unit]);
}

/* The place of the last digit to show, as a power of ten. It is that of the first digit of the
 * distance to the nearer end, as long as the low end keeps a digit too. */
static int last_place(estimate figure) {
    const int first = (int)floor(log10(fabs(figure.value)));
    const double reach = fmin(figure.value - figure.low, figure.high - figure.value);
    if (isnan(reach))
        return first - 1;
    if (!(reach > 1e-6 * fabs(figure.value)))
        return first - 2;
    const double least = figure.low > 0.01 * figure.value ? figure.low : fabs(figure.value);
    return (int)fmax(floor(log10(fmin(reach, least))), first - 3);
}

static const char *rounded_at(arena *memory, double value, int place, double (*to_whole)(double)) {
    const double step = pow(10, place);
    /* Whatever is a whole number of steps but for rounding must stay so. */
    const double steps = to_whole(round(1e4 * value / step) / 1e4);
    return place < 0 ? arena_format(memory, "%.*f", -place, steps * step)
                     : as_count(memory, steps * step);
}

const char *as_estimate(arena *memory, estimate figure, const char *unit) {
    if (!isfinite(figure.value) || figure.value == 0)
        return with_unit(memory, figure.value, unit);
    return arena_format(memory, "%s%s", rounded_at(memory, figure.value, last_place(figure), round),
                        unit);
}

const char *as_interval(arena *memory, estimate figure, const char *unit) {
    const char *value = as_estimate(memory, figure, unit);
    if (!value[0] || figure.value == 0)
        return value;
    if (!isfinite(figure.low) || !isfinite(figure.high))
        return arena_format(memory, "%s (no interval)", value);
    const int place = last_place(figure);
    /* A low end above 1 must not read as 1. */
    const int low_place = place >= 0 && figure.low > 1 && figure.low < 2 ? -1 : place;
    return arena_format(memory, "%s (%s to %s)", value,
                        rounded_at(memory, figure.low, low_place, floor),
                        rounded_at(memory, figure.high, place, ceil));
}

const char *as_plural(arena *memory, size_t count, const char *noun) {
    return arena_format(memory, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}
