/* The paths that only large or hostile inputs take. Their work is counted, never timed. */
#include "predicates/isa.h"
#include "tests/support/testing.h"

static answer solved(contestant who, const problem *question, measurement *measured) {
    answer reply = answer_allocate(memory, question, false);
    REQUIRE(contestant_solve(&who, question, true, &reply, measured) == NEARLAB_OK,
            "%s: %s (seed %lu)", who.task->name, measured->error.message, test_seed());
    return reply;
}

static problem posed(const task *kind, const char *name, size_t count) {
    problem question;
    program_error error;
    cr_assert(task_load_named(memory, kind, name, count, test_seed(), &(read_options){0}, &question,
                              &error),
              "%s", error.message);
    return task_problem(memory, kind, &question);
}

/* Of the first stage, or of a tally. A null name sums over all. */
static double count_of(const measurement *measured, const char *name) {
    double total = 0;
    for (const stage_count *c = measured->stages; c < measured->stages + measured->stage_count; c++)
        if ((c == measured->stages || !is_same(c->predicate, c[-1].predicate)) &&
            (!name || is_same(c->predicate, name)))
            total += (double)c->calls;
    return total;
}

Test(worst_cases, the_work_grows_about_linearly) {
    static const char *const cases[][2] = {{"constrained", "fan"},
                                           {"constrained", "squares"},
                                           {"constrained", "strips"},
                                           {"constrained", "lanes"},
                                           {"constrained", "spokes"},
                                           {"simplify:tolerance=2", "staircase"},
                                           {"simplify:tolerance=0.75", "bent-staircase"},
                                           {"intersect:parcels=0:spread=0.1", "discs"},
                                           {"intersect:parcels=0.25", "coast"},
                                           {"intersect:parcels=0.25", "holes"},
                                           {"intersect", "diagonals"},
                                           {"locate", "hatch"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const contestant who = {.task = task_named(cases[i][0])};
        const problem small = posed(who.task, cases[i][1], 2000),
                      large = posed(who.task, cases[i][1], 20000);
        measurement few, many;
        const answer reply = solved(who, &small, &few);
        cr_expect_eq(ruling_on(&small, &reply).wrong, 0, "%s", cases[i][1]);
        solved(who, &large, &many);
        cr_expect_lt(count_of(&many, NULL), 15 * count_of(&few, NULL), "%s (seed %lu)", cases[i][1],
                     test_seed());
    }
}

/* Each point is equally far from half of the other row or more. The indexes fall along the rows. */
Test(worst_cases, two_rows_whose_points_tie_under_a_norm) {
    static const char *const tasks[] = {"mst:metric=chebyshev", "mst:metric=manhattan"};
    for (size_t t = 0; t < COUNT_OF(tasks); t++) {
        const contestant who = {.task = task_named(tasks[t])};
        double calls[3];
        for (size_t i = 0, count = 300; i < COUNT_OF(calls); i++, count *= 10) {
            const point_set set = room_for_points(count);
            for (size_t j = 0; j < count; j++) {
                const double along = -(double)(j >> 1), across = (double)(j % 2 * count) / 4;
                set.points[j] = t ? (nearlab_point){across + along, across - along}
                                  : (nearlab_point){along, across};
            }
            const problem question = problem_of_points(memory, who.task, set);
            measurement measured;
            const answer reply = solved(who, &question, &measured);
            const verdict ruling = i ? (verdict){0} : ruling_on(&question, &reply);
            cr_expect_eq(ruling.wrong + ruling.ties, 0);
            calls[i] = count_of(&measured, NULL);
        }
        cr_expect_lt(calls[2], 15 * calls[1], "%s: %g and %g", tasks[t], calls[1], calls[2]);
    }
}

/* Returns the counts of `fast`. */
static measurement expect_same_as_kdtree(const task *kind, const problem *question,
                                         const char *what) {
    measurement measured;
    const answer expected =
        solved((contestant){.task = kind, .algo = "kdtree"}, question, &measured);
    for (nl_isa isa = 0; isa <= nl_best_isa(); isa++) {
        const answer reply =
            solved((contestant){.task = kind, .isa = nl_isa_name(isa)}, question, &measured);
        REQUIRE(is_same_answer(&reply, &expected), "%s of %s with %s (seed %lu)", kind->name, what,
                nl_isa_name(isa), test_seed());
    }
    return measured;
}

static const char *const grouped[] = {"ann",
                                      "knn",
                                      "knn:k=3",
                                      "knn:k=10",
                                      "knn:k=21",
                                      "knn:queries=0",
                                      "knn:k=6:queries=0",
                                      "within:holding=4",
                                      "within:holding=35:queries=0"};

Test(worst_cases, groups_of_queries_get_the_same_answers) {
    static const char *const names[] = {"uniform", "lattice",  "rotated-grid",
                                        "survey",  "kuzmin",   "duplicates",
                                        "pile",    "vertical", "parabola"};
    for (size_t d = 0; d < COUNT_OF(names); d++)
        for (size_t t = 0; t < COUNT_OF(grouped); t++) {
            const problem question = posed(task_named(grouped[t]), names[d], 1100);
            expect_same_as_kdtree(task_named(grouped[t]), &question, names[d]);
        }
}

static point_set scaled(point_set set, int exponent) {
    const point_set result = room_for_points(set.count);
    for (size_t i = 0; i < set.count; i++)
        result.points[i] =
            (nearlab_point){ldexp(set.points[i].x, exponent), ldexp(set.points[i].y, exponent)};
    return result;
}

/* Whole numbers below 2^12 survive each of these scales exactly. */
Test(worst_cases, a_power_of_two_changes_no_answer) {
    static const int exponents[] = {-1074, -700, -210, 210, 700, 1011};
    static const char *const tasks[] = {"ann",    "delaunay",    "mst", "knn", "knn:k=5:queries=0",
                                        "within", "within-count"};
    random_source random = random_seeded(test_seed());
    const point_set set = random_lattice_points(&random, 1100, 4000),
                    queries = random_lattice_points(&random, 1100, 4000);
    for (size_t t = 0; t < COUNT_OF(tasks); t++) {
        const contestant who = {.task = task_named(tasks[t])};
        problem question = problem_of_points(memory, who.task, set);
        measurement measured;
        answer expected = {0};
        for (size_t e = 0; e <= COUNT_OF(exponents); e++) {
            const int exponent = e ? exponents[e - 1] : 0;
            question.inputs[0].set = scaled(set, exponent);
            question.inputs[1].set = scaled(queries, exponent);
            if (!task_setting_named(who.task, span_of("k")))
                SET_TO(&question, "r", ldexp(125, exponent));
            const answer reply = solved(who, &question, &measured);
            expected = e ? expected : reply;
            REQUIRE(is_same_answer(&reply, &expected), "%s at 2^%d (seed %lu)", tasks[t], exponent,
                    test_seed());
        }
    }
}

Test(worst_cases, all_scales_at_once_are_exact) {
    static const char *const tasks[] = {"ann", "delaunay", "mst", "empty-circle",
                                        "knn:k=3:queries=0"};
    for (size_t t = 0; t < COUNT_OF(tasks); t++) {
        const task *kind = task_named(tasks[t]);
        const problem question = posed(kind, "all-scales", 5000);
        measurement measured;
        const answer reply = solved((contestant){.task = kind}, &question, &measured);
        const verdict ruling = ruling_on(&question, &reply);
        cr_expect_eq(ruling.wrong + ruling.ties, 0, "%s: %s (seed %lu)", tasks[t],
                     ruling.first_wrong, test_seed());
    }
}

/* The 2,916 whole points of one circle, some of them twice, and a few near its centre. */
static point_set exact_wheel(size_t hubs) {
    static const double factors[][2] = {{2, 1}, {3, 2}, {4, 1}, {5, 2}, {6, 1}, {5, 4}};
    point_set set = {0};
    for (size_t choice = 0; choice < 2916; choice++) {
        nearlab_point p = {1, 0};
        for (size_t i = 0, rest = choice / 4; i < 2 * COUNT_OF(factors); rest /= i++ % 2 ? 3 : 1) {
            const double a = factors[i / 2][0], b = factors[i / 2][1] * (rest % 3 > i % 2 ? 1 : -1);
            p = (nearlab_point){p.x * a - p.y * b, p.x * b + p.y * a};
        }
        for (size_t turns = 0; turns < choice % 4; turns++)
            p = (nearlab_point){-p.y, p.x};
        for (size_t copies = 0; copies <= (choice % 7 == 0); copies++)
            *APPEND(memory, set.points, set.count) = p;
    }
    for (size_t i = 0; i < hubs; i++)
        *APPEND(memory, set.points, set.count) = (nearlab_point){(double)(i % 2), (double)i / 2};
    return set;
}

Test(worst_cases, queries_inside_a_curve_walk_along_few_edges) {
    enum { QUERIES = 300 };
    static const char *const tasks[] = {"knn:queries=1", "knn:k=4:queries=1",
                                        "within:r=48611000:queries=1",
                                        "within-count:r=48611000:queries=1"};
    random_source random = random_seeded(test_seed());
    for (size_t hubs = 0; hubs <= 3; hubs++)
        for (size_t t = hubs > 0; t < COUNT_OF(tasks); t++) {
            const task *kind = task_named(tasks[t]);
            problem question = problem_of_points(memory, kind, exact_wheel(hubs));
            question.inputs[1].set = random_lattice_points(&random, QUERIES, 30);
            question.inputs[1].set.points[0] = (nearlab_point){0, 0};
            const measurement measured = expect_same_as_kdtree(kind, &question, "an exact wheel");
            const double edges = count_of(&measured, "edges-examined");
            cr_expect(edges > 0 && edges < 1000 * QUERIES * (1.0 + (double)(hubs * hubs / 2)),
                      "%s: %g edges (seed %lu)", tasks[t], edges, test_seed());
            answer reply = answer_allocate(memory, &question, false);
            const nearlab_status status =
                contestant_solve(&(contestant){.task = kind, .arith = "float"}, &question, false,
                                 &reply, &(measurement){0});
            cr_expect(status == NEARLAB_OK || status == NEARLAB_INCONSISTENT);
        }
}

Test(worst_cases, the_oracle_sees_a_wrong_neighbour_inside_a_curve) {
    static const char *const tasks[] = {"knn:k=2:spread=0.001", "within:r=0.9987:spread=0.001"};
    for (size_t t = 0; t < COUNT_OF(tasks); t++) {
        const task *kind = task_named(tasks[t]);
        problem question = posed(kind, "circle", 1500);
        answer reply = solved((contestant){.task = kind}, &question, &(measurement){0});
        cr_expect_eq(ruling_on(&question, &reply).wrong, 0);
        /* By then the oracle has turned to its graph. */
        nearlab_point *last = &question.inputs[1].set.points[question.inputs[1].set.count - 1];
        const nearlab_point listed =
            question.inputs[0].set.points[indexes_in(reply)[2 * reply.count - (t ? 1 : 3)]];
        *last = (nearlab_point){0.002 * listed.y + 0.0001 * listed.x,
                                -0.002 * listed.x + 0.0001 * listed.y};
        cr_expect_gt(ruling_on(&question, &reply).wrong, 0, "%s (seed %lu)", tasks[t], test_seed());
    }
}

Test(worst_cases, long_segments_and_many_holes_on_lattices) {
    random_source random = random_seeded(test_seed());
    for (size_t round = 0; round < 40; round++) {
        problem question =
            problem_with(&constrained_task, points_input((point_set){0}), (input_value){0});
        SET_TO(&question, "keep-outside", 1);
        point_set *set = &question.inputs[0].set;
        point_source *source = &set->source;
        const size_t lanes = 1 + round % 12;
        for (nearlab_index i = 0; i < 2 * lanes; i++) {
            *APPEND(memory, set->points, set->count) =
                (nearlab_point){i % 2 ? 300 : -1, (double)(i / 2 * 4 + i % 2)};
            if (i % 2)
                *APPEND(memory, source->segments, source->segment_count) = (nearlab_pair){i - 1, i};
        }
        for (size_t i = 0; i < 400; i++)
            *APPEND(memory, set->points, set->count) =
                (nearlab_point){(double)random_below(&random, 300),
                                (double)random_below(&random, 4 * lanes + 6) - 3};
        for (size_t i = 0; i < round % 4 * 8; i++) /* all in a few lanes, so that others stay */
            *APPEND(memory, source->holes, source->hole_count) =
                (nearlab_point){(double)random_below(&random, 620) / 2 - 5,
                                (double)random_below(&random, 12) / 2 - 4};
        source->has_segments = true;
        const answer reply =
            solved((contestant){.task = &constrained_task}, &question, &(measurement){0});
        const verdict ruling = ruling_on(&question, &reply);
        REQUIRE(ruling.wrong == 0, "%s (seed %lu, round %zu)", ruling.first_wrong, test_seed(),
                round);
    }
}

Test(worst_cases, a_shuffle_does_not_change_which_crossing_is_named) {
    problem question = posed(&constrained_task, "lanes", 2000);
    point_source *source = &question.inputs[0].set.source;
    *APPEND(memory, source->segments, source->segment_count) = (nearlab_pair){0, 1};
    answer reply = answer_allocate(memory, &question, false);
    measurement measured;
    cr_expect_eq(contestant_solve(&(contestant){.task = &constrained_task}, &question, false,
                                  &reply, &measured),
                 NEARLAB_BAD_ARGUMENT);
    cr_expect(strstr(measured.error.message, "segment 0 (points 2 and 3) and segment 501 "), "%s",
              measured.error.message);
}
