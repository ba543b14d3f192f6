/* Simplification against its oracle, and that oracle against answers that break each promise. */
#include "tests/support/testing.h"

#include <math.h>
#include <string.h>

static map *new_map(void) {
    return arena_allocate(memory, 1, sizeof(map));
}

static map *with_path(map *m, bool is_ring, point_set path) {
    const nearlab_index first = (nearlab_index)m->vertices.count;
    for (size_t i = 0; i < path.count; i++)
        *APPEND(memory, m->vertices.points, m->vertices.count) = path.points[i];
    map_end_path(memory, m, first, is_ring, span_of(""));
    return m;
}

#define RING(m, ...) with_path(m, true, POINTS(__VA_ARGS__))
#define LINE(m, ...) with_path(m, false, POINTS(__VA_ARGS__))

static problem within(const map *m, double tolerance) {
    problem question = problem_with(&simplify_task, map_input(m), (input_value){0});
    SET_TO(&question, "tolerance", tolerance);
    return question;
}

static const map *built_in(const char *name, size_t count, uint64_t seed) {
    return task_dataset(memory, &simplify_task, name, count, seed).inputs[0].map;
}

/* A digit for each vertex: 1 if it stays. */
static const char *fates(const map *m, double tolerance) {
    const problem question = within(m, tolerance);
    const answer reply = expect_exact_answer(&question, "a map");
    char *digits = arena_allocate(memory, reply.count + 1, 1);
    for (size_t i = 0; i < reply.count; i++)
        digits[i] = (char)('0' + indexes_in(reply)[i]);
    return digits;
}

static size_t left_of(const char *digits) {
    size_t count = 0;
    for (; *digits; digits++)
        count += *digits == '1';
    return count;
}

Test(simplify, on_the_hard_cases) {
    map *spiked =
        RING(new_map(), {0, 0}, {100, 0}, {100, 100}, {52, 100}, {50, 104}, {48, 100}, {0, 100});
    cr_expect_str_eq(fates(spiked, 10), "1110001");
    cr_expect_eq(fates(RING(spiked, {49.5, 101}, {50, 102}, {50.5, 101}), 10)[4], '1',
                 "a hole in a spike");
    cr_expect_str_eq(fates(RING(new_map(), {5, 0.1}, {10, 0}, {10, 10}, {0, 10}, {0, 0}), 1),
                     "01111", "the first vertex");
    cr_expect_eq(left_of(fates(RING(new_map(), {0, 0}, {1, 0}, {1.5, 0.5}, {1, 1}, {0, 1}), 100)),
                 3, "a small island");
    map *lens = RING(RING(new_map(), {0, 0}, {5, 0.1}, {10, 0}, {5, 9}), {0, 0}, {5, -9}, {10, 0},
                     {5, -0.1});
    cr_expect_eq(left_of(fates(lens, 1)), 7, "a lens-shaped gap");
    map *holes = RING(new_map(), {-9, -9}, {9, -9}, {9, 9}, {-9, 9});
    for (int copy = 0; copy < 2; copy++)
        RING(RING(holes, {0, 0}, {2, -1}, {3, 0}, {2, 1}), {0, 0}, {-2, 1}, {-3, 0}, {-2, -1});
    const char *filled = fates(holes, 2);
    cr_expect(left_of(filled) == 16 && strncmp(filled + 4, filled + 12, 8) == 0,
              "holes that touch: %s", filled);
    for (int step = -1; step <= 1; step++) {
        const double y = step ? nextafter(1, 1 + step) : 1;
        cr_expect_eq(fates(LINE(LINE(new_map(), {0, 0}, {3, 0}, {6, 2}), {3, y}, {3, 9}), 5)[1],
                     step > 0 ? '0' : '1', "within an ulp of the new edge");
    }
    cr_expect_str_eq(fates(LINE(new_map(), {0, 0}, {1, 1}, {2, 2}, {3, 3}), 0), "1001");
    cr_expect_str_eq(fates(LINE(new_map(), {0, 0}, {4, 3}, {8, 0}), 3), "101");
    cr_expect_str_eq(fates(LINE(new_map(), {0, 0}, {4, 3}, {8, 0}), nextafter(3, 0)), "111");
    cr_expect_str_eq(fates(RING(new_map(), {0, 0}, {1, 1}, {2, 0}, {1, 1}), 5), "1111",
                     "a ring that is all spike");
    cr_expect_str_eq(fates(new_map(), 1), "");
}

