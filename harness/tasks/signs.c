/* One task per predicate: its sign on each consecutive tuple of points. */
#include "harness/tasks/signs.h"

#include "algos/api/signs.h"
#include "datasets/generators/operands.h"
#include "datasets/io/decimal.h"
#include "harness/hunt/hunt.h"
#include "harness/oracle/exact.h"

#include <math.h>

static size_t width_of(nl_predicate predicate) {
    return (size_t)nl_predicates[predicate].operands;
}

static nearlab_status solve(const task *kind, const problem *question,
                            const nearlab_options *options, answer *reply) {
    reply->rows = question->set.count / width_of(kind->predicate);
    return nl_signs(kind->predicate, question->set.points, reply->rows, options,
                    (int *)reply->indexes, NULL);
}

static verdict judge(const task *kind, const problem *question, const answer *reply) {
    verdict result = {0};
    exact scratch;
    exact_init(&scratch);
    for (size_t i = 0; i < reply->rows; i++) {
        const int sign =
            exact_sign(&scratch, kind->name, question->set.points + i * width_of(kind->predicate));
        if ((int)reply->indexes[i] == sign)
            continue;
        verdict_wrong_row(&result, i, "call %zu gave %d, and the exact sign is %d", i,
                          (int)reply->indexes[i], sign);
    }
    exact_clear(&scratch);
    return result;
}

typedef nearlab_status plugin_predicate(const nearlab_call *call, int *signs);

static plugin_predicate *predicate_of(const task *kind, const nearlab_algorithm *plugin) {
    plugin_predicate *const offered[NL_PREDICATE_COUNT] = {[NL_ORIENT] = plugin->orient,
                                                           [NL_INCIRCLE] = plugin->incircle,
                                                           [NL_CLOSER] = plugin->closer};
    return offered[kind->predicate];
}

static bool is_offered(const task *kind, const nearlab_algorithm *plugin) {
    return predicate_of(kind, plugin);
}

static nearlab_status delegate(const task *kind, const nearlab_algorithm *plugin,
                               const problem *question, nearlab_call *call, answer *reply) {
    reply->rows = call->count / width_of(kind->predicate);
    return predicate_of(kind, plugin)(call, (int *)reply->indexes);
}

typedef struct recipe {
    operand_kind kind;
    bool whole;        /* scaled and rounded to whole numbers */
    double hard_share; /* of calls that get OPERANDS_DEEP instead */
    const char *arith; /* if not null, only calls that its `stage` decides */
    int stage;
    uint64_t bits; /* if not 0, random operands whose coordinates span so many */
} recipe;

static bool find_stage(const char *dataset, recipe *wanted) {
    const nl_arithmetic *arithmetic;
    for (size_t i = 0; (arithmetic = nl_arithmetic_at(i)); i++) {
        const size_t length = strlen(arithmetic->name);
        if (!arithmetic->stages[1] || !nl_has_name(dataset, arithmetic->name) || !dataset[length])
            continue;
        wanted->arith = arithmetic->name;
        for (int s = 0; s < NL_MAX_STAGES && arithmetic->stages[s]; s++, wanted->stage++)
            if (is_same(dataset + length + 1, arithmetic->stages[s]))
                return true;
    }
    return false;
}

static bool parse_recipe(const char *dataset, recipe *wanted) {
    static const char *const kinds[] = {"random", "near",         "exact",
                                        "deep",   "random-whole", "near-whole"};
    *wanted = (recipe){0};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (is_same(dataset, kinds[i])) {
            *wanted = (recipe){.kind = i % OPERAND_KIND_COUNT, .whole = i >= OPERAND_KIND_COUNT};
            return true;
        }
    }
    if (span_starts_with(span_of(dataset), WIDE_PREFIX))
        return parse_whole(span_of(dataset + strlen(WIDE_PREFIX)), &wanted->bits) &&
               wanted->bits >= 1 && wanted->bits <= MOST_OPERAND_BITS;
    if (!span_starts_with(span_of(dataset), HARD_PREFIX))
        return find_stage(dataset, wanted);
    double percent;
    if (!decimal_read(span_of(dataset + strlen(HARD_PREFIX)), &percent))
        return false;
    wanted->hard_share = percent / 100;
    return percent >= 0 && percent <= 100;
}

