#include "harness/measure/section.h"

#include "datasets/io/decimal.h"
#include "harness/contestants/guest_predicates.h"
#include "harness/inputs/inputs.h"
#include "harness/report/results/against.h"
#include "harness/report/results/units.h"
#include "harness/support/names.h"
#include "harness/tasks/registry.h"

static const char *const defaults[KEY_COUNT] = {[KEY_ARITH] = NL_DEFAULT_ARITHMETIC,
                                                [KEY_DATASET] = "uniform",
                                                [KEY_N] = "100000",
                                                [KEY_SEED] = "1",
                                                [KEY_THREADS] = "1",
                                                [KEY_REPEATS] = "5",
                                                [KEY_TIMEOUT] = "120",
                                                [KEY_MEMORY] = "0",
                                                [KEY_INSTRUCTIONS] = "no"};

/* A number of repetitions that is given by flag is meant, whatever precision the suite asks for. */
void section_select(section_reader *reader, size_t number) {
    const section *overrides = reader->overrides;
    section base = reader->experiment->sections[number];
    if (overrides->values[KEY_REPEATS] && !overrides->values[KEY_PRECISION]) {
        base.values[KEY_PRECISION] = NULL;
        base.values[KEY_BUDGET] = NULL;
    }
    for (suite_key key = 0; key < KEY_COUNT; key++) {
        if (overrides->values[key] || !base.values[key]) {
            base.values[key] = overrides->values[key] ? overrides->values[key]
                               : key == KEY_TASK      ? default_tasks()
                                                      : defaults[key];
            base.origins[key] = "";
        }
    }
    reader->current = base;
}

words section_list(const section_reader *reader, suite_key key) {
    return words_split(reader->memory,
                       reader->current.values[key] ? reader->current.values[key] : "");
}

bool section_task(const section_reader *reader, size_t position, const task **kind) {
    const setting_list *flagged = reader->overrides->task_settings;
    return task_find_with(section_list(reader, KEY_TASK).items[position],
                          flagged ? flagged : &(setting_list){0}, kind, reader->error) ||
           section_blame(reader, KEY_TASK);
}

bool section_blame(const section_reader *reader, suite_key key) {
    const program_error cause = *reader->error;
    set_error(reader->error, cause.status, "%s%s", reader->current.origins[key], cause.message);
    return false;
}

bool section_amount(const section_reader *reader, suite_key key, const char *text, uint64_t least,
                    uint64_t most, uint64_t *value) {
    return (parse_amount(text, value) && *value >= least && *value <= most) ||
           refuse(reader->error, "%s%s is '%s', not a whole number from %zu to %zu",
                  reader->current.origins[key], suite_key_name(key), text, (size_t)least,
                  (size_t)most);
}

/* Without the setting, the value stays as it is. */
static bool read_seconds(const section_reader *reader, suite_key key, double *value) {
    const char *text = reader->current.values[key];
    return !text || (decimal_read(span_of(text), value) && *value > 0) ||
           refuse(reader->error, "%s%s is '%s', not a positive number of seconds",
                  reader->current.origins[key], suite_key_name(key), text);
}

static bool read_precision(const section_reader *reader, double *share) {
    const char *text = reader->current.values[KEY_PRECISION];
    if (!text)
        return true;
    span rest = span_of(text);
    double percent;
    if (!decimal_read(span_trimmed(span_take(&rest, '%')), &percent) || rest.length > 0 ||
        !(percent > 0 && percent <= 100))
        return refuse(reader->error, "%sprecision is '%s', not a percentage above 0 and up to 100",
                      reader->current.origins[KEY_PRECISION], text);
    *share = percent / 100;
    return true;
}

static bool read_against(const section_reader *reader, const char **against) {
    const char *text = reader->current.values[KEY_AGAINST];
    cell any = {0};
    *against = text ? text : "";
    return against_apply(reader->memory, *against, &any, reader->error) ||
           section_blame(reader, KEY_AGAINST);
}