Test(simplify, leaves_edges_that_cross_and_counts_them) {
    const map *m =
        LINE(LINE(new_map(), {0, 0}, {1, 0.1}, {2, 0}, {4, 0}, {5, 0.1}, {6, 0}), {3, -1}, {3, 1});
    cr_expect_str_eq(fates(m, 1), "10110111");
    const nearlab_map given = {m->vertices.points, m->vertices.count, m->edges,
                               m->edge_count,      m->kept.points,    m->kept.count};
    const nearlab_detail detail = {
        .size = sizeof detail, .tolerances = &(double){1}, .level_count = 1};
    nearlab_crossings found;
    cr_assert_eq(nearlab_simplify(&given, &detail, NULL, (uint32_t[8]){0}, &found), NEARLAB_OK);
    cr_expect(found.edge_count == 2 && found.example.a == 2 && found.example.b == 5);
}

/* Walks on a lattice cross, touch, overlap, double back and share stretches. */
static map *random_map(random_source *random, size_t round) {
    map *m = new_map();
    const uint64_t side = 4 + round % 14;
    const double scale = round % 10 == 9 ? 0x1p-600 : round % 10 == 8 ? 0.1 : 1;
    for (size_t paths = 1 + round % 4; paths > 0; paths--) {
        const point_set path = random_lattice_points(random, 2 + random_below(random, 14), side);
        for (size_t i = 1; i < path.count; i++)
            path.points[i] = (nearlab_point){
                path.points[i - 1].x + (double)random_below(random, 4) - (round % 2 ? 0 : 1),
                path.points[i - 1].y + (double)random_below(random, 5) - 2};
        for (size_t i = 0; i < path.count; i++)
            path.points[i] = (nearlab_point){path.points[i].x * scale, path.points[i].y * scale};
        with_path(m, random_below(random, 2), path);
        if (random_below(random, 3) == 0)
            with_path(m, random_below(random, 2),
                      (point_set){.points = path.points + 1, .count = path.count - 1});
        const nearlab_point town = random_lattice_points(random, 1, 2 * side).points[0];
        map_keep(memory, m, (nearlab_point){town.x * scale / 2, town.y * scale});
    }
    return m;
}

Test(simplify, on_random_maps_of_a_small_lattice) {
    random_source random = random_seeded(test_seed());
    size_t removed = 0;
    for (size_t round = 0; round < 1500; round++) {
        problem question = within(random_map(&random, round), 0);
        put_setting(&question, "levels", (setting_value){.text = "0,1,2.5,inf"});
        const answer reply = expect_exact_answer(&question, arena_format(memory, "map %zu", round));
        for (size_t i = 0; i < reply.count; i++) {
            REQUIRE((indexes_in(reply)[i] & (indexes_in(reply)[i] + 1)) == 0,
                    "the levels are not nested (seed %lu)", test_seed());
            removed += indexes_in(reply)[i] != 15;
        }
    }
    cr_expect_gt(removed, 3000);
}

Test(simplify, on_the_built_in_maps_and_point_sets) {
    for (size_t i = 0; generator_at(i); i++)
        expect_exact(
            &simplify_task,
            dataset(generator_at(i)->name, is_same(generator_at(i)->name, "all-scales") ? 40 : 700),
            generator_at(i)->name);
    const map *spiral = built_in("spiral", 3000, 1);
    cr_expect_eq(left_of(fates(spiral, HUGE_VAL)), 2);
    cr_expect_gt(left_of(fates(spiral, 60)), 2);
    fates(built_in("districts", 1200, test_seed()), 0.1);
}

static size_t left_by(const char *algo, problem question, verdict *ruling) {
    answer reply = answer_allocate(memory, &question, false);
    measurement measured;
    cr_assert_eq(contestant_solve(&(contestant){.task = &simplify_task, .algo = algo}, &question,
                                  false, &reply, &measured),
                 NEARLAB_OK, "%s", measured.error.message);
    *ruling = ruling_on(&question, &reply);
    const double *focus = settings_find(&question.settings, "focus")->numbers;
    size_t left = 0;
    for (size_t i = 0; i < reply.count; i++) {
        left += indexes_in(reply)[i];
        REQUIRE(indexes_in(reply)[i] ||
                    nearlab_distance(question.inputs[0].set.points[i],
                                     (nearlab_point){focus[0], focus[1]}) >= focus[2],
                "in the focus");
    }
    return left;
}

