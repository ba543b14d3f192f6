#include "harness/report/claims/claims.h"

#include "datasets/io/decimal.h"
#include "harness/support/names.h"
#include "harness/support/suggest.h"

#define REPORT_SECTION_KEYS "claim comparison paper table plot chapter"
#define CHAPTER_NAMES "ranking,growth,peers"

/* The line that marks it as such a section, or null. */
static const suite_line *lead_of(const suite_part *part) {
    for (size_t i = 0; i < part->count; i++)
        if (span_is_among(span_of(part->lines[i].key), REPORT_SECTION_KEYS))
            return &part->lines[i];
    return NULL;
}

bool is_report_section(const suite_part *part) {
    return lead_of(part) != NULL;
}

static bool require_keys(arena *memory, const suite_part *part, const char *lead, const char *keys,
                         program_error *error) {
    const words required = words_split(memory, keys);
    for (size_t i = 0; i < required.count; i++)
        if (!suite_part_find(part, required.items[i]))
            return refuse(error, "%sthis %s has no '%s'", suite_part_find(part, lead)->origin, lead,
                          required.items[i]);
    return true;
}

static bool parse_end(span text, double *value) {
    text = span_trimmed(text);
    *value = span_is(text, "-inf") ? -HUGE_VAL : HUGE_VAL;
    return span_is_among(text, "inf -inf") || (decimal_read(text, value) && isfinite(*value));
}

/* Without the line, the band stays as it is. */
static bool parse_band(const suite_line *line, band *result, program_error *error) {
    if (!line)
        return true;
    const char *middle = strstr(line->value, " to ");
    const span whole = span_of(line->value);
    return (parse_end(middle ? span_between(line->value, middle) : whole, &result->from) &&
            parse_end(middle ? span_of(middle + 4) : whole, &result->to) &&
            result->from <= result->to) ||
           refuse(
               error,
               "%s%s is '%.60s', not a number or a rising range such as '20 to 45' or '2 to inf'",
               line->origin, line->key, line->value);
}

static bool parse_rule(const suite_part *part, claim *item, program_error *error) {
    if (!parse_band(suite_part_find(part, "holds"), &item->holds, error))
        return false;
    const suite_line *direction = suite_part_find(part, "direction");
    item->direction = item->holds;
    return parse_band(direction, &item->direction, error) &&
           ((item->direction.from <= item->holds.from && item->direction.to >= item->holds.to) ||
            refuse(error, "%sdirection must include all that holds", direction->origin));
}

/* Without the line, the position stays as it is. */
static bool parse_choice(arena *memory, const suite_line *line, const char *choices,
                         size_t *position, program_error *error) {
    if (!line)
        return true;
    const words known = words_split(memory, choices);
    *position = words_find(&known, line->value);
    return *position < known.count ||
           refuse(error, "%s%s is '%.60s', not one of %s", line->origin, line->key, line->value,
                  words_join(memory, &known, ", ")) ||
           suggest(error, line->value, &known);
}

static bool parse_positive(const suite_line *line, double *value, program_error *error) {
    if (!line)
        return true;
    span rest = span_of(line->value);
    const span number =
        is_same(line->key, "precision") ? span_take(&rest, '%') : span_take(&rest, '\0');
    return (decimal_read(span_trimmed(number), value) && rest.length == 0 && *value > 0) ||
           refuse(error, "%s%s is '%.60s', not a positive number", line->origin, line->key,
                  line->value);
}

