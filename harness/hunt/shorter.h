/* Calls like a given one, but written in fewer characters, and as nearly degenerate. */
#ifndef HARNESS_HUNT_SHORTER_H
#define HARNESS_HUNT_SHORTER_H

#include "harness/hunt/hunter.h"

/* Fills `calls` with up to `room`, the shortest first, and returns how many they are. Their
 * coordinates are 0, or have exponents within the range of `original`'s, so that a fault of
 * rounding does not turn into one of underflow. */
size_t propose_shorter(hunter *h, const nl_operands *call, const nl_operands *original,
                       nl_operands *calls, size_t room);

#endif
