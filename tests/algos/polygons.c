/* Segments and polygons: every method against the oracle, and the oracle against wrong answers. */
#include "datasets/generators/maps.h"
#include "harness/oracle/segments.h"
#include "tests/support/maps.h"

#include <float.h>

static const task *const all_tasks[] = {&crossings_task,  &envelope_task,    &locate_task,
                                        &intersect_task,  &triangulate_task, &guards_task,
                                        &visibility_task, &kernel_task};

/* Its rings cross and overlap at will. */
static map *random_tangle(random_source *random, size_t rings, size_t side) {
    map *m = arena_allocate(memory, 1, sizeof *m);
    for (nearlab_index r = 0, feature = 0, member = 0; r < rings; r++) {
        const uint64_t role = r ? random_below(random, 3) : 1;
        add_ring(m, random_lattice_points(random, 1 + random_below(random, 7), side),
                 feature += role == 0, role == 2);
        member += role != 2 && random_below(random, 3) == 0;
        m->paths[r].member = member;
    }
    return m;
}

/* By the definition, for a ring without repeats in a row. */
static bool is_simple(point_set ring) {
    exact scratch;
    exact_init(&scratch);
    bool has_fault = ring.count < 3;
    for (size_t i = 0; i < ring.count && !has_fault; i++) {
        const segment s = segment_between(ring.points[i], ring.points[(i + 1) % ring.count], NULL);
        for (size_t j = 0; j < ring.count; j++) {
            const segment t =
                segment_between(ring.points[j], ring.points[(j + 1) % ring.count], NULL);
            has_fault |= (i != j && !compare_by_xy(ring.points[i], ring.points[j])) ||
                         is_inside_segment(&scratch, ring.points[j], &s) ||
                         segments_cross(&scratch, &s, &t);
        }
    }
    exact_clear(&scratch);
    return !has_fault;
}

/* The task takes the second map, the queries, or neither. */
static problem on_all(const task *kind, const map *m, const map *other, point_set queries) {
    return problem_with(kind, map_input(m),
                        kind->inputs[1].path ? points_input(queries) : map_input(other));
}

static nearlab_status status_of(const task *kind, const map *m, nearlab_error *error) {
    const problem question = on_map(kind, m);
    answer reply = answer_allocate(memory, &question, false);
    return solve_into(&question,
                      &(nearlab_options){.size = sizeof(nearlab_options), .error = error}, &reply);
}

/* It grows by a vertex at a time. Each attempt also tests the check of the input. */
static point_set random_simple_polygon(random_source *random, size_t attempts, size_t side) {
    point_set ring = {0};
    while (!is_simple(ring))
        ring = random_lattice_points(random, 3, side);
    for (size_t attempt = 0; attempt < attempts; attempt++) {
        const point_set larger = room_for_points(ring.count + 1);
        const size_t start = random_below(random, ring.count);
        for (size_t i = 0; i < ring.count; i++)
            larger.points[i] = ring.points[(start + i) % ring.count];
        const nearlab_point added = larger.points[ring.count] =
            random_lattice_points(random, 1, side).points[0];
        if (!compare_by_xy(added, larger.points[0]) ||
            !compare_by_xy(added, larger.points[ring.count - 1]))
            continue;
        const bool is_taken = status_of(&guards_task, map_of_ring(larger), NULL) == NEARLAB_OK;
        REQUIRE((attempt % 4 && !is_taken) || is_taken == is_simple(larger), "seed %lu",
                test_seed());
        ring = is_taken ? larger : ring;
    }
    return ring;
}

static bool needs_simple_polygons(const task *kind) {
    return kind == &guards_task || kind == &kernel_task;
}

