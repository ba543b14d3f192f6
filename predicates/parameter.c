#include "predicates/parameter.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void nl_explain(nearlab_error *error, const char *format, ...) {
    const size_t used = strlen(error->message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof error->message - used, format, arguments);
    va_end(arguments);
}

bool nl_has_name(const char *text, const char *name) {
    const size_t length = strcspn(text, ":");
    return strlen(name) == length && strncmp(text, name, length) == 0;
}

static bool parse_word(const char *text, const nl_parameter *parameter, long *value) {
    for (*value = 0; *value < NL_MAX_WORDS && parameter->words[*value]; ++*value)
        if (nl_has_name(text, parameter->words[*value]))
            return true;
    return false;
}

static bool parse_number(const char *text, const nl_parameter *parameter, long *value) {
    char *end;
    *value = strtol(text, &end, 10);
    return isdigit((unsigned char)*text) && (*end == ':' || *end == '\0') &&
           *value >= parameter->least && *value <= parameter->most;
}

static bool parse_setting(const char *text, const nl_parameter *known, long *values) {
    for (int i = 0; i < NL_MAX_PARAMETERS && known[i].name; i++) {
        const size_t length = strlen(known[i].name);
        if (strncmp(text, known[i].name, length) == 0 && text[length] == '=')
            return (known[i].words[0] ? parse_word : parse_number)(text + length + 1, &known[i],
                                                                   &values[i]);
    }
    return false;
}

static void explain_choices(const nl_parameter *known, nearlab_error *error) {
    if (!known[0].name)
        nl_explain(error, "no parameters");
    for (int i = 0; i < NL_MAX_PARAMETERS && known[i].name; i++) {
        nl_explain(error, "%s%s=", i ? " and " : "", known[i].name);
        if (!known[i].words[0])
            nl_explain(error, "%ld..%ld", known[i].least, known[i].most);
        for (int w = 0; w < NL_MAX_WORDS && known[i].words[w]; w++)
            nl_explain(error, "%s%s", w ? "|" : "", known[i].words[w]);
    }
}

bool nl_parse_parameters(const char *text, const nl_parameter known[NL_MAX_PARAMETERS],
                         long values[NL_MAX_PARAMETERS], nearlab_error *error) {
    for (int i = 0; i < NL_MAX_PARAMETERS; i++)
        values[i] = known[i].fallback;
    for (const char *colon = strchr(text, ':'); colon; colon = strchr(colon + 1, ':')) {
        if (!parse_setting(colon + 1, known, values)) {
            nl_explain(error, "bad parameter in '%.80s': %.*s takes ", text,
                       (int)strcspn(text, ":"), text);
            explain_choices(known, error);
            return false;
        }
    }
    return true;
}
