/* The largest empty circle: the answer's points are its centre and (radius, 0). */
#include "datasets/io/decimal.h"
#include "harness/tasks/task.h"

static nearlab_circle circle_of(const answer *reply) {
    return (nearlab_circle){reply->points[0], reply->points[1].x};
}

static nearlab_status solve(const task *kind, const problem *question,
                            const nearlab_options *options, answer *reply) {
    nearlab_circle circle = {{0, 0}, 0};
    const nearlab_status status =
        nearlab_empty_circle(question->set.points, question->set.count, options, &circle);
    reply->points[0] = circle.centre;
    reply->points[1] = (nearlab_point){circle.radius, 0};
    reply->rows = question->set.count > 0;
    reply->point_count = 2 * reply->rows;
    return status;
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    arena memory = {0};
    const nearlab_circle circle = circle_of(reply);
    const verdict ruling = oracle_empty_circle(&question->set, reply->rows ? &circle : NULL,
                                               witness_for(&memory, &question->set));
    arena_release(&memory);
    return ruling;
}

static void write_circle(const task *kind, const problem *question, const answer *reply,
                         output *file) {
    const nearlab_circle circle = circle_of(reply);
    fputs("x,y,radius\n", file->stream);
    if (reply->rows)
        fprintf(file->stream, "%s,%s,%s\n", decimal_text(reply->memory, circle.centre.x),
                decimal_text(reply->memory, circle.centre.y),
                decimal_text(reply->memory, circle.radius));
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    sketch_layer(picture, SKETCH_BOLD, "the largest empty circle");
    if (reply->rows)
        sketch_circle(picture, circle_of(reply));
}

const task empty_circle_task = {
    .name = "empty-circle",
    .id = NL_TASK_EMPTY_CIRCLE,
    .width = 1,
    .rows_per_point = 1,
    .solve = solve,
    .judge = judge,
    .write = write_circle,
    .draw = draw,
};
