#include "predicates/compiler/scanner.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Unlike those of ctype.h, these ignore the locale. */
static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

static bool is_in_name(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || is_digit(c);
}

static bool ends_line(const nl_scanner *s, const char *at) {
    return *at == '\n' || (*at == '\r' && (at + 1 == s->end || at[1] != '\n'));
}

/* Moves the token's start past spaces and comments. An empty line cuts a comment off from it. */
static void skip_spaces(nl_scanner *s, nl_token *token) {
    bool is_in_comment = false, is_line_empty = token->start == s->line_start;
    for (; token->start < s->end; token->start++) {
        const char c = *token->start;
        if (ends_line(s, token->start)) {
            token->comment = is_line_empty ? NULL : token->comment;
            token->line++;
            s->line_start = token->start + 1;
            is_in_comment = false;
            is_line_empty = true;
        } else if (c == '#' && !is_in_comment) {
            token->comment = !token->comment && is_line_empty ? token->start : token->comment;
            is_in_comment = true;
            is_line_empty = false;
        } else if (!is_in_comment && c != ' ' && c != '\t' && c != '\r') {
            return;
        }
    }
}

/* A number takes a fraction and an exponent along, and a symbol all bytes of its character, so that
 * an error can show them. */
static bool goes_on(const nl_token *token, char c) {
    if (token->kind == NL_TOKEN_SYMBOL)
        return (c & 0xc0) == 0x80;
    return is_in_name(c) || (token->kind == NL_TOKEN_NUMBER && c == '.');
}

static void scan(nl_scanner *s) {
    nl_token token = {.start = s->next.start + s->next.length, .line = s->next.line};
    skip_spaces(s, &token);
    token.column = (int)(token.start - s->line_start) + 1;
    if (token.start < s->end && !s->has_failed) {
        token.kind = is_digit(*token.start)     ? NL_TOKEN_NUMBER
                     : is_in_name(*token.start) ? NL_TOKEN_NAME
                                                : NL_TOKEN_SYMBOL;
        token.length = 1;
        while (token.start + token.length < s->end && goes_on(&token, token.start[token.length]))
            token.length++;
    }
    s->next = token;
}

nl_scanner nl_scanner_for(const char *text, size_t length, nl_formula_error *error) {
    nl_scanner s = {.end = text + length,
                    .line_start = text,
                    .next = {.start = text, .line = 1},
                    .error = error};
    scan(&s);
    s.last = s.next;
    return s;
}

nl_token nl_take(nl_scanner *s) {
    s->last = s->next;
    scan(s);
    return s->last;
}

nl_token nl_take_with_hyphens(nl_scanner *s) {
    nl_token *name = &s->next;
    while (name->kind == NL_TOKEN_NAME && name->start + name->length < s->end &&
           (name->start[name->length] == '-' || is_in_name(name->start[name->length])))
        name->length++;
    return nl_take(s);
}

bool nl_token_is(nl_token token, const char *text) {
    return token.kind != NL_TOKEN_END && (size_t)token.length == strlen(text) &&
           memcmp(token.start, text, strlen(text)) == 0;
}

bool nl_take_if(nl_scanner *s, const char *text) {
    const bool is_there = nl_token_is(s->next, text);
    if (is_there)
        nl_take(s);
    return is_there;
}

bool nl_fail_at(nl_scanner *s, nl_token at, const char *format, ...) {
    if (s->has_failed)
        return false;
    s->has_failed = true;
    s->next.kind = NL_TOKEN_END;
    s->error->line = at.line;
    s->error->column = at.column;
    va_list values;
    va_start(values, format);
    vsnprintf(s->error->cause, sizeof s->error->cause, format, values);
    va_end(values);
    return false;
}

bool nl_fail_for_lack(nl_scanner *s, const char *lacking) {
    if (s->next.kind != NL_TOKEN_END)
        return nl_fail_at(s, s->next, "expected %s, not '%.*s'", lacking, NL_SHOWN(s->next));
    nl_token after = s->last;
    after.column += after.length;
    return nl_fail_at(s, after, "expected %s, but the text ends", lacking);
}

bool nl_require(nl_scanner *s, const char *text, const char *where) {
    char lacking[100];
    snprintf(lacking, sizeof lacking, "'%s' %s", text, where);
    return nl_take_if(s, text) || nl_fail_for_lack(s, lacking);
}
