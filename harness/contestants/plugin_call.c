/* One call of a plug-in: the problem as its header shows it, the rows that come back, the clocks.
 */
#include "algos/core/clock.h"
#include "harness/contestants/contestant.h"
#include "harness/model/cells.h"
#include "harness/model/shared_settings.h"
#include "harness/support/region.h"
#include "harness/tasks/plugin_fields.h"

typedef struct running_call {
    plugin_call shared;
    arena memory;
    nearlab_input inputs[MOST_INPUTS];
    bool was_read[MOST_SETTINGS]; /* by the position among the problem's settings */
    bool has_bad_row;
    program_error bad_row;
    clocks start, used;
    double built_at;
    bool is_done;
} running_call;

static running_call *running(const nearlab_call *call) {
    return (running_call *)((const plugin_call *)call)->self;
}

static void mark_moment(const nearlab_call *call, nearlab_mark moment) {
    running_call *own = running(call);
    if (moment == NEARLAB_STARTED) {
        own->start = region_begin();
        own->is_done = false;
    } else if (moment == NEARLAB_BUILT) {
        nearlab_region_built();
        own->built_at = seconds_now();
    } else if (moment == NEARLAB_DONE) {
        own->used = region_end(own->start);
        own->is_done = true;
    }
}

static size_t planar_count(const point_set *set) {
    return dimension_of(set) == 2 ? set->count : 0;
}

static nearlab_input input_shown(const task *kind, input_type type, const input_value *value) {
    const point_source *source = &value->set.source;
    const map *m = value->map;
    nearlab_input shown = {.points = value->set.points,
                           .count = planar_count(&value->set),
                           .cloud = cloud_of(&value->set),
                           .points_per_row = points_per_row(kind),
                           .indexes = value->indexes,
                           .index_count = value->index_count};
    if (m) {
        shown.segments = m->edges;
        shown.segment_count = m->edge_count;
        shown.polygons = polygons_of(m);
    }
    if (m && type >= INPUT_MAP) {
        const point_set *lone = type == INPUT_MAP ? &m->kept : &m->lone;
        shown.lone_points = lone->points;
        shown.lone_point_count = lone->count;
        shown.lone_features = type == INPUT_FEATURES ? m->lone_features : NULL;
    } else if (type == INPUT_OUTLINE) {
        shown.segments = source->segments;
        shown.segment_count = source->segment_count;
        shown.lone_points = source->holes;
        shown.lone_point_count = source->hole_count;
    }
    return shown;
}

static const nearlab_input *input_named(const nearlab_call *call, const char *name) {
    const problem *question = running(call)->shared.question;
    for (size_t i = 0; i < MOST_INPUTS; i++)
        if (question->inputs[i].is_given && is_same(question->task->inputs[i].name, name))
            return &running(call)->inputs[i];
    return NULL;
}

static nearlab_setting setting_named(const nearlab_call *call, const char *name) {
    running_call *own = running(call);
    const setting_list *settings = &own->shared.question->settings;
    const setting_value *value = settings_find(settings, name);
    own->was_read[value - settings->items] = true;
    if (!value->of)
        return (nearlab_setting){0};
    nearlab_setting shown = {.text = setting_text(&own->memory, value, ',')};
    memcpy(shown.numbers, value->numbers, sizeof shown.numbers);
    shown.numbers[0] = value->whole ? (double)value->whole : shown.numbers[0];
    return shown;
}

static void report_row(const nearlab_call *call, const double *cells, size_t count,
                       const nearlab_polygons *shape) {
    running_call *own = running(call);
    if (!own->has_bad_row)
        own->has_bad_row = !answer_add_given_cells(own->shared.question, own->shared.reply, cells,
                                                   count, shape, &own->bad_row);
}

nearlab_solver *plugin_solver(const nearlab_algorithm *plugin, const task *kind) {
    const bool is_listed = plugin->solve && plugin->tasks &&
                           span_is_among(span_of(task_without_settings(kind)->name), plugin->tasks);
    const bool has_metric =
        !plugin->metric || is_same(plugin->metric, metric_name(space_in(&kind->given).kind));
    return is_listed && has_metric ? plugin->solve : solver_by_field(plugin, kind);
}

/* An answer that has not heeded what was asked is no answer to it. Null if there is none. */
static const setting_value *first_unread(const running_call *own) {
    const problem *question = own->shared.question;
    for (const setting_value *asked = question->task->given.items; asked->of; asked++) {
        const bool is_declared = asked->of == &metric_setting && own->shared.algorithm->metric;
        if (asked->of->role == ROLE_PROBLEM && setting_is_special(asked) && !is_declared &&
            !own->was_read[value_of(question, asked->of) - question->settings.items])
            return asked;
    }
    return NULL;
}

static nearlab_status explain(const running_call *own, nearlab_status status,
                              nearlab_error *error) {
    const char *name = own->shared.algorithm->name;
    const setting_value *unread = first_unread(own);
    if (unread) {
        nl_explain(error,
                   "%s has no use with the plug-in's %s, which does not ask for the setting %s",
                   unread->of->flag.name, name, unread->of->name);
        return NEARLAB_BAD_ARGUMENT;
    }
    if (status != NEARLAB_OK) {
        nl_explain(error, "%s gave up: %s", name, nearlab_status_text(status));
        return status == NEARLAB_NO_MEMORY || status == NEARLAB_BAD_ARGUMENT ? status
                                                                             : NEARLAB_INCONSISTENT;
    }
    if (own->has_bad_row)
        nl_explain(error, "%s reported a bad row: %.150s", name, own->bad_row.message);
    return own->has_bad_row ? NEARLAB_INCONSISTENT : NEARLAB_OK;
}

nearlab_status solve_by_plugin(const contestant *who, const problem *question, bool counting,
                               answer *reply, measurement *measured) {
    const task *kind = question->task;
    running_call own = {.shared = {.call = {.points = points_of(question)->points,
                                            .count = planar_count(points_of(question)),
                                            .threads = contestant_threads(who),
                                            .mark = mark_moment,
                                            .queries = queries_in(question)->points,
                                            .query_count = planar_count(queries_in(question)),
                                            .task = task_without_settings(kind)->name,
                                            .input = input_named,
                                            .setting = setting_named,
                                            .report_row = report_row},
                                   .algorithm = who->plugin,
                                   .question = question,
                                   .reply = reply,
                                   .self = &own.shared}};
    for (size_t i = 0; i < MOST_INPUTS && question->inputs[i].is_given; i++) {
        own.inputs[i] = input_shown(kind, kind->inputs[i].type, &question->inputs[i]);
        if (question->inputs[i].map && value_of(question, &fill_by_union)->of)
            own.inputs[i].parts = parts_of_input(&own.memory, question, (int)i);
    }
    nearlab_solver *solver = plugin_solver(who->plugin, kind);
    answer_begin_foreign(question, reply);
    mark_moment(&own.shared.call, NEARLAB_STARTED);
    const nearlab_status status = solver(&own.shared.call);
    if (!own.is_done)
        mark_moment(&own.shared.call, NEARLAB_DONE);
    const double building = nl_min(nl_max(own.built_at - own.start.elapsed, 0), own.used.elapsed);
    measured->used = own.used;
    measured->cost =
        (nearlab_cost){.build_seconds = building, .query_seconds = own.used.elapsed - building};
    arena_release(&own.memory);
    return explain(&own, status, &measured->error);
}
