#include "harness/support/suite_text.h"

#include "harness/support/names.h"
#include "harness/support/suggest.h"

#include <ctype.h>

/* A suite may be longer than the 4,095 characters that C promises; GCC and Clang have no limit. */
#pragma GCC diagnostic ignored "-Woverlength-strings"

static const struct {
    const char *name, *text;
} built_in[] = {
#include "suites.inc"
};

const char *built_in_suite_at(size_t position) {
    return position < COUNT_OF(built_in) ? built_in[position].name : NULL;
}

const char *built_in_suite_text(const char *name) {
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        if (is_same(name, built_in[i].name))
            return built_in[i].text;
    return NULL;
}

/* A '#' begins a comment at the start of a line or after a space. */
static span without_comment(span line) {
    for (size_t i = 0; i < line.length; i++)
        if (line.start[i] == '#' && (i == 0 || strchr(" \t", line.start[i - 1])))
            line.length = i;
    return span_trimmed(line);
}

/* A line that ends in a space and a backslash goes on in the next, if that is indented. */
static bool goes_on(span line, span rest) {
    return line.length >= 2 && memcmp(line.start + line.length - 2, " \\", 2) == 0 &&
           rest.length > 0 && (rest.start[0] == ' ' || rest.start[0] == '\t');
}

static span take_whole_line(arena *memory, span *rest, size_t *number) {
    span line = without_comment(span_take_line(rest));
    words pieces = {0};
    for (; goes_on(line, *rest); ++*number) {
        *APPEND(memory, pieces.items, pieces.count) =
            arena_copy(memory, line.start, line.length - 2);
        line = without_comment(span_take_line(rest));
    }
    if (pieces.count == 0)
        return line;
    *APPEND(memory, pieces.items, pieces.count) = arena_copy(memory, line.start, line.length);
    return span_trimmed(span_of(words_join(memory, &pieces, " ")));
}

static bool add_line(arena *memory, suite_part *part, span line, const char *origin,
                     program_error *error) {
    if (!memchr(line.start, '=', line.length))
        return refuse(error, "%s'%.*s' is not 'key = value' or '[heading]'", origin, SHOWN(line));
    const span name = span_trimmed(span_take(&line, '=')), text = span_trimmed(line);
    char *key = arena_copy(memory, name.start, name.length);
    const char *value = arena_copy(memory, text.start, text.length);
    if (!value[strspn(value, ", \t")])
        return refuse(error, "%s'%.*s' has no value", origin, SHOWN(name));
    for (char *c = key; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    *APPEND(memory, part->lines, part->count) = (suite_line){key, value, origin};
    return true;
}

bool suite_text_split(arena *memory, const input *file, suite_text *result, program_error *error) {
    *result = (suite_text){0};
    span rest = file->bytes;
    suite_part *part = APPEND(memory, result->parts, result->count);
    part->text.start = rest.start;
    for (size_t number = 1; rest.length > 0; number++) {
        const char *start = rest.start;
        const size_t first_number = number;
        const span line = take_whole_line(memory, &rest, &number);
        if (line.length == 0)
            continue;
        if (line.start[0] == '[' && line.start[line.length - 1] == ']') {
            part = APPEND(memory, result->parts, result->count);
            part->heading = arena_copy(memory, line.start + 1, line.length - 2);
            part->text.start = start;
        } else if (!add_line(memory, part, line,
                             arena_format(memory, "%s: line %zu: ", file->name, first_number),
                             error)) {
            return false;
        }
        part->text = span_between(part->text.start, rest.start);
    }
    return true;
}

const suite_line *suite_part_find(const suite_part *part, const char *key) {
    for (size_t i = 0; i < part->count; i++)
        if (is_same(part->lines[i].key, key))
            return &part->lines[i];
    return NULL;
}

const char *suite_part_value(const suite_part *part, const char *key, const char *fallback) {
    const suite_line *line = suite_part_find(part, key);
    return line ? line->value : fallback;
}

bool suite_part_check(arena *memory, const suite_part *part, const char *single_keys,
                      const char *repeating_keys, program_error *error) {
    const size_t singles = words_split(memory, single_keys).count;
    const words known =
        words_split(memory, arena_format(memory, "%s,%s", single_keys, repeating_keys));
    for (size_t i = 0; i < part->count; i++) {
        const suite_line *line = &part->lines[i];
        const size_t position = words_find(&known, line->key);
        if (position == known.count)
            return refuse(error, "%sunknown key '%.60s'; the keys are %s", line->origin, line->key,
                          words_join(memory, &known, ", ")) ||
                   suggest(error, line->key, &known);
        if (position < singles && suite_part_find(part, line->key) != line)
            return refuse(error, "%s'%s' is set twice", line->origin, line->key);
    }
    return true;
}

bool suite_line_blame(const suite_line *line, program_error *error) {
    const program_error cause = *error;
    set_error(error, cause.status, "%s%s", line->origin, cause.message);
    return false;
}
