/* The metrics: known answers, each search against the oracle, and the oracle against wrong answers.
 */
#include "harness/oracle/length.h"
#include "harness/tasks/neighbours/pairs.h"
#include "predicates/filters/metric_sides.h"
#include "predicates/metrics/stages.h"
#include "tests/support/testing.h"

static const char *const metrics[] = {"metric=sphere",
                                      "metric=manhattan",
                                      "metric=chebyshev",
                                      "periodic=1",
                                      "metric=manhattan:periodic=1",
                                      "metric=chebyshev:periodic=1"};

static const task *under(const char *name, const char *settings) {
    return task_named(arena_format(memory, "%s:%s", name, settings));
}

static void expect_nearest(const char *settings, point_set set, const nearlab_index *wanted) {
    const answer reply = expect_exact(under("ann", settings), set, settings);
    for (size_t i = 0; i < set.count; i++)
        cr_expect_eq(indexes_in(reply)[i], wanted[i], "%s: point %zu has %u", settings, i,
                     indexes_in(reply)[i]);
}

#define NEAREST(...) ((const nearlab_index[]){__VA_ARGS__})

Test(metrics, the_sphere_goes_by_great_circles) {
    expect_nearest("metric=sphere", POINTS({10, 60}, {10, 60.1}, {10.15, 60}), NEAREST(2, 0, 0));
    expect_nearest("metric=sphere", POINTS({179.9, 0}, {-179.9, 0}, {179, 0}), NEAREST(1, 0, 0));
    expect_nearest("metric=sphere", POINTS({359.5, 0}, {1, 0}, {720.25, 0}), NEAREST(2, 2, 0));
    expect_nearest("metric=sphere", POINTS({0, 40}, {90, 40}, {180, 40}, {-90, 40}),
                   NEAREST(1, 0, 1, 0));
    const answer same =
        expect_exact(under("ann", "metric=sphere"), POINTS({0, 90}, {77, 90}, {180, 5}, {-180, 5}),
                     "equal places");
    for (size_t i = 0; i < 4; i++)
        cr_expect(indexes_in(same)[i] == (i ^ 1) && same.distances[i] == 0);
    const answer quarter =
        expect_exact(under("ann", "metric=sphere"), POINTS({12, 0}, {0, -90}), "a quarter");
    cr_expect_float_eq(quarter.distances[0], 6371008.8 * M_PI / 2, 1e-8);
}

Test(metrics, the_norms_and_the_periodic_box_choose_differently) {
    const point_set set = POINTS({0, 0}, {5, 5}, {-8, 0}, {2, -6.5});
    cr_expect_eq(indexes_in(expect_exact(&ann_task, set, "norms"))[0], 3);
    cr_expect_eq(indexes_in(expect_exact(under("ann", "metric=manhattan"), set, "norms"))[0], 2);
    cr_expect_eq(indexes_in(expect_exact(under("ann", "metric=chebyshev"), set, "norms"))[0], 1);
    expect_nearest("periodic=0_0_1_1", POINTS({0.1, 0.1}, {0.4, 0.1}, {0.95, 0.95}),
                   NEAREST(2, 0, 0));
    /* The way across the side is shorter by 1e-300, which no double of its size can show. */
    expect_nearest("periodic=1e-300_0_1_1", POINTS({0.125, 0}, {0.375, 0}, {0.875, 0}),
                   NEAREST(2, 0, 0));
    expect_nearest("metric=manhattan", POINTS({0, 0}, {1e308, 1e308}, {-1e308, 0.9e308}),
                   NEAREST(2, 0, 0));
    const answer lists = expect_exact(under("within:r=9:queries=0", "periodic=0_0_1_1"),
                                      POINTS({0, 0}, {1, 0.75}), "one image");
    cr_expect(lists.count == 2 && lists.distances[0] == 0.25);
}