Test(polygons, on_every_built_in_data_set_and_map) {
    for (size_t t = 0; t < COUNT_OF(all_tasks); t++) {
        for (size_t i = 0; generator_at(i); i++)
            expect_exact(all_tasks[t],
                         dataset(generator_at(i)->name,
                                 is_same(generator_at(i)->name, "all-scales") ? 8 : 30),
                         generator_at(i)->name);
        for (size_t i = 0; map_name_at(i); i++) {
            if (needs_simple_polygons(all_tasks[t]) && is_same(map_name_at(i), "holes"))
                continue;
            const problem posed =
                              task_dataset(memory, all_tasks[t], map_name_at(i), 100, test_seed()),
                          question = task_problem(memory, all_tasks[t], &posed);
            expect_exact_answer(&question, map_name_at(i));
        }
    }
}

Test(polygons, views_among_holes_that_touch) {
    random_source random = random_seeded(test_seed());
    size_t pinched = 0;
    for (size_t round = 0; round < rounds_of(300); round++) {
        const size_t side = 4 + round % 5;
        problem question = on_map(&visibility_task, random_floor(&random, 3 * side, side));
        const nearlab_point eye =
            random_lattice_points(&random, 1, round % 2 ? side : 2 * side).points[0];
        SET_TO(&question, "from", eye.x / (round % 2 ? 1 : 2), eye.y / (round % 2 ? 1 : 2));
        pinched += expect_exact_answer(&question, "a floor with holes").ring_count > 1;
    }
    cr_expect_gt(pinched, 10);
}

Test(polygons, tangles_on_small_lattices) {
    random_source random = random_seeded(test_seed());
    for (size_t round = 0; round < 300; round++) {
        const size_t side = 2 + round % 6;
        const map *first = random_tangle(&random, 1 + round % 5, side),
                  *second = random_tangle(&random, 1 + round % 3, side);
        for (size_t t = 0; t < 4; t++) {
            problem question = on_all(all_tasks[t], first, second, half_lattice(side));
            SET_TO(&question, "skip-equal", round % 2);
            put_setting(&question, "fill", (setting_value){.whole = round / 2 % 2});
            expect_exact_answer(&question, "a tangle");
        }
    }
}

static void expect_verified(const problem *question, answer *reply) {
    const task *kind = question->task;
    *reply = answer_allocate(memory, question, false);
    REQUIRE(solve_into(question, &(nearlab_options){.size = sizeof(nearlab_options)}, reply) ==
                NEARLAB_OK,
            "%s failed (seed %lu)", kind->name, test_seed());
    const verdict ruling = ruling_on(question, reply);
    REQUIRE(!ruling.wrong, "%s: %s (seed %lu)", kind->name, ruling.first_wrong, test_seed());
}

Test(polygons, simple_ones_on_small_lattices_from_every_viewpoint) {
    random_source random = random_seeded(test_seed());
    size_t kernels[4] = {0};
    for (size_t round = 0; round < 400; round++) {
        const size_t side = 3 + round % 7;
        const bool is_large = round % 8 == 0;
        const map *m =
            map_of_ring(random_simple_polygon(&random, is_large ? 500 : round % 40, side));
        const problem each[] = {on_map(&triangulate_task, m), on_map(&guards_task, m),
                                on_map(&kernel_task, m)};
        size_t corners = 0;
        for (size_t t = 0; t < COUNT_OF(each); t++)
            corners = expect_exact_answer(&each[t], "a lattice").vertex_count;
        problem question = on_map(&visibility_task, m);
        kernels[corners < 3 ? corners : 3]++;
        const point_set eyes = half_lattice(side);
        for (size_t i = 0; i < eyes.count; i++) {
            SET_TO(&question, "from", eyes.points[i].x, eyes.points[i].y);
            if (has_turn(i + round) && (is_large || i % 10 == 0))
                expect_verified(&question, &(answer){0});
        }
    }
    cr_expect(kernels[0] && kernels[1] + kernels[2] && kernels[3], "seed %lu", test_seed());
}

