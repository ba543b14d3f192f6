/* Paths: the methods against the oracle and against lengths that are known, and the oracle against
 * wrong answers. */
#include "datasets/generators/maps.h"
#include "predicates/root_sums.h"
#include "tests/support/maps.h"

typedef struct path_row {
    shape_place place;
    double length, largest_radius;
} path_row;

static problem way_on(const map *m, nearlab_point from, nearlab_point to, double radius) {
    problem question = on_map(radius > 0 ? &disc_path_task : &path_task, m);
    SET_TO(&question, "from", from.x, from.y);
    SET_TO(&question, "to", to.x, to.y);
    SET_TO(&question, "r", radius);
    return question;
}

static path_row way_between(const map *m, nearlab_point from, nearlab_point to, double radius) {
    const problem question = way_on(m, from, to, radius);
    return *(path_row *)expect_exact_answer(&question, "a floor").rows;
}

/* 0 if there is no way. */
#define LENGTH(m, x0, y0, x1, y1)                                                                  \
    way_between(m, (nearlab_point){x0, y0}, (nearlab_point){x1, y1}, 0).length

Test(paths, on_every_built_in_data_set_and_map) {
    const task *const kinds[] = {&path_task, &path_tree_task, &disc_path_task,
                                 task_named("disc-path:too-wide")};
    size_t refused = 0;
    for (size_t t = 0; t < COUNT_OF(kinds); t++) {
        for (size_t i = 0, maps = 0; generator_at(i) || map_name_at(maps);
             generator_at(i) ? i++ : maps++) {
            const char *name = generator_at(i) ? generator_at(i)->name : map_name_at(maps);
            const problem posed = generator_at(i)
                                      ? problem_of(points_input(dataset(name, 24)))
                                      : task_dataset(memory, kinds[t], name, 60, test_seed());
            const problem question = task_problem(memory, kinds[t], &posed);
            if (kinds[t]->may_refuse && problem_try(&question, NULL) != NEARLAB_OK)
                refused++;
            else
                expect_exact_answer(&question, name);
        }
    }
    cr_expect_leq(refused, 12);
}

static nearlab_point random_place(random_source *random, size_t side, size_t style) {
    const point_set all = half_lattice(side);
    return placed(all.points[random_below(random, all.count)], style);
}

static map *random_scene(random_source *random, size_t round, size_t side, bool may_cross) {
    map *m = round % 3 == 0 ? random_floor(random, 3 * side, side)
                            : random_walls(random, round % 14, side, may_cross);
    for (size_t ring = 0; may_cross && round % 3 == 1 && ring < round % 4; ring++)
        add_ring(m, random_lattice_points(random, 3 + ring, side), (nearlab_index)m->feature_count,
                 false);
    if (may_cross && round % 6 == 0)
        add_line(m, random_lattice_points(random, 3, side));
    return m;
}

Test(paths, walkers_on_small_lattices) {
    random_source random = random_seeded(test_seed());
    size_t bent = 0, stopped = 0;
    for (size_t round = 0; round < rounds_of(600); round++) {
        const size_t side = 3 + round % 5, style = round / 30;
        const map *m = placed_map(random_scene(&random, round, side, true), style);
        const nearlab_point from = random_place(&random, side, style);
        const problem question = way_on(m, from, random_place(&random, side, style), 0);
        const answer reply = expect_exact_answer(&question, "a scene");
        bent += reply.vertex_count > 2;
        stopped += reply.vertex_count == 0;
    }
    cr_expect(bent > 100 && stopped > 30, "%zu, %zu", bent, stopped);
}

/* The largest radius passes, and the next double does not. */
Test(paths, discs_on_small_lattices) {
    random_source random = random_seeded(test_seed());
    size_t passed = 0;
    for (size_t round = 0; round < rounds_of(200); round++) {
        const size_t side = 3 + round % 5, style = round / 15;
        const map *m = placed_map(random_scene(&random, round, side, false), style);
        const nearlab_point from = random_place(&random, side, style),
                            to = random_place(&random, side, style);
        const problem question = way_on(m, from, to, 0x1p1023);
        nearlab_error error;
        if (problem_try(&question, &error) != NEARLAB_OK) {
            REQUIRE(style % PLACEMENTS == 2 && strstr(error.message, "cross"), "%s (seed %lu)",
                    error.message, test_seed());
            continue;
        }
        const double largest = way_between(m, from, to, 0x1p1023).largest_radius;
        if (largest == 0 || isinf(largest))
            continue;
        REQUIRE(way_between(m, from, to, largest).place.ring_count == 1, "seed %lu", test_seed());
        REQUIRE(way_between(m, from, to, nextafter(largest, HUGE_VAL)).place.ring_count == 0,
                "seed %lu", test_seed());
        way_between(m, from, to, largest / 3);
        passed++;
    }
    cr_expect_gt(passed, 40);
}

