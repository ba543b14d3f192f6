/* What claims may count in a triangulation. */
#include "harness/oracle/properties.h"
#include "tests/support/testing.h"

static witness delaunay_of(point_set set) {
    const answer reply = solve_with(&delaunay_task, NULL, NULL, set);
    return (witness){reply.rows, reply.count};
}

static triangulation_census census_of(point_set set, witness mesh) {
    triangulation_census found;
    cr_assert(take_census(&set, mesh, &found));
    return found;
}

Test(properties, a_flat_triangle_breaks_both_of_kobbelts_statements) {
    const point_set kite = POINTS({0, 0}, {4, 0}, {2, 5}, {2, -1});
    cr_expect_eq(count_non_gabriel_edges(&kite, delaunay_of(kite)), 1);
    cr_expect_eq(count_encroached_triangles(&kite, delaunay_of(kite)), 1);
}

Test(properties, a_point_on_the_circle_is_not_inside) {
    const point_set square = POINTS({0, 0}, {1, 0}, {1, 1}, {0, 1});
    cr_expect_eq(count_non_gabriel_edges(&square, delaunay_of(square)), 0);
    cr_expect_eq(count_encroached_triangles(&square, delaunay_of(square)), 0);
    const triangulation_census found = census_of(square, delaunay_of(square));
    cr_expect(found.all == 2 && found.delaunay == 2 && found.as_good == 2);
}

/* Convex polygons have Catalan's numbers of triangulations, and the 3 by 3 lattice has 64. */
Test(properties, the_census_finds_the_known_numbers) {
    static const size_t catalan[] = {1, 2, 5, 14, 42, 132, 429};
    for (size_t n = 3; n < 3 + COUNT_OF(catalan); n++) {
        const point_set convex = room_for_points(n);
        for (size_t i = 0; i < n; i++)
            convex.points[i] = (nearlab_point){(double)i, (double)(i * i)};
        cr_expect_eq(census_of(convex, delaunay_of(convex)).all, catalan[n - 3]);
    }
    const point_set lattice = room_for_points(9);
    for (int i = 0; i < 9; i++)
        lattice.points[i] = (nearlab_point){i % 3, (i - i % 3) / 3.0};
    const triangulation_census found = census_of(lattice, delaunay_of(lattice));
    cr_expect(found.all == 64 && found.delaunay == 16, "%zu, %zu", found.all, found.delaunay);
}

Test(properties, another_triangulation_has_a_better_one) {
    const point_set kite = POINTS({0, 0}, {4, 0}, {2, 5}, {2, -1});
    const nearlab_triangle flipped[] = {{0, 3, 2}, {1, 2, 3}};
    cr_expect_eq(census_of(kite, delaunay_of(kite)).as_good, 1);
    cr_expect_eq(census_of(kite, (witness){flipped, 2}).as_good, 2);
    const point_set many = dataset("uniform", MOST_ENUMERATED_PLACES + 1);
    cr_expect_not(take_census(&many, delaunay_of(many), &(triangulation_census){0}));
}
