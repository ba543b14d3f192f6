/* Great-circle distances between places, by the dot product of their unit vectors in MPFR. */
#ifndef HARNESS_ORACLE_SPHERE_H
#define HARNESS_ORACLE_SPHERE_H

#include "nearlab.h"

#include <stdbool.h>

/* Both are negative if the first pair's distance is the shorter. */
int sphere_compare(const nearlab_point first[2], const nearlab_point second[2]);
int sphere_compare_with_radius(const nearlab_point pair[2], double metres);

/* Whether it is within 2^-46 of the true distance, plus 2^-1050. `rough` is the pair's rough_gap.
 */
bool sphere_is_near(const nearlab_point pair[2], double rough, double metres);

#endif
