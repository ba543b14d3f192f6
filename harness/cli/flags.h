#ifndef HARNESS_CLI_FLAGS_H
#define HARNESS_CLI_FLAGS_H

#include "harness/model/setting.h"

typedef enum flag_id {
    FLAG_END,
#define FLAG(id, ...) FLAG_##id,
#include "harness/cli/flags.def"
#undef FLAG
    FLAG_COUNT
} flag_id;

extern const flag flags[FLAG_COUNT];

#define POINT_FILE_FLAGS                                                                           \
    FLAG_X, FLAG_Y, FLAG_COLUMNS, FLAG_FORMAT, FLAG_HEADER, FLAG_QUOTES, FLAG_DECIMAL,             \
        FLAG_SUMMARY_ROWS, FLAG_ROUND_INTEGERS
#define READER_FLAGS POINT_FILE_FLAGS, FLAG_SKIP_INVALID, FLAG_LAYER

#define LIMIT_FLAGS                                                                                \
    FLAG_MAX_CALLS, FLAG_MAX_INSTRUCTIONS, FLAG_MAX_MEMORY, FLAG_MAX_TIME, FLAG_MAX_SLOWDOWN
/* Those that say what to measure. */
#define PLAN_FLAGS                                                                                 \
    FLAG_TASKS, FLAG_SLACK, FLAG_ALGOS, FLAG_ARITHS, FLAG_DATASETS, FLAG_SIZES, FLAG_SEEDS,        \
        FLAG_THREAD_COUNTS, FLAG_TIMEOUT, FLAG_MEMORY, FLAG_FORMULA, READER_FLAGS,                 \
        FLAG_INSTRUCTIONS

#endif
