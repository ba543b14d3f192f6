#ifndef DELIMITED_H
#define DELIMITED_H

#include "datasets/points.h"

/* Points from two columns of CSV, with or without a header. */
bool delimited_read(arena *memory, const input *file, const read_options *options, point_set *set,
                    fault *trouble);

#endif
