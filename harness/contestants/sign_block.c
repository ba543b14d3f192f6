#include "harness/contestants/sign_block.h"

#include "harness/tasks/signs/signs.h"

size_t sign_block_moving(const task *kind) {
    return kind == sign_task(NL_ORIENT) ? 2 : kind == sign_task(NL_INCIRCLE) ? 3 : 0;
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
    const task *kind = who->task;
    const size_t calls = side * side, width = points_per_row(kind);
    *block = (sign_map){.arithmetic = &who->arithmetic,
                        .side = side,
                        .width = width,
                        .moving = sign_block_moving(kind),
                        .operands = arena_allocate(memory, calls * width, sizeof *corner),
                        .signs = arena_allocate(memory, calls, sizeof(int)),
                        .exact_signs = arena_allocate(memory, calls, sizeof(int)),
                        .stages = arena_allocate(memory, calls, sizeof(int))};
    fill_operands(block, corner);
    nearlab_options options = contestant_options(who);
    options.error = error;
    if (kind->predicate.find_signs(kind, block->operands, calls, &options, block->signs,
                                   block->stages) != NEARLAB_OK)
        return false;
    kind->predicate.ask_oracle(kind, block->operands, calls, block->exact_signs);
    for (size_t i = 0; i < calls; i++)
        block->wrong += block->signs[i] != block->exact_signs[i];
    return true;
}
