#include "harness/oracle/oracle.h"

#include <stdarg.h>
#include <stdio.h>

static void (*on_fault)(size_t row, const char *reason);

void verdict_listen(void (*listener)(size_t row, const char *reason)) {
    on_fault = listener;
}

void verdict_wrong_row(verdict *result, size_t row, const char *format, ...) {
    if (result->wrong++ > 0 && !on_fault)
        return;
    char reason[sizeof result->first_wrong];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    if (on_fault)
        on_fault(row, reason);
    if (result->wrong == 1) {
        result->first_wrong_row = row;
        memcpy(result->first_wrong, reason, sizeof reason);
    }
}

void verdict_tie(verdict *result, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (result->ties++ == 0)
        vsnprintf(result->first_tie, sizeof result->first_tie, format, arguments);
    va_end(arguments);
}

void verdict_note(verdict *result, const char *note) {
    const size_t used = strlen(result->notes);
    if (note[0] && !strstr(result->notes, note))
        snprintf(result->notes + used, sizeof result->notes - used, "%s%.150s", used ? "; " : "",
                 note);
}

void verdict_error(verdict *result, double error) {
    result->has_error = true;
    result->error = error <= result->error ? result->error : error;
}