/* No symmetry of the coordinates explains these. One step of a double must undo each. */
Test(metrics, true_ties_on_the_sphere_end_and_near_ones_part) {
    static const nearlab_point calls[][3] = {
        {{0, 0}, {45, 45}, {60, 0}},
        {{0, 0}, {36, 72}, {60, 60}},
        {{0, 0}, {0.3, 1e-200}, {1e-200, 0.3}},
        {{0, 0}, {12.3, 45.6}, {45.6, 12.3}},
        {{0, 80}, {180, 80}, {0, 60}},
        {{0, 0}, {90, 17.1}, {90, 71.7}},
        {{0, 0}, {0x1p-1074 * 3, 0x1p-1074 * 4}, {0x1p-1074 * 4, 0x1p-1074 * 3}}};
    const metric_space sphere = {SPHERE};
    const nl_metric ours = library_metric(&sphere);
    ruler r;
    ruler_init(&r, sphere);
    for (size_t i = 0; i < COUNT_OF(calls); i++) {
        nearlab_point p[] = {calls[i][0], calls[i][1], calls[i][2]};
        cr_expect(nl_metric_sign(&ours, NL_CLOSER, p) == 0 && ruler_sign(&r, "closer", p) == 0,
                  "%zu", i);
        p[2].x = nextafter(p[2].x, 180);
        cr_expect(nl_metric_sign(&ours, NL_CLOSER, p) == 1 && ruler_sign(&r, "closer", p) == 1,
                  "%zu", i);
    }
    const nearlab_point flat_tie[] = {{0, 0}, {0x3p-1074, 0x4p-1074}, {0x5p-1074, 0}};
    cr_expect(nl_metric_sign(&ours, NL_CLOSER, flat_tie) == 1 &&
              ruler_sign(&r, "closer", flat_tie) == 1);
    for (int side = -1; side <= 1; side += 2) {
        const nearlab_point across[] = {
            {0, 10},
            {180, -10},
            {side > 0 ? NL_BEYOND_THE_ANTIPODE : nextafter(NL_BEYOND_THE_ANTIPODE, 0)}};
        cr_expect(nl_metric_sign(&ours, NL_IN_RADIUS, across) == side &&
                  ruler_sign(&r, "in-radius", across) == side);
    }
    ruler_clear(&r);
}

/* Near a few special values, at any scale, so that ties and seams are common. */
static double awkward(random_source *random, double limit, int scale) {
    const double base = limit / 2 * ((double)random_below(random, 5) - 2),
                 step = ldexp(1 + (double)random_below(random, 3) / 3, -scale);
    const double value =
        base + step * (random_below(random, 4) ? (double)random_below(random, 7) - 3
                                               : random_signed(random));
    return fmax(-limit, fmin(limit, value));
}

Test(metrics, signs_and_distances_agree_with_the_oracle) {
    random_source random = random_seeded(test_seed());
    for (int round = 0; round < 14000; round++) {
        const double limit = round % 7 == 0 ? 180 : round % 3 ? 1 : 0x1.ffp1023;
        const double periods[] = {-limit, -limit, limit, limit};
        const metric_space space = {.kind = round % 7 ? (metric_kind)(round % 7 / 2 % 3) : SPHERE,
                                    .periods = round % 7 % 2 ? periods : NULL};
        const nl_metric ours = library_metric(&space);
        const int scale =
            (int)random_below(&random, round % 5 ? 60 : 1080) - (limit > 180 ? 1000 : 0);
        nearlab_point p[4];
        for (int i = 0; i < 4; i++)
            p[i] = (nearlab_point){awkward(&random, limit, scale),
                                   awkward(&random, space.kind == SPHERE ? 90 : limit, scale)};
        ruler r;
        ruler_init(&r, space);
        const nearlab_options options = with_metric(nearlab_default_options(), &space);
        const length exact_length = length_between(&r, (const double *)p, (const double *)(p + 1));
        double distance;
        REQUIRE(nearlab_distances(p, 4, p, 4, &(nearlab_pair){0, 1}, 1, &options, &distance) ==
                        NEARLAB_OK &&
                    length_is_near(&r, &exact_length, distance),
                "round %d (seed %lu)", round, test_seed());
        for (const nl_predicate *which =
                 (const nl_predicate[]){NL_CLOSER, NL_SHORTER, NL_IN_RADIUS, NL_ORIENT};
             *which; which++) {
            p[2] = *which == NL_IN_RADIUS ? (nearlab_point){fmin(distance, DBL_MAX), 0} : p[2];
            REQUIRE(nl_metric_sign(&ours, *which, p) ==
                        ruler_sign(&r, nl_predicates[*which].name, p),
                    "%s, round %d (seed %lu)", nl_predicates[*which].name, round, test_seed());
        }
        ruler_clear(&r);
    }
}

