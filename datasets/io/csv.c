#include "datasets/io/csv.h"

#include "datasets/io/decimal.h"
#include "datasets/io/limits.h"

#include <string.h>

csv_reader csv_open(arena *memory, const input *file, char separator) {
    return (csv_reader){.memory = memory,
                        .name = file->name,
                        .at = file->bytes.start,
                        .end = file->bytes.start + file->bytes.length,
                        .separator = separator,
                        .next_line = 1};
}

static bool is_at(const csv_reader *reader, char c) {
    return reader->at < reader->end && *reader->at == c;
}

static bool is_at_line_end(const csv_reader *reader) {
    return reader->at == reader->end || *reader->at == '\n' || *reader->at == '\r';
}

static void skip_line_end(csv_reader *reader) {
    reader->at += is_at(reader, '\r');
    reader->at += is_at(reader, '\n');
    reader->next_line++;
}

static void skip_padding(csv_reader *reader) {
    while (is_at(reader, ' ') || (is_at(reader, '\t') && reader->separator != '\t'))
        reader->at++;
}

static bool is_at_field_end(csv_reader *reader) {
    const char *before = reader->at;
    skip_padding(reader);
    return is_at_line_end(reader) ||
           (reader->separator == ' ' ? reader->at > before : is_at(reader, reader->separator));
}

/* False, with the reader unmoved, if the quote is a stray one. */
static bool read_quoted_within_line(csv_reader *reader, csv_field *field) {
    const char *start = reader->at + 1;
    for (reader->at = start; !is_at_line_end(reader);) {
        const char *quote = reader->at++;
        if (*quote != '"' || quote[-1] == '\\')
            continue;
        if (is_at(reader, '"')) {
            reader->at++;
        } else if (is_at_field_end(reader)) {
            *field = (csv_field){span_trimmed(span_between(start, quote)), true};
            return true;
        }
    }
    reader->at = start - 1;
    return false;
}

static bool read_quoted(csv_reader *reader, csv_field *field, program_error *error) {
    const char *start = ++reader->at;
    for (;;) {
        if (reader->at == reader->end)
            return refuse(error, "%s: line %zu: a quote is never closed", reader->name,
                          reader->line);
        if (is_at_line_end(reader)) {
            skip_line_end(reader);
        } else if (*reader->at++ == '"') {
            if (!is_at(reader, '"'))
                break;
            reader->at++;
        }
    }
    *field = (csv_field){span_trimmed(span_between(start, reader->at - 1)), true};
    skip_padding(reader);
    return is_at_line_end(reader) || is_at(reader, reader->separator) || reader->separator == ' ' ||
           refuse(error, "%s: line %zu: text follows a closing quote", reader->name,
                  reader->next_line);
}

/* Skips eight bytes at a time while none is the separator or a control character. */
static const char *skip_plain_words(const char *at, const char *end, char separator) {
    const uint64_t ones = UINT64_MAX / 255, tops = ones * 0x80;
    for (uint64_t word; end - at >= 8; at += 8) {
        memcpy(&word, at, sizeof word);
        const uint64_t unlike = word ^ ones * (unsigned char)separator;
        const uint64_t stops =
            ((unlike - ones) & ~unlike & tops) | ((word - ones * ' ') & ~word & tops);
        if (stops)
            return at +
                   (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? __builtin_ctzll(stops) / 8 : 0);
    }
    return at;
}

static bool read_field(csv_reader *reader, csv_field *field, program_error *error) {
    skip_padding(reader);
    if (is_at(reader, '"') && reader->quoting == QUOTES_AS_RFC)
        return read_quoted(reader, field, error);
    if (is_at(reader, '"') && reader->quoting == QUOTES_WITHIN_LINES &&
        read_quoted_within_line(reader, field))
        return true;
    const char *start = reader->at, *at = skip_plain_words(start, reader->end, reader->separator);
    const char separator = reader->separator, other = separator == ' ' ? '\t' : '\r';
    while (at < reader->end && *at != separator && *at != other && *at != '\n' && *at != '\r')
        at++;
    *field = (csv_field){span_trimmed(span_between(start, at)), false};
    reader->at = at;
    skip_padding(reader);
    return true;
}

