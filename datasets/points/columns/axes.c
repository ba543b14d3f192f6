#include "datasets/points/columns/axes.h"

#include <ctype.h>

static bool take_given(collector *into, const table_head *head, size_t *axes) {
    for (size_t axis = 0; axis < into->dimension; axis++) {
        if (!find_column(into, head, into->options->columns.items[axis], &axes[axis]))
            return false;
        for (size_t earlier = 0; earlier < axis; earlier++)
            if (axes[earlier] == axes[axis])
                return refuse(into->error, "%s: --columns has the column %s twice",
                              into->file->name, label_of(&into->scratch, head, axes[axis]));
    }
    return true;
}

/* Whether the names differ just in one x that is a z, as pos_x and pos_z do. */
static bool is_z_of(const char *x, const char *z) {
    while (*x && *x == *z) {
        x++;
        z++;
    }
    return tolower((unsigned char)*x) == 'x' && tolower((unsigned char)*z) == 'z' &&
           is_same(x + 1, z + 1);
}

/* The table's width if there is none. */
static size_t third_column(const table_head *head, size_t x) {
    static const char *const heights[] = {"z",    "height", "elevation", "altitude",
                                          "elev", "alt",    "ele",       "depth"};
    for (size_t c = 0; c < head->width; c++)
        if (is_z_of(column_name(head, x), column_name(head, c)))
            return c;
    for (size_t h = 0; h < COUNT_OF(heights); h++)
        for (size_t c = 0; c < head->width; c++)
            if (is_called(head, c, heights[h]))
                return c;
    return head->width;
}

/* The pair of the highest rank must be the only one of that rank. */
static bool take_named(arena *scratch, const table_head *head, size_t *axes) {
    const candidates all = candidates_of(scratch, head);
    rank best = RANK_WEAK;
    size_t as_good = 0;
    for (const candidate *c = all.items; c < all.items + all.count; c++) {
        if (c->rank < best || c->columns.at[0] == c->columns.at[1] ||
            !column_name(head, c->columns.at[0])[0])
            continue;
        as_good = c->rank == best ? as_good + 1 : 1;
        best = c->rank;
        axes[0] = c->columns.at[0];
        axes[1] = c->columns.at[1];
    }
    if (as_good != 1)
        return false;
    axes[2] = third_column(head, axes[0]);
    return axes[2] < head->width;
}

/* The column of the ids, and the row numbers of pandas and R, are no coordinates. */
static bool numbers_the_rows(const collector *into, const table_head *head, size_t column) {
    const char *id = into->options->id;
    uint64_t number;
    if (id && (parse_whole(span_of(id), &number) ? number == column + 1
                                                 : span_is(span_of(column_name(head, column)), id)))
        return true;
    return head->names.count > 0 &&
           (is_called(head, column, "id") || is_called(head, column, "index") ||
            (column == 0 && !column_name(head, column)[0]));
}

/* In an .xyz file, colours or normals may follow the coordinates. */
static bool take_numbers(collector *into, const table_head *head, size_t *axes) {
    size_t found = 0;
    for (size_t c = 0; c < head->width; c++) {
        if (numbers_the_rows(into, head, c) || (head->row_count > 0 && !holds_numbers(head, c)))
            continue;
        if (found < into->dimension)
            axes[found] = c;
        found++;
    }
    const bool is_xyz = into->dimension == 3 && span_is(extension_of(into->file->name), "xyz");
    return found == into->dimension || (is_xyz && found > 3) ||
           refuse(
               into->error,
               "%s: the dimension is %zu, but %zu column%s numbers; choose them with --columns; %s",
               into->file->name, into->dimension, found, found == 1 ? " holds" : "s hold",
               head->listing);
}

static const char *describe(arena *memory, const table_head *head, const size_t *axes,
                            size_t count) {
    const char *first = label_of(memory, head, axes[0]),
               *last = label_of(memory, head, axes[count - 1]);
    return count == 1   ? arena_format(memory, "the column %s", first)
           : count == 3 ? arena_format(memory, "the columns %s, %s and %s", first,
                                       label_of(memory, head, axes[1]), last)
                        : arena_format(memory, "%zu columns from %s to %s", count, first, last);
}

static bool are_plainly_named(const table_head *head, const size_t *axes, size_t count) {
    return count == 3 && is_called(head, axes[0], "x") && is_called(head, axes[1], "y") &&
           is_called(head, axes[2], "z");
}

bool choose_axes(collector *into, const table_head *head, coordinate_columns *chosen) {
    const size_t count = into->dimension;
    size_t *axes = arena_allocate(&into->scratch, count, sizeof *axes);
    const bool are_given = into->options->columns.count > 0;
    if (are_given ? !take_given(into, head, axes)
                  : !(count == 3 && take_named(&into->scratch, head, axes)) &&
                        !take_numbers(into, head, axes))
        return false;
    *chosen = (coordinate_columns){.at = {axes[0], axes[0]},
                                   .axes = axes,
                                   .axis_count = count,
                                   .system = count == 3 ? columns_at(head, axes[0], axes[1]).system
                                                        : PLANE};
    for (size_t axis = 0; axis < count; axis++) {
        chosen->at[0] = axes[axis] < chosen->at[0] ? axes[axis] : chosen->at[0];
        chosen->at[1] = axes[axis] > chosen->at[1] ? axes[axis] : chosen->at[1];
    }
    into->set->source.columns = describe(into->memory, head, axes, count);
    if (!are_given && head->width > count && !are_plainly_named(head, axes, count))
        collector_note(into, "the coordinates are read from %s; --columns chooses others",
                       into->set->source.columns);
    return true;
}
