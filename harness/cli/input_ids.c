#include "harness/cli/input_ids.h"

#include "harness/support/names.h"

static void add_column(arena *memory, id_columns *ids, const char *name, const char **texts) {
    *APPEND(memory, ids->items, ids->count) = (id_column){name, texts};
}

/* Leaves in `options` those that did fit. */
static point_set parse_queries(const arguments *given, input file, read_options *options) {
    const bool has_own_columns = given->values[FLAG_QUERY_X] || given->values[FLAG_QUERY_COLUMNS];
    const read_options all = *options;
    read_options attempts[] = {all, all, all, all};
    attempts[1].id = given->values[FLAG_QUERY_ID] ? all.id : NULL;
    attempts[3].id = attempts[1].id;
    for (size_t i = 2; i < COUNT_OF(attempts); i++) {
        attempts[i].format = NULL;
        attempts[i].x = has_own_columns ? all.x : NULL;
        attempts[i].y = has_own_columns ? all.y : NULL;
        attempts[i].columns = has_own_columns ? all.columns : (words){0};
    }
    point_set set;
    size_t tried = 0;
    for (program_error error, later;
         !points_parse(given->memory, file, &attempts[tried], &set, tried ? &later : &error);
         tried++)
        if (set.source.reached_rows || tried + 1 == COUNT_OF(attempts))
            die_of(set.source.reached_rows && tried > 0 ? &later : &error);
    if (tried > 1 && ((all.x && !has_own_columns) || all.format))
        tell("%s: %s or --format do not fit it, so it is read without them", file.name,
             all.columns.count ? "--columns" : "--x, --y");
    *options = attempts[tried];
    return set;
}

static void tell_of_lack(input file, const char *name) {
    tell("%s: it has no ids under '%s'; --query-id names its own", file.name, name);
}

/* A reader takes one column of ids, so the file is read again for each. */
static id_columns read_each_id(const arguments *given, input file, read_options options,
                               const char *asked, bool are_optional) {
    id_columns ids = {0};
    point_set set;
    program_error error;
    options.id = asked;
    if (points_parse(given->memory, file, &options, &set, &error)) {
        add_column(given->memory, &ids, asked, set.source.ids);
        return ids;
    }
    const words names = words_split(given->memory, asked);
    ids.are_several = names.count > 1;
    for (size_t i = 0; i < names.count; i++) {
        options.id = names.items[i];
        if (points_parse(given->memory, file, &options, &set, &error))
            add_column(given->memory, &ids, options.id, set.source.ids);
        else if (are_optional)
            tell_of_lack(file, options.id);
        else
            die_of(&error);
        arena_free(given->memory, set.points);
    }
    return ids;
}

input_value read_points_with_ids(const arguments *given, const char *path, read_options options,
                                 bool are_queries) {
    arena bytes = {0};
    input file;
    program_error error;
    if (!input_read(&bytes, path, &file, &error))
        die_of(&error);
    const char *asked = options.id;
    const bool may_be_list = asked && strchr(asked, ',');
    options.id = may_be_list ? NULL : asked;
    input_value value = {.is_given = true};
    if (are_queries)
        value.set = parse_queries(given, file, &options);
    else if (!points_parse(given->memory, file, &options, &value.set, &error))
        die_of(&error);
    if (may_be_list)
        value.ids =
            read_each_id(given, file, options, asked, are_queries && !given->values[FLAG_QUERY_ID]);
    else if (options.id)
        add_column(given->memory, &value.ids, asked, value.set.source.ids);
    else if (asked)
        tell_of_lack(file, asked);
    points_tell_notes(&value.set, file.name);
    arena_release(&bytes);
    return value;
}

static bool has_column(const id_columns *ids, const char *name) {
    for (size_t i = 0; i < ids->count; i++)
        if (is_same(ids->items[i].name, name))
            return true;
    return false;
}

/* Returns the names that it has asked for. */
static words read_feature_ids(arena *memory, input_value *value, const char *asked) {
    words names = {0};
    words_add(memory, &names, asked);
    if (strchr(asked, ',') && !map_ids(memory, value->map, asked))
        names = words_split(memory, asked);
    value->ids.are_several = names.count > 1;
    for (size_t i = 0; i < names.count; i++) {
        const char **texts = map_ids(memory, value->map, names.items[i]);
        if (texts)
            add_column(memory, &value->ids, names.items[i], texts);
    }
    if (value->map->encoding_note)
        tell("%s: %s", value->path, value->map->encoding_note);
    return names;
}

static void report_lack(const arguments *given, const problem *question, const input_value *value,
                        const char *name) {
    bool is_elsewhere = false;
    for (const input_value *other = question->inputs; other < question->inputs + MOST_INPUTS;
         other++)
        is_elsewhere |=
            value->ids.are_several ? has_column(&other->ids, name) : other->ids.count > 0;
    const words known = map_property_names(given->memory, value->map);
    const char *lack = arena_format(given->memory, "no feature of %s has the property '%s'%s%s",
                                    value->path, name, known.count ? "; the first has " : "",
                                    words_join(given->memory, &known, ", "));
    if (!is_elsewhere || given->values[FLAG_OTHER_ID])
        die(EXIT_BAD_INPUT, "%s", lack);
    tell("%s", lack);
}

void add_feature_ids(const arguments *given, problem *question) {
    words asked[MOST_INPUTS] = {{0}};
    for (int i = 0; i < MOST_INPUTS; i++) {
        /* A command for points has the last of these, and may have been redirected to a map. */
        const char *text = i > 0 && given->values[FLAG_OTHER_ID] ? given->values[FLAG_OTHER_ID]
                           : given->values[FLAG_FEATURE_ID]      ? given->values[FLAG_FEATURE_ID]
                           : i == 0                              ? given->values[FLAG_ID]
                                                                 : NULL;
        if (question->inputs[i].map && text)
            asked[i] = read_feature_ids(given->memory, &question->inputs[i], text);
    }
    for (int i = 0; i < MOST_INPUTS; i++)
        for (size_t k = 0; k < asked[i].count; k++)
            if (!has_column(&question->inputs[i].ids, asked[i].items[k]))
                report_lack(given, question, &question->inputs[i], asked[i].items[k]);
}
