#include "algos/api/registry.h"

#include "predicates/chain.h"
#include "predicates/metrics/stages.h"
#include "predicates/space/space.h"

/* The build writes this from algorithms.list and arithmetics.list. It has ARITHMETIC_COUNT, and the
 * initialisers ARITHMETICS and METHODS. */
#include "variants.inc"

static const nl_inlined_arithmetic *const arithmetics[ARITHMETIC_COUNT] = {ARITHMETICS};

/* A row for each method. It has a column for each arithmetic, null unless that is inlined, and then
 * one for the copy that calls through a pointer. */
enum { CHAINED = ARITHMETIC_COUNT };
static const nl_algorithm *const copies[][CHAINED + 1] = {METHODS};

enum { ALGORITHM_COUNT = sizeof copies / sizeof *copies };

const char *nl_default_algorithm(const nl_task *task) {
    return task->default_algorithm ? task->default_algorithm : "fast";
}

static const nl_algorithm *algorithm_in(size_t row) {
    return copies[row][CHAINED];
}

static const nl_algorithm *copy_of(size_t row, size_t column) {
    return copies[row][column] ? copies[row][column] : algorithm_in(row);
}

const nl_algorithm *nl_algorithm_at(size_t position) {
    for (size_t row = 0; row < ALGORITHM_COUNT; row++)
        if (algorithm_in(row)->name && position-- == 0)
            return algorithm_in(row);
    return NULL;
}

/* CHAINED unless the text names an arithmetic of arithmetics.list. */
static size_t column_of(const char *text) {
    size_t column = text[nl_first_stage_length(text)] ? CHAINED : 0;
    while (column < CHAINED && !nl_has_name(text, arithmetics[column]->traits->name))
        column++;
    return column;
}

bool nl_is_basic(const char *arithmetic) {
    const bool is_alone = !arithmetic[nl_first_stage_length(arithmetic)];
    return column_of(arithmetic) < CHAINED ||
           (is_alone && (nl_has_name(arithmetic, "gmp") || nl_has_name(arithmetic, "mpfr")));
}

const nl_arithmetic *nl_arithmetic_at(size_t position) {
    if (position < CHAINED)
        return arithmetics[position]->traits;
    const nl_stage_info *stage;
    for (size_t i = 0; (stage = nl_stage_at(i)); i++)
        if (!stage->is_filter && column_of(stage->alone.name) == CHAINED && position-- == CHAINED)
            return &stage->alone;
    return NULL;
}

static nl_any_solver *solver_of(const nl_algorithm *algorithm, const char *task) {
    for (const nl_solver *s = algorithm->solvers;
         s < algorithm->solvers + NL_MAX_SOLVERS && s->task; s++)
        if (s->task == task || (s->task[0] == task[0] && strcmp(s->task, task) == 0))
            return s->function;
    return NULL;
}

/* The row of the algorithm of that name that solves the task itself, or ALGORITHM_COUNT. */
static size_t find_row(const char *name, const char *task) {
    size_t row = 0;
    for (const nl_algorithm *a; row < ALGORITHM_COUNT; row++)
        if ((a = algorithm_in(row))->name && a->name[0] == name[0] && solver_of(a, task) &&
            nl_has_name(name, a->name))
            break;
    return row;
}

static size_t first_row_for(const char *task) {
    size_t row = 0;
    while (!solver_of(algorithm_in(row), task))
        row++;
    return row;
}

nl_any_solver *nl_exact_solver(const char *task) {
    return solver_of(copy_of(first_row_for(task), column_of(NL_DEFAULT_ARITHMETIC)), task);
}

/* The rows of the algorithm that a name stands for, and of the one that solves the task with it. */
typedef struct rows {
    size_t named, solving;
} rows;

/* An algorithm that solves the task itself comes first. */
static bool find_rows(const nl_task *task, const char *name, rows *found) {
    found->named = find_row(name, task->key);
    found->solving = found->named;
    for (size_t row = 0; found->named == ALGORITHM_COUNT && row < ALGORITHM_COUNT; row++)
        if (!algorithm_in(row)->name && solver_of(algorithm_in(row), task->key))
            *found = (rows){find_row(name, algorithm_in(row)->builds_on[0]), row};
    return found->named < ALGORITHM_COUNT;
}

