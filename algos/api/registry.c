#include "algos/api/registry.h"

#include "predicates/chain.h"
#include "predicates/metrics/stages.h"

/* The build writes variants.inc from algorithms.list and arithmetics.list: for each algorithm a
 * COUNTED line, and a VARIANT line for each arithmetic. */
#define VARIANT(algorithm, arithmetic) extern const nl_algorithm nl_##algorithm##_##arithmetic;
#define COUNTED(algorithm) VARIANT(algorithm, counted)
#include "variants.inc"
#undef VARIANT
#undef COUNTED

static const struct variant {
    const nl_algorithm *timed, *counting;
} variants[] = {
#define VARIANT(algorithm, arithmetic) {&nl_##algorithm##_##arithmetic, &nl_##algorithm##_counted},
#define COUNTED(algorithm)
#include "variants.inc"
#undef VARIANT
};

enum {
    ALGORITHM_COUNT = sizeof variants / sizeof *variants / ARITHMETIC_COUNT,
    CHAINED = ARITHMETIC_COUNT - 1 /* the column that all chains share; the others are inlined */
};

#define SWEEP_NEEDS                                                                                \
    (NL_BIT(NL_TURN) | NL_BIT(NL_CROSSING_X) | NL_BIT(NL_CROSSING_SIDE) | NL_BIT(NL_CROSSING_ORDER))

static const struct {
    const char *key;  /* as in NL_SOLVES */
    const char *name; /* for messages */
    unsigned needs;   /* predicates beyond orient, incircle and closer */
    bool adds_points; /* some operands lie outside the box of the input's points */
    bool takes_metrics;
    const char *default_algorithm; /* null for `fast` */
} tasks[NL_TASK_COUNT] = {
    [NL_TASK_ANN] = {"ann", "ann", 0, false, true},
    [NL_TASK_DELAUNAY] = {"delaunay", "delaunay", 0, false},
    [NL_TASK_CONSTRAINED] = {"constrained", "constrained", 0, true},
    [NL_TASK_SIMPLIFY] = {"simplify", "simplify",
                          NL_BIT(NL_TURN) | NL_BIT(NL_IN_RADIUS) | NL_BIT(NL_NEAR_LINE), true},
    [NL_TASK_SEARCH] = {"search", "a search", 0, false, true},
    [NL_TASK_KNN] = {"knn", "knn", 0, false, true},
    [NL_TASK_WITHIN] = {"within", "within", NL_BIT(NL_IN_RADIUS), false, true},
    [NL_TASK_BOX] = {"box", "box", 0, false},
    [NL_TASK_UPDATES] = {"updates", "updates", 0, false, true},
    [NL_TASK_DYNAMIC_QUERY] = {"dynamic_query", "a dynamic index", 0, false, true},
    [NL_TASK_CLOSEST] = {"closest", "closest", NL_BIT(NL_SHORTER), false, true},
    [NL_TASK_HULL] = {"hull", "hull", 0, false},
    [NL_TASK_DIAMETER] = {"diameter", "diameter", NL_BIT(NL_SHORTER) | NL_BIT(NL_TURN), false},
    [NL_TASK_MST] = {"mst", "mst", NL_BIT(NL_SHORTER), false, true},
    [NL_TASK_VORONOI] = {"voronoi", "voronoi", 0, true},
    [NL_TASK_EMPTY_CIRCLE] = {"empty_circle", "empty-circle",
                              NL_BIT(NL_WIDER) | NL_BIT(NL_CENTRE_SIDE) | NL_BIT(NL_EVENT_ORDER),
                              false},
    [NL_TASK_CROSSINGS] = {"crossings", "crossings", SWEEP_NEEDS, false},
    [NL_TASK_ENVELOPE] = {"envelope", "envelope",
                          NL_BIT(NL_TURN) | NL_BIT(NL_CROSSING_X) | NL_BIT(NL_CROSSING_ORDER),
                          .default_algorithm = "divide"},
    [NL_TASK_LOCATOR] = {"locator", "locate", SWEEP_NEEDS, true},
    [NL_TASK_LOCATE] = {"locate", "locate", SWEEP_NEEDS, true},
    [NL_TASK_TRIANGULATE] = {"triangulate", "triangulate", SWEEP_NEEDS,
                             .default_algorithm = "monotone"},
    [NL_TASK_VISIBILITY] = {"visibility", "visibility", 0, true, .default_algorithm = "stack"},
    [NL_TASK_KERNEL] = {"kernel", "kernel", NL_BIT(NL_TURN) | NL_BIT(NL_CROSSING_SIDE),
                        .default_algorithm = "half-planes"},
    [NL_TASK_INTERSECT] = {"intersect", "intersect", SWEEP_NEEDS, true,
                           .default_algorithm = "sweep"},
    [NL_TASK_SIGNS] = {"signs", "signs", .default_algorithm = "calls"},
};

