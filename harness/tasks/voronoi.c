/* The Voronoi cells: row i says where point i's corners start among the points of the answer. */
#include "datasets/maps/features.h"
#include "harness/tasks/frames.h"

static nearlab_status solve(const task *kind, const problem *question,
                            const nearlab_options *options, answer *reply) {
    const size_t count = reply->rows = question->set.count;
    const nearlab_status status = nearlab_voronoi(question->set.points, count, question->box,
                                                  options, reply->indexes, reply->points);
    reply->point_count = status == NEARLAB_OK ? reply->indexes[count] : 0;
    return status;
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    arena memory = {0};
    const verdict ruling = oracle_voronoi(&question->set, question->box, reply->indexes,
                                          reply->points, witness_for(&memory, &question->set));
    arena_release(&memory);
    return ruling;
}

static void write_cells(const task *kind, const problem *question, const answer *reply,
                        output *file) {
    const point_set *set = &question->set;
    feature_writer w = features_begin(file->stream, span_of(""));
    for (nearlab_index i = 0; i < reply->rows; i++) {
        feature_begin(&w);
        feature_number(&w, "index", row_of_point(set, i));
        if (set->source.ids)
            feature_text(&w, "id", set->source.ids[row_of_point(set, i)]);
        feature_ring(&w, reply->points + reply->indexes[i],
                     reply->indexes[i + 1] - reply->indexes[i]);
    }
    features_end(&w);
}

static void draw(const problem *question, const answer *reply, sketch *picture) {
    sketch_layer(picture, SKETCH_LINES, "Voronoi cells");
    for (size_t i = 0; i < reply->rows; i++)
        sketch_ring(picture, reply->points + reply->indexes[i],
                    reply->indexes[i + 1] - reply->indexes[i]);
}

static size_t usual_rows(const problem *question) {
    return question->set.count + 1;
}

static void complete(arena *memory, const task *kind, problem *question) {
    question->box = box_with_margin(&question->set);
}

const task voronoi_task = {
    .name = "voronoi",
    .id = NL_TASK_VORONOI,
    .width = 1,
    .usual_rows = usual_rows,
    .points_per_point = 7,
    .complete = complete,
    .solve = solve,
    .judge = judge,
    .write = write_cells,
    .draw = draw,
};