bool nl_solves(const nl_algorithm *algorithm, const nl_task *task) {
    rows found;
    return find_rows(task, algorithm->name, &found) && algorithm_in(found.named) == algorithm;
}

static bool find_algorithm(const nl_task *task, const char *name, rows *found,
                           nearlab_error *error) {
    if (find_rows(task, name, found))
        return true;
    nl_explain(error, "%s has no algorithm '%.60s'; it has", task->name, name);
    for (size_t i = 0, listed = 0; nl_algorithm_at(i); i++)
        if (nl_solves(nl_algorithm_at(i), task))
            nl_explain(error, "%s %s", listed++ ? "," : "", nl_algorithm_at(i)->name);
    return false;
}

static bool lacks_copy(size_t row, size_t column) {
    return !copies[row][column] && copies[row][column_of("double")];
}

static void choose_solvers(rows row, size_t column, nl_choice *choice) {
    const nl_algorithm *solving = copy_of(row.solving, column);
    choice->solver = solver_of(solving, choice->task->key);
    choice->lacks_inlined_copy =
        column < CHAINED && (lacks_copy(row.named, column) || lacks_copy(row.solving, column));
    for (int i = 0; i < NL_MAX_SUBROUTINES; i++) {
        const char *task = solving->builds_on[i];
        choice->subroutines[i] = (nl_solver){.task = task};
        if (!task)
            continue;
        const size_t part = i == 0 && !solving->name ? row.named : first_row_for(task);
        choice->subroutines[i].function = solver_of(copy_of(part, column), task);
    }
}

static bool is_one_unknown_name(const char *text, const nearlab_predicates *own) {
    bool is_known =
        text[nl_first_stage_length(text)] || (own && own->name && !strcmp(text, own->name));
    for (size_t i = 0; nl_stage_at(i); i++)
        is_known |= nl_has_name(text, nl_stage_at(i)->alone.name);
    return !is_known;
}

static bool set_up_arithmetic(const char *text, size_t column, nl_own_predicates own,
                              nl_setup *setup, nearlab_error *error) {
    if (column < CHAINED) {
        *setup = (nl_setup){.arithmetic = *arithmetics[column]->traits,
                            .chain = {arithmetics[column]->sign},
                            .decide = arithmetics[column]->decide};
        setup->arithmetic.exact &= !strchr(text, ':');
        return nl_parse_parameter(text, &setup->arithmetic.parameter, &setup->parameter, error);
    }
    if (!is_one_unknown_name(text, own.stage))
        return nl_parse_chain(text, own, setup, error);
    nl_explain(error, "unknown arithmetic '%.40s'; there are", text);
    for (size_t i = 0; nl_arithmetic_at(i); i++)
        nl_explain(error, " %s,", nl_arithmetic_at(i)->name);
    nl_explain(error, " and chains such as ozaki+mpz");
    return false;
}

static bool takes_metrics(rows row) {
    return algorithm_in(row.named)->takes_metrics && algorithm_in(row.solving)->takes_metrics;
}

/* The next of the task's algorithms that takes metrics, from that position on. Null past the end.
 */
static const char *next_for_metrics(const nl_task *task, size_t *position) {
    for (const nl_algorithm *a; (a = nl_algorithm_at((*position)++));) {
        rows row;
        if (nl_solves(a, task) && find_rows(task, a->name, &row) && takes_metrics(row))
            return a->name;
    }
    return NULL;
}

