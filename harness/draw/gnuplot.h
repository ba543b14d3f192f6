/* Running gnuplot, without a shell, and giving it text that stays text. */
#ifndef HARNESS_DRAW_GNUPLOT_H
#define HARNESS_DRAW_GNUPLOT_H

#include "datasets/io/arena.h"

#include <stdio.h>

#define GNUPLOT_MISSING "gnuplot is not installed (on Debian: apt-get install gnuplot-nox)"

bool gnuplot_is_installed(void);

/* Runs a script file of that folder, in that folder. */
bool gnuplot_run_file(const char *folder, const char *script);

/* Runs the script in the stream, from its start, and sends the picture to `picture`. */
bool gnuplot_run_stream(FILE *script, FILE *picture);

/* A string literal in which nothing is substituted. */
const char *gnuplot_string(arena *memory, const char *text);

/* The arguments of `set terminal`. Both formats get the same layout, with markup off. */
const char *gnuplot_terminal(arena *memory, bool svg, int width, int height);

/* About how many pixels wide the text is drawn. */
int gnuplot_text_width(const char *text);

/* From a palette of twenty, whose first seven stay distinct under the common kinds of colour
 * blindness. */
const char *gnuplot_colour(size_t series);

#endif
