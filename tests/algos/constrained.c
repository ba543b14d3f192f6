/* The constrained triangulation. */
#include "harness/oracle/segments.h"
#include "tests/support/testing.h"

#include <string.h>

static problem outlined(point_set set, const nearlab_pair *segments, size_t count) {
    set.source.has_segments = true;
    for (size_t i = 0; i < count; i++)
        *APPEND(memory, set.source.segments, set.source.segment_count) = segments[i];
    return problem_with(&constrained_task, points_input(set), (input_value){0});
}

#define OUTLINED(set, ...)                                                                         \
    outlined(set, (nearlab_pair[]){__VA_ARGS__},                                                   \
             sizeof((nearlab_pair[]){__VA_ARGS__}) / sizeof(nearlab_pair))

static size_t triangle_count(problem question) {
    return expect_exact_answer(&question, "an outline").count;
}

Test(constrained, on_every_built_in_data_set) {
    for (size_t i = 0; generator_at(i); i++)
        expect_exact(
            &constrained_task,
            dataset(generator_at(i)->name, is_same(generator_at(i)->name, "all-scales") ? 40 : 400),
            generator_at(i)->name);
}

Test(constrained, takes_repeats_overlaps_and_vertices_on_segments) {
    const point_set set =
        POINTS({0, 0}, {4, 0}, {4, 4}, {0, 4}, {2, 0}, {4, 0}, {2, -1}, {1, 1}, {3, 3});
    problem question =
        OUTLINED(set, {0, 1}, {1, 5}, {5, 2}, {2, 2}, {2, 3}, {3, 0}, {4, 1}, {0, 8}, {7, 2});
    cr_expect_eq(triangle_count(question), 7);
    SET_TO(&question, "keep-outside", 1);
    cr_expect_eq(triangle_count(question), 9);
    question.inputs[0].set.source.holes = &(nearlab_point){1, 3};
    question.inputs[0].set.source.hole_count = 1;
    cr_expect_eq(triangle_count(question), 6);
    cr_expect_eq(triangle_count(OUTLINED(set, {0, 2})), 9, "segments that enclose nothing");
}

Test(constrained, names_two_segments_that_cross) {
    const problem question =
        OUTLINED(POINTS({0, 0}, {2, 0}, {2, 2}, {0, 2}), {0, 1}, {0, 2}, {1, 3});
    answer reply = answer_allocate(memory, &question, false);
    measurement measured;
    cr_expect_eq(contestant_solve(&(contestant){.task = &constrained_task}, &question, false,
                                  &reply, &measured),
                 NEARLAB_BAD_ARGUMENT);
    cr_expect(strstr(measured.error.message,
                     "segment 1 (points 0 and 2) and segment 2 (points 1 and 3) cross"),
              "%s", measured.error.message);
}

Test(constrained, on_small_lattices_with_as_many_segments_as_fit) {
    random_source random = random_seeded(test_seed());
    exact scratch;
    exact_init(&scratch);
    for (size_t round = 0; round < 300; round++) {
        problem question =
            outlined(random_lattice_points(&random, 3 + round % 40, 2 + round % 11), NULL, 0);
        point_source *source = &question.inputs[0].set.source;
        const nearlab_point *at = question.inputs[0].set.points;
        for (size_t attempt = 0; attempt < round % 50; attempt++) {
            const nearlab_pair pair = {
                (nearlab_index)random_below(&random, question.inputs[0].set.count),
                (nearlab_index)random_below(&random, question.inputs[0].set.count)};
            const segment next = segment_between(at[pair.a], at[pair.b], NULL);
            bool crosses = false;
            for (size_t i = 0; i < source->segment_count; i++)
                crosses |= segments_cross(
                    &scratch, &next,
                    &(segment){at[source->segments[i].a], at[source->segments[i].b], NULL});
            if (!crosses)
                *APPEND(memory, source->segments, source->segment_count) = pair;
        }
        source->holes = random_lattice_points(&random, 2, 9).points;
        source->holes[0].x += 0.5;
        source->hole_count = round % 3;
        SET_TO(&question, "keep-outside", round % 2);
        answer reply = expect_exact_answer(&question, "a lattice");
        if (reply.count-- > 0)
            REQUIRE(ruling_on(&question, &reply).wrong, "a triangle is missing (seed %lu)",
                    test_seed());
    }
    exact_clear(&scratch);
}
