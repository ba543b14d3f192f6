/* One predicate's signs while one operand moves over a block of neighbouring points. */
#ifndef HARNESS_CONTESTANTS_SIGN_BLOCK_H
#define HARNESS_CONTESTANTS_SIGN_BLOCK_H

#include "harness/contestants/contestant.h"
#include "harness/draw/sign_map.h"

/* The operand that moves: the one that the polynomial subtracts from the others, if there is one.
 */
size_t sign_block_moving(const task *kind);

/* The coordinate so many places further, as far as doubles go. An arithmetic of whole numbers takes
 * steps of 1. */
double sign_block_step(const nl_arithmetic *arithmetic, double value, int steps);

/* `who` solves a predicate's task, and `corner` is the call at the block's lower left. False, with
 * the cause in `error`, if the arithmetic does not take these operands. */
bool sign_block_compute(arena *memory, const contestant *who, const nearlab_point *corner,
                        size_t side, sign_map *block, nearlab_error *error);

#endif
