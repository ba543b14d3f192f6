/* The Voronoi diagram of segments: against the oracle, and the oracle against wrong answers and
 * witnesses. */
#include "datasets/generators/maps.h"
#include "harness/oracle/diagrams/dual.h"
#include "harness/oracle/places.h"
#include "harness/tasks/maps/diagram_witness.h"
#include "tests/support/maps.h"

#include <float.h>

typedef struct edge_row {
    shape_place place;
    nearlab_site sites[2];
    nearlab_index curve;
} edge_row;

static problem diagram_of(const map *m) {
    const problem posed = problem_of(map_input(m));
    return task_problem(memory, &segment_voronoi_task, &posed);
}

/* Some of the maps have segments that cross, and one data set spans too many scales. */
static bool expect_exact_unless_refused(const problem *question, const char *what) {
    nearlab_error error;
    if (problem_try(question, &error) == NEARLAB_OK) {
        expect_exact_answer(question, what);
        return true;
    }
    cr_expect(strstr(error.message, "cross") || strstr(error.message, "2^1016"), "%s: %s", what,
              error.message);
    return false;
}

Test(segment_voronoi, on_every_built_in_data_set_and_map) {
    size_t refused = 0;
    for (int is_axis = 0; is_axis < 2; is_axis++) {
        const task *kind = is_axis ? &medial_axis_task : &segment_voronoi_task;
        for (size_t i = 0; generator_at(i); i++) {
            const problem question =
                problem_of_points(memory, kind, dataset(generator_at(i)->name, 24));
            refused += !expect_exact_unless_refused(&question, generator_at(i)->name);
        }
        for (size_t i = 0; map_name_at(i); i++) {
            const problem posed = task_dataset(memory, kind, map_name_at(i), 60, test_seed());
            const problem question = task_problem(memory, kind, &posed);
            refused += !expect_exact_unless_refused(&question, map_name_at(i));
        }
    }
    cr_expect_leq(refused, 7);
}

Test(segment_voronoi, walls_that_touch_and_overlap_on_small_lattices) {
    random_source random = random_seeded(test_seed());
    size_t solved = 0;
    for (size_t round = 0; round < rounds_of(150); round++) {
        problem question = diagram_of(
            placed_map(random_walls(&random, 1 + round % 23, 2 + round % 7, false), round / 7));
        if (round / 7 % PLACEMENTS == 0 && round % 2)
            SET_TO(&question, "box", 1, 0.5, 2.5, 2);
        solved += expect_exact_unless_refused(&question, "walls");
    }
    cr_expect_gt(solved, rounds_of(120));
}

Test(segment_voronoi, medial_axes_among_holes_that_touch) {
    random_source random = random_seeded(test_seed());
    for (size_t round = 0; round < rounds_of(40); round++) {
        const size_t side = 3 + round % 6;
        const problem question =
            on_map(&medial_axis_task, placed_map(random_floor(&random, 2 * side, side), round % 2));
        expect_exact_answer(&question, "a floor with holes");
    }
}

Test(segment_voronoi, the_medial_axis_of_a_rectangle_is_its_ridge_and_four_hips) {
    const problem question =
        on_map(&medial_axis_task, map_of_ring(POINTS({0, 0}, {6, 0}, {6, 2}, {0, 2})));
    const answer reply = expect_exact_answer(&question, "a rectangle");
    const nearlab_point expected[] = {{6, 0}, {5, 1}, {5, 1}, {1, 1}, {1, 1},
                                      {0, 0}, {6, 2}, {5, 1}, {0, 2}, {1, 1}};
    cr_assert_eq(reply.vertex_count, COUNT_OF(expected));
    cr_expect_arr_eq(reply.vertices, expected, sizeof expected);
}

