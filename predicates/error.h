/* The message of a failed call. */
#ifndef PREDICATES_ERROR_H
#define PREDICATES_ERROR_H

#include "nearlab.h"

/* Adds to the error's message, as far as there is room. */
void nl_explain(nearlab_error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
