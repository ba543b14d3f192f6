#include "datasets/io/fault.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define FORMAT_INTO(target, format)                                                                \
    do {                                                                                           \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        vsnprintf((target)->message, sizeof(target)->message, format, arguments);                  \
        va_end(arguments);                                                                         \
    } while (0)

void set_fault(fault *trouble, exit_status status, const char *format, ...) {
    trouble->status = status;
    FORMAT_INTO(trouble, format);
}

void tell(const char *format, ...) {
    fault note;
    FORMAT_INTO(&note, format);
    for (char *c = note.message; *c; c++)
        if ((unsigned char)*c < ' ' || *c == 0x7f)
            *c = '?';
    fprintf(stderr, "nearlab: %s\n", note.message);
}

void die(exit_status status, const char *format, ...) {
    fault trouble = {.status = status};
    FORMAT_INTO(&trouble, format);
    die_of(&trouble);
}

void die_of(const fault *trouble) {
    tell("%s", trouble->message);
    exit((int)trouble->status);
}
