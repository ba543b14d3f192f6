#include "harness/measure/suite.h"
#include "harness/contestants/program.h"
#include "harness/formulas/formulas.h"
#include "harness/model/cells.h"
#include "harness/support/child.h"
#include "harness/support/names.h"
#include "harness/support/suggest.h"

#include <string.h>
#include <unistd.h>

#define WHOLE_SUITE_KEYS "title,claims,plugin,formula,shrink,command"

const char *suite_key_name(suite_key key) {
    static const char *const names[KEY_COUNT] = {
        "task",    "algo",    "arith",  "dataset",   "n",      "seed",    "threads",     "isa",
        "repeats", "timeout", "memory", "precision", "budget", "against", "instructions"};
    return names[key];
}

static bool set_for_whole_suite(arena *memory, suite *result, const suite_line *line) {
    const words keys = words_split(memory, WHOLE_SUITE_KEYS);
    const char **fields[] = {&result->title, &result->claims, &result->plugins, &result->formulas,
                             &result->shrinks};
    const size_t position = words_find(&keys, line->key);
    if (position < COUNT_OF(fields)) {
        *fields[position] = line->value;
    } else if (position < keys.count) {
        *APPEND(memory, result->commands.items, result->commands.count) = line->value;
        *APPEND(memory, result->command_origins.items, result->command_origins.count) =
            arena_format(memory, "%scommand", line->origin);
    }
    return position < keys.count;
}

static bool refuse_key(arena *memory, const suite_line *line, program_error *error) {
    if (span_is_among(span_of(line->key),
                      "measure subject baseline holds direction published section"))
        return refuse(error, "%s'%s' belongs to a claim, but this section has no key 'claim'",
                      line->origin, line->key);
    words known = words_split(memory, WHOLE_SUITE_KEYS);
    for (suite_key key = 0; key < KEY_COUNT; key++)
        words_add(memory, &known, suite_key_name(key));
    words_add(memory, &known, "claim");
    return refuse(error, "%sunknown key '%.60s'; the keys are %s", line->origin, line->key,
                  words_join(memory, &known, ", ")) ||
           suggest(error, line->key, &known);
}

static bool parse_section(arena *memory, const suite_part *part, suite *result, section *own,
                          program_error *error) {
    for (const suite_line *line = part->lines; line < part->lines + part->count; line++) {
        if (set_for_whole_suite(memory, result, line))
            continue;
        suite_key key = 0;
        while (key < KEY_COUNT && !is_same(line->key, suite_key_name(key)))
            key++;
        if (key == KEY_COUNT)
            return refuse_key(memory, line, error);
        if (suite_part_find(part, line->key) != line)
            return refuse(error, "%s'%s' is set twice", line->origin, line->key);
        own->values[key] = line->value;
        own->origins[key] = line->origin;
    }
    return true;
}

static bool parse_sections(arena *memory, const suite_text *text, suite *result,
                           program_error *error) {
    section shared = {0}; /* what precedes the first heading */
    for (size_t i = 0; i < text->count; i++) {
        if (is_report_section(&text->parts[i]))
            continue;
        section own = shared;
        if (!parse_section(memory, &text->parts[i], result, i ? &own : &shared, error))
            return false;
        if (i > 0)
            *APPEND(memory, result->sections, result->count) = own;
    }
    if (result->count == 0)
        *APPEND(memory, result->sections, result->count) = shared;
    return true;
}

static bool parse_claims(arena *memory, const suite_text *text, suite *result,
                         program_error *error) {
    claims_add_built_in(memory, result->claims, &result->stated);
    if (result->claims[0] && result->stated.count == 0)
        return refuse(error, "%s: there are no claims named '%s'", result->name, result->claims);
    result->borrowed = result->stated;
    return claims_add(memory, text, &result->stated, error);
}

bool suite_parse(arena *memory, const input *file, suite *result, program_error *error) {
    *result = (suite){.name = file->name,
                      .title = "",
                      .claims = "",
                      .plugins = "",
                      .formulas = "",
                      .shrinks = "no",
                      .slack = DEFAULT_SLACK,
                      .folder = ""};
    suite_text text;
    if (!suite_text_split(memory, file, &text, error) ||
        !parse_sections(memory, &text, result, error) ||
        !parse_claims(memory, &text, result, error))
        return false;
    return is_same(result->shrinks, "yes") || is_same(result->shrinks, "no") ||
           refuse(error, "%s: shrink is '%s', not yes or no", file->name, result->shrinks);
}

bool suite_load(arena *memory, const char *name, suite *result, program_error *error) {
    if (!name)
        return suite_parse(memory, &(input){"custom", span_of("")}, result, error);
    if (built_in_suite_text(name)) {
        const bool parsed =
            suite_parse(memory, &(input){name, span_of(built_in_suite_text(name))}, result, error);
        result->is_built_in = true;
        if (result->stated.count > result->borrowed.count)
            result->claims = name;
        return parsed;
    }
    if (!is_same(name, "-") && access(name, F_OK) != 0)
        return refuse(error, "'%s' is neither a file nor a suite; see `nearlab list`", name) ||
               suggest_among(error, name, built_in_suite_at);
    input file;
    if (!input_read_text(memory, name, &file, error) || !suite_parse(memory, &file, result, error))
        return false;
    result->name = base_name(name);
    result->folder = arena_copy(memory, name, (size_t)(result->name - name));
    return true;
}

bool suite_counts_instructions(const suite *experiment) {
    for (size_t s = 0; s < experiment->count; s++) {
        const char *value = experiment->sections[s].values[KEY_INSTRUCTIONS];
        if (value && is_same(value, "yes"))
            return true;
    }
    for (size_t i = 0; i < experiment->stated.count; i++)
        if (experiment->stated.claims[i].needs_instructions)
            return true;
    return false;
}

/* `make peers` puts them beside the program. */
static const char *peers_folder(arena *memory) {
    const char *own = own_path(memory);
    return arena_format(memory, "%.*speers/", (int)(base_name(own) - own), own);
}

static const char *path_from(arena *memory, const char *folder, const char *name) {
    return arena_format(memory, "%s%s", name[0] == '/' ? "" : folder, name);
}

bool suite_load_plugins(arena *memory, const suite *experiment, bool *lacks_peers,
                        program_error *error) {
    const words files = words_split(memory, experiment->plugins);
    const char *folder = experiment->is_built_in ? peers_folder(memory) : experiment->folder;
    const words formulas = words_split(memory, experiment->formulas);
    for (size_t i = 0; i < formulas.count; i++)
        if (!formulas_load(path_from(memory, folder, formulas.items[i]), error))
            return false;
    for (size_t i = 0; i < files.count; i++) {
        const char *path = path_from(memory, folder, files.items[i]);
        if (experiment->is_built_in && access(path, F_OK) != 0)
            *lacks_peers = true;
        else if (!plugin_load(path, error))
            return false;
    }
    if (experiment->is_built_in && experiment->commands.count > 0 &&
        access(arena_format(memory, "%s.libraries", folder), F_OK) != 0)
        return give_up(error, "%s lacks the programs; run `make libraries` in the source tree",
                       folder);
    for (size_t i = 0; i < experiment->commands.count; i++)
        if (!program_add(experiment->commands.items[i], folder,
                         experiment->command_origins.items[i], error))
            return false;
    if (*lacks_peers && is_same(experiment->name, "peers"))
        return give_up(error, "%s lacks the peers; run `make peers` in the source tree", folder);
    if (*lacks_peers)
        tell("the peers are left out; `make peers` in the source tree builds them");
    return true;
}