/* A polygon that is monotone along y, through points of the lattice. */
Test(paths, funnels_agree_with_the_visibility_graph_and_their_tree) {
    random_source random = random_seeded(test_seed());
    for (size_t round = 0; round < rounds_of(200); round++) {
        const size_t side = 3 + round % 6;
        problem tree = problem_of_points(memory, &path_tree_task,
                                         random_lattice_points(&random, 3 + round % 20, side));
        const nearlab_point from = random_place(&random, side, 0);
        SET_TO(&tree, "from", from.x, from.y);
        expect_exact_answer(&tree, "a monotone polygon");
        way_between(map_of(&tree), from, random_place(&random, side, 0), 0);
    }
}

Test(paths, a_wall_may_be_touched_but_not_passed_where_it_meets_something) {
    map *room = map_of_ring(POINTS({0, 0}, {8, 0}, {8, 8}, {0, 8}));
    add_line(room, POINTS({4, 0}, {4, 1}, {4, 3}));
    cr_expect_eq(LENGTH(room, 0, 0, 8, 0), 10);
    cr_expect_eq(LENGTH(room, 0, 1, 4, 1), 4);
    cr_expect_eq(LENGTH(room, 4, 0, 4, 8), 8);
    cr_expect_eq(LENGTH(room, 0, 0, 9, 0), 0);
    add_line(room, POINTS({4, 3}, {4, 9}));
    cr_expect_eq(LENGTH(room, 0, 3, 8, 3), 0);

    map *step = empty_map();
    add_line(step, POINTS({3, -4}, {3, 0}, {6, 0}, {6, 4}));
    cr_expect_eq(LENGTH(step, 0, 0, 9, 0), 5 + sqrt(52), "it cannot change sides along the wall");
}

Test(paths, polygons_are_closed_so_a_point_passes_where_they_only_touch) {
    map *m = empty_map();
    add_ring(m, POINTS({0, 0}, {4, 0}, {4, 4}, {0, 4}), 0, false);
    add_ring(m, POINTS({4, 4}, {8, 4}, {8, 8}, {4, 8}), 1, false);
    add_ring(m, POINTS({0, 0}, {0, -4}, {4, -4}, {4, 0}), 2, false);
    cr_expect_eq(LENGTH(m, 1, 8, 7, 0), 10);
    cr_expect_eq(LENGTH(m, -3, 0, 7, 0), 14, "no floor runs along a shared border");
    cr_expect_eq(LENGTH(m, 1, 1, 7, 7), 0);
    cr_expect_eq(LENGTH(m, 4, 0, 4, -3), 3, "the start's polygon is the one with the goal");
}

Test(paths, a_gap_of_just_twice_the_radius_lets_the_disc_pass) {
    map *m = map_of_ring(POINTS({-40, -40}, {40, -40}, {40, 40}, {-40, 40}));
    add_line(m, POINTS({-40, 0}, {0, 0}));
    add_line(m, POINTS({3, 4}, {40, 4}));
    const nearlab_point from = {0, -20}, to = {0, 20};
    cr_expect_eq(way_between(m, from, to, 2.5).place.ring_count, 1);
    const path_row refused = way_between(m, from, to, nextafter(2.5, 3));
    cr_expect(refused.place.ring_count == 0 && refused.largest_radius == 2.5);
    add_line(m, POINTS({-10, -9}, {-10, 9}));
    cr_expect_eq(way_between(m, from, to, 1).largest_radius, 2.5, "walls may cross at doubles");
    add_lone_point(m, (nearlab_point){1.5, 2});
    cr_expect_eq(way_between(m, from, to, 1).largest_radius, 1.25);
    add_line(m, POINTS({-20, -1}, {-19, 2}));
    const problem crossing = way_on(m, from, to, 1);
    cr_expect_eq(problem_try(&crossing, NULL), NEARLAB_BAD_ARGUMENT);
}

static bool is_refused(const problem *question, point_set line, double largest_radius) {
    answer reply = answer_allocate(memory, question, false);
    reply.is_foreign = true;
    const path_row row = {answer_add_line(&reply, line.points, line.count), (double)NAN,
                          largest_radius};
    answer_append(&reply, &row, 1);
    return answer_judge(question, &reply, 0).wrong > 0;
}

