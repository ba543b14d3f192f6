/* Names that carry parameters, such as "kdtree:leaf=1" and "mpfr:bits=64". */
#ifndef PREDICATES_PARAMETER_H
#define PREDICATES_PARAMETER_H

#include "predicates/error.h"

#include <stdbool.h>

enum { NL_MAX_PARAMETERS = 4, NL_MAX_WORDS = 5 };

/* A whole number in [least, most], or one of `words`, whose value is its position. */
typedef struct nl_parameter {
    const char *name;
    long fallback, least, most;
    const char *words[NL_MAX_WORDS];
    const char *real_fallback; /* if not null, it is a finite number from 0 up instead */
} nl_parameter;

/* Whether `text` is `name`, with or without parameters. */
bool nl_has_name(const char *text, const char *name);

/* Reads the parameters in `text` into `values`. False, with the cause in `error`, on a bad one. */
bool nl_parse_parameters(const char *text, const nl_parameter known[NL_MAX_PARAMETERS],
                         double values[NL_MAX_PARAMETERS], nearlab_error *error);

/* The same for a name with at most one parameter, which may be real. */
bool nl_parse_parameter(const char *text, const nl_parameter *known, double *value,
                        nearlab_error *error);

#endif
