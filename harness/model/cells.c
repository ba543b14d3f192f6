#include "harness/model/cells.h"

#include "algos/spatial/box.h"
#include "harness/model/frames.h"
#include "predicates/environment.h"

#include <math.h>

static nearlab_index index_at(const void *row, const answer_column *column) {
    return *(const nearlab_index *)((const char *)row + column->offset);
}

double answer_cell(const problem *question, const answer *reply, size_t row,
                   const answer_column *column) {
    const char *stored = answer_row(reply, row);
    if (column->is_row_number)
        return (double)row;
    if (column->type == COLUMN_DISTANCE)
        return reply->distances ? reply->distances[row] : (double)NAN;
    if (column->type == COLUMN_MEASURE)
        return reply->measures[column->offset][row];
    if (column->type == COLUMN_REAL)
        return *(const double *)(stored + column->offset);
    const nearlab_index index =
        column->type == COLUMN_FEATURE_OF_SITE
            ? map_feature_of_site(map_of(question),
                                  *(const nearlab_site *)(stored + column->offset))
            : index_at(stored, column);
    if (column->type == COLUMN_SIGN)
        return (int32_t)index;
    if (column->type == COLUMN_FEATURE_OF_VERTEX || column->type == COLUMN_FEATURE_OF_SEGMENT) {
        const map *m = question->inputs[column->input].map;
        return map_feature_at(m,
                              column->type == COLUMN_FEATURE_OF_VERTEX ? index : m->edges[index].a);
    }
    return index == NEARLAB_NONE ? (double)NAN : index;
}

void answer_begin_foreign(const problem *question, answer *reply) {
    const answer_column *first = reply->type->columns;
    if (reply->origins)
        arena_free(reply->memory, reply->origins);
    if (reply->distances)
        arena_free(reply->memory, reply->distances);
    reply->distances = NULL;
    reply->is_foreign = true;
    answer_erase(reply);
    reply->count = first->is_row_number ? input_at(question, first->input)->set.count : 0;
}

static bool is_empty(double cell) {
    return isnan(cell) || cell == -1;
}

static bool store_cell(const problem *question, answer *reply, size_t row,
                       const answer_column *column, double cell, program_error *error) {
    char *stored = (char *)answer_row(reply, row) + column->offset;
    if (column->type == COLUMN_DISTANCE) {
        if (!reply->distances && !isnan(cell))
            reply->distances = arena_allocate(reply->memory, reply->capacity, sizeof cell);
        if (reply->distances)
            reply->distances[row] = cell;
    } else if (column->type == COLUMN_REAL) {
        if (!isfinite(cell) && !column->is_optional)
            verdict_wrong_row(&reply->form, row, "row %zu: %s is not finite", row, column->name);
        *(double *)stored = cell;
    } else if (column->type == COLUMN_SIGN) {
        const nl_formula *formula = question->task->predicate.target.formula;
        const bool is_undefined = cell == NL_UNDEFINED && formula && formula->radicand_count > 0;
        if (cell != 0 && fabs(cell) != 1 && !is_undefined)
            return refuse(error, "%s is %g, not -1, 0 or 1", column->name, cell);
        *(int *)stored = (int)cell;
    } else if (is_empty(cell)) {
        *(nearlab_index *)stored = column->is_optional && !column->may_be_empty ? 0 : NEARLAB_NONE;
    } else {
        if (cell < 0 || cell > NEARLAB_NONE || cell != floor(cell))
            return refuse(error, "%s is '%g', not an index", column->name, cell);
        *(nearlab_index *)stored = (nearlab_index)cell;
    }
    return true;
}

static bool has_had_row(const answer *reply, size_t row) {
    if (reply->type->has_shapes)
        return answer_shape(reply, row).ring_count > 0;
    return index_at(answer_row(reply, row), &reply->type->columns[1]) != NEARLAB_NONE;
}

bool answer_add_cells(const problem *question, answer *reply, const double cells[MOST_COLUMNS],
                      const nearlab_polygons *shape, program_error *error) {
    const answer_column *columns = reply->type->columns;
    size_t row = reply->count;
    if (columns->is_row_number) {
        if (!(cells[0] >= 0 && cells[0] < (double)reply->count) || cells[0] != floor(cells[0]))
            return refuse(error, "the index is not that of a point");
        row = (size_t)cells[0];
        if (has_had_row(reply, row))
            return refuse(error, "the index has had a row already");
    } else if (columns->lists_all && is_empty(cells[1]) &&
               (!columns[1].is_optional || is_empty(cells[2]))) {
        return true;
    } else {
        answer_append(reply, NULL, 1);
    }
    if (shape && reply->type->has_shapes) {
        const size_t before = reply->vertex_count;
        *(shape_place *)answer_row(reply, row) = answer_add_shape(reply, shape);
        for (size_t v = before; v < reply->vertex_count; v++)
            if (!isfinite(reply->vertices[v].x) || !isfinite(reply->vertices[v].y))
                verdict_wrong_row(&reply->form, row, "row %zu has a corner that is not finite",
                                  row);
    }
    for (size_t c = 0; c < column_count(reply->type); c++)
        if (!columns[c].is_row_number && !is_derived(&columns[c]) &&
            !store_cell(question, reply, row, &columns[c], cells[c], error))
            return false;
    return true;
}

