/* Hunts for filters that trust doubles wherever the operands have few bits. */
#ifndef HARNESS_HUNT_SHORTCUTS_H
#define HARNESS_HUNT_SHORTCUTS_H

#include "harness/hunt/hunter.h"

/* Whole and fixed-point numbers of every width. Their differences are exact. */
void hunt_widths(hunter *h, nl_operands *calls, size_t count);
/* Each coordinate is a float. */
void hunt_floats(hunter *h, nl_operands *calls, size_t count);

#endif
