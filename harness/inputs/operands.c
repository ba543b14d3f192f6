#include "harness/inputs/operands.h"

#include "algos/api/registry.h"
#include "datasets/generators/operands.h"
#include "datasets/io/decimal.h"
#include "harness/hunt/hunt.h"

#include <math.h>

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
            return n / (size_t)nl_predicates[p].operands;
    return n;
}

/* Draws from every kind until the stage decides. Only spread operands take `adaptive` to GMP. */
static void draw_for_stage(const task *kind, const recipe *wanted, random_source *random,
                           nearlab_point *points) {
    const hunt_target target = kind->predicate.target;
    const int most_attempts = !target.formula && operands_drawn_for(kind->name) ? 1000000 : 20000;
    const nearlab_options options = {.size = sizeof options, .arithmetic = wanted->arith};
    for (int sign, stage = -1, attempt = 0; stage != wanted->stage; attempt++) {
        if (attempt == most_attempts)
            die(EXIT_BAD_INPUT, "no operands of %s were found that this stage of %s decides",
                kind->name, wanted->arith);
        hunts_for(target)->draw(target, (operand_kind)(attempt % (OPERANDS_SPREAD + 1)), random,
                                points);
        kind->predicate.find_signs(kind, points, 1, &options, &sign, &stage);
    }
}

static void draw_wide(const task *kind, int bits, random_source *random, nearlab_point *points) {
    const nl_predicate_traits *traits = kind->predicate.traits;
    const int drawn = kind->predicate.target.formula ? 0 : operands_drawn_for(kind->name);
    operands_wide(drawn ? drawn : traits->operands, bits, random, points);
    if (traits->coordinates % 2)
        points[traits->operands - 1].y = 0;
}

point_set operands_generate(arena *memory, const task *kind, const char *dataset, size_t calls,
                            uint64_t seed) {
    const size_t width = points_per_row(kind);
    const hunt_target target = kind->predicate.target;
    nearlab_point *points = arena_allocate(memory, calls * width + MOST_OPERANDS, sizeof *points);
    const point_set set = {.points = points, .count = calls * width};
    if (hunt_named(dataset)) {
        hunts_for(target)->run(target, dataset, seed, calls, points);
        return set;
    }
    recipe wanted;
    parse_recipe(dataset, &wanted);
    random_source random = random_seeded(seed);
    for (size_t i = 0; i < calls; i++) {
        const bool is_hard = random_unit(&random) < wanted.hard_share;
        if (wanted.arith)
            draw_for_stage(kind, &wanted, &random, points + i * width);
        else if (wanted.bits)
            draw_wide(kind, (int)wanted.bits, &random, points + i * width);
        else
            hunts_for(target)->draw(target, is_hard ? OPERANDS_DEEP : wanted.kind, &random,
                                    points + i * width);
    }
    for (size_t i = 0; wanted.whole && i < calls * width; i++)
        points[i] = (nearlab_point){round(0x1p50 * points[i].x), round(0x1p50 * points[i].y)};
    return set;
}

void operands_scale_into(const task *kind, nearlab_point *operands, size_t calls,
                         nl_size_range range) {
    const size_t width = 2 * points_per_row(kind);
    for (double *call = (double *)operands; call < (double *)operands + calls * width;
         call += width) {
        double least = HUGE_VAL, most = 0;
        for (size_t i = 0; i < width; i++) {
            least = call[i] != 0 ? fmin(least, fabs(call[i])) : least;
            most = fmax(most, fabs(call[i]));
        }
        int shift = 0;
        if (least < range.least) {
            shift = ilogb(range.least) - ilogb(least);
            shift += ldexp(least, shift) < range.least;
        } else if (most > range.most) {
            shift = ilogb(range.most) - ilogb(most);
            shift -= ldexp(most, shift) > range.most;
        }
        for (size_t i = 0; i < width; i++)
            call[i] = ldexp(call[i], shift);
    }
}

bool coordinates_are_within(const double *coordinates, size_t count, nl_size_range range) {
    for (size_t i = 0; i < count; i++)
        if (!is_zero_or_within(coordinates[i], range))
            return false;
    return true;
}

size_t operands_keep_within(const task *kind, nearlab_point *operands, size_t calls,
                            nl_size_range range) {
    const size_t width = points_per_row(kind);
    size_t kept = 0;
    for (size_t i = 0; i < calls; i++) {
        memmove(operands + kept * width, operands + i * width, width * sizeof *operands);
        kept += coordinates_are_within((const double *)(operands + kept * width), 2 * width, range);
    }
    return kept;
}

void operands_write(const nl_predicate_traits *traits, const point_set *set, const int *signs,
                    FILE *stream) {
    fprintf(stream, "%s%s\n", traits->columns, signs ? ",sign" : "");
    for (size_t call = 0; call < set->count / (size_t)traits->operands; call++) {
        const double *at = (const double *)(set->points + call * (size_t)traits->operands);
        for (int i = 0; i < traits->coordinates; i++) {
            char text[DECIMAL_ROOM];
            *decimal_write(text, at[i]) = '\0';
            fprintf(stream, "%s%s", i ? "," : "", text);
        }
        if (signs)
            fprintf(stream, ",%d", signs[call]);
        fputc('\n', stream);
    }
}
