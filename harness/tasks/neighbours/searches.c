/* knn, within and within-count. */
#include "harness/tasks/neighbours/searches.h"

#include "algos/api/call.h"
#include "algos/neighbours/search/task.h"
#include "harness/draw/metric_shapes.h"
#include "harness/model/frames.h"
#include "harness/model/shared_settings.h"
#include "harness/tasks/neighbours/printed_radius.h"

#include <math.h>

const task_setting radius_setting = {
    .name = "r",
    .flag = {"-r", "--radius", "R", "the radius, whose boundary is inside"},
    .type = VALUE_LENGTH,
    .is_required = true,
    .placeholder = "radius",
};
static const task_setting limit_setting = {
    .name = "r",
    .flag = {"--max-distance", NULL, "D", "leave out neighbours that are farther"},
    .type = VALUE_LENGTH,
    .fallback = "inf",
    .placeholder = "radius",
};
static const task_setting k_setting = {
    .name = "k",
    .flag = {"-k", NULL, "K", "how many neighbours"},
    .type = VALUE_WHOLE,
    .least = 1,
    .fallback = "1",
    .is_required = true,
};
static const task_setting count_flag = {.name = "count",
                                        .flag = {"--count", NULL, NULL, "print only index,count"},
                                        .role = ROLE_COMMAND};
static const task_setting unmatched_flag = {
    .name = "keep-unmatched",
    .flag = {"--keep-unmatched", NULL, NULL,
             "give a query without neighbours a row with empty cells"},
    .role = ROLE_COMMAND,
};
#define WORKLOAD .type = VALUE_LENGTH, .role = ROLE_WORKLOAD
static const task_setting holding_setting = {.name = "holding", WORKLOAD, .fallback = "10"};
static const task_setting square_setting = {.name = "square", WORKLOAD};
static const task_setting spread_setting = {.name = "spread", WORKLOAD, .fallback = "1"};
static const task_setting per_call_setting = {.name = "per-call",
                                              .type = VALUE_WHOLE,
                                              .role = ROLE_WORKLOAD,
                                              .least = 1,
                                              .most = NEARLAB_MAX_POINTS};

nearlab_status solve_by_search(search_asker *ask, const problem *question,
                               const nearlab_options *given, answer *reply) {
    nearlab_cost building, asking;
    nearlab_options options = *given;
    nearlab_search *search;
    options.cost = &building;
    nearlab_status status = nearlab_search_build(points_of(question)->points,
                                                 points_of(question)->count, &options, &search);
    options.cost = &asking;
    if (status == NEARLAB_OK)
        status = ask(search, question, &options, reply);
    if (status == NEARLAB_OK && given->cost) {
        *given->cost = (nearlab_cost){0};
        nl_add_search_cost(given->cost, building, asking);
    }
    if (status == NEARLAB_BAD_POINT && search && given->error) {
        const nearlab_error cause = *given->error;
        *given->error = (nearlab_error){.point = NEARLAB_NONE};
        nl_explain(given->error, "query %u: %s", row_of_point(queries_in(question), cause.point),
                   cause.message);
    }
    nearlab_search_free(search);
    return status;
}

static inquiry inquiry_of(const problem *question) {
    const bool is_knn = is_same(question->task->method->key, nl_knn_task.key);
    const double radius = is_set(question, &radius_setting)
                              ? value_of(question, &radius_setting)->numbers[0]
                              : HUGE_VAL;
    const size_t k = is_set(question, &k_setting) ? value_of(question, &k_setting)->whole : is_knn;
    return (inquiry){.set = points_of(question),
                     .queries = question->inputs[1].is_given ? queries_in(question) : NULL,
                     .k = k,
                     .radius = radius,
                     .is_capped = k > 0 && !isinf(radius),
                     .all_ties = k > 0 && wants_all_ties(question),
                     .space = space_of(question)};
}

/* The answers of one call among many, whose queries start at `first`. */
typedef struct later_call {
    answer *reply;
    nearlab_index first;
} later_call;

static int append_later_pairs(void *context, const nearlab_pair *pairs, size_t count) {
    const later_call *call = context;
    answer_append(call->reply, pairs, count);
    nearlab_pair *end = (nearlab_pair *)call->reply->rows + call->reply->count;
    for (nearlab_pair *pair = end - count; pair < end; pair++)
        pair->a += call->first;
    return 0;
}

/* As a program does that has a few queries at a time. It would not ask for each call's cost. */
static nearlab_status ask_in_many_calls(const nearlab_search *search, const problem *question,
                                        const nearlab_options *given, answer *reply) {
    const inquiry asked = inquiry_of(question);
    const size_t step = value_of(question, &per_call_setting)->whole, total = asked.queries->count;
    nearlab_options options = *given;
    options.cost = NULL;
    nearlab_status status = NEARLAB_OK;
    const double started_at = seconds_now();
    for (size_t first = 0; status == NEARLAB_OK && first < total; first += step) {
        later_call call = {reply, (nearlab_index)first};
        const nearlab_point *queries = asked.queries->points + first;
        const size_t count = total - first < step ? total - first : step;
        status = asked.k ? nearlab_knn_within(search, queries, count, asked.k, asked.radius,
                                              asked.all_ties ? NEARLAB_ALL_TIES : 0, &options,
                                              append_later_pairs, &call)
                         : nearlab_within(search, queries, count, asked.radius, &options,
                                          append_later_pairs, &call);
    }
    *given->cost = (nearlab_cost){.query_seconds = seconds_now() - started_at};
    answer_measure(question, reply, 0);
    return status;
}

