/* The methods outside the plane, against the oracle and against each other. */
#include "datasets/generators/clouds.h"
#include "harness/contestants/contestant.h"
#include "harness/support/names.h"
#include "predicates/isa.h"
#include "tests/support/testing.h"

#define SPACE(...)                                                                                 \
    ((point_set){.coordinates = (double[]){__VA_ARGS__},                                           \
                 .count = sizeof((double[]){__VA_ARGS__}) / (3 * sizeof(double)),                  \
                 .dimension = 3})

static point_set cloud(const char *name, size_t dimension, size_t count) {
    return generate_cloud(memory, cloud_generator_named(name), dimension, count, test_seed());
}

static problem problem_in(const char *task_name, point_set set) {
    return problem_of_points(
        memory, task_named(arena_format(memory, "%s:dim=%zu", task_name, set.dimension)), set);
}

static answer solved(const problem *question, contestant who) {
    answer reply = answer_allocate(memory, question, true);
    measurement measured;
    who.task = question->task;
    cr_assert(contestant_resolve(&who, &(program_error){0}) && who.makes_sense, "%s", who.algo);
    cr_assert_eq(contestant_solve(&who, question, false, &reply, &measured), NEARLAB_OK, "%s: %s",
                 question->task->name, measured.error.message);
    return reply;
}

static void expect_right(const problem *question, const answer *reply, const char *what) {
    const verdict ruling = ruling_on(question, reply);
    cr_assert_eq(ruling.wrong + ruling.ties, 0, "%s on %s: %s%s (seed %lu)", question->task->name,
                 what, ruling.first_wrong, ruling.first_tie, test_seed());
}

Test(space, all_exact_variants_agree_in_three_dimensions) {
    const words tasks =
        words_split(memory, "ann,knn:k=4,within,within-count,box,closest,mst,hull,delaunay");
    for (size_t g = 0; cloud_generator_at(g); g++) {
        const char *name = cloud_generator_at(g)->name;
        const point_set set = cloud(name, 3, is_same(name, "all-scales") ? 40 : 130);
        for (size_t t = 0; t < tasks.count; t++) {
            const problem question = problem_in(tasks.items[t], set);
            expect_exact_answer(&question, name);
        }
    }
}

Test(space, all_exact_variants_agree_under_each_metric_in_each_dimension) {
    static const size_t dimensions[] = {1, 3, 4, 7, 20};
    const words tasks = words_split(memory, "ann,ann:ties=all,knn:k=3:queries=0,knn:k=2:ties=all,"
                                            "within,within-count:queries=0,closest:ties=all,mst"),
                metrics = words_split(memory, "metric=euclidean,metric=manhattan,metric=chebyshev,"
                                              "periodic=1,metric=manhattan:periodic=1");
    size_t position = 0;
    for (size_t g = 0; cloud_generator_at(g); g++)
        for (size_t d = 0; d < COUNT_OF(dimensions); d++)
            for (size_t i = 0; i < tasks.count * metrics.count; i++) {
                if (position++ % 3 != 0 || !has_turn(position / 3))
                    continue;
                const char *name = cloud_generator_at(g)->name;
                const problem question =
                    problem_in(arena_format(memory, "%s:%s", tasks.items[i % tasks.count],
                                            metrics.items[i / tasks.count]),
                               cloud(name, dimensions[d], 36));
                expect_exact_answer(&question, name);
            }
}

