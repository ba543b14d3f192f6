#include "harness/report/results/selector.h"

#include "harness/support/names.h"
#include "harness/support/suggest.h"

#include <fnmatch.h>
#include <inttypes.h>

typedef struct selector_term {
    cell_key key;
    bool is_negated;
    words patterns;
    struct amount_range {
        uint64_t least, most;
    } * ranges; /* one for each pattern, if the key is a number */
} selector_term;

static const char *name_in(const cell *c, cell_key key) {
    const char *const names[] = {c->task, c->algo, c->arith, c->dataset, c->isa};
    return names[key];
}

static uint64_t number_in(const cell *c, cell_key key) {
    return key == CELL_N ? c->n : key == CELL_SEED ? c->seed : c->threads;
}

const char *cell_key_text(arena *memory, const cell *c, cell_key key) {
    return key < CELL_N ? name_in(c, key) : arena_format(memory, "%" PRIu64, number_in(c, key));
}

bool cells_agree_in(const cell *a, const cell *b, cell_key key) {
    return key < CELL_N ? is_same(name_in(a, key), name_in(b, key))
                        : number_in(a, key) == number_in(b, key);
}

/* Either end of a range may be left out. */
static bool parse_range(arena *memory, const char *text, struct amount_range *range) {
    const char *dots = strstr(text, "..");
    *range = (struct amount_range){0, UINT64_MAX};
    if (!dots)
        return is_same(text, "*") ||
               (parse_amount(text, &range->least) && parse_amount(text, &range->most));
    return (dots == text ||
            parse_amount(arena_copy(memory, text, (size_t)(dots - text)), &range->least)) &&
           (!dots[2] || parse_amount(dots + 2, &range->most)) && range->least <= range->most;
}

bool selector_add(arena *memory, selector *chosen, span word, program_error *error) {
    const words keys = words_split(memory, CELL_KEYS);
    span rest = word;
    const span before = span_take(&rest, '=');
    const char *name = arena_copy(memory, before.start, before.length);
    selector_term term = {.key = (cell_key)words_find(&keys, name)};
    term.is_negated = span_skip(&rest, "!");
    term.patterns = words_split(memory, arena_copy(memory, rest.start, rest.length));
    if (term.key == CELL_KEY_COUNT || term.patterns.count == 0)
        return refuse(error, "'%.*s' is not KEY=VALUE with one of the keys " CELL_KEYS,
                      SHOWN(word)) ||
               (term.key == CELL_KEY_COUNT && suggest(error, name, &keys));
    term.ranges = arena_allocate(memory, term.patterns.count, sizeof *term.ranges);
    for (size_t i = 0; term.key >= CELL_N && i < term.patterns.count; i++)
        if (!parse_range(memory, term.patterns.items[i], &term.ranges[i]))
            return refuse(error, "%s is '%.60s', not a whole number or a range such as 1k..1M",
                          name, term.patterns.items[i]);
    *APPEND(memory, chosen->terms, chosen->count) = term;
    *APPEND(memory, chosen->texts.items, chosen->texts.count) =
        arena_copy(memory, word.start, word.length);
    return true;
}

bool selector_add_all(arena *memory, selector *chosen, const char *text, program_error *error) {
    while (*text) {
        const size_t length = strcspn(text, " \t");
        if (length > 0 && !selector_add(memory, chosen, (span){text, length}, error))
            return false;
        text += length > 0 ? length : 1;
    }
    return true;
}

selector selector_join(arena *memory, const selector *first, const selector *second) {
    const selector *const parts[] = {first, second};
    selector both = {0};
    for (size_t p = 0; p < COUNT_OF(parts); p++) {
        for (size_t i = 0; i < parts[p]->count; i++) {
            *APPEND(memory, both.terms, both.count) = parts[p]->terms[i];
            *APPEND(memory, both.texts.items, both.texts.count) = parts[p]->texts.items[i];
        }
    }
    return both;
}

static bool satisfies(const cell *c, const selector_term *term) {
    for (size_t i = 0; i < term->patterns.count; i++)
        if (term->key < CELL_N ? fnmatch(term->patterns.items[i], name_in(c, term->key), 0) == 0
                               : number_in(c, term->key) >= term->ranges[i].least &&
                                     number_in(c, term->key) <= term->ranges[i].most)
            return !term->is_negated;
    return term->is_negated;
}

bool selector_matches(const selector *chosen, const cell *c) {
    for (size_t i = 0; i < chosen->count; i++)
        if (!satisfies(c, &chosen->terms[i]))
            return false;
    return true;
}

bool selector_names(const selector *chosen, cell_key key) {
    for (size_t i = 0; i < chosen->count; i++)
        if (chosen->terms[i].key == key)
            return true;
    return false;
}

bool selector_allows(const selector *chosen, const cell *c, cell_key key) {
    for (size_t i = 0; i < chosen->count; i++)
        if (chosen->terms[i].key == key && !satisfies(c, &chosen->terms[i]))
            return false;
    return true;
}
