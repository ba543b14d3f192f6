#include "datasets/points/delimited/rows.h"

#include "datasets/points/columns/cells.h"
#include "datasets/points/delimited/comments.h"
#include "datasets/points/delimited/stretches.h"

#include <string.h>

/* Beyond so many notes, a row without coordinates is an error whatever its label. */
enum { MOST_NOTES = 20 };

typedef struct row_reader {
    collector *into;
    const layout *table;
    csv_reader row;
    row_findings *found;
    label_filter labels;
    suspect_row *labelled, last;
    size_t labelled_count;
    bool has_noted_heading, has_noted_short_row;
} row_reader;

/* One line as a record of its own. The caller frees the fields. */
static csv_reader split_line(const csv_reader *like, span line, csv_quoting quoting) {
    program_error ignored;
    csv_reader fields = csv_fork(*like);
    fields.at = line.start;
    fields.end = line.start + line.length;
    fields.quoting = quoting;
    if (csv_next_any(&fields, &ignored) != CSV_RECORD)
        fields.count = 0;
    return fields;
}

static bool is_point(const row_reader *r, const csv_reader *row) {
    return layout_fits(r->table, row) &&
           layout_point(r->table, row, r->into->texts, r->into->coordinates, &(number_evidence){0});
}

/* A line such as "#12,3,4" is a row whose first cell happens to start with the mark. */
static bool skip_comment(row_reader *r) {
    const size_t *at = r->table->columns.at;
    span rest = span_between(r->row.at, r->row.end);
    const span text = span_take_line(&rest);
    const csv_reader line = split_line(&r->row, text, r->row.quoting);
    const bool is_row = may_be_marked_row(text) && is_point(r, &line);
    double value;
    if (is_row)
        collector_note(r->into, "lines that start with # but fit the table are read as rows");
    else if (layout_fits(r->table, &line) &&
             (cell_number(line.fields[at[0]].text, &value) ||
              cell_number(line.fields[at[1]].text, &value)) &&
             !(r->table->names.count && row_count(r->into->set) == 0 && r->row.separator == ' '))
        collector_note(
            r->into,
            "warning: lines that look like rows are skipped as comments, and get no index");
    arena_free(line.memory, line.fields);
    if (!is_row) {
        r->row.at = rest.start;
        r->row.next_line++;
    }
    return !is_row;
}

/* One of a record's lines holds its own coordinates. Any further one may be a row. */
static bool swallows_rows(const row_reader *r, span text) {
    size_t rows = 0;
    while (text.length > 0 && rows < 2) {
        const csv_reader line = split_line(&r->row, span_take_line(&text), QUOTES_WITHIN_LINES);
        rows += is_point(r, &line);
        arena_free(line.memory, line.fields);
    }
    return rows == 2;
}

/* A ruled line, or the dash for a number without a unit. */
static bool is_rule(span text) {
    for (size_t i = 0; i < text.length; i++)
        if (!strchr("-=+:", text.start[i]))
            return false;
    return true;
}

static bool holds_only_units(const csv_reader *row) {
    for (const csv_field *f = row->fields; f < row->fields + row->count; f++)
        if (f->text.length > 0 && !is_unit(f->text) && !is_rule(f->text))
            return false;
    return true;
}

static bool heads_column(const row_reader *r, int axis) {
    const size_t column = r->table->columns.at[axis];
    span text = field_text(&r->row, column);
    span_skip(&text, "\xef\xbb\xbf"); /* from joining files */
    if (span_is(text, r->table->names.items[column]))
        return text.length > 0;
    if (row_count(r->into->set) > 0)
        return is_unit(text) && holds_only_units(&r->row);
    const name_meaning meaning =
        axis_meaning(arena_copy(&r->into->scratch, text.start, text.length));
    return meaning.rank == RANK_NONE || is_unit(text) ? is_unit(text) : meaning.axis == axis;
}

/* A line of units, or the header once more. R's header is a name short. */
static bool is_heading(const row_reader *r) {
    const words *names = &r->table->names;
    if (names->count == 0)
        return false;
    bool is_short_header = r->row.count + 1 == names->count;
    for (size_t c = 0; c < r->row.count && is_short_header; c++)
        is_short_header = span_is(r->row.fields[c].text, names->items[c + 1]);
    return is_short_header || (heads_column(r, 0) && heads_column(r, 1)) ||
           (row_count(r->into->set) == 0 && holds_only_units(&r->row));
}

/* With --skip-invalid these lines keep an index, as any other without coordinates does. */
static bool skip_other_line(row_reader *r, span label) {
    collector *into = r->into;
    if (into->options->skips_invalid)
        return false;
    if (is_heading(r)) {
        if (!r->has_noted_heading)
            collector_note(into, "lines of units and repeated headers get no index, first line %zu",
                           r->row.line);
        return r->has_noted_heading = true;
    }
    if (label.length == 0 || into->options->keeps_summary_rows == SAID_YES ||
        into->set->source.notes.count > MOST_NOTES)
        return false;
    collector_note(into, "line %zu is taken for a summary row ('%.*s'), and gets no index",
                   r->row.line, SHOWN(label));
    return true;
}