static bool read_limits(const section_reader *reader, plan_cell *planned) {
    const char *const *values = reader->current.values;
    if (!read_seconds(reader, KEY_TIMEOUT, &planned->timeout) ||
        !read_seconds(reader, KEY_BUDGET, &planned->budget) ||
        !read_precision(reader, &planned->precision) || !read_against(reader, &planned->against))
        return false;
    if (!section_amount(reader, KEY_REPEATS, values[KEY_REPEATS], 1, 100000, &planned->repeats) ||
        !section_amount(reader, KEY_MEMORY, values[KEY_MEMORY], 0, UINT32_MAX,
                        &planned->memory_bytes))
        return false;
    planned->memory_bytes <<= 20;
    planned->counts_instructions = is_same(values[KEY_INSTRUCTIONS], "yes");
    planned->declines_counting =
        !planned->counts_instructions && reader->current.origins[KEY_INSTRUCTIONS][0];
    return planned->counts_instructions || is_same(values[KEY_INSTRUCTIONS], "no") ||
           refuse(reader->error, "%sinstructions is '%s', not yes or no",
                  reader->current.origins[KEY_INSTRUCTIONS], values[KEY_INSTRUCTIONS]);
}

/* Tries the names one at a time, to learn which setting is at fault. */
static bool resolve(const section_reader *reader, contestant *who) {
    contestant with_algo = {.task = who->task, .algo = who->algo};
    contestant with_isa = {.task = who->task, .isa = who->isa};
    return (contestant_resolve(&with_algo, reader->error) || section_blame(reader, KEY_ALGO)) &&
           (contestant_resolve(&with_isa, reader->error) || section_blame(reader, KEY_ISA)) &&
           (contestant_resolve(who, reader->error) || section_blame(reader, KEY_ARITH));
}

static bool add_variants(section_reader *reader, plan_cell planned) {
    const words ariths =
        guest_predicates_spell_out(reader->memory, section_list(reader, KEY_ARITH));
    const words threads = section_list(reader, KEY_THREADS), isas = section_list(reader, KEY_ISA);
    const size_t isa_count = isas.count ? isas.count : 1;
    for (size_t i = 0; i < ariths.count * threads.count * isa_count; i++) {
        uint64_t thread_count;
        if (!section_amount(reader, KEY_THREADS, threads.items[i % threads.count], 1,
                            NL_MAX_THREADS, &thread_count))
            return false;
        planned.who.threads = thread_count;
        planned.who.isa =
            isas.count ? isas.items[i / threads.count % isas.count] : reader->experiment->isa;
        planned.who.arith = ariths.items[i / threads.count / isa_count];
        if (!resolve(reader, &planned.who))
            return false;
        *APPEND(reader->memory, reader->cells, reader->cell_count) = planned;
    }
    return true;
}

static bool has_task(const words *tasks, const char *name) {
    for (size_t i = 0; i < tasks->count; i++)
        if (nl_has_name(tasks->items[i], name))
            return true;
    return false;
}

/* An algorithm may sit out one task if it has another, or if a flag paired it with a task of the
 * suite's. */
static bool may_sit_out(const section_reader *reader, const char *algo, const words *tasks) {
    const char *const *flags = reader->overrides->values;
    if (reader->lacks_peers && !flags[KEY_ALGO])
        return true;
    const bool replaced = flags[KEY_ALGO] ? !flags[KEY_TASK] && reader->experiment->count > 1
                                          : flags[KEY_TASK] != NULL;
    for (size_t i = 0; task_at(i); i++)
        if (algorithm_solves(algo, task_at(i)) && (replaced || has_task(tasks, task_at(i)->name)))
            return true;
    return false;
}

