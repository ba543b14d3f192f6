/* Counts in a right Delaunay triangulation, for claims about what such triangulations are like. */
#ifndef HARNESS_ORACLE_PROPERTIES_H
#define HARNESS_ORACLE_PROPERTIES_H

#include "harness/oracle/oracle.h"

/* The edges with another point strictly inside the circle that has the edge as its diameter. */
size_t count_non_gabriel_edges(const point_set *set, witness mesh);

/* The triangles that have, inside and beside the midpoint of a side, a point that is strictly
 * nearer to another site than to all three corners. Others may have such a point elsewhere. */
size_t count_encroached_triangles(const point_set *set, witness mesh);

enum { MOST_ENUMERATED_PLACES = 12 };

/* Among all triangulations of the points. */
typedef struct triangulation_census {
    size_t all;
    size_t delaunay; /* no circumcircle has a point strictly inside */
    size_t as_good;  /* its sorted angles are, in lexicographic order, at least those of the mesh */
} triangulation_census;

/* False if the points have too many places, or no triangle. */
bool take_census(const point_set *set, witness mesh, triangulation_census *census);

#endif
