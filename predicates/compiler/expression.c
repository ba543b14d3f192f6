/* By recursive descent, whose depth NL_MOST_NESTING bounds:
 *
 *     expression = product {("+" | "-") product}
 *     product    = factor {"*" factor}
 *     factor     = {"-" | "+"} primary {"." part} ["^" whole]
 *     primary    = whole | name | [function] "(" expression {"," expression} ")"
 */
#include "predicates/compiler/expression.h"

#include <string.h>

typedef struct value_list {
    nl_value items[NL_MOST_PARTS];
    int count;
} value_list;

static nl_value number_of(nl_term term) {
    return (nl_value){.terms = {term}};
}

static int term_count(nl_value value) {
    return value.parts ? value.parts : 1;
}

static nl_value failed(nl_parser *p, nl_token at, const char *cause) {
    nl_fail_at(&p->text, at, "%s", cause);
    return (nl_value){0};
}

/* The operation at that token is to blame if a limit has been passed. */
static nl_value within_limits(nl_parser *p, nl_token at, nl_value value) {
    return p->graph.excess ? failed(p, at, p->graph.excess) : value;
}

const nl_binding *nl_binding_of(const nl_parser *p, nl_token name) {
    for (const nl_binding *b = p->bindings; b < p->bindings + p->binding_count; b++)
        if (b->name.length == name.length &&
            !memcmp(b->name.start, name.start, (size_t)name.length))
            return b;
    return NULL;
}

double nl_parse_whole(nl_scanner *s, const char *what) {
    if (s->next.kind != NL_TOKEN_NUMBER)
        return nl_fail_for_lack(s, what);
    const nl_token token = nl_take(s);
    double value = 0;
    for (const char *digit = token.start; digit < token.start + token.length; digit++) {
        if (*digit < '0' || *digit > '9')
            return nl_fail_at(
                s, token,
                "'%.*s' is no whole number; multiply the formula through, or make it a parameter",
                NL_SHOWN(token));
        value = 10 * value + (*digit - '0');
        if (value >= 0x1p53)
            return nl_fail_at(s, token, "'%.*s' is not below 2^53; write it as a product",
                              NL_SHOWN(token));
    }
    return value;
}

static nl_value negated(nl_value a) {
    for (int i = 0; i < term_count(a); i++)
        a.terms[i] = nl_negated(a.terms[i]);
    return a;
}

/* Whether they are all vectors with so many parts. */
static bool are_vectors(const value_list *list, int count, int parts) {
    bool are_all = list->count == count && parts > 0;
    for (int i = 0; i < list->count; i++)
        are_all &= list->items[i].parts == parts;
    return are_all;
}

static nl_value dot_product(nl_parser *p, nl_token at, const value_list *list) {
    const nl_value *u = &list->items[0], *v = &list->items[1];
    if (!are_vectors(list, 2, u->parts))
        return failed(p, at, "dot takes two vectors with equally many parts");
    nl_term total = {0};
    for (int i = 0; i < u->parts; i++)
        total = nl_sum(&p->graph, total, nl_product(&p->graph, u->terms[i], v->terms[i]));
    return number_of(total);
}

static nl_value cross_product(nl_parser *p, nl_token at, const value_list *list) {
    if (!are_vectors(list, 2, 3))
        return failed(p, at, "cross takes two vectors in space; in the plane, write det(u, v)");
    const nl_term *u = list->items[0].terms, *v = list->items[1].terms;
    nl_value result = {.parts = 3};
    for (int i = 0; i < 3; i++) {
        const int j = (i + 1) % 3, k = (i + 2) % 3;
        result.terms[i] = nl_determinant(
            &p->graph, (const nl_term[][NL_MOST_PARTS]){{u[j], u[k]}, {v[j], v[k]}}, 2);
    }
    return result;
}

static nl_value determinant(nl_parser *p, nl_token at, const value_list *list) {
    if (!are_vectors(list, list->count, list->count))
        return failed(p, at, "det takes as many vectors as each has parts");
    nl_term rows[NL_MOST_PARTS][NL_MOST_PARTS];
    for (int i = 0; i < list->count; i++)
        memcpy(rows[i], list->items[i].terms, sizeof rows[i]);
    return number_of(nl_determinant(&p->graph, (const nl_term(*)[NL_MOST_PARTS])rows, list->count));
}

static nl_value square_root(nl_parser *p, nl_token at, const value_list *list) {
    if (list->count != 1 || list->items->parts)
        return failed(p, at, "sqrt takes one number");
    return number_of(nl_root(&p->graph, list->items->terms[0]));
}

static nl_value bracket(nl_parser *p, nl_token at, const value_list *list) {
    if (list->count == 1)
        return list->items[0];
    nl_value vector = {.parts = list->count};
    for (int i = 0; i < list->count; i++) {
        if (list->items[i].parts)
            return failed(p, at, "the parts of a vector must be numbers");
        vector.terms[i] = list->items[i].terms[0];
    }
    return vector;
}

typedef nl_value function(nl_parser *p, nl_token at, const value_list *list);

static function *function_named(nl_token name) {
    return nl_token_is(name, "dot")     ? dot_product
           : nl_token_is(name, "cross") ? cross_product
           : nl_token_is(name, "det")   ? determinant
           : nl_token_is(name, "sqrt")  ? square_root
                                        : NULL;
}

bool nl_is_function_name(nl_token name) {
    return function_named(name);
}

