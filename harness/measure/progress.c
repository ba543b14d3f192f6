#include "harness/measure/progress.h"

#include "algos/core/clock.h"

#include <math.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

progress progress_start(double total_work) {
    return (progress){isatty(STDERR_FILENO), seconds_now(), total_work, 0};
}

void progress_show(const progress *line, const char *activity) {
    if (!line->visible)
        return;
    const double share = line->total_work > 0 ? fmin(line->work_done / line->total_work, 1) : 1;
    char left[32] = "-:--", text[256];
    if (share > 0) {
        const long seconds = (long)((seconds_now() - line->started) * (1 - share) / share);
        snprintf(left, sizeof left, "%ld:%02ld", seconds / 60, seconds % 60);
    }
    snprintf(text, sizeof text, "%3.0f%%  %s left  %s", 100 * share, left, activity);
    /* A line that wraps could not be rewritten. */
    struct winsize window;
    const bool sized = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    fprintf(stderr, "\r%.*s\033[K", sized ? window.ws_col - 1 : 79, text);
}

void progress_clear(void) {
    if (isatty(STDERR_FILENO))
        fputs("\r\033[K", stderr);
}
