#include "tests/support/testing.h"

#include "algos/api/registry.h"
#include "harness/answers/answers.h"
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
                               "interval+mpz,B+C+mpz,D+mpz,A+B+C+D+gmp,directed+mpz,"
                               "directed-once+B+mpz,a-posteriori+mpz,unrounded+fixed-width+mpz");
}

static answer solve(const contestant *who, const problem *question, const char *what) {
    answer reply = answer_allocate(memory, question, true);
    measurement measured;
    const nearlab_status status = contestant_solve(who, question, false, &reply, &measured);
    REQUIRE(status == NEARLAB_OK, "%s: %s / %s: %s (seed %lu)", what, who->algo, who->arith,
            measured.error.message, test_seed());
    return reply;
}

answer solve_with(const task *kind, const char *algo, const char *arith, point_set set) {
    const problem question = problem_of_points(memory, kind, set);
    return solve(&(contestant){.task = kind, .algo = algo, .arith = arith}, &question, "solving");
}

bool is_same_answer(const answer *a, const answer *b) {
    return a->count == b->count && answer_hash(a) == answer_hash(b);
}

static void expect_refused(const problem *question, const answer *reply, const char *what,
                           size_t position) {
    const verdict ruling = ruling_on(question, reply);
    REQUIRE(ruling.wrong, "%s passes another %s at %zu (seed %lu)", question->task->name, what,
            position, test_seed());
}

static void expect_next_double_refused(const problem *question, const answer *reply, double *value,
                                       size_t position, double factor) {
    const double right = *value;
    *value = nextafter(right * factor, position % 3 ? HUGE_VAL : -HUGE_VAL);
    expect_refused(question, reply, "coordinate", position);
    *value = right;
}

void expect_any_change_refused(const problem *question, answer reply) {
    for (size_t i = 0; i < 2 * reply.vertex_count; i++)
        expect_next_double_refused(
            question, &reply, i % 2 ? &reply.vertices[i / 2].y : &reply.vertices[i / 2].x, i, 1);
    for (size_t i = 0; i < reply.count * column_count(reply.type); i++) {
        const answer_column *column = &reply.type->columns[i % column_count(reply.type)];
        void *cell = (char *)answer_row(&reply, i / column_count(reply.type)) + column->offset;
        if (column->type == COLUMN_REAL) /* a radius may be off in its last places */
            expect_next_double_refused(question, &reply, cell, i,
                                       is_same(column->name, "radius") ? 1 + 0x1p-49 : 1);
        /* A shape may claim to be mended. */
        if (column->type > COLUMN_CHOICE || column->is_row_number ||
            is_same(column->name, "rounding"))
            continue;
        *(nearlab_index *)cell ^= 1;
        expect_refused(question, &reply, column->name, i);
        *(nearlab_index *)cell ^= 1;
    }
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
    return nl_choose(who->task->method, &options, &choice, &(nearlab_error){0}) &&
           choice.algorithm->nearest_only &&
           (settings_find(&question->settings, "k")->whole != 1 ||
            !isinf(settings_find(&question->settings, "r")->numbers[0]) ||
            value_of(question, &ties_setting)->whole || !question->inputs[1].is_given);
}

static answer verified_answer(const task *kind, const char *algo, const problem *question,
                              const char *what) {
    const answer reply = solve(&(contestant){.task = kind, .algo = algo}, question, what);
    const verdict ruling = ruling_on(question, &reply);
    REQUIRE(ruling.wrong + ruling.ties == 0, "%s of %s: %s%s (seed %lu)", kind->name, what,
            ruling.first_wrong, ruling.first_tie, test_seed());
    return reply;
}

answer expect_exact_answer(const problem *question, const char *what) {
    const task *kind = question->task;
    const double *eye = settings_find(&question->settings, "from")->numbers;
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
        if (task_without_settings(kind) == &simplify_task && i > 0 && i % ariths.count == 0)
            expected = verified_answer(kind, who.algo, question, what);
        program_error error;
        REQUIRE(contestant_resolve(&who, &error), "%s", error.message);
        if (!who.exact || !who.makes_sense ||
            !(is_same(who.arith, "adaptive") ||
              has_turn(turn + i / ariths.count + i % ariths.count)) ||
            (is_same(who.arith, "abdpy") &&
             !(is_whole(question->inputs[0].set) &&
               is_whole((point_set){.points = question->inputs[0].set.source.holes,
                                    .count = question->inputs[0].set.source.hole_count}) &&
               is_whole(question->inputs[1].set) && is_whole(POINTS({eye[0], eye[1]})))) ||
            contestant_seconds(&who, question->inputs[0].set.count) > 0.1 ||
            is_beyond_nearest_only(&who, question))
            continue;
        const answer reply = solve(&who, question, what);
        REQUIRE(is_same_answer(&reply, &expected), "%s: %s of %s / %s differs (seed %lu)", what,
                kind->name, who.algo, who.arith, test_seed());
    }
    return usual;
}

answer expect_exact(const task *kind, point_set set, const char *what) {
    const problem question = problem_of_points(memory, kind, set);
    return expect_exact_answer(&question, what);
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
