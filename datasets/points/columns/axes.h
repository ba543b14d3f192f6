/* Which columns of a table are read, in a dimension other than two. */
#ifndef DATASETS_POINTS_COLUMNS_AXES_H
#define DATASETS_POINTS_COLUMNS_AXES_H

#include "datasets/points/columns/candidates.h"

/* Those that the options name; or else those named like x, y and z; or else all that hold numbers,
 * if they are as many as the dimension. */
bool choose_axes(collector *into, const table_head *head, coordinate_columns *chosen);

#endif
