#include "harness/inputs/operands.h"

#include "algos/api/registry.h"
#include "algos/api/signs.h"
#include "datasets/generators/operands.h"
#include "datasets/io/decimal.h"
#include "harness/hunt/hunt.h"

#include <math.h>

static size_t width_of(nl_predicate predicate) {
    return (size_t)nl_predicates[predicate].operands;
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

bool is_operand_dataset(const char *dataset) {
    recipe wanted;
    return hunt_named(dataset) || parse_recipe(dataset, &wanted);
}

uint64_t sign_calls(const char *predicate, const char *dataset, uint64_t n) {
    for (nl_predicate p = 0; p < NL_PREDICATE_COUNT; p++)
        if (is_same(predicate, nl_predicates[p].name) && !is_operand_dataset(dataset))
            return n / width_of(p);
    return n;
}

/* Draws from every kind until the stage decides. Only spread operands take `adaptive` to GMP. */
static void draw_for_stage(nl_predicate predicate, const recipe *wanted, random_source *random,
                           nearlab_point *points) {
    enum { MOST_ATTEMPTS = 1000000 };
    const nearlab_options options = {.size = sizeof options, .arithmetic = wanted->arith};
    for (int sign, stage = -1, attempt = 0; stage != wanted->stage; attempt++) {
        if (attempt == MOST_ATTEMPTS)
            die(EXIT_BAD_INPUT, "no operands of %s were found that this stage of %s decides",
                nl_predicates[predicate].name, wanted->arith);
        const int turn = attempt % (OPERAND_KIND_COUNT + 1);
        if (turn < OPERAND_KIND_COUNT)
            operands_make(nl_predicates[predicate].name, (operand_kind)turn, random, points);
        else
            operands_spread(nl_predicates[predicate].name, random, points);
        nl_signs(predicate, points, 1, &options, &sign, &stage);
    }
}

point_set operands_generate(arena *memory, nl_predicate predicate, const char *dataset,
                            size_t calls, uint64_t seed) {
    const size_t width = width_of(predicate);
    nearlab_point *points = arena_allocate(memory, calls * width + MOST_OPERANDS, sizeof *points);
    const point_set set = {.points = points, .count = calls * width};
    if (hunt_named(dataset)) {
        hunt_run(hunt_named(dataset), predicate, seed, calls, points);
        return set;
    }
    recipe wanted;
    parse_recipe(dataset, &wanted);
    random_source random = random_seeded(seed);
    for (size_t i = 0; i < calls; i++) {
        const bool is_hard = random_unit(&random) < wanted.hard_share;
        if (wanted.arith)
            draw_for_stage(predicate, &wanted, &random, points + i * width);
        else if (wanted.bits)
            operands_wide(nl_predicates[predicate].name, (int)wanted.bits, &random,
                          points + i * width);
        else
            operands_make(nl_predicates[predicate].name, is_hard ? OPERANDS_DEEP : wanted.kind,
                          &random, points + i * width);
    }
    for (size_t i = 0; wanted.whole && i < calls * width; i++)
        points[i] = (nearlab_point){round(0x1p50 * points[i].x), round(0x1p50 * points[i].y)};
    return set;
}
