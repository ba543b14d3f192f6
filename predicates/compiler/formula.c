/* Reads a file of predicates:
 *
 *     predicate = "predicate" name "(" group {";" group} ")" {name "=" expression}
 *                 "sign" expression ["static" whole "," whole]
 *     group     = name {"," name} ":" type
 *
 * A construction has the words "construction" and "value" in place of "predicate" and "sign".
 */
#include "predicates/compiler/expression.h"
#include "predicates/compiler/squaring.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_BYTES = 1 << 20, MOST_PREDICATES = 64 };

static bool is_among(nl_token token, const char *words) {
    for (const char *word = words; *word; word += strspn(word, " ")) {
        const size_t length = strcspn(word, " ");
        if (length == (size_t)token.length && memcmp(word, token.start, length) == 0)
            return true;
        word += length;
    }
    return false;
}

static bool check_name(nl_scanner *s, nl_token name) {
    if (name.length >= NL_MOST_NAME)
        return nl_fail_at(s, name, "a name has at most %d characters", NL_MOST_NAME - 1);
    if (nl_is_function_name(name) || is_among(name, "predicate sign static"))
        return nl_fail_at(s, name, "'%.*s' is a word of the language, and cannot be a name",
                          NL_SHOWN(name));
    return true;
}

static bool bind(nl_parser *p, nl_token name, nl_value value) {
    if (nl_binding_of(p, name))
        return nl_fail_at(&p->text, name, "'%.*s' is defined already, in line %d", NL_SHOWN(name),
                          nl_binding_of(p, name)->name.line);
    if (p->binding_count == NL_MOST_NAMES)
        return nl_fail_at(&p->text, name, "a predicate has at most %d names", NL_MOST_NAMES);
    p->bindings[p->binding_count] = (nl_binding){.name = name, .value = value};
    p->binding_count++;
    return check_name(&p->text, name);
}

/* Returns its parts. */
static int parse_type(nl_scanner *s) {
    _Static_assert(NL_MOST_PARTS == 8, "the types are listed");
    if (nl_take_if(s, "number"))
        return 0;
    if (!is_among(s->next, "point2 point3 point4 point5 point6 point7 point8"))
        return nl_fail_for_lack(s, "a type: number, or one of point2 to point8");
    return nl_take(s).start[strlen("point")] - '0';
}

static bool add_parameter(nl_parser *p, nl_formula *f, nl_binding *bound, int parts) {
    const int count = parts ? parts : 1;
    if (f->coordinates + count > NL_MOST_COORDINATES)
        return nl_fail_at(&p->text, bound->name, "the parameters have more than %d coordinates",
                          NL_MOST_COORDINATES);
    nl_formula_parameter *added = &f->parameters[f->parameter_count];
    *added = (nl_formula_parameter){.first = f->coordinates, .parts = parts};
    memcpy(added->name, bound->name.start, (size_t)bound->name.length);
    bound->value.parts = parts;
    for (int i = 0; i < count; i++)
        bound->value.terms[i] = nl_coordinate_at(&p->graph, f->coordinates + i);
    f->parameter_count++;
    f->coordinates += count;
    return true;
}

static bool parse_group(nl_parser *p, nl_formula *f) {
    do {
        if (p->text.next.kind != NL_TOKEN_NAME)
            return nl_fail_for_lack(&p->text, "the name of a parameter");
        if (!bind(p, nl_take(&p->text), (nl_value){0}))
            return false;
    } while (nl_take_if(&p->text, ","));
    nl_require(&p->text, ":", "and a type after the names");
    const int parts = parse_type(&p->text);
    while (!p->text.has_failed && f->parameter_count < p->binding_count)
        add_parameter(p, f, &p->bindings[f->parameter_count], parts);
    return !p->text.has_failed;
}

