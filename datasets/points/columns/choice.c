#include "datasets/points/columns/choice.h"

#include "datasets/points/columns/axes.h"

enum { MOST_LISTED = 6 };

static bool take_given(collector *into, const table_head *head, coordinate_columns *chosen) {
    const read_options *options = into->options;
    size_t x, y;
    if (!find_column(into, head, options->x ? options->x : options->y, &x) ||
        !find_column(into, head, options->y ? options->y : options->x, &y))
        return false;
    *chosen = columns_at(head, x, y);
    return x != y || holds_pairs(head, x) ||
           refuse(into->error,
                  "%s: give --x and --y a column each, unless one column holds WKT points or pairs",
                  into->file->name);
}

static const char *labels_of(arena *memory, const table_head *head, const size_t at[2]) {
    const char *x = label_of(memory, head, at[0]);
    return at[0] == at[1] ? x : arena_format(memory, "%s and %s", x, label_of(memory, head, at[1]));
}

/* Those of at least that rank, but for one. */
static words list_candidates(arena *memory, const table_head *head, candidates all, rank least,
                             const candidate *left_out) {
    words list = {0};
    for (const candidate *c = all.items; c < all.items + all.count && list.count < MOST_LISTED; c++)
        if (c != left_out && c->rank >= least)
            *APPEND(memory, list.items, list.count) = labels_of(memory, head, c->columns.at);
    return list;
}

static void note_choice(collector *into, const table_head *head, candidates all,
                        const candidate *best) {
    arena *scratch = &into->scratch;
    const size_t *at = best->columns.at;
    const char *labels = labels_of(scratch, head, at);
    if (best->rank == RANK_OTHER_QUANTITY) {
        collector_note(into,
                       "warning: the only columns, %s, are read as x and y, though their names are "
                       "not those of coordinates; --x and --y confirm them",
                       labels);
        return;
    }
    if (is_called(head, at[0], "x") && is_called(head, at[1], "y"))
        return;
    /* In the plane a wrong order only mirrors the points. On the sphere it changes distances. */
    if (into->options->is_for_sphere && best->columns.system == PLANE && at[0] != at[1] &&
        column_name(head, at[0])[0]) {
        collector_note(
            into,
            "warning: %s are read as longitude and latitude, in that order, though their "
            "names do not say so; --x names the longitude and --y the latitude",
            labels);
        return;
    }
    if (head->width == 2 && at[0] == 0 && at[1] == 1)
        return;
    const words others = list_candidates(scratch, head, all, RANK_UNKNOWN_AFFIX, best);
    const char *order = at[0] != at[1] || best->rank == RANK_WKT ? ""
                        : best->columns.is_y_first               ? ", with y first"
                        : best->columns.system == PLANE          ? ", with x first"
                                                                 : "";
    collector_note(into, "x and y are read from the column%s %s%s%s%s%s; --x and --y choose others",
                   at[0] == at[1] ? "" : "s", labels, order, others.count ? " (not " : "",
                   words_join(scratch, &others, ", or "), others.count ? ")" : "");
}

/* An affix that is not known may mean anything, so only bare names outrank it. */
static rank least_rival(rank best) {
    return best == RANK_BARE || best < RANK_UNKNOWN_AFFIX ? best : RANK_UNKNOWN_AFFIX;
}

static bool is_rival(const candidate *c, const candidate *best) {
    return c != best && (c->rank == best->rank || c->rank == least_rival(best->rank));
}

static bool take_best(collector *into, const table_head *head, coordinate_columns *chosen) {
    arena *scratch = &into->scratch;
    const candidates all = candidates_of(scratch, head);
    const candidate *best = all.items, *end = all.items + all.count;
    for (const candidate *c = all.items; c < end; c++)
        best = c->rank > best->rank ? c : best;
    if (all.count == 0 || (best->rank == RANK_OTHER_QUANTITY &&
                           (head->width != 2 || best->columns.at[0] == best->columns.at[1])))
        return refuse(into->error,
                      "%s: cannot tell which columns hold the coordinates; choose them with --x "
                      "and --y; %s",
                      into->file->name, head->listing);
    for (const candidate *c = all.items; c < end; c++) {
        if (!is_rival(c, best))
            continue;
        const words list = list_candidates(scratch, head, all, least_rival(best->rank), NULL);
        return refuse(into->error,
                      "%s: the coordinates could be %s; choose them with --x and --y; %s",
                      into->file->name, words_join(scratch, &list, ", or "), head->listing);
    }
    *chosen = best->columns;
    note_choice(into, head, all, best);
    return true;
}

static bool choose_pair(collector *into, const table_head *head, coordinate_columns *chosen) {
    if (!(into->options->x || into->options->y ? take_given : take_best)(into, head, chosen))
        return false;
    into->set->source.columns =
        arena_format(into->memory, "the column%s %s", chosen->at[0] == chosen->at[1] ? "" : "s",
                     labels_of(&into->scratch, head, chosen->at));
    for (size_t c = 0; c < head->names.count; c++)
        if (is_called(head, c, "z") && c != chosen->at[0] && c != chosen->at[1])
            collector_note_z(into, arena_format(&into->scratch, "the column %s",
                                                label_of(&into->scratch, head, c)));
    return true;
}

bool choose_columns(collector *into, const table_head *head, coordinate_columns *chosen,
                    size_t *id_column) {
    const read_options *options = into->options;
    if (!(into->dimension == 2 ? choose_pair : choose_axes)(into, head, chosen) ||
        (options->id && !find_column(into, head, options->id, id_column)))
        return false;
    chosen->decimal_mark = options->decimal_mark;
    chosen->stored_axes = into->is_converted ? UINT64_MAX : 0;
    if (chosen->system != PLANE)
        collector_note_degrees(into, chosen->system == SKY);
    return true;
}
