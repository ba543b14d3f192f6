/* The nearest segment: the methods against the oracle, and the oracle against wrong answers. */
#include "datasets/generators/maps.h"
#include "tests/support/maps.h"

static problem nearest_of(const map *m, point_set queries) {
    return problem_with(&nearest_task, map_input(m), points_input(queries));
}

static void put_all_ties(problem *question, bool all_ties) {
    put_setting(question, "ties", (setting_value){.whole = all_ties});
}

Test(nearest_segments, on_every_built_in_data_set_and_map) {
    const task *const kinds[] = {&nearest_task, task_named("nearest:ties=all:inside")};
    for (size_t i = 0; generator_at(i); i++)
        expect_exact(kinds[i % 2], dataset(generator_at(i)->name, 40), generator_at(i)->name);
    for (size_t i = 0; map_name_at(i); i++) {
        const problem posed = task_dataset(memory, &nearest_task, map_name_at(i), 300, test_seed());
        const problem question = task_problem(memory, kinds[(i + test_seed()) % 2], &posed);
        expect_exact_answer(&question, map_name_at(i));
    }
}

Test(nearest_segments, ties_and_limits_on_small_lattices) {
    random_source random = random_seeded(test_seed());
    for (size_t round = 0; round < rounds_of(120); round++) {
        const size_t side = 3 + round % 7, style = round / 7;
        map *m = random_walls(&random, round % 4 ? 6 : 90, side, true);
        for (size_t ring = 0; ring < round % 3; ring++)
            add_ring(m, random_lattice_points(&random, 4, side), (nearlab_index)m->feature_count,
                     false);
        const point_set queries = half_lattice(side);
        for (size_t q = 0; q < queries.count; q++)
            queries.points[q] = placed(queries.points[q], style);
        problem question = nearest_of(placed_map(m, style), queries);
        put_all_ties(&question, round % 2);
        SET_TO(&question, "inside", round / 2 % 2);
        if (round % 5 == 0)
            SET_TO(&question, "r", 0.5);
        expect_exact_answer(&question, "walls");
    }
}

Test(nearest_segments, every_instruction_set_and_thread_count_gives_the_same_rows) {
    const problem posed = task_dataset(memory, &nearest_task, "districts", 2000, test_seed());
    const problem question = task_problem(memory, task_named("nearest:queries=20000"), &posed);
    answer first = answer_allocate(memory, &question, false),
           other = answer_allocate(memory, &question, false);
    cr_assert_eq(solve_into(&question,
                            &(nearlab_options){.size = sizeof(nearlab_options), .threads = 1},
                            &first),
                 NEARLAB_OK);
    cr_expect_eq(ruling_on(&question, &first).wrong, 0);
    for (nl_isa isa = NL_ISA_BASELINE; isa <= nl_best_isa(); isa++) {
        const nearlab_options options = {
            .size = sizeof options, .isa = nl_isa_name(isa), .threads = 3};
        cr_assert_eq(solve_into(&question, &options, &other), NEARLAB_OK);
        cr_expect(is_same_answer(&first, &other), "%s", options.isa);
    }
}

static void count_calls(void *total, const char *predicate, const char *stage, uint64_t calls) {
    *(uint64_t *)total += is_same(stage, "A") ? calls : 0;
}

/* Each of them is exactly as near, and only the lowest is wanted. */
Test(nearest_segments, a_query_behind_a_hub_or_beside_a_pile_does_not_compare_all) {
    enum { COUNT = 4000, QUERIES = 50 };
    for (int is_pile = 0; is_pile < 2; is_pile++) {
        map *m = empty_map();
        for (int i = 0; i < COUNT; i++)
            add_line(m, POINTS({0, 0}, {COUNT, is_pile ? COUNT : COUNT + i}));
        const point_set queries = room_for_points(QUERIES);
        for (int q = 0; q < QUERIES; q++)
            queries.points[q] = (nearlab_point){q - 4 * QUERIES, q};
        const problem question = nearest_of(m, queries);
        answer reply = answer_allocate(memory, &question, false);
        uint64_t calls = 0;
        solve_into(&question,
                   &(nearlab_options){.size = sizeof(nearlab_options),
                                      .on_count = count_calls,
                                      .count_context = &calls},
                   &reply);
        cr_expect_lt(calls, 10 * (size_t)QUERIES);
        cr_expect_eq(((nearest_row *)reply.rows)[QUERIES - 1].segment, 0);
    }
}

