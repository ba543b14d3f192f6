/* The .xyz files of chemistry: the number of atoms, a line of comment, and a line for each atom
 * with its element and three coordinates. Those of laser scanners are plain delimited text. */
#include "datasets/io/decimal.h"
#include "datasets/points/formats.h"
#include "datasets/points/lines.h"

/* The comment may be empty. */
static bool read_header(lines *text, uint64_t *count) {
    if (!lines_next(text) || !lines_whole(text, count) || lines_words_left(*text) > 0)
        return false;
    span_take_line(&text->rest);
    text->number++;
    return true;
}

/* Only the name tells atomic numbers from the coordinates of Qhull's format. */
static bool is_xyz(const input *file, const read_options *options) {
    lines text = {.rest = file->bytes};
    uint64_t count;
    double value;
    if (options->x || !read_header(&text, &count) || !lines_next(&text) ||
        lines_words_left(text) < 4)
        return false;
    const bool starts_with_word = !decimal_read(lines_word(&text), &value);
    for (int axis = 0; axis < 3; axis++)
        if (!decimal_read(lines_word(&text), &value))
            return false;
    return starts_with_word || span_is(extension_of(file->name), "xyz");
}

static bool read_xyz(collector *into) {
    const char *name = into->file->name, *id = into->options->id;
    lines text = {.rest = into->file->bytes};
    uint64_t count;
    if (!read_header(&text, &count))
        return refuse(into->error,
                      "%s does not start with the number of atoms; a plain table is --format csv",
                      name);
    if (into->dimension > 3)
        return refuse(into->error, "%s has three dimensions, not %zu", name, into->dimension);
    if (id && !span_is_among(span_of(id), "1 element"))
        return refuse(into->error, "%s: the only ids are the elements: --id element", name);
    for (uint64_t row = 0; row < count; row++) {
        if (!lines_next(&text))
            return refuse(into->error,
                          "%s: the header promises %zu atoms, but the file ends after %zu", name,
                          (size_t)count, (size_t)row);
        collect_id(into, lines_word(&text));
        for (size_t axis = 0; axis < into->dimension; axis++)
            into->texts[axis] = lines_word(&text);
        if (!collect_texts(into, text.number))
            return false;
    }
    collector_note_z(into, "z");
    lines rest = text;
    if (!lines_next(&rest))
        return true;
    if (!read_header(&text, &count))
        return refuse(into->error, "%s: line %zu: there are more atoms than the header promises",
                      name, rest.number);
    collector_note(into, "warning: only the first frame is read; the next starts in line %zu",
                   rest.number);
    return true;
}

const point_format xyz_format = {.name = "xyz",
                                 .other_names = "",
                                 .has_lines = true,
                                 .has_ids = true,
                                 .goes_by_its_content = true,
                                 .recognises = is_xyz,
                                 .read = read_xyz};
