#include "harness/report/results/against.h"

#include "algos/api/registry.h"
#include "harness/support/names.h"
#include "harness/support/status.h"
#include "harness/support/suggest.h"

#include <inttypes.h>

/* In the order of CELL_KEYS. */
enum { NAME_COUNT = 5, NUMBER_COUNT = 3 };
typedef struct key_fields {
    const char **names[NAME_COUNT];
    uint64_t *numbers[NUMBER_COUNT];
} key_fields;

static key_fields fields_of(cell *c) {
    return (key_fields){{&c->task, &c->algo, &c->arith, &c->dataset, &c->isa},
                        {&c->n, &c->seed, &c->threads}};
}

static bool apply_word(arena *memory, span word, cell *key, program_error *error) {
    const words known = words_split(memory, CELL_KEYS);
    span rest = word;
    const span before = span_take(&rest, '=');
    const char *name = arena_copy(memory, before.start, before.length);
    const char *value = arena_copy(memory, rest.start, rest.length);
    const size_t position = words_find(&known, name);
    if (position == known.count || !value[0])
        return refuse(error, "against: '%.*s' is not KEY=VALUE with one of the keys " CELL_KEYS,
                      SHOWN(word)) ||
               (position == known.count && suggest(error, name, &known));
    if (position >= NAME_COUNT)
        return parse_amount(value, fields_of(key).numbers[position - NAME_COUNT]) ||
               refuse(error, "against: %s is '%s', not a whole number", name, value);
    *fields_of(key).names[position] = value;
    return true;
}

bool against_apply(arena *memory, const char *against, cell *key, program_error *error) {
    for (span rest = span_of(against); rest.length > 0;) {
        const span word = span_take(&rest, ' ');
        if (word.length > 0 && !apply_word(memory, word, key, error))
            return false;
    }
    return true;
}

/* The arithmetics that the baseline may have, best first. `wanted` has the keys that were named. */
static words arithmetics_for(arena *memory, const cell *key, const cell *wanted, bool is_default) {
    words ariths = {0};
    if (is_default) {
        if (!nl_is_basic(key->arith) && !is_same(key->arith, INDIRECT_DOUBLES))
            words_add(memory, &ariths, INDIRECT_DOUBLES);
        words_add(memory, &ariths, "double");
        return ariths;
    }
    words_add(memory, &ariths, wanted->arith);
    if (wanted->arith != key->arith)
        return ariths;
    words_add(memory, &ariths, OWN_ARITHMETIC);
    words_add(memory, &ariths, WHOLE_PROCESS);
    if (is_outsider(key->arith)) {
        words_add(memory, &ariths, NL_DEFAULT_ARITHMETIC);
        words_add(memory, &ariths, "double");
    }
    return ariths;
}

const void *against_find(const cell *key, const char *against, cell_finder *find,
                         const void *cells) {
    arena memory = {0};
    cell wanted = *key;
    program_error ignored;
    const words ariths = against_apply(&memory, against, &wanted, &ignored)
                             ? arithmetics_for(&memory, key, &wanted, !against[0])
                             : (words){0};
    const void *found = NULL;
    for (size_t i = 0; !found && i < ariths.count; i++) {
        wanted.arith = ariths.items[i];
        found = find(cells, &wanted);
    }
    arena_release(&memory);
    return found;
}

const char *against_text(arena *memory, const cell *subject, const cell *baseline) {
    cell own_key = *subject, other_key = *baseline;
    const key_fields own = fields_of(&own_key), other = fields_of(&other_key);
    const words keys = words_split(memory, CELL_KEYS);
    words differences = {0};
    for (size_t i = 0; i < NAME_COUNT; i++)
        if (!is_same(*own.names[i], *other.names[i]))
            words_add(memory, &differences,
                      arena_format(memory, "%s=%s", keys.items[i], *other.names[i]));
    for (size_t i = 0; i < NUMBER_COUNT; i++)
        if (*own.numbers[i] != *other.numbers[i])
            words_add(
                memory, &differences,
                arena_format(memory, "%s=%" PRIu64, keys.items[NAME_COUNT + i], *other.numbers[i]));
    return words_join(memory, &differences, " ");
}
