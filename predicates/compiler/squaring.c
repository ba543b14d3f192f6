/* An expression is written as a + b sqrt(r) for the latest of its roots. Then a, b, r and
 * a^2 - b^2 r have only earlier roots, so the recursion is as deep as there are roots. */
#include "predicates/compiler/squaring.h"

#include <stdlib.h>

typedef struct surd {
    nl_term a, b;
} surd;

typedef struct reducer {
    nl_graph *graph;
    nl_formula *formula;
    const char *fault;
    int rule_of[NL_MOST_NODES]; /* 1 more than its position, or 0 */
    bool is_used[NL_MOST_NODES];
    surd surds[NL_MOST_NODES];
} reducer;

static nl_term two_products(nl_graph *graph, nl_term a, nl_term b, nl_term c, nl_term d) {
    const nl_term first = nl_product(graph, a, b);
    return nl_sum(graph, first, nl_product(graph, c, d));
}

static surd surd_of_step(const reducer *r, nl_formula_step step, nl_term radicand) {
    nl_graph *graph = r->graph;
    const surd u = r->surds[step.left];
    surd v = nl_has_right_step(step) ? r->surds[step.right] : u;
    if (step.kind == NL_STEP_SUBTRACT)
        v = (surd){nl_negated(v.a), nl_negated(v.b)};
    if (step.kind == NL_STEP_ADD || step.kind == NL_STEP_SUBTRACT) {
        const nl_term a = nl_sum(graph, u.a, v.a);
        return (surd){a, nl_sum(graph, u.b, v.b)};
    }
    const nl_term a = two_products(graph, u.a, v.a, nl_product(graph, u.b, v.b), radicand);
    return (surd){a, two_products(graph, u.a, v.b, v.a, u.b)};
}

static surd split(reducer *r, int node, int root, nl_term radicand) {
    nl_mark_used(r->graph, node, r->is_used);
    for (int i = 0; i <= node; i++) {
        if (!r->is_used[i] || r->graph->nodes[i].last_root != root)
            r->surds[i] = (surd){.a = {.node = i}};
        else if (i == root)
            r->surds[i] = (surd){.b = nl_constant(r->graph, 1)};
        else
            r->surds[i] = surd_of_step(r, r->graph->nodes[i].step, radicand);
    }
    return r->surds[node];
}

static int rule_for(reducer *r, nl_term term);

static nl_sign_rule by_squaring(reducer *r, int node) {
    nl_graph *graph = r->graph;
    const int root = graph->nodes[node].last_root;
    const nl_term radicand = {.node = graph->nodes[root].step.left};
    const surd parts = split(r, node, root, radicand);
    const nl_term b_squared = nl_product(graph, parts.b, parts.b);
    nl_sign_rule rule = {.kind = NL_BY_SQUARING};
    rule.radicand = rule_for(r, radicand);
    rule.b = rule_for(r, parts.b);
    rule.a = rule_for(r, parts.a);
    /* With a or b always zero, nothing is ever squared. */
    rule.squared =
        parts.a.node == 0 || parts.b.node == 0
            ? rule.a
            : rule_for(r, two_products(graph, parts.a, parts.a, nl_negated(b_squared), radicand));
    return rule;
}

static nl_sign_rule by_polynomial(reducer *r, int node) {
    nl_formula *f = r->formula;
    const nl_formula_step step = r->graph->nodes[node].step;
    if (step.kind == NL_STEP_CONSTANT)
        return (nl_sign_rule){.kind = NL_BY_CONSTANT,
                              .sign = (step.constant > 0) - (step.constant < 0)};
    r->fault = nl_extract_polynomial(r->graph, node, f, &f->polynomials[f->polynomial_count]);
    f->polynomial_count++;
    return (nl_sign_rule){.kind = NL_BY_POLYNOMIAL, .polynomial = f->polynomial_count - 1};
}

static int rule_for(reducer *r, nl_term term) {
    nl_formula *f = r->formula;
    const int node = nl_node_of(r->graph, term);
    if (r->graph->excess || r->fault)
        return 0;
    if (!r->rule_of[node]) {
        const nl_sign_rule rule =
            r->graph->nodes[node].last_root < 0 ? by_polynomial(r, node) : by_squaring(r, node);
        f->rules[f->rule_count] = rule;
        f->rule_count++;
        r->rule_of[node] = f->rule_count;
    }
    return r->rule_of[node] - 1;
}

static const char *reduce(reducer *r) {
    nl_formula *f = r->formula;
    for (const nl_formula_step *step = f->steps; step < f->steps + f->step_count; step++) {
        if (step->kind != NL_STEP_ROOT || r->graph->nodes[step->left].is_nonnegative)
            continue;
        f->radicands[f->radicand_count] = rule_for(r, (nl_term){.node = step->left});
        f->radicand_count++;
    }
    f->rule = rule_for(r, (nl_term){.node = f->result});
    if (r->graph->excess || r->fault)
        return r->fault ? r->fault : r->graph->excess;
    if (f->polynomial_count == 0)
        return "the sign does not depend on the parameters";
    if (r->graph->root_count == 0)
        f->polynomials->traits.name = f->name;
    return NULL;
}

const char *nl_find_rules(nl_graph *graph, nl_formula *formula) {
    /* A sign with k roots takes at most R(k) = 1 + 4 R(k - 1) rules, and those of the radicands
     * together no more. */
    const size_t most_rules = (size_t)4 << 2 * graph->root_count;
    reducer *r = calloc(1, sizeof *r);
    formula->rules = calloc(most_rules, sizeof *formula->rules);
    formula->polynomials = calloc(most_rules, sizeof *formula->polynomials);
    const char *fault = NL_OUT_OF_MEMORY;
    if (r && formula->rules && formula->polynomials) {
        r->graph = graph;
        r->formula = formula;
        fault = reduce(r);
    }
    free(r);
    return fault;
}