/* It becomes the name of a function in C and C++. */
static bool parse_predicate_name(nl_scanner *s, nl_formula *f) {
    static const char keywords[] = "and asm auto bool break case catch char class const continue "
                                   "default delete do double else enum "
                                   "explicit export extern false float for friend goto if inline "
                                   "int long main namespace new not "
                                   "operands operator or private protected public register "
                                   "restrict return short signed sizeof "
                                   "struct switch template this throw true try typedef union "
                                   "unsigned using virtual void volatile "
                                   "while xor";
    if (s->next.kind != NL_TOKEN_NAME)
        return nl_fail_for_lack(s, "the predicate's name");
    const nl_token name = nl_take_with_hyphens(s);
    if (!check_name(s, name))
        return false;
    if (is_among(name, keywords) || *name.start == '_')
        return nl_fail_at(s, name, "'%.*s' cannot be the name of a function in C and C++",
                          NL_SHOWN(name));
    for (int i = 0; i < name.length; i++) {
        f->name[i] = name.start[i];
        f->identifier[i] = (char)(name.start[i] == '-' ? '_' : name.start[i]);
    }
    return true;
}

static bool parse_heading(nl_parser *p, nl_formula *f) {
    if (!parse_predicate_name(&p->text, f) ||
        !nl_require(&p->text, "(", "after the predicate's name"))
        return false;
    while (parse_group(p, f) && (nl_take_if(&p->text, ";") || nl_take_if(&p->text, ",")))
        continue;
    return nl_require(&p->text, ")", "or ';' after the type");
}

/* A statement ends its line. */
static nl_value parse_to_end(nl_parser *p) {
    const nl_value value = nl_parse_expression(p);
    if (p->text.next.kind != NL_TOKEN_END && p->text.next.line == p->text.last.line)
        nl_fail_for_lack(&p->text, "an operator or the end of the line");
    return value;
}

static bool parse_definitions(nl_parser *p, const char *last_word) {
    while (!nl_take_if(&p->text, last_word)) {
        if (p->text.next.kind != NL_TOKEN_NAME || nl_token_is(p->text.next, "predicate"))
            return nl_fail_for_lack(&p->text, "a definition, or 'sign' and the expression");
        const nl_token name = nl_take(&p->text);
        if (!nl_require(&p->text, "=", "after the name") || !bind(p, name, parse_to_end(p)))
            return false;
    }
    return true;
}

static bool parse_static_powers(nl_scanner *s, nl_formula *f) {
    const nl_token at = s->last;
    const double x_power = nl_parse_whole(s, "the power of X");
    nl_require(s, ",", "between the two powers");
    const double y_power = nl_parse_whole(s, "the power of Y");
    nl_predicate_traits *traits = &f->polynomials[f->polynomial_count - 1].traits;
    if (x_power > traits->x_power || y_power > traits->y_power)
        return nl_fail_at(s, at, "the powers can be at most %d and %d", traits->x_power,
                          traits->y_power);
    traits->x_power = (int)x_power;
    traits->y_power = (int)y_power;
    return !s->has_failed;
}

/* On one line, without its marks. Null without memory. */
static char *description_above(nl_token first) {
    const char *start = first.comment ? first.comment : first.start;
    char *text = calloc((size_t)(first.start - start) + 1, 1);
    size_t length = 0;
    bool starts_line = true, lacks_space = false;
    for (const char *c = start; text && c < first.start; c++) {
        const bool is_space = (unsigned char)*c <= ' ' || (starts_line && *c == '#');
        starts_line = *c == '\n' || *c == '\r' || (starts_line && is_space);
        if (!is_space)
            length += (size_t)sprintf(text + length, "%s%c", lacks_space ? " " : "", *c);
        lacks_space = is_space && length > 0;
    }
    return text;
}

static char *columns_of(const nl_formula *f) {
    char *text = calloc((size_t)f->coordinates, NL_MOST_NAME + 2), *end = text;
    for (const nl_formula_parameter *p = f->parameters;
         text && p < f->parameters + f->parameter_count; p++) {
        const char *parts = p->parts <= (int)strlen(NL_PART_NAMES) ? NL_PART_NAMES : "12345678";
        for (int i = 0; i == 0 || i < p->parts; i++)
            end +=
                sprintf(end, "%s%s%.*s", end > text ? "," : "", p->name, p->parts > 0, parts + i);
    }
    return text;
}

/* False without memory. */
static bool keep_as_written(const nl_parser *p, nl_token first, nl_formula *f) {
    const size_t length = (size_t)(p->text.last.start + p->text.last.length - first.start);
    f->description = description_above(first);
    f->text = calloc(length + 1, 1);
    f->columns = columns_of(f);
    f->steps = calloc((size_t)p->graph.count, sizeof *f->steps);
    if (!f->description || !f->text || !f->columns || !f->steps)
        return false;
    memcpy(f->text, first.start, length);
    for (; f->step_count < p->graph.count; f->step_count++)
        f->steps[f->step_count] = p->graph.nodes[f->step_count].step;
    return true;
}

