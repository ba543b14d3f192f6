#include "datasets/points/delimited/summary.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

/* These count also as a label's first or last word, as in "Grand Total". */
#define TOTALS                                                                                                                \
    "total totals subtotal subtotals sum summe gesamt gesamtsumme gesamtergebnis zwischensumme "                              \
    "ergebnis totaux totale totaal Итого ИТОГО итого 合计 合計 总计 總計 総計 小计 小計 합계 " \
    "총계 "                                                                                                                 \
    "mean average"
/* Many of these are also the names of people and places, so they count only alone. */
#define STATISTICS                                                                                      \
    "sums insgesamt somme totalt summa suma soma somma razem celkem yhteensä összesen toplam "        \
    "Всего Сумма Σ avg means median min max minimum maximum sd std stdev count all overall " \
    "mittel mittelwert durchschnitt moyenne media média promedio gemiddelde medel średnia "           \
    "Среднее 平均 平均值 평균"

enum { LABEL_FIELDS = 3, LONGEST_WORD = 31, LONGEST_LABEL = 60 };

/* In either case. */
static size_t hash_of_two(const char *bytes) {
    return (size_t)(bytes[0] & 95) << 5 ^ (size_t)(bytes[1] & 95);
}

void label_filter_init(label_filter *filter) {
    *filter = (label_filter){0};
    for (span list = span_of(TOTALS " " STATISTICS); list.length > 0;) {
        const span word = span_take(&list, ' ');
        const unsigned char first = (unsigned char)word.start[0];
        filter->lengths[first] |= UINT32_C(1) << word.length;
        filter->lengths[toupper(first)] |= UINT32_C(1) << word.length;
        filter->starts[hash_of_two(word.start)] = true;
        filter->ends[hash_of_two(word.start + word.length - 2)] = true;
    }
}

static bool is_known(const label_filter *filter, span word, const char *list) {
    return word.length > 0 && word.length <= LONGEST_WORD &&
           filter->lengths[(unsigned char)word.start[0]] >> word.length & 1 &&
           span_is_among(word, list);
}

static bool parts_words(char c) {
    return c == ' ' || c == '-' || c == '_' || c == ':' || c == '*';
}

static bool is_label(const label_filter *filter, span text) {
    while (text.length > 0 && parts_words(text.start[text.length - 1]))
        text.length--;
    while (text.length > 0 && parts_words(text.start[0]))
        text = span_after(text, 1);
    size_t first = 0, last = text.length;
    while (first < text.length && !parts_words(text.start[first]))
        first++;
    if (first == text.length)
        return is_known(filter, text, TOTALS " " STATISTICS);
    while (!parts_words(text.start[last - 1]))
        last--;
    return is_known(filter, (span){text.start, first}, TOTALS) ||
           is_known(filter, span_after(text, last), TOTALS);
}

static bool may_be_label(const label_filter *filter, span text) {
    const char *end = text.start + text.length;
    return text.length >= 2 && text.length <= LONGEST_LABEL && (end[-1] < '0' || end[-1] > '9') &&
           (filter->starts[hash_of_two(text.start)] || filter->ends[hash_of_two(end - 2)] ||
            end[-1] == ':' || end[-1] == '*');
}

span summary_label(const label_filter *filter, const csv_reader *row) {
    for (size_t c = 0; c < row->count && c < LABEL_FIELDS; c++)
        if (may_be_label(filter, row->fields[c].text) && is_label(filter, row->fields[c].text))
            return row->fields[c].text;
    return span_of("");
}

typedef struct totals {
    double count, sum[2], size[2], low[2], high[2];
} totals;

static const totals no_totals = {.low = {HUGE_VAL, HUGE_VAL}, .high = {-HUGE_VAL, -HUGE_VAL}};

static inline void add_point(totals *t, nearlab_point p) {
    const double at[2] = {p.x, p.y};
    t->count++;
    for (int axis = 0; axis < 2; axis++) {
        t->sum[axis] += at[axis];
        t->size[axis] += fabs(at[axis]);
        t->low[axis] = at[axis] < t->low[axis] ? at[axis] : t->low[axis];
        t->high[axis] = at[axis] > t->high[axis] ? at[axis] : t->high[axis];
    }
}

/* Half a unit of the last digit after the decimal mark. */
static double rounding_of(span text) {
    size_t digits = 0;
    while (digits < text.length && isdigit((unsigned char)text.start[text.length - 1 - digits]))
        digits++;
    const bool has_fraction =
        digits < text.length && strchr(".,", text.start[text.length - 1 - digits]);
    return 0.5 * pow(10, has_fraction ? -(double)digits : 0);
}

/* Whether the row is the sum, or with a divisor the mean. The values prove little if their rounding
 * is coarse beside the points' spread, and `fineness` bounds that. */
