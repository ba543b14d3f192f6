#include "harness/cli/input_files.h"

#include "datasets/io/output.h"
#include "harness/support/files.h"

static void refuse_overwriting(const char *target, const char *other) {
    if (!is_standard_output(target) && other && !is_same(other, "-") &&
        !is_same(target, "/dev/null") && (is_same(target, other) || is_same_file(target, other)))
        die(EXIT_BAD_INPUT, "%s is given twice, and would be overwritten", target);
}

void require_distinct_files(const arguments *given) {
    const char *const *values = given->values;
    const words *operands = &given->operands;
    /* The files are the last two operands at most. */
    const char *inputs[] = {operands->items[operands->count - 1],
                            operands->count > 1 ? operands->items[operands->count - 2] : NULL,
                            values[FLAG_QUERIES], values[FLAG_KEEP]};
    size_t standard_inputs = 0;
    for (size_t i = 0; i < COUNT_OF(inputs); i++) {
        standard_inputs += inputs[i] && is_same(inputs[i], "-");
        refuse_overwriting(values[FLAG_OUTPUT], inputs[i]);
        refuse_overwriting(values[FLAG_PLOT], inputs[i]);
        refuse_overwriting(values[FLAG_CURVES], inputs[i]);
    }
    if (standard_inputs > 1)
        die(EXIT_BAD_INPUT, "only one file can come from standard input");
    refuse_overwriting(values[FLAG_OUTPUT], values[FLAG_PLOT]);
    refuse_overwriting(values[FLAG_CURVES], values[FLAG_PLOT]);
    refuse_overwriting(values[FLAG_CURVES], values[FLAG_OUTPUT]);
}

point_set read_points(arena *memory, const char *path, read_options options) {
    point_set set;
    program_error error;
    if (!points_read(memory, path, &options, &set, &error))
        die_of(&error);
    return set;
}

point_set read_other_points(const arguments *given, const char *path) {
    arena bytes = {0};
    input file;
    program_error error;

    if (!input_read(&bytes, path, &file, &error))
        die_of(&error);
    const read_options all = argument_second_read_options(given);
    const bool has_own_columns = given->values[FLAG_QUERY_X] || given->values[FLAG_QUERY_Y];
    read_options attempts[] = {all, all, all, all};
    attempts[1].id = attempts[3].id = given->values[FLAG_QUERY_ID];
    for (size_t i = 2; i < COUNT_OF(attempts); i++) {
        attempts[i].format = NULL;
        attempts[i].x = has_own_columns ? all.x : NULL;
        attempts[i].y = has_own_columns ? all.y : NULL;
    }
    point_set set;
    size_t tried = 0;
    for (program_error later;
         !points_parse(given->memory, file, &attempts[tried], &set, tried ? &later : &error);)
        if (set.source.reached_rows || ++tried == COUNT_OF(attempts))
            die_of(set.source.reached_rows && tried > 0 ? &later : &error);
    if (tried > 1 && ((all.x && !has_own_columns) || all.format))
        tell("%s: --x, --y or --format do not fit it, so it is read without them", file.name);
    if (all.id && !attempts[tried].id)
        tell("%s: it has no ids under '%s'; --query-id names its own", file.name, all.id);
    points_tell_notes(&set, file.name);
    arena_release(&bytes);
    return set;
}
