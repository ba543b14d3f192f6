#ifndef HARNESS_MEASURE_SHRINK_H
#define HARNESS_MEASURE_SHRINK_H

#include "harness/measure/trial.h"

typedef struct counterexample {
    problem question;
    outcome failure;
    bool minimal;              /* without any one of its parts, that kind of fault goes away */
    arena memory[MOST_INPUTS]; /* of its inputs */
} counterexample;

/* Drops parts of each input for at most `patience` seconds, as long as the trial still ends in the
 * same kind of fault: with the same status, and the same reason but for its numbers. An input that
 * nearlab takes, or whose polygons are valid, stays so. A predicate's last call gets shorter
 * numbers, within the exponents that it had. */
counterexample shrink(const trial *failing, const outcome *failure, double patience);
void counterexample_release(counterexample *small);

/* Whether the library finds all of its polygons valid. */
bool has_valid_polygons(const problem *question);

#endif