Test(space, fast_is_the_same_on_every_instruction_set_and_thread_count_and_by_a_scan) {
    const words tasks = words_split(
        memory, "ann,knn:k=5:queries=500,within:queries=500,ann:metric=chebyshev:periodic=1");
    size_t position = 0;
    for (size_t g = 0; cloud_generator_at(g); g++)
        for (size_t i = 0; i < 2 * tasks.count; i++) {
            const char *name = cloud_generator_at(g)->name;
            const bool is_hard = span_is_among(span_of(name), "all-scales outlier");
            if (!has_turn(position++))
                continue;
            const problem question = problem_in(tasks.items[i / 2], cloud(name, i % 2 ? 12 : 3,
                                                                          is_hard ? 150
                                                                          : i % 2 ? 1500
                                                                                  : 6000));
            const answer usual = solved(&question, (contestant){.threads = 1});
            expect_right(&question, &usual, name);
            for (nl_isa isa = 0; isa <= nl_best_isa(); isa++) {
                const answer other =
                    solved(&question, (contestant){.algo = (isa + i) % 2 ? "fast:scan=always"
                                                                         : "fast:scan=never",
                                                   .isa = nl_isa_name(isa),
                                                   .threads = 3});
                cr_assert(is_same_answer(&usual, &other), "%s on %s (seed %lu)",
                          question.task->name, name, test_seed());
            }
        }
}

Test(space, large_hulls_and_meshes_are_right) {
    const words tasks = words_split(memory, "hull,delaunay,mst,closest");
    for (size_t g = 0; cloud_generator_at(g); g++)
        for (size_t t = 0; t < tasks.count; t++) {
            const char *name = cloud_generator_at(g)->name;
            if (!has_turn(g + t))
                continue;
            const problem question = problem_in(
                tasks.items[t],
                cloud(name, 3, span_is_among(span_of(name), "all-scales skew-lines") ? 200 : 3000));
            const answer reply = solved(&question, (contestant){0});
            expect_right(&question, &reply, name);
        }
}

Test(space, the_filter_of_spheres_changes_no_answer) {
    for (size_t g = 0; cloud_generator_at(g); g++) {
        const problem question = problem_in("delaunay", cloud(cloud_generator_at(g)->name, 3, 150));
        const answer plain = solved(&question, (contestant){.algo = "fast:filter=none"});
        for (nl_isa isa = 0; isa <= nl_best_isa(); isa++) {
            const answer other = solved(&question, (contestant){.isa = nl_isa_name(isa)});
            cr_assert(is_same_answer(&plain, &other), "%s (seed %lu)", cloud_generator_at(g)->name,
                      test_seed());
        }
    }
}

/* A lattice that is shaken by about the grid's margin, or by less than floats can show. */
Test(space, the_grid_of_floats_leaves_near_ties_to_the_tree) {
    random_source random = random_seeded(test_seed());
    for (int exponent = -3; exponent >= -27; exponent -= 3) {
        const point_set set = cloud(exponent % 2 ? "lattice" : "uniform", 3, 4096);
        for (size_t i = 0; i < set.count; i++)
            for (size_t axis = 0; axis < 3; axis++) {
                double *own = &coordinates_of(&set, i)[axis];
                const double base = exponent % 2 == 0 && i % 8 > 5 ? own[-3] : *own;
                *own =
                    base + ldexp(random_signed(&random), exponent % 2 && i % 2 ? -3 : exponent - 4);
            }
        const problem question = problem_in("ann", set);
        for (nl_isa isa = 0; isa <= nl_best_isa(); isa++) {
            const answer reply =
                solved(&question, (contestant){.isa = nl_isa_name(isa), .threads = 2});
            expect_right(&question, &reply, "shaken points");
        }
    }
}

Test(space, each_discriminator_gives_the_same_answer) {
    const words algos = words_split(
        memory,
        "kdtree:discriminator=cyclic:leaf=1,kdtree:discriminator=sliding-midpoint,kdtree:leaf=2");
    for (size_t g = 0; cloud_generator_at(g); g++) {
        const problem question = problem_in("knn:k=3", cloud(cloud_generator_at(g)->name, 4, 100));
        const answer usual = solved(&question, (contestant){0});
        for (size_t a = 0; a < algos.count; a++) {
            const answer other = solved(&question, (contestant){.algo = algos.items[a]});
            cr_assert(is_same_answer(&usual, &other), "%s (seed %lu)", algos.items[a], test_seed());
        }
    }
}

