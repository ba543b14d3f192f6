/* Reads an expression into the graph. */
#ifndef PREDICATES_COMPILER_EXPRESSION_H
#define PREDICATES_COMPILER_EXPRESSION_H

#include "predicates/compiler/graph.h"
#include "predicates/compiler/scanner.h"

enum { NL_MOST_NAMES = 512 };

typedef struct nl_value {
    int parts; /* 0 for a number, which is the first term */
    nl_term terms[NL_MOST_PARTS];
} nl_value;

typedef struct nl_binding {
    nl_token name;
    nl_value value;
} nl_binding;

typedef struct nl_parser {
    nl_scanner text;
    nl_graph graph;
    nl_binding bindings[NL_MOST_NAMES];
    int binding_count;
    int nesting;
    bool keeps_roots;
} nl_parser;

/* Null if the name has no value yet. */
const nl_binding *nl_binding_of(const nl_parser *p, nl_token name);
bool nl_is_function_name(nl_token name);

/* After a failure, these give zero. */
nl_value nl_parse_expression(nl_parser *p);
double nl_parse_whole(nl_scanner *s, const char *what);

/* What follows a point's name in that of a coordinate. Beyond the fourth they have none. */
#define NL_PART_NAMES "xyzw"

#endif
