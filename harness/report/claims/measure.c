#include "harness/report/claims/measure.h"

#include "datasets/io/decimal.h"
#include "harness/support/names.h"

#include <ctype.h>

enum { MOST_DEPTH = 24 };

/* Those from TIME to QUERIES are in the order of BUILT_IN_NAMES. */
typedef enum operation {
    TIME,
    BUILD,
    QUERY,
    INSTRUCTIONS,
    MEMORY,
    CALLS,
    ESCALATIONS,
    WRONG,
    FAILURES,
    SIZE,
    QUERIES,
    COUNT,
    NUMBER,
    LN,
    LOG2,
    SQRT,
    PLUS,
    MINUS,
    TIMES,
    OVER,
    POWER
} operation;

#define BUILT_IN_NAMES                                                                             \
    "time,build,query,instructions,memory,calls,escalations,wrong,failures,n,queries"
#define FUNCTION_NAMES "ln,log2,sqrt"

typedef struct measure_step {
    operation does;
    double number;
    const char *name;
    const char *detail; /* what follows a colon: a stage, or a predicate; may be null */
} measure_step;

typedef struct parser {
    arena *memory;
    measure *result;
    const char *at;
    int depth;
    program_error *error;
} parser;

words measure_built_in_names(arena *memory) {
    return words_split(memory, BUILT_IN_NAMES ",growth");
}

static bool take(parser *p, char symbol) {
    p->at += strspn(p->at, " \t");
    const bool is_next = *p->at == symbol;
    p->at += is_next;
    return is_next;
}

static bool expect(const parser *p, const char *wanted) {
    if (!*p->at)
        return refuse(p->error, "the measure '%.60s' lacks %s at its end", p->result->text, wanted);
    return refuse(p->error, "the measure '%.60s' needs %s before '%.20s'", p->result->text, wanted,
                  p->at);
}

static bool emit(parser *p, measure_step step) {
    *APPEND(p->memory, p->result->steps, p->result->count) = step;
    return true;
}

/* A hyphen belongs to a name, so a minus after one needs a space. */
static const char *take_name(parser *p) {
    const char *start = p->at;
    while (isalnum((unsigned char)*p->at) || *p->at == '-' || *p->at == '_')
        p->at++;
    return arena_copy(p->memory, start, (size_t)(p->at - start));
}

static bool parse_number(parser *p) {
    size_t length = strspn(p->at, "0123456789.");
    if (p->at[length] == 'e') {
        length += p->at[length + 1] == '-' ? 2 : 1;
        length += strspn(p->at + length, "0123456789");
    }
    double number;
    if (!decimal_read((span){p->at, length}, &number))
        return expect(p, "a number or a name");
    p->at += length;
    return emit(p, (measure_step){.does = NUMBER, .number = number});
}

static bool parse_sum(parser *p);

static bool parse_bracketed(parser *p) {
    return parse_sum(p) && (take(p, ')') || expect(p, "')'"));
}

static bool parse_name(parser *p) {
    const words built_in = words_split(p->memory, BUILT_IN_NAMES),
                functions = words_split(p->memory, FUNCTION_NAMES);
    measure_step step = {.name = take_name(p)};
    const size_t function = words_find(&functions, step.name);
    if (function < functions.count)
        return (take(p, '(') || expect(p, "'('")) && parse_bracketed(p) &&
               emit(p, (measure_step){.does = (operation)(LN + function)});
    step.does = (operation)words_find(&built_in, step.name);
    if ((step.does == COUNT || step.does == ESCALATIONS) && take(p, ':'))
        step.detail = take_name(p);
    if (step.does == COUNT || step.detail)
        words_add(p->memory, &p->result->counts, step.does == COUNT ? step.name : step.detail);
    p->result->is_timed |= step.does <= QUERY;
    return emit(p, step);
}

static bool parse_power(parser *p) {
    if (p->depth == MOST_DEPTH)
        return refuse(p->error, "the measure is nested more than %d deep", MOST_DEPTH);
    p->depth++;
    bool is_sound = take(p, '(')                     ? parse_bracketed(p)
                    : isalpha((unsigned char)*p->at) ? parse_name(p)
                                                     : parse_number(p);
    if (is_sound && take(p, '^'))
        is_sound = parse_power(p) && emit(p, (measure_step){.does = POWER});
    p->depth--;
    return is_sound;
}

