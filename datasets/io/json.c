#include "datasets/io/json.h"

#include "datasets/io/decimal.h"
#include "datasets/io/json_tokens.h"

#include <math.h>
#include <string.h>

static span contents(span value, char opening) {
    return json_starts_with(value, opening) && value.length >= 2
               ? (span){value.start + 1, value.length - 2}
               : span_of("");
}

span json_items(span array) {
    return contents(array, '[');
}

span json_members(span object) {
    return contents(object, '{');
}

static const char *value_end(const char *at, const char *end) {
    size_t depth = 0;
    do {
        depth += json_opens(*at);
        depth -= depth > 0 && json_closes(*at);
        at = json_token_end(at, end);
    } while (depth > 0 && at < end);
    return at;
}

bool json_take(span *rest, span *value) {
    const char *at = rest->start, *end = at + rest->length;
    while (at < end && json_separates(*at))
        at++;
    *value = span_between(at, at < end ? value_end(at, end) : end);
    *rest = span_between(at + value->length, end);
    return value->length > 0;
}

bool json_take_member(span *rest, span *key, span *value) {
    return json_take(rest, key) && json_take(rest, value);
}

static bool is_list(span value) {
    const span items = span_trimmed(json_items(value));
    return json_is_array(value) && (items.length == 0 || strchr("[{n\"", items.start[0]));
}

bool json_take_row(json_rows *rows, span *row) {
    while (rows->items.length == 0 || !json_take(&rows->items, row)) {
        if (!json_take(&rows->values, row))
            return false;
        if (!is_list(*row))
            return true;
        rows->items = json_items(*row);
    }
    return true;
}

bool json_position(span array, nearlab_point *p, span ordinates[2]) {
    span rest = json_items(array);
    return json_take(&rest, &ordinates[0]) && json_take(&rest, &ordinates[1]) &&
           decimal_read(ordinates[0], &p->x) && decimal_read(ordinates[1], &p->y) &&
           isfinite(p->x) && isfinite(p->y);
}
