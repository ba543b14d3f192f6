/* The searches, and what follows from the triangulation: against the oracle, and that against brute
 * force. */
#include "harness/model/frames.h"
#include "harness/oracle/exact.h"
#include "harness/oracle/line_interval.h"
#include "predicates/isa.h"
#include "tests/support/testing.h"

#include <float.h>
#include <math.h>
#include <string.h>

static const char *const names[] = {"knn",
                                    "knn:k=3",
                                    "knn:k=5:queries=0",
                                    "knn:k=70:queries=0",
                                    "within",
                                    "within:r=1:queries=0",
                                    "within-count:queries=0",
                                    "within-count:holding=200",
                                    "box",
                                    "closest",
                                    "hull",
                                    "diameter",
                                    "mst",
                                    "tour",
                                    "updates",
                                    "voronoi",
                                    "empty-circle"};

static void expect_all_exact(point_set set, const char *what) {
    for (size_t i = 0; i < COUNT_OF(names); i++)
        expect_exact(task_named(names[i]), set, what);
}

Test(proximity, on_every_built_in_data_set) {
    for (size_t i = 0; generator_at(i); i++)
        expect_all_exact(
            dataset(generator_at(i)->name, is_same(generator_at(i)->name, "all-scales") ? 12 : 45),
            generator_at(i)->name);
}

Test(proximity, fast_at_sizes_that_take_batches_and_threads) {
    for (size_t i = 0; generator_at(i); i++) {
        const char *name = generator_at(i)->name;
        const point_set set = dataset(name, is_same(name, "all-scales") ? 200
                                            : i < 5                     ? 5000
                                                                        : 1100);
        for (size_t t = 0; t < COUNT_OF(names); t++) {
            if (strstr(names[t], "r=1") || strstr(names[t], "k=70") ||
                (i >= 5 && strstr(names[t], "holding")))
                continue;
            arena scratch = {0};
            const task *kind = task_named(names[t]);
            const problem question = problem_of_points(&scratch, kind, set);
            const contestant who = {.task = kind,
                                    .threads = 1 + 2 * (i % 2),
                                    .isa = nl_isa_name((i + t) % (nl_best_isa() + 1))};
            answer reply = answer_allocate(&scratch, &question, true);
            measurement measured;
            REQUIRE(contestant_solve(&who, &question, false, &reply, &measured) == NEARLAB_OK,
                    "%s of %s", names[t], name);
            const verdict ruling = ruling_on(&question, &reply);
            REQUIRE(ruling.wrong + ruling.ties == 0, "%s of %s: %s%s (seed %lu)", names[t], name,
                    ruling.first_wrong, ruling.first_tie, test_seed());
            arena_release(&scratch);
        }
    }
}

/* Queries at lattice points and half-way between them, and boxes through both. */
Test(proximity, on_small_lattices_where_ties_are_everywhere) {
    random_source random = random_seeded(test_seed());
    for (size_t round = 0; round < 150; round++) {
        const point_set set = random_lattice_points(&random, round % 17, 1 + round % 6),
                        queries = random_lattice_points(&random, 12, 14);
        for (size_t i = 0; round % 5 == 0 && i < set.count; i++) /* on one line */
            set.points[i] = (nearlab_point){round % 3 == 1 ? 2 : set.points[i].x,
                                            round % 3 == 0 ? 1 : set.points[i].x};
        for (size_t i = 0; i < queries.count; i++)
            queries.points[i] =
                (nearlab_point){queries.points[i].x / 2 - 1, queries.points[i].y / 2 - 1};
        expect_all_exact(set, "lattice");
        const nearlab_point low = queries.points[0];
        const task *const kinds[] = {&box_task, &voronoi_task, &within_task,
                                     &knn_task, &knn_task,     &knn_task};
        for (size_t t = 0; t < COUNT_OF(kinds); t++) {
            problem question = problem_with(kinds[t], points_input(set), points_input(queries));
            SET_TO(&question, "box", low.x, low.y, low.x + 0.5 + (double)(round % 7) / 2,
                   low.y + 0.5 + (double)(round % 4));
            if (kinds[t] == &knn_task)
                SET_TO(&question, "k", t - 2);
            else
                SET_TO(&question, "r", (double)(round % 6) / 2);
            expect_exact_answer(&question, "lattice");
        }
    }
}