Test(space, few_points_of_a_tiny_lattice_have_one_answer) {
    random_source random = random_seeded(test_seed());
    const words tasks = words_split(memory, "hull,delaunay,ann,closest");
    for (size_t round = 0; round < 400; round++) {
        const point_set set = points_allocate(memory, round / 4 % 20, 3);
        const int exponent = (const int[]){0, -1074, 1021}[round % 3];
        for (size_t i = 0; i < 3 * set.count; i++)
            set.coordinates[i] = ldexp((double)random_below(&random, 2 + round % 5 / 2), exponent);
        const problem question = problem_in(tasks.items[round % tasks.count], set);
        expect_exact_answer(&question, "a tiny lattice");
    }
}

Test(space, the_largest_dimension_works) {
    const problem question = problem_in("ann", cloud("lattice", NEARLAB_MAX_DIMENSION, 12));
    expect_exact_answer(&question, "a lattice");
}

Test(space, in_doubles_each_method_ends_within_its_memory) {
    const words tasks = words_split(memory, "ann,closest,mst,hull,delaunay");
    size_t faults = 0;
    for (size_t g = 0; cloud_generator_at(g); g++)
        for (size_t t = 0; t < tasks.count; t++) {
            const problem question =
                problem_in(tasks.items[t], cloud(cloud_generator_at(g)->name, 3, 200));
            const words algos = algorithm_names(memory, question.task, true);
            for (size_t a = 0; a < 2 * algos.count; a++) {
                const contestant who = {.task = question.task,
                                        .algo = algos.items[a / 2],
                                        .arith = a % 2 ? "float" : "double"};
                answer reply = answer_allocate(memory, &question, false);
                measurement measured;
                const nearlab_status status =
                    contestant_solve(&who, &question, false, &reply, &measured);
                cr_assert(status == NEARLAB_OK || status == NEARLAB_INCONSISTENT, "%s",
                          measured.error.message);
                cr_assert_lt(measured.cost.peak_bytes, 4 << 20);
                faults += status != NEARLAB_OK || ruling_on(&question, &reply).wrong > 0;
            }
        }
    cr_expect_gt(faults, 0);
}

Test(space, the_oracle_refuses_each_changed_index) {
    const words tasks = words_split(memory, "ann,knn:k=2,closest,mst,box,hull,delaunay");
    for (size_t t = 0; t < tasks.count; t++) {
        const problem question = problem_in(tasks.items[t], cloud("ball", 3, 14));
        expect_any_change_refused(&question, solved(&question, (contestant){0}));
    }
}

/* The right answer for one input, judged for another that differs in one last bit. */
static verdict ruling_after(const char *task_name, point_set set, size_t coordinate,
                            double towards) {
    const problem question = problem_in(task_name, set);
    const answer reply = solved(&question, (contestant){0});
    const double held = set.coordinates[coordinate];
    set.coordinates[coordinate] = nextafter(held, towards);
    const verdict ruling = ruling_on(&question, &reply);
    set.coordinates[coordinate] = held;
    return ruling;
}

#define CUBE 1, 1, 1, 1, 1, 3, 1, 3, 1, 1, 3, 3, 3, 1, 1, 3, 1, 3, 3, 3, 1, 3, 3, 3

Test(space, the_oracle_refuses_what_is_wrong_by_one_bit) {
    cr_expect_eq(ruling_after("hull", SPACE(CUBE, 2, 1.5, 3), 26, 4).wrong, 1);
    cr_expect_eq(ruling_after("hull", SPACE(CUBE, 2, 1.5, 3), 26, 0).wrong, 0);
    const point_set on_sphere = SPACE(5, 0, 0, -3, 4, 0, -3, -4, 0, 0, 0, 5, 0, 0, -5);
    cr_expect_eq(!ruling_after("delaunay", on_sphere, 0, 9).wrong +
                     !ruling_after("delaunay", on_sphere, 0, 0).wrong,
                 1);
    cr_expect_eq(ruling_after("ann", SPACE(0, 0, 0, 1, 2, 2, -2, -2, -1), 8, 0).wrong, 1);
}

