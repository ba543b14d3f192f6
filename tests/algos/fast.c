/* `fast` on every instruction set and thread count, at sizes that take several passes. */
#include "algos/core/random.h"
#include "algos/spatial/grid.h"
#include "tests/support/margins.h"
#include "tests/support/testing.h"

static void expect_same_answers(const problem question, const char *reference, const char *what) {
    const task *kind = question.task;
    answer expected = answer_allocate(memory, &question, true);
    cr_assert_eq(
        solve_into(&question,
                   &(nearlab_options){.size = sizeof(nearlab_options), .algorithm = reference},
                   &expected),
        NEARLAB_OK);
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

static void expect_same_everywhere(const task *kind, const char *reference, point_set set,
                                   const char *what) {
    expect_same_answers(problem_of_points(memory, kind, set), reference, what);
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

/* As queries, the centres ask among the other points. */
Test(fast, keeps_the_margins_of_the_integer_grid) {
    enum { SIDE = 64, CENTRES = SIDE * SIDE };
    random_source random = random_seeded(test_seed());
    for (int round = 0; round < 3; round++) {
        const point_set set = points_at_margins(memory, &random, SIDE);
        expect_same_everywhere(&ann_task, "kdtree", set, "margins");
        const point_set others = {.points = set.points + CENTRES, .count = set.count - CENTRES},
                        queries = room_for_points(set.count);
        for (size_t i = 0; i < queries.count; i++)
            queries.points[i] = set.points[i % CENTRES];
        expect_same_answers(problem_with(&knn_task, points_input(others), points_input(queries)),
                            "kdtree", "margins");
    }
}

/* An even square, and beside or inside it what its grids and its large leaves must cope with. */
Test(fast, on_even_points_beside_others) {
    const struct {
        const char *name;
        double size, x;
    } others[] = {{"uniform", 0.01, 1}, {"uniform", 1e-9, 0.5}, {"uniform", 30, -15},
                  {"circle", 0.3, 0.5}, {"uniform", 0, 0.25},   {"lattice", 0x1p-7, 1},
                  {"uniform", 1e300, 0}};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        const point_set set = dataset("uniform", 12000), added = dataset(others[i].name, 3000);
        for (size_t j = 0; j < added.count; j++)
            set.points[4 * j] = (nearlab_point){others[i].x + others[i].size * added.points[j].y,
                                                0.5 + others[i].size * added.points[j].x};
        expect_same_everywhere(&ann_task, "kdtree", set, others[i].name);
        expect_same_everywhere(&delaunay_task, "delaunay-dc", set, others[i].name);
        expect_same_answers(
            problem_with(&knn_task, points_input(set), points_input(dataset("uniform", 9000))),
            "kdtree", others[i].name);
    }
}

/* Lattices with holes, whose spacing is a few units in the last place, or not far above. */
Test(fast, where_the_doubles_are_as_coarse_as_the_grid) {
    random_source random = random_seeded(test_seed());
    for (int exponent = 0; exponent < 14; exponent += 2) {
        const point_set set = random_lattice_points(&random, 3000, 60 << exponent / 2);
        for (nearlab_point *p = set.points; p < set.points + set.count; p++)
            *p = (nearlab_point){0x1p53 - 30 + p->x, p->y - 0x1p52};
        expect_same_everywhere(&ann_task, "kdtree", set, "coarse doubles");
        expect_same_everywhere(&knn_task, "kdtree", set, "coarse doubles");
        expect_same_everywhere(&delaunay_task, "delaunay-dc", set, "coarse doubles");
    }
}

/* Squares with four points each. In every fifth, they are off one circle by about what floats can
 * tell.
 */
Test(fast, wraps_points_that_are_nearly_cocircular) {
    enum { SIDE = 50 };
    random_source random = random_seeded(test_seed());
    const point_set set = room_for_points((size_t)4 * SIDE * SIDE);
    for (size_t i = 0; i < set.count; i++) {
        const size_t square = i / 4, row = square / SIDE;
        const int exponent = (square + 2 * row) % 5 ? 2 : 18 + (int)(square / 5 % 12);
        set.points[i] = away_from((nearlab_point){(double)(square % SIDE), (double)row},
                                  0.25 + ldexp(random_unit(&random), -exponent),
                                  1.57 * ((double)(i % 4) + random_unit(&random)));
    }
    expect_same_everywhere(&delaunay_task, "delaunay-dc", set, "nearly cocircular points");
}

/* The queries are many and far, so the cells get turned boxes. Beside the slanted row, each query
 * is equally far from two points. */
Test(fast, turned_boxes_lose_no_neighbour) {
    static const char *const names[] = {"circle", "ellipse", "collinear", "rotated-grid",
                                        "parabola"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        expect_same_everywhere(&knn_task, "kdtree", dataset(names[i], 6000), names[i]);
        expect_same_everywhere(task_named("knn:k=3:queries=3000"), "kdtree",
                               dataset(names[i], 4000), names[i]);
    }
    random_source random = random_seeded(test_seed());
    const point_set line = room_for_points(6000), queries = room_for_points(6000);
    for (size_t i = 0; i < line.count; i++) {
        const double along = (double)random_below(&random, line.count) + 0.5,
                     across = (double)random_below(&random, 9000);
        line.points[i * 7 % line.count] = (nearlab_point){3 * (double)i, 1e6 + 7 * (double)i};
        queries.points[i] = (nearlab_point){3 * along - 7 * across, 1e6 + 7 * along + 3 * across};
    }
    expect_same_answers(problem_with(&knn_task, points_input(line), points_input(queries)),
                        "kdtree", "a slanted row");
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
