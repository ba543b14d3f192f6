#include "harness/tasks/registry.h"

#include "harness/model/shared_settings.h"
#include "harness/support/suggest.h"

#define TASK(name) extern const task name##_task;
#include "tasks.inc"
#undef TASK

static const task *const described[] = {
#define TASK(name) &name##_task,
#include "tasks.inc"
#undef TASK
};

typedef struct task_list {
    arena memory;
    const task **items;
    size_t count;
} task_list;

/* Tasks are told apart by their address, so each name with settings gets one copy, for good. */
static task_list named, added;

const task *added_task_at(size_t position) {
    return position < added.count ? added.items[position] : NULL;
}

const task *added_task_named(const char *name) {
    size_t i = 0;
    while (i < added.count && !is_same(added.items[i]->name, name))
        i++;
    return added_task_at(i);
}

const task *task_at(size_t position) {
    for (task_purpose purpose = 0; purpose < FOR_SIGNS; purpose++)
        for (size_t i = 0; i < COUNT_OF(described); i++)
            if (described[i]->purpose == purpose && position-- == 0)
                return described[i];
    for (nl_predicate p = 0; p < NL_PREDICATE_COUNT; p++)
        if (!added_task_named(nl_predicates[p].name) && position-- == 0)
            return sign_task(p);
    return added_task_at(position);
}

void task_add(const task *kind) {
    task *copy = arena_allocate(&added.memory, 1, sizeof *copy);
    *copy = *kind;
    *APPEND(&added.memory, added.items, added.count) = copy;
}

const char *default_tasks(void) {
    words names = {0};
    for (size_t i = 0; i < added.count; i++)
        words_add(&added.memory, &names, added.items[i]->name);
    return added.count ? words_join(&added.memory, &names, ",") : DEFAULT_TASK;
}

static const char *task_name_at(size_t position) {
    return task_at(position) ? task_at(position)->name : NULL;
}

static bool keep_named(const task *kind, const char *name, const setting_list *settings,
                       const task **found, program_error *error) {
    for (size_t i = 0; i < named.count; i++) {
        *found = named.items[i];
        if (is_same(named.items[i]->name, name))
            return true;
    }
    if (!task_with(&named.memory, kind, settings, NULL, found, error))
        return false;
    task *copy = arena_allocate(&named.memory, 1, sizeof *copy);
    *copy = **found;
    copy->name = arena_format(&named.memory, "%s", name);
    *APPEND(&named.memory, named.items, named.count) = copy;
    *found = copy;
    return true;
}

/* Lists of tasks have commas between them, so a box has underscores. */
static bool parse_settings(const task *plain, const char *name, setting_list *settings) {
    for (span rest = span_of(strchr(name, ':') + 1); rest.length > 0 || has_suffix(name, ":");) {
        span text = span_take(&rest, ':');
        const task_setting *setting = task_setting_named(plain, span_take(&text, '='));
        setting_value value;
        if (!setting || setting->role == ROLE_COMMAND ||
            !setting_parse(setting, "", arena_copy(&named.memory, text.start, text.length), '_',
                           &value, &(program_error){0}))
            return false;
        settings_put(settings, value);
    }
    return true;
}

bool task_find(const char *name, const task **found, program_error *error) {
    size_t position = 0;
    while (task_at(position) && !nl_has_name(name, task_at(position)->name))
        position++;
    const task *plain = task_at(position);
    *found = plain;
    if (!plain)
        return refuse(error, "unknown task '%s'; see `nearlab list`", name) ||
               suggest_among(error, name, task_name_at);
    if (!strchr(name, ':'))
        return true;
    setting_list settings = {0};
    if (parse_settings(plain, name, &settings))
        return keep_named(plain, name, &settings, found, error);
    const char *known = task_setting_names(&named.memory, plain);
    return refuse(error, "bad parameter in '%s': %s takes %s", name, plain->name,
                  known[0] ? known : "none");
}

bool task_find_with(const char *name, const setting_list *settings, const task **found,
                    program_error *error) {
    if (!task_find(name, found, error))
        return false;
    const char *longer = name;
    for (const setting_value *value = settings->items; value->of; value++)
        if (setting_is_special(value))
            longer = arena_format(&named.memory, "%s:%s=%s", longer, value->of->name,
                                  setting_text(&named.memory, value, '_'));
    return longer == name || keep_named(*found, longer, settings, found, error);
}

bool is_predicate_task(const char *name) {
    const task *kind;
    return task_find(name, &kind, &(program_error){0}) && takes_operands(kind);
}

double task_query_count(const char *name) {
    const task *kind;
    return task_find(name, &kind, &(program_error){0})
               ? (double)settings_find(&kind->given, query_count_setting.name)->whole
               : 0;
}

bool task_derives_input(const task *kind, const task_input *in) {
    const setting_value *count = settings_find(&kind->given, query_count_setting.name);
    if (in->path == &queries_flag)
        return !count->of || count->whole > 0;
    return !in->path || in->path->is_required;
}