static bool equals(const suspect_row *row, nearlab_point p, const totals *t, double divisor,
                   double fineness) {
    const double at[2] = {p.x, p.y};
    for (int axis = 0; axis < 2; axis++) {
        const double rounding =
            fmin(rounding_of(row->cells[axis]), fineness * (t->high[axis] - t->low[axis]));
        if (!(fabs(at[axis] - t->sum[axis] / divisor) <=
              rounding + 1e-12 * t->size[axis] / divisor))
            return false;
    }
    return t->count >= 2;
}

static bool sums_up(const suspect_row *row, nearlab_point p, const totals *t) {
    return equals(row, p, t, 1, 0.1) || equals(row, p, t, t->count, 0.1);
}

static totals totals_without(const point_set *set, const suspect_row *left_out, size_t count) {
    totals all = no_totals;
    for (size_t point = 0, next = 0; point < set->count; point++)
        if (next < count && left_out[next].point == point)
            next++;
        else
            add_point(&all, planar_point(set, point));
    return all;
}

/* Labelled rows that follow each other stand or fall together, so that a mean takes the minimum and
 * the maximum beside it along. They may sum up all rows, or those since the last such run. */
static void find_proven(const point_set *set, const suspect_row *rows, size_t count, bool *proven) {
    const totals all = totals_without(set, rows, count);
    for (size_t first = 0, end; first < count; first = end) {
        totals group = no_totals;
        for (size_t p = first ? rows[first - 1].point + 1 : 0; p < rows[first].point; p++)
            add_point(&group, planar_point(set, p));
        bool is_proven = false;
        for (end = first; end < count && rows[end].point - rows[first].point == end - first;
             end++) {
            const nearlab_point p = planar_point(set, rows[end].point);
            is_proven |= sums_up(&rows[end], p, &all) || sums_up(&rows[end], p, &group);
        }
        for (size_t i = first; i < end; i++)
            proven[i] = is_proven;
    }
}

static bool is_symmetric(const totals *t) {
    for (int axis = 0; axis < 2; axis++)
        if (fabs(t->sum[axis] / t->count - (t->low[axis] + t->high[axis]) / 2) >
            1e-6 * (t->high[axis] - t->low[axis]))
            return false;
    return true;
}

/* "sum", "mean" or null. The corner of a square is the sum of the others, and the centre of a
 * figure their mean, so small and symmetric sets prove nothing. */
static const char *summary_by_values(const point_set *set, const suspect_row *last) {
    const totals others = totals_without(set, last, 1);
    const nearlab_point p = planar_point(set, last->point);
    if (others.count < 4 || (p.x == 0 && p.y == 0))
        return NULL;
    return equals(last, p, &others, 1, 0.005)                                        ? "sum"
           : equals(last, p, &others, others.count, 0.005) && !is_symmetric(&others) ? "mean"
                                                                                     : NULL;
}

/* A word that may be a name is suspicious only in the rows at the end. */
static bool is_doubtful(const point_set *set, const suspect_row *row, size_t rows_after) {
    return row->point + rows_after + 1 == set->count || !span_is_among(row->label, STATISTICS);
}

#define SETTLE "say which with --summary-rows skip or --summary-rows keep"

void settle_summaries(collector *into, const suspect_row *labelled, size_t count,
                      const suspect_row *last) {
    const point_set *set = into->set;
    const tristate keeps = into->options->keeps_summary_rows;
    if (keeps == SAID_YES || set->count == 0)
        return;
    bool *proven = arena_allocate(&into->scratch, count, sizeof *proven), has_warned = false;
    if (count > 0)
        find_proven(set, labelled, count, proven);
    size_t *dropped = arena_allocate(&into->scratch, count + 1, sizeof *dropped), drops = 0;
    const suspect_row *example = last;
    for (size_t i = 0; i < count; i++) {
        const bool is_in_doubt = is_doubtful(set, &labelled[i], count - 1 - i);
        if (proven[i] || (is_in_doubt && keeps == SAID_NO)) {
            example = drops ? example : &labelled[i];
            dropped[drops++] = labelled[i].point;
        } else if (is_in_doubt && !has_warned) {
            has_warned = true;
            collector_note(into,
                           "warning: line %zu is called '%.*s', but is read as a point; " SETTLE,
                           labelled[i].line, SHOWN(labelled[i].label));
        }
    }
    const char *kind = last->label.length ? NULL : summary_by_values(set, last);
    if (kind && keeps == SAID_NO)
        dropped[drops++] = last->point;
    else if (kind)
        collector_note(
            into,
            "warning: line %zu holds the %s of the other rows, but is read as a point; " SETTLE,
            last->line, kind);
    if (drops == 0)
        return;
    collector_note(into,
                   "skipped %zu summary row%s, first line %zu%s%.*s%s; --summary-rows keep reads "
                   "such rows as points",
                   drops, drops > 1 ? "s" : "", example->line, example->label.length ? " ('" : "",
                   SHOWN(example->label), example->label.length ? "')" : "");
    collector_drop(into, dropped, drops);
}