Test(segment_voronoi, a_parabola_keeps_its_tolerance) {
    map *m = empty_map();
    add_line(m, POINTS({-10, 0}, {10, 0}));
    add_lone_point(m, (nearlab_point){0, 2});
    problem question = diagram_of(m);
    SET_TO(&question, "box", -4, -1, 4, 6);
    SET_TO(&question, "tolerance", 1e-3);
    const answer reply = expect_exact_answer(&question, "a point and a line");
    cr_assert(reply.count == 1 && ((edge_row *)reply.rows)->curve == 1);
    for (size_t i = 1; i < reply.vertex_count; i++) {
        const nearlab_point a = reply.vertices[i - 1], b = reply.vertices[i];
        const double x = (a.x + b.x) / 2, excess = (a.y + b.y) / 2 - (x * x / 4 + 1);
        cr_expect(excess >= 0 && excess <= 1e-3 && a.x < b.x);
    }
    cr_expect(reply.vertices[0].x == -4 && reply.vertices[reply.vertex_count - 1].x == 4);
    SET_TO(&question, "tolerance", 5e-4);
    cr_expect_gt(ruling_on(&question, &reply).wrong, 0);
}

Test(segment_voronoi, a_parabola_whose_ends_round_to_one_point_is_kept) {
    map *m = empty_map();
    add_line(m, POINTS({-4, -4}, {4, 4}));
    add_lone_point(m, (nearlab_point){0, 1e-60});
    add_line(m, POINTS({-4, 0}, {0, 4}));
    const problem question = diagram_of(m);
    const answer reply = expect_exact_answer(&question, "a point beside a line");
    size_t closed = 0;
    for (const nearlab_ring *line = reply.rings; line < reply.rings + reply.ring_count; line++)
        closed += compare_by_xy(reply.vertices[line->first],
                                reply.vertices[line->first + line->count - 1]) == 0;
    cr_expect_eq(closed, 1);
}

Test(segment_voronoi, what_it_cannot_take_is_named) {
    map *m = empty_map();
    add_line(m, POINTS({0, 5}, {1, 5}));
    add_line(m, POINTS({0, 0}, {2, 2}));
    add_line(m, POINTS({0, 2}, {2, 0}));
    nearlab_error error;
    for (int has_end_there = 0; has_end_there < 2; has_end_there++) {
        const problem question = diagram_of(m);
        cr_expect_eq(problem_try(&question, &error), NEARLAB_BAD_ARGUMENT);
        cr_expect_str_eq(error.message, "segments 1 and 2 cross at (1, 1), counting from 0");
        add_lone_point(m, (nearlab_point){1, 1});
    }
    m = empty_map();
    add_line(m, POINTS({-DBL_MAX, 0}, {DBL_MAX, 0x1p-1060}));
    add_lone_point(m, (nearlab_point){0, DBL_MAX / 2});
    const problem widest = diagram_of(m);
    cr_expect_gt(expect_exact_answer(&widest, "the largest doubles").count, 0);
    add_lone_point(m, (nearlab_point){1, DBL_TRUE_MIN});
    const problem too_wide = diagram_of(m);
    cr_expect_eq(problem_try(&too_wide, &error), NEARLAB_BAD_POINT);
}

static map *three_walls(void) {
    map *m = empty_map();
    add_line(m, POINTS({0, 0}, {4, 1}, {5, 4}));
    add_line(m, POINTS({0, 3}, {2, 5}));
    add_lone_point(m, (nearlab_point){2, 2});
    return m;
}