static int triangulate_shape(void *holes, const nearlab_shape *shape) {
    const nearlab_polygons *polygons = &shape->polygons;
    map *m = arena_allocate(memory, 1, sizeof *m);
    for (const nearlab_ring *r = polygons->rings; r < polygons->rings + polygons->ring_count; r++) {
        const point_set ring = room_for_points(r->count);
        memcpy(ring.points, polygons->vertices + r->first, r->count * sizeof *ring.points);
        add_ring(m, ring, 0, r->is_hole);
        *(size_t *)holes += r->is_hole;
    }
    const problem question = on_map(&triangulate_task, m);
    if (shape->rounding != NEARLAB_INVALID)
        expect_verified(&question, &(answer){0});
    return 0;
}

/* A frame with a tangle inside has holes that touch it and each other. */
Test(polygons, every_intersection_is_valid_and_can_be_triangulated) {
    random_source random = random_seeded(test_seed());
    size_t holes = 0;
    for (size_t round = 0; round < 300; round++) {
        map *m = map_of_ring(POINTS({0, 0}, {6, 0}, {6, 6}, {0, 6}));
        for (size_t i = 0; i <= round % 4; i++)
            add_ring(m, random_lattice_points(&random, 3, 7), 0, true);
        const nearlab_polygons polygons = polygons_of(m);
        REQUIRE(!nearlab_intersect(&polygons, &polygons, NULL, triangulate_shape, &holes),
                "seed %lu", test_seed());
        const problem with_itself = on_all(&intersect_task, m, m, (point_set){0}),
                      question = on_map(&triangulate_task, m);
        expect_verified(&with_itself, &(answer){0});
        if (status_of(&triangulate_task, m, NULL) == NEARLAB_OK)
            expect_verified(&question, &(answer){0});
    }
    cr_expect_gt(holes, 50, "seed %lu", test_seed());
}

Test(polygons, rounding_onto_a_coarse_grid_is_mended) {
    random_source random = random_seeded(test_seed());
    size_t mended = 0;
    for (size_t round = 0; round < 200; round++) {
        map *sides[] = {map_of_ring(random_simple_polygon(&random, 30, 12)),
                        random_tangle(&random, 2, 12)};
        for (size_t s = 0; s < 2; s++)
            for (nearlab_point *p = sides[s]->vertices.points;
                 p < sides[s]->vertices.points + sides[s]->vertices.count; p++)
                *p = round % 2 ? (nearlab_point){p->x + 0x1p52, p->y + 0x1p52}
                               : (nearlab_point){p->x * DBL_TRUE_MIN, p->y * DBL_TRUE_MIN};
        for (size_t t = 0; t < COUNT_OF(all_tasks); t++) {
            problem question = on_all(all_tasks[t], sides[0], sides[1], (point_set){0});
            SET_TO(&question, "from", sides[0]->vertices.points->x, sides[0]->vertices.points->y);
            answer reply;
            expect_verified(&question, &reply);
            mended += all_tasks[t] == &intersect_task && reply.count > 0 &&
                      answer_cell(&question, &reply, 0, &reply.type->columns[2]) == NEARLAB_MENDED;
        }
    }
    cr_expect_gt(mended, 20, "seed %lu", test_seed());
}

Test(polygons, grids_hand_crowds_and_long_edges_to_the_sweep) {
    for (size_t t = 0; t < 3; t += 2) {
        map *crowd = map_of_ring(POINTS({1e9, 1e9}, {1e9, 1e9 + 1}, {1e9 + 1, 1e9}));
        add_ring(crowd, task_dataset(memory, all_tasks[t], "star", 1200, test_seed()).inputs[0].set,
                 1, false);
        const map *maps[] = {
            crowd, task_dataset(memory, all_tasks[t], "diagonals", 400, test_seed()).inputs[0].map};
        for (size_t i = 0; i < COUNT_OF(maps); i++) {
            const problem question =
                on_all(all_tasks[t], maps[i], maps[i], half_lattice(i ? 10 : 2));
            expect_verified(&question, &(answer){0});
        }
    }
}

