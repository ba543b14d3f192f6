/* The textbooks' own bad cases. */
#include "datasets/generators/generator.h"

#include <string.h>

/* Meiser's example, figure 6.10 of Klein, "Algorithmische Geometrie". Each point of the y axis is
 * nearer to the x axis than those before it, and takes over the edges to all the points there. */
static void fill_cross(nearlab_point *points, size_t count, random_source *random) {
    const size_t half = count / 2;
    for (size_t i = 0; i < count; i++)
        points[i] = i < half ? (nearlab_point){(double)(i + 1), 0}
                             : (nearlab_point){0, (double)(count - i)};
}

const generator cross_generator = {
    "cross", "Meiser's example: along the x axis, then down the y axis", fill_cross, 0};

/* The four failures of section 4.1 in Kettner, Mehlhorn, Pion, Schirra and Yap, "Classroom examples
 * of robustness problems in geometric computations". */
#define CLASSROOM(failure, about, ...)                                                             \
    static const nearlab_point failure##_points[] = {__VA_ARGS__};                                 \
    static void fill_##failure(nearlab_point *points, size_t count, random_source *random) {       \
        memcpy(points, failure##_points, sizeof failure##_points);                                 \
    }                                                                                              \
    const generator classroom_##failure##_generator = {                                            \
        "classroom-" #failure, "Kettner et al.'s few points: in doubles, " about, fill_##failure,  \
        COUNT_OF(failure##_points)}

CLASSROOM(a1, "one outside the hull sees no edge", {7.3000000000000194, 7.3000000000000167},
          {24.000000000000068, 24.000000000000071}, {24.00000000000005, 24.000000000000053},
          {0.50000000000001621, 0.50000000000001243}, {8, 4}, {4, 9}, {15, 27}, {26, 25}, {19, 11});
CLASSROOM(a2, "one inside the hull sees an edge", {27.643564356435643, -21.881188118811881},
          {83.366336633663366, 15.544554455445542}, {4, 4},
          {73.415841584158414, 8.8613861386138595});
CLASSROOM(b1, "one sees every edge of the hull", {200.0, 49.200000000000003},
          {100.0, 49.600000000000001}, {-233.33333333333334, 50.93333333333333},
          {166.66666666666669, 49.333333333333336});
CLASSROOM(b2, "one sees edges that are not a chain", {0.50000000000001243, 0.50000000000000189},
          {0.50000000000001243, 0.50000000000000333}, {24.00000000000005, 24.000000000000053},
          {24.000000000000068, 24.000000000000071}, {17.300000000000001, 17.300000000000001});
