/* The dynamic index against a static one of the points that it should hold. */
#include "tests/support/testing.h"

enum { MOST_IDS = 4000 };

/* What the index should hold, by ascending id. */
typedef struct model {
    nearlab_point points[MOST_IDS];
    nearlab_index ids[MOST_IDS], next_id;
    size_t count;
} model;

static void note_inserted(model *m, const nearlab_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        m->points[m->count] = points[i];
        m->ids[m->count++] = m->next_id++;
    }
}

static nearlab_index take_at(model *m, size_t chosen) {
    m->count--;
    const nearlab_index id = m->ids[chosen];
    memmove(m->points + chosen, m->points + chosen + 1, (m->count - chosen) * sizeof *m->points);
    memmove(m->ids + chosen, m->ids + chosen + 1, (m->count - chosen) * sizeof *m->ids);
    return id;
}

static nearlab_index take_any(model *m, random_source *random) {
    return take_at(m, random_below(random, m->count));
}

typedef struct listing {
    nearlab_index items[4 * MOST_IDS];
    size_t count;
} listing;

static int list_neighbours(void *context, const nearlab_pair *pairs, size_t count) {
    listing *found = context;
    for (size_t i = 0; i < count; i++)
        found->items[found->count++] = pairs[i].b;
    return 0;
}

/* Every kind of query at p. Returns how many are within the radius. */
static uint32_t ask_all(const nearlab_search *search, nearlab_point p, double radius, bool is_plane,
                        listing *found) {
    uint32_t within = 0;
    size_t inside = 0;
    found->count = 0;
    const nearlab_box box = {{p.x - radius, p.y - radius}, {p.x + radius, p.y}};
    REQUIRE(
        !nearlab_knn(search, &p, 1, 3, NULL, list_neighbours, found) &&
            !nearlab_knn_within(search, &p, 1, 2, radius, NEARLAB_ALL_TIES, NULL, list_neighbours,
                                found) &&
            !nearlab_within(search, &p, 1, radius, NULL, list_neighbours, found) &&
            !nearlab_within_count(search, &p, 1, radius, NULL, &within) &&
            !(is_plane && nearlab_in_box(search, box, NULL, found->items + found->count, &inside)),
        "a query failed (seed %lu)", test_seed());
    found->count += inside;
    return within;
}

static void expect_as_modelled(const nearlab_dynamic *index, const model *m, const char *metric,
                               nearlab_point p, double radius) {
    static listing got, expected;
    const nearlab_options brute = {.size = sizeof brute, .algorithm = "brute", .metric = metric};
    nearlab_search *twin;
    REQUIRE(!nearlab_search_build(m->points, m->count, &brute, &twin), "no twin");
    nearlab_index nearest;
    bool agrees = ask_all(nearlab_dynamic_search(index), p, radius, !metric, &got) ==
                      ask_all(twin, p, radius, !metric, &expected) &&
                  got.count == expected.count && nearlab_dynamic_count(index) == m->count &&
                  !nearlab_dynamic_nearest(index, p, NULL, &nearest) &&
                  nearest == (m->count ? m->ids[expected.items[0]] : NEARLAB_NONE);
    for (size_t i = 0; agrees && i < got.count; i++)
        agrees = got.items[i] == m->ids[expected.items[i]];
    nearlab_search_free(twin);
    REQUIRE(agrees, "at (%g, %g) after %u insertions (seed %lu)", p.x, p.y, m->next_id,
            test_seed());
}

