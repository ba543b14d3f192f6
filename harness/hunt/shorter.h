#ifndef HARNESS_HUNT_SHORTER_H
#define HARNESS_HUNT_SHORTER_H

#include "harness/hunt/hunter.h"

/* As `shorten` in hunt.h. */
size_t propose_shorter(hunt_target target, random_source *random, const nl_point *call,
                       const nl_point *original, nl_point *operands, size_t room);

#endif
