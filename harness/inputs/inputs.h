/* A task's inputs as files and as built-in data sets. What happens goes by their type alone. */
#ifndef HARNESS_INPUTS_INPUTS_H
#define HARNESS_INPUTS_INPUTS_H

#include "datasets/points/read.h"
#include "harness/model/task.h"

/* The task's input at that position. */
bool input_load(arena *memory, const task *kind, int position, const char *path,
                const read_options *reading, input_value *value, program_error *error);

/* A data set beside those of points, which every task takes: a map, an outline, or operands. */
bool task_has_dataset(const task *kind, const char *name);
problem task_dataset(arena *memory, const task *kind, const char *name, size_t n, uint64_t seed);

/* One of either kind, of that size, or else a file. Without a task, it is one of points. */
bool task_load_named(arena *memory, const task *kind, const char *name, size_t count, uint64_t seed,
                     const read_options *reading, problem *data, program_error *error);

/* Such as "12 points" or "40 vertices in 3 rings and lines". */
const char *input_size_text(arena *memory, input_type type, const input_value *value,
                            size_t points_per_call);

/* Writes the file that a program gets: CSV, .poly or GeoJSON, without ids or skipped rows. Its path
 * is the stem with a suffix, and is returned. Of polygons, it has no lines. Only operands need
 * the traits. */
const char *input_save(arena *memory, input_type type, const input_value *value,
                       const nl_predicate_traits *traits, const char *stem);
/* The input with the rows that this file has. */
input_value input_as_saved(arena *memory, input_type type, input_value value);

/* The operands and flags with which the task's command takes the problem, given the paths of its
 * inputs. */
words problem_arguments(arena *memory, const problem *question,
                        const char *const paths[MOST_INPUTS]);

#endif