Test(proximity, on_the_hard_cases) {
    expect_all_exact(POINTS({0, 0}, {134217729, 0}, {134217728, 16384}),
                     "squares that round alike");
    expect_all_exact(POINTS({0, 0}, {1, 0}, {-1, 0.001}, {0, 0}), "a thin triangle");
    expect_all_exact(POINTS({1, 0}, {1 + 1e-13, 1}, {1 - 1e-13, 2}, {90, 1}), "nearly a line");
    expect_all_exact(POINTS({-0.2, 0.1}, {-1e-17, 0.1}, {1e-17, 0.1}, {0.2, 0.1}, {-0.2, -0.1},
                            {-1e-17, -0.1}, {1e-17, -0.1}, {0.2, -0.1}),
                     "two rows");
    expect_all_exact(POINTS({0, -0.0}, {-0.0, 0}, {1, 1}), "signed zeros");
    expect_all_exact(POINTS({-DBL_MAX, -DBL_MAX}, {DBL_MAX, -DBL_MAX}, {0, DBL_MAX}, {1e308, 0}),
                     "the largest doubles");
    const double scales[] = {1e-170, 0x1p600, 0x1p-600, DBL_TRUE_MIN};
    for (size_t s = 0; s < COUNT_OF(scales); s++) {
        const point_set set = dataset("lattice", 14);
        for (size_t i = 0; i < set.count; i++)
            set.points[i] =
                (nearlab_point){set.points[i].x * scales[s], set.points[i].y * scales[s]};
        expect_all_exact(set, "a scaled lattice");
    }
    cr_expect_eq(
        expect_exact(task_named("within:r=5:queries=0"), POINTS({0, 0}, {3, 4}), "the boundary")
            .count,
        2);
    cr_expect_eq(expect_exact(task_named("within:r=inf:queries=0"),
                              POINTS({0, 0}, {3, 4}, {1e308, 0}), "no limit")
                     .count,
                 6);
    cr_expect_eq(
        expect_exact(task_named("knn:k=5:queries=0"), POINTS({0, 0}, {3, 4}, {1, 1}), "no filler")
            .count,
        6);
}

/* The R-tree's last leaf is then a single point, whose two bounds are equal. */
Test(proximity, a_box_that_is_one_point_is_searched) {
    const problem question = problem_with(&knn_task, points_input(dataset("vertical", 17)),
                                          points_input(POINTS({5, 99})));
    cr_expect_eq(indexes_in(expect_exact_answer(&question, "vertical"))[1], 16);
}

/* At this scale cells are cut at a pivot, so their boxes touch. */
Test(proximity, whole_cells_are_counted_without_the_query) {
    const point_set set = dataset("lattice", 400);
    for (size_t i = 0; i < set.count; i++)
        set.points[i] = (nearlab_point){set.points[i].x * 1e-305, set.points[i].y * 1e-305};
    expect_exact(task_named("within-count:r=1.5e-304:queries=0"), set, "a tiny lattice");
}

Test(proximity, whole_points_of_a_circle_tie_for_its_centre) {
    random_source random = random_seeded(test_seed());
    problem question =
        problem_with(&knn_task, points_input((point_set){0}), points_input(POINTS({0, 0})));
    for (int x = -65; x <= 65; x++)
        for (int y = -65; y <= 65; y++)
            if (x * x + y * y == 65 * 65)
                *APPEND(memory, question.inputs[0].set.points, question.inputs[0].set.count) =
                    (nearlab_point){x, y};
    for (int round = 0; round < 20; round++) {
        random_shuffle(&random, question.inputs[0].set.points, question.inputs[0].set.count,
                       sizeof(nearlab_point));
        cr_expect_eq(indexes_in(expect_exact_answer(&question, "circle"))[1], 0);
    }
}

static int compare_lengths(exact *s, point_set set, size_t a, size_t b, size_t c, size_t d) {
    return exact_sign(
        s, "shorter",
        (nearlab_point[]){set.points[a], set.points[b], set.points[c], set.points[d]});
}

/* Prim's method over all pairs, in the order of (length, a, b). */
static void expect_prims_tree(exact *s, point_set set, const answer *reply) {
    bool *is_in = arena_allocate(memory, set.count, sizeof *is_in);
    is_in[0] = true;
    for (size_t edges = 1; edges < set.count; edges++) {
        nearlab_pair best = {0, 0};
        for (nearlab_index a = 0; a < set.count; a++)
            for (nearlab_index b = a + 1; b < set.count; b++)
                if (is_in[a] != is_in[b] &&
                    (!best.b || compare_lengths(s, set, a, b, best.a, best.b) > 0))
                    best = (nearlab_pair){a, b};
        is_in[best.a] = is_in[best.b] = true;
        size_t row = 0;
        while (row < reply->count && memcmp(indexes_in(*reply) + 2 * row, &best, sizeof best) != 0)
            row++;
        REQUIRE(row < reply->count, "edge %u-%u (seed %lu)", best.a, best.b, test_seed());
    }
}

