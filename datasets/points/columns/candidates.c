#include "datasets/points/columns/candidates.h"

#include "datasets/points/columns/angles.h"
#include "datasets/points/columns/cells.h"

/* Of more named columns than this, only those of the highest ranks are paired. */
enum { MOST_NAMED_COLUMNS = 64 };

typedef bool cell_test(span text);

static bool is_wkt(span text) {
    span ordinates[2];
    return cell_wkt_point(text, ordinates);
}

static bool is_pair_of_angles(span text) {
    double x, y;
    return angle_read_pair(text, &x, &y);
}

static bool is_pair(span text) {
    double point[2];
    return coordinates_read(&(coordinate_columns){.system = GLOBE}, (span[]){text, text}, point,
                            &(number_evidence){0});
}

static bool is_angle_with_unit(span text) {
    angle read;
    return angle_read(text, false, &read) && read.has_unit;
}

static bool has_hemisphere(span text, int axis) {
    angle read;
    return angle_read(text, false, &read) && read.axis == axis &&
           (read.has_unit || span_contains(text, "."));
}

static bool is_longitude(span text) {
    return has_hemisphere(text, 0);
}

static bool is_latitude(span text) {
    return has_hemisphere(text, 1);
}

static bool is_any_number(span text) {
    double value;
    return cell_stands_for_number(text) || cell_grouped_number(text, '.', &value) ||
           cell_grouped_number(text, ',', &value) || is_angle_with_unit(text);
}

static bool is_words(span text) {
    angle read;
    return !is_any_number(text) && !angle_read(text, false, &read) && !is_unit(text);
}

typedef struct tally {
    size_t filled, passing;
} tally;

static tally tally_of(const table_head *head, size_t column, cell_test *test) {
    tally t = {0};
    for (const words *row = head->rows; row < head->rows + head->row_count; row++)
        if (column < row->count && row->items[column][0]) {
            t.filled++;
            t.passing += test(span_of(row->items[column]));
        }
    return t;
}

/* Whether at least half of the column's filled cells pass. */
static bool mostly(const table_head *head, size_t column, cell_test *test) {
    const tally t = tally_of(head, column, test);
    return t.passing > 0 && 2 * t.passing >= t.filled;
}

static bool holds_only_words(const table_head *head, size_t column) {
    const tally t = tally_of(head, column, is_words);
    return t.filled > 0 && t.passing == t.filled;
}

bool holds_numbers(const table_head *head, size_t column) {
    return mostly(head, column, cell_stands_for_number);
}

bool holds_pairs(const table_head *head, size_t column) {
    return mostly(head, column, is_pair);
}

static name_meaning meaning_at(const table_head *head, size_t column) {
    const name_meaning named = axis_meaning(column_name(head, column));
    if (named.rank != RANK_NONE)
        return named.rank != RANK_BARE && holds_only_words(head, column) ? (name_meaning){0}
                                                                         : named;
    return mostly(head, column, is_longitude)  ? hemisphere_meaning(0)
           : mostly(head, column, is_latitude) ? hemisphere_meaning(1)
                                               : named;
}

coordinate_columns columns_at(const table_head *head, size_t x, size_t y) {
    const name_meaning meaning = x == y ? pair_meaning(column_name(head, x)) : meaning_at(head, x);
    coordinate_columns columns = {
        .at = {x, y}, .is_y_first = x == y && meaning.axis == 1, .system = meaning.system};
    /* Hours are read only in a right ascension that serves as x. */
    if (columns.system == SKY && x != y && (meaning.axis == 1 || meaning_at(head, y).system != SKY))
        columns.system = PLANE;
    if (columns.system == PLANE &&
        (mostly(head, x, x == y ? is_pair_of_angles : is_angle_with_unit) ||
         mostly(head, x, is_longitude) || mostly(head, x, is_latitude)))
        columns.system = GLOBE;
    return columns;
}

typedef struct search {
    arena *memory;
    const table_head *head;
    name_meaning *meanings; /* by column */
    candidates found;
} search;

static void add(search *s, size_t x, size_t y, rank evidence) {
    *APPEND(s->memory, s->found.items, s->found.count) =
        (candidate){columns_at(s->head, x, y), evidence};
}

static bool are_partners(const name_meaning *a, const name_meaning *b) {
    return a->family == b->family && a->axis != b->axis &&
           (a->rank == RANK_OTHER_QUANTITY) == (b->rank == RANK_OTHER_QUANTITY);
}

