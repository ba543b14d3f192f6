/* The methods outside the plane against the oracle. The first two bytes choose a task, a dimension
 * and a method. Each point is of a small lattice, at one of many scales and offsets. */
#include "predicates/isa.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/problems.h"

#include <math.h>

/* A byte for each coordinate, and one for the scale. */
static void read_point(const char *bytes, size_t dimension, double *point) {
    static const int exponents[16] = {0,    0,    0,    0,     -1,  -20, -26, -52,
                                      -140, -399, -530, -1074, 120, 248, 520, 1015};
    const char form = bytes[dimension];
    for (size_t axis = 0; axis < dimension; axis++) {
        const int whole = form & 64 ? (signed char)bytes[axis] : bytes[axis] & 3;
        const double shear = form & 32 && axis > 0 ? 0.3 * point[axis - 1] : 0;
        point[axis] = (form >> 4 & 1) + ldexp(whole, exponents[form & 15]) + shear;
    }
}

static void try_input(arena *memory, input file) {
    static const char *const names[16] = {"hull",
                                          "hull",
                                          "hull",
                                          "delaunay",
                                          "delaunay",
                                          "ann",
                                          "ann",
                                          "ann:periodic=1",
                                          "ann:metric=chebyshev",
                                          "knn:k=3",
                                          "knn:k=2:queries=0:ties=all:metric=manhattan",
                                          "within",
                                          "within-count:queries=0:periodic=1",
                                          "closest",
                                          "mst",
                                          "box"};
    static const size_t dimensions[4] = {3, 3, 1, 9};
    enum { MOST_POINTS = 200 };
    if (file.bytes.length < 2)
        return;
    const unsigned first = (unsigned char)file.bytes.start[0],
                   second = (unsigned char)file.bytes.start[1];
    const size_t dimension = first % 16 < 5 ? 3 : dimensions[first / 16 % 4],
                 count = (file.bytes.length - 2) / (dimension + 1);
    const point_set set =
        points_allocate(memory, count < MOST_POINTS ? count : MOST_POINTS, dimension);
    for (size_t i = 0; i < set.count; i++)
        read_point(file.bytes.start + 2 + i * (dimension + 1), dimension, coordinates_of(&set, i));
    contestant who = {.isa = nl_isa_name(second % (nl_best_isa() + 1)),
                      .arith = second & 4 ? "tuned" : NULL};
    insist(task_find(arena_format(memory, "%s:dim=%zu", names[first % 16], dimension), &who.task,
                     &(program_error){0}));
    const words algos = algorithm_names(memory, who.task, true);
    who.algo = algos.items[second & 8 ? second / 16 % algos.count : 0];
    if (span_is_among(span_of(who.task->plain->name), "ann knn within") && second % 64 / 8 == 2)
        who.algo = "fast:scan=always";
    const problem question = problem_of_points(memory, who.task, set);
    answer reply = answer_allocate(memory, &question, true);
    measurement measured;
    insist(contestant_solve(&who, &question, false, &reply, &measured) == NEARLAB_OK);
    const verdict ruling = ruling_on(&question, &reply);
    insist(ruling.wrong + ruling.ties == 0);
}
