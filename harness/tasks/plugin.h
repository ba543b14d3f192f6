/* The plug-ins that this process has loaded. They stay until it ends. */
#ifndef HARNESS_TASKS_PLUGIN_H
#define HARNESS_TASKS_PLUGIN_H

#include "datasets/io/text.h"
#include "harness/support/clocks.h"
#include "nearlab_plugin.h"

/* What stands for the arithmetic of a plug-in's algorithm. */
#define OWN_ARITHMETIC "own"
/* And for a program's. It says, in every table, that the time is not that of a library call. */
#define WHOLE_PROCESS "whole-process"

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

/* What the clocks have read at a call's marks. */
typedef struct call_times {
    clocks start, used;
    double built_at;
    bool is_done;
} call_times;

/* A call, and the clocks behind its marks. */
typedef struct timed_call {
    nearlab_call call;
    call_times *times; /* points at the storage, which a mark can thus change */
    call_times storage;
    void *context; /* for `report` */
} timed_call;

void timed_call_start(timed_call *timed, const nearlab_point *points, size_t count, size_t threads);

/* Stops the clocks, unless the plug-in has. */
nearlab_cost timed_call_finish(timed_call *timed, clocks *used);

#endif
