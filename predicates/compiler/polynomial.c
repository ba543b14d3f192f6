/* The rules are those of docs/error-bounds.md. A coordinate that is used alone counts as its
 * difference from zero, and in stage A so does a constant. */
#include "predicates/compiler/polynomial.h"

#include <math.h>
#include <stdlib.h>

/* Neidhardt's thesis has this for the 8 epsilons of orient. The margin of 0.06% covers the higher
 * orders, underflow and the roundings in the bound. */
#define STATIC_EPSILON (8.8872057372592798e-16 / 8)

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static nl_axis axis_of(const nl_formula *formula, int coordinate) {
    const nl_formula_parameter *p = formula->parameters + formula->parameter_count - 1;
    while (p->first > coordinate)
        p--;
    return p->parts > 0 && coordinate - p->first < 2 ? (nl_axis)(coordinate - p->first)
                                                     : NL_OTHER_AXIS;
}

static nl_step_bounds bounds_of_leaf(const nl_formula *formula, nl_formula_step step) {
    if (step.kind == NL_STEP_CONSTANT)
        return (nl_step_bounds){.axis = NL_OTHER_AXIS,
                                .roundings = 1,
                                .size = fabs(step.constant),
                                .reach = fabs(step.constant)};
    const bool is_difference = step.kind == NL_STEP_DIFFERENCE;
    const nl_axis axis =
        is_difference && axis_of(formula, step.left) == axis_of(formula, step.right)
            ? axis_of(formula, step.left)
            : NL_OTHER_AXIS;
    return (nl_step_bounds){.axis = axis,
                            .degree = 1,
                            .powers = {axis == NL_X, axis == NL_Y},
                            .roundings = 1,
                            .size = 1,
                            .error = 1,
                            .reach = is_difference ? 2 : 1};
}

static nl_step_bounds bounds_of_sum(nl_step_bounds a, nl_step_bounds b) {
    return (nl_step_bounds){
        .degree = a.degree,
        .powers = {smaller(a.powers[0], b.powers[0]), smaller(a.powers[1], b.powers[1])},
        .roundings = 1 + (a.roundings > b.roundings ? a.roundings : b.roundings),
        .size = a.size + b.size,
        .error = a.error + b.error + a.size + b.size,
        .reach = a.reach + b.reach};
}

static nl_step_bounds bounds_of_product(nl_step_bounds a, nl_step_bounds b) {
    return (nl_step_bounds){.degree = a.degree + b.degree,
                            .powers = {a.powers[0] + b.powers[0], a.powers[1] + b.powers[1]},
                            .roundings =
                                smaller(a.roundings + b.roundings + 1, NL_MOST_ROUNDINGS + 1),
                            .size = a.size * b.size,
                            .error = a.error * b.size + b.error * a.size + a.size * b.size,
                            .reach = a.reach * b.reach};
}

static nl_step_bounds bounds_of(const nl_formula *formula, const nl_polynomial *p,
                                nl_formula_step step) {
    if (!nl_has_left_step(step))
        return bounds_of_leaf(formula, step);
    nl_step_bounds a = p->bounds[step.left];
    if (step.kind == NL_STEP_LIFT) {
        a.degree += step.right;
        return a;
    }
    if (step.kind == NL_STEP_ADD || step.kind == NL_STEP_SUBTRACT)
        return bounds_of_sum(a, p->bounds[step.right]);
    return bounds_of_product(a, step.kind == NL_STEP_SQUARE ? a : p->bounds[step.right]);
}

/* Returns its position. */
static int append(const nl_formula *formula, nl_polynomial *p, nl_formula_step step) {
    p->steps[p->count] = step;
    p->bounds[p->count] = bounds_of(formula, p, step);
    p->traits.is_homogeneous &= step.kind != NL_STEP_LIFT;
    p->traits.is_planar &= p->bounds[p->count].axis != NL_OTHER_AXIS && step.kind != NL_STEP_LIFT;
    p->count++;
    return p->count - 1;
}

static int lifted(const nl_formula *formula, nl_polynomial *p, int step, int degree) {
    const int lacking = degree - p->bounds[step].degree;
    return lacking > 0
               ? append(formula, p,
                        (nl_formula_step){.kind = NL_STEP_LIFT, .left = step, .right = lacking})
               : step;
}