/* Long rings give way to chords, and a ring that stays far off may still enclose the other. */
Test(polygons, large_features_against_small_ones) {
    static const char *const names[] = {"coast",  "holes", "coil", "comb",
                                        "nested", "discs", "hatch"};
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        const problem data = task_dataset(memory, &intersect_task, names[i / 2], 300, test_seed());
        const task *kind =
            task_named(i % 2 ? "intersect:parcels=0.1" : "intersect:parcels=0.01:spread=0.2");
        problem question = task_problem(memory, kind, &data);
        const answer forward = expect_exact_answer(&question, names[i / 2]);
        question =
            on_all(&intersect_task, question.inputs[1].map, map_of(&question), (point_set){0});
        cr_expect_eq(expect_exact_answer(&question, names[i / 2]).count, forward.count,
                     "%s (seed %lu)", names[i / 2], test_seed());
    }
}

Test(polygons, a_kernel_that_is_a_line_may_follow_another) {
    map *m = map_of_ring(POINTS({9, 9}, {10, 9}, {9, 10}));
    add_ring(m, POINTS({0, 0}, {2, 0}, {2, 1}, {3, 1}, {3, 2}, {1, 2}, {1, 1}, {0, 1}), 1, false);
    const problem question = problem_with(&kernel_task, map_input(m), (input_value){0});
    cr_expect_eq(expect_exact_answer(&question, "a step").vertex_count, 3 + 2);
}

/* One member may fill the other feature's box, or several may share it. */
Test(polygons, edges_within_a_union_make_no_corners) {
    for (int right = 6; right < 12; right += 5) {
        map *members = map_of_ring(POINTS({0, 0}, {right, 0}, {right, 9}, {0, 9}));
        add_ring(members, POINTS({4, 0}, {12, 0}, {12, 9}, {4, 9}), 0, false);
        members->paths[1].member = 1;
        const problem question = on_all(
            &intersect_task, members, map_of_ring(POINTS({1, 1}, {10, 2}, {2, 8})), (point_set){0});
        cr_expect_eq(expect_exact_answer(&question, "two members").vertex_count, 3);
    }
}

/* Square frames about one centre, from that size on in steps of 4. Their bounds all meet. */
static map *nested_frames(nearlab_index count, double least) {
    map *m = arena_allocate(memory, 1, sizeof *m);
    for (nearlab_index frame = 0; frame < count; frame++) {
        for (int is_hole = 0; is_hole < 2; is_hole++) {
            const double r = least + 4.0 * frame + !is_hole;
            add_ring(m, POINTS({-r, -r}, {r, -r}, {r, r}, {-r, r}), frame, is_hole);
        }
    }
    return m;
}

static void add_calls(void *total, const char *predicate, const char *stage, uint64_t calls) {
    *(uint64_t *)total += calls;
}

Test(polygons, frames_within_frames_go_to_the_sweep) {
    for (size_t t = 2; t < 4; t++) {
        uint64_t calls[2] = {0};
        for (size_t large = 0; large < 2; large++) {
            const map *other = nested_frames(large ? 800 : 200, 1.5);
            const problem question =
                on_all(all_tasks[t], nested_frames(large ? 800 : 200, 1), other, other->vertices);
            answer reply = answer_allocate(memory, &question, false);
            const nearlab_options options = {
                .size = sizeof options, .on_count = add_calls, .count_context = &calls[large]};
            cr_assert_eq(solve_into(&question, &options, &reply), NEARLAB_OK);
            cr_expect_eq(ruling_on(&question, &reply).wrong, 0, "%s", all_tasks[t]->name);
        }
        cr_expect_leq(calls[1], 8 * calls[0], "%s", all_tasks[t]->name);
    }
}