/* `lead` is "claim" or "comparison". */
static bool parse_claim(arena *memory, const suite_part *part, const char *lead, claim *item,
                        program_error *error) {
    const bool has_rule = is_same(lead, "claim");
    *item = (claim){.statement = suite_part_value(part, lead, ""),
                    .section = suite_part_value(part, "section", ""),
                    .published = suite_part_value(part, "published", ""),
                    .conclusion = suite_part_value(part, "conclusion", NULL),
                    .remark = suite_part_value(part, "remark", NULL),
                    .holds = {-HUGE_VAL, HUGE_VAL},
                    .source = part};
    const char *keys =
        has_rule ? "claim,section,published,holds,direction,kind,conclusion,remark," EVIDENCE_KEYS
                   ",precision,budget,instructions"
                 : "comparison," EVIDENCE_KEYS ",precision,budget,instructions";
    if (!suite_part_check(memory, part, keys, "subject", error) ||
        !require_keys(memory, part, lead, has_rule ? "measure,subject,holds" : "measure,subject",
                      error) ||
        !evidence_parse(memory, part, &item->from, error) || !parse_rule(part, item, error))
        return false;
    size_t kind =
        item->from.formula.is_timed && !item->from.formula.is_growth ? OF_MACHINE : OF_METHOD;
    if (!parse_choice(memory, suite_part_find(part, "kind"), CLAIM_KINDS, &kind, error))
        return false;
    item->kind = (claim_kind)kind;
    const bool measures_them = measure_uses(&item->from.formula, "instructions");
    size_t counts = measures_them || (has_rule && item->kind != OF_TARGET);
    if (!parse_choice(memory, suite_part_find(part, "instructions"), "no,yes", &counts, error) ||
        !parse_positive(suite_part_find(part, "precision"), &item->precision, error) ||
        !parse_positive(suite_part_find(part, "budget"), &item->budget, error))
        return false;
    item->counts_instructions = counts && evidence_is_ratio_of_times(&item->from);
    item->needs_instructions = counts && measures_them;
    item->precision /= 100;
    return true;
}

static bool add_section(arena *memory, const suite_part *part, claim_set *all,
                        program_error *error) {
    if (suite_part_find(part, "claim"))
        return parse_claim(memory, part, "claim", APPEND(memory, all->claims, all->count), error);
    if (suite_part_find(part, "comparison"))
        return parse_claim(memory, part, "comparison",
                           APPEND(memory, all->comparisons, all->comparison_count), error);
    if (suite_part_find(part, "paper")) {
        all->paper = part;
        return suite_part_check(memory, part, "paper", "terms,stand-in,remark", error);
    }
    const suite_line *chapter = suite_part_find(part, "chapter");
    if (!chapter)
        return exhibit_parse(memory, part, APPEND(memory, all->exhibits, all->exhibit_count),
                             error);
    size_t position;
    words_add(memory, &all->chapters, chapter->value);
    return suite_part_check(memory, part, "chapter", "", error) &&
           parse_choice(memory, chapter, CHAPTER_NAMES, &position, error);
}

/* The texts go to terminals too. */
static void blank_control_characters(arena *memory, const suite_part *part) {
    for (suite_line *line = part->lines; line < part->lines + part->count; line++) {
        char *text = arena_format(memory, "%s", line->value);
        for (char *c = text; *c; c++)
            if ((unsigned char)*c < ' ' || *c == '\x7f')
                *c = ' ';
        line->value = text;
    }
}

/* A section that is there already is passed over, as merged runs may have the same. */
bool claims_add(arena *memory, const suite_text *text, claim_set *all, program_error *error) {
    all->text = all->text ? all->text : "";
    for (const suite_part *part = text->parts; part < text->parts + text->count; part++) {
        if (!is_report_section(part))
            continue;
        if (part == text->parts)
            return refuse(error, "%sa %s needs a section of its own, under a [heading]",
                          lead_of(part)->origin, lead_of(part)->key);
        const span own = span_trimmed(part->text);
        const char *block = arena_format(memory, "%.*s\n\n", (int)own.length, own.start);
        if (strstr(all->text, block))
            continue;
        blank_control_characters(memory, part);
        if (!add_section(memory, part, all, error))
            return false;
        all->text = arena_format(memory, "%s%s", all->text, block);
    }
    return true;
}

void claims_add_built_in(arena *memory, const char *name, claim_set *all) {
    const char *source = built_in_suite_text(name);
    suite_text text;
    program_error error;
    if (!suite_text_split(memory, &(input){name, span_of(source ? source : "")}, &text, &error) ||
        !claims_add(memory, &text, all, &error))
        die_of(&error);
}

bool claims_of_results(const results *run, claim_set *all, program_error *error) {
    arena *memory = run->meta.memory;
    *all = (claim_set){0};
    if (run->claims.bytes.length == 0) {
        claims_add_built_in(memory, results_meta(run, "claims"), all);
        return true;
    }
    suite_text text;
    if (!suite_text_split(memory, &run->claims, &text, error))
        return false;
    for (const suite_part *part = text.parts; part < text.parts + text.count; part++)
        if (part->count > 0 && !is_report_section(part))
            return refuse(error, "%sthis section has none of these keys: " REPORT_SECTION_KEYS,
                          part->lines->origin);
    return claims_add(memory, &text, all, error);
}
