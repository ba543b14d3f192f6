/* All exact variants give the oracle's answer. */
#include "tests/support/testing.h"

Test(agreement, on_every_built_in_data_set) {
    for (size_t i = 0; generator_at(i); i++) {
        expect_exact_tasks(dataset(generator_at(i)->name, 60), generator_at(i)->name);
        const size_t larger = is_same(generator_at(i)->name, "all-scales") ? 150 : 1500;
        expect_exact((i + test_seed()) % 2 ? &ann_task : &delaunay_task,
                     dataset(generator_at(i)->name, larger), generator_at(i)->name);
    }
}

Test(agreement, on_small_lattices_where_ties_are_everywhere) {
    random_source random = random_seeded(test_seed());
    for (size_t round = 0; round < 300; round++)
        expect_exact_tasks(random_lattice_points(&random, round % 30, 1 + round % 7),
                           arena_format(memory, "lattice %zu", round));
}

/* Many points equally near the centre, which arrives at every stage of a sweep. */
Test(agreement, on_whole_points_of_a_circle_and_its_centre) {
    enum { RADIUS = 65 };
    random_source random = random_seeded(test_seed());
    point_set set = room_for_points(40);
    set.count = 1;
    for (int x = -RADIUS; x <= RADIUS; x++)
        for (int y = -RADIUS; y <= RADIUS; y++)
            if (x * x + y * y == RADIUS * RADIUS)
                set.points[set.count++] = (nearlab_point){x, y};
    for (size_t round = 0; round < 30; round++) {
        random_shuffle(&random, set.points, set.count, sizeof *set.points);
        expect_exact_tasks((point_set){.points = set.points, .count = set.count - round}, "circle");
    }
}

Test(agreement, under_every_parameter) {
    const char *const algos[] = {"kdtree:leaf=1",
                                 "kdtree:leaf=2",
                                 "kdtree:leaf=1000",
                                 "quadtree:leaf=1",
                                 "bsp:leaf=1",
                                 "delaunay-stepfather:order=input",
                                 "delaunay-stepfather:order=sorted",
                                 "delaunay-jump:anchors=1",
                                 "delaunay-jump:anchors=4096",
                                 "delaunay-hierarchy:order=input",
                                 "delaunay-hierarchy:order=sorted:ratio=2",
                                 "delaunay-hierarchy:order=rounds:ratio=65536",
                                 "delaunay-frame:margin=0",
                                 "delaunay-frame:margin=0.5:start=origin",
                                 "delaunay-frame:margin=1e308:start=target"};
    random_source random = random_seeded(test_seed());
    const point_set set = random_lattice_points(&random, 700, 30);
    const answer expected = expect_exact(&ann_task, set, "lattice");
    for (size_t i = 0; i < COUNT_OF(algos); i++)
        cr_expect_arr_eq(indexes_in(solve_with(&ann_task, algos[i], NULL, set)),
                         indexes_in(expected), set.count * sizeof(nearlab_index), "%s (seed %lu)",
                         algos[i], test_seed());
}

static void expect_to_end_sanely(const task *kind, const char *algo, const char *arith,
                                 point_set set) {
    const problem question = problem_of_points(memory, kind, set);
    answer reply = answer_allocate(memory, &question, true);
    measurement measured;
    const contestant who = {.task = kind, .algo = algo, .arith = arith};
    const nearlab_status status = contestant_solve(&who, &question, false, &reply, &measured);
    REQUIRE(status == NEARLAB_OK || status == NEARLAB_INCONSISTENT ||
                strstr(measured.error.message, "cross") ||
                strstr(measured.error.message, "2^1016") ||
                strstr(measured.error.message, "window"),
            "%s / %s", algo, arith);
    reply.is_foreign = true; /* so that its indexes are held to their ranges */
    if (status == NEARLAB_OK)
        answer_accept(&question, &reply);
    REQUIRE(!reply.form.wrong, "%s / %s: %s (seed %lu)", algo, arith, reply.form.first_wrong,
            test_seed());
}

/* Two bits of precision make the signs close to arbitrary. */
Test(agreement, inexact_arithmetics_end_with_valid_indexes, .timeout = 600) {
    for (size_t k = 0; !takes_operands(task_at(k)); k++) {
        const words algos = algorithm_names(memory, task_at(k), false);
        for (size_t a = 0; a < algos.count; a++) {
            for (size_t d = 0; generator_at(d); d++) {
                const char *name = generator_at(d)->name;
                expect_to_end_sanely(task_at(k), algos.items[a], "double",
                                     dataset(name, k < 2 ? 2000 : 150));
                for (size_t n = 4; has_turn(a + d) && n < 80; n += k < 2 ? n / 2 : 3 * n) {
                    expect_to_end_sanely(task_at(k), algos.items[a], "mpfr:bits=2",
                                         dataset(name, n));
                    expect_to_end_sanely(task_at(k), algos.items[a], "mpfr:bits=5",
                                         dataset(name, n));
                }
            }
        }
    }
}
