#include "datasets/io/csv.h"
#include "datasets/io/decimal.h"
#include "harness/cli/command.h"
#include "harness/contestants/sign_block.h"
#include "harness/inputs/operands.h"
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

enum { USUAL_SIDE = 256 };

/* Null if there is none. */
static const struct setting *setting_of(const task *kind) {
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (kind == sign_task(settings[i].predicate))
            return &settings[i];
    return NULL;
}

/* The first nearly degenerate call whose sign changes within the block about it. */
static nearlab_point *searched_corner(arena *memory, const contestant *who, size_t side) {
    enum { CALLS = 20 };
    const task *kind = who->task;
    const point_set near = operands_generate(memory, kind, "near", CALLS, 1);
    const size_t width = points_per_row(kind);
    nearlab_point *corner = near.points;
    for (size_t call = 0; call < CALLS; call++) {
        corner = near.points + call * width;
        const nearlab_point middle = *corner;
        int signs[4];
        for (int i = 3; i >= 0; i--) {
            *corner = (nearlab_point){
                sign_block_step(&who->arithmetic, middle.x, (i % 2 ? 1 : -1) * (int)side / 2),
                sign_block_step(&who->arithmetic, middle.y, (i / 2 ? 1 : -1) * (int)side / 2)};
            kind->predicate.ask_oracle(kind, corner, 1, &signs[i]);
        }
        if (signs[0] != signs[3] || signs[1] != signs[2])
            break;
    }
    return corner;
}

static nearlab_point *usual_corner(arena *memory, const contestant *who, size_t side) {
    const struct setting *setting = setting_of(who->task);
    if (!setting)
        return searched_corner(memory, who, side);
    /* An arithmetic of whole numbers gets the same figure, enlarged. */
    const double scale = who->arithmetic.whole_bits ? ldexp(1, who->arithmetic.whole_bits - 6) : 1;
    const size_t width = points_per_row(who->task), moving = sign_block_moving(who->task);
    nearlab_point *corner = arena_allocate(memory, width, sizeof *corner);
    for (size_t i = 0; i < width; i++) {
        const double *from =
            i == moving ? (const double[]){0.5, 0.5} : setting->fixed + 2 * (i - (i > moving));
        corner[i] = (nearlab_point){scale * from[0], scale * from[1]};
    }
    return corner;
}

static nearlab_point *corner_of(const arguments *given, const contestant *who, size_t side) {
    nearlab_point *corner = usual_corner(given->memory, who, side);
    const size_t count = (size_t)who->task->predicate.traits->coordinates,
                 moving = 2 * sign_block_moving(who->task);
    double *all = (double *)corner, fixed[NL_MOST_COORDINATES];
    argument_numbers(given, FLAG_ORIGIN, all + moving, 2);
    if (!given->values[FLAG_POINTS])
        return corner;
    argument_numbers(given, FLAG_POINTS, fixed, count > 2 ? count - 2 : 0);
    for (size_t i = 0; i + 2 < count; i++)
        all[i < moving ? i : i + 2] = fixed[i];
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
    contestant who = {.task = argument_predicate(given, FLAG_PREDICATE, "orient"),
                      .arith = given->values[FLAG_ARITH]};
    program_error unknown;
    if (!contestant_resolve(&who, &unknown) || !who.makes_sense)
        die_of(&unknown);
    const size_t side = argument_whole(given, FLAG_SIDE, USUAL_SIDE, 2, 1024);
    const nearlab_point *corner = corner_of(given, &who, side);
    sign_map block;
    nearlab_error error;
    if (!sign_block_compute(memory, &who, corner, side, &block, &error))
        die(EXIT_BAD_INPUT, "--origin or --points: %s", error.message);
    const nearlab_point origin = corner[block.moving];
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
        "picture. The moving point is the last of orient and incircle. Of any other predicate, "
        "the\n"
        "first two coordinates move.",
    .example = "nearlab signmap --arith double -o orient.png",
    .flags = {FLAG_PICTURE, FLAG_PREDICATE, FLAG_FORMULA, FLAG_ARITH, FLAG_PLUGIN, FLAG_ORIGIN,
              FLAG_POINTS, FLAG_SIDE},
    .run = run,
};