static nearlab_status ask_for_lists(const nearlab_search *search, const problem *question,
                                    const nearlab_options *options, answer *reply) {
    const inquiry asked = inquiry_of(question);
    if (asked.queries && is_set(question, &per_call_setting))
        return ask_in_many_calls(search, question, options, reply);
    const nearlab_point *queries = asked.queries ? asked.queries->points : NULL;
    const size_t count = asked.queries ? asked.queries->count : NEARLAB_EACH_POINT;
    radius_watch watch = watch_radius(question, options, asked.radius, reply);
    const nearlab_status status =
        asked.k ? nearlab_knn_within(search, queries, count, asked.k, watch.radius_to_ask,
                                     asked.all_ties ? NEARLAB_ALL_TIES : 0, options, watch.receive,
                                     &watch)
                : nearlab_within(search, queries, count, watch.radius_to_ask, options,
                                 watch.receive, &watch);
    tell_of_watch(&watch);
    return status;
}

static nearlab_status ask_for_counts(const nearlab_search *search, const problem *question,
                                     const nearlab_options *options, answer *reply) {
    const inquiry asked = inquiry_of(question);
    reply->count = queries_in(question)->count;
    return nearlab_within_count(search, asked.queries ? asked.queries->points : NULL,
                                asked.queries ? reply->count : NEARLAB_EACH_POINT, asked.radius,
                                options, reply->rows);
}

static nearlab_status solve_lists(const problem *question, const nearlab_options *options,
                                  answer *reply) {
    return solve_by_search(ask_for_lists, question, options, reply);
}

static nearlab_status solve_counts(const problem *question, const nearlab_options *options,
                                   answer *reply) {
    return solve_by_search(ask_for_counts, question, options, reply);
}

static verdict judge_lists(const problem *question, const answer *reply, leniency allowed) {
    arena memory = {0};
    const inquiry asked = inquiry_of(question);
    const bool takes_witness = asked.queries && metric_is_plane(&asked.space);
    const verdict ruling = oracle_neighbours(
        asked, pairs_of(reply), takes_witness ? witness_for(&memory, asked.set) : (witness){0});
    arena_release(&memory);
    return ruling;
}

static verdict judge_counts(const problem *question, const answer *reply, leniency allowed) {
    return oracle_counts(inquiry_of(question), reply->rows);
}

static void arrange_lists(const problem *question, answer *reply) {
    if (!reply->is_ranked)
        sort_by_length(question, reply, true, "its rows are not by query and then nearest first");
    if (reply->is_from_file && restore_beyond_printed(question, solve_lists, reply))
        sort_by_length(question, reply, true, "");
}

static void arrange_counts(const problem *question, answer *reply) {
    if (reply->is_from_file)
        count_beyond_printed(question, solve_lists, 1, reply);
}

static void present_counts(const problem *question, answer *reply) {
    count_beyond_printed(question, solve_lists, -1, reply);
}

/* The bounding box or its square, enlarged by 5% as in Birn's report, as far as the metric allows.
 */
static nearlab_box box_of_queries(const problem *question) {
    const metric_space space = space_of(question);
    const nearlab_box around = box_around(points_of(question), 0.025);
    nearlab_box box =
        value_of(question, &square_setting)->numbers[0] > 0 ? square_around(around) : around;
    if (space.kind == SPHERE) {
        box.low.y = fmax(box.low.y, -90);
        box.high.y = fmin(box.high.y, 90);
    }
    return space.is_periodic ? space.box : box;
}

/* Of a Euclidean disc that holds so many, if the points are uniform in their bounding box. */
static double radius_holding(const problem *question, double holding) {
    nearlab_box box = box_around(points_of(question), 0);
    const bool is_sphere = space_of(question).kind == SPHERE;
    if (is_sphere && box.high.x / 2 - box.low.x / 2 > 180) {
        box.low.x = -180;
        box.high.x = 180;
    }
    const double share = sqrt(holding / M_PI / fmax(1, (double)points_of(question)->count));
    return 2 * share * sqrt(box.high.x / 2 - box.low.x / 2) * sqrt(box.high.y / 2 - box.low.y / 2) *
           (is_sphere ? NL_METRES_PER_DEGREE : 1);
}

/* The queries are uniform in their box, or in the middle of it. With queries=0 each point asks. */
static void derive(arena *memory, problem *question) {
    const double holding = value_of(question, &holding_setting)->numbers[0];
    problem_default(question, number_value(&radius_setting, radius_holding(question, holding)));
    if (is_set(question, &query_count_setting) && query_count_of(question) == 0)
        return;
    const nearlab_box wider = box_of_queries(question);
    const point_set *queries = add_uniform_queries(memory, question, query_count_of(question));
    const double spread = fmin(value_of(question, &spread_setting)->numbers[0], 1),
                 inset = (1 - spread) / 2;
    for (nearlab_point *p = queries->points; p < queries->points + queries->count; p++)
        *p = point_in_box(wider, (nearlab_point){inset + spread * p->x, inset + spread * p->y});
}

