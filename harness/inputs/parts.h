/* An input without some of its parts, for shrinking. */
#ifndef HARNESS_INPUTS_PARTS_H
#define HARNESS_INPUTS_PARTS_H

#include "harness/model/problem.h"

/* From the largest kind down. Lone points are the holes of an outline, and a map's kept points. */
typedef enum part_kind {
    PART_PATH,
    PART_SEGMENT,
    PART_POINT,
    PART_LONE_POINT,
    PART_KINDS
} part_kind;

/* 0 if that type has no such parts. */
size_t input_part_count(input_type type, const input_value *value, part_kind parts);

/* What depends on those parts goes with them: a point's segments, a shell's holes, a ring that is
 * left with two vertices. Features are numbered anew. */
input_value input_without(arena *memory, input_type type, const input_value *value, part_kind parts,
                          size_t first, size_t count);

#endif
