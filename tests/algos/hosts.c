/* The library inside host programs that fork, have small stacks, or set up MPFR and OpenMP. */
#include "tests/support/testing.h"

#include <mpfr.h>
#include <omp.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MANY = 60000 };

/* Without distances, which the harness would add on OpenMP's threads. */
static answer solved(const task *kind, const problem *question, nearlab_options options) {
    answer reply = answer_allocate(memory, question, false);
    options.size = sizeof options;
    cr_assert_eq(solve_into(question, &options, &reply), NEARLAB_OK, "%s", kind->name);
    return reply;
}

/* Criterion's assertions do not work in a child, so it answers by its status. */
static bool child_agrees(const task *kind, const problem *question, const answer *expected) {
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        answer reply = answer_allocate(memory, question, false);
        const nearlab_options options = {.size = sizeof options, .threads = 2};
        _exit(solve_into(question, &options, &reply) != NEARLAB_OK ||
              !is_same_answer(&reply, expected));
    }
    int status = -1;
    return waitpid(child, &status, 0) == child && status == 0;
}

Test(hosts, a_child_may_call_what_its_parent_called_on_two_threads) {
    for (size_t k = 0; !takes_operands(task_at(k)); k++) {
        const task *kind = task_at(k);
        const problem question =
            problem_of_points(memory, kind, dataset("uniform", kind == &ann_task ? MANY : 17000));
        const answer expected = solved(kind, &question, (nearlab_options){.threads = 2});
        cr_expect(child_agrees(kind, &question, &expected), "%s", kind->name);
    }
}

typedef struct forking_receiver {
    pid_t child; /* -1 until it has forked */
    size_t pairs;
} forking_receiver;

static int fork_once(void *context, const nearlab_pair *pairs, size_t count) {
    forking_receiver *receiver = context;
    if (receiver->child < 0 && (receiver->child = fork()) == 0)
        alarm(60);
    receiver->pairs += count;
    return 0;
}

Test(hosts, a_receiver_may_fork_and_both_calls_finish) {
    enum { K = 20 };
    const point_set set = dataset("uniform", MANY);
    const nearlab_options options = {.size = sizeof options, .threads = 2};
    nearlab_search *search;
    cr_assert_eq(nearlab_search_build(set.points, set.count, &options, &search), NEARLAB_OK);
    forking_receiver receiver = {.child = -1};
    const bool finished = nearlab_knn(search, NULL, NEARLAB_EACH_POINT, K, &options, fork_once,
                                      &receiver) == NEARLAB_OK &&
                          receiver.pairs == K * set.count;
    if (receiver.child == 0)
        _exit(!finished);
    int status = -1;
    cr_expect(finished && waitpid(receiver.child, &status, 0) == receiver.child && status == 0);
    nearlab_search_free(search);
}

static void *do_nothing(void *context) {
    return context;
}

Test(hosts, threads_that_cannot_start_are_done_without) {
    const problem question = problem_of_points(memory, &delaunay_task, dataset("uniform", MANY));
    const answer expected = solved(&delaunay_task, &question, (nearlab_options){.threads = 1});
    pthread_attr_t impossible;
    pthread_t thread;
    pthread_attr_init(&impossible);
    pthread_attr_setstacksize(&impossible, (size_t)1 << 60);
    cr_assert_eq(pthread_setattr_default_np(&impossible), 0);
    cr_assert_neq(pthread_create(&thread, NULL, do_nothing, NULL), 0);
    const answer reply = solved(&delaunay_task, &question, (nearlab_options){.threads = 4});
    cr_expect(is_same_answer(&reply, &expected));
    pthread_attr_destroy(&impossible);
}

static point_set scaled(point_set set, double factor) {
    for (size_t i = 0; i < set.count; i++)
        set.points[i] = (nearlab_point){set.points[i].x * factor, set.points[i].y * factor};
    return set;
}

Test(hosts, the_settings_of_mpfr_and_openmp_are_neither_used_nor_changed) {
    mpfr_set_emin(-148);
    mpfr_set_emax(128);
    mpfr_set_default_prec(2);
    mpfr_set_default_rounding_mode(MPFR_RNDU);
    mpfr_flags_restore(MPFR_FLAGS_ERANGE, MPFR_FLAGS_ALL);
    omp_set_num_threads(3);
    omp_set_dynamic(1);
    for (size_t k = 0; !takes_operands(task_at(k)); k++) {
        const task *kind = task_at(k);
        for (int is_tiny = 0; is_tiny < 2; is_tiny++) {
            const point_set set =
                scaled(dataset("rotated-grid", k == 0 ? 9000 : 100), is_tiny ? 1e-30 : 1e60);
            const problem question = problem_of_points(memory, kind, set);
            const answer reply =
                solved(kind, &question, (nearlab_options){.arithmetic = "mpfr", .threads = 2});
            const verdict ruling = ruling_on(&question, &reply);
            cr_expect_eq(ruling.wrong + ruling.ties, 0, "%s: %s", kind->name, ruling.first_wrong);
        }
    }
    cr_expect(mpfr_get_emin() == -148 && mpfr_get_emax() == 128);
    cr_expect(mpfr_get_default_prec() == 2 && mpfr_get_default_rounding_mode() == MPFR_RNDU);
    cr_expect_eq(mpfr_flags_save(), MPFR_FLAGS_ERANGE);
    cr_expect(omp_get_max_threads() == 3 && omp_get_dynamic());
}

