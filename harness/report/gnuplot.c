#include "harness/report/gnuplot.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Consumes the actions. The default settings keep a user's start-up file out of the plots. */
static bool run(posix_spawn_file_actions_t *actions, const char *argument) {
    char program[] = "gnuplot", defaults[] = "--default-settings", last[256];
    snprintf(last, sizeof last, "%s", argument ? argument : "");
    char *const arguments[] = {program, defaults, argument ? last : NULL, NULL};
    pid_t child;
    const bool started = posix_spawnp(&child, program, actions, NULL, arguments, environ) == 0;
    posix_spawn_file_actions_destroy(actions);
    int status = -1;
    while (started && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return status == 0;
}

static void start_unattended(posix_spawn_file_actions_t *actions) {
    posix_spawn_file_actions_init(actions);
    posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
}

bool gnuplot_is_installed(void) {
    posix_spawn_file_actions_t actions;
    start_unattended(&actions);
    return run(&actions, "--version");
}

bool gnuplot_run_file(const char *folder, const char *script) {
    posix_spawn_file_actions_t actions;
    start_unattended(&actions);
    posix_spawn_file_actions_addchdir_np(&actions, folder);
    return run(&actions, script);
}

bool gnuplot_run_stream(FILE *script, FILE *picture) {
    if (fflush(script) != 0 || fseek(script, 0, SEEK_SET) != 0)
        return false;
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(script), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, fileno(picture), STDOUT_FILENO);
    return run(&actions, NULL);
}

/* Single quotes stop escapes and macros. gnuplot looks for backticks and braces before it parses
 * strings, so those are replaced outright. */
const char *gnuplot_string(arena *memory, const char *text) {
    char *literal = arena_allocate(memory, 2 * strlen(text) + 3, 1), *end = literal;
    *end++ = '\'';
    for (; *text; text++) {
        if (*text == '\'' || *text == '`' || *text == '"')
            end = stpcpy(end, "''");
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

int gnuplot_text_width(const char *text) {
    return (int)(strlen(text) * 72 / 10);
}

/* Okabe and Ito's colours without the yellow, then five of Paul Tol's. */
const char *gnuplot_colour(size_t series) {
    static const char *const palette[] = {"#0072b2", "#e69f00", "#009e73", "#cc79a7",
                                          "#d55e00", "#56b4e9", "#000000", "#999933",
                                          "#882255", "#332288", "#44aa99", "#888888"};
    return palette[series % COUNT_OF(palette)];
}