/* `places` has the position of each earlier node's step. */
static int append_node(const nl_formula *formula, nl_polynomial *p, const nl_node *node,
                       const int *places) {
    nl_formula_step step = node->step;
    step.left = nl_has_left_step(step) ? places[step.left] : step.left;
    step.right = nl_has_right_step(step) ? places[step.right] : step.right;
    if (step.kind == NL_STEP_ADD || step.kind == NL_STEP_SUBTRACT) {
        step.left = lifted(formula, p, step.left, node->degree);
        step.right = lifted(formula, p, step.right, node->degree);
    }
    return append(formula, p, step);
}

/* Coordinates of at least 2^e are multiples of 2^(e - 52), so a polynomial of degree d computes
 * only multiples of 2^(d (e - 52)). With that at least 2^-900, nothing underflows, not even a bound
 * of epsilon^2 times a magnitude. The upper limit leaves room for the split of a product. */
static nl_size_range expansion_range(nl_step_bounds whole) {
    return (nl_size_range){.least = ldexp(1, 52 - 900 / whole.degree),
                           .most = ldexp(1, smaller(960, 994 - ilogb(whole.reach)) / whole.degree)};
}

/* With the factors of a bound in this range nothing overflows, and the constant's margin covers
 * what underflows. */
static nl_size_range static_range(nl_step_bounds whole) {
    return (nl_size_range){.least = ldexp(1, -960 / whole.degree),
                           .most =
                               ldexp(1, smaller(1000, 1021 - ilogb(whole.size)) / whole.degree)};
}

static const char *conclude(nl_polynomial *p) {
    _Static_assert(NL_MOST_STEPS == 1024 && NL_MOST_ROUNDINGS == 1000 && NL_MOST_SIZE_BITS == 400,
                   "the messages have the limits");
    const nl_step_bounds last = p->bounds[p->count - 1];
    if (p->count > NL_MOST_STEPS)
        return "the expression takes more than 1024 operations";
    if (last.roundings > NL_MOST_ROUNDINGS)
        return "a term passes through more than 1000 roundings";
    if (!(last.reach < ldexp(1, NL_MOST_SIZE_BITS)))
        return "the coefficients add up to more than 2^400";
    p->traits.degree = last.degree;
    p->traits.is_scalable = p->traits.is_homogeneous && last.reach < 0x1p100;
    p->traits.expansion_range = expansion_range(last);
    p->traits.static_range = static_range(last);
    p->traits.static_error = fmax(last.error, 1) * STATIC_EPSILON;
    p->traits.x_power = last.powers[NL_X];
    p->traits.y_power = last.powers[NL_Y];
    return NULL;
}

static bool takes_plane_points(const nl_formula *formula) {
    for (int i = 0; i < formula->parameter_count; i++)
        if (formula->parameters[i].parts != 2)
            return false;
    return true;
}

const char *nl_extract_polynomial(const nl_graph *graph, int node, const nl_formula *formula,
                                  nl_polynomial *result) {
    /* A node takes at most two steps, and the last may be lifted once more. */
    const size_t nodes = (size_t)node + 1, room = (size_t)smaller(2 * node, NL_MOST_STEPS) + 3;
    const int first_parts = formula->parameters->parts;
    *result = (nl_polynomial){.traits = {.columns = formula->columns,
                                         .coordinates = formula->coordinates,
                                         .operands = (formula->coordinates + 1) / 2,
                                         .dimension = first_parts ? first_parts : 1,
                                         .takes_plane_points = takes_plane_points(formula),
                                         .is_homogeneous = true,
                                         .is_planar = true},
                              .steps = calloc(room, sizeof *result->steps),
                              .bounds = calloc(room, sizeof *result->bounds)};
    bool *is_used = calloc(nodes, sizeof *is_used);
    int *places = calloc(nodes, sizeof *places);
    const bool has_room = result->steps && result->bounds && is_used && places;
    if (has_room) {
        nl_mark_used(graph, node, is_used);
        for (int i = 0; i <= node && result->count <= NL_MOST_STEPS; i++)
            places[i] = is_used[i] ? append_node(formula, result, &graph->nodes[i], places) : 0;
        lifted(formula, result, result->count - 1, 1);
    }
    free(is_used);
    free(places);
    return has_room ? conclude(result) : NL_OUT_OF_MEMORY;
}