/* The two ways differ by 3e-17 of their length. */
Test(paths, the_oracle_refuses_barely_wrong_lines) {
    const double low = -nextafter(1, 0);
    map *wall = empty_map();
    add_line(wall, POINTS({0, 1}, {0, low}));
    const problem question = way_on(wall, (nearlab_point){-2, 0}, (nearlab_point){2, 0}, 0);
    cr_expect_eq(expect_exact_answer(&question, "a wall").vertices[1].y, low);
    cr_expect_not(is_refused(&question, POINTS({-2, 0}, {0, low}, {2, 0}), 0));
    cr_expect(is_refused(&question, POINTS({-2, 0}, {0, 1}, {2, 0}), 0));
    cr_expect(is_refused(&question, POINTS({-2, 0}, {0, nextafter(low, 0)}, {2, 0}), 0));
    cr_expect(is_refused(&question, POINTS({-2, 0}, {0, low}, {2, 1e-300}), 0));
    cr_expect(is_refused(&question, (point_set){0}, 0));

    const problem simple = way_on(map_of_ring(POINTS({0, 0}, {4, 0}, {1, 1}, {0, 4})),
                                  (nearlab_point){4, 0}, (nearlab_point){0, 4}, 0);
    cr_expect_not(is_refused(&simple, POINTS({4, 0}, {1, 1}, {0, 4}), 0));
    cr_expect(is_refused(&simple, POINTS({4, 0}, {1, nextafter(1, 0)}, {0, 4}), 0));
    cr_expect(is_refused(&simple, POINTS({4, 0}, {1, nextafter(1, 2)}, {0, 4}), 0));
    cr_expect(is_refused(&simple, POINTS({4, 0}, {0, 0}, {0, 4}), 0));
    cr_expect(is_refused(&simple, POINTS({4, 0}, {0, 4}), 0));
    cr_expect(is_refused(&simple, (point_set){0}, 0));
}

Test(paths, the_oracle_refuses_barely_wrong_discs) {
    map *m = map_of_ring(POINTS({-9, -9}, {9, -9}, {9, 9}, {-9, 9}));
    add_line(m, POINTS({-9, 0}, {-1, 0}));
    add_line(m, POINTS({1, 0}, {9, 0}));
    const nearlab_point from = {0, -5}, to = {0, 5};
    const problem fits = way_on(m, from, to, 1), too_wide = way_on(m, from, to, nextafter(1, 2));
    cr_expect_not(is_refused(&fits, POINTS(from, to), 1));
    cr_expect_not(is_refused(&too_wide, (point_set){0}, 1));
    cr_expect(is_refused(&too_wide, POINTS(from, to), 1));
    cr_expect(is_refused(&fits, (point_set){0}, 1));
    cr_expect(is_refused(&fits, POINTS(from, to), nextafter(1, 2)));
    cr_expect(is_refused(&fits, POINTS(from, {1e-10, 0}, to), 1));
    cr_expect(is_refused(&fits, POINTS(from, {5, -5}, {5, 5}, to), 1));
}

Test(paths, the_oracle_refuses_any_other_parent) {
    const problem posed = task_dataset(memory, &path_tree_task, "coil", 60, test_seed());
    const problem question = task_problem(memory, &path_tree_task, &posed);
    const answer reply = expect_exact_answer(&question, "a coil");
    nearlab_pair *rows = reply.rows;
    for (size_t i = 0; i < reply.count * (reply.count + 1); i += 7) {
        nearlab_pair *row = &rows[i % reply.count], right = *row;
        row->b = (nearlab_index)(i / reply.count) - 1;
        REQUIRE(row->b == right.b || ruling_on(&question, &reply).wrong, "%u for %u", row->b,
                row->a);
        *row = right;
    }
}

static int sign_of_lengths(point_set added, point_set subtracted) {
    nl_leg *legs = arena_allocate(memory, added.count + subtracted.count, sizeof *legs);
    for (size_t i = 0; i < added.count + subtracted.count; i++)
        legs[i] =
            (nl_leg){.to = i < added.count ? added.points[i] : subtracted.points[i - added.count],
                     .sign = i < added.count ? 1 : -1};
    return nl_sign_of_legs(legs, added.count + subtracted.count);
}

Test(paths, sums_of_roots_are_compared_exactly_and_rounded_to_nearest) {
    cr_expect_eq(
        sign_of_lengths(POINTS({1, 1}, {2, 2}, {2, 1}, {3, 4}), POINTS({3, 3}, {1, 2}, {0, 5})), 0);
    cr_expect_eq(sign_of_lengths(POINTS({7, 1}), POINTS({1, 1}, {4, 4})), 0,
                 "the root of 50 is 5 times that of 2");
    cr_expect_eq(sign_of_lengths(POINTS({1e300, 1e-300}), POINTS({1e300, 0})), 1);
    cr_expect_eq(sign_of_lengths(POINTS({1, 1}, {2, 2}), POINTS({3, 3}, {0x1p-1074, 0})), -1);
    nl_leg midway[] = {{.to = {1, 0}, .sign = 1}, {.to = {0x1p-53, 0}, .sign = 1}};
    cr_expect_eq(nl_rounded_length(midway, 2), 1);
    midway[0].to.y = 0x1p-400;
    cr_expect_eq(nl_rounded_length(midway, 2), 1 + 0x1p-52);
}