/* from_x goes with from_y, not with to_y. Names that have no such twin pair with each other. */
static void add_named_pairs(search *s) {
    size_t named[MOST_NAMED_COLUMNS], count = 0;
    for (rank r = RANK_BARE; r > RANK_NONE; r--)
        for (size_t c = 0; c < s->head->width && count < MOST_NAMED_COLUMNS; c++)
            if (s->meanings[c].rank == r)
                named[count++] = c;
    bool has_twin[MOST_NAMED_COLUMNS] = {false};
    for (int twins = 1; twins >= 0; twins--)
        for (size_t i = 0; i < count; i++)
            for (size_t j = 0; j < count; j++) {
                const name_meaning *x = &s->meanings[named[i]], *y = &s->meanings[named[j]];
                if (x->axis != 0 || !are_partners(x, y) ||
                    (twins ? x->stem != y->stem : has_twin[i] || has_twin[j]))
                    continue;
                add(s, named[i], named[j], x->rank < y->rank ? x->rank : y->rank);
                if (twins)
                    has_twin[i] = has_twin[j] = true;
            }
}

static void add_single_columns(search *s) {
    for (size_t c = 0; c < s->head->width; c++) {
        if (!holds_pairs(s->head, c))
            continue;
        const rank named = pair_meaning(column_name(s->head, c)).rank;
        if (mostly(s->head, c, is_wkt))
            add(s, c, c, RANK_WKT);
        else if (mostly(s->head, c, is_pair_of_angles))
            add(s, c, c, RANK_USUAL);
        else if (mostly(s->head, c, cell_is_marked_pair))
            add(s, c, c, named == RANK_NONE ? RANK_WEAK : named);
        else if (named != RANK_NONE && !mostly(s->head, c, cell_stands_for_number))
            add(s, c, c, named);
    }
}

/* pandas and R write their row numbers under an empty name. */
static bool holds_row_names(const table_head *head, size_t column) {
    return column == 0 && head->width > 2 && head->names.count > 1 && !head->names.items[0][0] &&
           head->names.items[1][0];
}

static bool find_two_columns(const table_head *head, cell_test *test, bool with_row_names,
                             size_t at[2]) {
    size_t count = 0;
    for (size_t c = 0; c < head->width; c++)
        if ((with_row_names || !holds_row_names(head, c)) && mostly(head, c, test) && count++ < 2)
            at[count - 1] = c;
    return count == 2;
}

/* A lone name such as "lat" must not contradict the order. */
static bool may_be_axis(const name_meaning *meaning, int axis) {
    return meaning->axis == axis || meaning->rank <= RANK_WEAK || meaning->rank == RANK_USUAL;
}

static void add_only_numbers(search *s) {
    size_t at[2];
    if (!find_two_columns(s->head, cell_stands_for_number, true, at) &&
        !find_two_columns(s->head, is_any_number, false, at)) {
        if (s->head->width != 2 || s->found.count > 0)
            return;
        at[0] = 0;
        at[1] = 1;
    }
    for (const candidate *c = s->found.items; c < s->found.items + s->found.count; c++)
        if (c->columns.at[0] + c->columns.at[1] == at[0] + at[1] &&
            (c->columns.at[0] == at[0] || c->columns.at[0] == at[1]))
            return;
    const name_meaning *x = &s->meanings[at[0]], *y = &s->meanings[at[1]];
    if (may_be_axis(x, 0) && may_be_axis(y, 1))
        add(s, at[0], at[1],
            x->rank == RANK_OTHER_QUANTITY || y->rank == RANK_OTHER_QUANTITY ? RANK_OTHER_QUANTITY
                                                                             : RANK_WEAK);
}

candidates candidates_of(arena *memory, const table_head *head) {
    search s = {memory, head, arena_allocate(memory, head->width, sizeof *s.meanings), {0}};
    for (size_t c = 0; c < head->width; c++)
        s.meanings[c] = meaning_at(head, c);
    add_named_pairs(&s);
    add_single_columns(&s);
    add_only_numbers(&s);
    return s.found;
}

bool names_coordinates(const words *names) {
    uint64_t families[2] = {0};
    for (size_t c = 0; c < names->count; c++) {
        const name_meaning meaning = axis_meaning(names->items[c]);
        if (meaning.rank != RANK_NONE)
            families[meaning.axis] |= UINT64_C(1) << meaning.family;
    }
    return families[0] & families[1];
}
