/* One query a call, and the other forms of an answer, against a batch in `brute`. */
#include "tests/support/testing.h"

#include <fenv.h>

enum { QUERIES = 60, MOST_PAIRS = 1 << 18 };

typedef struct listing {
    nearlab_pair pairs[MOST_PAIRS];
    size_t count;
    nearlab_index first_query;
} listing;

static int list_pairs(void *context, const nearlab_pair *pairs, size_t count) {
    listing *found = context;
    for (size_t i = 0; i < count; i++)
        found->pairs[found->count++] = (nearlab_pair){found->first_query + pairs[i].a, pairs[i].b};
    return 0;
}

typedef struct request {
    size_t k; /* 0 for all within the radius */
    double radius;
    unsigned rules;
    bool is_by_index;
} request;

static void list_in_calls(const nearlab_search *search, const nearlab_point *queries, size_t step,
                          request r, listing *found) {
    found->count = 0;
    for (found->first_query = 0; found->first_query < QUERIES; found->first_query += step) {
        const nearlab_point *at = queries + found->first_query;
        REQUIRE(!(r.k ? nearlab_knn_within(search, at, step, r.k, r.radius, r.rules, NULL,
                                           list_pairs, found)
                      : (r.is_by_index ? nearlab_within_by_index : nearlab_within)(
                            search, at, step, r.radius, NULL, list_pairs, found)),
                "a query failed with k = %zu and the radius %g", r.k, r.radius);
    }
}

static nearlab_search *search_of(point_set set, const char *algorithm) {
    nearlab_search *search;
    const nearlab_options options = {.size = sizeof options, .algorithm = algorithm};
    cr_assert_eq(nearlab_search_build(set.points, set.count, &options, &search), NEARLAB_OK);
    return search;
}

static int compare_pairs(const void *left, const void *right) {
    const nearlab_pair *p = left, *q = right;
    return p->a != q->a ? (p->a > q->a) - (p->a < q->a) : (p->b > q->b) - (p->b < q->b);
}

Test(single_queries, give_the_answers_of_a_batch_on_every_data_set) {
    static listing got, expected;
    for (size_t g = 0; generator_at(g); g++) {
        const char *name = generator_at(g)->name;
        const point_set set = dataset(name, is_same(name, "all-scales") ? 100 : 600);
        nearlab_search *fast = search_of(set, "fast"), *brute = search_of(set, "brute");
        nearlab_point queries[QUERIES];
        for (size_t i = 0; i < QUERIES; i++)
            queries[i] =
                (nearlab_point){set.points[i % set.count].x, set.points[(i + i % 2) % set.count].y};
        const double radius = nearlab_distance(set.points[0], set.points[1]);
        const request requests[] = {{1, HUGE_VAL},
                                    {7, HUGE_VAL, NEARLAB_ALL_TIES},
                                    {70, radius, NEARLAB_OPEN_DISC},
                                    {3, radius / 16},
                                    {0, radius},
                                    {0, radius / 8},
                                    {0, 0},
                                    {0, radius, .is_by_index = true},
                                    {0, radius / 8, .is_by_index = true}};
        for (const request *r = requests; r < requests + COUNT_OF(requests); r++) {
            list_in_calls(brute, queries, QUERIES, (request){r->k, r->radius, r->rules}, &expected);
            if (r->is_by_index)
                qsort(expected.pairs, expected.count, sizeof *expected.pairs, compare_pairs);
            for (size_t step = 1; step <= QUERIES; step *= QUERIES) {
                list_in_calls(fast, queries, step, *r, &got);
                REQUIRE(got.count == expected.count &&
                            !memcmp(got.pairs, expected.pairs, got.count * sizeof *got.pairs),
                        "request %td on %s", r - requests, name);
            }
            size_t total = 0;
            for (size_t i = 0; !r->k && i < QUERIES; i++) {
                uint32_t count;
                REQUIRE(!nearlab_within_count(fast, queries + i, 1, r->radius, NULL, &count),
                        "counting");
                total += count;
            }
            REQUIRE(r->k || total == expected.count, "the counts of request %td on %s",
                    r - requests, name);
        }
        nearlab_search_free(fast);
        nearlab_search_free(brute);
    }
}