/* After the opening bracket. */
static nl_value parse_call(nl_parser *p, nl_token at, function *apply) {
    if (p->nesting == NL_MOST_NESTING) {
        nl_fail_at(&p->text, at, "the brackets are more than %d deep", NL_MOST_NESTING);
        return (nl_value){0};
    }
    value_list list = {0};
    p->nesting++;
    do {
        list.items[list.count] = nl_parse_expression(p);
        list.count++;
    } while (list.count < NL_MOST_PARTS && nl_take_if(&p->text, ","));
    p->nesting--;
    if (nl_token_is(p->text.next, ","))
        nl_fail_at(&p->text, p->text.next, "a vector has at most %d parts", NL_MOST_PARTS);
    nl_require(&p->text, ")", "or an operator");
    return within_limits(p, at, apply(p, at, &list));
}

static nl_value parse_name(nl_parser *p) {
    const nl_token name = nl_take(&p->text);
    if (function_named(name)) {
        nl_require(&p->text, "(", "after the name of a function");
        return parse_call(p, name, function_named(name));
    }
    const nl_binding *bound = nl_binding_of(p, name);
    if (!bound)
        nl_fail_at(&p->text, name,
                   nl_token_is(p->text.next, "(")
                       ? "'%.*s' is no function; there are dot, cross, det and sqrt"
                       : "'%.*s' is neither a parameter nor defined above",
                   NL_SHOWN(name));
    return bound ? bound->value : (nl_value){0};
}

static nl_value parse_primary(nl_parser *p) {
    const nl_token first = p->text.next;
    if (first.kind == NL_TOKEN_NAME)
        return parse_name(p);
    if (nl_take_if(&p->text, "("))
        return parse_call(p, first, bracket);
    const double whole = nl_parse_whole(&p->text, "a name, a whole number or '('");
    return within_limits(p, first, number_of(nl_constant(&p->graph, whole)));
}

static nl_value parse_part(nl_parser *p, nl_value whole) {
    const nl_token name = p->text.next;
    const char *found =
        name.kind == NL_TOKEN_NAME && name.length == 1 ? strchr(NL_PART_NAMES, *name.start) : NULL;
    if (!found) {
        nl_fail_for_lack(&p->text, "x, y, z or w after the dot");
        return (nl_value){0};
    }
    nl_take(&p->text);
    if (found - NL_PART_NAMES >= whole.parts)
        return failed(p, name,
                      whole.parts ? "the vector has no such part" : "a number has no parts");
    return number_of(whole.terms[found - NL_PART_NAMES]);
}

/* From the left, as x * x * x is. */
static nl_value parse_power(nl_parser *p, nl_value base) {
    const nl_token at = p->text.last;
    const double exponent = nl_parse_whole(&p->text, "a whole exponent from 0 up");
    if (base.parts)
        return failed(p, at, "a vector has no powers; its squared length is dot(u, u)");
    if (exponent > NL_MOST_DEGREE)
        nl_fail_at(&p->text, p->text.last, "the exponent is above %d", NL_MOST_DEGREE);
    if (nl_token_is(p->text.next, "^"))
        return failed(p, p->text.next, "a power of a power needs brackets");
    nl_term result = nl_constant(&p->graph, 1);
    for (int i = 0; i < exponent && !p->text.has_failed; i++)
        result = nl_product(&p->graph, result, base.terms[0]);
    return within_limits(p, at, number_of(result));
}

static nl_value parse_factor(nl_parser *p) {
    bool is_negated = false;
    while (nl_take_if(&p->text, "-") || nl_take_if(&p->text, "+"))
        is_negated ^= nl_token_is(p->text.last, "-");
    nl_value value = parse_primary(p);
    while (nl_take_if(&p->text, "."))
        value = parse_part(p, value);
    if (nl_take_if(&p->text, "^"))
        value = parse_power(p, value);
    return is_negated ? negated(value) : value;
}

static nl_value product(nl_parser *p, nl_token at, nl_value a, nl_value b) {
    if (a.parts && b.parts)
        return failed(p, at, "two vectors have no product; there are dot, cross and det");
    nl_value result = {.parts = a.parts + b.parts};
    for (int i = 0; i < term_count(result); i++)
        result.terms[i] = nl_product(&p->graph, a.terms[a.parts ? i : 0], b.terms[b.parts ? i : 0]);
    return within_limits(p, at, result);
}

static nl_value parse_product(nl_parser *p) {
    nl_value value = parse_factor(p);
    while (nl_take_if(&p->text, "*")) {
        const nl_token at = p->text.last;
        if (nl_token_is(p->text.next, "*"))
            return failed(p, at, "a power is written with ^");
        value = product(p, at, value, parse_factor(p));
    }
    if (nl_token_is(p->text.next, "/"))
        return failed(
            p, p->text.next,
            "there is no division; multiply through by the denominator, and mind its sign");
    return value;
}

static nl_value sum(nl_parser *p, nl_token at, nl_value a, nl_value b) {
    if (a.parts != b.parts)
        return failed(p, at,
                      a.parts && b.parts ? "the two vectors differ in their number of parts"
                                         : "one side is a number, and the other a vector");
    for (int i = 0; i < term_count(a); i++)
        a.terms[i] = nl_sum(&p->graph, a.terms[i], b.terms[i]);
    return within_limits(p, at, a);
}

nl_value nl_parse_expression(nl_parser *p) {
    nl_value value = parse_product(p);
    while (nl_take_if(&p->text, "+") || nl_take_if(&p->text, "-")) {
        const nl_token at = p->text.last;
        const nl_value next = parse_product(p);
        value = sum(p, at, value, nl_token_is(at, "-") ? negated(next) : next);
    }
    return value;
}
