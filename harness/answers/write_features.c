/* An answer as GeoJSON: a feature for each row, with the row's columns as its properties. A table
 * has no geometry of its own, and gets that of what its rows name. */
#include "datasets/io/features.h"
#include "harness/answers/view.h"
#include "harness/draw/metric_shapes.h"

#include <math.h>

static void write_ids(feature_writer *w, const answer_view *shown, size_t number, size_t column) {
    const shown_column *own = &shown->columns[column];
    const double cell = shown_cell(shown, number, column);
    for (const id_column *ids = own->ids.items; ids < own->ids.items + own->ids.count; ids++)
        feature_text(w, ids->name, isnan(cell) ? NULL : ids->texts[(size_t)cell]);
}

/* A table has its ids at the end, as in CSV. */
static void write_properties(feature_writer *w, const answer_view *shown, size_t number) {
    const bool is_table = shown->reply->type->form == FORM_TABLE;
    for (size_t c = 0; c < shown->width; c++) {
        const answer_column *column = shown->columns[c].of;
        const double cell = shown_cell(shown, number, c);
        if (column->is_geometry || (column->type == COLUMN_CHOICE && column->is_optional &&
                                    !column->may_be_empty && cell == 0))
            continue;
        if (isnan(cell) || column->type >= COLUMN_SIGN)
            feature_real(w, column->name, cell);
        else if (column->type == COLUMN_CHOICE)
            feature_text(w, column->name, shown->columns[c].choices.items[(size_t)cell]);
        else
            feature_number(w, column->name, (size_t)cell);
        if (!is_table)
            write_ids(w, shown, number, c);
    }
    for (size_t c = 0; is_table && c < shown->width; c++)
        write_ids(w, shown, number, c);
}

static nearlab_point point_in(const answer_view *shown, size_t row, size_t column) {
    const shown_column *own = &shown->columns[column];
    const double cell = answer_cell(shown->question, shown->reply, row, own->of);
    return own->set
               ? planar_point(own->set, (size_t)cell)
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

/* The row may be shown only for its point, and that may have been skipped. */
static void write_first_point(feature_writer *w, const answer_view *shown, size_t number) {
    const point_set *set = shown->columns[0].set;
    const nearlab_index point = point_of_row(set, (nearlab_index)shown_cell(shown, number, 0));
    const nearlab_point at = point == NEARLAB_NONE ? (nearlab_point){0} : planar_point(set, point);
    feature_line(w, &at, point != NEARLAB_NONE);
}

static void write_corners(feature_writer *w, const answer_view *shown, size_t row) {
    const bool is_table = shown->reply->type->form == FORM_TABLE;
    nearlab_point corners[MOST_COLUMNS];
    size_t count = 0;
    for (size_t c = 0; c < shown->width; c++) {
        const answer_column *column = shown->columns[c].of;
        if (!(is_table ? column->type == COLUMN_POINT || is_same(column->name, "x")
                       : column->is_geometry))
            continue;
        corners[count] = point_in(shown, row, c);
        count++;
        c += column->type == COLUMN_REAL; /* past the y */
    }
    (count < 3 ? feature_line : feature_ring)(w, corners, count);
}

static void write_table_geometry(feature_writer *w, const answer_view *shown, size_t number) {
    const answer_type *type = shown->reply->type;
    if (column_of_type(type, COLUMN_DISTANCE)) {
        write_link(w, shown, number);
    } else if (type->columns->type == COLUMN_FEATURE) {
        const nearlab_polygons own = map_feature_polygons(
            map_of(shown->question), (nearlab_index)shown_cell(shown, number, 0));
        feature_polygons(w, &own);
    } else if (type->columns->type == COLUMN_POINT && !corners_per_row(type)) {
        write_first_point(w, shown, number);
    } else {
        write_corners(w, shown, shown_row(shown, number));
    }
}

static void write_geometry(feature_writer *w, const answer_view *shown, size_t number) {
    const answer_type *type = shown->reply->type;
    if (type->form == FORM_TABLE) {
        write_table_geometry(w, shown, number);
    } else if (type->has_shapes) {
        const nearlab_polygons shape = answer_shape(shown->reply, shown_row(shown, number));
        if (shape.ring_count == 1 && (shape.vertex_count < 3 || type->has_lines))
            feature_line(w, shape.vertices + shape.rings->first, shape.vertex_count);
        else
            feature_polygons(w, &shape);
    } else {
        write_corners(w, shown, shown_row(shown, number));
    }
}

/* One feature through all the rows' points. */
static void write_cycle(feature_writer *w, const answer_view *shown, bool with_list) {
    arena memory = {0};
    const size_t count = shown->count;
    nearlab_point *corners = arena_allocate(&memory, count + 1, sizeof *corners);
    nearlab_index *indexes = arena_allocate(&memory, count, sizeof *indexes);
    for (size_t row = 0; row < count; row++) {
        corners[row] = point_in(shown, row, 0);
        indexes[row] = (nearlab_index)shown_cell(shown, row, 0);
    }
    corners[count] = corners[0];
    feature_begin(w);
    if (with_list)
        feature_numbers(w, shown->columns[0].of->name, indexes, count);
    else
        feature_number(w, "count", count);
    if (shown->reply->type->cycle == CYCLE_OF_POLYGON && count > 2)
        feature_ring(w, corners, count);
    else
        feature_line(w, corners, count + (count > 2));
    arena_release(&memory);
}

void write_features(const answer_view *shown, feature_style style, FILE *stream) {
    const crs *system = problem_system(shown->question);
    const bool keeps_member =
        map_of(shown->question) && system == &points_of(shown->question)->source.system;
    feature_writer w =
        features_begin(stream, keeps_member ? system->member : crs_member_to_write(system));
    const bool is_cycle = shown->reply->type->cycle != NO_CYCLE && style != FOR_WORKBOOK;
    if (is_cycle && shown->count > 0)
        write_cycle(&w, shown, style == FOR_GEOJSON);
    for (size_t number = 0; !is_cycle && number < shown->count; number++) {
        feature_begin(&w);
        write_properties(&w, shown, number);
        if (style == FOR_WORKBOOK)
            feature_line(&w, NULL, 0);
        else
            write_geometry(&w, shown, number);
    }
    features_end(&w);
}