Test(nearest_segments, the_oracle_refuses_barely_wrong_rows) {
    map *m = empty_map();
    add_line(m, POINTS({-3, nextafter(1, 2)}, {3, 1}));
    add_line(m, POINTS({-3, -1}, {3, -1}));
    add_lone_point(m, (nearlab_point){5, 0});
    problem question = nearest_of(m, POINTS({0, 0}, {4.5, 0}, {3, 0}));
    const answer reply = expect_exact_answer(&question, "two lines");
    nearest_row *rows = reply.rows;
    cr_expect(rows[0].segment == 1 && rows[0].distance == 1 && rows[2].segment == 0);
    cr_expect(rows[1].segment == NEARLAB_NONE && rows[1].feature == 2 && rows[1].distance == 0.5);
    const nearest_row wrong[] = {{0, 0, 0, 0, 1},
                                 {0, 0, 1, 0, 1},
                                 {0, 1, 1, 0, 1 + 0x1p-50},
                                 {1, 0, 0, 0, (double)NAN},
                                 {1, 1, NEARLAB_NONE, 0, 0.5},
                                 {2, 2, NEARLAB_NONE, 0, 2}};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        const nearest_row right = rows[wrong[i].query];
        rows[right.query] = wrong[i];
        cr_expect_gt(ruling_on(&question, &reply).wrong, 0, "%zu", i);
        rows[right.query] = right;
    }
    put_all_ties(&question, true);
    cr_expect_gt(ruling_on(&question, &reply).wrong, 0, "a tie is missing");
    put_all_ties(&question, false);
    SET_TO(&question, "r", nextafter(1, 0));
    cr_expect_gt(ruling_on(&question, &reply).wrong, 0, "a row is too far");
    const answer capped = expect_exact_answer(&question, "a limit");
    cr_expect_eq(capped.count, 1);
    SET_TO(&question, "r", 1);
    cr_expect_gt(ruling_on(&question, &capped).wrong, 0, "a row at the limit is missing");
}

static int keep_row(void *row, const nearlab_near_segment *found, size_t count) {
    *(nearlab_near_segment *)row = *found;
    return 0;
}

Test(nearest_segments, an_open_disc_leaves_out_its_boundary_and_bad_arguments_are_refused) {
    nearlab_segment_search *search;
    const nearlab_point ends[] = {{0, 0}, {4, 3}}, query = {-1, 5.5};
    cr_expect_eq(nearlab_segment_search_build(ends, 2, &(nearlab_pair){0, 2}, 1, NULL, &search),
                 NEARLAB_BAD_ARGUMENT);
    cr_assert_eq(nearlab_segment_search_build(ends, 2, &(nearlab_pair){0, 1}, 1, NULL, &search),
                 NEARLAB_OK);
    nearlab_near_segment row = {0};
    nearlab_nearest_segments(search, &query, 1, 5, NEARLAB_OPEN_DISC, NULL, keep_row, &row);
    cr_expect_eq(row.distance, 0);
    nearlab_nearest_segments(search, &query, 1, 5, 0, NULL, keep_row, &row);
    cr_expect_eq(row.distance, 5);
    cr_expect_eq(nearlab_nearest_segments(search, &query, 1, -1, 0, NULL, keep_row, &row),
                 NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_nearest_segments(NULL, &query, 1, 1, 0, NULL, keep_row, &row),
                 NEARLAB_BAD_ARGUMENT);
    nearlab_segment_search_free(search);
}
