#include "datasets/points/columns/coordinates.h"

#include "datasets/io/decimal.h"
#include "datasets/points/columns/angles.h"
#include "datasets/points/columns/cells.h"

#include <math.h>
#include <string.h>

static void keep_first(span *kept, span text) {
    *kept = kept->start ? *kept : text;
}

static bool notice_mark(mark_evidence *seen, char mark, span text) {
    double value;
    if (!memchr(text.start, mark, text.length))
        return false;
    keep_first(&seen->example, text);
    seen->is_decimal =
        seen->is_decimal || !cell_grouped_number(text, mark == '.' ? ',' : '.', &value);
    return true;
}

static void notice_marks(number_evidence *seen, span text) {
    if (!notice_mark(&seen->point, '.', text) && !notice_mark(&seen->comma, ',', text))
        seen->has_unmarked = true;
}

static bool read_unusual(const coordinate_columns *columns, size_t axis, span text, double *value,
                         number_evidence *seen) {
    const char mark = columns->decimal_mark;
    if (mark ? cell_grouped_number(text, mark, value) : cell_number(text, value)) {
        notice_marks(seen, text);
        return true;
    }
    if (columns->system == PLANE || axis > 1) {
        if (!mark &&
            (cell_grouped_number(text, '.', value) || cell_grouped_number(text, ',', value)))
            keep_first(&seen->grouped, text);
        return false;
    }
    angle read;
    const bool is_right_ascension = columns->system == SKY && axis == 0;
    if (!angle_read(text, is_right_ascension, &read))
        return false;
    if (is_right_ascension && !read.has_unit)
        keep_first(&seen->in_hours, text);
    if (read.axis == 1 - (int)axis)
        keep_first(&seen->of_other_axis, text);
    *value = read.degrees;
    return true;
}

static inline bool read_coordinate(const coordinate_columns *columns, size_t axis, span text,
                                   double *value, number_evidence *seen) {
    const char *end = text.start + text.length;
    if ((columns->decimal_mark != ',' || columns->stored_axes & stored_bit(axis)) &&
        decimal_scan(text.start, end, '.', value) == end) {
        if (!seen->point.is_decimal || !seen->point.example.start)
            seen->has_unmarked |= !notice_mark(&seen->point, '.', text);
    } else if (!read_unusual(columns, axis, text, value, seen)) {
        return false;
    }
    if (fabs(*value) < 0x1p53)
        return true;
    if (decimal_is_rounded_integer(text, *value))
        keep_first(&seen->rounded_integer, text);
    return isfinite(*value);
}

static bool read_both(const coordinate_columns *columns, span x, span y, double *point,
                      number_evidence *seen) {
    return read_coordinate(columns, 0, x, &point[0], seen) &&
           read_coordinate(columns, 1, y, &point[1], seen);
}

/* Returns the first axis without a number, or else the dimension. */
static size_t read_each(const coordinate_columns *columns, const span *cells, double *point,
                        number_evidence *seen) {
    size_t axis = 0;
    while (axis < axes_in(columns) &&
           read_coordinate(columns, axis, cells[axis], &point[axis], seen))
        axis++;
    return axis;
}

static bool has_both_in_one(const coordinate_columns *columns) {
    return !columns->axes && columns->at[0] == columns->at[1];
}

bool coordinates_read(const coordinate_columns *columns, const span *cells, double *point,
                      number_evidence *seen) {
    if (!has_both_in_one(columns))
        return read_each(columns, cells, point, seen) == axes_in(columns);
    span halves[2];
    if (cell_wkt_point(cells[0], halves)) {
        seen->point.is_decimal = true;
        return read_both(&(coordinate_columns){0}, halves[0], halves[1], point, seen);
    }
    return angle_read_pair(cells[0], &point[0], &point[1]) ||
           (cell_halves(cells[0], halves) && read_both(columns, halves[columns->is_y_first],
                                                       halves[!columns->is_y_first], point, seen));
}

