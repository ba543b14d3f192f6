/* Only what leaves every value in doubles as it is written is simplified. */
#include "predicates/compiler/graph.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

static const nl_term zero = {0};

static int larger(int a, int b) {
    return a > b ? a : b;
}

static nl_node node_for(const nl_graph *graph, nl_formula_step step) {
    if (!nl_has_left_step(step))
        return (nl_node){.step = step,
                         .degree = step.kind != NL_STEP_CONSTANT,
                         .last_root = -1,
                         .is_nonnegative = step.kind == NL_STEP_CONSTANT && step.constant >= 0};
    const nl_node *a = &graph->nodes[step.left];
    const nl_node *b = nl_has_right_step(step) ? &graph->nodes[step.right] : a;
    if (step.kind == NL_STEP_ROOT)
        return (nl_node){.step = step,
                         .degree = (a->degree + 1) / 2,
                         .last_root = graph->count,
                         .is_nonnegative = true};
    const bool is_sum = step.kind == NL_STEP_ADD || step.kind == NL_STEP_SUBTRACT;
    return (nl_node){.step = step,
                     .degree = is_sum ? larger(a->degree, b->degree) : a->degree + b->degree,
                     .last_root = larger(a->last_root, b->last_root),
                     .is_nonnegative =
                         step.kind == NL_STEP_SQUARE ||
                         (step.kind != NL_STEP_SUBTRACT && a->is_nonnegative && b->is_nonnegative)};
}

static bool are_same(nl_formula_step a, nl_formula_step b) {
    return a.kind == b.kind && a.left == b.left && a.right == b.right && a.constant == b.constant;
}

/* That of the step, or the empty one where it belongs. */
static int *slot_for(nl_graph *graph, nl_formula_step step) {
    const uint64_t odd = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t hash = (uint64_t)(int64_t)step.constant * odd + step.kind;
    hash = ((hash * odd + (uint64_t)step.left) * odd + (uint64_t)step.right) * odd;
    const size_t slot_count = sizeof graph->slots / sizeof *graph->slots;
    size_t at = (size_t)(hash >> 40) % slot_count;
    while (graph->slots[at] && !are_same(graph->nodes[graph->slots[at] - 1].step, step))
        at = (at + 1) % slot_count;
    return &graph->slots[at];
}

static const char *excess_of(const nl_graph *graph, const nl_node *added) {
    _Static_assert(NL_MOST_NODES == 16384 && NL_MOST_DEGREE == 64 && NL_MOST_ROOTS == 5,
                   "the messages have the limits");
    if (graph->count == NL_MOST_NODES)
        return "the formula takes more than 16384 operations in all";
    if (added->degree > NL_MOST_DEGREE)
        return "the degree is above 64";
    if (added->step.kind == NL_STEP_ROOT && graph->root_count == NL_MOST_ROOTS)
        return "the formula has more than 5 different square roots";
    return NULL;
}

static nl_term term_for(nl_graph *graph, nl_formula_step step, bool is_negated) {
    if (graph->excess)
        return zero;
    int *slot = slot_for(graph, step);
    if (!*slot) {
        const nl_node added = node_for(graph, step);
        graph->excess = excess_of(graph, &added);
        if (graph->excess)
            return zero;
        graph->nodes[graph->count] = added;
        graph->count++;
        graph->root_count += step.kind == NL_STEP_ROOT;
        *slot = graph->count;
    }
    return (nl_term){.node = *slot - 1, .is_negated = is_negated};
}

static nl_term joined(nl_graph *graph, nl_step_kind kind, int left, int right, bool is_negated) {
    return term_for(graph, (nl_formula_step){.kind = kind, .left = left, .right = right},
                    is_negated);
}

void nl_graph_init(nl_graph *graph) {
    graph->count = 0;
    graph->root_count = 0;
    graph->excess = NULL;
    memset(graph->slots, 0, sizeof graph->slots);
    nl_constant(graph, 0);
}

nl_term nl_constant(nl_graph *graph, double whole) {
    return term_for(graph, (nl_formula_step){.kind = NL_STEP_CONSTANT, .constant = fabs(whole)},
                    whole < 0);
}

nl_term nl_coordinate_at(nl_graph *graph, int position) {
    return joined(graph, NL_STEP_COORDINATE, position, 0, false);
}

nl_term nl_negated(nl_term a) {
    return (nl_term){.node = a.node, .is_negated = !a.is_negated};
}

/* NaN unless it is a constant. */
static double value_of(const nl_graph *graph, nl_term a) {
    const nl_formula_step step = graph->nodes[a.node].step;
    return step.kind != NL_STEP_CONSTANT ? (double)NAN
           : a.is_negated                ? -step.constant
                                         : step.constant;
}

static bool is_exact(double whole) {
    return fabs(whole) < 0x1p53;
}

static nl_term less(nl_graph *graph, int left, int right) {
    const nl_formula_step a = graph->nodes[left].step, b = graph->nodes[right].step;
    if (left == right)
        return zero;
    if (a.kind == NL_STEP_COORDINATE && b.kind == NL_STEP_COORDINATE)
        return joined(graph, NL_STEP_DIFFERENCE, a.left, b.left, false);
    return joined(graph, NL_STEP_SUBTRACT, left, right, false);
}

