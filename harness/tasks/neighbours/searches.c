/* knn, within and within-count. */
#include "harness/tasks/neighbours/searches.h"

#include "algos/api/call.h"
#include "algos/space/task.h"
#include "harness/draw/metric_shapes.h"
#include "harness/model/shared_settings.h"
#include "harness/tasks/neighbours/printed_radius.h"
#include "harness/tasks/neighbours/workload.h"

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
    const nearlab_cloud points = cloud_of(points_of(question));
    nearlab_status status = nearlab_cloud_search_build(&points, &options, &search);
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
    const bool is_knn =
        is_same(task_without_settings(question->task)->method->key, nl_knn_task.key);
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

static nearlab_status ask_once(const nearlab_search *search, const inquiry *asked,
                               const nearlab_cloud *queries, const nearlab_options *options,
                               nearlab_pair_receiver *receive, void *context) {
    return asked->k
               ? nearlab_cloud_knn(search, queries, asked->k, asked->radius,
                                   asked->all_ties ? NEARLAB_ALL_TIES : 0, options, receive,
                                   context)
               : nearlab_cloud_within(search, queries, asked->radius, 0, options, receive, context);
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
        const nearlab_cloud queries = {.coordinates = coordinates_of(asked.queries, first),
                                       .count = total - first < step ? total - first : step,
                                       .dimension = asked.space.dimension};
        status = ask_once(search, &asked, &queries, &options, append_later_pairs, &call);
    }
    *given->cost = (nearlab_cost){.query_seconds = seconds_now() - started_at};
    answer_measure(question, reply, 0);
    return status;
}

static nearlab_status ask_for_lists(const nearlab_search *search, const problem *question,
                                    const nearlab_options *options, answer *reply) {
    inquiry asked = inquiry_of(question);
    if (asked.queries && is_set(question, &per_call_setting))
        return ask_in_many_calls(search, question, options, reply);
    const nearlab_cloud queries = cloud_of(queries_in(question));
    radius_watch watch = watch_radius(question, options, asked.radius, reply);
    asked.radius = watch.radius_to_ask;
    const nearlab_status status =
        ask_once(search, &asked, asked.queries ? &queries : NULL, options, watch.receive, &watch);
    tell_of_watch(&watch);
    return status;
}

static nearlab_status ask_for_counts(const nearlab_search *search, const problem *question,
                                     const nearlab_options *options, answer *reply) {
    const inquiry asked = inquiry_of(question);
    reply->count = queries_in(question)->count;
    const nearlab_cloud queries = cloud_of(queries_in(question));
    return nearlab_cloud_within_count(search, asked.queries ? &queries : NULL, asked.radius,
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
    const nl_task *with_limit =
        kind->method == kind->space_method ? &nl_cloud_within_task : &nl_within_task;
    return (setting_is_special(settings_find(&kind->given, limit_setting.name)) ? with_limit
                                                                                : kind->method)
        ->needs;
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
    .derive = derive_queries, .prepare = prepare_radius
#define QUERY_SETTINGS                                                                             \
    &query_count_setting, &spread_setting, &queries_flag, &unmatched_flag, &as_printed_flag,       \
        NEIGHBOUR_SETTINGS

const task ann_with_all_ties = {
    .name = "ann",
    .inputs = {{"points", INPUT_POINTS}},
    .settings = {NEIGHBOUR_SETTINGS},
    .method = &nl_knn_task,
    .space_method = &nl_cloud_knn_task,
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
    .space_method = &nl_cloud_knn_task,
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
    .space_method = &nl_cloud_within_task,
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
    .space_method = &nl_cloud_within_task,
    .solve = solve_counts,
    .judge = judge_counts,
    .draw = draw_discs,
    .arrange = arrange_counts,
    .present = present_counts,
};