static bool is_in_suite(const section_reader *reader, const char *algo) {
    for (size_t s = 0; s < reader->experiment->count; s++) {
        const char *listed = reader->experiment->sections[s].values[KEY_ALGO];
        const words algos = words_split(reader->memory, listed ? listed : "");
        if (words_find(&algos, algo) < algos.count)
            return true;
    }
    return false;
}

/* A guest that the suite does not know joins every section whose task it solves. */
static words algorithms_for(const section_reader *reader, const task *kind) {
    if (!reader->current.values[KEY_ALGO] && reader->experiment->prefers_guests)
        return plugin_names(reader->memory, kind);
    if (!reader->current.values[KEY_ALGO])
        return algorithm_names(reader->memory, kind, false);
    words algos = section_list(reader, KEY_ALGO);
    for (size_t i = 0; i < reader->guests && !reader->overrides->values[KEY_ALGO]; i++)
        if (algorithm_solves(plugin_at(i)->name, kind) && !is_in_suite(reader, plugin_at(i)->name))
            words_add(reader->memory, &algos, plugin_at(i)->name);
    return algos;
}

/* Each algorithm of the section with each task that it takes part in. */
static bool list_entries(section_reader *reader, contestant **entries, size_t *count) {
    const words tasks = section_list(reader, KEY_TASK);
    for (size_t t = 0; t < tasks.count; t++) {
        const task *kind;
        if (!section_task(reader, t, &kind))
            return false;
        const words algos = algorithms_for(reader, kind);
        for (size_t a = 0; a < algos.count; a++)
            if (algorithm_solves(algos.items[a], kind) ||
                !may_sit_out(reader, algos.items[a], &tasks))
                *APPEND(reader->memory, *entries, *count) =
                    (contestant){.task = kind, .algo = algos.items[a]};
    }
    return true;
}

bool section_list_cells(section_reader *reader) {
    reader->cells = NULL;
    reader->cell_count = 0;
    plan_cell planned = {.slack = reader->experiment->slack};
    contestant *entries = NULL;
    size_t count = 0;
    if (!read_limits(reader, &planned) || !list_entries(reader, &entries, &count))
        return false;
    for (size_t i = 0; i < count; i++) {
        planned.who = entries[i];
        if (!add_variants(reader, planned))
            return false;
    }
    return true;
}

static double count_of(const section_reader *reader, suite_key key) {
    return fmax((double)section_list(reader, key).count, 1);
}

/* A file is used whole, so it counts once whatever the sizes and seeds. */
static double count_inputs(const section_reader *reader, const contestant *entry) {
    const words datasets = section_list(reader, KEY_DATASET);
    double generated = 0;
    for (size_t d = 0; d < datasets.count; d++)
        generated +=
            generator_named(datasets.items[d]) || task_has_dataset(entry->task, datasets.items[d]);
    return (double)datasets.count - generated +
           generated * count_of(reader, KEY_N) * count_of(reader, KEY_SEED);
}

bool sections_check_size(section_reader *reader) {
    double cells = 0;
    for (size_t s = 0; s < reader->experiment->count; s++) {
        section_select(reader, s);
        contestant *entries = NULL;
        size_t count = 0;
        if (!list_entries(reader, &entries, &count))
            return false;
        const double hardware = count_of(reader, KEY_THREADS) * count_of(reader, KEY_ISA);
        const words ariths =
            guest_predicates_spell_out(reader->memory, section_list(reader, KEY_ARITH));
        double inputs = 0;
        for (size_t i = 0; i < count; i++) {
            if (i == 0 || entries[i].task != entries[i - 1].task)
                inputs = count_inputs(reader, &entries[i]);
            cells += inputs * hardware * (plugin_named(entries[i].algo) ? 1 : (double)ariths.count);
        }
    }
    return cells <= MOST_CELLS ||
           refuse(reader->error,
                  "%s has %s cells, and the limit is %s; shorten its lists, or split it",
                  reader->experiment->name, as_count(reader->memory, cells),
                  as_count(reader->memory, MOST_CELLS));
}