bool answer_add_given_cells(const problem *question, answer *reply, const double *cells,
                            size_t count, const nearlab_polygons *shape, program_error *error) {
    double all[MOST_COLUMNS];
    for (size_t c = 0, used = 0; c < MOST_COLUMNS; c++)
        all[c] =
            used < count && !is_derived(&reply->type->columns[c]) ? cells[used++] : (double)NAN;
    return answer_add_cells(question, reply, all, shape, error);
}

static void check_range(const problem *question, answer *reply, const answer_column *column) {
    const input_value *counted = input_at(question, column->input);
    size_t limit = counted->set.count;
    const char *noun = counted->map ? "vertex" : "point";
    if (column->type == COLUMN_SEGMENT) {
        limit = counted->map ? counted->map->edge_count : 0;
        noun = "segment";
    } else if (column->type == COLUMN_FEATURE) {
        limit = counted->map ? counted->map->feature_count : 0;
        noun = "feature";
    } else if (column->type == COLUMN_CHOICE) {
        limit = 1;
        for (const char *c = column->choices; *c; c++)
            limit += *c == ',';
        noun = column->name;
    } else if (column->type != COLUMN_POINT || column->is_row_number) {
        return;
    }
    for (size_t row = 0; row < reply->count; row++) {
        const nearlab_index index = index_at(answer_row(reply, row), column);
        if (index >= limit && !(index == NEARLAB_NONE && column->may_be_empty))
            verdict_wrong_row(&reply->form, row, "row %zu has the index %u, which is no %s", row,
                              index, noun);
    }
}

static int compare_first_columns(const void *left, const void *right, void *reply) {
    const answer_type *type = ((const answer *)reply)->type;
    for (size_t c = 0; c < type->sorted_columns; c++) {
        const nearlab_index a = index_at(left, &type->columns[c]),
                            b = index_at(right, &type->columns[c]);
        if (a != b)
            return a < b ? -1 : 1;
    }
    return 0;
}

void answer_accept(const problem *question, answer *reply) {
    if (!reply->is_foreign)
        return;
    for (size_t c = 0; c < column_count(reply->type); c++)
        check_range(question, reply, &reply->type->columns[c]);
    if (!reply->form.wrong && question->task->arrange)
        question->task->arrange(question, reply);
    if (!reply->form.wrong && reply->type->sorted_columns)
        answer_sort(reply, compare_first_columns, reply, OTHER_ORDER);
}

/* Halved, so that it cannot overflow. */
static double half_extent(const problem *question) {
    nl_box box = {{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
    for (const input_value *in = question->inputs; in < question->inputs + MOST_INPUTS; in++)
        if (in->set.count > 0)
            box = nl_box_union(box, box_around(&in->set, 0));
    for (const setting_value *value = question->settings.items; value->of; value++)
        if (value->of->type == VALUE_BOX && !value->sides)
            box = nl_box_union(box, box_in(value));
    return fmax(fmax(box.high.x / 2 - box.low.x / 2, box.high.y / 2 - box.low.y / 2), 0);
}

double problem_extent(const problem *question) {
    return fmin(2 * half_extent(question), DBL_MAX);
}

verdict answer_judge(const problem *question, const answer *reply, double slack) {
    if (reply->form.wrong)
        return reply->form;
    leniency allowed = {0};
    if (reply->is_foreign)
        allowed = (leniency){.is_foreign = true,
                             .distance = fmin(slack * problem_extent(question), DBL_MAX),
                             .share = slack};
    nl_environment host;
    nl_environment_enter(&host);
    verdict ruling = question->task->judge(question, reply, allowed);
    nl_environment_leave(&host);
    verdict_note(&ruling, reply->form.notes);
    return ruling;
}

void measure_distances(const problem *question, const nearlab_pair *pairs, size_t count,
                       double *distances) {
    enum { AT_ONCE = 4096 };
    const nearlab_cloud from = cloud_of(queries_in(question)), to = cloud_of(points_of(question));
    const metric_space space = space_of(question);
    nearlab_options options = with_metric(nearlab_default_options(), &space);
    options.threads = 1;
#pragma omp parallel for if (count > AT_ONCE)
    for (size_t i = 0; i < count; i += AT_ONCE)
        nearlab_cloud_distances(&from, &to, pairs + i, count - i < AT_ONCE ? count - i : AT_ONCE,
                                &options, distances + i);
}

void answer_measure(const problem *question, answer *reply, size_t first) {
    if (!reply->distances)
        return;
    arena memory = {0};
    const size_t count = reply->count - first;
    nearlab_pair *pairs = answer_row(reply, first);
    if (reply->type->columns->is_row_number) {
        pairs = arena_allocate(&memory, count, sizeof *pairs);
        for (size_t i = 0; i < count; i++)
            pairs[i] =
                (nearlab_pair){(nearlab_index)(first + i),
                               index_at(answer_row(reply, first + i), &reply->type->columns[1])};
    }
    measure_distances(question, pairs, count, reply->distances + first);
    arena_release(&memory);
}
