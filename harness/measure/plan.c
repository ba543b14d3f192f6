#include "harness/measure/plan.h"

#include "datasets/io/decimal.h"
#include "harness/report/results/against.h"
#include "harness/report/results/units.h"
#include "harness/support/dictionary.h"
#include "harness/support/names.h"
#include "harness/tasks/guest_predicates.h"

#include <inttypes.h>
#include <stdlib.h>

static const char *const defaults[SETTING_COUNT] = {
    [SETTING_TASK] = "ann",        [SETTING_ARITH] = NL_DEFAULT_ARITHMETIC,
    [SETTING_DATASET] = "uniform", [SETTING_N] = "100000",
    [SETTING_SEED] = "1",          [SETTING_THREADS] = "1",
    [SETTING_REPEATS] = "5",       [SETTING_TIMEOUT] = "120",
    [SETTING_MEMORY] = "0",        [SETTING_INSTRUCTIONS] = "no"};

typedef struct planner {
    arena *memory;
    const suite *experiment;
    const section *overrides;
    const read_options *reading;
    program_error *error;
    plan *result;
    section current;
    plan_cell *cells; /* the current section's */
    size_t cell_count;
    bool lacks_peers;
    arena scratch;
    dictionary blocks, files, entered_cells; /* their positions */
} planner;

static words list_of(const planner *p, setting key) {
    return words_split(p->memory, p->current.values[key] ? p->current.values[key] : "");
}

/* Puts the place of a setting in front of the error, and is false. */
static bool blame(const planner *p, setting key) {
    const program_error cause = *p->error;
    set_error(p->error, cause.status, "%s%s", p->current.origins[key], cause.message);
    return false;
}

static bool read_amount(const planner *p, setting key, const char *text, uint64_t least,
                        uint64_t most, uint64_t *value) {
    return (parse_amount(text, value) && *value >= least && *value <= most) ||
           refuse(p->error, "%s%s is '%s', not a whole number from %zu to %zu",
                  p->current.origins[key], setting_name(key), text, (size_t)least, (size_t)most);
}

/* Without the setting, the value stays as it is. */
static bool read_seconds(const planner *p, setting key, double *value) {
    const char *text = p->current.values[key];
    return !text || (decimal_read(span_of(text), value) && *value > 0) ||
           refuse(p->error, "%s%s is '%s', not a positive number of seconds",
                  p->current.origins[key], setting_name(key), text);
}

static bool read_precision(const planner *p, double *share) {
    const char *text = p->current.values[SETTING_PRECISION];
    if (!text)
        return true;
    span rest = span_of(text);
    double percent;
    if (!decimal_read(span_trimmed(span_take(&rest, '%')), &percent) || rest.length > 0 ||
        !(percent > 0 && percent <= 100))
        return refuse(p->error, "%sprecision is '%s', not a percentage above 0 and up to 100",
                      p->current.origins[SETTING_PRECISION], text);
    *share = percent / 100;
    return true;
}

static bool read_against(const planner *p, const char **against) {
    const char *text = p->current.values[SETTING_AGAINST];
    cell any = {0};
    *against = text ? text : "";
    return against_apply(p->memory, *against, &any, p->error) || blame(p, SETTING_AGAINST);
}

static bool read_limits(const planner *p, plan_cell *planned) {
    const char *const *values = p->current.values;
    if (!read_seconds(p, SETTING_TIMEOUT, &planned->timeout) ||
        !read_seconds(p, SETTING_BUDGET, &planned->budget) ||
        !read_precision(p, &planned->precision) || !read_against(p, &planned->against))
        return false;
    if (!read_amount(p, SETTING_REPEATS, values[SETTING_REPEATS], 1, 100000, &planned->repeats) ||
        !read_amount(p, SETTING_MEMORY, values[SETTING_MEMORY], 0, UINT32_MAX,
                     &planned->memory_bytes))
        return false;
    planned->memory_bytes <<= 20;
    planned->counts_instructions = is_same(values[SETTING_INSTRUCTIONS], "yes");
    return planned->counts_instructions || is_same(values[SETTING_INSTRUCTIONS], "no") ||
           refuse(p->error, "%sinstructions is '%s', not yes or no",
                  p->current.origins[SETTING_INSTRUCTIONS], values[SETTING_INSTRUCTIONS]);
}