static bool is_in_hull(point_set set, const answer *hull, const rational_point *p) {
    rational_point a, b;
    rational_init(&a);
    rational_init(&b);
    bool inside = true;
    for (size_t i = 0; i < hull->count; i++) {
        rational_set(&a, set.points[indexes_in(*hull)[i]]);
        rational_set(&b, set.points[indexes_in(*hull)[(i + 1) % hull->count]]);
        inside &= rational_orient(&a, &b, p) >= 0;
    }
    rational_clear(&a);
    rational_clear(&b);
    return inside;
}

/* Each pair's bisector, cut by every other point and by every edge of the hull. */
static double largest_empty_radius(point_set set, const answer *hull) {
    line_interval line;
    rational_point end;
    mpq_t squared;
    interval_init(&line);
    rational_init(&end);
    mpq_init(squared);
    double largest = 0;
    for (size_t pair = 0; set.count > 0 && pair < set.count * set.count; pair++) {
        const nearlab_point a = set.points[pair / set.count], b = set.points[pair % set.count];
        for (size_t edge = 0; edge <= hull->count && (a.x != b.x || a.y != b.y); edge++) {
            if (edge == hull->count)
                interval_on_bisector(&line, a, b);
            else
                interval_on_line(
                    &line, set.points[indexes_in(*hull)[edge]],
                    set.points[indexes_in(*hull)[edge + 1 < hull->count ? edge + 1 : 0]]);
            for (size_t other = 0; other < set.count; other++)
                interval_keep_nearer(&line, a, set.points[other]);
            if (!line.has_end[1] || interval_is_empty(&line))
                continue;
            interval_end(&line, 1, &end);
            rational_squared_distance(squared, &end, a);
            largest =
                is_in_hull(set, hull, &end) ? fmax(largest, sqrt(mpq_get_d(squared))) : largest;
        }
    }
    mpq_clear(squared);
    rational_clear(&end);
    interval_clear(&line);
    return largest;
}

/* On these lattices the box's corners and the cells' are far from rounding alike, so areas tell. */
static void expect_cells_to_tile(point_set set, const answer *cells) {
    const nearlab_box box = box_with_margin(&set);
    double area = 0;
    for (size_t i = 0; i < set.count; i++) {
        const nearlab_index first = cells->rings[i].first, count = cells->rings[i].count;
        for (nearlab_index c = 0; c < count; c++) {
            const nearlab_point p = cells->vertices[first + c],
                                q = cells->vertices[first + (c + 1) % count];
            area += (p.x * q.y - p.y * q.x) / 2;
            for (size_t j = 0; j < set.count; j++)
                REQUIRE(nearlab_distance(p, set.points[i]) <=
                            nearlab_distance(p, set.points[j]) + 1e-12,
                        "seed %lu", test_seed());
        }
    }
    cr_expect_float_eq(area, (box.high.x - box.low.x) * (box.high.y - box.low.y), 1e-9, "seed %lu",
                       test_seed());
}

Test(proximity, agrees_with_the_definitions) {
    random_source random = random_seeded(test_seed());
    exact s;
    exact_init(&s);
    for (size_t round = 0; round < 40; round++) {
        const point_set set = random_lattice_points(&random, 5 + round % 7, 3 + round % 9);
        const answer tree = expect_exact(&mst_task, set, "small"),
                     hull = expect_exact(&hull_task, set, "small");
        expect_prims_tree(&s, set, &tree);
        for (size_t i = 0; i < hull.count * set.count; i++)
            REQUIRE(exact_orient(&s, set.points[indexes_in(hull)[i % hull.count]],
                                 set.points[indexes_in(hull)[(i + 1) % hull.count]],
                                 set.points[i / hull.count]) >= 0,
                    "seed %lu", test_seed());
        const answer cells = expect_exact(&voronoi_task, set, "small");
        expect_cells_to_tile(set, &cells);
        if (hull.count > 2)
            cr_expect_float_eq(
                ((const nearlab_circle *)expect_exact(&empty_circle_task, set, "small").rows)
                    ->radius,
                largest_empty_radius(set, &hull), 1e-12, "seed %lu", test_seed());
    }
    exact_clear(&s);
}

