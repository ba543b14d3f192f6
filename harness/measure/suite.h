/* Suites: experiments as small text files. docs/benchmarks.md gives the format. */
#ifndef HARNESS_MEASURE_SUITE_H
#define HARNESS_MEASURE_SUITE_H

#include "harness/report/claims/claims.h"

typedef enum suite_key {
    KEY_TASK,
    KEY_ALGO,
    KEY_ARITH,
    KEY_DATASET,
    KEY_N,
    KEY_SEED,
    KEY_THREADS,
    KEY_ISA,
    KEY_REPEATS,
    KEY_TIMEOUT,
    KEY_MEMORY,
    KEY_PRECISION,
    KEY_BUDGET,
    KEY_AGAINST,
    KEY_INSTRUCTIONS,
    KEY_COUNT
} suite_key;

/* Stands for every combination of its lists. A null value means the default. */
typedef struct section {
    const char *values[KEY_COUNT];
    const char *origins[KEY_COUNT];           /* "FILE: line N: ", to begin a message with */
    const struct setting_list *task_settings; /* of flags, for each of its tasks; may be null */
} section;

typedef struct suite {
    const char *name, *title;
    const char *claims;             /* the built-in suite whose claims it has, or "" */
    claim_set stated;               /* all its sections for the report */
    claim_set borrowed;             /* the first of those, which are another suite's */
    const char *plugins, *formulas; /* each a list of files, or "" */
    const char *shrinks; /* "yes" to save a counterexample for each cell that goes wrong */
    words commands, command_origins; /* each line with the key `command` */
    const char *folder; /* of the file, with its slash; paths in the suite start there */
    const char *isa;    /* of the sections that name none; null for the best */
    double slack;
    bool is_built_in;
    bool prefers_guests; /* where no algorithm is named, ours are left out */
    section *sections;
    size_t count;
} suite;

const char *suite_key_name(suite_key key);

bool suite_parse(arena *memory, const input *file, suite *result, program_error *error);

/* A built-in suite by name, or a file. Null gives one section of defaults. */
bool suite_load(arena *memory, const char *name, suite *result, program_error *error);

/* Whether a section or a claim's measure asks for instruction counts. */
bool suite_counts_instructions(const suite *experiment);

/* And its commands. Those of a built-in suite are the peers, and may be missing. */
bool suite_load_plugins(arena *memory, const suite *experiment, bool *lacks_peers,
                        program_error *error);

#endif