static size_t usual_rows(const problem *question) {
    enum { WITHIN_A_RADIUS = 12, MOST = 1 << 24 };
    const size_t k = inquiry_of(question).k, points = points_of(question)->count;
    const size_t rows = (!k           ? WITHIN_A_RADIUS
                         : k < points ? k
                                      : points) *
                        queries_in(question)->count;
    return rows < MOST ? rows : MOST;
}

static unsigned needs_of_knn(const task *kind) {
    return setting_is_special(settings_find(&kind->given, limit_setting.name))
               ? nl_within_task.needs
               : nl_knn_task.needs;
}

static void draw_neighbours(const problem *question, const answer *reply, sketch *picture) {
    draw_pairs(question, reply, picture, SKETCH_ARROWS, "from a query to its neighbour");
    picture->zooms = true;
}

static void draw_discs(const problem *question, const answer *reply, sketch *picture) {
    const inquiry asked = inquiry_of(question);
    sketch_layer(picture, SKETCH_LINES, "the radius");
    for (size_t i = 0; i < reply->count; i++)
        sketch_disc(picture, &asked.space,
                    (nearlab_circle){queries_in(question)->points[i], asked.radius});
}

#define LISTS(neighbour, unmatched)                                                                \
    .answer = {.row_size = sizeof(nearlab_pair),                                                   \
               .columns = {{"index", COLUMN_POINT, offsetof(nearlab_pair, a), .input = 1,          \
                            .lists_all = true, .only_with = (unmatched)},                          \
                           {neighbour, COLUMN_POINT, offsetof(nearlab_pair, b)},                   \
                           {"distance", COLUMN_DISTANCE}},                                         \
               .room = usual_rows,                                                                 \
               .grows = true},                                                                     \
    .solve = solve_lists, .judge = judge_lists, .draw = draw_neighbours, .arrange = arrange_lists, \
    .present = drop_beyond_printed, .streams = goes_by_exact_radius
#define WITH_QUERIES                                                                               \
    .purpose = FOR_NEIGHBOURS,                                                                     \
    .inputs = {{"points", INPUT_POINTS}, {"queries", INPUT_POINTS, &queries_flag}},                \
    .derive = derive, .prepare = prepare_radius
#define QUERY_SETTINGS                                                                             \
    &query_count_setting, &spread_setting, &queries_flag, &unmatched_flag, &as_printed_flag,       \
        NEIGHBOUR_SETTINGS

const task ann_with_all_ties = {
    .name = "ann",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {NEIGHBOUR_SETTINGS},
    .method = &nl_knn_task,
    LISTS("nearest", NULL),
};

const task knn_task = {
    .name = "knn",
    .summary = "the k nearest points of each query",
    .details =
        "Prints index,neighbor,distance: a row for each query and neighbour, nearest first and\n"
        "ties by index. If there are fewer than k points, it lists them all.",
    .example = "nearlab knn shops.csv -k 3 --queries homes.csv",
    WITH_QUERIES,
    .settings = {&k_setting, &limit_setting, QUERY_SETTINGS, &square_setting, &per_call_setting},
    .method = &nl_knn_task,
    LISTS("neighbor", &unmatched_flag),
    .needs = needs_of_knn,
};

extern const task within_count_task;

static const task *redirect_within(const problem *question) {
    return is_set(question, &count_flag) ? &within_count_task : NULL;
}

const task within_task = {
    .name = "within",
    .summary = "the points within a radius of each query",
    .details =
        "Prints index,neighbor,distance: a row for each query and point within the radius,\n"
        "nearest first and ties by index. The exact distance decides. A printed one is rounded,\n"
        "and as a radius it may miss its own pair; --as-printed goes by the printed ones.",
    .example = "nearlab within trees.csv -r 2.5 --count",
    WITH_QUERIES,
    .settings = {&radius_setting, &holding_setting, &count_flag, QUERY_SETTINGS, &per_call_setting},
    .method = &nl_within_task,
    LISTS("neighbor", &unmatched_flag),
    .redirect = redirect_within,
};

const task within_count_task = {
    .name = "within-count",
    .summary = "only how many they are",
    .details = "Prints index,count, as `within --count` does.",
    .example = "nearlab within-count trees.csv -r 2.5",
    WITH_QUERIES,
    .settings = {&radius_setting, &holding_setting, QUERY_SETTINGS},
    .answer = {.row_size = sizeof(uint32_t),
               .columns = {{"index", COLUMN_POINT, .input = 1, .is_row_number = true},
                           {"count", COLUMN_COUNT}}},
    .method = &nl_within_task,
    .solve = solve_counts,
    .judge = judge_counts,
    .draw = draw_discs,
    .arrange = arrange_counts,
    .present = present_counts,
};
