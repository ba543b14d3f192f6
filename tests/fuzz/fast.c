/* Each task's default algorithm against the oracle. Three bytes make a point of a small lattice, at
 * one of many scales and offsets, so that ties and near ties come easily. */
#include "predicates/isa.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/problems.h"

#include <math.h>

static nearlab_point point_from(const char *bytes) {
    static const int exponents[16] = {0,    0,    0,    -1,   -3,    -20, -26, -52,
                                      -238, -399, -402, -530, -1074, 248, 401, 1015};
    const int exponent = exponents[bytes[2] & 15];
    const double x = ldexp((signed char)bytes[0], exponent),
                 y = ldexp((signed char)bytes[1], exponent);
    const double offset = bytes[2] >> 4 & 1, shear = bytes[2] & 32 ? 0.3 : 0;
    return (nearlab_point){offset + x - shear * y, y + shear * x};
}

static void try_input(arena *memory, input file) {
    point_set points = {0};
    for (size_t i = 0; i + 3 <= file.bytes.length && i < 900; i += 3)
        *APPEND(memory, points.points, points.count) = point_from(file.bytes.start + i);
    for (size_t t = 0; !takes_operands(task_at(t)); t++) {
        const task *kind = task_at(t);
        if (kind != &ann_task && kind != &delaunay_task && t % 4 != file.bytes.length / 3 % 4)
            continue;
        const contestant who = {.task = kind,
                                .isa = nl_isa_name(file.bytes.length % (nl_best_isa() + 1))};
        const problem question = problem_of_points(memory, kind, points);
        answer reply = answer_allocate(memory, &question, true);
        measurement measured;
        const nearlab_status status = contestant_solve(&who, &question, false, &reply, &measured);
        /* It needs two points, and a window whose area doubles can hold. */
        if (status == NEARLAB_BAD_ARGUMENT && is_same(kind->name, "pattern"))
            continue;
        insist(status == NEARLAB_OK);
        const verdict ruling = ruling_on(&question, &reply);
        insist(ruling.wrong + ruling.ties == 0);
    }
}
