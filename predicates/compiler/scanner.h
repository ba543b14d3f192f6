/* The words of a formula's text, and its first error. */
#ifndef PREDICATES_COMPILER_SCANNER_H
#define PREDICATES_COMPILER_SCANNER_H

#include "predicates/compiler/formula.h"

typedef enum nl_token_kind {
    NL_TOKEN_END,
    NL_TOKEN_NAME,
    NL_TOKEN_NUMBER,
    NL_TOKEN_SYMBOL
} nl_token_kind;

typedef struct nl_token {
    nl_token_kind kind;
    const char *start;
    int length;
    int line, column;
    const char *comment; /* the first of the comment lines right above it, or null */
} nl_token;

typedef struct nl_scanner {
    const char *end, *line_start;
    nl_token next, last;
    nl_formula_error *error;
    bool has_failed; /* the text seems to end then */
} nl_scanner;

nl_scanner nl_scanner_for(const char *text, size_t length, nl_formula_error *error);

nl_token nl_take(nl_scanner *s);
/* The same for a name that may hold hyphens. */
nl_token nl_take_with_hyphens(nl_scanner *s);
bool nl_token_is(nl_token token, const char *text);
/* Takes the next token if it is that. */
bool nl_take_if(nl_scanner *s, const char *text);
/* The same, or else it fails and says where that belongs. */
bool nl_require(nl_scanner *s, const char *text, const char *where);

/* Only the first failure counts. These return false. */
__attribute__((format(printf, 3, 4))) bool nl_fail_at(nl_scanner *s, nl_token at,
                                                      const char *format, ...);
bool nl_fail_for_lack(nl_scanner *s, const char *lacking);

/* For "%.*s". */
#define NL_SHOWN(token) ((token).length < 40 ? (token).length : 40), (token).start

#endif