/* Tries the names one at a time, to learn which setting is at fault. */
static bool resolve(const planner *p, contestant *who) {
    contestant with_algo = {.task = who->task, .algo = who->algo};
    contestant with_isa = {.task = who->task, .isa = who->isa};
    return (contestant_resolve(&with_algo, p->error) || blame(p, SETTING_ALGO)) &&
           (contestant_resolve(&with_isa, p->error) || blame(p, SETTING_ISA)) &&
           (contestant_resolve(who, p->error) || blame(p, SETTING_ARITH));
}

static bool add_variants(planner *p, plan_cell planned) {
    const words ariths = guest_predicates_spell_out(p->memory, list_of(p, SETTING_ARITH));
    const words threads = list_of(p, SETTING_THREADS), isas = list_of(p, SETTING_ISA);
    const size_t isa_count = isas.count ? isas.count : 1;
    for (size_t i = 0; i < ariths.count * threads.count * isa_count; i++) {
        uint64_t thread_count;
        if (!read_amount(p, SETTING_THREADS, threads.items[i % threads.count], 1, NL_MAX_THREADS,
                         &thread_count))
            return false;
        planned.who.threads = thread_count;
        planned.who.isa =
            isas.count ? isas.items[i / threads.count % isas.count] : p->experiment->isa;
        planned.who.arith = ariths.items[i / threads.count / isa_count];
        if (!resolve(p, &planned.who))
            return false;
        *APPEND(p->memory, p->cells, p->cell_count) = planned;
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
static bool may_sit_out(const planner *p, const char *algo, const words *tasks) {
    const char *const *flags = p->overrides->values;
    if (p->lacks_peers && !flags[SETTING_ALGO])
        return true;
    const bool replaced = flags[SETTING_ALGO] ? !flags[SETTING_TASK] && p->experiment->count > 1
                                              : flags[SETTING_TASK] != NULL;
    for (size_t i = 0; task_at(i); i++)
        if (algorithm_solves(algo, task_at(i)) && (replaced || has_task(tasks, task_at(i)->name)))
            return true;
    return false;
}

static bool is_in_suite(const planner *p, const char *algo) {
    for (size_t s = 0; s < p->experiment->count; s++) {
        const char *listed = p->experiment->sections[s].values[SETTING_ALGO];
        const words algos = words_split(p->memory, listed ? listed : "");
        if (words_find(&algos, algo) < algos.count)
            return true;
    }
    return false;
}

/* A guest that the suite does not know joins every section whose task it solves. */
static words algorithms_for(const planner *p, const task *kind) {
    if (!p->current.values[SETTING_ALGO] && p->experiment->prefers_guests)
        return plugin_names(p->memory, kind);
    if (!p->current.values[SETTING_ALGO])
        return algorithm_names(p->memory, kind, false);
    words algos = list_of(p, SETTING_ALGO);
    for (size_t i = 0; i < p->result->guests && !p->overrides->values[SETTING_ALGO]; i++)
        if (algorithm_solves(plugin_at(i)->name, kind) && !is_in_suite(p, plugin_at(i)->name))
            words_add(p->memory, &algos, plugin_at(i)->name);
    return algos;
}

/* Each algorithm of the section with each task that it takes part in. */
static bool list_entries(planner *p, contestant **entries, size_t *count) {
    const words tasks = list_of(p, SETTING_TASK);
    for (size_t t = 0; t < tasks.count; t++) {
        const task *kind;
        if (!task_find(tasks.items[t], &kind, p->error))
            return blame(p, SETTING_TASK);
        const words algos = algorithms_for(p, kind);
        for (size_t a = 0; a < algos.count; a++)
            if (algorithm_solves(algos.items[a], kind) || !may_sit_out(p, algos.items[a], &tasks))
                *APPEND(&p->scratch, *entries, *count) =
                    (contestant){.task = kind, .algo = algos.items[a]};
    }
    return true;
}

static bool list_cells(planner *p) {
    p->cells = NULL;
    p->cell_count = 0;
    plan_cell planned = {0};
    contestant *entries = NULL;
    size_t count = 0;
    if (!read_limits(p, &planned) || !list_entries(p, &entries, &count))
        return false;
    for (size_t i = 0; i < count; i++) {
        planned.who = entries[i];
        if (!add_variants(p, planned))
            return false;
    }
    return true;
}

cell plan_key(const block *points, const contestant *who) {
    return (cell){.task = who->task->name,
                  .algo = who->algo,
                  .arith = who->arith,
                  .dataset = points->dataset,
                  .isa = who->isa,
                  .n = points->n,
                  .seed = points->seed,
                  .threads = who->threads};
}

bool is_same_contestant(const contestant *a, const contestant *b) {
    return a->task == b->task && is_same(a->algo, b->algo) && is_same(a->arith, b->arith) &&
           is_same(a->isa, b->isa) && a->threads == b->threads;
}

static block *find_or_add_block(planner *p, const block *wanted) {
    plan *result = p->result;
    const char *name = arena_format(&p->scratch, "%s %" PRIu64 " %" PRIu64 " %s",
                                    wanted->owner ? wanted->owner->name : "", wanted->n,
                                    wanted->seed, wanted->dataset);
    const size_t position = dictionary_add(&p->scratch, &p->blocks, name, result->count);
    if (position == result->count) {
        *APPEND(p->memory, result->blocks, result->count) = *wanted;
        result->blocks[position].arrival = position;
    }
    return &result->blocks[position];
}

/* A cell that several sections have keeps the limits of the first. */
static void enter_cells(planner *p, const block *wanted) {
    for (const plan_cell *next = p->cells; next < p->cells + p->cell_count; next++) {
        block own = *wanted;
        own.owner = wanted->source || wanted->path ? NULL : task_without_settings(next->who.task);
        block *h = find_or_add_block(p, &own);
        const cell key = plan_key(h, &next->who);
        const size_t position =
            dictionary_add(&p->scratch, &p->entered_cells, cell_id(&p->scratch, &key), h->count);
        if (position == h->count)
            *APPEND(p->memory, h->cells, h->count) = *next;
        h->cells[position].counts_instructions |= next->counts_instructions;
    }
}

static bool all_tasks_own(const planner *p, const char *dataset) {
    for (size_t c = 0; c < p->cell_count; c++)
        if (!p->cells[c].who.task->has_dataset || !p->cells[c].who.task->has_dataset(dataset))
            return false;
    return true;
}

/* Without a source, it is each task's own data set of that name. */
static bool enter_generated(planner *p, const char *name, const generator *source) {
    const words sizes = list_of(p, SETTING_N), seeds = list_of(p, SETTING_SEED);
    for (size_t i = 0; i < sizes.count * seeds.count; i++) {
        block wanted = {.dataset = name, .source = source};
        if (!read_amount(p, SETTING_N, sizes.items[i / seeds.count], 0, NEARLAB_MAX_POINTS,
                         &wanted.n) ||
            !read_amount(p, SETTING_SEED, seeds.items[i % seeds.count], 0, UINT64_MAX,
                         &wanted.seed))
            return false;
        wanted.n = source && source->fixed_count ? source->fixed_count : wanted.n;
        enter_cells(p, &wanted);
    }
    return true;
}

static void fold_in(plan *result, span bytes) {
    result->fingerprint = hash_of(result->fingerprint, bytes);
}

static void fold_in_problem(plan *result, const problem *question) {
    const point_source *source = &question->set.source;
    const map *m = question->map ? question->map : &(const map){0};
    fold_in(result, (span){(const char *)question->set.points,
                           question->set.count * sizeof(nearlab_point)});
    fold_in(result,
            (span){(const char *)source->segments, source->segment_count * sizeof(nearlab_pair)});
    fold_in(result,
            (span){(const char *)source->holes, source->hole_count * sizeof(nearlab_point)});
    fold_in(result, (span){(const char *)m->edges, m->edge_count * sizeof(nearlab_pair)});
    fold_in(result, (span){(const char *)m->kept.points, m->kept.count * sizeof(nearlab_point)});
}

static bool enter_file(planner *p, const char *name) {
    const bool in_suite = !p->overrides->values[SETTING_DATASET] && name[0] != '/';
    block wanted = {
        .dataset = is_same(name, "-") ? "stdin" : base_name(name),
        .path = arena_format(p->memory, "%s%s", in_suite ? p->experiment->folder : "", name),
        .seed = DEFAULT_SEED};
    if (generator_named(wanted.dataset))
        wanted.dataset = arena_format(p->memory, "./%s", wanted.dataset);
    const size_t position =
        dictionary_add(&p->scratch, &p->files, wanted.dataset, p->result->count);
    if (position < p->result->count) {
        const block *known = &p->result->blocks[position];
        if (!is_same(known->path, wanted.path))
            return refuse(p->error, "%s and %s would share one name in the results; rename one",
                          known->path, wanted.path);
        wanted = *known;
    }
    if (!wanted.cells && !task_load(p->memory, p->cell_count ? p->cells[0].who.task : &ann_task,
                                    wanted.path, p->reading, &wanted.from_file, p->error))
        return blame(p, SETTING_DATASET);
    for (size_t c = 0; c < p->cell_count; c++)
        if (!p->cells[c].who.task->load != !wanted.from_file.map)
            return refuse(p->error, "%s cannot be both a map and points", wanted.path);
    if (!wanted.cells && wanted.from_file.set.source.has_segments)
        tell("%s: its segments matter only to the task constrained", wanted.dataset);
    wanted.n = wanted.from_file.set.count;
    fold_in_problem(p->result, &wanted.from_file);
    enter_cells(p, &wanted);
    return true;
}

/* A number of repetitions that is given by flag is meant, whatever precision the suite asks for. */
static section overridden(section base, const section *overrides) {
    if (overrides->values[SETTING_REPEATS] && !overrides->values[SETTING_PRECISION]) {
        base.values[SETTING_PRECISION] = NULL;
        base.values[SETTING_BUDGET] = NULL;
    }
    for (setting key = 0; key < SETTING_COUNT; key++) {
        if (overrides->values[key] || !base.values[key]) {
            base.values[key] = overrides->values[key] ? overrides->values[key] : defaults[key];
            base.origins[key] = "";
        }
    }
    return base;
}

/* A file counts by its name in the results and its points, wherever it lies. Counting instructions
 * changes no cell. Settings that are later than 1.1 count only if they are given. */
static void fold_in_settings(const planner *p) {
    for (setting key = 0; key < SETTING_INSTRUCTIONS; key++) {
        const words values = list_of(p, key);
        for (size_t i = 0; i < values.count; i++)
            fold_in(p->result, span_of(base_name(values.items[i])));
        if (values.count > 0 || key < SETTING_PRECISION)
            fold_in(p->result, span_of(setting_name(key)));
    }
}

/* A program's task is the first of the first section that names it, or else of the first at all. */
static void assign_programs(planner *p) {
    const size_t sections = p->experiment->count;
    for (size_t i = 0; i <= sections; i++) {
        p->current = overridden(p->experiment->sections[i % sections], p->overrides);
        const words algos = list_of(p, SETTING_ALGO), tasks = list_of(p, SETTING_TASK);
        const task *kind;
        for (size_t k = 0;
             program_at(k) && tasks.count && task_find(tasks.items[0], &kind, p->error); k++)
            if (i == sections || words_find(&algos, program_at(k)->name) < algos.count)
                program_assign(program_at(k)->name, kind);
    }
}

static double count_of(const planner *p, setting key) {
    return fmax((double)list_of(p, key).count, 1);
}

/* A file is used whole, and so is one input, whatever the sizes and seeds. */
static double count_inputs(const planner *p, const contestant *entry) {
    const words datasets = list_of(p, SETTING_DATASET);
    double generated = 0;
    for (size_t d = 0; d < datasets.count; d++)
        generated += generator_named(datasets.items[d]) ||
                     (entry->task->has_dataset && entry->task->has_dataset(datasets.items[d]));
    return (double)datasets.count - generated +
           generated * count_of(p, SETTING_N) * count_of(p, SETTING_SEED);
}

/* From the lengths of the lists, so a cell that several sections have counts in each. */
static bool check_size(planner *p) {
    double cells = 0;
    for (size_t s = 0; s < p->experiment->count; s++) {
        p->current = overridden(p->experiment->sections[s], p->overrides);
        contestant *entries = NULL;
        size_t count = 0;
        if (!list_entries(p, &entries, &count))
            return false;
        const double hardware = count_of(p, SETTING_THREADS) * count_of(p, SETTING_ISA);
        const words ariths = guest_predicates_spell_out(p->memory, list_of(p, SETTING_ARITH));
        double inputs = 0;
        for (size_t i = 0; i < count; i++) {
            if (i == 0 || entries[i].task != entries[i - 1].task)
                inputs = count_inputs(p, &entries[i]);
            cells += inputs * hardware * (plugin_named(entries[i].algo) ? 1 : (double)ariths.count);
        }
    }
    return cells <= MOST_CELLS ||
           refuse(p->error, "%s has %s cells, and the limit is %s; shorten its lists, or split it",
                  p->experiment->name, as_count(p->memory, cells), as_count(p->memory, MOST_CELLS));
}

static bool enter_section(planner *p, section listed) {
    p->current = overridden(listed, p->overrides);
    fold_in_settings(p);
    if (!list_cells(p))
        return false;
    const words datasets = list_of(p, SETTING_DATASET);
    for (size_t d = 0; p->cell_count > 0 && d < datasets.count; d++) {
        const char *name = datasets.items[d];
        const generator *source = generator_named(name);
        if (!(source || all_tasks_own(p, name) ? enter_generated(p, name, source)
                                               : enter_file(p, name)))
            return false;
    }
    return true;
}

static int compare_sizes(const void *left, const void *right) {
    const block *a = left, *b = right;
    return a->n != b->n ? (a->n > b->n) - (a->n < b->n)
                        : (a->arrival > b->arrival) - (a->arrival < b->arrival);
}

static bool enter_suite(planner *p) {
    plan *result = p->result;
    if (!suite_load_plugins(p->memory, p->experiment, &p->lacks_peers, p->error))
        return false;
    assign_programs(p);
    for (size_t k = 0; program_at(k); k++) {
        const program *outside = program_at(k);
        if (outside->task && !program_solves(outside, outside->task))
            return program_can_take(outside, outside->task, p->error);
        fold_in(result, span_of(outside->line));
    }
    if (!check_size(p))
        return false;
    for (size_t s = 0; s < p->experiment->count; s++)
        if (!enter_section(p, p->experiment->sections[s]))
            return false;
    for (size_t i = 0; plugin_at(i); i++)
        fold_in(result, span_of(plugin_at(i)->name));
    return result->count > 0 ||
           refuse(p->error, "there is nothing to measure%s",
                  p->experiment->prefers_guests
                      ? "; name the builds' task with --task, or their predicates with --arith"
                      : "");
}

bool plan_make(arena *memory, const suite *experiment, const section *overrides,
               const read_options *reading, plan *result, program_error *error) {
    *result = (plan){0};
    planner p = {.memory = memory,
                 .experiment = experiment,
                 .overrides = overrides,
                 .reading = reading,
                 .error = error,
                 .result = result};
    while (plugin_at(result->guests))
        result->guests++;
    const bool is_entered = enter_suite(&p);
    arena_release(&p.scratch);
    if (is_entered)
        qsort(result->blocks, result->count, sizeof *result->blocks, compare_sizes);
    return is_entered;
}

problem block_problem(arena *memory, const block *points) {
    if (points->owner)
        return points->owner->pose(memory, points->owner, points->dataset, points->n, points->seed);
    return points->source
               ? (problem){.set = generate(memory, points->source, points->n, points->seed)}
               : points->from_file;
}