/* It grows, shrinks to nothing, and grows again, by single points and by batches. */
static void play(const char *algo, const char *metric, point_set set, double radius) {
    random_source random = random_seeded(test_seed());
    const nearlab_options options = {.size = sizeof options, .algorithm = algo, .metric = metric};
    model *m = arena_allocate(memory, 1, sizeof *m);
    nearlab_dynamic *index;
    cr_assert_eq(nearlab_dynamic_create(&options, &index), NEARLAB_OK);
    for (size_t step = 0; m->next_id + 100 < set.count; step++) {
        const size_t count = random_below(&random, 20) ? 1 : random_below(&random, 100);
        nearlab_index ids[100];
        if (random_below(&random, 10) < (step % 400 < 200 ? 8 : 1)) {
            REQUIRE(!nearlab_dynamic_insert(index, set.points + m->next_id, count, NULL, ids) &&
                        ids[0] == m->next_id,
                    "inserting (seed %lu)", test_seed());
            note_inserted(m, set.points + m->next_id, count);
        } else {
            size_t taken = 0;
            while (taken < count && m->count > 0)
                ids[taken++] = take_any(m, &random);
            REQUIRE(!nearlab_dynamic_remove(index, ids, taken, NULL), "removing (seed %lu)",
                    test_seed());
        }
        expect_as_modelled(index, m, metric, set.points[random_below(&random, set.count)], radius);
    }
    nearlab_dynamic_free(index);
}

Test(dynamic, answers_every_query_as_a_static_search_of_its_points) {
    random_source random = random_seeded(test_seed());
    play("fast", NULL, dataset("uniform", 2500), 0.1);
    play("fast", NULL, random_lattice_points(&random, 2000, 2), 1);
    play("fast", NULL, random_lattice_points(&random, 1500, 20), 2);
    play("fast", NULL, dataset("all-scales", 300), 1);
    play("fast", "manhattan", random_lattice_points(&random, 600, 9), 2);
    play("fast", "sphere", dataset("globe", 500), 3e6);
    play("rebuild", NULL, random_lattice_points(&random, 600, 9), 2);
}

/* Fails one allocation, and knows how many bytes are held. */
typedef struct ledger {
    long until_failure;
    size_t bytes;
} ledger;

static void *booked_allocate(void *context, size_t bytes) {
    ledger *book = context;
    size_t *block = book->until_failure-- == 0 ? NULL : malloc(bytes + 2 * sizeof *block);
    if (block)
        book->bytes += *block = bytes;
    return block ? block + 2 : NULL;
}

static void booked_release(void *context, void *items) {
    size_t *block = (size_t *)items - 2;
    ((ledger *)context)->bytes -= *block;
    free(block);
}

static nearlab_dynamic *index_on(ledger *book) {
    const nearlab_options options = {
        .size = sizeof options,
        .threads = 1,
        .allocator = &(nearlab_allocator){booked_allocate, booked_release, book}};
    nearlab_dynamic *index;
    cr_assert_eq(nearlab_dynamic_create(&options, &index), NEARLAB_OK);
    return index;
}

Test(dynamic, a_failed_allocation_leaves_it_as_it_was) {
    random_source random = random_seeded(test_seed());
    const point_set set = dataset("uniform", 600);
    ledger book = {-1};
    nearlab_dynamic *index = index_on(&book);
    model *m = arena_allocate(memory, 1, sizeof *m);
    size_t failures = 0;
    for (size_t count = 1; m->next_id + count <= set.count;
         count = 1 + 40 * (m->next_id % 9 == 0)) {
        const size_t held = book.bytes;
        for (long allowed = 0;; allowed++, failures++) {
            book.until_failure = allowed;
            const nearlab_status status =
                nearlab_dynamic_insert(index, set.points + m->next_id, count, NULL, NULL);
            book.until_failure = -1;
            if (status == NEARLAB_OK)
                break;
            REQUIRE(status == NEARLAB_NO_MEMORY && book.bytes == held, "seed %lu", test_seed());
            expect_as_modelled(index, m, NULL, set.points[m->next_id], 2);
        }
        note_inserted(m, set.points + m->next_id, count);
    }
    cr_expect_gt(failures, 50);
    while (m->count > 0) {
        const nearlab_index id = take_any(m, &random);
        book.until_failure = id % 8;
        REQUIRE(!nearlab_dynamic_remove(index, &id, 1, NULL), "seed %lu", test_seed());
        book.until_failure = -1;
        expect_as_modelled(index, m, NULL, set.points[id], 2);
    }
    nearlab_dynamic_free(index);
    cr_expect_eq(book.bytes, 0);
}