/* Under a metric, the default's name stands for the first algorithm that takes one. */
bool nl_choose(const nl_task *task, const nearlab_options *options, nl_choice *choice,
               nearlab_error *error) {
    const char *algorithm = options->algorithm ? options->algorithm : nl_default_algorithm(task);
    const bool is_counting = options->on_count || options->on_call;
    const char *arithmetic = options->arithmetic ? options->arithmetic
                             : is_counting       ? NL_DEFAULT_ARITHMETIC
                                                 : NL_QUICKEST_ARITHMETIC;
    if (!nl_choose_metric(options, &choice->metric, error))
        return false;
    if (options->periods && !task->measures_in_space) {
        nl_explain(error, "%s cannot take a box that is periodic axis by axis", task->name);
        return false;
    }
    const bool has_metric = !nl_is_plane(&choice->metric) && task->takes_metrics;
    if (has_metric && strcmp(algorithm, nl_default_algorithm(task)) == 0)
        algorithm = next_for_metrics(task, &(size_t){0});
    size_t column = column_of(arithmetic);
    rows row;
    if (!find_algorithm(task, algorithm, &row, error) ||
        !set_up_arithmetic(arithmetic, column,
                           (nl_own_predicates){options->predicates, options->named_predicates},
                           &choice->setup, error))
        return false;
    if (task->measures_in_space)
        choice->setup.metric = choice->metric;
    else if (has_metric && nl_set_up_metric(arithmetic, &choice->metric, &choice->setup))
        column = CHAINED;
    choice->task = task;
    choice->takes_metrics = takes_metrics(row);
    choice->setup.on_call = options->on_call;
    choice->setup.call_context = options->call_context;
    const nl_algorithm *found = algorithm_in(row.named);
    choice->algorithm = found;
    choose_solvers(row, is_counting ? CHAINED : column, choice);
    choice->setup.first_stage = is_counting ? nl_counting_stage : choice->setup.chain[0];
    choice->exact_but_for_own = !found->is_baseline && choice->setup.arithmetic.exact;
    choice->exact = choice->exact_but_for_own && !choice->setup.own;
    return nl_parse_parameters(algorithm, found->parameters, choice->parameters, error);
}

static bool can_take_metric(const nl_choice *choice, nearlab_error *error) {
    const nl_metric *metric = &choice->metric;
    const bool is_fit_task = choice->task->takes_metrics;
    if (is_fit_task && choice->takes_metrics && !nl_is_plane(&choice->setup.metric))
        return true;
    nl_explain(error, "%.60s cannot take ",
               !is_fit_task             ? choice->task->name
               : !choice->takes_metrics ? choice->algorithm->name
                                        : choice->setup.arithmetic.name);
    if (metric->kind == NL_EUCLIDEAN)
        nl_explain(error, "a periodic box");
    else
        nl_explain(error, "the metric %s", nl_metric_name(metric->kind));
    if (is_fit_task && choice->takes_metrics) {
        nl_explain(error, "; adaptive, tuned, double and %s can",
                   metric->kind == NL_SPHERE ? "mpfr" : "gmp");
    } else if (is_fit_task) {
        const char *name, *before = "; these can:";
        for (size_t position = 0; (name = next_for_metrics(choice->task, &position)); before = ",")
            nl_explain(error, "%s %s", before, name);
    }
    return false;
}

static bool can_measure_in_space(const nl_choice *choice, nearlab_error *error) {
    const nl_setup *setup = &choice->setup;
    if (choice->metric.kind == NL_SPHERE)
        nl_explain(error, "the sphere takes two coordinates: a longitude and a latitude");
    else if (setup->own)
        nl_explain(error, "%s compares distances only in the plane", setup->own->name);
    else if (!nl_set_up_space(&setup->arithmetic, &(nl_space){0}))
        nl_explain(error, "%.80s compares distances only in the plane", setup->arithmetic.name);
    else if (setup->on_call)
        nl_explain(error, "the calls that compare distances can be shown only in the plane");
    else
        return true;
    return false;
}

bool nl_can_pair(const nl_choice *choice, unsigned also, nearlab_error *error) {
    if (choice->task->measures_in_space && !can_measure_in_space(choice, error))
        return false;
    if (!nl_is_plane(&choice->metric) && !can_take_metric(choice, error))
        return false;
    const nl_arithmetic *arithmetic = &choice->setup.arithmetic;
    const unsigned missing = (choice->algorithm->needs | also) & arithmetic->lacks;
    if (missing & NL_BIT(NL_ANY_FORMULA))
        nl_explain(error, "%s cannot evaluate a formula", arithmetic->name);
    else if (missing)
        nl_explain(error, "%s cannot run in %s, which lacks the predicate %s",
                   choice->algorithm->name, arithmetic->name,
                   nl_predicates[__builtin_ctz(missing)].name);
    return !missing;
}
