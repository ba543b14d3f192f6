/* The oracle against the definitions, and against answers that were spoilt on purpose. */
#include "harness/oracle/exact.h"
#include "tests/support/testing.h"

#include <float.h>

static int compare_in_rationals(nearlab_point p, nearlab_point a, nearlab_point b) {
    const double terms[][2] = {{p.x, a.x}, {p.y, a.y}, {p.x, b.x}, {p.y, b.y}};
    mpq_t total, u, v;
    mpq_inits(total, u, v, NULL);
    for (int i = 0; i < 4; i++) {
        mpq_set_d(u, terms[i][0]);
        mpq_set_d(v, terms[i][1]);
        mpq_sub(u, u, v);
        mpq_mul(u, u, u);
        (i < 2 ? mpq_add : mpq_sub)(total, total, u);
    }
    const int sign = mpq_sgn(total);
    mpq_clears(total, u, v, NULL);
    return sign;
}

static nearlab_index nearest_by_all_pairs(point_set set, nearlab_index i) {
    nearlab_index best = i == 0;
    for (nearlab_index j = 0; j < set.count; j++)
        if (j != i && compare_in_rationals(set.points[i], set.points[j], set.points[best]) < 0)
            best = j;
    return best;
}

Test(oracle, counts_wrong_neighbours_and_ties_as_all_pairs_does) {
    random_source random = random_seeded(test_seed());
    for (size_t d = 0; generator_at(d); d++) {
        const point_set set = dataset(generator_at(d)->name, 140);
        nearlab_index claimed[140], right[140];
        size_t wrong = 0, ties = 0;
        for (nearlab_index i = 0; i < set.count; i++)
            right[i] = nearest_by_all_pairs(set, i);
        /* A neighbour's neighbour is often a near miss or a tie. */
        for (nearlab_index i = 0; i < set.count; i++) {
            claimed[i] = i % 2 ? right[right[i]] : (nearlab_index)random_below(&random, set.count);
            claimed[i] = claimed[i] == i ? right[i] : claimed[i];
            const int order =
                compare_in_rationals(set.points[i], set.points[claimed[i]], set.points[right[i]]);
            wrong += order > 0;
            ties += order == 0 && claimed[i] != right[i];
        }
        const verdict clean = oracle_ann(&set, (metric_space){0}, right, NULL),
                      spoilt = oracle_ann(&set, (metric_space){0}, claimed, NULL);
        cr_expect(clean.wrong + clean.ties == 0 && spoilt.wrong == wrong && spoilt.ties == ties,
                  "%s (seed %lu)", generator_at(d)->name, test_seed());
    }
}

Test(oracle, sees_the_smallest_faults_in_neighbours) {
    const point_set set = POINTS({0, 0}, {134217729, 0}, {134217728, 16384});
    const nearlab_index spoilt[][3] = {{1, 2, 1}, {0, 2, 1}, {3, 2, 1}, {NEARLAB_NONE, 2, 1}};
    for (size_t i = 0; i < COUNT_OF(spoilt); i++)
        cr_expect_eq(oracle_ann(&set, (metric_space){0}, spoilt[i], NULL).wrong, 1);
    const point_set pair = POINTS({0, 0}, {3, 4});
    const nearlab_index nearest[] = {1, 0};
    cr_expect_eq(
        oracle_ann(&pair, (metric_space){0}, nearest, (double[]){5 + 0x2p-50, 5 - 0x2p-50}).wrong,
        0);
    cr_expect_eq(
        oracle_ann(&pair, (metric_space){0}, nearest, (double[]){5 + 0x3p-50, 5 - 0x3p-50}).wrong,
        2);
    cr_expect_eq(oracle_ann(&pair, (metric_space){0}, nearest, (double[]){NAN, HUGE_VAL}).wrong, 2);
    const point_set far = POINTS({-DBL_MAX, 0}, {DBL_MAX, 0}),
                    just_finite = POINTS({0, 0}, {DBL_MAX, 0});
    cr_expect_eq(oracle_ann(&far, (metric_space){0}, nearest, (double[]){DBL_MAX, HUGE_VAL}).wrong,
                 1);
    cr_expect_eq(oracle_ann(&just_finite, (metric_space){0}, nearest,
                            (double[]){DBL_MAX, nextafter(DBL_MAX, 0)})
                     .wrong,
                 0);
}

