/* The plug-ins that this process has loaded. They stay until it ends. */
#ifndef HARNESS_CONTESTANTS_PLUGIN_H
#define HARNESS_CONTESTANTS_PLUGIN_H

#include "datasets/io/text.h"
#include "nearlab_plugin.h"

bool plugin_load(const char *path, program_error *error);

/* Lists a copy of one nearlab_algorithm of that size. `origin` begins each message. */
bool plugin_adopt(const char *origin, const void *algorithm, size_t size, program_error *error);
/* Treats all that are loaded from now on as if they had said that they are exact. */
void plugin_hold_exact(void);

/* Null past the end, or if there is none. */
const nearlab_algorithm *plugin_at(size_t position);
const nearlab_algorithm *plugin_named(const char *name);

/* The files that their code came from. */
void plugin_note_file(const char *path);
const words *plugin_paths(void);

#endif