Test(space, the_oracle_refuses_a_surface_that_winds_twice) {
    const point_set set =
        SPACE(-1, 0, 10, 0, -9, 3, -1, -6, -8, -1, 6, -8, 0, 9, 3, 50, 0, 0, -50, 0, 0);
    for (nearlab_index step = 1; step <= 2; step++) {
        nearlab_triangle faces[10];
        for (nearlab_index i = 0; i < 5; i++) {
            faces[i] = (nearlab_triangle){i, (i + step) % 5, 5};
            faces[5 + i] = (nearlab_triangle){(i + step) % 5, i, 6};
        }
        const verdict ruling = oracle_faces(&set, faces, COUNT_OF(faces));
        cr_expect_eq(strstr(ruling.first_wrong, "covers another") != NULL, step == 2, "%s",
                     ruling.first_wrong);
        cr_expect_eq(ruling.wrong, step - 1);
    }
    cr_expect_eq(oracle_faces(&set, NULL, 0).wrong, 1);
    cr_expect_eq(oracle_tetrahedra(&set, NULL, 0).wrong, 1);
}

Test(space, another_choice_among_cospherical_points_is_a_tie) {
    const point_set pyramid = SPACE(0, 0, 0, 2, 0, 0, 2, 2, 0, 0, 2, 0, 1, 1, 1);
    const verdict first = oracle_tetrahedra(
                      &pyramid, (const nearlab_tetrahedron[]){{0, 1, 2, 4}, {0, 2, 3, 4}}, 2),
                  second = oracle_tetrahedra(
                      &pyramid, (const nearlab_tetrahedron[]){{0, 1, 3, 4}, {1, 2, 3, 4}}, 2);
    cr_expect(first.wrong + second.wrong == 0 && first.ties == 1 && second.ties == 0);
    const verdict other_fan =
        oracle_faces(&pyramid,
                     (const nearlab_triangle[]){
                         {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {0, 4, 3}, {0, 3, 1}, {1, 3, 2}},
                     6);
    cr_expect(other_fan.wrong == 0 && other_fan.ties == 1);
}

Test(space, a_stride_passes_over_other_values) {
    const double rows[] = {0, 0, 0, NAN, 9, 9, 9, NAN, 1, 2, 2, NAN};
    for (size_t dimension = 1; dimension <= 3; dimension++) {
        nearlab_index nearest[3];
        double distances[3];
        cr_assert_eq(
            nearlab_cloud_ann(&(nearlab_cloud){rows, 3, dimension, 4}, NULL, nearest, distances),
            NEARLAB_OK);
        cr_expect_arr_eq(nearest, ((const nearlab_index[]){2, 2, 0}), sizeof nearest);
        cr_expect_eq(distances[0], sqrt(4 * (double)dimension - 3));
    }
}

Test(space, bad_clouds_are_refused_with_their_cause) {
    const double rows[] = {0, 0, 0, 1, 1, HUGE_VAL},
                 periods[] = {0, 0, -HUGE_VAL, 1, 0.5, HUGE_VAL}, flat[] = {0, 0, 0, 1, 0, 1};
    const struct {
        nearlab_cloud points;
        const double *periods;
        const char *cause;
    } cases[] = {{{rows, 2, 0}, NULL, "dimension"},
                 {{rows, 1, NEARLAB_MAX_DIMENSION + 1}, NULL, "dimension"},
                 {{rows, 2, 3, 2}, NULL, "stride"},
                 {{rows, 2, 3}, NULL, "not finite"},
                 {{rows + 2, 1, 3}, periods, "outside"},
                 {{rows, 1, 3}, flat, "periodic box"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        nearlab_error error;
        const nearlab_options options = {
            .size = sizeof options, .error = &error, .periods = cases[i].periods};
        cr_expect_neq(nearlab_cloud_ann(&cases[i].points, &options, (nearlab_index[2]){0}, NULL),
                      NEARLAB_OK);
        cr_expect(strstr(error.message, cases[i].cause), "%s", error.message);
    }
    cr_expect_eq(nearlab_cloud_hull(&(nearlab_cloud){rows, 1, 4}, NULL, (nearlab_triangle[2]){0},
                                    &(size_t){0}),
                 NEARLAB_BAD_ARGUMENT);
}