Test(oracle, accepts_only_triangles_whose_circles_are_empty) {
    exact scratch;
    exact_init(&scratch);
    for (size_t d = 0; generator_at(d); d++) {
        const point_set set = dataset(generator_at(d)->name, 40);
        const answer reply = expect_exact(&delaunay_task, set, generator_at(d)->name);
        for (const nearlab_index *t = indexes_in(reply); t < indexes_in(reply) + 3 * reply.count;
             t += 3)
            for (size_t i = 0; i < set.count; i++)
                REQUIRE(exact_incircle(&scratch, set.points[t[0]], set.points[t[1]],
                                       set.points[t[2]], set.points[i]) <= 0,
                        "seed %lu", test_seed());
    }
    exact_clear(&scratch);
}

Test(oracle, sees_any_one_change_to_a_triangulation) {
    random_source random = random_seeded(test_seed());
    const point_set set = dataset("rotated-grid", 50);
    const answer reply = solve_with(&delaunay_task, NULL, NULL, set);
    nearlab_triangle *triangles = (nearlab_triangle *)indexes_in(reply);
    for (size_t row = 0; row < reply.count; row++) {
        const nearlab_triangle t = triangles[row];
        const nearlab_index other = (t.c + 1 + (nearlab_index)random_below(&random, 49)) % 50;
        const nearlab_triangle changes[] = {{t.a, t.c, t.b}, {t.a, t.b, other}, {t.a, t.b, 50}};
        for (size_t i = 0; i < COUNT_OF(changes); i++) {
            triangles[row] = changes[i];
            REQUIRE(oracle_delaunay(&set, triangles, reply.count).wrong, "seed %lu", test_seed());
        }
        triangles[row] = triangles[reply.count - 1];
        REQUIRE(oracle_delaunay(&set, triangles, reply.count - 1).wrong, "a triangle is missing");
        triangles[row] = triangles[reply.count] = t;
        REQUIRE(oracle_delaunay(&set, triangles, reply.count + 1).wrong, "a triangle is doubled");
    }
    cr_expect_gt(oracle_delaunay(&set, triangles, 0).wrong, 0);
}

Test(oracle, tells_bad_diagonals_and_lost_points_from_ties) {
    const nearlab_triangle rising[] = {{0, 1, 2}, {0, 2, 3}};
    const point_set square = POINTS({0, 0}, {1, 0}, {1, 1}, {0, 1});
    const point_set kite = POINTS({0, 0}, {1, 0}, {1, 1 + 0x1p-52}, {0, 1});
    const point_set with_inner = POINTS({0, 0}, {4, 0}, {0, 4}, {1, 1});
    const point_set with_duplicate = POINTS({0, 0}, {1, 0}, {0, 1}, {0, 1});
    const verdict tie = oracle_delaunay(&square, rising, 2);
    cr_expect(tie.wrong == 0 && tie.ties == 1);
    cr_expect(strstr(oracle_delaunay(&kite, rising, 2).first_wrong, "inside the circle"));
    cr_expect(
        strstr(oracle_delaunay(&with_inner, rising, 1).first_wrong, "point 3 is in no triangle"));
    cr_expect_eq(oracle_delaunay(&with_duplicate, &(nearlab_triangle){0, 1, 3}, 1).ties, 1);
    cr_expect_eq(oracle_delaunay(&with_duplicate, &(nearlab_triangle){1, 2, 0}, 1).ties, 1);
}