/* Every index and every constructed coordinate is changed in turn, and every row dropped. */
Test(proximity, the_oracle_sees_any_one_change) {
    const point_set set = dataset("uniform", 14);
    for (size_t t = 0; t < COUNT_OF(names); t++) {
        const task *kind = task_named(names[t]);
        const problem question = problem_of_points(memory, kind, set);
        answer reply = expect_exact_answer(&question, "uniform");
        expect_any_change_refused(&question, reply);
        if (reply.count > 0 && !reply.type->columns->is_row_number) {
            reply.count--;
            REQUIRE(ruling_on(&question, &reply).wrong, "%s without its last row", names[t]);
        }
    }
}

typedef struct tally {
    size_t pairs, calls, allowed_calls;
    nearlab_pair last;
} tally;

static int count_pairs(void *context, const nearlab_pair *pairs, size_t count) {
    tally *t = context;
    REQUIRE(t->pairs == 0 || pairs[0].a >= t->last.a, "out of order");
    t->pairs += count;
    t->last = pairs[count - 1];
    return ++t->calls == t->allowed_calls;
}

Test(proximity, answers_beyond_the_pool_still_come_whole_and_can_be_stopped) {
    enum { POINT_COUNT = 4300 };
    nearlab_search *search;
    const point_set set = room_for_points(POINT_COUNT);
    cr_assert_eq(nearlab_search_build(
                     set.points, set.count,
                     &(nearlab_options){.size = sizeof(nearlab_options), .arithmetic = "double"},
                     &search),
                 NEARLAB_OK);
    tally all = {0}, some = {.allowed_calls = 1};
    cr_expect_eq(nearlab_knn(search, NULL, NEARLAB_EACH_POINT, 20, NULL, count_pairs, &some),
                 NEARLAB_STOPPED);
    cr_expect_eq(nearlab_within(search, NULL, NEARLAB_EACH_POINT, 0, NULL, count_pairs, &all),
                 NEARLAB_OK);
    cr_expect_eq(all.pairs, (size_t)POINT_COUNT * (POINT_COUNT - 1));
    cr_expect_eq(nearlab_knn(search, set.points, 1, 0, NULL, count_pairs, &all),
                 NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_within(search, set.points, 1, NAN, NULL, count_pairs, &all),
                 NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_within(search, &(nearlab_point){NAN, 0}, 1, 1, NULL, count_pairs, &all),
                 NEARLAB_BAD_POINT);
    nearlab_search_free(search);
}

static void note_edges(void *context, const char *predicate, const char *stage, uint64_t calls) {
    if (is_same(predicate, "edges-examined"))
        __atomic_add_fetch((size_t *)context, 1, __ATOMIC_RELAXED);
}

static int keep_nearest(void *context, const nearlab_pair *pairs, size_t count) {
    for (size_t i = 0; i < count; i++)
        ((nearlab_index *)context)[pairs[i].a] = pairs[i].b;
    return 0;
}

Test(proximity, threads_share_an_index_that_changes_to_the_graph) {
    enum { THREADS = 4, QUERIES = 20000 };
    const problem question = problem_of_points(memory, task_named("knn:queries=20000:spread=0.001"),
                                               dataset("circle", 20000));
    nearlab_search *search;
    cr_assert_eq(nearlab_search_build(question.inputs[0].set.points, question.inputs[0].set.count,
                                      NULL, &search),
                 NEARLAB_OK);
    size_t by_graph = 0;
    nearlab_index(*nearest)[QUERIES] = arena_allocate(memory, THREADS, sizeof *nearest);
#pragma omp parallel for num_threads(THREADS)
    for (int i = 0; i < THREADS; i++)
        nearlab_knn(search, question.inputs[1].set.points, QUERIES, 1,
                    &(nearlab_options){.size = sizeof(nearlab_options),
                                       .on_count = note_edges,
                                       .count_context = &by_graph},
                    keep_nearest, nearest[i]);
    nearlab_search_free(search);
    cr_expect_gt(by_graph, 0);
    answer reply = answer_allocate(memory, &question, false);
    measurement measured;
    cr_assert_eq(contestant_solve(&(contestant){.task = &knn_task, .algo = "kdtree"}, &question,
                                  false, &reply, &measured),
                 NEARLAB_OK);
    for (size_t i = 0; i < (size_t)THREADS * QUERIES; i++)
        REQUIRE(nearest[i / QUERIES][i % QUERIES] == indexes_in(reply)[2 * (i % QUERIES) + 1],
                "seed %lu", test_seed());
}