Test(single_queries, arrays_have_k_entries_with_distances) {
    const point_set set = POINTS({0, 0}, {3, 4}, {0, 12});
    const nearlab_point queries[] = {{0, 0}, {0, 12}};
    nearlab_search *search = search_of(set, "fast");
    nearlab_index indexes[8];
    double distances[8];
    for (size_t count = 1; count <= 2; count++) {
        cr_assert_eq(nearlab_knn_arrays(search, queries, count, 4, NULL, indexes, distances),
                     NEARLAB_OK);
        cr_expect_arr_eq(indexes, ((nearlab_index[]){0, 1, 2, NEARLAB_NONE, 2, 1, 0, NEARLAB_NONE}),
                         4 * count * sizeof *indexes);
        cr_expect(distances[0] == 0 && distances[1] == 5 && distances[2] == 12 &&
                  isnan(distances[3]));
    }
    cr_expect(distances[4] == 0 && distances[6] == 12 && isnan(distances[7]));
    cr_assert_eq(nearlab_knn_arrays(search, NULL, NEARLAB_EACH_POINT, 1, NULL, indexes, distances),
                 NEARLAB_OK);
    cr_expect(indexes[0] == 1 && indexes[1] == 0 && indexes[2] == 1 && distances[1] == 5);
    cr_expect_eq(nearlab_knn_arrays(search, queries, 1, 1, NULL, NULL, NULL), NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_knn_arrays(search, &(nearlab_point){NAN, 0}, 1, 1, NULL, indexes, NULL),
                 NEARLAB_BAD_POINT);
    nearlab_search_free(search);

    search = search_of(set, "vertex-hierarchy");
    cr_expect_eq(nearlab_knn_arrays(search, queries, 2, 1, NULL, indexes, distances),
                 NEARLAB_BAD_ARGUMENT);
    cr_expect(!nearlab_knn_arrays(search, queries, 2, 1, NULL, indexes, NULL) && indexes[1] == 2);
    nearlab_search_free(search);

    nearlab_dynamic *index;
    const nearlab_options manhattan = {.size = sizeof manhattan, .metric = "manhattan"};
    cr_assert(!nearlab_dynamic_create(&manhattan, &index) &&
              !nearlab_dynamic_insert(index, set.points, 3, NULL, NULL) &&
              !nearlab_dynamic_remove(index, &(nearlab_index){0}, 1, NULL));
    cr_assert(!nearlab_knn_arrays(nearlab_dynamic_search(index), queries, 1, 3, NULL, indexes,
                                  distances));
    cr_expect(indexes[0] == 1 && distances[0] == 7 && indexes[2] == NEARLAB_NONE);
    nearlab_dynamic_free(index);
}

static int ask_to_stop(void *context, const nearlab_pair *pairs, size_t count) {
    *(int *)context = fegetround();
    return 1;
}

Test(single_queries, keep_the_promises_of_a_whole_call) {
    nearlab_search *search = search_of(dataset("uniform", 500), "fast");
    const nearlab_point p = {0.3, 0.7};
    const int modes[] = {FE_TONEAREST, FE_UPWARD};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        nearlab_error error = {0};
        int mode_of_receiver = -1;
        fesetround(modes[i]);
        feclearexcept(FE_ALL_EXCEPT);
        const nearlab_status status = nearlab_knn(
            search, &p, 1, 2, &(nearlab_options){.size = sizeof(nearlab_options), .error = &error},
            ask_to_stop, &mode_of_receiver);
        const int flags = fetestexcept(FE_ALL_EXCEPT), mode = fegetround();
        fesetround(FE_TONEAREST);
        cr_expect(status == NEARLAB_STOPPED && error.message[0] && flags == 0 && mode == modes[i] &&
                  mode_of_receiver == modes[i]);
    }
    nearlab_index nearest;
    nearlab_cost cost = {-1, -1, 0};
    cr_assert(!nearlab_knn_arrays(
        search, &p, 1, 1, &(nearlab_options){.size = sizeof(nearlab_options), .cost = &cost},
        &nearest, NULL));
    cr_expect_geq(cost.query_seconds, 0);
    cr_expect_eq(
        nearlab_knn_arrays(search, &p, 1, 1,
                           &(nearlab_options){.size = sizeof(nearlab_options), .stop = &(int){1}},
                           &nearest, NULL),
        NEARLAB_STOPPED);
    cr_expect_eq(
        nearlab_knn_arrays(search, &p, 1, 1,
                           &(nearlab_options){.size = sizeof(nearlab_options), .isa = "none"},
                           &nearest, NULL),
        NEARLAB_BAD_ARGUMENT);
    nearlab_search_free(search);
}

Test(single_queries, close_pairs_come_once_and_in_order) {
    static listing got, expected;
    static const char *const names[] = {"uniform", "lattice", "duplicates", "circle"};
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        const point_set set = dataset(names[i / 2], 1100);
        const double radius = (is_same(names[i / 2], "lattice") ? 1 : 0.02) * (i % 2 ? 5 : 1);
        nearlab_search *fast = search_of(set, "fast"), *tree = search_of(set, "kdtree");
        got.count = expected.count = 0;
        cr_assert(
            !nearlab_pairs_within(fast, radius, NULL, list_pairs, &got) &&
            !nearlab_within(tree, NULL, NEARLAB_EACH_POINT, radius, NULL, list_pairs, &expected));
        size_t kept = 0;
        for (size_t j = 0; j < expected.count; j++)
            if (expected.pairs[j].a < expected.pairs[j].b)
                expected.pairs[kept++] = expected.pairs[j];
        qsort(expected.pairs, kept, sizeof *expected.pairs, compare_pairs);
        cr_expect(kept > 0 && got.count == kept &&
                      !memcmp(got.pairs, expected.pairs, kept * sizeof *got.pairs),
                  "%s", names[i / 2]);
        nearlab_search_free(fast);
        nearlab_search_free(tree);
    }
}
