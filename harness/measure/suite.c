#include "harness/measure/suite.h"
#include "harness/contestants/program.h"
#include "harness/model/cells.h"
#include "harness/support/child.h"
#include "harness/support/names.h"
#include "harness/support/suggest.h"

#include <string.h>
#include <unistd.h>

/* A suite may be longer than the 4,095 characters that C promises; GCC and Clang have no limit. */
#pragma GCC diagnostic ignored "-Woverlength-strings"

static const struct {
    const char *name, *text;
} built_in[] = {
#include "suites.inc"
};

const char *built_in_suite_at(size_t position) {
    return position < COUNT_OF(built_in) ? built_in[position].name : NULL;
}

const char *suite_key_name(suite_key key) {
    static const char *const names[KEY_COUNT] = {
        "task",    "algo",    "arith",  "dataset",   "n",      "seed",    "threads",     "isa",
        "repeats", "timeout", "memory", "precision", "budget", "against", "instructions"};
    return names[key];
}

typedef struct parser {
    arena *memory;
    suite *result;
    section shared; /* what precedes the first heading */
    bool is_set[KEY_COUNT];
} parser;

static bool parse_setting(parser *p, span line, const char *origin, program_error *error) {
    if (!memchr(line.start, '=', line.length))
        return refuse(error, "%s'%.*s' is not 'key = value' or '[heading]'", origin, SHOWN(line));
    const span key = span_trimmed(span_take(&line, '=')), text = span_trimmed(line);
    const char *value = arena_copy(p->memory, text.start, text.length);
    if (!value[strspn(value, ", \t")])
        return refuse(error, "%s'%.*s' has no value", origin, SHOWN(key));
    const char **whole_suite[] = {&p->result->title, &p->result->claims, &p->result->plugins,
                                  &p->result->shrinks};
    words known = words_split(p->memory, "title,claims,plugin,shrink,command");
    if (span_is(key, "command")) {
        suite *all = p->result;
        *APPEND(p->memory, all->commands.items, all->commands.count) = value;
        *APPEND(p->memory, all->command_origins.items, all->command_origins.count) =
            arena_format(p->memory, "%scommand", origin);
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(whole_suite); i++) {
        if (span_is(key, known.items[i])) {
            *whole_suite[i] = value;
            return true;
        }
    }
    section *current = p->result->count ? &p->result->sections[p->result->count - 1] : &p->shared;
    for (suite_key s = 0; s < KEY_COUNT; s++) {
        words_add(p->memory, &known, suite_key_name(s));
        if (!span_is(key, suite_key_name(s)))
            continue;
        if (p->is_set[s])
            return refuse(error, "%s'%s' is set twice", origin, suite_key_name(s));
        p->is_set[s] = true;
        current->values[s] = value;
        current->origins[s] = origin;
        return true;
    }
    return refuse(error, "%sunknown key '%.*s'; the keys are %s", origin, SHOWN(key),
                  words_join(p->memory, &known, ", ")) ||
           suggest(error, arena_copy(p->memory, key.start, key.length), &known);
}

/* A '#' begins a comment at the start of a line or after a space. */
static span without_comment(span line) {
    for (size_t i = 0; i < line.length; i++)
        if (line.start[i] == '#' && (i == 0 || strchr(" \t", line.start[i - 1])))
            line.length = i;
    return span_trimmed(line);
}

bool suite_parse(arena *memory, const input *file, suite *result, program_error *error) {
    *result = (suite){.name = file->name,
                      .title = "",
                      .claims = "",
                      .plugins = "",
                      .shrinks = "no",
                      .slack = DEFAULT_SLACK,
                      .folder = ""};
    parser p = {.memory = memory, .result = result};
    span rest = file->bytes;
    for (size_t number = 1; rest.length > 0; number++) {
        const span line = without_comment(span_take_line(&rest));
        if (line.length == 0)
            continue;
        if (line.start[0] == '[' && line.start[line.length - 1] == ']') {
            *APPEND(memory, result->sections, result->count) = p.shared;
            memset(p.is_set, 0, sizeof p.is_set);
        } else if (!parse_setting(&p, line,
                                  arena_format(memory, "%s: line %zu: ", file->name, number),
                                  error)) {
            return false;
        }
    }
    if (result->count == 0)
        *APPEND(memory, result->sections, result->count) = p.shared;
    return is_same(result->shrinks, "yes") || is_same(result->shrinks, "no") ||
           refuse(error, "%s: shrink is '%s', not yes or no", file->name, result->shrinks);
}

bool suite_load(arena *memory, const char *name, suite *result, program_error *error) {
    if (!name)
        return suite_parse(memory, &(input){"custom", span_of("")}, result, error);
    for (size_t i = 0; i < COUNT_OF(built_in); i++)
        if (is_same(name, built_in[i].name)) {
            const bool parsed =
                suite_parse(memory, &(input){name, span_of(built_in[i].text)}, result, error);
            result->is_built_in = true;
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
    return false;
}

/* `make peers` puts them beside the program. */
static const char *peers_folder(arena *memory) {
    const char *own = own_path(memory);
    return arena_format(memory, "%.*speers/", (int)(base_name(own) - own), own);
}

bool suite_load_plugins(arena *memory, const suite *experiment, bool *lacks_peers,
                        program_error *error) {
    const words files = words_split(memory, experiment->plugins);
    const char *folder = experiment->is_built_in ? peers_folder(memory) : experiment->folder;
    for (size_t i = 0; i < files.count; i++) {
        const char *path =
            arena_format(memory, "%s%s", files.items[i][0] == '/' ? "" : folder, files.items[i]);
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