Test(polygons, each_fault_of_a_polygon_is_named_with_its_place) {
    const point_set square = POINTS({0, 0}, {4, 0}, {4, 4}, {0, 4});
    const struct {
        point_set shell, hole;
        const task *kind;
        const char *message;
    } cases[] = {
        {POINTS({0, 0}, {2, 2}, {2, 0}, {0, 2}),
         {.count = 0},
         &triangulate_task,
         "valid polygon: edges cross at (1, 1)"},
        {POINTS({0, 0}, {1, 1}, {2, 2}, {2, 0}, {1, 1}, {0, 2}),
         {.count = 0},
         &triangulate_task,
         "edges cross at (1, 1)"},
        {POINTS({0, 0}, {2, 0}, {3, 0}, {2, 0}, {0, 2}),
         {.count = 0},
         &triangulate_task,
         "run along each other at (2, 0)"},
        {POINTS({1, 1}, {1, 1}), {.count = 0}, &triangulate_task, "all its vertices are at (1, 1)"},
        {POINTS({0, 0}, {4, 0}, {4, 4}, {2, 0}, {0, 4}),
         {.count = 0},
         &kernel_task,
         "simple polygon: it touches itself at (2, 0)"},
        {square, POINTS({5, 1}, {6, 1}, {6, 2}), &triangulate_task,
         "outside the shell or inside another at (5, 1)"},
        {square, POINTS({1, 1}, {2, 1}, {2, 2}), &guards_task, "it has a hole at (1, 1)"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        map *m = map_of_ring(square);
        nearlab_error error;
        add_ring(m, cases[i].shell, 7, false);
        if (cases[i].hole.count)
            add_ring(m, cases[i].hole, 7, true);
        cr_expect_eq(status_of(cases[i].kind, m, &error), NEARLAB_BAD_ARGUMENT, "case %zu", i);
        cr_expect(strstr(error.message, "feature 7 is not") &&
                      strstr(error.message, cases[i].message) && error.point == 4,
                  "%s", error.message);
    }
}

Test(polygons, rings_that_break_the_rules_are_refused) {
    const nearlab_point at[] = {{0, 0}, {1, 0}, {0, 1}, {5, 5}, {6, 5}, {5, 6}};
    const nearlab_ring bad[][2] = {{{0, 3}, {2, 3}},          {{0, 3}, {3, 4}},
                                   {{0, 3}, {3, 0}},          {{0, 3, 1}, {3, 3, 0}},
                                   {{0, 3}, {3, 3, 1, true}}, {{0, 3}, {3, 3, NEARLAB_NONE}}};
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        nearlab_locator *locator;
        cr_expect_eq(nearlab_locator_build(&(nearlab_polygons){at, 6, bad[i], 2}, NULL, &locator),
                     NEARLAB_BAD_ARGUMENT, "case %zu", i);
        cr_expect_null(locator);
    }
    cr_expect_eq(nearlab_kernel(NULL, NULL, NULL, NULL), NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_intersect(NULL, NULL, NULL, triangulate_shape, NULL),
                 NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_locate(NULL, at, 1, NULL, NULL, NULL), NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_envelope(at, 6, &(nearlab_pair){0, 6}, 1, NULL, NULL, NULL),
                 NEARLAB_BAD_ARGUMENT);
}

Test(polygons, the_oracle_sees_any_one_change) {
    random_source random = random_seeded(test_seed());
    const map *star =
        map_of_ring(POINTS({0, 0}, {4, 1}, {9, -1}, {8, 3}, {10, 8}, {5, 7}, {1, 9}, {2, 4}));
    for (size_t t = 0; t < COUNT_OF(all_tasks); t++) {
        const task *kind = all_tasks[t];
        const map *m = t < 2 ? map_of_ring(random_lattice_points(&random, 12, 9)) : star;
        problem question =
            on_all(kind, m, map_of_ring(POINTS({-1, 3}, {11, -2}, {7, 12})), half_lattice(3));
        SET_TO(&question, "from", 1, 0.5);
        answer reply;
        expect_verified(&question, &reply);
        cr_assert_gt(reply.count, 0, "%s (seed %lu)", kind->name, test_seed());
        if (kind != &guards_task) /* other guards may do as well */
            expect_any_change_refused(&question, reply);
        reply.count = kind == &guards_task ? 0 : reply.count - 1;
        REQUIRE(ruling_on(&question, &reply).wrong, "%s without a row (seed %lu)", kind->name,
                test_seed());
    }
}

