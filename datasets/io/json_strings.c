/* JSON's strings and keys, whose escapes yajl decodes. */
#include "datasets/io/json.h"

#include <string.h>
#include <yajl/yajl_parse.h>

void json_find(span object, size_t count, const char *const keys[], span values[]) {
    for (size_t i = 0; i < count; i++)
        values[i] = span_of("");
    for (span rest = json_members(object), key, value; json_take_member(&rest, &key, &value);)
        for (size_t i = 0; i < count; i++)
            if (json_is_string(key, keys[i]))
                values[i] = value;
}

span json_member(span object, const char *key) {
    span value;
    json_find(object, 1, &key, &value);
    return value;
}

typedef struct decoding {
    arena *memory;
    span text;
} decoding;

static int keep_string(void *context, const unsigned char *text, size_t length) {
    decoding *result = context;
    result->text = (span){arena_copy(result->memory, (const char *)text, length), length};
    return true;
}

span json_text(arena *memory, span value) {
    if (!json_starts_with(value, '"') || value.length < 2)
        return json_is_null(value) ? span_of("") : value;
    decoding result = {memory, span_between(value.start + 1, value.start + value.length - 1)};
    if (!memchr(value.start, '\\', value.length))
        return result.text;
    static const yajl_callbacks callbacks = {.yajl_string = keep_string};
    yajl_handle parser = yajl_alloc(&callbacks, NULL, &result);
    if (!parser)
        die_of_memory();
    yajl_config(parser, yajl_dont_validate_strings, 1);
    yajl_parse(parser, (const unsigned char *)value.start, value.length);
    yajl_free(parser);
    return result.text;
}

bool json_is_string(span value, const char *text) {
    if (!json_starts_with(value, '"') ||
        (text[0] && value.start[1] != text[0] && value.start[1] != '\\'))
        return false;
    arena memory = {0};
    const span held = json_text(&memory, value);
    const bool is_equal = held.length == strlen(text) && span_starts_with(held, text);
    arena_release(&memory);
    return is_equal;
}
