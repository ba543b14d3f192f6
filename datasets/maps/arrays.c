#include "datasets/maps/arrays.h"

#include "datasets/io/decimal.h"

#include <ctype.h>

enum { MOST_DEPTH = 8 };

static const char *after_blanks(const char *at, const char *end) {
    while (at < end && (*at == ' ' || *at == '\n' || *at == '\r' || *at == '\t'))
        at++;
    return at;
}

static const char *value_end(const char *at, const char *end, int depth) {
    double number;
    if (at == end || *at != '[')
        return at < end && (*at == '-' || isdigit((unsigned char)*at))
                   ? decimal_scan(at, end, '.', &number)
                   : NULL;
    at = after_blanks(at + 1, end);
    if (at < end && *at == ']')
        return at + 1;
    while (depth < MOST_DEPTH && (at = value_end(at, end, depth + 1)) &&
           (at = after_blanks(at, end)) < end) {
        if (*at != ',')
            return *at == ']' ? at + 1 : NULL;
        at = after_blanks(at + 1, end);
    }
    return NULL;
}

const char *numeric_array_end(const char *at, const char *end) {
    return at < end && *at == '[' ? value_end(at, end, 0) : NULL;
}

bool numeric_array_take(span *array, span *item) {
    const char *end = array->start + array->length;
    if (array->length == 0 || (array->start[0] != '[' && array->start[0] != ','))
        return false;
    const char *start = after_blanks(array->start + 1, end), *at = start;
    for (int depth = 0; depth > 0 || (*at != ',' && *at != ']'); at++)
        depth += (*at == '[') - (*at == ']');
    *item = span_trimmed(span_between(start, at));
    *array = span_between(at, end);
    return item->length > 0;
}
