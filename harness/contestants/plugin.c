#include "harness/contestants/plugin.h"

#include "algos/api/registry.h"
#include "harness/contestants/predicate_adapter.h"
#include "harness/tasks/registry.h"
#include "predicates/chain.h"

#include <dlfcn.h>

static struct {
    arena memory;
    words paths;
    nearlab_algorithm **algorithms;
    size_t count;
    const nearlab_plugin **entries;
    size_t entry_count;
    bool are_exact;
} loaded;

const nearlab_algorithm *plugin_at(size_t position) {
    return position < loaded.count ? loaded.algorithms[position] : NULL;
}

const nearlab_algorithm *plugin_named(const char *name) {
    size_t i = 0;
    while (plugin_at(i) && !is_same(plugin_at(i)->name, name))
        i++;
    return plugin_at(i);
}

const words *plugin_paths(void) {
    return &loaded.paths;
}

/* Whether it can stand in a list, and in a cell of the results. */
static bool is_plain_name(const char *name) {
    bool is_plain = name && name[0] && span_trimmed(span_of(name)).length == strlen(name);
    for (const char *c = name; is_plain && *c; c++)
        is_plain = (unsigned char)*c >= ' ' && *c != ',' && *c != ':';
    return is_plain;
}

/* The names that 1.0 had. A plug-in may bear that of a later algorithm, and then stands in its
 * place.
 */
#define RESERVED_NAMES                                                                             \
    "brute calls delaunay-dag delaunay-dc delaunay-hierarchy delaunay-jump delaunay-walk divide "  \
    "douglas-peucker fast imai-iri kdtree monotone-chain rtree sweep vertex-hierarchy"

static bool check_name(const char *path, const char *name, program_error *error) {
    if (!is_plain_name(name))
        return refuse(error, "%s: an algorithm needs a name of one line, without commas or colons",
                      path);
    const bool is_taken = plugin_named(name) || span_is_among(span_of(name), RESERVED_NAMES);
    return !is_taken || refuse(error, "%s: there is already an algorithm named '%s'", path, name);
}

static bool check_stage_names(const char *origin, const nearlab_predicates *own,
                              program_error *error) {
    for (int s = 0; own && s < NEARLAB_MAX_OWN_STAGES && own->stages[s]; s++)
        if (!is_plain_name(own->stages[s]) || is_same(own->stages[s], NL_TALLY_STAGE))
            return refuse(error,
                          "%s: a stage of %s needs a name of one line, without commas or colons, "
                          "and other than '" NL_TALLY_STAGE "'",
                          origin, own->name);
    return true;
}

static bool check_tasks(const char *origin, const nearlab_algorithm *algorithm,
                        program_error *error) {
    if (!algorithm->solve != !algorithm->tasks)
        return refuse(error, "%s: %s needs both `solve` and `tasks`, or neither", origin,
                      algorithm->name);
    for (span rest = span_of(algorithm->tasks ? algorithm->tasks : ""); rest.length > 0;) {
        const span name = span_take(&rest, ' ');
        const task *kind;
        if (!task_find(arena_copy(&loaded.memory, name.start, name.length), &kind, error) ||
            kind->plain)
            return refuse(
                error, "%s: '%.*s' among the tasks of %s is not a task's name; see `nearlab list`",
                origin, SHOWN(name), algorithm->name);
    }
    return true;
}

void plugin_note_file(const char *path) {
    words_add(&loaded.memory, &loaded.paths, path);
}

void plugin_hold_exact(void) {
    loaded.are_exact = true;
}

/* A plug-in built against an older header has fewer fields; the rest stay null. */
bool plugin_adopt(const char *origin, const void *algorithm, size_t size, program_error *error) {
    nearlab_algorithm *copy = arena_allocate(&loaded.memory, 1, sizeof *copy);
    memcpy(copy, algorithm, size < sizeof *copy ? size : sizeof *copy);
    copy->summary = copy->summary ? copy->summary : "";
    copy->exact |= loaded.are_exact;
    copy->predicates = adapted_predicates(&loaded.memory, copy);
    if (!check_name(origin, copy->name, error) || !check_tasks(origin, copy, error) ||
        !check_stage_names(origin, copy->predicates, error))
        return false;
    *APPEND(&loaded.memory, loaded.algorithms, loaded.count) = copy;
    return true;
}

static bool adopt(const char *path, const nearlab_plugin *entry, program_error *error) {
    for (size_t i = 0; i < entry->algorithm_count; i++)
        if (!plugin_adopt(path, (const char *)entry->algorithms + i * entry->algorithm_size,
                          entry->algorithm_size, error))
            return false;
    *APPEND(&loaded.memory, loaded.entries, loaded.entry_count) = entry;
    plugin_note_file(path);
    return true;
}

bool plugin_load(const char *given, program_error *error) {
    /* Without a slash, dlopen would search the system's libraries. */
    const char *path = arena_format(&loaded.memory, "%s%s", strchr(given, '/') ? "" : "./", given);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library)
        return refuse(error, "cannot load the plug-in: %s", dlerror());
    const nearlab_plugin *entry = dlsym(library, "nearlab_plugin_entry");
    if (!entry)
        return refuse(error, "%s is not a plug-in: it has no NEARLAB_PLUGIN(...)", given);
    if (entry->version != NEARLAB_PLUGIN_VERSION)
        return refuse(error,
                      "%s is a plug-in of version %u, but this nearlab takes version %d; "
                      "rebuild it against this nearlab_plugin.h",
                      given, entry->version, NEARLAB_PLUGIN_VERSION);
    for (size_t i = 0; i < loaded.entry_count; i++)
        if (loaded.entries[i] == entry)
            return true;
    return adopt(path, entry, error);
}
