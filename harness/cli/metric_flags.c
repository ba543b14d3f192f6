#include "harness/cli/metric_flags.h"

#include "datasets/io/decimal.h"

static const flag_id ids[] = {METRIC_FLAGS};

/* Such as ":metric=sphere". It is empty for a flag that is absent, or gives the default. */
static const char *setting_of(const arguments *given, flag_id id) {
    arena *memory = given->memory;
    if (id != FLAG_PERIODIC)
        return argument_choice(given, id, id == FLAG_METRIC ? METRIC_NAMES : "first,all")
                   ? arena_format(memory, ":%s=%s", flags[id].name + 2, given->values[id])
                   : "";
    const nearlab_box box = read_box(given, id);
    return given->values[id]
               ? arena_format(memory, ":periodic=%s_%s_%s_%s", decimal_text(memory, box.low.x),
                              decimal_text(memory, box.low.y), decimal_text(memory, box.high.x),
                              decimal_text(memory, box.high.y))
               : "";
}

bool has_metric_flags(const arguments *given) {
    return !takes_metric_flags(given, &(task){0});
}

/* FLAG_END if there is none. */
static flag_id first_refused(const arguments *given, const task *kind) {
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        if (setting_of(given, ids[i])[0] && !task_has_setting(kind, flags[ids[i]].name + 2))
            return ids[i];
    return FLAG_END;
}

bool takes_metric_flags(const arguments *given, const task *kind) {
    return first_refused(given, kind) == FLAG_END;
}

const task *task_under_flags(const arguments *given, const char *name) {
    const task *kind;
    program_error error;
    if (!task_find(name, &kind, &error))
        die_of(&error);
    const flag_id refused = first_refused(given, kind);
    if (refused)
        die(EXIT_BAD_INPUT, "%s cannot take %s %s", name, flags[refused].name,
            given->values[refused]);
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        name = arena_format(given->memory, "%s%s", name, setting_of(given, ids[i]));
    if (!task_find(name, &kind, &error))
        die_of(&error);
    return kind;
}

double argument_unit(const arguments *given, const task *kind) {
    static const double metres[] = {1, 1000, 1609.344, 1852};
    if (kind->space.kind != SPHERE)
        arguments_refuse(given, (const flag_id[]){FLAG_UNIT, FLAG_END}, "without --metric sphere");
    return given->values[FLAG_UNIT] ? metres[argument_choice(given, FLAG_UNIT, "m,km,mi,nmi")] : 0;
}
