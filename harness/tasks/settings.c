#include "harness/tasks/settings.h"

#include "datasets/io/decimal.h"

#include <math.h>

static bool parse_metric(task *kind, span text) {
    for (kind->space.kind = EUCLIDEAN; kind->space.kind <= SPHERE; kind->space.kind++)
        if (span_is(text, metric_name(kind->space.kind)))
            return true;
    return false;
}

/* Lists of tasks have commas between them, so the box has underscores. */
static bool parse_period(task *kind, span text) {
    nearlab_box *box = &kind->space.box;
    kind->finds_period = span_is(text, "1");
    kind->space.is_periodic = true;
    *box = (nearlab_box){{0, 0}, {1, 1}};
    return kind->finds_period ||
           (decimal_read(span_take(&text, '_'), &box->low.x) &&
            decimal_read(span_take(&text, '_'), &box->low.y) &&
            decimal_read(span_take(&text, '_'), &box->high.x) && decimal_read(text, &box->high.y));
}

static bool parse_setting(task *kind, span text) {
    static const char *const numbers[TASK_SETTING_COUNT] = {
        "k", "r", "holding", "queries", "tolerance", "square", "spread", "angle"};
    const span name = span_take(&text, '=');
    if (!kind->setting_names || !span_is_among(name, kind->setting_names))
        return false;
    for (task_setting s = 0; s < TASK_SETTING_COUNT; s++) {
        double *value = &kind->settings[s];
        if (span_is(name, numbers[s]))
            return decimal_read(text, value) && *value >= (s == TASK_K) &&
                   ((s != TASK_K && s != TASK_QUERIES) ||
                    (*value == floor(*value) && *value <= NEARLAB_MAX_POINTS));
    }
    if (span_is(name, "ties"))
        return (kind->all_ties = span_is(text, "all")) || span_is(text, "first");
    return span_is(name, "metric") ? parse_metric(kind, text) : parse_period(kind, text);
}

static bool parse_settings(task *kind, const char *name) {
    for (span rest = span_of(strchr(name, ':') + 1); rest.length > 0 || has_suffix(name, ":");)
        if (!parse_setting(kind, span_take(&rest, ':')))
            return false;
    return true;
}

/* Tasks are told apart by their address, so each name with settings gets one copy, for good. */
bool task_with_settings(const task *plain, const char *name, const task **found,
                        program_error *error) {
    static arena memory;
    static task **variants;
    static size_t count;
    for (size_t i = 0; i < count; i++)
        if (is_same((*found = variants[i])->name, name))
            return true;
    task variant = *plain;
    if (!parse_settings(&variant, name))
        return refuse(error, "bad parameter in '%s': %s takes %s", name, plain->name,
                      plain->setting_names ? plain->setting_names : "none");
    if (variant.all_ties && plain->with_all_ties) {
        variant = *plain->with_all_ties;
        parse_settings(&variant, name);
    }
    const nearlab_options options = with_metric(nearlab_default_options(), &variant.space);
    nearlab_error cause = {0};
    if (!nl_choose_metric(&options, &(nl_metric){0}, &cause))
        return refuse(error, "%s", cause.message);
    variant.name = arena_format(&memory, "%s", name);
    *found = *APPEND(&memory, variants, count) =
        memcpy(arena_allocate(&memory, 1, sizeof variant), &variant, sizeof variant);
    return true;
}
