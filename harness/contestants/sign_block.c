#include "harness/contestants/sign_block.h"

#include "algos/api/signs.h"
#include "harness/oracle/exact.h"

size_t sign_block_moving(nl_predicate predicate) {
    return predicate == NL_ORIENT ? 2 : predicate == NL_INCIRCLE ? 3 : 0;
}

double sign_block_step(const nl_arithmetic *arithmetic, double value, int steps) {
    if (arithmetic->whole_bits)
        return value + steps;
    for (; steps != 0; steps -= nl_sign(steps))
        value = nextafter(value, steps < 0 ? -DBL_MAX : DBL_MAX);
    return value;
}

static void fill_operands(const sign_map *block, const nearlab_point *corner) {
    nearlab_point moving = corner[block->moving];
    for (size_t call = 0; call < block->side * block->side; call++) {
        const bool starts_row = call % block->side == 0;
        moving.x =
            starts_row ? corner[block->moving].x : sign_block_step(block->arithmetic, moving.x, 1);
        moving.y = sign_block_step(block->arithmetic, moving.y, starts_row && call > 0);
        nearlab_point *operands = block->operands + call * block->width;
        memcpy(operands, corner, block->width * sizeof *corner);
        operands[block->moving] = moving;
    }
}

bool sign_block_compute(arena *memory, const contestant *who, const nearlab_point *corner,
                        size_t side, sign_map *block, nearlab_error *error) {
    const nl_predicate predicate = who->task->predicate;
    const size_t calls = side * side, width = (size_t)nl_predicates[predicate].operands;
    *block = (sign_map){.arithmetic = &who->arithmetic,
                        .side = side,
                        .width = width,
                        .moving = sign_block_moving(predicate),
                        .operands = arena_allocate(memory, calls * width, sizeof *corner),
                        .signs = arena_allocate(memory, calls, sizeof(int)),
                        .exact_signs = arena_allocate(memory, calls, sizeof(int)),
                        .stages = arena_allocate(memory, calls, sizeof(int))};
    fill_operands(block, corner);
    nearlab_options options = contestant_options(who);
    options.error = error;
    if (nl_signs(predicate, block->operands, calls, &options, block->signs, block->stages) !=
        NEARLAB_OK)
        return false;
    exact scratch;
    exact_init(&scratch);
    for (size_t i = 0; i < calls; i++) {
        block->exact_signs[i] = exact_sign(&scratch, who->task->name, block->operands + i * width);
        block->wrong += block->signs[i] != block->exact_signs[i];
    }
    exact_clear(&scratch);
    return true;
}