/* Enough points for the oracle's tree to prune exactly, with whole boxes on the disc's boundary. */
Test(oracle, sees_every_tie_of_a_large_lattice) {
    enum { SIDE = 32, COUNT = SIDE * SIDE };
    const point_set set = room_for_points(COUNT);
    nearlab_index claimed[COUNT], counts[COUNT];
    for (nearlab_index i = 0; i < COUNT; i++) {
        const nearlab_index x = i % SIDE, y = i / SIDE;
        set.points[i] = (nearlab_point){x, y};
        claimed[i] = y + 1 < SIDE ? i + SIDE : i - SIDE;
        counts[i] = (x > 0) + (x + 1 < SIDE) + (y > 0) + (y + 1 < SIDE);
    }
    cr_expect_eq(oracle_ann(&set, (metric_space){0}, claimed, NULL).ties, COUNT - SIDE);
    cr_expect_eq(oracle_counts((inquiry){.set = &set, .radius = 1}, counts).wrong, 0);
}

Test(oracle, sees_a_tie_between_delaunay_neighbours) {
    const point_set set = POINTS({0, 0}, {2, 0}, {1, 9}), query = POINTS({1, 0});
    const inquiry asked = {&set, &query, 1, 0};
    const witness mesh = {&(nearlab_triangle){0, 1, 2}, 1};
    cr_expect_eq(oracle_neighbours(asked, (pair_list){&(nearlab_pair){0, 0}, NULL, 1}, mesh).ties,
                 0);
    cr_expect_eq(oracle_neighbours(asked, (pair_list){&(nearlab_pair){0, 1}, NULL, 1}, mesh).ties,
                 1);
}

static verdict on_rising_diagonal(point_set set, nearlab_pair segment) {
    const nearlab_triangle rising[] = {{0, 1, 2}, {0, 2, 3}};
    return oracle_constrained(&set, &(nearlab_outline){&segment, 1, NULL, 0, true},
                              (witness){rising, 2}, rising, 2);
}

Test(oracle, only_a_segment_excuses_a_bad_diagonal) {
    const point_set square = POINTS({0, 0}, {1, 0}, {1, 1}, {0, 1});
    const point_set kite = POINTS({0, 0}, {1, 0}, {2, 2}, {0, 1});
    const point_set dart = POINTS({0, 0}, {4, 0}, {1, 1}, {0, 4});
    cr_expect_eq(on_rising_diagonal(kite, (nearlab_pair){0, 2}).wrong, 0);
    cr_expect(strstr(on_rising_diagonal(kite, (nearlab_pair){0, 1}).first_wrong, "circle test"));
    cr_expect(
        strstr(on_rising_diagonal(kite, (nearlab_pair){1, 3}).first_wrong, "not made of edges"));
    cr_expect(strstr(on_rising_diagonal(dart, (nearlab_pair){0, 2}).first_wrong, "to check by"));
    cr_expect_eq(on_rising_diagonal(square, (nearlab_pair){0, 1}).ties, 1);
}

Test(oracle, tells_other_ties_and_distances_in_pairs_and_hulls) {
    const point_set set = POINTS({0, 0}, {1, 0}, {0, 1}, {0, 1}), query = POINTS({0, 0});
    const pair_list longest = {&(nearlab_pair){1, 3}, NULL, 1};
    cr_expect_eq(oracle_hull(&set, (nearlab_index[]){0, 1, 3}, 3).ties, 1);
    cr_expect_eq(oracle_diameter(&set, longest).ties, 1);
    cr_expect_eq(oracle_diameter(&set, (pair_list){longest.pairs, &(double){1.5}, 1}).wrong, 1);
    const pair_list all = {(nearlab_pair[]){{0, 0}, {0, 2}, {0, 1}, {0, 3}}, NULL, 4};
    cr_expect_eq(oracle_neighbours((inquiry){&set, &query, 0, 1}, all, (witness){0}).ties, 1);
    cr_expect_eq(oracle_neighbours((inquiry){&set, &query, 0, 0.5}, all, (witness){0}).wrong, 1);
}