static const char *const names[] = {"ann",
                                    "ann:ties=all",
                                    "knn:k=3",
                                    "knn:k=2:queries=0:ties=all",
                                    "within:holding=4",
                                    "within-count:holding=90:queries=0",
                                    "closest",
                                    "closest:ties=all",
                                    "mst"};

Test(metrics, every_variant_is_right_on_every_data_set) {
    for (size_t g = 0; generator_at(g); g++) {
        point_set set = dataset(generator_at(g)->name, 40);
        set.count = set.count < 40 ? set.count : 40;
        for (size_t m = 0; m < COUNT_OF(metrics); m++)
            expect_exact(under(names[(g + m + test_seed()) % COUNT_OF(names)], metrics[m]), set,
                         generator_at(g)->name);
    }
}

static void expect_default_right(const task *kind, point_set set, const char *what) {
    const problem question = problem_of_points(memory, kind, set);
    answer reply = answer_allocate(memory, &question, false);
    const char *isa =
        nl_isa_name((nl_isa)((test_seed() + strlen(kind->name)) % (nl_best_isa() + 1)));
    REQUIRE(contestant_solve(&(contestant){.task = kind, .isa = isa}, &question, false, &reply,
                             &(measurement){0}) == NEARLAB_OK,
            "%s", kind->name);
    const verdict ruling = ruling_on(&question, &reply);
    REQUIRE(ruling.wrong + ruling.ties == 0, "%s of %s: %s%s (seed %lu)", kind->name, what,
            ruling.first_wrong, ruling.first_tie, test_seed());
}

/* Only so many queries are taken in groups, and only small leaves stay clear of the seams. */
Test(metrics, the_vector_paths_are_right) {
    static const char *const sets[] = {"uniform", "lattice", "poles", "seams", "duplicates"};
    for (size_t m = 0; m < COUNT_OF(metrics); m++)
        for (size_t t = 0; t < COUNT_OF(names); t++) {
            const char *name = sets[(m + t) % COUNT_OF(sets)];
            expect_default_right(under(names[t], metrics[m]), dataset(name, 1100), name);
        }
    expect_default_right(under("ann", "metric=sphere"), dataset("globe", 6000), "globe");
    expect_default_right(under("ann", "metric=sphere"), dataset("graticule", 2145), "graticule");
    expect_default_right(task_named("knn:k=3:r=1.5:ties=all:queries=0"), dataset("lattice", 1600),
                         "lattice");
    expect_default_right(task_named("knn:k=5:r=0.03"), dataset("uniform", 1600), "uniform");
    expect_default_right(task_named("knn:k=2:ties=all:spread=0.5"), dataset("circle", 3000),
                         "circle");
}

Test(metrics, all_ties_and_a_largest_distance) {
    const point_set star = POINTS({0, 0}, {5, 0}, {3, 4}, {-4, 3}, {0, -5}, {30, 0});
    const answer ties = expect_exact(task_named("ann:ties=all"), star, "star");
    cr_expect(pairs_of(&ties).pairs[3].a == 0 && pairs_of(&ties).pairs[3].b == 4 &&
              pairs_of(&ties).pairs[4].a == 1);
    cr_expect_eq(
        expect_exact(task_named("closest:ties=all"), dataset("lattice", 16), "lattice").count, 24);
    cr_expect_eq(expect_exact(task_named("knn:k=1:r=5:queries=0"), star, "star").count, 5);
    cr_expect_eq(expect_exact(task_named("knn:k=9:r=4.9:queries=0"), star, "star").count, 2);
}

