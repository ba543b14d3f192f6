/* Suites: experiments as small text files. docs/benchmarks.md gives the format. */
#ifndef HARNESS_MEASURE_SUITE_H
#define HARNESS_MEASURE_SUITE_H

#include "datasets/io/input.h"

typedef enum setting {
    SETTING_TASK,
    SETTING_ALGO,
    SETTING_ARITH,
    SETTING_DATASET,
    SETTING_N,
    SETTING_SEED,
    SETTING_THREADS,
    SETTING_ISA,
    SETTING_REPEATS,
    SETTING_TIMEOUT,
    SETTING_MEMORY,
    SETTING_PRECISION,
    SETTING_BUDGET,
    SETTING_AGAINST,
    SETTING_INSTRUCTIONS,
    SETTING_COUNT
} setting;

/* Stands for every combination of its lists. A null value means the default. */
typedef struct section {
    const char *values[SETTING_COUNT];
    const char *origins[SETTING_COUNT]; /* "FILE: line N: ", to begin a message with */
} section;

typedef struct suite {
    const char *name, *title;
    const char *claims;              /* the paper whose claims the report judges, or "" */
    const char *plugins;             /* a list of files, or "" */
    words commands, command_origins; /* each line with the key `command` */
    const char *folder; /* of the file, with its slash; paths in the suite start there */
    const char *isa;    /* of the sections that name none; null for the best */
    bool is_built_in;
    bool prefers_guests; /* where no algorithm is named, ours are left out */
    section *sections;
    size_t count;
} suite;

const char *setting_name(setting key);

bool suite_parse(arena *memory, const input *file, suite *result, program_error *error);

/* A built-in suite by name, or a file. Null gives one section of defaults. */
bool suite_load(arena *memory, const char *name, suite *result, program_error *error);

/* Whether a section asks for instruction counts. */
bool suite_counts_instructions(const suite *experiment);

/* Null past the end. */
const char *built_in_suite_at(size_t position);

/* And its commands. Those of a built-in suite are the peers, and may be missing. */
bool suite_load_plugins(arena *memory, const suite *experiment, bool *lacks_peers,
                        program_error *error);

#endif
