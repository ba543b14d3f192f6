#include "datasets/io/csv.h"
#include "datasets/io/decimal.h"
#include "harness/cli/command.h"
#include "harness/contestants/sign_block.h"
#include "harness/tasks/registry.h"

#include <math.h>

/* By default the sign changes right at (0.5, 0.5); orient's points are Kettner et al.'s. */
static const struct setting {
    nl_predicate predicate;
    double fixed[6];
} settings[] = {
    {NL_ORIENT, {12, 12, 24, 24}},
    {NL_INCIRCLE, {0.5, -23.5, 24.5, -23.5, 24.5, 0.5}},
    {NL_CLOSER, {12, 24, 24, 12}},
};

static const struct setting *setting_of(const char *predicate) {
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (!predicate || is_same(predicate, nl_predicates[settings[i].predicate].name))
            return &settings[i];
    die(EXIT_BAD_INPUT, "--predicate is '%s', not orient, incircle or closer", predicate);
}

static nl_operands corner_of(const arguments *given, const struct setting *setting,
                             const nl_arithmetic *arithmetic) {
    /* An arithmetic of whole numbers gets the same figure, enlarged. */
    const double scale = arithmetic->whole_bits ? ldexp(1, arithmetic->whole_bits - 6) : 1;
    const size_t width = (size_t)nl_predicates[setting->predicate].operands;
    const size_t moving = sign_block_moving(setting->predicate);
    double origin[2] = {scale * 0.5, scale * 0.5}, fixed[COUNT_OF(setting->fixed)];
    for (size_t i = 0; i < COUNT_OF(fixed); i++)
        fixed[i] = scale * setting->fixed[i];
    argument_numbers(given, FLAG_ORIGIN, origin, 2);
    argument_numbers(given, FLAG_POINTS, fixed, 2 * (width - 1));
    nl_operands corner = {0};
    for (size_t i = 0; i < width; i++) {
        const double *from = i == moving ? origin : fixed + 2 * (i - (i > moving));
        corner.points[i] = (nearlab_point){from[0], from[1]};
    }
    return corner;
}

static void write_csv(arena *memory, const sign_map *block, FILE *stream) {
    fputs("x,y,sign,stage\n", stream);
    for (size_t i = 0; i < block->side * block->side; i++) {
        const nearlab_point p = block->operands[i * block->width + block->moving];
        char x[DECIMAL_ROOM], y[DECIMAL_ROOM];
        *decimal_write(x, p.x) = *decimal_write(y, p.y) = '\0';
        fprintf(stream, "%s,%s,%d,%s\n", x, y, block->signs[i],
                csv_field_of(memory, block->arithmetic->stages[block->stages[i]]));
    }
}

static exit_status run(const arguments *given) {
    arena *memory = given->memory;
    const char *path = given->values[FLAG_PICTURE];
    const bool as_csv = path && has_suffix(path, ".csv");
    if (!as_csv)
        sketch_require(path && !is_same(path, "-") ? path : ".svg");
    const struct setting *setting = setting_of(given->values[FLAG_PREDICATE]);
    contestant who = {.task = sign_task(setting->predicate), .arith = given->values[FLAG_ARITH]};
    program_error unknown;
    if (!contestant_resolve(&who, &unknown))
        die_of(&unknown);
    const nl_operands corner = corner_of(given, setting, &who.arithmetic);
    sign_map block;
    nearlab_error error;
    if (!sign_block_compute(memory, &who, corner.points,
                            argument_whole(given, FLAG_SIDE, 256, 2, 1024), &block, &error))
        die(EXIT_BAD_INPUT, "--origin or --points: %s", error.message);
    const nearlab_point origin = corner.points[block.moving];
    const char *title =
        arena_format(memory, "%s in %s, from (%s, %s): %zu of %zu signs are wrong", who.task->name,
                     who.arith, decimal_text(memory, origin.x), decimal_text(memory, origin.y),
                     block.wrong, block.side * block.side);
    output *file = output_open(path);
    if (as_csv)
        write_csv(memory, &block, file->stream);
    else if (!sign_map_draw(&block, title, !path || !has_suffix(path, ".png"), file->stream))
        die(EXIT_CANNOT_FINISH, "gnuplot could not draw %s", file->name);
    output_close(file);
    tell("%s", title);
    return EXIT_DONE;
}

const command signmap_command = {
    .name = "signmap",
    .operands = "",
    .summary = "a picture of a predicate's signs over neighbouring doubles",
    .details =
        "Moves one of a predicate's points over a block of neighbouring doubles, and draws the\n"
        "sign and the stage that decided it. In plain doubles, orient gives Kettner et al.'s\n"
        "picture. The moving point is the last of orient and incircle, and the first of closer.",
    .example = "nearlab signmap --arith double -o orient.png",
    .flags = {FLAG_PICTURE, FLAG_PREDICATE, FLAG_ARITH, FLAG_PLUGIN, FLAG_ORIGIN, FLAG_POINTS,
              FLAG_SIDE},
    .run = run,
};
