#include "harness/tasks/neighbours/printed_radius.h"

#include "harness/tasks/neighbours/searches.h"
#include "predicates/constructions/metric_distance.h"
#include "predicates/metrics/stages.h"

const task_setting as_printed_flag = {
    .name = "as-printed",
    .flag = {"--as-printed", NULL, NULL,
             "hold the printed distances to the limit, not the exact ones"},
    .role = ROLE_COMMAND,
};

/* The task keeps the radius as the user gave it. */
static const setting_value *given_radius(const problem *question) {
    return settings_find(&question->task->given, radius_setting.name);
}

bool goes_by_exact_radius(const problem *question) {
    return !is_set(question, &as_printed_flag);
}

bool prepare_radius(arena *memory, problem *question, program_error *error) {
    setting_value radius = *given_radius(question);
    if (!radius.of)
        return goes_by_exact_radius(question) ||
               refuse(error, "--as-printed has no use without --max-distance");
    radius.numbers[0] *= unit_in(&question->settings);
    if (!goes_by_exact_radius(question))
        radius.numbers[0] = nl_surely_above(radius.numbers[0]);
    settings_put(&question->settings, radius);
    return true;
}

static void keep_row(answer *reply, size_t row, size_t *kept) {
    nearlab_pair *pairs = reply->rows;
    pairs[*kept] = pairs[row];
    reply->distances[*kept] = reply->distances[row];
    ++*kept;
}

static int deliver_exact_pairs(void *context, const nearlab_pair *pairs, size_t count) {
    radius_watch *watch = context;
    const problem *question = watch->to.question;
    answer *reply = watch->to.reply;
    const metric_space space = space_of(question);
    const nl_metric metric = library_metric(&space);
    const size_t first = reply->count;
    size_t kept = first;
    answer_append(reply, pairs, count);
    answer_measure(question, reply, first);
    for (size_t i = 0; i < count; i++) {
        const double distance = reply->distances[first + i];
        if (nl_surely_above(distance) <= watch->radius ||
            nl_metric_sign(&metric, NL_IN_RADIUS,
                           (const nl_point[]){queries_in(question)->points[pairs[i].a],
                                              points_of(question)->points[pairs[i].b],
                                              {watch->radius, 0}}) >= 0)
            keep_row(reply, first + i, &kept);
        else
            watch->left_out += distance <= watch->radius;
    }
    reply->count = kept;
    answer_offer(reply);
    return 0;
}

static bool is_a_default(const char *arithmetic) {
    return is_same(arithmetic, NL_DEFAULT_ARITHMETIC) ||
           is_same(arithmetic, NL_QUICKEST_ARITHMETIC);
}

/* Watching is exact itself, so it would hide another arithmetic's errors. */
radius_watch watch_radius(const problem *question, const nearlab_options *options, double radius,
                          answer *reply) {
    const metric_space space = space_of(question);
    const bool watches = reply->is_shown && has_planar_methods(&space) && !isinf(radius) &&
                         goes_by_exact_radius(question) && !options->on_count &&
                         is_a_default(options->arithmetic);
    return (radius_watch){.to = {question, reply},
                          .receive = watches ? deliver_exact_pairs : deliver_pairs,
                          .radius = radius,
                          .radius_to_ask = watches ? nl_surely_above(radius) : radius};
}

void tell_of_watch(const radius_watch *watch) {
    if (watch->left_out > 0)
        tell("left out %zu row%s whose printed distance would be within the limit, but whose exact "
             "distance is beyond it; --as-printed goes by printed distances",
             watch->left_out, watch->left_out == 1 ? "" : "s");
}

static void keep_by_printed(const problem *question, answer *reply, bool keeps_beyond) {
    const double limit = given_radius(question)->numbers[0], unit = unit_in(&question->settings);
    size_t kept = 0;
    for (size_t row = 0; row < reply->count; row++)
        if ((reply->distances[row] / unit > limit) == keeps_beyond)
            keep_row(reply, row, &kept);
    reply->count = kept;
}

void drop_beyond_printed(const problem *question, answer *reply) {
    if (!goes_by_exact_radius(question))
        keep_by_printed(question, reply, false);
}

static answer pairs_beyond_printed(arena *memory, const problem *question, list_solver *lists) {
    answer all = answer_with_room(memory, &ann_with_all_ties.answer, 1, true);
    if (goes_by_exact_radius(question))
        return all;
    const metric_space space = space_of(question);
    const nearlab_options options = with_metric(nearlab_default_options(), &space);
    if (lists(question, &options, &all) == NEARLAB_NO_MEMORY)
        die_of_memory();
    keep_by_printed(question, &all, true);
    return all;
}

bool restore_beyond_printed(const problem *question, list_solver *lists, answer *reply) {
    arena memory = {0};
    const answer beyond = pairs_beyond_printed(&memory, question, lists);
    const size_t first = reply->count;
    answer_append(reply, beyond.rows, beyond.count);
    answer_measure(question, reply, first);
    arena_release(&memory);
    if (beyond.count > 0)
        reply->origins = NULL;
    return beyond.count > 0;
}

void count_beyond_printed(const problem *question, list_solver *lists, int step, answer *reply) {
    arena memory = {0};
    const answer beyond = pairs_beyond_printed(&memory, question, lists);
    uint32_t *counts = reply->rows;
    for (size_t i = 0; i < beyond.count; i++)
        counts[pairs_of(&beyond).pairs[i].a] += (uint32_t)step;
    arena_release(&memory);
}