Test(dynamic, memory_follows_the_live_points) {
    enum { MANY = 40000, LIVE = 1000 };
    const point_set set = dataset("uniform", MANY);
    ledger book = {-1};
    nearlab_dynamic *index = index_on(&book);
    cr_assert_eq(nearlab_dynamic_insert(index, set.points, MANY, NULL, NULL), NEARLAB_OK);
    const size_t full = book.bytes;
    for (nearlab_index id = 0; id < 3 * MANY; id++) {
        if (id >= MANY - LIVE) {
            REQUIRE(book.bytes < full / 8, "%zu bytes at %u, and %zu when full", book.bytes, id,
                    full);
            REQUIRE(!nearlab_dynamic_insert(index, &set.points[id % MANY], 1, NULL, NULL),
                    "inserting");
        }
        REQUIRE(!nearlab_dynamic_remove(index, &id, 1, NULL), "removing");
    }
    cr_expect_eq(nearlab_dynamic_count(index), LIVE);
    nearlab_dynamic_free(index);
}

Test(dynamic, bad_arguments_change_nothing) {
    nearlab_error error;
    const nearlab_options options = {.size = sizeof options, .error = &error};
    const nearlab_point points[] = {{0, 0}, {1, 1}, {2, NAN}};
    nearlab_dynamic *index;
    nearlab_index id;
    cr_assert_eq(nearlab_dynamic_create(NULL, &index), NEARLAB_OK);
    cr_expect_eq(nearlab_dynamic_insert(index, points, 3, &options, NULL), NEARLAB_BAD_POINT);
    cr_expect_eq(nearlab_dynamic_insert(index, points + 2, 1, &options, NULL), NEARLAB_BAD_POINT);
    cr_expect(nearlab_dynamic_insert(index, points, 2, &options, &id) == NEARLAB_OK && id == 0);
    cr_expect_eq(nearlab_dynamic_remove(index, (nearlab_index[]){1, 0, 1}, 3, &options),
                 NEARLAB_BAD_ARGUMENT);
    cr_expect_str_eq(error.message, "the id 1 is not in the index, or is given twice");
    cr_expect_eq(nearlab_dynamic_remove(index, (nearlab_index[]){0, 2}, 2, &options),
                 NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_dynamic_nearest(index, points[2], &options, &id), NEARLAB_BAD_POINT);
    cr_expect_eq(nearlab_dynamic_count(index), 2);
    cr_expect_eq(nearlab_dynamic_remove(index, (nearlab_index[]){0}, 1, &options), NEARLAB_OK);
    cr_expect(isnan(nearlab_dynamic_point(index, 0).x) && nearlab_dynamic_point(index, 1).x == 1);
    cr_expect_eq(nearlab_dynamic_insert(NULL, points, 1, &options, NULL), NEARLAB_BAD_ARGUMENT);
    cr_expect_eq(nearlab_dynamic_nearest(NULL, points[0], &options, &id), NEARLAB_BAD_ARGUMENT);
    nearlab_dynamic_free(index);
}

Test(dynamic, the_oracle_refuses_any_other_point_of_a_round) {
    const problem question = problem_of_points(memory, &updates_task, dataset("lattice", 30));
    answer reply = expect_exact_answer(&question, "lattice");
    for (size_t round = 0; round < reply.count; round++) {
        const nearlab_index right = indexes_in(reply)[round];
        for (nearlab_index other = 0; other <= 30; other++) {
            indexes_in(reply)[round] = other;
            const verdict ruling = ruling_on(&question, &reply);
            REQUIRE(ruling.wrong + ruling.ties == (other != right), "%u in round %zu", other,
                    round);
        }
        indexes_in(reply)[round] = right;
    }
}

Test(dynamic, a_removal_fills_the_cost) {
    nearlab_dynamic *index;
    nearlab_cost cost = {-1, -1, SIZE_MAX};
    cr_assert_eq(nearlab_dynamic_create(NULL, &index), NEARLAB_OK);
    nearlab_dynamic_insert(index, (const nearlab_point[]){{0, 0}, {1, 1}, {2, 2}}, 3, NULL, NULL);
    nearlab_dynamic_remove(index, &(nearlab_index){1}, 1,
                           &(nearlab_options){.size = sizeof(nearlab_options), .cost = &cost});
    cr_expect(cost.build_seconds == 0 && cost.query_seconds >= 0 && cost.peak_bytes < SIZE_MAX);
    nearlab_dynamic_free(index);
}

