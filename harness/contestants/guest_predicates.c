#include "harness/contestants/guest_predicates.h"

#include "algos/api/registry.h"
#include "harness/support/names.h"
#include "predicates/chain.h"

/* A basic arithmetic keeps its name, whatever a plug-in's algorithm is called. */
static bool can_be_arithmetic(const nearlab_algorithm *plugin) {
    return plugin->predicates && !nl_is_basic(plugin->name);
}

words with_guest_predicates(arena *memory, words names) {
    for (size_t i = 0; plugin_at(i); i++)
        if (can_be_arithmetic(plugin_at(i)))
            words_add(memory, &names, plugin_at(i)->name);
    return names;
}

static bool is_stage_in(const char *arith, const char *name) {
    const size_t length = strlen(name);
    for (const char *at = arith; (at = strstr(at, name)); at++)
        if ((at == arith || at[-1] == '+') && (at[length] == '+' || at[length] == '\0'))
            return true;
    return false;
}

static bool is_our_stage(const char *name) {
    for (size_t i = 0; nl_stage_at(i); i++)
        if (is_same(name, nl_stage_at(i)->alone.name))
            return true;
    return false;
}

bool guest_predicates_find(const char *arith, const nearlab_algorithm **found,
                           program_error *error) {
    *found = NULL;
    const nearlab_algorithm *plugin;
    for (size_t i = 0; (plugin = plugin_at(i)); i++) {
        if (!can_be_arithmetic(plugin) || !is_stage_in(arith, plugin->name))
            continue;
        if (is_our_stage(plugin->name))
            return refuse(error, "'%s' is both a stage of nearlab's and a plug-in; rename that",
                          plugin->name);
        if (*found)
            return refuse(error, "'%s' has the predicates of two plug-ins; a chain takes only one",
                          arith);
        *found = plugin;
    }
    return true;
}

bool guest_predicates_are_named(arena *memory, const char *ariths) {
    const words names = words_split(memory, ariths ? ariths : "");
    for (size_t i = 0; i < names.count; i++) {
        const nearlab_algorithm *found;
        program_error error;
        if (!guest_predicates_find(names.items[i], &found, &error) || found)
            return true;
    }
    return false;
}

bool guest_predicates_offer(const nearlab_algorithm *plugin, const char *predicate) {
    return nl_own_function((nl_own_predicates){plugin->predicates, plugin->named_predicates},
                           predicate);
}

words guest_predicates_spell_out(arena *memory, words ariths) {
    static const char every_guest[] = "plug-ins";
    words spelt = {0};
    for (size_t a = 0; a < ariths.count; a++) {
        const char *arith = ariths.items[a];
        const size_t length = nl_first_stage_length(arith);
        if (!span_is((span){arith, length}, every_guest) || plugin_named(every_guest)) {
            words_add(memory, &spelt, arith);
            continue;
        }
        for (size_t i = 0; plugin_at(i); i++)
            if (can_be_arithmetic(plugin_at(i)))
                words_add(memory, &spelt,
                          arena_format(memory, "%s%s", plugin_at(i)->name, arith + length));
    }
    return spelt;
}