nl_term nl_sum(nl_graph *graph, nl_term a, nl_term b) {
    const double u = value_of(graph, a), v = value_of(graph, b);
    if (u == 0 || v == 0)
        return u == 0 ? b : a;
    if (is_exact(u + v))
        return nl_constant(graph, u + v);
    if (a.is_negated == b.is_negated)
        return joined(graph, NL_STEP_ADD, a.node, b.node, a.is_negated);
    return b.is_negated ? less(graph, a.node, b.node) : less(graph, b.node, a.node);
}

/* A sum keeps the polynomial in differences alone, which gives it more filters. */
static nl_term small_multiple(nl_graph *graph, double factor, nl_term a) {
    for (int size = 1; size < fabs(factor); size *= 2)
        a = nl_sum(graph, a, a);
    return factor == 0 ? zero : factor < 0 ? nl_negated(a) : a;
}

static bool is_small_factor(double value) {
    return value == 0 || fabs(value) == 1 || fabs(value) == 2 || fabs(value) == 4;
}

nl_term nl_product(nl_graph *graph, nl_term a, nl_term b) {
    const double u = value_of(graph, a), v = value_of(graph, b);
    if (is_exact(u * v))
        return nl_constant(graph, u * v);
    if (is_small_factor(u) || is_small_factor(v))
        return is_small_factor(u) ? small_multiple(graph, u, b) : small_multiple(graph, v, a);
    const bool is_negated = a.is_negated != b.is_negated;
    return a.node == b.node ? joined(graph, NL_STEP_SQUARE, a.node, 0, is_negated)
                            : joined(graph, NL_STEP_MULTIPLY, a.node, b.node, is_negated);
}

int nl_node_of(nl_graph *graph, nl_term a) {
    nl_formula_step step = graph->nodes[a.node].step;
    if (!a.is_negated || a.node == zero.node)
        return a.node;
    if (step.kind == NL_STEP_DIFFERENCE || step.kind == NL_STEP_SUBTRACT)
        return joined(graph, step.kind, step.right, step.left, false).node;
    const bool is_constant = step.kind == NL_STEP_CONSTANT;
    step =
        (nl_formula_step){.kind = NL_STEP_CONSTANT, .constant = is_constant ? -step.constant : -1};
    const int negative = term_for(graph, step, false).node;
    return is_constant ? negative : joined(graph, NL_STEP_MULTIPLY, negative, a.node, false).node;
}

nl_term nl_root(nl_graph *graph, nl_term a) {
    return joined(graph, NL_STEP_ROOT, nl_node_of(graph, a), 0, false);
}

/* In pairs, so that each term passes through few roundings. */
static nl_term balanced_sum(nl_graph *graph, const nl_term *terms, int count) {
    if (count == 1)
        return terms[0];
    const int half = (count + 1) / 2;
    const nl_term first = balanced_sum(graph, terms, half);
    return nl_sum(graph, first, balanced_sum(graph, terms + half, count - half));
}

static nl_term cross_product(nl_graph *graph, const nl_term *u, const nl_term *v) {
    const nl_term first = nl_product(graph, u[0], v[1]);
    return nl_sum(graph, first, nl_negated(nl_product(graph, u[1], v[0])));
}

/* A set of rows is a bit for each, and its minor has as many of the first columns. */
static nl_term minor_of(nl_graph *graph, const nl_term (*rows)[NL_MOST_PARTS], unsigned set,
                        const nl_term *minors) {
    const int size = __builtin_popcount(set);
    if (size == 2)
        return cross_product(graph, rows[__builtin_ctz(set)], rows[__builtin_ctz(set & (set - 1))]);
    nl_term terms[NL_MOST_PARTS] = {{0}};
    int count = 0;
    for (unsigned left = set; left; left &= left - 1, count++) {
        const int row = __builtin_ctz(left);
        const nl_term term = nl_product(graph, rows[row][size - 1], minors[set & ~(1U << row)]);
        terms[count] = (count + size) % 2 ? term : nl_negated(term);
    }
    return balanced_sum(graph, terms, size);
}

nl_term nl_determinant(nl_graph *graph, const nl_term (*rows)[NL_MOST_PARTS], int size) {
    nl_term minors[1 << NL_MOST_PARTS] = {nl_constant(graph, 1)};
    for (unsigned set = 1; set < 1U << size; set++)
        minors[set] = minor_of(graph, rows, set, minors);
    return minors[(1U << size) - 1];
}

void nl_mark_used(const nl_graph *graph, int node, bool *is_used) {
    memset(is_used, false, (size_t)node * sizeof *is_used);
    is_used[node] = true;
    for (int i = node; i >= 0; i--) {
        const nl_formula_step step = graph->nodes[i].step;
        if (is_used[i] && nl_has_left_step(step))
            is_used[step.left] = true;
        if (is_used[i] && nl_has_right_step(step))
            is_used[step.right] = true;
    }
}
