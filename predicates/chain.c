#include "predicates/chain.h"

#include "predicates/stages/stages.h"

#include <ctype.h>
#include <stdio.h>

#define STAGE(text, nanoseconds, about)                                                            \
    .name = (text), .stages = {text}, .typical_nanoseconds = (nanoseconds), .summary = (about)
#define FILTER(function, ...)                                                                      \
    { {STAGE(__VA_ARGS__), .exact = true}, function, true }

static const nl_stage_info stages[] = {
    FILTER(nl_extent_sign, "extent", 3, "doubles, with one bound from the input's bounding box"),
    FILTER(nl_static_sign, "static", 4, "doubles, with a bound from the largest differences"),
    FILTER(nl_ozaki_sign, "ozaki", 3, "Ozaki et al.'s bound; only for orient and turn"),
    FILTER(nl_a_sign, "A", 4, "doubles, with Shewchuk's bound from the terms' sizes"),
    FILTER(nl_b_sign, "B", 40, "the rounded differences, exactly"),
    FILTER(nl_c_sign, "C", 40, "after B: what the differences lost, to first order"),
    FILTER(nl_d_sign, "D", 300, "expansions: exact, within their range of exponents"),
    FILTER(nl_interval_sign, "interval", 80, "the polynomial on intervals"),
    FILTER(nl_lu_sign, "lu", 100,
           "Gaussian elimination on intervals; only for orient and incircle"),
    FILTER(nl_directed_sign, "directed", 20, "intervals in directed rounding, set at each call"),
    FILTER(nl_directed_once_sign, "directed-once", 20,
           "the same, with the mode kept between calls where the algorithm allows it"),
    FILTER(nl_a_posteriori_sign, "a-posteriori", 100,
           "an approximate inverse, checked on intervals; only for determinants"),
    FILTER(nl_unrounded_sign, "unrounded", 6,
           "doubles, if the operands have so few bits that nothing rounds"),
    FILTER(nl_fixed_width_sign, "fixed-width", 30,
           "whole numbers of a few words: exact if the operands' bits span at most 114"),
    {{STAGE("double", 3, "plain doubles: may be wrong")}, nl_double_sign, false},
    {{STAGE("gmp", 1200, "rationals throughout"), .exact = true}, nl_rational_sign, false},
    {{STAGE("mpfr", 400, "enough bits to be exact; bits=N fixes the precision and may be wrong"),
      .parameter = NL_BITS_PARAMETER, .exact = true},
     nl_bigfloat_sign,
     false},
    {{STAGE("mpz", 200, "whole numbers on one binary exponent, with no fractions to reduce"),
      .exact = true},
     nl_whole_sign,
     false},
    {{STAGE("float", 3, "plain floats: may be wrong")}, nl_float_sign, false},
    {{STAGE("long-double", 10, "plain long doubles: may be wrong")}, nl_long_double_sign, false},
    {{STAGE("double-double", 40, "pairs of doubles: may be wrong")}, nl_double_double_sign, false},
    {{STAGE("epsilon", 3, "doubles, with values up to e taken as zero: may be wrong"),
      .parameter = {.name = "e", .real_fallback = "1e-12"}},
     nl_epsilon_sign,
     false},
    {{STAGE("cline-renka", 5, "doubles, with incircle as an angle test: may be wrong")},
     nl_cline_renka_sign,
     false},
    {{STAGE("double-indirect", 3, "plain doubles, called as a chain's stages are: may be wrong")},
     nl_double_sign,
     false},
};

/* The inlined arithmetics that may end a chain. */
static const struct {
    const char *name, *chain;
} abbreviations[] = {{"adaptive", "A+B+C+D+gmp"},
                     {"cascade", "static+interval+gmp"},
                     {"tuned", "A+unrounded+fixed-width+B+C+mpz"}};

/* For what a caller's own predicates lack or pass on. */
static const nl_stage_info stand_in = {
    {STAGE("adaptive", 4, ""), .exact = true}, nl_stand_in_sign, false};

const nl_stage_info *nl_stage_at(size_t position) {
    return position < sizeof stages / sizeof *stages ? &stages[position] : NULL;
}

