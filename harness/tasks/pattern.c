#include "harness/tasks/pattern.h"

#include "harness/tasks/frames.h"

#include <math.h>

double pattern_usual_radius(nearlab_box window, size_t count) {
    const double width = window.high.x - window.low.x, height = window.high.y - window.low.y,
                 n = (double)count, enough_pairs = 250000, least_neighbours = 10;
    const double neighbours = fmax(enough_pairs / n, least_neighbours);
    return fmin(fmin(width, height) / 4, sqrt(neighbours / (M_PI * n) * width) * sqrt(height));
}

static nearlab_status solve(const task *kind, const problem *question,
                            const nearlab_options *options, answer *reply) {
    reply->number_count = sizeof(pattern_numbers) / sizeof(double);
    if (!reply->numbers)
        reply->numbers = arena_allocate(reply->memory, 1, sizeof(pattern_numbers));
    pattern_numbers *found = (pattern_numbers *)reply->numbers;
    for (size_t i = 0; i < PATTERN_RADII; i++)
        found->radii[i] = question->radius * (double)i / (PATTERN_RADII - 1);
    reply->rows = PATTERN_RADII;
    return nearlab_pattern(question->set.points, question->set.count, question->box, found->radii,
                           PATTERN_RADII, options, &found->summary, found->g, found->k);
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    const pattern_numbers *found = pattern_of(reply);
    arena memory = {0};
    nearlab_index *nearest = arena_allocate(&memory, question->set.count, sizeof *nearest);
    if (nearlab_ann(question->set.points, question->set.count, NULL, nearest, NULL) != NEARLAB_OK)
        die_of_memory();
    const verdict ruling =
        oracle_pattern(&question->set, nearest,
                       &(pattern_claim){question->box, found->radii, found->g, found->k,
                                        PATTERN_RADII, found->summary});
    arena_release(&memory);
    return ruling;
}

static void complete(arena *memory, const task *kind, problem *question) {
    question->box = box_with_area(&question->set);
    question->radius = isnan(kind->settings[TASK_R])
                           ? pattern_usual_radius(question->box, question->set.count)
                           : kind->settings[TASK_R];
}

const task pattern_task = {
    .name = "pattern",
    .id = NL_TASK_WITHIN,
    .row_noun = "sampled distance",
    .setting_names = "r",
    .settings = {[TASK_R] = (double)NAN},
    .complete = complete,
    .solve = solve,
    .judge = judge,
};
