#include "datasets/points/delimited/comments.h"

#include "datasets/points/columns/cells.h"
#include "datasets/points/lines.h"

#include <ctype.h>
#include <string.h>

size_t comment_mark_length(span line) {
    if (line.length == 0 || (line.start[0] != '#' && line.start[0] != '%'))
        return span_starts_with(line, "//") ? 2 : 0;
    span first = {line.start, 0};
    while (first.length < line.length && !strchr(",;|\t \r\n", line.start[first.length]))
        first.length++;
    return cell_is_spreadsheet_error(first) ? 0 : 1;
}

static span take_while(span *rest, int (*is_wanted)(int)) {
    span taken = {rest->start, 0};
    while (taken.length < rest->length && is_wanted((unsigned char)taken.start[taken.length]))
        taken.length++;
    *rest = span_trimmed(span_after(*rest, taken.length));
    return taken;
}

/* After punctuation the name runs to a gap of two spaces; otherwise it is one word. */
static bool read_numbered_name(span comment, uint64_t *number, span *name) {
    take_while(&comment, ispunct);
    const span label = take_while(&comment, isalpha);
    take_while(&comment, ispunct);
    if ((label.length > 0 && !span_is_among(label, "column col field")) ||
        !parse_whole(take_while(&comment, isdigit), number))
        return false;
    if (take_while(&comment, ispunct).length > 0) {
        const char *gap = memmem(comment.start, comment.length, "  ", 2);
        *name = gap ? span_between(comment.start, gap) : comment;
    } else {
        *name = lines_word(&(lines){.line = comment});
    }
    return name->length > 0 && !isdigit((unsigned char)name->start[0]);
}

words names_in_comments(arena *memory, span text, size_t width) {
    words names = {arena_allocate(memory, width, sizeof *names.items), width};
    for (size_t c = 0; c < width; c++)
        names.items[c] = "";
    size_t count = 0;
    for (uint64_t last = 0, number; text.length > 0;) {
        const span line = span_trimmed(span_take_line(&text));
        span name;
        /* A column that holds a vector takes several numbers. */
        if (comment_mark_length(line) && read_numbered_name(line, &number, &name) &&
            (last ? number > last : number == 1) && number <= width) {
            names.items[(last = number) - 1] = arena_copy(memory, name.start, name.length);
            count++;
        }
    }
    return count >= 2 ? names : (words){0};
}

bool is_at_comment(const csv_reader *reader) {
    span rest = span_between(reader->at, reader->end);
    while (rest.length > 0 && rest.start[0] == ' ')
        rest = span_after(rest, 1);
    return comment_mark_length(rest) > 0;
}
