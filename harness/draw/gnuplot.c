#include "harness/draw/gnuplot.h"

#include "harness/support/child.h"

#include <ctype.h>
#include <string.h>

/* The default settings keep a user's start-up file out of the plots. */
#define GNUPLOT(script) ((const char *[]){"gnuplot", "--default-settings", script, NULL})
/* The scripts are UTF-8. In a container's plain C locale, gnuplot would warn about each. */
#define LOCALE "C.UTF-8"

bool gnuplot_is_installed(void) {
    return tool_run((tool){.arguments = GNUPLOT("--version")});
}

bool gnuplot_run_file(const char *folder, const char *script) {
    return tool_run((tool){.arguments = GNUPLOT(script), .folder = folder, .locale = LOCALE});
}

bool gnuplot_run_stream(FILE *script, FILE *picture) {
    return fflush(script) == 0 && fseek(script, 0, SEEK_SET) == 0 &&
           tool_run(
               (tool){.arguments = GNUPLOT(NULL), .locale = LOCALE, .in = script, .out = picture});
}

/* Single quotes stop escapes and macros. gnuplot looks for backticks and braces before it parses
 * strings, and misreads doubled quotes in a row, so all those are replaced outright. */
const char *gnuplot_string(arena *memory, const char *text) {
    char *literal = arena_allocate(memory, 3 * strlen(text) + 3, 1), *end = literal;
    *end++ = '\'';
    for (; *text; text++) {
        if (*text == '\'' || *text == '`' || *text == '"')
            end = stpcpy(end, "\u2019");
        else if (*text == '{' || *text == '}')
            *end++ = *text == '{' ? '(' : ')';
        else
            *end++ = (char)((unsigned char)*text < ' ' ? ' ' : *text);
    }
    *end = '\'';
    return literal;
}

/* SVG measures fonts in pixels and cairo in points. */
const char *gnuplot_terminal(arena *memory, bool svg, int width, int height) {
    return arena_format(memory, "%s size %d,%d noenhanced font 'DejaVu Sans,%d' background 'white'",
                        svg ? "svg" : "pngcairo", width, height, svg ? 12 : 9);
}

/* In DejaVu Sans at 12 pixels, capitals and a few others take up to 10, and the rest about 7. */
int gnuplot_text_width(const char *text) {
    int width = 0;
    for (; *text; text++)
        width += isupper((unsigned char)*text) || strchr("mw+=%", *text) ? 10 : 7;
    return width;
}

/* Okabe and Ito's colours without the yellow, then some from Paul Tol's schemes. */
const char *gnuplot_colour(size_t series) {
    static const char *const palette[] = {"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00",
                                          "#56b4e9", "#000000", "#999933", "#882255", "#332288",
                                          "#44aa99", "#888888", "#ee3377", "#225522", "#aa4499",
                                          "#663333", "#ccbb44", "#99aacc", "#cc3311", "#bbcc33"};
    return palette[series % COUNT_OF(palette)];
}
