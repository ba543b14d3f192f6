#include "harness/measure/plan.h"

#include "harness/inputs/inputs.h"
#include "harness/measure/section.h"
#include "harness/model/cells.h"
#include "harness/support/dataset.h"
#include "harness/support/dictionary.h"
#include "harness/support/names.h"
#include "harness/tasks/registry.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct planner {
    arena *memory;
    section_reader reader;
    const read_options *reading;
    plan *result;
    arena scratch;
    dictionary blocks, files, entered_cells; /* their positions */
} planner;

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
    const char *name = arena_format(&p->scratch, "%s %zu %" PRIu64 " %" PRIu64 " %s",
                                    wanted->owner ? wanted->owner->name : "", wanted->dimension,
                                    wanted->n, wanted->seed, wanted->dataset);
    const size_t position = dictionary_add(&p->scratch, &p->blocks, name, result->count);
    if (position == result->count) {
        *APPEND(p->memory, result->blocks, result->count) = *wanted;
        result->blocks[position].arrival = position;
    }
    return &result->blocks[position];
}

/* A cell that several sections have keeps the limits of the first. */
static void enter_cells(planner *p, const block *wanted) {
    for (const plan_cell *next = p->reader.cells; next < p->reader.cells + p->reader.cell_count;
         next++) {
        block own = *wanted;
        own.owner =
            wanted->is_points || wanted->path ? NULL : task_without_settings(next->who.task);
        own.dimension = task_dimension(next->who.task);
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
    for (size_t c = 0; c < p->reader.cell_count; c++)
        if (!task_has_dataset(p->reader.cells[c].who.task, dataset))
            return false;
    return true;
}

/* The first task that has no built-in points of that name, or null. */
static const task *task_without_points(const planner *p, const char *name) {
    for (size_t c = 0; c < p->reader.cell_count; c++)
        if (!is_points_name(task_dimension(p->reader.cells[c].who.task), name))
            return p->reader.cells[c].who.task;
    return NULL;
}

/* Unless it is one of points, it is each task's own data set of that name. */
static bool enter_generated(planner *p, const char *name, bool is_points) {
    const generator *source = generator_named(name);
    const words sizes = section_list(&p->reader, KEY_N), seeds = section_list(&p->reader, KEY_SEED);
    for (size_t i = 0; i < sizes.count * seeds.count; i++) {
        block wanted = {.dataset = name, .is_points = is_points};
        if (!section_amount(&p->reader, KEY_N, sizes.items[i / seeds.count], 0, NEARLAB_MAX_POINTS,
                            &wanted.n) ||
            !section_amount(&p->reader, KEY_SEED, seeds.items[i % seeds.count], 0, UINT64_MAX,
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

static void fold_in_input(plan *result, const input_value *question) {
    const point_source *source = &question->set.source;
    const map *m = question->map ? question->map : &(const map){0};
    fold_in(result, (span){(const char *)question->set.points,
                           question->set.count * dimension_of(&question->set) * sizeof(double)});
    fold_in(result,
            (span){(const char *)source->segments, source->segment_count * sizeof(nearlab_pair)});
    fold_in(result,
            (span){(const char *)source->holes, source->hole_count * sizeof(nearlab_point)});
    fold_in(result, (span){(const char *)m->edges, m->edge_count * sizeof(nearlab_pair)});
    fold_in(result, (span){(const char *)m->kept.points, m->kept.count * sizeof(nearlab_point)});
}

static bool enter_file(planner *p, const char *name) {
    const bool in_suite = !p->reader.overrides->values[KEY_DATASET] && name[0] != '/';
    block wanted = {
        .dataset = is_same(name, "-") ? "stdin" : base_name(name),
        .path = arena_format(p->memory, "%s%s", in_suite ? p->reader.experiment->folder : "", name),
        .seed = DEFAULT_SEED};
    if (generator_named(wanted.dataset) || !task_without_points(p, wanted.dataset))
        wanted.dataset = arena_format(p->memory, "./%s", wanted.dataset);
    const size_t position =
        dictionary_add(&p->scratch, &p->files, wanted.dataset, p->result->count);
    if (position < p->result->count) {
        const block *known = &p->result->blocks[position];
        if (!is_same(known->path, wanted.path))
            return refuse(p->reader.error,
                          "%s and %s would share one name in the results; rename one", known->path,
                          wanted.path);
        wanted = *known;
    }
    if (!wanted.cells) {
        const task *lacking = task_without_points(p, name),
                   *reader = lacking ? lacking : p->reader.cells[0].who.task;
        problem data;
        if (!task_load_named(p->memory, reader, wanted.path, 0, 0, p->reading, &data,
                             p->reader.error))
            return section_blame(&p->reader, KEY_DATASET);
        wanted.from_file = data.inputs[0];
    }
    for (size_t c = 0; c < p->reader.cell_count; c++)
        if (!is_map_type(p->reader.cells[c].who.task->inputs[0].type) != !wanted.from_file.map)
            return refuse(p->reader.error, "%s cannot be both a map and points", wanted.path);
    for (size_t c = 0; c < p->reader.cell_count; c++)
        if (task_dimension(p->reader.cells[c].who.task) != dimension_of(&wanted.from_file.set))
            return refuse(p->reader.error, "%s cannot be read with different dimensions in one run",
                          wanted.path);
    if (!wanted.cells && wanted.from_file.set.source.has_segments)
        tell("%s: its segments matter only to the task constrained", wanted.dataset);
    wanted.n = wanted.from_file.set.count;
    fold_in_input(p->result, &wanted.from_file);
    enter_cells(p, &wanted);
    return true;
}

/* A file counts by its name in the results and its points, wherever it lies. Counting instructions
 * changes no cell. Settings that are later than 1.1 count only if they are given. */
static void fold_in_settings(const planner *p) {
    for (suite_key key = 0; key < KEY_INSTRUCTIONS; key++) {
        const words values = section_list(&p->reader, key);
        for (size_t i = 0; i < values.count; i++) {
            const task *kind;
            const bool is_task = key == KEY_TASK && section_task(&p->reader, i, &kind);
            fold_in(p->result, span_of(is_task ? kind->name : base_name(values.items[i])));
        }
        if (values.count > 0 || key < KEY_PRECISION)
            fold_in(p->result, span_of(suite_key_name(key)));
    }
}

/* A program's task is the first of the first section that names it, or else of the first at all. */
static void assign_programs(planner *p) {
    const size_t sections = p->reader.experiment->count;
    for (size_t i = 0; i <= sections; i++) {
        section_select(&p->reader, i % sections);
        const words algos = section_list(&p->reader, KEY_ALGO),
                    tasks = section_list(&p->reader, KEY_TASK);
        const task *kind;
        for (size_t t = 0; t < tasks.count && section_task(&p->reader, t, &kind); t++)
            for (size_t k = 0; program_at(k); k++)
                if ((i == sections && (t == 0 || p->reader.overrides->values[KEY_TASK])) ||
                    words_find(&algos, program_at(k)->name) < algos.count)
                    program_assign(program_at(k)->name, kind);
    }
}

static void warn_of_unequal_calls(const planner *p) {
    const words ariths = section_list(&p->reader, KEY_ARITH);
    if (words_find(&ariths, "double") == ariths.count)
        return;
    for (size_t c = 0; c < p->reader.cell_count; c++) {
        const contestant *who = &p->reader.cells[c].who;
        if (who->lacks_inlined_copy) {
            tell("%s inlines double but not %s; for times, set that against double-indirect",
                 who->algo, who->arith);
            return;
        }
    }
}

static bool enter_section(planner *p, size_t number) {
    section_select(&p->reader, number);
    fold_in_settings(p);
    if (!section_list_cells(&p->reader))
        return false;
    warn_of_unequal_calls(p);
    const words datasets = section_list(&p->reader, KEY_DATASET);
    for (size_t d = 0; p->reader.cell_count > 0 && d < datasets.count; d++) {
        const char *name = datasets.items[d];
        const bool is_points = !task_without_points(p, name);
        if (!(is_points || all_tasks_own(p, name) ? enter_generated(p, name, is_points)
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
    if (!suite_load_plugins(p->memory, p->reader.experiment, &p->reader.lacks_peers,
                            p->reader.error))
        return false;
    assign_programs(p);
    for (size_t k = 0; program_at(k); k++)
        fold_in(result, span_of(program_at(k)->line));
    for (size_t k = 0; added_task_at(k); k++)
        fold_in(result, span_of(added_task_at(k)->predicate.target.formula->text));
    if (p->reader.experiment->slack != DEFAULT_SLACK)
        fold_in(result, (span){(const char *)&p->reader.experiment->slack, sizeof(double)});
    result->lacks_peers = p->reader.lacks_peers;
    const claim_set *stated = &p->reader.experiment->stated;
    if (stated->count > p->reader.experiment->borrowed.count)
        fold_in(result, span_of(stated->text));
    if (!sections_check_size(&p->reader))
        return false;
    for (size_t s = 0; s < p->reader.experiment->count; s++)
        if (!enter_section(p, s))
            return false;
    for (size_t i = 0; plugin_at(i); i++)
        fold_in(result, span_of(plugin_at(i)->name));
    return result->count > 0 ||
           refuse(p->reader.error, "there is nothing to measure%s",
                  p->reader.experiment->prefers_guests
                      ? "; name the builds' task with --task, or their predicates with --arith"
                      : "");
}

bool plan_make(arena *memory, const suite *experiment, const section *overrides,
               const read_options *reading, plan *result, program_error *error) {
    *result = (plan){0};
    planner p = {.memory = memory,
                 .reader = {.memory = memory,
                            .experiment = experiment,
                            .overrides = overrides,
                            .error = error},
                 .reading = reading,
                 .result = result};
    while (plugin_at(p.reader.guests))
        p.reader.guests++;
    const bool is_entered = enter_suite(&p);
    arena_release(&p.scratch);
    if (is_entered)
        qsort(result->blocks, result->count, sizeof *result->blocks, compare_sizes);
    return is_entered;
}

problem block_problem(arena *memory, const block *points) {
    if (points->owner)
        return task_dataset(memory, points->owner, points->dataset, points->n, points->seed);
    return problem_of(points->is_points
                          ? points_input(points_generate(memory, points->dataset, points->dimension,
                                                         points->n, points->seed))
                          : points->from_file);
}
