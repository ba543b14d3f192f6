/* The closest pair, the diameter and the minimum spanning tree. */
#include "harness/tasks/pairs.h"

#include "harness/tasks/answer_file.h"
#include "harness/tasks/answer_writer.h"
#include "harness/tasks/metric_shapes.h"
#include "harness/tasks/rim.h"

_Static_assert(sizeof(nearlab_pair) == 2 * sizeof(nearlab_index), "a pair is one row");

pair_list pairs_of(const answer *reply) {
    return (pair_list){(const nearlab_pair *)reply->indexes, reply->distances, reply->rows};
}

void measure_distances(const problem *question, const nearlab_pair *pairs, size_t count,
                       double *distances) {
    enum { AT_ONCE = 4096 };
    const point_set *from = askers_of(question), *to = &question->set;
    nearlab_options options = with_metric(nearlab_default_options(), &question->space);
    options.threads = 1;
#pragma omp parallel for if (count > AT_ONCE)
    for (size_t i = 0; i < count; i += AT_ONCE)
        nearlab_distances(from->points, from->count, to->points, to->count, pairs + i,
                          count - i < AT_ONCE ? count - i : AT_ONCE, &options, distances + i);
}

void fill_distances(const problem *question, answer *reply, size_t first) {
    if (reply->distances)
        measure_distances(question, pairs_of(reply).pairs + first, reply->rows - first,
                          reply->distances + first);
}

int deliver_pairs(void *context, const nearlab_pair *pairs, size_t count) {
    const delivery *to = context;
    answer *reply = to->reply;
    const size_t first = reply->rows;
    answer_add_rows(reply, 2, pairs, count);
    fill_distances(to->question, reply, first);
    if (to->question->watches_rim)
        rim_keep_exact(to->question, reply, first);
    if (reply->drain) {
        reply->drain(reply->drain_context, reply);
        reply->rows = 0;
    }
    return 0;
}

void draw_pairs(const problem *question, const answer *reply, sketch *picture, sketch_style style,
                const char *title) {
    const pair_list rows = pairs_of(reply);
    sketch_layer(picture, style, title);
    for (size_t i = 0; i < rows.count; i++)
        sketch_link(picture, &question->space, askers_of(question)->points[rows.pairs[i].a],
                    question->set.points[rows.pairs[i].b]);
}

static nearlab_status solve(const task *kind, const problem *question,
                            const nearlab_options *options, answer *reply) {
    const size_t count = question->set.count;
    const nearlab_status status = (kind->id == NL_TASK_MST       ? nearlab_mst
                                   : kind->id == NL_TASK_CLOSEST ? nearlab_closest
                                                                 : nearlab_diameter)(
        question->set.points, count, options, (nearlab_pair *)reply->indexes);
    reply->rows = count < 2 || status != NEARLAB_OK ? 0 : kind->id == NL_TASK_MST ? count - 1 : 1;
    fill_distances(question, reply, 0);
    return status;
}

static nearlab_status solve_with_ties(const task *kind, const problem *question,
                                      const nearlab_options *options, answer *reply) {
    reply->rows = 0;
    return nearlab_closest_pairs(question->set.points, question->set.count, options, deliver_pairs,
                                 &(delivery){question, reply});
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    const point_set *set = &question->set;
    return kind->id == NL_TASK_DIAMETER ? oracle_diameter(set, pairs_of(reply))
           : kind->id == NL_TASK_MST
               ? oracle_mst(set, question->space, pairs_of(reply))
               : oracle_closest(set, question->space, pairs_of(reply), kind->all_ties);
}

static void draw_pair(const problem *question, const answer *reply, sketch *picture) {
    draw_pairs(question, reply, picture, SKETCH_BOLD, "the pair");
}

static void draw_tree(const problem *question, const answer *reply, sketch *picture) {
    draw_pairs(question, reply, picture, SKETCH_LINES, "the minimum spanning tree");
}

static size_t one_row(const problem *question) {
    return 1;
}

#define PAIRS                                                                                      \
    .columns = "a,b,distance", .width = 2, .has_distances = true, .judge = judge,                  \
    .write = answer_write, .read = answer_read
#define CLOSEST                                                                                    \
    .name = "closest", .id = NL_TASK_CLOSEST, PAIRS, .usual_rows = one_row,                        \
    .setting_names = NEIGHBOUR_SETTINGS, .draw = draw_pair

static const task tied_closest_task = {CLOSEST, .streams = true, .solve = solve_with_ties};
const task closest_task = {CLOSEST, .with_all_ties = &tied_closest_task, .solve = solve};
const task diameter_task = {.name = "diameter",
                            .id = NL_TASK_DIAMETER,
                            PAIRS,
                            .usual_rows = one_row,
                            .solve = solve,
                            .draw = draw_pair};
const task mst_task = {.name = "mst",
                       .id = NL_TASK_MST,
                       PAIRS,
                       .rows_per_point = 1,
                       .setting_names = METRIC_SETTINGS,
                       .solve = solve,
                       .draw = draw_tree};
