/* A plug-in's predicates as an arithmetic for our algorithms, or as a stage of one. */
#ifndef HARNESS_CONTESTANTS_GUEST_PREDICATES_H
#define HARNESS_CONTESTANTS_GUEST_PREDICATES_H

#include "harness/contestants/plugin.h"

/* Adds the names of the plug-ins that can serve as an arithmetic. */
words with_guest_predicates(arena *memory, words names);

/* Sets `found` to the plug-in whose predicates the arithmetic names, or to null. False if it names
 * two, or if a name is also one of our stages. */
bool guest_predicates_find(const char *arith, const nearlab_algorithm **found,
                           program_error *error);

/* Repeats each arithmetic that starts with the word "plug-ins" for every plug-in that has
 * predicates, with its name in that place. */
words guest_predicates_spell_out(arena *memory, words ariths);

/* Whether any of the arithmetics, with commas between them, names a plug-in's. They may be null. */
bool guest_predicates_are_named(arena *memory, const char *ariths);

bool guest_predicates_offer(const nearlab_algorithm *plugin, const char *predicate);

#endif
