/* Comment lines of a delimited file. */
#ifndef DATASETS_POINTS_DELIMITED_COMMENTS_H
#define DATASETS_POINTS_DELIMITED_COMMENTS_H

#include "datasets/io/csv.h"

/* The length of the comment mark that starts the line, or 0. */
size_t comment_mark_length(span line);
bool is_at_comment(const csv_reader *reader);

/* A # without a space after it may also start a name. */
static inline bool may_be_marked_row(span line) {
    return line.length > 1 && line.start[0] == '#' && line.start[1] != ' ';
}

/* The names that comments in the text give to the columns, one in a line: "# 2 X_IMAGE Position",
 * as SExtractor writes, or "# Column 2: x". Empty unless they name at least two. */
words names_in_comments(arena *memory, span text, size_t width);

#endif
