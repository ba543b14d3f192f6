/* Every task, by name. */
#ifndef HARNESS_TASKS_REGISTRY_H
#define HARNESS_TASKS_REGISTRY_H

#include "harness/tasks/signs/signs.h"

#define DEFAULT_TASK "ann"

/* In the order of their purposes, so the predicates come last. Null past the end. */
const task *task_at(size_t position);

/* Keeps a copy of a user's predicate. It takes the place of a built-in one of that name. */
void task_add(const task *kind);
/* Null past the end, or if there is none. */
const task *added_task_at(size_t position);
const task *added_task_named(const char *name);
/* Those that have been added, between commas, or else DEFAULT_TASK. */
const char *default_tasks(void);

/* The name may have settings, as in knn:k=10:metric=sphere. One name always gives one address. */
bool task_find(const char *name, const task **found, program_error *error);
/* The same with those of the settings that are special. They become part of its name. */
bool task_find_with(const char *name, const setting_list *settings, const task **found,
                    program_error *error);

bool is_predicate_task(const char *name);
/* How many queries the name asks for; 0 if that depends on the points. */
double task_query_count(const char *name);

/* What `check` takes when no task is named, beside each plain task on points or maps. */
#define FURTHER_CHECKED_TASK "knn:k=4:queries=0"

/* Whether `check` and `bench` give the task that input of its own. */
bool task_derives_input(const task *kind, const task_input *in);

#endif
