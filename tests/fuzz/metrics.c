/* The tasks that take a metric, a periodic box or ties, against the oracle. Three bytes make a
 * point of a lattice in degrees, or one that is a little off it. */
#include "tests/fuzz/fuzz.h"
#include "tests/support/problems.h"

#include <math.h>

static nearlab_point point_from(const char *bytes) {
    static const int exponents[8] = {-1074, -540, -60, -46, -44, -26, -8, 0};
    const double offset = bytes[2] & 8 ? ldexp(bytes[2] >> 4 & 7, exponents[bytes[2] & 7]) : 0;
    const int column = (unsigned char)bytes[0] % 25 - 12, row = (unsigned char)bytes[1] % 13 - 6;
    return (nearlab_point){15.0 * column - copysign(offset, column),
                           15.0 * row - copysign(offset, row) / 2};
}

static void try_input(arena *memory, input file) {
    static const char *const tasks[] = {"ann",
                                        "ann:ties=all",
                                        "knn:k=3:queries=0",
                                        "knn:k=2:r=45:ties=all",
                                        "within:r=30:queries=0",
                                        "within-count",
                                        "closest",
                                        "closest:ties=all",
                                        "mst",
                                        "tour",
                                        "updates"};
    static const char *const spaces[] = {
        "metric=euclidean",         "metric=manhattan",
        "metric=chebyshev",         "metric=sphere",
        "periodic=-180_-90_180_90", "metric=manhattan:periodic=-180_-90_180_90"};
    if (file.bytes.length == 0)
        return;
    point_set points = {0};
    for (size_t i = 1; i + 3 <= file.bytes.length && i < 200; i += 3)
        *APPEND(memory, points.points, points.count) = point_from(file.bytes.start + i);
    const size_t choice = (unsigned char)file.bytes.start[0];
    const task *kind;
    program_error error;
    insist(task_find(arena_format(memory, "%s:%s", tasks[choice % COUNT_OF(tasks)],
                                  spaces[choice / COUNT_OF(tasks) % COUNT_OF(spaces)]),
                     &kind, &error));
    const problem question = problem_of_points(memory, kind, points);
    answer reply = answer_allocate(memory, &question, true);
    measurement measured;
    insist(contestant_solve(&(contestant){.task = kind}, &question, false, &reply, &measured) ==
           NEARLAB_OK);
    const verdict ruling = ruling_on(&question, &reply);
    insist(ruling.wrong + ruling.ties == 0);
}
