/* The flags that say how a file of points is read. */
#include "harness/cli/command.h"
#include "harness/support/suggest.h"

#include <inttypes.h>

/* With the ranges spelt out. */
static words columns_in(const arguments *given, flag_id id) {
    words all = {0};
    for (span rest = span_of(given->values[id]); rest.length > 0;) {
        const span item = span_trimmed(span_take(&rest, ','));
        span end = item;
        uint64_t first, last;
        const bool is_range = parse_whole(span_take(&end, '-'), &first) && parse_whole(end, &last);
        if (is_range && first > last)
            die(EXIT_BAD_INPUT, "%s has the range %.*s, which runs backwards", flags[id].name,
                SHOWN(item));
        if (!is_range)
            *APPEND(given->memory, all.items, all.count) =
                arena_copy(given->memory, item.start, item.length);
        for (; is_range && first <= last && all.count <= NEARLAB_MAX_DIMENSION; first++)
            *APPEND(given->memory, all.items, all.count) =
                arena_format(given->memory, "%" PRIu64, first);
    }
    if (all.count > NEARLAB_MAX_DIMENSION)
        die(EXIT_BAD_INPUT, "%s names more than %d columns", flags[id].name, NEARLAB_MAX_DIMENSION);
    return all;
}

static bool takes_dimension(const command *chosen) {
    for (size_t i = 0; i < MOST_SETTINGS; i++)
        if (chosen->settings[i] == &dimension_setting)
            return true;
    return false;
}

void imply_dimension(arguments *given) {
    if (!given->values[FLAG_COLUMNS] || !takes_dimension(given->command) ||
        settings_find(&given->settings, dimension_setting.name)->of)
        return;
    const size_t count = columns_in(given, FLAG_COLUMNS).count;
    settings_put(&given->settings,
                 (setting_value){.of = &dimension_setting,
                                 .text = arena_format(given->memory, "%zu", count),
                                 .whole = count});
}

void argument_columns(const arguments *given, column_flag_ids ids, read_options *options) {
    const char *x = given->values[ids.x], *y = given->values[ids.y];
    const size_t dimension = dimension_in(&given->settings);
    if ((x || y) && (given->values[ids.all] || dimension != 2))
        die(EXIT_BAD_INPUT, "%s and %s are for two dimensions; name all the columns with %s alone",
            flags[ids.x].name, flags[ids.y].name, flags[ids.all].name);
    if (x || y) {
        options->x = x;
        options->y = y;
        options->columns = (words){0};
    }
    if (!given->values[ids.all])
        return;
    options->columns = columns_in(given, ids.all);
    if (options->columns.count != dimension)
        die(EXIT_BAD_INPUT, "%s names %zu column%s, but the dimension is %zu", flags[ids.all].name,
            options->columns.count, options->columns.count == 1 ? "" : "s", dimension);
    options->x = options->columns.items[0];
    options->y = options->columns.items[dimension > 1];
}

/* The first of the two names is the yes. */
static tristate argument_tristate(const arguments *given, flag_id id, const char *names) {
    return !given->values[id]                       ? UNSAID
           : argument_choice(given, id, names) == 0 ? SAID_YES
                                                    : SAID_NO;
}

read_options argument_options_for_files(const arguments *given, bool has_two_files) {
    const char *const *values = given->values;
    const words *layers = &given->repeated[FLAG_LAYER];
    if (layers->count > 1 + (size_t)has_two_files)
        die(EXIT_BAD_INPUT, "--layer is given more often than there are files");
    read_options options = {
        .dimension = settings_find(&given->settings, dimension_setting.name)->whole,
        .id = values[FLAG_ID] ? values[FLAG_ID] : values[FLAG_ONE_ID],
        .format = values[FLAG_FORMAT],
        .layer = layers->count ? layers->items[0] : NULL,
        .has_header = argument_tristate(given, FLAG_HEADER, "yes,no"),
        .has_quotes = argument_tristate(given, FLAG_QUOTES, "yes,no"),
        .keeps_summary_rows = argument_tristate(given, FLAG_SUMMARY_ROWS, "keep,skip"),
        .decimal_mark =
            (char)(values[FLAG_DECIMAL] ? ".,"[argument_choice(given, FLAG_DECIMAL, "point,comma")]
                                        : 0),
        .skips_invalid = values[FLAG_SKIP_INVALID],
        .rounds_integers = values[FLAG_ROUND_INTEGERS],
        .serves_two_files = has_two_files,
        .is_for_sphere = space_in(&given->settings).kind == SPHERE,
        .on_unknown_name = suggest};
    argument_columns(given, (column_flag_ids){FLAG_X, FLAG_Y, FLAG_COLUMNS}, &options);
    return options;
}

read_options argument_read_options(const arguments *given) {
    return argument_options_for_files(given, false);
}
