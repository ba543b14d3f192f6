#include "harness/model/shared_settings.h"

#include "datasets/generators/clouds.h"
#include "datasets/generators/generator.h"

#define QUERIES_FLAG                                                                               \
    .name = "queries-file", .flag = {"--queries", NULL, "FILE", "the points that ask"},            \
    .type = VALUE_INPUT_FILE, .role = ROLE_COMMAND

const task_setting queries_flag = {QUERIES_FLAG};
const task_setting required_queries_flag = {QUERIES_FLAG, .is_required = true};
const task_setting query_count_setting = {
    .name = "queries", .type = VALUE_WHOLE, .role = ROLE_WORKLOAD, .most = NEARLAB_MAX_POINTS};

const task_setting keep_outside_setting = {
    .name = "keep-outside",
    .flag = {"--keep-outside", NULL, NULL, "of a .poly file: fill its whole hull, but for holes"},
};

point_set *add_uniform_queries(arena *memory, problem *question, size_t count) {
    const size_t dimension = dimension_of(points_of(question));
    question->inputs[1] =
        points_input(dimension == 2 ? generate(memory, &uniform_generator, count, UINT64_MAX)
                                    : generate_cloud(memory, cloud_generator_named("uniform"),
                                                     dimension, count, UINT64_MAX));
    return &question->inputs[1].set;
}

size_t query_count_of(const problem *question) {
    return is_set(question, &query_count_setting) ? value_of(question, &query_count_setting)->whole
                                                  : points_of(question)->count;
}

const task_setting read_setting = {
    .name = "read", .type = VALUE_CHOICE, .role = ROLE_WORKLOAD, .choices = "no,yes"};

#define FILL_SETTING(rule)                                                                         \
    {                                                                                              \
        .name = "fill",                                                                            \
        .flag = {"--fill", NULL, "even-odd|union",                                                 \
                 "what overlapping polygons of one feature mean (default: " rule ")"},             \
        .type = VALUE_CHOICE, .choices = "even-odd,union", .fallback = (rule)                      \
    }

const task_setting fill_by_union = FILL_SETTING("union");
const task_setting fill_by_even_odd = FILL_SETTING("even-odd");

bool unites_polygons(const problem *question) {
    return value_of(question, &fill_by_union)->whole == 1;
}

nearlab_index *parts_of_input(arena *memory, const problem *question, int position) {
    return map_parts(memory, question->inputs[position].map, unites_polygons(question));
}