Test(metrics, the_oracle_sees_any_one_change) {
    const point_set set = dataset("uniform", 12);
    for (size_t i = 0; i < COUNT_OF(names) * COUNT_OF(metrics); i++) {
        const task *kind = under(names[i % COUNT_OF(names)], metrics[i / COUNT_OF(names)]);
        const problem question = problem_of_points(memory, kind, set);
        answer reply = answer_allocate(memory, &question, true);
        contestant_solve(&(contestant){.task = kind}, &question, false, &reply, &(measurement){0});
        REQUIRE(!ruling_on(&question, &reply).wrong, "%s", kind->name);
        for (size_t row = 0; reply.distances && row < reply.count; row++) {
            const double right = reply.distances[row];
            reply.distances[row] =
                right * (space_of(&question).kind == SPHERE ? 1 + 0x1p-44 : 1 + 0x1p-49) + DBL_MIN;
            REQUIRE(ruling_on(&question, &reply).wrong, "%s, distance %zu", kind->name, row);
            reply.distances[row] = right;
        }
        reply.distances = NULL;
        for (size_t cell = 0; cell < index_count_in(reply); cell++) {
            const nearlab_index right = indexes_in(reply)[cell];
            indexes_in(reply)[cell] = (right + 1) % 13;
            const verdict ruling = ruling_on(&question, &reply);
            REQUIRE(ruling.wrong + ruling.ties, "%s, cell %zu (seed %lu)", kind->name, cell,
                    test_seed());
            indexes_in(reply)[cell] = right;
        }
    }
}

Test(metrics, the_oracle_refuses_what_is_barely_wrong) {
    const point_set sphere = POINTS({0, 0}, {36, 72}, {60, nextafter(-60, 0)}),
                    grid = POINTS({0, 0}, {1, 0}, {0, 1}, {9, 9});
    cr_expect_eq(oracle_ann(&sphere, (metric_space){SPHERE}, NEAREST(2, 0, 0), NULL).wrong, 0);
    cr_expect_eq(oracle_ann(&sphere, (metric_space){SPHERE}, NEAREST(1, 0, 0), NULL).wrong, 1);
    const point_set ring = POINTS({0.125, 0}, {0.375, 0}, {0.875, 0});
    const metric_space torus = {.periods = (const double[]){1e-300, 0, 1, 1}};
    cr_expect_eq(oracle_ann(&ring, torus, NEAREST(1, 0, 0), NULL).wrong, 1);
    cr_expect_eq(
        oracle_closest(&ring, torus, (pair_list){&(nearlab_pair){0, 1}, NULL, 1}, false).wrong, 1);
    cr_expect_gt(
        oracle_mst(&ring, torus, (pair_list){(nearlab_pair[]){{0, 1}, {0, 2}}, NULL, 2}).wrong, 0);
    const pair_list one_of_two = {&(nearlab_pair){0, 1}, NULL, 1};
    cr_expect_eq(oracle_closest(&grid, (metric_space){0}, one_of_two, true).wrong, 1);
    const point_set query = POINTS({0.5, 0});
    cr_expect_eq(oracle_neighbours((inquiry){&grid, &query, 1, .all_ties = true},
                                   (pair_list){&(nearlab_pair){0, 0}, NULL, 1}, (witness){0})
                     .wrong,
                 1);
    cr_expect_eq(oracle_neighbours((inquiry){&grid, &query, 2, 0.5, true},
                                   (pair_list){&(nearlab_pair){0, 0}, NULL, 1}, (witness){0})
                     .wrong,
                 1);
}

