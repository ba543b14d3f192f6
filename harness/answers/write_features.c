/* An answer as GeoJSON: a feature for each row, with the row's columns as its properties. */
#include "datasets/maps/features.h"
#include "harness/answers/view.h"
#include "harness/draw/metric_shapes.h"

#include <math.h>

static void write_id(feature_writer *w, const answer_view *shown, size_t number, size_t column) {
    const shown_column *own = &shown->columns[column];
    const double cell = shown_cell(shown, number, column);
    if (own->ids)
        feature_text(w, own->id_name, isnan(cell) ? NULL : own->ids[(size_t)cell]);
}

/* A table has its ids at the end, as in CSV. */
static void write_properties(feature_writer *w, const answer_view *shown, size_t number) {
    const bool is_table = shown->reply->type->form == FORM_TABLE;
    for (size_t c = 0; c < shown->width; c++) {
        const answer_column *column = shown->columns[c].of;
        const double cell = shown_cell(shown, number, c);
        if (column->is_geometry ||
            (column->type == COLUMN_CHOICE && column->is_optional && cell == 0))
            continue;
        if (isnan(cell) || column->type >= COLUMN_SIGN)
            feature_real(w, column->name, cell);
        else if (column->type == COLUMN_CHOICE)
            feature_text(w, column->name, shown->columns[c].choices.items[(size_t)cell]);
        else
            feature_number(w, column->name, (size_t)cell);
        if (!is_table)
            write_id(w, shown, number, c);
    }
    for (size_t c = 0; is_table && c < shown->width; c++)
        write_id(w, shown, number, c);
}

static nearlab_point point_in(const answer_view *shown, size_t row, size_t column) {
    const shown_column *own = &shown->columns[column];
    const double cell = answer_cell(shown->question, shown->reply, row, own->of);
    return own->set
               ? own->set->points[(size_t)cell]
               : (nearlab_point){cell, answer_cell(shown->question, shown->reply, row, own[1].of)};
}

/* The short way between a pair's points. */
static void write_link(feature_writer *w, const answer_view *shown, size_t number) {
    const metric_space space = space_of(shown->question);
    const size_t row = shown_row(shown, number);
    nearlab_point pieces[MOST_LINK_PIECES][2];
    const size_t count =
        isnan(shown_cell(shown, number, 1))
            ? 0
            : link_pieces(&space, point_in(shown, row, 0), point_in(shown, row, 1), pieces);
    feature_segments(w, (const nearlab_point *)pieces, count);
}

static void write_geometry(feature_writer *w, const answer_view *shown, size_t row) {
    if (shown->reply->type->has_shapes) {
        const nearlab_polygons shape = answer_shape(shown->reply, row);
        if (shape.ring_count == 1 && shape.vertex_count < 3)
            feature_line(w, shape.vertices + shape.rings->first, shape.vertex_count);
        else
            feature_polygons(w, &shape);
        return;
    }
    nearlab_point corners[MOST_COLUMNS];
    size_t count = 0;
    for (size_t c = 0; c < shown->width; c++) {
        if (!shown->columns[c].of->is_geometry)
            continue;
        corners[count++] = point_in(shown, row, c);
        c += shown->columns[c].of->type == COLUMN_REAL; /* past the y */
    }
    (count < 3 ? feature_line : feature_ring)(w, corners, count);
}

void write_features(const answer_view *shown, FILE *stream) {
    const map *m = map_of(shown->question);
    feature_writer w = features_begin(stream, m ? m->crs : span_of(""));
    for (size_t number = 0; number < shown->count; number++) {
        feature_begin(&w);
        write_properties(&w, shown, number);
        if (shown->reply->type->form == FORM_TABLE)
            write_link(&w, shown, number);
        else
            write_geometry(&w, shown, shown_row(shown, number));
    }
    features_end(&w);
}