static bool is_exponent_sign(const char *text, size_t at) {
    return at >= 2 && memchr(text, '=', at) && strchr("eEpP", text[at - 1]) &&
           isdigit((unsigned char)text[at + 1]);
}

size_t nl_first_stage_length(const char *text) {
    size_t length = 0;
    while (text[length] && (text[length] != '+' || is_exponent_sign(text, length)))
        length++;
    return length;
}

bool nl_chain_has(const nl_setup *setup, nl_stage *stage) {
    for (int i = 0; i < NL_MAX_STAGES && setup->chain[i]; i++)
        if (setup->chain[i] == stage)
            return true;
    return false;
}

nearlab_predicate *nl_own_function(nl_own_predicates own, const char *name) {
    for (const nearlab_named_predicate *p = own.named; name && p && p->name; p++)
        if (strcmp(p->name, name) == 0)
            return p->sign;
    if (!own.stage || !name)
        return NULL;
    return strcmp(name, "orient") == 0     ? own.stage->orient
           : strcmp(name, "incircle") == 0 ? own.stage->incircle
           : strcmp(name, "closer") == 0   ? own.stage->closer
                                           : NULL;
}

/* A caller's predicates take one place in the chain for each stage that they name. The first calls
 * them, and their sign is held back until the place of the stage that decided. */
static int own_first_stage(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    const nearlab_predicates *own = kernel->setup->own;
    nearlab_predicate *const function = kernel->setup->own_functions[predicate];
    int stage = 0;
    const int given = function ? function(own->context, operands, &stage) : NL_UNSURE;
    const int sign = given == NL_UNSURE ? NL_UNSURE : (given > 0) - (given < 0);
    const int last = kernel->setup->own_stage_count - 1;
    kernel->own_sign = sign;
    kernel->own_stages_left = stage < 0 ? 0 : stage > last ? last : stage;
    return kernel->own_stages_left == 0 ? sign : NL_UNSURE;
}

static int own_later_stage(nl_kernel *kernel, nl_predicate predicate, const nl_point *operands) {
    return --kernel->own_stages_left == 0 ? kernel->own_sign : NL_UNSURE;
}

typedef struct parser {
    nl_setup *setup;
    const nearlab_predicates *own;
    nearlab_error *error;
    int length;
    bool is_complete; /* its last stage decides every call */
} parser;

static bool refuse(const parser *p, const char *subject, const char *cause) {
    nl_explain(p->error, "in '%.80s', %.40s %s", p->setup->arithmetic.name, subject, cause);
    return false;
}

static bool append(parser *p, const char *name, nl_stage *sign) {
    nl_arithmetic *arithmetic = &p->setup->arithmetic;
    if (p->is_complete) {
        nl_explain(p->error, "in '%.80s', no call reaches %.40s, as %s decides them all",
                   arithmetic->name, name, arithmetic->stages[p->length - 1]);
        return false;
    }
    for (int i = 0; i < p->length; i++)
        if (strcmp(arithmetic->stages[i], name) == 0)
            return refuse(p, name, "comes twice, and would settle nothing the second time");
    if (p->length == NL_MAX_STAGES)
        return refuse(p, name, "is one stage too many");
    arithmetic->stages[p->length] = name;
    p->setup->chain[p->length++] = sign;
    return true;
}

/* Each of Shewchuk's stages settles all that the earlier ones do, and C builds on B. */
static bool check_order(const parser *p, const nl_stage_info *stage) {
    const nl_setup *setup = p->setup;
    if (stage->sign == nl_directed_once_sign && p->length > 0)
        return refuse(p, stage->alone.name,
                      "must come first, as the stages before it would find the mode changed");
    const bool has_b = nl_chain_has(setup, nl_b_sign) || nl_chain_has(setup, nl_b_after_a_sign);
    const bool has_d = nl_chain_has(setup, nl_d_sign);
    const bool is_late = (stage->sign == nl_a_sign && (has_b || has_d)) ||
                         ((stage->sign == nl_b_sign || stage->sign == nl_c_sign) && has_d);
    if (is_late)
        return refuse(p, stage->alone.name, "is too late: the order is A, B, C, D");
    return stage->sign != nl_c_sign || has_b ||
           refuse(p, "C", "corrects the value of B, so B must come before it");
}