static verdict ruling_on_own_intersection(const nearlab_polygons *given, nearlab_polygons shape) {
    const parted_polygons whole = {
        given, arena_allocate(memory, given->ring_count, sizeof(nearlab_index))};
    return oracle_intersections(whole, whole, (shape_list){&(nearlab_shape){shape}, 1});
}

Test(polygons, the_oracle_refuses_right_edges_in_wrong_rings) {
    map *m = map_of_ring(POINTS({0, 0}, {4, 0}, {4, 4}, {0, 4}));
    add_ring(m, POINTS({0, 0}, {1, 2}, {2, 1}), 0, true);
    add_ring(m, POINTS({5, 0}, {6, 0}, {6, 1}), 0, false);
    const nearlab_polygons given = polygons_of(m);
    const nearlab_point apart[] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}, {5, 0},
                                   {6, 0}, {6, 1}, {0, 0}, {1, 2}, {2, 1}};
    const nearlab_polygons answers[] = {
        given,
        {given.vertices, 10, (nearlab_ring[]){{0, 7}, {7, 3}}, 2},
        {apart, 10, (nearlab_ring[]){{0, 4}, {4, 3}, {7, 3, 0, true}}, 3}};
    const char *const faults[] = {"", "is not connected", "in the wrong polygon"};
    for (size_t i = 0; i < COUNT_OF(answers); i++) {
        const verdict ruling = ruling_on_own_intersection(&given, answers[i]);
        cr_expect(ruling.wrong == (i > 0) && strstr(ruling.first_wrong, faults[i]), "%zu: %s", i,
                  ruling.first_wrong);
    }
}

Test(polygons, the_oracle_refuses_rings_that_cross_at_their_corners) {
    map *m = arena_allocate(memory, 1, sizeof *m);
    const point_set lows = POINTS({0, 1}, {1, 0}, {1, 2}, {2, 1});
    for (const nearlab_point *p = lows.points; p < lows.points + lows.count; p++)
        add_ring(m, POINTS(*p, {p->x + 1, p->y}, {p->x + 1, p->y + 1}, {p->x, p->y + 1}), 0, false);
    const nearlab_polygons squares = polygons_of(m);
    const nearlab_point corners[] = {{0, 1}, {1, 1}, {2, 1}, {3, 1}, {3, 2}, {2, 2},
                                     {1, 2}, {0, 2}, {1, 0}, {2, 0}, {2, 1}, {2, 2},
                                     {2, 3}, {1, 3}, {1, 2}, {1, 1}};
    const nearlab_shape bars = {{corners, 16, (nearlab_ring[]){{0, 8}, {8, 8}}, 2}};
    cr_expect_eq(ruling_on_own_intersection(&squares, squares).wrong, 0);
    cr_expect(strstr(ruling_on_own_intersection(&squares, bars.polygons).first_wrong,
                     "cross at a corner"));
}

Test(polygons, repeated_vertices_appear_under_their_lowest_index_and_make_no_hole) {
    map *m = map_of_ring(POINTS({0, 0}, {0, 0}, {4, 0}, {4, 0}, {0, 4}, {0, 0}));
    const witness found = triangles_of(memory, m);
    cr_assert_eq(found.count, 1);
    cr_expect(found.triangles->a == 0 && found.triangles->b == 2 && found.triangles->c == 4);
    add_ring(m, POINTS({9, 9}, {9, 9}, {9, 9}), 0, true);
    nearlab_error error;
    cr_expect_eq(status_of(&triangulate_task, m, &error), NEARLAB_BAD_ARGUMENT);
}
