#ifndef HARNESS_HUNT_GUIDED_H
#define HARNESS_HUNT_GUIDED_H

#include "harness/hunt/hunt.h"

/* See hunt_methods. */
double follow_guide(hunt_target target, const hunt_guide *guide, nl_point *operands);

#endif