static void add_calls(void *context, const char *predicate, const char *stage, uint64_t calls) {
    uint64_t *totals = context;
    totals[is_same(predicate, "edges-examined")] += calls;
}

/* The graph keeps removed points. Taking the nearest one again and again wears it out. */
Test(dynamic, queries_inside_a_ring_go_by_a_graph_while_that_pays) {
    const point_set ring = dataset("circle", 3000);
    model *m = arena_allocate(memory, 1, sizeof *m);
    nearlab_dynamic *index;
    cr_assert(!nearlab_dynamic_create(NULL, &index) &&
              !nearlab_dynamic_insert(index, ring.points, 2900, NULL, NULL));
    note_inserted(m, ring.points, 2900);
    random_source random = random_seeded(test_seed());
    size_t rounds_by_graph = 0, changes = 0;
    bool was_by_graph = false;
    for (size_t round = 0; round < 900; round++) {
        uint64_t totals[2] = {0};
        const nearlab_options counting = {
            .size = sizeof counting, .on_count = add_calls, .count_context = totals};
        const nearlab_point p = {1e-4 * (1 + random_unit(&random)), 1e-6 * random_signed(&random)};
        nearlab_index nearest;
        cr_assert(!nearlab_knn_arrays(nearlab_dynamic_search(index), &p, 1, 1, &counting, &nearest,
                                      NULL));
        rounds_by_graph += totals[1] > 0;
        changes += was_by_graph != (totals[1] > 0);
        was_by_graph = totals[1] > 0;
        if (round % 10 == 0) {
            expect_as_modelled(index, m, NULL, p, 0.9999);
            cr_assert(!nearlab_dynamic_insert(index, ring.points + m->next_id, 1, NULL, NULL));
            note_inserted(m, ring.points + m->next_id, 1);
        }
        size_t place = 0;
        while (m->ids[place] != nearest)
            place++;
        take_at(m, place);
        cr_assert(!nearlab_dynamic_remove(index, &nearest, 1, NULL));
    }
    cr_expect(rounds_by_graph > 0 && changes >= 2, "%zu rounds, %zu changes", rounds_by_graph,
              changes);
    nearlab_dynamic_free(index);
}

Test(dynamic, high_piles_and_large_discs_take_few_calls) {
    random_source random = random_seeded(test_seed());
    const point_set set = room_for_points(MOST_IDS);
    for (size_t i = 0; i < set.count; i++)
        set.points[i] = (nearlab_point){i % 8 ? 1 : random_unit(&random), 0};
    model *m = arena_allocate(memory, 1, sizeof *m);
    nearlab_dynamic *index;
    cr_assert(!nearlab_dynamic_create(NULL, &index) &&
              !nearlab_dynamic_insert(index, set.points, set.count, NULL, NULL));
    note_inserted(m, set.points, set.count);
    while (m->count > 0) {
        const nearlab_index id = m->count % 2 ? take_any(m, &random) : take_at(m, 0);
        cr_assert(!nearlab_dynamic_remove(index, &id, 1, NULL));
        if (m->count % 100)
            continue;
        const nearlab_point p = {1, 1};
        expect_as_modelled(index, m, NULL, p, 1);
        uint64_t totals[2] = {0};
        const nearlab_options counting = {
            .size = sizeof counting, .on_count = add_calls, .count_context = totals};
        uint32_t inside;
        nearlab_index nearest[3];
        cr_assert(
            !nearlab_within_count(nearlab_dynamic_search(index), &p, 1, 9, &counting, &inside) &&
            !nearlab_knn_arrays(nearlab_dynamic_search(index), &p, 1, 3, &counting, nearest, NULL));
        cr_expect(inside == m->count && totals[0] < 500, "%u of %zu", inside, m->count);
    }
    nearlab_dynamic_free(index);
}