Test(metrics, what_cannot_take_a_metric_says_so) {
    const point_set set = POINTS({0, 0}, {1, 91}, {2, 0});
    nearlab_error error;
    nearlab_options options = {.size = sizeof options, .metric = "sphere", .error = &error};
    nearlab_index room[3];
    size_t count;
    cr_expect(nearlab_ann(set.points, 3, &options, room, NULL) == NEARLAB_BAD_POINT &&
              error.point == 1);
    cr_expect_eq(nearlab_hull(set.points, 1, &options, room, &count), NEARLAB_BAD_ARGUMENT);
    cr_expect_str_eq(error.message, "hull cannot take the metric sphere");
    options.algorithm = "sweep";
    cr_expect_eq(nearlab_ann(set.points, 1, &options, room, NULL), NEARLAB_BAD_ARGUMENT);
    cr_expect_str_eq(
        error.message,
        "sweep cannot take the metric sphere; these can: fast, kdtree, brute, quadtree");
    double distances[2];
    cr_expect_eq(nearlab_distances(set.points, 3, set.points, 3, (nearlab_pair[]){{0, 1}, {0, 3}},
                                   2, &options, distances),
                 NEARLAB_OK);
    cr_expect(isnan(distances[0]) && isnan(distances[1]));
    options = (nearlab_options){.size = sizeof options, .periodic = &(nearlab_box){{0, 0}, {0, 1}}};
    cr_expect_eq(nearlab_ann(set.points, 1, &options, room, NULL), NEARLAB_BAD_ARGUMENT);
}

static nearlab_point on_globe(random_source *random) {
    const double latitudes[] = {90, -90, 0, 90 * random_signed(random)};
    return (nearlab_point){180 * random_signed(random),
                           latitudes[random_below(random, 8) ? 3 : random_below(random, 3)]};
}

/* The least over a box is on the nearer of its meridians, which this samples. */
Test(metrics, the_bound_on_a_far_box_of_the_sphere_holds_and_is_tight) {
    enum { STEPS = 400 };
    nl_metric sphere;
    cr_assert(
        nl_choose_metric(&(nearlab_options){.metric = "sphere"}, &sphere, &(nearlab_error){0}));
    random_source random = random_seeded(test_seed());
    for (int round = 0; round < 3000; round++) {
        const nearlab_point p = on_globe(&random), low = on_globe(&random);
        const double size = ldexp(100, -(int)random_below(&random, 14));
        const nearlab_box box = {low, {fmin(low.x + size, 180), fmin(low.y + size, 90)}};
        const nl_sides sides = sides_to_box(&sphere, p, box);
        const double bound = estimate_of_sides(NL_SPHERE, sides);
        double least = HUGE_VAL;
        for (int i = 0; i < 2 * STEPS + 2; i++) {
            const double y = low.y + (box.high.y - low.y) * (i >> 1) / STEPS;
            const nearlab_point other = {i % 2 ? box.high.x : low.x, fmin(y, box.high.y)};
            least = fmin(least, estimate_of_sides(NL_SPHERE, sides_between(&sphere, p, other)));
        }
        const double step = size / STEPS;
        REQUIRE(bound <= SURELY_BEYOND_IN(NL_SPHERE, least) &&
                    (sides.x < 1 || least <= bound * (1 + 1e-12) + step * step),
                "%.17g against %.17g in round %d (seed %lu)", bound, least, round, test_seed());
    }
}

Test(metrics, queries_from_far_round_the_globe) {
    const nearlab_point from[] = {{-166.6, -52.5}, {-74, 40.7}, {103.4, 0}, {60, 62}, {13.4, -90}};
    const point_set city = dataset("uniform", 1500);
    for (nearlab_point *p = city.points; p < city.points + city.count; p++)
        *p = (nearlab_point){13.3 + 0.2 * p->x, 52.4 + 0.2 * p->y};
    const point_set queries = dataset("uniform", 100);
    for (size_t i = 0; i < queries.count; i++)
        queries.points[i] = (nearlab_point){from[i % 5].x + 0.1 * queries.points[i].x,
                                            from[i % 5].y + 0.1 * queries.points[i].y};
    const problem question =
        problem_with(under("knn:k=2", "metric=sphere"), points_input(city), points_input(queries));
    expect_exact_answer(&question, "a city from afar");
}
