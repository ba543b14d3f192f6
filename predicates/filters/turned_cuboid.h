/* A lower bound on the squared distance to points in a box that is turned to fit them, in three
 * dimensions. The argument is that of turned_box.h.
 *
 * The dot products of its axes are within 2^-48 of those of a right-angled frame, so they stretch a
 * squared length by less than 2^-46. A computed place is off by less than 8 epsilon times the
 * distance from the origin, which is one of the points. */
#ifndef PREDICATES_FILTERS_TURNED_CUBOID_H
#define PREDICATES_FILTERS_TURNED_CUBOID_H

typedef struct nl_turned_cuboid {
    double origin[3], axes[3][3];
    double low[3], high[3]; /* along those axes, each widened by the margin */
} nl_turned_cuboid;

#define NL_FRAME_TOLERANCE 0x1p-49 /* for dot products as they are computed */
/* Times the points' greatest Manhattan distance from the origin. */
#define NL_CUBOID_MARGIN 0x1p-45
/* The sum of the squared gaps to the ranges is multiplied by this. */
#define NL_CUBOID_LOWERING (1 - 0x1p-44)

/* For vectors too. */
#define NL_PLACE_ALONG(direction, offset)                                                          \
    ((direction)[0] * (offset)[0] + (direction)[1] * (offset)[1] + (direction)[2] * (offset)[2])

#endif