static problem districts(void) {
    return within(built_in("districts", 8000, 1), 0.15);
}

static void expect_views(const char *algo, const char *by_sum) {
    const problem plain = districts();
    verdict ruling;
    const size_t usual = left_by(algo, plain, &ruling);
    cr_expect(left_by(by_sum, plain, &ruling) > usual && !ruling.wrong);
    problem varied = plain;
    SET_TO(&varied, "focus", 4, 4, 1);
    cr_expect(left_by(algo, varied, &ruling) > usual && !ruling.wrong);
    varied = plain;
    SET_TO(&varied, "vertices", 5000);
    cr_expect(left_by(algo, varied, &ruling) - 4999 <= 1 && !ruling.wrong);
    varied = plain;
    SET_TO(&varied, "may-cross", 1);
    cr_expect(left_by(algo, varied, &ruling) <= usual &&
              (!ruling.wrong || strstr(ruling.first_wrong, " 0 vertices too far")));
}

Test(simplify, views) {
    expect_views("fast", "fast:estimate=sum:steps=1");
    expect_views("wiebe", "wiebe:estimate=sum:doublings=0:order=random:phase=remove");
}

Test(simplify, baselines) {
    const problem plain = districts();
    verdict ruling;
    const size_t by_splitting = left_by("douglas-peucker", plain, &ruling);
    cr_expect(strstr(ruling.first_wrong, " 0 vertices too far, 0 torn") &&
                  !strstr(ruling.first_wrong, " 0 displaced"),
              "%s", ruling.first_wrong);
    cr_expect(left_by("imai-iri", plain, &ruling) < by_splitting &&
              strstr(ruling.first_wrong, " 0 vertices too far"));
}

static void expect_violation(const map *m, const char *digits, double tolerance, const char *text) {
    uint32_t levels[32];
    for (size_t i = 0; digits[i]; i++)
        levels[i] = digits[i] == '1';
    const verdict ruling = oracle_simplified(m, levels, 1, tolerance);
    cr_expect(strstr(ruling.first_wrong, text), "%s: '%s' lacks '%s'", digits, ruling.first_wrong,
              text);
}

#define PEAK LINE(new_map(), {0, 0}, {4, 4}, {8, 0})

Test(simplify, the_oracle_sees_each_broken_promise) {
    expect_violation(PEAK, "101", nextafter(4, 0), "1 vertices too far");
    expect_violation(LINE(new_map(), {0, 0}, {-3, 4}, {8, 0}), "101", 4.9, "1 vertices too far");
    expect_violation(PEAK, "011", 9, "1 paths collapsed");
    expect_violation(RING(new_map(), {0, 0}, {4, 4}, {8, 0}), "101", 9, "1 paths collapsed");
    expect_violation(LINE(PEAK, {4, 1}, {4, -1}), "10111", 9, "1 crossings, 1 displaced");
    expect_violation(LINE(PEAK, {4, 0}, {4, -1}), "10111", 9, "1 displaced");
    expect_violation(LINE(PEAK, {0, 0}, {4, -4}, {8, 0}), "101101", 9, "1 crossings");
    expect_violation(LINE(PEAK, {-1, 0}, {9, 0}), "10111", 9, "1 crossings");
    expect_violation(LINE(PEAK, {-9, 3}, {19, 3}), "10111", 9, "2 crossings");
    expect_violation(LINE(PEAK, {0, 0}, {4, 4}, {8, 0}), "101111", 9, " torn");
    expect_violation(
        LINE(LINE(new_map(), {0, 5}, {-1, 0}, {4, 1}, {8, 0}), {0, 5}, {-1, 0}, {4, -90}, {8, 0}),
        "10011001", 9, " 1 torn");
    map *with_town = PEAK;
    map_keep(memory, with_town, (nearlab_point){4, 2});
    expect_violation(with_town, "101", 9, "0 crossings, 1 displaced");
}
