/* Problems by hand, for the tests and the fuzzers. */
#ifndef TESTS_SUPPORT_PROBLEMS_H
#define TESTS_SUPPORT_PROBLEMS_H

#include "harness/contestants/contestant.h"
#include "harness/inputs/inputs.h"
#include "harness/model/cells.h"
#include "harness/tasks/registry.h"

#define TASK(name) extern const task name##_task;
#include "tasks.inc"
#undef TASK

/* The second input is left out if the task has none. */
static inline problem problem_with(const task *kind, input_value first, input_value second) {
    problem question = problem_for(kind);
    question.inputs[0] = first;
    question.inputs[1] =
        kind->inputs[1].name && !(kind->inputs[1].path && second.map) ? second : (input_value){0};
    return question;
}

/* As `check` and `bench` make it. */
static inline problem problem_of_points(arena *own, const task *kind, point_set set) {
    const problem data = problem_of(points_input(set));
    return task_problem(own, kind, &data);
}

/* A setting that the task lacks is passed over. A whole number or a switch is the first number. */
static inline void put_setting(problem *question, const char *name, setting_value value) {
    value.of = task_setting_named(question->task, span_of(name));
    if (value.of && (value.of->type == VALUE_WHOLE || value.of->type == VALUE_SWITCH))
        value.whole = (uint64_t)value.numbers[0];
    if (value.of)
        settings_put(&question->settings, value);
}

#define SET_TO(question, name, ...)                                                                \
    put_setting(question, name, (setting_value){.numbers = {__VA_ARGS__}})

static inline nearlab_status solve_into(const problem *question, const nearlab_options *options,
                                        answer *reply) {
    answer_erase(reply);
    return question->task->solve(question, options, reply);
}

static inline verdict ruling_on(const problem *question, const answer *reply) {
    return answer_judge(question, reply, DEFAULT_SLACK);
}

/* Of an answer whose rows hold nothing else. */
static inline nearlab_index *indexes_in(answer reply) {
    return reply.rows;
}

static inline size_t index_count_in(answer reply) {
    return reply.count * reply.type->row_size / sizeof(nearlab_index);
}

#endif
