#include "datasets/io/csv.h"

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

static bool read_quoted(csv_reader *reader, csv_field *field, fault *trouble) {
    const char *start = ++reader->at;
    for (;;) {
        if (reader->at == reader->end)
            return refuse(trouble, "%s: line %zu: a quote is never closed", reader->name,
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
    return is_at_line_end(reader) || is_at(reader, reader->separator) ||
           refuse(trouble, "%s: line %zu: text follows a closing quote", reader->name,
                  reader->next_line);
}

static bool read_field(csv_reader *reader, csv_field *field, fault *trouble) {
    skip_padding(reader);
    if (is_at(reader, '"'))
        return read_quoted(reader, field, trouble);
    const char *start = reader->at;
    while (!is_at_line_end(reader) && *reader->at != reader->separator)
        reader->at++;
    *field = (csv_field){span_trimmed(span_between(start, reader->at)), false};
    return true;
}

csv_step csv_next(csv_reader *reader, fault *trouble) {
    while (reader->at < reader->end) {
        reader->line = reader->next_line;
        reader->count = 0;
        bool is_blank = true;
        for (bool more = true; more; reader->at += more) {
            if (reader->count == reader->capacity)
                (void)APPEND(reader->memory, reader->fields, reader->capacity);
            csv_field *field = &reader->fields[reader->count++];
            if (!read_field(reader, field, trouble))
                return CSV_BROKEN;
            is_blank &= field->text.length == 0;
            more = is_at(reader, reader->separator);
        }
        skip_line_end(reader);
        if (!is_blank)
            return CSV_RECORD;
    }
    return CSV_END;
}

size_t csv_find(const csv_reader *reader, const char *text) {
    size_t position = 0;
    while (position < reader->count && !span_is(reader->fields[position].text, text))
        position++;
    return position;
}

const char *csv_text(arena *memory, csv_field field) {
    char *text = arena_allocate(memory, field.text.length + 1, 1), *end = text;
    for (size_t i = 0; i < field.text.length; i++) {
        *end++ = field.text.start[i];
        i += field.quoted && field.text.start[i] == '"';
    }
    return text;
}

void csv_write_field(FILE *stream, const char *text) {
    if (!text[strcspn(text, ",\"\r\n")]) {
        fputs(text, stream);
        return;
    }
    fputc('"', stream);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', stream);
        fputc(*text, stream);
    }
    fputc('"', stream);
}