bool nl_task_adds_points(nl_task task) {
    return tasks[task].adds_points;
}

unsigned nl_task_needs(nl_task task) {
    return tasks[task].needs;
}

const char *nl_default_algorithm(nl_task task) {
    return tasks[task].default_algorithm ? tasks[task].default_algorithm : "fast";
}

static const nl_algorithm *algorithm_in(size_t row) {
    return variants[row * ARITHMETIC_COUNT].timed;
}

const nl_algorithm *nl_algorithm_at(size_t position) {
    for (size_t row = 0; row < ALGORITHM_COUNT; row++)
        if (algorithm_in(row)->name && position-- == 0)
            return algorithm_in(row);
    return NULL;
}

/* CHAINED unless the text names an inlined arithmetic. */
static size_t column_of(const char *text) {
    size_t column = text[nl_first_stage_length(text)] ? CHAINED : 0;
    while (column < CHAINED && !nl_has_name(text, variants[column].timed->arithmetic->name))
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
        return variants[position].timed->arithmetic;
    const nl_stage_info *stage;
    for (size_t i = 0; (stage = nl_stage_at(i)); i++)
        if (!stage->is_filter && column_of(stage->alone.name) == CHAINED && position-- == CHAINED)
            return &stage->alone;
    return NULL;
}

static nl_any_solver *solver_of(const nl_algorithm *algorithm, const char *task) {
    for (const nl_solver *s = algorithm->solvers;
         s < algorithm->solvers + NL_MAX_SOLVERS && s->task; s++)
        if (strcmp(s->task, task) == 0)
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
    return solver_of(
        variants[first_row_for(task) * ARITHMETIC_COUNT + column_of(NL_DEFAULT_ARITHMETIC)].timed,
        task);
}

/* The rows of the algorithm that a name stands for, and of the one that solves the task with it. */
typedef struct rows {
    size_t named, solving;
} rows;

/* An algorithm that solves the task itself comes first. */
static bool find_rows(nl_task task, const char *name, rows *found) {
    found->named = found->solving = find_row(name, tasks[task].key);
    for (size_t row = 0; found->named == ALGORITHM_COUNT && row < ALGORITHM_COUNT; row++)
        if (algorithm_in(row)->builds_on && solver_of(algorithm_in(row), tasks[task].key))
            *found = (rows){find_row(name, algorithm_in(row)->builds_on), row};
    return found->named < ALGORITHM_COUNT;
}

bool nl_solves(const nl_algorithm *algorithm, nl_task task) {
    rows found;
    return find_rows(task, algorithm->name, &found) && algorithm_in(found.named) == algorithm;
}

static bool find_algorithm(nl_task task, const char *name, rows *found, nearlab_error *error) {
    if (find_rows(task, name, found))
        return true;
    nl_explain(error, "%s has no algorithm '%.60s'; it has", tasks[task].name, name);
    for (size_t i = 0, listed = 0; nl_algorithm_at(i); i++)
        if (nl_solves(nl_algorithm_at(i), task))
            nl_explain(error, "%s %s", listed++ ? "," : "", nl_algorithm_at(i)->name);
    return false;
}

static const nl_algorithm *copy_of(size_t row, size_t column, bool is_counting) {
    const struct variant *both = &variants[row * ARITHMETIC_COUNT + column];
    return is_counting ? both->counting : both->timed;
}

static nl_solvers solvers_of(rows row, size_t column, bool is_counting, nl_task task) {
    const nl_algorithm *solving = copy_of(row.solving, column, is_counting);
    const char *part = solving->uses ? solving->uses : solving->builds_on;
    const size_t part_row = solving->uses ? first_row_for(part) : row.named;
    return (nl_solvers){solver_of(solving, tasks[task].key),
                        part ? solver_of(copy_of(part_row, column, is_counting), part) : NULL};
}

static bool is_one_unknown_name(const char *text, const nearlab_predicates *own) {
    bool is_known =
        text[nl_first_stage_length(text)] || (own && own->name && !strcmp(text, own->name));
    for (size_t i = 0; nl_stage_at(i); i++)
        is_known |= nl_has_name(text, nl_stage_at(i)->alone.name);
    return !is_known;
}

