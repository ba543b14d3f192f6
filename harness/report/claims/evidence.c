#include "harness/report/claims/evidence.h"

#include "harness/support/names.h"
#include "harness/support/suggest.h"

bool counterpart_parse(arena *memory, const char *text, counterpart *result, program_error *error) {
    *result = (counterpart){.is_given = true, .text = text};
    for (span rest = span_of(text); rest.length > 0;) {
        span word = span_take(&rest, ' ');
        if (!span_skip(&word, "n=n/")) {
            if (!selector_add_all(memory, &result->cells,
                                  arena_copy(memory, word.start, word.length), error))
                return false;
        } else if (!parse_whole(word, &result->shrinkage) || result->shrinkage < 2) {
            return refuse(error, "n=n/%.*s needs a whole number from 2 up", SHOWN(word));
        }
    }
    return true;
}

static bool parse_pooling(arena *memory, const char *text, pooling *over, program_error *error) {
    const words names = words_split(memory, "largest,all,median,sum,spread");
    const size_t position = words_find(&names, text);
    *over = (pooling)position;
    return position < names.count ||
           refuse(error, "over is '%.60s', not one of %s", text,
                  words_join(memory, &names, ", ")) ||
           suggest(error, text, &names);
}

static bool add_subject(arena *memory, const suite_line *line, evidence *result,
                        program_error *error) {
    subject_line *added = APPEND(memory, result->subjects, result->subject_count);
    *added = (subject_line){.expected = 1, .source = line};
    return selector_add_all(memory, &added->cells, line->value, error);
}

static bool parse_line(arena *memory, const suite_line *line, evidence *result,
                       program_error *error) {
    if (is_same(line->key, "measure"))
        return measure_parse(memory, line->value, &result->formula, error);
    if (is_same(line->key, "subject"))
        return add_subject(memory, line, result, error);
    if (is_same(line->key, "baseline"))
        return counterpart_parse(memory, line->value, &result->baseline, error);
    if (is_same(line->key, "relative"))
        return counterpart_parse(memory, line->value, &result->relative, error);
    if (is_same(line->key, "over"))
        return parse_pooling(memory, line->value, &result->over, error);
    return !is_same(line->key, "cases") || parse_amount(line->value, &result->fewest_cases) ||
           refuse(error, "cases is '%.60s', not a whole number", line->value);
}

static bool parse_expected(arena *memory, const suite_line *line, evidence *result,
                           program_error *error) {
    double *values = arena_allocate(memory, result->subject_count + 1, sizeof *values);
    bool are_sound =
        result->subject_count > 0 && parse_numbers(line->value, ',', values, result->subject_count);
    for (size_t i = 0; i < result->subject_count; i++) {
        result->subjects[i].expected = values[i];
        are_sound &= values[i] > 0;
    }
    result->has_expected = true;
    return are_sound ||
           refuse(error, "%sexpected is '%.60s', not a positive number for each subject line",
                  line->origin, line->value);
}

/* The key that does not go with the others, or null. */
static const char *misfit_in(const evidence *from) {
    const bool is_pooled = from->over == OVER_SUM || from->over == OVER_SPREAD;
    if (from->relative.is_given && (is_pooled || from->formula.is_growth))
        return "relative";
    if (from->baseline.is_given && from->over == OVER_SPREAD)
        return "baseline";
    return !is_pooled                ? NULL
           : from->has_expected      ? "expected"
           : from->formula.is_growth ? "over"
                                     : NULL;
}

bool evidence_parse(arena *memory, const suite_part *part, evidence *result, program_error *error) {
    const char *formula = suite_part_value(part, "measure", "");
    const char *unit = suite_part_value(part, "unit", NULL);
    /* A wrong answer counts at any size. */
    const bool counts_faults = is_same(formula, "wrong") || is_same(formula, "failures");
    *result = (evidence){.over = counts_faults ? OVER_SUM : OVER_LARGEST,
                         .unit = !unit || span_is_among(span_of(unit), "x %")
                                     ? unit
                                     : arena_format(memory, " %s", unit)};
    for (const suite_line *line = part->lines; line < part->lines + part->count; line++)
        if (!parse_line(memory, line, result, error))
            return suite_line_blame(line, error);
    const suite_line *expected = suite_part_find(part, "expected");
    if (expected && !parse_expected(memory, expected, result, error))
        return false;
    const suite_line *misfit = misfit_in(result) ? suite_part_find(part, misfit_in(result)) : NULL;
    return !misfit ||
           refuse(error, "%s'%s' does not go with this section's measure and its other keys",
                  misfit->origin, misfit->key);
}

bool evidence_is_ratio(const evidence *from) {
    return from->baseline.is_given || from->relative.is_given || from->has_expected ||
           from->over == OVER_SPREAD;
}

bool evidence_is_ratio_of_times(const evidence *from) {
    const measure *formula = &from->formula;
    const int phases = measure_uses(formula, "time") + measure_uses(formula, "build") +
                       measure_uses(formula, "query");
    const bool has_two_cells =
        from->baseline.is_given || from->relative.is_given || from->over == OVER_SPREAD;
    return formula->is_timed && !formula->is_growth && (has_two_cells || phases > 1);
}

const char *evidence_text(arena *memory, const evidence *from) {
    static const char *const poolings[] = {[OVER_LARGEST] = "at the largest size",
                                           [OVER_ALL] = "at every size",
                                           [OVER_MEDIAN] = "as the median over the sizes",
                                           [OVER_SUM] = "summed",
                                           [OVER_SPREAD] = "each over each other"};
    words subjects = {0};
    for (const subject_line *s = from->subjects; s < from->subjects + from->subject_count; s++)
        words_add(memory, &subjects,
                  from->has_expected
                      ? arena_format(memory, "(%s) over %.10g", s->source->value, s->expected)
                      : arena_format(memory, "(%s)", s->source->value));
    return arena_format(
        memory, "%s for %s%s%s, %s,", from->formula.text,
        words_join(memory, &subjects, " and for "),
        from->baseline.is_given ? arena_format(memory, " over that with (%s)", from->baseline.text)
                                : "",
        from->relative.is_given
            ? arena_format(memory, ", relative to the same with (%s)", from->relative.text)
            : "",
        poolings[from->over]);
}