/* Operands with either of two operators between them. */
static bool parse_chain(parser *p, bool (*parse_operand)(parser *), const char symbols[2],
                        operation first) {
    bool is_sound = parse_operand(p);
    while (is_sound) {
        const bool is_first = take(p, symbols[0]);
        if (!is_first && !take(p, symbols[1]))
            break;
        is_sound =
            parse_operand(p) && emit(p, (measure_step){.does = is_first ? first : first + 1});
    }
    return is_sound;
}

static bool parse_product(parser *p) {
    return parse_chain(p, parse_power, "*/", TIMES);
}

static bool parse_sum(parser *p) {
    return parse_chain(p, parse_product, "+-", PLUS);
}

bool measure_parse(arena *memory, const char *text, measure *result, program_error *error) {
    span formula = span_of(is_same(text, "growth") ? "growth of time" : text);
    *result = (measure){.text = text, .is_growth = span_skip(&formula, "growth of ")};
    parser p = {.memory = memory, .result = result, .at = formula.start, .error = error};
    return parse_sum(&p) && (!*p.at || expect(&p, "an operator"));
}

bool measure_uses(const measure *formula, const char *name) {
    for (const measure_step *step = formula->steps; step < formula->steps + formula->count; step++)
        if (step->does < COUNT && is_same(step->name, name))
            return true;
    return false;
}

static double queries_of(const cell *c) {
    const char *setting = strstr(c->task, ":queries=");
    span rest = span_of(setting ? strchr(setting, '=') + 1 : "");
    const span value = span_take(&rest, ':');
    arena memory = {0};
    uint64_t given = 0;
    const bool is_given = parse_amount(arena_copy(&memory, value.start, value.length), &given);
    arena_release(&memory);
    return (double)(is_given && given > 0 ? given : c->n);
}

static double escalations_of(const cell *c, const char *predicate) {
    return c->stage_count == 0
               ? (double)NAN
               : cell_calls(c, predicate, NULL) - cell_settled(c, predicate, c->stages[0].stage);
}

/* A name that the cell does not have gives no figure, since a 0 might pass for a finding. */
static double count_of(const cell *c, const measure_step *step) {
    for (size_t i = 0; i < c->stage_count; i++)
        if (is_same(c->stages[i].predicate, step->name) &&
            (!step->detail || is_same(c->stages[i].stage, step->detail)))
            return cell_calls(c, step->name, step->detail);
    return step->detail ? (double)NAN : cell_tally(c, step->name);
}

static double operand_of(const measure_step *step, const cell *c, phase_costs costs,
                         bool of_process) {
    switch (step->does) {
    case TIME:
        return costs.whole;
    case BUILD:
        return costs.build;
    case QUERY:
        return costs.query;
    case INSTRUCTIONS:
        return c->instructions;
    case MEMORY:
        return of_process ? c->rss_bytes : c->peak_bytes;
    case CALLS:
        return cell_calls(c, NULL, NULL);
    case ESCALATIONS:
        return escalations_of(c, step->detail);
    case WRONG:
        return c->wrong;
    case FAILURES:
        return cell_went_wrong(c) ? 1 : cell_has_answer(c) ? 0 : (double)NAN;
    case SIZE:
        return (double)c->n;
    case QUERIES:
        return queries_of(c);
    case COUNT:
        return count_of(c, step);
    default:
        return step->number;
    }
}

static double combined(operation does, double left, double right) {
    return does == PLUS    ? left + right
           : does == MINUS ? left - right
           : does == TIMES ? left * right
           : does == OVER  ? left / right
                           : pow(left, right);
}

double measure_value(const measure *formula, const cell *c, phase_costs costs, bool of_process) {
    /* At each depth a sum, a product and a power may wait for their right operands. */
    double stack[3 * MOST_DEPTH + 1] = {0};
    size_t height = 0;
    for (const measure_step *step = formula->steps; step < formula->steps + formula->count;
         step++) {
        if (step->does <= NUMBER) {
            stack[height] = operand_of(step, c, costs, of_process);
            height++;
        } else if (step->does <= SQRT && height >= 1) {
            stack[height - 1] = (step->does == LN     ? log
                                 : step->does == LOG2 ? log2
                                                      : sqrt)(stack[height - 1]);
        } else if (height >= 2) {
            height--;
            stack[height - 1] = combined(step->does, stack[height - 1], stack[height]);
        }
    }
    return stack[0];
}
