#include "harness/model/setting.h"

#include "datasets/io/decimal.h"
#include "harness/support/names.h"
#include "harness/support/suggest.h"

#include <inttypes.h>
#include <math.h>

static size_t number_count(const setting_value *value) {
    const value_type type = value->of->type;
    return type == VALUE_BOX      ? 2 * dimension_of_box(value)
           : type == VALUE_CIRCLE ? 3
           : type == VALUE_POINT  ? 2
                                  : 1;
}

static bool parse_choice(const char *label, setting_value *value, program_error *error) {
    arena memory = {0};
    const words known = words_split(&memory, value->of->choices);
    value->whole = words_find_any_case(&known, value->text);
    const bool is_known = value->whole < known.count ||
                          refuse(error, "%s is '%s', not one of %s", label, value->text,
                                 words_join(&memory, &known, ", ")) ||
                          suggest(error, value->text, &known);
    arena_release(&memory);
    return is_known;
}

setting_value sides_value(const task_setting *setting, const double *sides, size_t dimension) {
    setting_value value = {.of = setting};
    if (dimension == 2)
        memcpy(value.numbers, sides, sizeof value.numbers);
    else
        value = (setting_value){.of = setting, .sides = sides, .side_count = 2 * dimension};
    return value;
}

/* Values are copied freely, so the sides of those that were parsed are kept for good. */
static arena parsed_sides;

static bool parse_box(const char *label, char separator, setting_value *value,
                      program_error *error) {
    const task_setting *setting = value->of;
    const char *text = value->text;
    size_t count = 1;
    for (const char *c = text; *c; c++)
        count += *c == separator;
    const size_t dimension = setting->follows_dimension && count % 2 == 0 ? count / 2 : 2;
    double *sides =
        dimension == 2 ? value->numbers : arena_allocate(&parsed_sides, count, sizeof *sides);
    span rest = span_of(text);
    bool are_numbers = true;
    for (size_t i = 0; i < 2 * dimension; i++)
        are_numbers &= decimal_read(span_trimmed(span_take(&rest, separator)), &sides[i]) &&
                       (isfinite(sides[i]) || (setting->may_be_endless && isinf(sides[i])));
    if (!are_numbers || rest.length > 0)
        return refuse(error, "%s is '%s', not %zu finite numbers between commas", label, text,
                      2 * dimension);
    for (size_t axis = 0; axis < dimension; axis++)
        if (sides[axis] > sides[dimension + axis])
            return refuse(error, "%s is '%s', but X0 <= X1 and Y0 <= Y1%s are needed", label, text,
                          dimension > 2 ? " and so on" : "");
    *value = sides_value(setting, sides, dimension);
    value->text = text;
    return true;
}

static bool parse_figure(const char *label, char separator, setting_value *value,
                         program_error *error) {
    const size_t count = number_count(value);
    if (!parse_numbers(value->text, separator, value->numbers, count))
        return refuse(error, "%s is '%s', not %zu finite numbers between commas", label,
                      value->text, count);
    return value->of->type != VALUE_CIRCLE || value->numbers[2] > 0 ||
           refuse(error, "%s needs a positive radius", label);
}

bool setting_parse(const task_setting *setting, const char *label, const char *text, char separator,
                   setting_value *value, program_error *error) {
    *value = (setting_value){.of = setting, .text = text};
    const span head = {text, strcspn(text, ",")};
    value->names_file =
        setting->type == VALUE_INPUT_FILE ||
        (setting->takes_file && separator == ',' && !decimal_read(head, &(double){0}));
    if (value->names_file)
        return true;
    const uint64_t most = setting->most ? setting->most : UINT64_MAX;
    switch (setting->type) {
    case VALUE_SWITCH:
        value->whole = !is_same(text, "0");
        return strlen(text) == strspn(text, "01") ||
               refuse(error, "%s is '%s', not 0 or 1", label, text);
    case VALUE_WHOLE:
        return (parse_amount(text, &value->whole) && value->whole >= setting->least &&
                value->whole <= most) ||
               refuse(error, "%s is '%s', not a whole number from %" PRIu64 " to %" PRIu64, label,
                      text, setting->least, most);
    case VALUE_LENGTH:
        return (decimal_read(span_of(text), value->numbers) && value->numbers[0] >= 0) ||
               refuse(error, "%s is '%s', not a number from 0 up", label, text);
    case VALUE_POSITIVE:
        return (decimal_read(span_of(text), value->numbers) && value->numbers[0] > 0) ||
               refuse(error, "%s is '%s', not a positive number", label, text);
    case VALUE_CHOICE:
        return parse_choice(label, value, error);
    case VALUE_TEXT:
    case VALUE_INPUT_FILE:
    case VALUE_OUTPUT_FILE:
        return true;
    case VALUE_BOX:
        value->is_automatic = separator != ',' && is_same(text, "1");
        return value->is_automatic || parse_box(label, separator, value, error);
    default:
        return parse_figure(label, separator, value, error);
    }
}

const char *setting_text(arena *memory, const setting_value *value, char separator) {
    const value_type type = value->of->type;
    if (type == VALUE_CHOICE)
        return words_split(memory, value->of->choices).items[value->whole];
    if (type >= VALUE_TEXT || value->is_automatic || value->names_file)
        return value->text;
    if (type == VALUE_SWITCH || type == VALUE_WHOLE)
        return arena_format(memory, "%" PRIu64, value->whole);
    const char *text = decimal_text(memory, sides_in(value)[0]);
    for (size_t i = 1; i < number_count(value); i++)
        text = arena_format(memory, "%s%c%s", text, separator,
                            decimal_text(memory, sides_in(value)[i]));
    return text;
}

bool setting_is_special(const setting_value *value) {
    const task_setting *setting = value->of;
    if (!setting || setting->type == VALUE_SWITCH)
        return value->whole;
    return !value->text || !setting->fallback || !span_is(span_of(value->text), setting->fallback);
}

static size_t position_of(const setting_list *list, const char *name) {
    size_t i = 0;
    while (list->items[i].of && list->items[i].of->name != name &&
           !is_same(list->items[i].of->name, name))
        i++;
    return i;
}

const setting_value *settings_find(const setting_list *list, const char *name) {
    return &list->items[position_of(list, name)];
}

void settings_put(setting_list *list, setting_value value) {
    list->items[position_of(list, value.of->name)] = value;
}