bool coordinates_reject(collector *into, const coordinate_columns *columns, const span *cells,
                        size_t line) {
    if (has_both_in_one(columns))
        return collect_invalid_row(into, line, "'%.*s' is not a WKT point or a pair of numbers",
                                   SHOWN(cells[0]));
    const size_t sound = read_each(columns, cells, into->coordinates, &(number_evidence){0}),
                 axis = sound < into->dimension ? sound : into->dimension - 1;
    if (columns->decimal_mark && cell_number(cells[axis], &(double){0}))
        return collect_invalid_row(into, line, "%s is '%.*s', but the decimal mark is '%c'",
                                   axis_name(&into->scratch, axis, into->dimension),
                                   SHOWN(cells[axis]), columns->decimal_mark);
    return collect_bad_number(into, line, axis, cells[axis]);
}

static void merge_marks(mark_evidence *seen, const mark_evidence *later) {
    keep_first(&seen->example, later->example);
    seen->is_decimal |= later->is_decimal;
}

void evidence_merge(number_evidence *seen, const number_evidence *later) {
    merge_marks(&seen->point, &later->point);
    merge_marks(&seen->comma, &later->comma);
    seen->has_unmarked |= later->has_unmarked;
    keep_first(&seen->rounded_integer, later->rounded_integer);
    keep_first(&seen->in_hours, later->in_hours);
    keep_first(&seen->of_other_axis, later->of_other_axis);
}

const char *evidence_decimal_marks(const number_evidence *seen) {
    double value;
    return !cell_grouped_number(seen->grouped, '.', &value)   ? ","
           : !cell_grouped_number(seen->grouped, ',', &value) ? "."
                                                              : ".,";
}

static void note_thousands(collector *into, const char *mark, const char *other, span example) {
    collector_note(into,
                   "warning: the %s in '%.*s' is read as a decimal mark; give --decimal %s if it "
                   "parts thousands, or --decimal %s if not",
                   mark, SHOWN(example), other, mark);
}

/* Text that had escapes is a copy, and has no place in the file. */
static const char *line_with(collector *into, span text) {
    const span whole = into->file->bytes;
    return (uintptr_t)text.start - (uintptr_t)whole.start < whole.length
               ? arena_format(&into->scratch, "line %zu", input_line_of(into->file, text.start))
               : "a row";
}

bool evidence_report(collector *into, const coordinate_columns *columns,
                     const number_evidence *seen, bool favours_comma) {
    const mark_evidence *point = &seen->point, *comma = &seen->comma;
    if (seen->rounded_integer.start)
        collector_note_rounding(into, seen->rounded_integer);
    if (seen->in_hours.start)
        collector_note(into, "a right ascension such as '%.*s' is read in hours of 15 degrees",
                       SHOWN(seen->in_hours));
    if (seen->of_other_axis.start)
        collector_note(into,
                       "warning: the hemisphere of '%.*s' does not fit its column, so x and y may "
                       "be exchanged; --x names the longitude and --y the latitude",
                       SHOWN(seen->of_other_axis));
    if (columns->decimal_mark == ',' && columns->stored_axes & stored_bit(0) &&
        point->example.start)
        collector_note(into, "'%.*s' is taken for a stored number, whose point is its decimal mark",
                       SHOWN(point->example));
    if (columns->decimal_mark)
        return true;
    if (point->example.start && comma->example.start)
        return refuse(into->error,
                      "%s: %s has '%.*s' and %s has '%.*s'; if one mark parts "
                      "thousands, name the other with --decimal point or --decimal comma",
                      into->file->name, line_with(into, point->example), SHOWN(point->example),
                      line_with(into, comma->example), SHOWN(comma->example));
    if (columns->system != PLANE) /* where no coordinate reaches a thousand */
        return true;
    if (comma->example.start && !comma->is_decimal)
        note_thousands(into, "comma", "point", comma->example);
    /* A program that prints three decimals prints them in every number. */
    if (point->example.start && !point->is_decimal && (favours_comma || seen->has_unmarked))
        note_thousands(into, "point", "comma", point->example);
    return true;
}
