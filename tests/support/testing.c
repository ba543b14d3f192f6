#include "tests/support/testing.h"

#include "algos/api/registry.h"
#include "harness/support/names.h"

static arena test_arena;
arena *const memory = &test_arena;

unsigned long test_seed(void) {
    const char *given = getenv("NEARLAB_SEED");
    return given ? strtoul(given, NULL, 10) : 2008;
}

bool has_turn(size_t position) {
#ifdef __SANITIZE_ADDRESS__
    enum { PERIOD = 7 };
#else
    enum { PERIOD = 3 };
#endif
    return getenv("NEARLAB_ALL") || (position + test_seed()) % PERIOD == 0;
}

point_set room_for_points(size_t count) {
    return (point_set){.points = arena_allocate(memory, count, sizeof(nearlab_point)),
                       .count = count};
}

point_set dataset(const char *name, size_t count) {
    point_set set = generate(memory, generator_named(name), count, test_seed());
    set.count = count < set.count ? count : set.count;
    return set;
}

point_set random_lattice_points(random_source *random, size_t count, uint64_t side) {
    const point_set set = room_for_points(count);
    for (size_t i = 0; i < count; i++) {
        set.points[i].x = (double)random_below(random, side);
        set.points[i].y = (double)random_below(random, side);
    }
    return set;
}

words exact_chains(void) {
    return words_split(memory, "ozaki+mpz,extent+static+interval+mpfr,static+mpz,A+B+gmp,lu+mpz,"
                               "interval+mpz,B+C+mpz,D+mpz,A+B+C+D+gmp");
}

static answer solve(const contestant *who, const problem *question, const char *what) {
    answer reply = answer_allocate(memory, who->task, question, true);
    measurement measured;
    const nearlab_status status = contestant_solve(who, question, false, &reply, &measured);
    REQUIRE(status == NEARLAB_OK, "%s: %s / %s: %s (seed %lu)", what, who->algo, who->arith,
            measured.error.message, test_seed());
    return reply;
}

answer solve_with(const task *kind, const char *algo, const char *arith, point_set set) {
    return solve(&(contestant){.task = kind, .algo = algo, .arith = arith}, &(problem){.set = set},
                 "solving");
}

bool is_same_answer(const task *kind, const answer *a, const answer *b) {
    return (!a->numbers || memcmp(a->numbers, b->numbers, a->number_count * sizeof(double)) == 0) &&
           a->rows == b->rows && a->point_count == b->point_count &&
           memcmp(a->points, b->points, a->point_count * sizeof *a->points) == 0 &&
           memcmp(a->indexes, b->indexes, a->rows * kind->width * sizeof *a->indexes) == 0 &&
           (!a->distances || memcmp(a->distances, b->distances, a->rows * sizeof(double)) == 0);
}

static bool is_whole(point_set set) {
    for (const nearlab_point *p = set.points; p < set.points + set.count; p++)
        if (fmax(fabs(p->x), fabs(p->y)) > 0x1p51 || p->x != floor(p->x) || p->y != floor(p->y))
            return false;
    return true;
}

static bool is_beyond_nearest_only(const contestant *who, const problem *question) {
    nl_choice choice;
    const nearlab_options options = contestant_options(who);
    return nl_choose(who->task->id, &options, &choice, &(nearlab_error){0}) &&
           choice.algorithm->nearest_only &&
           (question->k != 1 || question->is_capped || who->task->all_ties ||
            !question->has_queries);
}

static answer verified_answer(const task *kind, const char *algo, const problem *question,
                              const char *what) {
    const answer reply = solve(&(contestant){.task = kind, .algo = algo}, question, what);
    const verdict ruling = kind->judge(kind, question, &reply);
    REQUIRE(ruling.wrong + ruling.ties == 0, "%s of %s: %s%s (seed %lu)", kind->name, what,
            ruling.first_wrong, ruling.first_tie, test_seed());
    return reply;
}

answer expect_exact_answer(const task *kind, const problem *question, const char *what) {
    const answer usual = verified_answer(kind, NULL, question, what);
    answer expected = usual;
    const words algos = algorithm_names(memory, kind, true), chains = exact_chains();
    words ariths = arithmetic_names(memory);
    /* The chains take turns, except `extent`, which depends on the whole input. */
    static size_t turn;
    words_add(memory, &ariths, "extent+A+mpz");
    words_add(memory, &ariths, chains.items[(test_seed() + turn++) % chains.count]);
    for (size_t i = 0; i < algos.count * ariths.count; i++) {
        contestant who = {.task = kind,
                          .algo = algos.items[i / ariths.count],
                          .arith = ariths.items[i % ariths.count]};
        /* A map has many right simplifications, and each method finds its own. */
        if (kind->id == NL_TASK_SIMPLIFY && i > 0 && i % ariths.count == 0)
            expected = verified_answer(kind, who.algo, question, what);
        program_error error;
        REQUIRE(contestant_resolve(&who, &error), "%s", error.message);
        if (!who.exact || !who.makes_sense ||
            !(is_same(who.arith, "adaptive") ||
              has_turn(turn + i / ariths.count + i % ariths.count)) ||
            (is_same(who.arith, "abdpy") &&
             !(is_whole(question->set) &&
               is_whole((point_set){.points = question->set.source.holes,
                                    .count = question->set.source.hole_count}) &&
               is_whole(question->queries) && is_whole(POINTS(question->viewpoint)))) ||
            contestant_seconds(&who, question->set.count) > 0.1 ||
            is_beyond_nearest_only(&who, question))
            continue;
        const answer reply = solve(&who, question, what);
        REQUIRE(is_same_answer(kind, &reply, &expected), "%s: %s of %s / %s differs (seed %lu)",
                what, kind->name, who.algo, who.arith, test_seed());
    }
    return usual;
}

answer expect_exact(const task *kind, point_set set, const char *what) {
    const problem question = task_problem(memory, kind, &(problem){.set = set});
    return expect_exact_answer(kind, &question, what);
}

const task *task_named(const char *name) {
    const task *kind;
    program_error error;
    cr_assert(task_find(name, &kind, &error), "%s", error.message);
    return kind;
}

void expect_exact_tasks(point_set set, const char *what) {
    expect_exact(&ann_task, set, what);
    expect_exact(&delaunay_task, set, what);
}
