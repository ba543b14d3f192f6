/* A header's exact stage is a table of steps for whole_numbers.h, and their room on the stack. */
#include "predicates/compiler/writers/filters.h"

#include <stdint.h>
#include <string.h>

/* The limbs that a value can have, from `low` up to `high`. Limb i counts 2^(32 i). */
typedef struct limb_range {
    int low, high;
} limb_range;

typedef struct slot {
    int offset, room;
    int free_after; /* the last step that reads its value */
} slot;

typedef struct layout {
    int offsets[NL_MOST_STEPS];
    int total;
} layout;

/* A double takes three limbs. Its lowest bit is from 2^-1074 to 2^971, and that of a constant from
 * 2^-52 to 1. */
static limb_range range_of(nl_formula_step step, const limb_range *ranges) {
    if (!nl_has_left_step(step))
        return step.kind == NL_STEP_CONSTANT ? (limb_range){-2, 3} : (limb_range){-34, 34};
    const limb_range a = ranges[step.left], b = ranges[step.right];
    if (nl_is_product(step))
        return (limb_range){a.low + b.low, a.high + b.high};
    return (limb_range){a.low < b.low ? a.low : b.low, 1 + (a.high > b.high ? a.high : b.high)};
}

static int last_reader(const nl_filtered *p, int step) {
    int reader = p->count - 1;
    while (reader > step && !(nl_has_left_step(p->steps[reader]) &&
                              (p->steps[reader].left == step || p->steps[reader].right == step)))
        reader--;
    return reader;
}

/* Returns how many are left before that step. */
static int drop_those_read(slot *slots, int count, int step) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
        slots[kept] = slots[i];
        kept += slots[i].free_after >= step;
    }
    return kept;
}

/* Each value goes into the first gap between those that are still to be read. */
static void lay_out(const nl_filtered *p, layout *result) {
    limb_range ranges[NL_MOST_STEPS] = {{0}};
    slot taken[NL_MOST_STEPS]; /* by offset */
    int count = 0;
    result->total = 0;
    for (int i = 0; i < p->count; i++) {
        ranges[i] = range_of(p->steps[i], ranges);
        count = drop_those_read(taken, count, i);
        slot own = {.room = ranges[i].high - ranges[i].low, .free_after = last_reader(p, i)};
        int place = 0;
        for (; place < count && taken[place].offset < own.offset + own.room; place++)
            own.offset = taken[place].offset + taken[place].room;
        memmove(taken + place + 1, taken + place, (size_t)(count - place) * sizeof *taken);
        taken[place] = own;
        count++;
        result->offsets[i] = own.offset;
        result->total =
            own.offset + own.room > result->total ? own.offset + own.room : result->total;
    }
}

size_t nl_exact_stage_bytes(const nl_filtered *p) {
    enum { BYTES_A_STEP = 24 };
    layout places;
    lay_out(p, &places);
    return (size_t)places.total * sizeof(uint32_t) + (size_t)p->count * BYTES_A_STEP;
}

void nl_write_exact_stage(const nl_filtered *p, FILE *stream) {
    layout places;
    lay_out(p, &places);
    fputs("    static const nearlab_derived_step steps[] = {", stream);
    for (int i = 0; i < p->count; i++) {
        const nl_formula_step step = p->steps[i];
        const int kind = nl_has_left_step(step)            ? nl_operator_of(step)
                         : step.kind == NL_STEP_CONSTANT   ? 'c'
                         : step.kind == NL_STEP_COORDINATE ? 'x'
                                                           : 'd';
        fprintf(stream, "%s{'%c', %d, %d, %d, %.1f},", i % 3 ? " " : "\n        ", kind, step.left,
                step.right, places.offsets[i], step.constant);
    }
    fprintf(stream,
            "\n    };\n"
            "    nearlab_derived_whole values[%d];\n"
            "    uint32_t limbs[%d];\n"
            "    return nearlab_derived_sign(steps, %d, operands, values, limbs);\n",
            p->count, places.total, p->count);
}
