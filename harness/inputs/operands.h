/* The operands of a predicate's calls: its data sets, and its files. */
#ifndef HARNESS_INPUTS_OPERANDS_H
#define HARNESS_INPUTS_OPERANDS_H

#include "datasets/points/read.h"
#include "harness/model/task.h"

/* The data set of random operands with a share of the hardest among them. */
#define HARD_PREFIX "hard:percent="
/* That of random operands whose coordinates span a number of bits. */
#define WIDE_PREFIX "wide:bits="

bool is_operand_dataset(const char *dataset);
point_set operands_generate(arena *memory, const task *kind, const char *dataset, size_t calls,
                            uint64_t seed);
/* As CSV, with a row for each call. Unless they are null, the signs are its last column. */
void operands_write(const nl_predicate_traits *traits, const point_set *set, const int *signs,
                    FILE *stream);

/* The size `n` counts calls in a predicate's own data sets, and points in all others. */
uint64_t sign_calls(const char *predicate, const char *dataset, uint64_t n);

/* Whether each coordinate is zero or of such a size. */
bool coordinates_are_within(const double *coordinates, size_t count, nl_size_range range);
/* Scales each call that sticks out of the range by a power of two, until it is just inside that
 * end. It may then stick out of the other. */
void operands_scale_into(const task *kind, nearlab_point *operands, size_t calls,
                         nl_size_range range);
/* Moves the calls that are within it to the front, and returns their number. */
size_t operands_keep_within(const task *kind, nearlab_point *operands, size_t calls,
                            nl_size_range range);

#endif
