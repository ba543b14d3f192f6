/* Every flag of every command, so that one idea has one name and one description. */
#ifndef HARNESS_CLI_FLAGS_H
#define HARNESS_CLI_FLAGS_H

#include <stdbool.h>

typedef enum flag_id {
    FLAG_END,
    FLAG_OUTPUT,
    FLAG_FOLDER,
    FLAG_X,
    FLAG_Y,
    FLAG_ID,
    FLAG_FORMAT,
    FLAG_SKIP_INVALID,
    FLAG_LAYER,
    FLAG_HEADER,
    FLAG_QUOTES,
    FLAG_DECIMAL,
    FLAG_SUMMARY_ROWS,
    FLAG_ROUND_INTEGERS,
    FLAG_ALGO,
    FLAG_ARITH,
    FLAG_PLUGIN,
    FLAG_COMMAND,
    FLAG_EXACT,
    FLAG_BASE_PLUGIN,
    FLAG_BASE_COMMAND,
    FLAG_BUDGET,
    FLAG_THREADS,
    FLAG_ISA,
    FLAG_VERIFY,
    FLAG_STATS,
    FLAG_PLOT,
    FLAG_K,
    FLAG_RADIUS,
    FLAG_QUERIES,
    FLAG_QUERY_X,
    FLAG_QUERY_Y,
    FLAG_QUERY_ID,
    FLAG_KEEP_UNMATCHED,
    FLAG_MAX_DISTANCE,
    FLAG_AS_PRINTED,
    FLAG_ONLY_COUNT,
    FLAG_METRIC,
    FLAG_PERIODIC,
    FLAG_TIES,
    FLAG_UNIT,
    FLAG_WINDOW,
    FLAG_LAST_RADIUS,
    FLAG_SIMULATIONS,
    FLAG_SIMULATION_SEED,
    FLAG_CURVES,
    FLAG_BOX,
    FLAG_KEEP_OUTSIDE,
    FLAG_TOLERANCE,
    FLAG_LEVELS,
    FLAG_VERTICES,
    FLAG_FOCUS,
    FLAG_KEEP,
    FLAG_MAY_CROSS,
    FLAG_STRICT_MAP,
    FLAG_FEATURE_ID,
    FLAG_OTHER_ID,
    FLAG_FEATURES,
    FLAG_SKIP_EQUAL,
    FLAG_SKIP_POLYGONS,
    FLAG_FROM,
    FLAG_N,
    FLAG_SEED,
    FLAG_TASK,
    FLAG_TASKS,
    FLAG_ALGOS,
    FLAG_ARITHS,
    FLAG_DATASETS,
    FLAG_SIZES,
    FLAG_SEEDS,
    FLAG_THREAD_COUNTS,
    FLAG_ISAS,
    FLAG_REPEATS,
    FLAG_CHECK_REPEATS,
    FLAG_PRECISION,
    FLAG_AGAINST,
    FLAG_CELL_BUDGET,
    FLAG_TIMEOUT,
    FLAG_MEMORY,
    FLAG_FORCE,
    FLAG_RESUME,
    FLAG_SHARD,
    FLAG_INSTRUCTIONS,
    FLAG_NO_PLOTS,
    FLAG_MAX_CALLS,
    FLAG_MAX_INSTRUCTIONS,
    FLAG_MAX_MEMORY,
    FLAG_MAX_TIME,
    FLAG_MAX_SLOWDOWN,
    FLAG_RULE,
    FLAG_VERDICT_FORMAT,
    FLAG_EXPORT_FORMAT,
    FLAG_GATE_TIME,
    FLAG_STRICT,
    FLAG_PICTURE,
    FLAG_PREDICATE,
    FLAG_ORIGIN,
    FLAG_POINTS,
    FLAG_SIDE,
    FLAG_COUNT
} flag_id;

typedef struct flag {
    const char *name;  /* with its hyphens */
    const char *alias; /* may be null */
    const char *value; /* null for a switch */
    const char *help;
    bool repeats; /* it may be given several times, each with a value that stays whole */
} flag;

extern const flag flags[FLAG_COUNT];

#define POINT_FILE_FLAGS                                                                           \
    FLAG_X, FLAG_Y, FLAG_FORMAT, FLAG_SKIP_INVALID, FLAG_HEADER, FLAG_QUOTES, FLAG_DECIMAL,        \
        FLAG_SUMMARY_ROWS, FLAG_ROUND_INTEGERS
#define READER_FLAGS POINT_FILE_FLAGS, FLAG_LAYER
#define SOLVER_FLAGS                                                                               \
    FLAG_ALGO, FLAG_ARITH, FLAG_PLUGIN, FLAG_THREADS, FLAG_ISA, FLAG_VERIFY, FLAG_STATS, FLAG_PLOT

/* Those that stand for settings of the task. */
#define METRIC_FLAGS FLAG_METRIC, FLAG_PERIODIC, FLAG_TIES
#define JOIN_FLAGS                                                                                 \
    FLAG_QUERIES, FLAG_QUERY_X, FLAG_QUERY_Y, FLAG_QUERY_ID, FLAG_KEEP_UNMATCHED, FLAG_AS_PRINTED

#define LIMIT_FLAGS                                                                                \
    FLAG_MAX_CALLS, FLAG_MAX_INSTRUCTIONS, FLAG_MAX_MEMORY, FLAG_MAX_TIME, FLAG_MAX_SLOWDOWN
/* Those that say what to measure. */
#define PLAN_FLAGS                                                                                 \
    FLAG_TASKS, METRIC_FLAGS, FLAG_ALGOS, FLAG_ARITHS, FLAG_DATASETS, FLAG_SIZES, FLAG_SEEDS,      \
        FLAG_THREAD_COUNTS, FLAG_TIMEOUT, FLAG_MEMORY, READER_FLAGS, FLAG_INSTRUCTIONS

#define GEOMETRY_FLAGS FLAG_OUTPUT, READER_FLAGS, FLAG_ID, SOLVER_FLAGS
#define MAP_FLAGS FLAG_OUTPUT, FLAG_LAYER, FLAG_FEATURE_ID, SOLVER_FLAGS
#define NEIGHBOUR_FLAGS METRIC_FLAGS, FLAG_UNIT, GEOMETRY_FLAGS

#endif
