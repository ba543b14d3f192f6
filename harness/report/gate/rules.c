#include "harness/report/gate/rules.h"

#include "datasets/io/decimal.h"
#include "harness/support/names.h"
#include "harness/support/suggest.h"

#include <math.h>
#include <string.h>

#define LIMIT_NAMES "max-calls,max-instructions,max-memory,max-time,max-slowdown"

thresholds default_thresholds(void) {
    return (thresholds){.most = {0.01, 0.02, 0.1, (double)NAN, 2.5}};
}

double paired_limit(thresholds allowed) {
    return isnan(allowed.most[LIMIT_TIME]) ? 0.03 : allowed.most[LIMIT_TIME];
}

double unpaired_limit(thresholds allowed) {
    return isnan(allowed.most[LIMIT_TIME]) ? 0.1 : allowed.most[LIMIT_TIME];
}

/* The word's position in a list with commas, or the list's length. */
static size_t position_in(const char *list, span word) {
    size_t position = 0;
    for (span rest = span_of(list); rest.length > 0; position++) {
        const span item = span_take(&rest, ',');
        if (item.length == word.length && memcmp(item.start, word.start, word.length) == 0)
            break;
    }
    return position;
}

bool thresholds_set(thresholds *allowed, const char *name, const char *text, program_error *error) {
    const size_t id = position_in(LIMIT_NAMES, span_of(name));
    const bool is_factor = id == LIMIT_SLOWDOWN;
    span rest = span_of(text);
    double value;
    if (!decimal_read(span_take(&rest, is_factor ? 'x' : '%'), &value) || rest.length > 0 ||
        !(value >= is_factor))
        return refuse(error, "--%s is '%s', not a %s up", name, text,
                      is_factor ? "factor from 1" : "percentage from 0");
    allowed->most[id] = is_factor ? value : value / 100;
    return true;
}

static bool add_word(arena *memory, struct gate_rule *rule, span word, program_error *error) {
    const char *whole = arena_copy(memory, word.start, word.length);
    const span key = span_take(&word, '=');
    const char *name = arena_copy(memory, key.start, key.length),
               *value = whole + (word.start - key.start);
    const words known = words_split(memory, CELL_KEYS "," LIMIT_NAMES ",warn");
    if (is_same(whole, "warn"))
        return rule->change.only_warns = true;
    if (words_find(&known, name) + 1 >= known.count || word.length == 0)
        return refuse(error, "--rule: '%s' is neither warn nor KEY=VALUE with one of the keys %s",
                      whole, CELL_KEYS "," LIMIT_NAMES) ||
               suggest(error, name, &known);
    if (position_in(LIMIT_NAMES, key) < LIMIT_COUNT)
        return thresholds_set(&rule->change, name, value, error);
    program_error cause;
    return selector_add(memory, &rule->cells, span_of(whole), &cause) ||
           refuse(error, "--rule: %s", cause.message);
}

bool rules_add(arena *memory, gate_rules *rules, const char *text, program_error *error) {
    struct gate_rule *rule = APPEND(memory, rules->items, rules->count);
    rule->text = text;
    for (limit_id id = 0; id < LIMIT_COUNT; id++)
        rule->change.most[id] = (double)NAN;
    for (span rest = span_of(text); rest.length > 0;) {
        const span word = span_take(&rest, ' ');
        if (word.length > 0 && !add_word(memory, rule, word, error))
            return false;
    }
    bool has_effect = rule->change.only_warns;
    for (limit_id id = 0; id < LIMIT_COUNT; id++)
        has_effect |= !isnan(rule->change.most[id]);
    return has_effect ||
           refuse(error,
                  "--rule '%s' changes nothing; add warn, or a threshold such as max-time=20",
                  text);
}

thresholds rules_apply(const gate_rules *rules, const cell *c) {
    thresholds allowed = rules->usual;
    for (size_t i = 0; i < rules->count; i++) {
        const thresholds *change = &rules->items[i].change;
        if (!selector_matches(&rules->items[i].cells, c))
            continue;
        allowed.only_warns |= change->only_warns;
        allowed.gates_time |= !isnan(change->most[LIMIT_TIME]);
        for (limit_id id = 0; id < LIMIT_COUNT; id++)
            allowed.most[id] = isnan(change->most[id]) ? allowed.most[id] : change->most[id];
    }
    return allowed;
}

const char *rules_find_idle(const gate_rules *rules, const summary *runs, size_t run_count) {
    for (size_t i = 0; i < rules->count; i++) {
        bool is_idle = true;
        for (const summary *run = runs; run < runs + run_count; run++)
            for (size_t c = 0; is_idle && c < run->count; c++)
                is_idle = !selector_matches(&rules->items[i].cells, &run->cells[c]);
        if (is_idle)
            return rules->items[i].text;
    }
    return NULL;
}
