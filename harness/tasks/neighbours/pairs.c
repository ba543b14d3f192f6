/* The closest and the farthest pair, and what all tasks on pairs share. */
#include "harness/tasks/neighbours/pairs.h"

#include "algos/hull/task.h"
#include "algos/neighbours/closest/task.h"
#include "algos/space/task.h"
#include "harness/draw/metric_shapes.h"
#include "harness/oracle/pair_rows.h"

int deliver_pairs(void *context, const nearlab_pair *pairs, size_t count) {
    const delivery *to = context;
    const size_t first = to->reply->count;
    answer_append(to->reply, pairs, count);
    answer_measure(to->question, to->reply, first);
    answer_offer(to->reply);
    return 0;
}

void order_ends(const problem *question, answer *reply) {
    nearlab_pair *pairs = reply->rows;
    for (size_t i = 0; i < reply->count; i++) {
        if (pairs[i].a > pairs[i].b)
            verdict_note(&reply->form, "some pairs have the higher index first");
        pairs[i] = pair_in_order(pairs[i].a, pairs[i].b);
    }
}

typedef struct length_order {
    ruler ruler;
    const point_set *from, *to;
    bool by_query;
} length_order;

static int compare_lengths(const void *left, const void *right, void *context) {
    length_order *order = context;
    const nearlab_pair *p = left, *q = right;
    if (order->by_query && p->a != q->a)
        return p->a < q->a ? -1 : 1;
    const length first = length_between(&order->ruler, coordinates_of(order->from, p->a),
                                        coordinates_of(order->to, p->b)),
                 second = length_between(&order->ruler, coordinates_of(order->from, q->a),
                                         coordinates_of(order->to, q->b));
    return length_compare(&order->ruler, &first, &second);
}

void sort_by_length(const problem *question, answer *reply, bool by_query, const char *note) {
    length_order order = {
        .from = queries_in(question), .to = points_of(question), .by_query = by_query};
    ruler_init(&order.ruler, space_of(question));
    answer_sort(reply, compare_lengths, &order, note);
    ruler_clear(&order.ruler);
}

void draw_pairs(const problem *question, const answer *reply, sketch *picture, sketch_style style,
                const char *title) {
    const pair_list rows = pairs_of(reply);
    const metric_space space = space_of(question);
    sketch_layer(picture, style, title);
    for (size_t i = 0; i < rows.count; i++)
        sketch_link(picture, &space, queries_in(question)->points[rows.pairs[i].a],
                    points_of(question)->points[rows.pairs[i].b]);
}

static void draw_pair(const problem *question, const answer *reply, sketch *picture) {
    draw_pairs(question, reply, picture, SKETCH_BOLD, "the pair");
}

static nearlab_status keep_pair(nearlab_status status, const problem *question, answer *reply) {
    reply->count = status == NEARLAB_OK && points_of(question)->count > 1;
    answer_measure(question, reply, 0);
    return status;
}

static nearlab_status solve_closest(const problem *question, const nearlab_options *options,
                                    answer *reply) {
    const nearlab_cloud points = cloud_of(points_of(question));
    if (wants_all_ties(question))
        return nearlab_cloud_closest_pairs(&points, options, deliver_pairs,
                                           &(delivery){question, reply});
    return keep_pair(nearlab_cloud_closest(&points, options, reply->rows), question, reply);
}

static verdict judge_closest(const problem *question, const answer *reply, leniency allowed) {
    return oracle_closest(points_of(question), space_of(question), pairs_of(reply),
                          wants_all_ties(question));
}

#define ONE_PAIR                                                                                   \
    "Prints a,b,distance, with a < b; among equal pairs, the lowest. With fewer than two\npoints " \
    "there is no row."

const task closest_task = {
    .name = "closest",
    .purpose = FOR_NEIGHBOURS,
    .summary = "the closest pair",
    .details = ONE_PAIR,
    .example = "nearlab closest towns.csv --id name",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {NEIGHBOUR_SETTINGS},
    .answer = {.row_size = sizeof(nearlab_pair),
               .columns = {PAIR_COLUMNS},
               .sorted_columns = 2,
               .room = one_row,
               .grows = true},
    .method = &nl_closest_task,
    .space_method = &nl_cloud_closest_task,
    .solve = solve_closest,
    .judge = judge_closest,
    .draw = draw_pair,
    .arrange = order_ends,
    .streams = wants_all_ties,
};

static nearlab_status solve_diameter(const problem *question, const nearlab_options *options,
                                     answer *reply) {
    const point_set *set = points_of(question);
    return keep_pair(nearlab_diameter(set->points, set->count, options, reply->rows), question,
                     reply);
}

static verdict judge_diameter(const problem *question, const answer *reply, leniency allowed) {
    return oracle_diameter(points_of(question), pairs_of(reply));
}

const task diameter_task = {
    .name = "diameter",
    .purpose = FOR_NEIGHBOURS,
    .summary = "the farthest pair",
    .details = ONE_PAIR,
    .example = "nearlab diameter towns.csv --id name",
    .inputs = {{"points", INPUT_POINTS}},
    .answer = {.row_size = sizeof(nearlab_pair), .columns = {PAIR_COLUMNS}, .room = one_row},
    .method = &nl_diameter_task,
    .solve = solve_diameter,
    .judge = judge_diameter,
    .draw = draw_pair,
    .arrange = order_ends,
};
