/* Each task's default algorithm against the oracle. Three bytes make a point of a small lattice, at
 * one of many scales and offsets, so that ties and near ties come easily. An input that
 * starts with a high byte seeds points at the margins of the integer grid instead. */
#include "predicates/isa.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/margins.h"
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

static bool asks_for_margins(span bytes) {
    return bytes.length >= sizeof(uint64_t) && (unsigned char)bytes.start[0] >= 128;
}

/* The further bytes add points among those. */
static point_set points_from(arena *memory, span bytes) {
    point_set points = {0};
    if (asks_for_margins(bytes)) {
        uint64_t seed;
        memcpy(&seed, bytes.start, sizeof seed);
        random_source random = random_seeded(seed);
        const point_set even = points_at_margins(memory, &random, 4 + seed % 6);
        for (size_t i = 0; i < even.count; i++)
            *APPEND(memory, points.points, points.count) = even.points[i];
        bytes = (span){bytes.start + sizeof seed, (bytes.length - sizeof seed) % 16};
    }
    for (size_t i = 0; i + 3 <= bytes.length && i < 900; i += 3)
        *APPEND(memory, points.points, points.count) = point_from(bytes.start + i);
    return points;
}

static void try_input(arena *memory, input file) {
    const point_set points = points_from(memory, file.bytes);
    for (size_t t = 0; !takes_operands(task_at(t)); t++) {
        const task *kind = task_at(t);
        const bool has_turn =
            asks_for_margins(file.bytes) ? kind == &knn_task : t % 4 == file.bytes.length / 3 % 4;
        if (kind != &ann_task && kind != &delaunay_task && !has_turn)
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
