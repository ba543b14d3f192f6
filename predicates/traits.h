/* What the stages need to know of a predicate, beside its polynomial. The compiler derives it. */
#ifndef PREDICATES_TRAITS_H
#define PREDICATES_TRAITS_H

#include <stdbool.h>

/* The third is for all that is no difference of two x's or of two y's. */
typedef enum nl_axis { NL_X, NL_Y, NL_OTHER_AXIS } nl_axis;

typedef struct nl_size_range {
    double least, most;
} nl_size_range;

typedef struct nl_predicate_traits {
    const char *name;
    const char *columns; /* the names of its coordinates, between commas */
    int coordinates;     /* the doubles of one call */
    int operands;  /* they travel in pairs, as so many points; an odd one has a zero beside it */
    int dimension; /* of its first parameter */
    bool takes_plane_points; /* all its parameters are */
    int degree;
    bool is_homogeneous;
    bool is_planar;   /* it has only differences of x's and of y's */
    bool is_scalable; /* stage A's pad also covers coordinates that a common factor makes underflow
                       */
    nl_size_range expansion_range; /* expansions can hold coordinates of such a size, and zero */

    /* Let X and Y be the largest x and y differences of a call, and M the largest of all
     * differences and of the coordinates that are used alone. M is at least 1 unless the polynomial
     * is homogeneous. Computed in doubles, the polynomial is off by at most
     * static_error * X^x_power * Y^y_power * M^r, where r makes up its degree. */
    double static_error;
    int x_power, y_power;
    nl_size_range static_range; /* of the factors for which that holds */
} nl_predicate_traits;

#endif