static bool set_up_arithmetic(const char *text, size_t column, const nearlab_predicates *own,
                              nl_setup *setup, nearlab_error *error) {
    if (column < CHAINED) {
        *setup = (nl_setup){.arithmetic = *variants[column].timed->arithmetic};
        setup->arithmetic.exact &= !strchr(text, ':');
        return nl_parse_parameter(text, &setup->arithmetic.parameter, &setup->parameter, error);
    }
    if (!is_one_unknown_name(text, own))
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
static const char *next_for_metrics(nl_task task, size_t *position) {
    for (const nl_algorithm *a; (a = nl_algorithm_at((*position)++));) {
        rows row;
        if (nl_solves(a, task) && find_rows(task, a->name, &row) && takes_metrics(row))
            return a->name;
    }
    return NULL;
}

/* Under a metric, the default's name stands for the first algorithm that takes one. */
bool nl_choose(nl_task task, const nearlab_options *options, nl_choice *choice,
               nearlab_error *error) {
    const char *algorithm = options->algorithm ? options->algorithm : nl_default_algorithm(task);
    const char *arithmetic = options->arithmetic ? options->arithmetic : NL_DEFAULT_ARITHMETIC;
    if (!nl_choose_metric(options, &choice->metric, error))
        return false;
    const bool has_metric = !nl_is_plane(&choice->metric) && tasks[task].takes_metrics;
    if (has_metric && strcmp(algorithm, nl_default_algorithm(task)) == 0)
        algorithm = next_for_metrics(task, &(size_t){0});
    size_t column = column_of(arithmetic);
    rows row;
    if (!find_algorithm(task, algorithm, &row, error) ||
        !set_up_arithmetic(arithmetic, column, options->predicates, &choice->setup, error))
        return false;
    if (has_metric && nl_set_up_metric(arithmetic, &choice->metric, &choice->setup))
        column = CHAINED;
    choice->task = task;
    choice->takes_metrics = takes_metrics(row);
    choice->setup.on_call = options->on_call;
    choice->setup.call_context = options->call_context;
    const nl_algorithm *found = choice->algorithm = copy_of(row.named, column, false);
    const bool is_counting = options->on_count || options->on_call;
    choice->solvers = solvers_of(row, column, is_counting, task);
    if (is_counting)
        choice->setup.decide = (nl_decision_solver *)solver_of(
            copy_of(first_row_for("decision"), column, false), "decision");
    choice->exact_but_for_own = !found->is_baseline && choice->setup.arithmetic.exact;
    choice->exact = choice->exact_but_for_own && !choice->setup.own;
    return nl_parse_parameters(algorithm, found->parameters, choice->parameters, error);
}

static bool can_take_metric(const nl_choice *choice, nearlab_error *error) {
    const nl_metric *metric = &choice->metric;
    const bool is_fit_task = tasks[choice->task].takes_metrics;
    if (is_fit_task && choice->takes_metrics && !nl_is_plane(&choice->setup.metric))
        return true;
    nl_explain(error, "%.60s cannot take ",
               !is_fit_task             ? tasks[choice->task].name
               : !choice->takes_metrics ? choice->algorithm->name
                                        : choice->setup.arithmetic.name);
    if (metric->kind == NL_EUCLIDEAN)
        nl_explain(error, "a periodic box");
    else
        nl_explain(error, "the metric %s", nl_metric_name(metric->kind));
    if (is_fit_task && choice->takes_metrics) {
        nl_explain(error, "; adaptive, double and %s can",
                   metric->kind == NL_SPHERE ? "mpfr" : "gmp");
    } else if (is_fit_task) {
        const char *name, *before = "; these can:";
        for (size_t position = 0; (name = next_for_metrics(choice->task, &position)); before = ",")
            nl_explain(error, "%s %s", before, name);
    }
    return false;
}

bool nl_can_pair(const nl_choice *choice, unsigned also, nearlab_error *error) {
    if (!nl_is_plane(&choice->metric) && !can_take_metric(choice, error))
        return false;
    const nl_arithmetic *arithmetic = &choice->setup.arithmetic;
    const unsigned missing = (choice->algorithm->needs | also) & arithmetic->lacks;
    if (missing)
        nl_explain(error, "%s cannot run in %s, which lacks the predicate %s",
                   choice->algorithm->name, arithmetic->name,
                   nl_predicates[__builtin_ctz(missing)].name);
    return !missing;
}
