#include "predicates/parameter.h"

#include <ctype.h>
#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

bool nl_has_name(const char *text, const char *name) {
    for (; *name && *name != ':' && *text == *name; name++)
        text++;
    return !*name && (!*text || *text == ':');
}

static bool parse_word(const char *text, const nl_parameter *parameter, double *value) {
    for (int word = 0; word < NL_MAX_WORDS && parameter->words[word]; word++) {
        *value = word;
        if (nl_has_name(text, parameter->words[word]))
            return true;
    }
    return false;
}

static bool is_all_of_value(const char *text, const char *end) {
    return isdigit((unsigned char)*text) && (*end == ':' || *end == '\0');
}

static bool parse_whole(const char *text, const nl_parameter *parameter, double *value) {
    char *end;
    const long whole = strtol(text, &end, 10);
    *value = (double)whole;
    return is_all_of_value(text, end) && whole >= parameter->least && whole <= parameter->most;
}

/* The host's locale may have a decimal comma. */
static bool parse_real(const char *text, double *value) {
    const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return false;
    char *end;
    *value = strtod_l(text, &end, plain);
    freelocale(plain);
    return is_all_of_value(text, end) && isfinite(*value);
}

static bool parse_setting(const char *text, const nl_parameter *known, int count, double *values) {
    for (int i = 0; i < count && known[i].name; i++) {
        const size_t length = strlen(known[i].name);
        if (strncmp(text, known[i].name, length) != 0 || text[length] != '=')
            continue;
        text += length + 1;
        return known[i].real_fallback ? parse_real(text, &values[i])
               : known[i].words[0]    ? parse_word(text, &known[i], &values[i])
                                      : parse_whole(text, &known[i], &values[i]);
    }
    return false;
}

static void explain_choices(const nl_parameter *known, int count, nearlab_error *error) {
    if (!known[0].name)
        nl_explain(error, "no parameters");
    for (int i = 0; i < count && known[i].name; i++) {
        nl_explain(error, "%s%s=", i ? " and " : "", known[i].name);
        if (known[i].real_fallback)
            nl_explain(error, "NUMBER, such as %s", known[i].real_fallback);
        else if (!known[i].words[0])
            nl_explain(error, "%ld..%ld", known[i].least, known[i].most);
        for (int w = 0; w < NL_MAX_WORDS && known[i].words[w]; w++)
            nl_explain(error, "%s%s", w ? "|" : "", known[i].words[w]);
    }
}

static bool parse_all(const char *text, const nl_parameter *known, int count, double *values,
                      nearlab_error *error) {
    for (int i = 0; i < count; i++)
        if (!known[i].real_fallback || !parse_real(known[i].real_fallback, &values[i]))
            values[i] = (double)known[i].fallback;
    for (const char *colon = strchr(text, ':'); colon; colon = strchr(colon + 1, ':')) {
        if (!parse_setting(colon + 1, known, count, values)) {
            nl_explain(error, "bad parameter in '%.80s': %.*s takes ", text,
                       (int)strcspn(text, ":"), text);
            explain_choices(known, count, error);
            return false;
        }
    }
    return true;
}

bool nl_parse_parameter(const char *text, const nl_parameter *known, double *value,
                        nearlab_error *error) {
    return parse_all(text, known, 1, value, error);
}

bool nl_parse_parameters(const char *text, const nl_parameter known[NL_MAX_PARAMETERS],
                         double values[NL_MAX_PARAMETERS], nearlab_error *error) {
    return parse_all(text, known, NL_MAX_PARAMETERS, values, error);
}