/* The sanitizers pad every frame. */
#ifdef __SANITIZE_ADDRESS__
enum { STACK_BOUND = 256 << 10 };
#else
enum { STACK_BOUND = 64 << 10 };
#endif
enum { STACK_BYTES = 1 << 20, PAINT = 0xa5 };

typedef struct stack_probe {
    const contestant *who;
    const problem *question;
    answer reply;
    measurement measured;
    nearlab_status status;
    const unsigned char *top;
} stack_probe;

static void *solve_on_this_stack(void *context) {
    stack_probe *probe = context;
    probe->top = __builtin_frame_address(0);
    probe->status =
        contestant_solve(probe->who, probe->question, false, &probe->reply, &probe->measured);
    return NULL;
}

/* Runs it on a painted stack, and sees how far the paint is gone. */
__attribute__((no_sanitize_address)) static size_t stack_used(const contestant *who,
                                                              const problem *question) {
    static _Alignas(4096) unsigned char stack[STACK_BYTES];
    memset(stack, PAINT, sizeof stack);
    stack_probe probe = {who, question, .reply = answer_allocate(memory, question, true)};
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstack(&attributes, stack, sizeof stack);
    REQUIRE(pthread_create(&thread, &attributes, solve_on_this_stack, &probe) == 0, "no thread");
    pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
    const unsigned char *lowest = stack;
    while (*lowest == PAINT)
        lowest++;
    return (size_t)(probe.top - lowest);
}

static point_set halvings(size_t count, bool are_collinear) {
    const point_set set = room_for_points(count);
    for (size_t i = 0; i < count; i++)
        set.points[i] =
            (nearlab_point){ldexp(1, -(int)i), are_collinear ? 0 : ldexp((double)(i % 3), -(int)i)};
    return set;
}

static void expect_small_stacks(point_set set, const char *arith) {
    for (size_t k = 0; task_at(k); k++) {
        /* The usual radius of a pattern holds nearly all pairs of some of these sets. */
        const task *kind = task_at(k) == &pattern_task ? task_named("pattern:r=0") : task_at(k);
        const problem question = problem_of_points(memory, kind, set);
        const words algos = algorithm_names(memory, kind, set.count < 50);
        for (size_t a = 0; a < algos.count; a++) {
            contestant who = {.task = kind, .algo = algos.items[a], .arith = arith};
            if (contestant_resolve(&who, &(program_error){0}) && who.slowness && set.count > 50)
                continue;
            const size_t used = stack_used(&who, &question);
            REQUIRE(used <= STACK_BOUND, "%s by %s / %s on %zu points used %zu bytes (seed %lu)",
                    kind->name, who.algo, arith, set.count, used, test_seed());
        }
    }
}

Test(hosts, no_input_needs_more_stack_than_the_header_says) {
    expect_small_stacks(halvings(300, true), "adaptive");
    expect_small_stacks(halvings(1070, false), "adaptive");
    expect_small_stacks(dataset("all-scales", 400), "adaptive");
    expect_small_stacks(dataset("rotated-grid", 5000), "adaptive");
    expect_small_stacks(dataset("wheel", 2000), "adaptive");
    expect_small_stacks(dataset("vertical", 5000), "adaptive");
}

Test(hosts, no_arithmetic_needs_more_stack_than_the_header_says) {
    const words ariths = arithmetic_names(memory);
    for (size_t i = 0; i < ariths.count; i++) {
        expect_small_stacks(dataset("all-scales", 40), ariths.items[i]);
        expect_small_stacks(dataset("lattice", 40), ariths.items[i]);
    }
    expect_small_stacks(dataset("all-scales", 12), "mpfr:bits=65536");
}

Test(hosts, no_metric_needs_more_stack_than_the_header_says) {
    static const char *const names[] = {"ann:metric=sphere",
                                        "knn:k=3:ties=all:metric=sphere",
                                        "closest:ties=all:metric=sphere",
                                        "mst:metric=sphere",
                                        "within:periodic=1",
                                        "pattern"};
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        const contestant who = {.task = task_named(names[i / 2])};
        const problem question = problem_of_points(
            memory, who.task, i % 2 ? dataset("graticule", 1100) : halvings(30, false));
        const size_t used = stack_used(&who, &question);
        REQUIRE(used <= STACK_BOUND, "%s used %zu bytes (seed %lu)", who.task->name, used,
                test_seed());
    }
}
