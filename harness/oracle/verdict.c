#include "harness/oracle/oracle.h"

#include <stdarg.h>
#include <stdio.h>

void verdict_wrong(verdict *result, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (result->wrong++ == 0)
        vsnprintf(result->first_wrong, sizeof result->first_wrong, format, arguments);
    va_end(arguments);
}

void verdict_tie(verdict *result, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (result->ties++ == 0)
        vsnprintf(result->first_tie, sizeof result->first_tie, format, arguments);
    va_end(arguments);
}
