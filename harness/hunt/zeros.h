/* Calls of each kind for any predicate. */
#ifndef HARNESS_HUNT_ZEROS_H
#define HARNESS_HUNT_ZEROS_H

#include "harness/hunt/hunter.h"

/* As `draw` in hunt.h. Unless datasets/ knows the predicate's degenerate calls, it searches for the
 * formula's zeros. Where that finds none, a call is only as degenerate as it could be made. */
nl_operands hunter_call(hunter *h, operand_kind kind);

#endif