Test(segment_voronoi, the_oracle_refuses_barely_wrong_edges) {
    const problem question = diagram_of(three_walls());
    answer reply = expect_exact_answer(&question, "three walls");
    edge_row *rows = reply.rows;
    const nearlab_box box = box_in(settings_find(&question.settings, "box"));
    for (size_t r = 0; r < reply.count; r++) {
        const nearlab_ring line = reply.rings[rows[r].place.first_ring];
        for (size_t i = 0; i < line.count; i += 1 + line.count / 4) {
            nearlab_point *p = &reply.vertices[line.first + i], right = *p;
            const bool is_vertex = i == 0 && p->x > box.low.x && p->x < box.high.x &&
                                   p->y > box.low.y && p->y < box.high.y;
            const nearlab_point next = p[i + 1 < line.count ? 1 : -1];
            const double step = 2e-4 / hypot(next.x - p->x, next.y - p->y);
            *p = is_vertex ? (nearlab_point){nextafter(p->x, 9), p->y}
                           : (nearlab_point){p->x - step * (next.y - p->y),
                                             p->y + step * (next.x - p->x)};
            cr_expect_gt(ruling_on(&question, &reply).wrong, 0, "corner %zu of row %zu", i, r);
            *p = right;
        }
        const edge_row right = rows[r];
        rows[r] = rows[r ? r - 1 : 1];
        cr_expect_gt(ruling_on(&question, &reply).wrong, 0, "row %zu is replaced", r);
        rows[r] = right;
        rows[r].sites[1].segment = rows[r].sites[1].segment == 2 ? 1 : 2;
        cr_expect_gt(ruling_on(&question, &reply).wrong, 0, "row %zu has another site", r);
        rows[r] = right;
    }
    answer_append(&reply, (edge_row[]){rows[reply.count - 1]}, 1);
    cr_expect_gt(ruling_on(&question, &reply).wrong, 0, "a row comes twice");
}

static const char *fault_of(const diagram_witness *dual, map_segments all, nearlab_box box) {
    checked_dual checked;
    const char *fault = check_dual(memory, dual, all, box, &checked);
    real_release(checked.tape);
    return fault;
}

/* The witness has the right sites, but the faces of a diagram in which one point was moved by one
 * unit in the last place, across a circle. */
Test(segment_voronoi, the_oracle_refuses_a_barely_wrong_witness) {
    const nearlab_box box = {{-4, -4}, {4, 4}};
    for (int is_inside = 0; is_inside < 2; is_inside++) {
        map *m = empty_map();
        add_line(m, POINTS({-3, -1}, {3, -1}));
        add_line(m, POINTS({-3, 1}, {3, 1}));
        add_lone_point(m, (nearlab_point){-1, 0});
        add_lone_point(m, (nearlab_point){nextafter(1, is_inside ? 0 : 2), 0});
        const diagram_witness dual =
            diagram_witness_for(memory, segments_of_map(memory, m), box, false);
        cr_expect_null(fault_of(&dual, segments_of_map(memory, m), box));
        const double moved = nextafter(1, is_inside ? 2 : 0), before = m->lone.points[1].x;
        m->lone.points[1].x = moved;
        cr_expect_str_eq(fault_of(&dual, segments_of_map(memory, m), box),
                         "it lacks a point, or has it twice");
        for (size_t site = 1; site < dual.first_side; site++)
            if (dual.sites[site].from.x == before)
                dual.sites[site] = (witness_site){{moved, 0}, {moved, 0}};
        cr_expect_str_eq(fault_of(&dual, segments_of_map(memory, m), box), "an edge runs backward");
    }
}

Test(segment_voronoi, the_oracle_refuses_any_change_to_the_faces_of_a_witness) {
    const map_segments all = segments_of_map(memory, three_walls());
    const nearlab_box box = {{0, 0}, {5, 5}};
    const diagram_witness dual = diagram_witness_for(memory, all, box, false);
    for (size_t i = 0; i < 6 * dual.face_count; i++) {
        nearlab_index *entry =
            i % 2 ? &dual.faces[i / 6].corner[i / 2 % 3] : &dual.faces[i / 6].twin[i / 2 % 3];
        *entry ^= 1;
        cr_expect_not_null(fault_of(&dual, all, box), "%zu", i);
        *entry ^= 1;
    }
    cr_expect_str_eq(fault_of(&dual, all, (nearlab_box){{0, 0}, {9, 9}}), "its frame is too near");
}