static bool parse_predicate(nl_parser *p, nl_formula *f) {
    const nl_token first = p->text.next;
    nl_graph_init(&p->graph);
    p->binding_count = 0;
    const bool constructs = p->keeps_roots && nl_take_if(&p->text, "construction");
    if ((!constructs && !nl_require(&p->text, "predicate", "to begin a formula")) ||
        !parse_heading(p, f) || !parse_definitions(p, constructs ? "value" : "sign"))
        return false;
    const nl_token sign = p->text.last;
    const nl_value value = parse_to_end(p);
    if ((value.parts && !constructs) || p->text.has_failed)
        return nl_fail_at(&p->text, sign, "a vector has no sign");
    f->part_count = value.parts ? value.parts : 1;
    for (int i = 0; i < f->part_count; i++)
        f->parts[i] = nl_node_of(&p->graph, value.terms[i]);
    f->result = f->parts[0];
    if (p->keeps_roots)
        return keep_as_written(p, first, f);
    const char *fault =
        keep_as_written(p, first, f) ? nl_find_rules(&p->graph, f) : NL_OUT_OF_MEMORY;
    if (fault)
        return nl_fail_at(&p->text, sign, "%s%s",
                          p->graph.root_count ? "with the roots squared away, " : "", fault);
    if (nl_take_if(&p->text, "static") && !parse_static_powers(&p->text, f))
        return false;
    f->traits = f->polynomials[f->polynomial_count - 1].traits;
    f->traits.name = f->name;
    return true;
}

static bool check_among_others(nl_scanner *s, nl_token at, const nl_formula *first,
                               const nl_formula *last) {
    int count = 1;
    for (const nl_formula *f = first; f != last; f = f->next, count++)
        if (strcmp(f->identifier, last->identifier) == 0)
            return nl_fail_at(s, at, "there is a predicate '%s' already", f->name);
    return count <= MOST_PREDICATES ||
           nl_fail_at(s, at, "a file has at most %d predicates", MOST_PREDICATES);
}

static nl_formula *parse_file(const char *text, size_t length, bool keeps_roots,
                              nl_formula_error *error) {
    *error = (nl_formula_error){.line = 1, .column = 1, .cause = NL_OUT_OF_MEMORY};
    nl_parser *p = malloc(sizeof *p);
    if (!p)
        return NULL;
    p->text = nl_scanner_for(text, length < MOST_BYTES ? length : MOST_BYTES, error);
    p->nesting = 0;
    p->keeps_roots = keeps_roots;
    if (length > MOST_BYTES)
        nl_fail_at(&p->text, p->text.next, "a file of formulas has at most %d bytes", MOST_BYTES);
    nl_formula *first = NULL;
    bool is_sound = true;
    for (nl_formula **last = &first; is_sound && (!first || p->text.next.kind != NL_TOKEN_END);
         last = is_sound ? &(*last)->next : NULL) {
        const nl_token at = p->text.next;
        *last = calloc(1, sizeof **last);
        is_sound =
            *last && parse_predicate(p, *last) && check_among_others(&p->text, at, first, *last);
    }
    free(p);
    if (!is_sound)
        nl_free_formulas(first);
    return is_sound ? first : NULL;
}

nl_formula *nl_compile_formulas(const char *text, size_t length, nl_formula_error *error) {
    return parse_file(text, length, false, error);
}

nl_formula *nl_parse_formulas(const char *text, size_t length, nl_formula_error *error) {
    return parse_file(text, length, true, error);
}

void nl_free_formulas(nl_formula *first) {
    while (first) {
        nl_formula *next = first->next;
        for (int i = 0; i < first->polynomial_count; i++) {
            free(first->polynomials[i].steps);
            free(first->polynomials[i].bounds);
        }
        void *const parts[] = {first->description, first->text,  first->columns, first->steps,
                               first->polynomials, first->rules, first};
        for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
            free(parts[i]);
        first = next;
    }
}
