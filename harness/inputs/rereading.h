/* For the setting `read`, with which a call's build includes reading its map from GeoJSON. */
#ifndef HARNESS_INPUTS_REREADING_H
#define HARNESS_INPUTS_REREADING_H

#include "harness/model/problem.h"

/* Empty without the setting. A generated map has no text, so it is written first. */
span text_to_reread(arena *memory, const problem *question);

/* Reads it from memory, and returns the seconds that this took. */
double reread(arena *memory, span text);

#endif