static bool has_dataset(const char *dataset) {
    recipe wanted;
    return hunt_named(dataset) || parse_recipe(dataset, &wanted);
}

uint64_t sign_calls(const char *predicate, const char *dataset, uint64_t n) {
    for (nl_predicate p = 0; p < NL_PREDICATE_COUNT; p++)
        if (is_same(predicate, nl_predicates[p].name) && !has_dataset(dataset))
            return n / width_of(p);
    return n;
}

/* Draws from every kind until the stage decides. Only spread operands take `adaptive` to GMP. */
static void draw_for_stage(const task *kind, const recipe *wanted, random_source *random,
                           nearlab_point *points) {
    enum { MOST_ATTEMPTS = 1000000 };
    const nearlab_options options = {.size = sizeof options, .arithmetic = wanted->arith};
    for (int sign, stage = -1, attempt = 0; stage != wanted->stage; attempt++) {
        if (attempt == MOST_ATTEMPTS)
            die(EXIT_BAD_INPUT, "no operands of %s were found that this stage of %s decides",
                kind->name, wanted->arith);
        const int turn = attempt % (OPERAND_KIND_COUNT + 1);
        if (turn < OPERAND_KIND_COUNT)
            operands_make(kind->name, (operand_kind)turn, random, points);
        else
            operands_spread(kind->name, random, points);
        nl_signs(kind->predicate, points, 1, &options, &sign, &stage);
    }
}

static problem pose(arena *memory, const task *kind, const char *dataset, size_t calls,
                    uint64_t seed) {
    const size_t width = width_of(kind->predicate);
    nearlab_point *points = arena_allocate(memory, calls * width + MOST_OPERANDS, sizeof *points);
    const problem question = {.set = {.points = points, .count = calls * width}};
    if (hunt_named(dataset)) {
        hunt_run(hunt_named(dataset), kind->predicate, seed, calls, points);
        return question;
    }
    recipe wanted;
    parse_recipe(dataset, &wanted);
    random_source random = random_seeded(seed);
    for (size_t i = 0; i < calls; i++) {
        const bool is_hard = random_unit(&random) < wanted.hard_share;
        if (wanted.arith)
            draw_for_stage(kind, &wanted, &random, points + i * width);
        else if (wanted.bits)
            operands_wide(kind->name, (int)wanted.bits, &random, points + i * width);
        else
            operands_make(kind->name, is_hard ? OPERANDS_DEEP : wanted.kind, &random,
                          points + i * width);
    }
    for (size_t i = 0; wanted.whole && i < calls * width; i++)
        points[i] = (nearlab_point){round(0x1p50 * points[i].x), round(0x1p50 * points[i].y)};
    return question;
}

#define SIGN_TASK(text, which)                                                                     \
    [which] = {.name = text,                                                                       \
               .id = NL_TASK_SIGNS,                                                                \
               .predicate = which,                                                                 \
               .width = 1,                                                                         \
               .rows_per_point = 1,                                                                \
               .solve = solve,                                                                     \
               .judge = judge,                                                                     \
               .is_offered = is_offered,                                                           \
               .delegate = delegate,                                                               \
               .has_dataset = has_dataset,                                                         \
               .pose = pose}

const task sign_tasks[NL_PREDICATE_COUNT] = {
    SIGN_TASK("orient", NL_ORIENT),
    SIGN_TASK("incircle", NL_INCIRCLE),
    SIGN_TASK("closer", NL_CLOSER),
    SIGN_TASK("event-side", NL_EVENT_SIDE),
    SIGN_TASK("event-order", NL_EVENT_ORDER),
    SIGN_TASK("shorter", NL_SHORTER),
    SIGN_TASK("in-radius", NL_IN_RADIUS),
    SIGN_TASK("turn", NL_TURN),
    SIGN_TASK("wider", NL_WIDER),
    SIGN_TASK("centre-side", NL_CENTRE_SIDE),
    SIGN_TASK("near-line", NL_NEAR_LINE),
    SIGN_TASK("circle-reach", NL_CIRCLE_REACH),
    SIGN_TASK("spans-nest", NL_SPANS_NEST),
    SIGN_TASK("crossing-x", NL_CROSSING_X),
    SIGN_TASK("crossing-side", NL_CROSSING_SIDE),
    SIGN_TASK("crossing-order", NL_CROSSING_ORDER),
};
