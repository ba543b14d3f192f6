#include "algos/registry.h"

/* The build writes variants.inc from algorithms.list and arithmetics.list: a VARIANT line for each
 * pair, algorithm by algorithm. */
#define VARIANT(name) extern const nl_algorithm nl_##name##_timed, nl_##name##_counting;
#include "variants.inc"
#undef VARIANT

static const nl_variant variants[] = {
#define VARIANT(name) {&nl_##name##_timed, &nl_##name##_counting},
#include "variants.inc"
#undef VARIANT
};

enum { ALGORITHM_COUNT = sizeof variants / sizeof *variants / ARITHMETIC_COUNT };

static const struct {
    const char *name;
    unsigned needs; /* predicates beyond orient, incircle and closer */
} tasks[NL_TASK_COUNT] = {
    [NL_TASK_ANN] = {"ann", 0},
    [NL_TASK_DELAUNAY] = {"delaunay", 0},
    [NL_TASK_CONSTRAINED] = {"constrained", 0},
    [NL_TASK_SIMPLIFY] = {"simplify",
                          NL_BIT(NL_TURN) | NL_BIT(NL_IN_RADIUS) | NL_BIT(NL_NEAR_LINE)},
    [NL_TASK_SEARCH] = {"a search", 0},
    [NL_TASK_KNN] = {"knn", 0},
    [NL_TASK_WITHIN] = {"within", NL_BIT(NL_IN_RADIUS)},
    [NL_TASK_BOX] = {"box", 0},
    [NL_TASK_CLOSEST] = {"closest", NL_BIT(NL_SHORTER)},
    [NL_TASK_HULL] = {"hull", 0},
    [NL_TASK_DIAMETER] = {"diameter", NL_BIT(NL_SHORTER) | NL_BIT(NL_TURN)},
    [NL_TASK_MST] = {"mst", NL_BIT(NL_SHORTER)},
    [NL_TASK_VORONOI] = {"voronoi", 0},
    [NL_TASK_EMPTY_CIRCLE] = {"empty-circle",
                              NL_BIT(NL_WIDER) | NL_BIT(NL_CENTRE_SIDE) | NL_BIT(NL_EVENT_ORDER)},
    [NL_TASK_SIGNS] = {"signs", 0},
};

unsigned nl_task_needs(nl_task task) {
    return tasks[task].needs;
}

const char *nl_default_algorithm(nl_task task) {
    return task == NL_TASK_SIGNS ? "calls" : "fast";
}

const nl_algorithm *nl_algorithm_at(size_t position) {
    return position < ALGORITHM_COUNT ? variants[position * ARITHMETIC_COUNT].timed : NULL;
}

const nl_arithmetic *nl_arithmetic_at(size_t position) {
    return position < ARITHMETIC_COUNT ? variants[position].timed->arithmetic : NULL;
}

static bool find_algorithm(nl_task task, const char *name, size_t *found, nearlab_error *error) {
    for (*found = 0; *found < ALGORITHM_COUNT; ++*found) {
        const nl_algorithm *algorithm = nl_algorithm_at(*found);
        if (algorithm->solve[task] && nl_has_name(name, algorithm->name))
            return true;
    }
    nl_explain(error, "%s has no algorithm '%.60s'; it has", tasks[task].name, name);
    for (size_t i = 0, listed = 0; i < ALGORITHM_COUNT; i++)
        if (nl_algorithm_at(i)->solve[task])
            nl_explain(error, "%s %s", listed++ ? "," : "", nl_algorithm_at(i)->name);
    return false;
}

static bool find_arithmetic(const char *name, size_t *found, nearlab_error *error) {
    for (*found = 0; *found < ARITHMETIC_COUNT; ++*found)
        if (nl_has_name(name, nl_arithmetic_at(*found)->name))
            return true;
    nl_explain(error, "unknown arithmetic '%.60s'; there are", name);
    for (size_t i = 0; i < ARITHMETIC_COUNT; i++)
        nl_explain(error, "%s %s", i ? "," : "", nl_arithmetic_at(i)->name);
    return false;
}

bool nl_choose(nl_task task, const char *algorithm, const char *arithmetic, nl_choice *choice,
               nearlab_error *error) {
    algorithm = algorithm ? algorithm : nl_default_algorithm(task);
    arithmetic = arithmetic ? arithmetic : NL_DEFAULT_ARITHMETIC;
    size_t row, column;
    if (!find_algorithm(task, algorithm, &row, error) ||
        !find_arithmetic(arithmetic, &column, error))
        return false;
    choice->variant = &variants[row * ARITHMETIC_COUNT + column];
    const nl_algorithm *found = choice->variant->timed;
    choice->exact = !found->is_baseline && found->arithmetic->exact && !strchr(arithmetic, ':');
    return nl_parse_parameters(algorithm, found->parameters, choice->algorithm_parameters, error) &&
           nl_parse_parameters(arithmetic, found->arithmetic->parameters,
                               choice->arithmetic_parameters, error);
}

bool nl_can_pair(const nl_algorithm *algorithm, unsigned also, nearlab_error *error) {
    const unsigned missing = (algorithm->needs | also) & algorithm->arithmetic->lacks;
    if (missing)
        nl_explain(error, "%s cannot run in %s, which lacks the predicate %s", algorithm->name,
                   algorithm->arithmetic->name, nl_predicates[__builtin_ctz(missing)].name);
    return !missing;
}