static bool add_stage(parser *p, const nl_stage_info *stage, const char *text) {
    nl_setup *setup = p->setup;
    const bool follows_a = stage->sign == nl_b_sign && nl_chain_has(setup, nl_a_sign);
    if (!check_order(p, stage) ||
        !append(p, stage->alone.name, follows_a ? nl_b_after_a_sign : stage->sign))
        return false;
    p->is_complete = !stage->is_filter;
    setup->arithmetic.exact &= stage->alone.exact && !strchr(text, ':');
    /* The forecast of a call's time counts two stages, as the first may lack the predicate. */
    if (p->length <= 2)
        setup->arithmetic.typical_nanoseconds += stage->alone.typical_nanoseconds;
    return nl_parse_parameter(text, &stage->alone.parameter, &setup->parameter, p->error);
}

static bool add_own(parser *p) {
    const nearlab_predicates *own = p->setup->own = p->own;
    int *count = &p->setup->own_stage_count;
    for (*count = 0; *count < NEARLAB_MAX_OWN_STAGES && (!*count || own->stages[*count]); ++*count)
        if (!append(p, own->stages[*count] ? own->stages[*count] : own->name,
                    *count ? own_later_stage : own_first_stage))
            return false;
    return true;
}

static bool refuse_unknown(const parser *p, const char *name) {
    if (!name[0])
        return refuse(p, "a stage", "is missing beside a +");
    if (nl_has_name(name, "abdpy"))
        return refuse(p, "abdpy", "cannot be a stage, as it takes only whole numbers");
    nl_explain(p->error, "unknown stage '%.30s'; there are", name);
    for (size_t i = 0; nl_stage_at(i); i++)
        nl_explain(p->error, "%s %s", i ? "," : "", nl_stage_at(i)->alone.name);
    return false;
}

static bool add_all(parser *p, const char *text);

static bool add_named(parser *p, const char *text) {
    for (size_t i = 0; i < sizeof abbreviations / sizeof *abbreviations; i++)
        if (strcmp(text, abbreviations[i].name) == 0)
            return add_all(p, abbreviations[i].chain);
    for (size_t i = 0; nl_stage_at(i); i++)
        if (nl_has_name(text, nl_stage_at(i)->alone.name))
            return add_stage(p, nl_stage_at(i), text);
    return refuse_unknown(p, text);
}

/* 0 unless the text starts with the name of the caller's predicates. */
static size_t own_name_length(const parser *p, const char *text) {
    const size_t length = p->own && p->own->name ? strlen(p->own->name) : 0;
    return length && strncmp(text, p->own->name, length) == 0 &&
                   (text[length] == '+' || text[length] == '\0')
               ? length
               : 0;
}

static bool add_all(parser *p, const char *text) {
    for (;; text++) {
        const size_t own = own_name_length(p, text);
        const size_t length = own ? own : nl_first_stage_length(text);
        char stage[64];
        if (!own &&
            (size_t)snprintf(stage, sizeof stage, "%.*s", (int)length, text) >= sizeof stage)
            return refuse(p, stage, "is too long");
        if (!(own ? add_own(p) : add_named(p, stage)))
            return false;
        if (!*(text += length))
            return true;
    }
}

bool nl_parse_chain(const char *text, nl_own_predicates own, nl_setup *setup,
                    nearlab_error *error) {
    *setup = (nl_setup){.arithmetic = {.name = text, .summary = "", .exact = true}};
    for (nl_predicate predicate = 0; predicate < NL_PREDICATE_COUNT; predicate++)
        setup->extent_bounds[predicate] = HUGE_VAL;
    for (nl_predicate predicate = 0; own.stage && (int)predicate < NL_CALLED_PREDICATES;
         predicate++)
        setup->own_functions[predicate] = nl_own_function(own, nl_predicates[predicate].name);
    parser p = {.setup = setup, .own = own.stage, .error = error};
    if (!add_all(&p, text))
        return false;
    nl_stage *const last = setup->chain[p.length - 1];
    if (last == own_first_stage || last == own_later_stage)
        return add_stage(&p, &stand_in, "");
    return p.is_complete ||
           refuse(&p, setup->arithmetic.stages[p.length - 1],
                  "may be unsure, and nothing comes after it; end the chain with +mpz, say");
}
