#include "harness/tasks/shapes/solids.h"

#include "algos/delaunay/triangles.h"
#include "algos/space/task.h"

void start_triangles_at_lowest(const problem *question, answer *reply) {
    nearlab_triangle *triangles = reply->rows;
    for (nearlab_triangle *t = triangles; t < triangles + reply->count; t++) {
        if (t->a > t->b || t->a > t->c)
            verdict_note(&reply->form, "some triangles start at another corner");
        *t = nl_lowest_first(t->a, t->b, t->c);
    }
}

/* An inexact arithmetic or a plug-in may find nothing in a solid too, so the oracle is asked. */
static void explain_empty_answer(const problem *question, answer *reply) {
    if (reply->count > 0)
        return;
    const bool is_flat = oracle_faces(points_of(question), NULL, 0).wrong == 0;
    tell("%s: %s there are no %s", question->inputs[0].path,
         is_flat ? "the points lie in one plane, so"
                 : "warning: the points are not in one plane, yet",
         reply->type->is_surface ? "faces" : "tetrahedra");
}

static size_t most_faces(const problem *question) {
    return 2 * points_of(question)->count;
}

static nearlab_status solve_hull(const problem *question, const nearlab_options *options,
                                 answer *reply) {
    const nearlab_cloud points = cloud_of(points_of(question));
    return nearlab_cloud_hull(&points, options, reply->rows, &reply->count);
}

static verdict judge_hull(const problem *question, const answer *reply, leniency allowed) {
    return oracle_faces(points_of(question), reply->rows, reply->count);
}

/* The projection keeps a face counter-clockwise just if it is turned to the viewer. */
static void draw_faces(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_point *at = points_of(question)->points;
    const nearlab_triangle *faces = reply->rows;
    sketch_layer(picture, SKETCH_LINES, "the near side of the hull");
    for (const nearlab_triangle *f = faces; f < faces + reply->count; f++)
        if (nearlab_orient(at[f->a], at[f->b], at[f->c]) > 0)
            sketch_ring(picture, (const nearlab_point[]){at[f->a], at[f->b], at[f->c]}, 3);
}

const task hull_in_space = {
    .name = "hull",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {&dimension_setting},
    .answer = {.row_size = sizeof(nearlab_triangle),
               .columns = {TRIANGLE_COLUMNS},
               .is_surface = true,
               .sorted_columns = 3,
               .room = most_faces},
    .method = &nl_cloud_hull_task,
    .solve = solve_hull,
    .judge = judge_hull,
    .draw = draw_faces,
    .arrange = start_triangles_at_lowest,
    .present = explain_empty_answer,
};

static size_t usual_tetrahedra(const problem *question) {
    return 7 * points_of(question)->count;
}

static int deliver_tetrahedra(void *reply, const nearlab_tetrahedron *tetrahedra, size_t count) {
    answer_append(reply, tetrahedra, count);
    return 0;
}

static nearlab_status solve_delaunay(const problem *question, const nearlab_options *options,
                                     answer *reply) {
    const nearlab_cloud points = cloud_of(points_of(question));
    return nearlab_cloud_delaunay(&points, options, deliver_tetrahedra, reply);
}

static verdict judge_delaunay(const problem *question, const answer *reply, leniency allowed) {
    return oracle_tetrahedra(points_of(question), reply->rows, reply->count);
}

/* Exchanging two pairs of corners keeps the orientation, and so does turning three. */
static nearlab_tetrahedron lowest_first(nearlab_tetrahedron t) {
    if (t.b < t.a && t.b < t.c && t.b < t.d)
        t = (nearlab_tetrahedron){t.b, t.a, t.d, t.c};
    else if (t.c < t.a && t.c < t.d)
        t = (nearlab_tetrahedron){t.c, t.d, t.a, t.b};
    else if (t.d < t.a)
        t = (nearlab_tetrahedron){t.d, t.c, t.b, t.a};
    const nearlab_triangle rest = nl_lowest_first(t.b, t.c, t.d);
    return (nearlab_tetrahedron){t.a, rest.a, rest.b, rest.c};
}

static void start_tetrahedra_at_lowest(const problem *question, answer *reply) {
    nearlab_tetrahedron *tetrahedra = reply->rows;
    for (nearlab_tetrahedron *t = tetrahedra; t < tetrahedra + reply->count; t++) {
        const nearlab_tetrahedron turned = lowest_first(*t);
        if (turned.a != t->a || turned.b != t->b)
            verdict_note(&reply->form, "some tetrahedra start at other corners");
        *t = turned;
    }
}

static void draw_edges(const problem *question, const answer *reply, sketch *picture) {
    const nearlab_point *at = points_of(question)->points;
    sketch_layer(picture, SKETCH_LINES, "Delaunay edges");
    for (size_t row = 0; row < reply->count; row++) {
        const nearlab_index *corners = answer_row(reply, row);
        for (int i = 0; i < 4; i++)
            for (int j = 0; j < i; j++)
                sketch_segment(picture, at[corners[i]], at[corners[j]]);
    }
}

const task delaunay_in_space = {
    .name = "delaunay",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {&dimension_setting},
    .answer = {.row_size = sizeof(nearlab_tetrahedron),
               .columns = {CORNER_COLUMN(nearlab_tetrahedron, a),
                           CORNER_COLUMN(nearlab_tetrahedron, b),
                           CORNER_COLUMN(nearlab_tetrahedron, c),
                           CORNER_COLUMN(nearlab_tetrahedron, d)},
               .sorted_columns = 4,
               .room = usual_tetrahedra,
               .grows = true},
    .method = &nl_cloud_delaunay_task,
    .solve = solve_delaunay,
    .judge = judge_delaunay,
    .draw = draw_edges,
    .arrange = start_tetrahedra_at_lowest,
    .present = explain_empty_answer,
};