/* The usual record: no quotes, no padding, and no more fields than an earlier one. False, with the
 * reader unmoved, for any other. */
static bool read_plain_record(csv_reader *reader) {
    const char *at = reader->at, *end = reader->end, separator = reader->separator;
    csv_field *fields = reader->fields;
    for (size_t count = 0, capacity = reader->capacity; count < capacity && at < end; at++) {
        const char *start = at;
        at = skip_plain_words(start, end, separator);
        if (end - at < 8 || *start == '"' ||
            (at > start ? *start == ' ' || at[-1] == ' ' : separator == ' '))
            return false;
        fields[count++] = (csv_field){span_between(start, at), false};
        if (*at == '\n' || (at[0] == '\r' && at[1] == '\n')) {
            reader->at = at + (*at == '\r') + 1;
            reader->count = count;
            reader->next_line++;
            return true;
        }
        if (*at != separator)
            return false;
    }
    return false;
}

csv_step csv_next_any(csv_reader *reader, program_error *error) {
    if (reader->at == reader->end)
        return CSV_END;
    reader->line = reader->next_line;
    /* After a miss the next are likely to miss too, as in a file that pads or quotes every row. */
    if (reader->plain_in == 0 && read_plain_record(reader))
        return CSV_RECORD;
    reader->plain_in = (reader->plain_in + 15) % 16;
    for (reader->count = 0;; reader->at += reader->separator != ' ') {
        if (reader->count == MOST_FIELDS) {
            set_error(error, EXIT_BAD_INPUT, "%s: line %zu has more than the limit of %d fields",
                      reader->name, reader->line, MOST_FIELDS);
            return CSV_BROKEN;
        }
        if (reader->count == reader->capacity)
            (void)APPEND(reader->memory, reader->fields, reader->capacity);
        if (!read_field(reader, &reader->fields[reader->count++], error))
            return CSV_BROKEN;
        if (is_at_line_end(reader))
            break;
    }
    skip_line_end(reader);
    return CSV_RECORD;
}

bool csv_is_blank(const csv_reader *reader) {
    for (size_t i = 0; i < reader->count; i++)
        if (reader->fields[i].text.length > 0)
            return false;
    return true;
}

csv_step csv_next(csv_reader *reader, program_error *error) {
    csv_step step;
    do
        step = csv_next_any(reader, error);
    while (step == CSV_RECORD && csv_is_blank(reader));
    return step;
}

const char *csv_text(arena *memory, csv_field field) {
    char *text = arena_allocate(memory, field.text.length + 1, 1), *end = text;
    for (size_t i = 0; i < field.text.length; i++) {
        *end++ = field.text.start[i];
        i += field.quoted && span_starts_with(span_after(field.text, i), "\"\"");
    }
    return text;
}

/* Apostrophes in front count too, so that the guard can be taken off again. */
static bool needs_guard(const char *text) {
    const char *start = text + strspn(text, "' "), *end = text + strlen(text);
    double number;
    return *start && strchr("=+-@\t\r", *start) && decimal_scan(start, end, '.', &number) != end;
}

const char *csv_field_of(arena *memory, const char *text) {
    if (!needs_guard(text) && !text[strcspn(text, ",;\t\"\r\n")])
        return text;
    char *field = arena_allocate(memory, 2 * strlen(text) + 4, 1);
    char *end = stpcpy(field, needs_guard(text) ? "\"'" : "\"");
    for (; *text; text++) {
        if (*text == '"')
            *end++ = '"';
        *end++ = *text;
    }
    *end = '"';
    return field;
}

const char *csv_unguarded(const char *text) {
    return text + (text[0] == '\'' && needs_guard(text));
}

const char **csv_fields_of(arena *memory, const char *const *texts, size_t count, size_t *room) {
    if (!texts)
        return NULL;
    const char **fields = arena_allocate(memory, count, sizeof *fields);
    size_t longest = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t length = strlen(fields[i] = csv_field_of(memory, texts[i]));
        longest = length > longest ? length : longest;
    }
    *room += longest + 2;
    return fields;
}
