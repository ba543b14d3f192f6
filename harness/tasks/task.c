#include "harness/tasks/task.h"

#include "datasets/io/suggest.h"
#include "harness/tasks/signs.h"

static const task *const tasks[] = {&ann_task, &delaunay_task};

const task *task_at(size_t position) {
    if (position < COUNT_OF(tasks))
        return tasks[position];
    position -= COUNT_OF(tasks);
    return position < NL_PREDICATE_COUNT ? &sign_tasks[position] : NULL;
}

bool is_predicate_task(const char *name) {
    const task *kind;
    fault unknown;
    return task_find(name, &kind, &unknown) && kind->id == NL_TASK_SIGNS;
}

static const char *task_name_at(size_t position) {
    return task_at(position) ? task_at(position)->name : NULL;
}

bool task_find(const char *name, const task **found, fault *trouble) {
    for (size_t i = 0; (*found = task_at(i)); i++)
        if (is_same(name, (*found)->name))
            return true;
    return refuse(trouble, "unknown task '%s'; see `nearlab list`", name) ||
           suggest_among(trouble, name, task_name_at);
}

answer answer_allocate(arena *memory, const task *kind, const problem *question,
                       bool with_distances) {
    answer reply = {.rows = kind->rows_per_point * question->set.count};
    const size_t row_size = kind->width * sizeof *reply.indexes;
    reply.indexes =
        memset(arena_allocate(memory, reply.rows, row_size), 0xff, reply.rows * row_size);
    if (with_distances && kind->has_distances)
        reply.distances = arena_allocate(memory, reply.rows, sizeof *reply.distances);
    return reply;
}

uint64_t answer_hash(const task *kind, const answer *reply) {
    uint64_t hash = reply->rows;
    for (size_t i = 0; i < reply->rows * kind->width; i++) {
        hash = (hash ^ reply->indexes[i]) * 0x9e3779b97f4a7c15;
        hash ^= hash >> 32;
    }
    return hash;
}