/* Spreadsheets leave out empty cells at the end of a row. But a file that was cut short ends in a
 * short row too, and stray quotes join fields. */
static bool accept_short_row(row_reader *r) {
    const csv_reader *row = &r->row;
    const size_t *at = r->table->columns.at;
    if (r->into->options->skips_invalid || row->separator == ' ' || r->table->names.count == 0 ||
        row->count >= r->table->usual_width || row->count <= at[0] || row->count <= at[1] ||
        !strchr("\r\n", row->at[-1]))
        return false;
    for (const csv_field *f = row->fields; f < row->fields + row->count; f++)
        if (f->quoted && memchr(f->text.start, row->separator, f->text.length))
            return false;
    if (!r->has_noted_short_row)
        collector_note(r->into,
                       "warning: line %zu has %zu fields of %zu; in such rows, the last are taken "
                       "to be missing",
                       row->line, row->count, r->table->width);
    return r->has_noted_short_row = true;
}

static void collect_row_id(const row_reader *r) {
    const size_t column = r->table->id_column;
    if (!r->into->options->id)
        return;
    arena text = {0};
    collect_id(r->into,
               span_of(column < r->row.count ? csv_unguarded(csv_text(&text, r->row.fields[column]))
                                             : ""));
    arena_release(&text);
}

static bool read_record(row_reader *r) {
    collector *into = r->into;
    const layout *table = r->table;
    const csv_reader *row = &r->row;
    const span *cells = into->texts;
    const span label = summary_label(&r->labels, row);
    const bool fits = layout_fits(table, row) || accept_short_row(r);
    const bool has_point =
        fits && layout_point(table, row, into->texts, into->coordinates, &r->found->numbers);
    if (!has_point && skip_other_line(r, label))
        return true;
    collect_row_id(r);
    if (!fits)
        return collect_invalid_row(into, row->line, "%zu field%s, where the table has %zu",
                                   row->count, row->count > 1 ? "s" : "", table->width);
    if (!has_point)
        return coordinates_reject(into, &table->columns, cells, row->line);
    r->last =
        (suspect_row){into->set->count, row->line, label, {cells[0], cells[into->dimension > 1]}};
    if (label.length > 0)
        *APPEND(&into->scratch, r->labelled, r->labelled_count) = r->last;
    return collect_point(into);
}

static bool read_row(row_reader *r) {
    csv_reader *row = &r->row;
    if (is_at_comment(row) && skip_comment(r))
        return true;
    const char *start = row->at;
    r->found->last_line = row->next_line;
    if (csv_next_any(row, r->into->error) == CSV_BROKEN)
        return false;
    if (row->next_line > row->line + 1 && !r->found->swallowing_line &&
        swallows_rows(r, span_between(start, row->at)))
        r->found->swallowing_line = row->line;
    if (!csv_is_blank(row))
        return read_record(r);
    if (row->count > 1)
        collector_note(r->into, "rows of empty cells are taken as blank, and get no index");
    return true;
}

static bool read_until(row_reader *r, const char *limit) {
    while (r->row.at < limit)
        if (!read_row(r))
            return false;
    return true;
}

static bool adopt(row_reader *r, const stretch *s) {
    point_set *set = r->into->set;
    if (!s->is_plain || r->row.at != s->start)
        return read_until(r, s->limit);
    if (!collector_reserve(r->into, s->count))
        return false;
    memcpy(coordinates_of(set, set->count), s->coordinates,
           s->count * dimension_of(set) * sizeof(double));
    set->count += s->count;
    r->row.at = s->end;
    r->row.next_line += s->count;
    r->last = (suspect_row){
        set->count - 1, r->row.next_line - 1, span_of(""), {span_of(""), span_of("")}};
    evidence_merge(&r->found->numbers, &s->seen);
    return true;
}

static bool read_in_stretches(row_reader *r) {
    arena memory = {0};
    size_t count, points = 0;
    const stretch *stretches = read_stretches(&memory, r->table, &r->labels, &count);
    for (size_t i = 0; i < count; i++)
        points += stretches[i].count;
    bool fine = count == 0 || collector_reserve(r->into, points + 3 * stretches[0].count);
    for (size_t i = 0; i < count && fine; i++)
        fine = adopt(r, &stretches[i]);
    arena_release(&memory);
    return fine;
}

bool read_rows(collector *into, const layout *table, row_findings *found) {
    row_reader r = {.into = into, .table = table, .row = table->rows, .found = found};
    label_filter_init(&r.labels);
    if ((!into->options->id && !read_in_stretches(&r)) || !read_until(&r, r.row.end))
        return false;
    settle_summaries(into, r.labelled, r.labelled_count, &r.last);
    return true;
}
