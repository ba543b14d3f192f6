/* `fast` on every instruction set and thread count, at sizes that take several passes. */
#include "algos/core/random.h"
#include "algos/spatial/grid.h"
#include "tests/support/testing.h"

static void expect_same_everywhere(const task *kind, const char *reference, point_set set,
                                   const char *what) {
    const problem question = problem_of_points(memory, kind, set);
    const answer expected = solve_with(kind, reference, NULL, set);
    const size_t thread_counts[] = {1, 2, 7};
    arena scratch = {0};
    for (size_t i = 0; i < (nl_best_isa() + 1) * COUNT_OF(thread_counts); i++) {
        const contestant who = {.task = kind,
                                .algo = "fast",
                                .isa = nl_isa_name(i / 3),
                                .threads = thread_counts[i % 3]};
        answer reply = answer_allocate(&scratch, &question, true);
        measurement measured;
        REQUIRE(contestant_solve(&who, &question, false, &reply, &measured) == NEARLAB_OK &&
                    is_same_answer(&reply, &expected),
                "%s of %s with %s on %zu threads (seed %lu)", kind->name, what, who.isa,
                who.threads, test_seed());
        arena_release(&scratch);
    }
}

static size_t size_for(const char *name) {
    return is_same(name, "all-scales") ? 5000 : 33000;
}

Test(fast, finds_the_neighbours_of_every_data_set) {
    for (size_t i = 0; generator_at(i); i++) {
        const char *name = generator_at(i)->name;
        expect_same_everywhere(&ann_task, "kdtree", dataset(name, size_for(name)), name);
    }
}

Test(fast, triangulates_every_data_set) {
    for (size_t i = 0; generator_at(i); i++) {
        const char *name = generator_at(i)->name;
        expect_same_everywhere(&delaunay_task, "delaunay-dc", dataset(name, size_for(name)), name);
    }
}

/* Lattices within lattices at wildly different scales: piles, lone points, crowds beside voids, and
 * leaves on either side of each threshold of size. */
Test(fast, on_nested_lattices) {
    const int exponents[] = {0, -3, -20, -52, -238, -399, -402, -505, -1074, 248, 399, 402, 1015};
    random_source random = random_seeded(test_seed());
    for (int round = 0; round < 60; round++) {
        const point_set set = random_lattice_points(&random, 50 + random_below(&random, 600),
                                                    2 + random_below(&random, 30));
        for (size_t first = 0, length; first < set.count; first += length) {
            const int exponent =
                exponents[random_below(&random, round % 2 ? 4 : COUNT_OF(exponents))];
            const double offset = (double)random_below(&random, 3) - 1;
            length = 1 + random_below(&random, random_below(&random, 2) ? 3 : 300);
            for (nearlab_point *p = set.points + first;
                 p < set.points + set.count && p < set.points + first + length; p++)
                *p = (nearlab_point){offset + ldexp(p->x, exponent), ldexp(p->y - 7, exponent)};
        }
        expect_same_everywhere(&ann_task, "kdtree", set, "nested lattices");
        expect_same_everywhere(&delaunay_task, "delaunay-dc", set, "nested lattices");
    }
}

/* Two neighbours whose distances differ in ever later bits, with the farther one first. */
Test(fast, tells_apart_neighbours_of_any_closeness) {
    const point_set set = room_for_points((size_t)3 * 60);
    for (size_t bit = 0; bit < 60; bit++) {
        const double y = 16 * (double)bit;
        set.points[3 * bit] = (nearlab_point){0, y};
        set.points[3 * bit + 1] = (nearlab_point){1, y + ldexp(1, -(int)(bit / 2))};
        set.points[3 * bit + 2] = (nearlab_point){-1, y};
    }
    expect_same_everywhere(&ann_task, "brute", set, "near ties");
}

/* The least points stand just where the first sample looks. */
Test(fast, a_pivot_is_fair_in_any_order) {
    const point_set set = dataset("vertical", 1000);
    uint64_t random = set.count;
    for (int i = 0; i < 15; i++)
        set.points[nl_random_below(&random, 1000)].y = -1 - i;
    nl_grid grid;
    cr_assert(nl_grid_choose(&grid, set.points, 1000, 8, true, NL_EUCLIDEAN));
    cr_expect(grid.has_pivot && grid.pivot.y > 200 && grid.pivot.y < 800, "%g", grid.pivot.y);
}
