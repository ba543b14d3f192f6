#include "harness/tasks/task.h"

#include "datasets/generators/generator.h"
#include "harness/support/dataset.h"
#include "harness/support/dictionary.h"
#include "harness/support/suggest.h"
#include "harness/tasks/frames.h"
#include "harness/tasks/settings.h"
#include "harness/tasks/signs.h"

#include <math.h>
#include <string.h>

static const task *const tasks[] = {
#define TASK(name) &name##_task,
#include "harness/tasks/tasks.def"
#undef TASK
};

const task *task_at(size_t position) {
    if (position < COUNT_OF(tasks))
        return tasks[position];
    position -= COUNT_OF(tasks);
    return position < NL_PREDICATE_COUNT ? &sign_tasks[position] : NULL;
}

bool is_predicate_task(const char *name) {
    const task *kind;
    program_error unknown;
    return task_find(name, &kind, &unknown) && kind->id == NL_TASK_SIGNS;
}

static const char *task_name_at(size_t position) {
    return task_at(position) ? task_at(position)->name : NULL;
}

bool task_find(const char *name, const task **found, program_error *error) {
    for (size_t i = 0; (*found = task_at(i)); i++)
        if (nl_has_name(name, (*found)->name))
            return !strchr(name, ':') || task_with_settings(*found, name, found, error);
    return refuse(error, "unknown task '%s'; see `nearlab list`", name) ||
           suggest_among(error, name, task_name_at);
}

const task *task_without_settings(const task *kind) {
    size_t i = 0;
    while (!nl_has_name(kind->name, task_at(i)->name))
        i++;
    return task_at(i);
}

bool task_load(arena *memory, const task *kind, const char *path, const read_options *reading,
               problem *question, program_error *error) {
    *question = (problem){0};
    return kind->load ? kind->load(memory, path, reading, question, error)
                      : dataset_load(memory, path, 0, 0, reading, &question->set, error);
}

bool task_load_named(arena *memory, const task *kind, const char *name, size_t count, uint64_t seed,
                     const read_options *reading, problem *question, program_error *error) {
    *question = (problem){0};
    if (kind && kind->has_dataset && kind->has_dataset(name)) {
        *question = kind->pose(memory, kind, name, count, seed);
        return true;
    }
    return kind && kind->load && !generator_named(name)
               ? kind->load(memory, name, reading, question, error)
               : dataset_load(memory, name, count, seed, reading, &question->set, error);
}

const task *task_for(const task *kind, const point_set *set) {
    return kind == &delaunay_task && set->source.has_segments ? &constrained_task : kind;
}

problem task_problem(arena *memory, const task *kind, const problem *points) {
    problem question = *points;
    question.space = kind->space;
    if (kind->space.kind == SPHERE)
        question.set = folded_onto_sphere(memory, &question.set);
    if (kind->finds_period)
        question.space.box = box_with_area(&question.set);
    if (kind->complete)
        kind->complete(memory, kind, &question);
    return question;
}

bool task_is_offered(const task *kind, const nearlab_algorithm *plugin) {
    return kind->is_offered && kind->is_offered(kind, plugin) && !kind->all_ties &&
           !kind->space.is_periodic &&
           is_same(plugin->metric ? plugin->metric : metric_name(EUCLIDEAN),
                   metric_name(kind->space.kind));
}

bool task_has_setting(const task *kind, const char *name) {
    return kind->setting_names && span_is_among(span_of(name), kind->setting_names);
}

nearlab_options with_metric(nearlab_options options, const metric_space *space) {
    options.metric = metric_name(space->kind);
    options.periodic = space->is_periodic ? &space->box : NULL;
    return options;
}

nl_metric library_metric(const metric_space *space) {
    const nearlab_options options = with_metric(nearlab_default_options(), space);
    nl_metric chosen;
    nl_choose_metric(&options, &chosen, &(nearlab_error){0});
    return chosen;
}

witness witness_for(arena *memory, const point_set *set) {
    nearlab_triangle *triangles = arena_allocate(memory, 2 * set->count, sizeof *triangles);
    size_t count;
    if (nearlab_delaunay(set->points, set->count, NULL, triangles, &count) != NEARLAB_OK)
        die_of_memory();
    return (witness){triangles, count};
}

answer answer_allocate(arena *memory, const task *kind, const problem *question,
                       bool with_distances) {
    const size_t rows = kind->usual_rows ? kind->usual_rows(question)
                                         : kind->rows_per_point * askers_of(question)->count;

    answer reply = {.memory = memory, .rows = rows, .capacity = rows};
    reply.indexes = arena_allocate(memory, rows * kind->width, sizeof *reply.indexes);
    answer_erase(&reply, kind->width);
    if (with_distances && kind->has_distances)
        reply.distances = arena_allocate(memory, rows, sizeof *reply.distances);
    reply.points = arena_allocate(memory, kind->points_per_point * question->set.count + 2,
                                  sizeof *reply.points);
    return reply;
}

uint64_t answer_hash(const task *kind, const answer *reply) {
    uint64_t hash = reply->rows;
    for (size_t i = 0; i < reply->rows * kind->width; i++) {
        hash = (hash ^ reply->indexes[i]) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    }
    if (reply->distances)
        hash = hash_of(hash, (span){(const char *)reply->distances, reply->rows * sizeof(double)});
    if (reply->numbers)
        hash = hash_of(hash,
                       (span){(const char *)reply->numbers, reply->number_count * sizeof(double)});
    return reply->point_count ? hash_of(hash, (span){(const char *)reply->points,
                                                     reply->point_count * sizeof *reply->points})
                              : hash;
}
